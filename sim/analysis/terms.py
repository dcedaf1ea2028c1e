"""The spans of years that measures count."""

from collections.abc import Sequence
from dataclasses import dataclass

from sim.scenarios.scenario import Scenario
from sim.scenarios.timing import acting
from sim.text.messages import msg

TERMS: dict[str, str] = {
    "whole": msg("All the years"),
    "short": msg("Short term"),
    "medium": msg("Medium term"),
    "long": msg("Long term"),
}
_SHORT, _MEDIUM = 5, 15


@dataclass(frozen=True)
class Term:
    """The years from `first` to `last`, both lived in full, of a policy that began in `origin`."""

    name: str
    first: int
    last: int
    origin: int

    @property
    def label(self) -> str:
        years = self._ends if self.name == "whole" else self.span
        return msg("{term}, {years}", term=TERMS[self.name], years=years)

    @property
    def span(self) -> str:
        """Years counted from the start of a run are called years, as they do not look like any."""
        if self.last > 999:
            return self._ends
        return msg("years {first}–{last}", first=self.first, last=self.last)

    @property
    def last_year(self) -> str:
        return year_in_words(self.last)

    def has_years_of(self, other: "Term") -> bool:
        return (self.first, self.last) == (other.first, other.last)

    @property
    def _ends(self) -> str:
        return msg("{first}–{last}", first=self.first, last=self.last)


def year_in_words(year: int) -> str:
    return msg("{year}", year=year) if year > 999 else msg("year {year}", year=year)


def terms_of(scenarios: Sequence[Scenario]) -> dict[str, Term]:
    """Those that the run reaches. They count from when the first of the policies starts."""
    model = scenarios[0].model
    last = scenarios[0].value("end_year") - (not model.about.whole_years)
    usual = (
        model.settings["policy_start"].default
        if "policy_start" in model.settings
        else model.about.start_year
    )
    origin = min(
        min((one.settings.get("policy_start", usual) for one in acting(scenarios)), default=usual),
        last,
    )
    return terms_between(origin, last)


def terms_between(origin: int, last: int) -> dict[str, Term]:
    spans = {
        "whole": (origin, last),
        "short": (origin, min(origin + _SHORT - 1, last)),
        "medium": (origin + _SHORT, min(origin + _MEDIUM - 1, last)),
        "long": (origin + _MEDIUM, last),
    }
    return {name: Term(name, *span, origin) for name, span in spans.items() if span[0] <= span[1]}
