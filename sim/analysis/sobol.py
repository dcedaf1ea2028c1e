"""Sobol indices: each number's share of an outcome's variance, when all move at once."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from sim.analysis import options as option
from sim.analysis import sensitivity
from sim.analysis.options import Range
from sim.analysis.outcomes import measures_of
from sim.analysis.terms import terms_of
from sim.analysis.trials import Tally, Trials
from sim.analysis.weakest import goes_by_weakest, weakest_as_set
from sim.analysis.work import Analysis, Findings, Options, Plan, unwatched
from sim.engine.ir.ops import Value
from sim.engine.settings.kinds import Number, Setting
from sim.report.parts import Column, Figure, HorizontalBars, Paragraph, Report, table_of
from sim.scenarios.scenario import Scenario
from sim.text.messages import msg, sentences

_RESAMPLES = 200
# Fewer than elsewhere, as every sample meets them all.
_FUTURES = 100
_HEADINGS = (
    msg("First order"),
    msg("First order: low"),
    msg("First order: high"),
    msg("Total"),
    msg("Total: low"),
    msg("Total: high"),
)


@dataclass(frozen=True)
class Indices:
    """Each is (estimate, low and high end of its 95% interval) by (numbers)."""

    first: Value
    total: Value


def sobol_indices(
    function: Callable[[Value], Value], ranges: Sequence[Range], samples: int, seed: int
) -> Indices:
    """`function` takes (numbers, points). `samples` is a power of two."""
    from scipy import stats  # Slow to import.

    count, random = len(ranges), np.random.default_rng(seed)
    low, high = np.tile(np.array(ranges, dtype=np.float64), (2, 1)).T
    a, b = np.split(
        (low + (high - low) * stats.qmc.Sobol(2 * count, rng=random).random(samples)).T, 2
    )
    mixed = [np.where(np.arange(count)[:, None] == place, b, a) for place in range(count)]
    values = np.array([function(points) for points in (a, b, *mixed)])

    def estimate(chosen: Any) -> Value:
        sample = values[:, chosen]
        # What is left of a constant after centring is rounding error, not variance.
        if np.ptp(sample[:2]) <= 1e-12 * np.abs(sample[:2]).max():
            return np.zeros((2, count))
        given = {"f_A": sample[:1], "f_B": sample[1:2], "f_AB": sample[2:, None]}
        found = stats.sobol_indices(func=given, n=samples)
        return np.reshape([found.first_order, found.total_order], (2, count))

    # scipy's own bootstrap needs memory that grows with the square of the samples.
    again = [estimate(random.integers(samples, size=samples)) for _ in range(_RESAMPLES)]
    both = np.array([estimate(np.arange(samples)), *np.quantile(again, [0.025, 0.975], axis=0)])
    return Indices(both[:, 0], both[:, 1])


def _options(scenario: Scenario) -> list[Setting]:
    samples = option.whole_number(
        "samples",
        msg("Samples"),
        2048,
        (64, 65_536),
        msg("Rounded up to a power of two. More narrow the intervals."),
    )
    outcome, vary, *rest = sensitivity.options_for(scenario, (2, 16), _FUTURES)
    return [outcome, vary, samples, *rest]


def _plan(scenarios: Sequence[Scenario], options: Options) -> Plan:
    trials, samples = (
        Trials.chosen(scenarios[0], options),
        1 << (options["samples"] - 1).bit_length(),
    )
    runs = samples * (len(options["vary"]) + 2) * trials.futures
    return Plan(
        runs, trials.steps_a_run, lambda p: _study(trials, options, samples, Tally(runs, p))
    )


def _study(trials: Trials, options: Options, samples: int, tally: Tally) -> Findings:
    scenario = trials.scenario
    roles, term = scenario.model.about.roles, terms_of([scenario])[options["term"]]
    measure = measures_of(scenario, term)[options["outcome"]]
    settings = [scenario.model.settings[name] for name in options["vary"]]

    def outcome(points: Value) -> Value:
        changes = {
            one.name: row.round() if isinstance(one, Number) and one.whole else row
            for one, row in zip(settings, points, strict=True)
        }
        return trials.scores(changes, [measure], term, tally)[measure.name]

    found = sobol_indices(outcome, list(options["vary"].values()), samples, options["seed"])
    order = np.argsort(-found.total[0], kind="stable")
    labels, first, total = (
        [settings[i].label for i in order],
        found.first[:, order],
        found.total[:, order],
    )
    bars = [
        HorizontalBars(
            msg("On its own"), labels, 100 * first[0], "policy", interval=100 * first[1:]
        ),
        HorizontalBars(
            msg("With its interactions"), labels, 100 * total[0], 0, interval=100 * total[1:]
        ),
    ]
    columns = {Column(msg("Number")): labels} | {
        Column(heading, decimals=3): row
        for heading, row in zip(_HEADINGS, (*first, *total), strict=True)
    }
    data, footnote = trials.provenance(tally.expected)
    data |= {"outcome": measure.name, "samples": samples}
    data["indices"] = {
        settings[i].name: {
            "first": found.first[0, i].item(), "first_interval": found.first[1:, i].tolist(),
            "total": found.total[0, i].item(), "total_interval": found.total[1:, i].tolist(),
        }
        for i in order
    }  # fmt: skip
    caption = msg(
        "Each number is drawn evenly from its range. Whiskers are 95% bootstrap intervals."
    )
    weakest = []
    if goes_by_weakest(roles, measure):
        as_set = sensitivity.scores_as_set(trials, measure, term, Tally(1, unwatched))
        weakest = [Paragraph(weakest_as_set(roles, as_set))]
    report: Report = [
        Paragraph(sentences(_reading(measure.label, labels, first, total), trials.basis(term))),
        *weakest,
        Figure(
            "sobol",
            msg("Shares of the variance: {measure}", measure=measure.label),
            msg("% of variance"),
            "",
            bars,
            caption,
            wide=True,
        ),
        table_of(
            "indices",
            msg("Sobol indices"),
            columns,
            msg("A small index can come out below zero by chance."),
        ),
        footnote,
    ]
    return Findings(data, report)


def _reading(outcome: str, labels: list[str], first: Value, total: Value) -> str:
    if not total[0].any():
        return msg(
            "{measure} does not vary over these ranges; try another outcome, or wider ranges.",
            measure=outcome,
        )
    most = msg(
        "{setting} has a part in {total:.0%} of the variance, and explains {alone:.0%} on its "
        "own. About {together:.0%} comes from numbers acting together, which moving one at a time "
        "cannot show.",
        setting=labels[0],
        total=min(total[0, 0], 1),
        alone=max(first[0, 0], 0),
        together=max(0, 1 - first[0].sum()),
    )
    close = msg(
        "{setting} is too close to rank below it; more samples would tell.", setting=labels[1]
    )
    return sentences(most, close if total[1, 0] < total[2, 1] else None)


SOBOL = Analysis(
    "sobol",
    msg("All at once"),
    msg("How much of the doubt is due to each number (Sobol indices)?"),
    _options,
    _plan,
    slow=True,
)
