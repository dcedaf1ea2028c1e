// The console's forms that an activity describes: its set-up, and its own controls.
import * as links from "../core/link.js";
import { msg } from "../core/messages.js";
import { Problem } from "../widgets/fields.js";
import { FormFields, valuesOf } from "../widgets/form.js";
import { Act, Fold, help, isRunning } from "./console-parts.js";

const h = React.createElement;

/** @typedef {import("./console-parts.js").Props} Props */
/** @typedef {import("../widgets/form.js").Field} Field */
/** @typedef {{kind: string, title: string, about: string, models: string[][]}} Kind */
/** @typedef {(route: string, fields?: object) => Promise<import("./console-parts.js").Reply>} Ask */

/** @param {Field[]} fields */
function useValues(fields) {
  const [changed, change] = React.useState({});
  /** @type {(name: string, value: any) => void} */
  const set = (name, value) => change((now) => ({ ...now, [name]: value }));
  return { fields, values: valuesOf(fields, changed), set, reset: () => change({}) };
}

/**
 * Start works before the form has come: what is not given takes its usual value.
 * @param {Pick<Props, "control"> & {ask: Ask, kind: string, scenario?: string, label: string, warning?: string | false}} props
 */
export function Setup({ control, ask, kind, scenario = "", label, warning }) {
  const [reply, setReply] = React.useState(/** @type {{value?: any, problem?: string}} */ ({}));
  React.useEffect(() => {
    ask("setup_form", { kind, scenario }).then(setReply);
  }, [ask, kind, scenario]);
  const form = useValues(reply.value ?? []);
  const act = () => control("start", kind, { scenario, setup: JSON.stringify(form.values) });
  return h(
    React.Fragment,
    null,
    h(FormFields, form),
    reply.problem && h(Problem, { text: reply.problem }),
    h(Act, { label, act, warning, primary: true }),
  );
}

/**
 * Someone who has just fitted a fishery came to use it, so it leads.
 * @type {(models: string[][], link: string, kind: string) => string[][]}
 */
function withOwn(models, link, kind) {
  if (links.read(link, "fit")) return [[link, msg("Your own fitted fishery")], ...models];
  return link && kind === "wall" ? [...models, [link, msg("The scenario from Explore")]] : models;
}

/** @param {Props & {ask: Ask, kinds: Kind[], link: string}} props */
export function Starter({ view, control, ask, kinds, link }) {
  const [chosen, choose] = React.useState({ kind: kinds[0].kind, scenario: "" });
  const { kind, about, models } = kinds.find((one) => one.kind === chosen.kind) ?? kinds[0];
  const offered = models.length ? withOwn(models, link, kind) : models;
  const scenario = (offered.find(([key]) => key === chosen.scenario) ?? offered[0])?.[0] ?? "";
  const options = kinds.map((one) => [one.kind, one.title]);
  /** @type {Field[]} */
  const fields = [{ kind: "select", name: "kind", label: msg("Activity"), options, help: about }];
  if (scenario)
    fields.push({ kind: "select", name: "scenario", label: msg("Fishery"), options: offered });
  const warning =
    isRunning(view) &&
    msg("Leave the activity that is running, and start this one? You can return to it later.");
  const [key, label] = [`${kind} ${scenario}`, msg("Start")];
  return h(
    Fold,
    { title: msg("Start an activity"), open: !(view.heading || view.lesson) },
    h(FormFields, {
      fields,
      values: { kind, scenario },
      set: (name, value) => choose({ ...chosen, [name]: value }),
    }),
    h(Setup, { key, control, ask, kind, scenario, label, warning }),
  );
}

/** @param {{command: Record<string, any>, control: Props["control"]}} props */
function Command({ command, control }) {
  const { name, label, title = label, fields = [], open } = command;
  const form = useValues(fields);
  async function act() {
    const { value } = await control("command", name, { given: JSON.stringify(form.values) });
    // The form then shows what is in force.
    if (value) form.reset();
  }
  const button = h(Act, { label, act });
  if (!fields.length) return h(React.Fragment, null, button, help(command.help));
  return h(Fold, { title, open }, help(command.help), h(FormFields, form), button);
}

/** What the facilitator may do in this activity alone. @param {Props} props */
export function Commands({ view, control }) {
  /** @type {Record<string, any>[]} */
  const commands = view.controls ?? [];
  return commands
    .filter(({ name }) => name !== view.interlude)
    .map((command) => h(Command, { key: `${view.number} ${command.name}`, command, control }));
}
