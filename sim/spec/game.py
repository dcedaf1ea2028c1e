"""The game that a model offers, on Play and in a room's Council."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from sim.text.messages import Worded, msg

ROUNDS = 12
# For `GameDesign.format_1`, in a game whose assessments then had no ceiling.
NO_CEILING = {"highest_assessment": math.inf}


@dataclass(frozen=True)
class Rule:
    """Turns an assessment into a decision. Each number may be an array over runs.

    Among several stocks it follows the one that is lowest against its own target.
    """

    # The decision when the stock is assessed at its target.
    level: Any
    # Below this status the decision falls in a straight line, to nothing at a quarter of it.
    # It is the first stock's; any other's knee is in proportion to its target.
    knee: Any = 0.4
    # From 0, where it otherwise ignores the stock, to 1, where it is in proportion to it.
    following: Any = 1


@dataclass(frozen=True, kw_only=True)
class Signs:
    """Series that the news hints at. Each may be left out."""

    young_fish: str = ""
    # Whether an ordinary year of `young_fish` is 1, or 0, or the same as the round before.
    ordinary_young: Literal["one", "zero", "as before"] = "one"
    # The share of the stock that is old.
    older_fish: str = ""
    seabed: str = ""

    @property
    def series(self) -> list[str]:
        return [name for name in (self.young_fish, self.older_fish, self.seabed) if name]


@dataclass(frozen=True, kw_only=True)
class Choke:
    """For a fleet that is after the first stock, and stops at the first limit that it meets.

    The roles' catch and catch limit are that first stock's. Catch is in proportion to the season.
    """

    # Each year 0, or the place from 1 of the stock whose limit stopped it. Its chart has `states`.
    series: str
    # The name of the stock whose limit is the player's decision.
    decided: str


@dataclass(frozen=True, kw_only=True, eq=False)
class GameDesign(Worded):
    text_fields = ("title", "brief", "decision_help", "income_is", "standard_is", "otherwise_is")

    title: str
    brief: str
    # The setting that the player decides in each round, and where its slider starts.
    decision: str
    opening: float
    # Whether that setting is a limit on the catch, which the catch is then drawn against.
    is_quota: bool = False
    # In place of the setting's own help, or of the usual words for a quota.
    decision_help: str = ""
    # How long the model runs by itself before the first round.
    years_before: int = 0
    years_a_round: int = 2
    # The series that is scored, if it is not the revenue, and its name for players.
    income: str = ""
    income_is: str = "revenue"
    # An ordinary year of it, which sets the bonus and the price of a survey.
    usual_income: float
    # The full bonus, in such years.
    bonus_years: float = 10
    # Whether the bonus starts at a stock's limit. If not, it starts at no fish at all.
    bonus_from_limit: bool = False
    # Whether the best rule must be safe. If not, it may be unsafe where a plain way to manage
    # scores more than every safe rule.
    best_is_safe: bool = False
    # How far the usual assessment misses by, and the most that any will say.
    assessment_error: float = 0.3
    highest_assessment: float = math.inf
    # Whether the status is a share of the first round's stock, and so needs no assessment then.
    start_is_known: bool = False
    # Any of these fields that differed in saved games of format 1, which keep their own.
    format_1: Mapping[str, Any] = field(default_factory=dict)
    # Accepted, but no longer read: all advice is tested on other luck.
    tests_advice: bool = True
    # A rival manager.
    standard: Rule
    standard_is: str = "the 40-10 rule"
    # How this game's world differs from the model's defaults, for every manager.
    world: Mapping[str, Any] = field(default_factory=dict)
    # Settings for the player's years, and those of the run that the player is set against.
    settings: Mapping[str, Any] = field(default_factory=dict)
    otherwise: Mapping[str, Any] = field(default_factory=dict)
    otherwise_is: str = msg("The model left to itself")
    # By year, and whether `otherwise` imposes it.
    real_catch: Mapping[int, float] = field(default_factory=dict)
    imposes_real_catch: bool = True
    signs: Signs = Signs()
    choke: Choke | None = None
