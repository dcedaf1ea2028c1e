// Edits a lookup curve. Dragged points are kept valid here; typed ones are checked by the server.
import { Draft, Note } from "./controls.js";
import * as links from "../core/link.js";
import * as workspace from "../core/workspace.js";
import { digits, msg } from "../core/messages.js";

const h = React.createElement;
const [WIDTH, HEIGHT] = [320, 200];
const EDGE = { left: 48, right: 14, top: 10, bottom: 36 };
const NUDGES = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

const cells = (text) => text.split(";").map((point) => point.split(":").map((cell) => cell.trim()));
const points = (text) => cells(text).map((point) => point.map(Number));
const written = (rows) => rows.map((row) => row.join(":")).join("; ");
const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

/** An axis that holds `values` with some room, and turns them into pixels and back. */
function axis(values, [from, to], room, valid = [-Infinity, Infinity]) {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const spare = room * (most - least || Math.abs(most) || 1);
  const [low, high] = [Math.max(least - spare, valid[0]), Math.min(most + spare, valid[1])];
  const grain = 10 ** Math.floor(Math.log10((high - low) / 100));
  const tidy = (value) => Number((Math.round(value / grain) * grain).toPrecision(12));
  const gap = [1, 2, 5, 10, 20].map((size) => size * grain * 10).find((size) => (high - low) / size <= 6) ?? 50 * 10 * grain;
  const ticks = [];
  for (let tick = Math.ceil(low / gap - 1e-9); tick * gap <= high + gap / 1e6; tick++) ticks.push(tidy(tick * gap));
  return {
    low, high, grain, tidy, ticks,
    pixel: (value) => from + ((value - low) / (high - low)) * (to - from),
    value: (pixel) => low + ((pixel - from) / (to - from)) * (high - low),
  };
}

function axesFor(shown, valid) {
  return {
    x: axis(shown.map(([x]) => x), [EDGE.left, WIDTH - EDGE.right], 0.02),
    y: axis(shown.map(([, y]) => y), [HEIGHT - EDGE.bottom, EDGE.top], 0.2, valid),
  };
}

/** The curve with one point moved: to a round value, on the chart and between its neighbours. */
function moved(curve, index, [x, y], axes) {
  const left = index > 0 ? curve[index - 1][0] + axes.x.grain : axes.x.low;
  const right = index < curve.length - 1 ? curve[index + 1][0] - axes.x.grain : axes.x.high;
  const keepsX = left > right || x === curve[index][0];
  const point = [
    keepsX ? curve[index][0] : axes.x.tidy(clamp(x, left, right)),
    clamp(axes.y.tidy(y), axes.y.low, axes.y.high),
  ];
  return curve.map((other, place) => (place === index ? point.map((value) => Number(value.toPrecision(12))) : other));
}

function Frame({ axes: { x, y }, xLabel, yLabel }) {
  const base = HEIGHT - EDGE.bottom;
  return h(
    "g",
    { className: "frame", "aria-hidden": true },
    y.ticks.map((tick) => h("line", { key: tick, x1: EDGE.left, x2: WIDTH - EDGE.right, y1: y.pixel(tick), y2: y.pixel(tick) })),
    y.ticks.map((tick) => h("text", { key: tick, x: EDGE.left - 6, y: y.pixel(tick) + 4, textAnchor: "end" }, digits(tick))),
    x.ticks.map((tick) => h("text", { key: tick, x: x.pixel(tick), y: base + 16, textAnchor: "middle" }, digits(tick))),
    h("text", { x: (EDGE.left + WIDTH) / 2, y: HEIGHT - 3, textAnchor: "middle" }, xLabel),
    h("text", { transform: `translate(11,${base / 2 + 8}) rotate(-90)`, textAnchor: "middle" }, yLabel),
  );
}

