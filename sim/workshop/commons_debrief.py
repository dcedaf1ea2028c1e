"""What is said of a finished commons: its debrief, and the draft of its briefing."""

from dataclasses import replace

import numpy as np

from sim.briefing.draft import Account, Draft, reported
from sim.report.parts import Figure, HorizontalBars, Line, Paragraph, Report, Upright
from sim.scenarios.comparison import MOST
from sim.text.numbers import amount
from sim.workshop import sea
from sim.workshop.companies import Companies
from sim.workshop.room import Activity
from sim.workshop.rules import leaders, some_of
from sim.workshop.sea import REGULATIONS, ROUNDS, Sea

_MOST_DRAWN = 15


class Debrief:
    def __init__(self, activity: Activity, companies: Companies) -> None:
        self._activity, self._companies, self._played = activity, companies, companies.sea
        # The same companies, coming and going in the same years, on the same grounds.
        self._boats, self._together = sea.cooperation(companies.presence)
        self._order = np.argsort(-self._played.wealth, kind="stable")
        self._is_even = bool(companies.presence.trading.all())

    def outcome(self) -> str:
        played, together, labels = self._played, self._together, self._companies.labels
        first = leaders(labels, played.wealth.tolist())
        most, mean = amount(played.wealth.max(), "$"), amount(played.wealth.mean(), "$")
        if len(first) == len(labels):
            gains = f"Every company gained {most}."
        else:
            each = " each" * (len(first) > 1)
            gains = f"{some_of(first)} gained most, {most}{each}, and the average company {mean}."
        # By more than rounding: a dollar.
        better = f"{int((played.wealth > together.wealth + 1).sum())} of {len(labels)} did better"
        fleet = "1 boat" if self._boats == 1 else f"{self._boats} boats"
        gain = amount(together.wealth.mean(), "$")
        otherwise = (
            f"each would have gained {gain}; {better} than that"
            if self._is_even
            else f"the average company would have gained {gain}; {better} than they would have then"
        )
        return (
            f"{gains} Had everyone kept to {fleet}, {otherwise}. The stock ended at "
            f"{played.stock / played.capacity:.0%} of unfished, against "
            f"{together.stock / together.capacity:.0%}."
        )

    def report(self) -> Report:
        x, rules = np.arange(1, ROUNDS + 2), self._activity.regulations[:ROUNDS]
        changes = [
            Upright(REGULATIONS[rule[0]], n + 1, n)
            for n, rule in enumerate(rules)
            if rule[:2] != (rules[n - 1][:2] if n else ["none", 0])
        ]
        lines = [
            Line("With cooperation", x, _status(self._together), "baseline"),
            Line("What happened", x, _status(self._played)),
        ]
        return [
            Paragraph(self.outcome()),
            Figure("stock", "The true stock", "year", "% of unfished", [*lines, *changes]),
            self._gains(),
            Paragraph(
                "This game and its numbers are ours, on the Schaefer model's stock.", "footnote"
            ),
        ]

    def _gains(self) -> Figure:
        shown, count = self._order[:_MOST_DRAWN], len(self._order)
        names, together = [self._companies.labels[i] for i in shown], self._together.wealth / 1e6
        layers = [
            HorizontalBars("Gained", names, self._played.wealth[shown] / 1e6),
            Upright("With cooperation", together.mean())
            if self._is_even
            else HorizontalBars(
                "With cooperation, in the same years", names, together[shown], "baseline"
            ),
        ]
        caption = f"The {len(shown)} that gained most, of {count}." * (count > len(shown))
        return Figure("gains", "Who gained", "million $", "", layers, caption)

    def draft(self) -> Draft:
        played = self._played

        def fleets(one: Sea) -> list[float]:
            return [year.sent.sum() * (one.capacity / year.capacity) for year in one.years]

        chosen = {
            "The room's average fleet": float(np.mean(fleets(played))),
            "The room's largest fleet": max(fleets(played)),
            "The fleet with cooperation": fleets(self._together)[-1],
        }
        options = [
            replace(played.held_at(round(boats)), title=name) for name, boats in chosen.items()
        ]
        rows = [
            (self._companies.labels[i], amount(played.wealth[i], "$"), f"{played.owned[i]:.0f}")
            for i in self._order[:MOST]
        ]
        resized = len(set(self._companies.presence.seats)) > 1
        account = Account(
            f"{self.outcome()} Each option here holds one fleet steady.",
            f"The {len(rows)} companies that gained most. Unlike the game, the options have good "
            "and bad years and a fixed price."
            + " Companies came or left, so each fleet is scaled to the last year's grounds."
            * resized,
            (("Company", "Gained", "Boats at the end"), *rows),
        )
        starting = played.held_at(sea.FIRST_BOATS * self._companies.seats(ROUNDS))
        return reported("One stock, many companies", starting, options, account)


def _status(one: Sea) -> list[float]:
    ends = 100 * one.stock / one.capacity
    return [*(100 * year.stock / year.capacity for year in one.years), ends]
