"""What a council asks of its teams, and where its results come from."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any

from sim.briefing.draft import Draft
from sim.play import desk
from sim.play.course import Course
from sim.play.game import Decisions, Game
from sim.play.setups import Setup, setup_for
from sim.report.parts import Paragraph, Report, Table
from sim.scenarios.links import from_link
from sim.scenarios.scenario import Scenario
from sim.spec.game import ROUNDS
from sim.text.errors import InputError
from sim.text.messages import listed, msg, plural, sentences
from sim.workshop import reasons
from sim.workshop.council import (
    briefing,
    computer,
    debrief_slides,
    pictures,
    records,
    reports,
    slides,
)
from sim.workshop.council.contest import Contest
from sim.workshop.rules import Field, Rules, slider
from sim.workshop.slides import Slide

_LENGTHS = (ROUNDS, ROUNDS // 2)


class Council(Rules):
    title = msg("Council")
    length = ROUNDS
    about = msg(
        "Every team manages its own copy of a fishery on the same luck, seeing only what a "
        "manager would."
    )

    @classmethod
    def setup_form(cls, scenario: Scenario | None) -> list[Field]:
        assert scenario

        def option(rounds: int) -> list[str]:
            words = plural(
                "{rounds} rounds of {count} year", "{rounds} rounds of {count} years",
                setup_for(scenario, rounds=rounds).years_a_round, rounds=rounds,
            )  # fmt: skip
            return [str(rounds), words]

        return [
            {
                "kind": "select", "name": "rounds", "label": msg("Length"), "value": str(ROUNDS),
                "options": [*map(option, _LENGTHS)],
            }
        ]  # fmt: skip

    @classmethod
    def checked_setup(cls, scenario: Scenario | None, given: Mapping[str, Any]) -> dict[str, Any]:
        offered = [*map(str, _LENGTHS)]
        if (rounds := str(given.get("rounds", ROUNDS))) not in offered:
            raise InputError(msg("Choose {lengths} rounds.", lengths=listed(offered)))
        return {} if int(rounds) == ROUNDS else {"rounds": int(rounds)}

    @classmethod
    def length_of(cls, setup: Mapping[str, Any]) -> int:
        return int(setup.get("rounds", ROUNDS))

    @cached_property
    def setup(self) -> Setup:
        # A room of earlier rules keeps the game that it was played under.
        format_ = 1 if self.activity.rules < 3 else 2
        return setup_for(from_link(self.activity.link), format_, self.activity.length)

    def heading(self) -> str:
        if self.activity.is_over:
            return msg("The debrief")
        now = self.activity.round
        return msg(
            "Round {round} of {rounds}: {years}",
            round=now + 1,
            rounds=self.setup.rounds,
            years=self.setup.years_of(now),
        )

    def brief(self) -> str:
        setup = self.setup
        opening = msg("{title}. {text}", title=setup.title, text=setup.brief)
        return sentences(opening, desk.goal(setup))

    def form(self, team: str) -> list[dict[str, Any]]:
        sent = self.activity.rounds[-1].get(team)
        value, survey, *_ = sent or self.standing(team)
        offer = {
            "kind": "switch",
            "name": "survey",
            "label": msg("Pay for a better survey"),
            "help": desk.survey_offer(self.setup),
            "value": survey,
        }
        return [
            slider("value", self.setup.lever, value),
            *[offer] * (self.activity.round < self.setup.rounds - 1),
            *reasons.fields(self.activity, sent),
        ]

    def check(self, team: str, given: Mapping[str, Any]) -> Any:
        survey = given.get("survey") is True and self.activity.round < self.setup.rounds - 1
        return [
            self.setup.lever.check(given.get("value")),
            survey,
            *reasons.checked(self.activity, given),
        ]

    def standing(self, team: str) -> Any:
        return [(self.latest(team) or [self.setup.lever.default])[0], False]

    def _decisions(self, team: str) -> Decisions:
        """A latecomer's earlier rounds were played at the opening value."""
        usual = (self.setup.lever.default, False)
        return tuple(
            (one[0], one[1]) for one in (closed.get(team, usual) for closed in self.activity.closed)
        )

    def game(self, team: str) -> Game:
        setup = self.setup
        decisions = self._decisions(team)
        return Game(
            Scenario(setup.model),
            self.activity.seed,
            decisions,
            format=setup.format,
            rounds=setup.rounds,
        )

    def _contest_of(self, names: Mapping[str, str]) -> Contest:
        decisions = tuple(map(self._decisions, names))
        joined = [self.activity.joined[team] for team in names]
        missed = [self._missed(team) for team in names]
        seed = self.activity.seed
        return Contest(self.setup, seed, list(names.values()), decisions, joined, missed)

    def _missed(self, team: str) -> list[int]:
        activity = self.activity
        return [
            round_
            for round_, senders in enumerate(activity.senders[: activity.round])
            if round_ >= activity.joined[team] and senders is not None and team not in senders
        ]

    @cached_property
    def contest(self) -> Contest:
        return self._contest_of(self.names)

    @property
    def course(self) -> Course:
        """One run for each team."""
        return self.contest.course

    def computer_decision(self, team: str) -> Mapping[str, Any]:
        own = self.course.of(list(self.names).index(team))
        return computer.decision(own, list(self.everyone).index(team))

    def report(self, team: str | None) -> Report:
        if team in self.names:
            run = list(self.names).index(team)
            if self.activity.is_over:
                return reports.afterwards(self.contest, run, self.game(team))
            return reports.while_playing(self.contest, run)
        if not (self.activity.round and self.names):
            return [Paragraph(msg("The leaderboard appears after the first round."))]
        return reports.for_the_room(self.contest)

    def slides(self) -> list[Slide]:
        if not self.activity.round:
            # Nothing has been decided, so any team's game will do.
            return slides.opening(self.game("").course())
        if not self.names:
            return [Slide("empty", self.title, msg("No team is playing."))]
        if self.activity.is_over:
            return debrief_slides.debrief(self.contest)
        return slides.while_playing(self.contest)

    def for_briefing(self) -> Draft:
        if not self.names:
            raise InputError(msg("No team played, so there is nothing to brief on."))
        return briefing.draft(self, self.contest, self._contest_of(self.everyone))

    def records(self) -> list[Table]:
        if not (self.activity.round and self.everyone):
            return []
        board = [pictures.leaderboard(self.contest)] if self.names else []
        everyone = self._contest_of(self.everyone)
        truth = [records.true_stock(self, everyone)] if self.activity.is_over else []
        return [*board, records.decisions(self, everyone), *truth, *reasons.records(self)]
