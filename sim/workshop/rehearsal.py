"""Rehearsing alone: computer teams, a team for the facilitator, and clearing them away."""

import itertools
import secrets
from collections.abc import Iterator

from sim.text.errors import InputError
from sim.text.messages import msg
from sim.text.translation import translated
from sim.workshop import activities, going_back
from sim.workshop.room import MOST_TEAMS, Activity, Room, Team


def add_computers(room: Room, count: int) -> None:
    """Makes their number up to `count`, so that a request that comes twice adds them once."""
    has = len(room.computers)
    most = MOST_TEAMS - len(room.present) + has
    if not 1 <= count <= most:
        raise InputError(
            msg("Choose from 1 to {most} computer teams.", most=most)
            if most
            else msg("This room is full, so it has no place for a computer team.")
        )
    taken = {team.name.casefold() for team in room.present}
    for name in itertools.islice(_computers_names(taken), max(0, count - has)):
        # Nobody is ever given this secret.
        room.add_team(name, secrets.token_urlsafe(18), "computer")


def _computers_names(taken: set[str]) -> Iterator[str]:
    # The mark is in the name, so that it reaches every screen, table and sentence.
    for number in itertools.count(1):
        name = translated(msg("Computer team {number}", number=number))
        if name.casefold() not in taken:
            yield name


def add_own_team(room: Room, secret: str) -> None:
    """There is only one, which moves to whichever browser last asked for it."""
    if holder := room.team_with(secret):
        if not holder.removed:
            return
        holder.secret = secrets.token_urlsafe(18)
    if own := next((team for team in room.present if team.played_by == "facilitator"), None):
        own.secret = secret
    else:
        room.add_team(translated(msg("Facilitator's team")), secret, "facilitator")


def is_on(room: Room) -> bool:
    return any(team.played_by for team in room.present) or bool(rehearsed(room))


def rehearsed(room: Room) -> list[Activity]:
    """The activities that a rehearsal's teams were in, and in which nobody else sent anything."""
    people = {team.id for team in room.teams if not team.played_by}
    return [
        activity
        for activity in room.activities
        if activity.joined.keys() - people and not people & _senders(activity)
    ]


def _senders(activity: Activity) -> set[str]:
    closed = zip(activity.senders, activity.closed, strict=False)
    return set(activity.rounds[-1]).union(*(one if sent is None else sent for sent, one in closed))


def clear(room: Room, now: float, *, everyone: bool) -> None:
    """What people have played is kept, unless `everyone` is to go."""
    gone = [*map(id, room.activities if everyone else rehearsed(room))]
    current = room.activity
    room.activities = [one for one in room.activities if id(one) not in gone]
    places = {id(one): place for place, one in enumerate(room.activities, 1)}
    room.returned_to, room.before_poll = places.get(id(current)), None
    leaving = [team for team in room.teams if everyone or team.played_by]
    for team in leaving:
        activities.remove(room, team.id)
    room.teams = [one for one in room.teams if one not in leaving or _has_played(room, one)]
    room.moves += 1
    if room.activity is not current:
        room.restart_timer(now)
        if room.activities:
            going_back.return_to(room, room.number, now)


def _has_played(room: Room, team: Team) -> bool:
    return any(team.id in activity.joined for activity in room.activities)
