// Workshop: the way in, and then one of three views of a room.
import { Console } from "./console.js";
import { Projector } from "./projector.js";
import { Problem, TextField, submitting } from "../widgets/fields.js";
import * as links from "../core/link.js";
import { kept, tidy, useRoom } from "./room.js";
import { ask, site } from "../core/server.js";
import { recall, remember } from "../core/session.js";
import { Join, Team } from "./team.js";
import * as work from "../core/work.js";
import { Working } from "../core/working.js";
import * as workspace from "../core/workspace.js";
import { msg } from "../core/messages.js";

const h = React.createElement;
const ROLES = { room: "team", console: "facilitator", projector: "projector" };

/** Where the address points. A link's key or pass is stored, and taken out of sight. */
function addressed() {
  const address = location.hash.slice(1);
  const way = Object.keys(ROLES).find((name) => links.read(address, name));
  if (!way) return null;
  const code = tidy(links.read(address, way));
  if (way === "console" && links.read(address, "key")) kept(`facilitator.${code}`, links.read(address, "key"));
  if (links.read(address, "pass")) kept(`pass.${code}`, links.read(address, "pass"));
  return { way, code, handover: links.read(address, "handover") };
}

function Lobby({ go }) {
  const [code, setCode] = React.useState("");
  const [problem, setProblem] = React.useState(null);
  const creating = React.useRef(false);
  async function create() {
    if (creating.current) return;
    creating.current = true;
    const { value, problem } = await ask("create_room", {});
    creating.current = false;
    if (problem) return setProblem(problem);
    kept(`facilitator.${value.code}`, value.secret);
    go({ way: "console", code: value.code });
  }
  const [way, last] = kept("last").split(" ");
  return h(
    "div",
    { className: "lobby" },
    h("h2", null, msg("Workshop")),
    last && h("p", null, h("button", { onClick: () => go({ way, code: last }) }, msg("Go back to room {code}", { code: last }))),
    h(
      "ul",
      null,
      h("li", null, h("h3", null, msg("Join a room")), h("form", { className: "stack", onSubmit: submitting(() => tidy(code) && go({ way: "room", code: tidy(code) })) }, h(TextField, { label: msg("Room code"), longest: 12, rows: 1, value: code, set: setCode }), h("button", { className: "primary" }, msg("Find the room")))),
      h("li", null, h("h3", null, msg("Run one")), h("p", null, msg("People join on their phones, with no account. Compare their policies on a wall, let each team manage a fishery, or set them fishing on one shared stock.")), h("button", { className: "primary", onClick: create }, msg("Create room"))),
    ),
    h(Problem, { text: problem }),
  );
}

function Room({ place: { way, code, handover }, link, go, ...offered }) {
  const { view, ends, problem, offline, send, unsent, awaited } = useRoom(code, ROLES[way]);
  React.useEffect(() => {
    if (way === "room" && view?.lesson) location.replace(site(`learn#room=${code}`));
  }, [view?.lesson]);
  const shared = { view, ends, link, send, unsent, handover };
  const locked = way === "console" && view?.role === "guest" && msg("This browser does not have the room's private link. Open that, or run: yellowtail rooms");
  const Shown = { console: Console, projector: Projector, room: view?.role === "team" ? Team : Join }[way];
  const alert = h(Problem, { text: view?.gone || locked || offline || problem || view?.fault });
  const leave = () => go(null);
  const shown = view && !view.gone && !locked;
  // A phone puts these two where they belong.
  const onPhone = shown && way === "room";
  return h(
    "div",
    { className: `player steps as-${way}`, "aria-busy": !view && !offline },
    shown && h(Shown, { ...shared, ...offered, alert, leave }),
    way !== "projector" && h(Working, { busy: Boolean(awaited), words: msg("Working out the results…"), className: "afloat" }),
    !onPhone && alert,
    !onPhone && way !== "projector" && h("button", { className: "leave", onClick: leave }, msg("Another room")),
  );
}

export function Workshop({ kinds }) {
  const [link] = React.useState(() => workspace.resume(links.read(location.hash.slice(1), "model") && location.hash.slice(1)).link ?? "");
  const [place, go] = React.useState(() => addressed() ?? recall("room"));
  React.useEffect(() => addEventListener("hashchange", () => go((now) => ({ ...(addressed() ?? now) }))), []);
  const here = place?.code ? place : null;
  React.useEffect(() => {
    remember("room", here && { way: here.way, code: here.code });
    if (here && here.way !== "projector") kept("last", `${here.way} ${here.code}`);
    history.replaceState(null, "", here ? `#${here.way}=${here.code}` : location.pathname);
    if (!here) work.show(null);
  }, [place]);
  return here ? h(Room, { key: `${here.way} ${here.code}`, place: here, link, go, kinds }) : h("div", { className: "steps" }, h(Lobby, { go }));
}
