"""A room as it is stored, and the upgrade of earlier formats."""

from dataclasses import asdict
from typing import Any

from sim.text.errors import InputError
from sim.text.messages import msg
from sim.workshop.assignments import classroom_from
from sim.workshop.room import Activity, Room, Team

FORMAT = 3


def to_document(room: Room) -> dict[str, Any]:
    return {"format": FORMAT, **asdict(room)}


def room_from(document: dict[str, Any]) -> Room:
    fields = dict(document)
    version = fields.pop("format")
    if version not in range(1, FORMAT + 1):
        raise InputError(msg("This room was saved by a newer Yellowtail; upgrade to open it."))
    fields["teams"] = [Team(**team) for team in fields["teams"]]
    fields["activities"] = [Activity(**activity) for activity in fields["activities"]]
    fields["classroom"] = classroom_from(fields.get("classroom", {}))
    room = Room(**fields)
    if version == 1:
        _upgrade_format_1(room)
    return room


def _upgrade_format_1(room: Room) -> None:
    removed = {team.id for team in room.teams if team.removed}
    for activity in room.activities:
        activity.rules, activity.senders = 1, [None] * activity.round
        # It did not record when a team was removed, so its last decision has to tell.
        for team in (team for team in activity.joined if team in removed):
            played = [number + 1 for number, one in enumerate(activity.closed) if team in one]
            if (missed := max(played, default=activity.joined[team])) < activity.length:
                activity.left[team] = missed
    room.answers = [{"student": "", **answers} for answers in room.answers]
    if room.deadline:
        room.screen_seen = room.team_seen = room.deadline - room.seconds
