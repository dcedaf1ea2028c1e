// Three steps for a first visit. They stay in this tab until they are dismissed.
import { recall, remember } from "../core/session.js";

const h = React.createElement;
const STEPS = [
  ["Drag a lever.", "Blue is your policy, grey the baseline; dots are history."],
  ["Pin the run,", "then try another. Undo takes you back."],
  ["Tick Many futures", "to see how sure the result is."],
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
  const step = ([act, why]) => h("li", { key: act }, h("strong", null, act), ` ${why}`);
  return shown && h("section", { className: "hint", "aria-label": "Getting started" }, h("ol", null, STEPS.map(step)), h("button", { onClick: dismiss }, "Got it"));
}
