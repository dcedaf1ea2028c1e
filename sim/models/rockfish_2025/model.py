"""One fleet, three species, and the limit that stops it first."""

from sim.data.mixed_fishery import YELLOWTAIL_CATCH
from sim.engine.settings.kinds import SEED, end_year_setting
from sim.models.additions.harvest_rule import CLOSED, OVERFISHED
from sim.models.rockfish_2025 import display, evidence, fish, fleet, luck, management
from sim.models.rockfish_2025.game import GAME
from sim.models.rockfish_2025.loops import LOOPS
from sim.models.rockfish_2025.remarks import remarks_of
from sim.models.rockfish_2025.species import LAST_KNOWN, SPECIES, START_YEAR, YELLOWTAIL, Species
from sim.spec.about import About
from sim.spec.present import Present
from sim.spec.roles import FishStock, ReferencePoints, Roles
from sim.spec.stockflow import StockFlowModel
from sim.spec.uncertainty import Uncertainty


def _stock(one: Species) -> FishStock:
    name = one.name
    points = ReferencePoints(
        limit=OVERFISHED,
        collapse=CLOSED,
        proper_rate=lambda settings: settings[f"{name}_turnover"],
        proper_rate_is="its turnover, the rate that the rule allows on a healthy stock",
    )
    own = (f"{name}_status", f"{name}_biomass", f"{name}_catch")
    # Yellowtail's go by the names that its charts and the papers' models have.
    status, biomass, catch = ("stock_status", "biomass", "harvest") if one is YELLOWTAIL else own
    return FishStock(
        name, f"{one.title} rockfish",
        status=status, points=points, biomass=biomass, exploited=f"{name}_adults", catch=catch,
    )  # fmt: skip


ROLES = Roles(
    stocks=tuple(map(_stock, SPECIES)),
    # Yellowtail's alone, so that it goes with the limit, the record and the papers' models.
    catch="harvest",
    catch_limit="abc",
    revenue="revenue",
    fleet="vessels",
    jobs="jobs",
    season="season_fished",
    illustrations=("vessels", "jobs"),
    dollars="dollars at the mean prices of 1981-2024",
)

# Only what acts after the record is doubted. The other numbers were fitted together, and moving
# them one by one would give each future a past that never happened.
UNCERTAINTY = Uncertainty(
    luck={"recruitment_noise": 0.4, "assessment_error": 0.2},
    assumptions={**{f"{one.name}_outlook": 0.2 for one in SPECIES}, "assessment_bias": 0.15},
    studied=(
        "yellowtail_turnover", "widow_turnover", "canary_turnover", "yellowtail_catchability",
        "canary_catchability", "steepness", "efficiency_ceiling", "gear_cost",
    ),
    searched=("avoidance", "bmsy"),
)  # fmt: skip

PRESENT = Present(
    year=LAST_KNOWN + 1,
    settings={"luck_from": LAST_KNOWN + 1},
    catch=YELLOWTAIL_CATCH,
    caution=(
        "Even with no new policy, this model's catch falls by about a third in 2026, as an "
        "overestimate of canary ends. So judge a policy against the status quo, not against 2025."
    ),
)

LIMITS = (
    "It leans on hindsight. It is given the real dates of trip limits and of the law, each year's "
    "real luck in breeding, and the real errors in assessing widow and canary. No real catch or "
    "limit is fed in.",
    "Its match to the past is no test, as it was fitted to the same years. Fitted only to 2005, it "
    "misses the later catch by about 50%, and even that flatters it: we chose its structure "
    "knowing the whole record.",
    "The record cannot tell strictness, selective gear and closures apart. Trust which way each "
    "pushes more than how far.",
    "It misses the boom of 1980-83 and the cut of 1997-99, and its trip limits hardly bind before "
    "2000, though the real ones did. Even in the fitted years it is 64% off widow's catch and 33% "
    "off canary's.",
    "Thresholds make it jumpy: a small change can begin or end a rebuilding plan years apart.",
    "The real assessment errors are tied to their dates, so a different past inherits the same "
    "mistakes in the same years. After 2025 a single run has exact assessments and average "
    "breeding, which is too kind.",
    "With no change of policy, its catch falls by about a third in 2026. Its assessment of 2025 "
    "ends an overestimate of canary, and finds the stock at 29% of unfished; the real one of 2023 "
    "found 35%.",
    "Many futures differ by amounts that we chose. They leave out doubt about the fitted numbers "
    "and, when starting now, about today's stocks, so their bands are too narrow.",
    "Vessels and jobs are illustrations, checked against no real series. The fleet grows back "
    "after 2017, which the real one may not have done.",
    "Prices never change, all that is caught is sold, and fishing costs nothing. Revenue is 38% "
    "off the recorded value of landings.",
    "It has no catch shares, buy-back, markets, anglers, hake fleet or other overfished species, "
    "and real boats can aim at one species better than these. It is for teaching, not for setting "
    "limits.",
)

ABOUT = About(
    id="rockfish-2025",
    title="Rockfish 2025: the mixed fishery",
    short_title="2025, ours",
    question="Why did most of a healthy stock's limit go uncaught?",
    citation="Our own model, fitted to the assessments of 2023 and 2025",
    caveat="This model is ours, and has not been peer reviewed.",
    family="rockfish",
    start_year=START_YEAR,
    present=PRESENT,
    kept_by_baseline=("luck_from",),
    opens_with={"end_year": 2050},
    roles=ROLES,
    game=GAME,
    levers=(
        "mrt", "bmsy", "trip_limit_effectiveness", "abc_interval", "quota", "effort",
        "rebuilding_strictness", "avoidance", "closed_area", "policy_start", "end_year",
    ),
    charts=display.CHARTS,
    charts_shown=display.SHOWN,
    hindsight=display.HINDSIGHT,
    outcomes=display.OUTCOMES,
    same_as_indicators=("mean_harvest",),
    remarks=remarks_of(lambda: MODEL),
    loops=LOOPS,
    limits=LIMITS,
    has_luck=luck.has_luck,
    uncertainty=UNCERTAINTY,
    calibration=evidence.CALIBRATION,
    later_record=evidence.LATER_RECORD,
)  # fmt: skip

# It has no time_step to set: the step of a year is part of the model.
_END = end_year_setting(
    LAST_KNOWN, (START_YEAR + 1, management.NEVER), "The run stops on 1 January of this year."
)
MODEL: StockFlowModel = StockFlowModel(
    ABOUT,
    (*fish.SECTORS, *fleet.SECTORS, *management.SECTORS, *luck.SECTORS),
    (_END, SEED),
    compiled=True,
)
