// Runs a lesson's model as its sliders move.
import * as work from "../core/work.js";

const RETRY_MS = 3000;

/** @typedef {{value?: any, problem?: string, unreachable?: boolean}} Reply */
/** @typedef {(fields: Record<string, any>) => Promise<Reply>} Runner */
/** @typedef {{needs: string, is: string, met: boolean}} Check */
/** @typedef {{checks?: Check[], problem?: string, answered?: string}} Result */

/**
 * One request at a time, and then the latest settings. With no `step`, nothing is run or shown.
 * @param {Runner} run
 * @param {string | null} step
 * @param {Record<string, any>} settings
 */
export function useRun(run, step, settings) {
  const [result, setResult] = React.useState(/** @type {Result} */ ({}));
  const queue = React.useRef({ busy: false, wanted: "" });
  const named = Object.entries(settings).map(([name, value]) => [`set.${name}`, value]);
  const wanted = step ? JSON.stringify({ step, ...Object.fromEntries(named) }) : "";

  async function catchUp() {
    const line = queue.current;
    line.busy = true;
    for (let answered = ""; line.wanted && line.wanted !== answered; ) {
      const asked = line.wanted;
      const { value, problem, unreachable } = await run(JSON.parse(asked));
      if (value && line.wanted) work.show(value.report);
      setResult((now) => ({ ...now, ...value, problem, answered: asked }));
      if (unreachable) await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
      else answered = asked;
    }
    line.busy = false;
  }

  React.useEffect(() => {
    const line = queue.current;
    line.wanted = wanted;
    if (!wanted) work.show(null);
    else if (!line.busy) catchUp();
    return () => {
      line.wanted = "";
    };
  }, [wanted]);
  React.useEffect(() => () => work.show(null), []);
  const busy = Boolean(wanted) && result.answered !== wanted;
  return { ...result, problem: wanted ? result.problem : undefined, busy };
}
