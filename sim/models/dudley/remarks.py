"""Which controls do nothing under the current switches."""

from sim.engine.result import Result
from sim.spec.display import Remark, idle
from sim.text.messages import msg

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


def _idle_if(state: dict[str, float], sentence: str, *settings: str) -> Remark:
    return idle(
        lambda run: all(run.settings[name] == value for name, value in state.items()),
        sentence,
        *settings,
    )


def _habitat_is_whole(run: Result) -> bool:
    return bool(run.settings["habitat_damage"] == 0 and (run["habitat_factor"] == 1).all())


def _never_spurred(run: Result) -> str | None:
    if run["gear_cpue_ratio"].min() < 1 or run["gear_uptake"].any():
        return None
    return msg("In this run the catch rate never disappoints, so it spurs no new gear.")


# fmt: off
REMARKS = (
    _idle_if({"fixed_fleet": True}, msg("Does nothing while the fleet is frozen."),
             *_ENTRY_AND_EXIT, *_MANAGEMENT),
    _idle_if({"fixed_fleet": True, "utilisation": False, "gear_response": False},
             msg("Does nothing while nobody reacts to the catch rate."),
             "acceptable_cpue", "income_effect", *_INCOME),
    _idle_if({"mandate": 0}, msg("Does nothing while the managers' mandate is 0."), *_MANAGEMENT),
    _idle_if({"lobbying": False}, msg("Does nothing while lobbying is off."), "lobby_curve"),
    _idle_if({"political_will": False}, msg("Does nothing while catches do not sway politics."),
             *_POLITICS),
    _idle_if({"use_fixed_share": True, "fixed_share": 0},
             msg("Does nothing while the young's share is fixed at 0."), *_YOUNG),
    _idle_if({"use_fixed_share": True, "fixed_share": 1},
             msg("Does nothing while the young's share is fixed at 1."),
             "saturating_growth", "alt_growth", "alt_growth_strength", *_GROWTH_CEILING),
    _idle_if({"use_fixed_share": True}, msg("Does nothing while the young's share is fixed."),
             "recruit_share_curve"),
    _idle_if({"use_fixed_share": False}, msg("Does nothing while the young's share is not fixed."),
             "fixed_share"),
    _idle_if({"noise_sd": 0}, msg("Does nothing while there are no good and bad years."),
             "noise_time", "seed"),
    _idle_if({"seasonal": False}, msg("Does nothing while there is no spawning season."),
             "spawn_months"),
    _idle_if({"constant_recruits": False},
             msg("Does nothing while the young keep rising with the stock."), "recruit_cutoff"),
    _idle_if({"saturating_recruits": False}, msg("Does nothing while young fish have no ceiling."),
             *_YOUNG_CEILING),
    _idle_if({"alt_growth": True}, msg("Does nothing while the other form of growth is on."),
             "saturating_growth", *_GROWTH_CEILING),
    _idle_if({"alt_growth": False}, msg("Does nothing while the other form of growth is off."),
             "alt_growth_strength"),
    _idle_if({"saturating_growth": False}, msg("Does nothing while growth has no ceiling."),
             *_GROWTH_CEILING),
    _idle_if({"habitat_damage": 0}, msg("Does nothing while there is no habitat damage."),
             "recovery_time", "recovery_curve", "managers_see_habitat"),
    _idle_if({"habitat_effect": False}, msg("Does nothing while damage does not slow growth."),
             "habitat_curve"),
    _idle_if({"gear_potential": 0}, msg("Does nothing while no improvement is within reach."),
             "gear_response", "background_uptake", "gear_time", *_GEAR_RESPONSE),
    _idle_if({"gear_response": False, "background_uptake": 0},
             msg("Does nothing while nobody takes up new gear."),
             "gear_potential", "gear_time"),
    _idle_if({"background_uptake": 1}, msg("Does nothing while all new gear is taken up anyway."),
             "gear_response", *_GEAR_RESPONSE),
    _idle_if({"gear_response": False},
             msg("Does nothing while poor catches do not spur better gear."), *_GEAR_RESPONSE),
    _idle_if({"utilisation": False}, msg("Does nothing while boats never tie up."),
             "utilisation_time", "utilisation_curve"),
    _idle_if({"income_effect": False}, msg("Does nothing while hard times do not lower the bar."),
             *_INCOME),
    idle(_habitat_is_whole, msg("Does nothing while there is no habitat damage."),
         "habitat_effect"),
    Remark(("gear_response", "gear_potential", "gear_time", *_GEAR_RESPONSE), _never_spurred),
)
# fmt: on
