// Where a teacher's own lesson starts from: a lesson, a model, Explore's scenario or a file.
import { msg } from "../core/messages.js";
import { ask } from "../core/server.js";
import * as workspace from "../core/workspace.js";
import { Problem } from "../widgets/fields.js";
import { FileButton } from "./give-lesson.js";
import { button, select } from "./lesson-editor-fields.js";

const h = React.createElement;

/** @typedef {import("./lesson-editor-draft.js").Draft} Draft */
/** @typedef {{model: string, title: string, presets: string[][]}} Model */

/**
 * @param {object} props
 * @param {{name: string, title: string}[]} props.lessons
 * @param {Draft | null} props.draft The one that a new start would replace.
 * @param {(draft: Draft) => void} props.begin
 * @param {() => void} props.back
 */
export function ChooseStart({ lessons, draft, begin, back }) {
  const [models, setModels] = React.useState(/** @type {Model[]} */ ([]));
  const [chosen, choose] = React.useState(JSON.stringify({ name: lessons[0]?.name }));
  const [state, setState] = React.useState(/** @type {{busy?: boolean, problem?: string}} */ ({}));
  React.useEffect(() => {
    ask("lesson_starts", {}).then(({ value, problem }) =>
      value ? setModels(value) : setState({ problem }),
    );
  }, []);

  /** @param {object} source */
  async function start(source) {
    if (state.busy) return;
    setState({ busy: true });
    const { value, problem } = await ask("draft_lesson", source);
    setState({ problem });
    if (value) begin(value);
  }

  /** @type {(source: object, label: string) => string[]} */
  const option = (source, label) => [JSON.stringify(source), label];
  const { link } = workspace.current();
  /** @type {import("./lesson-editor-fields.js").Groups} */
  const groups = [[msg("Lessons"), lessons.map(({ name, title }) => option({ name }, title))]];
  for (const { model, title, presets } of models) {
    const named = presets.map(([preset, label]) => option({ model, preset }, label));
    groups.push([title, [option({ model }, title), ...named]]);
  }
  return h(
    "div",
    { className: "lobby steps lesson-start", "aria-busy": Boolean(state.busy) },
    h("h2", null, msg("Write a lesson")),
    h(
      "p",
      null,
      msg("Choose where to start. You get a lesson that already works, to change as you like."),
    ),
    draft &&
      h(
        "p",
        { className: "aside" },
        msg("This replaces your draft, “{title}”. To keep that, go back and save it first.", {
          title: draft.title,
        }),
      ),
    h(
      "label",
      { className: "written" },
      h("span", null, msg("A lesson, a model or a preset")),
      select(msg("A lesson, a model or a preset"), chosen, groups, choose),
    ),
    button(
      state.busy ? msg("Starting…") : msg("Start from this"),
      () => start(JSON.parse(chosen)),
      { className: "primary" },
    ),
    link && button(msg("Start from my scenario in Explore"), () => start({ link })),
    h(FileButton, {
      label: msg("Start from a lesson or scenario file"),
      take: (file) => start({ file }),
    }),
    h(Problem, { text: state.problem }),
    button(draft ? msg("Back to my draft") : msg("All lessons"), back),
  );
}
