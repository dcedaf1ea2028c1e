"""The equations of an assessed fishery: its past as fitted, then the assessment's own model."""

import copy

from sim.engine.declare import Sector
from sim.engine.ir.ops import (
    Flag,
    Lookup,
    Value,
    at_least,
    at_most,
    divide,
    exp,
    log,
    minimum,
    where,
)
from sim.engine.settings.kinds import OURS, Number
from sim.engine.settings.yearly import imposed_catch as imposed_catch_setting
from sim.models.additions import luck as usual_luck
from sim.models.schaefer import fixed_effort, rule, shared

_FIT = "Your assessment"
_CURVE = "Pella and Tomlinson (1969), as in your assessment"


def _without(sector: Sector, *names: str) -> Sector:
    other = copy.copy(sector)
    other.settings = [one for one in sector.settings if one.name not in names]
    other.chances = [one for one in sector.chances if one.name not in names]
    other.variables = [one for one in sector.variables if one.name not in names]
    return other


fish = Sector("Fish", _CURVE)
past = Sector("The past", _FIT, aside=True)
fleet = _without(shared.fleet, "harvest")
luck = _without(
    usual_luck.luck, "recruitment_noise", "noise_correlation", "recruitment_draw",
    "earlier_conditions", "conditions", "conditions_change", "good_year",
)  # fmt: skip
_imposed_catch = imposed_catch_setting(0, rule.LATEST_YEAR, "kg a year")
imposing = Sector(_imposed_catch.group, OURS, aside=True)
imposing.add(_imposed_catch)

fish.add(*shared.fish.settings[:2])
# fmt: off
fish.constant("shape", "Shape (m)", 2, "index",
              "Where the lasting catch is largest: at half the unfished stock for 2, lower for "
              "less, and higher for more.", _FIT)
fish.constant("weak_level", "Level of weak growth", 0, "share",
              "Half of BMSY in a catch-only fit. Otherwise it is 0, and growth never weakens.",
              _FIT)
fish.constant("lowest_share", "Least stock left", 0.001, "share",
              "Fishing never leaves less than this share of the unfished stock.", _FIT)
luck.add(
    Number("process_noise", "Good and bad years", 0,
           unit="s.d. of log", slider=(0, 0.5, 0.01), valid=(0, 3), percent=True, source=_FIT,
           help="How far the stock strays by chance in each year to come; 0.1 is about 10%."),
)
luck.chance("process_draw", "The year's luck", "A standard normal draw for each year.",
            yearly_normal=True)
# These vary by future and by year, as chance does. assessed_model.py fills them from the draws.
past.chance("assessed_stock", "Stock as assessed",
            "What the fit found at the start of each year. It is 0 after that.")
past.chance("assessed_next", "Next year's stock as assessed",
            "What the fit found a year later. It is 0 once the data end.")
past.chance("assessed_catch", "Catch as assessed",
            "The fit's estimate of the true catch. It is 0 once the data end.")
past.chance("assessed_luck", "Luck as assessed",
            "The log of how far the stock strayed from its growth and catch in each past year.")
# fmt: on


@past.variable("The past holds", "yes or no")
def as_assessed(assessed_next: Value, year: Value, policy_start: Value) -> Flag:
    """Whether this year is in the data, and before your policy starts."""
    return (assessed_next > 0) & (year < policy_start)


@imposing.variable("Catch imposed now", "kg a year")
def imposed(as_assessed: Flag, assessed_catch: Value, imposed_catch: Lookup, year: Value) -> Value:
    """The past's own catch, or else this year's imposed catch, or -1 if there is none."""
    return where(as_assessed, assessed_catch, imposed_catch(year))


@fish.stock("Fish stock", "kg", inflows=("growth", "chance_change"), outflows=("harvest",))
def biomass(assessed_stock: Value) -> Value:
    """The weight of all the fish."""
    return assessed_stock


@fish.variable("Stock status", "share")
def stock_status(biomass: Value, carrying_capacity: Value) -> Value:
    """The stock as a share of its unfished size."""
    return biomass / carrying_capacity


@fish.variable("Room to grow", "index")
def room(stock_status: Value, shape: Value) -> Value:
    """It falls as the sea fills, to nothing at the unfished size."""
    share = at_most(at_least(stock_status, 1e-9), 100)
    return divide(1 - share ** (shape - 1), shape - 1, -log(share))


@fish.variable("Strength of recruitment", "index")
def recruitment(stock_status: Value, weak_level: Value) -> Value:
    """In a catch-only fit it falls with the stock below half of BMSY. Otherwise it is 1."""
    return minimum(1, divide(stock_status, weak_level, 1))


@fish.flow("Growth", "kg a year")
def growth(
    growth_rate: Value, biomass: Value, room: Value, recruitment: Value, time_step: Value
) -> Value:
    """New fish and growth, less natural deaths: what could be caught with no change in stock."""
    return at_least(growth_rate * biomass * room * recruitment, -biomass / time_step)


@fleet.flow("Catch (harvest)", "kg a year", OURS)
def harvest(
    cpue: Value,
    effort: Value,
    quota: Value,
    allowed: Value,
    imposed: Value,
    as_assessed: Flag,
    biomass: Value,
    growth: Value,
    lowest_share: Value,
    carrying_capacity: Value,
    time_step: Value,
) -> Value:
    """What the whole fleet lands."""
    chosen = minimum(minimum(cpue * effort, quota), allowed)
    spare = at_least((biomass - lowest_share * carrying_capacity) / time_step + growth, 0)
    return at_most(where(imposed >= 0, imposed, chosen), where(as_assessed, imposed, spare))


@luck.variable("Good or bad year", "index", _FIT)
def good_year(
    assessed_next: Value, assessed_luck: Value, process_noise: Value, process_draw: Value
) -> Value:
    """What luck multiplies the stock by: as the fit found in the past, and afresh after it."""
    return exp(where(assessed_next > 0, assessed_luck, process_noise * process_draw))


@past.variable("Next year's stock", "kg")
def next_stock(
    as_assessed: Flag,
    assessed_next: Value,
    biomass: Value,
    growth: Value,
    harvest: Value,
    good_year: Value,
    lowest_share: Value,
    carrying_capacity: Value,
    time_step: Value,
) -> Value:
    """As assessed while the past holds. Then it is what growth and the catch leave, with luck."""
    left = at_least(biomass + (growth - harvest) * time_step, lowest_share * carrying_capacity)
    return where(as_assessed, assessed_next, left * good_year)


@fish.flow("Change by chance", "kg a year", _FIT)
def chance_change(
    next_stock: Value, biomass: Value, growth: Value, harvest: Value, time_step: Value
) -> Value:
    """The gain or loss that growth and the catch do not explain."""
    return (next_stock - biomass) / time_step - growth + harvest


SECTORS = (fish, fixed_effort.fleet, fleet, *rule.SECTORS[:2], luck, imposing, past)
