// What a decision would do, asked of the server while a team is making it.
import { ask } from "../core/server.js";
import { drawn } from "../widgets/drawn.js";
import { Problem } from "../widgets/fields.js";
import { kept } from "./room.js";

const h = React.createElement;
const RETRY_MS = 2000;

/** @typedef {{question?: string, report?: any[], problem?: string}} Shown */

/**
 * One request is in flight at a time, and the latest decision goes next.
 * @param {string} code
 * @param {string} turn
 * @param {string} decision As JSON.
 * @param {string} circumstances Changes when the same decision may have another preview.
 */
export function usePreview(code, turn, decision, circumstances) {
  const [shown, show] = React.useState(/** @type {Shown} */ ({}));
  const [failures, fail] = React.useReducer((count) => count + 1, 0);
  const busy = React.useRef(false);
  const question = JSON.stringify([turn, decision, circumstances]);
  React.useEffect(() => {
    if (busy.current || shown.question === question) return;
    busy.current = true;
    const [secret, pass] = [kept(`team.${code}`), kept(`pass.${code}`)];
    ask("preview_decision", { code, secret, pass, turn, decision }).then(async (answer) => {
      if (answer.unreachable) await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
      busy.current = false;
      if (answer.unreachable) return fail();
      const { value, problem } = answer;
      show((last) => ({ question, problem, report: value ? JSON.parse(value) : last.report }));
    });
  }, [question, shown, failures]);
  return { ...shown, behind: shown.question !== question };
}

/**
 * Figures that are not for the fields as they now stand are dimmed.
 * @param {ReturnType<typeof usePreview>} props
 */
export function Preview({ report, problem, behind }) {
  // Or the charts would be drawn afresh at every poll.
  const parts = React.useMemo(() => drawn(report), [report]);
  if (!report?.length) return null;
  return h(
    "div",
    { className: "preview", "data-behind": behind || undefined },
    h("div", { className: problem ? "parts outdated" : "parts" }, parts),
    problem && h(Problem, { text: problem }),
  );
}
