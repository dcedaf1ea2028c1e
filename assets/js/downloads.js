// Hands files to the user, named after the scenario.
import * as links from "./link.js";
import { ask } from "./server.js";
import * as workspace from "./workspace.js";

export function offer(blob, ending, name) {
  const page = { "/compare": "model=comparison", "/your-data": "model=your-data", "/play": "model=game" }[location.pathname];
  const link = page ?? workspace.current().link;
  const title = (links.read(link, "title") ?? "").toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "-");
  const stem = title.slice(0, 60).replace(/^-|-$/g, "") || links.read(link, "model");
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement("a"), { href, download: (name ?? stem) + ending }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

export async function download(route, ending) {
  await workspace.afterTyping();
  const { link, pins } = workspace.current();
  const { value, problem } = await ask(route, { link, pins });
  if (problem) return workspace.notify(problem);
  offerText(value, ending);
}

export function offerText(text, ending, name) {
  // Excel reads a CSV as UTF-8 only if it starts with a byte-order mark.
  const mark = ending.endsWith(".csv") && /[^\x00-\x7f]/.test(text) ? "\ufeff" : "";
  offer(new Blob([mark, text], { type: "application/octet-stream" }), ending, name);
}
