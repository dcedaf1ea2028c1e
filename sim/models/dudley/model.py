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
from sim.spec.model import About
from sim.spec.reference_points import ReferencePoints
from sim.spec.stockflow import StockFlowModel
from sim.spec.uncertainty import Uncertainty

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
        remarks=remarks.REMARKS,
        loops=display.LOOPS,
        has_luck=lambda settings: settings["noise_sd"] > 0,
        reference_points=ReferencePoints(
            reference="the undamaged capacity", target=0.5, limit=0.25, collapse=0.1,
            fleet="effort", exploited="biomass",
            proper_rate=lambda settings: settings["growth_rate"] / 2,
            proper_rate_is="half the growth rate, as in a Schaefer stock",
        ),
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
