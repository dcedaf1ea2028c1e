"""The commons: the teams are fishing companies on one shared stock."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any

import numpy as np

from sim.briefing.draft import Draft
from sim.engine.settings.kinds import Number
from sim.report.parts import Bars, Cell, Column, Figure, Paragraph, Report, Table
from sim.text.errors import InputError
from sim.text.messages import listed
from sim.text.numbers import amount
from sim.workshop import sea
from sim.workshop.commons_debrief import Debrief
from sim.workshop.companies import Companies
from sim.workshop.rules import Rules, slider
from sim.workshop.sea import REGULATIONS, ROUNDS, Sea


def _boats(name: str, label: str, most: float, help: str) -> Number:
    return Number(
        name, label, 0, unit="boats", slider=(0, most, 1), valid=(0, most), whole=True, help=help
    )


class Commons(Rules):
    title = "Commons"
    about = (
        "The teams are fishing companies on one shared stock. They buy, lay up and send out boats."
    )

    def heading(self) -> str:
        return (
            "The debrief"
            if self.activity.is_over
            else f"Year {self.activity.round + 1} of {ROUNDS}"
        )

    def brief(self) -> str:
        return (
            f"Make your company as rich as you can in {ROUNDS} years. A boat costs "
            f"${sea.BOAT:,} and sells for ${sea.RESALE:,} at the end. A year at sea costs "
            f"${sea.AT_SEA:,}, and a year laid up ${sea.LAID_UP:,}. The more that everyone lands, "
            "the lower the price."
        )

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
            raise InputError(f"While the game is on, choose {listed(REGULATIONS)}.")
        unit = "boats each" if kind == "entry" else "t a year in all"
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
            "none": "There are no rules.",
            "quota": f"A total quota of {level:,} t is shared out by who sends most boats.",
            "entry": (
                f"Entry is limited: no boats may be bought, and each company may send {level}."
            ),
            "shares": f"Each company has its own quota, an equal share of {level:,} t.",
        }[kind]

    def _asked(self, team: str) -> tuple[Number, Number]:
        owned = self._owned(team)
        most = 0 if self.activity.regulations[-1][0] == "entry" else sea.MOST_BOUGHT
        return (
            _boats("buy", "Boats to buy", most, f"You own {owned:.0f}. New ones can fish at once."),
            _boats("send", "Boats to send out", owned + most, "The rest are laid up."),
        )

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
            raise InputError(f"You would own only {owned:.0f} boats; send fewer, or buy more.")
        return [buy, send]

    def standing(self, team: str) -> Any:
        """The same boats go out again, and none are bought."""
        return [0, (self.latest(team) or [0, self._owned(team)])[1]]

    def _leaderboard(self) -> Table:
        last = self.sea.years[-1]
        table = np.array([self.sea.wealth, last.profit, last.owned, last.sent, last.caught]).T
        columns = [
            Column("Company"),
            Column("Gained so far", "$", 0, spoken=True),
            Column("Last year's profit", "$", 0, spoken=True),
            Column("Boats", decimals=0),
            Column("At sea", decimals=0),
            Column("Catch", "t", 0),
        ]
        labels = self.companies.labels
        notes = [*map(self.companies.note_on, range(len(labels)))]
        noted = any(notes)
        rows: list[list[Cell]] = [
            [labels[i], *table[i].tolist(), *[notes[i]] * noted]
            for i in np.argsort(-table[:, 0], kind="stable")
        ]
        return Table("leaderboard", "Leaderboard", [*columns, *[Column("Note")] * noted], rows)

    def _last_year(self, team: str | None) -> str:
        last, teams = self.sea.years[-1], self.companies.teams
        boats, price = int(last.sent.sum()), f"which sold at ${last.price:,.0f} a tonne."
        said = {
            0: "Last year no boat went to sea.",
            1: f"Last year 1 boat caught {last.per_boat:.1f} t, {price}",
        }.get(boats, f"Last year {boats:,} boats caught {last.per_boat:.1f} t each, {price}")
        if team and team in teams and last.trading[teams.index(team)]:
            said += f" Your profit was {amount(last.profit[teams.index(team)], '$')}."
        return said

    def _resizing(self) -> list[Paragraph]:
        before, now = self.companies.seats(self.activity.round - 1), self._seats
        if before == now:
            return []
        said = (
            f"There are now {now} companies, where last year there were {before}. The grounds, "
            f"and any quota, have {'grown' if now > before else 'shrunk'} to match."
        )
        return [Paragraph(said, "warning")]

    def report(self, team: str | None) -> Report:
        years = self.sea.years
        rules = Paragraph(self.regulation_in_words(self.activity.round), "warning")
        if not years:
            return [
                Paragraph(
                    f"{len(self.companies.all)} companies, with {sea.FIRST_BOATS} boats each, "
                    f"share an untouched stock. A boat should catch about {sea.FULL_CATCH} t."
                ),
                rules,
            ]
        x = np.arange(1, len(years) + 1)
        figures = [
            Figure(
                "per-boat",
                "Catch for each boat",
                "year",
                "t",
                [Bars("", x, [year.per_boat * year.sent.any() for year in years])],
            ),
            Figure(
                "boats",
                "Boats at sea",
                "year",
                "boats",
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
            *map(Column, ("Company", "Year", "Rule", "Boats bought", "Boats owned", "Boats sent")),
            Column("Catch", "t"), Column("Profit", "$"), Column("Price", "$ a tonne"),
            Column("Decision"),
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
                else "Made by the computer",
            ]
            for number, year in enumerate(self.sea.years)
            for place, (team, label) in enumerate(
                zip(companies.teams, companies.labels, strict=True)
            )
            if year.trading[place]
        ]
        return [self._leaderboard(), Table("decisions", "Decisions", columns, rows)] if rows else []
