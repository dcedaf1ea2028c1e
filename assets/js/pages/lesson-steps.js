// The steps of a lesson, alone or in a room. A room sends each part of the lesson when it is due.
import { msg, msgIn } from "../core/messages.js";
import { ChoiceField, NumberField, Problem, SwitchField, TextField } from "../widgets/fields.js";
import { finished, SketchPad } from "../widgets/sketch-pad.js";
import { useRun } from "./lesson-run.js";

const h = React.createElement;
const [PREDICT, RUN, CHALLENGE] = [0, 1, 3];
const DRAWN = [null, "run", "explain", "challenge", "challenge"];
const TITLES = [
  msg("Predict"),
  msgIn("a button or a step", "Run"),
  msg("Explain"),
  msg("Challenge"),
];

/** @typedef {Record<string, any>} Lesson As layouts/pages/learn/contents.py sends it. */
/**
 * @typedef {object} Own What a student has done.
 * @property {number} step
 * @property {number} reached The furthest step that is open. Past the first, the prediction is locked.
 * @property {number | null} prediction
 * @property {(number | null)[] | null} sketch
 * @property {Record<string, any>} settings The sliders of the Run step.
 * @property {Record<string, any>} attempt The sliders of the challenge.
 * @property {string} explanation
 * @property {boolean} compared Whether the explanation is finished.
 * @property {boolean} stuck
 */
/** @typedef {(changes: Partial<Own>) => void} Change */
/** @typedef {{lesson: Lesson, own: Own, change: Change}} Props */
/** @typedef {import("./lesson-run.js").Check} Check */

/** @type {Own} */
export const UNSTARTED = {
  step: PREDICT,
  reached: PREDICT,
  prediction: null,
  sketch: null,
  settings: {},
  attempt: {},
  explanation: "",
  compared: false,
  stuck: false,
};

/** @type {(props: Props, words: string, ready?: boolean) => React.ReactNode} */
function next({ own, change }, words, ready = true) {
  const step = own.step + 1;
  const onClick = () => change({ step, reached: Math.max(own.reached, step), stuck: false });
  return h("button", { type: "button", className: "primary", disabled: !ready, onClick }, words);
}

/** @type {(lesson: Lesson, values: Record<string, any>, set: (values: Record<string, any>) => void) => React.ReactNode} */
const sliders = (lesson, values, set) =>
  lesson.fields.map((/** @type {any} */ field) =>
    h(field.slider ? NumberField : SwitchField, {
      ...field,
      key: field.name,
      value: values[field.name] ?? field.value,
      set(/** @type {any} */ given) {
        // As on Explore, the far right of a limit's slider is no limit.
        const unlimited = field.optional && given === String(field.slider[1]);
        set({ ...values, [field.name]: unlimited ? "none" : given });
      },
    }),
  );

/** @param {Props & {line: any}} props */
function Predict(props) {
  const { lesson, own, change, line } = props;
  const locked = own.reached > PREDICT;
  const chosen = !lesson.choices.length || own.prediction !== null;
  const sketch = lesson.sketch && finished(lesson.sketch, own.sketch);
  const lock = h(
    "button",
    {
      type: "button",
      className: "primary",
      disabled: !(chosen && sketch),
      onClick: () => change({ reached: RUN, sketch }),
    },
    msg("Lock in, and see the model's line"),
  );
  const lacking = sketch ? msg("Choose an answer.") : msg("Draw from the dot to the right edge.");
  return h(
    React.Fragment,
    null,
    lesson.choices.length > 0
      ? h(ChoiceField, {
          name: "prediction",
          label: lesson.question,
          options: [...lesson.choices.entries()],
          value: own.prediction,
          disabled: locked,
          set: (/** @type {number} */ prediction) => change({ prediction }),
        })
      : h("p", null, lesson.question),
    lesson.sketch &&
      h(SketchPad, {
        axes: lesson.sketch,
        points: own.sketch,
        set: locked ? null : (points) => change({ sketch: points }),
        model: locked ? line : null,
      }),
    lesson.sketch && !(chosen && sketch) && h("p", { className: "help" }, lacking),
    lesson.sketch && !locked ? lock : next(props, msg("Run the model"), chosen),
  );
}

/** @param {Props} props */
const Run = (props) =>
  h(
    React.Fragment,
    null,
    h("p", null, props.lesson.instructions),
    sliders(props.lesson, props.own.settings, (settings) => props.change({ settings })),
    next(props, msg("Explain what you saw")),
  );

