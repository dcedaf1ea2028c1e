// Your data. The files stay in this tab, and are sent again with each correction.
import { Draft } from "../widgets/controls.js";
import { offerText } from "../core/downloads.js";
import * as links from "../core/link.js";
import { ask, site } from "../core/server.js";
import { Working } from "../core/working.js";
import * as workspace from "../core/workspace.js";
import { msg, plural } from "../core/messages.js";
import { FitForm, showFit } from "./your-data-fit.js";
import { current, showReading, update, use } from "./your-data-state.js";

const h = React.createElement;
const UNIT_LABELS = {
  catch: msg("Unit of the catch"), effort: msg("Unit of the effort"), biomass: msg("Unit of the biomass"), limit: msg("Unit of the limit"),
};
let latest = null;

async function read(files, answers) {
  const asked = (latest = {});
  update({ busy: true, files, answers, names: files.map(({ name }) => name) });
  const { value, problem } = await ask("read_data", { files, answers: JSON.stringify(answers) });
  if (asked !== latest) return;
  // After a fault the choices stay on show, as another of them may avoid it.
  const { stocks = [], canAdd, columns = [] } = (Object.keys(answers).length && current().reading) || {};
  update({ busy: false, problem, reading: value ?? { stocks, canAdd, columns, stock: answers.stock } });
  showReading();
}

async function take(chosen, mostBytes, adding) {
  const size = chosen.reduce((sum, file) => sum + file.size, 0);
  if (!chosen.length) return;
  if (size > mostBytes) return update({ problem: msg("That is over {size} MB; keep only the stock and the columns that you need.", { size: mostBytes / 1e6 }) });
  // Copies, as a browser refuses to send a file again once it has been saved anew.
  const copies = await Promise.all(chosen.map(async (file) => new File([await file.arrayBuffer()], file.name))).catch(() => null);
  if (!copies) return update({ problem: msg("That could not be opened; choose a file, not a folder.") });
  const mended = copies.some(({ name }) => current().names.includes(name));
  const others = adding || mended ? current().files.filter(({ name }) => !copies.some((copy) => copy.name === name)) : [];
  if (!mended) update({ options: {} });
  read([...others, ...copies], mended && current().answers.stock ? { stock: current().answers.stock } : {});
}

const answer = (changes) => read(current().files, { ...current().answers, ...changes });

function Source({ mostBytes }) {
  const { names, files, reading } = use();
  const [text, setText] = React.useState("");
  const [chooser, adding] = [React.useRef(null), React.useRef(false)];
  const choose = (add) => () => {
    adding.current = add;
    chooser.current.click();
  };
  const sample = (name, use) => async () => {
    const { value, problem } = await ask("sample_data", { name });
    if (value) use(value);
    else update({ problem });
  };
  const takeText = (name) => (content) => take([new File([content], name)], mostBytes);
  function onChange({ target }) {
    take([...target.files], mostBytes, adding.current);
    target.value = ""; // So that the same file, once mended, can be chosen again.
    adding.current = false;
  }
  React.useEffect(() => {
    addEventListener("dragover", (event) => event.preventDefault());
    addEventListener("drop", (event) => {
      if (!event.dataTransfer.files.length) return;
      event.preventDefault();
      take([...event.dataTransfer.files], mostBytes);
    });
  }, []);
  return h(
    "div",
    { className: "source" },
    h(
      "div",
      { className: "drop" },
      h("p", null, names.length ? h("strong", null, names.join(", ")) : msg("Drop a CSV, text or Excel file here")),
      h("button", { className: reading ? "" : "primary", onClick: choose(false) }, names.length ? msg("Choose another file") : msg("Choose a file")),
      files.length > 0 && h("button", { title: msg("Such as indices for the same years"), onClick: choose(true) }, msg("Add a file")),
      h("input", { ref: chooser, type: "file", multiple: true, hidden: true, onChange }),
    ),
    h("p", { className: "help" }, msg("Up to {size} MB. The server reads it, and does not keep it.", { size: mostBytes / 1e6 })),
    h(
      "details",
      { className: "table-editor" },
      h("summary", null, msg("Or paste cells from a spreadsheet")),
      h("textarea", { rows: 6, value: text, "aria-label": msg("Pasted cells"), spellCheck: false, onChange: ({ target }) => setText(target.value) }),
      h("button", { disabled: !text.trim(), onClick: () => takeText(msg("Pasted cells"))(text) }, msg("Read these cells")),
    ),
    h(
      "p",
      { className: "samples" },
      h("button", { onClick: sample("example", takeText(msg("A made-up fishery") + ".csv")) }, msg("Try an example")),
      h("button", { onClick: sample("template", (content) => offerText(content, ".csv", "yellowtail-template")) }, msg("Download a template")),
    ),
  );
}

function choice(label, value, options, choose, asked) {
  return h(
    "label",
    { key: label, className: `field ${asked ? "asked-for" : ""}` },
    h("span", null, label),
    h("select", { "aria-label": label, value: value ?? "", onChange: ({ target }) => choose(target.value || undefined) }, options.map(([name, words]) => h("option", { key: name, value: name }, words))),
  );
}

