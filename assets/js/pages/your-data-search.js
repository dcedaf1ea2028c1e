// A long list, cut down to what a person can look through.
import { msg, plural } from "../core/messages.js";

const h = React.createElement;

/** @param {string} text */
const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/**
 * The first few items that have the typed words, a box to type in, and a button for more.
 * A short list gets neither.
 * @template Item
 * @param {Item[]} items
 * @param {(item: Item) => string} nameOf
 * @param {number} few
 * @param {string} label
 */
export function useSearch(items, nameOf, few, label) {
  const [typed, setTyped] = React.useState("");
  const [most, setMost] = React.useState(few);
  const long = items.length > few;
  const words = long ? plain(typed).split(/\s+/).filter(Boolean) : [];
  const matches = items.filter((item) => words.every((word) => plain(nameOf(item)).includes(word)));
  const hidden = Math.max(matches.length - most, 0);
  const box = h("input", {
    type: "text",
    role: "searchbox",
    className: "search",
    "aria-label": label,
    placeholder: label,
    value: typed,
    onChange: ({ target }) => {
      setTyped(target.value);
      setMost(few);
    },
  });
  const more = h(
    "button",
    { className: "quiet", onClick: () => setMost(most + 3 * few) },
    plural("Show more ({count:,} is hidden)", "Show more ({count:,} are hidden)", hidden),
  );
  const none = h("span", { role: "status", className: "help" }, msg("Nothing has that name."));
  return {
    found: matches.slice(0, most),
    searching: words.length > 0,
    box: long && box,
    more: long && (hidden ? more : !matches.length && none),
  };
}
