// The console's teams: how they get in, who is awaited, and what can be done for one.
import { msg, plural } from "../core/messages.js";
import { SwitchField } from "../widgets/fields.js";
import { Fold, help } from "./console-parts.js";

const h = React.createElement;
const MOST_AWAITED = 6;

/** @typedef {import("./console-parts.js").Props} Props */
/** @typedef {{id: string, name: string, decided: boolean, computer: boolean}} Team */

/** @param {{qr: string, alt: string, code: string, words: string, kind?: string}} props */
const Code = ({ qr, alt, code, words, kind = "" }) =>
  h(
    "div",
    { className: `invitation ${kind}` },
    h("img", { src: qr, alt }),
    h("p", { className: "code" }, code),
    h("p", { className: "address" }, words),
  );

/** @param {Pick<Props, "view">} props */
export function Invitation({ view: { code, invitation } }) {
  const alt = msg("QR code to join room {code}", { code });
  const alone = msg(
    "Only this computer can reach this address. For phones, start Yellowtail with: yellowtail serve --share",
  );
  return h(
    React.Fragment,
    null,
    h(Code, { qr: invitation.qr, alt, code, words: invitation.link }),
    invitation.alone && h("p", { className: "caveat" }, alone),
  );
}

/** @param {Pick<Props, "view">} props */
export function Awaited({ view }) {
  /** @type {Team[]} */
  const awaited = view.teams.filter((/** @type {Team} */ team) => !team.decided);
  const [all, more] = [view.teams.length, awaited.length - MOST_AWAITED];
  if (!all) return h("p", null, msg("No team has joined yet."));
  const done = all - awaited.length;
  const count = plural(
    "{done} of {count} team has decided",
    "{done} of {count} teams have decided",
    all,
    { done },
  );
  return h(
    "div",
    { className: "teams awaited" },
    h("p", { className: done === all ? "better" : "" }, count),
    h("progress", { max: all, value: done, "aria-label": count }),
    awaited.length > 0 &&
      h(
        "ul",
        null,
        h("li", { className: "plain" }, msg("Waiting for:")),
        awaited.slice(0, MOST_AWAITED).map(({ id, name }) => h("li", { key: id }, name)),
        more > 0 &&
          h("li", { className: "plain" }, plural("and {count} other", "and {count} others", more)),
      ),
  );
}

/** @param {Props & {team: Team}} props */
function ChosenTeam({ view, control, team: { id, name, computer } }) {
  const handover = view.handovers.find((/** @type {Team} */ one) => one.id === id);
  const warning = msg(
    "Remove {team} for good? What it has played stays in the download. If it has only changed phones, choose Cancel and hand it over.",
    { team: name },
  );
  const alt = msg("QR code for the new phone of {team}", { team: name });
  const words = msg(
    "Scan this with the new phone, or open the room there and choose “My team has changed phones”. It works once, within ten minutes.",
  );
  const code = handover?.code.replace(/..../, "$& ");
  return h(
    "div",
    { className: "stack chosen-team" },
    h("strong", null, name),
    handover && h(Code, { qr: handover.qr, alt, code, words, kind: "handover" }),
    h(
      "div",
      { className: "row" },
      !(handover || computer) &&
        h("button", { onClick: () => control("hand over", id) }, msg("Hand to a new phone")),
      h("button", { onClick: () => confirm(warning) && control("remove", id) }, msg("Remove")),
    ),
  );
}

/** @param {Props} props */
export function Teams({ view, control }) {
  const [chosen, choose] = React.useState("");
  const team = view.teams.find((/** @type {Team} */ { id }) => id === chosen);
  /** @param {Team} team */
  const entry = ({ id, name, decided }) =>
    h(
      "li",
      { key: id, className: decided ? "decided" : "" },
      decided && "✓ ",
      h(
        "button",
        { "aria-expanded": id === chosen, onClick: () => choose(id === chosen ? "" : id) },
        name,
      ),
    );
  return h(
    Fold,
    {
      title: msg("Teams: {number}", { number: view.teams.length }),
      open: !view.heading && view.teams.length > 0,
    },
    view.heading && !view.lesson && h(Invitation, { view }),
    h("div", { className: "teams" }, h("ul", null, view.teams.map(entry))),
    team
      ? h(ChosenTeam, { view, control, team })
      : help(
          view.teams.length > 0 && msg("Choose a team to hand it to a new phone, or to remove it."),
        ),
    h(SwitchField, {
      label: msg("Let new teams in"),
      help: !view.open && msg("New students cannot hand in lessons either."),
      value: view.open,
      set: (/** @type {boolean} */ on) => control("open", on),
    }),
  );
}
