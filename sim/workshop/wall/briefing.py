"""A finished wall as a paper: its leading proposals compared, and all that the room did."""

from dataclasses import replace

from sim.briefing.account import account_of
from sim.briefing.contents import Block, Section
from sim.briefing.draft import BASELINE_TITLE, Draft
from sim.report.parts import Column, Table
from sim.scenarios.comparison import Comparison
from sim.text.errors import InputError
from sim.text.messages import msg, plural, sentences
from sim.workshop import write_up
from sim.workshop.rules import Rules
from sim.workshop.wall import verdicts
from sim.workshop.wall.board import Board, Proposal
from sim.workshop.wall.scores import FUTURES, basis, term_of
from sim.workshop.write_up import Written, prose, whole

# With the baseline, as many options as two pages hold.
MOST_COMPARED = 3
_FIGURES_ACROSS = 4


def draft_of(rules: Rules, board: Board) -> Draft:
    if not board.entries:
        raise InputError(msg("Nobody proposed a policy, so there is nothing to brief on."))
    kept, cut = board.proposals[:MOST_COMPARED], _cut(board)
    options = [replace(board.policy_of(board.entries[one.team]), title=one.name) for one in kept]
    scenarios = (replace(board.start, title=BASELINE_TITLE), *options)
    is_cut = len(board.proposals) > len(kept)
    outcome = {
        "vote.result": verdicts.result(board),
        "vote.risk": verdicts.winners_risk(board),
        "vote.goals": verdicts.meeting_the_goals(board) if is_cut else "",
        "vote.cut": cut,
        "vote.years": "" if term_of(*scenarios) == board.term else _other_years(board),
    }
    method = sentences(msg("The reasons are the teams' own words."), cut)
    reasons = _reasons(board, kept)
    said: list[Block] = [*prose(_turnout(board) | write_up.who_played(rules)), reasons]
    sections = [
        Section("room.vote", "", "first", prose(outcome), required=True),
        Section("room.reasons", msg("In the workshop"), "second", said),
        Section("room.proposals", msg("Every proposal"), "annex", _every_proposal(board)),
    ]
    account = account_of(sentences(*outcome.values()), method, reasons, sections)
    # On the wall's own futures, so that the paper repeats the figures that the room saw.
    asked = {"futures": str(FUTURES), "uncertainty": "all"}
    return Draft(Comparison(scenarios, asked), msg("The workshop's proposals"), account=account)


def _other_years(board: Board) -> str:
    return msg(
        "The room's own figures count other years than this comparison does: {term}.",
        term=board.term.label,
    )


def _cut(board: Board) -> str:
    kept, left_out = board.ranked[:MOST_COMPARED], board.ranked[MOST_COMPARED:]
    if not left_out:
        return ""
    counts = {"kept": len(kept), "all": len(board.ranked)}
    if not board.votes:
        return msg(
            "This paper compares {kept} of the {all} proposals: those of the teams that joined "
            "first.",
            **counts,
        )
    if board.votes[left_out[0]] < board.votes[kept[-1]]:
        return msg("This paper compares the {kept} with most votes, of {all} proposals.", **counts)
    return msg(
        "This paper compares {kept} of the {all} proposals, by votes; a tie went to the team that "
        "joined first.",
        **counts,
    )


def _turnout(board: Board) -> dict[str, str]:
    turnout = plural(
        "Of {count} team, {proposed} proposed a policy and {voted} cast a vote that counted.",
        "Of {count} teams, {proposed} proposed a policy and {voted} cast a vote that counted.",
        len(board.names), proposed=len(board.entries), voted=board.votes.total(),
    )  # fmt: skip
    return {"turnout": turnout}


def _reasons(board: Board, kept: list[Proposal]) -> Table:
    columns = [Column(msg("Team")), Column(msg("Votes"), decimals=0), Column(msg("Reason"))]
    rows: list[list[Written]] = [
        [one.name, whole(board.votes[one.team]), one.reason] for one in kept
    ]
    return write_up.table("room.reasons", msg("In their own words"), columns, rows)


def _every_proposal(board: Board) -> list[Block]:
    headings = (msg("Team"), msg("Votes"), msg("Policy"), msg("Reason"))
    rows: list[list[Written]] = [
        [one.name, whole(board.votes[one.team]), one.words, one.reason] for one in board.proposals
    ]
    withdrawn = sum(t not in board.names for t in board.activity.closed[0])
    caption = plural(
        "{count} more proposal was withdrawn when its team was removed.",
        "{count} more proposals were withdrawn when their teams were removed.",
        withdrawn,
    )
    title, columns = msg("All the proposals"), [*map(Column, headings)]
    listed = write_up.table("room.proposals", title, columns, rows, caption if withdrawn else "")
    return [listed, *_figures(board)]


def _figures(board: Board) -> list[Table]:
    """As the phones and the projector had them, a few across the page."""
    everyone = [board.unchanged, *board.proposals]
    labels = [label for label, _ in board.figures_in_words(board.unchanged)]
    cells = [[text for _, text in board.figures_in_words(one)] for one in everyone]
    tables = []
    for first in range(0, len(labels), _FIGURES_ACROSS):
        some = slice(first, first + _FIGURES_ACROSS)
        tables.append(
            write_up.table(
                f"room.figures.{first + 1}",
                msg("The proposals' figures"),
                [*map(Column, (msg("Team"), *labels[some]))],
                [[one.name, *row[some]] for one, row in zip(everyone, cells, strict=True)],
                basis(board.start, board.term),
            )
        )
    return tables
