// A room as its facilitator runs it: the next thing to do, and all else folded under it.
import { msg } from "../core/messages.js";
import { ask as askServer, site } from "../core/server.js";
import { BriefingButton } from "../widgets/briefing.js";
import { ClassView } from "./class-view.js";
import { Commands, Starter } from "./console-forms.js";
import { BackFromPoll, GoingBack } from "./console-going-back.js";
import { Keeping } from "./console-keeping.js";
import { isRunning } from "./console-parts.js";
import { QuickPoll } from "./console-poll.js";
import { Rehearse, Rehearsing } from "./console-rehearsal.js";
import { Round } from "./console-round.js";
import { Invitation, Teams } from "./console-teams.js";
import { Presenter } from "./presenter.js";
import { Clock, kept } from "./room.js";

const h = React.createElement;

/**
 * @param {object} props
 * @param {import("./console-parts.js").View} props.view
 * @param {number | null} props.ends
 * @param {string} props.link The scenario that this browser last had in Explore.
 * @param {import("./console-forms.js").Ask} props.send Also shows the view that comes back.
 * @param {import("./console-forms.js").Kind[]} props.kinds
 */
export function Console({ view, ends, link, send, kinds }) {
  const { code, turn } = view;
  const secret = kept(`facilitator.${code}`);
  /** @type {import("./console-forms.js").Ask} */
  const ask = React.useCallback(
    (route, fields) => askServer(route, { code, secret, ...fields }),
    [code, secret],
  );
  /** @type {import("./console-parts.js").Control} */
  const control = (action, value = "", more = {}) =>
    send("control_room", { action, value, turn, ...more });
  const [shared, running] = [{ view, control }, isRunning(view)];
  // A lesson in front of the room takes the place of the activity.
  const playing = Boolean(view.heading) && !view.lesson;
  const isPoll = Boolean(view.activities[view.number - 1]?.question);
  const draft = () => ask("room_briefing");
  const projector = site(`workshop#projector=${code}&pass=${view.pass}`);
  const heading = msg("{title}. {text}", { title: view.title, text: view.heading });
  return h(
    "div",
    { className: "console stack" },
    h(
      "p",
      { className: "whereabouts" },
      h("span", null, msg("Room {code}", { code })),
      h("a", { href: projector, target: "_blank" }, msg("Open the projector view")),
    ),
    h(Rehearsing, shared),
    playing ? h("h2", { role: "status" }, heading) : h(Invitation, { view }),
    playing && h(Clock, { view, ends, bare: false }),
    playing && running && h(Round, shared),
    playing && view.over && h(BackFromPoll, shared),
    h(Presenter, { view }),
    playing &&
      view.over &&
      !isPoll &&
      h(BriefingButton, { draft, subject: `room.${code}.${view.number}`, hasOptions: true }),
    view.lesson && h(ClassView, { view }),
    view.answers > 0 &&
      h("p", null, msg("Lesson answers received: {number}", { number: view.answers })),
    h(
      "div",
      { className: "folds" },
      playing && h(Commands, shared),
      h(Starter, { key: `${running} ${view.number}`, ...shared, ask, kinds, link }),
      h(QuickPoll, { key: `${view.number} poll`, ...shared, ask }),
      !view.lesson && h(ClassView, { view }),
      h(GoingBack, shared),
      h(Teams, shared),
      h(Rehearse, shared),
      h(Keeping, { ...shared, ask, secret }),
    ),
  );
}
