"""The wall on the projector: the task, the trade-off, proposals brought forward, and the result."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

from sim.briefing import track_record
from sim.report.parts import Column, Figure, HorizontalBars, Table
from sim.scenarios import timing
from sim.scenarios.cautions import cautions_on
from sim.scenarios.links import from_link
from sim.text.messages import listed, lower, msg, plural, sentences, sentences_in, verbatim
from sim.workshop.names import shortened
from sim.workshop.rules import some_of
from sim.workshop.slides import (
    LONGEST_NOTES,
    LONGEST_SENTENCE,
    MOST_LETTERS_IN_A_TABLE,
    MOST_ROWS,
    Slide,
)
from sim.workshop.wall import gaps, goals, pictures, verdicts
from sim.workshop.wall.board import Board, Proposal
from sim.workshop.wall.scores import basis

# In letters, of a name that is one of several in a sentence.
_LONGEST_LISTED = 20
_LEAP = msg(
    "The status quo leaps away from the real catch, so a gain or loss against it is not one "
    "against today's fishery."
)


def slides_of(board: Board, question: str) -> list[Slide]:
    """`question` is the one that the teams were set."""
    if not board.activity.round:
        told = [_task(board, question)]
    elif not board.proposals:
        return [Slide("none", msg("The proposals"), msg("There is no proposal to show."))]
    elif board.activity.is_over:
        told = [*_result(board), _what_else(board), *_brought_forward(board)]
    else:
        told = [_everyone(board), *_brought_forward(board)]
    return [*(_with_notes(board, slide) for slide in told), _cautions(board)]


def _fitting(*said: str, room: int = LONGEST_SENTENCE) -> str:
    """Whole sentences, as many as there is room for. The first matter most."""
    kept: list[str] = []
    for one in said:
        if len(sentences(*kept, one)) <= room:
            kept.append(one)
    return sentences(*kept)


def _with_notes(board: Board, slide: Slide) -> Slide:
    if slide.picture is None or slide.name == "votes":
        return slide
    start = board.start
    rests_on = sentences_in(basis(start, board.term))
    notes = _LEAP if timing.leap(start) else "", start.model.about.caveat, *rests_on
    room = LONGEST_NOTES - len(slide.picture.caption)
    return replace(slide, footnote=_fitting(*notes, room=room))


def _cautions(board: Board) -> Slide:
    """In full, as the small print has room for only the gist."""
    start = board.start
    said = cautions_on([start, *(one.card.scenario for one in board.proposals)])
    use = msg("Use it to compare policies, not to predict.")
    said += [start.model.about.small_print, _track_record(board.activity.link), use]
    title, rows = msg("How far to trust this"), [[one] for one in said if one]
    return Slide(
        "cautions", title, msg("These figures come from a model, and it has its limits."),
        _within_limits(Table("cautions", title, [Column(msg("Bear in mind"))], rows)),
        question=msg("Would any of this change your choice?"),
    )  # fmt: skip


@lru_cache(maxsize=32)
def _track_record(link: str) -> str:
    """As the wall's paper gives it."""
    start = from_link(link)
    return track_record.in_a_sentence(start.model, track_record.misses([start]))


def _task(board: Board, question: str) -> Slide:
    unchanged, title = board.unchanged, msg("The task")
    rows = board.figures_in_words(unchanged, few=True)
    if board.goals:
        task = msg("On your phone, find a policy that meets these goals, and say why it is best.")
        rows = rows[: len(board.goals)]
    else:
        task = msg("On your phone, find the best policy, and say why.")
    columns = [Column(msg("Goal") if board.goals else msg("Indicator")), Column(unchanged.name)]
    sentence = sentences(_fitting(question, room=LONGEST_SENTENCE - len(task) - 1), task)
    return Slide(
        "task", title, sentence, Table("goals", board.start.model.about.title, columns, rows),
        question=msg("Which of these matters most to you, and to whom does it matter least?"),
    )  # fmt: skip


def _about_the_picture(board: Board, more: str) -> str:
    if not board.forward:
        return _fitting(verdicts.meeting_the_goals(board), _who_meets_them(board), more)
    teams = listed([one.name for one in board.forward], "and")
    return _fitting(_who_won(board), msg("Brought forward: {teams}.", teams=teams), more)


def _who_meets_them(board: Board) -> str:
    """Their dots often lie too close together for names."""
    met = [shortened(one.name, _LONGEST_LISTED) for one in board.proposals if board.meets_all(one)]
    if not (board.goals and 0 < len(met) < len(board.proposals)):
        return ""
    return plural("It is from {teams}.", "They are from {teams}.", len(met), teams=some_of(met))


def _who_won(board: Board) -> str:
    if len(winners := board.winners) == 1:
        return msg("Most votes: {team}.", team=winners[0].name)
    return verdicts.result(board) if winners else ""


def _everyone(board: Board) -> Slide:
    can_vote = len(board.names) > 1
    vote = msg("Vote on your phone for another team's proposal.") if can_vote else ""
    return Slide(
        "proposals", msg("The proposals"), _about_the_picture(board, vote),
        pictures.trade_off(board, board.forward),
        question=msg("Which dot would you want to live with, and what does it give up?"),
    )  # fmt: skip


def _brought_forward(board: Board) -> Iterator[Slide]:
    if board.forward:
        yield from _close_up(board, board.forward, "forward", msg("Brought forward"))


def _goals_of(board: Board, these: Sequence[Proposal], *more: str) -> str:
    """It names the goals that are missed if there is room. The table marks them in any case."""
    said = [verdicts.goals_of(board, one) for one in these]
    if len(sentences(*said, *more)) > LONGEST_SENTENCE:
        said = [verdicts.goals_of(board, one, named=False) for one in these]
    return _fitting(*said, *more)


