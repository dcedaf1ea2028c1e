"""The council: every team manages its own copy of one fishery, on the same luck."""

from sim.workshop.council.activity import Council

__all__ = ["Council"]
