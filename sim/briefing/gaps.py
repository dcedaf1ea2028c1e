"""What an option gains or loses against the one that the others are set against."""

from dataclasses import dataclass

from sim.analysis.standings import Standing
from sim.analysis.terms import Term
from sim.briefing.losses import parts_of
from sim.briefing.study import Study, incomes_among
from sim.report.parts import Cell, Column, Table
from sim.text.messages import msg, sentences
from sim.text.units import unit_of

# Beyond this many times the base, a per cent says more of the base than of the option.
_MOST_TIMES = 10
_OF_PEOPLE = ("mean_jobs", "mean_fleet")


@dataclass(frozen=True)
class Gap:
    standing: Standing
    option: int
    reference: int

    @property
    def value(self) -> float:
        return float(self.standing.values[self.option])

    @property
    def base(self) -> float:
        return float(self.standing.values[self.reference])

    @property
    def rises(self) -> bool:
        return self.value > self.base

    @property
    def is_gain(self) -> bool:
        return self.rises == (self.standing.measure.better != "less")

    @property
    def _pair(self) -> tuple[int, int]:
        """The better first."""
        return (self.option, self.reference) if self.is_gain else (self.reference, self.option)

    @property
    def is_real(self) -> bool:
        """Whether the means differ by enough to mention, even if many futures go the other way."""
        return self._pair in self.standing.wins and not self.standing.is_tiny(*self._pair)

    @property
    def is_clear(self) -> bool:
        return self._pair in self.standing.clear

    @property
    def against(self) -> float:
        """The share of futures that go the other way."""
        return self.standing.ahead(*self._pair[::-1])

    @property
    def size(self) -> float | None:
        """In the measure's unit. There is none to "not by the end"."""
        is_never = max(self.value, self.base) >= self.standing.measure.never
        return None if is_never else self.value - self.base

    @property
    def relative(self) -> float | None:
        """As a share of the base, where that means something: never of a chance or of a loss."""
        measure = self.standing.measure
        if self.size is None or measure.is_share or unit_of(measure.unit).is_percent:
            return None
        if measure.shown(self.base) == measure.shown(0):
            return None
        return self.size / self.base if 0 <= self.value <= _MOST_TIMES * self.base else None


def alternatives(study: Study) -> list[int]:
    return [one for one in range(len(study.letters)) if one != study.reference]


def gaps_of(study: Study, option: int) -> list[Gap]:
    return [Gap(study.standings[one.name], option, study.reference) for one in study.main]


def hidden(study: Study, option: int, *, gains: bool) -> tuple[Gap, Term] | None:
    """A clear gain or cost that the main figures do not show: in one term, a stock, or a fleet."""
    stocks = [study.roles.named("final_status", one) for one in study.roles.stocks]
    # A smaller fleet is a cost to those who leave, but a larger one is no gain in itself.
    others = [
        n for n in (*stocks, incomes_among(study.measures)[0], *_OF_PEOPLE) if n in study.measures
    ]
    others = [n for n in others if study.measures[n].better or not gains]
    main = [one.name for one in study.main]
    terms = [one for one in parts_of(study) if not one.has_years_of(study.term)]
    # Revenue mostly follows the catch, so the first main figure that will do is enough.
    groups = [
        *([(name, term) for term in terms] for name in main if name not in study.safety),
        [(name, study.term) for name in others],
        *([(name, term) for term in terms] for name in main if name in study.safety),
        [(name, term) for name in others for term in terms],
    ]
    for group in groups:
        every = (
            (Gap(study.standing_in(n, term), option, study.reference), term) for n, term in group
        )
        if found := [(gap, term) for gap, term in every if gap.is_clear and gap.is_gain == gains]:
            return max(found, key=lambda one: _proportion(one[0]))
    return None


def _proportion(gap: Gap) -> float:
    return abs(gap.value - gap.base) / max(abs(gap.value), abs(gap.base))


def table(study: Study) -> Table:
    """Every figure of the answer, in full."""
    letter = study.letters[study.reference]
    columns = [
        *map(Column, (msg("Option"), msg("Name"), msg("Indicator"), msg("Unit"), msg("Value"))),
        Column(msg("Under {option}", option=letter)),
        Column(msg("Difference")),
        Column(msg("Difference, as a share"), "share"),
        Column(msg("Futures that go the other way"), "share"),
        Column(msg("Verdict")),
    ]
    rows = [_row(study, gap) for one in alternatives(study) for gap in gaps_of(study, one)]
    caption = sentences(
        msg("{years}; means of {count:,} futures.", years=study.term.label, count=study.futures),
        msg("No share is given of a chance, or of a figure that is near or below zero."),
    )
    return Table("gaps", msg("Gains and costs"), columns, rows, caption)


def _row(study: Study, gap: Gap) -> list[Cell]:
    measure = gap.standing.measure
    return [
        study.letters[gap.option], study.names[gap.option], measure.label, measure.unit,
        *(None if one >= measure.never else one for one in (gap.value, gap.base)),
        gap.size, gap.relative, gap.against, _verdict(gap),
    ]  # fmt: skip


def _verdict(gap: Gap) -> str:
    if gap.is_clear:
        return msg("a clear gain") if gap.is_gain else msg("a clear cost")
    if gap.is_real:
        return msg("a gain on average only") if gap.is_gain else msg("a cost on average only")
    return msg("no clear difference")
