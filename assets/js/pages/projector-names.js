// Finds room beside a chart's dots for their names, and leaves out those that have none.

const LONGEST_NAME = 24;
// More than these cannot be read from the back, even where they would fit.
const MOST_NAMES = 20;
const GAP = 3;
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

/** @typedef {{x: number, y: number, name: string, large: boolean}} Dot */
/** @typedef {{left: number, top: number, right: number, bottom: number}} Box */
/** @typedef {{text: string, style: React.CSSProperties}} Label */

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

/** @param {Dot} dot @param {Box} box */
const distance = ({ x, y }, { left, top, right, bottom }) =>
  Math.hypot(Math.max(left - x, 0, x - right), Math.max(top - y, 0, y - bottom));

/** @param {string} name */
function shortened(name) {
  const letters = [...name];
  return letters.length > LONGEST_NAME ? `${letters.slice(0, LONGEST_NAME - 1).join("")}…` : name;
}

/** @param {Dot} dot @param {number} width @param {number} height @returns {Box[]} */
const placesBeside = (dot, width, height) =>
  SIDES.map(([across, down]) => {
    const reach = (radius(dot) + GAP) * (across && down ? 0.75 : 1);
    const left = dot.x + across * reach + ((across - 1) * width) / 2;
    const top = dot.y + down * reach + ((down - 1) * height) / 2;
    return { left, top, right: left + width, bottom: top + height };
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
    const places = placesBeside(dot, ruler.measureText(text).width + 2 * GAP, size + 2).filter(
      (box) => within(box, bounds) && !taken.some((other) => overlap(box, other)),
    );
    // A name must not be nearer to another dot than to its own, unless the two lie together.
    const apart = dots.filter(({ x, y }) => Math.hypot(x - dot.x, y - dot.y) > radius(dot));
    /** @param {Box} box */
    const rivals = (box) =>
      apart.filter((other) => distance(other, box) <= distance(dot, box) + GAP).length;
    const [box] = places.sort((one, other) => rivals(one) - rivals(other));
    // A large dot is the point of the slide, so it is named even in a crowd.
    if (!box || (rivals(box) && !dot.large)) continue;
    taken.push(box);
    labels.push({ text, style: { left: box.left, top: box.top, font: ruler.font } });
  }
  return labels;
}
