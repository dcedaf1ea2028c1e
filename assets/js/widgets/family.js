// Moving between the models of a family, with the levers kept. See sim/scenarios/family.py.
import * as links from "../core/link.js";
import { msg } from "../core/messages.js";
import * as workspace from "../core/workspace.js";

const h = React.createElement;

/**
 * The last move: where it arrived, what it could not show there, and what it had to say.
 * @typedef {{link: string, held: Record<string, string[]>, note: string}} Move
 * @typedef {{text: string, model?: string, label?: string}} Warning
 * @typedef {{link: string, move?: Move, reply?: {model: string, caution?: Warning}}} State
 */

/** What the last move held back, less whatever the user has set since. */
function stillHeld() {
  const { link, move } = /** @type {State} */ (/** @type {unknown} */ (workspace.current()));
  if (!move) return {};
  const touched = links.changes(move.link, link);
  return Object.fromEntries(Object.entries(move.held).filter(([name]) => !(name in touched)));
}

/** @param {string} model */
async function moveTo(model) {
  await workspace.afterTyping();
  /** @param {Move} move */
  function arrive(move) {
    workspace.open(move.link);
    workspace.update({ move: { ...move, link: links.edit(move.link) } });
  }
  await workspace.revise("relative", { model, held: JSON.stringify(stillHeld()) }, arrive);
}

const useModel = () => workspace.use((/** @type {State} */ { link }) => links.read(link, "model"));

/**
 * @param {object} props
 * @param {{model: string, label: string, hint: string}[]} props.options
 */
export function Relatives({ options }) {
  const shown = useModel();
  const move = workspace.use((/** @type {State} */ { link, move }) =>
    move?.link === link ? move : null,
  );
  const chosen = React.useRef(/** @type {HTMLButtonElement | null} */ (null));
  // The button that was pressed goes with its model's panel, and would take the focus with it.
  React.useEffect(() => {
    if (move && document.activeElement === document.body) chosen.current?.focus();
  }, [move]);
  const buttons = options.map(({ model, label, hint }) =>
    h(
      "button",
      {
        key: model,
        ref: model === shown ? chosen : null,
        type: "button",
        title: hint,
        "aria-pressed": model === shown,
        onClick: () => model !== shown && moveTo(model),
      },
      label,
    ),
  );
  return h(
    "div",
    { className: "relatives" },
    h("div", { className: "segments", role: "group", "aria-label": msg("Version") }, buttons),
    h("div", { role: "status" }, move?.note && h("p", { className: "help" }, move.note)),
  );
}

export function Caution() {
  const shown = useModel();
  /** @type {Warning | undefined} */
  const caution = workspace.use((/** @type {State} */ { reply }) =>
    reply?.model === shown ? reply?.caution : undefined,
  );
  const model = caution?.model;
  return h(
    "div",
    { className: "caution", role: "status" },
    caution && h("p", null, caution.text),
    model && h("button", { type: "button", onClick: () => moveTo(model) }, caution.label),
  );
}
