"""The flounder behind the interface that every model has. One step is a year of twelve months."""

from collections.abc import Mapping
from typing import Any

from sim.data.flounder import REPORT
from sim.engine.inputs import Inputs
from sim.engine.settings.kinds import SEED, end_year_setting
from sim.engine.state import State
from sim.models.flounder import analysis, display, market, policy, recruitment, stock, vessels, year
from sim.models.flounder.exhibits import EXHIBITS
from sim.models.flounder.method import METHOD
from sim.models.flounder.provenance import FIRST_YEAR, LATEST_YEAR, MONTHS
from sim.models.flounder.remarks import REMARKS
from sim.models.flounder.series import SERIES
from sim.spec.model import About, Model


class Flounder(Model):
    inner_steps = MONTHS

    def start(self, inputs: Inputs) -> State:
        return year.first_state(inputs)

    def step(self, state: State, inputs: Inputs) -> tuple[Mapping[str, Any], State]:
        lived = year.live(state, inputs)
        return lived.series, lived.then

    def check_together(self, inputs: Inputs) -> None:
        for part in (stock, market, policy):
            part.check(inputs)


MODEL = Flounder(
    About(
        id="flounder",
        title="Georges Bank flounder (1977)",
        question="Limit the boats or limit the catch, and who pays?",
        citation=REPORT,
        family="flounder",
        start_year=FIRST_YEAR,
        levers=("vessels", "quota", "mesh_age", "end_year"),
        charts=display.CHARTS,
        outcomes=display.OUTCOMES,
        remarks=REMARKS,
        limits=display.LIMITS,
        readings=display.READINGS,
        exhibits=EXHIBITS,
        method=METHOD,
        kept_by_baseline=display.READINGS.settings,
        gauges=analysis.GAUGES,
        doubts=analysis.DOUBTS,
        calibration=analysis.CALIBRATION,
        hindsight=analysis.HINDSIGHT,
        has_luck=lambda settings: settings["recruitment"] == "random",
    ),
    [
        *policy.SETTINGS,
        *recruitment.SETTINGS,
        *stock.SETTINGS,
        *market.SETTINGS,
        *vessels.SETTINGS,
        end_year_setting(2000, (FIRST_YEAR, LATEST_YEAR), "The last year that is fished."),
        SEED,
    ],
    SERIES,
)
