"""The runs behind a briefing: every option in the same futures, then the tests of the result."""

from collections.abc import Mapping
from functools import cached_property
from string import ascii_uppercase
from typing import Any

from sim.analysis.compare import COMPARE, shared_measures, side_by_side
from sim.analysis.measure import Measure
from sim.analysis.objectives import Judged, judge, settled
from sim.analysis.outcomes import counterweight, twins
from sim.analysis.scorecard import Scorecard, shared_in, try_out, widest
from sim.analysis.standings import Standing
from sim.analysis.terms import Term
from sim.analysis.trials import Tally
from sim.analysis.work import Planned, Progress
from sim.briefing import assumptions, track_record
from sim.briefing.draft import Draft
from sim.briefing.names import changes_of, titles_of
from sim.briefing.recounts import Recount, counterparts, recount
from sim.briefing.track_record import Miss
from sim.models import relatives_of
from sim.scenarios.scenario import Scenario
from sim.spec.model import Model
from sim.text.errors import InputError
from sim.text.messages import msg

FEWEST_FUTURES, MOST_FUTURES = 100, 10_000
# Beside the goal, these decide which option is best.
SAFETY = ("final_status", "above_limit", "collapse")
# What a council asks of every option, after the goal.
_MAIN, _MOST_MAIN = ("mean_catch", "mean_revenue", "final_status", "collapse"), 5


class Study:
    def __init__(self, draft: Draft) -> None:
        self.draft, scenarios = draft, options_in(draft)
        options, self.adjusted = _enough_futures(
            COMPARE.chosen(scenarios[0], draft.compared.options)
        )
        self.trials, self.terms = side_by_side(scenarios, options)
        self.scenarios = [trials.scenario for trials in self.trials]
        self.term: Term = self.terms[options["term"]]
        self.futures: int = options["futures"]
        self.measures = shared_measures(self.scenarios, options)
        self.goal = _goal(self.measures, options["up"], self.scenarios[0].model.about.goal)
        self.roles = widest(self.scenarios).model.about.roles
        # Empty unless every option has a fish stock.
        self.safety = tuple(name for name in SAFETY if name in self.measures)
        self.letters = ascii_uppercase[: len(scenarios)]
        self.names = titles_of(scenarios)
        # The others are set against the baseline, or else against the first.
        self.reference = next((i for i, one in enumerate(scenarios) if not changes_of(one)), 0)
        self.models = list({one.model.shown_id: one.model for one in self.scenarios}.values())
        self.objectives = settled(options["objectives"], self.scenarios, self.terms, self.term.name)
        self.judged = Judged((), ())
        self.scored: list[Scorecard] = []
        self.standings: dict[str, Standing] = {}
        self._by_term: dict[tuple[str, Term], Standing] = {}
        self.recounts: list[Recount] = []
        self.sensitivity = assumptions.Sensitivity()

    @property
    def lead(self) -> Standing:
        return self.standings[self.goal.name]

    def favoured_on(self, standing: Standing) -> int:
        """The best on that measure, among the options that pass most objectives."""
        passed = [sum(one.passes for one in row) for row in self.judged.verdicts]
        return next(one for one in standing.order if passed[one] == max(passed))

    @property
    def has_mixed_years(self) -> bool:
        """Whether some objective counts other years than the rest of the paper."""
        return any(one.stands_apart for one in self.objectives)

    @property
    def ranked(self) -> list[Measure]:
        """The goal, and what it is traded against: usually the stock."""
        usual = "mean_catch" if self.goal.name in SAFETY else "final_status"
        other = counterweight(self.measures, self.goal.name, usual)
        return [self.goal, other] if other else [self.goal]

    @property
    def money(self) -> str:
        """The measure of what the fleet earns: after its costs, where every option has them."""
        has_costs = all(one.model.about.roles.profit for one in self.scenarios)
        return "mean_profit" if has_costs and "mean_profit" in self.measures else "mean_revenue"

    @cached_property
    def main(self) -> list[Measure]:
        """The figures that the answer gives for every option, each once."""
        repeats = twins(self.scenarios[0])
        usual = (self.money if name == "mean_revenue" else name for name in _MAIN)
        wanted = [repeats.get(self.goal.name, self.goal).name, *usual]
        if not self.safety:
            wanted += [name for name, one in self.measures.items() if one.better]
        names = [n for n in dict.fromkeys(wanted) if n in self.measures and n not in repeats]
        return [self.measures[name] for name in names[: _MOST_MAIN if self.safety else 3]]

    @cached_property
    def _counterparts(self) -> dict[str, dict[str, str]]:
        """By each other model's id, its names for the measures that are to be tried there."""
        first, own = self.models[0], widest(self.scenarios)
        wanted = [one.name for one in (*self.main, *self.ranked)]
        wanted += [one.measure.name for one in self.objectives]
        wanted += [self.roles.named(name, one) for one in self.roles.stocks for name in self.safety]
        measures = {name: self.measures[name] for name in wanted if name in self.measures}
        # Only models of a real fishery are rival accounts of the same thing.
        return {
            one.id: counterparts(own, measures, one)
            for one in relatives_of(first)
            if first.about.later_record and {model.id for model in self.models} != {one.id}
        }

    @cached_property
    def other_models(self) -> list[Model]:
        return [one for one in relatives_of(self.models[0]) if self._counterparts.get(one.id)]

    @cached_property
    def compared(self) -> list[Measure]:
        """The main figures that another model has too. Among several stocks, each one's own."""
        names = []
        for one in self.main:
            each = [self.roles.named(one.name, stock) for stock in self.roles.stocks]
            names += [one.name, *each]
        shared = {name for its in self._counterparts.values() for name in its}
        return [self.measures[name] for name in dict.fromkeys(names) if name in shared]

    @cached_property
    def misses(self) -> list[Miss]:
        return track_record.misses(self.scenarios)

    @cached_property
    def measures_by_term(self) -> dict[str, dict[str, Measure]]:
        """The same measures, but a label may give the term's last year."""
        return {name: shared_in(self.scenarios, term) for name, term in self.terms.items()}

    def standing_in(self, name: str, term: Term) -> Standing:
        if (name, term) not in self._by_term:
            each = [one.by_term[term.name][name] for one in self.scored]
            self._by_term[name, term] = Standing(self.measures_by_term[term.name][name], each)
        return self._by_term[name, term]

    def recounts_of(self, measure: Measure) -> list[Recount]:
        return [one for one in self.recounts if measure.name in one.standings]

    def planned(self) -> Planned["Study"]:
        runs = len(self.trials) * self.futures * (1 + len(self.other_models))
        runs += assumptions.runs_needed(self.trials)

        def do(progress: Progress) -> "Study":
            self._run(Tally(runs, progress))
            return self

        return Planned(runs, max(trials.steps_a_run for trials in self.trials), do)

    def _run(self, tally: Tally) -> None:
        self.scored = [
            try_out(letter, trials, self.terms, tally, keep=self.term.name)
            for letter, trials in zip(self.letters, self.trials, strict=True)
        ]
        self.standings = {
            name: Standing(measure, [one.each[name] for one in self.scored])
            for name, measure in self.measures.items()
        }
        self.judged = judge(self.objectives, self.scored, self.term)
        self.recounts = [
            recount(self.trials, one, self._counterparts[one.id], self.objectives, self.term, tally)
            for one in self.other_models
        ]
        watched = assumptions.to_watch(self.ranked, self.term, self.objectives)
        self.sensitivity = assumptions.tested(self.trials, self.scored, watched, tally)


