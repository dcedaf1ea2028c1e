"""`schaefer`: the user sets the effort."""

from sim.engine.declare import Sector
from sim.engine.model import About
from sim.engine.settings import Number
from sim.engine.stockflow import StockFlowModel
from sim.models.schaefer import display, shared

fleet = Sector("Fleet", shared.PAPER)
fleet.add(
    Number(
        "effort", "Fishing effort", 100,
        unit="units", slider=(0, 250, 5), valid=(0, 1e6), lever=True, recorded=True,
        help="Units of effort, such as boats, that fish every year.",
    )
)  # fmt: skip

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
    remarks=display.REMARKS,
    limits=display.LIMITS,
    loops=display.LOOPS,
)
MODEL = StockFlowModel(
    ABOUT, (shared.fish, fleet, shared.fleet, shared.money), shared.CLOCK, compiled=True
)
