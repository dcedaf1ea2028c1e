// Text in the visitor's language, from layouts/server/script_messages.py. English needs no catalogue.
//
// The English is a literal at the call. Babel does not find a call that is inside a template
// literal or among another call's values, so give such a text a name first.

/**
 * @typedef {object} Catalogue
 * @property {Record<string, string>} messages By their English, after any context.
 * @property {Record<string, string[]>} plurals The forms of each, by its English singular.
 * @property {number[]} forms Which form goes with each count from 0 to 199.
 * @property {Record<string, string>} presets Their titles and descriptions.
 * @property {{group: string, decimal: string}} marks
 */
/** @typedef {Record<string, string | number>} Values */

/** @type {Catalogue | null} */
const catalogue = JSON.parse(document.getElementById("messages")?.textContent ?? "null");

export const numberMarks = catalogue?.marks ?? { group: ",", decimal: "." };

/**
 * @template T
 * @param {Record<string, T> | undefined} table
 * @param {string} key
 */
const own = (table, key) => (table && Object.hasOwn(table, key) ? table[key] : undefined);

/**
 * A number as English writes it, with the language's own marks.
 * @param {string | number} number
 */
export const digits = (number) =>
  String(number).replace(/[,.]/g, (mark) => numberMarks[mark === "," ? "group" : "decimal"]);

/**
 * @param {string} text
 * @param {Values} values
 */
function filled(text, values) {
  return text.replace(/\{(\w+)(:,)?\}/g, (placeholder, name, grouped) => {
    const value = own(values, name) ?? placeholder;
    if (typeof value !== "number") return value;
    return digits(grouped ? value.toLocaleString("en-US") : value);
  });
}

/**
 * A whole sentence with `{named}` values. `{named:,}` gives a number its thousands marks.
 * @param {string} english
 * @param {Values} values
 */
export function msg(english, values = {}) {
  return filled(own(catalogue?.messages, english) ?? english, values);
}

/**
 * For a short text with more than one meaning.
 * @param {string} context
 * @param {string} english
 * @param {Values} values
 */
export function msgIn(context, english, values = {}) {
  return filled(own(catalogue?.messages, `${context}\u0004${english}`) ?? english, values);
}

/**
 * Either form may hold `{count}`.
 * @param {string} one
 * @param {string} many
 * @param {number} count
 * @param {Values} values
 */
export function plural(one, many, count, values = {}) {
  // gettext knows only whole numbers, and fractions go with the plural.
  const whole = Number.isInteger(count) ? Math.abs(count) : 2;
  // Past 100, the forms repeat in hundreds.
  const place = catalogue?.forms[whole < 200 ? whole : 100 + (whole % 100)] ?? 0;
  const form = own(catalogue?.plurals, one)?.[place] ?? (count === 1 ? one : many);
  return filled(form, { count, ...values });
}

/**
 * A sentence's parts, with the words in [brackets] made into an element such as a link.
 * @template Element
 * @param {string} sentence
 * @param {(words: string) => Element} wrap
 */
export const withElement = (sentence, wrap) =>
  sentence.split(/\[(.*?)\]/).map((words, place) => (place % 2 ? wrap(words) : words));

/**
 * A preset's title or description. Any other text stays as it is.
 * @param {string} text
 */
export const ofPreset = (text) => own(catalogue?.presets, text) ?? text;
