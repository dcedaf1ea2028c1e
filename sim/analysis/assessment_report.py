"""The findings of a state-space or catch-only assessment."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from sim.analysis import assessment_figures, assessment_verdicts, fit_tables
from sim.analysis.work import Findings
from sim.data.dataset import Dataset
from sim.engine.ir.ops import Value
from sim.models import FITTED_MODEL
from sim.report.parts import Action, Cell, Column, Paragraph, Report, Table
from sim.scenarios.links import to_link
from sim.scenarios.scenario import Scenario
from sim.stats import cautions
from sim.stats.assessment import diagnostics
from sim.stats.assessment.diagnostics import Diagnostics
from sim.stats.assessment.posterior import Interval, Posterior, interval
from sim.stats.assessment.priors import Prior
from sim.text.messages import filled, msg, sentences
from sim.text.numbers import formatted, rounded
from sim.text.units import unit_of


def findings(
    data: Dataset, posterior: Posterior, checks: Diagnostics, fishery: Scenario
) -> Findings:
    unit, problem = data.catch.unit, posterior.problem
    figures, indices = _figures(posterior), problem.indices
    warnings = [
        *cautions.of_an_assessment(data, posterior),
        *assessment_verdicts.failures(posterior, checks),
    ]
    caveat = cautions.CATCH_ALONE if problem.choices.is_catch_only else ""
    axis = unit_of(unit) or msg("unit of the catch")
    headings = fit_tables.headings(unit, problem.years[0], problem.years[-1], problem.years[-1])
    # Futures from chains that disagree would hang on the seed.
    flight = [Action(msg("Fly it in Explore"), to_link(fishery))] if posterior.settled else []
    report: Report = [
        *_opening(posterior, unit, warnings),
        *flight,
        *assessment_figures.of_the_stock(posterior, axis),
        replace(fit_tables.estimates(headings, figures, msg("Median")), caption=caveat),
        assessment_verdicts.table(posterior, checks),
        *assessment_figures.of_the_indices(posterior),
        _priors(posterior, unit),
        *assessment_figures.of_the_priors(posterior, axis),
        *([fit_tables.residuals(indices, _residuals(posterior))] if indices else []),
        Paragraph(_method(posterior), "footnote"),
    ]
    plain = _as_data(posterior, figures) | {
        "caveat": caveat,
        "unit": unit,
        "diagnostics": assessment_verdicts.as_data(posterior, checks),
        "warnings": warnings,
    }
    return Findings(plain, report, fishery)


def _figures(posterior: Posterior) -> dict[str, Interval]:
    """Under the names that least squares gives them."""
    main = posterior.estimates()
    return {
        **{name: main[name] for name in ("msy", "b_over_bmsy", "f_over_fmsy")},
        "growth_rate": main["r"],
        "carrying_capacity": main["k"],
        "bmsy": interval(posterior.bmsy),
        "fmsy": interval(posterior.fmsy),
        "initial_biomass": interval(posterior.biomass[:, 0]),
        "biomass": interval(posterior.biomass[:, -2]),
    }


def _residuals(posterior: Posterior) -> Value:
    """Of each index in turn, against its median fit."""
    places = range(len(posterior.problem.indices))
    return np.hstack([[], *(diagnostics.residuals(posterior, place) for place in places)])


def _as_data(posterior: Posterior, figures: dict[str, Interval]) -> dict[str, Any]:
    problem, residuals = posterior.problem, _residuals(posterior)
    medians = {name: one.median for name, one in figures.items()}
    parameters = ("growth_rate", "carrying_capacity", "initial_biomass")
    return {
        "model": FITTED_MODEL,
        "method": problem.choices.method,
        "shape": posterior.shape,
        "seed": problem.choices.seed,
        "estimates": {name: one._asdict() for name, one in posterior.estimates().items()},
        "priors": {
            name: {"low": one.low, "high": one.high, "source": one.source}
            for name, one in problem.priors.items()
        },
        "parameters": {name: medians[name] for name in parameters},
        **{name: value for name, value in medians.items() if name not in parameters},
        "intervals": {name: [one.low, one.high] for name, one in figures.items()},
        "catchabilities": {
            index.name: float(np.median(posterior.q[:, place]))
            for place, index in enumerate(problem.indices)
        },
        "sigma": float(np.sqrt((residuals**2).mean())) if problem.indices else None,
        "error": float(np.abs(np.exp(-residuals) - 1).mean()) if problem.indices else None,
        "years": [problem.years[0], problem.years[-1]],
        "status_year": problem.years[-1],
    }


def _opening(posterior: Posterior, unit: str, warnings: list[str]) -> Iterator[Paragraph]:
    msy = fit_tables.largest_catch(interval(posterior.msy), unit)
    if not posterior.settled:
        yield Paragraph(
            sentences(
                cautions.UNSETTLED,
                msg(
                    "Separate runs of the fit disagree, so do not quote the figures below. Narrow "
                    "a prior, such as how the stock is now, or leave out an index that conflicts "
                    "with the others."
                )
                if posterior.problem.indices[1:]
                else msg(
                    "Separate runs of the fit disagree, so do not quote the figures below. Narrow "
                    "a prior, such as how fast the stock bounces back or how it is now."
                ),
            )
        )
        yield from (Paragraph(one, "warning") for one in warnings if one != cautions.UNSETTLED)
    elif posterior.problem.choices.is_catch_only:
        yield Paragraph(sentences(msy, _last_catch(posterior, unit)))
        yield from (Paragraph(one, "warning") for one in warnings)
        yield Paragraph(sentences(_assumed(posterior, "stock_last"), _status(posterior)))
    else:
        status = (_status(posterior), _chances(posterior), _assumed(posterior, "stock_first"))
        yield Paragraph(sentences(msy, *status))
        yield from (Paragraph(one, "warning") for one in warnings)


def _last_catch(posterior: Posterior, unit: str) -> str:
    return msg(
        "The catch in {year} was {catch}.",
        year=posterior.years[-1],
        catch=fit_tables.weighed(float(posterior.problem.reported[-1]), unit),
    )


def _status(posterior: Posterior) -> str:
    found = posterior.estimates()
    sentence = (
        msg(
            "On that footing, it began that year at {stock} of the size that gives the largest "
            "lasting catch, and was fished at {fishing} of the rate that does."
        )
        if posterior.problem.choices.is_catch_only
        else msg(
            "At the start of {year} the stock was {stock} of the size that gives it, and that "
            "year's fishing was {fishing} of the rate that does."
        )
    )
    stock, fishing = found["b_over_bmsy"], found["f_over_fmsy"]
    return filled(
        sentence,
        year=posterior.years[-1],
        stock=_with_range(stock),
        fishing=_with_range(fishing),
    )


def _with_range(share: Interval) -> str:
    return msg("{median:.0%} ({low:.0%} to {high:.0%})", **share._asdict())


def _chances(posterior: Posterior) -> str:
    return msg(
        "The chance that it was too small is {too_small}, and that it was fished too hard "
        "{too_hard}.",
        too_small=_chance(float((posterior.b_over_bmsy[:, -1] < 1).mean())),
        too_hard=_chance(float((posterior.f_over_fmsy[:, -1] > 1).mean())),
    )


def _chance(share: float) -> str:
    """Never as a certainty."""
    if 0.01 <= share <= 0.99:
        return formatted(share, ".0%")
    return msg("under 1%") if share < 0.01 else msg("over 99%")


def _assumed(posterior: Posterior, name: str) -> str:
    prior = posterior.problem.priors[name]
    if prior.is_fixed:
        sentence = msg("You put the stock in {year} at {low:.0%} of its unfished size.")
    elif prior.source == "user":
        sentence = msg(
            "You put the stock in {year} at {low:.0%} to {high:.0%} of its unfished size."
        )
    else:
        sentence = msg(
            "As you did not say, the stock in {year} was assumed to be {low:.0%} to {high:.0%} of "
            "its unfished size."
        )
    return filled(sentence, year=prior.year, low=prior.low, high=prior.high)


def _priors(posterior: Posterior, unit: str) -> Table:
    units = {"k": unit_of(unit), "msy": fit_tables.yearly(unit)} if unit else {}

    def row(name: str, prior: Prior) -> list[Cell]:
        after = interval(posterior.draws_of(name))
        label = prior.label
        if name in units:
            label = msg("{label}, in {unit}", label=label, unit=units[name])
        return [label, prior.whose, prior.low, prior.high, after.low, after.high, name]

    headings = (
        msg("Prior"),
        msg("Whose it is"),
        msg("Assumed: low"),
        msg("Assumed: high"),
        msg("After the fit: low"),
        msg("After the fit: high"),
    )
    return Table(
        "priors",
        msg("What was assumed (priors)"),
        [*map(Column, headings), Column(msg("Name"), quiet=True)],
        [row(name, prior) for name, prior in posterior.problem.priors.items()],
        msg("Each pair is a 95% range, not a limit."),
    )


def _method(posterior: Posterior) -> str:
    choices = posterior.problem.choices
    if choices.is_catch_only:
        model = msg(
            "The catch-only model of CMSY++ (Froese et al.), on a smoothed catch. Its default "
            "ranges for the stock follow the rules of CMSY (Froese et al. 2017), where CMSY++ "
            "uses a neural network. Below half of BMSY recruitment weakens, and the FMSY that "
            "fishing is measured against shrinks with it."
        )
        is_ours = "k" in choices.ranges or "msy" in choices.ranges or choices.shape != 2
    else:
        model = msg(
            "The state-space surplus-production model of JABBA (Winker et al. 2018), with noise "
            "in both the stock and the indices. Unlike JABBA, it cannot read yearly standard "
            "errors or fit the shape."
        )
        is_ours = "msy" in choices.ranges
    ours = msg("Your choice of prior or shape is our addition, with no published run to match.")
    return sentences(
        model,
        ours if is_ours else None,
        msg(
            "The shape is {shape}, which puts BMSY at {share:.0%} of the unfished stock. Figures "
            "are medians and 95% intervals of {draws:,} draws (seed {seed}); they leave out any "
            "doubt about the model itself.",
            shape=rounded(choices.shape, 4),
            share=float(posterior.bmsy[0] / posterior.k[0]),
            draws=len(posterior.r),
            seed=choices.seed,
        ),
    )
