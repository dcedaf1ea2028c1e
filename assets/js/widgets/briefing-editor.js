// The briefing's editor: the author's words and choices beside the paper that they make.
import { fileName, fromBase64, offer } from "../core/downloads.js";
import { msg, plural } from "../core/messages.js";
import { site } from "../core/server.js";
import { Choices, written } from "./briefing-choices.js";
import * as drafts from "./briefing-draft.js";
import { usePaper } from "./briefing-paper.js";
import { PaperPreview, sentenceIn } from "./briefing-preview.js";
import { Flags, Reworder, standing } from "./briefing-rewording.js";
import { Draft } from "./controls.js";
import { Problem } from "./fields.js";
import { QuestionChoice } from "./question.js";

const h = React.createElement;

/** @typedef {ReturnType<typeof usePaper>} Making */

/** @param {string | false | undefined} text */
const caveat = (text) => text && h("p", { className: "caveat" }, text);

/** Whether the options start now. @param {Record<string, any>} questions @param {drafts.Draft} draft */
function startsNow(questions, draft) {
  if (draft.asked && draft.asked.usual === questions.begins_now) return draft.asked.now;
  if (drafts.fileFor(draft, questions[questions.charts_now ? "now" : "past"].link))
    return questions.charts_now;
  return questions.begins_now;
}

/**
 * What the paper is about, with a warning while that is not what the charts behind it show.
 * @param {{form: drafts.Form, now: boolean, tip?: string, onChange: (now: boolean) => void, subject: string}} props
 */
function Subject({ form: { questions, names, left_out, link }, now, tip, onChange, subject }) {
  if (!names.length) return null;
  const year = questions?.year;
  const differs = now
    ? msg(
        "This briefing keeps history as it was and starts each policy in {year}, so its figures are not those on your charts.",
        { year },
      )
    : msg(
        "This briefing has each policy act from a past year, so its figures are not those on your charts.",
      );
  const scenarios = new URLSearchParams(link).getAll("scenario");
  /** @type {(name: string, place: number) => React.ReactNode} */
  function item(name, place) {
    // A lone scenario is set against a baseline, which is not in the link.
    const scenario = scenarios[place - (names.length - scenarios.length)];
    if (scenario === undefined) return h("li", null, name);
    const box = {
      "aria-label": msg("Name of scenario {number}", { number: place + 1 }),
      title: msg("Rename it in this paper"),
      maxLength: 200,
      value: drafts.draftOf(subject).titles?.[scenario] || name,
      onEnter: (/** @type {string} */ text) =>
        drafts.change(subject, ({ titles }) => ({
          titles: { ...titles, [scenario]: text.trim() === name ? "" : text.trim() },
        })),
    };
    return h("li", null, h(/** @type {any} */ (Draft), box));
  }
  return h(
    "div",
    { className: "subject stack" },
    questions && h(QuestionChoice, { now, year, onChange }),
    caveat(questions && now !== questions.charts_now && differs),
    h("ol", { type: "A", "aria-label": msg("Options") }, ...names.map(item)),
    caveat(
      names.length === 1 &&
        msg("This is the baseline alone. To set options against it, change a lever first."),
    ),
    names.length === 2 && tip && h("p", { className: "help" }, tip),
    caveat(
      left_out > 0 &&
        plural(
          "A briefing holds {most} options, so {count} on the charts will be left out.",
          "A briefing holds {most} options, so {count} on the charts will be left out.",
          left_out,
          { most: names.length },
        ),
    ),
  );
}

/**
 * It outlasts a change of options, which it may no longer suit.
 * @param {{subject: string, draft: drafts.Draft, editing: import("./briefing-choices.js").Editing}} props
 */
function Recommendation({ subject, draft, editing }) {
  const advised = drafts.scenariosIn(editing.form.link);
  /** @param {object} changes */
  const set = (changes) =>
    drafts.change(subject, ({ words }) => ({ advised, words: { ...words, ...changes } }));
  const prompt = msg("What should be decided, and why? It opens page 1.");
  return h(
    "div",
    { className: "recommending stack" },
    written({ ...editing, set }, "notes", msg("Your recommendation"), 5, prompt),
    drafts.isOutdated(draft, editing.form.link) &&
      h(
        "p",
        { className: "caveat" },
        msg("The options have changed since you wrote this."),
        h("button", { onClick: () => set({}) }, msg("It still holds")),
      ),
  );
}

