// Requests to layouts/server/routes.py.
import { awaitJob } from "./awaiting.js";
import { msg } from "./messages.js";

export const UNREACHABLE =
  msg("The server is not answering. Your scenario is safe in the address bar; check the connection.");
export const SERVER_ERROR =
  msg("Yellowtail hit an error on the server, so that was not done. Try again; if it goes on, tell whoever runs it that its log has the cause.");
const PATIENCE_MS = 30000;
const HEALTH_PATIENCE_MS = 3000;
// Each fishery in a comparison may need a job of its own.
const MOST_JOBS_AWAITED = 20;
// What a proxy says when Yellowtail is not behind it.
const GATEWAY_ERRORS = [502, 503, 504];

/** The full address of one of our pages or routes, wherever the site is served from. */
export const site = (path) => `${new URL("../../../", import.meta.url)}${path}`;

/** Tells a server that is down from one that failed a request. */
export const isUp = () =>
  fetch(site("health"), { signal: AbortSignal.timeout?.(HEALTH_PATIENCE_MS) }).then(
    (response) => response.ok,
    () => false,
  );

/** Resolves to {value}, or to {problem} with a sentence for the user. Never rejects. */
export async function ask(route, fields, patience = PATIENCE_MS) {
  for (let count = 0; count < MOST_JOBS_AWAITED; count++) {
    const reply = await send(route, fields, patience);
    if (!reply.awaiting) return reply;
    const failure = await awaitJob(() => send("watch_job", { job: reply.awaiting }));
    if (failure) return failure;
  }
  return { problem: SERVER_ERROR };
}

async function send(route, fields, patience = PATIENCE_MS) {
  const body = new FormData();
  for (const [key, value] of Object.entries(fields)) {
    for (const item of [value].flat()) body.append(key, item);
  }
  try {
    const signal = AbortSignal.timeout?.(patience);
    const response = await fetch(site(`_yellowtail/${route}`), { method: "POST", body, signal });
    if (response.status === 413) return { problem: msg("That is far too long; try something shorter.") };
    if (GATEWAY_ERRORS.includes(response.status)) return { problem: UNREACHABLE, unreachable: true };
    if (response.status >= 500) return { problem: SERVER_ERROR };
    if (!response.ok) return { problem: msg("The server refused that request (error {status}); reload the page.", { status: response.status }) };
    return await response.json();
  } catch {
    return { problem: UNREACHABLE, unreachable: true };
  }
}
