// What a team has typed, round by round, kept in the browser's lasting storage.
import { msg } from "../core/messages.js";
import { asPercent } from "../widgets/percent-field.js";
import { kept } from "./room.js";

const h = React.createElement;
const MOST_DRAFTS = 12;

/** @typedef {import("../widgets/form.js").Field} Field */
/** @typedef {"edited" | "tried"} Stage `tried` was sent, and has had no answer. */
/**
 * @typedef {object} Draft
 * @property {Record<string, any>} changed By field.
 * @property {Record<string, number[]>} ranges Each slider's, when it was last moved.
 * @property {Record<string, string[]>} words Each change's label and value, to read without its form.
 * @property {Record<string, Stage>} unsent The fields whose changes the server does not have.
 * @property {boolean} [dismissed]
 */
/** @typedef {Record<string, Draft>} Drafts */

/** @type {Draft} */
const BLANK = { changed: {}, ranges: {}, words: {}, unsent: {} };

/** @param {Draft} draft */
const isOwed = ({ unsent, dismissed }) => Object.keys(unsent).length > 0 && !dismissed;

/** @param {string} code @returns {Drafts} */
function stored(code) {
  try {
    return JSON.parse(kept(`drafts.${code}`) || "{}");
  } catch {
    return {};
  }
}

/** @param {string} code */
export function useDrafts(code) {
  const [drafts, setDrafts] = React.useState(() => stored(code));
  const latest = React.useRef(drafts);
  /** @type {(round: string, change: (draft: Draft) => Partial<Draft>) => void} */
  function update(round, change) {
    const { [round]: draft = BLANK, ...others } = latest.current;
    const all = Object.entries({ ...others, [round]: { ...draft, ...change(draft) } });
    // Only what the server has, or the team has waved away, is ever forgotten.
    const wanted = all.filter(([, one], place) => place >= all.length - MOST_DRAFTS || isOwed(one));
    latest.current = Object.fromEntries(wanted);
    kept(`drafts.${code}`, JSON.stringify(latest.current));
    setDrafts(latest.current);
  }
  return { drafts, update, draftFor: (/** @type {string} */ round) => drafts[round] ?? BLANK };
}

/** @param {Field} field @param {any} value */
function inWords({ kind, options, unit = "", percent }, value) {
  if (percent) return `${asPercent(value)}${percent}`;
  if (kind === "switch") return value ? msg("yes") : msg("no");
  if (value === "none" && !options) return msg("none");
  if (!options) return `${value} ${unit}`.trim();
  const chosen = options.filter((/** @type {string[]} */ [key]) => [value].flat().includes(key));
  return chosen.map((/** @type {string[]} */ [, words]) => words).join(", ");
}

/** @type {(draft: Draft, field: Field, value: any) => Partial<Draft>} */
export const edited = ({ changed, ranges, words, unsent }, field, value) => ({
  changed: { ...changed, [field.name]: value },
  ranges: { ...ranges, [field.name]: field.slider },
  words: { ...words, [field.name]: [field.label, inWords(field, value)] },
  unsent: { ...unsent, [field.name]: "edited" },
  dismissed: false,
});

/**
 * Moves a decision's fields to a stage, or to none once it is received. Any that have been changed
 * again since, or that belong to another form of the same round, stay as they are.
 * @type {(draft: Draft, decision: Record<string, any>, stage: Stage | null) => Partial<Draft>}
 */
export function staged({ changed, unsent }, decision, stage) {
  const stages = Object.entries(unsent).map(([name, before]) => [
    name,
    name in decision && `${decision[name]}` === `${changed[name]}` ? stage : before,
  ]);
  return { unsent: Object.fromEntries(stages.filter(([, now]) => now)) };
}

/**
 * The changes, brought within any slider whose range has moved since. A value that was typed
 * beyond a slider's own range is left for the server to judge.
 * @type {(draft: Draft, fields: Field[]) => Record<string, any>}
 */
export function withinRanges({ changed, ranges }, fields) {
  const within = { ...changed };
  for (const { name, slider } of fields) {
    if (!slider || !ranges[name] || `${slider}` === `${ranges[name]}`) continue;
    const number = Number(String(changed[name]).replaceAll(",", ""));
    if (number < slider[0]) within[name] = String(slider[0]);
    if (number > slider[1]) within[name] = String(slider[1]);
  }
  return within;
}

/** @param {Draft} draft @param {boolean} sameActivity */
function whyMissed({ unsent }, sameActivity) {
  if (Object.values(unsent).includes("tried"))
    return msg("The room moved on before your last change was confirmed, so it may not count.");
  return sameActivity
    ? msg("The round closed before you sent your last change, so it was not counted.")
    : msg("The room moved on before you sent your last change. It is kept, in case it goes back.");
}

/**
 * Says so when a round has gone with a change unsent, and shows what was typed.
 * @param {ReturnType<typeof useDrafts> & {round: string}} props
 */
export function Missed({ drafts, update, round }) {
  const [missed, draft] =
    Object.entries(drafts).findLast(
      ([other, one]) => other.split(" ")[0] !== round && isOwed(one),
    ) ?? [];
  if (!missed || !draft) return null;
  const typed = Object.entries(draft.words).map(([key, [label, value]]) =>
    h("li", { key }, msg("{label}: {value}", { label, value })),
  );
  const dismiss = () => update(missed, () => ({ dismissed: true }));
  return h(
    "div",
    { className: "aside missed", role: "status" },
    h("p", null, whyMissed(draft, missed.split(".")[0] === round.split(".")[0])),
    h(
      "details",
      null,
      h("summary", null, msg("What you had entered")),
      h("ul", null, typed),
      h("button", { type: "button", onClick: dismiss }, msg("Clear this notice")),
    ),
  );
}
