// Hands files to the user, named after the scenario.
import * as links from "./link.js";
import { ask, site } from "./server.js";
import * as workspace from "./workspace.js";

export const fileName = (title) => title.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, 60).replace(/^-|-$/g, "");

export const fromBase64 = (text) => new Blob([Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0))]);

export function offer(blob, ending, name) {
  const page = { compare: "model=comparison", "your-data": "model=your-data", play: "model=game" }[location.href.slice(site("").length).split(/[/?#]/)[0]];
  const link = page ?? workspace.current().link;
  const stem = fileName(links.read(link, "title") ?? "") || links.read(link, "model");
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement("a"), { href, download: (name ?? stem) + ending }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

export async function download(route, ending) {
  await workspace.afterTyping();
  const { link, pins } = workspace.current();
  const { value, problem, unreachable } = await ask(route, { link, pins });
  if (problem) return workspace.notify(problem, unreachable);
  offerText(value, ending);
}

export function offerText(text, ending, name) {
  // Excel reads a CSV as UTF-8 only if it starts with a byte-order mark.
  const mark = ending.endsWith(".csv") && /[^\x00-\x7f]/.test(text) ? "\ufeff" : "";
  offer(new Blob([mark, text], { type: "application/octet-stream" }), ending, name);
}
