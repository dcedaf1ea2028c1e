"""The whole wall in figures, for the console and the spreadsheet."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from sim.analysis.livelihoods import OF_A_BOAT, for_a_boat, heading_of, how_to_read
from sim.analysis.objectives import verdict_on
from sim.analysis.objectives_report import WITHIN_LUCK
from sim.analysis.objectives_search import offer
from sim.analysis.outcomes import distinct
from sim.analysis.overlays import overlay, trade_off
from sim.analysis.scorecard import charts_of, definitions, measures_for
from sim.analysis.trials import Trials
from sim.analysis.weakest import weakest_of
from sim.briefing.amounts import in_a_column
from sim.report.parts import Action, Cell, Column, Paragraph, Report, Table
from sim.scenarios.cautions import cautions_on
from sim.scenarios.comparison import MOST
from sim.scenarios.links import to_link
from sim.scenarios.scenario import Scenario
from sim.text.messages import msg, sentences
from sim.text.units import unit_of
from sim.workshop.wall import goals, verdicts
from sim.workshop.wall.board import Board
from sim.workshop.wall.scores import FUTURES, basis


def records(board: Board, everyone: Mapping[str, str]) -> list[Table]:
    """`everyone` has the removed teams too."""
    proposed = board.activity.closed[0] if board.activity.closed else {}
    rows: list[list[Cell]] = [
        [name, _in_words(board, board.policy_of(proposed[team])), proposed[team]["reason"]]
        for team, name in everyone.items()
        if team in proposed and team not in board.names
    ]
    columns = [*map(Column, (msg("Removed team"), msg("Policy"), msg("Reason")))]
    withdrawn = [Table("withdrawn", msg("Withdrawn"), columns, rows)] if rows else []
    if not board.entries:
        return withdrawn
    ballots = [_ballots(board)] if board.activity.is_over else []
    return [_proposals(board), *ballots, *withdrawn, *_boats(board), *_goals(board)]


def _in_words(board: Board, policy: Scenario) -> str:
    return policy.changes_in_words(8, timed=not board.start.starts_now)


def _ballots(board: Board) -> Table:
    cast = board.activity.closed[1]
    rows: list[list[Cell]] = [
        [name, board.names.get(cast.get(team, ""), msg("Did not vote"))]
        for team, name in board.names.items()
    ]
    return Table("votes", msg("Votes"), [Column(msg("Team")), Column(msg("Voted for"))], rows)


def _proposals(board: Board) -> Table:
    measures, about, term = measures_for(board.start), board.start.model.about, board.term
    usual = (about.goal, "mean_catch", "above_limit", "collapse", "final_status")
    # Without a stock there is room for the model's own outcomes.
    others = (name for name in measures if name not in OF_A_BOAT)
    wanted = dict.fromkeys([*usual, *(() if about.roles.stocks else others)])
    shown = [measures[name] for name in wanted if name in measures][: len(usual)]
    several = about.roles.has_several_stocks
    weakest = {weakest_of(one.card, term).name for one in board.proposals if several}
    counted = [Column(msg("Votes"), decimals=0)] * board.activity.is_over
    columns = [
        Column(msg("Team")),
        *counted,
        Column(msg("Policy")),
        # Reasons make the rows tall, so they are read in a table of their own.
        Column(msg("Reason"), quiet=True),
        *(Column(m.label, m.unit, spoken=unit_of(m.unit).dimension == {"money": 1}) for m in shown),
        *([Column(msg("Weakest stock"), quiet=len(weakest) == 1)] if several else []),
    ]
    rows: list[list[Cell]] = [
        [
            one.name, *[board.votes[one.team]] * len(counted), _in_words(board, one.card.scenario),
            one.reason, *(one.figures[m.name] for m in shown),
            *([weakest_of(one.card, term).label] if several else []),
        ]
        for one in board.proposals
    ]  # fmt: skip
    links = [to_link(one.card.scenario) for one in board.proposals]
    title = msg("The proposals. {term}", term=term.label)
    printed = [[cell if isinstance(cell, str) else str(cell) for cell in row] for row in rows]
    for cells, one in zip(printed, board.proposals, strict=True):
        cells[1 + len(counted)] = one.words
    # To the same decimals as on every other page.
    for place, measure in enumerate(shown, len(columns) - len(shown) - several):
        write = measure.shown if columns[place].spoken else partial(in_a_column, measure)
        own = board.goals_on(measure)
        for cells, one in zip(printed, board.proposals, strict=True):
            cells[place] = write(one.figures[measure.name])
            if deciding := goals.missed(own, one.figures) or own:
                cells[place] = goals.verdict(deciding[0], one.figures)
    return Table("wall", title, columns, rows, basis(board.start, term), shown=printed, links=links)


def _reasons(board: Board) -> Table:
    rows = [[one.name, one.reason] for one in board.proposals]
    return Table("reasons", msg("Reasons"), [Column(msg("Team")), Column(msg("Reason"))], rows)


def _goals(board: Board) -> list[Table]:
    if not board.goals:
        return []
    columns = [Column(msg("Team")), *(Column(goals.label(goal)) for goal in board.goals)]
    rows = [
        [one.name, *(goals.verdict(goal, one.figures) for goal in board.goals)]
        for one in board.proposals
    ]
    shown = [
        [one.name, *(goals.verdict_with_luck(goal, one.card) for goal in board.goals)]
        for one in board.proposals
    ]
    cards = (one.card for one in board.proposals)
    lucky = any(verdict_on(goal, card).within_luck for card in cards for goal in board.goals)
    caption = sentences(basis(board.start, board.term), WITHIN_LUCK if lucky else None)
    return [Table("goals", msg("Goals"), columns, rows, caption, shown=shown)]


def _if_none_meets_the_goals(board: Board) -> Report:
    if not board.goals or any(map(board.meets_all, board.proposals)):
        return []
    said = verdicts.meeting_the_goals(board)
    if board.meets_all(board.unchanged):
        return [Paragraph(sentences(said, msg("Changing nothing meets every goal.")))]
    trials = Trials(board.start, "all", FUTURES)
    parts, _ = offer(board.goals, [trials], board.term, goals.aim_of(board.start), board.levers)
    # The console must stay open.
    return [
        Paragraph(said),
        *(replace(one, new_tab=True) if isinstance(one, Action) else one for one in parts),
    ]


def _boats(board: Board) -> list[Table]:
    """A table of its own, as the proposals' has no room for more columns."""
    model, shown = board.start.model, for_a_boat(measures_for(board.start))
    if not shown:
        return []
    scores = [(one.name, [(m, one.figures[m.name]) for m in shown]) for one in board.proposals]
    return [
        Table(
            "boats",
            msg("{title}. {text}", title=heading_of(model), text=board.term.label),
            [Column(msg("Team")), *(Column(m.label, m.unit) for m in shown)],
            [[team, *(value for _, value in row)] for team, row in scores],
            how_to_read(shown, model.about.roles.dollars),
            shown=[[team, *(in_a_column(*cell) for cell in row)] for team, row in scores],
        )
    ]


