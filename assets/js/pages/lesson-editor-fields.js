// The lesson editor's controls. Each edits the part of the draft that its `path` leads to.
import { msg } from "../core/messages.js";
import { NumberField, SwitchField, TextField } from "../widgets/fields.js";
import { at, without } from "./lesson-editor-draft.js";

const h = React.createElement;

/** @typedef {import("./lesson-editor-draft.js").Editing} Editing */
/** @typedef {import("./lesson-editor-draft.js").Path} Path */
/** @typedef {{editing: Editing, path: Path}} Part */
/** @typedef {[label: string, options: string[][]][]} Groups An empty label is no group. */

/** @type {(title: string, ...children: React.ReactNode[]) => React.ReactNode} */
export const fold = (title, ...children) =>
  h(
    "details",
    { className: "fold" },
    h("summary", null, title),
    h("div", { className: "stack" }, ...children),
  );

/** @type {(legend: string, ...children: React.ReactNode[]) => React.ReactNode} */
export const group = (legend, ...children) =>
  h("fieldset", { className: "field stack" }, h("legend", null, legend), ...children);

/** @type {(text: string) => React.ReactNode} */
export const help = (text) => h("p", { className: "help" }, text);

/** @type {(words: string, onClick: () => unknown, more?: object) => React.ReactNode} */
export const button = (words, onClick, more) =>
  h("button", { type: "button", onClick, ...more }, words);

/** @type {(what: string, remove: () => void) => React.ReactNode} */
export const removal = (what, remove) =>
  button("×", remove, { className: "remove", "aria-label": msg("Remove {what}", { what }) });

/** In place of a control that adds to a full list. @type {(most: number) => React.ReactNode} */
export const full = (most) => help(msg("That is the most: {most}.", { most }));

/** @type {(label: string, value: string, set: (text: string) => void, more?: object) => React.ReactNode} */
export const box = (label, value, set, more) =>
  h("input", {
    type: "text",
    autoComplete: "off",
    "aria-label": label,
    value,
    onChange: (/** @type {{target: HTMLInputElement}} */ { target }) => set(target.value),
    ...more,
  });

/** @type {(label: string, value: string, groups: Groups, set: (key: string) => void) => React.ReactNode} */
export function select(label, value, groups, set) {
  const known = groups.some(([, options]) => options.some(([key]) => key === value));
  const options = (/** @type {string[][]} */ list) =>
    list.map(([key, words]) => h("option", { key, value: key }, words));
  const onChange = (/** @type {{target: HTMLSelectElement}} */ { target }) => set(target.value);
  return h(
    "select",
    { "aria-label": label, value, onChange, className: value ? undefined : "add" },
    !known && h("option", { value }, value ? msg("No longer available") : label),
    ...groups
      .filter(([, list]) => list.length)
      .map(([label, list]) => (label ? h("optgroup", { label }, options(list)) : options(list))),
  );
}

/** @type {(label: string, value: string, options: string[][], set: (key: string) => void) => React.ReactNode} */
export const labelledSelect = (label, value, options, set) =>
  h(
    "label",
    { className: "written" },
    h("span", null, label),
    select(label, value, [["", options]], set),
  );

/**
 * The server refuses text that is too long, as a limit on the box would cut a paste in silence.
 * @param {Part & {label: string, rows?: number, placeholder?: string, optional?: boolean}} props
 */
export const Words = ({ editing: { draft, put }, path, label, rows = 1, placeholder, optional }) =>
  h(TextField, {
    label,
    rows,
    placeholder,
    longest: undefined,
    value: at(draft, path) ?? "",
    set: (/** @type {string} */ text) => put(path, optional && !text ? null : text),
  });

/**
 * A list of things that are picked by their labels.
 * @param {{names: string[], groups: Groups, adding: string, most: number,
 *   set: (names: string[]) => void}} props
 */
export function Picked({ names, groups, adding, most, set }) {
  const labels = Object.fromEntries(groups.flatMap(([, options]) => options));
  const left = /** @type {Groups} */ (
    groups.map(([label, options]) => [label, options.filter(([key]) => !names.includes(key))])
  );
  const row = (/** @type {string} */ name, /** @type {number} */ place) => {
    const label = labels[name] ?? msg("No longer available");
    return h(
      "div",
      { key: place, className: "picked" },
      h("span", null, label),
      removal(label, () => set(without(names, place))),
    );
  };
  return h(
    React.Fragment,
    null,
    names.map(row),
    names.length < most ? select(adding, "", left, (name) => set([...names, name])) : full(most),
  );
}

/** The settings that can have a slider, under their headings. @type {(editing: Editing, also?: string[]) => Groups} */
export function sliderGroups({ offers }, also = []) {
  const groups = /** @type {Map<string, string[][]>} */ (new Map());
  for (const { name, label, group, offered } of offers.settings) {
    if (offered || also.includes(name)) {
      groups.set(group, [...(groups.get(group) ?? []), [name, label]]);
    }
  }
  return [...groups];
}

/**
 * The lesson's sliders, and any other setting that is changed at `path`.
 * @param {Part & {more?: boolean, always?: string[]}} props With `more`, any other can be added.
 */
export function Settings({ editing, path, more = false, always = [] }) {
  const { draft, offers, put } = editing;
  const [id, given] = [React.useId(), at(draft, path)];
  const fixed = [...draft.run.sliders, ...always];
  const names = [...new Set([...fixed, ...Object.keys(given).filter((n) => given[n] !== null)])];
  const find = (/** @type {string} */ name) =>
    offers.settings.find((/** @type {{name: string}} */ one) => one.name === name);

  /** @param {string} name */
  function control(name) {
    const field = find(name);
    if (!field) return null;
    const label = draft.labels.sliders[name]?.trim() || field.label;
    const value = given[name] ?? field.value;
    const set = (/** @type {any} */ value) => put([...path, name], value);
    /** @type {Record<string, () => React.ReactNode>} */
    const kinds = {
      slider: () => h(NumberField, { ...field, name: id + name, label, value, set }),
      switch: () => h(SwitchField, { label, help: "", value, set }),
      number: () =>
        h(Words, {
          editing,
          path: [...path, name],
          label,
          placeholder: field.value,
          optional: true,
        }),
      other: () => h("span", null, msg("“{setting}” is also set.", { setting: label })),
    };
    return h(
      "div",
      { key: name, className: "setting" },
      kinds[field.kind](),
      !fixed.includes(name) && removal(label, () => set(null)),
    );
  }

  const others = /** @type {Groups} */ (
    sliderGroups(editing).map(([label, list]) => [label, list.filter(([n]) => !names.includes(n))])
  );
  const add = (/** @type {string} */ name) => put([...path, name], find(name).value);
  return h(
    React.Fragment,
    null,
    names.map(control),
    more && select(msg("Change another setting…"), "", others, add),
  );
}
