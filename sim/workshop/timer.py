"""Runs a round's timer out, unless an outage kept teams from sending.

Nothing runs between requests, so the polls of the room's screens are its only clock.
"""

from dataclasses import dataclass

from sim.workshop import activities
from sim.workshop.room import Room

# In seconds: the silence that counts as an outage, and how often a sign of life is saved.
OUTAGE, HEARTBEAT = 10, 2
# After an outage, people need a moment to find their place.
LEAST_LEFT = 30


@dataclass(frozen=True)
class Poll:
    now: float
    # When the process that answers it started.
    started: float = 0
    from_team: bool = False
    # Whether this screen's last try failed to reach the server.
    reconnected: bool = False


def is_due(room: Room, poll: Poll) -> bool:
    """Whether `keep_time` would change the room. Most polls then need no lock."""
    if not room.deadline:
        return False
    seen = room.team_seen if poll.from_team else room.screen_seen
    return poll.now >= min(room.deadline, seen + HEARTBEAT)


def keep_time(room: Room, poll: Poll) -> None:
    if not room.deadline:
        return
    if (since := _outage_since(room, room.deadline, poll)) is not None:
        room.paused = max(room.deadline - since, min(LEAST_LEFT, room.seconds))
        room.deadline, room.interrupted = None, True
    elif room.deadline <= poll.now:
        activities.run_out(room, poll.now)
    else:
        room.screen_seen = poll.now
        room.team_seen = poll.now if poll.from_team else room.team_seen


def _outage_since(room: Room, deadline: float, poll: Poll) -> float | None:
    is_up = deadline <= poll.now
    if poll.now - room.screen_seen > OUTAGE or (is_up and poll.started > room.screen_seen):
        return room.screen_seen
    # When the wifi fails, the console on the server's own laptop carries on. Phones also go
    # quiet when they sleep, so their silence counts only once it would cost a team its turn.
    rules = activities.rules_of(room)
    assert rules
    people = (team for team in room.present if team.played_by != "computer")
    is_missing = not all(rules.has_decided(team.id) for team in people)
    matters = is_up or (poll.from_team and poll.reconnected)
    if is_missing and matters and poll.now - room.team_seen > OUTAGE:
        return room.team_seen
    return None
