// Asks for an analysis, follows its progress, and puts its findings on the page.
import { ask } from "./server.js";
import { recall, remember } from "./session.js";
import { msg, msgIn, plural } from "./messages.js";
import { Underway, useSlow } from "./working.js";
import * as workspace from "./workspace.js";

const h = React.createElement;
const POLL_MS = 400;
const listeners = new Set();
let status = { state: "asking" };
// The latest thing asked for. Anything older stops following its job.
let latest = null;
// How many requests are out that will lead to other findings.
let preparing = 0;

function announce(asked, news) {
  if (asked !== latest) return;
  const { report, ...rest } = news;
  status = rest;
  // Old findings stay, dimmed, only while new ones of the same kind are on their way.
  const keep = ["asking", "waiting", "running"].includes(news.state) && asked.sameKind;
  if (!keep) dash_clientside.set_props("findings", { children: report ? JSON.parse(report) : [] });
  listeners.forEach((listener) => listener());
}

/** Passes on a job's news until it ends, or is no longer `wanted`. */
export async function watch(job, wanted, tell) {
  while (wanted()) {
    const { value, problem, unreachable } = await ask("watch_job", { job });
    if (problem && !unreachable) return tell({ state: "failed", problem });
    tell(value ?? { state: "waiting", problem });
    if (value && !["waiting", "running"].includes(value.state)) return;
    await new Promise((resolve) => setTimeout(resolve, unreachable ? 3000 : POLL_MS));
  }
}

const follow = (asked, job) => watch(job, () => asked === latest, (news) => announce(asked, news));

/** Long work waits for `start`. A job that this tab began earlier is picked up again. */
export async function request(what, start) {
  const [text, key] = [JSON.stringify(what), `job.${what.analysis}`];
  const asked = (latest = { what, key, sameKind: latest?.what.analysis === what.analysis });
  const earlier = recall(key);
  announce(asked, { state: "asking" });
  if (earlier?.text === text) return follow(asked, earlier.job);
  if (earlier) ask("cancel_job", { job: earlier.job });
  remember(key, null);
  const { value, problem } = await ask("analyse", { request: text, start: start ? "yes" : "" });
  if (value?.job && asked !== latest) return ask("cancel_job", { job: value.job });
  announce(asked, value ?? { state: "failed", problem });
  if (!value?.job) return;
  remember(key, { text, job: value.job });
  return follow(asked, value.job);
}

/** Marks the findings as out of date until `promise` settles. */
export async function during(promise) {
  function count(step) {
    preparing += step;
    listeners.forEach((listener) => listener());
  }
  count(1);
  try {
    return await promise;
  } finally {
    count(-1);
  }
}

/** Shows a report that needed no work, or none. */
export const show = (report) => announce((latest = { what: {} }), { state: "done", report });

function run() {
  remember(latest.key, null);
  request(latest.what, true);
}

function cancel() {
  const earlier = recall(latest.key);
  if (earlier) ask("cancel_job", { job: earlier.job });
  remember(latest.key, null);
  announce((latest = { ...latest }), { state: "cancelled" });
}

function subscribe(listener) {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function Progress() {
  const { state: own, runs, progress, ahead, problem } = React.useSyncExternalStore(subscribe, () => status);
  const prepares = React.useSyncExternalStore(subscribe, () => preparing > 0);
  const unanswered = workspace.use(({ answered, settled }) => answered < settled);
  // A scenario that was refused leads to no work, and its notice says why.
  const refused = workspace.use(({ answered, reply }) => answered > 0 && !reply);
  const queued = ["waiting", "running"].includes(own);
  const state = queued ? own : prepares || unanswered ? "asking" : refused ? "refused" : own;
  const slow = useSlow(state === "asking" || queued);
  // A moment's wait lets text that was still being typed become part of the request.
  const start = h("button", { className: "primary", onClick: () => setTimeout(run) }, msgIn("a button or a step", "Run"));
  const queue = ahead ? plural("Waiting behind {count} other…", "Waiting behind {count} others…", ahead) : msg("Starting…");
  const percent = msg("{number}%", { number: Math.round(100 * progress) });
  const words = problem ?? (state === "running" ? msg("{percent} done", { percent }) : queue);
  const busy = [
    h("progress", { value: state === "running" ? progress : undefined, "aria-label": msg("Progress") }),
    h("span", null, words),
    h("button", { onClick: cancel }, msg("Cancel")),
  ];
  const parts = {
    asking: slow ? [h(Underway)] : [],
    ready: [start, h("span", null, plural("Up to {count:,} run. You can cancel, or carry on elsewhere.", "Up to {count:,} runs. You can cancel, or carry on elsewhere.", runs))],
    cancelled: [start, h("span", null, msg("Cancelled."))],
    failed: [h("span", { className: "note refused", role: "alert" }, problem?.replace(/ \[\w+\]/g, "")), h("button", { onClick: run }, msg("Try again"))],
    waiting: busy,
    running: busy,
  };
  return h("div", { className: "work", role: "status", "data-state": state, "data-slow": slow || queued || undefined }, ...(parts[state] ?? []));
}
