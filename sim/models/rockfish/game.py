"""The game of the 2007 model. Its brief, goal and prices are ours."""

from sim.models.rockfish.analysis import LATER_RECORD
from sim.spec.game import NO_CEILING, GameDesign, Rule, Signs

GAME = GameDesign(
    title="Pacific rockfish, 1980",
    brief=(
        "Three hundred trawlers are working a slow-growing stock. You set the quota, but they "
        "keep to it only partly: at first they land about twice as much."
    ),
    decision="quota",
    opening=3250,
    is_quota=True,
    usual_income=4.5e6,
    highest_assessment=1,
    format_1=NO_CEILING,
    # In full, and landed twice over, it takes the stock below 5% in three games of five.
    standard=Rule(0.18 * 0.4 * 79_100 / 2),
    standard_is="the 40-10 rule with its quota halved, as at first the fleet lands twice as much",
    settings={"quota_mode": "fixed"},
    otherwise={"imposed_catch": dict(LATER_RECORD.catch)},
    otherwise_is="History: the real catch",
    real_catch=LATER_RECORD.catch,
    signs=Signs(young_fish="good_year", seabed="habitat"),
)
