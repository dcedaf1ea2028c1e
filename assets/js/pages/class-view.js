// The class, in its teacher's console: who is on which step, who is stuck, and their answers.
import { fromBase64, offer, offerText } from "../core/downloads.js";
import { msg, plural } from "../core/messages.js";
import { ask } from "../core/server.js";
import { Problem } from "../widgets/fields.js";
import { Answers } from "./class-answers.js";
import { Act, Fold, help } from "./console-parts.js";
import { FileButton, KeepKeys } from "./give-lesson.js";
import { kept } from "./room.js";

const h = React.createElement;
const [POLL_MS, IDLE_POLL_MS] = [2500, 10000];

/** @typedef {import("./class-answers.js").Class} Class */
/** @typedef {import("./class-answers.js").Send} Send */
/** @typedef {import("./class-answers.js").Props} Props */

/** @type {(code: string, lesson: string | undefined) => {shown?: Class, problem?: string, send: Send}} */
function useClassroom(code, lesson) {
  const [shown, show] = React.useState(/** @type {Class | undefined} */ (undefined));
  const [problem, setProblem] = React.useState(undefined);
  const order = React.useRef({ asked: 0, shown: 0 });
  /** @type {Send} */
  async function send(route, fields) {
    const mine = ++order.current.asked;
    const reply = await ask(route, { code, secret: kept(`facilitator.${code}`), ...fields });
    // The console itself says when the server is not answering.
    if (route !== "see_class") setProblem(reply.problem);
    if (reply.value?.students && mine > order.current.shown) {
      order.current.shown = mine;
      show(reply.value);
    }
    return reply.value;
  }
  React.useEffect(() => {
    let timer = 0;
    async function poll() {
      await send("see_class");
      if (timer >= 0) timer = setTimeout(poll, lesson ? POLL_MS : IDLE_POLL_MS);
    }
    poll();
    return () => {
      clearTimeout(timer);
      timer = -1;
    };
  }, [code, lesson]);
  return { shown, problem, send };
}

/** @param {Props & {warning: string | false}} props */
function Give({ shown, send, warning }) {
  const [name, choose] = React.useState(shown.offered[0]?.[0] ?? "");
  const [keep, setKeep] = React.useState(false);
  const give = (/** @type {object} */ source) =>
    (!warning || confirm(warning)) && send("give_lesson", { ...source, keep });
  const earlier = (/** @type {string} */ title, /** @type {number} */ value) =>
    value !== shown.number &&
    h(Act, {
      key: value,
      label: msg("Go back to “{title}”", { title }),
      warning,
      act: () => send("control_class", { action: "resume", value }),
    });
  return h(
    Fold,
    { title: shown.given.length ? msg("Give another lesson") : msg("Give a lesson") },
    h(
      "select",
      {
        "aria-label": msg("Lesson"),
        value: name,
        onChange: (/** @type {{target: HTMLSelectElement}} */ { target }) => choose(target.value),
      },
      shown.offered.map((/** @type {string[]} */ [key, title]) =>
        h("option", { key, value: key }, title),
      ),
    ),
    h(KeepKeys, { value: keep, set: setKeep }),
    h(
      "div",
      { className: "row" },
      h(Act, { label: msg("Give this lesson"), act: () => give({ name }) }),
      h(FileButton, { label: msg("Give a lesson file"), take: (file) => give({ file }) }),
    ),
    shown.given.map(earlier),
  );
}

