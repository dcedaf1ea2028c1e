"""What matters most, one number at a time: a tornado, and a family of curves for each."""

from collections.abc import Mapping, Sequence

import numpy as np

from sim.analysis import options as option
from sim.analysis.indicators import Measure, measures_of, terms_of
from sim.analysis.options import Range
from sim.analysis.trials import Tally, Trials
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
from sim.text.numbers import rounded

_LEVELS = 5


def options_for(scenario: Scenario, count: tuple[int, int] = (1, 16)) -> list[Setting]:
    offered = {name: option.around(scenario, name) for name in option.numbers_of(scenario)}
    about = scenario.model.about
    return [
        option.measure_choice("outcome", "Outcome", scenario, about.goal,
                              "What to watch."),
        option.ranges(
            "vary", "Numbers to move", scenario, offered, scenario.model.studied, count,
            "Each starts at 50% either way.",
        ),
        option.term_choice(scenario),
        *option.future_options(scenario, "none", 100),
    ]  # fmt: skip


def in_display_units(measure: Measure, values: Value) -> tuple[Value, str]:
    """Percent for shares, and millions for large sums."""
    if measure.unit == "share":
        return 100 * values, "%"
    if np.abs(values).max() >= 1e6:
        return values / 1e6, f"million {measure.unit}"
    return values, measure.unit


def _plan(scenarios: Sequence[Scenario], options: Options) -> Plan:
    trials = Trials.chosen(scenarios[0], options)
    runs = (_LEVELS * len(options["vary"]) + 1) * trials.futures
    return Plan(runs, trials.steps_a_run, lambda progress: _study(trials, options, runs, progress))


def _levels(setting: Setting, ends: Range) -> Value:
    assert isinstance(setting, Number)
    levels = np.linspace(*ends, _LEVELS)
    return levels.round() if setting.whole else levels


def _study(trials: Trials, options: Options, runs: int, progress: Progress) -> Findings:
    scenario, tally = trials.scenario, Tally(runs, progress)
    settings, measure = scenario.model.settings, measures_of(scenario)[options["outcome"]]
    term = terms_of([scenario])[options["term"]]
    levels = {name: _levels(settings[name], ends) for name, ends in options["vary"].items()}
    base = float(trials.scores({}, [measure], term, tally)[measure.name][0])
    scores = {
        n: trials.scores({n: v}, [measure], term, tally)[measure.name] for n, v in levels.items()
    }
    order = sorted(scores, key=lambda name: -np.ptp(scores[name]))
    labels = [settings[name].label for name in order]
    table = np.array([scores[name] for name in order])
    shown, unit = in_display_units(measure, np.append(table, base))
    ends, centre = shown[:-1].reshape(table.shape), shown[-1]
    tornado: list[Layer] = [
        HorizontalBars("At its low end", labels, ends[:, 0], 0, start=centre),
        HorizontalBars("At its high end", labels, ends[:, -1], "policy", start=centre),
        Upright("As it is set", centre),
    ]
    places = ("low end", "quarter", "middle", "three quarters", "high end")
    columns = {
        Column("Number"): labels,
        Column("Low end"): [levels[name][0] for name in order],
        Column("High end"): [levels[name][-1] for name in order],
    } | {
        Column(f"Outcome at the {p}", measure.unit): row
        for p, row in zip(places, table.T, strict=True)
    }
    data, footnote = trials.provenance(runs)
    data |= {
        "outcome": measure.name,
        "base": base,
        "effects": {
            n: {"values": levels[n].tolist(), "outcomes": scores[n].tolist()} for n in order
        },
    }
    drawn = _series_behind(scenario, measure)
    report: Report = [
        Paragraph(_reading(measure, base, labels, table)),
        Figure(
            "tornado",
            f"What moves it: {measure.label}",
            unit,
            "",
            tornado,
            measure.definition,
            wide=True,
        ),
        *(_family(scenario, drawn, name, levels) for name in order),
        table_of("effects", "Every value tried", columns, folded=True),
        footnote,
    ]
    return Findings(data, report)


def _reading(measure: Measure, base: float, labels: list[str], table: Value) -> str:
    opening = f"{measure.label} is {measure.shown(base)} as things are set."
    if not np.ptp(table):
        return (
            f"{opening} None of these numbers moves it; try another outcome, or some uncertainty."
        )
    span = f"from {measure.shown(table[0].min())} to {measure.shown(table[0].max())}"
    text = f"{opening} {labels[0]} matters most, moving it {span}."
    steps = np.diff(table)
    turning = [n for n, row in zip(labels, steps, strict=True) if row.min() < 0 < row.max()]
    if turning:
        text += f" {len(turning)} of them push it both ways, so the bars' ends can hide a peak."
    return text


def _series_behind(scenario: Scenario, measure: Measure) -> str:
    """For a measure of several stocks, the status of the weakest as things are set."""
    if len(measure.needs) == 1:
        return measure.needs[0]
    roles, result = scenario.model.about.roles, scenario.run(measure.needs)
    return roles.weakest([result[stock.status][0, -1] for stock in roles.stocks]).status


def _family(scenario: Scenario, series: str, name: str, levels: Mapping[str, Value]) -> Figure:
    model = scenario.model
    (result,) = Trials(scenario).results({name: levels[name]}, [series], Tally(1, unwatched))
    lines = [
        Line(rounded(level), result.years, values, place / (_LEVELS - 1))
        for place, (level, values) in enumerate(zip(levels[name], result[series], strict=True))
    ]
    drawn = model.series[series]
    title = (
        f"{drawn.label}, by {model.settings[name].label[0].lower()}{model.settings[name].label[1:]}"
    )
    return Figure(
        f"family-{name}", title, "" if model.about.start_year else "year", drawn.unit, lines
    )


TORNADO = Analysis(
    "tornado",
    "What matters",
    "Which numbers move an outcome most, one at a time?",
    options_for,
    _plan,
)
