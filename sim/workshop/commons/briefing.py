"""The draft of a finished commons' briefing: its fleets, held steady in the Schaefer model."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from sim.briefing.draft import Account, Draft, reported
from sim.models import get_model
from sim.scenarios.comparison import MOST
from sim.scenarios.scenario import Scenario
from sim.text.messages import listed, lower, msg, plural, sentences
from sim.workshop.commons import pictures
from sim.workshop.commons.companies import Companies
from sim.workshop.commons.debrief import Debrief, who_gained
from sim.workshop.commons.sea import REGULATIONS, Sea
from sim.workshop.commons.setup import FIRST_BOATS, GROWTH_RATE, Setup

# The model counts in dollars, so its costs are the game's in proportion to this price of fish.
_USUAL = Setup()


def draft(companies: Companies, voted_for: Sequence[str]) -> Draft:
    played, setup, debrief = companies.sea, companies.setup, Debrief(companies)

    def fleets(one: Sea) -> list[float]:
        return [year.sent.sum() * (one.terms.seats / year.terms.seats) for year in one.years]

    sizes = {
        "average": round(float(np.mean(fleets(played)))),
        "largest": round(max(fleets(played))),
        "best": round(fleets(debrief.ways.together)[-1]),
    }
    options = [
        replace(
            _held_at(played, boats),
            title=plural("Steady at {count:,} boat", "Steady at {count:,} boats", boats),
        )
        for boats in sorted(set(sizes.values()))
    ]
    rows = [
        (companies.labels[i], setup.money.about(played.wealth[i]), f"{played.held.boats[i]:.0f}")
        for i in pictures.ranking(played)[:MOST]
    ]
    first = FIRST_BOATS * played.terms.seats
    method = sentences(
        msg("The {count} companies that gained most.", count=len(rows)),
        msg(
            "The room's average fleet was {average:,}, its largest {largest:,}, and the steady "
            "fleet that pays best in the game {best:,}.",
            **sizes,
        ),
        msg("The baseline is {each} boats a company, {all:,} in all.", each=FIRST_BOATS, all=first),
        msg(
            "Unlike the game, the options have good and bad years, and fish at a fixed {price} a "
            "tonne, with costs in proportion.",
            price=_USUAL.money.exactly(_USUAL.fish_price),
        ),
        msg("They merge the two grounds into one, fished by an average boat.")
        if setup.is_full
        else "",
        msg("Companies came or left, so each fleet is scaled to the last year's grounds.")
        if len(set(companies.presence.seats)) > 1
        else "",
    )
    summary = sentences(
        msg(
            "The options are steady fleets under no rule, in the model's own units and dollars, "
            "not the game's."
        ),
        _rules(played, voted_for),
        who_gained(companies),
        msg("The game's stock ended at {end:.0%} of unfished.", end=played.statuses[-1]),
    )
    account = Account(
        summary,
        method,
        ((msg("Company"), msg("Gained"), msg("Boats at the end")), *rows),
    )
    starting = _held_at(played, first)
    return reported(msg("One stock, many companies"), starting, options, account)


def _rules(sea: Sea, voted_for: Sequence[str]) -> str:
    kinds = [year.terms.rule for year in sea.years]
    spells = []
    for kind in dict.fromkeys(one for one in kinds if one != "none"):
        rule, first, count = lower(REGULATIONS[kind]), kinds.index(kind), kinds.count(kind)
        spells.append(
            msg("{rule} from year {year}", rule=rule, year=first + 1)
            if first + count == len(kinds)
            else plural("{rule} for {count} year", "{rule} for {count} years", count, rule=rule)
        )
    chosen = [lower(REGULATIONS[kind]) for kind in voted_for]
    return sentences(
        msg("The game had {rules}.", rules=listed(spells, "and"))
        if spells
        else msg("The game had no rules."),
        msg("The room voted for {rules}.", rules=listed(chosen, "and")) if chosen else "",
    )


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
