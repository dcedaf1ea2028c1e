// The choice between "What if we had…" and "What if we start now". See sim/scenarios/timing.py.
import * as links from "../core/link.js";
import { msg } from "../core/messages.js";
import * as workspace from "../core/workspace.js";

const h = React.createElement;

/**
 * @param {object} props
 * @param {boolean | null} props.now Null when neither is chosen.
 * @param {number} props.year The first year after the data.
 * @param {(now: boolean) => void} props.onChange
 */
export function QuestionChoice({ now, year, onChange }) {
  /** @type {(value: boolean, label: string, title: string) => React.ReactElement} */
  const choice = (value, label, title) =>
    h(
      "button",
      {
        type: "button",
        title,
        "aria-pressed": value === now,
        onClick: () => value !== now && onChange(value),
      },
      label,
    );
  return h(
    "div",
    { className: "segments question-choice", role: "group", "aria-label": msg("Question") },
    choice(false, msg("What if we had…"), msg("The policy acts from a past year")),
    choice(
      true,
      msg("What if we start now"),
      msg("History as it was, and the policy from {year}", { year }),
    ),
  );
}

/**
 * The same choice for this tab's scenario.
 * @param {object} props
 * @param {number} props.year The first year after the data.
 * @param {number} props.usualStart When the policy starts, unless the link says otherwise.
 */
export function Question({ year, usualStart }) {
  const start = workspace.use((/** @type {{link: string}} */ { link }) =>
    Number(links.read(link, "policy_start") ?? usualStart),
  );
  // So that switching there and back returns to the same year.
  const since = React.useRef("");
  if (start < year) since.current = `${start}`;
  /** @param {boolean} now */
  const onChange = (now) =>
    workspace.revise("question", { now: now ? "yes" : "", since: since.current });
  return h(QuestionChoice, { now: start >= year, year, onChange });
}
