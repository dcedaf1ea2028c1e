// The lesson editor's rows of figures, and of checks, which are figures with a bound.
import { msg } from "../core/messages.js";
import { at, without } from "./lesson-editor-draft.js";
import { box, button, full, help, removal, select } from "./lesson-editor-fields.js";

const h = React.createElement;
const READINGS = [
  ["mean", msg("Mean over the years")],
  ["lowest", msg("Lowest in the years")],
  ["highest", msg("Highest in the years")],
  ["in", msg("In one year")],
];
const SIGNS = [
  [">", msg("at least")],
  ["<", msg("at most")],
  ["=", msg("about")],
];

/** @typedef {Record<string, string>} Row As sim/play/lesson_draft.py describes it. */
/** @typedef {{name: string, label: string, unit: string, share: boolean}} Measured */
/** @typedef {Record<string, any>} Offers */
/** @typedef {{row: Row, what: string, offers: Offers, change: (parts: Row) => void}} Props */

/** Which list of the offers a row's name is in. @type {(row: Row) => string} */
const listOf = ({ how }) => (how === "slider" ? "positions" : how ? "series" : "measures");

/** @type {(offers: Offers, row: Row) => Measured | undefined} */
const measured = (offers, row) =>
  offers[listOf(row)].find((/** @type {Measured} */ { name }) => name === row.name);

/** @param {Props} props */
function MeasureChoice({ row, what, offers, change }) {
  const options = (/** @type {string} */ list) =>
    offers[list].map((/** @type {Measured} */ { name, label }) => [`${list} ${name}`, label]);
  /** @param {string} key */
  function choose(key) {
    const [list, name] = key.split(" ");
    if (list === listOf(row)) return change({ name });
    const how = { series: "mean", positions: "slider" }[list] ?? "";
    change({ name, how, first: "", last: "" });
  }
  return select(
    msg("{what}: measure", { what }),
    `${listOf(row)} ${row.name}`,
    [
      [msg("Measures"), options("measures")],
      [msg("Read off a chart"), options("series")],
      [msg("Where a slider stands"), options("positions")],
    ],
    choose,
  );
}

/** @param {Props} props */
function Years({ row, what, offers, change }) {
  const [start, end] = offers.years.map(String);
  const read = (/** @type {string} */ how) =>
    (how === "in") === (row.how === "in")
      ? change({ how })
      : change({ how, first: how === "in" ? end : "", last: "" });
  // No years at all means every year, so typing one fills in the other.
  const span = (/** @type {Row} */ typed) =>
    change(row.first || row.last ? typed : { first: start, last: end, ...typed });
  /** @type {(label: string, part: string, placeholder: string, set: (parts: Row) => void) => React.ReactNode} */
  const year = (label, part, placeholder, set) =>
    box(label, row[part], (text) => set({ [part]: text }), { placeholder, inputMode: "numeric" });
  return h(
    "div",
    { className: "parts years" },
    select(msg("{what}: how it is read", { what }), row.how, [["", READINGS]], read),
    row.how === "in" && year(msg("{what}: year", { what }), "first", "", change),
    row.how !== "in" && year(msg("{what}: first year", { what }), "first", start, span),
    row.how !== "in" && year(msg("{what}: last year", { what }), "last", end, span),
  );
}

/** @param {Props} props */
function Bound({ row, what, offers, change }) {
  const { share, unit } = measured(offers, row) ?? {};
  return h(
    "div",
    { className: "parts bound" },
    select(msg("{what}: comparison", { what }), row.sign, [["", SIGNS]], (sign) =>
      change({ sign }),
    ),
    box(msg("{what}: value", { what }), row.value, (value) => change({ value })),
    h("span", null, share ? "%" : unit),
  );
}

/**
 * @param {import("./lesson-editor-fields.js").Part & {bounded?: boolean,
 *   figures?: {start?: string, solution?: string}[]}} props With `bounded`, the rows are checks.
 */
export function Rows({ editing: { draft, offers, put }, path, bounded = false, figures = [] }) {
  const rows = /** @type {Row[]} */ (at(draft, path));

  /** A row that has been edited is no longer what the file had. @type {(row: Row) => Row} */
  function edited({ written: _, ...row }) {
    return bounded ? { ...row, unit: measured(offers, row)?.share ? "%" : "" } : row;
  }

  /** @type {(row: Row, place: number) => React.ReactNode} */
  function drawn(row, place) {
    const number = place + 1;
    const what = bounded ? msg("Check {number}", { number }) : msg("Figure {number}", { number });
    const change = (/** @type {Row} */ parts) =>
      put([...path, place], edited({ ...row, ...parts }));
    const [props, { start, solution }] = [{ row, what, offers, change }, figures[place] ?? {}];
    return h(
      "div",
      { key: place, className: "measured" },
      h(
        "div",
        { className: "parts" },
        h("span", { className: "muted" }, number),
        h(MeasureChoice, props),
        removal(what, () => put(path, without(rows, place))),
      ),
      listOf(row) === "series" && h(Years, props),
      bounded && h(Bound, props),
      start &&
        solution &&
        help(msg("As the lesson starts: {start}. Your solution: {solution}.", { start, solution })),
    );
  }

  function add() {
    const row = { how: "mean", name: offers.series[0].name, first: "", last: "" };
    put(path, [...rows, edited(bounded ? { ...row, sign: ">", value: "" } : row)]);
  }

  const most = offers.limits.entries;
  return h(
    React.Fragment,
    null,
    rows.map(drawn),
    rows.length < most
      ? button(bounded ? msg("Add a check") : msg("Add a figure"), add)
      : full(most),
  );
}
