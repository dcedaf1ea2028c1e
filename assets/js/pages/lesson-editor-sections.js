// The lesson editor's sections: one for how the lesson starts, and one for each of its steps.
import { msg, msgIn } from "../core/messages.js";
import { SwitchField } from "../widgets/fields.js";
import { Rows } from "./lesson-editor-checks.js";
import { without } from "./lesson-editor-draft.js";
import {
  box,
  button,
  fold,
  full,
  group,
  help,
  labelledSelect,
  Picked,
  removal,
  Settings,
  sliderGroups,
  Words,
} from "./lesson-editor-fields.js";

const h = React.createElement;

/** @typedef {import("./lesson-editor-draft.js").Editing} Editing */
/** @typedef {Record<string, any>} Table */

export const TITLES = {
  start: msgIn("the first part of a lesson", "Start"),
  predict: msg("Predict"),
  run: msgIn("a button or a step", "Run"),
  explain: msg("Explain"),
  challenge: msg("Challenge"),
};

/** @type {(...children: React.ReactNode[]) => React.ReactNode} */
const parts = (...children) => h(React.Fragment, null, ...children);

/** Words that every lesson must have. @type {(editing: Editing, section: string, key: string, rows?: number) => React.ReactNode} */
function required(editing, section, key, rows = 3) {
  const path = section === "start" ? [key] : [section, key];
  return h(Words, { editing, path, rows, label: editing.offers.words[`${section}.${key}`] });
}

/** A later step shows the charts of Run until it is given its own. @type {(editing: Editing, step: string) => React.ReactNode} */
const charts = ({ draft, offers, put }, step) =>
  h(Picked, {
    names: draft[step].charts ?? draft.run.charts,
    groups: [["", offers.charts]],
    adding: msg("Add a chart…"),
    most: offers.limits.entries,
    set: (names) => put([step, "charts"], names),
  });

/** @type {(editing: Editing, step: string) => React.ReactNode} */
const table = (editing, step) =>
  fold(msg("A table of figures"), h(Rows, { editing, path: [step, "figures"] }));

/** @param {Editing} editing */
function Start(editing) {
  const { draft, offers, put } = editing;
  const setTerm = (/** @type {string} */ term) => put(["term"], term);
  return parts(
    required(editing, "start", "title", 1),
    required(editing, "start", "introduction", 4),
    h(Words, { editing, path: ["minutes"], label: msg("Minutes that it takes") }),
    help(msg("Model: {model}", { model: offers.model })),
    fold(
      msg("Where the lesson starts"),
      h(Settings, { editing, path: ["scenario", "settings"], more: true, always: ["end_year"] }),
      labelledSelect(
        msg("Years that measures cover"),
        draft.term ?? "whole",
        offers.terms,
        setTerm,
      ),
    ),
  );
}

/** @param {Editing} editing */
function Choices({ draft, offers, put }) {
  const { choices, answer } = draft.predict;
  /** The right answer, and the claims that test a choice, go by its number. @param {number} gone */
  function remove(gone) {
    const moved = (/** @type {number} */ number) => (number > gone ? number - 1 : number);
    const claims = draft.claims
      .filter((/** @type {Table} */ { choice }) => choice !== gone)
      .map((/** @type {Table} */ one) =>
        one.choice ? { ...one, choice: moved(one.choice) } : one,
      );
    const left = {
      choices: without(choices, gone - 1),
      answer: answer === gone ? 0 : moved(answer),
    };
    put([], { ...draft, claims, predict: { ...draft.predict, ...left } });
  }
  /** @type {(text: string, place: number) => React.ReactNode} */
  function row(text, place) {
    const number = place + 1;
    const what = msg("Choice {number}", { number });
    return h(
      "div",
      { key: place, className: "parts" },
      h("input", {
        type: "radio",
        name: "right-choice",
        "aria-label": msg("Choice {number} is right", { number }),
        checked: answer === number,
        onChange: () => put(["predict", "answer"], number),
      }),
      box(what, text, (typed) => put(["predict", "choices", place], typed)),
      removal(what, () => remove(number)),
    );
  }
  const add = () => put(["predict", "choices"], choices.length ? [...choices, ""] : ["", ""]);
  const most = offers.limits.entries;
  return group(
    msg("Choices"),
    choices.length > 0 && help(msg("Mark the one that is right.")),
    choices.map(row),
    choices.length < most ? button(msg("Add a choice"), add) : full(most),
  );
}

