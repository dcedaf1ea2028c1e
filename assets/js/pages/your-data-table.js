// The user's own tables with each column's role on it, and the account of what was left out.
import { msg, plural } from "../core/messages.js";
import { MORE_CATCH, setRole } from "./your-data-answers.js";
import { useSearch } from "./your-data-search.js";

/**
 * @typedef {import("./your-data-answers.js").Column} Column
 * @typedef {import("./your-data-answers.js").Table} Table
 * @typedef {import("./your-data-answers.js").LeftOut} LeftOut
 * @typedef {{roles: [string, string][], catches: number, locked: boolean}} Shared
 */

const h = React.createElement;
const FEW_COLUMNS = 16;
const MOST_COLUMNS_IN_USE = 40;
const FEW_TABLES = 4;
const FEW_REASONS = 5;
const FEW_NOTES = 4;

/**
 * Whether to show all of a list, and the button that switches this.
 * @param {number} hidden
 * @param {(count: number) => string} words
 * @returns {[boolean, React.ReactNode]}
 */
function useMore(hidden, words) {
  const [all, setAll] = React.useState(false);
  const props = { className: "quiet", "aria-expanded": all, onClick: () => setAll(!all) };
  return [all, hidden > 0 && h("button", props, all ? msg("Show fewer") : words(hidden))];
}

/** @param {{column: Column} & Shared} props */
function Role({ column, roles, catches, locked }) {
  const { label, role, hasFigures } = column;
  if (role === "year") return h("span", { className: "role" }, msg("Year"));
  if (role === "filter") return h("span", { className: "role" }, msg("Filter"));
  const added = role === "catch" && catches > 1;
  const mayAdd = catches > (role === "catch" ? 1 : 0);
  const more = [MORE_CATCH, added ? msg("Part of the catch") : msg("Add to the catch")];
  const ofFigures = roles.flatMap((one) => (one[0] === "catch" && mayAdd ? [one, more] : [one]));
  const options = [["", msg("Not used")], ...(hasFigures ? ofFigures : []), ["year", msg("Year")]];
  return h(
    "select",
    {
      className: "role",
      "aria-label": msg("What {column} is", { column: label }),
      disabled: locked,
      value: added ? MORE_CATCH : role,
      /** @param {React.ChangeEvent<HTMLSelectElement>} event */
      onChange: (event) => setRole(label, event.target.value),
    },
    options.map(([value, words]) => h("option", { key: value, value }, words)),
  );
}

/** @param {Table} table @param {boolean} settled */
function rowsInWords({ rowCount, rowsUsed }, settled) {
  if (!settled || rowsUsed === rowCount) return plural("{count:,} row", "{count:,} rows", rowCount);
  return plural("{used:,} of {count:,} row used", "{used:,} of {count:,} rows used", rowCount, {
    used: rowsUsed,
  });
}

/**
 * On a phone, or in a wide table, the catch may lie out of sight to the right.
 * @param {HTMLElement | null} box
 */
function scrollToCatch(box) {
  const column = box?.querySelector("[data-role=catch]");
  if (!box || !column) return;
  box.scrollLeft += Math.max(
    column.getBoundingClientRect().right - box.getBoundingClientRect().right,
    0,
  );
}

