// Where the user's files come from: a chooser, a drop, pasted cells or the example.
import { offerText } from "../core/downloads.js";
import { msg } from "../core/messages.js";
import { ask } from "../core/server.js";
import { change } from "./your-data-answers.js";
import { current, update, use } from "./your-data-state.js";

const h = React.createElement;

/** @param {File[]} files */
const named = (files) => ({ files, names: files.map(({ name }) => name) });

/**
 * @param {File[]} chosen
 * @param {number} mostBytes
 * @param {"add" | "new"} [how] Otherwise a file of a known name is taken for that file, mended.
 */
async function take(chosen, mostBytes, how) {
  if (!chosen.length) return;
  if (chosen.reduce((sum, file) => sum + file.size, 0) > mostBytes) {
    const problem = msg(
      "That is over {size} MB; keep only the stock and the columns that you need.",
      { size: mostBytes / 1e6 },
    );
    return update({ problem });
  }
  // Copies, as a browser refuses to send a file again once it has been saved anew.
  const copies = await Promise.all(
    chosen.map(async (file) => new File([await file.arrayBuffer()], file.name)),
  ).catch(() => null);
  if (!copies) {
    return update({ problem: msg("That could not be opened; choose a file, not a folder.") });
  }
  const { files, names } = current();
  const mended = how !== "new" && copies.some(({ name }) => names.includes(name));
  if (!mended && how !== "add") {
    return change({ ...named(copies), answers: {}, options: {}, reading: null });
  }
  // A mended file keeps its place, as the labels of columns follow the order of the files.
  const byName = new Map([...files, ...copies].map((file) => [file.name, file]));
  return change(named([...byName.values()]));
}

/** @param {{mostBytes: number}} props */
function Pasted({ mostBytes }) {
  const [text, setText] = React.useState("");
  const headings = React.useRef("");
  function read() {
    const [first] = text.trim().split("\n");
    const how = first === headings.current ? undefined : "new";
    headings.current = first;
    const name = msg("Pasted cells");
    take([new File([text], name)], mostBytes, how);
  }
  return h(
    "details",
    { className: "table-editor" },
    h("summary", null, msg("Or paste cells from a spreadsheet")),
    h("textarea", {
      rows: 6,
      value: text,
      "aria-label": msg("Pasted cells"),
      spellCheck: false,
      /** @param {React.ChangeEvent<HTMLTextAreaElement>} event */
      onChange: (event) => setText(event.target.value),
    }),
    h("button", { disabled: !text.trim(), onClick: read }, msg("Read these cells")),
  );
}

function Names() {
  const { names, files } = use();
  if (!names.length) return h("p", null, msg("Drop a CSV, text, Excel or OpenDocument file here"));
  /** @param {string} name @param {number} place */
  function item(name, place) {
    const onClick = () => change(named(files.filter((_, other) => other !== place)));
    const label = msg("Remove {file}", { file: name });
    return h(
      "li",
      { key: place },
      h("strong", null, name),
      files.length > 1 && h("button", { className: "quiet", "aria-label": label, onClick }, "×"),
    );
  }
  return h("ul", null, names.map(item));
}

/** @param {{mostBytes: number}} props */
export function Source({ mostBytes }) {
  const { names, files } = use();
  const chooser = React.useRef(/** @type {HTMLInputElement | null} */ (null));
  const how = React.useRef(/** @type {"add" | undefined} */ (undefined));
  /** @param {"add"} [way] */
  const choose = (way) => () => {
    how.current = way;
    chooser.current?.click();
  };
  /** @param {string} name @param {(content: string) => void} then */
  const sample = (name, then) => async () => {
    const { value, problem } = await ask("sample_data", { name });
    if (value) then(value);
    else update({ problem });
  };
  const name = msg("A made-up fishery");
  const example = sample("example", (text) => take([new File([text], `${name}.csv`)], mostBytes));
  const template = sample("template", (text) => offerText(text, ".csv", "yellowtail-template"));
  /** @param {React.ChangeEvent<HTMLInputElement>} event */
  function onChange({ target }) {
    take([...(target.files ?? [])], mostBytes, how.current);
    target.value = ""; // So that the same file, once mended, can be chosen again.
    how.current = undefined;
  }
  React.useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    /** @param {DragEvent} event */
    function onDrop(event) {
      if (!event.dataTransfer?.files.length) return;
      event.preventDefault();
      take([...event.dataTransfer.files], mostBytes);
    }
    addEventListener("dragover", (event) => event.preventDefault(), { signal });
    addEventListener("drop", onDrop, { signal });
    return () => listening.abort();
  }, [mostBytes]);
  return h(
    "div",
    { className: "source" },
    h(
      "div",
      { className: "drop" },
      h(Names),
      h(
        "button",
        { className: names.length ? "" : "primary", onClick: choose() },
        names.length ? msg("Choose another file") : msg("Choose a file"),
      ),
      files.length > 0 &&
        h(
          "button",
          { title: msg("Such as indices for the same years"), onClick: choose("add") },
          msg("Add a file"),
        ),
      h("input", { ref: chooser, type: "file", multiple: true, hidden: true, onChange }),
    ),
    h(
      "p",
      { className: "help" },
      msg("Up to {size} MB. The server reads it, and does not keep it.", { size: mostBytes / 1e6 }),
    ),
    h(Pasted, { mostBytes }),
    h(
      "p",
      { className: "samples" },
      h("button", { onClick: example }, msg("Try an example")),
      h("button", { onClick: template }, msg("Download a template")),
    ),
  );
}
