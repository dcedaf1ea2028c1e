"""The Schaefer fit to a user's data, as an analysis: its options and its findings."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from sim.analysis import options as option
from sim.analysis.work import Analysis, Findings, Options, Plan, Progress
from sim.data.dataset import LARGEST
from sim.engine.ir.ops import Value
from sim.engine.settings.kinds import Choice, Number, Setting
from sim.models import FITTED_MODEL, get_model
from sim.models.custom.attach import attached, data_of
from sim.report.parts import (
    Action,
    Band,
    Cell,
    Column,
    Dots,
    Figure,
    Layer,
    Line,
    Paragraph,
    Quadrants,
    Report,
    Table,
)
from sim.scenarios.links import to_link
from sim.scenarios.scenario import Scenario
from sim.stats import estimator
from sim.stats.cautions import cautions, is_unsettled
from sim.stats.fit import Fit, fit
from sim.text.errors import InputError, quoted
from sim.text.messages import msg, sentences
from sim.text.numbers import amount
from sim.text.units import Unit, unit_of

_FITTED = ("growth_rate", "carrying_capacity")
_START = Choice(
    "start",
    msg("The stock in the first year"),
    "unfished",
    options={
        "unfished": msg("Was unfished"),
        "estimate": msg("Is to be estimated"),
        "set": msg("Was as I set it"),
    },
    help=msg("Estimate or set it if the fishery was already old when your data begin."),
)


@dataclass(frozen=True)
class _Bounds(Setting):
    """Ranges for the growth rate and the carrying capacity, in place of the usual wide ones."""

    def expected(self) -> str:
        # Translators: growth_rate and carrying_capacity are typed, so keep them in English.
        return msg("growth_rate=LOW:HIGH or carrying_capacity=LOW:HIGH")

    def refusal(self, value: object) -> InputError:
        # Translators: growth_rate and carrying_capacity are typed, so keep them in English.
        sentence = msg(
            "Ranges [{name}] must be growth_rate=LOW:HIGH or carrying_capacity=LOW:HIGH, above "
            "zero, not {value}."
        )
        return self.error(sentence, value=quoted(value))

    def check(self, value: object) -> dict[str, option.Range]:
        plain = Scenario(get_model(FITTED_MODEL))
        offered = dict.fromkeys(_FITTED, (0.0, 0.0))
        ranges = option.Ranges(
            self.name, msg("Ranges"), {}, scenario=plain, offered=offered, count=(0, 2), help=""
        ).check(value)
        if ranges.keys() - offered or any(low <= 0 for low, _ in ranges.values()):
            raise self.refusal(value)
        return ranges

    def show(self, value: Any) -> str:
        return ""


def _options(scenario: Scenario) -> list[Setting]:
    unit = data_of(scenario.model).catch.unit
    help = (
        msg("In the unit of the catch, {unit}.", unit=unit_of(unit))
        if unit
        else msg("In the unit of the catch.")
    )
    first = Number(
        "first_biomass", msg("First biomass"), None, unit=unit, slider=None, valid=(1e-6, LARGEST),
        optional=True, help=help,
    )  # fmt: skip
    return [_START, first, _Bounds("vary", "", {}, help=""), option.seed_option(scenario)]


def _plan(
    scenarios: Sequence[Scenario], options: Options, changes: Mapping[str, object] | None = None
) -> Plan:
    model, policy = scenarios[0].model, dict(changes or {})
    data = data_of(model)
    held = {
        n: model.settings[n].check(policy.pop(n))
        for n in (*_FITTED, "initial_biomass")
        if n in policy
    }
    if not all(held.values()):
        raise InputError(
            msg("The growth rate, the capacity and the first biomass must be above zero.")
        )
    first = held.pop("initial_biomass", options["first_biomass"])
    if (options["start"] == "set" and not first) or (options["start"] == "estimate" and first):
        raise InputError(
            msg("Give the first biomass [first_biomass] if it is to be set, and only then.")
        )
    start = "set" if first else "estimated" if options["start"] == "estimate" else "unfished"
    ranges = options["vary"] | {name: (value, value) for name, value in held.items()}

    def do(progress: Progress) -> Findings:
        fitted, has_rival = fit(data, start, first or 0, ranges, options["seed"])
        progress(0.3)
        return _findings(fitted, list(cautions(fitted, has_rival)), policy)

    return Plan(estimator.REPLICATES, len(data.years), do)


def plan_with_settings(scenario: Scenario, changes: Mapping[str, object], given: Options) -> Plan:
    """Settings hold r, K or the first biomass. Any others are applied to the fitted fishery."""
    planner = partial(_plan, changes=changes)
    return replace(SURPLUS_FIT, planner=planner).plan([scenario], given)


def _findings(fit: Fit, warnings: list[str], settings: dict[str, Any]) -> Findings:
    unit, today = fit.data.catch.unit, int(fit.years[-1])
    best = {name: float(value) for name, value in fit.figures(fit.point).items()}
    replicates = fit.figures(fit.replicates)
    intervals = {
        name: np.quantile(values, [0.025, 0.975]).tolist() for name, values in replicates.items()
    }
    rows = _row_headings(fit)
    model = attached(get_model(FITTED_MODEL), fit.data.to_document(), fit.estimate.to_document())
    scenario = replace(
        Scenario(model).changed(settings), title=fit.data.name, uncertainty="assumptions"
    )
    data = {
        "model": FITTED_MODEL,
        "seed": fit.estimate.seed,
        "caveat": "",
        "unit": unit,
        "parameters": {name: best[name] for name in (*_FITTED, "initial_biomass")},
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
        "warnings": warnings,
    }
    unsettled = msg(
        "These data cannot settle the stock's size. Read the figures below as one guess among many."
    )
    low, high = (amount(end, "") for end in intervals["msy"])
    reading = msg(
        "The largest lasting catch is about {catch} ({low} to {high}). At the start of {year} the "
        "stock is {status:.0%} of the size that gives it, and last year's fishing was "
        "{pressure:.0%} of the rate that does. The stock is too small in {too_small:.0%} of "
        "refits, and fished too hard in {too_hard:.0%}.",
        catch=amount(best["msy"], _yearly(unit)),
        low=low,
        high=high,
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
        Paragraph(sentences(reading, _start_assumed(fit))),
        *(Paragraph(warning, "warning") for warning in warnings),
        Action(msg("Fly it in Explore"), to_link(scenario)),
        *_figures(fit, replicates),
        Table(
            "estimates",
            msg("Estimates"),
            [
                *map(
                    Column,
                    (
                        msg("Figure"),
                        msg("Unit"),
                        msg("Estimate"),
                        msg("95% interval: low"),
                        msg("95% interval: high"),
                    ),
                )
            ],
            [[*rows[name], best[name], *intervals[name]] for name in rows],
        ),
        _residual_table(fit),
        Paragraph(method, "footnote"),
    ]
    return Findings(data, report, scenario)


def _start_assumed(fit: Fit) -> str:
    year, first = int(fit.years[0]), fit.biomass[0]
    if fit.estimate.start == "unfished":
        return msg("This assumes that the stock was unfished at the start of {year}.", year=year)
    if fit.estimate.start == "set":
        return msg(
            "This assumes that the stock was {size} at the start of {year}, as you set it.",
            size=amount(first, fit.data.catch.unit),
            year=year,
        )
    return msg(
        "The stock at the start of {year} was estimated too, at {share:.0%} of its unfished size.",
        year=year,
        share=first / fit.estimate.carrying_capacity,
    )


def _yearly(unit: str) -> Unit:
    return unit_of(f"{unit} a year" if unit else "a year")


def _row_headings(fit: Fit) -> dict[str, tuple[str, str]]:
    """The label and the unit of each estimate."""
    unit, rate, today = unit_of(fit.data.catch.unit), unit_of("a year"), int(fit.years[-1])
    return {
        "msy": (msg("Largest lasting catch (MSY)"), _yearly(unit)),
        "bmsy": (msg("Stock that gives it (BMSY)"), unit),
        "fmsy": (msg("Harvest rate that gives it (FMSY)"), rate),
        "biomass": (msg("Stock at the start of {year}", year=today), unit),
        "b_over_bmsy": (msg("Stock ÷ BMSY, start of {year}", year=today), ""),
        "f_over_fmsy": (msg("Harvest rate ÷ FMSY, {year}", year=today - 1), ""),
        "growth_rate": (msg("Growth rate (r)"), rate),
        "carrying_capacity": (msg("Carrying capacity (K)"), unit),
        "initial_biomass": (msg("Stock in {year}", year=fit.years[0]), unit),
    }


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


def _residual_table(fit: Fit) -> Table:
    observed = [
        (one.name, year, value) for one in fit.indices for year, value in one.values.items()
    ]
    rows: list[list[Cell]] = [
        [name, year, value, value / float(np.exp(residual)), residual]
        for (name, year, value), residual in zip(observed, fit.residuals.tolist(), strict=True)
    ]
    columns = [
        Column(msg("Index")),
        Column(msg("Year"), plain=True),
        Column(msg("Observed")),
        Column(msg("Fitted")),
        Column(msg("Residual"), decimals=3),
    ]
    return Table("residuals", msg("Every residual"), columns, rows, folded=True)


SURPLUS_FIT = Analysis(
    "surplus",
    msg("Fit"),
    msg("What do your data say of the stock?"),
    _options,
    _plan,
    slow=True,
    looks_back=True,
)
