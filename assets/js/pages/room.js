// Keeps this tab in touch with its room. Secrets live in the browser's lasting storage.
import { ask, site } from "../core/server.js";
import * as work from "../core/work.js";
import { msg } from "../core/messages.js";

const h = React.createElement;
// A slide has to follow the clicker.
const [POLL_MS, PROJECTOR_POLL_MS] = [1500, 600];
const OFFLINE = msg("The server is not answering. Whatever it has confirmed is safe; this page keeps trying.");
const UNSENT = msg("The server is not answering, so your decision has not been received yet. Keep this page open, and it will be sent when the server is back.");
const UNCONFIRMED = msg("The server did not confirm that. If it was not done, try again.");
const held = {};

export function kept(key, value) {
  const name = `yellowtail.room.${key}`;
  if (value !== undefined) held[name] = value;
  try {
    if (value !== undefined) localStorage.setItem(name, value);
    return localStorage.getItem(name) ?? "";
  } catch {
    return held[name] ?? "";
  }
}

export const tidy = (code) => code.toUpperCase().replace(/[^A-Z0-9]/g, "");

// crypto.randomUUID is missing over plain HTTP, as in a workshop room.
export const newSecret = () => [...crypto.getRandomValues(new Uint8Array(16))].map((byte) => byte.toString(16).padStart(2, "0")).join("");

/** The room's latest view, and a way to send it something. `role` picks the secret. */
export function useRoom(code, role) {
  const [state, setState] = React.useState({});
  const seen = React.useRef({ asked: 0, shown: 0, key: "" });

  async function send(route, fields = {}, answered = null) {
    const [mine, polling] = [++seen.current.asked, route === "see_room"];
    const secret = role === "projector" ? "" : kept(`${role}.${code}`);
    const [pass, reconnected] = [kept(`pass.${code}`), Boolean(seen.current.lost)];
    const { form, formKey = "" } = seen.current;
    const answer = await ask(route, { code, secret, pass, reconnected, screen: role, formKey, origin: site("").slice(0, -1), key: seen.current.key, debrief: "later", ...fields });
    const { value, problem, unreachable } = answer;
    answered?.(answer);
    if (polling) seen.current.lost = unreachable;
    // It names its round, so sending it again later can do no harm.
    if (route === "send_decision" && mine > (seen.current.decided ?? 0)) Object.assign(seen.current, { decided: mine, unsent: unreachable && [fields, answered] });
    if (value?.pass && value.pass !== pass) kept(`pass.${code}`, value.pass);
    if (!value) {
      const offline = seen.current.unsent ? UNSENT : OFFLINE;
      const unconfirmed = polling || route === "send_decision" ? {} : { problem: UNCONFIRMED };
      setState((now) => ({ ...now, ...(unreachable ? { offline, ...unconfirmed } : polling ? { offline: problem } : { problem }) }));
      return answer;
    }
    if (value.notDone) setState((now) => ({ ...now, problem: value.notDone }));
    // The view that came with a debrief is as old as the wait for it, so only the debrief is used.
    if (fields.debrief) {
      if (value.report && value.key === seen.current.due) {
        work.show(value.report);
        Object.assign(seen.current, { key: value.key, due: null });
        setState((now) => ({ ...now, awaited: false }));
      }
      return answer;
    }
    // A reply to an older request must not undo a newer one.
    if (mine < seen.current.shown) return answer;
    seen.current.shown = mine;
    const due = value.reportDue && value.key !== seen.current.key ? value.key : null;
    // While a debrief is on its way, the last round's results must not pass for it.
    const isOutdated = due ? value.turn !== seen.current.turn : (value.key ?? "") !== seen.current.key;
    if (value.report || isOutdated) work.show(value.report);
    Object.assign(seen.current, { key: due ? "" : (value.key ?? ""), due, turn: value.turn });
    if (due) fetchDebrief();
    // The server leaves out a form that this phone already has.
    if (value.formKey) value.form ??= form;
    Object.assign(seen.current, { form: value.form, formKey: value.formKey });
    seen.current.gone = Boolean(value.gone);
    const ends = value.left && !value.paused ? Date.now() + 1000 * value.left : null;
    setState((now) => ({ view: value, ends, awaited: Boolean(due), problem: value.notDone ?? (polling && now.view?.turn === value.turn ? now.problem : null) }));
    return answer;
  }

  async function fetchDebrief() {
    if (seen.current.fetching) return;
    seen.current.fetching = true;
    const { value } = await send("see_room", { debrief: "now" });
    seen.current.fetching = false;
    // One that failed is shown as the fault that it is, and the next poll tries again.
    if (value) seen.current.fault = value.fault;
  }

  React.useEffect(() => {
    let [timer, live, busy] = [null, true, false];
    async function poll() {
      if (busy || !live || seen.current.gone) return;
      clearTimeout(timer);
      busy = true;
      const { value } = await send("see_room");
      if (value && seen.current.unsent) await send("send_decision", ...seen.current.unsent);
      busy = false;
      timer = setTimeout(poll, role === "projector" ? PROJECTOR_POLL_MS : POLL_MS);
    }
    poll();
    // A phone that slept catches up at once.
    document.addEventListener("visibilitychange", poll);
    return () => {
      live = false;
      document.removeEventListener("visibilitychange", poll);
    };
  }, []);
  const fault = state.awaited && seen.current.fault;
  return { ...state, awaited: state.awaited && !fault, problem: state.problem || fault, send, unsent: Boolean(seen.current.unsent) };
}

export const Interrupted = ({ view }) =>
  view.interrupted && h("p", { className: "aside", role: "status" }, msg("The phones were out of touch with the server, so the clock has stopped until the facilitator goes on. Teams can still send."));

/** A `bare` one leaves it to its page to say why it has stopped. */
export function Clock({ view, ends, bare }) {
  const [, tick] = React.useReducer((count) => count + 1, 0);
  React.useEffect(() => {
    const timer = setInterval(tick, 500);
    return () => clearInterval(timer);
  }, []);
  const left = Math.max(0, Math.ceil(ends ? (ends - Date.now()) / 1000 : view.left ?? 0));
  const time = ends || view.left ? `${Math.floor(left / 60)}:${String(left % 60).padStart(2, "0")}` : "";
  const text = [view.paused && msg("Paused"), time].filter(Boolean).join(" ");
  if (!text) return null;
  return h(React.Fragment, null, h("p", { className: "clock", role: "timer" }, text), !bare && h(Interrupted, { view }));
}
