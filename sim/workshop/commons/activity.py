"""The commons as a room plays it."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any

from sim.briefing.draft import Draft
from sim.report.parts import Paragraph, Report, Table
from sim.scenarios.scenario import Scenario
from sim.text.errors import InputError
from sim.text.messages import msg, sentences
from sim.workshop import reasons
from sim.workshop.commons import (
    briefing,
    choosing,
    fields,
    pictures,
    slides,
    statement,
    strategies,
    vote,
    words,
)
from sim.workshop.commons.companies import Companies
from sim.workshop.commons.debrief import Debrief
from sim.workshop.commons.decision import Decision
from sim.workshop.commons.form import Form
from sim.workshop.commons.preview import preview
from sim.workshop.commons.records import Records
from sim.workshop.commons.sea import Sea
from sim.workshop.commons.setup import Setup
from sim.workshop.rules import Field, Rules
from sim.workshop.slides import Slide


class Commons(Rules):
    title = msg("Commons")
    length = Setup.years
    about = msg(
        "The teams are fishing companies on one shared stock. They buy, lay up and send out boats."
    )
    if_silent = msg(
        "A team that has sent nothing keeps its boats fishing, and buys and sells nothing."
    )

    @classmethod
    def setup_form(cls, scenario: Scenario | None) -> list[Field]:
        return choosing.setup_form()

    @classmethod
    def checked_setup(cls, scenario: Scenario | None, given: Mapping[str, Any]) -> dict[str, Any]:
        return choosing.checked_setup(given)

    @classmethod
    def length_of(cls, setup: Mapping[str, Any]) -> int:
        return int(setup.get("years", cls.length))

    @cached_property
    def companies(self) -> Companies:
        return Companies(self.activity, self.everyone)

    @cached_property
    def regulator(self) -> vote.Regulator:
        return vote.Regulator(self.activity, self.companies)

    @property
    def sea(self) -> Sea:
        return self.companies.sea

    def heading(self) -> str:
        if self.activity.is_over:
            return msg("The debrief")
        figures = {"year": self.activity.round + 1, "years": self.activity.length}
        if self.regulator.open:
            return msg("Year {year} of {years}: the vote", **figures)
        return msg("Year {year} of {years}", **figures)

    def brief(self) -> str:
        return words.brief(self.companies.setup)

    def controls(self) -> list[dict[str, Any]]:
        return self.regulator.controls()

    def command(self, name: str, given: Mapping[str, Any]) -> None:
        if name not in ("rule", "vote", vote.CLOSE):
            super().command(name, given)
        self.regulator.command(name, given)
        self._forget()

    def regulate(self, kind: str, typed: object) -> None:
        self.regulator.regulate(kind, typed)
        self._forget()

    def _forget(self) -> None:
        """What was played out under the rule before."""
        del self.companies, self.regulator

    @property
    def regulation(self) -> tuple[str, int]:
        return self.companies.regulation(self.activity.round)

    @property
    def usual_levels(self) -> dict[str, float]:
        return self.regulator.usual_levels

    def interlude(self) -> str | None:
        return vote.CLOSE if self.regulator.open else None

    def has_decided(self, team: str) -> bool:
        entry = self.activity.rounds[-1].get(team)
        return bool(vote.ballot_in(entry) if self.regulator.open else vote.decision_in(entry))

    def _place(self, team: str) -> int:
        return self.companies.teams.index(team)

    def _form(self, team: str) -> Form:
        return Form(self.sea, self._place(team))

    def form(self, team: str) -> list[Field]:
        entry = self.activity.rounds[-1].get(team)
        if self.regulator.open:
            return self.regulator.ballot(vote.ballot_in(entry))
        sent = vote.decision_in(entry)
        return [
            fields.note("outlook", self._outlook()),
            *self._form(team).fields(Decision.read(sent or self.standing(team))),
            *reasons.fields(self.activity, sent),
        ]

    def _outlook(self) -> str:
        """What a team has to know in order to decide."""
        sea, setup = self.sea, self.companies.setup
        seen = self._last_year() if sea.years else words.opening(self.companies)
        own = msg("Yours is {tonnes} t.", tonnes=words.tonnes(sea.terms.share))
        is_quiet = sea.terms.rule == "none" and not self.regulator.this_year
        return sentences(
            seen,
            "" if is_quiet else self.regulator.in_force(),
            own if sea.terms.rule == "shares" and setup.is_old else "",
        )

    def _last_year(self) -> str:
        return sentences(words.last_year(self.sea), words.capped(self.sea.years[-1:]))

    def check(self, team: str, given: Mapping[str, Any]) -> Any:
        entry, is_open = self.activity.rounds[-1].get(team), self.regulator.open
        if "vote" in given and (is_open or not given.keys() & {"buy", "send"}):
            ballot = self.regulator.checked_ballot(given["vote"])
            return {"vote": ballot, "decision": vote.decision_in(entry)}
        # A decision that was on its way when the vote was called still counts.
        decision, cast = self._form(team).read(given).stored(), vote.ballot_in(entry)
        decision += reasons.checked(self.activity, given)
        return {"vote": cast, "decision": decision} if cast and is_open else decision

    def preview(self, team: str, given: Mapping[str, Any]) -> Report:
        if self.regulator.open:
            return []
        try:
            return preview(self.sea, self._place(team), self._form(team).read(given))
        except InputError as error:
            return [Paragraph(str(error), "warning")]

    def computer_decision(self, team: str) -> Mapping[str, Any]:
        place = self._place(team)
        if held := self.regulator.open:
            return {"vote": strategies.preferred(self.sea, place, [*self.regulator.options(held)])}
        chance = self.companies.chance(place, self.activity.round)
        return self._form(team).as_given(strategies.rehearsed(self.sea, place, chance))

    def standing(self, team: str) -> Any:
        last = self.latest(team)
        return self._form(team).standing(Decision.read(last) if last else None).stored()

    def closing(self) -> dict[str, Any]:
        standing = {team: self.standing(team) for team in self.names}
        return standing | vote.decisions_in(self.activity.rounds[-1])

    def slides(self) -> list[Slide]:
        if self.activity.is_over:
            return slides.debrief(self.companies)
        return slides.during_play(self.companies, self.regulator)

    def report(self, team: str | None) -> Report:
        if team and team in self.companies.teams:
            return self._own_report(self._place(team))
        sea, companies = self.sea, self.companies
        if not sea.years:
            return [
                Paragraph(words.opening(companies)),
                Paragraph(self.regulator.in_force(), "warning"),
            ]
        results: Report = [
            pictures.leaderboard(companies),
            pictures.catch_chart(sea),
            pictures.boats_chart(sea),
        ]
        if self.activity.is_over:
            return [*Debrief(companies).report(), *results]
        said = Paragraph(sentences(self._last_year(), words.trades(sea)))
        return [said, *self._resizing(), Paragraph(self.regulator.in_force(), "warning"), *results]

    def _own_report(self, place: int) -> Report:
        sea, companies = self.sea, self.companies
        if not sea.years:
            return [Paragraph(self.brief())]
        board, own = pictures.short_leaderboard(companies), list[Paragraph | Table]()
        if sea.years[-1].terms.trading[place]:
            own = [Paragraph(statement.news(sea, place)), statement.statement(sea, place)]
        if not self.activity.is_over:
            return [*self._resizing(), *own, pictures.catch_chart(sea), board]
        told = Debrief(companies)
        outcome = [Paragraph(told.own(place)), Paragraph(told.outcome())]
        return [*outcome, told.stock_chart(with_cooperation=True), *own, board]

    def _resizing(self) -> list[Paragraph]:
        said = words.resizing(self.companies, self.activity.round)
        return [Paragraph(said, "warning")] if said else []

    def for_briefing(self) -> Draft:
        return briefing.draft(self, self.companies, self.regulator)

    def source_of(self, team: str, round_: int) -> str:
        senders = self.activity.senders[round_]
        if senders is None or team in senders:
            return super().source_of(team, round_)
        if self.companies.setup.is_full:
            return msg(
                "Nothing sent: it kept fishing, with any new boats, and repaid what it could"
            )
        return msg("Nothing sent: it kept fishing, and bought no boats")

    def records(self) -> list[Table]:
        return [
            *Records(self.activity, self.companies).tables(self.source_of),
            *reasons.records(self),
        ]
