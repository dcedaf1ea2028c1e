// Requests to layouts/routes.py.

export const UNREACHABLE =
  "The server is not answering. Your scenario is safe in the address bar; check the connection.";
const PATIENCE_MS = 30000;

/** The full address of one of our pages or routes, wherever the site is served from. */
export const site = (path) => `${new URL("../../", import.meta.url)}${path}`;

/** Resolves to {value}, or to {problem} with a sentence for the user. Never rejects. */
export async function ask(route, fields) {
  const body = new FormData();
  for (const [key, value] of Object.entries(fields)) {
    for (const item of [value].flat()) body.append(key, item);
  }
  try {
    const signal = AbortSignal.timeout?.(PATIENCE_MS);
    const response = await fetch(site(`_yellowtail/${route}`), { method: "POST", body, signal });
    if (response.status === 413) return { problem: "That is far too long; try something shorter." };
    return await response.json();
  } catch {
    return { problem: UNREACHABLE, unreachable: true };
  }
}
