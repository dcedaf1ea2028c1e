// Finds room near a chart's dots for their names, and leaves out those that have none.

const LONGEST_NAME = 24;
// More than these cannot be read from the back, even where they would fit.
const MOST_NAMES = 20;
const GAP = 3;
// How much further from a name every other dot has to be than its own.
const CLEARLY = 8;
// The lengths of a line from a dot to a name that has no room beside it.
const LEADS = [28, 44, 60, 80, 104];
// Right, left, above, below, and then the corners.
const SIDES = [
  [1, 0],
  [-1, 0],
  [0, -1],
  [0, 1],
  [1, -1],
  [1, 1],
  [-1, -1],
  [-1, 1],
];

/** @typedef {{x: number, y: number, name: string, large: boolean, hollow: boolean}} Dot */
/** @typedef {{x: number, y: number}} Point */
/** @typedef {{left: number, top: number, right: number, bottom: number}} Box */
/** @typedef {{text: string, style: React.CSSProperties, leader: Point[]}} Label */

/** @param {Dot} dot */
const radius = ({ large }) => (large ? 13 : 9);

/** @param {Box} one @param {Box} other */
const overlap = (one, other) =>
  one.left < other.right &&
  other.left < one.right &&
  one.top < other.bottom &&
  other.top < one.bottom;

/** @param {Box} one @param {Box} bounds */
const within = (one, bounds) =>
  one.left >= bounds.left &&
  one.right <= bounds.right &&
  one.top >= bounds.top &&
  one.bottom <= bounds.bottom;

/** @param {Point} point @param {Box} box */
const distance = ({ x, y }, { left, top, right, bottom }) =>
  Math.hypot(Math.max(left - x, 0, x - right), Math.max(top - y, 0, y - bottom));

/** @param {string} name */
function shortened(name) {
  const letters = [...name];
  return letters.length > LONGEST_NAME ? `${letters.slice(0, LONGEST_NAME - 1).join("")}…` : name;
}

/** @param {Point} one @param {Point} other */
const between = (one, other) => Math.hypot(one.x - other.x, one.y - other.y);

/**
 * With a `lead`, each place has a line to it, as points a pixel or two apart.
 * @param {Dot} dot @param {number} width @param {number} height @param {number} lead
 * @returns {{box: Box, leader: Point[]}[]}
 */
const placesAround = (dot, width, height, lead) =>
  SIDES.map(([across, down]) => {
    /** @param {number} length */
    const out = (length) => {
      const reach = (radius(dot) + length) * (across && down ? 0.75 : 1);
      return { x: dot.x + across * reach, y: dot.y + down * reach };
    };
    const { x, y } = out(lead || GAP);
    const [left, top] = [x + ((across - 1) * width) / 2, y + ((down - 1) * height) / 2];
    const leader = Array.from({ length: lead / 2 }, (_, step) => out(2 * step));
    return { box: { left, top, right: left + width, bottom: top + height }, leader };
  });

/**
 * Earlier dots choose first. All lengths are in pixels.
 * @param {Dot[]} dots
 * @param {Box} bounds
 * @param {string} family
 */
export function placeNames(dots, bounds, family) {
  const ruler = document.createElement("canvas").getContext("2d");
  /** @type {Label[]} */
  const labels = [];
  /** @type {Box[]} */
  const taken = [];
  for (const dot of dots.filter(({ name }) => name)) {
    if (!ruler || labels.length === MOST_NAMES) break;
    const [text, size] = [shortened(dot.name), dot.large ? 22 : 20];
    ruler.font = `${dot.large ? 650 : 450} ${size}px ${family}`;
    const width = ruler.measureText(text).width + 2 * GAP;
    // Two dots in one spot are one dot to the eye.
    const others = dots.filter((other) => between(other, dot) > GAP);
    const lines = labels.flatMap(({ leader }) => leader);
    /** @param {Box} box */
    const isFree = (box) =>
      within(box, bounds) &&
      !taken.some((other) => overlap(box, other)) &&
      lines.every((point) => distance(point, box) > GAP) &&
      others.every((other) => distance(other, box) > radius(dot) + GAP + CLEARLY);
    /** @param {Point} point */
    const isClear = (point) =>
      taken.every((box) => distance(point, box) > GAP) &&
      lines.every((other) => between(point, other) > GAP) &&
      // A large dot is the point of the slide, so its line may cross a crowd.
      (dot.large || others.every((other) => between(point, other) > radius(other)));
    /** @param {Point} start */
    const isOwn = (start) => others.every((other) => between(start, other) > between(start, dot));
    // Lines to the hollow dots too would be a tangle.
    const place = [0, ...(dot.hollow ? [] : LEADS)]
      .flatMap((lead) => placesAround(dot, width, size + 2, lead))
      .find(
        ({ box, leader }) =>
          isFree(box) && leader.slice(0, 1).every(isOwn) && leader.every(isClear),
      );
    if (!place) continue;
    const { box, leader } = place;
    taken.push(box);
    labels.push({ text, style: { left: box.left, top: box.top, font: ruler.font }, leader });
  }
  return labels;
}
