"""`schaefer` as a user's own fishery: in its years and units, with the fit as its defaults."""

import hashlib
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from sim.data import units
from sim.data.dataset import LARGEST
from sim.engine import chance
from sim.engine.ir.ops import Value
from sim.engine.outcomes import After, Outcome, final, lowest, yearly_mean
from sim.engine.result import Result
from sim.engine.settings.kinds import Number, Setting
from sim.engine.settings.tables import column, year_column
from sim.engine.settings.yearly import Yearly
from sim.models.additions import harvest_rule
from sim.models.custom.overlay import yours
from sim.models.custom.replayed import Replayed
from sim.models.schaefer.display import yield_parabola
from sim.spec.display import Against, Chart, Remark, Zone
from sim.spec.evidence import Calibration, Evidence
from sim.spec.game import NO_CEILING, GameDesign, Rule, Signs
from sim.spec.model import Model
from sim.spec.present import Present
from sim.spec.stockflow import StockFlowModel
from sim.spec.uncertainty import Sampled, Uncertainty
from sim.stats.fit import Fit
from sim.text.messages import msg, verbatim
from sim.text.units import Unit, unit_of, worded_unit

YEARS_AHEAD, MOST_YEARS_AHEAD = 30, 200
_FROM_FIT = msg("Fitted to your data")


def _round(value: float, figures: int = 3) -> float:
    return float(f"{value:.{figures}g}")


def _slider(highest: float) -> tuple[float, float, float]:
    """From zero to a round number, in round steps."""
    highest = min(max(highest, 1e-6), LARGEST / 2)
    size = 10 ** np.floor(np.log10(highest / 100))
    step = _round(next(size * times for times in (1, 2, 5, 10) if highest / (size * times) <= 100))
    return 0, _round(step * np.ceil(highest / step), 6), step


