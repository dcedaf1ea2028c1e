// The author's own wording of a sentence, and the flags on those whose figures have changed since.
import { msg, plural } from "../core/messages.js";

const h = React.createElement;

/**
 * @typedef {object} Rewording
 * @property {string} text
 * @property {string} computed What the author replaced.
 * @property {boolean} [checked] Whether the author stands by figures that were not computed.
 */
/**
 * @typedef {object} Flag
 * @property {string} key
 * @property {"stale" | "numbers" | "gone"} kind
 * @property {string} was
 * @property {string | null} now Null if the paper no longer has the sentence.
 * @property {string[]} before The figures that it has lost.
 * @property {string[]} after The figures that it has gained.
 * @property {string[]} own The author's figures that it lacks.
 */
/** @typedef {(key: string, rewording: Rewording | null) => void} Reword */

/** Those that the author has not dealt with since the server sent them.
 * @type {(flags: Flag[], rewordings: Record<string, Rewording>) => Flag[]} */
export const standing = (flags, rewordings) =>
  flags.filter(
    ({ key, kind, was }) =>
      rewordings[key]?.computed === was && !(kind === "numbers" && rewordings[key].checked),
  );

/** If it keeps an old figure, that is flagged next. @type {(flag: Flag, text: string) => Rewording} */
const accepted = ({ kind, was, now }, text) => ({
  text,
  computed: now ?? was,
  checked: kind === "numbers",
});

/** @param {string} label @param {React.ReactNode} text */
const entry = (label, text) => h("div", null, h("dt", null, label), h("dd", null, text));

/** @param {{flag: Flag}} props */
function Change({ flag: { kind, was, now, before, after, own } }) {
  if (kind === "numbers")
    return h(
      "p",
      null,
      plural(
        "Your wording has a figure that the computed sentence does not: {figures}.",
        "Your wording has figures that the computed sentence does not: {figures}.",
        own.length,
        { figures: own.join(" · ") },
      ),
    );
  if (now === null)
    return h("p", null, msg("The paper no longer has this sentence, so your wording is left out."));
  if (!before.length || !after.length)
    return h("dl", null, entry(msg("It said"), was), entry(msg("It now says"), now));
  return h(
    "dl",
    null,
    entry(msg("Old figures"), before.join(" · ")),
    entry(msg("New figures"), h("strong", null, after.join(" · "))),
  );
}

/**
 * @param {object} props
 * @param {Flag[]} props.flags
 * @param {Record<string, Rewording>} props.rewordings
 * @param {Reword} props.reword
 * @param {(key: string) => void} props.choose
 */
export function Flags({ flags, rewordings, reword, choose }) {
  if (!flags.length) return null;
  /** @type {(label: string, onClick: () => void) => React.ReactNode} */
  const button = (label, onClick) => h("button", { onClick }, label);
  /** @param {Flag} flag */
  function item(flag) {
    const { key, now } = flag;
    const { text } = rewordings[key];
    return h(
      "li",
      { key },
      h("blockquote", null, text),
      h(Change, { flag }),
      h(
        "div",
        { className: "buttons" },
        now !== null && button(msg("Rewrite"), () => choose(key)),
        now !== null && button(msg("Accept my wording"), () => reword(key, accepted(flag, text))),
        button(msg("Drop my wording"), () => reword(key, null)),
      ),
    );
  }
  const heading = plural(
    "Check {count} sentence that you reworded",
    "Check {count} sentences that you reworded",
    flags.length,
  );
  return h(
    "section",
    { className: "flags", "aria-label": heading },
    h("h3", null, heading),
    h("ul", null, flags.map(item)),
  );
}

/**
 * @param {object} props
 * @param {string} props.name The sentence's key.
 * @param {string} props.computed
 * @param {Rewording | undefined} props.rewording
 * @param {Flag | undefined} props.flag
 * @param {number} props.longest
 * @param {Reword} props.reword
 * @param {() => void} props.close
 */
export function Reworder({ name, computed, rewording, flag, longest, reword, close }) {
  // An empty box is no rewording, but must stay empty for the author to type in.
  const [isEmpty, setEmpty] = React.useState(false);
  const box = React.useRef(/** @type {HTMLTextAreaElement | null} */ (null));
  React.useEffect(() => void box.current?.focus(), []);
  const text = isEmpty ? "" : (rewording?.text ?? computed);

  /** @param {{target: HTMLTextAreaElement}} event */
  function onChange({ target: { value } }) {
    setEmpty(!value.trim());
    // A flag stays, with its figures, until the author says that the rewriting is done.
    const own = { text: value, computed: rewording?.computed ?? computed };
    reword(name, value.trim() && value !== computed ? own : null);
  }
  /** @param {Rewording | null} last */
  function finish(last) {
    reword(name, last);
    close();
  }
  /** @param {React.KeyboardEvent} event */
  function onKeyDown(event) {
    const isEnter =
      event.key === "Enter" && event.target === box.current && !event.nativeEvent.isComposing;
    if (event.key !== "Escape" && !isEnter) return;
    event.preventDefault();
    close();
  }
  const label = msg("Your wording");
  return h(
    "section",
    { className: "reworder", "aria-label": msg("Reword this sentence"), onKeyDown },
    h(
      "label",
      { className: "written" },
      h("span", null, label),
      h("textarea", {
        ref: box,
        rows: 4,
        "aria-label": label,
        maxLength: longest,
        value: text,
        onChange,
      }),
    ),
    h(
      "div",
      { className: "written" },
      h("span", null, msg("As computed")),
      h("p", { className: "computed" }, computed),
      flag && h("div", { className: "flags" }, h(Change, { flag })),
    ),
    h(
      "div",
      { className: "buttons" },
      flag
        ? h(
            "button",
            { className: "primary", onClick: () => finish(accepted(flag, text)) },
            msg("Accept my wording"),
          )
        : h("button", { className: "primary", onClick: close }, msg("Done")),
      h(
        "button",
        { disabled: !rewording && !isEmpty, onClick: () => finish(null) },
        msg("Back to the computed sentence"),
      ),
      flag && h("button", { onClick: close }, msg("Decide later")),
    ),
  );
}
