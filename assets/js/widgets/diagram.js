// Lays out the reply's diagram with Graphviz, which is fetched only for this page.
import * as workspace from "../core/workspace.js";
import { msg } from "../core/messages.js";

// Any smaller and the labels cannot be read, so the diagram scrolls instead.
const SMALLEST_SCALE = 0.72;
const LARGEST_SCALE = 1.15;
let graphviz = null;

function makeInteractive(svg) {
  svg.querySelectorAll("title").forEach((title) => title.remove());
  for (const node of svg.querySelectorAll("[id^=part-]")) {
    node.dataset.variable = node.id.slice("part-".length);
    node.setAttribute("tabindex", 0);
    node.setAttribute("role", "button");
    node.setAttribute("aria-label", [...node.querySelectorAll("text")].map((line) => line.textContent).join(" "));
  }
  const { width, height } = svg.viewBox.baseVal;
  svg.removeAttribute("width");
  svg.removeAttribute("height");
  Object.assign(svg.style, {
    minWidth: `${width * SMALLEST_SCALE}px`, maxWidth: `${width * LARGEST_SCALE}px`,
    minHeight: `${height * SMALLEST_SCALE}px`,
  });
  return svg;
}

export function Diagram() {
  const dot = workspace.use(({ reply }) => reply?.dot);
  const chosen = workspace.use(({ reply }) => reply?.view.variable);
  const [svg, setSvg] = React.useState(null);
  const frame = React.useRef(null);

  React.useEffect(() => {
    let wanted = true;
    graphviz ??= import("../../vendor/viz.js").then((module) => module.instance());
    graphviz.then(
      (viz) => wanted && dot && setSvg(makeInteractive(viz.renderSVGElement(dot))),
      () => workspace.notify(msg("The diagram could not be loaded. Check the connection, then reload.")),
    );
    return () => void (wanted = false);
  }, [dot]);

  React.useEffect(() => {
    if (!svg) return;
    const hadFocus = frame.current.contains(document.activeElement);
    if (svg.parentNode !== frame.current) frame.current.replaceChildren(svg);
    for (const node of svg.querySelectorAll("[data-variable]")) {
      const isChosen = node.dataset.variable === chosen;
      node.setAttribute("aria-pressed", isChosen);
      if (!isChosen) continue;
      if (hadFocus) node.focus({ preventScroll: true });
      const [box, view] = [node, frame.current].map((element) => element.getBoundingClientRect());
      if (box.left < view.left || box.right > view.right) {
        frame.current.scrollLeft += box.left - view.left - (view.width - box.width) / 2;
      }
    }
  }, [svg, chosen]);

  return React.createElement("div", { ref: frame, className: "diagram", role: "group", "aria-label": msg("Stock-and-flow diagram") });
}
