"""A wall's goals: objectives, their verdicts, and some that suit a scenario."""

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import TypeAlias

from sim.analysis.measure import Measure
from sim.analysis.objectives import Objective, Verdict, verdict_on
from sim.analysis.outcomes import distinct, twins
from sim.analysis.scorecard import Scorecard, measures_for
from sim.scenarios.links import from_link
from sim.scenarios.scenario import Scenario
from sim.text.messages import joined, msg, plural
from sim.workshop.wall import levers
from sim.workshop.wall.scores import figures_of, key_of, term_of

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


def key(goal: Objective) -> str:
    """Of the figure that it is about."""
    return key_of(goal.measure.name, goal.term)


def is_met(goal: Objective, figures: Figures) -> bool:
    return goal.passes(figures[key(goal)])


def missed(goals: Sequence[Objective], figures: Figures) -> list[Objective]:
    return [goal for goal in goals if not is_met(goal, figures)]


def label(goal: Objective, *, in_a_sentence: bool = False) -> str:
    """A room is told the years of a shorter term, and not its name."""
    years = goal.years.span if goal.years and goal.term != "whole" else ""
    if goal.years and goal.measure.ends_below:
        years = msg("end of {year}", year=goal.years.last_year)
    return goal.worded(years, in_a_sentence=in_a_sentence)


def listed(goals: Sequence[Objective]) -> str:
    return joined("; ", (label(goal, in_a_sentence=True) for goal in goals))


def verdict(goal: Objective, figures: Figures) -> str:
    """The figure with its mark."""
    judged = Verdict(goal, figures[key(goal)])
    return _marked(judged, judged.figure)


def verdict_with_luck(goal: Objective, card: Scorecard) -> str:
    """With its margin too, where there is room."""
    judged = verdict_on(goal, card)
    words = _marked(judged, judged.figure_and_gap)
    return msg("{verdict}, within luck", verdict=words) if judged.within_luck else words


def _marked(judged: Verdict, figure: str) -> str:
    return msg("✓ {figure}", figure=figure) if judged.passes else msg("✗ {figure}", figure=figure)


def tally(goals: Sequence[Objective], figures: Figures) -> str:
    if not goals:
        return ""
    met = len(goals) - len(missed(goals, figures))
    return plural(
        "Meets {met} of {count} goal.", "Meets {met} of {count} goals.", len(goals), met=met
    )


@lru_cache(maxsize=32)
def suggested(link: str, chosen: tuple[str, ...]) -> tuple[Objective, ...]:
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

    def merit(goals: Sequence[Objective]) -> tuple[int, ...]:
        reached = sum(not missed(goals, one) for one in tried) >= _WITHIN_REACH * len(tried)
        has_aim = any(goal.measure.name == aim for goal in goals)
        return bool(missed(goals, unchanged)), len(goals) > 1, has_aim, reached, len(goals)

    return max(sets, key=merit, default=())


def _signed(measure: Measure, figures: Figures) -> float:
    return figures[measure.name] * (1 if measure.better == "more" else -1)


def _met_by(
    figures: Figures, margin: float, wanted: Sequence[Measure], tried: Sequence[Figures]
) -> Iterator[Objective]:
    has_chance = False
    for measure in wanted:
        at_most, is_chance = measure.better == "less", measure.name in _CHANCES
        eased = figures[measure.name] * (1 + margin if at_most else 1 - margin)
        if measure.name == "final_status":
            # Nobody asks for more fish than the stock is measured against.
            eased = min(eased, 1)
        bounds = _CHANCES.get(measure.name) or _round_bounds(measure, eased)
        possible = (Objective(measure, at_most, bound, term="whole") for bound in bounds)
        strictest = next((goal for goal in possible if is_met(goal, figures)), None)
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
