// A lesson with no room. The answers stay in this tab until they are downloaded or sent to one.
import { offerText } from "../core/downloads.js";
import { msg } from "../core/messages.js";
import { ask } from "../core/server.js";
import { recall, remember } from "../core/session.js";
import { Problem, submitting } from "../widgets/fields.js";
import { CodeField, NameField } from "./class-entry.js";
import { LessonSteps, UNSTARTED } from "./lesson-steps.js";
import { kept, newSecret, tidy } from "./room.js";

const h = React.createElement;
const RETRY_MS = 3000;

/** @typedef {import("./lesson-steps.js").Lesson} Lesson */
/** @typedef {import("./lesson-steps.js").Own} Own */
/** @typedef {import("./lesson-run.js").Check} Check */

/** @type {(lesson: Lesson, own: Own, checks: Check[], met: boolean) => Record<string, string>} */
function answersOf(lesson, { prediction, explanation, attempt }, checks, met) {
  const choice = lesson.choices[prediction ?? -1];
  const right = prediction === lesson.answer - 1;
  const marked = right
    ? msg("{choice} (right)", { choice })
    : msg("{choice} (not right)", { choice });
  const results = checks.map((check) => `${check.needs}: ${check.is}`).join("; ");
  const setting = (/** @type {any} */ field) =>
    `${field.label} ${attempt[field.name] ?? field.value}`;
  return {
    lesson: lesson.title,
    prediction: choice ? marked : msg("A sketch"),
    explanation,
    settings: lesson.fields.map(setting).join(", "),
    challenge: met ? msg("Met. {results}", { results }) : msg("Not met. {results}", { results }),
  };
}

/** @param {{answers: Record<string, string>}} props */
function HandIn({ answers }) {
  const [name, setName] = React.useState(recall("student") ?? "");
  const [code, setCode] = React.useState(recall("room")?.code ?? "");
  const [said, say] = React.useState(/** @type {import("./lesson-run.js").Reply} */ ({}));
  React.useEffect(() => remember("student", name), [name]);
  const written = [
    msg("Name: {name}", { name }),
    msg("Lesson: {lesson}", answers),
    msg("Prediction: {prediction}", answers),
    msg("Explanation: {explanation}", answers),
    msg("Settings: {settings}", answers),
    msg("Challenge: {challenge}", answers),
  ].join("\n\n");
  async function send() {
    // It tells this student from another of the same name.
    if (!recall("student-secret")) remember("student-secret", newSecret());
    const room = tidy(code);
    const proofs = {
      student: recall("student-secret"),
      secret: kept(`team.${room}`),
      pass: kept(`pass.${room}`),
    };
    say(await ask("send_answers", { ...answers, name, code, ...proofs }));
  }
  const download = () => offerText(`${written}\n`, ".txt", "my-answers");
  return h(
    "form",
    { className: "stack", onSubmit: submitting(send) },
    h(NameField, { value: name, set: setName }),
    h("button", { type: "button", onClick: download }, msg("Download my answers")),
    h(CodeField, { value: code, set: setCode }),
    h("button", { type: "submit", className: "primary" }, msg("Send them to the room")),
    h("p", { role: "status", className: "better" }, said.value && msg("✓ Your teacher has them.")),
    h(Problem, { text: said.problem }),
  );
}

/** The model's line is asked for only once the sketch is locked. */
function useModelLine(/** @type {object} */ source, /** @type {boolean} */ wanted) {
  const [line, setLine] = React.useState(null);
  React.useEffect(() => {
    let timer = 0;
    async function fetchLine() {
      const { value, unreachable } = await ask("model_line", source);
      if (unreachable && timer >= 0) timer = setTimeout(fetchLine, RETRY_MS);
      setLine(value);
    }
    if (wanted) fetchLine();
    return () => {
      clearTimeout(timer);
      timer = -1;
    };
  }, [wanted]);
  return line;
}

/** Work on another version of a lesson may not fit this one. */
const shapeOf = (/** @type {Lesson} */ lesson) =>
  JSON.stringify([
    lesson.choices.length,
    lesson.sketch?.x.length,
    lesson.fields.map((/** @type {any} */ field) => field.name),
  ]);

/**
 * @param {object} props
 * @param {Lesson} props.lesson As `open_lesson` gives it.
 * @param {{name?: string, text?: string}} props.source
 * @param {() => void} props.leave
 * @param {string} [props.leaving] What the button that leaves says.
 */
export function LessonAlone({ lesson, source, leave, leaving = msg("All lessons") }) {
  const key = `lesson.${source.name ?? lesson.title}.${shapeOf(lesson)}`;
  const [own, setOwn] = React.useState(() => /** @type {Own} */ ({ ...UNSTARTED, ...recall(key) }));
  React.useEffect(() => remember(key, own), [own]);
  const line = useModelLine(source, Boolean(lesson.sketch) && own.reached > 0);
  const again = () =>
    confirm(msg("Clear your answers to this lesson, and start again?")) && setOwn(UNSTARTED);
  return h(
    LessonSteps,
    {
      lesson: { ...lesson, line },
      own,
      change: (changes) => setOwn((now) => ({ ...now, ...changes })),
      run: (fields) => ask("run_lesson", { ...source, ...fields }),
      last: msg("Hand in"),
      ending: (checks, met) => h(HandIn, { answers: answersOf(lesson, own, checks, met) }),
    },
    h(
      "div",
      { className: "leave row" },
      h("button", { type: "button", onClick: leave }, leaving),
      own.reached > 0 && h("button", { type: "button", onClick: again }, msg("Start again")),
    ),
  );
}
