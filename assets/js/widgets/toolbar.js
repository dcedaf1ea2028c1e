// Undo, reset, pin, share, save, open and download.
import { BriefingButton, reopened } from "./briefing.js";
import { download } from "../core/downloads.js";
import * as links from "../core/link.js";
import { ask, site } from "../core/server.js";
import * as workspace from "../core/workspace.js";
import { msg, plural } from "../core/messages.js";

const h = React.createElement;
const MOST_FILE_BYTES = 3000000;

function button(label, title, act, disabled = false) {
  return h("button", { title, disabled, onClick: () => workspace.afterTyping().then(act) }, label);
}

function pin(mostPins) {
  const { link, pins } = workspace.current();
  if (pins.includes(link)) return workspace.notify(msg("This run is already pinned; change a lever to compare."));
  // A full set lets its oldest go, as pins on another kind of model cannot be seen to be removed.
  workspace.setPins([...pins, link].slice(-mostPins));
  if (pins.length >= mostPins) workspace.notify(plural("{count} run can be pinned, so the oldest was unpinned.", "{count} runs can be pinned, so the oldest was unpinned.", mostPins));
}

export function chosenFile({ target }) {
  const [file] = target.files;
  // One byte past the limit is enough for the server to refuse it.
  const start = file && new File([file.slice(0, MOST_FILE_BYTES + 1)], file.name);
  target.value = ""; // So that the same file, once mended, can be chosen again.
  return start;
}

function openFile(event) {
  const file = chosenFile(event);
  if (!file) return;
  workspace.openChecked("open_file", { file }, (opened) => {
    if (reopened(opened)) return;
    if (opened.scenario) workspace.open(opened.scenario);
    else location.assign(site(`compare#${opened.link}`));
  });
}

async function draftOfCharts() {
  await workspace.afterTyping();
  const { link, pins } = workspace.current();
  return ask("explore_briefing", { link, pins });
}

export const Share = React.forwardRef(function Share({ heading = msg("Link to this scenario"), ...given }, dialog) {
  const link = workspace.use((state) => given.link ?? state.link);
  const [copied, setCopied] = React.useState(null);
  const box = React.useRef(null);
  function copy() {
    box.current.select();
    // navigator.clipboard is missing over plain HTTP, as in a workshop room.
    if (document.execCommand("copy")) setCopied(link);
  }
  const local = ["localhost", "127.0.0.1", "[::1]"].includes(location.hostname);
  return h(
    "dialog",
    { ref: dialog, "aria-label": heading },
    h("h2", null, heading),
    h("textarea", { ref: box, readOnly: true, rows: 4, "aria-label": msg("Link"), value: `${location.origin}${location.pathname}#${link}` }),
    local && h("p", { className: "help" }, msg("This address works on a computer that is running Yellowtail. To reach anyone else, send a saved file.")),
    h(
      "form",
      { method: "dialog" },
      h("button", { type: "button", className: "primary", onClick: copy }, copied === link ? msg("Copied") : msg("Copy")),
      h("button", null, msg("Close")),
    ),
  );
});

export function Toolbar({ mostPins, briefs, exports = [] }) {
  const canUndo = workspace.use(({ past }) => past.length > 0);
  const canRedo = workspace.use(({ future }) => future.length > 0);
  const waiting = workspace.use(({ link }) => !links.read(link, "model"));
  const [dialog, chooser] = [React.useRef(null), React.useRef(null)];
  return h(
    "div",
    { className: "toolbar" },
    h(
      "div",
      null,
      button(msg("Undo"), msg("Go back a step"), workspace.undo, !canUndo),
      button(msg("Redo"), msg("Go forward again"), workspace.redo, !canRedo),
      button(msg("Reset"), msg("Back to the baseline"), workspace.reset, waiting),
      mostPins && button(msg("Pin"), msg("Keep this run on the charts"), () => pin(mostPins), waiting),
    ),
    h(
      "div",
      null,
      button(msg("Link"), msg("Show a link to this scenario"), () => dialog.current.showModal(), waiting),
      button(msg("Save"), msg("Save this scenario as a file"), () => download("save", ".toml"), waiting),
      h("button", { title: msg("Open a scenario file, a comparison or a briefing"), disabled: waiting, onClick: () => chooser.current.click() }, msg("Open")),
      ...exports.map(({ label, title, route, ending }) => button(label, title, () => download(route, ending), waiting)),
      briefs && h(BriefingButton, { disabled: waiting, draft: draftOfCharts, tip: msg("For more options, Pin each run before you try the next.") }),
    ),
    h("input", { ref: chooser, type: "file", hidden: true, onChange: openFile }),
    h(Share, { ref: dialog }),
  );
}
