"""The commons in the workbook."""

from collections.abc import Callable, Iterator

from sim.report.parts import Cell, Column, Table
from sim.text.messages import msg, verbatim
from sim.workshop.commons import pictures, vote, words
from sim.workshop.commons.companies import Companies
from sim.workshop.commons.debrief import Debrief
from sim.workshop.commons.sea import REGULATIONS, Year
from sim.workshop.commons.statement import LINES, OPERATING
from sim.workshop.room import Activity

_WHO = [Column(msg("Company")), Column(msg("Year"))]


class Records:
    def __init__(self, activity: Activity, companies: Companies) -> None:
        self._activity, self._companies, self._setup = activity, companies, companies.setup
        self._money = companies.setup.money
        self._net = msg("Profit after boats bought and sold") if self._setup.is_full else ""

    def tables(self, source_of: Callable[[str, int], str]) -> list[Table]:
        played = self._companies.sea.years
        tables = (
            [pictures.leaderboard(self._companies), self._decisions(source_of)] if played else []
        )
        if self._activity.is_over:
            tables.append(Debrief(self._companies).stock_table())
        if played and not self._setup.is_old:
            tables += [self._statements(), self._trades(), self._set_up()]
        return [table for table in (*tables, self._votes()) if table.rows]

    def _each(self) -> Iterator[tuple[list[Cell], int, Year, int]]:
        """The first cells, the round, its year and the company's place."""
        for round_, year in enumerate(self._companies.sea.years):
            for place, label in enumerate(self._companies.labels):
                if year.terms.trading[place]:
                    yield [label, round_ + 1], round_, year, place

    def _decisions(self, source_of: Callable[[str, int], str]) -> Table:
        full, per_tonne = (
            self._setup.is_full,
            msg("{unit} a tonne", unit=verbatim(self._setup.currency)),
        )
        columns = [
            *_WHO, Column(msg("Rule")),
            Column(msg("Boats bought")), Column(msg("Boats owned")), Column(msg("Boats sent")),
            Column(msg("Catch"), "t"), self._money.column(self._net or msg("Profit")),
            Column(msg("Price"), per_tonne),
            Column(msg("Decision")), Column(msg("Asked to buy")), Column(msg("Asked to send")),
            *[Column(msg("Boats sent far")), Column(msg("Catch there"), "t")] * full,
            *[self._money.column(msg("Asked to borrow"))] * full,
            *[self._money.column(msg("Asked to repay"))] * full,
            *[Column(msg("Of the boats bought, at auction"))] * full,
        ]  # fmt: skip
        rows: list[list[Cell]] = []
        for who, round_, year, place in self._each():
            team = self._companies.teams[place] or ""
            stored = self._activity.closed[round_].get(team)
            won, loan = year.auction.bought[:-1], year.asked[place].loan
            parts = (year.bought + won, year.after.boats, year.sent, year.caught, year.profit)
            more = (
                year.boats_at[-1, place], year.caught_at[-1, place],
                max(0, loan), max(0, -loan), won[place],
            )  # fmt: skip
            rows.append([
                *who, words.rule_in(self._companies, round_),
                *(float(part[place]) for part in parts), year.price,
                source_of(team, round_) if stored else msg("Made by the computer"),
                *(stored or (None, None))[:2], *map(float, more * full),
            ])  # fmt: skip
        return Table("decisions", msg("Decisions"), columns, rows)

    def _statements(self) -> Table:
        full = self._setup.is_full
        names = [name for name in LINES if full or name not in ("interest", "boats sold")]
        labels = [*(LINES[name] for name in names), self._net or msg("Profit or loss")]
        labels += [msg("Cash at the end"), msg("Debt at the end")] * full
        columns = [*_WHO, *map(self._money.column, labels)]
        columns += [Column(msg("Boats sold by the bank")), self._money.column(OPERATING)] * full
        rows: list[list[Cell]] = []
        for who, _, year, place in self._each():
            parts = [*(year.accounts[name] for name in names), year.profit]
            parts += [year.after.cash, year.after.debt, year.seized, year.operating_profit] * full
            rows.append([*who, *(float(part[place]) + 0 for part in parts)])
        return Table("statements", msg("Statements"), columns, rows)

    def _trades(self) -> Table:
        columns = [
            *_WHO, Column(msg("Order")), Column(msg("Asked")),
            self._money.column(msg("Limit of price")), Column(msg("Traded")),
            self._money.column(msg("Price")), Column(msg("Sold to the yard")),
        ]  # fmt: skip
        rows: list[list[Cell]] = []
        for who, _, year, place in self._each():
            asked = year.asked[place]
            boats = msg("Buy boats") if asked.boats > 0 else msg("Sell boats")
            quota = msg("Buy tonnes of quota") if asked.quota > 0 else msg("Sell tonnes of quota")
            for order, wanted, limit, trade, scrapped in (
                (boats, asked.boats, asked.boat_price, year.auction, float(year.scrapped[place])),
                (quota, asked.quota, asked.quota_price, year.leases, None),
            ):
                if wanted:
                    done = abs(float(trade.moved[place])), trade.price if trade.volume else None
                    rows.append([*who, order, abs(float(wanted)), float(limit), *done, scrapped])
        return Table("trades", msg("Trades"), columns, rows)

    def _votes(self) -> Table:
        names = dict(zip(self._companies.teams, self._companies.labels, strict=True))
        columns = [Column(msg("Vote")), *_WHO, Column(msg("Voted for")), Column(msg("Result"))]
        held = [one for one in self._activity.orders.get("votes", []) if "ballots" in one]
        rows: list[list[Cell]] = [
            [number, names.get(team), one["round"] + 1, REGULATIONS.get(kind), vote.result(one)]
            for number, one in enumerate(held, 1)
            for team, kind in (one["ballots"] or {"": ""}).items()
        ]
        return Table("votes", msg("Votes"), columns, rows)

    def _set_up(self) -> Table:
        interest = msg("Loans cost {rate:g}% a year.", rate=self._setup.interest)
        said = [words.brief(self._setup), interest if self._setup.is_full else "", words.OURS]
        rows = [[one] for one in said if one]
        return Table("set-up", msg("Set-up"), [Column(msg("Set-up"))], rows)
