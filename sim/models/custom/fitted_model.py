"""`schaefer` as a user's own fishery, with a least-squares fit as its defaults."""

from dataclasses import replace
from typing import Any

import numpy as np

from sim.data import units
from sim.data.dataset import LARGEST
from sim.engine import chance
from sim.engine.ir.ops import Value
from sim.models.custom.assembled import shared_kernel
from sim.models.custom.fishery import BANDS_LIMIT, Changes, Fishery, roughly
from sim.models.custom.money import Money
from sim.models.custom.overlay import yours
from sim.models.custom.replayed import ReplayedAssembled, ReplayedCopy
from sim.models.schaefer import fixed_effort, rule, shared
from sim.models.schaefer.display import yield_parabola
from sim.spec.about import About
from sim.spec.display import Chart
from sim.spec.evidence import Calibration, Evidence
from sim.spec.game import GameDesign
from sim.spec.model import Model
from sim.spec.uncertainty import Sampled
from sim.stats.fit import Fit
from sim.text.messages import msg, verbatim
from sim.text.units import unit_of

_SECTORS = (shared.fish, fixed_effort.fleet, shared.fleet, *rule.SECTORS)
KERNEL = shared_kernel(_SECTORS, shared.CLOCK, "least-squares fishery")


class _LeastSquares(Fishery):
    def __init__(self, fit: Fit, money: Money | None) -> None:
        self.fit = fit
        figures = {name: float(value) for name, value in fit.figures(fit.point).items()}
        super().__init__(fit.data, figures, float(fit.recent_rate(fit.point)), money)

    def own_changes(self, usual: Changes) -> Changes:
        return {
            "initial_biomass": usual["carrying_capacity"]
            | {
                "default": self.figures["initial_biomass"],
                "help": msg("The stock in {year}.", year=self.first),
            },
            "time_step": {
                "default": 1,
                "help": msg("The fit is for steps of a year; others will not retrace it."),
            },
            "imposed_catch": {"default": tuple(self.catch.items()), "source": msg("Your data")},
        }

    def stock_charts(self) -> tuple[Chart, ...]:
        fit, data = self.fit, self.data
        # fmt: off
        return (
            self.biomass_chart(fit.indices, fit.catchabilities),
            Chart("harvest", msg("Catch (harvest)"), self.yearly,
                  msg("The real catch until your policy starts, then what that lands."),
                  history=(yours(data.catch.name, self.catch, data),)),
            self.status_chart(msg("The lasting catch is largest at half the unfished stock.")),
            self.yield_chart(yield_parabola),
        )
        # fmt: on

    def _factors(self, seeds: Any) -> dict[str, Value]:
        """Each future takes one refit, whole: r and K make sense only together."""
        fit = self.fit
        picked = (chance.uniform(seeds, "refit", 1)[:, 0] * len(fit.replicates)).astype(np.intp)
        drawn = fit.figures(fit.replicates)
        rates = fit.recent_rate(fit.replicates) if self.fished else drawn["fmsy"]
        drawn["catchability"] = rates / self.effort
        best = {**self.figures, "catchability": self.catchability}
        names = ("growth_rate", "carrying_capacity", "initial_biomass", "catchability")
        return {name: drawn[name][picked] / best[name] for name in names}

    def described(self, about: About) -> About:
        evidence = tuple(
            Evidence("biomass", verbatim(one.name), one.values, relative=True)
            for one in self.fit.indices
            if len(one.values) > 2
        )
        refits = Sampled(msg("The stock's numbers come from refits to your data."), self._factors)
        return replace(
            about,
            citation=msg(
                "The Schaefer model, fitted to your data for {first}–{last}",
                first=self.first,
                last=self.today - 1,
            ),
            uncertainty=replace(about.uncertainty, sampled=refits),
            calibration=Calibration(
                evidence=evidence,
                ranges={},
                years=(self.first, self.today),
                numbers=("growth_rate", "carrying_capacity"),
            ),
            limits=(
                msg(
                    "The stock is one number, with no ages and no change in the ocean, and the "
                    "catch is taken as exact. Read the warnings that came with the fit."
                ),
                BANDS_LIMIT,
                msg(
                    "Changing a fitted number changes the past too, and the run then no longer "
                    "fits."
                ),
            ),
        )


class _Format1(_LeastSquares):
    """As such fisheries were saved: with `schaefer`'s own money, at a placeholder price."""

    def own_changes(self, usual: Changes) -> Changes:
        return super().own_changes(usual) | {
            "price": {
                "default": roughly(1000 * units.TONNES.get(self.unit, 1), 6),
                "unit": unit_of("$").per(self.unit),
                "slider": None,
                "valid": (0, LARGEST),
                "help": msg("A placeholder of ours. It changes revenue and profit only."),
            },
            "effort_cost": {"default": 0, "slider": None},
        }

    def bonus_years(self) -> float:
        """Its stored games and rooms keep their scores."""
        return GameDesign.bonus_years

    def described(self, about: About) -> About:
        revenue = Chart(
            "revenue", msg("Revenue"), "$ a year",
            msg("At a price that you can set under Assumptions."),
            caption=msg("The price is our placeholder"),
        )  # fmt: skip
        # Its effort costs nothing until a user says otherwise, so it has no income after costs.
        dollars = msg("dollars at our placeholder price")
        roles = replace(fixed_effort.ABOUT.roles, profit="", dollars=dollars)
        return replace(super().described(about), charts=(*about.charts, revenue), roles=roles)


def fitted_model(fit: Fit, money: Money | None) -> Model:
    fishery = _LeastSquares(fit, money)
    sectors, constants = fishery.with_money(_SECTORS), {"costed_effort": fishery.effort}
    return fishery.made_of(ReplayedAssembled(sectors, shared.CLOCK, KERNEL, constants))


def format_1_model(fit: Fit) -> Model:
    return _Format1(fit, None).made_of(ReplayedCopy(fixed_effort.MODEL))
