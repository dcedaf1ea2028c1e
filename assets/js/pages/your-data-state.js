// What the two steps of Your data share. The files stay in this tab, and go with each correction.
import { recall, remember } from "../core/session.js";
import * as work from "../core/work.js";

/**
 * @typedef {object} State
 * @property {File[]} files
 * @property {string[]} names
 * @property {Record<string, any>} answers What the user has said of the files.
 * @property {Record<string, any> | null} reading The reply of read_data. Once settled, it has a link.
 * @property {string | null} [problem]
 * @property {boolean} [unreachable]
 * @property {boolean} [busy]
 * @property {Partial<State>[]} earlier What Undo goes back to, the latest last.
 * @property {"read" | "fit"} step
 * @property {Record<string, any>} options What the user has said of the fit.
 */

const KEY = "your-data.2";
/** @type {Set<() => void>} */
const listeners = new Set();
// A reload keeps what was read and chosen, but not the files.
/** @type {State} */
let state = {
  files: [],
  names: [],
  answers: {},
  reading: null,
  earlier: [],
  step: "read",
  options: {},
  ...recall(KEY),
};

/** @param {() => void} listener */
function subscribe(listener) {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export const current = () => state;

export const use = () => React.useSyncExternalStore(subscribe, current);

/** @param {Partial<State>} changes */
export function update(changes) {
  state = { ...state, ...changes };
  const { names, answers, reading, step, options } = state;
  remember(KEY, reading?.link ? { names, answers, reading, step, options } : null);
  for (const listener of listeners) listener();
}

/** Goes to step 1, and puts what was read among the findings. */
export function showReading() {
  update({ step: "read" });
  work.show(state.reading?.report);
}
