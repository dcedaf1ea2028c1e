// Plain form controls for games, rooms and lessons.
import { msg, numberMarks } from "../core/messages.js";

const h = React.createElement;
// From here up, a row of digits is hard to read.
const LONG_NUMBER = 100_000;

/** Plain digits with thousands marks; nothing for any other text, which only the server can read. */
const grouped = (text) => (/^\d{4,}$/.test(text) ? text.replace(/\B(?=(\d{3})+$)/g, numberMarks.group) : "");

/** A slider with a box beside it. Its value is text, which the server reads. An `optional` one ends in "none". */
export function NumberField({ name, label, unit, help, slider: [min, highest, step], optional, value, set }) {
  const max = optional ? Number((highest + step).toPrecision(12)) : highest;
  const isNone = optional && (value ?? "none") === "none";
  const number = isNone ? Number.NaN : Number(String(value).replaceAll(",", ""));
  const position = Number.isNaN(number) ? max : Math.min(Math.max(number, min), highest);
  const onChange = ({ target }) => set(optional && !target.value ? "none" : target.value);
  const slide = ({ target }) => set(optional && Number(target.value) > highest + step / 2 ? "none" : target.value);
  const spoken = isNone ? msg("none") : undefined;
  const style = { "--from": 0, "--to": (position - min) / (max - min || 1) };
  const isLong = highest >= LONG_NUMBER;
  const width = isLong ? { width: `calc(${String(Math.round(highest)).length + 1}ch + 20px)` } : undefined;
  return h(
    "div",
    { className: "control" },
    h("label", { htmlFor: `field-${name}` }, label),
    h(
      "div",
      { className: "inputs" },
      h("div", { className: "slider", style }, h("input", { id: `field-${name}`, type: "range", min, max, step, value: position, disabled: min === max, "aria-valuetext": spoken, onChange: slide })),
      h("input", { type: "text", className: "typed", size: 7, style: width, "aria-label": msg("{label}, typed", { label }), value: isNone ? "" : value, placeholder: spoken, onChange }),
      h("span", { className: "unit" }, unit),
    ),
    isLong && h("p", { className: "help understood" }, grouped(String(value)) && [grouped(String(value)), unit].join(" ")),
    help && h("p", { className: "help" }, help),
  );
}

export const SwitchField = ({ label, help, value, set }) =>
  h(
    "div",
    { className: "control" },
    h("label", { className: "heading" }, h("input", { type: "checkbox", checked: Boolean(value), onChange: () => set(!value) }), label),
    help && h("p", { className: "help" }, help),
  );

export const TextField = ({ label, placeholder, longest, rows = 3, value, set }) =>
  h(
    "label",
    { className: "written" },
    h("span", null, label),
    h(rows > 1 ? "textarea" : "input", {
      ...(rows > 1 ? { rows } : { type: "text", autoComplete: "off" }),
      "aria-label": label, placeholder, maxLength: longest, value, onChange: ({ target }) => set(target.value),
    }),
  );

export const ChoiceField = ({ name, label, options, value, set, disabled }) =>
  h(
    "fieldset",
    { className: "field choices", disabled },
    h("legend", null, label),
    options.map(([key, words]) => h("label", { key }, h("input", { type: "radio", name, checked: value === key, onChange: () => set(key) }), words)),
  );

export const submitting = (act) => (event) => {
  event.preventDefault();
  act();
};

export const Problem = ({ text }) =>
  h("div", { role: "alert" }, text && h("p", { className: "note refused" }, text.replace(/ \[\w+\]/, "")));
