// A table of results. A folded one builds its rows only when it is opened.
import { offerText } from "../core/downloads.js";
import { site } from "../core/server.js";
import { msg } from "../core/messages.js";

const h = React.createElement;

function Table({ title, columns, wordy, rows, shades, links }) {
  const kind = (place) => (wordy[place] ? "words" : undefined);
  const heading = ([label, unit], place) =>
    h("th", { key: place, scope: "col", className: kind(place) }, label, unit && h("small", null, unit));
  const shading = (merit) => (merit == null ? undefined : { background: `color-mix(in srgb, #9cc9f5 ${100 * merit}%, white)` });
  const cell = (index) => (text, place) =>
    h(place ? "td" : "th", { key: place, scope: place ? undefined : "row", className: kind(place), style: shading(shades[index]?.[place]) }, text);
  const opener = (link) => link && h("td", null, h("a", { href: site(`#${link}`) }, msg("Open")));
  return h(
    "div",
    { className: "rows", tabIndex: 0, role: "region", "aria-label": title },
    h(
      "table",
      null,
      h("thead", null, h("tr", null, columns.map(heading), links.length > 0 && h("td"))),
      h("tbody", null, rows.map((row, index) => h("tr", { key: index }, row.map(cell(index)), opener(links[index])))),
    ),
  );
}

// Kept outside React, as a table is built anew after each change.
const opened = new Map();

export function DataTable({ name, title, caption, folded, columns, wordy, rows, shades, links, csv }) {
  const [, redraw] = React.useReducer((count) => count + 1, 0);
  const open = opened.get(name) ?? !folded;
  function toggle() {
    opened.set(name, !open);
    redraw();
  }
  return h(
    "section",
    { className: "data-table", "data-table": name },
    h(
      "div",
      { className: "heading" },
      h("h2", null, h("button", { "aria-expanded": open, onClick: toggle }, title)),
      h("button", { "aria-label": msg("CSV of {title}", { title }), onClick: () => offerText(csv, `-${name}.csv`) }, msg("CSV")),
    ),
    open && h(Table, { title, columns, wordy, rows, shades, links }),
    open && caption && h("p", { className: "help" }, caption),
  );
}
