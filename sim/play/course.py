"""Plays a fishery out, a round at a time, with the step that the sliders use."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sim.engine import chance
from sim.engine.inputs import Inputs
from sim.engine.ir.ops import Value, divide
from sim.play.setups import ROUNDS, Rule, Setup
from sim.spec.futures import in_futures

# The usual assessment is this many years old, and misses by this much; a survey's is neither.
LAG, ERROR, SURVEY_ERROR = 2, 0.3, 0.1
# Recorded for the news, where a model has them.
_SIGNS = ("good_year", "pink_noise", "recruits", "older_share", "habitat", "habitat_share")

# From the round and its assessment to the lever's value (None leaves it) and whether to survey.
Decide = Callable[[int, Value], tuple[Any, Any]]


@dataclass
class Course:
    """What happened. Every entry has one value a run."""

    setup: Setup
    # The true status on each 1 January from the model's start, and each year's mean of the rest.
    status: list[Value] = field(default_factory=list)
    yearly: dict[str, list[Value]] = field(default_factory=dict)
    # At the start of each round, and after the last one played.
    assessed: list[Value] = field(default_factory=list)
    decided: list[Value] = field(default_factory=list)
    surveyed: list[Value] = field(default_factory=list)

    @property
    def prelude(self) -> int:
        """How many years pass before the first round."""
        return self.setup.first_year - self.setup.model.about.start_year

    def of(self, run: int) -> "Course":
        def own(entries: list[Value]) -> list[Value]:
            return [entry[run : run + 1] for entry in entries]

        yearly = {name: own(entries) for name, entries in self.yearly.items()}
        return Course(
            self.setup,
            own(self.status),
            yearly,
            *map(own, (self.assessed, self.decided, self.surveyed)),
        )

    def played(self, series: str) -> Value:
        """As (years played, runs)."""
        return np.array(self.yearly.get(series, [])[self.prelude :]).reshape(
            -1, len(self.status[0])
        )

    @property
    def earned(self) -> Value:
        surveys = self.setup.survey_price * np.sum(self.surveyed, axis=0)
        return np.asarray(self.played(self.setup.income).sum(axis=0) - surveys)

    @property
    def bonus(self) -> Value:
        return self.setup.bonus * np.minimum(
            self.status[-1] / self.setup.reference_points.target, 1
        )

    @property
    def score(self) -> Value:
        return self.earned + self.bonus


def play_out(
    setup: Setup,
    seeds: NDArray[np.int64],
    decide: Decide,
    rounds: int = ROUNDS,
    settings: Mapping[str, Any] | None = None,
) -> Course:
    """One run for each seed. `settings` stand in for the game's own, after the prelude."""
    model, reference_points, course = setup.model, setup.reference_points, Course(setup)
    # A fitted fishery's numbers are unknown too; a published model keeps its own.
    uncertainty = "all" if model.about.uncertainty.sampled else "luck"
    world = in_futures(
        model, {**setup.world, "end_year": setup.year_of(ROUNDS)}, uncertainty, seeds
    )
    names = {
        "harvest",
        reference_points.fleet,
        setup.income,
        *(n for n in _SIGNS if n in model.series),
    }
    inputs, blank = model.prepare(world), np.zeros(len(seeds))
    state = model.start(inputs)

    def live(years: int, inputs: Inputs) -> None:
        nonlocal state
        per_year = inputs.steps_per_year
        kept, state = model.advance(state, inputs, years * per_year, [*names, "stock_status"])
        for name in names:
            means = kept[name].reshape(len(seeds), years, per_year).mean(axis=2)
            course.yearly.setdefault(name, []).extend(means.T)
        if reference_points.whole_years:
            course.status.extend(kept["stock_status"].T)
        else:
            # Such a step reports the status at its start.
            course.status.extend([*kept["stock_status"].T[per_year::per_year], status_now(inputs)])

    def status_now(inputs: Inputs) -> Value:
        return model.advance(state, inputs, 1, ["stock_status"])[0]["stock_status"][:, 0]

    course.status.append(blank + 1 if reference_points.whole_years else status_now(inputs))
    if course.prelude:
        live(course.prelude, inputs)
    luck = chance.normal(seeds, "assessments in a game", ROUNDS + 1).T
    for round_ in range(rounds + 1):
        good = course.surveyed[-1] > 0 if course.surveyed else False
        error = np.where(good, SURVEY_ERROR, ERROR)
        known = np.where(
            good, course.status[-1], course.status[max(0, len(course.status) - 1 - LAG)]
        )
        course.assessed.append(known * np.exp(error * luck[round_] - error**2 / 2))
        if round_ < rounds:
            value, survey = decide(round_, course.assessed[-1])
            course.decided.append(blank + (value if value is not None else 0))
            course.surveyed.append(blank + survey)
            lever = {} if value is None else {setup.lever.name: course.decided[-1]}
            own = setup.settings if settings is None else settings
            live(setup.years_a_round, model.prepare({**world, **own, **lever}))
    return course


def by_rule(setup: Setup, rule: Rule) -> Decide:
    """On the usual assessments, so that a rule knows no more than a player does."""

    def decide(_round: int, assessed: Value) -> tuple[Value, float]:
        ramp = np.clip(divide(assessed - rule.knee / 4, 0.75 * rule.knee + 0 * assessed, 1), 0, 1)
        counted = np.maximum(assessed, rule.knee) / setup.reference_points.target
        value = rule.level * ramp * (1 - rule.following + rule.following * counted)
        return np.clip(value, *setup.lever.valid), 0.0

    return decide
