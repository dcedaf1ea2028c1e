// Step 2 of Your data: the questions of the fit, and its request.
import { msg } from "../core/messages.js";
import { ask } from "../core/server.js";
import * as work from "../core/work.js";
import { Working } from "../core/working.js";
import { Problem, submitting } from "../widgets/fields.js";
import { ForExperts, Money, Questions } from "./your-data-fit-fields.js";
import { methodOf, optionsOf } from "./your-data-fit-options.js";
import { readMoney } from "./your-data-money.js";
import { current, update, use } from "./your-data-state.js";

const h = React.createElement;

/** The fit that was last asked for, unless the data have changed since. */
function lastAsked() {
  const { reading, options } = current();
  return options.asked?.links[0] === reading?.link ? options.asked : null;
}

/** Goes to step 2: to its fit if there is one, else to its questions. The reading must be settled. */
export function showFit() {
  update({ step: "fit" });
  const asked = lastAsked();
  if (asked) work.request(asked, true);
  else work.show(null);
}

/** @param {import("./your-data-fit-options.js").Said} changes */
const say = (changes) => update({ options: { ...current().options, ...changes } });

/** @param {{form: any, link: string}} props */
function Form({ form, link }) {
  const { options: said } = use();
  const [isOpen, setOpen] = React.useState(!lastAsked());
  const [problem, setProblem] = React.useState("");
  const summary = React.useRef(/** @type {HTMLElement | null} */ (null));

  /** Whether no figure of money is in doubt. If one is, its question is brought into view. */
  async function isMoneyClear() {
    const { value = {}, problem } = await readMoney(said.typed);
    const name = Object.keys(value).find((one) => value[one].choices);
    if (!name) {
      setProblem(problem ?? "");
      return !problem;
    }
    const { label } = form.fields[name];
    setProblem(msg("Choose which figure you mean under “{label}”, then assess again.", { label }));
    const input = document.getElementById(`fit-${name}`);
    input?.closest("details")?.setAttribute("open", "");
    input?.focus();
    return false;
  }

  async function fit() {
    if (!(await isMoneyClear())) return;
    const asked = { analysis: "surplus", links: [link], options: optionsOf(form, said) };
    // This only checks it, so that a refusal comes beside the answers.
    const checked = await ask("analyse", { request: JSON.stringify(asked) });
    setProblem(checked.problem ?? "");
    if (checked.problem || current().step !== "fit") return;
    say({ asked });
    setOpen(false);
    summary.current?.focus();
    showFit();
  }

  /** A refusal is of the answers as they were. @type {typeof say} */
  function change(changes) {
    setProblem("");
    say(changes);
  }

  const props = { form, said, say: change };
  return h(
    "details",
    {
      className: "fit-form",
      open: isOpen,
      onToggle: (/** @type {any} */ { target, currentTarget }) =>
        target === currentTarget && setOpen(target.open),
    },
    h(
      "summary",
      { ref: summary },
      isOpen || !lastAsked() ? msg("What do you know of the stock?") : msg("Change your answers"),
    ),
    h(
      "form",
      { onSubmit: submitting(fit) },
      h("p", null, form.about[methodOf(form, said)]),
      h(Questions, props),
      h(Money, props),
      h(ForExperts, props),
      h(Problem, { text: problem }),
      h("button", { className: "primary" }, msg("Assess the stock")),
    ),
  );
}

/** @param {{link: string}} props */
function Loaded({ link }) {
  const [reply, setReply] = React.useState(/** @type {Record<string, any> | null} */ (null));
  React.useEffect(() => {
    if (!reply) ask("fit_form", { link }).then(setReply);
  }, [link, reply]);
  if (!reply) return h(Working, { busy: true, words: msg("Reading…") });
  if (reply.value) return h(Form, { form: reply.value, link });
  return h(
    "div",
    null,
    h(Problem, { text: reply.problem }),
    reply.unreachable && h("button", { onClick: () => setReply(null) }, msg("Try again")),
  );
}

export function FitForm() {
  const link = use().reading?.link;
  return link ? h(Loaded, { key: link, link }) : null;
}
