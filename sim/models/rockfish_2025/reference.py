"""Ours beside a separate implementation's. The model has no paper to be checked against."""

from sim.models.rockfish_2025.model import MODEL
from sim.spec.claims import CheckedFigure, PaperCheck, within_one_percent
from sim.text.messages import msg

_SERIES = ("harvest", "abc", "widow_status", "canary_status", "vessels")
BASE_RUN = {
    1981: (5598.9, 7309.1, 0.8783, 0.3814, 279.78),
    2005: (698.3, 4506.8, 0.4722, 0.1591, 91.64),
    2020: (3939.5, 6281.3, 0.6468, 0.3049, 112.34),
}


def base_run() -> list[CheckedFigure]:
    run, rows = MODEL.run({}, _SERIES), []
    for year, figures in BASE_RUN.items():
        for name, figure in zip(_SERIES, figures, strict=True):
            series, ours = MODEL.series[name], run[name][0, run.years == year][0]
            what = msg("{series} in {year}", series=series.label, year=year)
            scale, unit = (100, "%") if series.unit == "share" else (1, series.unit)
            rows.append((what, scale * figure, scale * ours, unit))
    return within_one_percent(*rows)


PAPER_CHECKS = {
    MODEL.id: (
        PaperCheck(
            "There is no paper to match",
            "This model is our own, so its base run is set beside a separate implementation of "
            "the same equations. A match is within 1%. It shows that the equations are worked out "
            "as written, and says nothing of whether they are true of the fishery.",
            base_run,
            against="reference",
        ),
    )
}
