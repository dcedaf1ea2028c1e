// Play. The game is on the server, and the address bar holds its key.
import { NumberField, Problem, SwitchField, submitting } from "../widgets/fields.js";
import { HandInGame } from "./hand-in.js";
import * as links from "../core/link.js";
import { ask, site } from "../core/server.js";
import { recall, remember } from "../core/session.js";
import * as work from "../core/work.js";
import * as workspace from "../core/workspace.js";
import { msg } from "../core/messages.js";

const h = React.createElement;

function Turn({ view: { game, round, rounds, years, lever, survey }, busy, send }) {
  const [text, setText] = React.useState(String(lever.value));
  const [surveying, setSurveying] = React.useState(false);
  const onSubmit = submitting(() => busy || send("decide", { game, round, value: text, survey: surveying }));
  // The form stays from round to round, so that the keyboard keeps its place in it.
  React.useEffect(() => {
    setText(String(lever.value));
    setSurveying(false);
  }, [game, round]);
  return h(
    "form",
    { className: "turn", onSubmit },
    h("h2", { role: "status" }, msg("Round {round} of {rounds}: {years}", { round: round + 1, rounds, years })),
    h("progress", { value: round, max: rounds, "aria-label": msg("Rounds played") }),
    h(NumberField, { ...lever, name: "decision", value: text, set: setText }),
    survey && h(SwitchField, { label: msg("Pay for a better survey"), help: survey, value: surveying, set: setSurveying }),
    h("button", { className: "primary", "aria-disabled": busy, onClick: (event) => event.detail > 1 && event.preventDefault() }, round + 1 < rounds ? msg("Decide, and go on") : msg("Decide, and see the truth")),
  );
}

function Ending({ view: { game, rounds, costliest, link }, busy, send }) {
  const [round, setRound] = React.useState(costliest ?? 0);
  const option = (_, index) => h("option", { key: index, value: index }, index === costliest ? msg("Round {round}, which could have gone better", { round: index + 1 }) : msg("Round {round}", { round: index + 1 }));
  return h(
    "div",
    { className: "turn" },
    h("h2", { role: "status" }, msg("The debrief")),
    h(HandInGame, { key: game, game }),
    h("label", { className: "written" }, h("span", null, msg("Round to replay from")), h("select", { "aria-label": msg("Round to replay from"), value: round, onChange: ({ target }) => setRound(target.value) }, Array.from({ length: rounds }, option))),
    h("button", { className: "primary", disabled: busy, onClick: () => send("replay_game", { game, round }) }, msg("Replay from there, on the same luck")),
    h("button", { disabled: busy, onClick: () => send("new_game", { link }) }, msg("Play again, with new luck")),
    h("a", { href: site(`#${link}`) }, msg("Open this model in Explore")),
  );
}

export function Player() {
  const [{ view, problem, busy }, setState] = React.useState({ busy: true });
  const [offers, setOffers] = React.useState([]);

  function show(next, problem = null) {
    setState({ view: next, problem });
    remember("game", next?.game ?? null);
    history.replaceState(null, "", next ? `#game=${next.game}` : location.pathname);
    work.show(next?.report);
  }

  async function send(route, fields) {
    setState((now) => ({ ...now, busy: true }));
    const { value, problem, unreachable } = await ask(route, fields);
    if (value) return show(value);
    const said = unreachable ? msg("The server is not answering. Your game is safe; try again.") : problem;
    setState((now) => ({ view: now.view, problem: said }));
  }

  React.useEffect(() => {
    const address = () => location.hash.slice(1);
    const { link } = workspace.resume(links.read(address(), "model") && address());
    ask("games_on_offer", { link: link ?? "" }).then(({ value }) => setOffers(value ?? []));
    const open = (game) => (game ? send("open_game", { game }) : setState({}));
    open(links.read(address(), "game") ?? recall("game"));
    addEventListener("hashchange", () => links.read(address(), "game") && open(links.read(address(), "game")));
  }, []);

  const offer = ({ link, title, brief }) =>
    h("li", { key: link }, h("h3", null, title), h("p", null, brief), h("button", { className: "primary", disabled: busy, "aria-label": msg("Play {title}", { title }), onClick: () => send("new_game", { link }) }, msg("Play")));
  const lobby = h(
    "div",
    { className: "lobby" },
    h("h2", null, msg("Be the manager")),
    h("p", null, msg("Twelve rounds, in about ten minutes. You see only what a real manager would, and learn the truth at the end.")),
    h("ul", null, offers.map(offer)),
    h("p", { className: "help" }, msg("A fishery that you fit on Your data can be played too, once it is open in Explore.")),
  );
  const over = view && !view.lever;
  return h(
    "div",
    { className: "player steps", "aria-busy": Boolean(busy) },
    view && h("div", { className: "briefing" }, h("h2", null, view.title), h("p", null, view.brief), h("p", null, h("strong", null, msg("Your goal.")), " ", view.goal)),
    view && h(over ? Ending : Turn, { view, busy, send }),
    h(Problem, { text: problem }),
    view ? h("button", { className: "leave", onClick: () => show(null) }, msg("Choose another fishery")) : lobby,
  );
}
