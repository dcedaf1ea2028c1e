// A scenario is its link: the text after the #. sim/scenarios/links.py reads and checks it.

const LAST = ["data", "fit", "title", "description", "uncertainty", "format"];

export const read = (link, key) => new URLSearchParams(link).get(key);

export const keys = (link) => [...new URLSearchParams(link).keys()];

/** The link with some keys changed; null removes one. Equal scenarios give equal text. */
export function edit(link, changes = {}) {
  const fields = { ...Object.fromEntries(new URLSearchParams(link)), ...changes };
  const middle = Object.keys(fields).filter((key) => key !== "model" && !LAST.includes(key));
  const present = ["model", ...middle.sort(), ...LAST].filter((key) => fields[key]);
  return new URLSearchParams(present.map((key) => [key, fields[key]])).toString();
}

/** The scenario's own baseline, such as a calibration. If it is there already, the model's defaults. */
export function baseline(link) {
  const own = [...new URLSearchParams(link)].filter(([key]) => key.startsWith("baseline."));
  const values = Object.fromEntries(own.flatMap(([key, text]) => [[key, text], [key.slice("baseline.".length), text]]));
  const based = edit(modelOf(link), values);
  return based === edit(link) && !read(link, "fit") ? defaults(read(link, "model")) : based;
}

/** The link of the model alone, with any data that it carries. */
export const modelOf = (link) => read(link, "model") && edit(defaults(read(link, "model")), { data: read(link, "data"), fit: read(link, "fit") });

export const defaults = (model) => edit("", { model, format: "1" });
