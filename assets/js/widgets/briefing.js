// The Briefing button and its form. The author's words last as long as the tab.
import { fileName, fromBase64, offer } from "../core/downloads.js";
import { Problem, TextField, submitting } from "./fields.js";
import { QuestionChoice } from "./question.js";
import { ask } from "../core/server.js";
import { recall, remember } from "../core/session.js";
import { watch } from "../core/work.js";
import { Working } from "../core/working.js";
import { msg, plural } from "../core/messages.js";

const h = React.createElement;
const FIELDS = [["title", msg("Title"), 1], ["question", msg("The question it answers"), 1], ["notes", msg("Your own notes"), 4]];

/** Keeps the words of a briefing that was opened, so that it can be made again. */
export function reopened({ reopened, link, words: { account, ...words } }) {
  if (!reopened) return;
  remember("briefing", words);
  remember("briefing.account", { link, account });
}

function useMaking() {
  const [status, setStatus] = React.useState({});
  const latest = React.useRef({});

  function stop() {
    if (latest.current.job && !latest.current.files) ask("cancel_job", { job: latest.current.job });
    latest.current = {};
    setStatus({});
  }

  /** Resolves to the files, or to nothing if it failed or was stopped. */
  async function make(what) {
    const request = JSON.stringify({ analysis: "briefing", ...what });
    if (latest.current.request === request && latest.current.files) return latest.current.files;
    const mine = (latest.current = { request });
    const wanted = () => latest.current === mine;
    function tell({ report, ...news }) {
      if (!wanted()) return;
      mine.files = report && JSON.parse(report);
      const page = report && URL.createObjectURL(new Blob([mine.files.html], { type: "text/html" }));
      setStatus({ ...news, page });
    }
    tell({ state: "waiting" });
    const { value, problem } = await ask("analyse", { request, start: "yes" });
    if (problem) return tell({ state: "failed", problem });
    mine.job = value.job;
    if (!wanted()) ask("cancel_job", { job: mine.job });
    await watch(mine.job, wanted, tell);
    return mine.files;
  }

  React.useEffect(() => stop, []);
  return { status, make, stop };
}

/** The switch, and a warning while it asks another question than the charts behind it do. */
function Asked({ questions: { year, charts_now }, now, onChange }) {
  const differs = now
    ? msg("This briefing keeps history as it was and starts each policy in {year}, so its figures are not those on your charts.", { year })
    : msg("This briefing has each policy act from a past year, so its figures are not those on your charts.");
  return h(React.Fragment, null, h(QuestionChoice, { now, year, onChange }), now !== charts_now && h("p", { className: "caveat" }, differs));
}

function Form({ draft, tip, close }) {
  const { questions, left_out } = draft;
  const [now, setNow] = React.useState(questions?.begins_now);
  const { link, names, words: suggested, usual, longest } = questions?.[now ? "now" : "past"] ?? draft;
  const [words, setWords] = React.useState(() => ({ title: suggested.title, question: "", notes: "", ...recall("briefing") }));
  const { status, make, stop } = useMaking();
  const busy = ["waiting", "running"].includes(status.state);

  const set = (key) => (text) => {
    stop();
    remember("briefing", { ...recall("briefing"), [key]: text });
    setWords({ ...words, [key]: text });
  };
  function choose(startsNow) {
    stop();
    setNow(startsNow);
  }
  async function download(kind) {
    const earlier = recall("briefing.account");
    const account = suggested.account ?? (earlier?.link === link ? earlier.account : null);
    const files = await make({ link, words: { ...words, account } });
    if (!files) return;
    const content = kind === "html" ? new Blob([files.html], { type: "text/html" }) : fromBase64(files.xlsx);
    offer(content, `.${kind}`, fileName(words.title) || "briefing");
  }
  return h(
    "form",
    { className: "stack paper", onSubmit: submitting(() => download("html")) },
    questions && h(Asked, { questions, now, onChange: choose }),
    h("p", { className: "help" }, msg("Two to four pages to print or send: findings, risks and the model's limits, for:")),
    h("ol", { type: "A" }, names.map((name, place) => h("li", { key: place }, name))),
    names.length === 1 && h("p", { className: "caveat" }, msg("This is the baseline alone. To set options against it, change a lever first.")),
    names.length === 2 && tip && h("p", { className: "help" }, tip),
    left_out > 0 && h("p", { className: "caveat" }, plural("A briefing holds {most} options, so {count} on the charts will be left out.", "A briefing holds {most} options, so {count} on the charts will be left out.", left_out, { most: names.length })),
    FIELDS.map(([key, label, rows]) => h(TextField, { key, label, rows, placeholder: usual[key], longest: longest[key], value: words[key], set: set(key) })),
    h(
      "div",
      { className: "buttons" },
      h("button", { className: "primary", disabled: busy }, msg("Download the briefing")),
      h("button", { type: "button", disabled: busy, onClick: () => download("xlsx") }, msg("Download the workbook")),
      h("button", { type: "button", onClick: close }, busy ? msg("Cancel") : msg("Close")),
    ),
    h(
      "div",
      { role: "status" },
      busy && h("progress", { value: status.state === "running" ? status.progress : undefined, "aria-label": msg("Progress") }),
      status.page && h("a", { href: status.page, target: "_blank" }, msg("Open it here, to read or print")),
    ),
    h(Problem, { text: status.problem }),
  );
}

/** `draft` asks the server what the briefing would be about; `tip` says how to add options. */
export function BriefingButton({ draft, tip, ...button }) {
  const [answer, setAnswer] = React.useState(null);
  const [busy, setBusy] = React.useState(false);
  const dialog = React.useRef(null);
  async function begin() {
    setBusy(true);
    setAnswer(await draft());
    setBusy(false);
  }
  React.useEffect(() => void (answer && !dialog.current.open && dialog.current.showModal()), [answer]);
  const close = () => dialog.current.close();
  return h(
    React.Fragment,
    null,
    h("button", { ...button, title: msg("Write this up as a paper to print"), onClick: begin }, msg("Briefing")),
    h(Working, { busy, className: "afloat" }),
    h(
      "dialog",
      { ref: dialog, "aria-label": msg("Make a briefing"), onClose: () => setAnswer(null) },
      h("h2", null, msg("Make a briefing")),
      answer?.value && h(Form, { draft: answer.value, tip, close }),
      answer?.problem && h("div", { className: "stack" }, h(Problem, { text: answer.problem }), h("button", { onClick: close }, msg("Close"))),
    ),
  );
}
