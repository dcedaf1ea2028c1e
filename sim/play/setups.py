"""The fisheries that can be played. The briefs, goals, prices and errors are ours."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any

from sim.analysis.indicators import reference_points_of
from sim.engine.settings.kinds import Number
from sim.scenarios.scenario import Scenario
from sim.spec.model import Model
from sim.spec.reference_points import ReferencePoints
from sim.text.errors import InputError
from sim.text.messages import listed

ROUNDS = 12
# The bonus for a healthy stock, and the price of a survey, in years of ordinary income.
_BONUS_YEARS, _SURVEY_YEARS = 10, 0.1


@dataclass(frozen=True)
class Rule:
    """Turns an assessment into a decision. Each number may be an array over runs."""

    # The decision when the stock is assessed at its target.
    level: Any
    # Below this status the decision falls in a straight line, to nothing at a quarter of it.
    knee: Any
    # From 0, where it otherwise ignores the stock, to 1, where it is in proportion to it.
    following: Any


@dataclass(frozen=True, kw_only=True, eq=False)
class Setup:
    model: Model
    title: str
    brief: str
    first_year: int
    years_a_round: int
    lever: Number
    # The series that is the fishery's income, its name for players, and an ordinary year of it.
    income: str = "revenue"
    income_is: str = "revenue"
    usual_income: float
    standard: Rule
    standard_is: str
    # How this game's world differs from the model's defaults, for every manager.
    world: Mapping[str, Any] = field(default_factory=dict)
    # Settings for the player's years, and those of the run that the player is set against.
    settings: Mapping[str, Any] = field(default_factory=dict)
    otherwise: Mapping[str, Any] = field(default_factory=dict)
    otherwise_is: str

    @property
    def reference_points(self) -> ReferencePoints:
        return reference_points_of(self.model)

    @property
    def bonus(self) -> float:
        return _BONUS_YEARS * self.usual_income

    @property
    def survey_price(self) -> float:
        return float(f"{_SURVEY_YEARS * self.usual_income:.2g}")

    def year_of(self, round_: int) -> int:
        """The first year of a round, counted from 0."""
        return self.first_year + round_ * self.years_a_round

    def years_of(self, round_: int) -> str:
        first, last = self.year_of(round_), self.year_of(round_ + 1) - 1
        return f"{'' if first > 999 else 'years '}{first}–{last}"


def _lever(model: Model, name: str, start: float, help: str) -> Number:
    setting = model.settings[name]
    assert isinstance(setting, Number) and setting.slider
    low, high, step = setting.slider
    nearest = min(high, float(f"{round(start / step) * step:.6g}"))
    return replace(setting, default=nearest, optional=False, valid=(low, high), help=help)


def _quota(model: Model, start: float) -> Number:
    return _lever(model, "quota", start, "The most that may be caught in each year.")


def _real_catch(model: Model) -> dict[str, Any]:
    assert model.about.later_record
    return {"imposed_catch": dict(model.about.later_record.catch)}


_RAMP = "the 40-10 rule"


def _rockfish(model: Model) -> Setup:
    return Setup(
        model=model,
        title="Pacific rockfish, 1980",
        brief=(
            "Three hundred trawlers are working a slow-growing stock. You set the quota, but they "
            "keep to it only partly: at first they land about twice as much."
        ),
        first_year=1980,
        years_a_round=2,
        lever=_quota(model, 3250),
        usual_income=4.5e6,
        standard=Rule(0.18 * 0.4 * 79_100, 0.4, 1),
        standard_is=_RAMP,
        settings={"quota_mode": "fixed"},
        otherwise=_real_catch(model),
        otherwise_is="History: the real catch",
    )


def _open_access(model: Model) -> Setup:
    return Setup(
        model=model,
        title="An open fishery",
        brief=(
            "Word has got out about a new fishery, and anyone may join. Gear is getting better, "
            "too. You cannot stop boats from coming, but you can set a quota."
        ),
        first_year=6,
        years_a_round=3,
        lever=_quota(model, 6000),
        usual_income=10_000,
        # With its first gear this fleet happens to settle at the best catch, and needs no manager.
        world={"gear_gain": 2, "gear_start": 6, "gear_end": 30},
        standard=Rule(5000, 0.4, 1),
        standard_is=_RAMP,
        otherwise_is="No quota at all",
    )


def _dudley(model: Model) -> Setup:
    return Setup(
        model=model,
        title="Boom and bust",
        brief=(
            "The fleet is growing, its gear keeps improving and trawls wear down the seabed. Good "
            "catches may hide a falling stock. You set the quota."
        ),
        first_year=6,
        years_a_round=3,
        lever=_quota(model, 6000),
        usual_income=5e6,
        world={"background_uptake": 0.3, "gear_potential": 0.2, "habitat_damage": 0.0003},
        standard=Rule(5000, 0.4, 1),
        standard_is=_RAMP,
        otherwise_is="No quota at all",
    )


def _flounder(model: Model) -> Setup:
    return Setup(
        model=model,
        title="Georges Bank flounder, 1976",
        brief=(
            "Last year's effort was that of 58 vessels, and the stock is falling. You decide how "
            "many may fish. Boats fill their holds until the stock is nearly gone."
        ),
        first_year=1976,
        years_a_round=2,
        lever=_lever(model, "vessels", 40, "How many may fish. New ones have to be paid for."),
        income="social_surplus",
        income_is="the gain of fishermen and buyers",
        usual_income=14e6,
        standard=Rule(27, 0, 0),
        standard_is="the report's advice of 27 vessels",
        otherwise=_real_catch(model),
        otherwise_is="History: the real catch",
    )


def _own(model: Model) -> Setup:
    usual = {name: setting.default for name, setting in model.settings.items()}
    msy = usual["growth_rate"] * usual["carrying_capacity"] / 4
    # Enough boats to take any sensible quota.
    effort = min(0.8, 2 * usual["growth_rate"]) / usual["catchability"]
    return Setup(
        model=model,
        title=model.about.title,
        brief=(
            "You take over where your data end, and set the quota. The true stock is one of those "
            "that fit the data, and you are not told which."
        ),
        first_year=usual["policy_start"],
        years_a_round=2,
        lever=_quota(model, usual["imposed_catch"][-1][1]),
        usual_income=msy * usual["price"],
        standard=Rule(msy, 0.4, 1),
        standard_is=_RAMP,
        settings={"effort": effort},
        otherwise_is="Carrying on at the recent effort",
    )


PLAYABLE = {
    "rockfish-2007": _rockfish,
    "schaefer-open": _open_access,
    "dudley": _dudley,
    "flounder": _flounder,
}


def setup_for(scenario: Scenario) -> Setup:
    """A game takes the scenario's model and any fit, but none of its settings."""
    return _setup(scenario.model)


@lru_cache(maxsize=64)
def _setup(model: Model) -> Setup:
    if "fit" in model.attachment:
        return _own(model)
    if model.id not in PLAYABLE:
        raise InputError(f"There is no game for {model.id}; choose {listed(PLAYABLE)}.")
    return PLAYABLE[model.id](model)
