"""The commons: the teams are fishing companies on one shared stock."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from sim.briefing.draft import Account, Draft, reported
from sim.engine.numbers import amount
from sim.engine.settings import Number
from sim.engine.sheets import Bars, Beams, Cell, Column, Grid, Line, Picture, Sheet, Upright, Words
from sim.errors import InputError, listed
from sim.play.workshop import sea
from sim.play.workshop.rules import Rules, slider
from sim.play.workshop.sea import REGULATIONS, ROUNDS, Sea
from sim.scenarios.comparison import MOST

FEWEST_SEATS = 4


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
    def companies(self) -> list[str | None]:
        """Each one's team. Latecomers take the computer's seats first."""
        return [*self.activity.joined, *[None] * (self.activity.seats - len(self.activity.joined))]

    @cached_property
    def labels(self) -> list[str]:
        return [
            self.names.get(team or "", f"Computer {n}") for n, team in enumerate(self.companies, 1)
        ]

    @cached_property
    def sea(self) -> Sea:
        activity, played = self.activity, Sea(self.activity.seats, len(self.companies))
        for round_, (decisions, regulation) in enumerate(
            zip(activity.closed, activity.regulations, strict=False)
        ):
            bought, sent = played.self_interest(regulation)
            trading = np.ones(len(self.companies))
            for place, team in enumerate(self.companies):
                if team in decisions:
                    bought[place], sent[place] = decisions[team]
                elif team and place >= activity.seats and round_ < activity.joined[team]:
                    trading[place] = 0
            played.fish(bought, sent, regulation, trading)
        return played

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
        self.activity.regulations[-1] = [kind, 0 if kind == "none" else level.check(typed)]

    @property
    def usual_levels(self) -> dict[str, float]:
        quota = round(0.9 * self.sea.msy, -1)
        return {"none": 0, "quota": quota, "entry": 8, "shares": quota}

    def regulation_in_words(self, round_: int = -1) -> str:
        kind, level = self.activity.regulations[round_]
        return {
            "none": "There are no rules.",
            "quota": f"A total quota of {level:,} t is shared out by who sends most boats.",
            "entry": (
                f"Entry is limited: no boats may be bought, and each company may send {level}."
            ),
            "shares": f"Each company has its own quota, an equal share of {level:,} t.",
        }[kind]

    def _asked(self, team: str) -> tuple[Number, Number]:
        owned = self.sea.owned[self.companies.index(team)]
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
        owned = self.sea.owned[self.companies.index(team)] + buy
        if send > owned:
            raise InputError(f"You would own only {owned:.0f} boats; send fewer, or buy more.")
        return [buy, send]

    def standing(self, team: str) -> Any:
        """The same boats go out again, and none are bought."""
        return [0, (self.latest(team) or [0, self.sea.owned[self.companies.index(team)]])[1]]

    def _leaderboard(self) -> Grid:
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
        rows: list[list[Cell]] = [
            [self.labels[i], *table[i].tolist()] for i in np.argsort(-table[:, 0], kind="stable")
        ]
        return Grid("leaderboard", "Leaderboard", columns, rows)

    def sheet(self, team: str | None) -> Sheet:
        years, rules = self.sea.years, Words(self.regulation_in_words(), "warning")
        if not years:
            return [
                Words(
                    f"{len(self.companies)} companies, with {sea.FIRST_BOATS} boats each, share "
                    f"an untouched stock. A boat should catch about {sea.FULL_CATCH} t."
                ),
                rules,
            ]
        last, x = years[-1], np.arange(1, len(years) + 1)
        said = (
            f"Last year {last.sent.sum():.0f} boats caught {last.per_boat:.1f} t each, which sold "
            f"at ${last.price:,.0f} a tonne."
        )
        if team in self.companies and team:
            said += f" Your profit was {amount(last.profit[self.companies.index(team)], '$')}."
        pictures = [
            Picture(
                "per-boat",
                "Catch for each boat",
                "year",
                "t",
                [Bars("", x, [year.per_boat for year in years])],
            ),
            Picture(
                "boats",
                "Boats at sea",
                "year",
                "boats",
                [Bars("", x, [year.sent.sum() for year in years])],
            ),
        ]
        if self.activity.is_over:
            return [*self._debrief(), self._leaderboard(), *pictures]
        return [Words(said), rules, self._leaderboard(), *pictures]

    def _debrief(self) -> Sheet:
        played, together = self.sea, sea.cooperation(self.activity.seats)
        each, x = together.wealth.sum() / len(self.companies), np.arange(1, ROUNDS + 2)
        order = np.argsort(-played.wealth, kind="stable")

        def stock(one: Sea) -> list[float]:
            return [
                100 * tonnes / one.capacity
                for tonnes in (*(year.stock for year in one.years), one.stock)
            ]

        rules = self.activity.regulations[:ROUNDS]
        changes = [
            Upright(REGULATIONS[rule[0]], n + 1, n)
            for n, rule in enumerate(rules)
            if rule != (rules[n - 1] if n else ["none", 0])
        ]
        lines = [
            Line("With cooperation", x, stock(together), "baseline"),
            Line("What happened", x, stock(played)),
        ]
        gains = Beams(
            "Gained", [self.labels[i] for i in order[:15]], played.wealth[order[:15]] / 1e6
        )
        return [
            Words(self._outcome(together)),
            Picture("stock", "The true stock", "year", "% of unfished", [*lines, *changes]),
            Picture(
                "gains",
                "Who gained",
                "million $",
                "",
                [gains, Upright("With cooperation", each / 1e6)],
            ),
            Words("This game and its numbers are ours, on the Schaefer model's stock.", "footnote"),
        ]

    def for_briefing(self) -> Draft:
        played, together = self.sea, sea.cooperation(self.activity.seats)
        sent = [year.sent.sum() for year in played.years]
        fleets = {
            "The room's average fleet": np.mean(sent),
            "The room's largest fleet": max(sent),
            "The fleet with cooperation": together.years[-1].sent.sum(),
        }
        options = [
            replace(played.held_at(round(boats)), title=name) for name, boats in fleets.items()
        ]
        order = np.argsort(-played.wealth, kind="stable")[:MOST]
        rows = [
            (self.labels[i], amount(played.wealth[i], "$"), f"{played.owned[i]:.0f}") for i in order
        ]
        account = Account(
            f"{self._outcome(together)} Each option here holds one fleet steady.",
            f"The {len(order)} companies that gained most. Unlike the game, the options have good "
            "and bad years and a fixed price.",
            (("Company", "Gained", "Boats at the end"), *rows),
        )
        starting = played.held_at(sea.FIRST_BOATS * self.activity.seats)
        return reported("One stock, many companies", starting, options, account)

    def _outcome(self, together: Sea) -> str:
        played, each = self.sea, together.wealth.sum() / len(self.companies)
        return (
            f"{self.labels[played.wealth.argmax()]} gained most, "
            f"{amount(played.wealth.max(), '$')}, and the average company "
            f"{amount(played.wealth.mean(), '$')}. Had everyone kept to "
            f"{together.years[-1].sent[0]:.0f} boats, each would have gained {amount(each, '$')}; "
            f"{int((played.wealth > each).sum())} of {len(self.companies)} did better than that. "
            f"The stock ended at {played.stock / played.capacity:.0%} of unfished, against "
            f"{together.stock / together.capacity:.0%}."
        )

    def records(self) -> list[Grid]:
        columns = [
            *map(Column, ("Company", "Year", "Rule", "Boats bought", "Boats owned", "Boats sent")),
            Column("Catch", "t"), Column("Profit", "$"), Column("Price", "$ a tonne"),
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
            ]
            for number, year in enumerate(self.sea.years)
            for place, label in enumerate(self.labels)
        ]
        return [self._leaderboard(), Grid("decisions", "Decisions", columns, rows)] if rows else []
