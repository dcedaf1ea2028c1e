"""What a run of the flounder records for each year."""

from sim.engine.series import Series
from sim.engine.settings.kinds import OURS
from sim.models.flounder.provenance import INFERRED, REPORTED

_DOLLARS = "1976 $ a year"
_SO_FAR = "to the end of this year, from and discounted to 1976, or 2025 after the record."
# fmt: off
_REPORTED = (
    ("biomass", "Stock", "t", "The weight of all fish aged 2 to 11 on 1 January."),
    ("harvest", "Catch", "t a year", "The weight landed in the year."),
    ("recruits", "Recruits", "million", "Two-year-olds that joined on 1 January."),
    ("numbers", "Fish", "million", "All fish on 1 January."),
    ("fish_caught", "Fish caught", "million a year", "The number landed in the year."),
    ("closing_biomass", "Closing stock", "t", "The stock on 31 December, before it ages."),
    ("closing_numbers", "Closing fish", "million", "All fish on 31 December."),
    ("next_biomass", "Next year's stock", "t", "The stock on the following 1 January."),
    ("fleet", "Fleet", "vessels", "Active vessels of all classes."),
    ("open_months", "Months open", "months", "Months in which the fleet could fish."),
    ("days_fished", "Days fished", "class 1 days a year", "Effort in the open months."),
    ("price", "Mean price", "1976 $ a tonne", "Revenue over catch; with no catch, the ceiling."),
    ("revenue", "Revenue", _DOLLARS, "What the catch sold for."),
    ("outlays", "Operating outlays", _DOLLARS, "Fuel, ice, crew and the other running costs."),
    ("investment", "Vessels bought", _DOLLARS, "The full cost of vessels first needed this year."),
    ("fisherman_surplus", "Fishermen's gain", _DOLLARS, "Revenue less outlays and vessels bought."),
    ("consumer_surplus", "Buyers' gain", _DOLLARS, "The gain from a price below its ceiling."),
    ("social_surplus", "Total gain", _DOLLARS, "The gains of fishermen and buyers together."),
    ("fisherman_present_value", "Fishermen's gain so far", "1976 $", f"Their gain {_SO_FAR}"),
    ("consumer_present_value", "Buyers' gain so far", "1976 $", f"Their gain {_SO_FAR}"),
    ("social_present_value", "Total gain so far", "1976 $", f"Both gains {_SO_FAR}"),
)
_INFERRED = (
    ("spawning_stock", "Spawning stock", "t", "The mean of the opening and closing stock."),
)
_OURS = (
    ("older_share", "Older fish", "share", "The share of the stock's weight aged 5 and over."),
    ("stock_status", "Stock against 1976", "share", "Next year's stock as a share of 1976's."),
    ("capital_charge", "Capital charge", _DOLLARS, "Build costs spread over vessels' lives."),
    ("season", "Season open", "share", "We take it as the months open, out of twelve."),
    ("net_income", "Net income of the fleet", _DOLLARS, "Revenue less outlays and capital charge."),
)
# fmt: on

SERIES = tuple(
    Series(name=name, label=label, unit=unit, meaning=meaning, source=source)
    for source, rows in ((REPORTED, _REPORTED), (INFERRED, _INFERRED), (OURS, _OURS))
    for name, label, unit, meaning in rows
)