class _Fishery:
    def __init__(self, base: Model, fit: Fit) -> None:
        self.base, self.fit = base, fit
        self.unit = unit_of(fit.data.catch.unit or "units")
        self.yearly = unit_of(base.series["harvest"].unit).counted_in(self.unit)
        self.first, self.today = int(fit.years[0]), int(fit.years[-1])
        self.figures = {name: float(value) for name, value in fit.figures(fit.point).items()}
        effort = fit.recent_effort
        # Without recent fishing, effort is counted against the rate that gives MSY.
        self.fished = bool(fit.recent_rate(fit.point) > 1e-4 * self.figures["fmsy"])
        self.effort = 100.0
        self.effort_unit = unit_of(msg("% of recent") if self.fished else msg("% of FMSY"))
        if effort and self.fished and 1 <= effort <= 1e9:
            self.effort = _round(effort)
            self.effort_unit = unit_of(fit.data.of("effort")[0].unit or "units")

    def catchability(self, points: Value) -> Value:
        rate = self.fit.recent_rate(points) if self.fished else self.fit.figures(points)["fmsy"]
        return rate / self.effort

    @property
    def best_effort(self) -> float:
        return _round(self.figures["fmsy"] / float(self.catchability(self.fit.point)))

    def settings(self) -> Iterator[Setting]:
        figures, last = self.figures, self.today + MOST_YEARS_AHEAD
        catches = _slider(
            min(
                max(2 * figures["msy"], 1.2 * max(self.fit.catch.values())),
                5 * max(self.fit.catch.values()),
            )
        )
        capacity, fmsy = _slider(2 * figures["carrying_capacity"]), figures["fmsy"]
        stock = {
            "unit": self.unit,
            "slider": (capacity[2], *capacity[1:]),
            "valid": (1e-9, LARGEST),
            "source": _FROM_FIT,
        }
        future = {"valid": (self.today, last), "slider": None, "plain": True, "unit": ""}
        rates = _slider(min(0.9, 3 * fmsy))
        changes: dict[str, dict[str, Any]] = {
            "growth_rate": {
                "default": figures["growth_rate"],
                "slider": (0.01, 1.5, 0.01),
                "source": _FROM_FIT,
            },
            "carrying_capacity": {"default": figures["carrying_capacity"], **stock},
            "initial_biomass": {
                "default": figures["initial_biomass"],
                **stock,
                "help": msg("The stock in {year}.", year=self.first),
            },
            "catchability": {
                "default": float(self.catchability(self.fit.point)),
                "slider": None,
                "source": _FROM_FIT,
            },
            "effort": {
                "default": self.effort if self.fished else 0,
                "unit": self.effort_unit,
                "valid": (0, LARGEST),
                "slider": _slider(
                    max(2 * self.effort, min(1.5 * self.best_effort, 10 * self.effort))
                ),
                "help": msg(
                    "Once the policy starts. It opens at the mean of the last three years."
                ),
            },
            "quota": {
                "unit": self.yearly,
                "slider": catches,
                "help": msg(
                    "A ceiling on the catch once the policy starts; far right is no quota."
                ),
            },
            "constant_catch": {
                "default": _round(0.8 * figures["msy"], 2),
                "unit": self.yearly,
                "slider": catches,
            },
            "normal_rate": {"default": _round(fmsy), "slider": rates},
            "precautionary_rate": {"default": _round(2 * fmsy / 3), "slider": rates},
            "protection_rate": {"default": _round(fmsy / 3), "slider": rates},
            "price": {
                "default": _round(1000 * units.TONNES.get(self.unit, 1), 6),
                "unit": unit_of("$").per(self.unit),
                "slider": None,
                "valid": (0, LARGEST),
                "help": msg("A placeholder of ours. It changes revenue and profit only."),
            },
            "effort_cost": {"default": 0, "slider": None},
            "gear_start": {"default": self.today, **future},
            "gear_end": {"default": self.today + 10, **future},
            "policy_start": {
                **future,
                "default": self.today,
                "valid": (self.first, last),
                "label": msg("Policy starts"),
                "help": msg("From a past year, your levers take the place of the real catch."),
            },
            "end_year": {"default": self.today + YEARS_AHEAD, "valid": (self.today + 1, last)},
            "time_step": {
                "default": 1,
                "help": msg("The fit is for steps of a year; others will not retrace it."),
            },
        }
        for name, setting in self.base.settings.items():
            if isinstance(setting, Yearly):
                columns = (
                    year_column(self.first, last, msg("Year")),
                    column(msg("Catch"), 0, (0, LARGEST), self.yearly),
                )
                yield replace(
                    setting,
                    default=tuple(self.fit.catch.items()),
                    columns=columns,
                    source=msg("Your data"),
                )
            else:
                yield (
                    replace(setting, **changes[name])
                    if isinstance(setting, Number) and name in changes
                    else setting
                )

    def in_own_units(self, spelling: str) -> Unit:
        unit = unit_of(spelling)
        if unit.is_count:
            return unit.counted_in(self.effort_unit)
        return unit.counted_in(self.unit) if unit.dimension.get("mass") == 1 else unit

    def charts(self) -> tuple[Chart, ...]:
        fit, data = self.fit, self.fit.data
        indices = tuple(
            yours(one.name, {year: value / q for year, value in one.values.items()}, data)
            for one, q in zip(fit.indices, fit.catchabilities, strict=True)
        )
        zones = (
            Zone(msg("Collapsed"), 0.1, "danger"),
            Zone(msg("Below the limit"), 0.25, "warning"),
            Zone(msg("Below BMSY"), 0.5, "caution"),
        )
        guide = (msg("Sustainable catch"), yield_parabola)
        parabola = Against("biomass", msg("stock, {unit}", unit=self.unit), guide)
        catch_rate = worded_unit(msg("{unit} a unit of effort", unit=self.unit))
        # fmt: off
        return (
            Chart("biomass", msg("Fish stock (biomass)"), self.unit,
                  msg("The fitted stock, then its future."),
                  history=indices, caption=msg("Dots are your indices, scaled to the stock")),
            Chart("harvest", msg("Catch (harvest)"), self.yearly,
                  msg("The real catch until your policy starts, then what that lands."),
                  history=(yours(data.catch.name, fit.catch, data),)),
            Chart("stock_status", msg("Stock status"), "% of unfished",
                  msg("The lasting catch is largest at half the unfished stock."),
                  scale=0.01, zones=zones),
            Chart("harvest", msg("Catch against stock"), self.yearly,
                  msg("The arch is the catch that a stock of each size can give for ever."),
                  against=parabola,
                  caption=msg("The arch is the sustainable catch; paths end at the dot")),
            Chart("cpue", msg("Catch rate (cpue)"), catch_rate,
                  msg("What one unit of effort can catch in a year.")),
            Chart("revenue", msg("Revenue"), "$ a year",
                  msg("At a price that you can set under Assumptions."),
                  caption=msg("The price is our placeholder")),
        )
        # fmt: on

    def outcomes(self) -> tuple[Outcome, ...]:
        history = self.today - self.first
        # fmt: off
        return (
            Outcome("final_biomass", msg("Stock in {end_year}"), self.unit, "biomass",
                    final, "more", msg("Biomass on the last day that counts.")),
            Outcome("final_share", msg("Stock at the end"), "share", "stock_status",
                    final, "more", msg("That stock, as a share of the unfished one.")),
            Outcome("mean_harvest", msg("Mean catch"), self.yearly, "harvest",
                    After(history, yearly_mean), "more", msg("The yearly catch, averaged.")),
            Outcome("lowest_status", msg("Risk: lowest stock"), "share", "stock_status",
                    After(history, lowest), "more",
                    msg("The stock at its lowest, as a share of the unfished one.")),
        )
        # fmt: on

    def factors(self, seeds: Any) -> dict[str, Value]:
        """Each future takes one refit, whole: r and K make sense only together."""
        fit = self.fit
        picked = (chance.uniform(seeds, "refit", 1)[:, 0] * len(fit.replicates)).astype(np.intp)
        drawn = fit.figures(fit.replicates) | {"catchability": self.catchability(fit.replicates)}
        best = self.figures | {"catchability": float(self.catchability(fit.point))}
        names = ("growth_rate", "carrying_capacity", "initial_biomass", "catchability")
        return {name: drawn[name][picked] / best[name] for name in names}

    def quota_remark(self, run: Result) -> str | None:
        start = min(run.settings["policy_start"], self.today)
        quota, ahead = run.settings["quota"], run["harvest"][0, run.years >= start]
        if quota is None or ahead.max() >= quota:
            return None
        return msg("This quota never binds: at this effort the fleet always catches less.")

    def start_remark(self, run: Result) -> str | None:
        start = run.settings["policy_start"]
        if start > self.today:
            return msg(
                "A later year delays only the harvest rule. Effort and the quota act from {year}.",
                year=self.today,
            )
        if start < self.today:
            return msg("From {year} the effort is yours, not what it really was.", year=start)
        return None

    @property
    def title(self) -> str:
        return msg("Your fishery: {name}", name=self.fit.data.name)

    def game(self, settings: Mapping[str, Setting]) -> GameDesign:
        usual = {name: setting.default for name, setting in settings.items()}
        msy = usual["growth_rate"] * usual["carrying_capacity"] / 4
        return GameDesign(
            title=self.title,
            brief=msg(
                "You take over where your data end, and set the quota. The true stock is one of "
                "those that fit the data, and you are not told which."
            ),
            decision="quota",
            opening=usual["imposed_catch"][-1][1],
            is_quota=True,
            years_before=self.today - self.first,
            usual_income=msy * usual["price"],
            highest_assessment=1,
            format_1=NO_CEILING,
            standard=Rule(0.8 * msy),
            standard_is=msg("the 40-10 rule, with a fifth held back for uncertainty"),
            # Enough boats to take any sensible quota.
            settings={"effort": min(0.8, 2 * usual["growth_rate"]) / usual["catchability"]},
            otherwise_is=msg("Carrying on at the recent effort"),
            signs=Signs(young_fish="good_year"),
        )

    def presets(self) -> dict[str, dict[str, Any]]:
        rule = {"harvest_rule": "ramp", "effort": _round(min(2 * self.best_effort, LARGEST))}
        return {
            msg("Carry on as now"): {},
            msg("Fish at the rate that gives MSY"): {"effort": self.best_effort},
            msg("The 40-10 rule"): rule,
            msg("Stop fishing"): {"quota": 0},
        }


