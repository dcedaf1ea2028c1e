"""How many two-year-olds join the stock. Stocks are in thousand tonnes, recruits in millions."""

import numpy as np

from sim.data import flounder as history
from sim.engine.inputs import Inputs
from sim.engine.ir.ops import Value
from sim.engine.settings.kinds import OURS, Choice, Number
from sim.engine.settings.tables import TableSetting, column, held, year_column
from sim.models.flounder.pairs import LAG, StockRecruitPairs
from sim.models.flounder.provenance import FIRST_YEAR, LATEST_YEAR, REPORTED
from sim.stats.stock_recruit import LEAST_GAMMA, RecruitCurve, fit, fit_within_bound

MOST_RECRUITS = 10_000
PRINTED_INVERSE_MOMENTS = np.array([[3.274688, -0.11184675], [-0.11184675, 0.0039291977]])
REPORTED_PAIRS = tuple(
    (tonnes / 1000, history.RECRUITS[year + LAG])
    for year, tonnes in history.BIOMASS.items()
    if year + LAG in history.RECRUITS
)

_MODES = {
    "fixed": "Given, whatever the stock",
    "ricker": "Follow the stock (Ricker)",
    "random": "Follow the stock, with luck",
}
_CURVES = {
    "printed": "Ricker, with the report's constants",
    "fitted": "Ricker, fitted to the data",
    "set_gamma": "Three parameters, with your shape",
    "free_gamma": "Three parameters, all fitted",
}
_GROUP = "Young fish"
# fmt: off
SETTINGS = (
    Choice("recruitment", "Young fish (recruits)", "ricker", options=_MODES, group=_GROUP,
           source=REPORTED, help="What decides them. The Recruitment tab shows the curve."),
    Number("fixed_recruits", "Given recruits", 51.1,
           unit="million", slider=(0, 150, 0.5), valid=(0, MOST_RECRUITS), group=_GROUP,
           source=REPORTED, help="Each year's from 1978. 51.1 is the mean of 1963 to 1975."),
    TableSetting("recruits_by_year", "Given recruits by year", (),
          columns=(year_column(FIRST_YEAR + 1, LATEST_YEAR),
                   column("Recruits", 51.1, (0, MOST_RECRUITS), "million")),
          group=_GROUP, source=REPORTED, help="Each row holds until the next."),
    Number("recruits_1977", "Recruits of 1977", 51.1,
           unit="million", slider=(0, 150, 0.5), valid=(0, MOST_RECRUITS), group=_GROUP,
           source=REPORTED, help="Spawned before the run begins."),
    Number("ricker_alpha", "Recruits from a small stock (alpha)", 13.189296,
           unit="million per 1,000 t", slider=(5, 25, 0.1), valid=(0.001, 1000), group=_GROUP,
           source=REPORTED, help="The slope of the Ricker curve at its start."),
    Number("ricker_beta", "Crowding of the young (beta)", 0.0703202,
           unit="per 1,000 t", slider=(0.02, 0.12, 0.001), valid=(0, 10), group=_GROUP,
           source=REPORTED, help="Recruits peak at a stock of 1 / beta thousand tonnes."),
    Number("recruit_variance", "Luck in recruits (variance)", 0.0332924,
           unit="", slider=(0, 0.3, 0.005), valid=(0, 4), group=_GROUP,
           source=REPORTED, help="The scatter of the logarithm of recruits about the curve."),
    Choice("recruit_curve", "Curve in force", "printed", options=_CURVES, group=_GROUP,
           source=REPORTED, help="The authors recommend three parameters, but never ran them."),
    Number("gamma", "Shape (gamma)", 1,
           unit="", slider=(LEAST_GAMMA, 3, 0.05), valid=(LEAST_GAMMA, 10), group=_GROUP,
           source=OURS, help="1 is Ricker's curve. Lower, and a small stock still recruits well."),
    StockRecruitPairs(
        "stock_recruit_data", "Stock-recruit data", REPORTED_PAIRS,
        columns=(column("Stock", 20, (1e-6, 1e12), "thousand t"),
                 column("Recruits", 50, (1e-6, 1e12), "million")),
        keys=(), fewest=5, group=_GROUP, source=REPORTED,
        help="Paste pairs of stock and recruits, or a series of year, recruits and stock, which "
             "is paired two years apart."),
)
# fmt: on


def curve_of(inputs: Inputs) -> RecruitCurve:
    values = inputs.values
    if values["recruit_curve"] == "printed":
        return RecruitCurve(
            np.log(values["ricker_alpha"]), values["ricker_beta"], 1.0, values["recruit_variance"],
            PRINTED_INVERSE_MOMENTS, len(REPORTED_PAIRS) - 2,
        )  # fmt: skip
    stock, recruits = values["stock_recruit_data"].T
    if values["recruit_curve"] == "free_gamma":
        return fit_within_bound(stock, recruits)
    return fit(stock, recruits, values["gamma"] if values["recruit_curve"] == "set_gamma" else 1.0)


def first_recruits(inputs: Inputs) -> Value:
    values = inputs.values
    if values["recruitment"] != "fixed":
        return np.asarray(values["recruits_1977"])
    return np.asarray(held(values["recruits_by_year"], FIRST_YEAR + 1, values["recruits_1977"]))


def spawned(step: int, spawning_stock: Value, inputs: Inputs) -> Value:
    """The recruits of two years on, from this year's spawning stock in tonnes."""
    values = inputs.values
    if values["recruitment"] == "fixed":
        year = FIRST_YEAR + step + LAG
        return np.asarray(held(values["recruits_by_year"], year, values["fixed_recruits"]))
    luck = 0.0
    if values["recruitment"] == "random":
        luck = inputs.once(_luck)[inputs.seeds[1], step]
    recruits = inputs.once(curve_of).recruits(spawning_stock / 1000, luck)
    if values["from_assessment"]:
        recruits = recruits * values["recruit_share"]
    return np.minimum(recruits, MOST_RECRUITS)


def _luck(inputs: Inputs) -> Value:
    return inputs.once(curve_of).student(inputs.draws("recruits") + 0.5)
