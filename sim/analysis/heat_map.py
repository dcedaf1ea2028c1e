"""An outcome over every pairing of two levers."""

from collections.abc import Sequence

import numpy as np

from sim.analysis import options as option
from sim.analysis.outcomes import measures_of
from sim.analysis.sensitivity import in_display_units, outcome_choice
from sim.analysis.stops import in_words, opened, stops_of
from sim.analysis.terms import terms_of
from sim.analysis.trials import Tally, Trials
from sim.analysis.weakest import signs_of_weakness, weakest_there
from sim.analysis.work import Analysis, Findings, Options, Plan
from sim.engine.ir.ops import Value
from sim.engine.settings.kinds import Number, Setting
from sim.report.parts import Action, Column, Dots, Figure, Heat, Layer, Paragraph, Report, Table
from sim.scenarios.links import to_link
from sim.scenarios.scenario import Scenario
from sim.text.messages import filled, msg, sentences

MOST_ACROSS = 21


def _options(scenario: Scenario) -> list[Setting]:
    offered = {name: option.across(scenario, name) for name in option.numbers_of(scenario)}
    about = scenario.model.about
    return [
        outcome_choice(scenario),
        option.ranges(
            "vary", msg("Two levers"), scenario, offered, about.searched, (2, 2),
            msg("The first goes along the bottom."),
        ),
        option.term_choice(scenario),
        *option.future_options(scenario, "none"),
    ]  # fmt: skip


def _plan(scenarios: Sequence[Scenario], options: Options) -> Plan:
    trials = Trials.chosen(scenarios[0], options)
    axes = {
        n: stops_of(trials.scenario, n, ends, MOST_ACROSS) for n, ends in options["vary"].items()
    }
    runs = int(np.prod([len(stops) for stops in axes.values()])) * trials.futures
    return Plan(runs, trials.steps_a_run, lambda p: _map(trials, options, axes, Tally(runs, p)))


def _map(trials: Trials, options: Options, axes: dict[str, Value], tally: Tally) -> Findings:
    scenario = trials.scenario
    roles, term = scenario.model.about.roles, terms_of([scenario])[options["term"]]
    measures = measures_of(scenario, term)
    measure = measures[options["outcome"]]
    x, y = axes.values()
    cells = dict(zip(axes, (table.ravel() for table in np.meshgrid(x, y)), strict=True))
    signs = [measures[name] for name in signs_of_weakness(roles)]
    scored = trials.scores(cells, [measure, *signs], term, tally)
    scores = scored[measure.name]
    policies = [
        dict(zip(cells, pair, strict=True)) for pair in np.array([*cells.values()]).T.tolist()
    ]
    links = [to_link(opened(trials, policy)) for policy in policies]
    best = int(scores.argmin() if measure.better == "less" else scores.argmax())
    shown, unit = in_display_units(measure, scores)
    layers: list[Layer] = [Heat(unit, x, y, shown.reshape(len(y), len(x)), links)]
    now = [scenario.value(name) for name in axes]
    if all(
        v is not None and stops[0] <= v <= stops[-1] for v, stops in zip(now, (x, y), strict=True)
    ):
        layers.append(
            Dots(
                msg("As it is set"), now[:1], now[1:], "loss", large=True, links=[to_link(scenario)]
            )
        )
    settings = [scenario.model.settings[name] for name in axes]
    columns = [Column(one.label, one.unit if isinstance(one, Number) else "") for one in settings]
    data, footnote = trials.provenance(tally.expected)
    data |= {
        "outcome": measure.name,
        "axes": {name: stops.tolist() for name, stops in axes.items()},
        "values": scores.reshape(len(y), len(x)).tolist(),
    }
    extreme = filled(
        msg("{measure} is lowest, at {value}, with {policy}.")
        if measure.better == "less"
        else msg("{measure} is highest, at {value}, with {policy}."),
        measure=measure.label,
        value=measure.shown(scores[best]),
        policy=in_words(scenario, policies[best]),
    )
    at_best = {name: float(values[best]) for name, values in scored.items()}
    report: Report = [
        Paragraph(
            sentences(extreme, weakest_there(roles, at_best, trials.futures), trials.basis(term))
        ),
        Action(msg("Open that in Explore"), links[best]),
        Figure(
            "heat",
            measure.label,
            columns[0].heading,
            columns[1].heading,
            layers,
            msg("Click a cell to open that scenario."),
            wide=True,
            tall=True,
        ),
        Table(
            "cells",
            msg("Every cell"),
            [*columns, Column(measure.label, measure.unit)],
            [
                [*policy.values(), score]
                for policy, score in zip(policies, scores.tolist(), strict=True)
            ],
            folded=True,
            links=links,
        ),
        footnote,
    ]
    return Findings(data, report, opened(trials, policies[best]))


HEAT_MAP = Analysis(
    "heat", msg("Two levers"), msg("How do two levers work together?"), _options, _plan
)
