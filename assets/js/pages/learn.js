// Learn. A student's answers stay in this tab until they are downloaded or sent to a room.
import { offerText } from "../core/downloads.js";
import { ChoiceField, NumberField, Problem, SwitchField, TextField, submitting } from "../widgets/fields.js";
import * as links from "../core/link.js";
import { kept, newSecret, tidy } from "./room.js";
import { ask } from "../core/server.js";
import { recall, remember } from "../core/session.js";
import { chosenFile } from "../widgets/toolbar.js";
import * as work from "../core/work.js";
import * as workspace from "../core/workspace.js";

const h = React.createElement;
const STEPS = ["Predict", "Run", "Explain", "Challenge", "Hand in"];

/** Runs the lesson's model, one request at a time and then the latest settings. */
function useRun(source, settings, wanted) {
  const [state, setState] = React.useState({});
  const queue = React.useRef({ busy: false, next: null, live: true });
  React.useEffect(() => () => void (queue.current.live = false), []);
  React.useEffect(() => {
    if (!wanted) return work.show(null);
    const line = queue.current;
    line.next = Object.fromEntries(Object.entries(settings).map(([name, value]) => [`set.${name}`, value]));
    if (line.busy) return;
    (async () => {
      line.busy = true;
      setState((now) => ({ ...now, busy: true }));
      while (line.next && line.live) {
        const fields = line.next;
        line.next = null;
        const { value, problem } = await ask("run_lesson", { ...source, ...fields });
        if (value && line.live) work.show(value.report);
        setState((now) => ({ checks: value?.checks ?? now.checks, problem, busy: Boolean(line.next) }));
      }
      line.busy = false;
    })();
  }, [JSON.stringify(settings), wanted]);
  return state;
}

function HandIn({ answers }) {
  const [name, setName] = React.useState(recall("student") ?? "");
  const [code, setCode] = React.useState(recall("room")?.code ?? "");
  const [said, say] = React.useState({});
  React.useEffect(() => remember("student", name), [name]);
  const written = Object.entries({ name, ...answers }).map(([key, text]) => `${key[0].toUpperCase()}${key.slice(1)}: ${text}`).join("\n\n");
  async function send() {
    // It tells this student from another of the same name.
    if (!recall("student-secret")) remember("student-secret", newSecret());
    const room = tidy(code);
    const proofs = { student: recall("student-secret"), secret: kept(`team.${room}`), pass: kept(`pass.${room}`) };
    say(await ask("send_answers", { ...answers, name, code, ...proofs }));
  }
  return h(
    "form",
    { className: "stack", onSubmit: submitting(send) },
    h(TextField, { label: "Your name", longest: 40, rows: 1, value: name, set: setName }),
    h("button", { type: "button", onClick: () => offerText(`${written}\n`, ".txt", "my-answers") }, "Download my answers"),
    h(TextField, { label: "Your teacher's room code", longest: 12, rows: 1, value: code, set: setCode }),
    h("button", { className: "primary" }, "Send them to the room"),
    h("p", { role: "status", className: "better" }, said.value && "✓ Your teacher has them."),
    h(Problem, { text: said.problem }),
  );
}

