"""A setting that gives a figure for some years and says nothing of the rest."""

from dataclasses import dataclass
from typing import Any

from sim.engine.settings.curves import Curve, Points, lookup_through
from sim.engine.settings.kinds import OURS
from sim.engine.settings.tables import TableSetting, column, year_column
from sim.text.messages import msg

# What a year with no figure looks up.
ABSENT = -1.0


@dataclass(frozen=True, kw_only=True)
class Yearly(TableSetting):
    """Equations look it up by the whole year, as they would a curve."""

    def points(self, value: Any) -> Points:
        given = dict(value)
        beside = {year + side: ABSENT for year in given or [0] for side in (-1, 1)}
        return tuple((float(x), float(y)) for x, y in sorted((beside | given).items()))

    def computable(self, value: Any) -> Any:
        return lookup_through(self.points(value))


LOOKUPS = (Curve, Yearly)


def imposed_catch(first_year: int, last_year: int, unit: str) -> Yearly:
    label = msg("Imposed catch")
    year = year_column(first_year, last_year, msg("Year"))
    return Yearly(
        "imposed_catch", label, (),
        columns=(year, column(msg("Catch"), 0, (0, 1e12), unit)),
        lever=True, group=label, source=OURS,
        help=msg(
            "In the years listed this replaces the harvest, as far as there are fish to take."
        ),
    )  # fmt: skip
