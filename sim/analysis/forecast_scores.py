"""How far a forecast was from what happened."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from sim.analysis.measure import YearlyRuns
from sim.analysis.terms import Term
from sim.engine.ir.ops import Value
from sim.engine.result import Result
from sim.spec.evidence import Evidence
from sim.spec.model import Model
from sim.text.units import unit_of

# A forecast of nothing counts as this share of the truth.
_LEAST_RATIO = 0.01
# Two errors within this share of one another are alike.
_ALIKE = 0.1


@dataclass(frozen=True)
class Score:
    """Mean absolute relative errors. An imposed catch is not scored against itself."""

    model: str
    series: str
    label: str
    forecast: float
    imposed: float | None
    no_change: float
    # The forecast's mean relative error, with its sign.
    bias: float
    # For each way, the factor by which it typically misses. A relative error cannot pass 100% on
    # the low side, so it would flatter a model whose stock dies out.
    factors: dict[str, float]

    def by_factor(self, way: str) -> str:
        """Whether that way is "better" than no change, the "same" or "worse"."""
        return standing(np.log(self.factors[way]), np.log(self.factors["no_change"]))


def standing(error: float, no_change: float) -> str:
    if abs(error - no_change) <= _ALIKE * no_change:
        return "same"
    return "better" if error < no_change else "worse"


def path_of(model: Model, result: Result, series: str, years: Sequence[int]) -> Value:
    """A flow's total in each year, or anything else on its 1 January."""
    if not unit_of(model.series[series].unit).is_yearly:
        return np.asarray(result[series][0, result.years.searchsorted(years)])
    term = Term("", years[0], years[-1], years[0])
    return np.asarray(YearlyRuns(model, result).yearly(series, term)[0, np.array(years) - years[0]])


def score(model: Model, evidence: Evidence, paths: dict[str, Value]) -> Score:
    """`paths` has what was "observed", the "forecast", "no_change" and perhaps "imposed"."""
    ways: list[str] = [way for way in ("forecast", "imposed", "no_change") if way in paths]
    if evidence.series == model.about.roles.catch and "imposed" in ways:
        ways.remove("imposed")
    gaps = {way: paths[way] / paths["observed"] - 1 for way in ways}
    errors = {way: float(np.abs(gap).mean()) for way, gap in gaps.items()}
    factors = {
        way: float(np.exp(np.abs(np.log(np.maximum(1 + gap, _LEAST_RATIO))).mean()))
        for way, gap in gaps.items()
    }
    return Score(
        model.id, evidence.series, evidence.label, errors["forecast"], errors.get("imposed"),
        errors["no_change"], float(gaps["forecast"].mean()), factors,
    )  # fmt: skip
