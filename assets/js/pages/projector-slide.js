// One slide, as layouts/render/slides.py describes it.
import { Chart } from "./projector-chart.js";

const h = React.createElement;
const SMALLEST_TEXT = 10;

/**
 * A box whose text is as large as will fit. It is fitted again when `content` changes.
 * @param {{className: string, largest: number, content: unknown, children?: React.ReactNode}} props
 */
export function Fitted({ className, largest, content, children }) {
  const element = React.useRef(/** @type {HTMLDivElement | null} */ (null));
  React.useLayoutEffect(() => {
    const box = element.current;
    if (!box) return;
    const fit = () => {
      for (let size = largest; size >= SMALLEST_TEXT; size -= 1) {
        box.style.fontSize = `${size}px`;
        if (box.scrollHeight <= box.clientHeight && box.scrollWidth <= box.clientWidth) return;
      }
    };
    fit();
    document.fonts.ready.then(fit);
    const observer = new ResizeObserver(() => requestAnimationFrame(fit));
    observer.observe(box);
    return () => observer.disconnect();
  }, [largest, content]);
  return h("div", { ref: element, className: `fitted ${className}` }, children);
}

/** @param {Record<string, any> & {columns: string[][], rows: string[][]}} props */
function Table({ title, columns, wordy, rows, shades }) {
  /** @param {number} place */
  const kind = (place) => (wordy[place] ? "words" : "number");
  const headings = columns.map(([label, unit], place) =>
    h(
      label ? "th" : "td",
      { key: place, className: kind(place) },
      label,
      unit && h("small", null, unit),
    ),
  );
  /** @param {string[]} row @param {number} index */
  const cells = (row, index) =>
    row.map((text, place) => {
      const style = { "--merit": shades[index]?.[place] ?? 0 };
      return h("td", { key: place, className: kind(place), style }, text);
    });
  return h(
    Fitted,
    { className: "picture", largest: 30, content: rows },
    h(
      "table",
      null,
      h("caption", null, title),
      h("thead", null, h("tr", null, headings)),
      h(
        "tbody",
        null,
        rows.map((row, index) => h("tr", { key: index }, cells(row, index))),
      ),
    ),
  );
}

/** @param {{slide: Record<string, any>}} props */
export function Slide({ slide: { name, sentence, notes, chart, table } }) {
  const alone = !chart && !table;
  return h(
    "div",
    { className: `slide ${alone ? "words-alone" : ""}`, "data-slide": name },
    h(
      Fitted,
      { className: "sentence", largest: alone ? 50 : 36, content: sentence },
      h("h2", { "aria-live": "polite" }, sentence),
    ),
    chart && h(Chart, chart),
    table && h(Table, table),
    notes.length > 0 &&
      h(Fitted, { className: "notes", largest: 18, content: notes }, notes.join(" ")),
  );
}
