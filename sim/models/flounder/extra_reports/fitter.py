"""The stock-recruit fitter: the data, the curve in force, and how sure its predictions are."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from sim.engine.ir.ops import Value
from sim.models.flounder.recruitment import REPORTED_PAIRS, curve_of
from sim.report.parts import Band, Cell, Column, Dots, Figure, Line, Paragraph, Report, Table
from sim.spec.model import Model
from sim.stats.stock_recruit import LEAST_GAMMA, RecruitCurve, fit, moments
from sim.text.numbers import rounded

_STOCK, _RECRUITS = "thousand t", "million"


def report(model: Model, settings: Mapping[str, Any]) -> Report:
    inputs = model.prepare(settings)
    stock, recruits = inputs.values["stock_recruit_data"].T
    in_force = curve_of(inputs)
    curves = {
        "Ricker, fitted": fit(stock, recruits),
        "Three parameters": fit(stock, recruits, None),
    }
    unused = (
        inputs.settings["recruit_curve"] == "printed"
        and inputs.settings["stock_recruit_data"] != REPORTED_PAIRS
    )
    shown = curves["Ricker, fitted"] if unused else in_force
    sizes = np.linspace(0, 1.5 * stock.max(), 9)[1:]
    report: list[Paragraph | Figure | Table] = [Paragraph(_describe(shown, len(stock)))]
    if unused:
        advice = "This is the fit to your data. To simulate with it, change Curve in force."
        report.append(Paragraph(advice, "warning"))
    return [
        *report,
        *(
            Paragraph(text, "warning")
            for text in _warnings(stock, shown, curves["Three parameters"])
        ),
        _scatter(stock, recruits, shown),
        _densities(shown, sizes[1::2]),
        _estimates({"In force": in_force, **curves}),
        Table(
            "predictions",
            "The next recruits at eight stock sizes",
            [
                Column("Stock", _STOCK),
                *(
                    Column(name, _RECRUITS)
                    for name in ("Curve", "Mode", "Mean", "Standard deviation")
                ),
            ],
            [[size, float(shown.recruits(size)), *shown.prediction(size)] for size in sizes],
            "From the Bayesian predictive, with 0.1% cut off each tail.",
            folded=True,
        ),
        _moments(stock, curves),
    ]


def _describe(curve: RecruitCurve, points: int) -> str:
    if curve.beta <= 0:
        return f"On these {points} points, recruits keep rising with the stock."
    peak = float(curve.gamma / curve.beta)
    return (
        f"On these {points} points, recruits peak at {rounded(float(curve.recruits(peak)))} "
        f"million, at a stock of {rounded(peak)} thousand t. Above that a dip in the stock brings "
        "more young fish; below it, a dip feeds on itself."
    )


def _warnings(stock: Value, shown: RecruitCurve, free: RecruitCurve) -> Iterator[str]:
    error = free.standard_errors[2]
    if free.gamma < max(LEAST_GAMMA, 2 * error):
        yield (
            f"These data cannot settle a third parameter: gamma comes out at {free.gamma:.2f}, "
            f"give or take {error:.1f}. Choose the shape yourself; a fitted one is kept at "
            f"{LEAST_GAMMA} or more."
        )
    if shown.beta <= 0:
        yield "The curve never turns down, so a simulated stock can grow without limit."
    if np.median(stock) > 1000:
        yield "To simulate with them, give stocks in thousand tonnes and recruits in millions."


def _scatter(stock: Value, recruits: Value, curve: RecruitCurve) -> Figure:
    x = np.linspace(0, 1.5 * stock.max(), 121)[1:]
    # Far from the data a band can dwarf everything else.
    top = 3 * max(recruits.max(), np.median(curve.recruits(x)))

    def level(chance: float) -> Value:
        return np.minimum(curve.recruits(x, curve.student(chance)), top)

    layers = [
        Band("90% of years", x, level(0.05), level(0.95)),
        Band("50% of years", x, level(0.25), level(0.75)),
    ]
    return Figure(
        "stock-recruit",
        "Recruits against the stock that spawned them",
        f"spawning stock, {_STOCK}",
        f"recruits two years later, {_RECRUITS}",
        [*layers, Line("Curve", x, level(0.5)), Dots("Data", stock, recruits)],
        "The bands hold both luck and doubt about the curve, so they widen away from the data.",
    )


def _densities(curve: RecruitCurve, sizes: Value) -> Figure:
    lines = []
    for place, size in enumerate(sizes):
        recruits, density = curve.density(size)
        visible = density >= density.max() / 200
        if curve.spread(size) > 1e-6:
            label = f"{rounded(size)} {_STOCK}"
            lines.append(Line(label, recruits[visible], density[visible], place))
    return Figure(
        "recruit-density",
        "What the next recruits may be, at four stocks",
        f"recruits, {_RECRUITS}",
        "probability density",
        lines,
        "" if lines else "There is no scatter about the curve, so the next recruits are certain.",
    )


def _estimates(curves: Mapping[str, RecruitCurve]) -> Table:
    rows: list[list[Cell]] = []
    for name, curve in curves.items():
        errors: list[Cell] = [*curve.standard_errors.tolist(), None][:3]
        values = [float(value) for value in (curve.log_alpha, curve.beta, curve.gamma)]
        both = [cell for pair in zip(values, errors, strict=True) for cell in pair]
        alpha = float(np.exp(min(values[0], 700)))
        rows.append([name, alpha, *both, float(curve.variance), curve.degrees_of_freedom])
    columns = [Column("Curve"), Column("alpha")]
    for name in ("ln alpha", "beta", "gamma"):
        columns += [Column(name, decimals=4), Column(f"Standard error of {name}")]
    columns += [Column("Variance s²", decimals=4), Column("Degrees of freedom", decimals=0)]
    caption = "R = alpha × P^gamma × exp(−beta × P). The last row has no bound on gamma."
    return Table("estimates", "Estimates", columns, rows, caption)


def _moments(stock: Value, curves: Mapping[str, RecruitCurve]) -> Table:
    regressors = ("1", "P", "ln P")
    rows: list[list[Cell]] = []
    for name, curve in curves.items():
        count = len(curve.inverse_moments)
        for kind, matrix in (("X'X", moments(stock, count)), ("V", curve.inverse_moments)):
            for regressor, row in zip(regressors, matrix.tolist(), strict=False):
                rows.append([name, kind, regressor, *[*row, None][:3]])
    columns = [
        *map(Column, ("Curve", "Matrix", "Row")),
        *(Column(r, decimals=6) for r in regressors),
    ]
    return Table("moments", "The moment matrix X'X and its inverse V", columns, rows, folded=True)
