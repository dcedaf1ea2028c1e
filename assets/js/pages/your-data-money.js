// What the server understands of the money typed into the fit's form, and what it has to ask.
import { ask } from "../core/server.js";
import { MONEY } from "./your-data-fit-options.js";

const h = React.createElement;
const PAUSE_MS = 250;

/** @typedef {Record<string, string> | undefined} Typed */
/** @typedef {{said: string, choices?: string[][]}} Understood */

/** @param {Typed} typed */
const moneyIn = (typed) => Object.fromEntries(MONEY.map((name) => [name, typed?.[name] ?? ""]));

/** @param {Typed} typed */
export const readMoney = (typed) => ask("fit_money", moneyIn(typed));

/** By field, and never of an earlier text. @type {(typed: Typed) => Record<string, Understood>} */
export function useUnderstood(typed) {
  const [last, setLast] = React.useState(/** @type {Record<string, any>} */ ({}));
  const money = moneyIn(typed);
  React.useEffect(() => {
    if (!Object.values(money).some(Boolean)) return;
    let isLatest = true;
    const timer = setTimeout(async () => {
      const { value } = await readMoney(money);
      if (isLatest) setLast({ money, value });
    }, PAUSE_MS);
    return () => {
      isLatest = false;
      clearTimeout(timer);
    };
  }, [JSON.stringify(money)]);
  const every = Object.entries(last.value ?? {});
  return Object.fromEntries(every.filter(([name]) => last.money[name] === money[name]));
}

/** @type {(understood: Understood | undefined, set: (text: string) => void) => any} */
export const echo = (understood, set) =>
  h(
    "div",
    { className: "understood", "aria-live": "polite" },
    understood && h("p", null, understood.said),
    understood?.choices?.map(([text, label]) =>
      h("button", { key: text, type: "button", onClick: () => set(text) }, label),
    ),
  );
