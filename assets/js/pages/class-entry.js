// Who a student is. A browser may have several, as a computer may be shared.
import { msg } from "../core/messages.js";
import { TextField } from "../widgets/fields.js";
import { kept, newSecret } from "./room.js";

const h = React.createElement;

/** @typedef {{name: string, secret: string}} Identity */

/** What this browser keeps under a key, or null. @param {string} key */
export function keptValue(key) {
  try {
    return JSON.parse(kept(key));
  } catch {
    return null;
  }
}

/** The students who have joined a room from this browser. @type {(code: string) => Identity[]} */
export const studentsOf = (code) => keptValue(`students.${code}`) ?? [];

/** @type {(code: string, student: Identity) => void} */
export function keepStudent(code, student) {
  const others = studentsOf(code).filter(({ secret }) => secret !== student.secret);
  kept(`students.${code}`, JSON.stringify([student, ...others]));
  kept("class", code);
}

/** @type {(code: string, secret: string) => void} */
export function forgetStudent(code, secret) {
  const others = studentsOf(code).filter((one) => one.secret !== secret);
  kept(`students.${code}`, JSON.stringify(others));
}

/** The secret for a name that is joining. It stays the same if the join has to be sent again. */
export function secretFor(/** @type {string} */ code, /** @type {string} */ name) {
  const last = keptValue(`joining.${code}`);
  const joined = studentsOf(code).some(({ secret }) => secret === last?.secret);
  const secret = last?.name === name && !joined ? last.secret : newSecret();
  kept(`joining.${code}`, JSON.stringify({ name, secret }));
  return /** @type {string} */ (secret);
}

/** What shows that this browser did not guess a room's code. @param {string} code */
export const proofOf = (code) => ({ code, pass: kept(`pass.${code}`) });

/** @typedef {{value: string, set: (value: string) => void}} Typed */

/** @param {Typed} props */
export const NameField = (props) =>
  h(TextField, { label: msg("Your name"), placeholder: undefined, longest: 40, rows: 1, ...props });

/** @param {Typed} props */
export const CodeField = (props) =>
  h(TextField, {
    label: msg("Your teacher's room code"),
    placeholder: undefined,
    longest: 12,
    rows: 1,
    ...props,
  });
