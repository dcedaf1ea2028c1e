// A slider for a share, which is shown and typed as a percentage.
import { NumberField } from "./fields.js";

const h = React.createElement;

/** @type {(value: any, factor: number) => number} */
const scaled = (value, factor) => Number((value * factor).toPrecision(12));

/** What is not yet a plain number, such as "5.", is kept as typed, with a percent sign. @param {string} typed */
const asShare = (typed) =>
  String(Number(typed)) === typed ? String(scaled(typed, 0.01)) : `${typed.replace(/%$/, "")}%`;

/** @param {any} share */
export const asPercent = (share) =>
  String(share).endsWith("%") ? share.slice(0, -1) : String(scaled(share, 100));

/** `percent` is the unit to show. @param {any} props */
export const PercentField = ({ percent, slider, value, set, ...rest }) =>
  h(NumberField, {
    ...rest,
    unit: percent,
    slider: slider.map((/** @type {number} */ one) => scaled(one, 100)),
    value: asPercent(value),
    set: (/** @type {string} */ typed) => set(asShare(typed)),
  });
