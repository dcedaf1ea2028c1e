"""One fleet that catches all three species, and stops at the first limit that it meets."""

from sim.engine.declare import Sector
from sim.engine.ir.ops import Flag, Value, at_least, at_most, maximum, where
from sim.engine.settings.kinds import Number
from sim.models.rockfish import shared
from sim.models.rockfish_2025.species import (
    FITTED,
    OUR_CHOICE,
    OUR_MODEL,
    SPECIES,
    WEAK,
    stops_through,
)

fishing = Sector("Fishing", OUR_MODEL)
each = Sector("Fishing", OUR_MODEL)
each_weak = Sector("Fishing", OUR_MODEL)
shelter = Sector("Gear and closures", OUR_MODEL)
fleet = Sector("Fleet", OUR_MODEL)
money = Sector("Money", OUR_MODEL)

# fmt: off
fishing.add(
    Number("trip_limit_effectiveness", "Trip-limit effectiveness", 0.73,
           unit="of full", slider=(0, 1, 0.01), valid=(0, 1), percent=True,
           lever=True, policy=True, source=shared.PAPER_2003,
           help="At 0 the limits are ignored, and at 1 they are kept exactly."),
    Number("effort", "Fishing effort", 1,
           unit="× normal", slider=(0, 1.5, 0.05), valid=(0, 5), percent=True,
           lever=True, policy=True, help="Days fished; scales the catch of all three species."),
    *(
        Number(f"{one.name}_catchability", f"{one.title} catchability", one.catchability,
               unit="a year", slider=stops_through(one.catchability, 0.03, 0.6, 0.01),
               valid=(0, 2), percent=True, source=FITTED,
               help=f"The share of adult {one.name} that the fleet of 1980 takes in a full season.")
        for one in SPECIES
    ),
)
shelter.add(
    Number("avoidance", "Selective gear", 0.78,
           unit="share", slider=(0, 0.95, 0.01), valid=(0, 1), percent=True,
           lever=True, policy=True, source=FITTED,
           help="Canary avoided, once weak stocks are protected."),
    Number("closed_area", "Closed areas", 0.81,
           unit="share", slider=(0, 0.95, 0.01), valid=(0, 1), percent=True,
           lever=True, policy=True, source=FITTED,
           help="Widow and canary sheltered while either is rebuilding."),
    Number("gear_cost", "Yellowtail lost to selective gear", 0.57,
           unit="share", slider=(0, 1, 0.01), valid=(0, 1), percent=True, source=FITTED,
           help="The share of yellowtail that is missed for each share of canary avoided."),
    Number("closure_cost", "Yellowtail lost to closures", 0.25,
           unit="share", slider=(0, 1, 0.01), valid=(0, 1), percent=True, source=OUR_CHOICE,
           help="The share of yellowtail that is missed for each share of weak stocks sheltered."),
)
fleet.constant("fleet_of_1980", "The fleet of 1980", 300, "vessels",
               "The starting fleet, against which fishing power is measured.", shared.PAPER_2003)
