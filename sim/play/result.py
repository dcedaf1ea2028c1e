"""A finished game in a few figures, for handing in."""

from dataclasses import dataclass

from sim.play.game import Game
from sim.play.yardsticks import STANDARD, yardsticks
from sim.text.errors import InputError
from sim.text.messages import msg


@dataclass(frozen=True)
class Result:
    title: str
    score: float
    earned: float
    # The true status in which the weakest stock was handed over.
    stock: float
    harmed: bool
    # The standard rule's score on the same luck.
    standard: float
    # How many of the yardsticks it beat, on the same luck.
    beaten: int
    yardsticks: int
    # Whether the player had seen this luck before.
    replayed: bool
    # Of the scores.
    unit: str = "$"


def result_of(game: Game) -> Result:
    if not game.is_over:
        raise InputError(msg("That game is not over; play its last round, then hand it in."))
    course, others = game.course(), yardsticks(game.setup, game.seed)
    score = float(course.score[0])
    return Result(
        title=game.setup.title,
        score=score,
        earned=float(course.earned[0]),
        stock=float(course.weakest().status[-1][0]),
        harmed=bool(course.harmed[0]),
        standard=next(one.score for one in others if one.name is STANDARD),
        beaten=sum(score > one.score for one in others),
        yardsticks=len(others),
        replayed=game.replayed,
        unit=game.setup.score_unit,
    )
