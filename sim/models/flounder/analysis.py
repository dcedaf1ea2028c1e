"""What the analyses need to know of the flounder."""

from sim.data import flounder as history
from sim.models.flounder.display import COLLAPSED
from sim.spec.evidence import Calibration, Evidence, LaterRecord
from sim.spec.roles import FishStock, ReferencePoints, Roles
from sim.spec.uncertainty import Uncertainty

# The lasting catch over the opening stock, with the best fleet of each reading.
_BEST_RATE = {"as_run": 0.278, "corrected": 0.446}
_CATCH = Evidence("harvest", "Catch", history.CATCH | history.LATER_CATCH)
_STOCKS = tuple(
    Evidence("spawning_stock", f"Spawning stock, {name}", values, relative=True)
    for name, values in (
        ("2025 assessment", history.SPAWNING_STOCK_2025),
        ("2012 assessment", history.SPAWNING_STOCK_2012),
    )
)

_POINTS = ReferencePoints(
    reference="the stock of 1976",
    # With the best fleet, the stock settles within 4% of where it began.
    target=1,
    limit=0.5,
    collapse=COLLAPSED,
    proper_rate=lambda settings: _BEST_RATE[settings["mortality_form"]],
    proper_rate_is="that of the best constant fleet",
)
ROLES = Roles(
    stocks=(
        FishStock("flounder", "Flounder", status="stock_status", points=_POINTS, biomass="biomass"),
    ),
    catch="harvest",
    revenue="revenue",
    gain="social_surplus",
    profit="net_income",
    fleet="fleet",
    season="season",
    dollars="1976 dollars",
)
UNCERTAINTY = Uncertainty(
    luck={"recruitment": "random"},
    assumptions={"natural_mortality": 0.15, "catch_variation": 0.05},
    studied=(
        "natural_mortality", "ricker_alpha", "ricker_beta", "catch_variation", "fuel_price",
        "demand_spending", "discount_rate", "vessels",
    ),
    searched=("vessels", "rule_slope"),
    goal="social_surplus",
)  # fmt: skip
CALIBRATION = Calibration(
    evidence=tuple(
        Evidence(one.series, one.label, {y: one.values[y] for y in range(1976, 2001)}, one.relative)
        for one in (_CATCH, _STOCKS[0])
    ),
    ranges={"vessels": (20, 80), "natural_mortality": (0.1, 0.4), "ricker_alpha": (5, 25)},
    years=(1976, 1990),
)
LATER_RECORD = LaterRecord(
    years=(1976, 2000),
    evidence=(_CATCH, *_STOCKS),
    catch=history.LATER_CATCH,
    cautions=(
        "The forecast holds its fleet constant. The real fleet was not, and the model knows of "
        "no later rule.",
        "The assessments count spawners and the model all fish aged 2 and over, so the stock is "
        "compared as its change since 1976.",
        "The two assessments disagree fourfold around 2000, and neither was current then. The "
        "real catch is both countries', with discards.",
    ),
)