function Lesson({ lesson, source, leave }) {
  const key = `lesson.${lesson.title}`;
  const [own, setOwn] = React.useState(() => recall(key) ?? { step: 0, reached: 0, settings: {}, explanation: "" });
  const change = (changes) => setOwn((now) => ({ ...now, ...changes }));
  React.useEffect(() => remember(key, own), [own]);
  const { step, reached, settings, prediction, explanation, compared } = own;
  const { checks = [], problem, busy } = useRun(source, settings, reached > 0);
  const met = checks.length > 0 && checks.every((check) => check.met) && !problem;
  const value = (field) => settings[field.name] ?? field.value;
  // As on Explore, the far right of a limit's slider is no limit.
  const read = (field, given) => (field.optional && given === String(field.slider[1]) ? "none" : given);
  const sliders = lesson.fields.map((field) =>
    h(field.slider ? NumberField : SwitchField, { ...field, key: field.name, value: value(field), set: (given) => change({ settings: { ...settings, [field.name]: read(field, given) } }) }));
  const next = (words, ready = true) => h("button", { className: "primary", disabled: !ready, onClick: () => change({ step: step + 1, reached: Math.max(reached, step + 1) }) }, words);
  const right = prediction === lesson.answer - 1;
  const answers = {
    lesson: lesson.title,
    prediction: `${lesson.choices[prediction]} (${right ? "right" : "not right"})`,
    explanation,
    settings: lesson.fields.map((field) => `${field.label} ${value(field)}`).join(", "),
    challenge: `${met ? "Met" : "Not met"}. ${checks.map((check) => `${check.needs}: ${check.is}`).join("; ")}`,
  };
  const verdict = `You predicted: ${lesson.choices[prediction]} ${right ? "The model agrees." : `The model says: ${lesson.choices[lesson.answer - 1]}`}`;
  const bodies = [
    [h(ChoiceField, { name: "prediction", label: lesson.question, options: lesson.choices.map((words, index) => [index, words]), value: prediction, disabled: reached > 0, set: (index) => change({ prediction: index }) }), next("Run the model", prediction !== undefined)],
    [h("p", null, lesson.instructions), ...sliders, next("Explain what you saw")],
    [
      h("p", { className: "aside" }, verdict),
      h(TextField, { label: lesson.why, longest: 1500, rows: 5, value: explanation, set: (text) => compared || change({ explanation: text }) }),
      compared ? h("p", null, h("strong", null, "Our answer. "), lesson.explanation) : h("button", { disabled: !explanation.trim(), onClick: () => change({ compared: true }) }, "Finish, and compare with our answer"),
      next("Take the challenge", Boolean(compared)),
    ],
    [
      h("p", null, h("strong", null, lesson.challenge)), ...sliders,
      h("div", { role: "status" }, checks.map((check) => h("p", { key: check.needs, className: check.met ? "better" : "worse" }, `${check.met ? "✓" : "✗"} ${check.needs}. Yours: ${check.is}.`)), met && h("p", null, h("strong", null, "Challenge met."))),
      next("Hand in"),
    ],
    [h(HandIn, { answers })],
  ];
  const tab = (words, index) => h("button", { key: words, "aria-pressed": index === step, disabled: index > reached, onClick: () => change({ step: index }) }, words);
  return h(
    "div",
    { className: "player steps", "aria-busy": Boolean(busy) },
    h("div", { className: "briefing" }, h("h2", null, lesson.title), step === 0 && h("p", null, lesson.introduction), lesson.untrue.map((text) => h("p", { key: text, className: "aside" }, `Check this lesson: ${text}`)), h("div", { className: "tabs" }, h("div", { className: "buttons" }, STEPS.map(tab)))),
    h("div", { className: "turn" }, ...bodies[step]),
    h(Problem, { text: problem }),
    h("button", { className: "leave", onClick: leave }, "All lessons"),
  );
}

export function Learn({ lessons }) {
  const [{ lesson, source, problem, busy }, setState] = React.useState({ busy: true });
  const chooser = React.useRef(null);

  async function open(asked) {
    const { value, problem } = asked ? await ask("open_lesson", asked) : {};
    const source = value && (asked.name ? asked : { text: value.text });
    remember("lesson", source ?? null);
    history.replaceState(null, "", source?.name ? `#lesson=${source.name}` : location.pathname);
    setState({ lesson: value, source, problem });
    if (!value) work.show(null);
  }

  React.useEffect(() => {
    const address = () => location.hash.slice(1);
    const named = () => links.read(address(), "lesson") && { name: links.read(address(), "lesson") };
    workspace.resume(links.read(address(), "model") && address());
    open(named() || recall("lesson"));
    addEventListener("hashchange", () => named() && open(named()));
  }, []);

  if (lesson) return h(Lesson, { key: lesson.title, lesson, source, leave: () => open(null) });
  const save = (name, part, ending) => async () => {
    const { value, problem } = await ask("open_lesson", { name });
    if (value) offerText(value[part], ending, name);
    else setState({ problem });
  };
  const card = ({ name, title, minutes, introduction }) =>
    h("li", { key: name }, h("h3", null, title), h("p", null, introduction), h("button", { className: "primary", "aria-label": `Start ${title}`, onClick: () => open({ name }) }, `Start (${minutes} minutes)`));
  const forTeachers = ({ name, title }) =>
    h("p", { key: name, className: "row" }, h("span", null, title), h("button", { "aria-label": `Answer key of ${title}`, onClick: save(name, "key", "-key.txt") }, "Answer key"), h("button", { "aria-label": `File of ${title}`, onClick: save(name, "text", ".toml") }, "File to edit"));
  function onChange(event) {
    const file = chosenFile(event);
    if (file) open({ file });
  }
  return h(
    "div",
    { className: "lobby steps", "aria-busy": Boolean(busy) },
    h("h2", null, "Learn"),
    h("p", null, "Predict what a model will do, run it, explain what you saw, and take a challenge."),
    h("p", null, h("button", { onClick: () => chooser.current.click() }, "Open a lesson file"), h("input", { ref: chooser, type: "file", hidden: true, onChange })),
    h(Problem, { text: problem }),
    h("ul", null, lessons.map(card)),
    h("details", { className: "fold teachers" }, h("summary", null, "For teachers"), h("div", { className: "stack" }, h("p", null, "Create a room under Workshop, and students can send their answers to its code."), lessons.map(forTeachers))),
  );
}
