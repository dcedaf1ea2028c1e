"""The commons: the teams are fishing companies on one shared stock."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any

import numpy as np

from sim.briefing.draft import Draft
from sim.engine.settings.kinds import Number
from sim.report.parts import Bars, Cell, Column, Figure, Paragraph, Report, Table
from sim.text.errors import InputError
from sim.text.messages import listed, msg, plural, sentences
from sim.text.numbers import amount
from sim.text.units import unit_of
from sim.workshop import sea
from sim.workshop.commons_debrief import Debrief
from sim.workshop.companies import Companies
from sim.workshop.rules import Rules, slider
from sim.workshop.sea import REGULATIONS, ROUNDS, Sea


def _boats(name: str, label: str, most: float, help: str) -> Number:
    return Number(
        name,
        label,
        0,
        unit=msg("boats"),
        slider=(0, most, 1),
        valid=(0, most),
        whole=True,
        help=help,
    )


class Commons(Rules):
    title = msg("Commons")
    length = ROUNDS
    about = msg(
        "The teams are fishing companies on one shared stock. They buy, lay up and send out boats."
    )

    def heading(self) -> str:
        if self.activity.is_over:
            return msg("The debrief")
        return msg("Year {year} of {years}", year=self.activity.round + 1, years=ROUNDS)

    def brief(self) -> str:
        return msg(
            "Make your company as rich as you can in {years} years. A boat costs ${boat:,} and "
            "sells for ${resale:,} at the end. A year at sea costs ${at_sea:,}, and a year laid up "
            "${laid_up:,}. The more that everyone lands, the lower the price.",
            years=ROUNDS, boat=sea.BOAT, resale=sea.RESALE, at_sea=sea.AT_SEA, laid_up=sea.LAID_UP,
        )  # fmt: skip

    @cached_property
    def companies(self) -> Companies:
        return Companies(self.activity, self.everyone)

    @property
    def sea(self) -> Sea:
        return self.companies.sea

    def _owned(self, team: str) -> float:
        return float(self.sea.owned[self.companies.teams.index(team)])

    def regulate(self, kind: str, typed: object) -> None:
        if kind not in REGULATIONS or self.activity.is_over:
            raise InputError(
                msg("While the game is on, choose {rules}.", rules=listed(REGULATIONS))
            )
        unit = msg("boats each") if kind == "entry" else msg("t a year in all")
        level = Number(
            "level",
            REGULATIONS[kind],
            0,
            unit=unit,
            slider=None,
            valid=(0, 1e6),
            whole=True,
            help="",
        )
        checked, seats = 0 if kind == "none" else level.check(typed), self._seats
        self.activity.regulations[-1] = [kind, checked, seats]

    @property
    def _seats(self) -> int:
        return self.companies.seats(self.activity.round)

    @property
    def regulation(self) -> tuple[str, int]:
        return self.companies.regulation(self.activity.round)

    @property
    def usual_levels(self) -> dict[str, float]:
        quota = round(0.9 * sea.GROWTH_RATE * sea.CAPACITY * self._seats / 4, -1)
        return {"none": 0, "quota": quota, "entry": 8, "shares": quota}

    def regulation_in_words(self, round_: int) -> str:
        kind, level = self.companies.regulation(round_)
        return {
            "none": msg("There are no rules."),
            "quota": msg(
                "A total quota of {tonnes:,} t is shared out by who sends most boats.", tonnes=level
            ),
            "entry": msg(
                "Entry is limited: no boats may be bought, and each company may send {boats}.",
                boats=level,
            ),
            "shares": msg(
                "Each company has its own quota, an equal share of {tonnes:,} t.", tonnes=level
            ),
        }[kind]

    def _asked(self, team: str) -> tuple[Number, Number]:
        owned = self._owned(team)
        most = 0 if self.activity.regulations[-1][0] == "entry" else sea.MOST_BOUGHT
        buying = msg("You own {boats:.0f}. New ones can fish at once.", boats=owned)
        return (
            _boats("buy", msg("Boats to buy"), most, buying),
            _boats("send", msg("Boats to send out"), owned + most, self._on_sending(team)),
        )

    def _on_sending(self, team: str) -> str:
        """A rule can come in after a team has sent its decision, so the phone says what counts."""
        kind, level = self.regulation
        if kind != "entry":
            return msg("The rest are laid up.")
        bought, sent = self.activity.rounds[-1].get(team, (0, 0))
        allowed = min(sent, level, self._owned(team))
        if not bought and allowed == sent:
            return msg("The rule allows {boats} at sea. The rest are laid up.", boats=level)
        return msg(
            "You asked to buy {bought} and send out {sent}. Under limited entry you will buy none "
            "and send out {allowed:.0f}.",
            bought=bought, sent=sent, allowed=allowed,
        )  # fmt: skip

    def form(self, team: str) -> list[dict[str, Any]]:
        values = self.activity.rounds[-1].get(team) or self.standing(team)
        return [
            slider(one.name, one, min(value, one.valid[1]))
            for one, value in zip(self._asked(team), values, strict=True)
            if one.valid[1]
        ]

    def check(self, team: str, given: Mapping[str, Any]) -> Any:
        buy, send = (one.check(given.get(one.name, 0)) or 0 for one in self._asked(team))
        owned = self._owned(team) + buy
        if send > owned:
            raise InputError(
                msg("You would own only {boats:.0f} boats; send fewer, or buy more.", boats=owned)
            )
        return [buy, send]

    def standing(self, team: str) -> Any:
        """The same boats go out again, and none are bought."""
        return [0, (self.latest(team) or [0, self._owned(team)])[1]]

    def _leaderboard(self) -> Table:
        last = self.sea.years[-1]
        table = np.array([self.sea.wealth, last.profit, last.owned, last.sent, last.caught]).T
        columns = [
            Column(msg("Company")),
            Column(msg("Gained so far"), "$", 0, spoken=True),
            Column(msg("Last year's profit"), "$", 0, spoken=True),
            Column(msg("Boats"), decimals=0),
            Column(msg("At sea"), decimals=0),
            Column(msg("Catch"), "t", 0),
        ]
        labels = self.companies.labels
        notes = [*map(self.companies.note_on, range(len(labels)))]
        noted = any(notes)
        rows: list[list[Cell]] = [
            [labels[i], *table[i].tolist(), *[notes[i]] * noted]
            for i in np.argsort(-table[:, 0], kind="stable")
        ]
        return Table(
            "leaderboard", msg("Leaderboard"), [*columns, *[Column(msg("Note"))] * noted], rows
        )

    def _last_year(self, team: str | None) -> str:
        last, teams = self.sea.years[-1], self.companies.teams
        boats = int(last.sent.sum())
        caught = plural(
            "Last year {count} boat caught {tonnes:.1f} t, which sold at ${price:,.0f} a tonne.",
            "Last year {count:,} boats caught {tonnes:.1f} t each, which sold at ${price:,.0f} a "
            "tonne.",
            boats, tonnes=last.per_boat, price=last.price,
        )  # fmt: skip
        said = [caught if boats else msg("Last year no boat went to sea.")]
        if team and team in teams and last.trading[teams.index(team)]:
            profit = amount(last.profit[teams.index(team)], "$")
            said.append(msg("Your profit was {profit}.", profit=profit))
        return sentences(*said)

    def _resizing(self) -> list[Paragraph]:
        before, now = self.companies.seats(self.activity.round - 1), self._seats
        if before == now:
            return []
        companies = msg(
            "There are now {now} companies, where last year there were {before}.",
            now=now,
            before=before,
        )
        grounds = (
            msg("The grounds, and any quota, have grown to match.")
            if now > before
            else msg("The grounds, and any quota, have shrunk to match.")
        )
        return [Paragraph(sentences(companies, grounds), "warning")]

    def report(self, team: str | None) -> Report:
        years = self.sea.years
        rules = Paragraph(self.regulation_in_words(self.activity.round), "warning")
        if not years:
            opening = msg(
                "{companies} companies, with {boats} boats each, share an untouched stock. A boat "
                "should catch about {tonnes} t.",
                companies=len(self.companies.all), boats=sea.FIRST_BOATS, tonnes=sea.FULL_CATCH,
            )  # fmt: skip
            return [Paragraph(opening), rules]
        x = np.arange(1, len(years) + 1)
        figures = [
            Figure(
                "per-boat",
                msg("Catch for each boat"),
                msg("year"),
                "t",
                [Bars("", x, [year.per_boat * year.sent.any() for year in years])],
            ),
            Figure(
                "boats",
                msg("Boats at sea"),
                msg("year"),
                msg("boats"),
                [Bars("", x, [year.sent.sum() for year in years])],
            ),
        ]
        if self.activity.is_over:
            return [*Debrief(self.activity, self.companies).report(), self._leaderboard(), *figures]
        said = Paragraph(self._last_year(team))
        return [said, *self._resizing(), rules, self._leaderboard(), *figures]

    def for_briefing(self) -> Draft:
        return Debrief(self.activity, self.companies).draft()

    def records(self) -> list[Table]:
        companies = self.companies
        columns = [
            Column(msg("Company")), Column(msg("Year")), Column(msg("Rule")),
            Column(msg("Boats bought")), Column(msg("Boats owned")), Column(msg("Boats sent")),
            Column(msg("Catch"), "t"), Column(msg("Profit"), "$"),
            Column(msg("Price"), unit_of("$ a tonne")),
            Column(msg("Decision")), Column(msg("Asked to buy")), Column(msg("Asked to send")),
        ]  # fmt: skip
        rows: list[list[Cell]] = [
            [
                label,
                number + 1,
                self.regulation_in_words(number),
                *(
                    float(part[place])
                    for part in (year.bought, year.owned, year.sent, year.caught, year.profit)
                ),
                year.price,
                self.source_of(team, number)
                if team and team in self.activity.closed[number]
                else msg("Made by the computer"),
                *self.activity.closed[number].get(team or "", (None, None)),
            ]
            for number, year in enumerate(self.sea.years)
            for place, (team, label) in enumerate(
                zip(companies.teams, companies.labels, strict=True)
            )
            if year.trading[place]
        ]
        if not rows:
            return []
        stock = [Debrief(self.activity, companies).stock_table()] if self.activity.is_over else []
        return [self._leaderboard(), Table("decisions", msg("Decisions"), columns, rows), *stock]
