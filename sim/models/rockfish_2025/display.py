"""The charts and outcomes of the mixed fishery."""

from sim.data import mixed_fishery as record
from sim.data import rockfish as history
from sim.engine.outcomes import Outcome, final, yearly_mean, years_below
from sim.models.additions.harvest_rule import OVERFISHED
from sim.spec.display import Chart, Observed

_FITTED = "Fitted to these same years, so not a test of a forecast"
_ILLUSTRATION = "An illustration, checked against no real figures"


def _assessed(label: str, source: str, values: dict[int, float]) -> Observed:
    return Observed(label, source, values, "later", key="Latest assessments")


_YELLOWTAIL = _assessed("Yellowtail, assessed", history.ASSESSMENT_2025, history.SHARE_OF_UNFISHED)
_WIDOW = _assessed("Widow, assessed", record.WIDOW_2025, record.WIDOW_STATUS)
_CANARY = _assessed("Canary, assessed", record.CANARY_2023, record.CANARY_STATUS)

# fmt: off
CHARTS = (
    Chart("abc", "Catch limit (ABC)", "tonnes a year",
          "The acceptable biological catch of yellowtail: what managers allow. Until 2010 the "
          "real ABC was what is now called the overfishing limit.",
          history=(Observed("History", history.PAPERS, history.ABC, "published"),
                   Observed("Later limits", history.LIMITS, history.LATER_ABC, "later")),
          caption="Yellowtail's; the model was not fitted to the real limits"),
    Chart("harvest", "Catch (harvest)", "tonnes a year",
          "The yellowtail that the fleet catches. The real figures include discards and all "
          "sectors, in US waters only.",
          history=(_assessed("Real catch", history.ASSESSMENT_2025, record.YELLOWTAIL_CATCH),),
          caption=_FITTED),
    Chart("biomass", "Biomass", "tonnes", "The weight of yellowtail of age 4 and over.",
          history=(
              _assessed("2025 assessment", history.ASSESSMENT_2025, record.YELLOWTAIL_BIOMASS),
          ),
          caption=_FITTED),
    Chart("stock_status", "Stock status", "% of unfished",
          "The adults of each species, as a share of their weight with no fishing.", scale=0.01,
          companions=(("widow_status", "Widow"), ("canary_status", "Canary")),
          history=(_YELLOWTAIL, _WIDOW, _CANARY), caption=_FITTED),
    Chart("choke", "Which species stops the fleet", "species",
          "The three are caught together, so the fleet is held back by whichever limit a full "
          "season would fill first.",
          states=("None", "Yellowtail", "Widow", "Canary")),
    Chart("jobs", "Jobs", "jobs", "Crews at sea, and work ashore on the catch of all three.",
          caption=_ILLUSTRATION),
    Chart("vessels", "Fleet", "vessels", "Trawlers in the fishery.", caption=_ILLUSTRATION),
    Chart("revenue", "Revenue", "million $ a year",
          "What the catch of all three species sells for, at their mean prices of 1981-2024.",
          scale=1e6),
    Chart("season", "Season open", "%",
          "The share of its power that trip limits let the fleet use.", scale=0.01),
    Chart("cpue", "Catch rate (CPUE)", "t a vessel",
          "The yellowtail that a boat would catch in a full season."),
    Chart("widow_catch", "Widow catch", "tonnes a year", "Widow caught by the same fleet.",
          history=(_assessed("Real catch", record.WIDOW_2025, record.WIDOW_CATCH),),
          caption=_FITTED),
    Chart("widow_limit", "Widow limit", "tonnes a year",
          "It binds only once weak stocks are protected. No real limits were found before 2004.",
          history=(_assessed("Real limits", record.WIDOW_2025, record.WIDOW_LIMIT),)),
    Chart("canary_catch", "Canary catch", "tonnes a year", "Canary caught by the same fleet.",
          history=(_assessed("Real catch", record.CANARY_2023, record.CANARY_CATCH),),
          caption=_FITTED),
    Chart("canary_limit", "Canary limit", "tonnes a year",
          "It binds only once weak stocks are protected. The real limits have gaps before 2013.",
          history=(_assessed("Real limits", record.CANARY_2023, record.CANARY_LIMIT),)),
)

OUTCOMES = (
    Outcome("final_biomass", "Yellowtail biomass in {end_year}", "t", "biomass", final, "more",
            "Yellowtail of age 4 and over on the last day of the run."),
    Outcome("mean_harvest", "Average catch", "t a year", "harvest", yearly_mean, "more",
            "The yearly catch of yellowtail, averaged from 1980 to the end."),
    Outcome("total_revenue", "Total revenue", "$", "total_revenue", final, "more",
            "All revenue from the three species from 1980 to the end, at fixed prices and not "
            "discounted."),
    Outcome("final_vessels", "Fleet in {end_year}", "vessels", "vessels", final, None,
            "Vessels on the last day of the run."),
    Outcome("canary_years_overfished", "Risk: time canary is overfished", "years",
            "canary_status", years_below(OVERFISHED), "less",
            "Time from 1980 to the end with canary below 25% of unfished."),
)
# fmt: on
