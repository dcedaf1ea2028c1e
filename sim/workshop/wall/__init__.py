"""The scenario wall: teams propose policies, see them compared, and vote."""

from sim.workshop.wall.activity import Wall
from sim.workshop.wall.levers import levers_of
from sim.workshop.wall.scores import FUTURES

__all__ = ["FUTURES", "Wall", "levers_of"]