/** How the runs are going, or else how to use the preview. @param {{making: Making}} props */
function Runs({
  making: { state, progress = 0, ahead, paper, problem, unreachable, cancel, retry },
}) {
  const percent = msg("{number}%", { number: Math.round(100 * progress) });
  const queue = ahead
    ? plural("Waiting behind {count} other…", "Waiting behind {count} others…", ahead)
    : msg("Starting…");
  const busy = [
    h("progress", {
      value: state === "running" ? progress : undefined,
      "aria-label": msg("Progress"),
    }),
    h("span", null, state === "running" ? msg("{percent} done", { percent }) : queue),
    h("button", { onClick: cancel }, msg("Cancel")),
  ];
  /** @type {Record<string, React.ReactNode[]>} */
  const parts = {
    waiting: busy,
    running: busy,
    cancelled: [
      h("span", null, msg("Cancelled.")),
      h("button", { onClick: retry }, msg("Run it again")),
    ],
    failed: [
      h("span", null, msg("The briefing could not be made.")),
      h("button", { onClick: retry }, msg("Try again")),
    ],
    done: paper ? [msg("Click any sentence, or tab to it, to reword it.")] : [],
  };
  const away = h(
    "span",
    { className: "caveat" },
    msg("The server is not answering. Keep writing: the paper will catch up when it is back."),
  );
  return h(
    "div",
    { className: "runs", role: "status" },
    ...(unreachable ? [away] : parts[state === "done" && problem && !paper ? "failed" : state]),
  );
}

/** @param {{making: Making, flagged: number, outdated: boolean}} props */
function Downloads({ making: { download, save, problem, paper, state }, flagged, outdated }) {
  /** @type {(kind: string, label: string, className?: string) => React.ReactNode} */
  const button = (kind, label, className) =>
    h(
      "button",
      { className, "aria-disabled": Boolean(download), onClick: () => download || save(kind) },
      label,
    );
  const coming =
    state === "done" ? msg("Making the file…") : msg("The file will come when the runs are done.");
  return h(
    "div",
    { className: "downloads" },
    h(Problem, { text: problem }),
    h(
      "div",
      { className: "remarks", role: "status" },
      caveat(
        flagged > 0 &&
          plural(
            "{count} reworded sentence may now be wrong.",
            "{count} reworded sentences may now be wrong.",
            flagged,
          ),
      ),
      caveat(
        outdated && msg("The recommendation was written for other options, and may now be wrong."),
      ),
      ...(paper?.remarks ?? []).map(caveat),
      paper?.search &&
        h(
          "a",
          { href: site(paper.search.slice(1)) },
          msg("No option passes. Search for a policy that does"),
        ),
    ),
    h(
      "div",
      { className: "buttons" },
      button("docx", msg("Download Word"), "primary"),
      button("pdf", msg("Download PDF"), "primary"),
      button("html", msg("HTML")),
      button("xlsx", msg("Workbook")),
    ),
    h(
      "p",
      { className: "help", role: "status" },
      download ? coming : msg("Keep the HTML file too: it is the one that opens here again."),
    ),
  );
}

/** @param {{subject: string, draft: drafts.Draft, options: Record<string, string>}} props `options` are the page's. */
function Keeping({ subject, draft: { seen, opened, earlier }, options }) {
  const afresh = () => drafts.replace(subject, { words: {}, options, seen, opened });
  return h(
    "div",
    { className: "keeping stack" },
    drafts.isStored(subject)
      ? h("p", { className: "help" }, msg("This browser keeps your draft as you type."))
      : caveat(
          msg(
            "This browser cannot keep your draft. Download the HTML file before you leave this page.",
          ),
        ),
    h(
      "div",
      { className: "buttons" },
      h("button", { onClick: afresh }, msg("Start afresh")),
      earlier &&
        h(
          "button",
          { onClick: () => drafts.replace(subject, earlier) },
          msg("Bring back the earlier draft"),
        ),
    ),
  );
}

/** @type {import("./briefing-paper.js").Deliver} */
const deliver = (kind, { content, title }) =>
  offer(fromBase64(content), `.${kind}`, fileName(title) || "briefing");