/** @param {{shown: Class}} props */
function StepCounts({ shown: { students, steps, stuckRule } }) {
  /** @type {any[]} */
  const stuck = students.filter((/** @type {any} */ one) => one.stuck);
  /** @type {(title: string, isHere: (student: any) => boolean, always?: boolean) => React.ReactNode} */
  const row = (title, isHere, always = true) => {
    /** @type {any[]} */
    const here = students.filter(isHere);
    if (!always && !here.length) return null;
    const style = { "--share": here.length / Math.max(1, students.length) };
    return h(
      "li",
      { key: title, style },
      h("strong", null, title),
      h("span", { className: "count" }, here.length),
      h("span", { className: "names" }, here.map((one) => one.name).join(", ")),
    );
  };
  return h(
    React.Fragment,
    null,
    h(
      "p",
      null,
      plural("{count} student has joined.", "{count} students have joined.", students.length),
    ),
    h(
      "div",
      { className: "stuck", role: "status" },
      stuck.length > 0 && h("strong", null, msg("Stuck: {number}", { number: stuck.length })),
      stuck.length > 0 &&
        h(
          "ul",
          { tabIndex: 0 },
          stuck.map(({ id, name, step, stuck: why }) =>
            h("li", { key: id }, msg("{name} ({step}): {why}", { name, step: steps[step], why })),
          ),
        ),
    ),
    h(
      "ol",
      { className: "progress" },
      row(msg("Not opened"), ({ step }) => step === undefined, false),
      // A student who has locked in stays on the first step, to see the model's line.
      row(msg("Yet to predict"), ({ step, predicted }) => step === 0 && !predicted),
      row(msg("Predicted"), ({ step, predicted }) => step === 0 && predicted),
      steps.map(
        (/** @type {string} */ title, /** @type {number} */ at) =>
          at > 0 && row(title, ({ step }) => step === at),
      ),
    ),
    help(stuckRule),
  );
}

/** It goes beside the console, where there is room for a whole class. @param {Props} props */
function LiveView({ shown, send }) {
  const pane = document.getElementById("class-pane");
  const content = h(
    "section",
    { className: "class-view live stack" },
    h("h2", null, shown.given[shown.number]),
    !shown.students.length &&
      h(
        "p",
        null,
        msg(
          "Open the projector view, and put it on the big screen. Students join with its code, and appear here.",
        ),
      ),
    h(StepCounts, { shown }),
    h(Answers, { shown, send }),
  );
  return pane ? /** @type {any} */ (globalThis).ReactDOM.createPortal(content, pane) : content;
}

/** @param {Props} props */
function Keys({ shown, send }) {
  const value = shown.number;
  async function download() {
    const key = await send("class_key", { value });
    if (key) offerText(key, ".txt", "answer-key");
  }
  const release = () => send("control_class", { action: "release", value });
  return h(
    React.Fragment,
    null,
    shown.keysKept && h(Act, { label: msg("Release the answers"), act: release }),
    shown.keysKept && help(shown.aboutKeys),
    h(
      Fold,
      { title: msg("The answer key") },
      !shown.keysKept && help(shown.aboutKeys),
      h(Act, { label: msg("Download the answer key"), act: download }),
    ),
  );
}

/** @param {{view: Record<string, any>}} props */
export function ClassView({ view }) {
  const { shown, problem, send } = useClassroom(view.code, view.lesson);
  if (!shown) return null;
  const teaching = shown.number !== null;
  async function download() {
    const book = await send("download_marks", { offset: -new Date().getTimezoneOffset() });
    if (book) offer(fromBase64(book), ".xlsx", `marks-${view.code}`);
  }
  const end = () => send("control_class", { action: "end", value: shown.number });
  const warning =
    !teaching &&
    Boolean(view.heading) &&
    !view.over &&
    msg(
      "Take the phones away from the activity that is running? It stays as it is until you end the lesson.",
    );
  return h(
    "div",
    { className: "class-view stack" },
    teaching && h(LiveView, { shown, send }),
    teaching && h(Keys, { shown, send }),
    !teaching &&
      shown.students.length > 0 &&
      h(Fold, { title: msg("Students") }, h(Answers, { shown, send })),
    h(
      "div",
      { className: "row" },
      shown.students.length > 0 && h(Act, { label: msg("Download the marks"), act: download }),
      teaching && h(Act, { label: msg("End the lesson"), act: end }),
    ),
    h(Give, { key: shown.number, shown, send, warning }),
    h(Problem, { text: problem }),
  );
}
