"""What can be said of a wall's proposals and of its vote."""

from collections.abc import Iterator, Sequence

from sim.analysis.measure import share_in_words
from sim.analysis.weakest import weakest_of
from sim.text.messages import listed, msg, plural, sentences
from sim.workshop.rules import some_of
from sim.workshop.wall import goals
from sim.workshop.wall.board import Board, Proposal


def most_votes(board: Board) -> str:
    if not (winners := board.winners):
        return msg("No votes were cast.")
    return msg(
        "Most votes ({most} of {cast}): {teams}.",
        most=board.votes[winners[0].team],
        cast=board.votes.total(),
        teams=some_of([one.name for one in winners]),
    )


def result(board: Board) -> str:
    """Short enough for a slide, however many tie."""
    if not (winners := board.winners):
        return msg("No votes were cast.")
    most, cast = board.votes[winners[0].team], board.votes.total()
    if len(winners) == 1:
        return plural(
            "The proposal of {team} wins, with the only vote.",
            "The proposal of {team} wins, with {most} of the {count} votes.",
            cast, team=winners[0].name, most=most,
        )  # fmt: skip
    return plural(
        "There is no single winner: {tied} proposals tie, with {count} vote each.",
        "There is no single winner: {tied} proposals tie, with {count} votes each.",
        most, tied=len(winners),
    )  # fmt: skip


def meeting_the_goals(board: Board) -> str:
    count, met = len(board.proposals), sum(map(board.meets_all, board.proposals))
    if not board.goals:
        return plural("There is {count} proposal.", "There are {count} proposals.", count)
    if count == 1:
        return (
            msg("The only proposal meets every goal.")
            if met
            else msg("The only proposal does not meet every goal.")
        )
    if not met:
        return msg("None of the {count} proposals meets every goal.", count=count)
    return plural(
        "{count} of the {all} proposals meets every goal.",
        "{count} of the {all} proposals meet every goal.",
        met, all=count,
    )  # fmt: skip


def policy_of(proposal: Proposal) -> str:
    return msg("{team} proposed: {policy}.", team=proposal.name, policy=proposal.words)


def goals_of(board: Board, proposal: Proposal, *, named: bool = True) -> str:
    """With `named`, it says which goals are missed."""
    if not board.goals:
        return ""
    if not (missed := goals.missed(board.goals, proposal.figures)):
        return msg("The proposal of {team} meets every goal.", team=proposal.name)
    if not named:
        return plural(
            "The proposal of {team} misses {count} goal.",
            "The proposal of {team} misses {count} goals.",
            len(missed), team=proposal.name,
        )  # fmt: skip
    return plural(
        "The proposal of {team} misses {count} goal: {goals}.",
        "The proposal of {team} misses {count} goals: {goals}.",
        len(missed), team=proposal.name, goals=goals.listed(missed),
    )  # fmt: skip


def winners_risk(board: Board) -> str:
    winners, roles = board.winners, board.start.model.about.roles
    if not (winners and roles.stocks):
        return ""
    low, high = _chances(winners)
    if low == high:
        own = plural(
            "The winning proposal's chance of a collapse is {chance}.",
            "Each winning proposal's chance of a collapse is {chance}.",
            len(winners),
            chance=low,
        )
    else:
        own = msg(
            "The winning proposals' chances of a collapse run from {low} to {high}.",
            low=low,
            high=high,
        )
    if len(winners) > 1 or not roles.has_several_stocks:
        return own
    stock = weakest_of(winners[0].card, board.term).label
    return sentences(own, msg("Under it, the weakest stock is {stock}.", stock=stock))


def across_stocks(board: Board) -> Iterator[str]:
    weakest = list(dict.fromkeys(weakest_of(one.card, board.term).label for one in board.proposals))
    if len(weakest) == 1:
        yield msg("The weakest stock is {stock} in every case.", stock=weakest[0])
    else:
        yield msg(
            "Depending on the proposal, the weakest stock is {stocks}.", stocks=listed(weakest)
        )
    low, high = _chances(board.proposals)
    if low == high:
        yield msg("Under every proposal, the chance of a collapse is {chance}.", chance=low)
    else:
        yield msg(
            "Across the proposals, the chance of a collapse runs from {low} to {high}.",
            low=low,
            high=high,
        )


def _chances(proposals: Sequence[Proposal]) -> tuple[str, str]:
    """The lowest and highest chance that any stock collapses, which the table shows."""
    chances = [one.figures["collapse"] for one in proposals]
    return share_in_words(min(chances)), share_in_words(max(chances))
