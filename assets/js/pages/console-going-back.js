// Going back from the console: a round closed by mistake, or an earlier activity.
import { msg, plural } from "../core/messages.js";
import { Act, Fold, help } from "./console-parts.js";

const h = React.createElement;

/** @typedef {import("./console-parts.js").Props} Props */
/** @typedef {{number: number, title: string, question?: string, over: boolean, round: number}} Entry */

/** @param {Props["view"]} view */
function warningFor({ over, sentThisRound }) {
  const seen = over
    ? msg(
        "Reopen the last round? The teams have seen how it ended, and may decide differently now.",
      )
    : msg(
        "Reopen the round before? The teams have seen its results, and may decide differently now.",
      );
  const back = msg("Each team gets back what it had sent.");
  const sent = plural(
    "{count} team has already sent something for the present round. It will be told to send again.",
    "{count} teams have already sent something for the present round. They will be told to send again.",
    sentThisRound,
  );
  const orders = msg("Any rule that you have set since it closed is undone.");
  return [seen, back, sentThisRound > 0 && sent, !over && orders].filter(Boolean).join("\n\n");
}

/** @param {Entry} entry */
function Name({ number, title, question, over, round }) {
  const state = over ? msg("Finished") : msg("Left in round {round}", { round: round + 1 });
  const name = msg("{number}. {title}", { number, title });
  return h("span", null, h("strong", null, name), h("small", null, question ?? state));
}

/** @param {Props} props */
export function GoingBack({ view, control }) {
  /** @type {Entry[]} */
  const others = view.activities.filter(
    (/** @type {Entry} */ one) => one.number !== view.number || view.lesson,
  );
  if (!(view.canReopen || others.length)) return null;
  /** @param {Entry} entry */
  const row = (entry) =>
    h(
      "li",
      { key: entry.number },
      h(Name, entry),
      h(Act, {
        label: entry.over ? msg("Show again") : msg("Go on with it"),
        act: () => control("return", entry.number),
      }),
    );
  return h(
    Fold,
    { title: msg("Go back") },
    view.canReopen &&
      h(Act, {
        label: msg("Reopen the round just closed"),
        warning: warningFor(view),
        act: () => control("reopen"),
      }),
    others.length > 0 && h("ul", { className: "entries" }, others.map(row)),
    help(others.length > 0 && msg("The phones and the projector follow you there.")),
  );
}

/** The way back to what a poll broke into. @param {Props} props */
export function BackFromPoll({ view, control }) {
  const entry = view.activities[view.beforePoll - 1];
  if (!entry) return null;
  return h(Act, {
    label: msg("Back to {activity}", { activity: entry.title }),
    act: () => control("return", entry.number),
    primary: view.over && !entry.over,
  });
}
