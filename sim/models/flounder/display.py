"""The flounder's charts and outcomes."""

from sim.data import flounder as history
from sim.engine.ir.ops import Value
from sim.engine.outcomes import Outcome, accumulated, final
from sim.spec.display import Chart, Observed, Readings

# A stock below this share of 1976's counts as collapsed. The threshold is ours.
COLLAPSED = 0.25


def _reported(values: dict[int, float]) -> Observed:
    return Observed("History", history.REPORT, values, "published", "History, 1977 report")


def _assessed(label: str, values: dict[int, float]) -> Observed:
    return Observed(label, history.ASSESSMENT_2025, values, "later", "2025 assessment (WHAM)")


def _mean(series: Value, _time_step: float) -> Value:
    mean: Value = series.mean(axis=1)
    return mean


_SUPERSEDED = Observed(
    "Spawning stock, 2012 assessment",
    history.ASSESSMENT_2012,
    history.SPAWNING_STOCK_2012,
    "superseded",
    "2012 assessment (VPA)",
)
_A_YEAR_ON = {year + 1: count for year, count in history.AGE_1_RECRUITS_2025.items()}

CHARTS = (
    Chart(
        "biomass",
        "Stock (biomass)",
        "tonnes",
        "All fish aged 2 and over on 1 January. The later assessments count only spawners, so "
        "they lie lower. Around 2000 they disagree with each other fourfold. A run that follows "
        "the record takes the 2025 assessment's figure as its stock.",
        history=(
            _reported(history.BIOMASS),
            _assessed("Spawning stock, 2025 assessment", history.SPAWNING_STOCK_2025),
            _SUPERSEDED,
        ),
        caption="The two later assessments count spawners only",
    ),
    Chart(
        "harvest",
        "Catch",
        "tonnes a year",
        "What the fleet lands. Boats fill their holds until the stock is nearly gone, so a steady "
        "catch says little. The later figures are both countries', with discards.",
        history=(_reported(history.CATCH), _assessed("Later catch", history.LATER_CATCH)),
    ),
    Chart(
        "recruits",
        "Young fish (recruits)",
        "million a year",
        "Two-year-olds joining the stock. The 2025 assessment counts them at age 1, so its "
        "figures are drawn a year later, and include fish that died in between.",
        history=(_reported(history.RECRUITS), _assessed("Counted at age 1", _A_YEAR_ON)),
        caption="Diamonds were counted a year earlier, at age 1",
    ),
    Chart(
        "older_share",
        "Older fish: the early warning",
        "% of the stock's weight",
        "Fish aged 5 and over. Too many boats wipe them out while the catch still looks fine. "
        "The Ages tab shows every age.",
        scale=0.01,
        caption="Aged 5 and over",
    ),
    Chart(
        "price",
        "Price",
        "1976 $ a tonne",
        "The year's revenue over its catch. Each month's landings set that month's price.",
    ),
    Chart(
        "social_surplus",
        "Who gains (social surplus)",
        "million 1976 $ a year",
        "Fishermen's gain (fisherman surplus) and buyers' gain (consumer surplus) together, not "
        "discounted. The dips are years in which vessels are bought.",
        scale=1e6,
        companions=(("fisherman_surplus", "Fishermen"), ("consumer_surplus", "Buyers")),
    ),
    Chart(
        "days_fished",
        "Effort",
        "days fished a year",
        "Days in the open months, with larger vessels counted by what they can catch.",
        history=(_reported(history.DAYS_FISHED),),
    ),
    Chart("fleet", "Fleet", "vessels", "Active vessels of all classes."),
    Chart("open_months", "Season", "months open", "A quota closes the fishery once it is reached."),
    Chart(
        "revenue",
        "Revenue",
        "million 1976 $ a year",
        "What the catch sells for.",
        scale=1e6,
        companions=(("outlays", "Operating outlays"),),
    ),
    Chart(
        "social_present_value",
        "Gains so far, discounted",
        "million 1976 $",
        "Each year's gain, added up from and discounted to 1976 (2025 after the record).",
        scale=1e6,
        companions=(("fisherman_present_value", "Fishermen"), ("consumer_present_value", "Buyers")),
    ),
)

_PRESENT = "over the years that count, in 1976 dollars, discounted to 1976 (2025 after the record)."
# fmt: off
OUTCOMES = (
    Outcome("final_biomass", "Stock after {end_year}", "t", "next_biomass", final, "more",
            "The stock on the 1 January after the last year."),
    Outcome("mean_harvest", "Mean catch", "t a year", "harvest", _mean, "more",
            "The yearly catch, averaged."),
    Outcome("fisherman_surplus", "Fishermen's gain", "$", "fisherman_present_value", accumulated,
            "more",
            f"Fisherman surplus: revenue less outlays and vessels bought, {_PRESENT}"),
    Outcome("consumer_surplus", "Buyers' gain", "$", "consumer_present_value", accumulated,
            "more",
            f"Consumer surplus: the gain from a price below its ceiling, {_PRESENT}"),
    Outcome("social_surplus", "Total gain", "$", "social_present_value", accumulated,
            "more",
            f"Social surplus: the gains of fishermen and buyers together, {_PRESENT}"),
)
# fmt: on

READINGS = Readings(
    "Two versions of the model",
    "The 1977 program did not do what its report describes, and the advice differs. For the "
    "stock of 1976, the best fleet is 27 vessels as it ran, and 42 as described.",
    ("mortality_form", "surplus_form"),
)

LIMITS = (
    "The recruitment curve rests on 11 years, in none of which the stock was small. Whether a "
    "collapse feeds on itself is the curve's guess.",
    "One vessel separates the best result from a collapse, so the best fleet is no safe target.",
    "Boats fill their holds until the stock is nearly gone. The real catch rate fell with the "
    "stock, and the real fleet was never constant.",
    "Demand was fitted to all New England landings, but is fed this stock's alone.",
    "No value is put on the fish or the vessels left at the end.",
    "Only vessel class 1 was ever run. Classes 2 to 4 are partly our figures.",
)
