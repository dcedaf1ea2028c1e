// A room as the projector shows it: how to join, or one slide.
import { msg, plural } from "../core/messages.js";
import { useSlow } from "../core/working.js";
import { stepNews, useAnswer, useSteps } from "./presenter-steps.js";
import { Fitted, Slide } from "./projector-slide.js";
import { Clock, Interrupted, kept } from "./room.js";

const h = React.createElement;
// Everything is laid out for a screen of at least this size, and then scaled to the real one.
const [WIDTH, HEIGHT] = [1280, 720];

/** @typedef {Record<string, any>} View */

function useStage() {
  const [, redraw] = React.useReducer((count) => count + 1, 0);
  React.useEffect(() => {
    addEventListener("resize", redraw);
    return () => removeEventListener("resize", redraw);
  }, []);
  const scale = Math.min(innerWidth / WIDTH, innerHeight / HEIGHT);
  return { width: innerWidth / scale, height: innerHeight / scale, transform: `scale(${scale})` };
}

/** @param {{view: View}} props */
const Invitation = ({ view: { code, invitation } }) =>
  h(
    "div",
    { className: "invitation" },
    h("img", { src: invitation.qr, alt: msg("QR code to join room {code}", { code }) }),
    h("p", { className: "code" }, code),
    h("p", { className: "address" }, invitation.link),
  );

/** @param {{view: View, slide: View | null}} props */
function Joining({ view, slide }) {
  const plea = view.open ? msg("Join with your phone") : msg("This room is closed to new teams");
  // A slide of its own, such as a lesson's, is not about the teams.
  /** @type {{id: string, name: string}[]} */
  const teams = slide ? [] : view.teams;
  const count = plural("{count} team has joined", "{count} teams have joined", teams.length);
  const names = teams.map(({ id, name }) => h("li", { key: id }, name));
  return h(
    "div",
    { className: `joining ${teams.length > 16 ? "crowded" : ""}` },
    slide ? h("h2", { className: "said" }, slide.sentence) : h("h2", null, plea),
    view.open && h(Invitation, { view }),
    teams.length > 0 &&
      h(
        Fitted,
        { className: "teams", largest: 28, content: JSON.stringify([teams, view.open]) },
        h("p", null, count),
        h("ul", null, names),
      ),
  );
}

/** @param {{view: View, ends: number | null, slide: View | null}} props */
function Status({ view, ends, slide }) {
  /** @type {{decided: boolean}[]} */
  const teams = view.teams;
  const playing = view.heading && !view.over;
  const done = teams.filter(({ decided }) => decided).length;
  const count = plural(
    "{done} of {count} team has decided",
    "{done} of {count} teams have decided",
    teams.length,
    { done },
  );
  const ofActivity = slide ? slide.deck === "activity" : playing;
  const [title, heading] = ofActivity ? [view.title, view.heading] : [slide?.deckTitle];
  return h(
    "div",
    { className: "status" },
    h("p", { className: "where" }, h("strong", null, title), " ", heading),
    playing && ofActivity && h("p", { className: "decided" }, count),
    h(Clock, { view, ends, bare: true }),
    slide && !slide.invites && view.open && h(Invitation, { view }),
  );
}

function FullScreen() {
  if (!document.fullscreenEnabled || document.fullscreenElement) return null;
  const onClick = () => document.documentElement.requestFullscreen();
  return h("button", { type: "button", className: "full-screen", onClick }, msg("Full screen"));
}

/** @param {{view: View, ends: number | null, send: (route: string) => void}} props */
export function Projector({ view, ends, send }) {
  const { code, slides: version } = view;
  const [shown, show] = React.useState(/** @type {View | null} */ (null));
  useAnswer("see_slide", { code, pass: kept(`pass.${code}`) }, version, ({ value }) => {
    if (!value) return;
    // A slide that has not changed is not drawn again.
    const same = JSON.stringify(value.slide) === JSON.stringify(shown?.slide);
    show({ slide: same ? shown?.slide : value.slide, version, turn: view.turn });
  });
  // A clicker's keys go to whichever of the facilitator's windows is in front.
  useSteps(view);
  React.useEffect(() => {
    const news = stepNews();
    news.onmessage = ({ data }) => data === code && send("see_room");
    return () => news.close();
  });
  // The last round's slide must not stand under this one's heading.
  const isBehind = useSlow(Boolean(shown?.slide) && shown?.turn !== view.turn);
  const waiting = {
    name: "waiting",
    deck: "activity",
    sentence: view.over ? msg("Working out the results…") : msg("Preparing the slides…"),
    notes: [],
  };
  const slide = isBehind ? waiting : (shown?.slide ?? null);
  const joining = !slide || slide.invites;
  return h(
    "div",
    { className: "projector", style: useStage(), "aria-busy": shown?.version !== version },
    h(Status, { view, ends, slide }),
    h(Interrupted, { view }),
    joining ? shown && h(Joining, { view, slide }) : h(Slide, { slide }),
    h(FullScreen),
  );
}
