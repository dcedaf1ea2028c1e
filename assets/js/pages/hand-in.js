// Hands a finished game to a teacher's room. The server scores it from the game that it holds.
import { msg } from "../core/messages.js";
import { ask, site } from "../core/server.js";
import { recall } from "../core/session.js";
import { Problem, submitting } from "../widgets/fields.js";
import {
  CodeField,
  keepStudent,
  NameField,
  proofOf,
  secretFor,
  studentsOf,
} from "./class-entry.js";
import { kept, tidy } from "./room.js";

const h = React.createElement;

/** The student whom this tab has in a room, if any. @param {string} code */
const studentIn = (code) =>
  studentsOf(code).find((one) => one.secret === recall(`student.${code}`));

/** @param {{game: string}} props */
export function HandInGame({ game }) {
  const [typed, setCode] = React.useState(kept("class"));
  const [name, setName] = React.useState(studentIn(typed)?.name ?? "");
  const [said, say] = React.useState(/** @type {import("./lesson-run.js").Reply} */ ({}));
  const code = tidy(typed);
  async function send() {
    const known = [studentIn(code), ...studentsOf(code)].find((one) => one?.name === name.trim());
    const student = known?.secret ?? secretFor(code, name);
    const reply = await ask("hand_in_game", { ...proofOf(code), student, name, game });
    if (reply.value) keepStudent(code, { name: reply.value, secret: student });
    say(
      reply.unreachable
        ? { problem: msg("The server is not answering. Your game is safe; try again.") }
        : reply,
    );
  }
  return h(
    "details",
    { className: "fold", open: Boolean(studentIn(kept("class"))) },
    h("summary", null, msg("Hand this game in")),
    h(
      "form",
      { className: "stack", onSubmit: submitting(send) },
      h(CodeField, { value: typed, set: setCode }),
      h(NameField, { value: name, set: setName }),
      h("button", { type: "submit" }, msg("Send it to my teacher")),
      h(
        "p",
        { role: "status", className: "better" },
        said.value && msg("✓ Your teacher has it. It replaces any earlier game of this fishery."),
      ),
      said.value &&
        h("a", { href: site(`learn#room=${code}`) }, msg("Go back to room {code}", { code })),
      h(Problem, { text: said.problem }),
    ),
  );
}
