// A scenario is its link: the text after the #. sim/scenarios/links.py reads and checks it.

const LAST = ["title", "description", "format"];

export const read = (link, key) => new URLSearchParams(link).get(key);

export const keys = (link) => [...new URLSearchParams(link).keys()];

/** The link with some keys changed; null removes one. Equal scenarios give equal text. */
export function edit(link, changes = {}) {
  const fields = { ...Object.fromEntries(new URLSearchParams(link)), ...changes };
  const middle = Object.keys(fields).filter((key) => key !== "model" && !LAST.includes(key));
  const present = ["model", ...middle.sort(), ...LAST].filter((key) => fields[key]);
  return new URLSearchParams(present.map((key) => [key, fields[key]])).toString();
}

export const defaults = (model) => edit("", { model, format: "1" });
