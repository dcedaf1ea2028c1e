// What the user says of their files, and the requests that have them read that way.
import { ask } from "../core/server.js";
import { current, showReading, update } from "./your-data-state.js";

/**
 * These follow sim/data/reader/account.py and answers.py.
 * @typedef {{label: string, stock: string, role: string, hasFigures: boolean, cells: string[]}} Column
 * @typedef {object} Table
 * @property {string} name
 * @property {Column[]} columns
 * @property {number} rowCount
 * @property {number} rowsUsed
 * @property {boolean} turned
 * @typedef {{column: string, values: [string, number][], unlisted: number, chosen: string[]}} Filter
 * @typedef {{table: string, what: string, count: number, why: string, which: string[]}} LeftOut
 * @typedef {Record<string, any>} Answers
 * @typedef {{label: string, answers: Answers}} Choice
 */

/** As a stock, or as a filter's value: add them all up. */
export const EVERY = "all";
/** In place of a role: a catch that goes with the others, and does not replace them. */
export const MORE_CATCH = "more catch";
const SEVERAL_ALLOWED = ["index", "biomass", MORE_CATCH];
const MOST_UNDONE = 30;
// The largest files take a while to send over poor wifi, and then to read.
const PATIENCE_MS = 120_000;

/** @type {Promise<void>} */
let underway = Promise.resolve();

/** One request is out at a time, as each carries the files. The last is for the latest answers. */
async function send() {
  const { files, answers } = current();
  const { value, problem, unreachable } = await ask(
    "read_data",
    {
      files,
      answers: JSON.stringify(answers),
    },
    PATIENCE_MS,
  );
  const now = current();
  if (now.files !== files || now.answers !== answers) return send();
  // After a refusal the table stays on show, as another choice may avoid it.
  const { tables, filters, stocks, stock, canAdd, dividedBy, units } = now.reading ?? {};
  const reading = value ?? { tables, filters, stocks, stock, canAdd, dividedBy, units };
  update({ busy: false, problem, unreachable, reading });
  showReading();
}

/** @param {Partial<import("./your-data-state.js").State>} changes */
function reread(changes) {
  const { busy } = current();
  update({ ...changes, busy: true });
  if (!busy) underway = send();
  return underway;
}

export const retry = () => reread({});

/** Resolves once the latest answers have been read. */
export const whenRead = () => underway;

/**
 * Reads anew, in a way that can be undone.
 * @param {Partial<import("./your-data-state.js").State>} changes
 */
export function change(changes) {
  const { files, names, answers, options, reading, earlier } = current();
  const before = files.length ? [{ files, names, answers, options, reading }] : [];
  return reread({ ...changes, earlier: [...earlier, ...before].slice(-MOST_UNDONE) });
}

export function undo() {
  const { earlier } = current();
  if (earlier.length) reread({ ...earlier.at(-1), earlier: earlier.slice(0, -1) });
}

/**
 * A mapping is merged by key, `leave_out` is added to, and the rest replace.
 * @param {Answers} given
 * @param {Record<string, any>} shown Parts of the reading, as they are to look until the reply.
 */
export function answer(given, shown = {}) {
  const { answers, reading } = current();
  const merged = Object.entries(given).map(([name, value]) => {
    if (name === "leave_out") return [name, [...(answers[name] ?? []), ...value]];
    const mapping = value && typeof value === "object" && !Array.isArray(value);
    return [name, mapping ? { ...answers[name], ...value } : value];
  });
  return change({
    answers: { ...answers, ...Object.fromEntries(merged) },
    reading: { ...reading, ...shown },
  });
}

/** @returns {Table[]} */
const tablesNow = () => current().reading?.tables ?? [];

/**
 * @param {string} label
 * @param {string} choice A role, `MORE_CATCH`, "year", or empty to leave the column out.
 */
export function setRole(label, choice) {
  const { answers, reading } = current();
  const role = choice === MORE_CATCH ? "catch" : choice;
  /** @param {string[]} labels */
  const others = (labels) => labels.filter((one) => one !== label);
  const holders = tablesNow()
    .flatMap(({ columns }) => columns)
    .filter((column) => column.role === role && SEVERAL_ALLOWED.includes(choice))
    .map((column) => column.label);
  const columns = Object.fromEntries(
    Object.entries(answers.columns ?? {})
      .map(([name, labels]) => [name, others(labels)])
      .filter(([, labels]) => labels.length),
  );
  if (role && role !== "year") columns[role] = [...others(holders), label];
  const year = role === "year" ? label : others([answers.year])[0];
  const leave_out = [...others(answers.leave_out ?? []), ...(role ? [] : [label])];
  const tables = tablesNow().map((table) => ({
    ...table,
    columns: table.columns.map((one) => (one.label === label ? { ...one, role } : one)),
  }));
  change({ answers: { ...answers, columns, year, leave_out }, reading: { ...reading, tables } });
}

/**
 * @param {string} column
 * @param {string[]} chosen With none, the filter is taken off.
 */
export function setFilter(column, chosen) {
  /** @type {Filter[]} */
  const before = current().reading?.filters ?? [];
  const filters = before.map((one) => (one.column === column ? { ...one, chosen } : one));
  answer({ where: { [column]: chosen.length ? chosen : undefined } }, { filters });
}

/** @param {string | undefined} stock */
export function setStock(stock) {
  const { answers, reading } = current();
  // Where stocks have columns or sheets of their own, one's columns must not pass to the next.
  const columns = !reading?.stock || reading.stocksInRows ? answers.columns : undefined;
  // Nor must what was said of its gaps and its years.
  const own = reading?.stock && { gaps: undefined, first_year: undefined, last_year: undefined };
  change({ answers: { ...answers, ...own, stock, columns }, reading: { ...reading, stock } });
}
