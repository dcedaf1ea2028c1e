"""The flounder's game. Its brief, goal and prices are ours."""

from sim.models.flounder.analysis import LATER_RECORD
from sim.spec.game import GameDesign, Rule, Signs

GAME = GameDesign(
    title="Georges Bank flounder, 1976",
    brief=(
        "Last year's effort was that of 58 vessels, and the stock is falling. You decide how "
        "many may fish. Boats fill their holds until the stock is nearly gone."
    ),
    decision="vessels",
    opening=40,
    decision_help="How many may fish. New ones have to be paid for.",
    income="social_surplus",
    income_is="the gain of fishermen and buyers",
    usual_income=14e6,
    start_is_known=True,
    format_1={"start_is_known": False},
    # Held through bad years too, 27 vessels collapse the stock in one game of four.
    standard=Rule(27, knee=0.8, following=0),
    standard_is="the report's advice of 27 vessels, with our own cut when the stock is low",
    # History cannot be replayed: the model cannot land the real catch, and has no real fleet.
    otherwise={"vessels": 58},
    otherwise_is="No change: 58 vessels",
    real_catch=LATER_RECORD.catch,
    imposes_real_catch=False,
    signs=Signs(young_fish="recruits", ordinary_young="as before", older_fish="older_share"),
)
