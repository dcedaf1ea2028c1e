// The parts of the fit's form: the questions, the money, and what experts can set.
import { msg } from "../core/messages.js";
import { ChoiceField } from "../widgets/fields.js";
import { isFilled, LEAST_SQUARES, MONEY, methodOf, startFields } from "./your-data-fit-options.js";
import { echo, useUnderstood } from "./your-data-money.js";

const h = React.createElement;

/** @typedef {import("./your-data-fit-options.js").Said} Said */
/** @typedef {{form: any, said: Said, say: (changes: Said) => void}} Props */

/** @type {(attributes: object, value: string | undefined, set: (text: string) => void) => any} */
const box = (attributes, value, set) =>
  h("input", {
    type: "text",
    autoComplete: "off",
    spellCheck: false,
    ...attributes,
    value: value ?? "",
    onChange: (/** @type {any} */ { target }) => set(target.value),
  });

/** @type {(field: any, value: string | undefined, set: (text: string) => void, below?: any) => any} */
function field({ name, label, help, options, default: usual }, value, set, below) {
  const id = `fit-${name}`;
  const input = options
    ? h(
        "select",
        {
          id,
          value: value ?? options[0][0],
          onChange: (/** @type {any} */ { target }) => set(target.value),
        },
        options.map((/** @type {string[]} */ [key, words]) =>
          h("option", { key, value: key }, words),
        ),
      )
    : box({ id, placeholder: name === "seed" ? usual : "" }, value, set);
  return h(
    "div",
    { key: name, className: "field" },
    h("label", { htmlFor: id }, label),
    input,
    help && h("p", { className: "help" }, help),
    below,
  );
}

/** @type {(props: Props, names: string[], understood?: Record<string, any>) => any[]} */
const typedFields = ({ form, said: { typed }, say }, names, understood) =>
  names.map((name) => {
    /** @param {string} text */
    const set = (text) => say({ typed: { ...typed, [name]: text } });
    return field(form.fields[name], typed?.[name], set, understood && echo(understood[name], set));
  });

/** @param {Props} props */
export function Questions(props) {
  const { form, said, say } = props;
  const method = methodOf(form, said);
  /** @param {{name: string, label: string, options: string[][], help: string}} question */
  function asked({ name, label, options, help }) {
    const isReplaced = isFilled(said.ranges?.[name]);
    const note = isReplaced ? msg("The range that you typed below is used instead.") : help;
    /** @param {string} answer */
    const set = (answer) => say({ answers: { ...said.answers, [name]: answer } });
    const value = said.answers?.[name] ?? "";
    return h(
      "div",
      { key: name },
      h(ChoiceField, { name, label, options, value, set, disabled: isReplaced }),
      note && h("p", { className: "help" }, note),
    );
  }
  return h(
    "div",
    { className: "side-by-side" },
    method === LEAST_SQUARES
      ? typedFields(props, startFields(said))
      : form.questions[method].map(asked),
  );
}

/** @type {(title: string, ...parts: any[]) => any} */
const fold = (title, ...parts) =>
  h("details", { className: "fold" }, h("summary", null, title), h("div", null, ...parts));

/** @param {Props} props */
export function Money(props) {
  const understood = useUnderstood(props.said.typed);
  return fold(
    msg("Price, costs and boats (optional)"),
    h("p", { className: "help" }, msg("With no price, no money is shown on any page.")),
    h("div", { className: "side-by-side" }, typedFields(props, MONEY, understood)),
  );
}

/** @type {(label: string, ends: string[], set: (ends: string[]) => void) => any[]} */
const endsOf = (label, [low, high], set) => [
  box(
    { key: 0, "aria-label": msg("{label}, from", { label }), placeholder: msg("low") },
    low,
    (text) => set([text, high]),
  ),
  box(
    { key: 1, "aria-label": msg("{label}, to", { label }), placeholder: msg("high") },
    high,
    (text) => set([low, text]),
  ),
];

/** @param {Props} props */
function Priors({ form, said, say }) {
  const { ranges, years = [] } = said;
  /** @param {string[]} prior */
  const named = ([name, label]) =>
    h(
      "div",
      { key: name, className: "prior" },
      h("span", null, label),
      endsOf(label, ranges?.[name] ?? ["", ""], (ends) =>
        say({ ranges: { ...ranges, [name]: ends } }),
      ),
    );
  /** @type {(row: string[], place: number) => any} */
  function inAYear([year, ...ends], place) {
    /** @param {string[]} row */
    const set = (row) => say({ years: years.with(place, row) });
    const label = msg("Stock in another year ({number})", { number: place + 1 });
    const naming = { "aria-label": msg("{label}, year", { label }), placeholder: msg("year") };
    return h(
      "div",
      { key: place, className: "prior" },
      h(
        "span",
        null,
        label,
        box(naming, year, (text) => set([text, ...ends])),
      ),
      endsOf(label, ends, (changed) => set([year, ...changed])),
    );
  }
  const add = () => say({ years: [...years, ["", "", ""]] });
  return h(
    "fieldset",
    { className: "field priors" },
    h("legend", null, msg("Priors")),
    h(
      "p",
      { className: "help" },
      msg(
        "Each is a 95% range, not a limit. Leave one empty for its default. Give K or MSY, not both.",
      ),
    ),
    form.priors[methodOf(form, said)].map(named),
    years.map(inAYear),
    h("button", { type: "button", onClick: add }, msg("Add the stock in another year")),
  );
}

/** @param {Props} props */
export function ForExperts(props) {
  const { form, said, say } = props;
  const method = methodOf(form, said);
  const hasPriors = method !== LEAST_SQUARES;
  return fold(
    msg("For experts: the method and every prior"),
    h(
      "div",
      { className: "side-by-side" },
      // Going back to the suggested method lets it follow the data again.
      field(form.fields.method, method, (to) =>
        say({ method: to === form.method ? undefined : to }),
      ),
      typedFields(props, hasPriors ? ["shape", "seed"] : ["seed"]),
    ),
    hasPriors && h(Priors, props),
  );
}
