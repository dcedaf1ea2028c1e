"""The flounder's further views, each a tab on Explore."""

from sim.models.flounder.exhibits import ages, effort, fitter, ledgers, luck
from sim.spec.model import Exhibit

EXHIBITS = (
    Exhibit("ages", "Ages", ages.sheet),
    Exhibit("effort", "Who gains", effort.gains, ("effort",)),
    Exhibit("steady", "Steady state", effort.steady_state, ("steady-state", "landmarks")),
    Exhibit(
        "recruitment",
        "Recruitment",
        fitter.sheet,
        ("estimates", "predictions", "moments"),
        ("recruit_curve", "gamma", "stock_recruit_data"),
    ),
    Exhibit("luck", "Luck", luck.sheet, ("spread", "futures")),
    Exhibit("tables", "Tables", ledgers.sheet, ("year", "age", "month", "month-age", "class")),
)
