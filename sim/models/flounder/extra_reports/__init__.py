"""The flounder's extra reports, each a tab on Explore."""

from sim.models.flounder.extra_reports import ages, effort, fitter, ledgers, luck
from sim.spec.about import ExtraReport

EXTRA_REPORTS = (
    ExtraReport("ages", "Ages", ages.report),
    ExtraReport("effort", "Who gains", effort.gains, ("effort",)),
    ExtraReport("steady", "Steady state", effort.steady_state, ("steady-state", "landmarks")),
    ExtraReport(
        "recruitment",
        "Recruitment",
        fitter.report,
        ("estimates", "predictions", "moments"),
        ("recruit_curve", "gamma", "stock_recruit_data"),
    ),
    ExtraReport("luck", "Luck", luck.report, ("spread", "futures")),
    ExtraReport("tables", "Tables", ledgers.report, ("year", "age", "month", "month-age", "class")),
)
