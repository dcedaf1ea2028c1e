"""What every fitted fishery has, whatever its method: levers in its own units, a game, presets."""

import hashlib
import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, TypeVar

import numpy as np

from sim.data.dataset import LARGEST, Dataset
from sim.engine.declare import Sector
from sim.engine.ir.ops import Value
from sim.engine.outcomes import After, Outcome, final, lowest, yearly_mean
from sim.engine.result import Result
from sim.engine.series import Series
from sim.engine.settings.kinds import Number, Setting
from sim.engine.settings.tables import column, year_column
from sim.engine.settings.yearly import Yearly
from sim.models.additions import harvest_rule
from sim.models.custom.money import Money
from sim.models.custom.overlay import yours
from sim.models.schaefer.fixed_effort import ABOUT, STOCK
from sim.spec.about import About
from sim.spec.display import Against, Chart, Remark, Zone
from sim.spec.game import NO_CEILING, GameDesign, Rule, Signs
from sim.spec.present import Present
from sim.spec.roles import FishStock, Roles
from sim.spec.stockflow import StockFlowModel
from sim.stats.fit import RECENT_YEARS, Index, catch_of
from sim.text.messages import msg
from sim.text.units import unit_of, worded_unit

YEARS_AHEAD, MOST_YEARS_AHEAD = 30, 200
# A game's full bonus is worth at least this many stocks of the size that gives MSY. At one, a fish
# left would only equal a fish caught, and the true stock may be far larger than the fit's median.
_BONUS_STOCKS = 3
FROM_FIT = msg("Fitted to your data")
BANDS_LIMIT = msg(
    "The bands show how far the data pin down this model, not whether it is the right one."
)
_AS_NOW, _AT_MSY = msg("Carry on as now"), msg("Fish at the rate that gives MSY")
_BY_RULE, _STOP = msg("The 40-10 rule"), msg("Stop fishing")
PRESET_DESCRIPTIONS: dict[str, str] = {
    _AS_NOW: msg("Effort stays at its recent level, with no quota."),
    _AT_MSY: msg("Effort is set to take the share of the stock that gives MSY in the fit."),
    _BY_RULE: msg(
        "The rule sets the catch. Effort is only a ceiling, at twice what gives MSY, so that the "
        "fleet can land what the rule allows."
    ),
    _STOP: msg("The quota is zero."),
}
Changes = dict[str, dict[str, Any]]
_S = TypeVar("_S", bound=Series)


def roughly(value: float, figures: int = 3) -> float:
    return float(f"{value:.{figures}g}")


def slider(highest: float) -> tuple[float, float, float]:
    """From zero to a round number, in round steps."""
    highest = min(max(highest, 1e-6), LARGEST / 2)
    size = 10 ** np.floor(np.log10(highest / 100))
    times = next(times for times in (1, 2, 5, 10) if highest / (size * times) <= 100)
    step = roughly(size * times)
    return 0, roughly(step * np.ceil(highest / step), 6), step


def _recent_effort(data: Dataset, catch: Mapping[int, float]) -> float | None:
    efforts = data.by_year(data.of("effort")[0]) if data.of("effort") else {}
    recent = [efforts.get(year) for year in list(catch)[-RECENT_YEARS:]]
    return float(np.mean([one or 0 for one in recent])) if all(recent) else None


