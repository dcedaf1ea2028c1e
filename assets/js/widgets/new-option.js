// On Compare, adds the baseline with one lever moved, with no trip to Explore.
import { msg } from "../core/messages.js";

const h = React.createElement;

/**
 * @param {object} props
 * @param {{name: string, label: string, unit: string, usual: string}[]} props.levers
 * @param {boolean} props.disabled
 * @param {(lever: string, value: string) => Promise<unknown>} props.add Resolves to any problem.
 */
export function NewOption({ levers, disabled, add }) {
  const [name, setName] = React.useState("");
  const [value, setValue] = React.useState("");
  const lever = levers.find((one) => one.name === name);
  if (!levers.length) return null;

  /** @param {React.FormEvent} event */
  async function onSubmit(event) {
    event.preventDefault();
    if (!(await add(name, value))) setValue("");
  }
  /** @param {React.ChangeEvent<HTMLSelectElement>} event */
  function choose({ target }) {
    setName(target.value);
    setValue("");
  }
  /** @param {React.ChangeEvent<HTMLInputElement>} event */
  const type = ({ target }) => setValue(target.value);
  const prompt = msg("Add an option: move one lever");
  return h(
    "form",
    { className: "new-option", onSubmit },
    h(
      "select",
      { "aria-label": prompt, value: lever ? name : "", disabled, onChange: choose },
      h("option", { value: "" }, `${prompt}…`),
      levers.map((one) => h("option", { key: one.name, value: one.name }, one.label)),
    ),
    lever &&
      h(
        "div",
        null,
        h("input", {
          type: "text",
          "aria-label": msg("Value of {label}", { label: lever.label }),
          autoComplete: "off",
          placeholder: lever.usual,
          value,
          disabled,
          onChange: type,
        }),
        h("span", null, lever.unit),
        h(
          "button",
          { type: "submit", className: "primary", disabled: disabled || !value.trim() },
          msg("Add"),
        ),
      ),
  );
}
