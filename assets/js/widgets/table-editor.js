// Edits a setting that is a table, cell by cell or pasted whole. The server reads and checks it.
import { Draft, Note } from "./controls.js";
import * as links from "../core/link.js";
import * as workspace from "../core/workspace.js";
import { msg, plural } from "../core/messages.js";

const h = React.createElement;
// A table with more columns than this is shown as a card for each row.
const MOST_ACROSS = 3;

const cells = (text) => (text === "none" ? [] : text.split(";").map((row) => row.split(":").map((cell) => cell.trim())));
const written = (rows) => rows.map((row) => row.join(":")).join("; ") || "none";

/** A row to follow the others: the last one with the next key, or else the columns' defaults. */
function nextRow(rows, { columns, keyed }) {
  if (!rows.length) return columns.map((column) => column.default);
  const last = rows.at(-1);
  return keyed ? last.with(0, String(Number(last[0]) + 1)) : last;
}

function Paste({ name, label, columns, onSend }) {
  const [text, setText] = React.useState("");
  async function use() {
    onSend();
    await workspace.enter(name, text);
    if (!workspace.current().refusals[name]) setText("");
  }
  return h(
    "details",
    { className: "paste" },
    h("summary", null, msg("Paste from a spreadsheet")),
    h("textarea", {
      rows: 5, value: text, "aria-label": msg("{label}, pasted", { label }), spellCheck: false,
      placeholder: columns.map((column) => column.label).join("   "),
      onChange: ({ target }) => setText(target.value),
    }),
    h("button", { disabled: !text.trim(), onClick: use }, msg("Use these rows")),
  );
}

export function TableEditor({ name, label, default: usual, inputId, describedBy, columns, complete, keyed }) {
  const text = workspace.use(({ link }) => links.read(link, name) ?? usual);
  // Refused cells stay on show, so that the mistake can be mended. Refused pasted text has its box.
  const refused = workspace.use(({ refusals }) => refusals[name]?.text);
  const typed = React.useRef(null);
  const rows = cells(refused !== undefined && refused === typed.current ? refused : text);
  const latest = React.useRef(rows);
  latest.current = rows;
  const change = (alter) =>
    workspace.afterTyping().then(() => workspace.enter(name, (typed.current = written(alter(latest.current)))));

  const heading = (column) => [column.label, column.unit && h("small", { key: "unit" }, ` ${column.unit}`)];
  const cell = (row, index) => (column, place) =>
    complete && place === 0
      ? h("th", { key: place, scope: "row" }, row[0])
      : h(
          "td",
          { key: place, "data-label": `${column.label}${column.unit && `, ${column.unit}`}` },
          h(Draft, {
            value: row[place] ?? "", "aria-label": msg("{label}, row {number}, {column}", { label, number: index + 1, column: column.label }),
            onFocus: ({ target }) => target.select(),
            onEscape: () => workspace.dropRefusal(name),
            onEnter: (entry) => change((now) => now.with(index, now[index].with(place, entry.replace(/[:;\t]/g, "?")))),
          }),
        );
  const remove = (index) =>
    h("td", null, h("button", { "aria-label": msg("Remove row {number} of {label}", { number: index + 1, label }), onClick: () => change((now) => now.toSpliced(index, 1)) }, "−"));
  const table = h(
    "table",
    { className: columns.length > MOST_ACROSS ? "as-cards" : undefined },
    h("thead", null, h("tr", null, columns.map((column, place) => h("th", { key: place, scope: "col" }, heading(column))))),
    h("tbody", null, rows.map((row, index) => h("tr", { key: index }, columns.map(cell(row, index)), !complete && remove(index)))),
  );
  const add = h("button", { "aria-label": msg("Add a row to {label}", { label }), onClick: () => change((now) => [...now, nextRow(now, { columns, keyed })]) }, msg("Add a row"));
  // A long table that is at its default starts closed.
  const long = cells(usual).length > 0;
  const body = [rows.length > 0 && table, !complete && add];
  return h(
    "div",
    { className: "table-editor", id: inputId, role: "group", tabIndex: -1, "aria-label": label, "aria-describedby": describedBy },
    h(Note, { name }),
    ...(long ? [h("details", null, h("summary", null, plural("Edit its {count} row", "Edit its {count} rows", rows.length)), ...body)] : body),
    h(Paste, { name, label, columns, onSend: () => (typed.current = null) }),
  );
}
