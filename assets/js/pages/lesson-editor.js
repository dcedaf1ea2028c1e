// The lesson editor: choose a start, edit one section at a time, preview, and save or share.
import { fileName, offerText } from "../core/downloads.js";
import { msg, plural } from "../core/messages.js";
import { ask } from "../core/server.js";
import { recall, remember } from "../core/session.js";
import { Problem } from "../widgets/fields.js";
import { LessonAlone } from "./lesson-alone.js";
import { useDraft, useReview } from "./lesson-editor-draft.js";
import { button, help } from "./lesson-editor-fields.js";
import { SECTIONS, TITLES } from "./lesson-editor-sections.js";
import { ShareLesson } from "./lesson-editor-share.js";
import { ChooseStart } from "./lesson-editor-start.js";

const h = React.createElement;
const MOST_NOTES = 2;
const OFFLINE = msg("The server is not answering. You can go on writing; this page keeps trying.");
const UNSTORED = msg("This browser cannot keep your draft. Save the file before you leave.");
const STORED = msg("Your draft is kept in this browser. Save the file to keep it anywhere else.");

/** @typedef {import("./lesson-editor-draft.js").Draft} Draft */
/** @typedef {import("./lesson-editor-draft.js").Note} Note */

/**
 * Only the first few, so that they leave room to work. One about another section leads there.
 * @param {{notes: Note[], className: string, section?: string, go?: (section: string) => void}} props
 */
function Notes({ notes, className, section, go }) {
  const here = notes.filter((note) => note.section === section);
  const shown = [...new Set([...here, ...notes])].slice(0, MOST_NOTES);
  const left = notes.length - shown.length;
  /** @type {(note: Note, place: number) => React.ReactNode} */
  function drawn(note, place) {
    const step = /** @type {Record<string, string>} */ (TITLES)[note.section];
    const elsewhere = go && note.section !== section;
    return h(
      "p",
      { key: place, className },
      note.text.replace(/ \[\w+\]/g, ""),
      elsewhere && button(msg("Go to {step}", { step }), () => go(note.section)),
    );
  }
  const more = plural(
    "{count} more will show once these are mended.",
    "{count} more will show once these are mended.",
    left,
  );
  return h(React.Fragment, null, shown.map(drawn), left > 0 && help(more));
}

/**
 * @param {ReturnType<typeof useDraft> & {draft: Draft, preview: (shown: object) => void,
 *   restart: () => void, leave: () => void}} props
 */
function Desk({ draft, put, undo, isStored, preview, restart, leave }) {
  const [section, setSection] = React.useState(recall("lesson-section") ?? "start");
  const [written, setWritten] = React.useState(null);
  const [refusal, refuse] = React.useState("");
  const review = useReview(draft, section);
  const { offers, figures, problems = [], warnings = [] } = review;
  React.useEffect(() => remember("lesson-section", section), [section]);
  React.useEffect(() => refuse(""), [draft]);

  /** @type {(use: (written: any) => unknown) => () => Promise<void>} */
  const write = (use) => async () => {
    const { value, problem, unreachable } = await ask("write_lesson", {
      draft: JSON.stringify(draft),
    });
    refuse(
      unreachable ? msg("The server is not answering, so that was not done. Try again.") : problem,
    );
    if (value) use(value);
  };
  const save = write(({ text }) => offerText(text, ".toml", fileName(draft.title) || "lesson"));
  const tryOut = write(async ({ text }) => {
    const { value, problem } = await ask("open_lesson", { text });
    // The player files a student's work under the name, so a new one starts it afresh.
    if (value) preview({ lesson: value, source: { text, name: `preview-${Date.now()}` } });
    refuse(problem);
  });
  const tab = (/** @type {string[]} */ [key, words]) =>
    button(words, () => setSection(key), { key, "aria-pressed": key === section });
  const go = setSection;
  return h(
    "div",
    {
      className: "lesson-editor steps",
      "aria-busy": review.busy,
      "data-stale": !review.report || review.problem ? "" : undefined,
    },
    h(
      "div",
      { className: "heading" },
      h("h2", null, msg("Your lesson")),
      button(msg("Undo"), () => undo?.(), { disabled: !undo }),
      button(msg("Save"), save),
      button(msg("Share"), write(setWritten)),
      button(msg("Preview"), tryOut, { className: "primary" }),
    ),
    h(Problem, { text: refusal || (review.unreachable ? OFFLINE : review.problem) }),
    !isStored && h("p", { className: "aside" }, UNSTORED),
    h(
      "div",
      { className: "tabs" },
      h("div", { className: "buttons" }, Object.entries(TITLES).map(tab)),
    ),
    offers &&
      h("div", { className: "stack" }, h(SECTIONS[section], { draft, offers, figures, put })),
    h(
      "div",
      { className: "notes", role: "status" },
      h(Notes, { notes: problems, className: "note refused", section, go }),
      h(Notes, { notes: warnings, className: "aside", section, go }),
    ),
    h(
      "div",
      { className: "row" },
      button(msg("All lessons"), leave),
      button(msg("Start another"), restart),
    ),
    isStored && help(STORED),
    written &&
      h(ShareLesson, {
        written,
        warnings: h(Notes, { notes: warnings, className: "aside" }),
        close: () => setWritten(null),
      }),
  );
}

/** @param {{lessons: {name: string, title: string}[], leave: () => void}} props */
export function LessonEditor({ lessons, leave }) {
  const own = useDraft();
  const [choosing, setChoosing] = React.useState(false);
  const [previewed, preview] = React.useState(/** @type {any} */ (null));
  const { draft } = own;
  if (choosing || !draft) {
    /** @param {Draft} next */
    const begin = (next) => {
      own.put([], next);
      remember("lesson-section", "start");
      setChoosing(false);
    };
    return h(ChooseStart, {
      lessons,
      draft,
      begin,
      back: draft ? () => setChoosing(false) : leave,
    });
  }
  if (previewed) {
    const leaving = msg("Back to the editor");
    return h(LessonAlone, { ...previewed, leaving, leave: () => preview(null) });
  }
  // What one model offers does not fit another's draft, which Undo or another tab can bring.
  const key = draft.scenario?.model;
  return h(Desk, { ...own, key, draft, preview, restart: () => setChoosing(true), leave });
}