function Graph({ name, label, describedBy, curve, original, valid, xLabel, yLabel, asSetting }) {
  const [drag, setDrag] = React.useState(null);
  const svg = React.useRef(null);
  const shown = drag?.curve ?? curve;
  const axes = drag?.axes ?? axesFor([...curve, ...original], valid);
  const answered = workspace.use(({ reply, revision }) => reply?.revision === revision);
  const path = (line) => line.map(([x, y]) => `${axes.x.pixel(x)},${axes.y.pixel(y)}`).join(" ");

  // One run at a time, then the newest shape: the charts keep painting and no queue builds.
  React.useEffect(() => {
    if (!drag || !answered || written(drag.curve) === written(curve)) return;
    workspace.slide(name, asSetting(drag.curve));
    workspace.drawNow();
  }, [drag, answered]);

  function pointer({ clientX, clientY }) {
    return new DOMPoint(clientX, clientY).matrixTransform(svg.current.getScreenCTM().inverse());
  }

  function start(event, index) {
    event.currentTarget.setPointerCapture(event.pointerId);
    setDrag({ index, curve, axes, from: pointer(event), point: curve[index] });
  }

  function move(event) {
    if (!drag) return;
    const [{ x, y }, [x0, y0]] = [pointer(event), drag.point];
    // A drag that is nearly straight up or down keeps its x.
    const across = Math.abs(x - drag.from.x) < 5 ? x0 : axes.x.value(axes.x.pixel(x0) + x - drag.from.x);
    const up = axes.y.value(axes.y.pixel(y0) + y - drag.from.y);
    const before = drag.curve.map((point, place) => (place === drag.index ? drag.point : point));
    setDrag({ ...drag, curve: moved(before, drag.index, [across, up], axes) });
  }

  function finish() {
    if (!drag) return;
    if (written(drag.curve) !== written(curve)) workspace.slide(name, asSetting(drag.curve));
    workspace.release();
    setDrag(null);
  }

  function nudge(event, index) {
    if (!(event.key in NUDGES)) return;
    event.preventDefault();
    const [[across, up], [x, y]] = [NUDGES[event.key], curve[index]];
    const stride = ({ low, high }) => (high - low) / 50;
    workspace.slide(name, asSetting(moved(curve, index, [x + across * stride(axes.x), y + up * stride(axes.y)], axes)));
    workspace.release();
  }

  const handle = ([x, y], index) =>
    h("circle", {
      key: index, cx: axes.x.pixel(x), cy: axes.y.pixel(y), r: 4.5, tabIndex: 0, role: "button",
      "aria-label": msg("Point {number} at {x}, {y}. Arrow keys move it.", { number: index + 1, x, y }),
      onPointerDown: (event) => start(event, index), onPointerMove: move,
      onPointerUp: finish, onPointerCancel: finish, onKeyDown: (event) => nudge(event, index),
    });
  return h(
    "svg",
    { ref: svg, viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "group", "aria-label": label, "aria-describedby": describedBy },
    h(Frame, { axes, xLabel, yLabel }),
    h("polyline", { className: "original", points: path(original) }),
    h("polyline", { points: path(shown) }),
    shown.map(handle),
    drag && h("text", { className: "readout", x: WIDTH - EDGE.right, y: 12, textAnchor: "end" }, msg("{x}, {y}", { x: shown[drag.index][0], y: shown[drag.index][1] })),
  );
}

function Table({ name, label, text, xLabel, yLabel }) {
  // Refused points stay on show, so that the mistake can be mended in any cell.
  const refused = workspace.use(({ refusals }) => refusals[name]?.text);
  const rows = cells(refused ?? text);
  const latest = React.useRef(rows);
  latest.current = rows;
  const change = (alter) => workspace.afterTyping().then(() => workspace.enter(name, written(alter(latest.current))));

  const cell = (index, column) =>
    h("td", null, h(Draft, {
      value: rows[index][column],
      "aria-label": msg("{label}, point {number}, {axis}", { label, number: index + 1, axis: "xy"[column] }),
      onEscape: () => workspace.dropRefusal(name),
      onEnter: (typed) => change((now) => now.with(index, now[index].with(column, typed.replace(/[:;]/g, "?")))),
    }));

  function addAfter(index) {
    const curve = points(text);
    const [here, next] = [curve[index], curve[index + 1] ?? [2 * curve[index][0] - curve[index - 1][0], curve[index][1]]];
    const between = here.map((value, column) => Number(((value + next[column]) / 2).toPrecision(9)));
    change((now) => now.toSpliced(index + 1, 0, between));
  }

  const row = (_, index) =>
    h(
      "tr",
      { key: index },
      h("th", { scope: "row" }, index + 1), cell(index, 0), cell(index, 1),
      h(
        "td",
        null,
        h("button", { "aria-label": msg("Add a point after point {number}", { number: index + 1 }), disabled: Boolean(refused), onClick: () => addAfter(index) }, "+"),
        h("button", { "aria-label": msg("Remove point {number}", { number: index + 1 }), disabled: rows.length <= 2, onClick: () => change((now) => now.toSpliced(index, 1)) }, "−"),
      ),
    );
  const head = h("tr", null, h("td"), h("th", { scope: "col" }, xLabel), h("th", { scope: "col" }, yLabel), h("td"));
  return h("details", null, h("summary", null, msg("Type the points")), h("table", null, h("thead", null, head), h("tbody", null, rows.map(row))));
}

export function CurveEditor({ name, label, default: usual, inputId, describedBy, xLabel, yLabel, valid }) {
  const text = workspace.use(({ link }) => links.read(link, name) ?? usual);
  const original = points(usual);
  const asSetting = (curve) => (written(curve) === written(original) ? null : written(curve));
  return h(
    "div",
    { className: "curve", id: inputId, tabIndex: -1 },
    h(Graph, { name, label, describedBy, xLabel, yLabel, valid, curve: points(text), original, asSetting }),
    h(Note, { name }),
    h(Table, { name, label, xLabel, yLabel, text }),
  );
}
