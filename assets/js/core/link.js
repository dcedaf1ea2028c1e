// A scenario is its link: the text after the #. sim/scenarios/links.py reads and checks it.

const LAST = ["data", "fit", "title", "description", "uncertainty", "format"];

// Every control reads the same link at every move of a slider.
let latest = { link: "", fields: new URLSearchParams() };

export function read(link, key) {
  if (link !== latest.link) latest = { link, fields: new URLSearchParams(link) };
  return latest.fields.get(key);
}

export const keys = (link) => [...new URLSearchParams(link).keys()];

/** The link with some keys changed; null removes one. Equal scenarios give equal text. */
export function edit(link, changes = {}) {
  const fields = { ...Object.fromEntries(new URLSearchParams(link)), ...changes };
  const middle = Object.keys(fields).filter((key) => key !== "model" && !LAST.includes(key));
  const present = ["model", ...middle.sort(), ...LAST].filter((key) => fields[key]);
  return new URLSearchParams(present.map((key) => [key, fields[key]])).toString();
}

/** The edits that give one link the settings of another. */
export function changes(from, to) {
  const settings = [...keys(from), ...keys(to)].filter((key) => !LAST.includes(key));
  return Object.fromEntries(settings.filter((key) => read(from, key) !== read(to, key)).map((key) => [key, read(to, key)]));
}

/** The link of the model alone, with any data that it carries. */
export const modelOf = (link) => read(link, "model") && edit(defaults(read(link, "model")), { data: read(link, "data"), fit: read(link, "fit") });

export const defaults = (model) => edit("", { model, format: "1" });
