// Keeps a student's phone in touch with its room. Work is kept here until the server has it.
import { ask } from "../core/server.js";
import { keptValue, proofOf } from "./class-entry.js";
import { UNSTARTED } from "./lesson-steps.js";
import { kept } from "./room.js";

const POLL_MS = 4000;
// Typing and sliding are sent once they pause, which keeps the server's writes few.
const PAUSE_MS = 2500;

/** @typedef {import("./lesson-steps.js").Own & {revision: number, unsent: boolean}} Saved */
/** @typedef {Record<string, any>} View As layouts/pages/learn/student_routes.py sends it. */
/** @typedef {{view?: View, offline?: boolean, problem?: string}} News */

/**
 * @param {string} code
 * @param {string} student Their secret, or "" before they have joined.
 * @param {(news: News) => void} tell
 */
function connect(code, student, tell) {
  const key = `work.${code}.${student}`;
  /** By the lesson's number. @type {Record<string, Saved>} */
  const works = keptValue(key) ?? {};
  /** @type {News} */
  let news = {};
  let [timer, live, busy, again] = [0, true, false, false];

  /** @type {(number: string, work: Saved) => void} */
  function store(number, work) {
    works[number] = work;
    // Another tab may be on another lesson.
    kept(key, JSON.stringify({ ...keptValue(key), [number]: work }));
  }

  /** @param {View} view */
  function take(view) {
    if (view.pass) kept(`pass.${code}`, view.pass);
    const held = works[view.number];
    if (view.work && (!held || (!held.unsent && view.work.revision > held.revision))) {
      // The first save tells the teacher that they have begun.
      const revision = view.work.revision || 1;
      store(view.number, { ...UNSTARTED, ...view.work, revision, unsent: !view.work.revision });
      again = true;
    }
    return { lesson: view.version ? news.view?.lesson : undefined, ...view };
  }

  async function exchange() {
    const who = { ...proofOf(code), student, version: news.view?.version ?? "" };
    const number = Object.keys(works).find((one) => works[one].unsent);
    let refusal;
    if (number !== undefined) {
      const sent = works[number];
      const reply = await ask("save_work", { ...who, lesson: number, work: JSON.stringify(sent) });
      if (reply.unreachable) return { view: news.view, offline: true };
      if (reply.value) {
        if (works[number] === sent) store(number, { ...sent, unsent: false });
        again ||= Object.entries(works).some(([one, work]) => one !== number && work.unsent);
        return { view: take(reply.value) };
      }
      refusal = reply.problem;
    }
    const { value, problem, unreachable } = await ask("see_lesson", who);
    if (unreachable) return { view: news.view, offline: true };
    return { view: value ? take(value) : news.view, problem: problem ?? refusal };
  }

  /** One request at a time, so that replies come in order. */
  async function sync() {
    again = busy;
    if (busy || !live) return;
    clearTimeout(timer);
    busy = true;
    news = await exchange();
    busy = false;
    if (!live) return;
    tell(news);
    if (!news.view?.gone) after(again ? 0 : POLL_MS);
  }

  /** @param {number} delay */
  function after(delay) {
    clearTimeout(timer);
    timer = setTimeout(sync, delay);
  }

  /** @type {(number: string, changes: Partial<Saved>) => void} */
  function change(number, changes) {
    const revision = Math.max(works[number].revision + 1, Date.now());
    const next = { ...works[number], ...changes };
    const urgent = ["step", "reached", "compared", "stuck"].some((name) => name in changes);
    const wanted = urgent || "explanation" in changes || "attempt" in changes;
    // The teacher needs neither a sketch that is half drawn nor the Run step's sliders.
    store(number, wanted ? { ...next, revision, unsent: true } : next);
    tell({ ...news });
    if (urgent) sync();
    else if (wanted) after(PAUSE_MS);
  }

  function start() {
    sync();
    // A phone sends what it has as it goes to sleep, and catches up as it wakes.
    document.addEventListener("visibilitychange", sync);
    return () => {
      if (Object.values(works).some((work) => work.unsent)) sync();
      live = false;
      clearTimeout(timer);
      document.removeEventListener("visibilitychange", sync);
    };
  }
  return { works, change, sync, start };
}

/** A component that uses it must be keyed by the room and the student. */
export function useClass(/** @type {string} */ code, /** @type {string} */ student) {
  const [news, tell] = React.useState(/** @type {News} */ ({}));
  const [link] = React.useState(() => connect(code, student, tell));
  React.useEffect(link.start, []);
  return { ...news, ...link };
}
