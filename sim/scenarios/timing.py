"""The two questions: "What if we had...?" and "What if we start now?".

A scenario stores neither. Its `policy_start` says which it asks.
"""

from sim.scenarios.scenario import Scenario
from sim.spec.model import Model

# The least that a run looks ahead, once it is made to start now.
_YEARS_AHEAD = 24


def opening(model: Model) -> Scenario:
    """As a page first shows the model."""
    return Scenario(model).changed(model.about.opens_with)


def starts_now(scenario: Scenario) -> bool:
    present = scenario.model.about.present
    return present is not None and scenario.value("policy_start") >= present.year


def from_now(scenario: Scenario) -> Scenario:
    """The same policy after history as it was."""
    present = scenario.model.about.present
    if present is None or starts_now(scenario):
        return scenario
    far_enough = scenario.ending(max(scenario.value("end_year"), present.year + _YEARS_AHEAD))
    return far_enough.changed({**present.settings, "policy_start": present.year})


def from_the_past(scenario: Scenario) -> Scenario:
    """The same policy from the model's first year."""
    model, present = scenario.model, scenario.model.about.present
    if present is None or not starts_now(scenario):
        return scenario
    usual = {name: model.settings[name].default for name in present.settings}
    return scenario.changed({**usual, "policy_start": model.about.start_year})
