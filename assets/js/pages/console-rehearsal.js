// Rehearsing alone from the console.
import { msg, plural } from "../core/messages.js";
import { site } from "../core/server.js";
import { SwitchField } from "../widgets/fields.js";
import { Act, Fold, help } from "./console-parts.js";
import { kept, newSecret } from "./room.js";

const h = React.createElement;
const USUAL_COMPUTERS = 5;

/** @typedef {import("./console-parts.js").Props} Props */

/** @param {Props} props */
function Computers({ view: { rehearsal }, control }) {
  const [wanted, want] = React.useState(USUAL_COMPUTERS);
  if (!rehearsal.places) return help(msg("The room is full."));
  const count = Math.min(wanted, rehearsal.places);
  const counts = Array.from({ length: rehearsal.places }, (_, place) => place + 1);
  return h(
    "div",
    { className: "row computers" },
    h(
      "select",
      {
        "aria-label": msg("How many computer teams"),
        value: count,
        onChange: (/** @type {{target: HTMLSelectElement}} */ { target }) => want(+target.value),
      },
      counts.map((value) => h("option", { key: value }, value)),
    ),
    h(Act, {
      label: plural("Add {count} computer team", "Add {count} computer teams", count),
      act: () => control("computers", rehearsal.computers + count),
    }),
  );
}

/** @param {Props} props */
export function Rehearse({ view, control }) {
  const { code } = view;
  async function openPhone() {
    const secret = kept(`team.${code}`) || kept(`team.${code}`, newSecret());
    // At once, as a browser allows a new window only during the click.
    window.open(site(`workshop#room=${code}`), `phone-${code}`, "width=390,height=760");
    await control("own team", secret);
  }
  return h(
    Fold,
    { title: msg("Rehearse alone") },
    help(msg("Computer teams play every activity by themselves. Clear them before people come.")),
    h(Computers, { view, control }),
    h(Act, { label: msg("Open a phone's view, as a team of your own"), act: openPhone }),
  );
}

/** Stays in view for as long as anything of a rehearsal is in the room. @param {Props} props */
export function Rehearsing({ view: { rehearsal }, control }) {
  const [everyone, setEveryone] = React.useState(false);
  const { isOn, computers, people } = rehearsal;
  if (!isOn) return null;
  const title = computers
    ? plural("Rehearsal: {count} computer team", "Rehearsal: {count} computer teams", computers)
    : msg("Rehearsal");
  const warning = everyone
    ? msg("Clear away every team and every activity in this room, for good? The code stays.")
    : msg(
        "Clear away the rehearsal's teams, and the activities that only they played? Any that a person's team played is kept. The code stays.",
      );
  return h(
    "details",
    { className: "aside rehearsing" },
    h("summary", null, title, " ", h("u", null, msg("Clear it"))),
    h(
      "div",
      { className: "stack" },
      people > 0 &&
        h(SwitchField, {
          label: msg("Also clear the teams that joined from phones, and all that they played"),
          help: "",
          value: everyone,
          set: setEveryone,
        }),
      h(Act, {
        label: msg("Clear the rehearsal"),
        warning,
        act: () => control("clear", everyone ? "everyone" : "").then(() => setEveryone(false)),
      }),
    ),
  );
}
