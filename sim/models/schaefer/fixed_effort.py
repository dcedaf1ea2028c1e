"""`schaefer`: the user sets the effort."""

from sim.engine.declare import Sector
from sim.engine.settings.kinds import Number
from sim.models.additions import luck
from sim.models.schaefer import display, rule, shared
from sim.spec.model import About
from sim.spec.reference_points import ReferencePoints
from sim.spec.stockflow import StockFlowModel
from sim.spec.uncertainty import Uncertainty

fleet = Sector("Fleet", shared.PAPER)
fleet.add(
    Number(
        "effort", "Fishing effort", 100,
        unit="units", slider=(0, 250, 5), valid=(0, 1e6), lever=True, recorded=True,
        help="Units of effort, such as boats, that fish every year.",
    )
)  # fmt: skip

UNASSESSED = rule.without_a_rule(*luck.ASSESSMENT)
ABOUT = About(
    id="schaefer",
    title="Schaefer 1: you set the effort",
    question="How much fishing gives the largest catch that lasts?",
    citation=shared.CITATION,
    family="schaefer",
    start_year=0,
    levers=("effort", "quota", "gear_gain", "end_year"),
    charts=display.CHARTS,
    outcomes=display.OUTCOMES,
    remarks=(UNASSESSED, *display.REMARKS),
    limits=display.LIMITS,
    loops=display.LOOPS,
    has_luck=luck.has_luck,
    sketch=rule.SKETCH,
    reference_points=ReferencePoints(
        reference="unfished",
        target=0.5,
        limit=0.25,
        collapse=0.1,
        fleet="effort",
        exploited="biomass",
        proper_rate=lambda settings: settings["growth_rate"] / 2,
        proper_rate_is="the rate that gives the largest lasting catch",
    ),
    uncertainty=Uncertainty(
        luck={"recruitment_noise": 0.3, "assessment_error": 0.2},
        assumptions={"growth_rate": 0.15, "carrying_capacity": 0.1, "catchability": 0.1},
        studied=(*shared.BIOLOGY, "effort", "initial_biomass"),
        searched=("effort",),
    ),
)
MODEL = StockFlowModel(
    ABOUT,
    (shared.fish, fleet, shared.fleet, shared.money, *rule.SECTORS),
    shared.CLOCK,
    compiled=True,
)
