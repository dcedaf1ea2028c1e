"""A council's own objectives: which options pass each, by how much, and how surely."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import permutations
from typing import Any

import numpy as np

from sim.analysis import margins
from sim.analysis.livelihoods import INCOMES, no_income_in_words
from sim.analysis.luck import interval
from sim.analysis.measure import Measure
from sim.analysis.options import Limit
from sim.analysis.scorecard import Scorecard, shared_in
from sim.analysis.terms import TERMS, Term, terms_between, terms_of
from sim.engine.ir.ops import Value
from sim.scenarios.scenario import Scenario
from sim.spec.roles import RISKS
from sim.text.errors import InputError
from sim.text.messages import filled, joined, lower, msg

MOST = 8


@dataclass(frozen=True)
class Objective(Limit):
    """A limit that may be strict and may have a term of its own. Its measure names the stock."""

    # Whether a value on the bound fails: "under 5%", as against "at most 5%".
    strict: bool = False
    # Empty for whichever term the analysis counts.
    term: str = ""
    # The term's years, once it is `settled` for a run.
    years: Term | None = None
    # Whether the figures around it are for other years, so that even "all the years" is said.
    stands_apart: bool = field(default=False, compare=False)

    @property
    def sign(self) -> str:
        return ("<" if self.at_most else ">") + ("" if self.strict else "=")

    @property
    def typed_bound(self) -> str:
        return f"{100 * self.bound:.12g}%" if self.measure.is_share else f"{self.bound:.15g}"

    @property
    def typed(self) -> str:
        """As a link, a file or a flag holds it."""
        term = f"@{self.term}" if self.term else ""
        return f"{self.measure.name}{self.sign}{self.typed_bound}{term}"

    @property
    def tolerance(self) -> float:
        """A catch that is held at a cap of 4,000 t is 4,000 t, whatever the last bits say."""
        return 1e-9 * max(1, abs(self.bound))

    def excess(self, values: Any) -> Any:
        # "Not by the end" is beyond any number of years.
        never = self.measure.never
        values = np.where(values >= never, max(never, self.bound + 1), values)
        beyond = (values - self.bound) * (1 if self.at_most else -1)
        return beyond + (self.tolerance if self.strict else -self.tolerance)

    def passes(self, value: float) -> bool:
        return bool(self.excess(value) <= 0)

    @property
    def label(self) -> str:
        """For the head of a row."""
        return self.worded(self._term_in_words)

    def __str__(self) -> str:
        return self.worded(self._term_in_words, in_a_sentence=True)

    @property
    def _term_in_words(self) -> str:
        goes_unsaid = self.term in ("", "whole") and not self.stands_apart
        return "" if goes_unsaid else lower(TERMS[self.term])

    def worded(self, term: str, *, in_a_sentence: bool = False) -> str:
        """Its stock, if it is for one of several, and `term` follow in brackets."""
        measure = self.measure.untitled or self.measure.label
        measure = lower(measure) if in_a_sentence else measure
        if self.measure.is_chance and not measure.endswith("collapse"):
            # Or the bound reads as part of it: "that any stock collapses under 5%".
            measure = msg("{measure}:", measure=measure)
        wording = {
            "<": msg("{measure} under {bound}"),
            "<=": msg("{measure} at most {bound}"),
            ">": msg("{measure} above {bound}"),
            ">=": msg("{measure} at least {bound}"),
        }[self.sign]
        words = filled(wording, measure=measure, bound=margins.in_full(self.measure, self.bound))
        which = joined(", ", (self.measure.stock, term))
        return msg("{objective} ({which})", objective=words, which=which) if which else words


@dataclass(frozen=True)
class Verdict:
    """One option on one objective."""

    objective: Objective
    value: float
    # The value in each future. There is none where the futures are all alike.
    each: Value | None = field(default=None, compare=False)

    @property
    def passes(self) -> bool:
        return self.objective.passes(self.value)

    @property
    def is_never(self) -> bool:
        return self.value >= self.objective.measure.never

    @property
    def margin(self) -> float | None:
        """In the measure's unit: above zero with room to spare. "Not by the end" has none."""
        if self.is_never:
            return None
        gap = self.value - self.objective.bound
        if abs(gap) <= self.objective.tolerance:
            return 0.0
        return -gap if self.objective.at_most else gap

    @cached_property
    def within_luck(self) -> bool:
        """Whether other futures, as many again, could well give the other verdict."""
        ends = () if self.each is None else interval(self.objective.measure, self.each)
        return any(self.objective.passes(end) != self.passes for end in ends)

    @property
    def word(self) -> str:
        if self.within_luck:
            return msg("Pass, within luck") if self.passes else msg("Fail, within luck")
        return msg("Pass") if self.passes else msg("Fail")

    @property
    def figure(self) -> str:
        """The value, with as many digits as set it apart from the bound."""
        return self._written()[0]

    @property
    def gap(self) -> str:
        """The margin in words, such as `3 points under`. It is empty where there is none."""
        return self._written()[1]

    @property
    def figure_and_gap(self) -> str:
        figure, gap = self._written()
        return msg("{figure} ({gap})", figure=figure, gap=gap) if gap else figure

    @property
    def in_words(self) -> str:
        return msg("{verdict}: {figure}", verdict=self.word, figure=self.figure_and_gap)

    def _written(self) -> tuple[str, str]:
        measure, bound = self.objective.measure, self.objective.bound
        if self.is_never:
            return measure.shown(self.value), ""
        if not self.margin:
            return margins.exactly(measure, bound), msg("exactly on the line")
        figure, gap = margins.beside(measure, self.value, bound)
        if self.value > bound:
            return figure, msg("{gap} over", gap=gap)
        return figure, msg("{gap} under", gap=gap)


