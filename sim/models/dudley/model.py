"""Dudley's model, put together from its sectors."""

from sim.engine.settings.kinds import clock_settings
from sim.models.dudley import display, remarks
from sim.models.dudley.fish import fish
from sim.models.dudley.fishing import fishing
from sim.models.dudley.fleet import fleet
from sim.models.dudley.habitat import habitat
from sim.models.dudley.management import management
from sim.models.dudley.market import market
from sim.models.dudley.recruitment import young
from sim.spec.about import About
from sim.spec.game import NO_CEILING, GameDesign, Rule, Signs
from sim.spec.roles import FishStock, ReferencePoints, Roles
from sim.spec.stockflow import StockFlowModel
from sim.spec.uncertainty import Uncertainty

STOCK = FishStock(
    "fish",
    "Fish",
    status="stock_status",
    biomass="biomass",
    points=ReferencePoints(
        reference="the undamaged capacity",
        target=0.5,
        limit=0.25,
        collapse=0.1,
        proper_rate=lambda settings: settings["growth_rate"] / 2,
        proper_rate_is="half the growth rate, as in a Schaefer stock",
    ),
)
GAME = GameDesign(
    title="Boom and bust",
    brief=(
        "The fleet is growing, its gear keeps improving and trawls wear down the seabed. Good "
        "catches may hide a falling stock. You set the quota."
    ),
    decision="quota",
    opening=6000,
    is_quota=True,
    years_before=6,
    years_a_round=3,
    usual_income=5e6,
    highest_assessment=1,
    format_1=NO_CEILING,
    standard=Rule(5000),
    world={"background_uptake": 0.3, "gear_potential": 0.2, "habitat_damage": 0.0003},
    otherwise_is="No quota at all",
    signs=Signs(young_fish="pink_noise", ordinary_young="zero", seabed="habitat_share"),
)

MODEL = StockFlowModel(
    About(
        id="dudley",
        title="Dudley (a reconstruction)",
        question="Why do fisheries boom and bust even when they are managed?",
        citation=(
            "Reconstructed after Richard G. Dudley, A Basis for Understanding Fishery Management "
            "Complexities (2003) and A Basis for Understanding Fishery Management Dynamics "
            "(System Dynamics Review 24(1), 2008)"
        ),
        caveat=(
            "Reconstructed from the variable list and notes of R. G. Dudley's model; figures will "
            "differ from the published ones."
        ),
        family="dudley",
        start_year=0,
        levers=(
            "mandate", "lobbying", "assessment_bias", "acceptable_cpue", "habitat_damage", "quota",
            "end_year",
        ),
        charts=display.CHARTS,
        outcomes=display.OUTCOMES,
        same_as_indicators=("mean_harvest",),
        remarks=remarks.REMARKS,
        loops=display.LOOPS,
        has_luck=lambda settings: settings["noise_sd"] > 0,
        roles=Roles(
            stocks=(STOCK,), catch="harvest", revenue="revenue", fleet="effort", effort="effort",
            season="season",
        ),
        game=GAME,
        uncertainty=Uncertainty(
            luck={"noise_sd": 0.3},
            assumptions={"growth_rate": 0.15, "carrying_capacity": 0.1, "catchability": 0.1},
            studied=(
                "growth_rate", "carrying_capacity", "catchability", "acceptable_cpue",
                "gear_potential", "habitat_damage", "recovery_time",
            ),
            searched=("mandate", "quota"),
        ),
        limits=(
            "The original equations were not available, apart from one small sector. Each "
            "variable's source says whether it is published, from the notes, or reconstructed.",
            "It is a teaching model of no real fishery, so there is no history to compare it with.",
            "Managers can only hold back new boats. They cannot remove any or limit the catch; the "
            "quota is ours.",
        ),
    ),
    (fish, young, habitat, fishing, market, fleet, management),
    clock_settings(0, end_year=100, latest=2000, time_step=0.0625, longest_step=0.25),
    compiled=True,
)  # fmt: skip
