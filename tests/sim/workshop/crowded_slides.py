"""A slide of each kind, as full as slides may be."""

import random

import numpy as np

from sim.report.parts import Band, Bars, Column, Dots, Figure, HorizontalBars, Line, Table, Upright
from sim.workshop import slides as limits
from sim.workshop.names import LONGEST_COMMENT, LONGEST_NAME
from sim.workshop.room import MOST_TEAMS
from sim.workshop.slides import Slide

_WORDS = ("Harbour", "northern", "fishers", "Cooperative", "of", "trawlers", "Westport", "and")


def words(letters, seed=0):
    return " ".join(random.Random(seed).choices(_WORDS, k=letters))[:letters].strip()


def team_names(count):
    return [
        f"{number} {words(LONGEST_NAME, number)}"[:LONGEST_NAME].strip() for number in range(count)
    ]


def crowded_slides():
    names, chance = team_names(MOST_TEAMS), np.random.default_rng(0)
    years, (x, y) = np.arange(1976, 1979), chance.normal(50, 12, (2, MOST_TEAMS))
    lines = [Line(names[n][:24], years, 1e4 * chance.random(3), n) for n in range(6)]
    bars = names[: limits.MOST_BARS]
    amounts = [Column(words(24, n), "t a year") for n in range(limits.MOST_COLUMNS - 1)]
    pictures = {
        "lines": [Band("Likely", years, [2e3] * 3, [6e3] * 3), *lines, Upright("Now", 1977)],
        "dots": [
            Dots("Proposals", x[2:], y[2:], "baseline", names=names[2:]),
            Dots("Chosen", x[:2], y[:2], large=True, names=names[:2]),
        ],
        "bars": [HorizontalBars("", bars, chance.normal(2e6, 2e6, len(bars)))],
        "columns": [Bars("", [1, 2], [3, 4])],
    }
    across = {"dots": "Stock at the end (%)", "bars": "Worth ($)"}
    figures = [
        Figure(name, words(40), across.get(name, ""), "t a year", layers)
        for name, layers in pictures.items()
    ]
    rows = [[name, 12345.6, 7, 890, 1e6] for name in names[: limits.MOST_ROWS]]
    reasons = [[name, words(LONGEST_COMMENT, name)] for name in names[:2]]
    tables = [
        Table("figures", words(40), [Column("Team"), *amounts], rows),
        Table("reasons", words(40), [Column("Team"), Column("Reason")], reasons),
        Table("unbroken", "", [Column("Team"), Column("Reason")], [["W" * 40, "W" * 300]]),
    ]
    sentence, note = words(limits.LONGEST_SENTENCE), words(limits.LONGEST_NOTES)
    return [
        Slide(one.name if one else "words", "Title", sentence, one, footnote=note)
        for one in (*figures, *tables, None)
    ]
