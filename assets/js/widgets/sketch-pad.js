// A chart on which a student draws the line that they expect, and then sees the model's.
import { digits, msg } from "../core/messages.js";

const h = React.createElement;
// As SKETCH_HEIGHT in sim/workshop/classroom/students.py.
const FULL = 1000;
const [WIDTH, HEIGHT] = [360, 230];
const [LEFT, RIGHT, TOP, BOTTOM] = [48, 346, 10, 206];

/**
 * @typedef {object} Axes As `Sketch.axes` gives them.
 * @property {string} question
 * @property {string} title
 * @property {string} unit
 * @property {string} x_title
 * @property {number[]} x
 * @property {number} low
 * @property {number} high
 * @property {number[]} known The start of the line, which is given.
 * @property {Curve | null} reference
 */
/** @typedef {{label: string, y: number[]}} Curve */
/** @typedef {Curve & {end: string}} Answer */
/** @typedef {(number | null)[]} Points A height for each year that has been drawn, up to FULL. */

/** @type {(axes: Axes, value: number) => number} */
const heightOf = ({ low, high }, value) => Math.round((FULL * (value - low)) / (high - low));

/** @type {(axes: Axes, height: number) => string} */
const valueAt = ({ low, high }, height) =>
  digits(
    (low + ((high - low) * height) / FULL).toLocaleString("en-US", {
      maximumSignificantDigits: 3,
      notation: high >= 1e6 ? "compact" : "standard",
    }),
  );

/** @type {(axes: Axes, points: Points | null) => Points} */
const withKnown = (axes, points) =>
  axes.x.map((_, at) =>
    at < axes.known.length ? heightOf(axes, axes.known[at]) : (points?.[at] ?? null),
  );

/** The line as far as it has been drawn, with straight pieces over any gaps. */
function joinedUp(/** @type {Points} */ points) {
  /** @type {number[]} */
  const line = [];
  points.forEach((height, at) => {
    if (height === null) return;
    const [from, start] = [line.length - 1, line.at(-1) ?? height];
    while (line.length <= at) {
      line.push(Math.round(start + ((height - start) * (line.length - from)) / (at - from)));
    }
  });
  return line;
}

/**
 * A height for every year, or null while the line stops well short of the right edge.
 * @type {(axes: Axes, points: Points | null) => number[] | null}
 */
export function finished(axes, points) {
  const line = joinedUp(withKnown(axes, points));
  if (line.length <= axes.known.length || line.length < 0.9 * axes.x.length) return null;
  return axes.x.map((_, at) => line[Math.min(at, line.length - 1)]);
}

/** @type {(axes: Axes, at: number) => number} */
const across = ({ x }, at) => LEFT + ((RIGHT - LEFT) * at) / (x.length - 1);
/** @type {(height: number) => number} */
const down = (height) => BOTTOM - ((BOTTOM - TOP) * height) / FULL;
/** @type {(value: number, low: number, high: number) => number} */
const within = (value, low, high) => Math.min(high, Math.max(low, Math.round(value)));

/** Round years, no more than six. @type {(first: number, last: number) => number[]} */
function roundYears(first, last) {
  const step = [1, 2, 5, 10, 20, 50, 100, 200].find((one) => last - first <= 5 * one) ?? 500;
  const from = Math.ceil(first / step) * step;
  return Array.from({ length: Math.floor((last - from) / step) + 1 }, (_, at) => from + at * step);
}

/** @param {{axes: Axes}} props */
function Grid({ axes }) {
  const [first, last] = [axes.x[0], axes.x[axes.x.length - 1]];
  const placed = (/** @type {number} */ year) =>
    LEFT + ((RIGHT - LEFT) * (year - first)) / (last - first);
  return h(
    "g",
    { className: "grid" },
    [0, 0.25, 0.5, 0.75, 1].map((share) => {
      const y = down(share * FULL);
      return h(
        "g",
        { key: share },
        h("line", { x1: LEFT, x2: RIGHT, y1: y, y2: y }),
        h("text", { x: LEFT - 5, y: y + 4, textAnchor: "end" }, valueAt(axes, share * FULL)),
      );
    }),
    roundYears(first, last).map((year) =>
      h("text", { key: year, x: placed(year), y: HEIGHT - 7, textAnchor: "middle" }, year),
    ),
  );
}

/**
 * For a keyboard or a screen reader: choose a year, and set the line's height there.
 * @param {{axes: Axes, line: number[], at: number, choose: (at: number) => void,
 *   draw: (at: number, height: number) => void}} props
 */
function Sliders({ axes, line, at, choose, draw }) {
  const height = line[Math.min(at, line.length - 1)];
  /** @type {(label: string, text: string, input: object, set: (value: number) => void) => React.ReactNode} */
  const slider = (label, text, input, set) =>
    h(
      "label",
      null,
      h("span", null, label),
      h("input", {
        type: "range",
        "aria-label": label,
        "aria-valuetext": text,
        onChange: ({ target }) => set(Number(target.value)),
        ...input,
      }),
      h("span", { "aria-hidden": true }, text),
    );
  const value = msg("{value} {unit}", { value: valueAt(axes, height), unit: axes.unit });
  const years = { min: axes.known.length, max: axes.x.length - 1, value: at };
  return h(
    "div",
    { className: "stack" },
    h("p", { className: "help" }, msg("Set a few years, with the last. Straight lines join them.")),
    slider(msg("Year"), String(axes.x[at]), years, choose),
    slider(
      msg("Height of your line"),
      value,
      { min: 0, max: FULL, step: 20, value: height },
      (to) => draw(at, to),
    ),
    h("button", { type: "button", onClick: () => draw(at, height) }, msg("Keep this height")),
  );
}

