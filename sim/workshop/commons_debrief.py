"""What is said of a finished commons: its debrief, and the draft of its briefing."""

from dataclasses import replace

import numpy as np

from sim.briefing.draft import Account, Draft, reported
from sim.report.parts import (
    Column,
    Figure,
    HorizontalBars,
    Line,
    Paragraph,
    Report,
    Table,
    Upright,
    table_of,
)
from sim.scenarios.comparison import MOST
from sim.text.messages import msg, plural, sentences
from sim.text.numbers import amount, exact, with_unit
from sim.text.units import unit_of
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
            gains = msg("Every company gained {gain}.", gain=most)
        else:
            gains = plural(
                "{names} gained most, {gain}, and the average company {mean}.",
                "{names} gained most, {gain} each, and the average company {mean}.",
                len(first), names=some_of(first), gain=most, mean=mean,
            )  # fmt: skip
        figures = {
            "fleet": with_unit(exact(self._boats), "boats"),
            "gain": amount(together.wealth.mean(), "$"),
            # By more than rounding: a dollar.
            "better": int((played.wealth > together.wealth + 1).sum()),
            "companies": len(labels),
        }
        if self._is_even:
            otherwise = msg(
                "Had everyone kept to {fleet}, each would have gained {gain}; {better} of "
                "{companies} did better than that.",
                **figures,
            )
        else:
            otherwise = msg(
                "Had everyone kept to {fleet}, the average company would have gained {gain}; "
                "{better} of {companies} did better than they would have then.",
                **figures,
            )
        stock = msg(
            "The stock ended at {played:.0%} of unfished, against {together:.0%}.",
            played=played.stock / played.capacity,
            together=together.stock / together.capacity,
        )
        return sentences(gains, otherwise, stock)

    def report(self) -> Report:
        x, rules = np.arange(1, ROUNDS + 2), self._activity.regulations[:ROUNDS]
        changes = [
            Upright(REGULATIONS[rule[0]], n + 1, n)
            for n, rule in enumerate(rules)
            if rule[:2] != (rules[n - 1][:2] if n else ["none", 0])
        ]
        lines = [
            Line(msg("With cooperation"), x, _status(self._together), "baseline"),
            Line(msg("What happened"), x, _status(self._played)),
        ]
        return [
            Paragraph(self.outcome()),
            Figure(
                "stock",
                msg("The true stock"),
                msg("year"),
                unit_of("% of unfished"),
                [*lines, *changes],
            ),
            self._gains(),
            Paragraph(
                msg("This game and its numbers are ours, on the Schaefer model's stock."),
                "footnote",
            ),
        ]

    def stock_table(self) -> Table:
        columns = {
            Column(msg("Year"), plain=True): np.arange(1, ROUNDS + 2),
            Column(msg("What happened"), unit_of("% of unfished")): _status(self._played),
            Column(msg("With cooperation"), unit_of("% of unfished")): _status(self._together),
        }
        return table_of("stock", msg("The true stock"), columns)

    def _gains(self) -> Figure:
        shown, count = self._order[:_MOST_DRAWN], len(self._order)
        names, together = [self._companies.labels[i] for i in shown], self._together.wealth / 1e6
        layers = [
            HorizontalBars(msg("Gained"), names, self._played.wealth[shown] / 1e6),
            Upright(msg("With cooperation"), together.mean())
            if self._is_even
            else HorizontalBars(
                msg("With cooperation, in the same years"), names, together[shown], "baseline"
            ),
        ]
        caption = msg("The {shown} that gained most, of {count}.", shown=len(shown), count=count)
        return Figure(
            "gains",
            msg("Who gained"),
            unit_of("million $"),
            "",
            layers,
            caption if count > len(shown) else "",
        )

    def draft(self) -> Draft:
        played = self._played

        def fleets(one: Sea) -> list[float]:
            return [year.sent.sum() * (one.capacity / year.capacity) for year in one.years]

        chosen = {
            msg("The room's average fleet"): float(np.mean(fleets(played))),
            msg("The room's largest fleet"): max(fleets(played)),
            msg("The fleet with cooperation"): fleets(self._together)[-1],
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
            sentences(self.outcome(), msg("Each option here holds one fleet steady.")),
            sentences(
                msg("The {count} companies that gained most.", count=len(rows)),
                msg("Unlike the game, the options have good and bad years and a fixed price."),
                msg("The baseline is the fleet that the game opened with."),
                msg("Companies came or left, so each fleet is scaled to the last year's grounds.")
                if resized
                else "",
            ),
            ((msg("Company"), msg("Gained"), msg("Boats at the end")), *rows),
        )
        starting = played.held_at(sea.FIRST_BOATS * self._companies.seats(ROUNDS))
        return reported(msg("One stock, many companies"), starting, options, account)


def _status(one: Sea) -> list[float]:
    ends = 100 * one.stock / one.capacity
    return [*(100 * year.stock / year.capacity for year in one.years), ends]
