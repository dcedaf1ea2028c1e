// Step 2 of Your data: the form of the fit, and its request.
import * as work from "../core/work.js";
import { Fields } from "../widgets/option-form.js";
import { current, update, use } from "./your-data-state.js";

const h = React.createElement;

/** Goes to step 2, and asks for the fit. The reading must be settled. */
export function showFit() {
  update({ step: "fit" });
  const { reading, options } = current();
  const { first_biomass, ...rest } = options;
  const chosen = options.start === "set" ? options : rest;
  work.request({ analysis: "surplus", links: [reading?.link], options: chosen }, true);
}

export function FitForm() {
  const { reading, options } = use();
  /** @param {Record<string, any>} changed */
  function change(changed) {
    update({ options: changed });
    showFit();
  }
  const fields = reading?.fields?.filter(
    (/** @type {{name: string}} */ { name }) => name !== "first_biomass" || options.start === "set",
  );
  return h("div", { className: "options" }, h(Fields, { fields, values: options, change }));
}
