"""Every analysis, by its name."""

from collections.abc import Mapping
from dataclasses import replace

from sim.analysis.calibration import FIT
from sim.analysis.compare import COMPARE
from sim.analysis.fit_options import refuse_in_a_calibration
from sim.analysis.heat_map import HEAT_MAP
from sim.analysis.hindcast import HINDCAST
from sim.analysis.search import SEARCH
from sim.analysis.sensitivity import TORNADO
from sim.analysis.sobol import SOBOL
from sim.analysis.surplus_fit import SURPLUS_FIT, plan_with_settings
from sim.analysis.work import Analysis, Options, Plan
from sim.data.dataset import Dataset
from sim.models import FITTED_MODEL, get_model
from sim.models.custom.attach import attached
from sim.scenarios.scenario import Scenario
from sim.text.errors import unknown_name
from sim.text.messages import msg

SENSITIVITY = {one.name: one for one in (TORNADO, SOBOL, HEAT_MAP)}
OF_ONE_SCENARIO = SENSITIVITY | {one.name: one for one in (FIT, HINDCAST, SEARCH)}
ANALYSES = OF_ONE_SCENARIO | {one.name: one for one in (COMPARE, SURPLUS_FIT)}


def get_analysis(name: object, among: dict[str, Analysis] = ANALYSES) -> Analysis:
    if not isinstance(name, str) or name not in among:
        raise unknown_name(msg("There is no method called {name}"), name, among)
    return among[name]


def calibration(scenario: Scenario, options: Options) -> Plan:
    refuse_in_a_calibration(options)
    return FIT.plan([scenario], options)


def fit_to(
    data: Dataset, scenario: Scenario, changes: Mapping[str, object], options: Options
) -> Plan:
    """`schaefer` has an estimator of its own; any other model is calibrated. `changes` are
    settings, which for `schaefer` can hold r, K or the first biomass."""
    model = attached(get_model(scenario.model.id), data.to_document())
    if model.id != FITTED_MODEL:
        return calibration(replace(scenario, model=model).changed(changes), options)
    return plan_with_settings(Scenario(model), changes, options)
