// Draws figures with plotly, and moves their live lines without it.
import { site } from "../core/server.js";
import * as workspace from "../core/workspace.js";
import { numberMarks } from "../core/messages.js";

const CONFIG = { displayModeBar: false, showTips: false, doubleClick: false };
const WIDEN_AFTER_MS = 150;
const plots = new Set();

const script = document.getElementById("plotly");
const arrival = window.Plotly ? null : new Promise((resolve) => script.addEventListener("load", resolve));

function usePlotly() {
  const [ready, setReady] = React.useState(Boolean(window.Plotly));
  React.useEffect(() => void (ready || arrival.then(() => setReady(true))), []);
  return ready;
}

const visible = () => [...plots].filter((plot) => plot.data && !plot.closest("details:not([open])") && plot.offsetParent);
const liveTraces = (plot) => plot.data.filter((trace) => trace.meta);

/** The series that a sweep must bring for the charts on show. */
export function liveSeries() {
  const names = visible().flatMap(liveTraces).flatMap(({ meta }) => [meta.x, meta.y]);
  return [...new Set(names)].filter((name) => name !== "year");
}

/** Redraws live lines from `valuesOf(series)`. Plotly's own update takes ten times as long. */
export function showLines(valuesOf) {
  for (const plot of visible()) {
    for (const trace of liveTraces(plot)) {
      const [x, y] = [valuesOf(trace.meta.x), valuesOf(trace.meta.y)];
      if (!x || !y) continue;
      Object.assign(trace, "state" in trace.meta ? lane(x, y, trace.meta) : line(x, y, trace.meta));
      retrace(plot, trace);
    }
    plot.widening ??= setTimeout(widen, WIDEN_AFTER_MS, plot);
  }
}

function line(x, y, { end, scale }) {
  const from = end ? -1 : 0;
  return { x: x.slice(from), y: y.slice(from).map((value) => value / scale) };
}

/** The outline of the years in one state, as in layouts/pages/explore/states.py. */
function lane(years, codes, { state, full }) {
  const half = years.length > 1 ? (years[1] - years[0]) / 2 : 0.5;
  const twice = (values) => values.flatMap((value) => [value, value]);
  const tops = codes.map((code) => state + (Math.round(code) === state ? full : 0));
  return { x: twice([...years.map((year) => year - half), years.at(-1) + half]), y: [state, ...twice(tops), state] };
}

function retrace(plot, trace) {
  const { xaxis, yaxis } = plot._fullLayout;
  const pixel = (x, y) => `${xaxis.l2p(x).toFixed(2)},${yaxis.l2p(y).toFixed(2)}`;
  const path = `M${trace.x.map((x, index) => pixel(x, trace.y[index])).join("L")}`;
  const group = plot.querySelector(`.scatterlayer .trace${trace.uid}`);
  group?.querySelector(".js-line")?.setAttribute("d", path);
  group?.querySelector(".point")?.setAttribute("transform", `translate(${pixel(trace.x[0], trace.y[0])})`);
  const floor = trace.fill === "toself" ? "Z" : `L${pixel(trace.x.at(-1), 0)}L${pixel(trace.x[0], 0)}Z`;
  group?.querySelector(".js-fill")?.setAttribute("d", path + floor);
}

/** Axes stay still during a drag, unless a line has left the chart. */
function widen(plot) {
  plot.widening = null;
  if (!plots.has(plot)) return;
  const widened = {};
  // Years do not move, and may begin before the chart does.
  const overTime = liveTraces(plot).every(({ meta }) => meta.x === "year");
  const inView = (year) => !overTime || year >= plot.layout.xaxis.range[0];
  for (const axis of overTime ? ["y"] : ["x", "y"]) {
    const values = liveTraces(plot).flatMap((trace) => trace[axis].filter((_, index) => inView(trace.x[index])));
    const [lowest, highest] = [Math.min(...values), Math.max(...values)];
    const [bottom, top] = plot.layout[`${axis}axis`].range;
    if (lowest >= bottom && highest <= top) continue;
    const range = [lowest < bottom ? 1.5 * lowest : bottom, highest > top ? 1.5 * highest : top];
    widened[`${axis}axis`] = { ...plot.layout[`${axis}axis`], range };
  }
  if (!Object.keys(widened).length) return;
  const layout = { ...plot.layout, ...widened };
  Plotly.react(plot, plot.data.map((trace) => ({ ...trace })), layout, CONFIG);
}

export function Plot({ name, model, label, figure: given, revision: givenRevision }) {
  const figure = workspace.use(({ reply }) => given ?? (!model || reply?.model === model ? reply?.figures[name] : null));
  const element = React.useRef(null);
  const ready = usePlotly();

  React.useEffect(() => {
    const plot = element.current;
    plots.add(plot);
    return () => {
      plots.delete(plot);
      window.Plotly?.purge(plot);
    };
  }, []);

  React.useEffect(() => {
    if (!figure || !ready) return;
    const plot = element.current;
    const { data, layout } = structuredClone(figure);
    const revision = given ? givenRevision : workspace.current().reply.revision;
    // An observer reports at once, and again when a folded chart opens or the window changes.
    const observer = new ResizeObserver(([{ contentRect: { width, height } }]) => {
      if (!width || !height) return;
      Plotly.react(plot, data, { separators: numberMarks.decimal + numberMarks.group, ...layout, width, height }, CONFIG);
      plot.dataset.revision = revision ?? "any";
      plot.removeAllListeners("plotly_click");
      plot.on("plotly_click", ({ points: [{ customdata }] }) => customdata && location.assign(site(`#${customdata}`)));
      plot.classList.toggle("opens", data.some((trace) => trace.customdata));
    });
    observer.observe(plot);
    return () => observer.disconnect();
  }, [figure, ready]);

  return React.createElement(
    "div",
    { className: "plot", role: "img", "aria-label": label },
    React.createElement("div", { ref: element, "data-chart": name }),
  );
}

/** A chart as a picture that stands alone: with its title, key and sources. */
export function picture(plot, format) {
  const { data, layout } = structuredClone({ data: plot.data, layout: plot.layout });
  const credit = {
    text: layout.meta.source, font: { size: 10 }, showarrow: false, align: "left",
    xref: "paper", yref: "paper", x: 0, y: 0, xanchor: "left", yanchor: "top", yshift: -56,
  };
  Object.assign(layout, {
    title: { text: layout.meta.title, x: 0.02, font: { size: 22, color: "#17212b" } },
    font: { ...layout.font, size: 14 },
    margin: { l: 90, r: 30, t: 64, b: 110 },
    showlegend: true,
    annotations: [...(layout.annotations ?? []), credit],
  });
  layout.xaxis.title.font.size = layout.yaxis.title.font.size = 14;
  const scale = format === "png" ? 2 : 1;
  return Plotly.toImage({ data, layout }, { format, width: 1100, height: 620, scale });
}
