"""Plays a fishery out, a round at a time, with the step that the sliders use."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sim.engine import chance
from sim.engine.inputs import Inputs
from sim.engine.ir.ops import Value, divide
from sim.play.setups import Setup
from sim.spec.futures import in_futures
from sim.spec.game import ROUNDS, Rule
from sim.spec.roles import FishStock

# The usual assessment is this many years old. A survey's is current, and misses by this much.
LAG, SURVEY_ERROR = 2, 0.1

# From the round and its assessment to the lever's value (None leaves it) and whether to survey.
Decide = Callable[[int, Value], tuple[Any, Any]]


@dataclass
class StockCourse:
    """What happened to one stock. Every entry has one value a run."""

    stock: FishStock
    # The true status on each 1 January from the model's start.
    status: list[Value] = field(default_factory=list)
    # At the start of each round, and after the last one played.
    assessed: list[Value] = field(default_factory=list)

    @property
    def collapsed(self) -> NDArray[np.bool_]:
        """In truth, as things stand."""
        return self.status[-1] < self.stock.points.collapse


@dataclass
class Course:
    """What happened. Every entry has one value a run."""

    setup: Setup
    runs: int
    stocks: list[StockCourse]
    # Each year's mean of the other series.
    yearly: dict[str, list[Value]] = field(default_factory=dict)
    decided: list[Value] = field(default_factory=list)
    surveyed: list[Value] = field(default_factory=list)

    @property
    def prelude(self) -> int:
        """How many years pass before the first round."""
        return self.setup.years_before

    def lowest(self, one: StockCourse) -> Value:
        """Its true status at its worst, from the first round on."""
        return np.asarray(np.min(one.status[self.prelude :], axis=0))

    def crashed(self, one: StockCourse) -> NDArray[np.bool_]:
        """Whether it collapsed at any time, having begun above that level."""
        level = one.stock.points.collapse
        return np.asarray((self.lowest(one) < level) & (one.status[self.prelude] >= level))

    @property
    def harmed(self) -> NDArray[np.bool_]:
        """Whether any stock collapsed on the way, or is now below its limit."""
        each = [self.crashed(s) | (s.status[-1] < s.stock.points.limit) for s in self.stocks]
        return np.asarray(np.any(each, axis=0))

    @property
    def assessment_errors(self) -> Value:
        """How far each assessment is expected to miss, as (assessments, runs)."""
        bought = np.array([np.zeros(self.runs), *self.surveyed])
        errors = np.where(bought, SURVEY_ERROR, self.setup.assessment_error)
        errors[0] *= not self.setup.start_is_known
        return errors

    def of(self, run: int) -> "Course":
        def own(entries: list[Value]) -> list[Value]:
            return [entry[run : run + 1] for entry in entries]

        stocks = [StockCourse(one.stock, own(one.status), own(one.assessed)) for one in self.stocks]
        yearly = {name: own(entries) for name, entries in self.yearly.items()}
        return Course(self.setup, 1, stocks, yearly, own(self.decided), own(self.surveyed))

    def played(self, series: str) -> Value:
        """As (years played, runs)."""
        return np.array(self.yearly.get(series, [])[self.prelude :]).reshape(-1, self.runs)

    def weakest(self, run: int = 0) -> StockCourse:
        """In truth, as things stand."""
        return self._weakest_by([one.status[-1][run] for one in self.stocks])

    def weakest_as_assessed(self) -> StockCourse:
        """In the first run."""
        return self._weakest_by([one.assessed[-1][0] for one in self.stocks])

    def _weakest_by(self, statuses: list[float]) -> StockCourse:
        roles = self.setup.roles
        return self.stocks[roles.stocks.index(roles.weakest(statuses))]

    @property
    def earned(self) -> Value:
        surveys = self.setup.survey_price * np.sum(self.surveyed, axis=0)
        return np.asarray(self.played(self.setup.income).sum(axis=0) - surveys)

    @property
    def bonus(self) -> Value:
        """For the stock that is lowest against its target."""

        def health(one: StockCourse) -> Value:
            floor = one.stock.points.limit if self.setup.bonus_from_limit else 0
            return (one.status[-1] - floor) / (one.stock.points.target - floor)

        lowest = np.min([health(one) for one in self.stocks], axis=0)
        return np.asarray(self.setup.bonus * np.clip(lowest, 0, 1))

    @property
    def score(self) -> Value:
        return self.earned + self.bonus


def play_out(
    setup: Setup,
    seeds: NDArray[np.int64],
    decide: Decide,
    rounds: int | None = None,
    settings: Mapping[str, Any] | None = None,
) -> Course:
    """One run for each seed. `settings` stand in for the game's own, after the prelude."""
    model, roles = setup.model, setup.roles
    rounds = setup.rounds if rounds is None else rounds
    course = Course(setup, len(seeds), [StockCourse(stock) for stock in roles.stocks])
    # A fitted fishery's numbers are unknown too; a published model keeps its own.
    uncertainty = "all" if model.about.uncertainty.sampled else "luck"
    world = in_futures(
        model, {**setup.world, "end_year": setup.year_of(setup.rounds)}, uncertainty, seeds
    )
    names, statuses = setup.recorded, [stock.status for stock in roles.stocks]
    inputs, blank = model.prepare(world), np.zeros(len(seeds))
    state = model.start(inputs)

    def live(years: int, inputs: Inputs) -> None:
        nonlocal state
        per_year = inputs.steps_per_year
        kept, state = model.advance(state, inputs, years * per_year, [*{*names, *statuses}])
        for name in names:
            means = kept[name].reshape(len(seeds), years, per_year).mean(axis=2)
            course.yearly.setdefault(name, []).extend(means.T)
        # Any step but a whole year reports the status at its start.
        first = 0 if model.about.whole_years else per_year
        for one in course.stocks:
            one.status.extend(kept[one.stock.status].T[first::per_year])
        if not model.about.whole_years:
            note_status(inputs)

    def note_status(inputs: Inputs) -> None:
        now = model.advance(state, inputs, 1, statuses)[0]
        for one in course.stocks:
            one.status.append(now[one.stock.status][:, 0])

    if model.about.whole_years:
        for one in course.stocks:
            one.status.append(blank + 1)
    else:
        note_status(inputs)
    if course.prelude:
        live(course.prelude, inputs)
    luck = [_assessment_luck(seeds, place, stock) for place, stock in enumerate(roles.stocks)]
    for round_ in range(rounds + 1):
        good = course.surveyed[-1] > 0 if course.surveyed else False
        error = np.where(good, SURVEY_ERROR, setup.assessment_error)
        for one, draws in zip(course.stocks, luck, strict=True):
            known = np.where(good, one.status[-1], one.status[max(0, len(one.status) - 1 - LAG)])
            found = known * np.exp(error * draws[round_] - error**2 / 2)
            if setup.start_is_known and not round_:
                found = one.status[-1]
            one.assessed.append(np.minimum(found, setup.highest_assessment))
        if round_ < rounds:
            value, survey = decide(round_, lowest_assessment(course))
            course.decided.append(blank + (value if value is not None else 0))
            course.surveyed.append(blank + survey)
            lever = {} if value is None else {setup.lever.name: course.decided[-1]}
            own = setup.settings if settings is None else settings
            live(setup.years_a_round, model.prepare({**world, **own, **lever}))
    return course


def _assessment_luck(seeds: NDArray[np.int64], place: int, stock: FishStock) -> Value:
    """As (rounds, runs). Stored games depend on the names of these streams."""
    stream = f"assessments of {stock.name} in a game" if place else "assessments in a game"
    return chance.normal(seeds, stream, ROUNDS + 1).T


def lowest_assessment(course: Course) -> Value:
    """The lowest against its target, as the status that the first stock would have there."""
    target = course.stocks[0].stock.points.target
    each = [one.assessed[-1] * (target / one.stock.points.target) for one in course.stocks]
    return np.asarray(np.min(each, axis=0))


def by_rule(setup: Setup, rule: Rule) -> Decide:
    """On the usual assessments, so that a rule knows no more than a player does."""
    target = setup.roles.stocks[0].points.target

    def decide(_round: int, assessed: Value) -> tuple[Value, float]:
        ramp = np.clip(divide(assessed - rule.knee / 4, 0.75 * rule.knee + 0 * assessed, 1), 0, 1)
        counted = np.maximum(assessed, rule.knee) / target
        value = rule.level * ramp * (1 - rule.following + rule.following * counted)
        return np.clip(value, *setup.lever.valid), 0.0

    return decide
