"""What the Schaefer models show, and what they say about it."""

import numpy as np

from sim.engine.ir.ops import Value
from sim.engine.outcomes import Outcome, final, lowest, yearly_mean
from sim.engine.result import Result
from sim.models.schaefer import rule
from sim.spec.display import Against, Chart, Loop, Remark, Zone, idle
from sim.text.messages import msg


def yield_parabola(run: Result) -> tuple[Value, Value]:
    capacity = run.settings["carrying_capacity"]
    biomass = np.linspace(0, capacity, 81)
    return biomass, run.settings["growth_rate"] * biomass * (1 - biomass / capacity)


# fmt: off
CHARTS = (
    Chart("biomass", "Fish stock (biomass)", "kg", "The weight of all the fish."),
    Chart("harvest", "Catch (harvest)", "kg a year", "What the fleet lands."),
    Chart("harvest", "Catch against stock", "kg a year",
          "Each path runs through time and ends at its dot. The arch is the catch that a stock of "
          "each size can give for ever: above it the stock falls, and below it the stock grows.",
          against=Against("biomass", "stock, kg", ("Sustainable catch", yield_parabola)),
          caption="The arch is the sustainable catch; paths end at the dot"),
    Chart("effort", "Fleet (effort)", "units", "Units of fishing effort, such as boats."),
    Chart("cpue", "Catch rate (cpue)", "kg a unit a year",
          "What one unit can catch. Better gear can hold it up while the stock falls."),
    Chart("profit", "Profit", "$ a year",
          "The paper has no money. The price and cost are ours, in constant dollars of no real "
          "year, and change nothing else.",
          companions=(("revenue", "Revenue"),), caption="Money is our addition"),
    Chart("stock_status", "Stock status", "% of unfished",
          "The lasting catch is largest at half the unfished stock.", scale=0.01,
          zones=(Zone("Below the best yield", 0.5, "caution"),)),
    Chart("additions", "Additions", "kg a year", "The gap between the lines is what can be caught.",
          companions=(("deaths", "Natural deaths"),)),
)
PERCEPTION = Chart("perception", "The agency's view", "-10 (dire) to 10 (plentiful)",
                   "What the agency believes about the stock. It lags behind the truth.")

OUTCOMES = (
    Outcome("final_biomass", "Stock in year {end_year}", "kg", "biomass", final, "more",
            "Biomass on the last day that counts."),
    Outcome("mean_harvest", "Mean catch", "kg a year", "harvest", yearly_mean, "more",
            "The yearly catch, averaged."),
    Outcome("mean_profit", "Mean profit", "$ a year", "profit", yearly_mean, "more",
            "Yearly profit at our own price and cost, averaged."),
    Outcome("final_effort", "Fleet in year {end_year}", "units", "effort", final, None,
            "Effort on the last day that counts."),
    Outcome("lowest_status", "Risk: lowest stock", "share", "stock_status", lowest, "more",
            "The stock at its lowest, as a share of its unfished size."),
)

LOOPS = (
    Loop("Fish make fish", "reinforcing",
         "A larger stock adds more each year, and so grows larger.",
         ("biomass", "additions")),
    Loop("Crowding", "balancing", "The fuller the sea, the larger the share of fish that die.",
         ("biomass", "stock_status", "deaths")),
    Loop("Harder to find", "balancing",
         "As fish get scarce each unit catches less, which slows their decline.",
         ("biomass", "cpue", "harvest")),
)
# fmt: on

REMARKS = (
    idle(
        lambda run: run.settings["gear_gain"] == 0,
        msg("Does nothing while gear does not improve."),
        "gear_start",
        "gear_end",
    ),
    Remark(
        ("gear_end",),
        lambda run: (
            msg("This is not after the start, so the gear improves all at once.")
            if run.settings["gear_end"] <= run.settings["gear_start"]
            else None
        ),
    ),
    Remark(
        ("quota",),
        lambda run: (
            msg("This quota never binds: the fleet always catches less.")
            if run.settings["quota"] is not None and run["harvest"].max() < run.settings["quota"]
            else None
        ),
    ),
    *rule.REMARKS,
)

LIMITS = (
    "It is a teaching model of no real fishery, so there is no history to compare it with.",
    "The stock is one number: it has no ages and no delay before young fish can be caught. Any "
    "good and bad years are our addition.",
    "The paper has no money. Price and cost are ours, and nobody in the model reacts to them.",
)
