// A scenario's title as it is read. Its link is the same in every language.
import { msg, ofPreset } from "./messages.js";

/** In a link, this ends the title of a preset that has been altered. */
export const CHANGED = " (changed)";

/** @param {string} stored */
export function shownTitle(stored) {
  if (!stored.endsWith(CHANGED)) return ofPreset(stored);
  return msg("{title} (changed)", { title: ofPreset(stored.slice(0, -CHANGED.length)) });
}
