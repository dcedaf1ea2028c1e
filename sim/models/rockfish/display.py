"""The charts and outcomes of both rockfish models."""

import numpy as np

from sim.data import rockfish as history
from sim.engine.outcomes import Outcome, accumulated, final, yearly_mean, years_below
from sim.models.additions.harvest_rule import CLOSED, OVERFISHED
from sim.models.rockfish.shortcoming import ONE_SPECIES
from sim.spec.display import Chart, Observed, Period, Record, Zone


def _record(values: dict[int, float]) -> Record:
    """Scored as the 2007 paper does: every year, the fitted ones apart from those held back."""
    years = range(min(values), max(values) + 1)
    filled = np.interp(years, list(values), list(values.values()))
    return Record(dict(zip(years, filled.tolist(), strict=True)), ((1980, 1999), (2000, years[-1])))


def _published(values: dict[int, float]) -> Observed:
    return Observed("History", history.PAPERS, values, "published")


ABC = Chart(
    "abc",
    "Catch limit (ABC)",
    "tonnes a year",
    "The acceptable biological catch: what managers allow. Until 2010 the real ABC was what is "
    "now called the overfishing limit; since then it has been set a little below that.",
    history=(
        _published(history.ABC),
        Observed("Later limits", history.LIMITS, history.LATER_ABC, "later"),
    ),
    record=_record(history.ABC),
)
HARVEST = Chart(
    "harvest",
    "Catch (harvest)",
    "tonnes a year",
    "What the fleet lands. From 2002 to 2016 the real catch was held far below its limit to "
    "protect canary and widow rockfish, which neither model knows of. The later figures include "
    "discards and all sectors, in US waters only.",
    history=(
        _published(history.HARVEST),
        Observed("Later catch", history.ASSESSMENT_2025, history.LATER_CATCH, "later"),
    ),
    record=_record(history.HARVEST),
    periods=(Period(2002, 2016, "Held down for<br>other rockfish"),),
    shortcoming=ONE_SPECIES,
)
SPAWNING_BIOMASS = Chart(
    "spawning_biomass",
    "Spawning biomass",
    "tonnes",
    "The weight of spawning females. History here is an assessment's estimate, and 2006-07 its "
    "projection. Recent assessments count eggs, not tonnes, so later years are on the stock "
    "status chart instead.",
    history=(
        _published(history.SPAWNING_BIOMASS),
        Observed("Projected", history.PAPERS, history.PROJECTED_SPAWNING_BIOMASS, "projected"),
    ),
    record=_record(history.SPAWNING_BIOMASS | history.PROJECTED_SPAWNING_BIOMASS),
)
STOCK_STATUS = Chart(
    "stock_status",
    "Stock status",
    "% of unfished",
    "Spawners as a share of the number with no fishing. Above the target the rule allows the "
    "normal rate; the shaded zones have the precautionary rate, the protection rate and no "
    "catch. The dots count eggs, and revise the history that the papers knew.",
    scale=0.01,
    history=(
        Observed("2025 assessment", history.ASSESSMENT_2025, history.SHARE_OF_UNFISHED, "later"),
    ),
    zones=(
        Zone("Closed", CLOSED, "danger"),
        Zone("Protection", OVERFISHED, "warning"),
        Zone("Precaution", "target_status", "caution"),
    ),
    caption="Dots are the 2025 assessment, counted in eggs",
)
CHARTS = (
    ABC,
    HARVEST,
    SPAWNING_BIOMASS,
    STOCK_STATUS,
    Chart("vessels", "Fleet", "vessels", "Trawlers in the fishery."),
    Chart(
        "revenue",
        "Revenue",
        "million 2003 $ a year",
        "What the catch sells for at a fixed price. We read that price as 2003 dollars, the "
        "first paper's year.",
        scale=1e6,
    ),
)
INCOME_PER_VESSEL = Chart(
    "net_income_per_vessel",
    "Net income per vessel",
    "2003 $ a year",
    "What the average boat keeps after costs.",
    companions=(("revenue_per_vessel", "Revenue per vessel"),),
)
OCEAN_HEALTH_2003 = Chart(
    "ocean_health",
    "Ocean health",
    "index",
    "Natural deaths are divided by this. As the paper has it, more trawlers make the ocean "
    "healthier, which is against its authors' intent.",
    caption="More trawlers raise it, against the authors' intent",
)
COMPLIANCE = Chart(
    "compliance", "Compliance", "%", "How well the limit is kept. At 50% the catch is double it.",
    scale=0.01,
)  # fmt: skip
HABITAT = Chart("habitat", "Habitat", "% of intact", "The state of the seabed.", scale=0.01)

# fmt: off
OUTCOMES = (
    Outcome("final_spawning_biomass", "Spawning stock in {end_year}", "t",
            "spawning_biomass", final, "more", "Spawning biomass on the last day that counts."),
    Outcome("mean_harvest", "Mean catch", "t a year", "harvest", yearly_mean, "more",
            "The yearly catch, averaged."),
    Outcome("total_revenue", "Total revenue", "$", "total_revenue", accumulated, "more",
            "All revenue in the years that count, in 2003 dollars and not discounted."),
    Outcome("final_vessels", "Fleet in {end_year}", "vessels", "vessels", final, None,
            "Vessels on the last day that counts."),
    Outcome("years_overfished", "Risk: time overfished", "years",
            "stock_status", years_below(OVERFISHED), "less",
            "How many of the years that count the stock spends below 25% of unfished."),
)
# fmt: on

LIMITS = (
    "It knows one species. The real catch was held far below the limit from 2002 to 2016 to "
    "protect canary and widow rockfish, and the model misses those years by a wide margin.",
    "The rule's thresholds make it jumpy: a small change can flip one assessment, and with it "
    "years of catch. Trust the pattern of a line more than any one year of it.",
    "Ocean conditions stay at their 2000 values from then on, and the price never changes.",
)
