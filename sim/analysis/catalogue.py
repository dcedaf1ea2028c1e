"""Every analysis, by its name."""

from sim.analysis.calibration import FIT
from sim.analysis.compare import COMPARE
from sim.analysis.heat_map import HEAT_MAP
from sim.analysis.hindcast import HINDCAST
from sim.analysis.search import SEARCH
from sim.analysis.sensitivity import TORNADO
from sim.analysis.sobol import SOBOL
from sim.analysis.work import Analysis
from sim.errors import unknown_name

SENSITIVITY = {one.name: one for one in (TORNADO, SOBOL, HEAT_MAP)}
OF_ONE_SCENARIO = SENSITIVITY | {one.name: one for one in (FIT, HINDCAST, SEARCH)}
ANALYSES = OF_ONE_SCENARIO | {COMPARE.name: COMPARE}


def get_analysis(name: object, among: dict[str, Analysis] = ANALYSES) -> Analysis:
    if not isinstance(name, str) or name not in among:
        raise unknown_name("method", name, among)
    return among[name]