def report(board: Board) -> Report:
    if not board.entries:
        waiting = msg("The proposals stay hidden until everyone has had time.")
        return [
            Paragraph(msg("There is no proposal to show.") if board.activity.round else waiting)
        ]
    start, cards = board.start, [one.card for one in board.proposals]
    roles = start.model.about.roles
    more = msg("These are the first {drawn} of the table's {all}.", drawn=MOST, all=len(cards))
    # Each stock, and one chart more.
    shown = charts_of(start)[: 1 + max(1, len(roles.stocks))]
    charts = [overlay(chart, cards[:MOST], True) for chart in shown]
    if len(cards) > MOST:
        charts = [replace(chart, caption=sentences(chart.caption, more)) for chart in charts]
    several = roles.has_several_stocks
    cautions = cautions_on([start, *(one.scenario for one in cards)])
    return [
        Paragraph(
            sentences(verdicts.most_votes(board), verdicts.winners_risk(board))
            if board.activity.is_over
            else msg("Every proposal is tried in the same {futures} futures.", futures=FUTURES)
        ),
        *_if_none_meets_the_goals(board),
        *([Paragraph(sentences(*verdicts.across_stocks(board)))] if several else []),
        *(Paragraph(caution, "warning") for caution in cautions),
        _proposals(board),
        _reasons(board),
        *_goals(board),
        *_boats(board),
        replace(trade_off(cards, board.axes, board.term), wide=True),
        *charts,
        definitions(list(distinct(measures_for(start), start).values())),
        Trials(start, "all", FUTURES).provenance(FUTURES * len(cards))[1],
    ]
