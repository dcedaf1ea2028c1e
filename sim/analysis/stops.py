"""Policies as a user would set them: round values of levers, in words and as scenarios."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from sim.analysis.options import Range
from sim.analysis.trials import Trials
from sim.engine.ir.ops import Value
from sim.engine.settings.kinds import Number
from sim.scenarios.scenario import Scenario
from sim.text.messages import listed, msg

_FEWEST = 5


def stops_of(scenario: Scenario, name: str, ends: Range, most: int) -> Value:
    """Evenly spaced values in a range: the slider's own, where there are enough of those."""
    setting, (low, high) = scenario.model.settings[name], ends
    assert isinstance(setting, Number)
    step = setting.slider[2] if setting.slider else 1 if setting.whole else np.inf
    if (high - low) / step < _FEWEST - 1 and not setting.whole:
        step = (high - low) / min(most - 1, 20)
    step *= np.ceil((high - low) / step / (most - 1) - 1e-9)
    stops = low + step * np.arange(int((high - low) / step + 1e-9) + 1)
    return np.clip([float(f"{stop:.10g}") for stop in stops], low, high)


def in_words(scenario: Scenario, policy: Mapping[str, float]) -> str:
    settings = scenario.model.settings
    each = (
        msg("{lever} at {value}", lever=settings[name].label, value=settings[name].brief(value))
        for name, value in policy.items()
    )
    return listed(each, "and")


def opened(trials: Trials, policy: Mapping[str, float]) -> Scenario:
    """The scenario that shows a policy as it was tried."""
    scenario = trials.scenario.changed(policy)
    return replace(scenario, title="", description="", vary={}, uncertainty=trials.uncertainty)
