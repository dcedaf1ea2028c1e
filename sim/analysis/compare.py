"""Several scenarios on the same luck: their indicators, paths, trade-offs and Kobe plot."""

from collections.abc import Mapping, Sequence

from sim.analysis import options as option
from sim.analysis import overlays
from sim.analysis.collapse import when_measured
from sim.analysis.leads import leads_in_words
from sim.analysis.like_for_like import left_out_in_words, like_for_like
from sim.analysis.measure import Measure
from sim.analysis.objectives import judge, settled
from sim.analysis.objectives_report import (
    breaches_in_words,
    objectives_as_data,
    objectives_in_words,
    objectives_table,
)
from sim.analysis.objectives_search import offer
from sim.analysis.objectives_typed import objectives_option
from sim.analysis.outcomes import counterweight, distinct
from sim.analysis.scorecard import (
    Scorecard,
    charts_of,
    definitions,
    indicator_tables,
    measures_for,
    shared_in,
    try_out,
    widest,
)
from sim.analysis.terms import TERMS, Term, terms_of
from sim.analysis.trials import Tally, Trials
from sim.analysis.weakest import weakest_in_words
from sim.analysis.work import Analysis, Findings, Options, Plan
from sim.engine.settings.kinds import Choice, Setting
from sim.report.parts import Paragraph, Report, Table
from sim.scenarios.comparison import check_comparable
from sim.scenarios.names import names_of
from sim.scenarios.scenario import Scenario
from sim.text.errors import InputError
from sim.text.messages import msg, sentences


def _options(scenario: Scenario) -> list[Setting]:
    goal, measures = scenario.model.about.goal, measures_for(scenario)
    return [
        Choice(
            "term",
            msg("Years that count"),
            "whole",
            options=TERMS,
            help=msg("For the plots and the first table."),
        ),
        option.measure_choice("up", msg("Trade-off, upwards"), scenario, goal, ""),
        option.measure_choice(
            "along", msg("Trade-off, along"), scenario, traded_against(measures, goal).name, ""
        ),
        *option.future_options(scenario, "all"),
        objectives_option(scenario, msg("What an option must achieve. Each passes or fails.")),
    ]


def traded_against(measures: Mapping[str, Measure], goal: str) -> Measure:
    """What a trade-off has along its bottom."""
    return counterweight(measures, goal, "above_limit") or measures[goal]


def side_by_side(
    scenarios: Sequence[Scenario], options: Options
) -> tuple[list[Trials], dict[str, Term]]:
    """Each over the same years and in the same futures, and the terms that they share."""
    check_comparable(scenarios)
    end_year = max(one.value("end_year") for one in scenarios)
    every = like_for_like(
        [Trials.chosen(one.changed({"end_year": end_year}), options) for one in scenarios]
    )
    terms = terms_of([trials.scenario for trials in every])
    if options["term"] not in terms:
        # Every run reaches the short term.
        raise InputError(
            msg(
                "The run ends before the medium term begins; choose another term, or a "
                "later end year."
            )
            if options["term"] == "medium"
            else msg(
                "The run ends before the long term begins; choose another term, or a "
                "later end year."
            )
        )
    # To refuse them before anything runs.
    settled(options.get("objectives", ()), [t.scenario for t in every], terms, options["term"])
    return every, terms


def shared_measures(scenarios: Sequence[Scenario], options: Options) -> dict[str, Measure]:
    measures = shared_in(scenarios, terms_of(scenarios)[options["term"]])
    for axis in {options["up"], options["along"]} - set(measures):
        raise InputError(
            msg(
                "Not all these models have {name}; choose an indicator for the trade-off.",
                name=axis,
            )
        )
    return measures


def _plan(scenarios: Sequence[Scenario], options: Options) -> Plan:
    every, terms = side_by_side(scenarios, options)
    runs = sum(trials.futures for trials in every)
    steps = max(trials.steps_a_run for trials in every)
    return Plan(runs, steps, lambda p: _compare(every, terms, options, Tally(runs, p)))


def _compare(
    every: list[Trials], terms: dict[str, Term], options: Options, tally: Tally
) -> Findings:
    names, first = names_of([trials.scenario for trials in every]), every[0].scenario
    scored = [
        try_out(name, trials, terms, tally, keep=options["term"])
        for name, trials in zip(names, every, strict=True)
    ]
    measures = shared_measures([one.scenario for one in scored], options)
    chosen = terms[options["term"]]

    def tables(term: Term) -> list[Table]:
        rows = shared_in([one.scenario for one in scored], term)
        basis = sentences(every[0].basis(term), when_measured((m, term) for m in rows.values()))
        return indicator_tables(
            term.name, term.label, list(distinct(rows, first).values()),
            {one.name: one.scores[term.name] for one in scored},
            roles=scored[0].roles, basis=basis, shaded=True,
            folded=term is not chosen,
        )  # fmt: skip

    data, footnote = every[0].provenance(tally.expected)
    data["terms"] = {name: [term.first, term.last] for name, term in terms.items()}
    data["scenarios"] = [
        {
            "name": one.name,
            "model": one.scenario.model.id,
            "indicators": {
                term: {
                    n: None if v >= measures[n].never else v
                    for n, v in scores.items()
                    if n in measures
                }
                for term, scores in one.scores.items()
            },
        }
        for one in scored
    ]
    axes = (measures[options["along"]], measures[options["up"]])
    weakest = weakest_in_words({_called(one): one for one in scored}, chosen)
    judged = judge(options["objectives"], scored, chosen)
    verdicts: Report = []
    if judged.objectives:
        data["objectives"] = objectives_as_data(judged, names)
        data["passing"] = [names[place] for place in judged.passing]
        called = [_called(one) for one in scored]
        breaches = breaches_in_words(judged, called)
        verdicts = [
            Paragraph(objectives_in_words(judged, called)),
            *([Paragraph(breaches, "warning")] if breaches else []),
            objectives_table(judged, names),
        ]
    if judged.none_passes:
        button, data["search_command"] = offer(judged.objectives, every, chosen, options["up"])
        verdicts = [*verdicts, *button]
    report: Report = [
        *verdicts,
        Paragraph(leads_in_words(scored, axes[::-1])),
        *([Paragraph(weakest)] if weakest else []),
        *mixed_readings(scored),
        *tables(chosen),
        *(
            overlays.overlay(chart, scored, every[0].futures > 1)
            for chart in charts_of(widest([one.scenario for one in scored]))
            if all(chart.series in t.paths for t in scored)
        ),
        overlays.trade_off(scored, axes, chosen),
        *overlays.kobe_plots(scored, chosen),
        *(table for term in terms.values() if term is not chosen for table in tables(term)),
        definitions(list(distinct(measures, first).values())),
        footnote,
    ]
    return Findings(data, report)


def mixed_readings(scored: Sequence[Scorecard]) -> list[Paragraph]:
    """Warnings that the columns come from models that do not say the same things."""
    left_out = left_out_in_words([one.with_every_stock.roles for one in scored])
    warnings = [Paragraph(left_out, "warning")] if left_out else []
    said = {one.name: one.scenario.model.readings_in_force(one.scenario.settings) for one in scored}
    if len(set(said.values())) == 1:
        return warnings
    each = (msg("“{name}”. {readings}", name=name, readings=words) for name, words in said.items())
    opening = msg("These use different versions of the model.")
    return [*warnings, Paragraph(sentences(opening, *each), "warning")]


def _called(scored: Scorecard) -> str:
    return msg("“{name}”", name=scored.name)


COMPARE = Analysis(
    "compare", msg("Compare"), msg("Which scenario does best on the same luck?"), _options, _plan
)
