"""One scenario tried in many futures: its indicators for each term, and their table."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from sim.analysis.indicators import indicators
from sim.analysis.measure import Measure, YearlyRuns
from sim.analysis.outcomes import outcomes
from sim.analysis.terms import Term
from sim.analysis.trials import Tally, Trials
from sim.engine.ir.ops import Value
from sim.engine.result import quantiles
from sim.report.parts import Column, Table
from sim.scenarios.scenario import Scenario
from sim.spec.display import Chart, chart_of
from sim.spec.roles import RISKS, FishStock, Roles
from sim.text.messages import msg, sentences

_MOST_BESIDE_STOCKS = 3
# What a council asks first.
_LEADING = (
    "mean_catch", "mean_revenue", "vessel_income", "worst_vessel_income", "mean_jobs",
    "above_limit", "collapse", "final_status",
)  # fmt: skip


@dataclass(frozen=True)
class Scorecard:
    name: str
    scenario: Scenario
    # By term, then by measure.
    scores: Mapping[str, Mapping[str, float]]
    years: Value
    # By series: the 5%, 50% and 95% points of the futures, at each step.
    paths: Mapping[str, Value]
    # By stock: the median status and harvest rate of each year, against their targets.
    kobe: Mapping[str, tuple[Value, Value]]
    # By measure, a value for each future of the term that was to be kept.
    each: Mapping[str, Value]
    # As in `Trials`. Each of its stocks is scored too, as one that is left out can still collapse.
    uncut: Scenario | None = None
    # As `each`, for every term.
    by_term: Mapping[str, Mapping[str, Value]] = field(default_factory=dict)
    # By series, for the catch and the revenue: the mean of the futures in each of all the years.
    yearly_means: Mapping[str, Value] = field(default_factory=dict)

    @property
    def roles(self) -> Roles:
        return self.scenario.model.about.roles

    @property
    def with_every_stock(self) -> "Scorecard":
        """For reading each stock's own scores."""
        return replace(self, scenario=self.uncut or self.scenario)


def widest(scenarios: Sequence[Scenario]) -> Scenario:
    """The first of those with most stocks. Its words for the risks are true of them all."""
    return max(scenarios, key=lambda one: len(one.model.about.roles.stocks))


def measures_for(scenario: Scenario, term: Term | None = None) -> dict[str, Measure]:
    """The indicators, then the model's own outcomes."""
    return indicators(scenario.model, scenario.settings) | outcomes(scenario, term)


def shared_in(scenarios: Sequence[Scenario], term: Term) -> dict[str, Measure]:
    """The measures that they all have, labelled for a term."""
    first, *others = (measures_for(one, term) for one in (widest(scenarios), *scenarios))
    # A row is an illustration if it is one in any of the models.
    return {
        name: next((its[name] for its in others if its[name].is_illustration), one)
        for name, one in first.items()
        if all(name in its for its in others)
    }


def charts_of(scenario: Scenario) -> list[Chart]:
    """One for each stock, then those of the catch, the fleet and the money."""
    model, roles = scenario.model, scenario.model.about.roles
    timed = {chart.series: chart for chart in model.about.charts if not chart.against}

    def of_stock(stock: FishStock) -> Chart:
        # Only their statuses put several stocks on one scale.
        if stock.exploited in timed and not roles.has_several_stocks:
            return timed[stock.exploited]
        chart = timed.get(stock.status)
        # One that also draws other stocks would bring their assessments with it.
        return chart if chart and not chart.companions else chart_of(model.series[stock.status])

    wanted = (roles.catch, roles.fleet, roles.gain, roles.revenue, roles.jobs)
    others = [timed[name] for name in dict.fromkeys(wanted) if name in timed]
    if not roles.stocks:
        rest = (chart for name, chart in timed.items() if name not in wanted)
        return [*others, *rest][: 1 + _MOST_BESIDE_STOCKS]
    return [*map(of_stock, roles.stocks), *others[:_MOST_BESIDE_STOCKS]]


