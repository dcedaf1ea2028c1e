// Three steps for a first visit. They stay in this tab until they are dismissed.
import { recall, remember } from "../core/session.js";
import { msg, withElement } from "../core/messages.js";

const h = React.createElement;
const STEPS = [
  // Translators: the words in brackets are in bold.
  msg("[Drag a lever.] Blue is yours, grey the baseline, dots history."),
  // Translators: the words in brackets are in bold.
  msg("[Pin the run,] then try another."),
  // Translators: the words in brackets are in bold.
  msg("[Tick Many futures] to see how sure the result is."),
];

function isFirstVisit() {
  if (recall("hint") === null) {
    try {
      remember("hint", !localStorage.getItem("yellowtail.visited"));
      localStorage.setItem("yellowtail.visited", "yes");
    } catch {
      remember("hint", true);
    }
  }
  return recall("hint");
}

export function Hint() {
  const [shown, setShown] = React.useState(isFirstVisit);
  function dismiss() {
    remember("hint", false);
    setShown(false);
  }
  const step = (text) => h("li", { key: text }, ...withElement(text, (words) => h("strong", null, words)));
  return shown && h("section", { className: "hint", "aria-label": msg("Getting started") }, h("ol", null, STEPS.map(step)), h("button", { onClick: dismiss }, msg("Got it")));
}
