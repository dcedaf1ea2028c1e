"""A model's declared game, joined to the model and ready to be played."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

from sim.engine.settings.kinds import Number
from sim.models import MODELS
from sim.scenarios.scenario import Scenario
from sim.spec.game import ROUNDS, GameDesign
from sim.spec.model import Model
from sim.spec.roles import FishStock, Roles
from sim.text.errors import InputError
from sim.text.messages import listed, msg
from sim.text.units import Unit, unit_of

# The price of a survey, in years of ordinary income.
_SURVEY_YEARS = 0.1
# Of a new game. A saved one is played under the rules of its own.
FORMAT = 2


@dataclass(frozen=True, kw_only=True, eq=False)
class Setup(GameDesign):
    model: Model
    # The setting that is decided, as a player meets it.
    lever: Number
    format: int
    rounds: int = ROUNDS

    @property
    def replays_history(self) -> bool:
        return bool(self.real_catch) and self.imposes_real_catch

    @property
    def x_title(self) -> str:
        """Calendar years need none."""
        return "" if self.model.about.start_year else msg("year")

    @property
    def roles(self) -> Roles:
        return self.model.about.roles

    @property
    def first_year(self) -> int:
        return self.model.about.start_year + self.years_before

    @property
    def catch_unit(self) -> str:
        return self.model.series[self.roles.catch].unit

    @property
    def scores_money(self) -> bool:
        """A fishery that was given no money is scored by its catch."""
        return self.income != self.roles.catch

    @property
    def score_unit(self) -> Unit:
        return self.roles.currency if self.scores_money else unit_of(self.catch_unit).over_a_year

    @property
    def decided_stock(self) -> FishStock | None:
        """In a game with a choke, the one whose limit the player sets."""
        name = self.choke.decided if self.choke else None
        return next((stock for stock in self.roles.stocks if stock.name == name), None)

    @property
    def recorded(self) -> set[str]:
        """The series that a course keeps, beside the stocks."""
        roles = self.roles
        names = {roles.catch, roles.fleet, self.income, *self.signs.series}
        if self.choke:
            names |= {self.choke.series, roles.catch_limit, roles.season}
            names |= {stock.catch for stock in roles.stocks}
        return names - {""}

    def catch_title(self, title: str) -> str:
        """It names the stock, if the catch is that of only one among several."""
        own = (stock for stock in self.roles.stocks if stock.catch == self.roles.catch)
        return next((self.roles.titled(title, stock) for stock in own), title)

    @property
    def bonus(self) -> float:
        return self.bonus_years * self.usual_income

    @property
    def survey_price(self) -> float:
        return float(f"{_SURVEY_YEARS * self.usual_income:.2g}")

    def year_of(self, round_: int) -> int:
        """The first year of a round, counted from 0."""
        return self.first_year + round_ * self.years_a_round

    def years_of(self, round_: int) -> str:
        return span_of(self.year_of(round_), self.year_of(round_ + 1) - 1)


def span_of(first: int, last: int) -> str:
    if first > 999:
        return msg("{first}–{last}", first=first, last=last) if last > first else str(first)
    if last > first:
        return msg("years {first}–{last}", first=first, last=last)
    return msg("year {year}", year=first)


def playable() -> list[str]:
    """The ids of the models that declare a game."""
    return [name for name, model in MODELS.items() if model.about.game]


def setup_for(scenario: Scenario, format_: int = FORMAT, rounds: int = ROUNDS) -> Setup:
    """A game takes the scenario's model and any fit, but none of its settings.

    `rounds` divides the usual number: fewer are longer, and cover the same years.
    """
    return _setup(scenario.model, format_, rounds)


@lru_cache(maxsize=64)
def _setup(model: Model, format_: int, rounds: int) -> Setup:
    game = model.about.game
    if game is None:
        raise InputError(
            msg(
                "There is no game for {model}; choose {others}.",
                model=model.id,
                others=listed(playable()),
            )
        )
    declared: dict[str, Any] = vars(game) | {"income": game.income or model.about.roles.revenue}
    declared |= game.format_1 if format_ == 1 else {}
    declared |= {"rounds": rounds, "years_a_round": declared["years_a_round"] * ROUNDS // rounds}
    return Setup(**declared, model=model, lever=_lever(model, game), format=format_)


def _lever(model: Model, game: GameDesign) -> Number:
    setting = model.settings[game.decision]
    assert isinstance(setting, Number) and setting.slider
    low, high, step = setting.slider
    nearest = min(high, float(f"{low + round((game.opening - low) / step) * step:.6g}"))
    usual = msg("The most that may be caught in each year.") if game.is_quota else setting.help
    return replace(
        setting,
        default=nearest,
        optional=False,
        valid=(low, high),
        help=game.decision_help or usual,
    )
