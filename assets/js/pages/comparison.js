// The set of scenarios on Compare. It lives in the address bar, as sim/scenarios/comparison.py reads it.
import { BriefingButton, reopened } from "../widgets/briefing.js";
import { Draft } from "../widgets/controls.js";
import { offerText } from "../core/downloads.js";
import * as links from "../core/link.js";
import { NewOption } from "../widgets/new-option.js";
import { Objectives } from "../widgets/objectives.js";
import { QuestionChoice } from "../widgets/question.js";
import { Fields } from "../widgets/option-form.js";
import { ask, site } from "../core/server.js";
import { recall, remember } from "../core/session.js";
import { Share, chosenFile } from "../widgets/toolbar.js";
import * as work from "../core/work.js";
import * as workspace from "../core/workspace.js";
import { msg } from "../core/messages.js";

const h = React.createElement;
const MOST = 8;

function parse(link) {
  const fields = new URLSearchParams(link);
  const { scenario, format, ...options } = Object.fromEntries(fields);
  return { scenarios: fields.getAll("scenario"), options };
}

const written = ({ scenarios, options }) =>
  new URLSearchParams([...scenarios.map((link) => ["scenario", link]), ...Object.entries(options), ["format", "1"]]).toString();

function useComparison() {
  const [shown, setShown] = React.useState(null);
  const [problem, setProblem] = React.useState(null);
  const [note, setNote] = React.useState("");
  const [past, setPast] = React.useState([]);
  const now = React.useRef(null);
  const queue = React.useRef(Promise.resolve());

  async function apply(next, undoable) {
    const before = now.current?.link;
    const wanted = await next(parse(before ?? ""));
    const link = wanted.value?.link ?? written({ scenarios: [], options: {}, ...wanted });
    const { value, problem } = wanted.problem ? wanted : await ask("describe_comparison", { link, explored: workspace.current().link ?? "" });
    setProblem(problem && before ? msg("{problem} Your comparison is unchanged.", { problem: problem.replace(/ \[\w+\]/g, "") }) : problem);
    if (value) {
      setShown((now.current = value));
      setNote(wanted.value?.note ?? "");
      if (before && undoable && before !== value.link) setPast((links) => [...links, before]);
      if (before !== value.link) {
        const { scenarios, options } = parse(value.link);
        work.request({ analysis: "compare", links: scenarios, options }, true);
      }
    }
    if (!now.current) return problem;
    remember("comparison", now.current.link);
    history.replaceState(null, "", `#${now.current.link}`);
    return problem;
  }

  /** `next` gets the set as it is by then, and gives another, or the server's answer with its link.
   * A refused change leaves it as it was, and resolves to the problem. */
  const change = (next, undoable = true) => (queue.current = work.during(queue.current.then(() => apply(next, undoable))));

  function undo() {
    setPast(past.slice(0, -1));
    change(() => linked(past.at(-1)), false);
  }

  React.useEffect(() => {
    const address = location.hash.slice(1);
    const brought = links.read(address, "model") ? address : null;
    // A search sends what it found, to be added just as it was tried.
    const adding = brought && new URLSearchParams(location.search).has("add");
    const searched = new URLSearchParams(location.search).get("objectives");
    if (adding) history.replaceState(null, "", location.pathname + location.hash);
    const { link, pins } = workspace.resume(brought);
    const [stored, first] = [recall("comparison"), () => ask("first_comparison", { link: link ?? "", pins })];
    const sources = [address && !brought && (() => linked(address)), stored && (() => linked(stored)), first, () => ask("first_comparison", {})];
    (async () => {
      let refusal = null;
      for (const source of sources.filter(Boolean)) {
        const problem = await change(source);
        refusal ??= problem;
        if (now.current) break;
      }
      setProblem(refusal);
      if (!now.current) work.show(null);
      else if (adding) change((set) => withFind(set, now.current.hasExplored ? [] : [brought], searched));
    })();
    addEventListener("hashchange", () => {
      const text = location.hash.slice(1);
      change((set) => (links.read(text, "model") ? added(set, { scenario: text }) : text ? linked(text) : set));
    });
  }, []);
  const latest = () => queue.current.then(() => now.current.link);
  return { shown, problem, note, change, latest, undo: past.length ? undo : null, dismiss: () => setProblem(null) };
}

