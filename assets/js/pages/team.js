// A room as a team sees it: a bar with the clock, and one task.
import { Ballot, Chosen } from "./ballot.js";
import { Missed, edited, staged, useDrafts, withinRanges } from "./drafts.js";
import { ChoiceField, TextField, submitting } from "../widgets/fields.js";
import { FormFields, valuesOf } from "../widgets/form.js";
import { Preview, Warnings, usePreview } from "./preview.js";
import { Clock, Interrupted, kept, newSecret } from "./room.js";
import { msg } from "../core/messages.js";

const h = React.createElement;
const KINDS = { preview: ({ preview }) => h(Preview, preview), choice: (field) => h(field.cards ? Ballot : ChoiceField, field) };
// The field that says where the preview goes. Without one, it follows the others.
const PREVIEW = { kind: "preview", name: "preview" };

function Decision({ view, send, unsent, alert, draft, update }) {
  const { form, turn } = view;
  const values = valuesOf(form, withinRanges(draft, form));
  const adjusted = form.filter(({ name }) => name in draft.changed && `${values[name]}` !== `${draft.changed[name]}`);
  // Words change no figure, and stay on the phone until they are sent.
  const figures = Object.fromEntries(form.filter(({ kind }) => kind !== "text").map(({ name }) => [name, values[name]]));
  const preview = usePreview(view.code, turn, figures, JSON.stringify([view.key, form.map(({ slider }) => slider)]), form.some(({ rests }) => rests));
  const fields = form.some(({ kind }) => kind === "preview") ? form : [...form, PREVIEW];
  const named = (name) => form.find((field) => field.name === name);
  const keep = (name, value) => update((now) => edited(now, named(name), value));
  function set(name, value) {
    keep(name, value);
    if (named(name).sends) submit({ [name]: value });
  }
  function submit(tapped = {}) {
    const decision = { ...values, ...tapped };
    for (const { name } of adjusted) keep(name, decision[name]);
    update((now) => staged(now, decision, "tried"));
    const answered = ({ value, unreachable }) => unreachable || update((now) => staged(now, decision, value ? null : "edited"));
    send("send_decision", { turn, decision: JSON.stringify(decision) }, answered);
  }
  const stages = form.map(({ name }) => draft.unsent[name]).filter(Boolean);
  const ballot = form.find(({ cards }) => cards);
  const waiting = stages.length > 0 || unsent || adjusted.length > 0;
  return h(
    "form",
    { className: "decision", onSubmit: submitting(submit) },
    h(FormFields, { fields: fields.map((field) => (field.kind === "preview" ? { ...field, preview } : field)), values, set, kinds: KINDS }),
    h(
      "div",
      { className: "send" },
      adjusted.length > 0 && h("p", { className: "aside", role: "status" }, msg("What you can choose has changed. Check your decision, then send it.")),
      // A refusal is said once.
      h(Warnings, { ...preview, problem: preview.problem === alert.props.text ? null : preview.problem }),
      ballot && h(Chosen, { ...ballot, value: values[ballot.name] }),
      alert,
      // A choice that sends itself needs the button only to try again.
      (!form.some(({ sends }) => sends) || stages.includes("edited")) && h("button", { className: "primary" }, view.decided ? msg("Send again") : msg("Send")),
      h("p", { role: "status", className: waiting ? "worse" : "better" }, view.decided && (waiting ? msg("Your change has not been sent yet.") : msg("✓ Received. You can change it until the round closes."))),
    ),
  );
}

/** Stays in view. Leaving is behind its menu, far from Send. */
function Bar({ title, view, ends, leave }) {
  return h(
    "div",
    { className: "phone-bar" },
    h("h2", { role: "status" }, title),
    ends !== undefined && h(Clock, { view, ends, bare: true }),
    h(
      "details",
      { className: "menu" },
      h("summary", null, msg("Menu")),
      h("div", { className: "stack" }, view.name && h("strong", null, view.name), h("p", null, msg("Room {code}", { code: view.code })), h("button", { onClick: leave }, msg("Leave this room")), view.name && h("p", { className: "help" }, msg("Your team keeps its place, and you can come back."))),
    ),
  );
}

/** Text that outlasts a reload. */
function useKept(key) {
  const [text, setText] = React.useState(() => kept(key));
  return [text, (value) => (kept(key, value), setText(value))];
}

/** Makes a new team, or takes one over from its old phone with a `handover` code. */
export function Join({ view, send, handover, alert, leave }) {
  const [name, setName] = useKept(`name.${view.code}`);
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
    React.Fragment,
    null,
    h(Bar, { title: msg("Join room {code}", { code: view.code }), view, leave }),
    h(
      "form",
      { className: "task join", onSubmit: submitting(join) },
      view.out && h("p", { className: "aside", role: "status" }, view.out),
      moving ? h(TextField, { label: msg("Handover code"), longest: 12, rows: 1, value: code, set: setCode }) : h(TextField, { label: msg("Team name"), longest: 40, rows: 1, value: name, set: setName }),
      moving && h("p", { className: "help" }, msg("The facilitator gives you this code. Your team keeps all that it has done.")),
      alert,
      h("button", { className: "primary" }, moving ? msg("Move my team to this phone") : msg("Join")),
      h("button", { type: "button", onClick: () => setMoving(!moving) }, moving ? msg("We are a new team") : msg("My team has changed phones")),
    ),
  );
}

export function Team({ view, ends, send, unsent, alert, leave }) {
  const drafts = useDrafts(view.code);
  // A form that interrupts its round, such as a vote, names a draft of its own.
  const round = [view.stage, view.form?.[0]?.draft].filter(Boolean).join(" ");
  const asked = view.form?.length > 0;
  // A new task starts at the top, wherever the last one's results were being read.
  React.useEffect(() => void scrollTo(0, 0), [round]);
  const update = (change) => drafts.update(round, change);
  return h(
    React.Fragment,
    null,
    h(Bar, { title: view.heading ?? view.name, view, ends, leave }),
    h(
      "div",
      { className: "task" },
      h(Interrupted, { view }),
      view.notice && h("p", { className: "aside", role: "status" }, view.notice),
      h(Missed, { ...drafts, round: view.stage }),
      !view.heading && h("p", { className: "finding", role: "status" }, msg("You are in. Wait for the facilitator to start.")),
      view.brief && h("details", { className: "brief" }, h("summary", null, view.title), h("p", null, view.brief)),
      asked ? h(Decision, { key: round, view, send, unsent, alert, draft: drafts.draftFor(round), update }) : alert,
    ),
  );
}