def fitted_model(base: Model, fit: Fit) -> Model:
    assert isinstance(base, StockFlowModel)
    fishery, model = _Fishery(base, fit), Replayed(base)
    model.settings = {setting.name: setting for setting in fishery.settings()}
    model.series = {
        n: replace(one, unit=fishery.in_own_units(one.unit)) for n, one in base.series.items()
    }
    model.variables = {
        n: replace(v, unit=fishery.in_own_units(v.unit)) for n, v in base.variables.items()
    }
    evidence = tuple(
        Evidence("biomass", verbatim(one.name), one.values, relative=True)
        for one in fit.indices
        if len(one.values) > 2
    )
    model.about = replace(
        base.about,
        title=fishery.title,
        question=msg("What should be done from {year} on?", year=fishery.today),
        citation=msg(
            "The Schaefer model, fitted to your data for {first}–{last}",
            first=fishery.first,
            last=fishery.today - 1,
        ),
        # Fits to the same catch can be compared, whichever indices they use.
        family=hashlib.sha256(repr((fit.catch, fishery.unit)).encode()).hexdigest()[:12],
        start_year=fishery.first,
        present=Present(year=fishery.today, catch=fit.catch),
        levers=("effort", "quota", "gear_gain", "policy_start", "end_year"),
        charts=fishery.charts(),
        outcomes=fishery.outcomes(),
        remarks=(
            Remark(("quota",), fishery.quota_remark),
            Remark(("policy_start",), fishery.start_remark),
            # Here the year matters with no rule too, as it can end the real catch early.
            *(
                replace(one, settings=tuple(n for n in one.settings if n != "policy_start"))
                for one in base.about.remarks
                if one.settings != ("quota",)
            ),
        ),
        sketch=harvest_rule.sketch(fishery.yearly, lambda run: run.settings["carrying_capacity"]),
        presets=fishery.presets(),
        # Its effort costs nothing until a user says otherwise, so it has no income after costs.
        roles=replace(base.about.roles, profit="", dollars=msg("dollars at our placeholder price")),
        game=fishery.game(model.settings),
        uncertainty=Uncertainty(
            luck=base.about.uncertainty.luck,
            sampled=Sampled(
                msg("The stock's numbers come from refits to your data."), fishery.factors
            ),
            studied=("effort", "growth_rate", "carrying_capacity", "catchability"),
            searched=("effort", "quota"),
        ),
        calibration=Calibration(
            evidence=evidence,
            ranges={},
            years=(fishery.first, fishery.today),
            numbers=("growth_rate", "carrying_capacity"),
        ),
        limits=(
            msg(
                "The stock is one number, with no ages and no change in the ocean, and the catch "
                "is taken as exact. Read the warnings that came with the fit."
            ),
            msg(
                "The bands show how far the data pin down this model, not whether it is the "
                "right one."
            ),
            msg("Changing a fitted number changes the past too, and the run then no longer fits."),
        ),
    )
    return model
