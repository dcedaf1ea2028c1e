"""A wall's goals: limits on measures, their verdicts, and some that suit a scenario."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import lru_cache
from typing import TypeAlias

from sim.analysis.measure import Measure
from sim.analysis.options import Limit
from sim.analysis.outcomes import distinct, twins
from sim.analysis.scorecard import measures_for
from sim.scenarios.links import from_link
from sim.scenarios.scenario import Scenario
from sim.text.messages import joined, lower, msg, plural
from sim.text.numbers import formatted
from sim.workshop.wall import levers
from sim.workshop.wall.scores import figures_of, term_of

Figures: TypeAlias = Mapping[str, float]
_USUAL_COUNT = 3
# The chances that a council might settle for, from the strictest.
_CHANCES = {"collapse": (0.05, 0.1, 0.2, 0.25), "above_limit": (0.95, 0.9, 0.8, 0.75, 0.5)}
# Of the sampled policies, this share or more should miss each goal, and this share meet them all.
_DEMANDING, _WITHIN_REACH = 0.15, 0.12
# How far short of one policy's figures the goals may be set.
_MARGINS = (0.02, 0.1, 0.25)


def measures(start: Scenario) -> dict[str, Measure]:
    """Those that can have a goal, each once."""
    return distinct(measures_for(start), start)


def aim_of(start: Scenario) -> str:
    """The model's own goal, among `measures`."""
    goal = start.model.about.goal
    return twin.name if (twin := twins(start).get(goal)) else goal


def is_met(goal: Limit, figures: Figures) -> bool:
    value = figures[goal.measure.name]
    # "Not by the end" is within no number of years.
    return bool(goal.excess(math.inf if value >= goal.measure.never else value) <= 0)


def missed(goals: Sequence[Limit], figures: Figures) -> list[Limit]:
    return [goal for goal in goals if not is_met(goal, figures)]


def label(goal: Limit, *, in_a_sentence: bool = False) -> str:
    measure = goal.measure
    is_round = measure.is_share and round(100 * goal.bound, 9) % 1 == 0
    words = {
        "measure": lower(measure.label) if in_a_sentence else measure.label,
        "bound": formatted(goal.bound, ".0%") if is_round else measure.shown(goal.bound),
    }
    if goal.at_most:
        return msg("{measure} at most {bound}", **words)
    return msg("{measure} at least {bound}", **words)


def listed(goals: Sequence[Limit]) -> str:
    return joined("; ", (label(goal, in_a_sentence=True) for goal in goals))


def verdict(goal: Limit, figures: Figures, shown: Callable[[float], str] | None = None) -> str:
    """The figure with its mark. Rounding must not make a miss read as the goal itself."""
    shown = shown or goal.measure.shown
    figure = shown(figures[goal.measure.name])
    if is_met(goal, figures):
        return msg("✓ {figure}", figure=figure)
    if figure != shown(goal.bound):
        return msg("✗ {figure}", figure=figure)
    if goal.at_most:
        return msg("✗ just over {figure}", figure=figure)
    return msg("✗ just under {figure}", figure=figure)


def tally(goals: Sequence[Limit], figures: Figures) -> str:
    if not goals:
        return ""
    met = len(goals) - len(missed(goals, figures))
    return plural(
        "Meets {met} of {count} goal.", "Meets {met} of {count} goals.", len(goals), met=met
    )


@lru_cache(maxsize=32)
def suggested(link: str, chosen: tuple[str, ...]) -> tuple[Limit, ...]:
    """Round figures that one balanced policy meets together, and that many others miss.

    Where it can be had, leaving things as they are misses one too.
    """
    start = from_link(link)
    term, every, aim = term_of(start), measures(start), aim_of(start)
    names = dict.fromkeys([*_CHANCES, aim, "final_status", "mean_jobs", "mean_catch"])
    aims = [one for one in every.values() if one.better]
    wanted = [every[n] for n in names if n in every and every[n].better]
    wanted = wanted if len(wanted) > 1 else aims
    tried = [figures_of(one, term) for one in levers.samples(link, chosen)]

    def balance(figures: Figures) -> int:
        """How many policies it matches, on the measure where it does worst."""
        matched = (
            sum(_signed(one, figures) >= _signed(one, other) for other in tried) for one in wanted
        )
        return min(matched, default=0)

    sets = [
        tuple(_met_by(one, margin, wanted, tried))[:_USUAL_COUNT]
        for one in sorted(tried, key=balance, reverse=True)
        for margin in _MARGINS
    ]
    unchanged = figures_of(start, term)

    def merit(goals: Sequence[Limit]) -> tuple[int, ...]:
        reached = sum(not missed(goals, one) for one in tried) >= _WITHIN_REACH * len(tried)
        has_aim = any(goal.measure.name == aim for goal in goals)
        return bool(missed(goals, unchanged)), len(goals) > 1, has_aim, reached, len(goals)

    return max(sets, key=merit, default=())


def _signed(measure: Measure, figures: Figures) -> float:
    return figures[measure.name] * (1 if measure.better == "more" else -1)


def _met_by(
    figures: Figures, margin: float, wanted: Sequence[Measure], tried: Sequence[Figures]
) -> Iterator[Limit]:
    has_chance = False
    for measure in wanted:
        at_most, is_chance = measure.better == "less", measure.name in _CHANCES
        eased = figures[measure.name] * (1 + margin if at_most else 1 - margin)
        if measure.name == "final_status":
            # Nobody asks for more fish than the stock is measured against.
            eased = min(eased, 1)
        bounds = _CHANCES.get(measure.name) or _round_bounds(measure, eased)
        met = (goal for b in bounds if is_met(goal := Limit(measure, at_most, b), figures))
        strictest = next(met, None)
        if strictest is None or (is_chance and has_chance):
            continue
        if sum(not is_met(strictest, one) for one in tried) >= _DEMANDING * len(tried):
            has_chance |= is_chance
            yield strictest


def _round_bounds(measure: Measure, value: float) -> list[float]:
    """The round figure on the easier side of the value, if that is one worth aiming at."""
    if not 0 < value < measure.never:
        return []
    size = 10 ** math.floor(math.log10(value))
    step = 0.05 if measure.is_share else size / (2 if value > 3 * size else 10)
    steps = (math.floor if measure.better == "more" else math.ceil)(value / step)
    return [float(f"{steps * step:.3g}")] if steps else []