def incomes_among(measures: Mapping[str, Measure]) -> tuple[str, ...]:
    """Those to judge a boat by. Before costs, a cheaper way of fishing would look like a loss."""
    if "vessel_profit" in measures:
        return ("vessel_profit",)
    return ("vessel_income", "worst_vessel_income")


def _goal(measures: Mapping[str, Measure], *wanted: str) -> Measure:
    goal = counterweight(measures, "", *wanted, "mean_catch")
    if goal is None:
        raise InputError(
            msg(
                "A briefing ranks options, and this model has no outcome of which more or less is "
                "better; set them side by side on Compare."
            )
        )
    return goal


def _enough_futures(asked: Mapping[str, Any]) -> tuple[dict[str, Any], list[str]]:
    """The options to use, and a sentence for each that is not as asked."""
    options = dict(asked)
    said: list[str] = []
    if options["futures"] > MOST_FUTURES:
        raise InputError(
            msg("A briefing can use {most:,} futures; ask for fewer.", most=MOST_FUTURES)
        )
    if options["futures"] < FEWEST_FUTURES:
        options["futures"] = FEWEST_FUTURES
        said.append(
            msg(
                "A briefing uses {fewest} futures at least, to tell a gap from luck.",
                fewest=FEWEST_FUTURES,
            )
        )
    if options["uncertainty"] == "none":
        options["uncertainty"] = "all"
        said.append(msg("A briefing weighs risks, so its futures differ in luck and assumptions."))
    return options, said


def options_in(draft: Draft) -> list[Scenario]:
    """A lone scenario is set against its baseline."""
    first, *others = draft.compared.scenarios
    return [first, *others] if others or not changes_of(first) else [first.baseline(), first]
