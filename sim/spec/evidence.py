"""The observations that a model can be fitted to, or scored against."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from sim.text.messages import Worded, lower, msg


@dataclass(frozen=True)
class Evidence(Worded):
    """Observations that a series can be scored against."""

    text_fields = ("label",)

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
    # Without `ranges`, these are fitted, each around its present value.
    numbers: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Refit:
    """How a model that was fitted to the whole record is fitted afresh to its earlier years."""

    # Each series with its weight in the sum of mean absolute log errors.
    targets: tuple[tuple[Evidence, float], ...]
    # Every number that was fitted, with a range that owes nothing to that fit.
    ranges: Mapping[str, tuple[float, float]]
    # The settings that give the last year in which hindsight is fed in.
    hindsight: tuple[str, ...]
    # The forecast's mean error by series, for pages that cannot wait for a refit. Test it.
    errors: Mapping[str, float]


@dataclass(frozen=True, kw_only=True)
class LaterRecord(Worded):
    """What happened after the model was published, or in the years that a refit holds back."""

    text_fields = ("cautions",)

    years: tuple[int, int]
    evidence: tuple[Evidence, ...]
    catch: Mapping[int, float] = field(default_factory=dict)
    # The setting that imposes a catch on the model.
    imposed_by: str = "imposed_catch"
    # What a reader has to know of these data, and what the model could not have known.
    # With a refit, the first says how even that flatters the model, and stands by the verdict.
    cautions: tuple[str, ...]
    # For a model that has seen these years. It is refitted without them, and no catch is imposed.
    refit: Refit | None = None

    def scored_years(self, evidence: Evidence) -> list[int]:
        first, last = self.years
        return [year for year in range(first, last + 1) if year in evidence.values]

    def no_change_error(self, evidence: Evidence) -> float:
        """The mean error of repeating the last figure before these years."""
        years = self.scored_years(evidence)
        known = evidence.values[years[0] if evidence.relative else self.years[0] - 1]
        return sum(abs(known / evidence.values[year] - 1) for year in years) / len(years)

    def held_back_error(self, series: str | None) -> str:
        """A refitted model's forecast error in a sentence, or "" if it declares none."""
        for evidence in self.evidence:
            if self.refit and evidence.series == series:
                years = self.scored_years(evidence)
                return msg(
                    "Refitted to {until} and given no later input, the model misses “{series}” in "
                    "{first}–{last} by about {error:.0%} on average; assuming no change misses by "
                    "{no_change:.0%}.",
                    until=self.years[0] - 1,
                    series=lower(evidence.label),
                    first=years[0],
                    last=years[-1],
                    error=self.refit.errors[evidence.series],
                    no_change=self.no_change_error(evidence),
                )
        return ""