/** @param {{table: Table, settled: boolean} & Shared} props */
function OwnTable({ table, settled, ...shared }) {
  const { name, columns, turned } = table;
  const search = useSearch(columns, (one) => one.label, FEW_COLUMNS, msg("Find a column"));
  // A column that was just taken out of use stays in view, and keeps the keyboard's focus.
  const [touched, setTouched] = React.useState("");
  const inUse = columns.filter(({ role }) => role && (role === "year" || !search.searching));
  const wanted = new Set([...inUse.slice(0, MOST_COLUMNS_IN_USE), ...search.found]);
  const shown = columns.filter(
    (one) => wanted.has(one) || (one.label === touched && !search.searching),
  );
  /** @param {Column} column */
  const own = (column) => ({
    key: column.hasFigures ? column.label : `${columns.indexOf(column)} ${column.label}`,
    "data-role": column.role,
  });
  /** @param {Column} column */
  const heading = (column) =>
    h(
      "th",
      { ...own(column), scope: "col", onFocus: () => setTouched(column.label) },
      h(
        "span",
        { className: "name", translate: "no" },
        [column.stock, column.label].join(" ").trim(),
      ),
      h(Role, { column, ...shared }),
    );
  const rows = (columns[0]?.cells ?? []).map((_, row) =>
    h(
      "tr",
      { key: row },
      shown.map((column) => h("td", own(column), column.cells[row])),
    ),
  );
  return h(
    "section",
    { className: "own-table" },
    h(
      "header",
      null,
      h("h3", { translate: "no" }, name),
      h("span", { className: "help" }, rowsInWords(table, settled)),
      search.box,
      search.more,
    ),
    turned && h("p", { className: "help" }, msg("In your file the years run across.")),
    h(
      "div",
      { className: "cells", ref: scrollToCatch, tabIndex: 0, role: "group", "aria-label": name },
      h(
        "table",
        null,
        h("thead", null, h("tr", null, shown.map(heading))),
        h("tbody", { translate: "no" }, rows),
      ),
    ),
    rows.length > 0 &&
      rows.length < table.rowsUsed &&
      h(
        "p",
        { className: "help" },
        plural("Only {count} row is shown.", "Only {count} rows are shown.", rows.length),
      ),
  );
}

/** @param {{tables: Table[], roles: [string, string][], locked: boolean, settled: boolean}} props */
export function OwnTables({ tables, roles, locked, settled }) {
  /** @param {Table} table @param {(role: string) => boolean} test */
  const count = (table, test) => table.columns.filter(({ role }) => test(role)).length;
  const catches = tables.reduce((sum, one) => sum + count(one, (role) => role === "catch"), 0);
  const inUse = tables.filter((one) => count(one, (role) => roles.some(([name]) => name === role)));
  const first = [...new Set([...inUse, ...tables])].slice(0, FEW_TABLES);
  const [all, more] = useMore(tables.length - first.length, (hidden) =>
    plural("{count} more table", "{count} more tables", hidden),
  );
  return h(
    "div",
    { className: "own-tables" },
    tables.map(
      (table, place) =>
        (all || first.includes(table)) &&
        h(OwnTable, { key: place, table, roles, catches, locked, settled }),
    ),
    more,
  );
}

/** @param {LeftOut} entry */
function countInWords({ what, count }) {
  if (what === "rows") return plural("{count:,} row", "{count:,} rows", count);
  if (what === "columns") return plural("{count:,} column", "{count:,} columns", count);
  return plural("{count:,} table", "{count:,} tables", count);
}

/** @param {{notes: string[]}} props */
export function Notes({ notes }) {
  const [all, more] = useMore(notes.length - FEW_NOTES, (count) =>
    plural("{count:,} more note", "{count:,} more notes", count),
  );
  const shown = all ? notes : notes.slice(0, FEW_NOTES);
  return h(
    "div",
    { className: "reader-notes" },
    shown.map((note, key) => h("p", { key, className: "aside" }, note)),
    more,
  );
}

/** @param {{leftOut: LeftOut[], tables: Table[]}} props */
export function Account({ leftOut, tables }) {
  const [all, more] = useMore(leftOut.length - FEW_REASONS, (count) =>
    plural("{count:,} more reason", "{count:,} more reasons", count),
  );
  if (!leftOut.length) {
    const whole = tables.every(
      (table) => table.rowsUsed === table.rowCount && table.columns.every(({ role }) => role),
    );
    return whole && h("p", { className: "account help" }, msg("Nothing was left out."));
  }
  /** @param {LeftOut} entry @param {number} key */
  function item(entry, key) {
    const list = entry.which.join(", ");
    const rows = plural("Row {list}", "Rows {list}", entry.count, { list });
    const place = [tables.length > 1 && entry.table, list && entry.what === "rows" ? rows : list];
    const which = h(
      "span",
      { className: "muted", translate: "no" },
      place.filter(Boolean).join(": "),
    );
    return h(
      "li",
      { key },
      h("b", null, countInWords(entry)),
      h("span", null, entry.why, " ", which),
    );
  }
  return h(
    "section",
    { className: "account" },
    h("h3", null, msg("Left out")),
    h("ul", null, (all ? leftOut : leftOut.slice(0, FEW_REASONS)).map(item)),
    more,
  );
}
