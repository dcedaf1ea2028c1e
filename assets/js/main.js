// Registers the browser halves of layouts/widgets/components.py.
import { Compared } from "./comparison.js";
import { Futures, Note, Opener, Restore, Select, Slider, Title, Toggle, TypedBox, Vary } from "./controls.js";
import { CurveEditor } from "./curve-editor.js";
import { DataTable } from "./data-table.js";
import { Diagram } from "./diagram.js";
import { Workspace } from "./exchange.js";
import { Hint } from "./hint.js";
import { Learn } from "./learn.js";
import { Look, While } from "./looks.js";
import { Options } from "./option-form.js";
import { Player } from "./play.js";
import { Plot } from "./plots.js";
import { TableEditor } from "./table-editor.js";
import { Toolbar } from "./toolbar.js";
import { Progress } from "./work.js";
import { Workshop } from "./workshop.js";
import { DataSteps, Importer } from "./your-data.js";
import "./page-events.js";

function Address({ setProps }) {
  React.useEffect(() => void setProps({ pathname: location.pathname }), []);
  return null;
}

window.yellowtail = {
  Address, Hint, Memo: () => null,
  Compared, CurveEditor, DataTable, DataSteps, Diagram, Futures, Importer, Learn, Look, Note, Opener,
  Options, Player, Plot, Progress, Restore, Select, Slider, TableEditor, Title,
  Toggle, Toolbar, TypedBox, Vary, While, Workshop, Workspace,
};
