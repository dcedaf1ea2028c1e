// The author's drafts, one for each fishery or room. They are kept in this browser.
import { edit } from "../core/link.js";

/** @typedef {Record<string, any>} Words As sim/briefing/draft.py reads them. */
/** @typedef {Record<string, any>} Form As layouts/pages/briefing/routes.py sends it. */
/**
 * @typedef {object} Draft
 * @property {Words} words Only those that the author has set.
 * @property {Record<string, string>} options Those of the comparison that the editor can change.
 * @property {Record<string, string>} [seen] The same, as a page's comparison last had them.
 * @property {{link: string, account?: object}} [opened] What it was read from, if from a file.
 * @property {{usual: boolean, now: boolean}} [asked] The author's side of the now/past switch.
 * @property {string} [link] The comparison that it was last edited with.
 * @property {string} [advised] The scenarios that the recommendation was written for.
 * @property {Record<string, string>} [titles] The author's names for options, by their links.
 * @property {Draft} [earlier] The draft that it replaced.
 */

const PREFIX = "yellowtail.briefing.1.";
const EDITED_OPTIONS = ["objectives", "term"];
/** @type {Draft} */
const BLANK = { words: {}, options: {} };
/** @type {Map<string, Draft>} */
const held = new Map();
// Storage may be full or switched off; then a draft lasts only as long as the page.
const unstored = new Set();
/** @type {Set<() => void>} */
const listeners = new Set();

/** @param {string} subject @returns {Draft} */
export function draftOf(subject) {
  if (!held.has(subject)) {
    try {
      held.set(subject, {
        ...BLANK,
        ...JSON.parse(localStorage.getItem(PREFIX + subject) ?? "{}"),
      });
    } catch {
      held.set(subject, BLANK);
    }
  }
  return held.get(subject) ?? BLANK;
}

/** @param {string} subject @param {(draft: Draft) => Partial<Draft>} changes */
export function change(subject, changes) {
  const draft = { ...draftOf(subject), ...changes(draftOf(subject)) };
  held.set(subject, draft);
  try {
    localStorage.setItem(PREFIX + subject, JSON.stringify(draft));
    unstored.delete(subject);
  } catch {
    unstored.add(subject);
  }
  for (const listener of listeners) listener();
}

/** @param {string} subject */
export const isStored = (subject) => !unstored.has(subject);

/** Puts another draft in its place, with a way back. @type {(subject: string, next: Draft) => void} */
export const replace = (subject, next) =>
  change(subject, ({ earlier, ...last }) => {
    const own = (/** @type {Draft} */ { words, options, titles }) =>
      JSON.stringify([words, titles, EDITED_OPTIONS.map((name) => options[name] ?? "")]);
    const worthKeeping = own(last) !== own(BLANK) && own(last) !== own(next);
    const { seen, opened, asked, advised, titles } = next;
    const kept = worthKeeping ? last : earlier;
    return { ...next, seen, opened, asked, advised, titles, earlier: kept };
  });

// Otherwise a second tab would write its older draft over this one's work.
for (const type of ["storage", "pageshow"]) {
  addEventListener(type, () => {
    for (const subject of held.keys()) if (isStored(subject)) held.delete(subject);
    for (const listener of listeners) listener();
  });
}

/** @param {() => void} listener */
function subscribe(listener) {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

/** @param {string} subject */
export const useDraft = (subject) => React.useSyncExternalStore(subscribe, () => draftOf(subject));

/** Those of a comparison's options that the editor can change. @param {string} link */
export const optionsIn = (link) =>
  Object.fromEntries(
    EDITED_OPTIONS.map((name) => [name, new URLSearchParams(link).get(name) ?? ""]),
  );

/** @param {string} link @param {Record<string, string>} options Empty for the usual value. */
export function withOptions(link, options) {
  const fields = new URLSearchParams(link);
  for (const [name, text] of Object.entries(options)) {
    if (text) fields.set(name, text);
    else fields.delete(name);
  }
  // Equal comparisons give equal text, and the scenarios keep their order.
  fields.sort();
  return fields.toString();
}

/** @param {string} link @param {Record<string, string>} [titles] */
export function withTitles(link, titles = {}) {
  const fields = [...new URLSearchParams(link)].map(([name, text]) => [
    name,
    name === "scenario" && titles[text] ? edit(text, { title: titles[text] }) : text,
  ]);
  return new URLSearchParams(fields).toString();
}

/** An option that has changed on the page since last time is newer than the draft's.
 * @type {(subject: string, link: string) => void} */
export const follow = (subject, link) =>
  change(subject, ({ options, seen: before }) => {
    const seen = optionsIn(link);
    const newer = Object.entries(seen).filter(([name, text]) => text !== (before?.[name] ?? ""));
    return { seen, options: { ...options, ...Object.fromEntries(newer) } };
  });

/** @param {string} link */
export const scenariosIn = (link) => JSON.stringify(new URLSearchParams(link).getAll("scenario"));

/** The file that the draft came from, while it is still about the same scenarios.
 * @param {Draft} draft @param {string} link */
export const fileFor = ({ opened }, link) =>
  opened && scenariosIn(opened.link) === scenariosIn(link) ? opened : undefined;

/** Whether the recommendation was written for other options. @param {Draft} draft @param {string} link */
export const isOutdated = ({ words, advised }, link) =>
  Boolean(words.notes?.trim()) && advised !== scenariosIn(link);
