"""A user's fishery from a state-space or catch-only fit. Each future is one whole draw."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sim.data.dataset import Dataset
from sim.engine.inputs import Inputs
from sim.engine.ir.ops import Value
from sim.engine.result import Result
from sim.models.custom import assessed_equations as equations
from sim.models.custom.assembled import Assembled, shared_kernel
from sim.models.custom.draws import KEPT, Draws
from sim.models.custom.fishery import BANDS_LIMIT, Changes, Fishery, roughly, slider
from sim.models.custom.money import Money
from sim.models.custom.overlay import yours
from sim.models.schaefer import display
from sim.models.schaefer.shared import CLOCK
from sim.spec.about import About
from sim.spec.display import Chart, Loop, Observed, Remark, idle
from sim.spec.model import Model
from sim.spec.roles import ReferencePoints
from sim.spec.uncertainty import Sampled
from sim.stats.assessment import problem, production
from sim.stats.assessment.choices import SHAPES, Choices
from sim.stats.cautions import CATCH_ALONE, UNSETTLED
from sim.stats.fit import RECENT_YEARS
from sim.text.messages import msg, sentences
from sim.text.numbers import amount

KERNEL = shared_kernel(equations.SECTORS, CLOCK, "assessed fishery")
# Under this, settings hold each run's row of the draws. Without it, a run follows the medians.
DRAW = "posterior_draw"
# A posterior's tail may lie far beyond anything that a user would type.
_ANY = (1e-30, 1e30)


@dataclass(frozen=True)
class _DrawnInputs(Inputs):
    """Some streams of chance are not random, but each run's own past."""

    # By stream, as (rows of the draws, years).
    pasts: Mapping[str, Value] = field(default_factory=dict, repr=False, compare=False)

    @cached_property
    def _pairs(self) -> tuple[Value, NDArray[np.intp]]:
        """Each distinct seed and row as one number, and which of them each run has."""
        pairs = np.atleast_1d(self.values["seed"] * (KEPT + 1) + self.settings.get(DRAW, 0))
        distinct, index = np.unique(pairs, return_inverse=True)
        return distinct, index

    @cached_property
    def seeds(self) -> tuple[Value, NDArray[np.intp]]:
        return self._pairs[0] // (KEPT + 1), self._pairs[1]

    def draws(self, stream: str, *, yearly_normal: bool = False) -> Value:
        if stream in self.pasts and stream not in self._draws:
            past = self.pasts[stream][(self._pairs[0] % (KEPT + 1)).astype(np.intp), : self.steps]
            self._draws[stream] = np.zeros((len(past), self.steps))
            self._draws[stream][:, : past.shape[1]] = past
        return super().draws(stream, yearly_normal=yearly_normal)


class _AssessedModel(Assembled):
    pasts: Mapping[str, Value]

    def prepare(self, given: Mapping[str, object], series_kept: int = 1) -> Inputs:
        inputs = super().prepare({n: v for n, v in given.items() if n != DRAW}, series_kept)
        if DRAW in given:
            rows = np.broadcast_to(np.asarray(given[DRAW]), inputs.runs)
            inputs = replace(inputs, settings={**inputs.settings, DRAW: rows})
        return _DrawnInputs(**vars(inputs), pasts=self.pasts)


