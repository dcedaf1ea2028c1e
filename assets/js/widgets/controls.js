// Native inputs tied to the scenario. layouts/widgets/controls.py gives them their props.
import * as links from "../core/link.js";
import * as sweeps from "./sweeps.js";
import * as workspace from "../core/workspace.js";
import { digits, msg, msgIn, ofPreset } from "../core/messages.js";
import { CHANGED, shownTitle } from "../core/titles.js";

const h = React.createElement;
const VARY = "vary.";

const useText = (key, fallback = "") => workspace.use(({ link }) => links.read(link, key) ?? fallback);
// A calibration, or a fishery as it is today, has defaults of its own.
const useBase = (name, usual) => useText(`baseline.${name}`, usual);
// A link holds only what differs from the defaults.
const unlessDefault = (text, usual) => (text === usual ? null : text);
const named = (id, label, describedBy) => ({ id, "aria-label": label, "aria-describedby": describedBy });

function readable(text, grouped = true) {
  if (!text || Number.isNaN(Number(text))) return text;
  return Number(text).toLocaleString("en-US", { maximumFractionDigits: 10, useGrouping: grouped });
}

/** For reading only: the text of a typed box goes back to the server, and keeps English marks. */
const spoken = (text) => (text === "none" ? msgIn("the value of a setting", "none") : digits(readable(text)));

export function Slider({ name, label, default: usual, inputId, describedBy, unit, low, step, stops }) {
  const text = useText(name, usual);
  const base = useBase(name, usual);
  const input = React.useRef(null);
  const last = stops.length - 1;
  const positionOf = (value) =>
    value === "none" ? last : Math.min(Math.max((value - low) / step, 0), last - (stops[last] === "none"));
  const valueAt = (position) => Number((low + Math.round(position) * step).toPrecision(12));

  // React's onChange fires on every move; only the native event marks the release.
  React.useEffect(() => input.current.addEventListener("change", workspace.release), []);

  function move(event) {
    const position = Math.round((event.target.value - low) / step);
    workspace.slide(name, unlessDefault(stops[position], usual));
    sweeps.preview(name, position);
  }

  const [at, home] = [positionOf(text) / last, positionOf(base) / last];
  return h(
    "div",
    { className: "slider", style: { "--home": home, "--from": Math.min(at, home), "--to": Math.max(at, home) } },
    h("input", {
      ...named(inputId, label, describedBy), ref: input, type: "range", min: low, max: valueAt(last), step,
      value: valueAt(positionOf(text)),
      "aria-valuetext": text === "none" ? spoken(text) : `${spoken(text)} ${unit}`,
      onChange: move,
      onFocus: () => sweeps.prepare(name),
      onPointerDown: () => sweeps.prepare(name),
      // A drag that ends where it began fires no change event.
      onPointerUp: workspace.release,
      onPointerCancel: workspace.release,
    }),
    h("span", { className: "home", title: msg("Default: {value}", { value: spoken(base) }) }),
  );
}

/** A text box that hands over its text on Enter or on leaving; Escape takes it back. */
export function Draft({ value, onEnter, onEscape, ...attributes }) {
  const [draft, setDraft] = React.useState(null);
  const sent = React.useRef(null);

  async function finish() {
    if (draft === null || sent.current === draft) return;
    sent.current = draft;
    await onEnter(draft);
    sent.current = null;
    setDraft((now) => (now === draft ? null : now));
  }

  function onKeyDown({ key }) {
    if (key === "Enter") finish();
    if (key !== "Escape") return;
    setDraft(null);
    onEscape?.();
  }

  return h("input", {
    type: "text", autoComplete: "off", spellCheck: false, ...attributes,
    value: draft ?? value, onChange: (event) => setDraft(event.target.value), onBlur: finish, onKeyDown,
  });
}

function CheckedDraft({ name, value, ...attributes }) {
  const refusal = workspace.use(({ refusals }) => refusals[name]);
  return h(Draft, {
    ...attributes,
    value: refusal?.text ?? value,
    "aria-invalid": Boolean(refusal),
    onEnter: (text) => workspace.enter(name, text),
    onEscape: () => workspace.dropRefusal(name),
  });
}

export function TypedBox({ name, label, default: usual, inputId, describedBy, grouped, size }) {
  return h(CheckedDraft, {
    ...named(inputId, label, describedBy), name, className: "typed",
    value: readable(useText(name, usual), grouped),
    style: { width: `calc(${size}ch + 14px)` },
    onFocus: (event) => event.target.select(),
  });
}

