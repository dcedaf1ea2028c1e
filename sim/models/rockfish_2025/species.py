"""The three species, and the figures in which they differ."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from sim.data import hindsight
from sim.engine.declare import Sector
from sim.text.messages import msg

START_YEAR = 1980
# The last year for which the real year classes and beliefs are known.
LAST_KNOWN = 2025

OUR_MODEL = msg("Our own model")
OUR_CHOICE = msg("Our choice")
FITTED = msg("Fitted by us to the record of 1980-2024")
ASSESSMENTS = msg("The latest assessments")


def stops_through(
    default: float, low: float, high: float, step: float
) -> tuple[float, float, float]:
    """A slider within `low` and `high` that has the default as a stop."""
    below, above = (int(gap / step + 1e-9) for gap in (default - low, high - default))
    return round(default - below * step, 10), round(default + above * step, 10), step


@dataclass(frozen=True)
class Species:
    name: str
    unfished: float
    maturation: float
    turnover: float
    catchability: float
    price: float
    # In 1980, as shares of their unfished weights.
    first_adults: float
    first_young: float
    year_classes: Mapping[int, float]
    beliefs: Mapping[int, float] = field(default_factory=dict)
    # The figures that come from elsewhere than the same figure of the other species.
    sources: Mapping[str, str] = field(default_factory=dict)

    @property
    def title(self) -> str:
        return self.name.capitalize()

    def own(self, template: Sector) -> Sector:
        """Its copy of equations that are written for `fish_`, and worded for `{fish}`."""
        return template.copy_for("fish", self.name, fish=self.name, Fish=self.title)


YELLOWTAIL = Species(
    "yellowtail", unfished=134_984, maturation=6, turnover=0.11, catchability=0.132, price=690,
    first_adults=0.44, first_young=0.82, year_classes=hindsight.YELLOWTAIL_YEAR_CLASSES,
)  # fmt: skip
WIDOW = Species(
    "widow", unfished=154_268, maturation=2, turnover=0.092, catchability=0.114, price=590,
    first_adults=1.01, first_young=0.83, year_classes=hindsight.WIDOW_YEAR_CLASSES,
    beliefs=hindsight.WIDOW_BELIEFS,
    sources={
        "maturation": OUR_CHOICE,
        "turnover": "Fitted by us as 0.090, then raised so that widow's plan ends in 2010",
    },
)  # fmt: skip
CANARY = Species(
    "canary", unfished=95_000, maturation=7, turnover=0.032, catchability=0.148, price=770,
    first_adults=0.43, first_young=0.9, year_classes=hindsight.CANARY_YEAR_CLASSES,
    beliefs=hindsight.CANARY_BELIEFS,
    sources={"unfished": "Fitted by us, apart, to the real catch", "first_young": OUR_CHOICE},
)  # fmt: skip

WEAK = (WIDOW, CANARY)
SPECIES = (YELLOWTAIL, *WEAK)
