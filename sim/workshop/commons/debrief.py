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
    table_of,
)
from sim.text.messages import listed, msg, plural, sentences
from sim.text.numbers import exact, with_unit
from sim.text.units import unit_of
from sim.workshop.commons import gains, pictures
from sim.workshop.commons.companies import Companies
from sim.workshop.commons.money import MILLION
from sim.workshop.commons.sea import Sea, Year
from sim.workshop.commons.setup import named
from sim.workshop.commons.words import OURS
from sim.workshop.commons.yardsticks import yardsticks
from sim.workshop.rules import leaders

_MOST_NAMED = 2
# A stock that ends no further than this below the best steady fleet's has been spared.
_NEAR = 0.05
_HAPPENED, _COOPERATION = msg("What happened"), msg("With cooperation")
_UNFISHED = unit_of("% of unfished")


class Debrief:
    def __init__(self, companies: Companies) -> None:
        self._companies, self._played, self._setup = companies, companies.sea, companies.setup
        # The same companies, coming and going in the same years, on the same grounds.
        self.ways = yardsticks(companies.setup, companies.presence)
        self._together, self._about = self.ways.together, companies.setup.money.about
        self.is_spared = self._played.statuses[-1] >= self._together.statuses[-1] - _NEAR
        self.years_ruled = sum(
            year.was_capped or year.terms.rule == "entry" for year in self._played.years
        )
        # To a room that held back by itself, the yardstick may well mean more fishing.
        self._way = msg("The best-paying steady fleet") if self.is_spared else _COOPERATION

    def outcome(self) -> str:
        stock = msg(
            "The stock ended at {played:.0%} of unfished; that fleet would have left "
            "{together:.0%}.",
            played=self._played.statuses[-1],
            together=self._together.statuses[-1],
        )
        return sentences(who_gained(self._companies), self.otherwise(), stock, self._how_spared())

    def _fleet(self) -> str:
        fleet: str = with_unit(exact(sum(self.ways.fleet)), "boats")
        if self._setup.is_full:
            near, far = self.ways.fleet
            fleet = msg("{boats} ({near} near, {far} far)", boats=fleet, near=near, far=far)
        return fleet

    def _how_spared(self) -> str:
        if not self.is_spared:
            return ""
        if self.years_ruled:
            return msg(
                "A rule limited the fishing in {count} of the {years} years.",
                count=self.years_ruled, years=self._setup.years,
            )  # fmt: skip
        sent, steady = (
            sum(year.sent.sum() for year in sea.years) for sea in (self._played, self._together)
        )
        return msg("On average the room sent fewer boats than that.") if sent < steady else ""

    def stock_otherwise(self) -> str:
        figures = {
            "fleet": self._fleet(),
            "together": self._together.statuses[-1],
            "played": self._played.statuses[-1],
        }
        if self.is_spared:
            stock = msg(
                "The steady fleet that pays best, {fleet} each, would have left {together:.0%} of "
                "the unfished stock. The room left {played:.0%}.",
                **figures,
            )
            return sentences(stock, self._how_spared())
        return msg(
            "Had everyone kept to {fleet}, the stock would have ended at {together:.0%} of "
            "unfished. It ended at {played:.0%}.",
            **figures,
        )

    def otherwise(self) -> str:
        played, together = self._played.wealth, self._together.wealth
        # The same company's as on the slide about breaking ranks.
        figures = {"fleet": self._fleet(), "gain": self._about(together[self.ways.breaker])}
        if self._companies.is_even:
            gain = msg("Had everyone settled on {fleet}, each would have gained {gain}.", **figures)
        else:
            gain = msg(
                "Had everyone settled on {fleet}, those that played longest would have "
                "gained {gain} each.",
                **figures,
            )
        # By more than rounding.
        better = int((played > together + self._setup.money.coin).sum())
        if not better:
            return sentences(gain, msg("No company did better than it would have that way."))
        count = plural(
            "{count} of the {companies} did better than it would have that way.",
            "{count} of the {companies} did better than they would have that way.",
            better, companies=len(played),
        )  # fmt: skip
        return sentences(gain, count)

    def own(self, place: int) -> str:
        wealth = self._played.wealth
        figures = {
            "place": pictures.place_of(self._played, place),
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
            self.gains_chart(with_cooperation=True),
            Paragraph(OURS, "footnote"),
        ]

    def stock_chart(self, *, with_cooperation: bool) -> Figure:
        x, setup = np.arange(1, self._setup.years + 2), self._setup
        lines: list[Layer] = [Line(_HAPPENED, x, _percent(self._played))]
        if with_cooperation:
            lines.insert(0, Line(self._way, x, _percent(self._together), "baseline"))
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

    def gains_chart(self, *, with_cooperation: bool) -> Figure:
        if with_cooperation:
            return gains.chart(self._companies, self._way, self._together.wealth)
        return gains.chart(self._companies)

    def temptation(self) -> str:
        place = self.ways.breaker
        return msg(
            "Had one company alone broken ranks to follow its own interest, it would have made "
            "{broken} in place of {together}. Had all done so, it would have made {selfish}.",
            broken=self._about(self.ways.broken.wealth[place]),
            together=self._about(self._together.wealth[place]),
            selfish=self._about(self.ways.selfish.wealth[place]),
        )

    def temptation_chart(self) -> Figure:
        ways = {
            msg("All keep to that fleet"): self._together,
            msg("It alone breaks ranks"): self.ways.broken,
            msg("All break ranks"): self.ways.selfish,
        }
        made = [one.wealth[self.ways.breaker] / MILLION for one in ways.values()]
        title, unit = msg("What one company gains"), self._setup.money.unit(MILLION)
        return Figure("temptation", title, unit, "", [HorizontalBars("", [*ways], made)])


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
