"""What is said of a finished commons."""

import numpy as np

from sim.report.parts import (
    Column,
    Figure,
    HorizontalBars,
    Layer,
    Line,
    Paragraph,
    Report,
    Table,
    Upright,
    table_of,
)
from sim.text.messages import listed, msg, plural, sentences
from sim.text.numbers import exact, with_unit
from sim.text.units import unit_of
from sim.workshop.commons import pictures
from sim.workshop.commons.companies import Companies
from sim.workshop.commons.money import MILLION
from sim.workshop.commons.sea import Sea, Year
from sim.workshop.commons.setup import named
from sim.workshop.commons.words import OURS
from sim.workshop.commons.yardsticks import yardsticks
from sim.workshop.rules import leaders

_MOST_DRAWN, _MOST_NAMED = 15, 2
_HAPPENED, _COOPERATION = msg("What happened"), msg("With cooperation")
_UNFISHED = unit_of("% of unfished")


class Debrief:
    def __init__(self, companies: Companies) -> None:
        self._companies, self._played, self._setup = companies, companies.sea, companies.setup
        # The same companies, coming and going in the same years, on the same grounds.
        self.ways = yardsticks(companies.setup, companies.presence)
        self._together, self._about = self.ways.together, companies.setup.money.about
        self._is_even = all(map(all, companies.presence.trading))

    def outcome(self) -> str:
        stock = msg(
            "The stock ended at {played:.0%} of unfished, against {together:.0%}.",
            played=self._played.statuses[-1],
            together=self._together.statuses[-1],
        )
        return sentences(who_gained(self._companies), self.otherwise(), stock)

    def _fleet(self) -> str:
        fleet: str = with_unit(exact(sum(self.ways.fleet)), "boats")
        if self._setup.is_full:
            near, far = self.ways.fleet
            fleet = msg("{boats} ({near} near, {far} far)", boats=fleet, near=near, far=far)
        return fleet

    def stock_otherwise(self) -> str:
        return msg(
            "Had everyone kept to {fleet}, the stock would have ended at {together:.0%} of "
            "unfished. It ended at {played:.0%}.",
            fleet=self._fleet(),
            together=self._together.statuses[-1],
            played=self._played.statuses[-1],
        )

    def otherwise(self) -> str:
        played, together = self._played.wealth, self._together.wealth
        figures = {
            "fleet": self._fleet(),
            "gain": self._about(together.mean()),
            # By more than rounding.
            "better": int((played > together + self._setup.money.coin).sum()),
            "companies": len(played),
        }
        if self._is_even:
            return msg(
                "Had everyone kept to {fleet}, each would have gained {gain}; {better} of "
                "{companies} did better than that.",
                **figures,
            )
        return msg(
            "Had everyone kept to {fleet}, the average company would have gained {gain}; "
            "{better} of {companies} did better than they would have then.",
            **figures,
        )

    def own(self, place: int) -> str:
        wealth = self._played.wealth
        figures = {
            "place": 1 + int((wealth > wealth[place] + self._setup.money.coin / 2).sum()),
            "companies": len(wealth),
            "sum": self._about(abs(wealth[place])),
        }
        if wealth[place] < 0:
            return msg("You lost {sum}, and came in at number {place} of {companies}.", **figures)
        return msg("You gained {sum}, and came in at number {place} of {companies}.", **figures)

    def report(self) -> Report:
        return [
            Paragraph(self.outcome()),
            self.stock_chart(with_cooperation=True),
            self.gains_chart(_MOST_DRAWN, with_cooperation=True),
            Paragraph(OURS, "footnote"),
        ]

    def stock_chart(self, *, with_cooperation: bool) -> Figure:
        x, setup = np.arange(1, self._setup.years + 2), self._setup
        lines: list[Layer] = [Line(_HAPPENED, x, _percent(self._played))]
        if with_cooperation:
            lines.insert(0, Line(_COOPERATION, x, _percent(self._together), "baseline"))
        elif setup.is_full:
            lines = [
                Line(ground.label, x, percent, n)
                for n, (ground, percent) in enumerate(
                    zip(setup.grounds, self.by_ground(), strict=True)
                )
            ]
        title, layers = (
            named(msg("The true stock"), setup.fish),
            [*lines, *pictures.rule_changes(self._played)],
        )
        return Figure("stock", title, msg("start of year"), _UNFISHED, layers)

    def by_ground(self) -> list[list[float]]:
        states: list[Sea | Year] = [*self._played.years, self._played]
        return list(np.array([100 * one.stocks / one.capacities for one in states]).T.tolist())

    def stock_table(self) -> Table:
        columns = {
            Column(msg("Year"), plain=True): [*range(1, self._setup.years + 2)],
            Column(_HAPPENED, _UNFISHED): _percent(self._played),
            Column(_COOPERATION, _UNFISHED): _percent(self._together),
        }
        if self._setup.is_full:
            grounds = (Column(ground.label, _UNFISHED) for ground in self._setup.grounds)
            columns |= dict(zip(grounds, self.by_ground(), strict=True))
        return table_of("stock", msg("The true stock"), columns)

    def gains_chart(self, most: int, *, with_cooperation: bool) -> Figure:
        order = pictures.ranking(self._played)
        shown, together = order[:most], self._together.wealth / MILLION
        names = [self._companies.labels[i] for i in shown]
        gained = self._played.wealth[shown] / MILLION
        layers: list[Layer] = [
            HorizontalBars(msg("Gained") if with_cooperation else "", names, gained)
        ]
        if with_cooperation and self._is_even:
            layers.append(Upright(_COOPERATION, together.mean()))
        elif with_cooperation:
            label = msg("With cooperation, in the same years")
            layers.append(HorizontalBars(label, names, together[shown], "baseline"))
        caption = msg(
            "The {shown} that gained most, of {count}.", shown=len(shown), count=len(order)
        )
        unit = self._setup.money.unit(MILLION)
        return Figure(
            "gains", msg("Who gained"), unit, "", layers, caption if len(order) > most else ""
        )

    def temptation(self) -> str:
        place = self.ways.breaker
        return msg(
            "Had one company followed its own interest while the rest held back, it would have "
            "made {broken} in place of {together}. Had all done so, it would have made "
            "{selfish}.",
            broken=self._about(self.ways.broken.wealth[place]),
            together=self._about(self._together.wealth[place]),
            selfish=self._about(self.ways.selfish.wealth[place]),
        )

    def temptation_chart(self) -> Figure:
        ways = {
            msg("All hold back"): self._together,
            msg("It alone breaks ranks"): self.ways.broken,
            msg("All break ranks"): self.ways.selfish,
        }
        gains = [one.wealth[self.ways.breaker] / MILLION for one in ways.values()]
        title, unit = msg("What one company gains"), self._setup.money.unit(MILLION)
        return Figure("temptation", title, unit, "", [HorizontalBars("", [*ways], gains)])


def who_gained(companies: Companies) -> str:
    wealth, labels = companies.sea.wealth, companies.labels
    about = companies.setup.money.about
    first, most = leaders(labels, wealth.tolist()), about(wealth.max())
    mean = about(abs(wealth.mean()))
    if wealth.max() <= 0:
        return msg("No company gained; the average company lost {loss}.", loss=mean)
    if len(first) == len(labels):
        return msg("Every company gained {gain}.", gain=most)
    if len(first) > _MOST_NAMED:
        best = msg("{count} companies gained most, {gain} each.", count=len(first), gain=most)
    else:
        best = plural(
            "{names} gained most, {gain}.",
            "{names} gained most, {gain} each.",
            len(first), names=listed(first, "and"), gain=most,
        )  # fmt: skip
    if wealth.mean() < 0:
        return sentences(best, msg("The average company lost {loss}.", loss=mean))
    return sentences(best, msg("The average company gained {gain}.", gain=mean))


def _percent(sea: Sea) -> list[float]:
    states: list[Sea | Year] = [*sea.years, sea]
    return [float(100 * one.stocks.sum() / one.capacities.sum()) for one in states]
