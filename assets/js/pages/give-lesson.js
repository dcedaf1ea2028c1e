// Gives a lesson to a room from outside its console, and then opens that console.
import { msg } from "../core/messages.js";
import { ask, site } from "../core/server.js";
import { Problem, SwitchField } from "../widgets/fields.js";
import { chosenFile } from "../widgets/toolbar.js";
import { kept } from "./room.js";

const h = React.createElement;

/** @typedef {{name?: string, text?: string, file?: File}} Source */

/** @param {{value: boolean, set: (value: boolean) => void}} props */
export const KeepKeys = (props) =>
  h(SwitchField, { label: msg("Keep the answers until I release them"), help: "", ...props });

/**
 * A lesson from here starts a new room, so that one class's marks never mix with another's.
 * @returns {{give: (source: Source) => Promise<void>, choice: React.ReactNode, problem: string}}
 */
export function useGiving() {
  const [keep, setKeep] = React.useState(false);
  const [problem, setProblem] = React.useState("");
  // A room that a faulty file left empty serves for the next try.
  const state = React.useRef({ busy: false, room: /** @type {any} */ (null) });
  /** @param {Source} source */
  async function give(source) {
    const own = state.current;
    if (own.busy) return;
    own.busy = true;
    const made = own.room ? { value: own.room } : await ask("create_room", {});
    own.room = made.value;
    const given = own.room ? await ask("give_lesson", { ...own.room, ...source, keep }) : made;
    own.busy = false;
    if (given.problem) return setProblem(given.problem);
    kept(`facilitator.${own.room.code}`, own.room.secret);
    location.assign(site(`workshop#console=${own.room.code}`));
  }
  return { give, choice: h(KeepKeys, { value: keep, set: setKeep }), problem };
}

/** @param {{source: Source}} props */
export function GiveLesson({ source }) {
  const { give, choice, problem } = useGiving();
  return h(
    "div",
    { className: "stack" },
    choice,
    h("button", { type: "button", onClick: () => give(source) }, msg("Give it to a class")),
    h(Problem, { text: problem }),
  );
}

/**
 * A button that asks for a file. The same file can be chosen twice running.
 * @param {{label: string, take: (file: File) => unknown}} props
 */
export function FileButton({ label, take }) {
  const chooser = React.useRef(/** @type {HTMLInputElement | null} */ (null));
  /** @param {React.ChangeEvent<HTMLInputElement>} event */
  function onChange(event) {
    const file = chosenFile(event);
    if (file) take(file);
  }
  return h(
    React.Fragment,
    null,
    h("button", { type: "button", onClick: () => chooser.current?.click() }, label),
    h("input", { ref: chooser, type: "file", hidden: true, onChange }),
  );
}
