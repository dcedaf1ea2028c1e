"""The wall on a team's phone: its levers, what they would do, and the ballot."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from sim.report.parts import Column, Paragraph, Report, Table
from sim.scenarios.cautions import cautions_on
from sim.scenarios.scenario import Scenario
from sim.text.messages import msg, sentences
from sim.workshop.names import LONGEST_COMMENT
from sim.workshop.rules import Field
from sim.workshop.wall import goals, levers, pictures, verdicts
from sim.workshop.wall.board import Board, Proposal
from sim.workshop.wall.scores import basis, scored


def proposal_form(board: Board, sent: Mapping[str, Any] | None) -> list[Field]:
    policy = board.policy_of(sent) if sent else board.start
    return [
        {"kind": "preview", "name": "preview", "rests": True},
        *(levers.field(board.start, name, policy.value(name)) for name in board.levers),
        {
            "kind": "text", "name": "reason", "label": msg("Your reason, in a sentence"),
            "rows": 2, "longest": LONGEST_COMMENT, "value": sent["reason"] if sent else "",
        },
    ]  # fmt: skip


def preview(board: Board, policy: Scenario, *, sliding: bool) -> Report:
    """Finding the idle levers takes more runs, so it waits until the team stops `sliding`."""
    start, term = board.start, board.term_for(policy)
    unchanged, yours = (
        Proposal("", name, "", "", replace(scored(one, term, board.parts), name=name))
        for name, one in ((levers.name_of_start(start), start), (msg("Yours"), policy))
    )
    figures = (
        pictures.through_the_years(chart, term, unchanged.card, [yours.card])
        for chart in pictures.two_charts(board, yours.card)
    )
    # The axes have no room for their titles.
    charts = [
        replace(
            one, title=msg("{measure}, {unit}", measure=one.title, unit=one.y_title), caption=""
        )
        for one in figures
    ]
    before, after = (board.figures_in_words(one, few=True) for one in (unchanged, yours))
    rows = [[label, was, now] for (label, was), (_, now) in zip(before, after, strict=True)]
    passes = [float(goals.is_met(goal, yours.figures)) or None for goal in board.goals]
    passes += [None] * (len(rows) - len(passes))
    first = msg("Goal") if board.goals else msg("Indicator")
    table = Table(
        "goals", msg("Goals"), [*map(Column, (first, unchanged.name, yours.name))], rows,
        basis(start, term), shades=[[None, None, shade] for shade in passes],
    )  # fmt: skip
    if sliding:
        return [*charts, table]
    warnings = (
        *levers.misleading(policy, board.levers),
        *levers.doing_nothing(start, policy, board.levers, term),
    )
    return [*charts, table, *(Paragraph(one, "warning") for one in warnings)]


def ballot(board: Board, team: str, vote: str | None) -> list[Field]:
    """Those that meet most goals come first. Among equals, each team's list starts elsewhere."""
    order = list(board.names)
    others = sorted(
        (one for one in board.proposals if one.team != team),
        key=lambda one: (
            len(goals.missed(board.goals, one.figures)),
            (order.index(one.team) - order.index(team)) % len(order),
        ),
    )
    if not others:
        return []
    cards = {
        one.team: {
            "policy": one.words,
            "reason": one.reason,
            "figures": board.figures_in_words(one, few=True),
            "goals": goals.tally(board.goals, one.figures),
            "meetsAll": board.meets_all(one),
        }
        for one in others
    }
    return [
        {
            "kind": "choice", "name": "vote", "label": msg("Your vote"), "value": vote,
            "options": [[one.team, one.name] for one in others], "cards": cards,
            "help": basis(board.start, board.term),
        }
    ]  # fmt: skip


def report(board: Board, team: str) -> Report:
    """What comes below the task."""
    start = board.start
    cautions = [Paragraph(one, "warning") for one in cautions_on([start])]
    cautions += [Paragraph(one, "footnote") for one in [start.model.about.small_print] if one]
    if not board.activity.round:
        lines = msg("Lines are medians, and bands hold 90% of futures.")
        return [*cautions, _meanings(board), Paragraph(lines, "footnote")]
    if not board.proposals:
        return [Paragraph(msg("There is no proposal to show."))]
    own, said = board.of(team), [verdicts.meeting_the_goals(board)]
    winners = board.winners if len(board.winners) <= 2 else []
    if board.activity.is_over:
        said = [
            sentences(verdicts.result(board), verdicts.winners_risk(board)),
            *(_told(board, one) for one in winners),
            *(_told(board, one) for one in own if one.team not in [w.team for w in winners]),
        ]
    elif list(board.entries) == [team]:
        said = [msg("Yours is the only proposal, so you have nothing to vote on.")]
    picture = pictures.on_a_phone(board, winners, own)
    picture = replace(picture, caption=sentences(picture.caption, basis(start, board.term)))
    return [*map(Paragraph, said), picture, *cautions]


def _meanings(board: Board) -> Table:
    settings = board.start.model.settings
    rows = [[settings[name].label, settings[name].help] for name in board.levers]
    measures = {goal.measure.label: goal.measure for goal in board.goals}
    rows += [[label, one.definition] for label, one in measures.items()]
    columns = [Column(msg("Lever or goal")), Column(msg("Definition"))]
    return Table("meanings", msg("What the levers and goals mean"), columns, rows, folded=True)


def _told(board: Board, proposal: Proposal) -> str:
    return sentences(verdicts.policy_of(proposal), verdicts.goals_of(board, proposal))