/** A teacher's choice may lack its full stop, and would run into the next sentence. */
const stopped = (/** @type {string} */ words) =>
  /[\p{Sentence_Terminal}…]["'”’)]*\s*$/u.test(words)
    ? words
    : msg("{words}.", { words: words.trimEnd() });

/** What the model says of the prediction, as far as this student may know. */
export function verdict(/** @type {Lesson} */ lesson, /** @type {Own} */ { prediction }) {
  if (prediction === null) return "";
  const choice = stopped(lesson.choices[prediction]);
  if (!lesson.answer) return msg("You predicted: {choice}", { choice });
  const answer = stopped(lesson.choices[lesson.answer - 1]);
  return prediction === lesson.answer - 1
    ? msg("You predicted: {choice} The model agrees.", { choice })
    : msg("You predicted: {choice} The model says: {answer}", { choice, answer });
}

/** @param {Props} props */
function Explain(props) {
  const { lesson, own, change } = props;
  const finish = h(
    "button",
    {
      type: "button",
      disabled: !own.explanation.trim(),
      onClick: () => change({ compared: true }),
    },
    lesson.keysKept ? msg("Finish my explanation") : msg("Finish, and compare with our answer"),
  );
  const ours = lesson.explanation
    ? h("p", null, h("strong", null, msg("Our answer.")), " ", lesson.explanation)
    : lesson.keysKept &&
      h("p", null, msg("Our answer appears here when your teacher releases it."));
  return h(
    React.Fragment,
    null,
    own.prediction !== null && h("p", { className: "aside" }, verdict(lesson, own)),
    own.compared
      ? h(
          "div",
          { className: "written" },
          h("span", null, lesson.why),
          h("blockquote", null, own.explanation),
        )
      : h(TextField, {
          label: lesson.why,
          placeholder: undefined,
          longest: 1500,
          rows: 5,
          value: own.explanation,
          set: (/** @type {string} */ explanation) => change({ explanation }),
        }),
    own.compared ? ours : finish,
    next(props, msg("Take the challenge"), own.compared),
  );
}

/** @param {Props & {checks: Check[], met: boolean, last: string}} props */
function Challenge(props) {
  const { lesson, own, change, checks, met, last } = props;
  const result = (/** @type {Check} */ check) =>
    h(
      "p",
      { key: check.needs, className: check.met ? "better" : "worse" },
      check.met ? "✓ " : "✗ ",
      msg("{needs}. Yours: {result}.", { needs: check.needs, result: check.is }),
    );
  return h(
    React.Fragment,
    null,
    h("p", null, h("strong", null, lesson.challenge)),
    sliders(lesson, own.attempt, (attempt) => change({ attempt })),
    h(
      "div",
      { role: "status" },
      checks.map(result),
      met && h("p", null, h("strong", null, msg("Challenge met."))),
    ),
    next(props, last),
  );
}

/**
 * @param {object} props
 * @param {Lesson} props.lesson
 * @param {Own} props.own
 * @param {Change} props.change
 * @param {import("./lesson-run.js").Runner} props.run
 * @param {string} props.last What the last step is called.
 * @param {(checks: Check[], met: boolean) => React.ReactNode} props.ending The last step.
 * @param {() => void} [props.onMet] In a room: called when the challenge is met.
 * @param {React.ReactNode} [props.notice] It goes above the title.
 * @param {React.ReactNode} [props.children]
 */
export function LessonSteps({ lesson, own, change, run, last, ending, onMet, notice, children }) {
  const { step, reached } = own;
  const ready = reached > PREDICT && Boolean(lesson.fields);
  // A room has the result already, so its last step needs no run.
  const drawn = step <= CHALLENGE || !onMet;
  const settings = step < CHALLENGE ? own.settings : own.attempt;
  const { checks = [], problem, busy } = useRun(run, ready && drawn ? DRAWN[step] : null, settings);
  const met = checks.length > 0 && checks.every((check) => check.met) && !problem;
  const solved = met && !busy && step === CHALLENGE;
  React.useEffect(() => void (solved && onMet?.()), [solved]);
  const first = React.useRef(true);
  const turn = React.useRef(/** @type {HTMLDivElement | null} */ (null));
  React.useEffect(() => {
    // The button that was pressed has gone, and the new step begins at the top.
    if (!first.current) turn.current?.focus({ preventScroll: true });
    if (!first.current) scrollTo(0, 0);
    first.current = false;
  }, [step]);

  const props = { lesson, own, change };
  const bodies = [
    () => h(Predict, { ...props, line: lesson.line }),
    () => h(Run, props),
    () => h(Explain, props),
    () => h(Challenge, { ...props, checks, met, last }),
    () => ending(checks, met),
  ];
  const waiting = () => h("p", { role: "status" }, msg("Sending your prediction…"));
  const tab = (/** @type {string} */ words, /** @type {number} */ to) =>
    h(
      "button",
      {
        key: to,
        type: "button",
        "aria-pressed": to === step,
        disabled: to > reached,
        onClick: () => change({ step: to }),
      },
      words,
    );
  const warning = (/** @type {string} */ problem) =>
    h("p", { key: problem, className: "aside" }, msg("Check this lesson: {problem}", { problem }));
  return h(
    "div",
    { className: "player steps", "aria-busy": busy },
    h(
      "div",
      { className: "briefing" },
      notice,
      h("h2", null, lesson.title),
      step === PREDICT && h("p", null, lesson.introduction),
      lesson.untrue?.map(warning),
      h(
        "div",
        { className: "tabs" },
        h("div", { className: "buttons" }, [...TITLES, last].map(tab)),
      ),
    ),
    h(
      "div",
      { className: "turn", tabIndex: -1, ref: turn },
      (step === PREDICT || ready ? bodies[step] : waiting)(),
    ),
    h(Problem, { text: problem }),
    children,
  );
}
