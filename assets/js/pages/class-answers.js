// Each student's answers, for their teacher.
import { msg } from "../core/messages.js";
import { site } from "../core/server.js";
import { Act, help } from "./console-parts.js";

const h = React.createElement;

/** @type {(good: boolean, ...words: string[]) => React.ReactNode} */
const marked = (good, ...words) =>
  h("p", { className: good ? "better" : "worse" }, [good ? "✓" : "✗", ...words].join(" "));

/** @typedef {Record<string, any>} Class As layouts/pages/learn/teacher_routes.py sends it. */
/** @typedef {(route: string, fields?: object) => Promise<any>} Send Resolves to the value, if any. */
/** @typedef {{shown: Class, send: Send}} Props */

/** @param {{student: Record<string, any>, send: Send}} props */
function Entry({ student, send }) {
  const { id, name } = student;
  const [handover, offer] = React.useState(/** @type {any} */ (null));
  const move = async () =>
    offer(await send("move_student", { value: id, origin: site("").slice(0, -1) }));
  return h(
    "li",
    null,
    h(
      "details",
      null,
      h("summary", null, name),
      h(
        "div",
        { className: "row" },
        h(Act, { label: msg("Hand to a new phone"), act: move }),
        h(Act, {
          label: msg("Remove"),
          warning: msg("Remove {name} and all their work, for good?", { name }),
          act: () => send("control_class", { action: "remove", value: id }),
        }),
      ),
      handover &&
        h(
          "div",
          { className: "invitation handover" },
          h("img", { src: handover.qr, alt: msg("QR code for the new phone of {name}", { name }) }),
          h("p", { className: "code" }, handover.code.replace(/..../, "$& ")),
          h(
            "p",
            { className: "address" },
            msg(
              "Scan this with the new phone, or type it there in place of a name. It works once, within ten minutes.",
            ),
          ),
        ),
    ),
    help(student.predicted === false && msg("No prediction yet.")),
    student.prediction && marked(student.right, student.prediction),
    help(student.note),
    student.explanation && h("blockquote", null, student.explanation),
    student.tries && marked(student.met, student.tries, student.settings),
    student.games.map((/** @type {string} */ game) => h("p", { key: game }, game)),
  );
}

/** @param {Props} props */
export const Answers = ({ shown, send }) =>
  h(
    "ul",
    { className: "answers", "aria-label": msg("Students and their answers") },
    [...shown.students]
      .sort((one, other) => one.name.localeCompare(other.name))
      .map((student) => h(Entry, { key: student.id, student, send })),
  );
