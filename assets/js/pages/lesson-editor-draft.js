// The lesson editor's draft: kept in this browser, and reviewed by the server as it changes.
import { ask } from "../core/server.js";
import * as work from "../core/work.js";

const STORAGE_KEY = "yellowtail.lesson-draft.1";
const [MOST_UNDOS, PAUSE_MS, RETRY_MS] = [100, 150, 3000];

/** @typedef {Record<string, any>} Draft As sim/play/lesson_draft.py describes it. */
/** @typedef {(string | number)[]} Path */
/** @typedef {{section: string, text: string}} Note */
/**
 * @typedef {object} Editing What each part of the editor is given.
 * @property {Draft} draft
 * @property {Record<string, any>} offers As layouts/pages/learn/editor_offers.py sends them.
 * @property {{start?: string, solution?: string}[]} figures
 * @property {(path: Path, value: any) => void} put
 */

/** @type {(tree: any, path: Path) => any} */
export const at = (tree, path) => path.reduce((part, key) => part?.[key], tree);

/** A copy with one part replaced. @type {(tree: any, path: Path, value: any) => any} */
export function withPart(tree, [key, ...rest], value) {
  if (key === undefined) return value;
  const part = withPart(tree[key], rest, value);
  return Object.assign(Array.isArray(tree) ? [...tree] : { ...tree }, { [key]: part });
}

/** @type {<T>(list: T[], place: number) => T[]} */
export const without = (list, place) => list.filter((_, other) => other !== place);

// It outlasts the editor, for a browser whose storage is full or switched off.
let unstored = /** @type {Draft | null} */ (null);

/** @returns {Draft | null} */
export function storedDraft() {
  try {
    return unstored ?? JSON.parse(localStorage.getItem(STORAGE_KEY) ?? "null");
  } catch {
    return null;
  }
}

/** @param {Draft} draft */
function store(draft) {
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify(draft));
    unstored = null;
  } catch {
    unstored = draft;
  }
}

export function useDraft() {
  const [draft, show] = React.useState(storedDraft);
  const own = React.useRef({ draft, past: /** @type {Draft[]} */ ([]), typing: "" }).current;

  /** @param {Draft} next */
  function keep(next) {
    own.draft = next;
    store(next);
    show(next);
  }

  /** Typing in one field, or dragging one slider, is one step of undo. @type {Editing["put"]} */
  function put(path, value) {
    const typing = typeof value === "string" ? path.join() : "";
    if (own.draft && (!typing || typing !== own.typing)) {
      own.past = [...own.past, own.draft].slice(-MOST_UNDOS);
    }
    own.typing = typing;
    keep(withPart(own.draft, path, value));
  }

  function undo() {
    const earlier = own.past.pop();
    own.typing = "";
    if (earlier) keep(earlier);
  }

  React.useEffect(() => {
    // Otherwise a second tab would write its older draft over this one's work.
    const follow = (/** @type {StorageEvent} */ { key }) => {
      if (key !== STORAGE_KEY) return;
      own.draft = storedDraft();
      show(own.draft);
    };
    addEventListener("storage", follow);
    return () => removeEventListener("storage", follow);
  }, []);

  return { draft, put, undo: own.past.length ? undo : null, isStored: !unstored };
}

/**
 * One request at a time, and then the latest draft. The section's charts are drawn beside it.
 * @param {Draft} draft
 * @param {string} section
 */
export function useReview(draft, section) {
  const [review, setReview] = React.useState(/** @type {Record<string, any>} */ ({}));
  const line = React.useRef({
    busy: false,
    drawn: "",
    wanted: /** @type {object | null} */ (null),
  }).current;
  const wanted = React.useMemo(() => ({ draft: JSON.stringify(draft), section }), [draft, section]);

  async function catchUp() {
    if (line.busy) return;
    line.busy = true;
    for (let answered = null; line.wanted && line.wanted !== answered; ) {
      const asked = /** @type {{section: string}} */ (line.wanted);
      const { value, problem, unreachable } = await ask("review_lesson", asked);
      // While a field is being mended, the section's last charts stay, dimmed.
      if (line.wanted && (value?.report || asked.section !== line.drawn)) work.show(value?.report);
      line.drawn = asked.section;
      setReview((now) => ({ ...now, ...value, problem, unreachable, answered: asked }));
      if (unreachable) await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
      else answered = asked;
    }
    line.busy = false;
  }

  React.useEffect(() => {
    line.wanted = wanted;
    const timer = setTimeout(catchUp, PAUSE_MS);
    return () => {
      clearTimeout(timer);
      line.wanted = null;
    };
  }, [wanted]);
  React.useEffect(() => () => void work.show(null), []);
  return /** @type {Record<string, any>} */ ({ ...review, busy: review.answered !== wanted });
}
