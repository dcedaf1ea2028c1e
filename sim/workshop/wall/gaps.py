"""Why a table's figure and the line on the next slide differ, where they would seem to clash."""

from collections.abc import Sequence

from sim.analysis.measure import share_in_words
from sim.analysis.scorecard import measures_for
from sim.analysis.weakest import weakest_of
from sim.spec.display import Chart
from sim.spec.roles import FishStock
from sim.text.messages import msg
from sim.workshop.wall.board import Board, Proposal

# A mean and a median that are closer than this share look alike on a chart.
_VISIBLE = 0.05


def _is_in_the_table(board: Board, measure: str) -> bool:
    shown = (*(goal.measure for goal in board.goals if goal.term == "whole"), *board.without_goals)
    return any(one.name == measure for one in shown)


def end_of(stock: FishStock, proposal: Proposal) -> str:
    return share_in_words(proposal.figures[proposal.card.roles.named("final_status", stock)])


def above_the_lowest(board: Board, proposal: Proposal) -> FishStock | None:
    """The weakest stock, if it ends higher than the table's lowest stock at the end."""
    if not (proposal.card.roles.has_several_stocks and _is_in_the_table(board, "final_status")):
        return None
    stock = weakest_of(proposal.card, board.term)
    is_same = end_of(stock, proposal) == share_in_words(proposal.figures["final_status"])
    return None if is_same else stock


def beside(board: Board, chart: Chart, these: Sequence[Proposal]) -> str:
    """For a chart of the catch, or of the stock that is weakest under the first proposal."""
    first = these[0]
    if chart.series == first.card.roles.catch:
        said = (_mean_and_median(board, one) for one in (*these, board.unchanged))
        return next(filter(None, said), "")
    stock = above_the_lowest(board, first)
    if not stock or stock.status != chart.series:
        return ""
    return msg(
        "For {team} it ends at {own} on average. The table's {lowest} is less, as another stock "
        "sometimes ends lower.",
        team=first.name,
        own=end_of(stock, first),
        lowest=share_in_words(first.figures["final_status"]),
    )


def _mean_and_median(board: Board, proposal: Proposal) -> str:
    if not _is_in_the_table(board, "mean_catch"):
        return ""
    card, mean = proposal.card, proposal.figures["mean_catch"]
    counted = (card.years >= board.term.first) & (card.years <= board.term.last)
    median = card.paths[card.roles.catch][1, counted].mean()
    if abs(mean - median) <= _VISIBLE * mean:
        return ""
    values = {"team": proposal.name, "mean": measures_for(board.start)["mean_catch"].shown(mean)}
    if mean > median:
        return msg(
            "Lines are medians: the mean for {team}, {mean}, is higher, as good futures pull it "
            "up.",
            **values,
        )
    return msg(
        "Lines are medians: the mean for {team}, {mean}, is lower, as bad futures pull it down.",
        **values,
    )
