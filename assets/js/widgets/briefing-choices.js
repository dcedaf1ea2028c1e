// The editor's folded choices.
import { msg, plural } from "../core/messages.js";
import { ask } from "../core/server.js";
import { Draft } from "./controls.js";
import { ChoiceField, Problem, TextField } from "./fields.js";
import { Objectives } from "./objectives.js";

const h = React.createElement;

/**
 * @typedef {object} Editing What each fold is given.
 * @property {import("./briefing-draft.js").Form} form
 * @property {Record<string, any> | undefined} paper The latest preview.
 * @property {boolean} isRun Whether its runs are those that are wanted.
 * @property {import("./briefing-draft.js").Words} words
 * @property {(changes: object) => void} set Changes some of the words.
 * @property {Record<string, string>} options
 * @property {(changes: Record<string, string>) => void} setOptions
 */

/** @param {string} title @param {React.ReactNode[]} parts */
const fold = (title, ...parts) =>
  h(
    "details",
    { className: "fold" },
    h("summary", null, title),
    h("div", { className: "stack" }, ...parts),
  );

/** @param {string} text */
const help = (text) => h("p", { className: "help" }, text);

/** @type {(editing: Editing, key: string, label: string, rows?: number, usual?: string) => React.ReactNode} */
export const written = ({ form, words, set }, key, label, rows = 1, usual = form.usual[key]) =>
  h(TextField, {
    label,
    rows,
    placeholder: usual,
    longest: form.longest[key],
    value: words[key] ?? "",
    set: (/** @type {string} */ text) => set({ [key]: text }),
  });

/** @type {(label: string, checked: boolean, set: (on: boolean) => void, disabled?: boolean) => React.ReactNode} */
const tick = (label, checked, set, disabled) =>
  h(
    "label",
    null,
    h("input", { type: "checkbox", checked, disabled, onChange: () => set(!checked) }),
    label,
  );

/** @param {Editing} editing */
function Logo({ form: { logo: limits }, words, set }) {
  const [problem, setProblem] = React.useState("");
  const chooser = React.useRef(/** @type {HTMLInputElement | null} */ (null));
  const latest = React.useRef(/** @type {File | null} */ (null));
  /** @param {{target: HTMLInputElement}} event */
  async function onChange({ target }) {
    const chosen = target.files?.[0];
    if (!chosen) return;
    // One byte past the limit is enough for the server to refuse it.
    const file = new File([chosen.slice(0, limits.bytes + 1)], chosen.name);
    target.value = ""; // So that the same file, once mended, can be chosen again.
    latest.current = file;
    const answer = await ask("briefing_logo", { file });
    if (latest.current !== file) return;
    setProblem(
      answer.unreachable
        ? msg("The server is not answering; choose the logo again when it is back.")
        : answer.problem,
    );
    if (answer.value) set({ logo: answer.value });
  }
  function remove() {
    latest.current = null;
    setProblem("");
    set({ logo: undefined });
  }
  return h(
    "div",
    { className: "written" },
    h("span", null, msg("Logo")),
    h(
      "div",
      { className: "buttons" },
      h(
        "button",
        { onClick: () => chooser.current?.click() },
        words.logo ? msg("Choose another logo") : msg("Choose a logo"),
      ),
      words.logo && h("button", { onClick: remove }, msg("Remove the logo")),
    ),
    h("input", {
      ref: chooser,
      type: "file",
      accept: "image/png,image/jpeg",
      hidden: true,
      onChange,
    }),
    help(limits.help),
    h(Problem, { text: problem }),
  );
}

/** @param {Editing} editing */
const termOf = ({ form, options }) => options.term || form.terms[0][0];

/** @param {Editing} editing */
function objectives(editing) {
  const { form, options, setOptions } = editing;
  return h(Objectives, {
    links: new URLSearchParams(form.link).getAll("scenario"),
    text: options.objectives ?? "",
    term: termOf(editing),
    set: (text) => setOptions({ objectives: text }),
  });
}

/** @param {Editing} editing */
const yearsThatCount = (editing) =>
  h(ChoiceField, {
    name: "briefing-term",
    label: msg("Years that count"),
    options: editing.form.terms,
    value: termOf(editing),
    disabled: false,
    set: (/** @type {string} */ term) => editing.setOptions({ term }),
  });

/** @param {Editing} editing @param {"sections" | "charts"} kind */
function ticks({ paper, words, set }, kind) {
  if (!paper) return help(msg("These are listed once the runs are done."));
  const places = { first: msg("Page 1"), second: msg("Page 2"), annex: msg("Annex") };
  /** @param {string} key */
  function isPrinted(key) {
    const { required, shown } =
      paper?.sections.find((/** @type {{key: string}} */ one) => one.key === key) ?? {};
    return required || (words.sections?.[key] ?? shown);
  }
  /** @param {Record<string, any>} one */
  const choice = ({ key, label, shown, required, section }) => {
    const isOn = required || ((words[kind]?.[key] ?? shown) && (!section || isPrinted(section)));
    // A chart brings its section with it.
    const holder = section &&
      !isPrinted(section) && { sections: { ...words.sections, [section]: true } };
    return tick(
      label,
      isOn,
      (on) => set({ ...holder, [kind]: { ...words[kind], [key]: on } }),
      required,
    );
  };
  const groups = Object.entries(places).map(([place, title]) => {
    const here = paper[kind].filter((/** @type {{place: string}} */ one) => one.place === place);
    const disabled = place === "annex" && words.annex === false;
    return (
      here.length > 0 &&
      h(
        "fieldset",
        { className: "field choices", disabled },
        h("legend", null, title),
        ...here.map(choice),
      )
    );
  });
  return h(React.Fragment, null, ...groups);
}