@dataclass(frozen=True)
class Judged:
    objectives: tuple[Objective, ...]
    # As (options, objectives).
    verdicts: tuple[tuple[Verdict, ...], ...]
    # By the places of an option and of an objective on collapse that it passes: its worst fail of
    # the same bound at the end of an earlier term.
    breaches: Mapping[tuple[int, int], Verdict] = field(default_factory=dict)
    # Why an income is low though fish are landed, if that needs saying.
    on_income: str = ""

    @property
    def passing(self) -> list[int]:
        """The options that pass every objective, by their places."""
        return [at for at, row in enumerate(self.verdicts) if all(one.passes for one in row)]

    @property
    def none_passes(self) -> bool:
        return bool(self.objectives) and not self.passing


def judge(objectives: Sequence[Objective], scored: Sequence[Scorecard], term: Term) -> Judged:
    """`term` is for the objectives that name none."""
    scenarios = [one.scenario for one in scored]
    asked = settled(objectives, scenarios, terms_of(scenarios), term.name)
    verdicts = tuple(tuple(verdict_on(one, card) for one in asked) for card in scored)
    breaches = {
        (option, place): breach
        for option, card in enumerate(scored)
        for place, one in enumerate(asked)
        if verdicts[option][place].passes and (breach := _earlier_breach(one, card))
    }
    has_income = any(one.measure.name in INCOMES for one in asked)
    on_income = no_income_in_words(card.by_term for card in scored) if has_income else ""
    return Judged(asked, verdicts, breaches, on_income)


def _earlier_breach(objective: Objective, card: Scorecard) -> Verdict | None:
    years = objective.years
    if not (years and objective.measure.ends_below):
        return None
    earlier = (
        verdict_on(replace(objective, term=term.name, years=term), card)
        for term in terms_between(years.origin, years.last).values()
        if term.last < years.last
    )
    failed = (one for one in earlier if not one.passes)
    return max(failed, key=lambda one: objective.excess(one.value), default=None)


def verdict_on(objective: Objective, card: Scorecard) -> Verdict:
    """Of an objective that names its term."""
    term, name = objective.term, objective.measure.name
    futures = card.by_term.get(term, {})
    differ = any(np.ptp(values) for values in futures.values())
    return Verdict(objective, card.scores[term][name], futures[name] if differ else None)


def settled(
    objectives: Sequence[Objective],
    scenarios: Sequence[Scenario],
    terms: Mapping[str, Term],
    usual_term: str,
) -> tuple[Objective, ...]:
    """Each once, with its years and with its measure as these scenarios share it.

    It refuses any that they cannot be judged on, and any two that cannot both hold.
    """
    found: dict[str, Objective] = {}
    for one in objectives:
        years = terms.get(one.term or usual_term)
        if years is None:
            sentence = msg(
                "The run ends before the term of the objective “{objective}” begins; give it "
                "another term, or choose a later end year."
            )
            raise InputError(filled(sentence, objective=str(one)))
        one = replace(one, measure=_shared(one, scenarios, years), term=years.name, years=years)
        is_apart = not years.has_years_of(terms.get(usual_term, years))
        found.setdefault(one.typed, replace(one, stands_apart=is_apart))
    for upper, lower_one in permutations(found.values(), 2):
        if _exclude_each_other(upper, lower_one):
            sentence = msg("Nothing can have both “{one}” and “{other}”; change or drop one.")
            raise InputError(filled(sentence, one=str(upper), other=str(lower_one)))
    return tuple(found.values())


def _shared(objective: Objective, scenarios: Sequence[Scenario], term: Term) -> Measure:
    measures, name = shared_in(scenarios, term), objective.measure.name
    # A lone stock's figures go by the plain names.
    name = plain_names(scenarios[0]).get(name, name)
    if name not in measures:
        sentence = msg(
            "The objective “{objective}” needs a measure that these models do not all share; drop "
            "it, or compare scenarios of one model."
        )
        raise InputError(filled(sentence, objective=str(objective)))
    return measures[name]


def plain_names(scenario: Scenario) -> dict[str, str]:
    """Where there is one stock, such as cod: `collapse` by `collapse_cod`."""
    stocks = scenario.model.about.roles.stocks
    return {f"{risk}_{stocks[0].name}": risk for risk in RISKS} if len(stocks) == 1 else {}


def _exclude_each_other(upper: Objective, lower_one: Objective) -> bool:
    if (upper.measure.name, upper.term) != (lower_one.measure.name, lower_one.term):
        return False
    if not upper.at_most or lower_one.at_most:
        return False
    if upper.bound == lower_one.bound:
        return upper.strict or lower_one.strict
    return upper.bound < lower_one.bound
