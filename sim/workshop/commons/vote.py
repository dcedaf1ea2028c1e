"""The rule in force: the facilitator brings one in, or the room votes on it.

While a vote is open, a team's entry in the round holds its ballot beside any decision that it has
sent, so both stay secret. The count then moves to `Activity.orders`.
"""

from collections import Counter
from collections.abc import Mapping
from typing import Any

from sim.report.parts import Column, Figure, HorizontalBars, Table
from sim.text.errors import InputError
from sim.text.messages import listed, msg, plural, sentences
from sim.workshop.commons import fields
from sim.workshop.commons.companies import Companies
from sim.workshop.commons.sea import REGULATIONS
from sim.workshop.commons.setup import GROWTH_RATE
from sim.workshop.commons.words import rule_in, rule_in_words
from sim.workshop.room import Activity
from sim.workshop.rules import Field

CLOSE = "close vote"
_MOST_VOTES, _HIGHEST_LEVEL, _USUAL_BOATS = 40, 1e6, 8
_RULE, _BALLOT = msg("Rule for this year on"), msg("Which rule should hold?")
_LEVELS = {
    "quota": msg("The total quota"),
    "entry": msg("Boats each under limited entry"),
    "shares": msg("The individual quotas, in all"),
}


def decision_in(entry: Any) -> Any:
    return entry["decision"] if isinstance(entry, dict) else entry


def ballot_in(entry: Any) -> str | None:
    return str(entry["vote"]) if isinstance(entry, dict) else None


class Regulator:
    def __init__(self, activity: Activity, companies: Companies) -> None:
        self._activity, self._companies = activity, companies
        self._seats = companies.seats(activity.round)

    @property
    def votes(self) -> list[dict[str, Any]]:
        """Each has its `round` and `options`, and once it is closed its `ballots`."""
        return list(self._activity.orders.get("votes", []))

    @property
    def this_year(self) -> dict[str, Any] | None:
        return next((one for one in self.votes[::-1] if one["round"] == self._activity.round), None)

    @property
    def open(self) -> dict[str, Any] | None:
        return self.this_year if self.this_year and "ballots" not in self.this_year else None

    @property
    def usual_levels(self) -> dict[str, float]:
        capacity = sum(ground.capacity for ground in self._companies.setup.grounds)
        quota = round(0.9 * GROWTH_RATE * capacity / 4) * self._seats
        return {"none": 0, "quota": quota, "entry": _USUAL_BOATS, "shares": quota}

    def options(self, vote: dict[str, Any]) -> dict[str, str]:
        """Each rule on the ballot, in words."""
        seats, is_old = self._companies.seats(vote["round"]), self._companies.setup.is_old
        rules = (self._companies.resized(one, vote["round"]) for one in vote["options"])
        return {kind: rule_in_words(kind, level, seats, is_old=is_old) for kind, level in rules}

    def in_force(self) -> str:
        """The rule, after the result of any vote this year."""
        held, rule = self.this_year, rule_in(self._companies, self._activity.round)
        if not held or self.open:
            return rule
        since = msg("The facilitator has changed it since.") if self.is_overruled(held) else ""
        return sentences(result(held), since, rule)

    def is_overruled(self, vote: dict[str, Any]) -> bool:
        """Whether its year has another rule than the one that won."""
        chosen = _winner(vote)
        return bool(chosen and chosen[:2] != self._activity.regulations[vote["round"]][:2])

    def ballot(self, chosen: str | None) -> list[Field]:
        assert self.open
        ballot = fields.choice("vote", _BALLOT, chosen or "", self.options(self.open))
        # The phone keeps it apart from the decision that it was drafting.
        return [ballot | {"draft": str(len(self.votes))}]

    def checked_ballot(self, given: object) -> str:
        if not self.open:
            raise InputError(msg("The vote has closed, so this was not counted."))
        if not (isinstance(given, str) and given in self.options(self.open)):
            raise InputError(msg("Choose one of the rules, then send your vote."))
        return given

    def controls(self) -> list[dict[str, Any]]:
        if self._activity.is_over:
            return []
        if self.open:
            return [{"name": CLOSE, "label": msg("Close the vote"), "fields": [], "open": True}]
        now, level = self._companies.regulation(self._activity.round)
        levels = self.usual_levels | {now: level}
        sliders = {kind: self._level_field(kind, levels[kind]) for kind in _LEVELS}
        rule = [fields.choice("rule", _RULE, now, REGULATIONS, "select")]
        rule += [one for kind in sliders for one in fields.when("rule", kind, sliders[kind])]
        tied = _leaders(self.this_year) if self.this_year else []
        offered = tied if len(tied) > 1 else [*REGULATIONS]
        ballot = [fields.choice("rules", msg("On the ballot"), offered, REGULATIONS, "several")]
        ballot += fields.folded(msg("Their levels"), sliders.values())
        return [
            {
                "name": "rule",
                "title": msg("Set the rule"),
                "label": msg("Bring in this rule"),
                "fields": rule,
            },
            {
                "name": "vote",
                "title": msg("Let the room vote"),
                "label": msg("Call the vote"),
                "fields": ballot,
            },
        ]

    def _level_field(self, kind: str, level: float) -> Field:
        if kind == "entry":
            return fields.slider(kind, _LEVELS[kind], level, (0, 20, 1), msg("boats"))
        return fields.slider(kind, _LEVELS[kind], level, (0, 500 * self._seats, 25), msg("t"))

    def command(self, name: str, given: Mapping[str, Any]) -> None:
        if name == "rule":
            kind = fields.one_of(_RULE, given.get("rule"), REGULATIONS)
            self.regulate(kind, given.get(kind, self.usual_levels[kind]))
        elif name == "vote":
            self._call(given)
        elif self.open:  # A second click finds it closed.
            self._close()

    def regulate(self, kind: str, level: object) -> None:
        if kind not in REGULATIONS or self._activity.is_over:
            raise InputError(
                msg("While the game is on, choose {rules}.", rules=listed(REGULATIONS))
            )
        self._activity.regulations[-1] = self._checked(kind, level)

    def _checked(self, kind: str, level: object) -> list[Any]:
        checked = (
            0 if kind == "none" else fields.number("level", _LEVELS[kind], level, 0, _HIGHEST_LEVEL)
        )
        return [kind, checked, self._seats]

    def _call(self, given: Mapping[str, Any]) -> None:
        if self.open:
            return
        if self._activity.is_over or len(self.votes) >= _MOST_VOTES:
            raise InputError(msg("No more votes can be held in this game."))
        chosen = given.get("rules", [*REGULATIONS])
        kinds = [kind for kind in REGULATIONS if isinstance(chosen, list) and kind in chosen]
        if len(kinds) < 2:
            raise InputError(msg("Put at least two rules on the ballot."))
        options = [self._checked(kind, given.get(kind, self.usual_levels[kind])) for kind in kinds]
        self._activity.orders["votes"] = [
            *self.votes,
            {"round": self._activity.round, "options": options},
        ]

    def _close(self) -> None:
        vote, entries = self.open, self._activity.rounds[-1]
        assert vote
        kinds = self.options(vote)
        vote["ballots"] = {
            team: kind for team in entries if (kind := ballot_in(entries[team])) in kinds
        }
        self._activity.rounds[-1] = decisions_in(entries)
        if chosen := _winner(vote):
            self._activity.regulations[-1] = chosen


