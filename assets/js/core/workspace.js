// This tab's scenario, with its undo history and pins. Nothing here is shared with other tabs.
import * as links from "./link.js";
import { ask } from "./server.js";
import * as session from "./session.js";
import { msg } from "./messages.js";
import { CHANGED } from "./titles.js";

const STORAGE_KEY = "workspace.1";
const MOST_UNDOS = 100;
const SETTLE_MS = 200;

let state = {
  link: null,
  past: [],
  future: [],
  pins: [],
  // What the page is looking at, such as a variable. It is not part of the scenario.
  view: {},
  // Counts changes, so that a reply to an older state can be told apart.
  revision: 0,
  // The latest revision that has come to rest and should be drawn in full.
  settled: 0,
  // The latest revision that the server has answered, even if too late to be drawn.
  answered: 0,
  reply: null,
  // The last move to a related model, until another scenario is opened.
  move: null,
  // Typed text that was refused, by key.
  refusals: {},
  notice: null,
  // Whether the notice is of a silent server, and so ends with the next reply.
  untilAnswered: false,
};
const listeners = new Set();
const latestEntry = {};
let latestOpening = null;
let gesture = null;
let openedLink = null;
let settleTimer = null;
let checking = Promise.resolve();

export const current = () => state;

export function subscribe(listener) {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** A React hook for one part of the state. */
export const use = (select) => React.useSyncExternalStore(subscribe, () => select(state));

export function update(changes) {
  state = { ...state, ...changes };
  listeners.forEach((listener) => listener());
}

export const notify = (notice, untilAnswered = false) => update({ notice, untilAnswered });

function remember() {
  const { link, past, future, pins, view } = state;
  session.remember(STORAGE_KEY, { link, past, future, pins, view });
  writeAddress();
}

function recall() {
  try {
    const { link, past, future, pins, view } = session.recall(STORAGE_KEY);
    return { link, past: [...past], future: [...future], pins: [...pins], view: { ...view } };
  } catch {
    return { link: null, past: [], future: [], pins: [] };
  }
}

function writeAddress() {
  try {
    history.replaceState(null, "", `#${state.link}`);
  } catch {
    // Safari limits how often this may be called; settling writes it again.
  }
}

function settle() {
  clearTimeout(settleTimer);
  gesture = null;
  remember();
  update({ settled: state.revision });
}

function commit(changes) {
  update({ ...changes, revision: state.revision + 1, notice: null });
  settle();
}

function historyBefore(link) {
  if (link === state.link || state.link === null) return {};
  return { past: [...state.past, state.link].slice(-MOST_UNDOS), future: [] };
}

function edited(changes) {
  const link = links.edit(state.link, changes);
  const title = links.read(link, "title");
  // A preset that has been altered must not pass for the original.
  // Showing it in many futures does not alter it.
  const bare = (one) => links.edit(one, { uncertainty: null });
  const alteredPreset =
    openedLink !== null && bare(state.link) === bare(openedLink) && link !== state.link && links.read(link, "description") &&
    title && !("title" in changes || "uncertainty" in changes) && !title.endsWith(CHANGED);
  return alteredPreset ? links.edit(link, { title: title.slice(0, 190) + CHANGED, description: null }) : link;
}

function forgetEntries(keys) {
  const refusals = { ...state.refusals };
  for (const key of keys) {
    delete refusals[key];
    delete latestEntry[key];
  }
  return refusals;
}

/** Applies values that are known to be valid. */
export function set(changes) {
  const link = edited(changes);
  commit({ link, ...historyBefore(link), refusals: forgetEntries(Object.keys(changes)) });
}

/** One move of a slider. A whole drag is one step of undo, and draws in full only on release. */
export function slide(key, text) {
  clearTimeout(settleTimer);
  const link = edited({ [key]: text });
  const history = gesture === key ? {} : historyBefore(link);
  gesture = key;
  update({ link, ...history, refusals: forgetEntries([key]), revision: state.revision + 1 });
}

export function release() {
  writeAddress();
  clearTimeout(settleTimer);
  settleTimer = setTimeout(settle, SETTLE_MS);
}

/** Asks for a full drawing in the middle of a gesture. */
export const drawNow = () => update({ settled: state.revision });

/** The same, unless a request is still out: a queue of them would never paint. */
export const drawIfIdle = () => state.answered >= state.settled && drawNow();

/** Changes what is looked at; `gradually` when more changes are likely to follow at once. */
export function look(changes, gradually = false) {
  const { reply, revision } = state;
  const shown = reply?.revision === revision ? reply.view : state.view;
  update({ view: { ...shown, ...changes }, revision: revision + 1 });
  if (gradually) release();
  else settle();
}

/** Has the server read typed text, then applies it or shows why not. */
export function enter(key, text, alongside = {}) {
  const entry = (latestEntry[key] = {});
  checking = checking.then(async () => {
    const { value, problem } = await ask("edit", { link: state.link, key, text });
    if (latestEntry[key] !== entry) return;
    if (problem) update({ refusals: { ...state.refusals, [key]: { text, problem } } });
    else set({ ...alongside, [key]: value });
  });
  return checking;
}

export const dropRefusal = (key) => update({ refusals: forgetEntries([key]) });

/** Resolves once typed text has been read, so that a click just after typing includes it. */
export const afterTyping = () => checking;

function replace(changes) {
  latestOpening = null;
  openedLink = changes.link;
  const sameModel = links.read(changes.link, "model") === links.read(state.link, "model");
  commit({ ...changes, move: null, view: sameModel ? state.view : {}, refusals: forgetEntries(Object.keys(latestEntry)) });
}

/** Opens a whole scenario that is known to be valid. */
export function open(validLink) {
  const link = links.edit(validLink);
  replace({ link, ...historyBefore(link) });
}

/** Opens a link or a file. If it is damaged, the current work stays. */
export async function openChecked(route, fields, use = open) {
  const opening = (latestOpening = {});
  const { value, problem } = await ask(route, fields);
  if (latestOpening !== opening) return;
  if (!problem) return use(value);
  writeAddress();
  notify(msg("{problem} Your scenario is unchanged.", { problem }));
}

export function undo() {
  const { link, past, future } = state;
  if (past.length) replace({ link: past.at(-1), past: past.slice(0, -1), future: [link, ...future] });
}

export function redo() {
  const { link, past, future } = state;
  if (future.length) replace({ link: future[0], past: [...past, link], future: future.slice(1) });
}

/** Has the server rework the scenario, in turn with any typed text. It is one step of undo. */
export function revise(route, fields = {}, use = (link) => set(links.changes(state.link, link))) {
  checking = checking.then(async () => {
    let link, answer;
    // A lever that moved while the server was answering must not be put back.
    do answer = await ask(route, { link: (link = state.link), ...fields });
    while (link !== state.link);
    if (answer.problem) notify(msg("{problem} Your scenario is unchanged.", { problem: answer.problem }));
    else use(answer.value);
  });
  return checking;
}

export const reset = () => revise("reset", { model: links.modelOf(state.link) }, open);

export const setPins = (pins) => commit({ pins });

/** For a page that does not edit the scenario, but offers it and passes it on. */
export function resume(link) {
  update({ ...recall(), ...(link && { link }) });
  return state;
}

export const isSliding = () => gesture !== null;

export async function start(opening) {
  const earlier = recall();
  const address = location.hash.slice(1);
  let answer = { value: opening };
  while (address && (answer = await ask("open_link", { link: address })).unreachable) {
    notify(answer.problem, true);
    await new Promise((resolve) => setTimeout(resolve, 3000));
  }
  update(earlier);
  open(answer.value ?? earlier.link ?? opening);
  const { problem } = answer;
  if (problem) {
    notify(earlier.link ? msg("{problem} Showing your last scenario.", { problem }) : msg("{problem} Showing the defaults.", { problem }));
  }
  addEventListener("hashchange", () => {
    if (location.hash.length > 1) openChecked("open_link", { link: location.hash.slice(1) });
    else writeAddress();
  });
  addEventListener("pagehide", remember);
}
