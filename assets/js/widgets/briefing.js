// The ways into the briefing's editor: the Briefing button, and a briefing that is opened again.
import { msg } from "../core/messages.js";
import { Working } from "../core/working.js";
import * as drafts from "./briefing-draft.js";
import { Editor } from "./briefing-editor.js";
import { Problem } from "./fields.js";

const h = React.createElement;

/** @typedef {{value?: drafts.Form, problem?: string}} Answer */
/**
 * @typedef {object} Opening
 * @property {string} [subject] Whose draft it is; by default the fishery's.
 * @property {string} [tip] How to add options.
 * @property {boolean} [hasOptions] Whether the page's own comparison has objectives and so on.
 * @property {(options: Record<string, string>) => void} [onOptions] Is told, on closing, which of
 *   the comparison's options the author changed. An empty one is back to its usual value.
 */

/** @param {Opening & {answer: Answer, subject: string, onClose: () => void}} props */
function Frame({ answer: { value, problem }, onClose, ...opening }) {
  const dialog = React.useRef(/** @type {HTMLDialogElement | null} */ (null));
  React.useEffect(() => {
    dialog.current?.showModal();
    // On a phone its keyboard would hide the paper.
    if (matchMedia("(pointer: fine)").matches)
      dialog.current?.querySelector("textarea")?.focus({ preventScroll: true });
  }, []);
  return h(
    "dialog",
    {
      ref: dialog,
      className: value ? "paper" : "paper refused",
      "aria-label": msg("Make a briefing"),
      onClose,
    },
    h(
      "div",
      { className: "heading" },
      h("h2", null, msg("Make a briefing")),
      h("button", { onClick: () => dialog.current?.close() }, msg("Close")),
    ),
    value ? h(Editor, { answer: value, ...opening }) : h(Problem, { text: problem }),
  );
}

/** The editor is no part of any page, so that any can open it. @param {Answer} answer @param {Opening} opening */
function openEditor(answer, { subject: given, tip, hasOptions, onOptions }) {
  if (document.querySelector("dialog.paper")) return;
  const form = answer.value;
  const subject = given ?? form?.fishery;
  if (form && hasOptions) drafts.follow(subject, form.link);
  const before = drafts.draftOf(subject).options;
  const holder = document.body.appendChild(document.createElement("div"));
  const root = /** @type {any} */ (window).ReactDOM.createRoot(holder);
  function onClose() {
    root.unmount();
    holder.remove();
    document.documentElement.classList.remove("covered");
    const changed = Object.entries(drafts.draftOf(subject).options).filter(
      ([name, text]) => text !== (before[name] ?? ""),
    );
    if (changed.length) onOptions?.(Object.fromEntries(changed));
  }
  document.documentElement.classList.add("covered");
  root.render(h(Frame, { answer, subject, tip, hasOptions, onClose }));
}

/**
 * Takes the draft from a file that was opened, if it is a briefing. Says whether that is all
 * there is to do: a room's report has no scenarios for the page, and goes straight to the editor.
 * @param {drafts.Form} form
 */
export function reopened(form) {
  if (!form.reopened) return false;
  const { account, notes_outdated, ...words } = form.words;
  const subject = form.is_report ? `${form.fishery}.report` : form.fishery;
  const options = drafts.optionsIn(form.link);
  drafts.replace(subject, {
    words,
    options,
    seen: options,
    advised: notes_outdated ? undefined : drafts.scenariosIn(form.link),
    opened: { link: form.link, account },
  });
  if (form.is_report) openEditor({ value: form }, { subject });
  return Boolean(form.is_report);
}

/**
 * `draft` asks the server what the briefing would be about.
 * @param {Opening & {draft: () => Promise<Answer>, label?: string, disabled?: boolean}} props
 */
export function BriefingButton({ draft, label = msg("Briefing"), disabled, ...opening }) {
  const [busy, setBusy] = React.useState(false);
  async function onClick() {
    setBusy(true);
    openEditor(await draft(), opening);
    setBusy(false);
  }
  return h(
    React.Fragment,
    null,
    h("button", { disabled, title: msg("Write this up as a paper to print"), onClick }, label),
    h(Working, { busy, className: "afloat" }),
  );
}
