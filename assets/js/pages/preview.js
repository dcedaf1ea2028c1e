// What a decision would do, asked of the server while a team is making it.
import { ask } from "../core/server.js";
import { drawn } from "../widgets/drawn.js";
import { Problem } from "../widgets/fields.js";
import { kept } from "./room.js";

const h = React.createElement;
const [RETRY_MS, REST_MS] = [2000, 500];

/** @typedef {{question?: string, sliding?: boolean, report?: any[], problem?: string}} Shown */

/** Two charts share a phone's width, so their axes give way. @type {(key: string, value: any) => any} */
function compact(key, value) {
  if (key !== "layout") return value;
  const axis = { title: { text: "" }, tickangle: 0, tickfont: { size: 10 }, nticks: 4 };
  const [xaxis, yaxis] = [value.xaxis, value.yaxis].map((one) => ({ ...one, ...axis }));
  return { ...value, xaxis, yaxis, margin: { l: 24, r: 12, t: 4, b: 20 } };
}

/**
 * One request is in flight at a time, and the latest decision goes next.
 * @param {string} code
 * @param {string} turn
 * @param {Record<string, any>} values
 * @param {string} circumstances Changes when the same decision may have another preview.
 * @param {boolean} rests Whether the server has more to say once the fields stop moving.
 */
export function usePreview(code, turn, values, circumstances, rests) {
  const [shown, show] = React.useState(/** @type {Shown} */ ({}));
  const [failures, fail] = React.useReducer((count) => count + 1, 0);
  const busy = React.useRef(false);
  const question = JSON.stringify([turn, values, circumstances]);
  const [rested, setRested] = React.useState(question);
  React.useEffect(() => {
    const timer = setTimeout(setRested, REST_MS, question);
    return () => clearTimeout(timer);
  }, [question]);
  const sliding = rests && rested !== question;
  React.useEffect(() => {
    if (busy.current || (shown.question === question && (sliding || !shown.sliding))) return;
    busy.current = true;
    const decision = JSON.stringify(sliding ? { ...values, sliding } : values);
    const [secret, pass] = [kept(`team.${code}`), kept(`pass.${code}`)];
    ask("preview_decision", { code, secret, pass, turn, decision }).then(async (answer) => {
      if (answer.unreachable) await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
      busy.current = false;
      if (answer.unreachable) return fail();
      const { value, problem } = answer;
      show((last) => ({
        question,
        sliding,
        problem,
        report: value ? JSON.parse(value, compact) : last.report,
      }));
    });
  }, [question, sliding, shown, failures]);
  return { ...shown, behind: shown.question !== question };
}

/** @param {import("../widgets/drawn.js").Sent} part */
const isWarning = ({ props }) => props.className === "aside";

/**
 * Figures that are not for the fields as they now stand are dimmed.
 * @param {ReturnType<typeof usePreview>} props
 */
export function Preview({ report, problem, behind }) {
  // Or the charts would be drawn afresh at every poll.
  const parts = React.useMemo(() => drawn(report?.filter((one) => !isWarning(one))), [report]);
  if (!report || report.every(isWarning)) return null;
  return h(
    "div",
    { className: "preview", "data-behind": behind || undefined },
    h("div", { className: problem ? "parts outdated" : "parts" }, parts),
  );
}

/**
 * These come and go, so they follow the fields, which must not move under a finger.
 * @param {ReturnType<typeof usePreview>} props
 */
export const Warnings = ({ report, problem }) =>
  h(
    "div",
    { className: "warnings", role: "status" },
    problem ? h(Problem, { text: problem }) : drawn(report?.filter(isWarning)),
  );
