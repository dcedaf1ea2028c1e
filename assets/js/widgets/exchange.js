// The Workspace component: passes settled scenarios to Dash callbacks, and their replies back.
import * as links from "../core/link.js";
import { isUp, UNREACHABLE } from "../core/server.js";
import * as workspace from "../core/workspace.js";
import { Working } from "../core/working.js";
import { msg } from "../core/messages.js";

const h = React.createElement;
const FIRST_WAIT_MS = 6000;
const NO_RESULT =
  msg("The server is running, but has not drawn this: it is busy, or it hit an error. Your scenario is safe in the address bar; wait, or use Undo.");

/** Sends until `answered`: Dash drops a failed callback in silence. Returns a way to stop. */
function insist(send, answered) {
  let timer;
  function attempt(count) {
    if (count && answered()) return;
    if (count) isUp().then((up) => answered() || workspace.notify(up ? NO_RESULT : UNREACHABLE, true));
    send(count);
    timer = setTimeout(attempt, FIRST_WAIT_MS * 2 ** Math.min(count, 3), count + 1);
  }
  function reconnected() {
    clearTimeout(timer);
    attempt(1);
  }
  attempt(0);
  addEventListener("online", reconnected);
  return () => {
    clearTimeout(timer);
    removeEventListener("online", reconnected);
  };
}

export function Workspace({ opening, staged, reply, setProps }) {
  const model = workspace.use(({ link }) => links.modelOf(link));
  const settled = workspace.use((state) => state.settled);
  const notice = workspace.use((state) => state.notice);
  const asides = workspace.use((state) => state.reply?.asides);
  const unanswered = workspace.use(({ answered, settled }) => answered < settled || !settled);
  const answers = React.useRef({});
  answers.current = { staged, revision: reply?.revision };

  React.useEffect(() => void workspace.start(opening), []);

  React.useEffect(() => {
    if (!model) return;
    return insist((attempt) => setProps({ stage: { model, attempt } }), () => answers.current.staged === model);
  }, [model]);

  React.useEffect(() => {
    if (!settled) return;
    const { link, pins, view } = workspace.current();
    const send = (attempt) => setProps({ request: { link, pins, view, revision: settled, attempt } });
    return insist(send, () => answers.current.revision >= settled);
  }, [settled]);

  React.useEffect(() => {
    if (!reply) return;
    const { revision, untilAnswered } = workspace.current();
    if (untilAnswered) workspace.notify(null);
    workspace.update({ answered: reply.revision });
    if (reply.revision !== revision && !(reply.follows && workspace.isSliding())) return;
    if (reply.problem) workspace.notify(msg("{problem} Use Undo or Reset.", { problem: reply.problem }));
    else workspace.update({ reply });
  }, [reply]);

  const dismiss = h("button", { onClick: () => workspace.notify(null) }, msg("Dismiss"));
  return h(
    "div",
    { className: "notices" },
    h("div", { role: "alert" }, notice && h("p", { className: "notice" }, h("span", null, notice), dismiss)),
    h("div", { role: "status" }, asides?.map((text) => h("p", { className: "aside", key: text }, text))),
    h(Working, { busy: unanswered && !notice, className: "afloat" }),
  );
}