/** @param {Editing} editing */
function MainChart({ paper, words, set }) {
  /** @type {Record<string, any>[]} */
  const charts =
    paper?.charts.filter((/** @type {{over_time: boolean}} */ one) => one.over_time) ?? [];
  const first = charts.find(({ place, shown }) => place === "first" && shown);
  if (!first || charts.length < 2) return null;
  const label = msg("Chart on page 1");
  const value = charts.some(({ key }) => key === words.main_chart) ? words.main_chart : first.key;
  /** @param {{target: HTMLSelectElement}} event */
  const onChange = ({ target }) =>
    set({ main_chart: target.value, charts: { ...words.charts, [target.value]: undefined } });
  const options = charts
    .toSorted((one, other) => one.label.localeCompare(other.label))
    .map((one) => h("option", { key: one.key, value: one.key }, one.label));
  return h(
    "label",
    { className: "written" },
    h("span", null, label),
    h("select", { "aria-label": label, value, onChange }, options),
  );
}

/** @param {Editing} editing */
function ChartYears({ paper, words, set }) {
  const [problem, setProblem] = React.useState("");
  const years = words.years ?? [null, null];
  /** @param {number} place @param {string} label */
  function end(place, label) {
    /** @param {string} text */
    function onEnter(text) {
      const isYear = /^\s*\d{0,4}\s*$/.test(text);
      setProblem(isYear ? "" : msg("Type a year in figures, or leave the box empty."));
      if (isYear) set({ years: years.with(place, text.trim() ? Number(text) : null) });
    }
    const box = {
      value: `${years[place] ?? ""}`,
      inputMode: "numeric",
      placeholder: msg("as usual"),
      onEnter,
    };
    return h(
      "label",
      { className: "field text" },
      h("span", null, label),
      h(/** @type {any} */ (Draft), box),
    );
  }
  return h(
    React.Fragment,
    null,
    end(0, msg("Charts begin in")),
    end(1, msg("Charts end in")),
    paper?.years &&
      help(
        msg("Any from {first} to {last}. They change no figure in the text.", {
          first: `${paper.years[0]}`,
          last: `${paper.years[1]}`,
        }),
      ),
    h(Problem, { text: problem }),
  );
}

/** @param {Editing} editing */
function Additions({ form, paper, isRun, words, set }) {
  /** @type {Record<string, any>[]} */
  const additions = words.additions ?? [];
  /** @type {(one: Record<string, any>, place: number) => React.ReactNode} */
  const item = ({ analysis }, place) =>
    h(
      "li",
      { key: place },
      h(
        "span",
        null,
        h("strong", null, `${place + 1}. `, form.analyses[analysis]),
        isRun && help(paper?.additions[place]),
      ),
      h(
        "button",
        {
          "aria-label": msg("Remove added result {number}", { number: place + 1 }),
          onClick: () => set({ additions: additions.toSpliced(place, 1) }),
        },
        msg("Remove"),
      ),
    );
  const { length } = additions;
  return fold(
    length ? plural("{count} added result", "{count} added results", length) : msg("Added results"),
    length > 0 && h("ul", { className: "additions" }, additions.map(item)),
    help(
      msg(
        "Add to briefing, above a result on Analyse or a fit on Your data, puts it in the annex.",
      ),
    ),
    length > 0 &&
      words.annex === false &&
      h("p", { className: "caveat" }, msg("The annex is left out, and these with it.")),
  );
}

/** @param {Editing} editing */
export function Choices(editing) {
  const { form, words, set } = editing;
  const reruns = help(
    msg("Changing them runs the options again. Each objective keeps the years that it was given."),
  );
  const sizes = [
    ["a4", msg("A4")],
    ["letter", msg("US Letter")],
  ];
  return h(
    "div",
    { className: "folded" },
    fold(
      msg("Title and question"),
      written(editing, "title", msg("Title")),
      written(editing, "question", msg("The question it answers"), 2),
    ),
    fold(
      msg("Author, date and logo"),
      written(editing, "author", msg("Author")),
      written(editing, "organisation", msg("Organisation")),
      written(editing, "date", msg("Date"), 1, msg("Today")),
      h(Logo, editing),
    ),
    !form.is_report && objectives(editing),
    fold(
      msg("Sections"),
      ticks(editing, "sections"),
      help(msg("A section that the rest would mislead without cannot be left out.")),
    ),
    !form.is_report && fold(msg("Years"), yearsThatCount(editing), reruns, h(ChartYears, editing)),
    fold(msg("Charts"), h(MainChart, editing), ticks(editing, "charts")),
    h(Additions, editing),
    fold(
      msg("Annex and paper size"),
      h(
        "div",
        { className: "choices" },
        tick(msg("Add the annex, with methods and sources"), words.annex ?? true, (annex) =>
          set({ annex }),
        ),
      ),
      h(ChoiceField, {
        name: "paper-size",
        label: msg("Paper size"),
        options: sizes,
        value: words.paper ?? "a4",
        disabled: false,
        set: (/** @type {string} */ size) => set({ paper: size }),
      }),
    ),
  );
}
