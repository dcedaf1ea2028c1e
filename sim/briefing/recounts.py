"""A briefing's options, run again on another model of the same fishery."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from sim.analysis.like_for_like import like_for_like
from sim.analysis.measure import Measure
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
    # For each option, the changes that this model could not take.
    dropped: Sequence[Sequence[Setting]]
    # Whether its status quo leaps away from the real catch.
    leaps: bool

    def ran(self, option: int) -> bool:
        """Whether it tried that very option. If not, its figures are not that option's."""
        return not self.dropped[option]

    @property
    def left_behind(self) -> list[str]:
        return list(dict.fromkeys(one.label for its in self.dropped for one in its))

    @property
    def lacks_a_lever(self) -> bool:
        return any(one.lever for its in self.dropped for one in its)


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
    every: Sequence[Trials], model: Model, names: Mapping[str, str], term: Term, tally: Tally
) -> Recount:
    """`names` are from `counterparts`."""
    each, dropped, leaps = [], [], False
    for trials in every:
        own = trials.scenario
        twin = own if own.model.id == model.id else own.carried_to(model.id)
        # Its own run may be shorter.
        twin = twin.changed({"end_year": own.value("end_year")})
        rival = like_for_like([trials, replace(trials, scenario=twin)])[1]
        there = measures_of(rival.scenario)
        measures = [replace(there[theirs], name=ours) for ours, theirs in names.items()]
        each.append(rival.each({}, measures, term, tally))
        leaps = leaps or bool(timing.leap(twin))
        dropped.append(
            [
                own.model.settings[name]
                for name, value in own.policy.items()
                if name not in twin.model.settings or twin.value(name) != value
            ]
        )
    standings = {m.name: Standing(m, [one[m.name][0] for one in each]) for m in measures}
    return Recount(model, standings, dropped, leaps)
