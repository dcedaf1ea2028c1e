// A room as its facilitator runs it, and as the projector shows it.
import { BriefingButton } from "../widgets/briefing.js";
import { fromBase64, offer } from "../core/downloads.js";
import { SwitchField, submitting } from "../widgets/fields.js";
import * as links from "../core/link.js";
import { Presenter } from "./presenter.js";
import { Clock, kept } from "./room.js";
import { ask, site } from "../core/server.js";
import { msg, plural } from "../core/messages.js";

export { Projector } from "./projector.js";

const h = React.createElement;
const inSeconds = (seconds) => [seconds, plural("{count} second", "{count} seconds", seconds)];
const inMinutes = (minutes) => [60 * minutes, plural("{count} minute", "{count} minutes", minutes)];
const TIMERS = [[0, msg("No timer")], inSeconds(30), ...[1, 2, 5, 10].map(inMinutes)];

const select = (label, value, options, choose) =>
  h("select", { "aria-label": label, value, onChange: ({ target }) => choose(target.value) }, options.map(([key, words]) => h("option", { key, value: key }, words)));

function Invitation({ view: { code, invitation } }) {
  return h(
    "div",
    { className: "invitation" },
    h("img", { src: invitation.qr, alt: msg("QR code to join room {code}", { code }) }),
    h("p", { className: "code" }, code),
    h("p", { className: "address" }, invitation.link),
  );
}

function Teams({ view, chosen, choose }) {
  const playing = view.heading && !view.over;
  const [all, done] = [view.teams.length, view.teams.filter(({ decided }) => decided).length];
  const count = playing ? plural("{done} of {count} team has decided", "{done} of {count} teams have decided", all, { done }) : msg("Teams: {number}", { number: all });
  const button = (id, name) => h("button", { "aria-expanded": id === chosen, onClick: () => choose(id === chosen ? null : id) }, name);
  const entry = ({ id, name, decided }) => h("li", { key: id, className: decided ? "decided" : "" }, decided && "✓ ", choose ? button(id, name) : name);
  return h("div", { className: "teams" }, h("p", null, count), h("ul", null, view.teams.map(entry)));
}

/** The list of teams, and what the facilitator can do for the chosen one. */
function ManagedTeams({ view, control }) {
  const [chosen, choose] = React.useState(null);
  const team = view.teams.find(({ id }) => id === chosen);
  const handover = view.handovers.find(({ id }) => id === chosen);
  const remove = () => confirm(msg("Remove {team} for good? What it has played stays in the download. If it has only changed phones, choose Cancel and hand it over.", { team: team.name })) && control("remove", chosen);
  const offer = () =>
    h("div", { className: "invitation handover" }, h("img", { src: handover.qr, alt: msg("QR code for the new phone of {team}", { team: team.name }) }), h("p", { className: "code" }, handover.code.replace(/..../, "$& ")), h("p", { className: "address" }, msg("Scan this with the new phone, or open the room there and choose “My team has changed phones”. It works once, within ten minutes.")));
  return h(
    React.Fragment,
    null,
    h(Teams, { view, chosen, choose }),
    team
      ? h("div", { className: "stack chosen-team" }, h("strong", null, team.name), handover && offer(), h("div", { className: "row" }, !handover && h("button", { onClick: () => control("hand over", chosen) }, msg("Hand to a new phone")), h("button", { onClick: remove }, msg("Remove"))))
      : view.teams.length > 0 && h("p", { className: "help" }, msg("Choose a team to hand it to a new phone, or to remove it.")),
  );
}

function Starter({ kinds, link, control, running }) {
  const [kind, setKind] = React.useState(kinds[0].kind);
  const [chosen, choose] = React.useState(null);
  const { about, models } = kinds.find((one) => one.kind === kind);
  const own = link && (kind === "wall" || links.read(link, "fit")) ? [[link, msg("The scenario from Explore")]] : [];
  const offered = models.length ? [...models, ...own] : [];
  const scenario = (offered.find(([key]) => key === chosen) ?? offered[0])?.[0] ?? "";
  const start = () => (!running || confirm(msg("End the activity that is running, and start this one?"))) && control("start", kind, { scenario });
  return h(
    "details",
    { className: "fold", open: !running },
    h("summary", null, msg("Start an activity")),
    h("div", { className: "stack" }, select(msg("Activity"), kind, kinds.map((one) => [one.kind, one.title]), setKind), h("p", { className: "help" }, about), offered.length > 0 && select(msg("Fishery"), scenario, offered, choose), h("button", { className: running ? "" : "primary", onClick: start }, msg("Start"))),
  );
}

