// The sign that something is on its way. A quick reply comes before it does, so nothing flickers.
import { msg } from "./messages.js";

const h = React.createElement;
const MOMENT_MS = 400;
const GAP_MS = 50;

/**
 * True once `busy` has lasted for more than a moment.
 * @param {boolean} busy
 */
export function useSlow(busy) {
  const [slow, setSlow] = React.useState(false);
  React.useEffect(() => {
    // Work in two steps has a gap between them, which must not start the wait again.
    const timer = setTimeout(setSlow, busy ? MOMENT_MS : GAP_MS, busy);
    return () => clearTimeout(timer);
  }, [busy]);
  return busy && slow;
}

/** @param {{words?: string}} props */
export const Underway = ({ words = msg("Working…") }) =>
  h(React.Fragment, null, h("progress", { "aria-label": msg("Progress") }), h("span", null, words));

/**
 * It is always on the page, as a screen reader announces only changes within a status.
 * @param {{busy: boolean, words?: string, className?: string}} props
 */
export function Working({ busy, words, className = "" }) {
  const slow = useSlow(busy);
  return h(
    "div",
    { className: `working ${className}`, role: "status" },
    slow && h(Underway, { words }),
  );
}
