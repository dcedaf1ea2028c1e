"""Who fishes the commons in which years, and how large its grounds then are."""

import json
import random
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from sim.text.messages import msg, sentences
from sim.workshop.commons import strategies
from sim.workshop.commons.decision import Decision
from sim.workshop.commons.sea import Sea, Terms
from sim.workshop.commons.setup import Setup
from sim.workshop.commons.yardsticks import Presence
from sim.workshop.names import distinct
from sim.workshop.room import Activity

FEWEST = 4


@dataclass(frozen=True)
class Company:
    # None for the computer's.
    team: str | None
    # The rounds in which it trades.
    rounds: range


class Companies:
    """Each company has its own share of the grounds, which it brings and takes away with it.

    Under rules 1 the grounds kept their first size, latecomers took the computer's seats, and the
    computer ran the company of a team that left.
    """

    def __init__(self, activity: Activity, names: Mapping[str, str]) -> None:
        self._activity, self._is_old = activity, activity.rules == 1
        self._names = dict(names)
        self.setup = Setup(**activity.setup, is_old=activity.rules < 3)
        self.all = _in_fixed_seats(activity) if self._is_old else _as_they_came(activity, names)
        self.teams = [company.team for company in self.all]
        computers = [place for place, team in enumerate(self.teams) if team not in names]
        self.labels = distinct(
            names.get(team or "")
            or msg(
                "Computer {number}", number=1 + (place if self._is_old else computers.index(place))
            )
            for place, team in enumerate(self.teams)
        )
        trading = tuple(tuple(n in one.rounds for one in self.all) for n in range(activity.length))
        seats = tuple(activity.seats if self._is_old else sum(row) for row in trading)
        self.presence = Presence(seats, trading)
        self.is_even = all(map(all, trading))

    def seats(self, round_: int) -> int:
        return self.presence.seats[min(round_, self._activity.length - 1)]

    def regulation(self, round_: int) -> tuple[str, int]:
        return self.resized(self._activity.regulations[round_], round_)

    def resized(self, regulation: list[Any], round_: int) -> tuple[str, int]:
        """A quota grows and shrinks with the grounds."""
        kind, level, *set_for = regulation
        if set_for and kind in ("quota", "shares"):
            level = round(level * self.seats(round_) / set_for[0])
        return kind, level

    def terms(self, round_: int) -> Terms:
        trading = np.array(self.presence.trading[round_], float)
        return Terms(self.seats(round_), trading, *self.regulation(round_))

    @cached_property
    def sea(self) -> Sea:
        """After the closed rounds, and with the open one begun. It is shared, so only read it."""
        closed = replace(self._activity, rounds=[*self._activity.closed, {}])
        return _replayed(json.dumps([vars(closed), self._names]))

    def replay(self) -> Sea:
        played = Sea(self.setup, self.terms(0))
        for round_, stored in enumerate(self._activity.closed):
            decisions = [
                Decision.read(stored[team]) if team in stored else self._computers(played, place)
                for place, team in enumerate(self.teams)
            ]
            draw = [self.chance(place, round_).random() for place in range(len(self.all))]
            played.fish(decisions, np.array(draw))
            if played.years_left:
                played.begin(self.terms(round_ + 1))
        return played

    def _computers(self, sea: Sea, place: int) -> Decision:
        if not sea.terms.trading[place]:
            return Decision()
        plan = strategies.self_interest(sea, place, len(self.all) * self._is_old)
        if self.setup.is_old:
            return plan
        return strategies.trading(sea, place, plan, self.chance(place, len(sea.years)).random())

    def chance(self, place: int, round_: int) -> random.Random:
        """A company's own luck in a year. Whoever joins later, it stays the same."""
        who = self.teams[place] or f"computer {self.teams[:place].count(None)}"
        return random.Random(f"{self._activity.seed} {round_} {who}")

    def note_on(self, place: int) -> str:
        """Why a company's results cannot be set beside the others', if they cannot."""
        company, activity = self.all[place], self._activity
        first = activity.joined.get(company.team or "", company.rounds.start)
        last = activity.left.get(company.team or "", activity.length)
        notes = []
        if first > company.rounds.start:
            notes.append(msg("The computer ran it before year {year}.", year=first + 1))
        elif first:
            notes.append(msg("Joined in year {year}.", year=first + 1))
        if last < company.rounds.stop:
            notes.append(msg("The computer ran it from year {year}.", year=last + 1))
        elif last < activity.length:
            notes.append(msg("Left after year {year}.", year=last))
        return sentences(*notes)


# Every phone's poll needs it, and twenty years of sixty companies take 30 ms.
@lru_cache(maxsize=16)
def _replayed(state: str) -> Sea:
    activity, names = json.loads(state)
    return Companies(Activity(**activity), names).replay()


def _as_they_came(activity: Activity, names: Mapping[str, str]) -> list[Company]:
    companies = [
        Company(team, range(activity.joined[team], activity.left.get(team, activity.length)))
        for team in names
    ]
    for round_ in range(activity.length):
        short = FEWEST - sum(round_ in company.rounds for company in companies)
        companies += [Company(None, range(round_, activity.length))] * short
    return companies


def _in_fixed_seats(activity: Activity) -> list[Company]:
    teams = [
        Company(team, range(0 if place < activity.seats else since, activity.length))
        for place, (team, since) in enumerate(activity.joined.items())
    ]
    return teams + [Company(None, range(activity.length))] * (activity.seats - len(teams))
