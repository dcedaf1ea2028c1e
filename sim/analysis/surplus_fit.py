"""The fit to a user's data, as an analysis: by least squares, state-space or catch-only."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial

from sim.analysis import assessment_report, fit_options, least_squares_report
from sim.analysis.fit_options import FITTED, LEAST_SQUARES, MONEY
from sim.analysis.work import Analysis, Findings, Options, Plan, Progress
from sim.models.custom.attach import data_of
from sim.models.custom.money import Money, money_of
from sim.scenarios.fishery import assessed_fishery, least_squares_fishery
from sim.scenarios.scenario import Scenario
from sim.spec.model import Model
from sim.stats import estimator
from sim.stats.assessment import problem
from sim.stats.assessment.choices import choose
from sim.stats.assessment.diagnostics import diagnose
from sim.stats.assessment.sampling import sample
from sim.stats.cautions import cautions
from sim.stats.fit import fit
from sim.text.errors import InputError
from sim.text.messages import msg

_HELD = (*FITTED, "initial_biomass")
# The fewest draws of an assessment, as its size among other work.
_DRAWS = 4000


def _plan(
    scenarios: Sequence[Scenario], options: Options, changes: Mapping[str, object] | None = None
) -> Plan:
    fit_options.refuse_those_of_another_method(options)
    money = money_of(**{name: options[name] for name in MONEY})
    planner = _least_squares if options["method"] == LEAST_SQUARES else _assessment
    return planner(scenarios[0].model, options, money, dict(changes or {}))


def _least_squares(
    model: Model, options: Options, money: Money | None, policy: dict[str, object]
) -> Plan:
    data = data_of(model)
    held = {n: model.settings[n].check(policy.pop(n)) for n in _HELD if n in policy}
    if not all(held.values()):
        raise InputError(
            msg("The growth rate, the capacity and the first biomass must be above zero.")
        )
    first = held.pop("initial_biomass", options["first_biomass"])
    if (options["start"] == "set" and not first) or (options["start"] == "estimate" and first):
        raise InputError(
            msg("Give the first biomass [first_biomass] if it is to be set, and only then.")
        )
    start = "set" if first else "estimated" if options["start"] == "estimate" else "unfished"
    ranges = options["vary"] | {name: (value, value) for name, value in held.items()}

    def do(progress: Progress) -> Findings:
        fitted, has_rival = fit(data, start, first or 0, ranges, options["seed"])
        progress(0.2)
        warnings = list(cautions(fitted, has_rival))
        progress(0.8)
        fishery = least_squares_fishery(fitted, money, policy)
        return least_squares_report.findings(fitted, warnings, fishery)

    return Plan(estimator.REPLICATES, len(data.years), do)


def _assessment(
    model: Model, options: Options, money: Money | None, policy: dict[str, object]
) -> Plan:
    data, method = data_of(model), options["method"]
    if held := [name for name in _HELD if name in policy]:
        raise fit_options.needs_a_prior(method, held)
    chosen = (options[name] for name in ("shape", "prior", "resilience", "seed"))
    choices = choose(method, *chosen)
    problem.check(data, choices)
    # The checks' refits take most of a state-space fit's time.
    share = 0.95 if choices.is_catch_only else 0.3

    def do(progress: Progress) -> Findings:
        posterior = sample(data, choices, lambda done: progress(share * done))
        checks = diagnose(posterior, lambda done: progress(share + (1 - share) * done))
        fishery = assessed_fishery(data, posterior, money, policy)
        return assessment_report.findings(data, posterior, checks, fishery)

    return Plan(_DRAWS, len(data.years), do)


def plan_with_settings(scenario: Scenario, changes: Mapping[str, object], given: Options) -> Plan:
    """Settings hold r, K or the first biomass. Any others are applied to the fitted fishery."""
    planner = partial(_plan, changes=changes)
    return replace(SURPLUS_FIT, planner=planner).plan([scenario], given)


SURPLUS_FIT = Analysis(
    "surplus",
    msg("Fit"),
    msg("What do your data say of the stock?"),
    fit_options.declared,
    _plan,
    slow=True,
    looks_back=True,
)
