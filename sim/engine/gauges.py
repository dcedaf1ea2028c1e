"""What a model declares so that it can be analysed like any other."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from sim.engine.ops import Value

if TYPE_CHECKING:
    from sim.engine.result import Result


@dataclass(frozen=True, kw_only=True)
class Gauges:
    """Where to read a fishery's health. The levels are values of the series `stock_status`."""

    # What the status is a share of, to finish "25% of ...".
    reference: str
    target: float
    limit: float
    collapse: float
    fleet: str
    dollars: str = "constant dollars of no real year"
    # The series that the catch is taken from, and the yearly share of it that counts as right.
    exploited: str
    proper_rate: Callable[[Mapping[str, Any]], Any]
    proper_rate_is: str
    # Whether a row is a whole year that has been lived, with the status at its end.
    whole_years: bool = False


@dataclass(frozen=True)
class Sampled:
    """Assumptions that are uncertain together, as those of one fit are."""

    sentence: str
    # From the futures' seeds to what each setting is multiplied by.
    factors: Callable[[Any], Mapping[str, Value]]


@dataclass(frozen=True, kw_only=True)
class Doubts:
    """Our judgement of what is uncertain."""

    # Settings that bring in luck, for a user who has set none.
    luck: Mapping[str, Any] = field(default_factory=dict)
    # The standard deviation of each uncertain assumption's logarithm.
    assumptions: Mapping[str, float] = field(default_factory=dict)
    sampled: Sampled | None = None
    # What a sensitivity study moves, and what a policy search moves, unless told otherwise.
    studied: tuple[str, ...] = ()
    searched: tuple[str, ...] = ()
    # The measure that analyses open on.
    goal: str = "mean_catch"


@dataclass(frozen=True)
class Evidence:
    """Observations that a series can be scored against."""

    series: str
    label: str
    values: Mapping[int, float]
    # Whether the units differ, so that only the change since the first year can be compared.
    relative: bool = False


@dataclass(frozen=True, kw_only=True)
class Calibration:
    evidence: tuple[Evidence, ...]
    ranges: Mapping[str, tuple[float, float]]
    years: tuple[int, int]


@dataclass(frozen=True, kw_only=True)
class Hindsight:
    """What happened after the model was published."""

    years: tuple[int, int]
    evidence: tuple[Evidence, ...]
    catch: Mapping[int, float]
    # What a reader has to know of these data, and what the model could not have known.
    cautions: tuple[str, ...]


@dataclass(frozen=True)
class Sketch:
    """A small picture beside a group of levers: the curve that they shape."""

    group: str
    x_title: str
    y_title: str
    curve: Callable[["Result"], tuple[Value, Value]]
