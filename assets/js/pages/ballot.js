// A choice among proposals, each with what it does.
import { msg } from "../core/messages.js";
import { SwitchField } from "../widgets/fields.js";

const h = React.createElement;
// More than these cannot be taken in by scrolling alone.
const FEW = 6;

/** @typedef {{policy: string, reason: string, figures: string[][], goals: string, meetsAll: boolean}} Card */

/** @param {{name: string, team: string, card: Card, checked: boolean, choose: () => void}} props */
const Proposal = ({ name, team, card, checked, choose }) =>
  h(
    "label",
    { className: "proposal" },
    h("input", { type: "radio", name, checked, onChange: choose }),
    h("strong", null, team),
    h("span", { className: card.meetsAll ? "goals better" : "goals" }, card.goals),
    h("span", { className: "policy" }, card.policy),
    h("q", null, card.reason),
    card.figures.map(([key, figure]) =>
      h("span", { key, className: "figure" }, h("span", null, key), h("b", null, figure)),
    ),
  );

/** @param {import("../widgets/form.js").Field & {cards: Record<string, Card>, options: string[][]}} props */
export function Ballot({ name, label, help, options, cards, value, set }) {
  const [sought, seek] = React.useState("");
  const [strict, setStrict] = React.useState(false);
  const shown = options.filter(([key, team]) => {
    const { policy, reason, meetsAll } = cards[key];
    const words = `${team} ${policy} ${reason}`.toLowerCase();
    return words.includes(sought.trim().toLowerCase()) && (meetsAll || !strict);
  });
  const search = h("input", {
    type: "text",
    value: sought,
    placeholder: msg("Find a team or a word"),
    "aria-label": msg("Find a team or a word"),
    onChange: ({ target }) => seek(target.value),
    // Enter would send the vote.
    onKeyDown: (event) => event.key === "Enter" && event.preventDefault(),
  });
  const verdicts = new Set(options.map(([key]) => cards[key].meetsAll));
  const only = { label: msg("Only those that meet every goal"), help: "", value: strict };
  const filter = (verdicts.size > 1 || strict) && h(SwitchField, { ...only, set: setStrict });
  return h(
    "fieldset",
    { className: "field ballot" },
    h("legend", { className: "unseen" }, label),
    (options.length > FEW || sought || strict) && h("div", { className: "stack" }, search, filter),
    shown.map(([key, team]) =>
      h(Proposal, {
        key,
        name,
        team,
        card: cards[key],
        checked: value === key,
        choose: () => set(key),
      }),
    ),
    shown.length === 0 && h("p", { role: "status" }, msg("No proposal matches that.")),
    h("p", { className: "help" }, help),
  );
}

/** Goes beside Send, as the chosen card may be far away. @param {import("../widgets/form.js").Field} props */
export function Chosen({ options, value }) {
  const team = options.find((/** @type {string[]} */ [key]) => key === value)?.[1];
  return h(
    "p",
    null,
    team ? msg("Your vote: {team}", { team }) : msg("Tap a proposal to choose it."),
  );
}
