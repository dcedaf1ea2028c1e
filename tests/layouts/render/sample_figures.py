"""A figure of each kind, with the awkward ones: gaps, crowds, long words and nothing at all."""

import numpy as np

from sim.report.parts import (
    Band,
    Bars,
    Dots,
    Figure,
    Heat,
    HorizontalBars,
    Line,
    Quadrants,
    Stack,
    States,
    Upright,
)

LETTERS = [*"ABCDEFGH"]
YEARS = np.arange(2020.0, 2051)
_LONG = "A name that goes on far longer than anybody has room for, and then goes on " * 3
_luck = np.random.default_rng(1)
_paths = 50 + _luck.normal(0, 3, (8, len(YEARS))).cumsum(axis=1)
_tones = ["baseline", "policy", *range(6)]
_gapped = np.where(np.isin(YEARS, (2025, 2026, 2028, 2040)), np.nan, _paths[0])
_holed = np.where(_paths > 62, np.nan, _paths)
_teams = [f"Team {n}" for n in range(1, 61)]

_DRAWN = {
    "bands": ("", "% of unfished", [
        *(
            Band("" if n else "90% of futures", YEARS, y - (YEARS - 2020), y + YEARS - 2020, tone)
            for n, (y, tone) in enumerate(zip(_paths[:4], _tones, strict=False))
        ),
        *map(Line, "ABCD", [YEARS] * 4, _paths, _tones),
        Line("The limit", YEARS[[0, -1]], [25, 25], "history", dashed=True, thin=True),
        Dots("Assessment", YEARS[:5], _paths[0, :5], hollow=True),
        Upright("Options start", 2025),
    ]),
    "two bands": ("", "t", [
        *(Band("", YEARS, y - 9, y + 9, tone) for y, tone in zip(_paths[:2], _tones, strict=False)),
        *map(Line, "AB", [YEARS] * 2, _paths, _tones),
    ]),
    "eight bands": ("", "t", [
        *(Band("", YEARS, y - 9, y + 9, tone) for y, tone in zip(_paths, _tones, strict=True)),
        *map(Line, LETTERS, [YEARS] * 8, _paths, _tones),
    ]),
    "level": ("", "t", [*map(Line, LETTERS, [YEARS] * 8, [0 * YEARS] * 8, _tones)]),
    "named lines": ("", "$", [*map(Line, _teams[:4], [YEARS] * 4, 1e7 * _paths, _tones)]),
    "gaps": ("", "t", [
        Band("Range", YEARS, _gapped - 9, _gapped + 9), Line("Index", YEARS, _gapped),
        Dots("Seen", YEARS, _gapped + 3),
    ]),
    "bars": ("year", "boats", [
        Bars("Coast", [1, 2, 3], [4, 5, np.nan], 0), Bars("Deep", [1, 2, 3], [2, -1, 3], 1),
        Upright("Quota", 1.5, 2),
    ]),
    "stack": ("", "t", [Stack([f"Age {n}" for n in range(1, 9)], YEARS, _paths)]),
    "heat": ("quota, t", "fleet, vessels", [
        Heat("% of unfished", 500 * np.arange(31), np.arange(8), _holed),
        Dots("As set", [4000], [3], "loss", large=True),
    ]),
    "kobe": ("stock ÷ target", "harvest rate ÷ target", [
        Quadrants(), Line("", [0.4, 0.8, 1.6], [2.6, 1.2, 0.6], thin=True),
        Dots("Now", [0.4, 1.6], [2.6, 0.6], "policy", large=True, names=["1980", "2024"]),
    ]),
    "named dots": ("catch, t", "risk, %", [
        Dots("Proposals", _paths[:, 9], _paths[:, 20], 0, large=True, names=[_LONG, *_teams[:7]]),
    ]),
    "intervals": ("share of the variance", "", [
        HorizontalBars(
            label, [_LONG, "Growth", "Price"], ends, tone,
            interval=[np.subtract(ends, 0.05), np.add(ends, 0.05)],
        )
        for label, ends, tone in (("Alone", [0.5, 0.2, 0], 1), ("In all", [0.6, 0.3, np.nan], 0))
    ]),
    "written": ("votes", "", [
        HorizontalBars("", [name], [count], tone, written=[f"{count} of 9 votes"])
        for name, count, tone in (("Yes", 3, "policy"), ("No", -2, "loss"), ("Unsure", 0, 1))
    ]),
    "sixty rows": ("$ million", "", [HorizontalBars("", _teams, np.linspace(9, -2, 60))]),
    "states": ("", "", [
        States(["Open", "Cod", "Haddock"], ["Yours", _LONG], YEARS, (_paths[:2] // 4) % 3),
    ]),
    "long words": (_LONG, _LONG, [Line(f"{n} {_LONG}", YEARS, _paths[n], n) for n in range(3)]),
    "one point": ("", "t", [Line("Catch", [2024], [1e-4]), Bars("", [2024], [2e-4])]),
    "unknown": ("", "t", [Line("A", YEARS, YEARS * np.nan), Dots("", [], [])]),
    "empty": ("", "", []),
}  # fmt: skip

FIGURES = {name: Figure(name, name.capitalize(), *rest) for name, rest in _DRAWN.items()}
