"""A briefing's figures, and the numbers behind them."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from sim.analysis.overlays import overlay
from sim.analysis.scorecard import Scorecard, charts_of, widest
from sim.analysis.weakest import weakest_of
from sim.briefing.contents import Picture
from sim.briefing.study import Study
from sim.engine.settings.kinds import Switch
from sim.report.parts import Band, Cell, Column, Dots, Figure, Layer, Line, Table
from sim.scenarios.comparison import tones_of
from sim.spec.display import Chart
from sim.text.messages import filled, msg, sentences
from sim.text.numbers import amount

_YEARS_BEFORE = 5
# A line that starts this far from the record, as a share of the larger, needs a word.
_LEAP = 0.15


def charted(study: Study) -> list[Chart]:
    """The stock comes first: among several, the one that is most often the weakest."""
    shared = [
        chart
        for chart in charts_of(widest(study.scenarios))
        if all(chart.series in scored.paths for scored in study.scored)
    ]
    several = (one for one in study.scored if one.roles.has_several_stocks)
    weakest = Counter(weakest_of(one, study.term).status for one in several)
    return sorted(shared, key=lambda chart: -weakest[chart.series])


def main(study: Study) -> list[Picture]:
    """The one for page 1, if the models share any."""
    return [_picture(study, chart) for chart in charted(study)[:1]]


def others(study: Study) -> list[Picture]:
    return [_picture(study, chart) for chart in charted(study)[1:]]


def _picture(study: Study, chart: Chart) -> Picture:
    figure = over_time(study, chart)
    return Picture(figure, _description(study, chart, figure.title), over_time=True)


def over_time(study: Study, chart: Chart) -> Figure:
    """With all its years. Its `x_range` has the policy's, and a few before them."""
    figure, years = overlay(chart, study.scored, uncertain=False), study.scored[0].years
    now = _present(study)
    bands: list[Band] = []
    lines: list[Line] = []
    for scored, tone in zip(study.scored, tones_of(study.scenarios), strict=True):
        # The model's own past is not the record, and may end in a leap to the latest assessment.
        drawn = scored.years >= (now or -np.inf)
        low, middle, high = scored.paths[chart.series][:, drawn] / chart.scale
        lines.append(Line(scored.name, scored.years[drawn], middle, tone))
        bands.append(Band("", scored.years[drawn], low, high, tone))
    dots = [one for one in figure.layers if isinstance(one, Dots)]
    earliest = np.hstack([lines[0].x, *(one.x for one in dots)]).min()
    start = now or study.term.origin
    first = max(earliest, start - min(_YEARS_BEFORE, max(1, (years[-1] - start) // 4)))
    caption = sentences(
        msg("A line is the middle of the futures, and its band holds 90% of them."),
        _leap(study, lines[study.reference], dots),
        figure.caption,
    )
    layers: list[Layer] = [*bands, *_limit(study, chart, (earliest, years[-1])), *lines, *dots]
    return replace(figure, layers=layers, caption=caption, x_range=(float(first), float(years[-1])))


def _present(study: Study) -> int | None:
    """The year in which the options start, if they all start now and have a year to run."""
    present = study.models[0].about.present
    if present and all(one.starts_now for one in study.scenarios):
        return present.year if present.year < study.scored[0].years[-1] else None
    return None


def _limit(study: Study, chart: Chart, years: Sequence[float]) -> list[Line]:
    stocks = (one for one in study.roles.stocks if one.status == chart.series)
    levels = ([one.points.limit / chart.scale] * 2 for one in stocks)
    return [Line(msg("The limit"), years, one, "history", dashed=True, thin=True) for one in levels]


def _leap(study: Study, line: Line, dots: Sequence[Dots]) -> str | None:
    """Why the lines do not join the record, or jump on their way."""
    if now := _present(study):
        recorded = [
            point
            for one in dots
            for point in zip(np.asarray(one.x), np.asarray(one.y), strict=True)
            if now - _YEARS_BEFORE <= point[0] <= now
        ]
        start = np.asarray(line.y)[0]
        if recorded and abs(start - (last := max(recorded)[1])) > _LEAP * max(start, last):
            return msg(
                "The lines begin in {year}, at the model's own figure, which differs from the last "
                "on record.",
                year=now,
            )
        return msg("The lines begin in {year}.", year=now)
    for scenario in study.scenarios:
        present = scenario.model.about.present
        if present is None or scenario.value("end_year") < present.year - 1:
            continue
        for setting in (scenario.model.settings[name] for name in present.settings):
            if isinstance(setting, Switch) and scenario.value(setting.name):
                return msg(
                    "A leap just before {year} is no forecast: it comes from “{setting}”.",
                    year=present.year,
                    setting=setting.label,
                )
    return None


def _description(study: Study, chart: Chart, title: str) -> str:
    """It holds whichever years are shown."""

    def ending(scored: Scorecard) -> str:
        points = scored.paths[chart.series][:, -1] / chart.scale
        low, middle, high = (amount(one, chart.unit) for one in points)
        return msg(
            "Under {option} the middle future ends at {middle}, with 90% of futures from {low} to "
            "{high}.",
            option=scored.name,
            middle=middle,
            low=low,
            high=high,
        )

    last = int(study.scored[0].years[-1])
    opening = (
        msg("{title}: a line for each option, year by year. The runs end in {year}.")
        if last > 999
        else msg("{title}: a line for each option, year by year. The runs end in year {year}.")
    )
    return sentences(filled(opening, title=title, year=last), *map(ending, study.scored))


def paths(study: Study) -> Table:
    rows: list[list[Cell]] = [
        [chart.title, chart.unit, scored.name, int(year), *(points / chart.scale).tolist()]
        for chart in charted(study)
        for scored in study.scored
        for year, points in zip(scored.years, scored.paths[chart.series].T, strict=True)
        if year % 1 == 0
    ]
    columns = [
        *map(Column, (msg("Chart"), msg("Unit"), msg("Option"))),
        Column(msg("Year"), plain=True),
        *map(Column, (msg("5% of futures below"), msg("Median"), msg("95% of futures below"))),
    ]
    caption = sentences(
        None
        if study.models[0].about.whole_years
        else msg(
            "Each figure is for the first day of its year. A catch is the rate on that day, which "
            "can be far from the whole year's, above all when a policy has just begun."
        ),
        msg("The median is the middle future, and not the mean that other sheets give."),
    )
    return Table("paths", msg("Over time"), columns, rows, caption)


def history(study: Study) -> Table:
    rows: list[list[Cell]] = [
        [chart.title, chart.unit, layer.label, *map(float, point)]
        for chart in charted(study)
        for layer in over_time(study, chart).layers
        if isinstance(layer, Dots)
        for point in zip(np.asarray(layer.x), np.asarray(layer.y), strict=True)
    ]
    columns = [
        *map(Column, (msg("Chart"), msg("Unit"), msg("Series"))),
        Column(msg("Year"), plain=True),
        Column(msg("Value")),
    ]
    return Table("history", msg("History"), columns, rows)
