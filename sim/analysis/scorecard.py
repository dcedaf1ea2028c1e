"""One scenario tried in many futures: its indicators for each term, and their table."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from sim.analysis.indicators import Measure, Term, YearlyRuns, indicators, outcomes, terms_of
from sim.analysis.trials import Tally, Trials
from sim.analysis.work import unwatched
from sim.engine.ir.ops import Value
from sim.engine.result import quantiles
from sim.report.parts import Column, Paragraph, Report, Table
from sim.scenarios.scenario import Scenario
from sim.spec.display import Chart

_MOST_CHARTS = 4


@dataclass(frozen=True)
class Scorecard:
    name: str
    scenario: Scenario
    # By term, then by measure.
    scores: Mapping[str, Mapping[str, float]]
    years: Value
    # By series: the 5%, 50% and 95% points of the futures, at each step.
    paths: Mapping[str, Value]
    # The median status and harvest rate of each year, against their targets.
    kobe: tuple[Value, Value]
    # By measure, a value for each future of the term that was to be kept.
    each: Mapping[str, Value]


def measures_for(scenario: Scenario) -> dict[str, Measure]:
    """The indicators, then those of the model's outcomes that say something else."""
    own = outcomes(scenario.model, scenario.settings)
    return indicators(scenario.model, scenario.settings) | own


def charts_of(scenario: Scenario) -> list[Chart]:
    timed = [chart for chart in scenario.model.about.charts if not chart.against]
    fleet = (
        scenario.model.about.reference_points.fleet if scenario.model.about.reference_points else ""
    )
    wanted = ("biomass", "stock_status", "harvest", fleet, "social_surplus", "revenue", "profit")
    found = [chart for name in wanted for chart in timed if chart.series == name]
    has_biomass = found and found[0].series == "biomass"
    return [c for c in found if not (has_biomass and c.series == "stock_status")][:_MOST_CHARTS]


def try_out(
    name: str, trials: Trials, terms: Mapping[str, Term], tally: Tally, keep: str = ""
) -> Scorecard:
    scenario, model = trials.scenario, trials.scenario.model
    measures, charted = measures_for(scenario), [chart.series for chart in charts_of(scenario)]
    assert model.about.reference_points
    series = [
        *charted,
        model.about.reference_points.exploited,
        *(n for m in measures.values() for n in m.needs),
    ]
    parts: dict[tuple[str, str], list[Value]] = {(t, m): [] for t in terms for m in measures}
    drawn = None
    for result in trials.results({}, series, tally):
        yearly = YearlyRuns(model, result)
        for (term, measure), values in parts.items():
            values.append(np.array(measures[measure].of_each(yearly, terms[term])))
        # The first chunk's futures are plenty to draw.
        drawn = drawn or (
            result.years,
            {one: quantiles(result[one], [0.05, 0.5, 0.95]) for one in charted},
            _kobe_path(yearly, terms["whole"]),
        )
    assert drawn
    scores = {
        term: {n: float(m.combine(np.concatenate(parts[term, n]))) for n, m in measures.items()}
        for term in terms
    }
    each = {name: np.concatenate(values) for (term, name), values in parts.items() if term == keep}
    return Scorecard(name, scenario, scores, *drawn, each)


def _kobe_path(yearly: YearlyRuns, term: Term) -> tuple[Value, Value]:
    status = yearly.yearly("stock_status", term) / yearly.reference_points.target
    return np.median(status, axis=0), np.median(yearly.pressure(term), axis=0)


def indicator_table(
    name: str,
    title: str,
    measures: Sequence[Measure],
    columns: Mapping[str, Mapping[str, float]],
    *,
    shaded: bool,
    folded: bool = False,
) -> Table:
    """A row for each measure."""
    table = np.array([[scores[one.name] for scores in columns.values()] for one in measures])
    rows = list(zip(measures, table.tolist(), strict=True))
    shades = [[None, None, *_merits(measure, np.array(values))] for measure, values in rows]
    return Table(
        name, title, [Column("Indicator"), Column("Unit", quiet=True), *map(Column, columns)],
        [[m.label, m.unit, *(None if v >= m.never else v for v in values)] for m, values in rows],
        "In each row, the darker the better." if shaded else "",
        folded=folded, shades=shades if shaded else (),
        shown=[[m.label, "", *map(m.shown, values)] for m, values in rows],
    )  # fmt: skip


def _merits(measure: Measure, values: Value) -> list[float | None]:
    """From 0 for the worst to 1 for the best. A tiny gap is not blown up into a large one."""
    if measure.better is None or not np.ptp(values):
        return [None] * len(values)
    signed = values if measure.better == "more" else -values
    telling = 0.1 * (1 if measure.unit == "share" else np.abs(values).max())
    return list(1 - (signed.max() - signed) / max(np.ptp(values), telling))


def definitions(measures: Sequence[Measure]) -> Table:
    return Table(
        "definitions", "What the indicators mean", [Column("Indicator"), Column("Definition")],
        [[one.label, one.definition] for one in measures],
        "Each is the mean over the futures, unless it says otherwise. The short term is the "
        "policy's first 5 years, the medium term the next 10, and the long term the rest.",
        folded=True,
    )  # fmt: skip


def indicator_report(scenario: Scenario, futures: int) -> Report:
    """One scenario's indicators, with a column for each term."""
    options = {
        "uncertainty": scenario.uncertainty,
        "futures": futures,
        "seed": scenario.value("seed"),
    }
    trials, terms = Trials.chosen(scenario, options), terms_of([scenario])
    scores = try_out("", trials, terms, Tally(trials.futures, unwatched)).scores
    measures = list(indicators(scenario.model, scenario.settings).values())
    order = [*list(terms.values())[1:], terms["whole"]]
    columns = {term.label: scores[term.name] for term in order}
    single = "This is one run, so each chance is 0% or 100%. Turn on Many futures for real ones."
    return [
        *([Paragraph(single, "warning")] if trials.futures == 1 else []),
        indicator_table("indicators", "Indicators", measures, columns, shaded=False),
        definitions(measures),
        trials.provenance(trials.futures)[1],
    ]
