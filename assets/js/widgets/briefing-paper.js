// Keeps the preview up with the draft, and fetches downloads. See layouts/pages/briefing/editing.py.
import { msg } from "../core/messages.js";
import { ask } from "../core/server.js";
import { recall, remember } from "../core/session.js";

const [PAUSE_MS, POLL_MS, RETRY_MS] = [200, 400, 2000];
const KEY = "briefing.job";

/**
 * @typedef {object} Wanted
 * @property {string} runs What the slow runs depend on, as JSON.
 * @property {string} words The rest, as JSON.
 */
/**
 * @typedef {object} Status
 * @property {string} state Of the runs: waiting, running, done, cancelled or failed.
 * @property {number} [progress]
 * @property {number} [ahead]
 * @property {string} [problem]
 * @property {boolean} [unreachable]
 * @property {Record<string, any>} [paper] The latest preview.
 * @property {Wanted} [answered] What the latest preview or refusal was for.
 * @property {string} [download] The kind of file that is on its way.
 */
/** @typedef {(kind: string, file: Record<string, any>) => void} Deliver */

/** @param {number} ms */
const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** One request at a time, each for the latest draft, so that replies cannot cross. */
class Line {
  /** @type {Status} */
  status = { state: "waiting" };
  /** The runs that were last asked for. @type {{runs?: string, job?: string}} */
  run = recall(KEY) ?? {};
  busy = false;
  closed = false;
  // Runs that vanished in a row. One that always ends its runner must not be started for ever.
  losses = 0;

  /** @param {Wanted} wanted @param {(status: Status) => void} show @param {Deliver} deliver */
  constructor(wanted, show, deliver) {
    this.wanted = wanted;
    this.show = show;
    this.deliver = deliver;
  }

  /** @param {Partial<Status>} news */
  tell(news) {
    this.status = { ...this.status, ...news };
    this.show(this.status);
  }

  get isStopped() {
    return ["cancelled", "failed"].includes(this.status.state);
  }

  /** @param {Wanted} wanted */
  want(wanted) {
    const rerun = wanted.runs !== this.wanted.runs;
    this.wanted = wanted;
    if (rerun) this.tell({ state: "waiting", problem: undefined, answered: undefined });
  }

  /** @param {string} [download] */
  resume(download) {
    if (this.isStopped) this.tell({ state: "waiting", answered: undefined });
    if (this.status.problem) this.tell({ problem: undefined, answered: undefined });
    this.losses = 0;
    this.tell({ download });
    this.catchUp();
  }

  cancel() {
    this.tell({ state: "cancelled", download: undefined, unreachable: false });
    this.forget();
  }

  close() {
    this.closed = true;
    if (this.status.state !== "done") this.cancel();
  }

  forget() {
    if (this.run.job) ask("cancel_job", { job: this.run.job });
    this.run = {};
    remember(KEY, null);
  }

  async catchUp() {
    if (this.busy) return;
    this.busy = true;
    // A file that was asked for still comes after the editor is closed.
    const isBehind = () => !this.closed && this.status.answered !== this.wanted;
    while (!this.isStopped && (this.status.download || isBehind())) {
      await (this.run.runs === this.wanted.runs ? this.fetch() : this.start());
      if (this.status.unreachable) await pause(RETRY_MS);
    }
    this.busy = false;
  }

  async start() {
    const { runs } = this.wanted;
    this.forget();
    const { value, problem, unreachable } = await ask("start_briefing", { runs });
    if (value) this.run = { runs, job: value.job };
    if (this.isStopped || runs !== this.wanted.runs) return this.forget();
    this.tell({ unreachable });
    if (value) remember(KEY, this.run);
    else if (!unreachable) this.fail(problem);
  }

  /** @param {string} problem */
  fail(problem) {
    this.tell({ state: "failed", problem, download: undefined });
    this.forget();
  }

  async fetch() {
    const [asked, kind] = [this.wanted, this.status.download];
    const fields = { job: this.run.job, words: asked.words };
    const { value, problem, unreachable } = await (kind
      ? ask("download_briefing", { ...fields, kind })
      : ask("preview_briefing", fields));
    if (this.isStopped || asked.runs !== this.wanted.runs) return;
    this.tell({ unreachable });
    if (unreachable) return;
    if (value && value.state !== "done") return this.wait(value);
    this.losses = 0;
    const isLatest = asked === this.wanted && kind === this.status.download;
    if (!kind) {
      const paper = value ?? this.status.paper;
      this.tell({ state: "done", paper, problem, answered: asked });
    } else if (isLatest) {
      this.tell({ state: "done", problem, download: undefined });
      if (value) this.deliver(kind, value);
    }
  }

  /** @param {Record<string, any>} news */
  async wait({ state, progress, ahead, problem }) {
    if (state === "failed") return this.fail(problem);
    if (state !== "expired") {
      this.tell({ state, progress, ahead });
      await pause(POLL_MS);
    } else if (++this.losses > 2) {
      this.fail(msg("The work was cut off, as when a server restarts; run it again."));
    } else {
      this.tell({ state: "waiting" });
      this.forget();
    }
  }
}

/** @param {string} runs @param {string} words @param {Deliver} deliver */
export function usePaper(runs, words, deliver) {
  const wanted = React.useMemo(() => ({ runs, words }), [runs, words]);
  const [status, show] = React.useState(/** @type {Status} */ ({ state: "waiting" }));
  const [line] = React.useState(() => new Line(wanted, show, deliver));
  // Not an ordinary effect, which could come after a click on Download.
  React.useLayoutEffect(() => {
    line.want(wanted);
    const timer = setTimeout(() => line.catchUp(), line.status.paper ? PAUSE_MS : 0);
    return () => clearTimeout(timer);
  }, [wanted]);
  React.useEffect(() => () => line.close(), []);
  return {
    ...status,
    isCurrent: status.answered === wanted,
    cancel: () => line.cancel(),
    retry: () => line.resume(),
    save: (/** @type {string} */ kind) => line.resume(kind),
  };
}