class Fishery(ABC):
    """`figures` has the growth_rate, carrying_capacity, msy and fmsy of its one run."""

    stock: FishStock = STOCK

    def __init__(
        self, data: Dataset, figures: Mapping[str, float], recent_rate: float, money: Money | None
    ) -> None:
        self.data, self.figures, self.money = data, figures, money
        self.catch = catch_of(data)
        self.unit = unit_of(data.catch.unit or "units")
        self.yearly = self.unit.a_year
        self.first, self.today = min(self.catch), max(self.catch) + 1
        effort = _recent_effort(data, self.catch)
        # Without recent fishing, effort is counted against the rate that gives MSY.
        self.fished = recent_rate > 1e-4 * figures["fmsy"]
        self.effort = 100.0
        self.effort_unit = unit_of(msg("% of recent") if self.fished else msg("% of FMSY"))
        if effort and self.fished and 1 <= effort <= 1e9:
            self.effort = roughly(effort)
            self.effort_unit = unit_of(data.of("effort")[0].unit or "units")
        self.catchability = (recent_rate if self.fished else figures["fmsy"]) / self.effort
        self.best_effort = roughly(figures["fmsy"] / self.catchability)
        self.title = msg("Your fishery: {name}", name=data.name)

    @abstractmethod
    def own_changes(self, usual: Changes) -> Changes:
        """What this method sets in the model's settings, beyond the `usual` or in their place."""

    @abstractmethod
    def stock_charts(self) -> tuple[Chart, ...]:
        """Of the stock and the catch."""

    @abstractmethod
    def described(self, about: About) -> About:
        """With this method's own words and uncertainty."""

    def with_money(self, sectors: Sequence[Sector]) -> list[Sector]:
        """The money goes after the fleet."""
        own = [self.money.sector(self.unit)] if self.money else []
        return [*sectors[:3], *own, *sectors[3:]]

    def made_of(self, model: StockFlowModel) -> StockFlowModel:
        """Gives a new model this fishery's years, units, defaults and words."""
        model.settings = {one.name: one for one in self._settings(model.settings)}
        model.series = self._in_own_units(model.series)
        model.variables = self._in_own_units(model.variables)
        model.constants = self._in_own_units(model.constants)
        model.about = self.described(self._about(model.settings))
        return model

    def _changes(self) -> Changes:
        figures, last = self.figures, self.today + MOST_YEARS_AHEAD
        largest, fmsy = max(self.catch.values()), min(figures["fmsy"], 1)
        catches = slider(min(max(2 * figures["msy"], 1.2 * largest), 5 * largest))
        capacity, rates = slider(2 * figures["carrying_capacity"]), slider(min(0.9, 3 * fmsy))
        future = {"valid": (self.today, last), "slider": None, "plain": True, "unit": ""}
        columns = (
            year_column(self.first, last, msg("Year")),
            column(msg("Catch"), 0, (0, LARGEST), self.yearly),
        )
        return {
            "growth_rate": {
                "default": figures["growth_rate"],
                "slider": (0.01, 1.5, 0.01),
                "source": FROM_FIT,
            },
            "carrying_capacity": {
                "default": figures["carrying_capacity"],
                "unit": self.unit,
                "slider": (capacity[2], *capacity[1:]),
                "valid": (1e-9, LARGEST),
                "source": FROM_FIT,
            },
            "catchability": {"default": self.catchability, "slider": None, "source": FROM_FIT},
            "effort": {
                "default": self.effort if self.fished else 0,
                "unit": self.effort_unit,
                "valid": (0, LARGEST),
                "slider": slider(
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
                "default": min(roughly(0.8 * figures["msy"], 2), LARGEST),
                "unit": self.yearly,
                "slider": catches,
            },
            "normal_rate": {"default": roughly(fmsy), "slider": rates},
            "precautionary_rate": {"default": roughly(2 * fmsy / 3), "slider": rates},
            "protection_rate": {"default": roughly(fmsy / 3), "slider": rates},
            "gear_start": {"default": self.today, **future},
            "gear_end": {
                "default": self.today + 10,
                "help": msg("The year in which the improvement is complete."),
                **future,
            },
            "policy_start": {
                **future,
                "default": self.today,
                "valid": (self.first, last),
                "label": msg("Policy starts"),
                "help": msg("From a past year, your levers take the place of the real catch."),
            },
            "end_year": {"default": self.today + YEARS_AHEAD, "valid": (self.today + 1, last)},
            "imposed_catch": {"columns": columns},
        }

    def _settings(self, declared: Mapping[str, Setting]) -> Iterator[Setting]:
        usual = self._changes()
        own = self.own_changes(usual)
        for name, setting in declared.items():
            changes = usual.get(name, {}) | own.get(name, {})
            yield replace(setting, **changes) if isinstance(setting, Number | Yearly) else setting

    def _in_own_units(self, parts: Mapping[str, _S]) -> dict[str, _S]:
        def own(part: _S) -> _S:
            unit = unit_of(part.unit)
            if unit.is_count and not unit.is_vessels:
                return replace(part, unit=unit.counted_in(self.effort_unit))
            is_mass = unit.dimension.get("mass") == 1
            return replace(part, unit=unit.counted_in(self.unit)) if is_mass else part

        return {name: own(part) for name, part in parts.items()}

    def biomass_chart(self, indices: Sequence[Index], catchabilities: Value) -> Chart:
        scaled = tuple(
            yours(one.name, {year: value / q for year, value in one.values.items()}, self.data)
            for one, q in zip(indices, catchabilities, strict=True)
        )
        return Chart(
            "biomass", msg("Fish stock (biomass)"), self.unit,
            msg("The fitted stock, then its future."), history=scaled,
            caption=msg("Dots are your indices, scaled to the stock") if scaled else "",
        )  # fmt: skip

    def yield_chart(self, arch: Callable[[Result], tuple[Value, Value]]) -> Chart:
        guide = (msg("Sustainable catch"), arch)
        return Chart(
            "harvest", msg("Catch against stock"), self.yearly,
            msg("The arch is the catch that a stock of each size can give for ever."),
            against=Against("biomass", msg("stock, {unit}", unit=self.unit), guide),
            caption=msg("The arch is the sustainable catch; paths end at the dot"),
        )  # fmt: skip

    def status_chart(self, help: str) -> Chart:
        points = self.stock.points
        zones = (
            Zone(msg("Collapsed"), points.collapse, "danger"),
            Zone(msg("Below the limit"), points.limit, "warning"),
            Zone(msg("Below BMSY"), points.target, "caution"),
        )
        title = msg("Stock status")
        return Chart("stock_status", title, "% of unfished", help, scale=0.01, zones=zones)

    def _charts(self) -> tuple[Chart, ...]:
        unit = worded_unit(msg("{unit} a unit of effort", unit=self.unit))
        help = msg("What one unit of effort can catch in a year.")
        money = [self.money.chart()] if self.money else []
        return (*self.stock_charts(), Chart("cpue", msg("Catch rate (cpue)"), unit, help), *money)

    def _outcomes(self) -> tuple[Outcome, ...]:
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
            *(Outcome("mean_profit", msg("Mean profit"), money.unit.a_year, "profit",
                      After(history, yearly_mean), "more",
                      msg("Yearly profit at your price and costs, averaged."))
              for money in [self.money] if money and money.cost is not None),
            *(Outcome("mean_sales", msg("Mean revenue"), money.unit.a_year, "revenue",
                      After(history, yearly_mean), "more",
                      msg("Yearly revenue at your price, averaged."))
              for money in [self.money] if money and money.cost is None),
        )
        # fmt: on

    def _quota_remark(self, run: Result) -> str | None:
        start = min(run.settings["policy_start"], self.today)
        quota, ahead = run.settings["quota"], run["harvest"][0, run.years >= start]
        if quota is None or ahead.max() >= quota:
            return None
        return msg("This quota never binds: at this effort the fleet always catches less.")

    def _start_remark(self, run: Result) -> str | None:
        start = run.settings["policy_start"]
        if start > self.today:
            return msg(
                "A later year delays only the harvest rule. Effort and the quota act from {year}.",
                year=self.today,
            )
        if start < self.today:
            return msg("From {year} the effort is yours, not what it really was.", year=start)
        return None

    def bonus_years(self) -> float:
        """Enough years of MSY that it does not pay to empty a slow stock."""
        return max(GameDesign.bonus_years, math.ceil(_BONUS_STOCKS / self.figures["fmsy"]))

    def _game(self, settings: Mapping[str, Setting]) -> GameDesign:
        msy, price = self.figures["msy"], settings.get("price")
        # Enough boats to take any sensible quota.
        fleet = {"effort": min(0.8, 4 * self.figures["fmsy"]) / self.catchability}
        return GameDesign(
            title=self.title,
            brief=msg(
                "You take over where your data end, and set the quota. The true stock is one of "
                "those that fit the data, and you are not told which."
            ),
            decision="quota",
            opening=self.catch[self.today - 1],
            is_quota=True,
            years_before=self.today - self.first,
            income="" if price else "harvest",
            income_is="revenue" if price else msg("the total catch"),
            usual_income=msy * (price.default if price else 1),
            bonus_years=self.bonus_years(),
            best_is_safe=True,
            highest_assessment=1,
            format_1={**NO_CEILING, "best_is_safe": False},
            standard=Rule(0.8 * msy),
            standard_is=msg("the 40-10 rule, with a fifth held back for uncertainty"),
            settings=fleet | ({"boats": settings["boats"].default} if "boats" in settings else {}),
            otherwise_is=msg("Carrying on at the recent effort"),
            signs=Signs(young_fish="good_year"),
        )

    def _presets(self) -> dict[str, dict[str, Any]]:
        rule = {"harvest_rule": "ramp", "effort": roughly(min(2 * self.best_effort, LARGEST))}
        return {
            _AS_NOW: {},
            _AT_MSY: {"effort": self.best_effort},
            _BY_RULE: rule,
            _STOP: {"quota": 0},
        }

    def _about(self, settings: Mapping[str, Setting]) -> About:
        roles = Roles(stocks=(self.stock,), catch="harvest", effort="effort", season="season")
        # Here the year matters with no rule too, as it can end the real catch early.
        remarks = (
            replace(one, settings=tuple(n for n in one.settings if n != "policy_start"))
            for one in ABOUT.remarks
            if one.settings != ("quota",) and set(one.settings) <= settings.keys()
        )
        return replace(
            ABOUT,
            title=self.title,
            question=msg("What should be done from {year} on?", year=self.today),
            # Fits to the same catch can be compared, whichever indices they use.
            family=hashlib.sha256(repr((self.catch, self.unit)).encode()).hexdigest()[:12],
            start_year=self.first,
            present=Present(year=self.today, catch=self.catch),
            levers=("effort", "quota", "gear_gain", "policy_start", "end_year"),
            charts=self._charts(),
            outcomes=self._outcomes(),
            remarks=(
                Remark(("quota",), self._quota_remark),
                Remark(("policy_start",), self._start_remark),
                *remarks,
            ),
            sketch=harvest_rule.sketch(self.yearly, lambda run: run.settings["carrying_capacity"]),
            presets=self._presets(),
            preset_descriptions=PRESET_DESCRIPTIONS,
            roles=self.money.in_roles(roles) if self.money else roles,
            game=self._game(settings),
            uncertainty=replace(
                ABOUT.uncertainty,
                assumptions={},
                studied=("effort", "growth_rate", "carrying_capacity", "catchability"),
                searched=("effort", "quota"),
            ),
        )