/** @param {Editing} editing */
function Predict(editing) {
  const { draft, offers, put } = editing;
  const [path, { sketch }] = [["predict", "sketch"], draft.predict];
  const earlier = React.useRef({ chart: offers.lines[0][0], settings: {} });
  if (sketch) earlier.current = sketch;
  /** @type {(key: string, label: string) => React.ReactNode} */
  const words = (key, label) => h(Words, { editing, path: [...path, key], label, optional: true });
  // An axis that was set for one chart does not suit another.
  const setChart = (/** @type {string} */ chart) => put(path, { ...sketch, chart, range: null });
  return parts(
    required(editing, "predict", "question"),
    h(Choices, editing),
    h(SwitchField, {
      label: msg("Students sketch a line"),
      help: "",
      value: Boolean(sketch),
      set: (/** @type {boolean} */ on) => put(path, on ? earlier.current : null),
    }),
    sketch &&
      fold(
        msg("The sketch"),
        labelledSelect(msg("Chart to sketch"), sketch.chart, offers.lines, setChart),
        h(Settings, { editing, path: [...path, "settings"], more: true }),
        h(Words, {
          editing,
          path: [...path, "known_until"],
          label: msg("Last year that is already drawn"),
          placeholder: `${offers.years[0]}`,
          optional: true,
        }),
        words("question", msg("What to draw (optional)")),
        words("label", msg("Name of the model's line (optional)")),
        words("start_label", msg("Name of the starting line (optional)")),
      ),
  );
}

/** @param {Editing} editing */
function Run(editing) {
  const { draft, offers, put } = editing;
  const groups = sliderGroups(editing, draft.run.sliders);
  /** @type {(kind: string, names: string[], options: string[][]) => React.ReactNode} */
  const renaming = (kind, names, options) =>
    options
      .filter(([name]) => names.includes(name))
      .map(([name, label]) =>
        h(Words, { key: name, editing, path: ["labels", kind, name], label }),
      );
  const inOwnWords = (/** @type {string[]} */ [name, label]) => [
    name,
    draft.labels.sliders[name]?.trim() || label,
  ];
  /** @type {import("./lesson-editor-fields.js").Groups} */
  const renamed = groups.map(([heading, options]) => [heading, options.map(inOwnWords)]);
  const drawn = ["run", "explain", "challenge"].flatMap((step) => draft[step].charts ?? []);
  return parts(
    required(editing, "run", "instructions"),
    group(
      msg("Sliders"),
      h(Picked, {
        names: draft.run.sliders,
        groups: renamed,
        adding: msg("Add a slider…"),
        most: offers.limits.entries,
        set: (names) => put(["run", "sliders"], names),
      }),
    ),
    group(msg("Charts"), charts(editing, "run")),
    table(editing, "run"),
    fold(
      msg("Your own names for sliders and charts"),
      renaming(
        "sliders",
        draft.run.sliders,
        groups.flatMap(([, options]) => options),
      ),
      renaming("charts", drawn, offers.titles),
    ),
  );
}

/** @param {Editing} editing */
function Runs(editing) {
  const { draft, offers, put } = editing;
  const [path, { runs }] = [["explain", "runs"], draft.explain];
  /** @type {(run: Table, place: number) => React.ReactNode} */
  function one(_, place) {
    const number = place + 1;
    const label = msg("Name of run {number}", { number });
    return h(
      "div",
      { key: place, className: "measured" },
      h(Words, { editing, path: [...path, place, "label"], label }),
      h(Settings, { editing, path: [...path, place, "settings"], more: true }),
      button(msg("Remove run {number}", { number }), () => put(path, without(runs, place))),
    );
  }
  const label = msg("Run {number}", { number: runs.length + 1 });
  const add = () => put(path, [...runs, { label, settings: {} }]);
  return fold(
    msg("Runs to compare"),
    help(msg("With none, each student sees their own run beside the start.")),
    runs.map(one),
    runs.length < offers.limits.runs ? button(msg("Add a run"), add) : full(offers.limits.runs),
  );
}

