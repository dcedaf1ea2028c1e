"""Which levers are in force in a year: the baseline's, until the policy starts."""

from dataclasses import replace

from sim.engine.inputs import Inputs
from sim.models.flounder import policy, record, stock, vessels

_LEVERS = [
    one
    for part in (policy, stock, vessels)
    for one in part.SETTINGS
    if one.lever and one.name != "policy_start"
]


def in_force(year: float, inputs: Inputs) -> Inputs:
    waits = year < inputs.values["policy_start"] or record.is_copied(year, inputs)
    return inputs.once(_before_policy) if waits else inputs


def _before_policy(inputs: Inputs) -> Inputs:
    usual = {
        one.name: one.computable(inputs.baseline.get(one.name, one.default)) for one in _LEVERS
    }
    return replace(inputs, values={**inputs.values, **usual}, _derived={})