export function Toggle({ name, label, default: usual, inputId, describedBy }) {
  return h("input", {
    ...named(inputId, label, describedBy), type: "checkbox", checked: useText(name, usual) === "true",
    onChange: ({ target }) => workspace.set({ [name]: unlessDefault(`${target.checked}`, usual) }),
  });
}

const option = (value, label, more) => h("option", { value, key: value, ...more }, label);

export function Select({ name, label, default: usual, inputId, describedBy, options }) {
  const onChange = ({ target }) => workspace.set({ [name]: unlessDefault(target.value, usual) });
  return h(
    "select",
    { ...named(inputId, label, describedBy), value: useText(name, usual), onChange },
    options.map(([value, label]) => option(value, label)),
  );
}

export function Futures({ options }) {
  const kind = useText("uncertainty");
  const choose = (uncertainty) => workspace.set({ uncertainty });
  return h(
    "div",
    { className: "futures" },
    h("label", null, h("input", { type: "checkbox", role: "switch", checked: Boolean(kind), onChange: () => choose(kind ? null : options[0][0]) }), msg("Many futures")),
    kind && h("select", { "aria-label": msg("What differs between futures"), value: kind, onChange: ({ target }) => choose(target.value) }, options.map(([value, label]) => option(value, label))),
  );
}

export function Restore({ name, label, default: usual, inputId, describedBy, shown }) {
  const base = useBase(name, usual);
  if (useText(name, usual) === base) return null;
  const words = shown ? msg("Back to the default of {value}", { value: base === usual ? shown : spoken(base) }) : msg("Back to the default");
  function onClick() {
    workspace.set({ [name]: unlessDefault(base, usual) });
    document.getElementById(inputId)?.focus({ preventScroll: true });
  }
  return h("button", { className: "restore", title: words, "aria-label": msg("{action}: {label}", { action: words, label }), "aria-describedby": describedBy, onClick }, "↺");
}

export function Note({ name }) {
  const problem = workspace.use(({ refusals }) => refusals[name]?.problem);
  const note = workspace.use(({ reply }) => reply?.notes[name]);
  // The name in brackets is for files and the command line.
  if (problem) return h("p", { className: "note refused", role: "alert" }, problem.replace(/ \[\w+\]/, ""));
  return note ? h("p", { className: "note" }, note) : null;
}

export function Opener({ inputId, by, options, prompt }) {
  const identity = (link) => (by === "model" ? links.modelOf(link) : links.edit(link));
  const now = workspace.use(({ link }) => identity(link));
  const entries = (group) =>
    options
      .filter((entry) => entry.group === group)
      .map(({ link, label, hint }) => option(identity(link), label, { title: hint }));
  const groups = [...new Set(options.map(({ group }) => group))];
  const chosen = (value) => options.find(({ link }) => identity(link) === value);
  return h(
    "select",
    { id: inputId, value: chosen(now) ? now : "", onChange: ({ target }) => workspace.open(chosen(target.value).link) },
    prompt && option("", prompt, { disabled: true }),
    groups.map((group) => (group ? h("optgroup", { label: group, key: group }, entries(group)) : entries(group))),
  );
}

export function Vary({ options }) {
  const key = workspace.use(({ link }) => links.keys(link).find((name) => name.startsWith(VARY)) ?? "");
  const values = useText(key);
  function onChange({ target }) {
    const chosen = options.find(({ name }) => VARY + name === target.value);
    workspace.set({ [key]: null, ...(chosen && { [target.value]: chosen.values }) });
  }
  return h(
    "div",
    { className: "vary" },
    h(
      "select",
      { "aria-label": msg("Setting to draw at several values"), value: key, onChange },
      option("", msg("None")),
      options.map(({ name, label }) => option(VARY + name, label)),
    ),
    key && h(CheckedDraft, { name: key, "aria-label": msg("Values to draw"), value: values.replaceAll(";", "; ") }),
    key && h(Note, { name: key }),
  );
}

export function Title() {
  const [title, description] = [useText("title"), useText("description")];
  const untouched = workspace.use(({ link, reply }) => links.edit(link) === (reply?.plain ? links.edit(reply.plain) : links.modelOf(link)));
  const placeholder = untouched ? msg("The baseline: move a lever") : msg("Name your scenario");
  return h(
    React.Fragment,
    null,
    h(Draft, {
      className: "title", "aria-label": msg("Scenario title"), maxLength: 200, value: shownTitle(title), placeholder,
      onEnter: (text) => workspace.set({ title: text.trim().replace(/\s+/g, " ") }),
    }),
    description && !title.endsWith(CHANGED) && h("p", { className: "description" }, ofPreset(description)),
  );
}
