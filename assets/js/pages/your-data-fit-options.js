// What the user has said of the fit, and the options that it gives for the method in use.

/**
 * @typedef {object} Said
 * @property {string} [method] Only if it was chosen by hand.
 * @property {Record<string, string>} [answers] To the questions, by the prior that each sets.
 * @property {Record<string, string[]>} [ranges] Typed priors, as low and high.
 * @property {string[][]} [years] Priors on the stock in other years, as year, low and high.
 * @property {Record<string, string>} [typed] All the other fields.
 * @property {{analysis: string, links: string[], options: object}} [asked] The last fit asked for.
 */

export const LEAST_SQUARES = "least-squares";
export const MONEY = ["price", "currency", "boats", "cost"];

/** @param {string[] | undefined} boxes */
export const isFilled = (boxes) => Boolean(boxes?.some((text) => text.trim()));

/** @type {(form: any, said: Said) => string} */
export const methodOf = (form, said) => said.method ?? form.method;

/** Those of least squares, which has no questions. @param {Said} said */
export const startFields = ({ typed }) =>
  typed?.start === "set" ? ["start", "first_biomass"] : ["start"];

/** Only what is on show is sent; the rest is kept in case the method changes back.
 * @type {(form: any, said: Said) => Record<string, string | string[]>} */
export function optionsOf(form, said) {
  const { answers = {}, ranges = {}, years = [], typed = {} } = said;
  const method = methodOf(form, said);
  const names = [...(method === LEAST_SQUARES ? startFields(said) : ["shape"]), ...MONEY, "seed"];
  const given = names.filter((name) => typed[name]?.trim()).map((name) => [name, typed[name]]);
  /** @type {Record<string, string | string[]>} */
  const options = { method, ...Object.fromEntries(given) };
  if (method === LEAST_SQUARES) return options;

  const prior = [];
  for (const { name } of form.questions[method]) {
    if (!answers[name] || isFilled(ranges[name])) continue;
    if (name === "r") options.resilience = answers[name];
    else prior.push(`${name}=${answers[name]}`);
  }
  for (const [name] of form.priors[method]) {
    if (isFilled(ranges[name])) prior.push(`${name}=${ranges[name].join(":")}`);
  }
  for (const [year, ...ends] of years.filter(isFilled)) {
    prior.push(`stock_${year.trim()}=${ends.join(":")}`);
  }
  return { ...options, prior };
}