class _Assessed(Fishery):
    def __init__(self, data: Dataset, choices: Choices, draws: Draws, money: Money | None) -> None:
        self.choices, self.draws, self.problem = choices, draws, problem.check(data, choices)
        self.shape, self.biomass = choices.shape, draws.p * draws.k[:, None]
        rates = (draws.catch / self.biomass[:, :-1])[:, -RECENT_YEARS:]
        self.recent_rates = np.minimum(rates, 1).mean(axis=1)
        figures = {
            "growth_rate": float(draws.r[0]),
            "carrying_capacity": float(draws.k[0]),
            "msy": float(draws.msy[0]),
            "fmsy": float(draws.r[0]) / self.shape,
        }
        super().__init__(data, figures, float(self.recent_rates[0]), money)
        self.noise = roughly(float(draws.sigma[0]), 2)
        self.stock = replace(self.stock, points=self._points())

    def _points(self) -> ReferencePoints:
        bmsy, usual = production.bmsy_share(self.shape), self.stock.points
        weakened = msg("FMSY at full recruitment, which the fit's report lowers for a small stock")
        return ReferencePoints(
            target=bmsy,
            limit=bmsy / 2,
            collapse=bmsy / 5,
            proper_rate=lambda settings: settings["growth_rate"] / self.shape,
            proper_rate_is=weakened if self.choices.is_catch_only else usual.proper_rate_is,
        )

    def constants(self) -> dict[str, float]:
        is_fox = abs(self.shape - 1) < production.FOX_WITHIN
        return {
            "shape": 1 if is_fox else self.shape,
            "weak_level": self.stock.points.target / 2 if self.choices.is_catch_only else 0,
            "lowest_share": self.problem.floor,
            "costed_effort": self.effort,
        }

    def _growth(self, share: Value, rate: Value) -> Value:
        return production.growth(share, rate, self.shape, self.choices.is_catch_only)

    def pasts(self) -> dict[str, Value]:
        draws, share = self.draws, self.draws.p[:, :-1]
        left = share + self._growth(share, draws.r[:, None]) - draws.catch / draws.k[:, None]
        return {
            "assessed_stock": self.biomass,
            "assessed_next": self.biomass[:, 1:],
            "assessed_catch": draws.catch,
            "assessed_luck": np.log(draws.p[:, 1:] / np.maximum(left, self.problem.floor)),
        }

    def own_changes(self, usual: Changes) -> Changes:
        rates = slider(2 * self.figures["growth_rate"])
        return {
            "growth_rate": {
                "slider": (rates[2], *rates[1:]),
                "valid": (0, 100),
                "help": msg("How fast the stock grows. It opens at the fit's median."),
            },
            "carrying_capacity": {
                "valid": _ANY,
                "help": msg("The size of the unfished stock. It opens at the fit's median."),
            },
            "time_step": {
                "default": 1,
                "valid": (1, 1),
                "help": msg("An assessment goes a year at a time, so this stays at 1."),
            },
            "imposed_catch": {
                "help": msg(
                    "In the years listed this replaces the harvest, as far as there are fish to "
                    "take. A past year counts only if the policy has started by then."
                )
            },
        }

    def _arch(self, run: Result) -> tuple[Value, Value]:
        share, capacity = np.linspace(1e-9, 1, 81), run.settings["carrying_capacity"]
        return share * capacity, capacity * self._growth(share, run.settings["growth_rate"])

    def stock_charts(self) -> tuple[Chart, ...]:
        data, target, last = self.data, self.stock.points.target, self.today - 1
        medians = Observed(
            msg("The fit's median"), msg("the fit to your data"),
            dict(enumerate(self.draws.p[0].tolist(), self.first)), "published",
            msg("The fit's medians"),
        )  # fmt: skip
        status = self.status_chart(
            msg(
                "The lasting catch is largest at {share:.0%} of the unfished stock, which is BMSY. "
                "Many futures are a sample of the fit, so their median is near its own.",
                share=target,
            )
        )
        as_reported = msg(
            "The fit's median: {ratio:.2f} of BMSY at the start of {year}",
            ratio=self.draws.p[0, -2] / target,
            year=last,
        )
        arch = msg(
            "The arch is of one r and K; the fit's median MSY is {msy}",
            msy=amount(self.figures["msy"], self.yearly),
        )
        estimated = (
            msg("Dots are your catch; the line is the fit's smoothed estimate")
            if self.choices.is_catch_only
            else msg("Dots are your catch; the line is the fit's estimate of it")
        )
        # fmt: off
        return (
            self.biomass_chart(self.problem.indices, self.draws.q),
            Chart("harvest", msg("Catch (harvest)"), self.yearly,
                  msg("The catch as assessed until your policy starts, then what that lands."),
                  history=(yours(data.catch.name, self.catch, data),), caption=estimated),
            replace(status, history=(medians,), caption=as_reported),
            replace(self.yield_chart(self._arch), caption=arch),
        )
        # fmt: on

    def _factors(self, seeds: Any) -> dict[str, Value]:
        draws, rows = self.draws, self.draws.rows_for(seeds)
        rates = self.recent_rates if self.fished else draws.r
        named = {"growth_rate": draws.r, "carrying_capacity": draws.k, "catchability": rates}
        factors = {name: values[rows] / values[0] for name, values in named.items()}
        return factors | {"process_noise": draws.sigma[rows] / self.noise}

    def _remarks(self) -> list[Remark]:
        def moved(name: str) -> Remark:
            said = msg(
                "This is no longer the fit. The weight of the stock stays as assessed until your "
                "policy starts, and only then grows by this."
            )
            return Remark(
                (name,), lambda run: said if run.settings[name] != self.figures[name] else None
            )

        unlucky = msg("Does nothing while the model has no chance in it.")
        return [
            moved("growth_rate"),
            moved("carrying_capacity"),
            idle(lambda run: not _has_luck(run.settings), unlucky, "seed"),
        ]

    def _citation(self) -> str:
        curves = {SHAPES["schaefer"]: msg("Schaefer's curve"), SHAPES["fox"]: msg("Fox's curve")}
        other = msg("a Pella-Tomlinson curve of shape {shape:g}", shape=self.shape)
        facts = {
            "curve": curves.get(self.shape, other),
            "first": self.first,
            "last": self.today - 1,
        }
        if self.choices.is_catch_only:
            return msg("A catch-only fit to your data for {first}–{last}, with {curve}", **facts)
        return msg("A state-space fit to your data for {first}–{last}, with {curve}", **facts)

    def described(self, about: About) -> About:
        failed = sentences(msg("This fit failed its check, so do not rely on it."), UNSETTLED)
        caveat = sentences(
            CATCH_ALONE if self.choices.is_catch_only else None,
            None if self.draws.settled else failed,
        )
        sampled = Sampled(
            msg("Each future is one whole draw from your fit."),
            self._factors,
            lambda seeds: {DRAW: self.draws.rows_for(seeds)},
        )
        luck = {"process_noise": self.noise, "assessment_error": 0.2}
        assert about.game
        own_past = msg("The past catches are the fit's estimates, and differ from yours.")
        return replace(
            about,
            game=replace(about.game, brief=sentences(about.game.brief, own_past)),
            # With no effort in the data, a catch rate would only be the stock in a made-up unit.
            charts=tuple(c for c in about.charts if c.series != "cpue" or self.data.of("effort")),
            shown_id=self.choices.method,
            citation=self._citation(),
            caveat=caveat,
            leads_with_caveat=bool(caveat),
            remarks=(
                *(one for one in about.remarks if one.settings != ("seed",)),
                *self._remarks(),
            ),
            has_luck=_has_luck,
            loops=_LOOPS,
            preset_uncertainty="all",
            uncertainty=replace(about.uncertainty, luck=luck, sampled=sampled),
            limits=(
                msg(
                    "The stock is one number, with no ages and no lasting change in the ocean. "
                    "Read the checks and the priors that came with the fit."
                ),
                BANDS_LIMIT,
                msg(
                    "The past is as the fit found it. A policy that starts in a past year meets "
                    "the good and bad years that the fit found from then on."
                ),
                sentences(
                    msg("Changing r or K does not fit again: it acts once the policy starts."),
                    msg(
                        "As in the fit, fishing never leaves less than {share:.1%} of the "
                        "unfished stock, so the stock cannot die out.",
                        share=self.problem.floor,
                    ),
                ),
            ),
        )


def _has_luck(settings: Mapping[str, Any]) -> bool:
    return bool(settings["process_noise"] or settings["assessment_error"])


_LOOPS = (
    replace(display.LOOPS[0], path=("biomass", "growth")),
    Loop(
        msg("Crowding"), "balancing", msg("The fuller the sea, the less room there is to grow."),
        ("biomass", "stock_status", "room", "growth"),
    ),
    display.LOOPS[2],
)  # fmt: skip


def assessed_model(data: Dataset, choices: Choices, draws: Draws, money: Money | None) -> Model:
    fishery = _Assessed(data, choices, draws, money)
    sectors = fishery.with_money(equations.SECTORS)
    model = _AssessedModel(sectors, CLOCK, KERNEL, fishery.constants())
    model.pasts = fishery.pasts()
    in_weight = {"assessed_stock": fishery.unit, "assessed_next": fishery.unit}
    fishery.made_of(model)
    for name, unit in (in_weight | {"assessed_catch": fishery.yearly}).items():
        model.series[name] = model.chances[name] = replace(model.chances[name], unit=unit)
    return model
