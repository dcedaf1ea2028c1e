// Holds every position of the slider in hand, so that lines follow it with no further request.
import * as links from "../core/link.js";
import { liveSeries, showLines } from "./plots.js";
import { ask } from "../core/server.js";
import * as workspace from "../core/workspace.js";

const MOST_KEPT = 8;
const sweeps = new Map();

function unpack({ years, series }) {
  const unpacked = {};
  for (const [name, { low, step, changes }] of Object.entries(series)) {
    const bytes = Uint8Array.from(atob(changes), (letter) => letter.charCodeAt(0));
    unpacked[name] = { low, step, changes: new Uint16Array(bytes.buffer) };
  }
  return (position) => (name) => {
    if (name === "year") return years;
    if (!(name in unpacked)) return null;
    const { low, step, changes } = unpacked[name];
    const start = position * years.length;
    let level = 0;
    return years.map((_, index) => {
      level = (level + changes[start + index]) & 0xffff;
      return low[position] + step[position] * level;
    });
  };
}

/** Resolves to the sweep of one setting with everything else as it is now, or to null. */
export function prepare(name) {
  const unrelated = { [name]: null, title: null, description: null };
  const link = links.edit(workspace.current().link, unrelated);
  const series = liveSeries();
  if (!series.length) return Promise.resolve(null);
  const key = [link, name, ...series].join(" ");
  if (!sweeps.has(key)) {
    if (sweeps.size >= MOST_KEPT) sweeps.delete(sweeps.keys().next().value);
    const answer = ask("sweep", { link, name, series });
    sweeps.set(key, answer.then(({ value }) => (value ? unpack(value) : null)));
    answer.then(({ unreachable }) => unreachable && sweeps.delete(key));
  }
  return sweeps.get(key);
}

export async function preview(name, position) {
  const { revision } = workspace.current();
  const sweep = await prepare(name);
  const now = workspace.current();
  const stillWanted = now.revision === revision && now.reply?.revision !== revision;
  if (!stillWanted) return;
  if (sweep) showLines(sweep(position));
  else if (!liveSeries().length) workspace.drawIfIdle();
}
