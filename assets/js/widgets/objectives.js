// A council's objectives: their list, and a form to add or change one. The server reads and words them.
import { msg } from "../core/messages.js";
import { ask } from "../core/server.js";

const h = React.createElement;

/** @typedef {{measure: string, sign: string, bound: string, term: string}} Parts */
/** @typedef {{typed: string, label: string, problem?: string, parts?: Parts}} Row */
/** @typedef {{name: string, label: string, unit: string, sign: string, stocks: string[][]}} Measure */
/** @typedef {{rows: Row[], measures: Measure[], signs: string[][], terms: string[][], term: string, most: number}} Described */
/** @typedef {{value?: any, problem?: string}} Reply */

/** @type {(label: string, options: string[][], value: string, choose: (value: string) => void) => React.ReactNode} */
const choice = (label, options, value, choose) =>
  h(
    "label",
    null,
    h("span", null, label),
    h(
      "select",
      {
        "aria-label": label,
        value,
        onChange: (/** @type {{target: HTMLSelectElement}} */ { target }) => choose(target.value),
      },
      options.map(([key, words]) => h("option", { key, value: key }, words)),
    ),
  );

/**
 * @param {object} props
 * @param {Described} props.described
 * @param {Parts} [props.editing]
 * @param {(parts: Parts) => Promise<string | undefined>} props.send Resolves to any problem.
 * @param {() => void} props.cancel
 */
function Form({ described: { measures, signs, terms, term }, editing, send, cancel }) {
  const [chosen, setChosen] = React.useState(/** @type {Partial<Parts>} */ (editing ?? {}));
  const [problem, setProblem] = React.useState("");
  /** @param {string | undefined} name */
  const familyOf = (name) =>
    measures.find((one) => one.name === name || one.stocks.some(([own]) => own === name));
  const family = familyOf(chosen.measure) ?? measures[0];
  const parts = {
    measure: (familyOf(chosen.measure) && chosen.measure) || family.name,
    sign: chosen.sign ?? family.sign,
    bound: chosen.bound ?? "",
    term: terms.find(([name]) => name === chosen.term)?.[0] ?? term,
  };
  /** @param {Partial<Parts>} changes */
  function change(changes) {
    setChosen({ ...parts, ...changes });
    setProblem("");
  }
  /** @param {React.FormEvent} event */
  async function onSubmit(event) {
    event.preventDefault();
    const refusal = await send(parts);
    if (refusal) setProblem(refusal);
    else setChosen((now) => (now.bound === parts.bound ? { ...now, bound: "" } : now));
  }
  const families = measures.map(({ name, label }) => [name, label]);
  return h(
    "form",
    { className: "objective-form", onSubmit },
    choice(msg("Measure"), families, family.name, (measure) =>
      change({ measure, sign: familyOf(measure)?.sign, bound: "" }),
    ),
    family.stocks.length > 0 &&
      choice(msg("Stock"), family.stocks, parts.measure, (measure) => change({ measure })),
    h(
      "div",
      { className: "bound" },
      choice(msg("Must be"), signs, parts.sign, (sign) => change({ sign })),
      h("input", {
        type: "text",
        "aria-label": msg("Figure, in {unit}", { unit: family.unit }),
        "aria-invalid": Boolean(problem),
        autoComplete: "off",
        value: parts.bound,
        onChange: (/** @type {{target: HTMLInputElement}} */ { target }) =>
          change({ bound: target.value }),
      }),
      h("span", null, family.unit),
    ),
    choice(msg("Years"), terms, parts.term, (years) => change({ term: years })),
    h("div", { role: "alert" }, problem && h("p", { className: "note refused" }, problem)),
    h(
      "div",
      { className: "buttons" },
      h(
        "button",
        { type: "submit", className: "primary", disabled: !parts.bound.trim() },
        editing ? msg("Change the objective") : msg("Add the objective"),
      ),
      editing && h("button", { type: "button", onClick: cancel }, msg("Cancel")),
    ),
  );
}

/**
 * @param {object} props
 * @param {string[]} props.links The scenarios that they are for.
 * @param {string} props.text The objectives, as a link holds them.
 * @param {string} props.term For those that name none.
 * @param {(text: string) => unknown} props.set
 * @param {boolean} [props.opened] Whether it starts unfolded.
 */
export function Objectives({ links, text, term, set, opened = false }) {
  const [open, setOpen] = React.useState(opened);
  const [reply, setReply] = React.useState(/** @type {Reply & {text?: string}} */ ({}));
  const [editing, edit] = React.useState("");
  const asked = { links, objectives: text, term };
  const wanted = open ? JSON.stringify(asked) : "";
  React.useEffect(() => {
    let current = true;
    const fields = wanted && JSON.parse(wanted);
    if (fields)
      ask("describe_objectives", fields).then(
        (/** @type {Reply} */ answer) =>
          current && setReply({ ...answer, text: fields.objectives }),
      );
    return () => {
      current = false;
    };
  }, [wanted]);

  /** @type {Described | undefined} */
  const described = reply.value;
  const rows = described?.rows ?? [];
  const place = rows.findIndex(({ typed }) => typed === editing);
  // A list that is about to be replaced would bring back what was just removed.
  const disabled = reply.text !== text;

  /** @param {Parts} parts */
  async function send({ term: years, ...parts }) {
    const instead = place < 0 ? {} : { instead: place };
    const { value, problem } = await ask("add_objective", {
      ...asked,
      ...parts,
      years,
      ...instead,
    });
    if (problem) return problem;
    await set(value);
    edit("");
  }
  /** @param {number} index */
  const remove = (index) =>
    set(rows.flatMap(({ typed }, at) => (at === index ? [] : [typed])).join("; "));
  /** @type {(row: Row, index: number) => React.ReactNode} */
  const item = ({ typed, label, problem, parts }, index) =>
    h(
      "li",
      { key: index },
      h("span", null, label, problem && h("small", { className: "note refused" }, problem)),
      parts &&
        h(
          "button",
          {
            "aria-label": msg("Edit {name}", { name: label }),
            disabled,
            onClick: () => edit(typed),
          },
          msg("Edit"),
        ),
      h(
        "button",
        {
          "aria-label": msg("Remove {name}", { name: label }),
          disabled,
          onClick: () => remove(index),
        },
        "−",
      ),
    );
  const count = text.split(";").filter((one) => one.trim()).length;
  const body = described && [
    h("p", { className: "help" }, msg("What a policy must achieve. Each passes or fails each.")),
    h("ul", null, rows.map(item)),
    place < 0 && rows.length >= described.most
      ? h(
          "p",
          { className: "help" },
          msg("There can be {most} objectives.", { most: described.most }),
        )
      : h(Form, {
          key: place,
          described,
          editing: rows[place]?.parts,
          send,
          cancel: () => edit(""),
        }),
  ];
  return h(
    "details",
    {
      className: "fold objectives",
      open: opened,
      onToggle: (/** @type {{currentTarget: HTMLDetailsElement}} */ { currentTarget }) =>
        setOpen(currentTarget.open),
    },
    h("summary", null, count ? msg("Objectives ({count})", { count }) : msg("Set objectives")),
    h("div", null, ...(body ?? [h("p", { className: "help" }, reply.problem)])),
  );
}
