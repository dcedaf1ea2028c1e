"""The 1977 report's figures, beside ours."""

from collections.abc import Mapping
from functools import partial

import numpy as np

from sim.engine.ir.ops import UNSET, Value
from sim.models.flounder import printed
from sim.models.flounder.detail import in_detail
from sim.models.flounder.market import demand_of
from sim.models.flounder.model import MODEL
from sim.models.flounder.recruitment import PRINTED_INVERSE_MOMENTS, REPORTED_PAIRS
from sim.models.flounder.stock import AGES, stock_of
from sim.models.flounder.year import GAINERS
from sim.spec.claims import CheckedFigure, PaperCheck, within_one_percent
from sim.stats.stock_recruit import fit
from sim.text.messages import msg, plural

_MILLION = "million $"
_REPORTS_RUNS = 20


def ricker_constants() -> list[CheckedFigure]:
    curve, defaults = fit(*np.array(REPORTED_PAIRS).T), MODEL.prepare({}).settings
    return within_one_percent(
        (msg("alpha"), defaults["ricker_alpha"], np.exp(curve.log_alpha), ""),
        (msg("beta"), defaults["ricker_beta"], curve.beta, ""),
        (msg("Variance s²"), defaults["recruit_variance"], curve.variance, ""),
        (msg("First cell of V"), PRINTED_INVERSE_MOMENTS[0, 0], curve.inverse_moments[0, 0], ""),
    )


def sample_year() -> list[CheckedFigure]:
    inputs = MODEL.prepare({})
    stock, demand = stock_of(inputs), demand_of(inputs)[0]
    landings, numbers = np.array(printed.SAMPLE_LANDINGS, dtype=np.float64), stock.opening
    for tonnes in landings:
        numbers = stock.survivors(numbers, numbers * tonnes / stock.biomass(numbers))
    price = demand.price(landings)
    return within_one_percent(
        (msg("Revenue"), 8_319_241, (price * landings).sum(), "$"),
        (msg("Consumer surplus"), 11_167_994, demand.consumer_surplus(landings, price).sum(), "$"),
        (msg("Closing stock"), 11_795, stock.biomass(numbers)[0], "t"),
    )


def catch_at_age() -> Value:
    """As (years, ages), in tonnes."""
    detail = in_detail(MODEL.prepare({"vessels": 10}))
    return np.asarray(detail.fish("caught").sum(axis=1) * detail.weight)


def catches() -> list[CheckedFigure]:
    rows = []
    for (year, theirs), ours in zip(printed.CATCH_AT_AGE.items(), catch_at_age(), strict=True):
        if year in (1976, 1988, 2000):
            rows.append(
                CheckedFigure(msg("{year}, all ages", year=year), theirs[-1], ours.sum(), "t", 20)
            )
            rows += [
                CheckedFigure(
                    msg("{year}, age {age}", year=year, age=AGES[i]), theirs[i], ours[i], "t", 20
                )
                for i in (0, 3, 6)
            ]
    return rows


def gains(policies: list[tuple[int, int | None]], recruitment: str) -> Value:
    """As (policies, fisherman consumer and social), in millions."""
    vessels, quotas = np.array([(count, quota or UNSET) for count, quota in policies]).T
    summary = MODEL.run({"vessels": vessels, "quota": quotas, "recruitment": recruitment}).summary
    return np.array([summary[f"{who}_surplus"] for who in GAINERS]).T / 1e6


def _surplus_names(vessels: int, quota: int | None) -> dict[str, str]:
    """Without a quota, only the social surplus is compared."""
    if not quota:
        return {
            "social": plural(
                "{count} vessel, no quota: social surplus",
                "{count} vessels, no quota: social surplus",
                vessels,
            )
        }
    return {
        "fisherman": plural(
            "{count} vessel: fisherman surplus", "{count} vessels: fisherman surplus", vessels
        ),
        "consumer": plural(
            "{count} vessel: consumer surplus", "{count} vessels: consumer surplus", vessels
        ),
        "social": plural(
            "{count} vessel: social surplus", "{count} vessels: social surplus", vessels
        ),
    }


def surpluses(
    table: Mapping[tuple[int, int | None], tuple[float | None, ...]], recruitment: str
) -> list[CheckedFigure]:
    rows = []
    for ((vessels, quota), theirs), ours in zip(
        table.items(), gains(list(table), recruitment), strict=True
    ):
        names = _surplus_names(vessels, quota)
        rows += [
            CheckedFigure(names[who], figure, float(own), _MILLION, 2.5)
            for who, figure, own in zip(GAINERS, theirs, ours, strict=True)
            if figure is not None and who in names
        ]
    return rows


