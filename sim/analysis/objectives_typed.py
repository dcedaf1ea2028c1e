"""Objectives as they are typed: `collapse<5%; mean catch ≥ 3,000 t @ short`."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from sim.analysis.measure import Measure
from sim.analysis.objectives import MOST, Objective, plain_names
from sim.analysis.options import Limits, entries_in
from sim.analysis.outcomes import distinct, twins
from sim.analysis.scorecard import measures_for
from sim.analysis.terms import TERMS
from sim.scenarios.scenario import Scenario
from sim.text.errors import InputError, quoted, unknown_name
from sim.text.messages import filled, lower, msg
from sim.text.numbers import readings
from sim.text.units import unit_of

_SIGNS = {
    **dict.fromkeys(("<=", "=<", "≤", " at most ", " no more than "), "<="),
    **dict.fromkeys((">=", "=>", "≥", " at least ", " no less than "), ">="),
    **dict.fromkeys(("<", " under ", " below ", " less than "), "<"),
    **dict.fromkeys((">", " over ", " above ", " more than "), ">"),
}
# A number must follow the sign, as a measure's label may hold such a word as "above".
_TYPED = re.compile(rf"([^<>=≤≥@]+?) ?({'|'.join(_SIGNS)}) ?((?![a-z])[^<>=≤≥@]*)(?:@(.*))?")
_SIGN_ALONE = re.compile(r"([^<>=≤≥@]+?) ?([<>]=?) ?([^@]*)(?:@(.*))?")
_LONGEST = 200
_LARGEST = 1e15


@dataclass(frozen=True, kw_only=True)
class Objectives(Limits):
    """Unlike in `Limits`, `<` is strict here and `<=` is not."""

    scenario: Scenario

    def expected(self) -> str:
        # Translators: the examples are typed, so keep them in English.
        return msg("such as collapse<5% or mean_catch>=3000@short, with ; between them")

    def refusal(self, value: object) -> InputError:
        # Translators: the examples are typed, so keep them in English.
        sentence = msg(
            "An objective is a measure, < or >, and a number, such as collapse<5% or "
            "mean_catch>=3000@short, not {value}."
        )
        return InputError(filled(sentence, value=quoted(value)))

    def check(self, value: object) -> tuple[Objective, ...]:
        read = {one.typed: one for one in map(self._one, entries_in(value, self))}
        if len(read) > MOST:
            sentence = msg("There can be {most} objectives, not {count}; drop some.")
            raise InputError(filled(sentence, most=MOST, count=len(read)))
        return tuple(read.values())

    def show(self, value: tuple[Objective, ...]) -> str:
        return "; ".join(one.typed for one in value)

    def _one(self, entry: object) -> Objective:
        text = entry.typed if isinstance(entry, Objective) else str(entry)
        text = " ".join(text.lower().split())
        found = len(text) <= _LONGEST and (_TYPED.fullmatch(text) or _SIGN_ALONE.fullmatch(text))
        if not found:
            raise self.refusal(entry)
        name, sign, bound, term = found.groups()
        return objective_on(self._measure(name), _SIGNS[sign], bound, _term(term))

    def _measure(self, typed: str) -> Measure:
        names: Mapping[str, str] = {
            **{_as_name(one.label): name for name, one in reversed(list(self.measures.items()))},
            **plain_names(self.scenario),
            **{name: twin.name for name, twin in twins(self.scenario).items()},
            **{name.lower(): name for name in self.measures},
        }
        if _as_name(typed) not in names:
            raise unknown_name(msg("There is no measure called {name}"), typed, self.measures)
        return self.measures[names[_as_name(typed)]]


def objectives_option(scenario: Scenario, help: str) -> Objectives:
    return Objectives(
        "objectives", msg("Objectives"), (), scenario=scenario,
        measures=distinct(measures_for(scenario), scenario), suggested="", help=help,
    )  # fmt: skip


def objective_on(measure: Measure, sign: str, typed: str, term: str = "") -> Objective:
    """`sign` is `<`, `<=`, `>` or `>=`."""
    objective = Objective(measure, "<" in sign, _bound(measure, typed), "=" not in sign, term)
    if measure.is_chance and not (objective.passes(0) or objective.passes(1)):
        sentence = msg(
            "Nothing can have “{objective}”; use “at most” (<=) or “at least” (>=) for that figure."
        )
        raise InputError(filled(sentence, objective=str(objective)))
    return objective


def _bound(measure: Measure, typed: str) -> float:
    text = re.sub(r" ?per ?cent\b", "%", " ".join(typed.lower().split()))
    unit = unit_of(measure.unit)
    if unit.is_yearly:
        text = re.sub(r" ?(/ ?|\ba |\bper )(year|yr|y)$", "", text)
    if unit.is_money:
        text = re.sub(r"^([-\N{MINUS SIGN}]?) ?\$ ?| ?(\$|dollars)$", r"\1", text)
    text, billions = re.subn(r" ?(billion|bn)\b", " million", text)
    bounds = [] if "$" in text else readings(text, unit, percent=measure.is_share)
    bound = float(f"{bounds[0] * 1000**billions:.12g}") + 0.0 if bounds else None
    if measure.is_chance:
        fits = bound is not None and 0 <= bound <= 1
        sentence = msg("The objective for {measure} must be from 0% to 100%, not {value}.")
    elif measure.is_share:
        # A share typed as 40 is surely meant as 40%.
        fits = bound is not None and abs(bound) <= (_LARGEST if "%" in text else 2)
        sentence = msg("The objective for {measure} must be a share, such as 40%, not {value}.")
    else:
        fits = bound is not None and abs(bound) <= _LARGEST
        sentence = (
            msg("The objective for {measure} must be a number, in {unit}, not {value}.")
            if unit
            else msg("The objective for {measure} must be a number, not {value}.")
        )
    if bound is None or not fits:
        words = {"measure": lower(measure.label), "unit": unit, "value": quoted(typed.strip())}
        raise InputError(filled(sentence, **words))
    return bound


def _term(typed: str | None) -> str:
    if typed is None:
        return ""
    name = _as_name(typed).removesuffix("_term")
    name = "whole" if name in ("all", "all_years", "all_the_years") else name
    if name not in TERMS:
        raise unknown_name(msg("There is no term called {name}"), typed.strip(), TERMS)
    return name


def _as_name(words: str) -> str:
    return "_".join(re.findall(r"[^\W_]+", words.lower()))
