// Shows the progress of a job that a request has to wait for. See layouts/server/draws.py.
import { msg } from "./messages.js";

const POLL_MS = 400;
let waiting = 0;
/** @type {HTMLElement | null} */
let sign = null;

function showSign() {
  const bar = document.createElement("progress");
  bar.setAttribute("aria-label", msg("Progress"));
  const element = Object.assign(document.createElement("div"), {
    className: "working afloat awaiting",
  });
  element.setAttribute("role", "status");
  document.body.append(element);
  element.append(
    bar,
    msg("Fitting this fishery again from its data. The page will carry on by itself."),
  );
  return element;
}

/**
 * Resolves when the job has ended: to nothing, or to the reply that says why it failed.
 * @template {{value?: {state: string, progress: number}}} Reply
 * @param {() => Promise<Reply>} look Asks after the job.
 */
export async function awaitJob(look) {
  waiting += 1;
  sign ??= showSign();
  try {
    for (;;) {
      const reply = await look();
      if (!reply.value) return reply;
      const { state, progress } = reply.value;
      if (state === "running")
        sign.querySelector("progress")?.setAttribute("value", String(progress));
      else if (state !== "waiting") return null;
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    }
  } finally {
    waiting -= 1;
    if (!waiting) {
      sign.remove();
      sign = null;
    }
  }
}
