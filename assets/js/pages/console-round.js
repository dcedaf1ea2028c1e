// The open round on the console: closing it, and its clock.
import { msg, plural } from "../core/messages.js";
import { Act, help } from "./console-parts.js";
import { Awaited } from "./console-teams.js";

const h = React.createElement;

/** @typedef {import("./console-parts.js").Props} Props */

/** @param {number} seconds */
function inWords(seconds) {
  if (!seconds) return msg("No timer");
  return seconds % 60
    ? plural("{count} second", "{count} seconds", seconds)
    : plural("{count} minute", "{count} minutes", seconds / 60);
}

/** @param {Props} props */
function Timer({ view, control }) {
  const offered = new Set([0, 30, 60, 120, 300, 600, view.seconds]);
  return h(
    "select",
    {
      "aria-label": msg("Time for each round"),
      value: view.seconds,
      onChange: (/** @type {{target: HTMLSelectElement}} */ { target }) =>
        control("timer", target.value),
    },
    [...offered].map((value) => h("option", { key: value, value }, inWords(value))),
  );
}

/** @param {Props} props */
export function Round({ view, control }) {
  const pause = h(Act, {
    label: view.paused ? msg("Go on") : msg("Pause"),
    act: () => control("pause", !view.paused),
    primary: view.paused,
  });
  // A vote that holds up the round has to be closed first.
  const vote = view.controls?.find((/** @type {any} */ { name }) => name === view.interlude);
  const close = vote
    ? { label: vote.label, act: () => control("command", vote.name) }
    : { label: msg("Close this round"), act: () => control("advance") };
  return h(
    "div",
    { className: "stack round" },
    h(Act, { ...close, primary: !view.paused }),
    h("div", { className: "row" }, h(Timer, { view, control }), pause),
    h(Awaited, { view }),
    help(view.teams.some((/** @type {any} */ team) => !team.decided) && !vote && view.ifSilent),
  );
}
