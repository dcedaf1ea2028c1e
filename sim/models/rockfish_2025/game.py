"""The game of the choke species. Its brief, goal and prices are ours.

The player sets canary's limit, as nothing else matters in every round: strictness and closures
act only while a rebuilding plan is in force.
"""

from sim.models.rockfish_2025.species import START_YEAR
from sim.spec.game import Choke, GameDesign, Rule

_FIRST_YEAR = 2000
# So that the fleet stops exactly at a limit, as the player is told.
_LIMITS_KEPT = {"trip_limit_effectiveness": 1}

GAME = GameDesign(
    title="The choke species, 2000",
    brief=(
        "One fleet catches yellowtail, widow and canary rockfish together, and stops at the first "
        "quota that it fills. You set the quota of canary, which is badly overfished; others set "
        "the other two, from their own assessments. Each stock's target is 40% of unfished, and "
        "its limit 25%. The years ahead are not the real ones, and the model is ours: it has not "
        "been peer reviewed."
    ),
    decision="canary_quota",
    opening=200,
    decision_help="The most canary that may be caught in each year. Then all fishing stops.",
    years_before=_FIRST_YEAR - START_YEAR,
    years_a_round=3,
    income_is="the revenue from all three rockfish",
    usual_income=4e6,
    bonus_years=50,
    bonus_from_limit=True,
    assessment_error=0.2,
    highest_assessment=1,
    standard=Rule(1000),
    world={
        # Hindsight brings the stocks to the first round, and then has no part.
        "year_classes_until": _FIRST_YEAR - 1,
        "beliefs_until": START_YEAR - 1,
        "luck_from": _FIRST_YEAR,
        "assessment_error": 0.1,
        # With the fitted gear and closures, no quota could do canary much harm.
        "avoidance": 0.4,
        "closed_area": 0,
    },
    settings=_LIMITS_KEPT,
    otherwise=_LIMITS_KEPT,
    otherwise_is="A strict rebuilding plan",
    choke=Choke(series="choke", decided="canary"),
)
