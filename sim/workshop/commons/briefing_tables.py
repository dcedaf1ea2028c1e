"""The tables of a commons' paper, in the game's own years, tonnes, boats and currency."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from sim.report.parts import Column, Table
from sim.text.messages import msg, sentences, verbatim
from sim.workshop import write_up
from sim.workshop.commons import pictures
from sim.workshop.commons.companies import Companies
from sim.workshop.commons.sea import REGULATIONS, Year
from sim.workshop.commons.setup import named
from sim.workshop.rules import Rules
from sim.workshop.write_up import BLANK, Written, share, whole

_OPERATING = msg("Operating profit is before any boat is bought or sold.")


def results(companies: Companies) -> Table:
    ranks = [pictures.place_of(companies.sea, place) for place in range(len(companies.all))]
    places, how = write_up.first_and_last(pictures.ranking(companies.sea), companies.labels, ranks)
    names, star = pictures.marked_names(companies)
    rows = [_result(companies, place, names[place]) for place in places]
    is_starred = any(companies.note_on(place) for place in places)
    caption = sentences(how, pictures.leaderboard(companies).caption, star if is_starred else "")
    return write_up.table("results", "", _columns(companies), rows, caption)


def every_company(companies: Companies) -> Table:
    order, notes = (
        pictures.ranking(companies.sea),
        [*map(companies.note_on, range(len(companies.all)))],
    )
    noted = any(notes)
    rows = [[*_result(companies, n, companies.labels[n]), *[notes[n]] * noted] for n in order]
    columns = [*_columns(companies), *[Column(msg("Note"))] * noted]
    return write_up.table("companies", "", columns, rows)


def _columns(companies: Companies) -> list[Column]:
    setup = companies.setup
    return [
        Column(msg("Company")),
        Column(msg("Place"), decimals=0),
        replace(setup.money.column(msg("Gained")), spoken=True),
        Column(named(msg("Whole catch"), setup.fish), "t"),
        Column(msg("At sea in its average year"), setup.boats_unit),
        Column(msg("Owned at the end"), setup.boats_unit),
    ]


def _result(companies: Companies, place: int, name: str) -> list[Written]:
    sea = companies.sea
    sent = float(np.mean([one.sent[place] for one in sea.years if one.terms.trading[place]]))
    return [
        name,
        whole(pictures.place_of(sea, place)),
        (float(sea.wealth[place]), sea.setup.money.about(sea.wealth[place])),
        whole(sum(year.caught[place] for year in sea.years)),
        (sent, msg("{number:.1f}", number=sent)),
        whole(sea.held.boats[place]),
    ]


def years(companies: Companies) -> Table:
    sea, setup = companies.sea, companies.setup
    columns = [
        Column(msg("Year"), plain=True),
        Column(msg("Rule")),
        Column(msg("At sea"), setup.boats_unit),
        Column(msg("Catch"), "t"),
        replace(setup.money.column(msg("Average operating profit")), spoken=True),
        Column(msg("Companies at a loss"), decimals=0),
        Column(msg("Stock left, of unfished"), "share"),
    ]
    rows: list[list[Written]] = []
    for round_, year in enumerate(sea.years):
        mean = float(year.operating_profit.sum() / year.terms.trading.sum())
        rows.append([
            whole(round_ + 1), REGULATIONS[year.terms.rule], whole(year.sent.sum()),
            whole(year.caught.sum()), (mean, setup.money.about(mean)),
            whole((year.operating_profit < 0).sum()), share(sea.statuses[round_ + 1]),
        ])  # fmt: skip
    return write_up.table("years", msg("All the years"), columns, rows, _OPERATING)


def by_company(rules: Rules, companies: Companies) -> Iterator[Table]:
    """Outcomes only: a company's bids and offers were secret."""
    sea, setup = companies.sea, companies.setup
    headings = [msg("Company"), *(msg("Year {year}", year=n + 1) for n in range(setup.years))]

    def is_silent(place: int, round_: int) -> bool:
        team = companies.teams[place] or ""
        return team in rules.everyone and write_up.was_silent(rules, team, round_)

    def rows(cell: Callable[[Year, int, int], Written]) -> dict[str, list[Written]]:
        return {
            companies.labels[place]: [
                cell(year, place, round_) if year.terms.trading[place] else BLANK
                for round_, year in enumerate(sea.years)
            ]
            for place in pictures.ranking(sea)
        }

    def sent(year: Year, place: int, round_: int) -> Written:
        return write_up.starred(whole(year.sent[place]), is_silent(place, round_))

    def profit(year: Year, place: int, _round: int) -> Written:
        made = float(year.operating_profit[place]) + 0
        return made, setup.money.in_statement(made)

    notes = sentences(
        "" if companies.is_even else msg("A blank is a year in which the company was not there."),
        msg("* The team sent nothing.")
        if any(is_silent(n, r) for n in range(len(companies.all)) for r in range(setup.years))
        else "",
    )
    at_sea = named(msg("Boats sent to sea"), setup.boats)
    yield write_up.by_round("sent", at_sea, headings, rows(sent), notes)
    if setup.is_full:
        far = named(msg("Boats sent to the far grounds"), setup.far_name)
        boats = rows(lambda year, place, _: whole(year.boats_at[-1, place]))
        yield write_up.by_round("far", far, headings, boats)
    owned = rows(lambda year, place, _: whole(year.after.boats[place]))
    yield write_up.by_round("owned", msg("Boats owned at the year's end"), headings, owned)
    caught = rows(lambda year, place, _: whole(year.caught[place]))
    yield write_up.by_round("caught", msg("Catch in tonnes"), headings, caught)
    title = msg("Operating profit in {currency}", currency=verbatim(setup.currency))
    scaled = msg("These are printed in millions.") if setup.money.scale > 1 else ""
    yield write_up.by_round("profit", title, headings, rows(profit), scaled)
