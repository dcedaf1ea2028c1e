"""The flounder behind the interface that every model has. One step is a year of twelve months."""

from collections.abc import Mapping
from typing import Any

from sim.data.flounder import REPORT
from sim.engine.inputs import Inputs
from sim.engine.settings.kinds import SEED, end_year_setting
from sim.engine.state import State
from sim.models.flounder import (
    analysis,
    display,
    market,
    policy,
    record,
    recruitment,
    stock,
    vessels,
    year,
)
from sim.models.flounder.extra_reports import EXTRA_REPORTS
from sim.models.flounder.game import GAME
from sim.models.flounder.method import METHOD
from sim.models.flounder.provenance import FIRST_YEAR, LATEST_YEAR, MONTHS
from sim.models.flounder.remarks import REMARKS
from sim.models.flounder.series import SERIES
from sim.spec.about import About
from sim.spec.model import Model


class Flounder(Model):
    inner_steps = MONTHS

    def start(self, inputs: Inputs) -> State:
        return year.first_state(inputs)

    def step(self, state: State, inputs: Inputs) -> tuple[Mapping[str, Any], State]:
        yearly = year.live(state, inputs)
        return yearly.series, yearly.then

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
        levers=("vessels", "quota", "mesh_age", "policy_start", "end_year"),
        charts=display.CHARTS,
        outcomes=display.OUTCOMES,
        same_as_indicators=("mean_harvest",),
        remarks=REMARKS,
        limits=display.LIMITS,
        readings=display.READINGS,
        extra_reports=EXTRA_REPORTS,
        method=METHOD,
        kept_by_baseline=(*display.READINGS.settings, "from_assessment", "recruit_share"),
        present=record.PRESENT,
        whole_years=True,
        roles=analysis.ROLES,
        game=GAME,
        uncertainty=analysis.UNCERTAINTY,
        calibration=analysis.CALIBRATION,
        later_record=analysis.LATER_RECORD,
        has_luck=lambda settings: settings["recruitment"] == "random",
    ),
    [
        *policy.SETTINGS,
        *recruitment.SETTINGS,
        *stock.SETTINGS,
        *market.SETTINGS,
        *vessels.SETTINGS,
        *record.SETTINGS,
        end_year_setting(2000, (FIRST_YEAR, LATEST_YEAR), "The last year that is fished."),
        SEED,
    ],
    SERIES,
)
