"""What matters most, one number at a time: a tornado, and a family of curves for each."""

from collections.abc import Mapping, Sequence

import numpy as np

from sim.analysis import options as option
from sim.analysis.measure import Measure
from sim.analysis.options import Range
from sim.analysis.outcomes import measures_of
from sim.analysis.terms import Term, terms_of
from sim.analysis.trials import Tally, Trials
from sim.analysis.weakest import goes_by_weakest, signs_of_weakness, weakest_as_set, weakest_by
from sim.analysis.work import Analysis, Findings, Options, Plan, Progress, unwatched
from sim.engine.ir.ops import Value
from sim.engine.settings.kinds import Number, Setting
from sim.report.parts import (
    Column,
    Figure,
    HorizontalBars,
    Layer,
    Line,
    Paragraph,
    Report,
    Upright,
    table_of,
)
from sim.scenarios.scenario import Scenario
from sim.spec.futures import FUTURES
from sim.text.messages import listed, lower, msg, sentences
from sim.text.numbers import rounded

_LEVELS = 5


def outcome_choice(scenario: Scenario) -> Setting:
    goal = scenario.model.about.goal
    return option.measure_choice("outcome", msg("Outcome"), scenario, goal, msg("What to watch."))


def options_for(
    scenario: Scenario, count: tuple[int, int] = (1, 16), futures: int = FUTURES
) -> list[Setting]:
    offered = {name: option.around(scenario, name) for name in option.numbers_of(scenario)}
    return [
        outcome_choice(scenario),
        option.ranges(
            "vary", msg("Numbers to move"), scenario, offered, scenario.model.studied, count,
            msg(
                "Each starts at 50% either way, or as far as is valid. A year or a zero starts "
                "with its whole range."
            ),
        ),
        option.term_choice(scenario),
        *option.future_options(scenario, "none", futures),
    ]  # fmt: skip


def in_display_units(measure: Measure, values: Value) -> tuple[Value, str]:
    """Percent for shares, and millions for large sums."""
    if measure.is_share:
        return 100 * values, "%"
    if np.abs(values).max() >= 1e6:
        return values / 1e6, msg("million {unit}", unit=measure.unit)
    return values, measure.unit


def axis_title(measure: Measure, unit: str) -> str:
    return msg("{measure}, {unit}", measure=lower(measure.label), unit=unit)


def _plan(scenarios: Sequence[Scenario], options: Options) -> Plan:
    trials = Trials.chosen(scenarios[0], options)
    runs = (_LEVELS * len(options["vary"]) + 1) * trials.futures
    return Plan(runs, trials.steps_a_run, lambda progress: _study(trials, options, runs, progress))


def _levels(setting: Setting, ends: Range) -> Value:
    assert isinstance(setting, Number)
    levels = np.linspace(*ends, _LEVELS)
    return levels.round() if setting.whole else levels


def scores_as_set(trials: Trials, measure: Measure, term: Term, tally: Tally) -> dict[str, float]:
    """The measure with nothing moved, and what tells which stock is then the weakest."""
    measures = measures_of(trials.scenario)
    signs = [measures[name] for name in signs_of_weakness(trials.scenario.model.about.roles)]
    scores = trials.scores({}, [measure, *signs], term, tally)
    return {name: float(values[0]) for name, values in scores.items()}


