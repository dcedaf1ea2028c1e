"""The draft of a finished commons' briefing: its fleets, held steady in the Schaefer model."""

from dataclasses import replace

import numpy as np

from sim.briefing.draft import Account, Draft, reported
from sim.models import get_model
from sim.scenarios.comparison import MOST
from sim.scenarios.scenario import Scenario
from sim.text.messages import msg, sentences
from sim.workshop.commons import pictures
from sim.workshop.commons.companies import Companies
from sim.workshop.commons.debrief import Debrief
from sim.workshop.commons.sea import Sea
from sim.workshop.commons.setup import FIRST_BOATS, GROWTH_RATE, Setup

# The model counts in dollars, so its costs are the game's in proportion to this price of fish.
_USUAL = Setup()


def draft(companies: Companies) -> Draft:
    played, setup, debrief = companies.sea, companies.setup, Debrief(companies)

    def fleets(one: Sea) -> list[float]:
        return [year.sent.sum() * (one.terms.seats / year.terms.seats) for year in one.years]

    chosen = {
        msg("The room's average fleet"): float(np.mean(fleets(played))),
        msg("The room's largest fleet"): max(fleets(played)),
        msg("The fleet with cooperation"): fleets(debrief.ways.together)[-1],
    }
    options = [
        replace(_held_at(played, round(boats)), title=name) for name, boats in chosen.items()
    ]
    rows = [
        (companies.labels[i], setup.money.about(played.wealth[i]), f"{played.held.boats[i]:.0f}")
        for i in pictures.ranking(played)[:MOST]
    ]
    in_dollars = msg(
        "Their money is not the game's: it is in dollars, with fish at {price} a tonne and costs "
        "in proportion.",
        price=_USUAL.money.exactly(_USUAL.fish_price),
    )
    method = sentences(
        msg("The {count} companies that gained most.", count=len(rows)),
        msg("Unlike the game, the options have good and bad years and a fixed price."),
        in_dollars if setup.money != _USUAL.money else "",
        msg("They merge the two grounds into one, fished by an average boat.")
        if setup.is_full
        else "",
        msg("The baseline is the fleet that the game opened with."),
        msg("Companies came or left, so each fleet is scaled to the last year's grounds.")
        if len(set(companies.presence.seats)) > 1
        else "",
    )
    account = Account(
        sentences(debrief.outcome(), msg("Each option here holds one fleet steady.")),
        method,
        ((msg("Company"), msg("Gained"), msg("Boats at the end")), *rows),
    )
    starting = _held_at(played, FIRST_BOATS * played.terms.seats)
    return reported(msg("One stock, many companies"), starting, options, account)


def _held_at(sea: Sea, boats: int) -> Scenario:
    """The model counts in kilograms. The average boat is that of a fleet that fishes evenly."""
    setup = sea.setup
    weights = [ground.capacity / ground.full_catch for ground in setup.grounds]
    catch, cost = np.average([(one.full_catch, one.cost) for one in setup.grounds], 0, weights)
    world = {
        "growth_rate": GROWTH_RATE, "carrying_capacity": 1000 * sea.capacity,
        "initial_biomass": 1000 * sea.capacity, "catchability": float(catch) / sea.capacity,
        "price": _USUAL.fish_price / 1000,
        "effort_cost": round(cost * _USUAL.fish_price / setup.fish_price),
        "effort": FIRST_BOATS * sea.terms.seats, "end_year": 3 * _USUAL.years,
    }  # fmt: skip
    baseline = Scenario(get_model("schaefer")).changed(world)
    return replace(baseline, base=baseline.settings).changed({"effort": boats})