def decisions_in(entries: Mapping[str, Any]) -> dict[str, Any]:
    return {team: decision_in(one) for team, one in entries.items() if decision_in(one)}


def _leaders(vote: dict[str, Any]) -> list[str]:
    cast = Counter(vote.get("ballots", {}).values())
    return [kind for kind in REGULATIONS if cast and cast[kind] == max(cast.values())]


def _winner(vote: dict[str, Any]) -> list[Any] | None:
    return next((one for one in vote["options"] if [one[0]] == _leaders(vote)), None)


def result(vote: dict[str, Any]) -> str:
    ballots, first = [*vote["ballots"].values()], _leaders(vote)
    if not first:
        return msg("Nobody voted, so the vote changed nothing.")
    if len(first) > 1:
        return plural(
            "The vote was a tie, at {count} vote each, so it changed nothing.",
            "The vote was a tie, at {count} votes each, so it changed nothing.",
            ballots.count(first[0]),
        )
    return plural(
        "The room chose “{rule}”, with the only vote.",
        "The room chose “{rule}”, with {votes} of {count} votes.",
        len(ballots), rule=REGULATIONS[first[0]], votes=ballots.count(first[0]),
    )  # fmt: skip


def counts(vote: dict[str, Any]) -> dict[str, int]:
    """For each kind of rule on the ballot."""
    ballots = [*vote["ballots"].values()]
    return {kind: ballots.count(kind) for kind, *_ in vote["options"]}


def count_chart(vote: dict[str, Any]) -> Figure:
    counted = counts(vote)
    bars = HorizontalBars("", [REGULATIONS[kind] for kind in counted], [*counted.values()])
    # With room for five, the axis never counts in halves.
    most = max(5, *counted.values())
    return Figure("votes", msg("The vote"), msg("votes"), "", [bars], x_range=(0, most))


def options_table(options: dict[str, str]) -> Table:
    rows = [[REGULATIONS[kind], words] for kind, words in options.items()]
    return Table(
        "ballot", msg("On the ballot"), [Column(msg("Rule")), Column(msg("What it means"))], rows
    )