const linked = (link) => ({ value: { link } });

/** What is added takes the question that the set asks. */
const added = (set, what) => ask("add_to_comparison", { link: written(set), ...what });

/** An empty option goes back to its usual value. */
const withOptions = (set, changed) => ({ ...set, options: Object.fromEntries(Object.entries({ ...set.options, ...changed }).filter(([name, text]) => text || !(name in changed))) });

/** With what a search found, and the objectives that it was found for. */
function withFind(set, found, searched) {
  const objectives = searched ?? set.options.objectives;
  const link = written(withOptions({ ...set, scenarios: [...set.scenarios, ...found] }, { objectives }));
  return { value: { link, note: objectives === set.options.objectives ? "" : msg("The objectives are now those of the search.") } };
}

// For two fitted fisheries, the server decides.
const belongs = (link, { family }) => (links.read(link, "fit") ? !family.length : family.includes(links.read(link, "model")));

function Row({ row, place, alone, full, change }) {
  const replaced = (link) => change((set) => ({ ...set, scenarios: set.scenarios.with(place, link) }));
  const twin = ({ model, label, title }) =>
    h("button", { key: model, disabled: full, title: msg("Add the same policy on {model}", { model: title }), onClick: () => change((set) => added(set, { scenario: row.link, twin: model })) }, `+ ${label}`);
  return h(
    "li",
    { style: { borderColor: row.colour } },
    h(Draft, {
      "aria-label": msg("Name of scenario {number}", { number: place + 1 }), maxLength: 200, value: row.title, placeholder: row.name, title: row.name,
      onEnter: (text) => replaced(links.edit(row.link, { title: text.trim() })),
    }),
    h("button", { "aria-label": msg("Remove {name}", { name: row.name }), disabled: alone, onClick: () => change((set) => ({ ...set, scenarios: set.scenarios.toSpliced(place, 1) })) }, "−"),
    row.changes && h("p", { className: "help" }, row.changes),
    row.caveat && h("p", { className: "caveat" }, row.caveat),
    h("p", { className: "more" }, h("a", { href: site(`#${row.link}`), onClick: () => remember("editing", row.link) }, msg("Edit in Explore")), row.twins.map(twin)),
  );
}

/** Offers what Explore has, unless it is here already. */
function Brought({ shown, change }) {
  const link = workspace.use((state) => state.link);
  if (!link || shown.hasExplored) return null;
  const fits = belongs(link, shown);
  const edited = shown.rows.findIndex((row) => row.link === recall("editing"));
  const button = (label, next, disabled) => h("button", { className: "primary", disabled, onClick: () => change(next) }, label);
  return h(
    "div",
    { className: "brought" },
    fits && button(msg("Add the scenario from Explore"), (set) => added(set, { scenario: link }), shown.rows.length >= MOST),
    fits && edited >= 0 && button(msg("Put it in place of “{name}”", { name: shown.rows[edited].name }), (set) => added(set, { scenario: link, instead: edited })),
    (!fits || !shown.family.length) && button(msg("Start again with the scenario from Explore"), () => ask("first_comparison", { link, pins: workspace.current().pins })),
  );
}

/** The model, the question that all the scenarios ask, and what the latest change did besides. */
function Asked({ shown: { model, caveats, question, mixed }, note, change }) {
  const onChange = (now) => change((set) => ask("ask_of_all", { link: written(set), now: now ? "yes" : "" }));
  return h(
    "div",
    { className: "asked-of-all" },
    model && h("p", { className: "model" }, model),
    caveats.map((text) => h("p", { key: text, className: "caveat" }, text)),
    question && h(QuestionChoice, { now: mixed ? null : question.asked === "now", year: question.year, onChange }),
    h("div", { role: "status" }, [mixed, note].filter(Boolean).map((text) => h("p", { key: text, className: "aside" }, text))),
  );
}

