// Keeping a room: its workbook, its private link, and its end.
import { fromBase64, offer } from "../core/downloads.js";
import { msg } from "../core/messages.js";
import { site } from "../core/server.js";
import { Act, Fold, help } from "./console-parts.js";

const h = React.createElement;

/** @param {import("./console-parts.js").Props & {ask: import("./console-forms.js").Ask, secret: string}} props */
export function Keeping({ view: { code }, control, ask, secret }) {
  const [revealed, reveal] = React.useState(false);
  async function download() {
    const { value, problem } = await ask("download_room");
    if (problem) return alert(problem);
    offer(fromBase64(value), ".xlsx", `room-${code}`);
  }
  return h(
    Fold,
    { title: msg("Download, private link, delete") },
    h(Act, { label: msg("Download everything"), act: download }),
    h(
      "button",
      { "aria-expanded": revealed, onClick: () => reveal(!revealed) },
      revealed ? msg("Hide the private link") : msg("Show the private link"),
    ),
    revealed &&
      h("textarea", {
        readOnly: true,
        rows: 3,
        "aria-label": msg("Private link"),
        value: site(`workshop#console=${code}&key=${secret}`),
      }),
    help(msg("It brings you back from any browser. Keep it off the projector.")),
    h(Act, {
      label: msg("Delete the room"),
      warning: msg("Delete this room and everything in it, for good?"),
      act: () => control("delete"),
    }),
  );
}
