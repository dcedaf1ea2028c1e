"""A briefing's options, run again on another model of the same fishery."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from sim.analysis.like_for_like import like_for_like
from sim.analysis.measure import Measure
from sim.analysis.objectives import Objective, Verdict
from sim.analysis.outcomes import measures_of
from sim.analysis.standings import Standing
from sim.analysis.terms import Term
from sim.analysis.trials import Tally, Trials
from sim.engine.settings.kinds import Setting
from sim.scenarios import timing
from sim.scenarios.scenario import Scenario
from sim.spec.model import Model
from sim.spec.roles import RISKS
from sim.text.units import unit_of


@dataclass(frozen=True)
class Recount:
    model: Model
    # Only of the measures that mean the same in both models, by the briefing's names for them.
    standings: dict[str, Standing]
    # Each option's, by the place of each objective that it can judge.
    verdicts: dict[int, list[Verdict]]
    # For each option, the changes that this model could not take, and their values.
    dropped: Sequence[Sequence[tuple[Setting, object]]]
    # Whether its status quo leaps away from the real catch.
    leaps: bool

    def lacks(self, option: int) -> list[Setting]:
        """What it would need to try that option. An assumption of them all is no part of one."""
        return [
            setting
            for setting, value in self.dropped[option]
            if setting.lever or not all((setting, value) in its for its in self.dropped)
        ]

    def ran(self, option: int) -> bool:
        """Whether it tried that very option. If not, its figures are not that option's."""
        return not self.lacks(option)

    @property
    def left_behind(self) -> list[str]:
        return list(dict.fromkeys(one.label for its in self.dropped for one, _ in its))


def counterparts(own: Scenario, measures: Mapping[str, Measure], model: Model) -> dict[str, str]:
    """The other model's name for each measure that means the same there.

    The lowest of three stocks has none in a model of one, but that stock's own measure has.
    """
    cut, other = (one.scenario for one in like_for_like([Trials(own), Trials(Scenario(model))]))
    here, there, roles = measures_of(cut), measures_of(other), own.model.about.roles
    same_dollars = roles.dollars == model.about.roles.dollars
    found = {}
    for name in (one for one in here if one in there and here[one].unit == there[one].unit):
        if unit_of(here[name].unit).is_money and not same_dollars:
            continue
        of_a_stock = [roles.named(name, stock) for stock in roles.stocks if name in RISKS]
        for ours in (name, *of_a_stock):
            if ours in measures and measures[ours].needs == here[name].needs:
                found[ours] = name
    return found


def recount(
    every: Sequence[Trials],
    model: Model,
    names: Mapping[str, str],
    objectives: Sequence[Objective],
    term: Term,
    tally: Tally,
) -> Recount:
    """`names` are from `counterparts`."""
    rivals = [_on(model, trials) for trials in every]
    there = measures_of(rivals[0].scenario)
    measures = {ours: replace(there[theirs], name=ours) for ours, theirs in names.items()}
    judged = {
        place: replace(one, measure=_in_its_term(measures[one.measure.name], one))
        for place, one in enumerate(objectives)
        if one.measure.name in measures
    }
    wanted = [*measures.values(), *(one.measure for one in judged.values())]
    runs = [rival.each({}, wanted, term, tally) for rival in rivals]
    each = {one.name: [its[one.name][0] for its in runs] for one in wanted}
    return Recount(
        model,
        {name: Standing(one, each[name]) for name, one in measures.items()},
        {
            place: [Verdict(one, float(one.measure.combine(v)), v) for v in each[one.measure.name]]
            for place, one in judged.items()
        },
        [_dropped(own.scenario, twin.scenario) for own, twin in zip(every, rivals, strict=True)],
        any(timing.leap(one.uncut or one.scenario) for one in rivals),
    )


def _on(model: Model, trials: Trials) -> Trials:
    own = trials.scenario
    twin = own if own.model.id == model.id else own.carried_to(model.id)
    # Its own run may be shorter.
    twin = twin.changed({"end_year": own.value("end_year")})
    return like_for_like([trials, replace(trials, scenario=twin, uncut=None)])[1]


def _in_its_term(measure: Measure, objective: Objective) -> Measure:
    """So that one run serves every term."""
    return replace(
        measure,
        name=objective.typed,
        of_each=lambda yearly, term: measure.of_each(yearly, objective.years or term),
    )


def _dropped(own: Scenario, twin: Scenario) -> list[tuple[Setting, object]]:
    asked = dict(own.policy)
    if asked and "policy_start" in own.departures:
        asked["policy_start"] = own.value("policy_start")
    return [
        (own.model.settings[name], value)
        for name, value in asked.items()
        if name not in twin.model.settings or twin.value(name) != value
    ]
