// Registers the browser halves of layouts/widgets/components.py.
import { AddToBriefing } from "./widgets/add-to-briefing.js";
import { Compared } from "./pages/comparison.js";
import { Futures, Note, Opener, Restore, Select, Slider, Title, Toggle, TypedBox, Vary } from "./widgets/controls.js";
import { CurveEditor } from "./widgets/curve-editor.js";
import { DataTable } from "./widgets/data-table.js";
import { Diagram } from "./widgets/diagram.js";
import { Workspace } from "./widgets/exchange.js";
import { Caution, Relatives } from "./widgets/family.js";
import { Hint } from "./widgets/hint.js";
import { Learn } from "./pages/learn.js";
import { Look, While } from "./widgets/looks.js";
import { Options } from "./widgets/option-form.js";
import { Player } from "./pages/play.js";
import { Plot } from "./widgets/plots.js";
import { Question } from "./widgets/question.js";
import { TableEditor } from "./widgets/table-editor.js";
import { Toolbar } from "./widgets/toolbar.js";
import { Progress } from "./core/work.js";
import { Workshop } from "./pages/workshop.js";
import { DataSteps, Importer } from "./pages/your-data.js";
import "./widgets/page-events.js";

function Address({ setProps }) {
  React.useEffect(() => void setProps({ pathname: location.pathname }), []);
  return null;
}

// Dash itself keeps its data.
const Memo = () => null;

window.yellowtail = {
  AddToBriefing, Address, Hint, Memo,
  Caution, Compared, CurveEditor, DataTable, DataSteps, Diagram, Futures, Importer, Learn, Look, Note, Opener,
  Options, Player, Plot, Progress, Question, Relatives, Restore, Select, Slider, TableEditor, Title,
  Toggle, Toolbar, TypedBox, Vary, While, Workshop, Workspace,
};
