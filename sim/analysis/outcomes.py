"""A model's own outcomes as measures, beside its indicators."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from sim.analysis.indicators import indicators
from sim.analysis.measure import Measure, YearlyRuns
from sim.analysis.terms import Term
from sim.engine.ir.ops import Value
from sim.engine.outcomes import After, Outcome, accumulated, final, yearly_mean
from sim.scenarios.scenario import Scenario
from sim.spec.about import About
from sim.text.messages import filled, msg

_BESIDE_WEAKEST = 4


def outcomes(scenario: Scenario, term: Term | None = None) -> dict[str, Measure]:
    """Each counts the term that it is asked for. A year in a label is the end of `term`.

    One that repeats an indicator is that indicator, under the outcome's name.
    """
    about, same = scenario.model.about, twins(scenario)
    end = term.last + (not about.whole_years) if term else scenario.value("end_year")

    def measure(one: Outcome) -> Measure:
        if one.name in same:
            return replace(same[one.name], name=one.name)
        return Measure(
            one.name, filled(one.label, end_year=end), one.unit, one.better, one.help,
            (one.series,), partial(_over_term, about, one),
        ).marked(about.roles)  # fmt: skip

    return {one.name: measure(one) for one in about.outcomes}


def _over_term(about: About, outcome: Outcome, yearly: YearlyRuns, term: Term) -> Value:
    series, steps = yearly.result[outcome.series], yearly.steps(term)
    # Unless a step is a year that has been lived, the term ends at the start of the next step.
    within = series[:, steps.start : steps.stop + (not about.whole_years)]
    value = outcome.of_any_years(within, 1 / yearly.per_year)
    if outcome.reduce is accumulated and steps.start:
        return value - series[:, steps.start - about.whole_years]
    return value


def twins(scenario: Scenario) -> dict[str, Measure]:
    """The indicator that an outcome repeats, by the outcome's name."""
    about, found = scenario.model.about, {}
    offered = indicators(scenario.model, scenario.settings).values()
    for one in about.outcomes:
        if one.of_any_years in (final, yearly_mean) or one.name in about.same_as_indicators:
            kind = "final_status" if one.of_any_years is final else "mean_"
            for other in offered:
                if other.needs == (one.series,) and other.name.startswith(kind):
                    found[one.name] = other
    return found


def measures_of(scenario: Scenario, term: Term | None = None) -> dict[str, Measure]:
    """By every name that can be asked for."""
    return outcomes(scenario, term) | indicators(scenario.model, scenario.settings)


def distinct(measures: Mapping[str, Measure], scenario: Scenario) -> dict[str, Measure]:
    """Each figure once, for a table or a list to choose from."""
    repeats = twins(scenario)
    return {name: one for name, one in measures.items() if name not in repeats}


def headline_measures(scenario: Scenario) -> list[Measure]:
    """The few that stand above a scenario's charts. Each reads one series."""
    about, shown = scenario.model.about, outcomes(scenario)
    jobs = indicators(scenario.model, scenario.settings).get("mean_jobs")
    if jobs and all(one.needs != jobs.needs for one in shown.values()):
        shown[jobs.name] = jobs
    if about.roles.has_several_stocks:
        # The weakest stock needs room too. Last values give way, as the charts show those.
        last_values = [one for one in about.outcomes if one.reduce is final]
        last_values.sort(key=lambda one: one.better is not None)
        for one in last_values[: max(0, len(shown) - _BESIDE_WEAKEST)]:
            del shown[one.name]
    return list(shown.values())


def summary_term(scenario: Scenario) -> Term:
    """The years that `Result.summary` counts, whenever the policy starts."""
    about = scenario.model.about
    late = (one.reduce.years for one in about.outcomes if isinstance(one.reduce, After))
    first = about.start_year + max(late, default=0)
    return Term("whole", first, scenario.value("end_year") - (not about.whole_years), first)


def summary_measures(scenario: Scenario, term: Term) -> dict[str, Measure]:
    """The outcomes over the whole run. Where `term` is shorter, their labels give their years."""
    run = summary_term(scenario)

    def over_run(one: Measure) -> Measure:
        label = msg("{measure}, {years}", measure=one.label, years=run.span)
        return replace(
            one,
            label=one.label if (term.first, term.last) == (run.first, run.last) else label,
            of_each=lambda yearly, _term: yearly.result.summary[one.name],
        )

    return {name: over_run(one) for name, one in outcomes(scenario).items()}


def counterweight(measures: Mapping[str, Measure], goal: str, *usual: str) -> Measure | None:
    """What to weigh a goal against: the first of `usual` that there is, or else any other aim."""
    others = (measures[name] for name in (*usual, *measures) if name in measures and name != goal)
    return next((one for one in others if one.better), None)
