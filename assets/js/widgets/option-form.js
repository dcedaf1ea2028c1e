// An analysis's options, from layouts/pages/analyse/forms.py. The server reads and checks what is typed.
import { Draft } from "./controls.js";
import { Objectives } from "./objectives.js";
import { recall, remember } from "../core/session.js";
import * as work from "../core/work.js";
import * as workspace from "../core/workspace.js";
import { msg } from "../core/messages.js";

const h = React.createElement;

function select(attributes, options, value, choose) {
  const offered = options.some(([name]) => name === value) ? options : [[value, value], ...options];
  return h(
    "select",
    { ...attributes, value, onChange: ({ target }) => choose(target.value) },
    offered.map(([name, label]) => h("option", { key: name, value: name }, label)),
  );
}

const remover = (label, onClick, disabled) => h("button", { "aria-label": label, disabled, onClick }, "−");

function Ranges({ field: { label, options, ends, count: [fewest, most] }, value, set }) {
  const unused = options.filter(([name]) => !value.some(([chosen]) => chosen === name));
  const row = ([name, range], index) => {
    const words = Object.fromEntries(options)[name] ?? name;
    const end = (side, place) =>
      h(Draft, { "aria-label": side, value: range[place], onEnter: (text) => set(value.with(index, [name, range.with(place, text)])) });
    return h(
      "div",
      { key: name, className: "entry" },
      select({ "aria-label": `${label}, ${index + 1}` }, [[name, words], ...unused], name, (other) => set(value.with(index, [other, ends[other]]))),
      end(msg("{label}, from", { label: words }), 0), end(msg("{label}, to", { label: words }), 1),
      fewest < most && remover(msg("Remove {name}", { name: words }), () => set(value.toSpliced(index, 1)), value.length <= fewest),
    );
  };
  const add = select({ "aria-label": msg("Add to {label}", { label }), className: "add" }, [["", msg("Add another…")], ...unused], "", (name) => set([...value, [name, ends[name]]]));
  return h("div", null, value.map(row), value.length < most && unused.length > 0 && add);
}

function Limits({ field: { label, options, sides, units, shares }, value, set }) {
  const fresh = (name) => `${name}${sides[name]}${!shares.includes(name) ? 0 : sides[name] === "<" ? "5%" : "90%"}`;
  const row = (text, index) => {
    const [, name, side, bound] = text.match(/^(\w+)([<>])(.*)$/);
    const change = (other) => set(value.with(index, other));
    return h(
      "div",
      { key: index, className: "entry limit" },
      select({ "aria-label": `${label}, ${index + 1}` }, options, name, (other) => change(fresh(other))),
      select({ "aria-label": msg("Side of limit {number}", { number: index + 1 }) }, [["<", "≤"], [">", "≥"]], side, (other) => change(name + other + bound)),
      h(Draft, { "aria-label": msg("Limit {number}", { number: index + 1 }), title: units[name], value: bound, onEnter: (typed) => change(name + side + typed) }),
      remover(msg("Remove limit {number}", { number: index + 1 }), () => set(value.toSpliced(index, 1))),
    );
  };
  const add = select({ "aria-label": msg("Add a limit"), className: "add" }, [["", msg("Add a limit…")], ...options], "", (name) => set([...value, fresh(name)]));
  return h("div", null, value.map(row), add);
}

function Field({ field, value, set }) {
  const id = `option-${field.name}`;
  const help = field.help && h("p", { className: "help" }, field.help);
  if (field.kind === "ranges" || field.kind === "limits") {
    const rows = h(field.kind === "ranges" ? Ranges : Limits, { field, value, set });
    return h("fieldset", { className: "field" }, h("legend", null, field.label), help, rows);
  }
  const input = field.kind === "choice" ? select({ id }, field.options, value, set) : h(Draft, { id, value, onEnter: set });
  return h("div", { className: `field ${field.kind}` }, h("label", { htmlFor: id }, field.label), input, help);
}

export function Fields({ fields, values, change }) {
  const uncertainty = values.uncertainty ?? fields.find(({ name }) => name === "uncertainty")?.default;
  return fields
    .filter(({ name }) => name !== "futures" || uncertainty !== "none")
    .filter(({ kind }) => kind !== "objectives")
    .map((field) => h(Field, { key: field.name, field, value: values[field.name] ?? field.default, set: (value) => change({ ...values, [field.name]: value }) }));
}

/** The options of a search that another page has asked for. The address holds them until they are read. */
function handedOver() {
  const text = new URLSearchParams(location.search).get("search");
  if (text === null) return null;
  history.replaceState(null, "", location.pathname + location.hash);
  try {
    const { objectives, lever, ...others } = JSON.parse(text);
    const words = Object.entries(others).filter(([, value]) => typeof value === "string");
    const levers = lever.map(([name, [low, high]]) => [`${name}`, [`${low}`, `${high}`]]);
    return { ...Object.fromEntries(words), objectives: `${objectives}`, lever: levers, limit: [] };
  } catch {
    return null;
  }
}

export function Options() {
  const [handed, setHanded] = React.useState(handedOver);
  const startAtOnce = React.useRef(Boolean(handed));
  const reply = workspace.use((state) => state.reply);
  const [, redraw] = React.useReducer((count) => count + 1, 0);
  const form = reply?.form;
  const key = `options.${reply?.model}.${form?.analysis}`;
  // Only what was touched is kept, so that the rest follows the scenario.
  const values = recall(key) ?? {};
  const suggested = form?.fields.filter(({ kind }) => kind === "limits").map((field) => [field.name, field.default]) ?? [];
  const what = form && { analysis: form.analysis, links: [form.link], options: { ...Object.fromEntries(suggested), ...values } };
  React.useEffect(() => {
    if (!handed || !form) return;
    if (form.analysis !== "search") return workspace.look({ analysis: "search" });
    remember(key, handed);
    setHanded(null);
  }, [form?.analysis]);
  React.useEffect(() => {
    if (!what || handed) return;
    work.request(what, startAtOnce.current);
    startAtOnce.current = false;
  }, [JSON.stringify(what), handed]);
  if (!form) return null;
  function change(changed) {
    remember(key, changed);
    redraw();
  }
  return h(
    "div",
    { className: "options", key, "data-chartless": reply.model },
    "objectives" in values && h(Objectives, { links: [form.link], text: values.objectives, term: values.term ?? "", set: (objectives) => change({ ...values, objectives }), opened: true }),
    h(Fields, { fields: form.fields, values, change }),
    Object.keys(values).length > 0 && h("button", { onClick: () => change({}) }, msg("Back to the usual options")),
  );
}
