"""`schaefer`: the user sets the effort."""

from sim.engine.declare import Sector
from sim.engine.settings.kinds import Number
from sim.models.additions import luck
from sim.models.schaefer import display, rule, shared
from sim.spec.about import About
from sim.spec.roles import FishStock, ReferencePoints, Roles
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

STOCK = FishStock(
    "fish",
    "Fish",
    status="stock_status",
    biomass="biomass",
    points=ReferencePoints(
        target=0.5,
        limit=0.25,
        collapse=0.1,
        proper_rate=lambda settings: settings["growth_rate"] / 2,
        proper_rate_is="the rate that gives the largest lasting catch",
    ),
)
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
    same_as_indicators=("mean_harvest",),
    remarks=(UNASSESSED, *display.REMARKS),
    limits=display.LIMITS,
    loops=display.LOOPS,
    has_luck=luck.has_luck,
    sketch=rule.SKETCH,
    roles=Roles(
        stocks=(STOCK,),
        catch="harvest",
        revenue="revenue",
        gain="profit",
        profit="profit",
        fleet="effort",
        effort="effort",
        season="season",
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
