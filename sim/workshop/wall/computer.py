"""How a computer team proposes and votes in a rehearsal."""

import random
from typing import Any

from sim.text.messages import msg
from sim.text.translation import translated
from sim.workshop.wall import goals, levers
from sim.workshop.wall.board import Board
from sim.workshop.wall.scores import figures_of

# Computer teams share this many policies, so that sixty of them are quick.
_POLICIES = 12


def proposal(board: Board, team: str) -> dict[str, Any]:
    tried = [
        (policy, figures_of(policy, board.term, board.parts))
        for policy in levers.samples(board.activity.link, board.levers)
    ]
    # From the best to the worst, so that a few teams already differ.
    tried.sort(key=lambda one: len(goals.missed(board.goals, one[1])))
    pool = tried[:: max(1, len(tried) // _POLICIES)]
    policy, figures = pool[5 * list(board.names).index(team) % len(pool)]
    settings = board.start.model.settings
    moved = {levers.field_name(n): settings[n].stored(policy.value(n)) for n in board.levers}
    return {**moved, "reason": translated(_reason(board, figures))}


def _reason(board: Board, figures: goals.Figures) -> str:
    before = board.unchanged.figures
    more_fish, more_catch = (
        name in figures and figures[name] > 1.02 * before[name]
        for name in ("final_status", "mean_catch")
    )
    if board.goals and not goals.missed(board.goals, figures):
        return msg("It meets every goal that we were set.")
    if more_fish and more_catch:
        return msg("It brings in more fish, and leaves more in the sea too.")
    if more_fish:
        return msg("We would rather leave more fish in the sea.")
    if more_catch:
        return msg("The boats need a bigger catch.")
    return msg("We wanted the room to see what this would do.")


def vote(board: Board, team: str) -> dict[str, Any] | None:
    """For one that meets most goals, and among those by the measure that this team cares for."""
    others = [one for one in board.proposals if one.team != team]
    if not others:
        return None
    measure = random.Random(team).choice(board.axes)
    sign = 1 if measure.better == "less" else -1
    best = min(
        others,
        key=lambda one: (
            len(goals.missed(board.goals, one.figures)),
            sign * one.figures[measure.name],
        ),
    )
    return {"vote": best.team}
