// A slide's chart, with its key and the names of its dots.
import { msg, numberMarks, plural } from "../core/messages.js";
import { placeNames } from "./projector-names.js";

const h = React.createElement;

/** @typedef {import("./projector-names.js").Dot} Dot */
/** @typedef {import("./projector-names.js").Label} Label */
/** @typedef {{label: string, shape: string, colour: string}} KeyEntry */

/** @returns {Promise<any>} */
async function plotly() {
  const page = /** @type {any} */ (window);
  const script = document.getElementById("plotly");
  if (!page.Plotly) await new Promise((resolve) => script?.addEventListener("load", resolve));
  // Margins are measured from the text, which has to be in its own font by then.
  await document.fonts.ready;
  return page.Plotly;
}

/** @param {any} plot @param {Dot[]} dots */
function namesOn(plot, dots) {
  const { xaxis, yaxis } = plot._fullLayout;
  const placed = dots.map((dot) => ({
    ...dot,
    x: xaxis._offset + xaxis.l2p(dot.x),
    y: yaxis._offset + yaxis.l2p(dot.y),
  }));
  const bounds = {
    left: xaxis._offset,
    top: 0,
    right: plot.clientWidth,
    bottom: yaxis._offset + yaxis._length,
  };
  return placeNames(placed, bounds, getComputedStyle(plot).fontFamily);
}

/** @param {Record<string, any> & {dots: Dot[], entries: KeyEntry[]}} props */
export function Chart({ name, title, unit, entries, figure, dots }) {
  const element = React.useRef(/** @type {HTMLDivElement | null} */ (null));
  const [labels, setLabels] = React.useState(/** @type {Label[] | null} */ (null));
  React.useEffect(() => {
    const plot = element.current;
    if (!plot) return;
    let live = true;
    const observer = new ResizeObserver(async ([{ contentRect }]) => {
      delete plot.dataset.revision;
      const library = await plotly();
      const { width, height } = contentRect;
      if (!live || !width || !height) return;
      const { data, layout } = structuredClone(figure);
      const separators = numberMarks.decimal + numberMarks.group;
      const sized = { separators, ...layout, width, height };
      await library.newPlot(plot, data, sized, { staticPlot: true });
      if (!live) return;
      setLabels(namesOn(plot, dots));
      plot.dataset.revision = "any";
    });
    observer.observe(plot);
    return () => {
      live = false;
      observer.disconnect();
      delete plot.dataset.revision;
      setLabels(null);
    };
  }, [figure, dots]);

  const unnamed = labels ? dots.filter((dot) => dot.name).length - labels.length : 0;
  const key = entries.map(({ label, shape, colour }, place) =>
    h("li", { key: place }, h("i", { className: shape, style: { color: colour } }), label),
  );
  const names = labels?.map(({ text, style }, place) => h("span", { key: place, style }, text));
  const leaders = labels?.map(({ leader }, place) =>
    h("polyline", { key: place, points: leader.map(({ x, y }) => `${x},${y}`).join(" ") }),
  );
  return h(
    "figure",
    { className: "picture" },
    h(
      "figcaption",
      null,
      h("p", null, h("strong", null, title), " ", unit !== title && unit),
      key.length > 0 && h("ul", { className: "legend" }, key),
    ),
    h(
      "div",
      { className: "drawing", role: "img", "aria-label": msg("Chart of {title}", { title }) },
      h("div", { ref: element, "data-chart": name }),
      h("svg", { className: "leaders" }, leaders),
      names,
    ),
    dots.some((dot) => dot.name) &&
      h(
        "p",
        { className: "unnamed" },
        unnamed > 0 &&
          plural(
            "{count} dot has no space for its name.",
            "{count} dots have no space for their names.",
            unnamed,
          ),
      ),
  );
}
