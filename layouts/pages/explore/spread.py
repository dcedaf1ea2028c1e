"""What Explore shows of a scenario's many futures, which are too large to keep whole."""

import threading
from collections.abc import Mapping, Sequence
from contextlib import nullcontext
from dataclasses import dataclass

import numpy as np

from layouts.render import plotly_parts
from sim.analysis.indicators import indicators
from sim.analysis.measure import Measure, YearlyRuns
from sim.analysis.outcomes import headline_measures
from sim.analysis.terms import Term
from sim.engine.inputs import Inputs
from sim.engine.ir.ops import Value
from sim.engine.result import Result, quantiles
from sim.scenarios.scenario import Scenario
from sim.spec.futures import FUTURES, in_futures, seeds_after
from sim.text.errors import InputError
from sim.text.messages import msg

# The shares of futures that the bands hold, and the quantiles at their edges.
BANDS = (0.9, 0.5)
EDGES = tuple(0.5 + side * share / 2 for share in BANDS for side in (-1, 1))
_SINGLES = 3
# How many values are held at once: 60 MB. Longer futures are run in parts.
_MOST_HELD = 7_500_000
# Long futures take tens of megabytes, so a worker holds one set at a time.
_in_memory = threading.Lock()


@dataclass(frozen=True)
class Spread:
    median: Result
    # A run for each of `EDGES`.
    edges: Result
    singles: Result
    # Each outcome, and each stock's last status by its series, in every future.
    summary: Mapping[str, Value]
    final_status: Mapping[str, Value]


def band_label(share: float) -> str:
    return msg("{share:.0%} of futures", share=share)


def final_stocks(scenario: Scenario) -> dict[str, Measure]:
    """Each stock at the end, by the stock's name. A lone stock has no card for it."""
    roles = scenario.model.about.roles
    if not roles.has_several_stocks:
        return {}
    measures = indicators(scenario.model, scenario.settings)
    return {one.name: measures[roles.named("final_status", one)] for one in roles.stocks}


def summary_of(scenario: Scenario, result: Result, term: Term | None) -> dict[str, Value]:
    """Each of the cards' measures whose series were kept. Without a term, none is wanted."""
    if term is None:
        return {}
    yearly = YearlyRuns(scenario.model, result)
    return {
        # A copy, as a view would keep every future alive.
        one.name: np.array(one.of_each(yearly, term))
        for one in (*headline_measures(scenario), *final_stocks(scenario).values())
        if set(one.needs) <= set(result)
    }


def spread(scenario: Scenario, kind: str, seed: int, series: Sequence[str], term: Term) -> Spread:
    inputs = _futures(scenario, kind, seed)
    # The median, the edges and the singles of each series.
    rows: dict[str, Value] = {}
    summary: dict[str, Value] = {}
    final_status: dict[str, Value] = {}
    statuses = {stock.status for stock in scenario.model.about.roles.stocks}
    with _in_memory:
        for names in _groups(series, inputs.runs * inputs.steps):
            whole = scenario.model.run_prepared(inputs, names)
            summary |= summary_of(scenario, whole, term)
            for name in names:
                rows[name] = np.vstack(
                    [quantiles(whole[name], (0.5, *EDGES)), whole[name][:_SINGLES]]
                )
            final_status |= {name: whole[name][:, -1].copy() for name in statuses & set(names)}
            del whole  # Before the next group is made.
    frame = Result(scenario.model.id, inputs, {}, scenario.model.about.outcomes)
    middle, edges, singles = (
        frame.holding({name: values[part] for name, values in rows.items()})
        for part in (slice(1), slice(1, 1 + len(EDGES)), slice(1 + len(EDGES), None))
    )
    return Spread(middle, edges, singles, summary, final_status)


def median(
    scenario: Scenario,
    kind: str,
    seed: int,
    series: Sequence[str],
    term: Term | None,
    *,
    thin: bool,
) -> tuple[Result, Mapping[str, Value]]:
    """The median future, or the one run, and each outcome in every future.

    `thin` keeps only the steps that a chart draws.
    """
    model, inputs = scenario.model, _futures(scenario, kind, seed)
    kept = np.array(plotly_parts.thinned(inputs.steps)) if thin else np.arange(inputs.steps)
    middles: dict[str, Value] = {}
    outcomes: dict[str, list[Value]] = {}
    with _in_memory if inputs.runs > 1 else nullcontext():
        for names in _groups(series, inputs.runs * len(kept)):
            values = np.empty((len(names), inputs.runs, len(kept)))
            size = max(1, _MOST_HELD // (len(names) * inputs.steps))
            for runs in (slice(first, first + size) for first in range(0, inputs.runs, size)):
                part = model.run_prepared(inputs.part(runs), names)
                for place, name in enumerate(names):
                    values[place, runs] = part[name][:, kept]
                for name, each in summary_of(scenario, part, term).items():
                    outcomes.setdefault(name, []).append(each)
                del part
            middles |= {n: quantiles(one, (0.5,)) for n, one in zip(names, values, strict=True)}
    result = Result(model.id, inputs, {}, ()).holding(middles, inputs.years[kept])
    return result, {name: np.concatenate(parts) for name, parts in outcomes.items()}


def _futures(scenario: Scenario, kind: str, seed: int) -> Inputs:
    model = scenario.model
    inputs = model.prepare(in_futures(model, scenario.given, kind, seeds_after(seed, FUTURES)))
    if inputs.runs * inputs.steps > 2 * _MOST_HELD:
        raise InputError(msg("This run is too long for many futures; choose an earlier end year."))
    return inputs


def _groups(series: Sequence[str], values_in_each: int) -> list[list[str]]:
    """As many series at a time as can be held."""
    names = [name for name in dict.fromkeys(series) if name != "year"]
    size = max(1, _MOST_HELD // values_in_each)
    return [names[first : first + size] for first in range(0, len(names), size)]
