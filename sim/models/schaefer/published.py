"""The Schaefer paper's experiments. It prints curves, not numbers, so these are references."""

from sim.models.schaefer import fixed_effort, managed, open_access
from sim.spec.claims import CheckedFigure, PaperCheck, within_one_percent
from sim.text.messages import msg

BALANCED = {"initial_biomass": 50_000, "initial_effort": 100}


def settled() -> list[CheckedFigure]:
    efforts = [50, 100, 150]
    run = fixed_effort.MODEL.run({"effort": efforts, "end_year": 200}, ["biomass", "harvest"])
    rows = []
    for place, effort in enumerate(efforts):
        biomass = 100_000 * (1 - 0.001 * effort / 0.2)
        rows += within_one_percent(
            (
                msg("Stock at effort {effort}", effort=effort),
                biomass,
                run["biomass"][place, -1],
                "kg",
            ),
            (
                msg("Catch at effort {effort}", effort=effort),
                0.001 * effort * biomass,
                run["harvest"][place, -1],
                "kg",
            ),
        )
    return rows


def open_fishery() -> list[CheckedFigure]:
    new, geared = open_access.MODEL.run({}), open_access.MODEL.run({**BALANCED, "gear_gain": 0.5})
    return within_one_percent(
        (msg("New fishery: peak fleet"), 128.4, new["effort"].max(), "units"),
        (msg("New fishery: time to that peak"), 10.75, new.years[new["effort"].argmax()], "years"),
        (msg("New fishery: peak catch"), 8494, new["harvest"].max(), "kg"),
        (msg("New fishery: final stock"), 50_226, new["biomass"][0, -1], "kg"),
        (msg("New fishery: final fleet"), 99.6, new["effort"][0, -1], "units"),
        (msg("Better gear: peak fleet"), 119.5, geared["effort"].max(), "units"),
        (msg("Better gear: final stock"), 31_676, geared["biomass"][0, -1], "kg"),
        (msg("Better gear: final catch"), 4273, geared["harvest"][0, -1], "kg"),
        (msg("Better gear: final fleet"), 89.9, geared["effort"][0, -1], "units"),
    )


def managed_fishery() -> list[CheckedFigure]:
    new = managed.MODEL.run({"end_year": 100})
    gear = {**BALANCED, "gear_gain": 0.5, "end_year": 100}
    geared = managed.MODEL.run({**gear, "end_year": 400}, ["biomass", "effort"])
    times = {"perception_time": [2, 0.5, 0.1], "implementation_time": [1, 0.5, 0.1]}
    quick = managed.MODEL.run({**gear, **times, "time_step": 1 / 32}, ["biomass", "effort"])
    stock, fleet = quick["biomass"].min(axis=1), quick["effort"].min(axis=1)
    return within_one_percent(
        (msg("New fishery: peak fleet"), 106.9, new["effort"].max(), "units"),
        (msg("Better gear: lowest stock"), 35_413, geared["biomass"].min(), "kg"),
        (msg("Better gear: fleet in the long run"), 66.7, geared["effort"][0, -1], "units"),
        (msg("Better gear: lowest fleet"), 62.7, fleet[0], "units"),
        (msg("Both times 0.5: lowest stock"), 38_179, stock[1], "kg"),
        (msg("Both times 0.5: lowest fleet"), 60.3, fleet[1], "units"),
        (msg("Both times 0.1: lowest stock"), 43_115, stock[2], "kg"),
        (msg("Both times 0.1: lowest fleet"), 53.4, fleet[2], "units"),
    )


_NO_NUMBERS = (
    "The paper prints curves, not numbers, so ours are set beside a separate implementation of "
    "its equations. A match is within 1%."
)
PAPER_CHECKS = {
    "schaefer": (
        PaperCheck(
            "Fixed effort (figures 2 and 3)",
            "The stock must settle at k(1 - qE/r), and the yearly catch peak at half the unfished "
            "stock. A match is within 1% after 200 years.",
            settled,
            against="exact",
        ),
    ),
    "schaefer-open": (
        PaperCheck("Open access (figures 6 and 7)", _NO_NUMBERS, open_fishery, "reference"),
    ),
    "schaefer-managed": (
        PaperCheck("Management (figures 9 to 11)", _NO_NUMBERS, managed_fishery, "reference"),
    ),
}
