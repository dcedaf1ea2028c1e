"""Which controls do nothing under the current switches."""

from sim.engine.result import Result
from sim.spec.display import Remark, idle_when

_POLITICS = ("recent_catch_time", "historical_catch_time", "will_curve")
_MANAGEMENT = (
    "lobbying", "lobby_curve", "political_will", *_POLITICS, "assessment_bias",
    "managers_see_habitat", "perception_time", "implementation_time", "status_curve",
    "advice_curve",
)  # fmt: skip
_ENTRY_AND_EXIT = (
    "mandate", "vessel_life", "max_entry", "cpue_time", "replace_time", "entry_curve",
    "replace_curve", "retire_curve",
)  # fmt: skip
_GROWTH_CEILING = ("growth_ceiling", "growth_half_point")
_YOUNG_CEILING = ("recruit_ceiling", "recruit_half_point")
_YOUNG = (
    "noise_sd", "noise_time", "seed", "recruit_delay", "seasonal", "spawn_months",
    "constant_recruits", "recruit_cutoff", "saturating_recruits", *_YOUNG_CEILING,
)  # fmt: skip
_GEAR_RESPONSE = ("gear_cpue_time", "gear_curve")
_INCOME = ("income_time", "income_curve")


def _idle(state: dict[str, float], reason: str, *settings: str) -> Remark:
    return idle_when(
        lambda run: all(run.settings[name] == value for name, value in state.items()),
        reason,
        *settings,
    )


def _habitat_is_whole(run: Result) -> bool:
    return bool(run.settings["habitat_damage"] == 0 and (run["habitat_factor"] == 1).all())


def _never_spurred(run: Result) -> str | None:
    if run["gear_cpue_ratio"].min() < 1 or run["gear_uptake"].any():
        return None
    return "In this run the catch rate never disappoints, so it spurs no new gear."


# fmt: off
REMARKS = (
    _idle({"fixed_fleet": True}, "the fleet is frozen", *_ENTRY_AND_EXIT, *_MANAGEMENT),
    _idle({"fixed_fleet": True, "utilisation": False, "gear_response": False},
          "nobody reacts to the catch rate", "acceptable_cpue", "income_effect", *_INCOME),
    _idle({"mandate": 0}, "the managers' mandate is 0", *_MANAGEMENT),
    _idle({"lobbying": False}, "lobbying is off", "lobby_curve"),
    _idle({"political_will": False}, "catches do not sway politics", *_POLITICS),
    _idle({"use_fixed_share": True, "fixed_share": 0}, "the young's share is fixed at 0", *_YOUNG),
    _idle({"use_fixed_share": True, "fixed_share": 1}, "the young's share is fixed at 1",
          "saturating_growth", "alt_growth", "alt_growth_strength", *_GROWTH_CEILING),
    _idle({"use_fixed_share": True}, "the young's share is fixed", "recruit_share_curve"),
    _idle({"use_fixed_share": False}, "the young's share is not fixed", "fixed_share"),
    _idle({"noise_sd": 0}, "there are no good and bad years", "noise_time", "seed"),
    _idle({"seasonal": False}, "there is no spawning season", "spawn_months"),
    _idle({"constant_recruits": False}, "the young keep rising with the stock", "recruit_cutoff"),
    _idle({"saturating_recruits": False}, "young fish have no ceiling", *_YOUNG_CEILING),
    _idle({"alt_growth": True}, "the other form of growth is on",
          "saturating_growth", *_GROWTH_CEILING),
    _idle({"alt_growth": False}, "the other form of growth is off", "alt_growth_strength"),
    _idle({"saturating_growth": False}, "growth has no ceiling", *_GROWTH_CEILING),
    _idle({"habitat_damage": 0}, "there is no habitat damage",
          "recovery_time", "recovery_curve", "managers_see_habitat"),
    _idle({"habitat_effect": False}, "damage does not slow growth", "habitat_curve"),
    _idle({"gear_potential": 0}, "no improvement is within reach",
          "gear_response", "background_uptake", "gear_time", *_GEAR_RESPONSE),
    _idle({"gear_response": False, "background_uptake": 0}, "nobody takes up new gear",
          "gear_potential", "gear_time"),
    _idle({"background_uptake": 1}, "all new gear is taken up anyway",
          "gear_response", *_GEAR_RESPONSE),
    _idle({"gear_response": False}, "poor catches do not spur better gear", *_GEAR_RESPONSE),
    _idle({"utilisation": False}, "boats never tie up", "utilisation_time", "utilisation_curve"),
    _idle({"income_effect": False}, "hard times do not lower the bar", *_INCOME),
    idle_when(_habitat_is_whole, "there is no habitat damage", "habitat_effect"),
    Remark(("gear_response", "gear_potential", "gear_time", *_GEAR_RESPONSE), _never_spurred),
)
# fmt: on