def _study(trials: Trials, options: Options, runs: int, progress: Progress) -> Findings:
    scenario, tally = trials.scenario, Tally(runs, progress)
    settings, term = scenario.model.settings, terms_of([scenario])[options["term"]]
    measure = measures_of(scenario, term)[options["outcome"]]
    levels = {name: _levels(settings[name], ends) for name, ends in options["vary"].items()}
    as_set = scores_as_set(trials, measure, term, tally)
    base = as_set[measure.name]
    scores = {
        n: trials.scores({n: v}, [measure], term, tally)[measure.name] for n, v in levels.items()
    }
    order = sorted(scores, key=lambda name: -np.ptp(scores[name]))
    labels = [settings[name].label for name in order]
    table = np.array([scores[name] for name in order])
    shown, unit = in_display_units(measure, np.append(table, base))
    ends, centre = shown[:-1].reshape(table.shape), shown[-1]
    tornado: list[Layer] = [
        HorizontalBars(msg("At its low end"), labels, ends[:, 0], 0, start=centre),
        HorizontalBars(msg("At its high end"), labels, ends[:, -1], "policy", start=centre),
        Upright(msg("As it is set"), centre),
    ]
    headings = (
        msg("Outcome at the low end"),
        msg("Outcome at the quarter"),
        msg("Outcome at the middle"),
        msg("Outcome at the three quarters"),
        msg("Outcome at the high end"),
    )
    columns = {
        Column(msg("Number")): labels,
        Column(msg("Low end")): [levels[name][0] for name in order],
        Column(msg("High end")): [levels[name][-1] for name in order],
    } | {Column(heading, measure.unit): row for heading, row in zip(headings, table.T, strict=True)}
    data, footnote = trials.provenance(runs)
    data |= {
        "outcome": measure.name,
        "base": base,
        "effects": {
            n: {"values": levels[n].tolist(), "outcomes": scores[n].tolist()} for n in order
        },
    }
    roles = scenario.model.about.roles
    by_weakest = goes_by_weakest(roles, measure)
    drawn = weakest_by(roles, as_set).status if by_weakest else measure.needs[0]
    report: Report = [
        Paragraph(sentences(_reading(measure, base, labels, table), trials.basis(term))),
        *([Paragraph(weakest_as_set(roles, as_set))] if by_weakest else []),
        Figure(
            "tornado",
            msg("What moves it: {measure}", measure=measure.label),
            unit,
            "",
            tornado,
            measure.definition,
            wide=True,
        ),
        *(_family(scenario, drawn, name, levels) for name in order),
        table_of("effects", msg("Every value tried"), columns, folded=True),
        footnote,
    ]
    return Findings(data, report)


def _reading(measure: Measure, base: float, labels: list[str], table: Value) -> str:
    opening = msg(
        "{measure} is {value} as things are set.", measure=measure.label, value=measure.shown(base)
    )
    if not np.ptp(table):
        unmoved = msg("None of these numbers moves it; try another outcome, or some uncertainty.")
        return sentences(opening, unmoved)
    most = msg(
        "{setting} matters most, moving it from {low} to {high}.",
        setting=labels[0],
        low=measure.shown(table[0].min()),
        high=measure.shown(table[0].max()),
    )
    noise = 1e-9 * np.abs(table).max()
    turning = [
        msg("“{name}”", name=label)
        for label, steps in zip(labels, np.diff(table), strict=True)
        if steps.min() < -noise and steps.max() > noise
    ]
    if not turning:
        return sentences(opening, most)
    peaks = msg(
        "The outcome both rises and falls over the range of {settings}. The bars show only the "
        "ends of a range, so they can hide a peak or a dip.",
        settings=listed(turning, "and"),
    )
    return sentences(opening, most, peaks)


def _family(scenario: Scenario, series: str, name: str, levels: Mapping[str, Value]) -> Figure:
    model = scenario.model
    (result,) = Trials(scenario).results({name: levels[name]}, [series], Tally(1, unwatched))
    lines = [
        Line(rounded(level), result.years, values, place / (_LEVELS - 1))
        for place, (level, values) in enumerate(zip(levels[name], result[series], strict=True))
    ]
    drawn = model.series[series]
    title = msg(
        "{series}, by {setting}", series=drawn.label, setting=lower(model.settings[name].label)
    )
    return Figure(
        f"family-{name}", title, "" if model.about.start_year else msg("year"), drawn.unit, lines
    )


TORNADO = Analysis(
    "tornado",
    msg("What matters"),
    msg("Which numbers move an outcome most, one at a time?"),
    options_for,
    _plan,
)
