"""The table of page 1: the objectives, or without any the options' main figures."""

from dataclasses import replace

from sim.analysis import margins
from sim.analysis.collapse import when_measured
from sim.analysis.measure import ILLUSTRATION
from sim.analysis.objectives import Judged, Verdict
from sim.analysis.objectives_report import objectives_table, what_counts
from sim.briefing.amounts import in_a_column, share_of
from sim.briefing.gaps import Gap
from sim.briefing.names import LONGEST_NAME, in_full, shortened
from sim.briefing.study import Study
from sim.briefing.wording import is_crowded
from sim.report.parts import Cell, Column, Table
from sim.text.messages import halves_up, joined, msg, sentences
from sim.text.units import unit_of

_MOST_COLUMNS, _CROWDED_NAME = 4, 30


def objectives(study: Study) -> Table:
    """Many options go down the side, as they would not fit along the top."""
    lines = list(zip(study.letters, study.names, strict=True))
    most = _CROWDED_NAME if is_crowded(study) else LONGEST_NAME
    headings = [
        msg("{letter}: {name}", letter=letter, name=shortened(name, most)) for letter, name in lines
    ]
    table = objectives_table(study.judged, headings)
    if is_crowded(study):
        table = _by_margins(study.judged, table)
    is_judged = any(one.measure.ends_below and not one.stands_apart for one in study.objectives)
    caption = sentences(
        _names_in_full(study, most),
        table.caption,
        None if is_judged else _collapse(study),
        ILLUSTRATION if any(one.measure.is_illustration for one in study.objectives) else None,
    )
    table = replace(table, caption=caption)
    if len(lines) <= _MOST_COLUMNS:
        return table
    labels, *by_option = zip(*table.rows, strict=True)
    _, *shades = zip(*table.shades, strict=True)
    return replace(
        table,
        columns=[Column(str(one)) for one in (msg("Option"), msg("Name"), *labels)],
        rows=[[a, shortened(name), *row] for (a, name), row in zip(lines, by_option, strict=True)],
        shades=[[None, None, *row] for row in shades],
    )


def _by_margins(judged: Judged, table: Table) -> Table:
    """Each verdict in one line, so that many objectives fit on the page."""
    by_objective = list(zip(*judged.verdicts, strict=True))
    is_lucky = any(one.within_luck for row in by_objective for one in row)
    caption = sentences(
        what_counts(judged),
        msg("† Other futures could give the other verdict.") if is_lucky else None,
    )
    rows = [[row[0].objective.label, *map(_margin, row)] for row in by_objective]
    return replace(table, rows=rows, caption=caption)


def _margin(verdict: Verdict) -> str:
    objective, said = verdict.objective, msg("Pass") if verdict.passes else msg("Fail")
    if verdict.margin:
        # The objective beside it says "a year".
        measure = replace(objective.measure, unit=unit_of(objective.measure.unit).over_a_year)
        gap = margins.beside(measure, verdict.value, objective.bound)[1]
        said = msg("Pass by {gap}", gap=gap) if verdict.passes else msg("Fail by {gap}", gap=gap)
    else:
        said = msg("{verdict}: {figure}", verdict=said, figure=verdict.gap or verdict.figure)
    return joined(" ", (said, "†" * verdict.within_luck))


def main_figures(study: Study) -> Table:
    standings = [study.standings[one.name] for one in study.main]
    gaps = [
        [Gap(one, option, study.reference) for one in standings]
        for option in range(len(study.letters))
    ]
    lines = list(zip(study.letters, study.names, gaps, strict=True))
    every = [gap for row in gaps for gap in row]
    has_money = any(unit_of(one.unit).is_money for one in study.main)
    caption = sentences(
        _names_in_full(study, LONGEST_NAME),
        msg("{years}; means of {count:,} futures.", years=study.term.label, count=study.futures),
        msg("In brackets: a clear change from {option}.", option=study.letters[study.reference])
        if any(map(_change, every))
        else None,
        _collapse(study),
        msg("Money is in {dollars}.", dollars=study.roles.dollars) if has_money else None,
        ILLUSTRATION if any(one.is_illustration for one in study.main) else None,
    )
    columns = (Column(one.label, one.unit) for one in study.main)
    return Table(
        "main", msg("The main figures"), [Column(msg("Option")), Column(msg("Name")), *columns],
        [[letter, name, *map(_value, row)] for letter, name, row in lines],
        caption,
        shown=[[letter, shortened(name), *map(_shown, row)] for letter, name, row in lines],
    )  # fmt: skip


def _value(gap: Gap) -> Cell:
    return gap.value if gap.value < gap.standing.measure.never else None


def _change(gap: Gap) -> str:
    if not gap.is_clear:
        return ""
    if gap.relative is not None:
        size = share_of(gap.relative)
    elif gap.standing.measure.is_share:
        size = msg("{points:,.0f} points", points=halves_up(100 * abs(gap.value - gap.base)))
    else:
        return ""
    return msg("+{size}", size=size) if gap.rises else msg("\N{MINUS SIGN}{size}", size=size)


def _shown(gap: Gap) -> str:
    figure, change = in_a_column(gap.standing.measure, gap.value), _change(gap)
    return msg("{figure} ({gap})", figure=figure, gap=change) if change else figure


def _collapse(study: Study) -> str:
    return when_measured((one, study.term) for one in study.main)


def _names_in_full(study: Study, most: int) -> str:
    lines = zip(study.letters, study.scenarios, study.names, strict=True)
    return sentences(
        *(
            msg("{letter} in full: {name}.", letter=letter, name=whole)
            for letter, scenario, name in lines
            if (whole := in_full(scenario, name, most))
        )
    )