/**
 * The two lines in words, for those who cannot see them.
 * @type {(axes: Axes, line: number[], model: Answer) => string}
 */
const comparison = (axes, line, model) =>
  msg("Your line ends at {yours} {unit}, and the model's at {model}.", {
    yours: valueAt(axes, line[line.length - 1]),
    // In the server's words, as the projector has them.
    model: model.end,
    unit: axes.unit,
  });

/**
 * @param {object} props
 * @param {Axes} props.axes
 * @param {Points | null} props.points
 * @param {((points: Points | null) => void) | null} props.set None once the sketch is locked.
 * @param {Answer | null} [props.model]
 */
export function SketchPad({ axes, points, set, model }) {
  const [at, choose] = React.useState(axes.x.length - 1);
  const [bySliders, setBySliders] = React.useState(false);
  // Several moves may come between two renders.
  const stroke = React.useRef(/** @type {{points: Points, at: number} | null} */ (null));
  const line = joinedUp(withKnown(axes, points));

  /** @param {React.PointerEvent<SVGSVGElement>} event */
  function follow({ currentTarget, clientX, clientY, isPrimary }) {
    if (!stroke.current || !isPrimary) return;
    const toChart = currentTarget.getScreenCTM()?.inverse();
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(toChart);
    const last = axes.x.length - 1;
    const to = within((last * (x - LEFT)) / (RIGHT - LEFT), 0, last);
    const from = stroke.current.at < 0 ? to : stroke.current.at;
    // What the stroke passes over is drawn afresh.
    const next = stroke.current.points.map((old, place) =>
      (place - from) * (place - to) < 0 ? null : old,
    );
    next[to] = within((FULL * (BOTTOM - y)) / (BOTTOM - TOP), 0, FULL);
    stroke.current = { points: next, at: to };
    set?.(next);
  }
  const lift = () => {
    stroke.current = null;
  };
  const drawing = set && {
    onPointerDown(/** @type {React.PointerEvent<SVGSVGElement>} */ event) {
      if (!event.isPrimary) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      stroke.current = { points: withKnown(axes, points), at: -1 };
      follow(event);
    },
    onPointerMove: follow,
    onPointerUp: lift,
    onPointerCancel: lift,
  };
  /** @type {(place: number, height: number) => void} */
  const draw = (place, height) =>
    set?.(withKnown(axes, points).map((old, other) => (other === place ? height : old)));

  /** @type {(values: number[]) => number[]} */
  const heights = (values) => values.map((value) => heightOf(axes, value));
  /** @type {[string, string, number[]][]} */
  const curves = [["yours", msg("Your line"), line]];
  if (axes.reference) curves.unshift(["given", axes.reference.label, heights(axes.reference.y)]);
  if (model) curves.push(["model", model.label, heights(model.y)]);
  const title = msg("{label} ({unit})", { label: axes.title, unit: axes.unit });
  return h(
    "div",
    { className: `sketch-pad ${set ? "drawing" : ""}` },
    h("p", null, h("strong", null, axes.question)),
    h("p", { className: "help" }, axes.unit ? title : axes.title),
    h(
      "svg",
      { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": title, ...drawing },
      h(Grid, { axes }),
      curves.map(([className, , of]) =>
        h("polyline", {
          key: className,
          className,
          pathLength: className === "model" ? 1 : undefined,
          points: of.map((height, place) => `${across(axes, place)},${down(height)}`).join(" "),
        }),
      ),
      set && h("circle", { r: 5, cx: across(axes, line.length - 1), cy: down(line.at(-1) ?? 0) }),
      set &&
        bySliders &&
        h("line", {
          className: "at",
          x1: across(axes, at),
          x2: across(axes, at),
          y1: TOP,
          y2: BOTTOM,
        }),
    ),
    axes.x_title && h("p", { className: "help along" }, axes.x_title),
    h(
      "ul",
      null,
      curves.map(([className, label]) => h("li", { key: className, className }, label)),
    ),
    h("p", { role: "status" }, model && comparison(axes, line, model)),
    model &&
      axes.reference?.y.every((value, place) => value === model.y[place]) &&
      h(
        "p",
        null,
        msg("“{lower}” lies under “{upper}”, as the two are the same.", {
          lower: axes.reference.label,
          upper: model.label,
        }),
      ),
    set &&
      h(
        "div",
        { className: "row" },
        h("button", { type: "button", onClick: () => set(null) }, msg("Rub out")),
        h(
          "button",
          { type: "button", "aria-expanded": bySliders, onClick: () => setBySliders(!bySliders) },
          msg("Draw with sliders"),
        ),
      ),
    set && bySliders && h(Sliders, { axes, line, at, choose, draw }),
  );
}
