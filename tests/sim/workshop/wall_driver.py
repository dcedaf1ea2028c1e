"""A wall played without a server."""

from sim.workshop import activities
from sim.workshop.names import LONGEST_NAME
from sim.workshop.room import Room

SCHAEFER = "model=schaefer&format=1"


def wall_of(teams, link=SCHAEFER, **setup):
    room = Room("secret")
    for number in range(1, teams + 1):
        room.join(f"Team {number} ".ljust(LONGEST_NAME * (number % 2), "x"), f"secret {number}")
    activities.start(room, "wall", link, 1, 0, setup)
    return room


def play(room, decisions):
    rules = activities.rules_of(room)
    for team in (one for one in room.teams if one.id in decisions):
        room.accept(team, room.turn, rules.check(team.id, decisions[team.id]))
    activities.advance(room, room.turn, 0)
