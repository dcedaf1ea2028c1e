"""The charts and outcomes of the mixed fishery."""

from dataclasses import replace

from sim.data import mixed_fishery as record
from sim.data import rockfish as history
from sim.engine.outcomes import Outcome, accumulated, final, yearly_mean
from sim.models.additions.harvest_rule import OVERFISHED
from sim.spec.display import Chart, Observed, Record, Zone

_ILLUSTRATION = "Checked against no real figures"
_FITTED_YEARS = (1980, 2024)
# The limit, catch and biomass; what stops the fleet; the three stocks and jobs.
SHOWN = 8
HINDSIGHT = (
    "By default it is given hindsight: the dates of the rules, each year's breeding, and the "
    "errors in real assessments."
)


def _real(label: str, source: str, values: dict[int, float]) -> Observed:
    return Observed(label, source, values, "published", key="Records and assessments")


def _fitted(chart: Chart) -> Chart:
    """Scored against its history, which the model was fitted to."""
    return replace(chart, record=Record(chart.history[0].values, (_FITTED_YEARS,), fitted=True))


def _status(series: str, title: str, source: str, values: dict[int, float]) -> Chart:
    chart = Chart(
        series,
        title,
        "% of unfished",
        "The adults, as a share of their weight with no fishing. The dots are the latest "
        "assessment, which revises what managers believed at the time.",
        scale=0.01,
        history=(_real("Latest assessment", source, values),),
        zones=(Zone("Overfished", OVERFISHED, "warning"),),
    )
    return _fitted(chart)


# fmt: off
CHARTS = (
    Chart("abc", "Yellowtail catch limit (ABC)", "tonnes a year",
          "The acceptable biological catch of yellowtail: what managers allow. Until 2010 the "
          "real ABC was what is now called the overfishing limit.",
          history=(_real("Real limits", history.PAPERS, history.ABC),
                   _real("Later limits", history.LIMITS, history.LATER_ABC)),
          caption="Not fitted to the real limits"),
    _fitted(Chart(
        "harvest", "Yellowtail catch", "tonnes a year",
        "The yellowtail that the fleet catches. The real figures include discards and all "
        "sectors, in US waters only.",
        history=(_real("Real catch", history.ASSESSMENT_2025, record.YELLOWTAIL_CATCH),))),
    _fitted(Chart(
        "biomass", "Yellowtail biomass", "tonnes", "The weight of yellowtail of age 4 and over.",
        history=(_real("Latest assessment", history.ASSESSMENT_2025, record.YELLOWTAIL_BIOMASS),))),
    Chart("choke", "Which species stops the fleet", "species",
          "The three are caught together, so the fleet is held back by whichever limit a full "
          "season would fill first: the choke species. With a trip-limit effectiveness of 0 "
          "limits are ignored, and this shows only which would stop it.",
          states=("None", "Yellowtail", "Widow", "Canary")),
    _status("stock_status", "Yellowtail stock", history.ASSESSMENT_2025, history.SHARE_OF_UNFISHED),
    _status("widow_status", "Widow stock", record.WIDOW_2025, record.WIDOW_STATUS),
    _status("canary_status", "Canary stock", record.CANARY_2023, record.CANARY_STATUS),
    Chart("jobs", "Jobs", "jobs", "Crews at sea, and work ashore on the catch of all three.",
          caption=_ILLUSTRATION),
    Chart("vessels", "Fleet", "vessels", "Trawlers in the fishery.", caption=_ILLUSTRATION),
    Chart("revenue", "Revenue", "million $ a year",
          "What the catch of all three species sells for, at their mean prices of 1981-2024.",
          scale=1e6),
    Chart("uncaught", "Yellowtail limit left uncaught", "tonnes a year",
          "What the fleet was allowed, but did not catch."),
    Chart("season_fished", "Season fished", "%",
          "The share of a full season that the fleet fishes, after trip limits and effort.",
          scale=0.01),
    Chart("cpue", "Catch rate (CPUE)", "t a vessel",
          "The yellowtail that a boat would catch in a full season."),
    _fitted(Chart(
        "widow_catch", "Widow catch", "tonnes a year", "Widow caught by the same fleet.",
        history=(_real("Real catch", record.WIDOW_2025, record.WIDOW_CATCH),))),
    Chart("widow_limit", "Widow limit", "tonnes a year",
          "It binds only once weak stocks are protected. No real limits were found before 2004.",
          history=(_real("Real limits", record.WIDOW_2025, record.WIDOW_LIMIT),)),
    _fitted(Chart(
        "canary_catch", "Canary catch", "tonnes a year", "Canary caught by the same fleet.",
        history=(_real("Real catch", record.CANARY_2023, record.CANARY_CATCH),))),
    Chart("canary_limit", "Canary limit", "tonnes a year",
          "It binds only once weak stocks are protected. The real limits have gaps before 2013.",
          history=(_real("Real limits", record.CANARY_2023, record.CANARY_LIMIT),)),
)

OUTCOMES = (
    Outcome("final_biomass", "Yellowtail biomass in {end_year}", "t", "biomass", final, "more",
            "Yellowtail of age 4 and over on the last day that counts."),
    Outcome("mean_harvest", "Mean catch", "t a year", "harvest", yearly_mean, "more",
            "The yearly catch of yellowtail alone."),
    Outcome("total_revenue", "Total revenue", "$", "total_revenue", accumulated, "more",
            "All revenue from the three species, at fixed prices and not discounted."),
    Outcome("final_vessels", "Fleet in {end_year}", "vessels", "vessels", final, None,
            "Vessels on the last day that counts."),
)
# fmt: on
