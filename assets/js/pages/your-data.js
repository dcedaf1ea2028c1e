// Your data: the frame of its two steps, and step 1, in which the reading is checked.
import * as links from "../core/link.js";
import { msg } from "../core/messages.js";
import { site } from "../core/server.js";
import { Working } from "../core/working.js";
import * as workspace from "../core/workspace.js";
import { change, retry, undo, whenRead } from "./your-data-answers.js";
import { Asked, Corrections, Filters, GAP_CHOICES, Picker } from "./your-data-choices.js";
import { FitForm, showFit } from "./your-data-fit.js";
import { Source } from "./your-data-source.js";
import { current, showReading, use } from "./your-data-state.js";
import { Account, Notes, OwnTables } from "./your-data-table.js";

const h = React.createElement;

/** @param {{units: string[], models: [string, string][], mostBytes: number}} props */
export function Importer({ units, models, mostBytes }) {
  const { reading, step } = use();
  React.useEffect(() => {
    workspace.resume(links.read(location.hash.slice(1), "model") && location.hash.slice(1));
    (current().step === "fit" ? showFit : showReading)();
  }, []);
  /** @param {string | undefined} model */
  const overlay = (model) =>
    model && location.assign(site(`#${links.edit(reading?.link, { model })}`));
  return h(
    React.Fragment,
    null,
    h(Source, { mostBytes }),
    step !== "fit" && h(React.Fragment, null, h(Filters), h(Corrections, { units })),
    reading?.link &&
      h(
        "div",
        { className: "options" },
        h(Picker, {
          label: msg("Draw these data over a model"),
          value: "",
          options: [["", msg("Choose a model…")], ...models],
          choose: overlay,
        }),
        h(
          "p",
          { className: "help" },
          msg("With no fit needed. Calibration, under Analyse, then uses them too."),
        ),
      ),
  );
}

function Intro() {
  const steps = [
    msg("Check what was read."),
    msg("Fit a model to it."),
    msg("Move sliders over your stock's own history."),
  ];
  return h(
    "div",
    { className: "intro" },
    h("h2", null, msg("A simulator of your own fishery")),
    h(
      "p",
      null,
      msg(
        "Bring the file that you already have. The year and the catch are enough for a rough assessment. An abundance index, effort or biomass makes it far better.",
      ),
    ),
    h(
      "ol",
      null,
      steps.map((words) => h("li", { key: words }, words)),
    ),
  );
}

/** A unit that was still being typed is read first. */
async function fitOnceRead() {
  await whenRead();
  if (current().reading?.link) showFit();
}

function Tabs() {
  const { reading, step } = use();
  /** @param {string} name @param {string} words @param {() => void} onClick */
  const tab = (name, words, onClick) =>
    h("button", { "aria-pressed": step === name, onClick }, words);
  return h(
    "div",
    { className: "lead" },
    h(
      "div",
      { className: "tabs" },
      h(
        "div",
        { className: "buttons" },
        tab("read", msg("1. What was read"), showReading),
        tab("fit", msg("2. The fit"), fitOnceRead),
      ),
    ),
    step === "read" &&
      !reading?.gap &&
      h("button", { className: "primary", onClick: fitOnceRead }, msg("This is right: fit it")),
  );
}

/** The button that was pressed has gone, so the keyboard goes on from what comes next. */
function focusOnNext() {
  requestAnimationFrame(() => {
    const next = [".reader-asks", ".steps .primary", ".as-read h2"]
      .map((selector) => document.querySelector(selector))
      .find(Boolean);
    if (next instanceof HTMLElement && document.activeElement === document.body) next.focus();
  });
}

/** @param {{roles: [string, string][]}} props */
function AsRead({ roles }) {
  const { reading, files, names, answers, earlier, unreachable } = use();
  const { question, choices, gap, tables = [], leftOut = [], notes = [], link } = reading ?? {};
  const asked = question
    ? { words: question, choices }
    : gap && { words: msg("{gap}. What happened then?", { gap }), choices: GAP_CHOICES };
  /** @param {string} words @param {() => unknown} act */
  function button(words, act) {
    function onClick() {
      act();
      whenRead().then(focusOnNext);
    }
    return h("button", { className: "quiet", onClick }, words);
  }
  const answered = files.length > 0 && Object.keys(answers).length > 0;
  const hint = files.length
    ? msg("Check what each column is, and change any that is wrong.")
    : msg("To change these, choose the file again.");
  return h(
    "div",
    { className: "as-read" },
    asked && h(Asked, { key: asked.words, ...asked, onAnswered: focusOnNext }),
    h(
      "header",
      null,
      tables.length > 0 && h("h2", { tabIndex: -1 }, hint),
      unreachable && button(msg("Try again"), retry),
      earlier.length > 0 && button(msg("Undo"), undo),
      answered && button(msg("Forget my choices"), () => change({ answers: {} })),
    ),
    link && h(Notes, { notes }),
    h(OwnTables, {
      key: names.join(),
      tables,
      roles,
      locked: !files.length,
      settled: Boolean(link),
    }),
    // While a question is open, what is used and what is not has yet to be settled.
    link && h(Account, { leftOut, tables }),
  );
}

/** @param {{roles: [string, string][]}} props */
export function DataSteps({ roles }) {
  const { reading, problem, step, busy } = use();
  return h(
    "div",
    { className: "steps", "data-chartless": "", "aria-busy": Boolean(busy) },
    reading?.link && h(Tabs),
    h("div", { role: "alert" }, problem && h("p", { className: "note refused" }, problem)),
    h(Working, { busy: Boolean(busy), words: msg("Reading…"), className: "afloat" }),
    reading && step === "read" && h(AsRead, { roles }),
    step === "fit" && h(FitForm),
    !reading && !busy && h(Intro),
  );
}
