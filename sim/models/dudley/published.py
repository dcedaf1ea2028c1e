"""Checks on the reconstruction. None of these figures is Dudley's."""

from sim.models.dudley.model import MODEL
from sim.spec.claims import CheckedFigure, PaperCheck, within_one_percent
from sim.text.messages import msg

_FIRM = {"acceptable_cpue": 20, "mandate": 1, "lobbying": False}
_BALANCED = {
    "initial_biomass": 50_000, "initial_effort": 100, "acceptable_cpue": 50, "habitat_damage": 0,
}  # fmt: skip
_SCENARIOS: tuple[dict[str, float], ...] = (
    {},
    {**_BALANCED, "background_uptake": 0.5},
    {"habitat_damage": 0.0005, "recovery_time": 20},
    {**_FIRM},
    {**_FIRM, "lobbying": True},
    {**_FIRM, "assessment_bias": 1.5},
)


def scenarios() -> list[CheckedFigure]:
    batch = {
        name: [changes.get(name, MODEL.settings[name].default) for changes in _SCENARIOS]
        for name in set().union(*_SCENARIOS)
    }
    names = ["biomass", "effort", "harvest", "capacity", "cpue", "total_catch"]
    stock, fleet, catch, capacity, cpue, total = map(MODEL.run(batch, names).__getitem__, names)
    boom, creep, seabed, firm, lobby, rosy = range(len(_SCENARIOS))
    return within_one_percent(
        (msg("Boom and bust: peak catch"), 11_780, catch[boom].max(), "t"),
        (msg("Boom and bust: peak fleet"), 245, fleet[boom].max(), "units"),
        (msg("Boom and bust: lowest stock"), 20_970, stock[boom].min(), "t"),
        (msg("Boom and bust: total catch"), 485_600, total[boom, -1], "t"),
        (msg("Technology creep: final stock"), 16_890, stock[creep, -1], "t"),
        (msg("Technology creep: final catch rate"), 48.7, cpue[creep, -1], "t"),
        (msg("Damaged seabed: lowest capacity"), 33_260, capacity[seabed].min(), "t"),
        (msg("Damaged seabed: lowest stock"), 5430, stock[seabed].min(), "t"),
        (msg("Damaged seabed: total catch"), 163_600, total[seabed, -1], "t"),
        (msg("Firm management: peak fleet"), 80.8, fleet[firm].max(), "units"),
        (msg("Firm management: lowest stock"), 46_240, stock[firm].min(), "t"),
        (msg("The lobby: peak fleet"), 252, fleet[lobby].max(), "units"),
        (msg("The lobby: lowest stock"), 18_760, stock[lobby].min(), "t"),
        (msg("Rosy assessments: peak fleet"), 249, fleet[rosy].max(), "units"),
        (msg("Rosy assessments: lowest stock"), 16_960, stock[rosy].min(), "t"),
    )


PAPER_CHECKS = {
    "dudley": (
        PaperCheck(
            "The teaching scenarios",
            "Dudley's own figures cannot be checked, because his equations were not available. "
            "Ours are set beside a separate implementation of the same reconstruction, which "
            "shows that it is built as described, and no more. A match is within 1%.",
            scenarios,
            against="reference",
        ),
    )
}