/** @param {Editing} editing */
function Claims(editing) {
  const { draft, offers, put } = editing;
  const { claims, predict } = draft;
  const [opened, open] = React.useState(-1);
  const subjects = [
    ["0", msg("A sentence of the lesson")],
    ...predict.choices.map((/** @type {string} */ _, /** @type {number} */ place) => [
      `${place + 1}`,
      msg("Choice {number}", { number: place + 1 }),
    ]),
  ];
  const steps = [["any", msg("Any step")], ...Object.entries(TITLES).slice(2)];

  /** @type {(claim: Table, place: number) => React.ReactNode} */
  function form(claim, place) {
    const path = ["claims", place];
    const setChoice = (/** @type {string} */ key) =>
      put(path, { text: "", ...claim, choice: Number(key) || null });
    const setStep = (/** @type {string} */ key) => put([...path, "step"], key === "any" ? "" : key);
    const step = claim.step ?? (claim.choice ? "explain" : "");
    const what = msg("Claim {number}", { number: place + 1 });
    return h(
      "div",
      { className: "stack" },
      labelledSelect(msg("What it tests"), `${claim.choice ?? 0}`, subjects, setChoice),
      claim.choice
        ? help(msg("Say what would make this choice true. A wrong choice has to fail."))
        : h(Words, { editing, path: [...path, "text"], label: what, rows: 2 }),
      h(Settings, { editing, path: [...path, "settings"], more: true }),
      h(Rows, { editing, path: [...path, "checks"], bounded: true }),
      labelledSelect(msg("Where students can see it"), step || "any", steps, setStep),
    );
  }

  /** @type {(claim: Table, place: number) => React.ReactNode} */
  function one(claim, place) {
    const [number, isOpen] = [place + 1, place === opened];
    const text = claim.choice ? predict.choices[claim.choice - 1] : claim.text;
    function remove() {
      open(-1);
      put(["claims"], without(claims, place));
    }
    return h(
      "div",
      { key: place, className: "measured" },
      h(
        "div",
        { className: "parts" },
        button(msg("{number}. {claim}", { number, claim: text }), () => open(isOpen ? -1 : place), {
          className: "claim",
          "aria-expanded": isOpen,
        }),
        removal(msg("Claim {number}", { number }), remove),
      ),
      isOpen && form(claim, place),
    );
  }

  function add() {
    open(claims.length);
    put(["claims"], [...claims, { text: "", settings: {}, checks: [] }]);
  }
  const most = offers.limits.claims;
  return fold(
    msg("Claims that the model checks ({count})", { count: claims.length }),
    help(
      msg("The editor cannot read your sentences. It warns you only of the claims listed here."),
    ),
    claims.map(one),
    claims.length < most ? button(msg("Add a claim"), add) : full(most),
  );
}

/** @param {Editing} editing */
const Explain = (editing) =>
  parts(
    required(editing, "explain", "question", 2),
    required(editing, "explain", "key", 7),
    h(Runs, editing),
    fold(msg("Charts"), charts(editing, "explain")),
    table(editing, "explain"),
    h(Claims, editing),
  );

/** @param {Editing} editing */
const Challenge = (editing) =>
  parts(
    required(editing, "challenge", "text"),
    group(
      msg("Checks"),
      h(Rows, { editing, path: ["challenge", "checks"], bounded: true, figures: editing.figures }),
    ),
    group(msg("Your solution"), h(Settings, { editing, path: ["challenge", "solution"] })),
    fold(msg("Charts"), charts(editing, "challenge")),
    table(editing, "challenge"),
  );

/** @type {Record<string, (editing: Editing) => React.ReactNode>} */
export const SECTIONS = {
  start: Start,
  predict: Predict,
  run: Run,
  explain: Explain,
  challenge: Challenge,
};