def random_gains(futures: int) -> Value:
    """Social surplus as (fleets, futures), in millions."""
    vessels, seeds = np.meshgrid(list(printed.RANDOM), np.arange(futures), indexing="ij")
    batch = {"vessels": vessels.ravel(), "seed": seeds.ravel()}
    result = MODEL.run({"recruitment": "random", "quota": 10_000, **batch}, "social_present_value")
    return result.summary["social_surplus"].reshape(vessels.shape) / 1e6


def under_luck() -> list[CheckedFigure]:
    rows = []
    for (vessels, (mean, spread)), ours in zip(
        printed.RANDOM.items(), random_gains(400), strict=True
    ):
        two_errors = max(0.5, 2 * spread / np.sqrt(_REPORTS_RUNS))
        of_mean = plural("{count} vessel: mean", "{count} vessels: mean", vessels)
        of_spread = plural("{count} vessel: s.d.", "{count} vessels: s.d.", vessels)
        rows += [
            CheckedFigure(of_mean, mean, ours.mean(), _MILLION, two_errors),
            CheckedFigure(of_spread, spread, ours.std(), _MILLION, max(0.5, spread / 4)),
        ]
    return rows


def long_run() -> list[CheckedFigure]:
    def stocks(recruitment: str, vessels: list[int], years: int) -> Value:
        settings = {"recruitment": recruitment, "vessels": vessels, "end_year": 1975 + years}
        return MODEL.run(settings, "biomass")["biomass"]

    ricker, fixed = stocks("ricker", [0, 10, 20, 27], 300), stocks("fixed", [0, 10, 20], 60)
    unfished = ricker[0]
    peaks = np.flatnonzero((unfished[1:-1] > unfished[:-2]) & (unfished[1:-1] > unfished[2:]))
    rows = [
        (msg("Unfished cycle"), 13, np.diff(peaks[:5]).mean(), "years"),
        (msg("Unfished stock, Ricker"), 60_000, unfished[-51:].mean(), "t"),
        (msg("10 vessels, Ricker"), 50_000, ricker[1, -51:].mean(), "t"),
        (msg("20 vessels, Ricker"), 42_000, ricker[2, -51:].mean(), "t"),
        (msg("27 vessels, Ricker"), 32_000, ricker[3, -51:].mean(), "t"),
        (msg("Unfished stock, given recruits"), 150_000, fixed[0, -1], "t"),
        (msg("10 vessels, given recruits"), 120_000, fixed[1, -1], "t"),
        (msg("20 vessels, given recruits"), 80_000, fixed[2, -1], "t"),
    ]
    return [CheckedFigure(w, theirs, float(ours), u, 0.05 * theirs) for w, theirs, ours, u in rows]


_GAINS = "Discounted gains under a quota of 10,000 t; a match is within $2.5 million."
PAPER_CHECKS = {
    MODEL.id: (
        PaperCheck(
            "The Ricker curve",
            "Refitted from the report's rounded table; a match is within 1%. Everything below "
            "uses the program as it ran. We chose among readings of the report against these "
            "same tables, so they are not an independent test.",
            ricker_constants,
        ),
        PaperCheck(
            "The sample year",
            "Its fleet is illegible, so its landings are given, not reproduced. The program's "
            "deaths and consumer surplus were inferred from this year: a fit, not a test.",
            sample_year,
        ),
        PaperCheck(
            "Catch at age, 10 vessels (Table 5.3.1)",
            "A selection; a match is within 20 t. A vessel's lone catch was inferred from the "
            "totals.",
            catches,
        ),
        PaperCheck(
            "Gains with Ricker recruits (Table 5.3.2)",
            f"{_GAINS} Crew costs were inferred from the first row. 28 vessels is on the cliff, "
            "where 0.2% less catch a boat adds $5.6 million.",
            partial(surpluses, printed.RICKER, "ricker"),
        ),
        PaperCheck(
            "Gains with given recruits (Table 5.2.1)",
            f"{_GAINS} 24 vessels is on the cliff: our best fleet is 23, and the report's 24.",
            partial(surpluses, printed.FIXED_RECRUITS, "fixed"),
        ),
        PaperCheck(
            "Social surplus with random recruits (Table 5.4.1)",
            "Our 400 futures against the report's 20. A mean matches within two standard errors "
            "of theirs, and a standard deviation within a quarter, or either within $0.5 million. "
            "Twenty runs can miss a rare collapse.",
            under_luck,
        ),
        PaperCheck(
            "The long run",
            "The report gives round figures; a match is within 5%. Ours are where it settles.",
            long_run,
        ),
    )
}
