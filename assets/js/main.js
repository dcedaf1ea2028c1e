// Registers the browser halves of layouts/components.py.
import { Note, Opener, Restore, Select, Slider, Title, Toggle, TypedBox, Vary } from "./controls.js";
import { CurveEditor } from "./curve-editor.js";
import { DataGrid } from "./data-grid.js";
import { Diagram } from "./diagram.js";
import { Workspace } from "./exchange.js";
import { Look, While } from "./looks.js";
import { Plot } from "./plots.js";
import { TableEditor } from "./table-editor.js";
import { Toolbar } from "./toolbar.js";
import "./page-events.js";

window.yellowtail = {
  CurveEditor, DataGrid, Diagram, Look, Note, Opener, Plot, Restore, Select, Slider, TableEditor,
  Title, Toggle, Toolbar, TypedBox, Vary, While, Workspace,
};