def try_out(
    name: str, trials: Trials, terms: Mapping[str, Term], tally: Tally, keep: str = ""
) -> Scorecard:
    scenario, model = trials.scenario, trials.scenario.model
    measures, charted = measures_for(scenario), [chart.series for chart in charts_of(scenario)]
    if trials.uncut:
        theirs = _of_each_stock(trials.uncut.model.about.roles)
        measures |= {n: m for n, m in measures_for(trials.uncut).items() if n in theirs}
    rated = [stock for stock in model.about.roles.stocks if stock.has_harvest_rate]
    series = [
        *charted,
        *(name for stock in rated for name in (stock.catch, stock.exploited)),
        *(n for m in measures.values() for n in m.needs),
    ]
    parts: dict[tuple[str, str], list[Value]] = {(t, m): [] for t in terms for m in measures}
    roles = model.about.roles
    yields = [one for one in (roles.catch, roles.revenue, roles.profit) if one in series]
    sums = {one: np.zeros(1) for one in yields}
    drawn = None
    for result in trials.results({}, series, tally):
        yearly = YearlyRuns(model, result)
        for (term, measure), values in parts.items():
            values.append(np.array(measures[measure].of_each(yearly, terms[term])))
        sums = {n: sums[n] + yearly.yearly(n, terms["whole"]).sum(axis=0) for n in sums}
        # The first chunk's futures are plenty to draw.
        drawn = drawn or (
            result.years,
            {one: quantiles(result[one], [0.05, 0.5, 0.95]) for one in charted},
            {stock.name: _kobe_path(yearly, stock, terms["whole"]) for stock in rated},
        )
    assert drawn
    by_term = {term: {n: np.concatenate(parts[term, n]) for n in measures} for term in terms}
    scores = {
        term: {n: float(m.combine(by_term[term][n])) for n, m in measures.items()} for term in terms
    }
    means = {one: total / trials.futures for one, total in sums.items()}
    each = by_term.get(keep, {})
    return Scorecard(name, scenario, scores, *drawn, each, trials.uncut, by_term, means)


def _of_each_stock(roles: Roles) -> set[str]:
    stocks = roles.stocks if roles.has_several_stocks else ()
    return {roles.named(risk, stock) for stock in stocks for risk in RISKS}


def _kobe_path(yearly: YearlyRuns, stock: FishStock, term: Term) -> tuple[Value, Value]:
    status = yearly.yearly(stock.status, term) / stock.points.target
    return np.median(status, axis=0), np.median(yearly.pressure(stock, term), axis=0)


def indicator_tables(
    name: str,
    title: str,
    measures: Sequence[Measure],
    columns: Mapping[str, Mapping[str, float]],
    *,
    roles: Roles,
    basis: str,
    shaded: bool,
    folded: bool = False,
) -> list[Table]:
    """A row for each measure. Among several stocks, their own rows have a folded table."""
    of_a_stock = _of_each_stock(roles)
    places = {leading: place for place, leading in enumerate(_LEADING)}
    ordered = sorted(measures, key=lambda one: places.get(one.name, len(places)))
    main = [one for one in ordered if one.name not in of_a_stock]
    own = [one for one in ordered if one.name in of_a_stock]
    caption = sentences(basis, msg("In each row, the darker the better.") if shaded else None)
    by_stock = msg("{title}: stock by stock", title=title)
    return [
        replace(_table(called, heading, rows, columns, shaded), caption=caption, folded=closed)
        for called, heading, rows, closed in (
            (name, title, main, folded),
            (f"{name}-stocks", by_stock, own, True),
        )
        if rows
    ]


def _table(
    name: str,
    title: str,
    measures: Sequence[Measure],
    columns: Mapping[str, Mapping[str, float]],
    shaded: bool,
) -> Table:
    table = np.array([[scores[one.name] for scores in columns.values()] for one in measures])
    rows = list(zip(measures, table.tolist(), strict=True))
    shades = [[None, None, *_merits(measure, np.array(values))] for measure, values in rows]
    return Table(
        name, title,
        [Column(msg("Indicator")), Column(msg("Unit"), quiet=True), *map(Column, columns)],
        [[m.label, m.unit, *(None if v >= m.never else v for v in values)] for m, values in rows],
        shades=shades if shaded else (),
        shown=[[m.label, "", *map(m.shown, values)] for m, values in rows],
    )  # fmt: skip


def _merits(measure: Measure, values: Value) -> list[float | None]:
    """From 0 for the worst to 1 for the best. A tiny gap is not blown up into a large one."""
    if measure.better is None or not np.ptp(values):
        return [None] * len(values)
    signed = values if measure.better == "more" else -values
    telling = 0.1 * (1 if measure.is_share else np.abs(values).max())
    return list(1 - (signed.max() - signed) / max(np.ptp(values), telling))


def definitions(measures: Sequence[Measure]) -> Table:
    return Table(
        "definitions", msg("What the indicators mean"),
        [Column(msg("Indicator")), Column(msg("Definition"))],
        [[one.label, one.definition] for one in measures],
        msg(
            "Each is the mean over the futures, unless it says otherwise. The short term is the "
            "policy's first 5 years, the medium term the next 10, and the long term the rest."
        ),
        folded=True,
    )  # fmt: skip
