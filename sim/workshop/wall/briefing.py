"""What a finished wall has to tell a council."""

from dataclasses import replace

from sim.briefing.draft import Account, Draft, reported
from sim.scenarios.comparison import MOST
from sim.text.errors import InputError
from sim.text.messages import msg, plural, sentences
from sim.workshop.wall import verdicts
from sim.workshop.wall.board import Board
from sim.workshop.wall.scores import FUTURES


def draft_of(board: Board) -> Draft:
    entries, names = board.entries, board.names
    if not entries:
        raise InputError(msg("Nobody proposed a policy, so there is nothing to brief on."))
    teams, left_out = board.ranked[: MOST - 1], board.ranked[MOST - 1 :]
    rows = [(names[team], str(board.votes[team]), entries[team]["reason"]) for team in teams]
    proposed = plural(
        "{some} of {count} team proposed a policy.",
        "{some} of {count} teams proposed a policy.",
        len(names),
        some=len(entries),
    )
    account = Account(
        sentences(proposed, verdicts.most_votes(board)),
        sentences(msg("The reasons are the teams' own words."), _cut(board, teams, left_out)),
        ((msg("Team"), msg("Votes"), msg("Reason")), *rows),
    )
    options = [replace(board.policy_of(entries[team]), title=names[team]) for team in teams]
    # On the wall's own futures, so that the paper repeats the figures that the room saw.
    return reported(
        msg("The workshop's proposals"),
        board.start,
        options,
        account,
        futures=str(FUTURES),
        uncertainty="all",
    )


def _cut(board: Board, kept: list[str], left_out: list[str]) -> str:
    if not left_out:
        return ""
    tied = sum(board.votes[team] == board.votes[kept[-1]] for team in left_out)
    if not tied:
        return msg("These are the {kept} proposals with most votes.", kept=len(kept))
    return plural(
        "These are {kept} of the {all} proposals, in order of votes. The last tied with "
        "{count} other that was left out; the teams that joined earliest were kept.",
        "These are {kept} of the {all} proposals, in order of votes. The last tied with "
        "{count} others that were left out; the teams that joined earliest were kept.",
        tied,
        kept=len(kept),
        all=len(kept) + len(left_out),
    )
