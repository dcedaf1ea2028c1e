"""The stock-recruit fitter: the data, the curve in force, and how sure its predictions are."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from sim.engine.ir.ops import Value
from sim.models.flounder.recruitment import REPORTED_PAIRS, curve_of
from sim.report.parts import Band, Cell, Column, Dots, Figure, Line, Paragraph, Report, Table
from sim.spec.model import Model
from sim.stats.stock_recruit import LEAST_GAMMA, RecruitCurve, fit, moments
from sim.text.messages import msg, msg_in, plural, sentences
from sim.text.numbers import rounded, with_unit
from sim.text.units import unit_of

_STOCK, _RECRUITS = unit_of("thousand t"), unit_of("million")


def report(model: Model, settings: Mapping[str, Any]) -> Report:
    inputs = model.prepare(settings)
    stock, recruits = inputs.values["stock_recruit_data"].T
    in_force = curve_of(inputs)
    ricker, free = fit(stock, recruits), fit(stock, recruits, None)
    curves: dict[str, RecruitCurve] = {msg("Ricker, fitted"): ricker, msg("Three parameters"): free}
    unused = (
        inputs.settings["recruit_curve"] == "printed"
        and inputs.settings["stock_recruit_data"] != REPORTED_PAIRS
    )
    shown = ricker if unused else in_force
    sizes = np.linspace(0, 1.5 * stock.max(), 9)[1:]
    report: list[Paragraph | Figure | Table] = [Paragraph(_describe(shown, len(stock)))]
    if unused:
        advice = msg("This is the fit to your data. To simulate with it, change Curve in force.")
        report.append(Paragraph(advice, "warning"))
    return [
        *report,
        *(Paragraph(text, "warning") for text in _warnings(stock, shown, free)),
        _scatter(stock, recruits, shown),
        _densities(shown, sizes[1::2]),
        _estimates({msg("In force"): in_force, **curves}),
        Table(
            "predictions",
            msg("The next recruits at eight stock sizes"),
            [
                Column(msg("Stock"), _STOCK),
                *(
                    Column(name, _RECRUITS)
                    for name in (
                        msg("Curve"),
                        msg_in("statistics", "Mode"),
                        msg("Mean"),
                        msg("Standard deviation"),
                    )
                ),
            ],
            [[size, float(shown.recruits(size)), *shown.prediction(size)] for size in sizes],
            msg("From the Bayesian predictive, with 0.1% cut off each tail."),
            folded=True,
        ),
        _moments(stock, curves),
    ]


def _describe(curve: RecruitCurve, points: int) -> str:
    if curve.beta <= 0:
        return plural(
            "On this {count} point, recruits keep rising with the stock.",
            "On these {count} points, recruits keep rising with the stock.",
            points,
        )
    peak = float(curve.gamma / curve.beta)
    return sentences(
        plural(
            "On this {count} point, recruits peak at {recruits} million, at a stock of "
            "{stock} thousand t.",
            "On these {count} points, recruits peak at {recruits} million, at a stock of "
            "{stock} thousand t.",
            points,
            recruits=rounded(float(curve.recruits(peak))),
            stock=rounded(peak),
        ),
        msg(
            "Above that a dip in the stock brings more young fish; below it, a dip feeds on itself."
        ),
    )


def _warnings(stock: Value, shown: RecruitCurve, free: RecruitCurve) -> Iterator[str]:
    error = free.standard_errors[2]
    if free.gamma < max(LEAST_GAMMA, 2 * error):
        yield msg(
            "These data cannot settle a third parameter: gamma comes out at {gamma:.2f}, "
            "give or take {error:.1f}. Choose the shape yourself; a fitted one is kept at "
            "{least} or more.",
            gamma=float(free.gamma),
            error=error,
            least=LEAST_GAMMA,
        )
    if shown.beta <= 0:
        yield msg("The curve never turns down, so a simulated stock can grow without limit.")
    if np.median(stock) > 1000:
        yield msg("To simulate with them, give stocks in thousand tonnes and recruits in millions.")


def _scatter(stock: Value, recruits: Value, curve: RecruitCurve) -> Figure:
    x = np.linspace(0, 1.5 * stock.max(), 121)[1:]
    # Far from the data a band can dwarf everything else.
    top = 3 * max(recruits.max(), np.median(curve.recruits(x)))

    def level(chance: float) -> Value:
        return np.minimum(curve.recruits(x, curve.student(chance)), top)

    layers = [
        Band(msg("90% of years"), x, level(0.05), level(0.95)),
        Band(msg("50% of years"), x, level(0.25), level(0.75)),
    ]
    return Figure(
        "stock-recruit",
        msg("Recruits against the stock that spawned them"),
        msg("spawning stock, {unit}", unit=_STOCK),
        msg("recruits two years later, {unit}", unit=_RECRUITS),
        [*layers, Line(msg("Curve"), x, level(0.5)), Dots(msg("Data"), stock, recruits)],
        msg(
            "The bands hold both luck and doubt about the curve, so they widen away from the data."
        ),
    )


def _densities(curve: RecruitCurve, sizes: Value) -> Figure:
    lines = []
    for place, size in enumerate(sizes):
        recruits, density = curve.density(size)
        visible = density >= density.max() / 200
        if curve.spread(size) > 1e-6:
            label = with_unit(rounded(size), _STOCK)
            lines.append(Line(label, recruits[visible], density[visible], place))
    certain = msg("There is no scatter about the curve, so the next recruits are certain.")
    return Figure(
        "recruit-density",
        msg("What the next recruits may be, at four stocks"),
        msg("recruits, {unit}", unit=_RECRUITS),
        msg("probability density"),
        lines,
        "" if lines else certain,
    )


def _estimates(curves: Mapping[str, RecruitCurve]) -> Table:
    rows: list[list[Cell]] = []
    for name, curve in curves.items():
        errors: list[Cell] = [*curve.standard_errors.tolist(), None][:3]
        values = [float(value) for value in (curve.log_alpha, curve.beta, curve.gamma)]
        both = [cell for pair in zip(values, errors, strict=True) for cell in pair]
        alpha = float(np.exp(min(values[0], 700)))
        rows.append([name, alpha, *both, float(curve.variance), curve.degrees_of_freedom])
    columns = [Column(msg("Curve")), Column(msg("alpha"))]
    for name in (msg("ln alpha"), msg("beta"), msg("gamma")):
        columns += [
            Column(name, decimals=4),
            Column(msg("Standard error of {parameter}", parameter=name)),
        ]
    columns += [
        Column(msg("Variance s²"), decimals=4),
        Column(msg("Degrees of freedom"), decimals=0),
    ]
    caption = msg("R = alpha × P^gamma × exp(−beta × P). The last row has no bound on gamma.")
    return Table("estimates", msg("Estimates"), columns, rows, caption)


def _moments(stock: Value, curves: Mapping[str, RecruitCurve]) -> Table:
    regressors = ("1", "P", msg("ln P"))
    rows: list[list[Cell]] = []
    for name, curve in curves.items():
        count = len(curve.inverse_moments)
        for kind, matrix in (("X'X", moments(stock, count)), ("V", curve.inverse_moments)):
            for regressor, row in zip(regressors, matrix.tolist(), strict=False):
                rows.append([name, kind, regressor, *[*row, None][:3]])
    columns = [
        *map(Column, (msg("Curve"), msg("Matrix"), msg("Row"))),
        *(Column(r, decimals=6) for r in regressors),
    ]
    return Table(
        "moments", msg("The moment matrix X'X and its inverse V"), columns, rows, folded=True
    )
