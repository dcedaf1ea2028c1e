// Gives a lesson to a room from outside its console, and then opens that console.
import { msg } from "../core/messages.js";
import { ask, site } from "../core/server.js";
import { SwitchField } from "../widgets/fields.js";
import { chosenFile } from "../widgets/toolbar.js";
import { kept } from "./room.js";

const h = React.createElement;

/** @typedef {{name?: string, text?: string, file?: File}} Source */

/** @param {{value: boolean, set: (value: boolean) => void}} props */
export const KeepKeys = (props) =>
  h(SwitchField, { label: msg("Keep the answers until I release them"), help: "", ...props });

/**
 * A lesson from here starts a new room, so that one class's marks never mix with another's,
 * unless `code` names one that this browser runs.
 * @returns {{give: (source: Source, code?: string) => Promise<void>, choice: React.ReactNode, problem: string}}
 */
export function useGiving() {
  const [keep, setKeep] = React.useState(false);
  const [problem, setProblem] = React.useState("");
  // A room that a faulty file left empty serves for the next try.
  const state = React.useRef({ busy: false, room: /** @type {any} */ (null) });
  /** @type {(source: Source, code?: string) => Promise<void>} */
  async function give(source, code) {
    const own = state.current;
    if (own.busy) return;
    const known = code ? { code, secret: kept(`facilitator.${code}`) } : own.room;
    if (code && !known.secret) {
      return setProblem(
        msg(
          "This browser does not run room {code}. Check the code, or open that room's console here first.",
          { code },
        ),
      );
    }
    own.busy = true;
    const made = known ? { value: known } : await ask("create_room", {});
    const room = made.value;
    if (!code) own.room = room;
    const given = room ? await ask("give_lesson", { ...room, ...source, keep }) : made;
    own.busy = false;
    if (given.problem) return setProblem(given.problem);
    kept(`facilitator.${room.code}`, room.secret);
    location.assign(site(`workshop#console=${room.code}`));
  }
  return { give, choice: h(KeepKeys, { value: keep, set: setKeep }), problem };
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