fleet.add(
    Number("mrt", "Management response time (MRT)", 4,
           unit="years", slider=(1, 10, 0.5), valid=(1, 50), lever=True, policy=True,
           source=shared.PAPER_2003,
           help="Despite its name, how slowly the fleet follows revenue."),
    Number("efficiency_ceiling", "Highest efficiency", 2.6,
           unit="index", slider=(1, 8, 0.1), valid=(0.1, 20), source=FITTED,
           help="What a boat can catch once it has stopped improving, against a boat of 1980."),
    Number("learning_time", "Time to learn", 5,
           unit="years", slider=(1, 20, 1), valid=(1, 100), source=OUR_CHOICE,
           help="How slowly boats approach their highest efficiency."),
    Number("core_fleet", "Core fleet", 60,
           unit="vessels", slider=(10, 150, 5), valid=(1, 1000), source=OUR_CHOICE,
           help="Boats that other fish keep afloat, whatever these three earn."),
    Number("revenue_needed", "Revenue for each further vessel", 100_000,
           unit="$ a year", slider=(50_000, 300_000, 10_000), valid=(10_000, 1e7),
           source=OUR_CHOICE, help="What it takes to keep a boat beyond the core fleet."),
    Number("crew", "Crew of a vessel", 3,
           unit="jobs", slider=(1, 6, 0.5), valid=(0, 50), source=OUR_CHOICE,
           help="Jobs at sea on each boat."),
    Number("tonnes_per_shore_job", "Catch for each job ashore", 150,
           unit="t a year", slider=(50, 500, 10), valid=(1, 10_000), source=OUR_CHOICE,
           help="The landings that keep one person in work on shore."),
)
money.add(
    *(
        Number(f"{one.name}_price", f"Price of {one.name}", one.price,
               unit="$ a tonne", slider=stops_through(one.price, 100, 3000, 50), valid=(0, 20_000),
               source="PacFIN landings and their value, 1981-2024",
               help="Fixed for the whole run: the mean of 1981-2024, not adjusted for inflation.")
        for one in SPECIES
    )
)
# fmt: on


@shelter.variable("Canary avoided", "share")
def gear(avoidance: Value, law: Flag) -> Value:
    """Selective gear comes in with the law, and stays."""
    return where(law, avoidance, 0)


@shelter.variable("Sheltered by closures", "share")
def closed(closed_area: Value, widow_rebuilding: Flag, canary_rebuilding: Flag) -> Value:
    """Grounds are closed while either weak stock has a rebuilding plan."""
    return where(widow_rebuilding | canary_rebuilding, closed_area, 0)


@shelter.variable("Yellowtail within reach", "share")
def yellowtail_exposure(gear_cost: Value, gear: Value, closure_cost: Value, closed: Value) -> Value:
    """Keeping clear of the weak stocks means missing some yellowtail too."""
    return (1 - gear_cost * gear) * (1 - closure_cost * closed)


@shelter.variable("Widow within reach", "share")
def widow_exposure(closed: Value) -> Value:
    """The widow that closures do not shelter."""
    return 1 - closed


@shelter.variable("Canary within reach", "share")
def canary_exposure(gear: Value, closed: Value) -> Value:
    """The canary that neither gear nor closures spare."""
    return (1 - gear) * (1 - closed)


@fleet.stock("Fleet", "vessels", inflows=("net_entry",))
def vessels(fleet_of_1980: Value) -> Value:
    """Trawlers in the fishery. It is an illustration, checked against no real series."""
    return fleet_of_1980


@fleet.flow("Boats joining or leaving", "vessels a year")
def net_entry(
    core_fleet: Value, revenue: Value, revenue_needed: Value, vessels: Value, mrt: Value
) -> Value:
    """The fleet moves towards the size that its revenue can keep."""
    return (core_fleet + revenue / revenue_needed - vessels) / mrt


@fleet.memory("Efficiency", "index", follows="efficiency_ceiling", over="learning_time")
def efficiency() -> float:
    """What a boat can catch, against a boat of 1980."""
    return 1


@fleet.variable("Fishing power", "index")
def power(efficiency: Value, vessels: Value, fleet_of_1980: Value) -> Value:
    """What the fleet can catch, against the fleet of 1980."""
    return efficiency * vessels / fleet_of_1980


@fleet.variable("Jobs", "jobs")
def jobs(crew: Value, vessels: Value, landings: Value, tonnes_per_shore_job: Value) -> Value:
    """At sea and ashore. It is an illustration, checked against no real series."""
    return crew * vessels + landings / tonnes_per_shore_job


@each.variable("{Fish} in a full season", "t a year")
def fish_potential(
    fish_catchability: Value, fish_exposure: Value, power: Value, fish_adults: Value
) -> Value:
    """The {fish} that the fleet would catch if no limit stopped it."""
    return fish_catchability * fish_exposure * power * fish_adults


