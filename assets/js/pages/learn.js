// Learn: the lessons on offer, and then one of them, alone or in a teacher's room.
import { offerText } from "../core/downloads.js";
import * as links from "../core/link.js";
import { msg, plural } from "../core/messages.js";
import { ask } from "../core/server.js";
import { recall, remember } from "../core/session.js";
import { Working } from "../core/working.js";
import * as workspace from "../core/workspace.js";
import { Problem, submitting } from "../widgets/fields.js";
import { CodeField } from "./class-entry.js";
import { FileButton, useGiving } from "./give-lesson.js";
import { LessonAlone } from "./lesson-alone.js";
import { storedDraft } from "./lesson-editor-draft.js";
import { kept, tidy } from "./room.js";
import { Student } from "./student.js";

const h = React.createElement;

/** @typedef {React.FunctionComponent<{lessons: Offer[], leave: () => void}>} Editor */

/** @type {Editor} */
const NoEditor = () =>
  h(Problem, {
    text: msg("The editor could not be fetched. Check the connection, and reload."),
  });

// Only teachers need it, so a class's phones do not fetch it.
const LessonEditor = React.lazy(() =>
  import("./lesson-editor.js").then(
    (module) => ({ default: /** @type {Editor} */ (module.LessonEditor) }),
    () => ({ default: NoEditor }),
  ),
);

/** @typedef {{name: string, title: string, minutes: number, introduction: string}} Offer */
/** @typedef {import("./give-lesson.js").Source} Source */

/** @param {{lessons: Offer[], edit: () => void}} props */
function ForTeachers({ lessons, edit }) {
  const { give, choice, problem } = useGiving();
  const [refusal, refuse] = React.useState("");
  /** @type {(name: string, part: string, ending: string) => () => Promise<void>} */
  const save = (name, part, ending) => async () => {
    const { value, problem } = await ask("open_lesson", { name });
    if (value) offerText(value[part], ending, name);
    refuse(problem);
  };
  /** @type {(words: string, label: string, onClick: () => unknown) => React.ReactNode} */
  const button = (words, label, onClick) =>
    h("button", { type: "button", "aria-label": label, onClick }, words);
  const row = (/** @type {Offer} */ { name, title }) =>
    h(
      "p",
      { key: name, className: "row" },
      h("span", null, title),
      button(msg("Give to a class"), msg("Give to a class: {title}", { title }), () =>
        give({ name }),
      ),
      button(
        msg("Answer key"),
        msg("Answer key of {title}", { title }),
        save(name, "key", "-key.txt"),
      ),
      button(msg("File to edit"), msg("File of {title}", { title }), save(name, "text", ".toml")),
    );
  return h(
    "details",
    { className: "fold teachers" },
    h("summary", null, msg("For teachers")),
    h(
      "div",
      { className: "stack" },
      h(
        "p",
        null,
        h(
          "button",
          { type: "button", onClick: edit },
          storedDraft() ? msg("Go on with my lesson") : msg("Write a lesson"),
        ),
      ),
      h(
        "p",
        null,
        msg(
          "Give a lesson to a class, and you get a code for students' phones, a live view of their work, and their marks.",
        ),
      ),
      choice,
      h(Problem, { text: problem || refusal }),
      lessons.map(row),
      h(
        "p",
        null,
        h(FileButton, { label: msg("Give a lesson file"), take: (file) => give({ file }) }),
      ),
    ),
  );
}

/**
 * @param {{lessons: Offer[], open: (source: Source) => void, enter: (code: string) => void,
 *   edit: () => void, busy?: boolean, problem?: string}} props
 */
function Lobby({ lessons, open, enter, edit, busy, problem }) {
  const [code, setCode] = React.useState(kept("class"));
  const card = (/** @type {Offer} */ { name, title, minutes, introduction }) =>
    h(
      "li",
      { key: name },
      h("h3", null, title),
      h("p", null, introduction),
      h(
        "button",
        {
          type: "button",
          className: "primary",
          "aria-label": msg("Start {title}", { title }),
          onClick: () => open({ name }),
        },
        plural("Start ({count} minute)", "Start ({count} minutes)", minutes),
      ),
    );
  return h(
    "div",
    { className: "lobby steps", "aria-busy": Boolean(busy) },
    h("h2", null, msg("Learn")),
    h(
      "p",
      null,
      msg("Predict what a model will do, run it, explain what you saw, and take a challenge."),
    ),
    h(
      "form",
      { className: "ways-in", onSubmit: submitting(() => tidy(code) && enter(tidy(code))) },
      h(CodeField, { value: code, set: setCode }),
      h("button", { type: "submit" }, msg("Join my class")),
      h(FileButton, { label: msg("Open a lesson file"), take: (file) => open({ file }) }),
    ),
    h(ForTeachers, { lessons, edit }),
    h(Problem, { text: problem }),
    h("ul", null, lessons.map(card)),
  );
}

/** @param {{lessons: Offer[]}} props */
export function Learn({ lessons }) {
  const [state, setState] = React.useState(/** @type {Record<string, any>} */ ({ busy: true }));

  /** @param {Source | null} asked */
  async function open(asked) {
    const { value, problem } = asked ? await ask("open_lesson", asked) : /** @type {any} */ ({});
    const source = value && (asked?.name ? asked : { text: value.text });
    remember("lesson", source ?? null);
    history.replaceState(null, "", source?.name ? `#lesson=${source.name}` : location.pathname);
    setState({ lesson: value, source, problem });
  }

  /** @type {(code: string, handover?: string | null) => void} */
  function enter(code, handover) {
    history.replaceState(null, "", `#room=${code}`);
    setState({ code, handover });
  }

  function edit() {
    history.replaceState(null, "", "#edit");
    setState({ editing: true });
  }

  /** The link stays in the address until it opens, so that a reload can try it again. */
  async function openShared() {
    const { value, problem } = await ask("open_lesson_link", { link: location.hash });
    if (value) open({ text: value });
    else setState({ problem });
  }

  /** Goes where the address points, if anywhere. A room's pass is stored, and taken out of sight. */
  function follow() {
    const read = (/** @type {string} */ key) => links.read(location.hash.slice(1), key) ?? "";
    const [code, name] = [tidy(read("room")), read("lesson")];
    const [editing, shared] = [location.hash === "#edit", location.hash.startsWith("#shared")];
    if (code && read("pass")) kept(`pass.${code}`, read("pass"));
    if (code) enter(code, read("handover"));
    else if (name) open({ name });
    else if (shared) openShared();
    else if (editing) edit();
    return Boolean(code || name || shared || editing);
  }

  React.useEffect(() => {
    const address = location.hash.slice(1);
    workspace.resume(links.read(address, "model") && address);
    if (!follow()) open(recall("lesson"));
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);

  const { lesson, source, code, handover, problem, busy } = state;
  const leave = () => open(null);
  if (code) return h(Student, { key: `${code} ${handover}`, code, handover, leave });
  if (state.editing) {
    const fallback = h(Working, { busy: true, words: msg("Opening the editor…") });
    return h(React.Suspense, { fallback }, h(LessonEditor, { lessons, leave }));
  }
  if (lesson) return h(LessonAlone, { key: lesson.title, lesson, source, leave });
  return h(Lobby, { lessons, open, enter, edit, busy, problem });
}
