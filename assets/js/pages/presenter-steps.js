// Fetches a room's slides when they change, and steps through them.
import { ask } from "../core/server.js";
import { kept } from "./room.js";

const RETRY_MS = 2000;
// A presenter's clicker sends the page keys, or the arrows.
/** @type {Record<string, number>} */
const KEYS = { ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1 };

/** @typedef {Record<"address" | "deck" | "title" | "sentence" | "question", string>} Entry */
/** @typedef {{slides: Entry[], place: number, inviting: boolean, seen: string}} Outline */

/** Tells a projector in the same browser of a step at once, ahead of its next poll. */
export const stepNews = () => new BroadcastChannel("yellowtail.slides");

/**
 * Calls `take` with a route's answer whenever `version` changes, and tries again if none comes.
 * @param {string} route
 * @param {Record<string, string> | null} fields
 * @param {string} version
 * @param {(answer: {value?: any, problem?: string}) => void} take
 */
export function useAnswer(route, fields, version, take) {
  React.useEffect(() => {
    let live = true;
    async function load() {
      if (!live || !fields) return;
      const answer = await ask(route, fields);
      if (live) take(answer);
      if (!answer.value) setTimeout(load, RETRY_MS);
    }
    load();
    return () => {
      live = false;
    };
  }, [version]);
}

/** @param {KeyboardEvent} event */
function stepOf(event) {
  const { key, target } = event;
  if (event.repeat || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return 0;
  if (!(target instanceof Element) || target.closest("dialog, textarea")) return 0;
  // In a field the arrows are the field's, but a clicker still has to work.
  if (key.startsWith("Arrow") && target.closest("input, select, [role=region]")) return 0;
  return KEYS[key] ?? 0;
}

/**
 * In a browser without the facilitator's secret it does nothing.
 * @param {Record<string, any>} view
 */
export function useSteps({ code, slides: version }) {
  const secret = kept(`facilitator.${code}`);
  const [outline, setOutline] = React.useState(/** @type {Outline | null} */ (null));
  const [problem, setProblem] = React.useState("");
  const own = React.useRef({ outline, queue: Promise.resolve(), steps: 0 }).current;

  /** @param {{value?: Outline, problem?: string, unreachable?: boolean}} answer */
  function take({ value, problem, unreachable }) {
    // The room itself says when the server is out of reach.
    setProblem(unreachable ? "" : (problem ?? ""));
    if (!value) return;
    own.outline = value;
    setOutline(value);
  }
  // An answer that a step has overtaken is dropped, as that step brings a new version.
  const stepsBefore = own.steps;
  useAnswer("list_slides", secret ? { code, secret } : null, version, (answer) => {
    if (own.steps === stepsBefore) take(answer);
  });

  /**
   * Steps wait their turn, so two quick presses move by two.
   * @param {(outline: Outline) => string | undefined} choose
   */
  function step(choose) {
    own.queue = own.queue.then(async () => {
      const to = own.outline && choose(own.outline);
      if (!to) return;
      const answer = await ask("show_slide", { code, secret, to, seen: own.outline?.seen });
      if (answer.value) own.steps += 1;
      take(answer);
      const news = stepNews();
      news.postMessage(code);
      news.close();
    });
  }
  /** @param {number} by */
  const move = (by) =>
    step(({ slides, place, inviting }) => slides[inviting ? place : place + by]?.address);

  React.useEffect(() => {
    /** @param {KeyboardEvent} event */
    function press(event) {
      const by = own.outline?.slides.length ? stepOf(event) : 0;
      if (!by) return;
      event.preventDefault();
      move(by);
    }
    addEventListener("keydown", press);
    return () => removeEventListener("keydown", press);
  });
  return { outline, problem, move, go: (/** @type {string} */ to) => step(() => to) };
}
