"""The charts, outcomes and loops of Dudley's model."""

from sim.engine.outcomes import Outcome, accumulated, final, lowest, yearly_mean
from sim.spec.display import Against, Chart, Loop

# fmt: off
CHARTS = (
    Chart("biomass", "Fish stock (biomass)", "tonnes",
          "The weight of fishable fish, under the most that the ecosystem can now support.",
          companions=(("capacity", "Ecosystem capacity"),)),
    Chart("harvest", "Catch (harvest)", "tonnes a year", "What the fleet lands."),
    Chart("effort", "Fleet (effort)", "units",
          "Units in the fleet. They are worked harder in good times, and tie up in poor ones.",
          companions=(("active_effort", "Units fishing"),)),
    Chart("cpue", "Catch rate (cpue)", "tonnes a unit a year",
          "The fleet grows while the catch rate is above what fishers accept.",
          companions=(("accepted_cpue", "What fishers accept"),)),
    Chart("strength", "Managers' real strength", "% of advice followed",
          "How much of the mandate is left after lobbying and political will.", scale=0.01,
          companions=(("formal_mandate", "Mandate on paper"),)),
    Chart("harvest", "Catch against stock", "tonnes a year",
          "The path runs through time and ends at its dot. A spiral is a boom and bust.",
          against=Against("biomass", "stock, tonnes"), caption="Paths end at the dot"),
    Chart("entering", "Boats joining", "units a year",
          "Entry lies between what the industry wants and what managers advise.",
          companions=(("wanted_entry", "Wanted"), ("advised_entry", "Advised"))),
    Chart("efficiency", "Gear efficiency", "% of stock a unit a year",
          "The share of the stock that one unit takes. It only ever creeps up.", scale=0.01),
    Chart("price", "Price", "$ a tonne", "In constant dollars of no real year."),
    Chart("mean_age", "Mean age", "years", "How long the average tonne has been in the stock."),
    Chart("recruits", "Young joining (recruits)", "tonnes a year",
          "What is added to the stock and lost from it, apart from the catch.",
          companions=(("growth", "Growth"), ("deaths", "Natural deaths"))),
    Chart("revenue", "Revenue", "million $ a year", "In constant dollars of no real year.",
          scale=1e6),
)

OUTCOMES = (
    Outcome("final_biomass", "Stock in year {end_year}", "t", "biomass", final, "more",
            "Biomass on the last day that counts."),
    Outcome("mean_harvest", "Mean catch", "t a year", "harvest", yearly_mean, "more",
            "The yearly catch, averaged."),
    Outcome("total_revenue", "Total revenue", "$", "total_revenue", accumulated, "more",
            "All revenue, in constant dollars of no real year and not discounted."),
    Outcome("final_effort", "Fleet in year {end_year}", "units", "effort", final, None,
            "Units on the last day that counts."),
    Outcome("lowest_status", "Risk: lowest stock", "share", "stock_status", lowest, "more",
            "The stock at its lowest, as a share of the undamaged capacity."),
)

_FELT = ("harvest", "cpue", "cpue_ratio")
_FLEET_FISHES = ("entering", "effort", "active_effort", "harvest")

LOOPS = (
    Loop("Fish make fish", "reinforcing",
         "A larger stock has more young, which later make it larger still.",
         ("biomass", "parents", "expected_recruits", "released", "spawned", "recruits")),
    Loop("Crowding", "balancing", "The fuller the sea, the larger the share of fish that die.",
         ("biomass", "crowding", "deaths")),
    Loop("Boom and bust", "balancing",
         "Good fishing draws in boats that thin the stock, but they come years late and overshoot.",
         ("fleet_cpue_ratio", "wanted_entry", *_FLEET_FISHES, "biomass", *_FELT)),
    Loop("The gear race", "reinforcing",
         "Poor catches spur better gear, which thins the stock and makes catches poorer.",
         ("gear_cpue_ratio", "gear_uptake", "efficiency", "harvest", "biomass", *_FELT)),
    Loop("Technology ratchet", "reinforcing",
         "Each improvement becomes the habit on which the next one builds.",
         ("efficiency", "habitual_efficiency")),
    Loop("Slow to heal", "reinforcing",
         "The more habitat is lost, the more slowly the rest recovers.",
         ("capacity", "habitat_share", "recovery")),
    Loop("Managers steer", "balancing",
         "When managers come to see a small stock they advise less entry, and it recovers.",
         ("assessed_status", "verdict", "perception", "advised_entry", *_FLEET_FISHES, "biomass")),
    Loop("The lobby", "reinforcing",
         "A falling stock brings tougher advice, which is lobbied down, so more boats get in.",
         ("assessed_status", "verdict", "perception", "advised_entry", "entry_gap", "strength",
          *_FLEET_FISHES, "biomass")),
)
# fmt: on
