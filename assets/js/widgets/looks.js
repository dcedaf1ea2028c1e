// Controls for what a page is looking at, as against the scenario itself.
import * as workspace from "../core/workspace.js";
import { msgIn } from "../core/messages.js";

const h = React.createElement;
const BADGES = { reinforcing: msgIn("a feedback loop", "reinforcing"), balancing: msgIn("a feedback loop", "balancing") };

function Choices({ field, options, value, choose }) {
  const entries = (group) =>
    options
      .filter((option) => option.group === group)
      .map((option) => h("option", { value: option.value, key: option.value }, option.label));
  const groups = [...new Set(options.map(({ group }) => group))];
  return h(
    "select",
    { id: `look-${field}`, value: value ?? "", onChange: ({ target }) => choose(target.value) },
    groups.map((group) => (group ? h("optgroup", { label: group, key: group }, entries(group)) : entries(group))),
  );
}

function Buttons({ label, options, optional, value, choose }) {
  const button = (option) =>
    h(
      "button",
      {
        key: option.value, title: option.hint, "aria-pressed": option.value === value,
        onClick: () => choose(optional && option.value === value ? null : option.value),
      },
      option.label,
      option.badge && h("span", { className: `badge ${option.badge}` }, BADGES[option.badge]),
    );
  return h("div", { className: "buttons", role: "group", "aria-label": label }, options.map(button));
}

function Years({ field, first, value, choose }) {
  const last = workspace.use(({ reply }) => reply?.view?.last_year ?? first);
  const year = Math.max(first, Math.min(value ?? last, last));
  const onChange = ({ target }) => choose(Number(target.value));
  return h(
    "div",
    { className: "years" },
    h("input", { id: `look-${field}`, type: "range", min: first, max: last, value: year, onChange }),
    h("span", { "aria-hidden": true }, year),
  );
}

// Until the server has answered, this is what was asked for.
const useLook = (field) =>
  workspace.use(({ view, reply, revision }) =>
    reply?.revision === revision || !(field in view) ? reply?.view?.[field] : view[field]);

export function Look({ field, kind, label, options, optional, first, clears = [] }) {
  const value = useLook(field);
  const forgotten = Object.fromEntries(clears.map((other) => [other, null]));
  const choose = (chosen) => workspace.look({ ...forgotten, [field]: chosen }, kind === "years");
  return h({ select: Choices, buttons: Buttons, years: Years }[kind], { field, label, options, optional, first, value, choose });
}

export const While = ({ field, value, children }) => (useLook(field) === value ? h("div", null, children) : null);
