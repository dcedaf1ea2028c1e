"""The record that the model was fitted to, and how its forecast is tested without hindsight."""

from collections.abc import Mapping

from sim.data import mixed_fishery as record
from sim.data.rockfish import SHARE_OF_UNFISHED
from sim.models.rockfish_2025.species import SPECIES, START_YEAR
from sim.spec.evidence import Calibration, Evidence, LaterRecord, Refit

_FIRST_HELD_BACK, _LAST_SCORED = 2006, 2024


def _observed(series: str, label: str, values: Mapping[int, float]) -> Evidence:
    years = range(START_YEAR, _LAST_SCORED + 1)
    return Evidence(series, label, {year: values[year] for year in years if year in values})


_SCORED = (
    _observed("harvest", "Yellowtail catch", record.YELLOWTAIL_CATCH),
    _observed("biomass", "Yellowtail biomass", record.YELLOWTAIL_BIOMASS),
    _observed("widow_status", "Widow status", record.WIDOW_STATUS),
    _observed("canary_status", "Canary status", record.CANARY_STATUS),
)
# The twelve fitted numbers, over wide ranges that are not centred on that fit.
_RANGES = {
    **{f"{one.name}_turnover": (0.02, 0.2) for one in SPECIES},
    **{f"{one.name}_catchability": (0.03, 0.6) for one in SPECIES},
    "efficiency_ceiling": (1.0, 8.0),
    "gear_cost": (0.0, 1.0),
    "deepest_cut": (0.2, 1.0),
    "rebuilding_strictness": (0.0, 1.0),
    "avoidance": (0.0, 0.95),
    "closed_area": (0.0, 0.95),
}

CALIBRATION = Calibration(evidence=_SCORED, ranges=_RANGES, years=(START_YEAR, _LAST_SCORED))
LATER_RECORD = LaterRecord(
    years=(_FIRST_HELD_BACK, _LAST_SCORED),
    evidence=_SCORED,
    refit=Refit(
        targets=(
            *((one, 1.0) for one in _SCORED),
            (_observed("stock_status", "Yellowtail status", SHARE_OF_UNFISHED), 1.0),
            (_observed("widow_catch", "Widow catch", record.WIDOW_CATCH), 0.25),
            (_observed("canary_catch", "Canary catch", record.CANARY_CATCH), 0.25),
        ),
        ranges=_RANGES,
        hindsight=("year_classes_until", "beliefs_until"),
        # As the hindcast gives them with its usual seed. Other seeds differ by about a point.
        errors={"harvest": 0.5, "biomass": 0.11, "widow_status": 0.1, "canary_status": 0.22},
    ),
    cautions=(
        "Even this test flatters the model. We chose its structure, and numbers such as the "
        "unfished biomasses and the prices, knowing the whole record. And the figures up to 2005 "
        "are today's revised ones.",
        "After 2005 every year class is average and every assessment is exact. A class is counted "
        "at age 3, so the last real one was born in 2002.",
        "Canary's assessment ends in 2023, so it is scored to that year.",
    ),
)
