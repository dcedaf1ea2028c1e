// Asking a quick poll from the console, for the first time or again.
import { msg, plural } from "../core/messages.js";
import { FormFields } from "../widgets/form.js";
import { Setup } from "./console-forms.js";
import { Act, Fold, help, isRunning } from "./console-parts.js";

const h = React.createElement;

/** @typedef {import("./console-going-back.js").Entry & {asking: number, firstAsked: number, answered: number}} Entry */

/**
 * One question. Its next asking is compared with its latest, unless another is chosen.
 * @param {{askings: Entry[], control: import("./console-parts.js").Control}} props
 */
function Asked({ askings, control }) {
  const latest = askings[askings.length - 1];
  const [before, choose] = React.useState(String(latest.number));
  const options = askings.map(({ number, asking, answered }) => [
    number,
    plural("Asking {asking}: {count} answer", "Asking {asking}: {count} answers", answered, {
      asking,
    }),
  ]);
  const field = { kind: "select", name: "before", label: msg("Compare with"), options };
  return h(
    "li",
    null,
    h(
      "div",
      { className: "stack" },
      h("span", null, latest.question),
      askings.length > 1 &&
        h(FormFields, { fields: [field], values: { before }, set: (_, value) => choose(value) }),
    ),
    h(Act, { label: msg("Ask again"), act: () => control("ask again", before) }),
  );
}

/** @param {import("./console-parts.js").Props & {ask: import("./console-forms.js").Ask}} props */
export function QuickPoll({ view, control, ask }) {
  /** @type {Entry[]} */
  const finished = view.activities.filter((/** @type {Entry} */ one) => one.question && one.over);
  const asked = [...new Set(finished.map(({ firstAsked }) => firstAsked))];
  /** @param {number} first */
  function row(first) {
    const askings = finished.filter(({ firstAsked }) => firstAsked === first);
    return h(Asked, { key: `${first} ${askings.length}`, askings, control });
  }
  const waits = msg("The activity waits, with all that has been sent, until you go back to it.");
  return h(
    Fold,
    { title: msg("Ask a quick poll") },
    asked.length > 0 && h("ul", { className: "entries" }, asked.map(row)),
    h(Setup, { control, ask, kind: "poll", label: msg("Ask") }),
    help(isRunning(view) && waits),
  );
}
