// The ways to get a finished lesson to students: a room, or a link.
import { msg } from "../core/messages.js";
import { site } from "../core/server.js";
import { Problem, submitting } from "../widgets/fields.js";
import { CodeField } from "./class-entry.js";
import { useGiving } from "./give-lesson.js";
import { button, fold, help } from "./lesson-editor-fields.js";
import { tidy } from "./room.js";

const h = React.createElement;
// Some mail and chat programs cut an address that is longer than this.
const SAFE_LENGTH = 2000;

/** @param {{link: string}} props */
function Link({ link }) {
  const [copied, setCopied] = React.useState(false);
  const area = React.useRef(/** @type {HTMLTextAreaElement | null} */ (null));
  const address = site(`learn#${link}`);
  function copy() {
    area.current?.select();
    // navigator.clipboard is missing over plain HTTP, as in a classroom.
    setCopied(document.execCommand("copy"));
  }
  const isLocal = ["localhost", "127.0.0.1", "[::1]"].includes(location.hostname);
  return h(
    "div",
    { className: "stack" },
    help(
      msg(
        "A link holds the whole lesson as it is now, answers included, so a student can get at them. A room can keep them back.",
      ),
    ),
    h("textarea", {
      ref: area,
      readOnly: true,
      rows: 3,
      "aria-label": msg("Link"),
      value: address,
    }),
    button(copied ? msg("Copied") : msg("Copy"), copy),
    address.length > SAFE_LENGTH &&
      help(
        msg(
          "This link is long, and some mail and chat programs may cut it. Try it once it is sent.",
        ),
      ),
    isLocal &&
      help(
        msg(
          "This address works on a computer that is running Yellowtail. To reach anyone else, send a saved file.",
        ),
      ),
  );
}

/** @param {{written: {text: string, link?: string, no_link?: string}, warnings: React.ReactNode, close: () => void}} props */
export function ShareLesson({ written: { text, link, no_link }, warnings, close }) {
  const dialog = React.useRef(/** @type {HTMLDialogElement | null} */ (null));
  const { give, choice, problem } = useGiving();
  const [code, setCode] = React.useState("");
  React.useEffect(() => dialog.current?.showModal(), []);
  return h(
    "dialog",
    { ref: dialog, onClose: close, "aria-label": msg("Share this lesson") },
    h("h2", null, msg("Share this lesson")),
    h(
      "div",
      { className: "stack" },
      warnings,
      h("h3", null, msg("By room code")),
      choice,
      button(msg("Give it to a new room"), () => give({ text }), { className: "primary" }),
      fold(
        msg("Use a room that you already run"),
        h(
          "form",
          {
            className: "stack",
            onSubmit: submitting(() => tidy(code) && give({ text }, tidy(code))),
          },
          h(CodeField, { value: code, set: setCode }),
          h("button", { type: "submit" }, msg("Give it to that room")),
        ),
      ),
      h(Problem, { text: problem }),
      h("h3", null, msg("By link")),
      link ? h(Link, { link }) : h("p", null, no_link),
    ),
    h("form", { method: "dialog" }, h("button", { type: "submit" }, msg("Close"))),
  );
}