/** @param {{answer: drafts.Form, subject: string, tip?: string, hasOptions?: boolean}} props */
export function Editor({ answer, subject, tip, hasOptions }) {
  const draft = drafts.useDraft(subject);
  const { questions } = answer;
  const now = questions && startsNow(questions, draft);
  /** @type {drafts.Form} */
  const form = { ...answer, ...questions?.[now ? "now" : "past"] };
  const file = drafts.fileFor(draft, form.link);
  // A page with no comparison of its own has none of the file's options, such as its futures.
  const compared = (!hasOptions && file?.link) || form.link;
  const link = form.is_report
    ? compared
    : drafts.withTitles(drafts.withOptions(compared, draft.options), draft.titles);
  const suggested = form.reopened ? {} : { title: form.words.title, question: form.words.question };
  /** @type {drafts.Words} */
  const words = { ...suggested, ...draft.words };
  const { additions, ...quick } = words;
  const account = form.words.account ?? file?.account;
  const runs = JSON.stringify({
    link,
    words: { account, additions: additions?.length ? additions : undefined },
  });
  const outdated = drafts.isOutdated(draft, form.link);
  const making = usePaper(runs, JSON.stringify({ ...quick, notes_outdated: outdated }), deliver);
  const { paper } = making;
  React.useEffect(() => drafts.change(subject, () => ({ link })), [link]);

  /** @param {object} changes */
  const set = (changes) =>
    drafts.change(subject, (last) => ({ words: { ...last.words, ...changes } }));
  /** @param {Record<string, string>} changes */
  const setOptions = (changes) =>
    drafts.change(subject, (last) => ({ options: { ...last.options, ...changes } }));
  /** @param {boolean} chosen */
  const setNow = (chosen) =>
    drafts.change(subject, () => ({ asked: { usual: questions.begins_now, now: chosen } }));
  const editing = {
    form,
    paper,
    isRun: making.state === "done",
    words,
    set,
    options: draft.options,
    setOptions,
  };

  const rewordings = words.rewordings ?? {};
  const flags = standing(paper?.flags ?? [], rewordings);
  const marks = Object.fromEntries([
    ...Object.keys(rewordings).map((key) => [key, "reworded"]),
    ...flags.map(({ key }) => [key, "flagged"]),
  ]);
  const frame = React.useRef(/** @type {HTMLIFrameElement | null} */ (null));
  const [chosen, choose] = React.useState(/** @type {string | undefined} */ (undefined));
  const computed = chosen && paper?.sentences[chosen];
  React.useEffect(
    () => void sentenceIn(frame.current, chosen)?.scrollIntoView({ block: "nearest" }),
    [chosen],
  );
  /** @type {import("./briefing-rewording.js").Reword} */
  function reword(key, rewording) {
    const { [key]: _, ...others } = rewordings;
    set({ rewordings: rewording ? { ...others, [key]: rewording } : others });
  }
  function leaveSentence() {
    sentenceIn(frame.current, chosen)?.focus();
    choose(undefined);
  }

  return h(
    "div",
    { className: "editor", "data-state": making.state, "data-current": making.isCurrent },
    h(
      "div",
      { className: "writing" },
      h(Flags, { flags, rewordings, reword, choose }),
      h(Recommendation, { subject, draft, editing }),
      h(Subject, { form, now, tip, onChange: setNow, subject }),
      h(Choices, editing),
      h(Keeping, { subject, draft, options: drafts.optionsIn(hasOptions ? form.link : "") }),
    ),
    h(Downloads, { making, outdated, flagged: flags.filter((flag) => flag.now !== null).length }),
    h(
      "div",
      { className: making.state === "done" && !making.problem ? "reading" : "reading outdated" },
      h(Runs, { making }),
      h(PaperPreview, {
        frame,
        html: paper?.html,
        sentences: paper?.sentences ?? {},
        marks,
        chosen,
        choose,
      }),
      computed &&
        h(Reworder, {
          key: chosen,
          name: chosen,
          computed,
          rewording: rewordings[chosen],
          flag: flags.find(({ key }) => key === chosen),
          longest: form.longest.rewording,
          reword,
          close: leaveSentence,
        }),
    ),
  );
}