def _close_up(
    board: Board, these: Sequence[Proposal], name: str, title: str, *more: str
) -> Iterator[Slide]:
    """One or two proposals: their policies, reasons and figures, and then their lines."""
    columns = [*map(Column, (msg("Team"), msg("Policy"), msg("Reason")))]
    rows = [[one.name, one.words, one.reason] for one in these]
    yield Slide(
        f"{name}-reasons", msg("{title}: what and why", title=title),
        msg("This is what is proposed, and why."),
        _within_limits(Table("reasons", title, columns, rows)),
        question=msg("Who would object to this, and what would you answer?"),
    )  # fmt: skip
    sentence = _goals_of(board, these, *more) or msg("This is what the model expects of it.")
    yield Slide(
        name, msg("{title}: the figures", title=title), sentence,
        _side_by_side(board, these, title),
        question=msg("Do the figures bear out the reason?"),
    )  # fmt: skip
    cards = [one.card for one in these]
    for chart in pictures.two_charts(board, cards[0]):
        if gap := gaps.beside(board, chart, these):
            # The chart has its title, so that is what gives way.
            sentence = sentences(msg("{chart}, year by year.", chart=chart.title), gap)
            sentence = sentence if len(sentence) <= LONGEST_SENTENCE else gap
        else:
            sentence = msg(
                "{chart}, year by year, beside what happens with no change.", chart=chart.title
            )
        heading = msg("{title}: {chart}", title=title, chart=lower(chart.title))
        lines = pictures.through_the_years(chart, board.term, board.unchanged.card, cards)
        caption = sentences(lines.caption, gaps.why_lines_differ(board, chart, these))
        yield Slide(
            f"{name}-{chart.series}", heading, sentence, replace(lines, caption=caption),
            question=msg("Which years are the hardest, and who bears them?"),
        )  # fmt: skip


def _side_by_side(board: Board, these: Sequence[Proposal], title: str) -> Table:
    everyone = [*these, board.unchanged]
    figures = [board.figures_in_words(one) for one in everyone]
    rows = [[row[0][0], *(figure for _, figure in row)] for row in zip(*figures, strict=True)]
    columns = [Column(msg("Indicator")), *(Column(one.name) for one in everyone)]
    if not (stock := gaps.above_the_lowest(board, these[0])):
        return Table("proposals", title, columns, rows)
    label = msg("{stock} alone at the end", stock=stock.label)
    rows.append([label, *(gaps.end_of(stock, one) for one in everyone)])
    note = msg("The lowest stock at the end is not the same stock in every future.")
    return Table("proposals", title, columns, rows, note)


def _within_limits(table: Table) -> Table:
    """The longest cells are cut short until it fits."""
    cells = [[str(cell) for cell in row] for row in table.rows]
    lengths = [len(cell) for row in cells for cell in row]
    longest = max(lengths)
    while sum(min(length, longest) for length in lengths) > MOST_LETTERS_IN_A_TABLE:
        longest -= 1
    rows = [
        [cell if len(cell) <= longest else verbatim(cell[: longest - 1] + "…") for cell in row]
        for row in cells
    ]
    return replace(table, rows=rows)


def _result(board: Board) -> Iterator[Slide]:
    winners = board.winners
    yield Slide(
        "votes", msg("The vote"), verdicts.result(board), _votes(board) if winners else None,
        question=msg("What decided your vote: the figures, or the reason?"),
    )  # fmt: skip
    if 1 <= len(winners) <= 2:
        title = msg("The winner") if len(winners) == 1 else msg("The two that tie")
        yield from _close_up(board, winners, "winner", title, verdicts.winners_risk(board))
    elif winners:
        yield _many_winners(board, winners)


def _votes(board: Board) -> Figure:
    voted = [one for one in board.proposals if board.votes[one.team]]
    shown = voted[:MOST_ROWS]
    bars = HorizontalBars("", [one.name for one in shown], [board.votes[one.team] for one in shown])
    cut = msg(
        "These are {shown} of the {all} proposals that had votes.", shown=len(shown), all=len(voted)
    )
    caption = cut if len(voted) > len(shown) else ""
    return Figure("votes", msg("Votes"), msg("votes"), "", [bars], caption)


def _many_winners(board: Board, winners: Sequence[Proposal]) -> Slide:
    title, shown = msg("Those that tie"), winners[: MOST_ROWS - 2]
    figures = [board.figures_in_words(one, few=True) for one in shown]
    columns = [Column(msg("Team")), *(Column(label) for label, _ in figures[0])]
    rows = [
        [one.name, *(figure for _, figure in row)] for one, row in zip(shown, figures, strict=True)
    ]
    cut = msg("These are {shown} of the {all} that tie.", shown=len(shown), all=len(winners))
    return Slide(
        "winner", title, verdicts.winners_risk(board) or verdicts.result(board),
        Table("winners", title, columns, rows, cut if len(winners) > len(shown) else ""),
        question=msg("How would you break the tie?"),
    )  # fmt: skip


def _what_else(board: Board) -> Slide:
    winners = board.winners if len(board.winners) <= 2 else []
    start = goals.missed(board.goals, board.unchanged.figures)
    unchanged = msg("Changing nothing meets every goal.") if board.goals and not start else ""
    return Slide(
        "proposals", msg("What else was possible"),
        _about_the_picture(board, unchanged),
        pictures.trade_off(board, board.forward or winners, winners),
        question=msg("Having seen them all, would you vote the same way again?"),
    )  # fmt: skip
