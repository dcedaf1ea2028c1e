"""A finished wall as a paper: its leading proposals compared, and all that the room did."""

from collections.abc import Mapping
from dataclasses import replace

from sim.analysis.objectives import verdict_on
from sim.briefing.account import account_of
from sim.briefing.contents import Block, Section
from sim.briefing.draft import Draft
from sim.briefing.room_paper import SCOPE
from sim.report.parts import Column, Table
from sim.scenarios.comparison import Comparison
from sim.text.errors import InputError
from sim.text.messages import msg, plural, sentences
from sim.text.translation import translated
from sim.workshop import write_up
from sim.workshop.names import distinct, shortened
from sim.workshop.rules import Rules, some_of
from sim.workshop.wall import goals, verdicts
from sim.workshop.wall.board import Board, Proposal
from sim.workshop.wall.scores import FUTURES, basis, term_of
from sim.workshop.write_up import Written, prose, whole

# With the baseline, as many options as two pages hold.
MOST_COMPARED = 3
# In letters: of an option's name, which the paper repeats, and of the reasons on page 2 in all.
_LONGEST_TITLE, _MOST_LETTERS = 20, 400
_COLUMNS = [*map(Column, (msg("Team"), msg("Votes"), msg("Reason"), msg("Policy")))]


def draft_of(rules: Rules, board: Board) -> Draft:
    if not board.entries:
        raise InputError(msg("Nobody proposed a policy, so there is nothing to brief on."))
    kept, cut = board.proposals[:MOST_COMPARED], _cut(board)
    titles = distinct(shortened(one.name, _LONGEST_TITLE) for one in kept)
    options = [
        replace(board.policy_of(board.entries[one.team]), title=title)
        for one, title in zip(kept, titles, strict=True)
    ]
    # A link holds a title as plain text, so it has to be in the reader's language by then.
    scenarios = (replace(board.start, title=translated(board.unchanged.name)), *options)
    is_cut = len(board.proposals) > len(kept)
    scope = {
        "vote.goals": verdicts.meeting_the_goals(board) if is_cut and board.goals else "",
        "vote.cut": cut,
        "vote.alone": msg("The rest of this answer is about those alone.") if is_cut else "",
    }
    outcome = {
        "vote.result": verdicts.result(board),
        "vote.tied": verdicts.most_votes(board) if len(board.winners) > 1 else "",
        "vote.risk": verdicts.winners_risk(board),
        "vote.left_out": _passing_but_left_out(board),
        "vote.years": "" if term_of(*scenarios) == board.term else _other_years(board),
    }
    method = sentences(msg("The reasons are the teams' own words."), cut)
    reasons = _reasons(board, dict(zip(titles, kept, strict=True)))
    said: list[Block] = [*prose(_turnout(board) | write_up.who_played(rules)), reasons]
    sections = [
        Section(SCOPE, "", "first", prose(scope), required=True),
        Section("room.vote", "", "first", prose(outcome), required=True),
        Section("room.reasons", msg("In the workshop"), "second", said),
        Section("room.proposals", msg("Every proposal"), "annex", _every_proposal(board)),
    ]
    compared = write_up.table("", "", _COLUMNS, [_row(board, one, one.name) for one in kept])
    gist = sentences(*outcome.values(), scope["vote.goals"], cut)
    account = account_of(gist, method, compared, sections)
    # On the wall's own futures, so that the paper repeats the figures that the room saw.
    asked = {"futures": str(FUTURES), "uncertainty": "all"}
    asked |= {"objectives": board.objectives_typed} if board.goals else {}
    return Draft(Comparison(scenarios, asked), msg("The workshop's proposals"), account=account)


def _passing_but_left_out(board: Board) -> str:
    left_out = board.proposals[MOST_COMPARED:] if board.goals else []
    if not (names := [shortened(p.name, _LONGEST_TITLE) for p in left_out if board.meets_all(p)]):
        return ""
    return plural(
        "{teams} meets every goal, but is only in the annex.",
        "{teams} meet every goal, but are only in the annex.",
        len(names), teams=some_of(names),
    )  # fmt: skip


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


def _row(board: Board, proposal: Proposal, name: str) -> list[Written]:
    return [name, whole(board.votes[proposal.team]), proposal.reason, proposal.words]


def _reasons(board: Board, kept: Mapping[str, Proposal]) -> Table:
    """A team's words are given whole, or not at all."""
    most = _MOST_LETTERS // (2 if write_up.has_other_models(board.start) else 1)
    rows = [_row(board, one, title) for title, one in kept.items()]
    if len(rows) == 1 or sum(len(one.reason) for one in kept.values()) <= most:
        return write_up.table("room.reasons", "", _COLUMNS, rows)
    cut = msg("There is room here for only the first proposal; the workbook has them all.")
    return write_up.table("room.reasons", "", _COLUMNS, rows[:1], cut)


def _every_proposal(board: Board) -> list[Block]:
    rows = [_row(board, one, one.name) for one in board.proposals]
    withdrawn = sum(t not in board.names for t in board.activity.closed[0])
    caption = plural(
        "{count} more proposal was withdrawn when its team was removed.",
        "{count} more proposals were withdrawn when their teams were removed.",
        withdrawn,
    )
    listed = write_up.table("room.proposals", "", _COLUMNS, rows, caption if withdrawn else "")
    return [listed, _figures(board)]


def _figures(board: Board) -> Table:
    """Those that the room saw: each goal's verdict, then the other measures."""
    others = board.without_goals
    labels = [msg("Team"), *map(goals.label, board.goals), *(one.label for one in others)]
    rows: list[list[Written]] = [
        [
            one.name,
            *(verdict_on(goal, one.card).in_words for goal in board.goals),
            *((one.figures[m.name], m.shown(one.figures[m.name])) for m in others),
        ]
        for one in (board.unchanged, *board.proposals)
    ]
    title, caption = msg("The proposals' figures"), basis(board.start, board.term)
    return write_up.table("room.figures", title, [*map(Column, labels)], rows, caption)
