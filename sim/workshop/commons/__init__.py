"""The commons: the teams are fishing companies on one shared stock."""

from sim.workshop.commons.activity import Commons

__all__ = ["Commons"]