function Regulation({ view, regulations, control }) {
  const [[kind, level], set] = React.useState(view.regulation);
  return h(
    "form",
    { className: "stack", onSubmit: submitting(() => control("regulate", kind, { level })) },
    h("label", { className: "written" }, h("span", null, msg("Rule for this year on")), select(msg("Rule for this year on"), kind, regulations, (other) => set([other, view.levels[other]]))),
    kind !== "none" && h("label", null, h("input", { type: "text", size: 7, value: level, onChange: ({ target }) => set([kind, target.value]) }), " ", kind === "entry" ? msg("boats each") : msg("t a year in all")),
    h("button", { disabled: `${kind},${level}` === `${view.regulation}` }, msg("Bring in this rule")),
  );
}

export function Console({ view, ends, link, send, kinds, regulations }) {
  const [revealed, reveal] = React.useState(false);
  const { code, turn } = view;
  const control = (action, value = "", more = {}) => send("control_room", { action, value, turn, ...more });
  const [running, secret] = [Boolean(view.heading) && !view.over, kept(`facilitator.${code}`)];
  // The second click of a double click could arrive after the round has moved on.
  const advance = ({ detail }) => detail < 2 && control("advance");
  async function download() {
    const { value, problem } = await ask("download_room", { code, secret });
    if (problem) return alert(problem);
    offer(fromBase64(value), ".xlsx", `room-${code}`);
  }
  const timers = TIMERS.some(([seconds]) => seconds === view.seconds) ? TIMERS : [...TIMERS, inSeconds(view.seconds)];
  return h(
    "div",
    { className: "console stack" },
    h(Invitation, { view }),
    view.invitation.alone && h("p", { className: "caveat" }, msg("Only this computer can reach this address. For phones, start Yellowtail with: yellowtail serve --share")),
    h("a", { href: site(`workshop#projector=${code}&pass=${view.pass}`), target: "_blank" }, msg("Open the projector view")),
    view.heading && h("h2", { role: "status" }, `${view.title}. ${view.heading}`),
    h(Clock, { view, ends }),
    running && h("div", { className: "row" }, h("button", { className: "primary", onClick: advance }, msg("Close this round")), h("button", { onClick: () => control("pause", !view.paused) }, view.paused ? msg("Go on") : msg("Pause"))),
    running && h("p", { className: "help" }, view.ifSilent),
    h(Presenter, { view }),
    view.over && h(BriefingButton, { className: "primary", draft: () => ask("room_briefing", { code, secret }) }),
    view.regulation && h(Regulation, { key: `${turn.split(".")[0]} ${view.regulation}`, view, regulations, control }),
    h("label", { className: "written" }, h("span", null, msg("Time for each round")), select(msg("Time for each round"), view.seconds, timers, (seconds) => control("timer", seconds))),
    h(ManagedTeams, { view, control }),
    h(SwitchField, { label: msg("Let new teams in"), help: !view.open && msg("New students cannot hand in lessons either."), value: view.open, set: (on) => control("open", on) }),
    h(Starter, { key: `${running}`, kinds, link, control, running }),
    view.answers > 0 && h("p", null, msg("Lesson answers received: {number}", { number: view.answers })),
    h("div", { className: "row" }, h("button", { onClick: download }, msg("Download everything")), h("button", { onClick: () => confirm(msg("Delete this room and everything in it, for good?")) && control("delete") }, msg("Delete the room"))),
    h("button", { "aria-expanded": revealed, onClick: () => reveal(!revealed) }, revealed ? msg("Hide the private link") : msg("Show the private link")),
    revealed && h("textarea", { readOnly: true, rows: 3, "aria-label": msg("Private link"), value: site(`workshop#console=${code}&key=${secret}`) }),
    h("p", { className: "help" }, msg("It brings you back from any browser. Keep it off the projector.")),
  );
}
