"""What the analyses need to know of the rockfish models."""

from collections.abc import Mapping

from sim.data import rockfish as history
from sim.models.additions.harvest_rule import CLOSED, OVERFISHED
from sim.models.rockfish import display
from sim.models.rockfish.restart import LATEST
from sim.spec.evidence import Calibration, Evidence, LaterRecord
from sim.spec.present import Present
from sim.spec.roles import FishStock, ReferencePoints, Roles

LUCK = {"recruitment_noise": 0.4, "assessment_error": 0.2}
# From the latest assessment's own interval.
STATUS_DOUBT = {"assessed_status": 0.11}
SEARCHED = ("normal_rate", "bmsy")
KEPT_BY_BASELINE = ("from_assessment", "assessed_status")


def roles(normal_rate: float, illustrations: tuple[str, ...] = ()) -> Roles:
    points = ReferencePoints(
        target=0.4,
        limit=OVERFISHED,
        collapse=CLOSED,
        proper_rate=normal_rate,
        proper_rate_is="its paper's normal harvest rate",
    )
    yellowtail = FishStock(
        "yellowtail",
        "Yellowtail rockfish",
        status="stock_status",
        points=points,
        biomass="spawning_biomass",
        exploited="mature_biomass",
    )
    return Roles(
        stocks=(yellowtail,),
        catch="harvest",
        catch_limit="abc",
        revenue="revenue",
        profit="net_income",
        fleet="vessels",
        season="season",
        illustrations=illustrations,
        dollars="2003 dollars",
    )


def calibration(ranges: Mapping[str, tuple[float, float]]) -> Calibration:
    charts = (display.SPAWNING_BIOMASS, display.ABC, display.HARVEST)
    evidence = tuple(Evidence(c.series, c.title, c.record.values) for c in charts if c.record)
    return Calibration(evidence=evidence, ranges=ranges, years=(1980, 1999))


_CATCH = history.HARVEST | history.LATER_CATCH
PRESENT = Present(year=LATEST + 1, settings={"from_assessment": True}, catch=_CATCH)
LATER_RECORD = LaterRecord(
    years=(2006, 2024),
    evidence=(
        Evidence("harvest", "Catch", _CATCH),
        Evidence("abc", "Catch limit", history.ABC | history.LATER_ABC),
        Evidence("spawning_biomass", "Spawning stock", history.SHARE_OF_UNFISHED, relative=True),
    ),
    catch=_CATCH,
    cautions=(
        "From 2002 to 2016 the real catch was held far below its limit to protect canary and "
        "widow rockfish. A model of one species could not foresee that.",
        "The 2025 assessment counts eggs, not tonnes, so the stock is compared as its change since "
        "2006. That assessment also revised the past, so part of any gap is revision.",
        "The real catch is imposed from 1980. From 2006 it includes discards, to which the 2003 "
        "model adds its own. Until 2010 the limit is what is now called the overfishing limit.",
    ),
)
