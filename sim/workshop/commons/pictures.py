"""The charts and the leaderboard, which phones, console and projector share."""

from dataclasses import replace

import numpy as np

from sim.report.parts import Bars, Cell, Column, Dots, Figure, Layer, Line, Table, Upright
from sim.text.messages import msg, sentences
from sim.text.numbers import formatted
from sim.workshop.commons.companies import Companies
from sim.workshop.commons.sea import REGULATIONS, Sea
from sim.workshop.commons.setup import named

PART_TIME = msg("Did not play every year")


def _yearly(sea: Sea, name: str, title: str, unit: str, layers: list[Layer]) -> Figure:
    return Figure(name, title, msg("year"), unit, layers, x_range=(0.5, sea.setup.years + 0.5))


def catch_chart(sea: Sea) -> Figure:
    x, layers = np.arange(1, len(sea.years) + 1), list[Layer]()
    if not sea.setup.is_full:
        layers.append(Bars("", x, [year.per_boat * year.sent.any() for year in sea.years]))
    for n, ground in enumerate(sea.setup.grounds * sea.setup.is_full):
        # A year in which nobody fished there tells nothing.
        fished = np.array([year.boats_at[n].any() for year in sea.years])
        y = np.array([year.per_boat_at[n] for year in sea.years])[fished]
        layers += [Line(ground.label, x[fished], y, n), Dots("", x[fished], y, n, large=True)]
    # Between two years, so that it hides no bar.
    layers += [replace(one, x=one.x - 0.5) for one in rule_changes(sea)]
    title = named(msg("Catch for each boat"), sea.setup.fish)
    return _yearly(sea, "per-boat", title, msg("t"), layers)


def boats_chart(sea: Sea) -> Figure:
    x, setup = np.arange(1, len(sea.years) + 1), sea.setup
    boats = np.array([year.boats_at.sum(1) for year in sea.years]).T
    layers: list[Layer] = [
        Bars(ground.label, x, boats[n], n) if setup.is_full else Bars("", x, boats[n])
        for n, ground in enumerate(setup.grounds)
    ]
    return _yearly(sea, "boats", msg("The fleet at sea"), setup.boats_unit, layers)


def rule_changes(sea: Sea) -> list[Upright]:
    """Where another kind of rule came in. A kind keeps its colour, and has one entry in the key."""
    rules = ["none", *(year.terms.rule for year in sea.years)]
    changes = [(n, rule) for n, rule in enumerate(rules) if n and rule != rules[n - 1]]
    first = {rule: n for n, rule in reversed(changes)}
    return [
        Upright(REGULATIONS[rule] if first[rule] == n else "", n, 2 + [*REGULATIONS].index(rule))
        for n, rule in changes
    ]


def ranking(sea: Sea) -> list[int]:
    return [*map(int, np.argsort(-sea.wealth, kind="stable"))]


def place_of(sea: Sea, place: int) -> int:
    """In the ranking, from 1. Those that differ only by rounding share a place."""
    wealth = sea.wealth
    return 1 + int((wealth > wealth[place] + sea.setup.money.coin / 2).sum())


def marked_names(companies: Companies) -> tuple[list[str], str]:
    """Each company's name, starred if its team came late or left, and what the star means."""
    names = [
        msg("* {name}", name=name) if companies.note_on(place) else name
        for place, name in enumerate(companies.labels)
    ]
    return names, msg("* Did not play every year.") if names != [*companies.labels] else ""


def short_leaderboard(companies: Companies) -> Table:
    """As much as a phone is wide enough for."""
    board, (names, star) = leaderboard(companies), marked_names(companies)
    ranked = [names[place] for place in ranking(companies.sea)]
    return replace(
        board,
        columns=[board.columns[n] for n in (0, 1, 3)],
        rows=[[name, row[1], row[3]] for name, row in zip(ranked, board.rows, strict=True)],
        shown=[[name, row[1], row[3]] for name, row in zip(ranked, board.shown, strict=True)],
        caption=sentences(board.caption, star),
        folded=True,
    )


def leaderboard(companies: Companies) -> Table:
    sea = companies.sea
    last, money = sea.years[-1], sea.setup.money
    profit, heading = last.profit, msg("Last year's profit")
    if sea.setup.is_full:
        profit, heading = last.operating_profit, msg("Last year's operating profit")
    table = np.array([sea.wealth, profit, last.after.boats, last.sent, last.caught]).T.tolist()
    # Their amounts name the currency themselves.
    amounts = (msg("Gained so far") if sea.years_left else msg("Gained"), heading)
    columns = [
        Column(msg("Company")),
        *(replace(money.column(label), spoken=True) for label in amounts),
        Column(msg("Boats"), decimals=0),
        Column(msg("At sea"), decimals=0),
        Column(msg("Catch"), "t", 0),
    ]
    notes = [*map(companies.note_on, range(len(table)))]
    noted = any(notes)
    rows: list[list[Cell]] = []
    shown = []
    for place in ranking(sea):
        name, note, figures = companies.labels[place], [notes[place]] * noted, table[place]
        rows.append([name, *figures, *note])
        counts = (formatted(one, ",.0f") for one in figures[2:])
        shown.append([name, *map(money.about, figures[:2]), *counts, *note])
    columns += [Column(msg("Note"))] * noted
    caption = msg(
        "Gains include boats bought and sold; each extra boat is worth {resale}.",
        resale=money.exactly(sea.setup.resale),
    )
    return Table("leaderboard", msg("Leaderboard"), columns, rows, caption, shown=shown)
