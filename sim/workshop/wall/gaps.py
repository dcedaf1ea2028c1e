"""Why a table's figure and the line on the next slide differ, where they would seem to clash."""

from collections.abc import Sequence

from sim.analysis.measure import share_in_words
from sim.analysis.scorecard import measures_for
from sim.analysis.weakest import weakest_of
from sim.spec.display import Chart
from sim.spec.roles import FishStock
from sim.text.messages import listed, msg, sentences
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
        return _means(board, these) if why_lines_differ(board, chart, these) else ""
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


def _mean_less_median(board: Board, proposal: Proposal) -> float:
    """Of its catch. It is 0 if a chart would not show the gap."""
    card, mean = proposal.card, proposal.figures["mean_catch"]
    counted = (card.years >= board.term.first) & (card.years <= board.term.last)
    gap = float(mean - card.paths[card.roles.catch][1, counted].mean())
    return gap if abs(gap) > _VISIBLE * mean else 0


def why_lines_differ(board: Board, chart: Chart, these: Sequence[Proposal]) -> str:
    """From the table's mean catches, if they do."""
    if chart.series != these[0].card.roles.catch or not _is_in_the_table(board, "mean_catch"):
        return ""
    gaps = [_mean_less_median(board, one) for one in (*these, board.unchanged)]
    below = msg("A line can lie below its own mean, as good futures pull a mean up.")
    above = msg("A line can lie above its own mean, as bad futures pull a mean down.")
    return sentences(below if max(gaps) > 0 else "", above if min(gaps) < 0 else "")


def _means(board: Board, these: Sequence[Proposal]) -> str:
    """Every line's, as one alone would seem to be the highest."""
    shown = measures_for(board.start)["mean_catch"].shown
    each = (
        msg("{mean} for {team}", mean=shown(one.figures["mean_catch"]), team=one.name)
        for one in (*these, board.unchanged)
    )
    return msg("Lines are medians; the means are {means}.", means=listed(each, "and"))
