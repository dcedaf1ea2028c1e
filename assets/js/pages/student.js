// A student's phone in a room: a name, and then the lesson that the teacher has given.
import { offerText } from "../core/downloads.js";
import { msg } from "../core/messages.js";
import { ask, site } from "../core/server.js";
import { recall, remember } from "../core/session.js";
import { Problem, submitting } from "../widgets/fields.js";
import {
  forgetStudent,
  keepStudent,
  NameField,
  proofOf,
  secretFor,
  studentsOf,
} from "./class-entry.js";
import { LessonSteps, UNSTARTED, verdict } from "./lesson-steps.js";
import { useClass } from "./student-link.js";

const h = React.createElement;
const OFFLINE = msg(
  "The server is not answering. Your work is safe on this device, and will be sent when the server is back.",
);

/** @type {(words: string, onClick: () => unknown, more?: object) => React.ReactNode} */
const button = (words, onClick, more) => h("button", { type: "button", onClick, ...more }, words);

/** @param {{code: string, handover?: string, become: (secret: string) => void}} props */
function Join({ code, handover, become }) {
  const [name, setName] = React.useState(handover ?? "");
  const [problem, setProblem] = React.useState("");
  async function join() {
    const student = secretFor(code, name);
    const reply = await ask("join_class", { ...proofOf(code), student, name });
    if (reply.unreachable) return setProblem(msg("The server is not answering; try again."));
    if (!reply.value) return setProblem(reply.problem);
    keepStudent(code, { name: reply.value.name, secret: student });
    become(student);
  }
  React.useEffect(() => void (handover && join()), []);
  const earlier = studentsOf(code);
  return h(
    "form",
    { className: "turn", onSubmit: submitting(join) },
    earlier.map(({ name, secret }, place) =>
      button(msg("Carry on as {name}", { name }), () => become(secret), {
        key: secret,
        className: place ? "" : "primary",
      }),
    ),
    earlier.length > 0 && h("p", null, msg("Someone else? Give your name.")),
    h(NameField, { value: name, set: setName }),
    h("button", { type: "submit", className: earlier.length ? "" : "primary" }, msg("Join")),
    h(Problem, { text: problem }),
  );
}

/** @param {{view: Record<string, any>, own: import("./student-link.js").Saved}} props */
function Finished({ view: { lesson, met }, own }) {
  const key = () => offerText(lesson.key, ".txt", "answer-key");
  return h(
    React.Fragment,
    null,
    h(
      "p",
      { role: "status", className: own.unsent ? "" : "better" },
      h(
        "strong",
        null,
        own.unsent ? msg("Sending your work…") : msg("✓ Your teacher has your work."),
      ),
    ),
    own.prediction !== null && h("p", null, verdict(lesson, own)),
    !own.unsent &&
      h(
        "p",
        null,
        met
          ? msg("You met the challenge.")
          : msg("You have not met the challenge yet. You can go back to it."),
      ),
    lesson.keysKept && h("p", null, msg("Your teacher is keeping the answers for now.")),
    lesson.explanation &&
      h("p", null, h("strong", null, msg("Our answer.")), " ", lesson.explanation),
    lesson.explanation && h("p", { className: "help" }, msg("Its charts are under Explain.")),
    lesson.key && button(msg("Download the answer key"), key),
    h("a", { href: site("play") }, msg("Play a game, and hand it in")),
  );
}

/** @param {{code: string, student: string, handover?: string, become: (secret: string) => void, leave: () => void}} props */
function InRoom({ code, student, handover, become, leave }) {
  const { view, offline, problem, works, change, sync } = useClass(code, student);
  const own = view?.lesson && works[view.number];
  const removed = Boolean(student && view && !view.gone && !view.name);
  const unsent = Object.values(works).some((work) => work.unsent);
  React.useEffect(() => {
    if (view?.playing && (!unsent || problem)) location.replace(site(`workshop#room=${code}`));
  }, [view?.playing, unsent, problem]);
  React.useEffect(() => {
    if (removed) forgetStudent(code, student);
    else if (view?.name) keepStudent(code, { name: view.name, secret: student });
  }, [removed, view?.name]);

  const again = () =>
    confirm(
      msg(
        "Start this lesson again? Your teacher keeps your first prediction, your finished explanation and a challenge that you have met.",
      ),
    ) && change(view?.number, UNSTARTED);
  const bar = h(
    "div",
    { className: "phone-bar" },
    h("h2", null, view?.name ?? msg("Room {code}", { code })),
    own &&
      button(
        own.stuck ? msg("Help requested") : msg("I'm stuck"),
        () => change(view.number, { stuck: !own.stuck }),
        { "aria-pressed": own.stuck },
      ),
    h(
      "details",
      { className: "menu" },
      h("summary", null, msg("More")),
      h(
        "div",
        { className: "stack" },
        h("p", { className: "help" }, msg("Room {code}", { code })),
        own?.reached > 0 && button(msg("Start again"), again),
        student && button(msg("Change student"), () => become("")),
        button(msg("Leave the room"), leave),
      ),
    ),
  );
  const trouble = h(Problem, {
    text: view?.gone ?? (offline ? OFFLINE : removed ? null : problem),
  });
  const namesake =
    view?.namesake &&
    !own?.reached &&
    h(
      "p",
      { className: "aside", role: "status" },
      msg("Someone else gave that name first, so your teacher sees you as {name}.", {
        name: view.name,
      }),
    );
  if (own) {
    const who = { student, lesson: view.number };
    const steps = {
      key: view.number,
      lesson: view.lesson,
      own,
      change: (/** @type {object} */ changes) => change(view.number, changes),
      async run(/** @type {object} */ fields) {
        const reply = await ask("run_in_class", { ...proofOf(code), ...who, ...fields });
        return reply.unreachable ? { unreachable: true } : reply;
      },
      last: msg("Finish"),
      ending: () => h(Finished, { view, own }),
      onMet: sync,
      notice: namesake,
    };
    return h(LessonSteps, steps, bar, trouble);
  }
  const waiting = h(
    "p",
    { className: "turn", role: "status" },
    msg("You are in. Wait for your teacher to give a lesson."),
  );
  return h(
    "div",
    { className: "player steps", "aria-busy": !view && !offline && !problem },
    bar,
    namesake,
    removed &&
      h(
        "p",
        { className: "aside" },
        msg("Your teacher has removed you, or moved you to another phone."),
      ),
    view && !view.gone && (view.name ? waiting : h(Join, { code, handover, become })),
    trouble,
  );
}

/**
 * A new tab asks who is there, so that the next user of a shared computer is not taken for the last.
 * @param {{code: string, handover?: string, leave: () => void}} props
 */
export function Student({ code, handover, leave }) {
  const first = handover ? { student: "", handover } : { student: recall(`student.${code}`) ?? "" };
  const [who, setWho] = React.useState(first);
  const { student } = who;
  const become = (/** @type {string} */ student) => setWho({ student });
  React.useEffect(() => remember(`student.${code}`, student), [student]);
  return h(InRoom, { key: student, code, ...who, become, leave });
}
