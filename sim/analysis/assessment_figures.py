"""The charts of a state-space or catch-only assessment."""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from sim.engine.ir.ops import Value
from sim.report.parts import Band, Dots, Figure, Layer, Line, Quadrants
from sim.stats.assessment.posterior import Posterior
from sim.stats.assessment.priors import Prior
from sim.stats.cautions import CATCH_ALONE
from sim.text.messages import msg, sentences

_KOBE_DRAWS = 300
_INTERVAL = msg("95% interval")


def of_the_stock(posterior: Posterior, unit: str) -> list[Figure]:
    """`unit` is that of the catch, as an axis names it."""
    years = np.array(posterior.years)
    status, pressure = posterior.b_over_bmsy, posterior.f_over_fmsy
    charts = [
        Figure(
            "stock",
            msg("The stock against its MSY level"),
            "",
            msg("stock ÷ BMSY"),
            [*_banded(msg("Stock"), years, status), _level(msg("BMSY"), years)],
            msg("Below the dashed line, the stock is too small to give the largest lasting catch."),
        ),
        Figure(
            "fishing",
            msg("Fishing against its MSY level"),
            "",
            msg("harvest rate ÷ FMSY"),
            [*_banded(msg("Harvest rate"), years, pressure), _level(msg("FMSY"), years)],
            msg("Above the dashed line, the stock is fished too hard."),
        ),
        _kobe(int(years[-1]), status, pressure),
    ]
    msy = _banded(msg("MSY"), years[[0, -1]], np.repeat(posterior.msy[:, None], 2, axis=1))
    catch = Figure(
        "catch",
        msg("Catch against MSY"),
        "",
        msg("{unit} a year", unit=unit),
        [*msy, Dots(msg("Catch"), years, posterior.problem.reported)],
    )
    if posterior.problem.choices.is_catch_only:
        # A chart is often shown without the words above it.
        return [catch, *(replace(c, caption=sentences(c.caption, CATCH_ALONE)) for c in charts)]
    return [*charts, catch]


def _banded(label: str, years: ArrayLike, draws: Value) -> list[Layer]:
    median, low, high = np.quantile(draws, [0.5, 0.025, 0.975], axis=0)
    return [Band(_INTERVAL, years, low, high), Line(label, years, median)]


def _level(label: str, years: Value) -> Line:
    return Line(label, years[[0, -1]], [1, 1], "baseline", dashed=True)


def _kobe(year: int, status: Value, pressure: Value) -> Figure:
    x, y = status[:, -1], pressure[:, -1]
    # A few far draws would squeeze all the rest into a corner.
    near = np.flatnonzero((x <= np.quantile(x, 0.99)) & (y <= np.quantile(y, 0.99)))
    shown = near[np.linspace(0, len(near) - 1, _KOBE_DRAWS).astype(int)]
    path = np.median(status, axis=0), np.median(pressure, axis=0)
    layers: list[Layer] = [
        Quadrants(),
        Dots(msg("Where {year} could be", year=year), x[shown], y[shown], "baseline"),
        Line(msg("History"), *path, thin=True),
        Dots(str(year), path[0][-1:], path[1][-1:], "policy", large=True),
    ]
    return Figure(
        "kobe",
        msg("Status in {year} (Kobe plot)", year=year),
        msg("stock ÷ BMSY"),
        msg("harvest rate ÷ FMSY"),
        layers,
        msg(
            "Each year's fishing, against the stock at its start. The highest 1% of draws on "
            "either scale are not drawn."
        ),
    )


def of_the_indices(posterior: Posterior) -> list[Figure]:
    return [_index_fit(posterior, place) for place in range(len(posterior.problem.indices))]


def _index_fit(posterior: Posterior, place: int) -> Figure:
    index = posterior.problem.indices[place]
    years = np.arange(min(index.values), max(index.values) + 1)
    fitted = posterior.fitted(place)[:, years - posterior.years[0]]
    observed = Dots(msg("Observed"), list(index.values), list(index.values.values()))
    return Figure(
        f"index-{place + 1}",
        msg("The fit to {index}", index=index.name),
        "",
        msg("unit of the index"),
        [*_banded(msg("Fitted"), years, fitted), observed],
        msg("The band leaves out the index's own noise, so dots may lie outside it."),
    )


def of_the_priors(posterior: Posterior, unit: str) -> list[Figure]:
    """For the growth rate, the stock's size and its state. A table has the others."""
    units = {"r": msg("a year"), "k": unit, "msy": msg("{unit} a year", unit=unit)}
    reading = (
        msg("A shift comes from making the assumptions agree with the catch and with one another.")
        if posterior.problem.choices.is_catch_only
        else msg("The more alike the curves, the more the result only repeats what was assumed.")
    )
    return [
        _prior_and_posterior(
            prior, posterior.draws_of(name), units.get(name, msg("stock ÷ K")), reading
        )
        for name, prior in posterior.problem.priors.items()
        if (name in units or prior.year is not None) and not prior.is_fixed
    ]


def _prior_and_posterior(prior: Prior, draws: Value, unit: str, reading: str) -> Figure:
    (before, assumed), (after, found) = prior.curve(), _density(draws)
    # A wide prior's long tail would squeeze the posterior into a spike.
    near = before <= max(2.5 * after[-1], 1.5 * prior.median)
    before, assumed = before[near], assumed[near]
    tallest = max(assumed.max(), found.max())
    layers: list[Layer] = [
        Band(msg("Assumed (prior)"), before, 0 * assumed, assumed / tallest, "baseline"),
        Line("", before, assumed / tallest, "baseline", thin=True),
        Line(msg("After the fit (posterior)"), after, found / tallest),
    ]
    caption = sentences(msg("The prior: {whose}.", whose=prior.whose), reading)
    return Figure(f"prior-{prior.name}", prior.label, unit, msg("how likely"), layers, caption)


def _density(draws: Value) -> tuple[Value, Value]:
    """A smoothed histogram of the logarithms, as a density of the values themselves."""
    logs = np.log(draws)
    low, high = np.quantile(logs, [0.002, 0.998])
    counts, edges = np.histogram(logs, bins=60, range=(low, high))
    weights = np.exp(-0.5 * (np.arange(-7, 8) / 2.5) ** 2)
    smooth = np.convolve(counts, weights / weights.sum(), mode="same") / len(draws) / np.diff(edges)
    values = np.exp((edges[1:] + edges[:-1]) / 2)
    return values, smooth / values