export function Compared({ models }) {
  const { shown, problem, note, change, latest, undo, dismiss } = useComparison();
  const [dialog, chooser] = [React.useRef(null), React.useRef(null)];
  const set = parse(shown?.link ?? "");
  const notice = h("div", { role: "alert" }, problem && h("p", { className: "notice" }, h("span", null, problem), h("button", { onClick: dismiss }, msg("Dismiss"))));
  if (!shown) return notice;

  async function save() {
    const { value, problem } = await ask("save_comparison", { link: shown.link });
    if (value) offerText(value, ".toml");
    else change(() => ({ problem }));
  }

  function open(event) {
    const file = chosenFile(event);
    if (!file) return;
    change(async (now) => {
      const { value, problem } = await ask("open_file", { file });
      if (problem) return { problem };
      if (reopened(value)) return now;
      const joins = value.scenario && !value.reopened && belongs(value.scenario, shown);
      return joins ? added(now, { scenario: value.scenario }) : linked(value.link);
    });
  }

  const onOptions = (changed) => change((now) => withOptions(now, changed));
  const full = shown.rows.length >= MOST;
  const picker = (prompt, entries, choose, disabled) =>
    h("select", { "aria-label": prompt, value: "", disabled, onChange: ({ target }) => choose(target.value) }, h("option", { value: "" }, `${prompt}…`), entries);
  const presets = [...new Set(shown.presets.map(({ group }) => group))].map((group) =>
    h("optgroup", { key: group, label: group }, shown.presets.filter((one) => one.group === group).map(({ link, label, here }) => h("option", { key: link, value: link, disabled: here }, label))));
  return h(
    React.Fragment,
    null,
    notice,
    h(
      "div",
      { className: "toolbar" },
      h(
        "div",
        null,
        h("button", { disabled: !undo, onClick: undo }, msg("Undo")),
        h("button", { onClick: () => dialog.current.showModal() }, msg("Link")),
        h("button", { title: msg("Save this comparison as a file"), onClick: save }, msg("Save")),
        h("button", { title: msg("Open a comparison or a briefing, or add a scenario file"), onClick: () => chooser.current.click() }, msg("Open")),
        h(BriefingButton, { draft: async () => ask("compare_briefing", { link: await latest() }), hasOptions: true, onOptions }),
      ),
      h("input", { ref: chooser, type: "file", hidden: true, onChange: open }),
      h(Share, { ref: dialog, link: shown.link, heading: msg("Link to this comparison") }),
    ),
    h(Asked, { shown, note, change }),
    h(Objectives, { links: set.scenarios, text: set.options.objectives ?? "", term: set.options.term ?? "", set: (text) => change((now) => withOptions(now, { objectives: text })) }),
    h("div", { className: "caption apart" }, h("h2", null, msg("Scenarios")), h("span", null, msg("{number} of {most}", { number: shown.rows.length, most: MOST }))),
    h("ul", { className: "compared" }, shown.rows.map((row, place) => h(Row, { key: place, row, place, alone: shown.rows.length === 1, full, change }))),
    h(Brought, { shown, change }),
    h(
      "div",
      { className: "brought" },
      h(NewOption, { levers: shown.levers, disabled: full, add: (lever, value) => change((now) => added(now, { lever, value })) }),
      picker(msg("Add a preset"), presets, (scenario) => change((now) => added(now, { scenario })), full),
      picker(msg("Start again with a model"), models.map(([link, title]) => h("option", { key: link, value: link }, title)), (link) => change(() => ask("first_comparison", { link }))),
    ),
    h("div", { className: "options" }, h(Fields, { fields: shown.fields, values: set.options, change: (options) => change((now) => ({ ...now, options })) })),
  );
}
