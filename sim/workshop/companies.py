"""Who fishes the commons in which years, and how large its grounds then are."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from sim.text.messages import msg, sentences
from sim.workshop.room import Activity, distinct
from sim.workshop.sea import ROUNDS, Presence, Sea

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
        trading = np.array([[n in one.rounds for one in self.all] for n in range(ROUNDS)], float)
        seats = [activity.seats if self._is_old else int(row.sum()) for row in trading]
        self.presence = Presence(seats, trading)

    def seats(self, round_: int) -> int:
        return self.presence.seats[min(round_, ROUNDS - 1)]

    def regulation(self, round_: int) -> tuple[str, int]:
        """A quota grows and shrinks with the grounds."""
        kind, level, *set_for = self._activity.regulations[round_]
        if set_for and kind in ("quota", "shares"):
            level = round(level * self.seats(round_) / set_for[0])
        return kind, level

    @cached_property
    def sea(self) -> Sea:
        """After the closed rounds."""
        played = Sea(self.seats(0), len(self.all))
        for round_, decisions in enumerate(self._activity.closed):
            seats, regulation = self.seats(round_), self.regulation(round_)
            played.resize(seats)
            bought, sent = played.self_interest(regulation, 0 if self._is_old else seats)
            for place, team in enumerate(self.teams):
                if team in decisions:
                    bought[place], sent[place] = decisions[team]
            played.fish(bought, sent, regulation, self.presence.trading[round_])
        return played

    def note_on(self, place: int) -> str:
        """Why a company's results cannot be set beside the others', if they cannot."""
        company, activity = self.all[place], self._activity
        first = activity.joined.get(company.team or "", company.rounds.start)
        last = activity.left.get(company.team or "", ROUNDS)
        notes = []
        if first > company.rounds.start:
            notes.append(msg("The computer ran it before year {year}.", year=first + 1))
        elif first:
            notes.append(msg("Joined in year {year}.", year=first + 1))
        if last < company.rounds.stop:
            notes.append(msg("The computer ran it from year {year}.", year=last + 1))
        elif last < ROUNDS:
            notes.append(msg("Left after year {year}.", year=last))
        return sentences(*notes)


def _as_they_came(activity: Activity, names: Mapping[str, str]) -> list[Company]:
    companies = [
        Company(team, range(activity.joined[team], activity.left.get(team, ROUNDS)))
        for team in names
    ]
    for round_ in range(ROUNDS):
        short = FEWEST - sum(round_ in company.rounds for company in companies)
        companies += [Company(None, range(round_, ROUNDS))] * short
    return companies


def _in_fixed_seats(activity: Activity) -> list[Company]:
    teams = [
        Company(team, range(0 if place < activity.seats else since, ROUNDS))
        for place, (team, since) in enumerate(activity.joined.items())
    ]
    return teams + [Company(None, range(ROUNDS))] * (activity.seats - len(teams))
