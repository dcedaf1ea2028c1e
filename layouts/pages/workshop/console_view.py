"""What only the facilitator is told of a room's past and its rehearsal."""

from typing import Any

from sim.workshop import going_back, poll, rehearsal
from sim.workshop.activities import KINDS
from sim.workshop.room import MOST_TEAMS, Activity, Room


def overview(room: Room) -> dict[str, Any]:
    sent = room.running.rounds[-1] if room.running else {}
    computers = {team.id for team in room.computers}
    return {
        "number": room.number,
        "activities": [_entry(room, number, one) for number, one in enumerate(room.activities, 1)],
        "beforePoll": room.before_poll,
        "canReopen": going_back.can_reopen(room),
        "sentThisRound": len(sent.keys() - computers),
        "rehearsal": {
            "isOn": rehearsal.is_on(room),
            "computers": len(computers),
            "people": sum(not team.played_by for team in room.teams),
            "places": MOST_TEAMS - len(room.present),
        },
    }


def _entry(room: Room, number: int, activity: Activity) -> dict[str, Any]:
    title, setup = KINDS[activity.kind].title, activity.setup
    entry = {"number": number, "title": title, "over": activity.is_over, "round": activity.round}
    if activity.kind == "poll":
        first = poll.askings(activity, room.activities)[0]
        entry |= {
            "question": setup["question"],
            "isRepeat": "before" in setup,
            "asking": poll.asking_of(activity, room.activities),
            "firstAsked": 1 + [*map(id, room.activities)].index(id(first)),
            "answered": len(activity.rounds[0]),
        }
    return entry