@fishing.variable("Pressure on yellowtail's limit", "index")
def yellowtail_pressure(
    year: Value, limits_year: Value, yellowtail_potential: Value, abc: Value
) -> Value:
    """How many times over a full season would fill the limit, once that is enforced."""
    return where(year >= limits_year, yellowtail_potential / at_least(abc, 0.001), 0)


@each_weak.variable("Pressure on {fish}'s limit", "index")
def fish_pressure(law: Flag, fish_potential: Value, fish_limit: Value) -> Value:
    """How many times over a full season would fill the limit, once that is enforced."""
    return where(law, fish_potential / at_least(fish_limit, 0.001), 0)


@fishing.variable("Pressure on the tightest limit", "index")
def pressure(yellowtail_pressure: Value, widow_pressure: Value, canary_pressure: Value) -> Value:
    """The species are caught together, so the limit that fills first counts for all three."""
    return maximum(maximum(1, yellowtail_pressure), maximum(widow_pressure, canary_pressure))


@fishing.variable("Choke species", "index")
def choke(pressure: Value, yellowtail_pressure: Value, widow_pressure: Value) -> Value:
    """Whose limit a full season would fill first: 0 none, 1 yellowtail, 2 widow, 3 canary."""
    weak = where(widow_pressure >= pressure, 2, 3)
    return where(pressure <= 1, 0, where(yellowtail_pressure >= pressure, 1, weak))


@fishing.variable("Season open", "share")
def season(trip_limit_effectiveness: Value, pressure: Value) -> Value:
    """The share of its power that trip limits let the fleet use."""
    return 1 / (1 + trip_limit_effectiveness * (pressure - 1))


@fishing.variable("Season fished", "share")
def season_fished(effort: Value, season: Value) -> Value:
    """The share of its power that the limits, and any cut in days fished, let the fleet use."""
    return at_most(effort * season, 1)


@each.flow("{Fish} catch", "t a year")
def fish_catch(
    effort: Value, season: Value, fish_potential: Value, fish_turnover: Value, fish_adults: Value
) -> Value:
    """The {fish} caught, which is never more than the adults that nature leaves."""
    return at_most(effort * season * fish_potential, (1 - fish_turnover) * fish_adults)


@fishing.variable("Catch (harvest)", "t a year")
def harvest(yellowtail_catch: Value) -> Value:
    """Yellowtail's catch, under the name that the papers' models give it."""
    return yellowtail_catch


@fishing.variable("Catch of all three", "t a year")
def landings(harvest: Value, widow_catch: Value, canary_catch: Value) -> Value:
    """Yellowtail, widow and canary together."""
    return harvest + widow_catch + canary_catch


@fishing.variable("Limit left uncaught", "t a year")
def uncaught(abc: Value, harvest: Value) -> Value:
    """The part of yellowtail's limit that the fleet does not catch."""
    return maximum(0, abc - harvest)


@fishing.variable("Catch rate (CPUE)", "t a vessel")
def cpue(yellowtail_potential: Value, vessels: Value) -> Value:
    """The yellowtail that a boat would catch in a full season."""
    return yellowtail_potential / vessels


@money.flow("Revenue", "$ a year")
def revenue(
    yellowtail_price: Value,
    harvest: Value,
    widow_price: Value,
    widow_catch: Value,
    canary_price: Value,
    canary_catch: Value,
) -> Value:
    """What the catch of all three species sells for, at fixed prices."""
    return yellowtail_price * harvest + widow_price * widow_catch + canary_price * canary_catch


@money.stock("Total revenue", "$", inflows=("revenue",))
def total_revenue() -> float:
    """All revenue since 1980, at fixed prices and not discounted."""
    return 0


SECTORS = (
    *(one.own(each) for one in SPECIES),
    *(one.own(each_weak) for one in WEAK),
    *(fishing, shelter, fleet, money),
)
