// The paper itself, in a frame. Each of its sentences can be chosen for rewording.
import { msg } from "../core/messages.js";

const h = React.createElement;
// The frame loads once and is refilled, so that it keeps its place. Nothing in it can run or fetch.
const FRAME = `<!doctype html><meta http-equiv="Content-Security-Policy"
  content="default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:">`;
const MARKS = `
  [data-sentence] { cursor: pointer; border-radius: 2px; scroll-margin: 60px; }
  [data-sentence]:hover { background: #eef1f4; }
  [data-sentence][aria-expanded=true] { background: #dcebfd; }
  [data-sentence]:focus-visible { outline: 2px solid #0b5fc4; outline-offset: 1px; }
  [data-mark=reworded] { text-decoration: underline dotted #0b5fc4; text-underline-offset: 3px; }
  [data-mark=flagged] { background: #ffe2c7; text-decoration: underline wavy #8f2f00; }`;

/** @param {Document | null | undefined} page @returns {HTMLElement[]} */
const sentencesOf = (page) => [
  .../** @type {any} */ (page?.querySelectorAll("[data-sentence]") ?? []),
];

/** @param {HTMLIFrameElement | null} frame @param {string | undefined} key */
export const sentenceIn = (frame, key) =>
  sentencesOf(frame?.contentDocument).find(({ dataset }) => dataset.sentence === key);

/** @param {HTMLIFrameElement} frame @param {string} html @param {object} sentences */
function fill(frame, html, sentences) {
  const page = /** @type {Document} */ (frame.contentDocument);
  const next = new DOMParser().parseFromString(html, "text/html");
  const { scrollLeft, scrollTop } = page.documentElement;
  const focused = page.hasFocus() && page.activeElement?.getAttribute("data-sentence");
  const marks = Object.assign(page.createElement("style"), { textContent: MARKS });
  for (const old of page.head.querySelectorAll("style, title")) old.remove();
  page.head.append(...next.head.querySelectorAll("style, title"), marks);
  page.documentElement.lang = next.documentElement.lang;
  page.body.replaceWith(next.body);
  page.documentElement.scrollTo(scrollLeft, scrollTop);
  for (const one of sentencesOf(page)) {
    if (!Object.hasOwn(sentences, one.dataset.sentence ?? "")) {
      // The author's own words, which have their own fields.
      one.removeAttribute("data-sentence");
      continue;
    }
    one.tabIndex = 0;
    one.setAttribute("role", "button");
  }
  if (focused) sentenceIn(frame, focused)?.focus({ preventScroll: true });
}

/**
 * @param {object} props
 * @param {React.RefObject<HTMLIFrameElement | null>} props.frame
 * @param {string | undefined} props.html
 * @param {Record<string, string>} props.sentences Those that can be reworded.
 * @param {Record<string, string>} props.marks Whether a sentence is `reworded` or `flagged`.
 * @param {string | undefined} props.chosen
 * @param {(key: string) => void} props.choose
 */
export function PaperPreview({ frame, html, sentences, marks, chosen, choose }) {
  const [loads, loaded] = React.useReducer((count) => count + 1, 0);

  React.useEffect(() => {
    const page = loads ? frame.current?.contentDocument : null;
    /** @param {Event} event */
    function act(event) {
      const target = /** @type {Element} */ (event.target);
      if ("key" in event && event.key !== "Enter" && event.key !== " ") return;
      const key = target.closest("[data-sentence]")?.getAttribute("data-sentence");
      if (key || target.closest("a")) event.preventDefault();
      if (key) choose(key);
    }
    page?.addEventListener("click", act);
    page?.addEventListener("keydown", act);
    if (!page) return;
    // On a phone the frame is as tall as the paper, so that there is only one thing to scroll.
    const root = page.documentElement;
    const watcher = new ResizeObserver(() =>
      requestAnimationFrame(() =>
        frame.current?.style.setProperty("--paper-height", `${root.offsetHeight + 4}px`),
      ),
    );
    watcher.observe(root);
    return () => watcher.disconnect();
  }, [loads]);

  React.useLayoutEffect(() => {
    if (loads && html && frame.current) fill(frame.current, html, sentences);
  }, [loads, html]);

  React.useLayoutEffect(() => {
    for (const one of sentencesOf(frame.current?.contentDocument)) {
      const key = one.dataset.sentence ?? "";
      one.dataset.mark = marks[key] ?? "";
      one.setAttribute("aria-expanded", String(key === chosen));
      one.title =
        marks[key] === "flagged" ? msg("Check this rewording") : msg("Reword this sentence");
    }
  });

  const title = msg("Preview of the briefing");
  return h("iframe", { ref: frame, title, srcDoc: FRAME, hidden: !html, onLoad: loaded });
}
