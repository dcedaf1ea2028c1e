"""What moving each assumption did, as tables and a chart."""

import numpy as np

from sim.analysis.sensitivity import in_display_units
from sim.briefing.assumptions import FAR, NEAR, Move, Watched
from sim.briefing.contents import Picture
from sim.briefing.losses import signed_percent
from sim.briefing.study import Study
from sim.report.parts import Cell, Column, Figure, HorizontalBars, Layer, Table, Upright
from sim.text.messages import lower, msg, sentences


def method(study: Study) -> str:
    return msg(
        "Each main assumption was set {far:.0%} lower and higher, or as far as it can go, one at a "
        "time and for every option, in {count:,} futures. A move that changed the answer was "
        "tried again at {near:.0%}.",
        far=FAR,
        near=NEAR,
        count=study.sensitivity.futures,
    )


def _changes(study: Study, move: Move | None, watched: Watched) -> bool:
    return any(one.move is move and one.watched is watched for one in study.sensitivity.upsets)


def _called(watched: Watched) -> str:
    measure = msg("{measure}, {years}", measure=watched.measure.label, years=watched.term.span)
    return watched.objective.label if watched.objective else measure


def every_test(study: Study) -> Table:
    found = study.sensitivity
    rows: list[list[Cell]] = [
        [
            move.setting.label if move else msg("As assumed"),
            move.share if move else None,
            move.values[study.reference] if move else None,
            move.setting.unit if move else None,
            _called(watched),
            watched.measure.unit,
            *(None if v >= watched.measure.never else v for v in standing.values.tolist()),
            msg("yes") if _changes(study, move, watched) else msg("no"),
        ]
        for move, standings in [(None, found.as_set), *found.moved]
        for watched, standing in zip(found.watched, standings, strict=True)
    ]
    columns = [
        Column(msg("Assumption")),
        Column(msg("Moved by"), "share"),
        Column(msg("Value under {option}", option=study.letters[study.reference])),
        *map(Column, (msg("Unit"), msg("Indicator"), msg("Its unit"), *study.letters)),
        Column(msg("Changes the answer")),
    ]
    return Table("sensitivity", msg("Sensitivity"), columns, rows, method(study))


def upsets(study: Study) -> Table | None:
    """Only the tests that changed the answer, each at its smallest move."""
    found = study.sensitivity
    smallest = {
        (one.move.setting.name, one.move.share > 0, one.watched.key): one
        for one in reversed(found.upsets)
    }
    rows: list[list[Cell]] = []
    shown = []
    for one in reversed(smallest.values()):
        move, measure, values = one.move, one.watched.measure, one.standing.values.tolist()
        objective = one.watched.objective
        called = objective.label if objective else measure.label
        rows.append([move.setting.label, move.share, called, *values])
        figures = map(one.watched.shown, values)
        shown.append([move.setting.label, signed_percent(move.share), called, *figures])
    columns = [
        Column(msg("Assumption")),
        Column(msg("Moved by"), "share"),
        *map(Column, (msg("What it changes"), *study.letters)),
    ]
    title = msg("The moves that changed the answer")
    return Table("upsets", title, columns, rows, shown=shown) if rows else None


def tornado(study: Study) -> Picture | None:
    """Of the goal, under the option that the answer favours."""
    found, leader = study.sensitivity, study.favoured_on(study.lead)
    as_set = float(found.as_set[0].values[leader])
    ends = {one.label: [as_set, as_set] for one in found.settings}
    # The far moves are listed first, and are the ones to draw.
    for move, standings in reversed(found.moved):
        ends[move.setting.label][move.share > 0] = float(standings[0].values[leader])
    labels = sorted(ends, key=lambda label: -np.ptp([*ends[label], as_set]))
    if not labels:
        return None
    shown, unit = in_display_units(study.goal, np.append([ends[one] for one in labels], as_set))
    (low, high), centre = shown[:-1].reshape(-1, 2).T, shown[-1]
    layers: list[Layer] = [
        HorizontalBars(msg("Assumption lower"), labels, low, "baseline", start=centre),
        HorizontalBars(msg("Assumption higher"), labels, high, "history", start=centre),
        Upright(msg("As assumed"), centre),
    ]
    title = msg(
        "Option {letter}: {measure}", letter=study.letters[leader], measure=lower(study.goal.label)
    )
    description = sentences(
        msg("Bars show how far each assumption moves this figure."),
        msg(
            "With “{assumption}” moved, it is {span}.",
            assumption=lower(labels[0]),
            span=study.goal.span([*ends[labels[0]], as_set]),
        ),
    )
    return Picture(Figure("tornado", title, unit, "", layers), description)
