// A form that the server describes: a list of fields, each with a `kind`, a `name` and a `value`.
import { ChoiceField, NumberField, SwitchField, TextField } from "./fields.js";
import { PercentField } from "./percent-field.js";

const h = React.createElement;

/** @typedef {Record<string, any> & {kind: string, name: string}} Field */
/** @typedef {Record<string, any>} Values */

/** Words among the controls. @param {Field} props */
const NoteField = ({ text }) => h("p", { className: "field-note" }, text);

/** One of many options, in little room. @param {Field} props */
const SelectField = ({ label, help, options, value, set }) =>
  h(
    "label",
    { className: "written" },
    h("span", null, label),
    h(
      "select",
      {
        "aria-label": label,
        value,
        onChange: (/** @type {{target: HTMLSelectElement}} */ { target }) => set(target.value),
      },
      options.map((/** @type {string[]} */ [key, words]) =>
        h("option", { key, value: key }, words),
      ),
    ),
    help && h("small", { className: "help" }, help),
  );

/** Any number of options. Its value is a list. @param {Field} props */
function SeveralField({ label, help, options, value, set }) {
  /** @param {string} key */
  const toggle = (key) =>
    set(
      value.includes(key)
        ? value.filter((/** @type {string} */ one) => one !== key)
        : [...value, key],
    );
  return h(
    "fieldset",
    { className: "field choices" },
    h("legend", null, label),
    options.map((/** @type {string[]} */ [key, words]) =>
      h(
        "label",
        { key },
        h("input", { type: "checkbox", checked: value.includes(key), onChange: () => toggle(key) }),
        words,
      ),
    ),
    help && h("p", { className: "help" }, help),
  );
}

/** @type {Record<string, (props: any) => React.ReactNode>} */
const KINDS = {
  slider: (field) => h(field.percent ? PercentField : NumberField, field),
  switch: SwitchField,
  text: TextField,
  choice: ChoiceField,
  select: SelectField,
  several: SeveralField,
  note: NoteField,
};

/** A choice that is no longer offered falls away. @param {Field} field @param {any} changed */
function offered({ options, value }, changed) {
  if (!options || changed === undefined) return changed ?? value;
  const isOffered = (/** @type {any} */ chosen) =>
    options.some((/** @type {any[]} */ [key]) => `${key}` === `${chosen}`);
  if (Array.isArray(changed)) return changed.filter(isOffered);
  return isOffered(changed) ? changed : value;
}

/** Every field's value, with the user's changes. @type {(fields: Field[], changed: Values) => Values} */
export const valuesOf = (fields, changed) =>
  Object.fromEntries(fields.map((field) => [field.name, offered(field, changed[field.name])]));

/**
 * A field with `when: [name, value]` shows only while that other field has that value. Fields with
 * the same `fold` are folded away under that title.
 * @param {object} props
 * @param {Field[]} props.fields
 * @param {Values} props.values
 * @param {(name: string, value: any) => void} props.set
 * @param {typeof KINDS} [props.kinds] Kinds of field that only this form has.
 */
export function FormFields({ fields, values, set, kinds = {} }) {
  const shown = fields.filter(({ when }) => !when || values[when[0]] === when[1]);
  /** @param {Field} field */
  const control = (field) =>
    h(kinds[field.kind] ?? KINDS[field.kind], {
      ...field,
      key: field.name,
      value: values[field.name],
      set: (/** @type {any} */ value) => set(field.name, value),
    });
  const folds = [...new Set(shown.map(({ fold }) => fold).filter(Boolean))].map((title) =>
    h(
      "details",
      { key: title, className: "fold" },
      h("summary", null, title),
      h("div", { className: "stack" }, shown.filter(({ fold }) => fold === title).map(control)),
    ),
  );
  return h(React.Fragment, null, shown.filter(({ fold }) => !fold).map(control), folds);
}
