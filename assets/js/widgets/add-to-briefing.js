// Puts the result on show into the draft of its fishery's briefing.
import { msg } from "../core/messages.js";
import { ask } from "../core/server.js";
import { BriefingButton } from "./briefing.js";
import * as drafts from "./briefing-draft.js";
import { Problem } from "./fields.js";

const h = React.createElement;

/** @typedef {{analysis: string, links: string[], options: object}} Asked */

/** The same for equal requests, in whatever order their keys came. @param {Asked} asked */
const textOf = ({ analysis, links, options }) =>
  JSON.stringify([analysis, links, Object.entries(options).sort()]);

/** As it was last edited, or else of the scenario. @type {(fishery: string, link: string) => Promise<any>} */
function briefingOn(fishery, link) {
  const last = drafts.draftOf(fishery).link;
  return last ? ask("compare_briefing", { link: last }) : ask("explore_briefing", { link });
}

/** @param {{asked: Asked, link: string}} props */
function Adder({ asked, link }) {
  const [{ value, problem }, setAnswer] = React.useState(/** @type {Record<string, any>} */ ({}));

  async function add() {
    const answer = await ask("briefing_addition", { request: JSON.stringify(asked) });
    if (!answer.value) return setAnswer(answer);
    const { fishery, addition, most } = answer.value;
    const { words } = drafts.draftOf(fishery);
    const others = (words.additions ?? []).filter(
      (/** @type {Asked} */ one) => textOf(one) !== textOf(addition),
    );
    if (others.length >= most) {
      const full = msg("A briefing can have {most} added results; remove one.", { most });
      return setAnswer({ ...answer, problem: full });
    }
    drafts.change(fishery, () => ({ words: { ...words, additions: [...others, addition] } }));
    const unkept = msg(
      "This browser cannot keep your draft. Download the HTML file before you leave this page.",
    );
    setAnswer({ ...answer, problem: !drafts.isStored(fishery) && unkept });
  }

  const said =
    value && drafts.draftOf(value.fishery).words.annex === false
      ? msg("Added to this fishery's briefing. Turn its annex back on to print it.")
      : msg("Added to the annex of this fishery's briefing, which Explore and Compare also open.");
  return h(
    "div",
    { className: "adding" },
    h("button", { onClick: add }, msg("Add to briefing")),
    h("span", { role: "status" }, value && !problem && said),
    value &&
      h(BriefingButton, {
        label: msg("Open the briefing"),
        draft: () => briefingOn(value.fishery, link),
      }),
    h(Problem, { text: problem }),
  );
}

/** What was said of one result is not said of the next. @param {{asked: Asked, link: string}} props */
export const AddToBriefing = ({ asked, link }) => h(Adder, { key: textOf(asked), asked, link });
