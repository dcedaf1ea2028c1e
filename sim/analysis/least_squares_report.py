"""The findings of a least-squares fit."""

import numpy as np

from sim.analysis import fit_tables
from sim.analysis.work import Findings
from sim.engine.ir.ops import Value
from sim.models import FITTED_MODEL
from sim.report.parts import Action, Band, Dots, Figure, Layer, Line, Paragraph, Quadrants, Report
from sim.scenarios.links import to_link
from sim.scenarios.scenario import Scenario
from sim.stats import estimator
from sim.stats.cautions import is_unsettled
from sim.stats.fit import Fit
from sim.text.messages import msg, sentences
from sim.text.units import unit_of


def findings(fit: Fit, warnings: list[str], fishery: Scenario) -> Findings:
    unit, today = fit.data.catch.unit, int(fit.years[-1])
    best = {name: float(value) for name, value in fit.figures(fit.point).items()}
    replicates = fit.figures(fit.replicates)
    intervals = {
        name: np.quantile(values, [0.025, 0.975]).tolist() for name, values in replicates.items()
    }
    figures = {name: (best[name], low, high) for name, (low, high) in intervals.items()}
    headings = fit_tables.headings(unit, int(fit.years[0]), today - 1, today)
    data = {
        "model": FITTED_MODEL,
        "method": "least-squares",
        "seed": fit.estimate.seed,
        "caveat": "",
        "unit": unit,
        "parameters": {
            name: best[name] for name in ("growth_rate", "carrying_capacity", "initial_biomass")
        },
        **{
            name: best[name]
            for name in ("msy", "bmsy", "fmsy", "biomass", "b_over_bmsy", "f_over_fmsy")
        },
        "intervals": intervals,
        "catchabilities": dict(
            zip((one.name for one in fit.indices), fit.catchabilities.tolist(), strict=True)
        ),
        "sigma": fit.sigma,
        "error": fit.error,
        "years": [int(fit.years[0]), today - 1],
        "status_year": today,
        "warnings": warnings,
    }
    unsettled = msg(
        "These data cannot settle the stock's size. Read the figures below as one guess among many."
    )
    reading = msg(
        "At the start of {year} the stock is {status:.0%} of the size that gives it, and last "
        "year's fishing was {pressure:.0%} of the rate that does. The stock is too small in "
        "{too_small:.0%} of refits, and fished too hard in {too_hard:.0%}.",
        year=today,
        status=best["b_over_bmsy"],
        pressure=best["f_over_fmsy"],
        too_small=(replicates["b_over_bmsy"] < 1).mean(),
        too_hard=(replicates["f_over_fmsy"] > 1).mean(),
    )
    method = msg(
        "The Schaefer model in yearly steps, with the catch taken as exact and all error put in "
        "the indices, which count equally (residual s.d. {sigma:.3f} on the log scale). Intervals "
        "are from {refits} refits to resampled residuals (seed {seed}); they leave out any doubt "
        "about the model itself.",
        sigma=fit.sigma,
        refits=estimator.REPLICATES,
        seed=fit.estimate.seed,
    )
    report: Report = [
        *([Paragraph(unsettled)] if is_unsettled(fit) else []),
        Paragraph(
            sentences(fit_tables.largest_catch(figures["msy"], unit), reading, _start_assumed(fit))
        ),
        *(Paragraph(warning, "warning") for warning in warnings),
        Action(msg("Fly it in Explore"), to_link(fishery)),
        *_figures(fit, replicates),
        fit_tables.estimates(headings, figures, msg("Estimate")),
        fit_tables.residuals(fit.indices, fit.residuals),
        Paragraph(method, "footnote"),
    ]
    return Findings(data, report, fishery)


def _start_assumed(fit: Fit) -> str:
    year, first = int(fit.years[0]), fit.biomass[0]
    if fit.estimate.start == "unfished":
        return msg("This assumes that the stock was unfished at the start of {year}.", year=year)
    if fit.estimate.start == "set":
        return msg(
            "This assumes that the stock was {size} at the start of {year}, as you set it.",
            size=fit_tables.weighed(first, fit.data.catch.unit),
            year=year,
        )
    return msg(
        "The stock at the start of {year} was estimated too, at {share:.0%} of its unfished size.",
        year=year,
        share=first / fit.estimate.carrying_capacity,
    )


def _figures(fit: Fit, replicates: dict[str, Value]) -> list[Figure]:
    unit = unit_of(fit.data.catch.unit) or msg("unit of the catch")
    years, problem = fit.years, fit.problem
    low, high = np.quantile(problem.biomass(fit.replicates), [0.025, 0.975], axis=0)
    rate, capacity = fit.estimate.growth_rate, fit.estimate.carrying_capacity
    stock: list[Layer] = [
        Band(msg("95% interval"), years, low, high),
        Line(msg("Fitted stock"), years, fit.biomass),
    ]
    stock.append(Line(msg("BMSY"), years[[0, -1]], [capacity / 2] * 2, "baseline", dashed=True))
    residuals: list[Layer] = [Line("", years[[0, -1]], [0, 0], "baseline", thin=True)]
    for place, (index, q) in enumerate(zip(fit.indices, fit.catchabilities, strict=True)):
        tone = place if len(fit.indices) > 1 else 7
        stock.append(
            Dots(index.name, list(index.values), np.array([*index.values.values()]) / q, tone)
        )
        residuals.append(
            Dots(index.name, list(index.values), fit.residuals[problem.indices == place], tone)
        )
    status, pressure = fit.biomass / (capacity / 2), problem.catch / fit.biomass[:-1] / (rate / 2)
    kobe: list[Layer] = [
        Quadrants(),
        Dots(
            msg("Refits"),
            replicates["b_over_bmsy"][:200],
            replicates["f_over_fmsy"][:200],
            "baseline",
        ),
        Line(msg("History"), status[1:], pressure, thin=True),
        Dots(msg("Today"), status[-1:], pressure[-1:], "policy", large=True),
    ]
    catch: list[Layer] = [
        Line(msg("MSY"), years[[0, -1]], [rate * capacity / 4] * 2, dashed=True),
        Dots(msg("Catch"), years[:-1], problem.catch),
    ]
    return [
        Figure("fit", msg("The fit"), "", unit, stock, msg("Each index is scaled to the stock.")),
        Figure(
            "kobe",
            msg("Today's status (Kobe plot)"),
            msg("stock ÷ BMSY"),
            msg("harvest rate ÷ FMSY"),
            kobe,
            msg("Each year's fishing, against the stock that it left."),
        ),
        Figure(
            "residuals",
            msg("Residuals"),
            "",
            msg("ln(index ÷ fit)"),
            residuals,
            msg("They should scatter about zero with no pattern."),
        ),
        Figure("catch", msg("Catch against MSY"), "", msg("{unit} a year", unit=unit), catch),
    ]
