"""Fits a model afresh to the years before those that its forecast is scored on."""

from collections.abc import Mapping

import numpy as np

from sim.analysis.trials import Tally, Trials
from sim.engine.ir.ops import Value
from sim.scenarios.scenario import Scenario
from sim.spec.evidence import Refit
from sim.spec.model import Model

# Thresholds make the error jumpy. A greedier search stops in different hollows for different seeds.
_MEMBERS_A_NUMBER, _GENERATIONS = 8, 500
# Keeps the log of a stock that has died out finite.
_LEAST = 1e-9


def runs_of(refit: Refit) -> int:
    return _MEMBERS_A_NUMBER * len(refit.ranges) * (_GENERATIONS + 1)


def without_hindsight(scenario: Scenario, refit: Refit, until: int) -> Scenario:
    """Fed no hindsight after that year."""
    return scenario.changed({name: min(scenario.value(name), until) for name in refit.hindsight})


def misfit(
    history: Scenario, refit: Refit, until: int, tried: Mapping[str, Value], tally: Tally
) -> Value:
    """The weighted sum of mean absolute log errors up to that year, for each set of numbers."""
    series = [evidence.series for evidence, _ in refit.targets]
    totals = []
    for result in Trials(history).results(tried, series, tally):
        total: Value = np.zeros(1)
        for evidence, weight in refit.targets:
            years = [year for year in evidence.values if result.years[0] <= year <= until]
            simulated = result[evidence.series][:, result.years.searchsorted(years)]
            ratios = np.maximum(simulated, _LEAST) / [evidence.values[year] for year in years]
            total = total + weight * np.abs(np.log(ratios)).mean(axis=1)
        totals.append(total)
    return np.hstack(totals)


def refitted(model: Model, refit: Refit, until: int, seed: int, tally: Tally) -> dict[str, float]:
    """The search starts from all over the ranges: the usual values have seen the later years."""
    from scipy.optimize import differential_evolution  # Slow to import.

    # Its runs stop in that year, so no later input can reach them.
    history = Scenario(model).ending(until)
    found = differential_evolution(
        lambda members: misfit(
            history, refit, until, dict(zip(refit.ranges, members, strict=True)), tally
        ),
        list(refit.ranges.values()),
        strategy="rand1bin",
        popsize=_MEMBERS_A_NUMBER,
        maxiter=_GENERATIONS,
        mutation=(0.4, 0.8),
        recombination=0.9,
        tol=0,
        rng=seed,
        polish=False,
        updating="deferred",
        vectorized=True,
    )
    # Not rounded: the best fit can sit on a threshold of the rules.
    return dict(zip(refit.ranges, found.x.tolist(), strict=True))
