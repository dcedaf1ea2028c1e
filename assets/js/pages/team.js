// A room as a team sees it.
import { ChoiceField, NumberField, SwitchField, TextField, submitting } from "../widgets/fields.js";
import { Clock, kept, newSecret } from "./room.js";
import { site } from "../core/server.js";
import { msg } from "../core/messages.js";

const h = React.createElement;

function Policy({ label, start, sent, policy, link }) {
  return h(
    "div",
    { className: "control" },
    h("p", null, h("strong", null, msg("{label}:", { label })), " ", policy.words),
    h("a", { href: site(`#${policy.fits ? link : start}`) }, msg("Try policies in Explore")),
    h("p", { className: "help" }, msg("Then come back with Workshop, at the top."), sent && " ", sent && msg("You last sent: {policy}.", { policy: sent })),
  );
}

const KINDS = { slider: NumberField, switch: SwitchField, text: TextField, choice: ChoiceField, policy: Policy };

function Decision({ view, link, send, unsent }) {
  const [changed, setChanged] = React.useState({});
  const values = { ...Object.fromEntries(view.form.map(({ name, value }) => [name, value])), ...changed };
  const [edited, setEdited] = React.useState(false);
  async function submit() {
    const decision = JSON.stringify({ ...values, link: view.policy?.fits ? link : null });
    const { value, unreachable } = await send("send_decision", { turn: view.turn, decision });
    if (value || unreachable) setEdited(false);
  }
  const set = (name) => (value) => {
    setChanged({ ...changed, [name]: value });
    setEdited(true);
  };
  return h(
    "form",
    { className: "decision", onSubmit: submitting(submit) },
    view.form.map((field) => h(KINDS[field.kind], { ...field, key: field.name, policy: view.policy, link, value: values[field.name], set: set(field.name) })),
    h("button", { className: "primary" }, view.decided ? msg("Send again") : msg("Send")),
    h("p", { role: "status", className: "better" }, view.decided && (edited || unsent ? msg("Your change has not been sent yet.") : msg("✓ Received. You can change it until the round closes."))),
  );
}

/** Makes a new team, or takes one over from its old phone with a `handover` code. */
export function Join({ view, send, handover }) {
  const [name, setName] = React.useState("");
  const [code, setCode] = React.useState(handover ?? "");
  const [moving, setMoving] = React.useState(Boolean(handover));
  const secret = React.useRef(newSecret());
  React.useEffect(() => {
    if (!handover) return;
    setCode(handover);
    setMoving(true);
  }, [handover]);
  function join() {
    kept(`team.${view.code}`, secret.current);
    send("join_room", moving ? { handover: code } : { name }).then(({ value }) => value && (secret.current = newSecret()));
  }
  return h(
    "form",
    { className: "turn", onSubmit: submitting(join) },
    h("h2", null, msg("Join room {code}", { code: view.code })),
    view.out && h("p", { className: "aside", role: "status" }, view.out),
    moving ? h(TextField, { label: msg("Handover code"), longest: 12, rows: 1, value: code, set: setCode }) : h(TextField, { label: msg("Team name"), longest: 40, rows: 1, value: name, set: setName }),
    moving && h("p", { className: "help" }, msg("The facilitator gives you this code. Your team keeps all that it has done.")),
    h("button", { className: "primary" }, moving ? msg("Move my team to this phone") : msg("Join")),
    h("button", { type: "button", onClick: () => setMoving(!moving) }, moving ? msg("We are a new team") : msg("My team has changed phones")),
  );
}

export function Team({ view, ends, link, send, unsent }) {
  return h(
    React.Fragment,
    null,
    h("div", { className: "briefing" }, h("h2", null, view.name), h("p", { className: "help" }, msg("Room {code}", { code: view.code })), view.brief && h("details", { open: view.turn.endsWith(".0") }, h("summary", null, view.title), h("p", null, view.brief))),
    h(
      "div",
      { className: "turn" },
      h("h2", { role: "status" }, view.heading ?? msg("You are in. Wait for the facilitator to start.")),
      h(Clock, { view, ends }),
      view.form?.length > 0 && h(Decision, { key: view.turn, view, link, send, unsent }),
    ),
  );
}
