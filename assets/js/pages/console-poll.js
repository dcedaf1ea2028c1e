// Asking a quick poll from the console, for the first time or again.
import { msg } from "../core/messages.js";
import { Setup } from "./console-forms.js";
import { Act, Fold, help, isRunning } from "./console-parts.js";

const h = React.createElement;

/** @typedef {import("./console-going-back.js").Entry & {isRepeat: boolean}} Entry */

/** @param {import("./console-parts.js").Props & {ask: import("./console-forms.js").Ask}} props */
export function QuickPoll({ view, control, ask }) {
  const asked = view.activities.filter(
    (/** @type {Entry} */ { question, over, isRepeat }) => question && over && !isRepeat,
  );
  /** @param {Entry} entry */
  const row = ({ number, question }) =>
    h(
      "li",
      { key: number },
      h("span", null, question),
      h(Act, { label: msg("Ask again"), act: () => control("ask again", number) }),
    );
  const waits = msg("The activity waits, with all that has been sent, until you go back to it.");
  return h(
    Fold,
    { title: msg("Ask a quick poll") },
    asked.length > 0 && h("ul", { className: "entries" }, asked.map(row)),
    h(Setup, { control, ask, kind: "poll", label: msg("Ask") }),
    help(isRunning(view) && waits),
  );
}
