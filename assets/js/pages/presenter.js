// The console's way to step the projector through a room's slides.
import { msg } from "../core/messages.js";
import { useSteps } from "./presenter-steps.js";

const h = React.createElement;

/** @typedef {import("./presenter-steps.js").Entry} Entry */

/** @param {{slides: Entry[], value: string, go: (address: string) => void}} props */
function JumpList({ slides, value, go }) {
  const decks = [...new Set(slides.map(({ deck }) => deck))];
  /** @param {string} deck */
  const options = (deck) =>
    slides
      .filter((slide) => slide.deck === deck)
      .map(({ address, title }) => h("option", { key: address, value: address }, title));
  return h(
    "select",
    {
      "aria-label": msg("Go to a slide"),
      value,
      onChange: (/** @type {{target: HTMLSelectElement}} */ { target }) => go(target.value),
    },
    decks.map((deck) => h("optgroup", { key: deck, label: deck }, options(deck))),
  );
}

/** @param {{view: Record<string, any>}} props */
export function Presenter({ view }) {
  const { outline, problem, move, go } = useSteps(view);
  const trouble = problem && h("p", { className: "aside", role: "status" }, problem);
  if (!outline?.slides.length) return trouble || null;
  const { slides, place, inviting } = outline;
  const [now, next] = [slides[place], slides[inviting ? place : place + 1]];
  // A debrief can take seconds to work out, and the last round's words must not be read for it.
  const isCurrent = outline.seen.startsWith(`${view.turn} `);
  /** @param {string} label @param {number} by @param {boolean} possible */
  const button = (label, by, possible) =>
    // A button that was truly disabled would drop the keyboard's focus at the last slide.
    h(
      "button",
      { type: "button", "aria-disabled": !(possible && isCurrent), onClick: () => move(by) },
      label,
    );
  const count = msg("On the projector: slide {number} of {count}", {
    number: place + 1,
    count: slides.length,
  });
  const position = inviting ? msg("On the projector: how to join") : count;
  return h(
    "section",
    { className: "presenter", "aria-label": msg("Slides") },
    h("p", { className: "help" }, isCurrent ? position : msg("Preparing the slides…")),
    h(
      "div",
      { className: "steps-row" },
      button(msg("Back"), -1, inviting || place > 0),
      h(JumpList, { slides, value: now.address, go }),
      button(msg("Next"), 1, Boolean(next)),
    ),
    h(
      "div",
      { className: "now", "aria-live": "polite" },
      !inviting && isCurrent && h("p", null, now.sentence),
      !inviting &&
        isCurrent &&
        now.question &&
        h("p", { className: "ask" }, msg("Ask the room: {question}", { question: now.question })),
    ),
    next &&
      isCurrent &&
      h(
        "p",
        { className: "coming" },
        h("strong", null, msg("Next: {title}", { title: next.title })),
        next.sentence,
      ),
    h(
      "button",
      { type: "button", onClick: () => go(inviting ? now.address : "join") },
      inviting ? msg("Back to the slides") : msg("Show how to join"),
    ),
    trouble,
  );
}
