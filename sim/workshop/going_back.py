"""Going back in a room: to a round that was closed by mistake, or to an earlier activity."""

from sim.text.errors import InputError
from sim.text.messages import msg
from sim.workshop.activities import rules_of
from sim.workshop.room import Activity, Room


def can_reopen(room: Room) -> bool:
    """A last round can be reopened only until the room moves on to something else."""
    return bool(room.activity and room.activity.round and not room.activity.is_final)


def reopen(room: Room, now: float) -> None:
    """Puts the activity back as it was just before its latest round closed."""
    activity = room.activity
    if not (activity and can_reopen(room)):
        raise InputError(msg("There is no round that can be reopened."))
    # What was sent for the next round rested on results that may now change.
    asked_again = activity.set_aside.setdefault(str(activity.round), [])
    asked_again += [team for team in activity.rounds.pop() if team not in asked_again]
    activity.regulations.pop()
    activity.orders = activity.past_orders.pop(str(activity.round), {})
    # Format 1 did not say who had sent, so all its decisions stay, and so does that doubt.
    if (senders := activity.senders[activity.round]) is not None:
        del activity.senders[activity.round :]
        activity.rounds[-1] = {team: activity.rounds[-1][team] for team in senders}
    activity.reopened = activity.round
    _go_on(room, activity, now)


def return_to(room: Room, number: int, now: float) -> None:
    """`number` counts the room's activities from 1."""
    if not 1 <= number <= len(room.activities):
        raise InputError(msg("This room has no such activity; reload the page."))
    room.turn_to(number, room.number)
    room.classroom.current = None
    _go_on(room, room.activities[number - 1], now)


def _go_on(room: Room, activity: Activity, now: float) -> None:
    room.moves += 1
    room.restart_timer(now)
    if not activity.is_over:
        _catch_up(room, activity)


def _catch_up(room: Room, activity: Activity) -> None:
    """Whoever has come or gone since is taken to have done so in the open round."""
    now = activity.round
    for team in room.teams:
        if not team.removed:
            activity.admit(team)
        if team.id not in activity.joined:
            continue
        activity.joined[team.id] = min(activity.joined[team.id], now)
        if team.removed:
            activity.left[team.id] = min(activity.left.get(team.id, now), now)
            activity.rounds[-1].pop(team.id, None)
    if rules := rules_of(room):
        rules.drop_void_decisions()


def notice_for(activity: Activity, team: str) -> str:
    """What a team has to know of a reopened round."""
    if activity.is_over:
        return ""
    if activity.reopened == activity.round:
        if team in activity.set_aside.get(str(activity.round + 1), ()):
            return msg(
                "The facilitator has reopened this round. What you had sent for the next no "
                "longer counts, and you will be asked again."
            )
        return msg("The facilitator has reopened this round.")
    if team in activity.set_aside.get(str(activity.round), ()) and team not in activity.rounds[-1]:
        return msg(
            "What you first sent for this round no longer counts, as an earlier round was "
            "reopened. Please send again."
        )
    return ""
