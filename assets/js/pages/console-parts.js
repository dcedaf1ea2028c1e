// What the console's modules share.
import { msg } from "../core/messages.js";
import { useSlow } from "../core/working.js";

const h = React.createElement;

/** @typedef {Record<string, any>} View As layouts/pages/workshop/views.py sends it. */
/** @typedef {{value?: any, problem?: string}} Reply */
/** @typedef {(action: string, value?: any, more?: Record<string, any>) => Promise<Reply>} Control */
/** @typedef {{view: View, control: Control}} Props */

/** @param {{title: string, open?: boolean, children?: React.ReactNode}} props */
export const Fold = ({ title, open, children }) =>
  h(
    "details",
    { className: "fold", open },
    h("summary", null, title),
    h("div", { className: "stack" }, children),
  );

/**
 * A button that moves the room on. It ignores the second click of a double click, which could
 * come after the room has moved, and any click while the server is at work on the first.
 * @param {object} props
 * @param {string} props.label
 * @param {() => unknown} props.act
 * @param {string | false} [props.warning] To be agreed to first.
 * @param {boolean} [props.primary]
 */
export function Act({ label, act, warning, primary }) {
  const busy = React.useRef(false);
  const [waiting, setWaiting] = React.useState(false);
  const slow = useSlow(waiting);
  /** @param {React.MouseEvent} event */
  async function onClick({ detail }) {
    if (detail > 1 || busy.current || (warning && !confirm(warning))) return;
    busy.current = true;
    setWaiting(true);
    try {
      await act();
    } finally {
      busy.current = false;
      setWaiting(false);
    }
  }
  return h(
    "button",
    { type: "button", className: primary ? "primary" : "", onClick },
    slow ? msg("Working…") : label,
  );
}

/** @param {string | false | undefined} text */
export const help = (text) => text && h("p", { className: "help" }, text);

/** @param {View} view */
export const isRunning = (view) => Boolean(view.heading) && !view.over;
