"""A wall as its closed rounds leave it: the proposals, their figures and the votes."""

import json
import threading
from collections import Counter
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any

from sim.analysis.compare import traded_against
from sim.analysis.margins import plainly
from sim.analysis.measure import Measure
from sim.analysis.objectives import Objective
from sim.analysis.scorecard import Scorecard
from sim.analysis.terms import Term
from sim.scenarios.links import from_link
from sim.scenarios.scenario import Scenario
from sim.workshop.room import Activity
from sim.workshop.wall import goals, levers, setup
from sim.workshop.wall.scores import figures_in, scored, term_of

# From these rules on, the facilitator chooses the levers, and the years that count are fixed.
CHOSEN_LEVERS = 3
_FEW_FIGURES = 3
# Every screen asks for the wall at once; the first runs it and the others wait for that.
_running = threading.Lock()


@dataclass(frozen=True)
class Proposal:
    team: str
    name: str
    # The policy in words.
    words: str
    reason: str
    card: Scorecard

    @cached_property
    def figures(self) -> Mapping[str, float]:
        return figures_in(self.card)


# These three are asked for at every poll of every phone.
_start = lru_cache(maxsize=32)(from_link)


@lru_cache(maxsize=512)
def _policy(link: str, moved: str) -> Scenario:
    return _start(link).changed(json.loads(moved))


@lru_cache(maxsize=512)
def _tried(link: str, moved: str, term: Term, parts: tuple[str, ...]) -> tuple[str, Scorecard]:
    policy = _policy(link, moved)
    return levers.in_words(_start(link), policy), scored(policy, term, parts)


@dataclass(frozen=True)
class Board:
    activity: Activity
    # The teams that are still in it.
    names: Mapping[str, str]

    @property
    def start(self) -> Scenario:
        return _start(self.activity.link)

    @property
    def levers(self) -> tuple[str, ...]:
        """Those on the phones."""
        return tuple(self.activity.setup.get("levers") or levers.usual(self.activity.link))

    @cached_property
    def goals(self) -> tuple[Objective, ...]:
        return setup.goals_in(self.start, self.activity.setup)

    @property
    def objectives_typed(self) -> str:
        """The goals, as a comparison's option holds them."""
        return "; ".join(goal.typed for goal in self.goals)

    @property
    def parts(self) -> tuple[str, ...]:
        """The shorter terms that goals are set for."""
        return tuple(sorted({goal.term for goal in self.goals} - {"whole"}))

    def goals_on(self, measure: Measure) -> list[Objective]:
        """Those that are about its figure for all the years."""
        return [goal for goal in self.goals if goals.key(goal) == measure.name]

    def policy_of(self, entry: Mapping[str, Any]) -> Scenario:
        return _policy(self.activity.link, json.dumps(entry["levers"]))

    def term_for(self, *policies: Scenario) -> Term:
        """Under older rules a proposal could name its own first year."""
        is_fixed = self.activity.rules >= CHOSEN_LEVERS or not policies
        return term_of(self.start) if is_fixed else term_of(*policies)

    @cached_property
    def term(self) -> Term:
        return self.term_for(*(self.policy_of(self.entries[team]) for team in self.ranked))

    @cached_property
    def entries(self) -> dict[str, Any]:
        proposed = self.activity.closed[0] if self.activity.closed else {}
        return {team: proposed[team] for team in self.names if team in proposed}

    @cached_property
    def votes(self) -> Counter[str]:
        cast = self.activity.closed[1] if self.activity.is_over else {}
        return Counter(
            choice for team, choice in cast.items() if team in self.names and choice in self.entries
        )

    @property
    def ranked(self) -> list[str]:
        """The proposers, by votes. Those who tie stay in the order in which they joined."""
        return sorted(self.entries, key=lambda team: -self.votes[team])

    @cached_property
    def proposals(self) -> list[Proposal]:
        """By votes."""
        with _running:
            return [self._proposal(t, self.names[t], self.entries[t]) for t in self.ranked]

    @cached_property
    def unchanged(self) -> Proposal:
        return self._proposal("", levers.name_of_start(self.start), {"levers": {}, "reason": ""})

    def _proposal(self, team: str, name: str, entry: Mapping[str, Any]) -> Proposal:
        moved = json.dumps(entry["levers"])
        words, card = _tried(self.activity.link, moved, self.term, self.parts)
        return Proposal(team, name, words, entry["reason"], replace(card, name=name))

    def of(self, *teams: str) -> list[Proposal]:
        return [one for team in teams for one in self.proposals if one.team == team]

    @property
    def winners(self) -> list[Proposal]:
        most = max(self.votes.values(), default=0)
        return [one for one in self.proposals if most and self.votes[one.team] == most]

    @property
    def forward(self) -> list[Proposal]:
        """Those that the facilitator has brought forward."""
        return self.of(*self.activity.orders.get("forward", ()))

    def meets_all(self, proposal: Proposal) -> bool:
        return not goals.missed(self.goals, proposal.figures)

    @cached_property
    def axes(self) -> tuple[Measure, Measure]:
        """Along and up the trade-off: measures that have goals, where there are any."""
        every, aim = goals.measures(self.start), goals.aim_of(self.start)
        named = list(dict.fromkeys(g.measure.name for g in self.goals if g.term == "whole"))
        up = aim if aim in named or len(named) < 2 else named[-1]
        # Many proposals share a chance of 0%, while the stock itself sets them apart.
        others = sorted((n for n in named if n != up), key=lambda name: name != "final_status")
        if not others:
            return traded_against(every, up), every[up]
        # But first comes the goal that decides most verdicts.
        along = min(others, key=lambda name: self.missing_only_elsewhere((name, up)))
        return every[along], every[up]

    def missing_only_elsewhere(self, measures: Collection[str]) -> int:
        """How many proposals meet the goals on these measures, and yet miss another."""
        missed = (goals.missed(self.goals, one.figures) for one in self.proposals)
        return sum(bool(own) and all(goals.key(g) not in measures for g in own) for own in missed)

    @cached_property
    def without_goals(self) -> list[Measure]:
        """What else to show of a proposal: its place on the picture, and its risk."""
        risk = goals.measures(self.start).get("collapse")
        named = set(map(goals.key, self.goals))
        wanted = {one.name: one for one in (*self.axes[::-1], risk) if one}
        return [one for name, one in wanted.items() if name not in named]

    def figures_in_words(self, proposal: Proposal, *, few: bool = False) -> list[tuple[str, str]]:
        """Each goal with its verdict, then the other measures. The `few` have no margins."""
        figures = proposal.figures

        def verdict(goal: Objective) -> str:
            if few:
                return goals.verdict(goal, figures)
            return goals.verdict_with_luck(goal, proposal.card)

        judged = [(goals.label(one), verdict(one)) for one in self.goals]
        others = [(one.label, plainly(one, figures[one.name])) for one in self.without_goals]
        return judged + (others[: max(0, _FEW_FIGURES - len(judged))] if few else others)
