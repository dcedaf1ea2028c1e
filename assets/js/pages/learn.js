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
import { msg, msgIn, plural } from "../core/messages.js";

const h = React.createElement;
const STEPS = [msg("Predict"), msgIn("a button or a step", "Run"), msg("Explain"), msg("Challenge"), msg("Hand in")];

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
    const proofs = { student: recall("student-secret"), secret: kept(`team.${room}`), pass: kept(`pass.${room}`) };
    say(await ask("send_answers", { ...answers, name, code, ...proofs }));
  }
  return h(
    "form",
    { className: "stack", onSubmit: submitting(send) },
    h(TextField, { label: msg("Your name"), longest: 40, rows: 1, value: name, set: setName }),
    h("button", { type: "button", onClick: () => offerText(`${written}\n`, ".txt", "my-answers") }, msg("Download my answers")),
    h(TextField, { label: msg("Your teacher's room code"), longest: 12, rows: 1, value: code, set: setCode }),
    h("button", { className: "primary" }, msg("Send them to the room")),
    h("p", { role: "status", className: "better" }, said.value && msg("✓ Your teacher has them.")),
    h(Problem, { text: said.problem }),
  );
}

function Lesson({ lesson, source, leave }) {
  const key = `lesson.${source.name ?? lesson.title}`;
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
  const [choice, answer] = [lesson.choices[prediction], lesson.choices[lesson.answer - 1]];
  const results = checks.map((check) => `${check.needs}: ${check.is}`).join("; ");
  const answers = {
    lesson: lesson.title,
    prediction: right ? msg("{choice} (right)", { choice }) : msg("{choice} (not right)", { choice }),
    explanation,
    settings: lesson.fields.map((field) => `${field.label} ${value(field)}`).join(", "),
    challenge: met ? msg("Met. {results}", { results }) : msg("Not met. {results}", { results }),
  };
  const verdict = right ? msg("You predicted: {choice} The model agrees.", { choice }) : msg("You predicted: {choice} The model says: {answer}", { choice, answer });
  const bodies = [
    [h(ChoiceField, { name: "prediction", label: lesson.question, options: lesson.choices.map((words, index) => [index, words]), value: prediction, disabled: reached > 0, set: (index) => change({ prediction: index }) }), next(msg("Run the model"), prediction !== undefined)],
    [h("p", null, lesson.instructions), ...sliders, next(msg("Explain what you saw"))],
    [
      h("p", { className: "aside" }, verdict),
      h(TextField, { label: lesson.why, longest: 1500, rows: 5, value: explanation, set: (text) => compared || change({ explanation: text }) }),
      compared ? h("p", null, h("strong", null, msg("Our answer.")), " ", lesson.explanation) : h("button", { disabled: !explanation.trim(), onClick: () => change({ compared: true }) }, msg("Finish, and compare with our answer")),
      next(msg("Take the challenge"), Boolean(compared)),
    ],
    [
      h("p", null, h("strong", null, lesson.challenge)), ...sliders,
      h("div", { role: "status" }, checks.map((check) => h("p", { key: check.needs, className: check.met ? "better" : "worse" }, check.met ? "✓ " : "✗ ", msg("{needs}. Yours: {result}.", { needs: check.needs, result: check.is }))), met && h("p", null, h("strong", null, msg("Challenge met.")))),
      next(msg("Hand in")),
    ],
    [h(HandIn, { answers })],
  ];
  const tab = (words, index) => h("button", { key: words, "aria-pressed": index === step, disabled: index > reached, onClick: () => change({ step: index }) }, words);
  return h(
    "div",
    { className: "player steps", "aria-busy": Boolean(busy) },
    h("div", { className: "briefing" }, h("h2", null, lesson.title), step === 0 && h("p", null, lesson.introduction), lesson.untrue.map((text) => h("p", { key: text, className: "aside" }, msg("Check this lesson: {problem}", { problem: text }))), h("div", { className: "tabs" }, h("div", { className: "buttons" }, STEPS.map(tab)))),
    h("div", { className: "turn" }, ...bodies[step]),
    h(Problem, { text: problem }),
    h("button", { className: "leave", onClick: leave }, msg("All lessons")),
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
    h("li", { key: name }, h("h3", null, title), h("p", null, introduction), h("button", { className: "primary", "aria-label": msg("Start {title}", { title }), onClick: () => open({ name }) }, plural("Start ({count} minute)", "Start ({count} minutes)", minutes)));
  const forTeachers = ({ name, title }) =>
    h("p", { key: name, className: "row" }, h("span", null, title), h("button", { "aria-label": msg("Answer key of {title}", { title }), onClick: save(name, "key", "-key.txt") }, msg("Answer key")), h("button", { "aria-label": msg("File of {title}", { title }), onClick: save(name, "text", ".toml") }, msg("File to edit")));
  function onChange(event) {
    const file = chosenFile(event);
    if (file) open({ file });
  }
  return h(
    "div",
    { className: "lobby steps", "aria-busy": Boolean(busy) },
    h("h2", null, msg("Learn")),
    h("p", null, msg("Predict what a model will do, run it, explain what you saw, and take a challenge.")),
    h("p", null, h("button", { onClick: () => chooser.current.click() }, msg("Open a lesson file")), h("input", { ref: chooser, type: "file", hidden: true, onChange })),
    h(Problem, { text: problem }),
    h("ul", null, lessons.map(card)),
    h("details", { className: "fold teachers" }, h("summary", null, msg("For teachers")), h("div", { className: "stack" }, h("p", null, msg("Create a room under Workshop, and students can send their answers to its code.")), lessons.map(forTeachers))),
  );
}