function Corrections({ roles, units }) {
  const { reading, answers, files } = use();
  if (!reading) return null;
  const { stocks, stock, canAdd, columns, asks, gap } = reading;
  function assign(label, role) {
    const now = columns.map(([other, was]) => [other, other === label ? role : was]);
    answer({ columns: Object.fromEntries(roles.map(([name]) => [name, now.filter(([, has]) => has === name).map(([other]) => other)])) });
  }
  const column = ([label, role]) => choice(label, role, [["", msg("Not used")], ...roles], (chosen) => assign(label, chosen), asks === "catch");
  const unit = ([role, value]) =>
    h("label", { key: role, className: "field" }, h("span", null, UNIT_LABELS[role]), h(Draft, { value, list: "units", placeholder: msg("not given"), onEnter: (text) => answer({ units: { ...answers.units, [role]: text } }) }));
  const named = [...stocks.map((name) => [name, name]), ...(canAdd ? [["all", msg("All of them, added up")]] : [])];
  // In a long list, the columns in use come first and the rest are folded.
  const folded = columns.length > 10 && asks !== "catch" ? columns.filter(([, role]) => !role) : [];
  return h(
    "fieldset",
    { className: "corrections", disabled: !files.length },
    !files.length && h("p", { className: "help" }, msg("To change these, choose the file again.")),
    stocks.length > 0 && h("div", { className: "stock" }, choice(msg("Stock"), stock, [["", msg("Choose…")], ...named], (name) => read(files, { stock: name, decimal: answers.decimal }), asks === "stock")),
    (asks === "decimal" || answers.decimal) && choice(msg("Decimals follow"), answers.decimal, [["", msg("Choose…")], ["point", msg("A point: 1,234.5")], ["comma", msg("A comma: 1.234,5")]], (decimal) => answer({ decimal }), asks === "decimal"),
    (gap || answers.gaps) && choice(msg("Gaps in the catch"), answers.gaps, [["", msg("Leave them")], ["zero", msg("No catch was taken")], ["line", msg("Draw a straight line")]], (gaps) => answer({ gaps }), gap),
    columns.length > 0 && h("div", { className: "caption" }, h("h2", null, msg("What each column is"))),
    columns.filter((one) => !folded.includes(one)).map(column),
    folded.length > 0 && h("details", { className: "table-editor" }, h("summary", null, plural("{count} column that is not used", "{count} columns that are not used", folded.length)), folded.map(column)),
    Object.entries(reading.units ?? {}).map(unit),
    h("datalist", { id: "units" }, units.map((name) => h("option", { key: name, value: name }))),
  );
}

export function Importer({ roles, units, models, mostBytes }) {
  const { reading, step } = use();
  React.useEffect(() => {
    workspace.resume(links.read(location.hash.slice(1), "model") && location.hash.slice(1));
    (step === "fit" ? showFit : showReading)();
  }, []);
  const overlay = (model) => model && location.assign(site(`#${links.edit(reading.link, { model })}`));
  return h(
    React.Fragment,
    null,
    h(Source, { mostBytes }),
    step === "fit" ? h(FitForm) : h(Corrections, { roles, units }),
    reading?.link && h(
      "div",
      { className: "options" },
      choice(msg("Draw these data over a model"), "", [["", msg("Choose a model…")], ...models], overlay),
      h("p", { className: "help" }, msg("With no fit needed. Calibration, under Analyse, then uses them too.")),
    ),
  );
}

export function DataSteps() {
  const { reading, problem, step, busy } = use();
  const go = (to) => (to === "fit" ? showFit : showReading);
  const tab = (name, words) => h("button", { "aria-pressed": step === name, disabled: !reading?.link, onClick: go(name) }, words);
  const intro = [
    h("h2", { key: 1 }, msg("A simulator of your own fishery")),
    h("p", { key: 2 }, msg("Bring the file that you already have. It needs the year and the catch, and for a fit any of an abundance index, effort or biomass.")),
    h("ol", { key: 3 }, [msg("Check what was read."), msg("Fit the Schaefer model to it."), msg("Move sliders over your stock's own history.")].map((words) => h("li", { key: words }, words))),
  ];
  const said = problem ?? reading?.question;
  return h(
    "div",
    { className: "steps", "data-chartless": "", "aria-busy": Boolean(busy) },
    reading?.link && h("div", { className: "lead" }, h("div", { className: "tabs" }, h("div", { className: "buttons" }, tab("read", msg("1. What was read")), tab("fit", msg("2. The fit")))), step === "read" && h("button", { className: "primary", onClick: go("fit") }, msg("This is right: fit it"))),
    h("div", { role: "alert" }, said && h("p", { className: `note ${problem ? "refused" : "aside"}` }, said)),
    h(Working, { busy: Boolean(busy), words: msg("Reading…") }),
    !reading && !busy && h("div", { className: "intro" }, intro),
  );
}
