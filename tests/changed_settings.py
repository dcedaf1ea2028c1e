"""Settings that between them reach every switch, choice, curve and guard of every model."""

_ROCKFISH = {
    "policy_start": 1992, "mrt": 2, "bmsy": 0.47, "abc_interval": 2, "quota": 5000,
    "effort": 1.2, "trip_limit_effectiveness": 0.9, "el_nino_curve": "1980:0.8; 2010:1",
}  # fmt: skip
_OURS = {
    "recruitment_noise": 0.4, "assessment_error": 0.2, "assessment_bias": 1.2, "assessment_lag": 2,
    "change_cap": 0.15, "seed": 5,
}  # fmt: skip
_GEAR = {"gear_gain": 0.5, "gear_end": 30, "quota": 6000, "growth_rate": 0.25}

CHANGED = {
    "rockfish-2003": [
        {**_ROCKFISH, "ocean_form": "listing"},
        {"quota": 11_000, "quota_mode": "fixed", "time_step": 0.1, "end_year": 2005},
        {"effort": 5, "trip_limit_effectiveness": 0, "fleet_reduction": False},
        {"fishing": False},
        {**_OURS, "harvest_rule": "ramp", "from_assessment": True, "imposed_catch": "1990:50"},
    ],
    "rockfish-2007": [
        _ROCKFISH,
        {"effort": 1.5, "habitat_damage": 0.2},
        {"mrt": 0.5, "break_even_revenue": 1e6},
        {**_OURS, "harvest_rule": "constant_catch", "policy_start": 1990, "from_assessment": True},
    ],
    "rockfish-2025": [
        {
            "policy_start": 1992, "mrt": 2, "bmsy": 0.47, "abc_interval": 2, "quota": 5000,
            "effort": 1.2, "trip_limit_effectiveness": 0.9, "rebuilding_strictness": 0.7,
            "avoidance": 0.5, "closed_area": 0.6, "widow_beliefs": "1980:0.5; 2020:1.5",
        },
        {"quota": 9000, "quota_mode": "fixed", "canary_quota": 100, "widow_quota": 3000},
        {"effort": 5, "trip_limit_effectiveness": 0, "canary_catchability": 0.6},
        {
            "recruitment_noise": 0.4, "assessment_error": 0.2, "assessment_bias": 1.2, "seed": 5,
            "year_classes_until": 2005, "beliefs_until": 2010, "canary_outlook": 0.7,
            "end_year": 2050,
        },
    ],
    "schaefer": [
        _GEAR,
        {"effort": 9000, "gear_gain": 1, "gear_end": 5},
        {**_OURS, "harvest_rule": "steps", "effort": 200, "imposed_catch": "3:10; 4:9000"},
    ],
    "schaefer-open": [
        {**_GEAR, "entry_curve": "0:-5; 1:1; 3:12"},
        {"initial_biomass": 1000, "initial_effort": 50},
    ],
    "schaefer-managed": [
        _GEAR,
        {"perception_time": 0.1, "implementation_time": 0.1},
        {**_OURS, "harvest_rule": "constant_rate", "policy_start": 20},
    ],
    "dudley": [
        {
            "noise_sd": 0.6,
            "seed": 11,
            "mandate": 0.8,
            "political_will": True,
            "seasonal": True,
            "recruit_delay": 2.3,
            "managers_see_habitat": True,
            "constant_recruits": True,
            "quota": 9000,
            "lobby_curve": "0:1; 1:0",
            "end_year": 40,
        },
        {
            "recruit_delay": 0,
            "alt_growth": True,
            "habitat_damage": 0.01,
            "utilisation": False,
            "income_effect": False,
            "gear_response": False,
            "saturating_recruits": False,
            "habitat_effect": False,
            "use_fixed_share": True,
            "fixed_share": 0.4,
            "fixed_fleet": True,
            "initial_effort": 400,
            "end_year": 20,
        },
        {"initial_effort": 0, "saturating_growth": False, "lobbying": False, "end_year": 5},
    ],
}  # fmt: skip

CASES = [(model, settings) for model, changes in CHANGED.items() for settings in ({}, *changes)]
CASE_IDS = [f"{model}-{'-'.join(list(settings)[:1]) or 'defaults'}" for model, settings in CASES]

# The flounder, with every kind of table in use.
BUSY = {
    "vessels": 12, "class_2_vessels": 3, "class_4_vessels": 1, "own_classes": "5:2:45:300000",
    "vessels_by_year": "1980:5; 1984:20; 1982:0:2", "quota_by_year": "1978:5000; 1985:none",
    "mesh_age": 3, "season_by_month": "4:-1; 7:0.5", "premium_by_age": "3:-0.2; 6:0.3",
    "mortality_by_age": "2:0.4", "demand_by_month": "12:2000", "recruitment": "random",
}  # fmt: skip
