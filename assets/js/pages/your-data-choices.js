// The reader's question, the filters that reduce an export to one stock, and the finer choices.
import { msg, plural } from "../core/messages.js";
import { Draft } from "../widgets/controls.js";
import { answer, EVERY, setFilter, setStock } from "./your-data-answers.js";
import { useSearch } from "./your-data-search.js";
import { use } from "./your-data-state.js";

/**
 * @typedef {import("./your-data-answers.js").Choice} Choice
 * @typedef {import("./your-data-answers.js").Filter} Filter
 */

const h = React.createElement;
const FEW_CHOICES = 12;
/** @type {Record<string, string>} */
const UNIT_LABELS = {
  catch: msg("Unit of the catch"),
  effort: msg("Unit of the effort"),
  biomass: msg("Unit of the biomass"),
  limit: msg("Unit of the limit"),
};
const ENDS = [
  ["first_year", msg("First year")],
  ["last_year", msg("Last year")],
];
const GAPS = [
  ["zero", msg("No catch was taken")],
  ["line", msg("Draw a straight line")],
];
const DECIMALS = [
  ["point", msg("A point: 1,234.5")],
  ["comma", msg("A comma: 1.234,5")],
];

/** @type {Choice[]} */
export const GAP_CHOICES = GAPS.map(([gaps, label]) => ({ label, answers: { gaps } }));

/**
 * @param {object} props
 * @param {string} props.label
 * @param {string | undefined} props.value
 * @param {string[][]} props.options Each a value and its words.
 * @param {(value: string | undefined) => void} props.choose
 */
export const Picker = ({ label, value, options, choose }) =>
  h(
    "label",
    { className: "field" },
    h("span", null, label),
    h(
      "select",
      {
        "aria-label": label,
        value: value ?? "",
        /** @param {React.ChangeEvent<HTMLSelectElement>} event */
        onChange: (event) => choose(event.target.value || undefined),
      },
      options.map(([name, words]) => h("option", { key: name, value: name }, words)),
    ),
  );

/** @param {{words: string, choices: Choice[], onAnswered: () => void}} props */
export function Asked({ words, choices, onAnswered }) {
  const { busy, files } = use();
  // The last choice, such as adding them all up, is never folded away.
  const listed = choices.slice(0, -1);
  const { found, box, more } = useSearch(listed, (one) => one.label, FEW_CHOICES, msg("Find one"));
  /** @param {Choice} choice @param {number} key */
  function button({ label, answers }, key) {
    // A second tap, before the reply, would add its answer to the first.
    const onClick = () => busy || answer(answers).then(onAnswered);
    return h("button", { key, onClick, disabled: !files.length }, label);
  }
  return h(
    "div",
    { className: "reader-asks", role: "group", "aria-labelledby": "reader-asks", tabIndex: -1 },
    h("p", { id: "reader-asks", role: "alert" }, words),
    choices.length > 0 && h("div", null, box, [...found, ...choices.slice(-1)].map(button), more),
  );
}

/** @param {{filter: Filter}} props */
function RowFilter({ filter }) {
  const { column, values, unlisted, chosen } = filter;
  const { found, box, more } = useSearch(values, ([name]) => name, FEW_CHOICES, msg("Find one"));
  const every = chosen.includes(EVERY) && !values.some(([name]) => name === EVERY);
  const named = every ? [] : chosen;
  /** @param {string} name @param {boolean} checked @param {string[]} next @param {React.ReactNode[]} words */
  const tick = (name, checked, next, ...words) =>
    h(
      "label",
      { key: name },
      h("input", { type: "checkbox", checked, onChange: () => setFilter(column, next) }),
      ...words,
    );
  /** @param {[string, number]} value */
  function row([name, count]) {
    const checked = named.includes(name);
    return tick(
      name,
      checked,
      checked ? named.filter((one) => one !== name) : [...named, name],
      name ? h("span", { translate: "no" }, name) : h("span", null, msg("(empty)")),
      h("small", null, plural("{count:,} row", "{count:,} rows", count)),
    );
  }
  const unchosen = every ? msg("All, added up") : msg("No filter");
  return h(
    "details",
    { className: "row-filter", name: "row-filter", "data-on": chosen.length > 0 },
    h(
      "summary",
      null,
      h("b", { translate: "no" }, column),
      " ",
      named.length ? h("span", { translate: "no" }, named.join(" + ")) : unchosen,
    ),
    h(
      "div",
      { role: "group", "aria-label": column },
      box,
      tick("", every, every ? [] : [EVERY], h("span", null, msg("All, added up"))),
      found.map(row),
      more,
      unlisted > 0 &&
        h(
          "p",
          { className: "help" },
          plural(
            "{count:,} rarer value is not listed; set another filter first.",
            "{count:,} rarer values are not listed; set another filter first.",
            unlisted,
          ),
        ),
    ),
  );
}

export function Filters() {
  const { reading, files } = use();
  /** @type {{stocks?: string[], filters?: Filter[], stock?: string, canAdd?: boolean}} */
  const { stocks = [], filters = [], stock, canAdd } = reading ?? {};
  if (!stocks.length && !filters.length) return null;
  const options = [
    ["", msg("Choose…")],
    ...stocks.map((name) => [name, name]),
    ...(canAdd ? [[EVERY, msg("All of them, added up")]] : []),
  ];
  return h(
    "fieldset",
    { className: "row-filters", disabled: !files.length },
    h("legend", { className: "caption" }, h("h2", null, msg("What to keep"))),
    stocks.length > 0 &&
      h(Picker, {
        label: reading?.dividedBy || msg("Stock"),
        value: stock,
        options,
        choose: setStock,
      }),
    filters.map((filter) => h(RowFilter, { key: filter.column, filter })),
  );
}

/** @param {{units: string[]}} props */
export function Corrections({ units }) {
  const { reading, answers, files } = use();
  /** @param {string} name @param {string} label @param {string} unset @param {string[][]} options */
  const settled = (name, label, unset, options) =>
    (answers[name] || reading?.asks === name) &&
    h(Picker, {
      label,
      value: answers[name],
      options: [["", unset], ...options],
      choose: (value) => answer({ [name]: value }),
    });
  /** @param {[string, string]} entry */
  const unit = ([role, value]) =>
    h(
      "label",
      { key: role, className: "field" },
      h("span", null, UNIT_LABELS[role]),
      h(Draft, {
        value,
        list: "units",
        placeholder: msg("not given"),
        onEnter: (/** @type {string} */ text) => answer({ units: { [role]: text } }),
        onEscape: undefined,
      }),
    );
  /** @param {string[]} entry @param {number} place */
  const end = ([name, label], place) =>
    h(
      "label",
      { key: name, className: "field" },
      h("span", null, label),
      h(Draft, {
        value: answers[name] ?? "",
        inputMode: "numeric",
        placeholder: String(reading?.years?.[place] ?? ""),
        onEnter: (/** @type {string} */ text) => answer({ [name]: text.trim() || undefined }),
        onEscape: undefined,
      }),
    );
  if (!reading?.tables?.length && !answers.decimal) return null;
  return h(
    "fieldset",
    { className: "corrections", disabled: !files.length },
    settled("decimal", msg("Decimals follow"), msg("Choose…"), DECIMALS),
    settled("gaps", msg("Gaps in the catch"), msg("Leave them"), GAPS),
    Object.entries(reading?.units ?? {}).map(unit),
    ENDS.map(end),
    h(
      "datalist",
      { id: "units" },
      units.map((name) => h("option", { key: name, value: name })),
    ),
  );
}
