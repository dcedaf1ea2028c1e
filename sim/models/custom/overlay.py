"""Any model with a user's series drawn over its charts, and offered to its calibration."""

import copy
from dataclasses import replace

import numpy as np

from sim.data import units
from sim.data.dataset import DataSeries, Dataset
from sim.engine.result import Result
from sim.spec.display import Chart, Observed
from sim.spec.evidence import Calibration, Evidence
from sim.spec.model import Model
from sim.stats.fit import indices_of
from sim.text.messages import msg, sentences, verbatim


def yours(label: str, values: dict[int, float], data: Dataset) -> Observed:
    source = msg("your data, {name}", name=data.name)
    return Observed(verbatim(label), source, values, "yours", msg("Your data"))


def _your(name: str) -> str:
    return msg("Your {series}", series=name)


def overlaid(base: Model, data: Dataset) -> Model:
    about = base.about
    # A model with no calendar starts with the data.
    shift = 0 if about.start_year else data.first_year
    stock = next(name for name in ("spawning_biomass", "biomass") if name in base.series)
    said = [f"Year 0 is {shift}."] if shift else []

    def within(values: dict[int, float], times: float = 1) -> dict[int, float]:
        return {y - shift: v * times for y, v in values.items() if y - shift >= about.start_year}

    def converted(series: DataSeries, name: str) -> dict[int, float]:
        wanted = base.series[name].unit.removesuffix(" a year")
        factor = units.factor(series.unit, wanted)
        if factor is None and name != "effort":
            said.append(f"Your {series.role} is taken to be in {wanted}.")
        return within(data.by_year(series), factor or 1)

    targets = {"catch": "harvest", "biomass": stock, "limit": "abc", "effort": "effort"}
    evidence = [
        Evidence(targets[one.role], _your(one.name), converted(one, targets[one.role]))
        for one in data.series
        if targets.get(one.role) in base.series
    ]
    if data.of("index"):
        evidence += [
            Evidence(stock, _your(one.name), within(one.values), relative=True)
            for one in indices_of(data)
        ]
    evidence = [one for one in evidence if one.values]
    if not evidence:
        said.append(f"They end before this model starts, in {about.start_year}.")
    indices = [one for one in evidence if one.relative]
    last = max((max(one.values) for one in indices), default=0)
    run = (
        base.run({"end_year": min(last + 1, about.start_year + 220)}, [stock]) if indices else None
    )
    drawn = [(one.series, yours(one.label, _scaled(run, one), data)) for one in evidence]
    if indices:
        said.append("Each index is scaled to the baseline's stock.")

    def with_data(chart: Chart) -> Chart:
        own = (
            observed for series, observed in drawn if series == chart.series and not chart.against
        )
        return replace(chart, history=(*chart.history, *own))

    model = copy.copy(base)
    model.about = replace(
        about,
        charts=tuple(map(with_data, about.charts)),
        caveat=sentences(
            about.caveat,
            msg("Your data are drawn over it: {name}.", name=data.name),
            *dict.fromkeys(said),
        ),
        calibration=_calibration(base, evidence),
    )
    return model


def _scaled(run: Result | None, evidence: Evidence) -> dict[int, float]:
    if run is None or not evidence.relative:
        return dict(evidence.values)
    years = list(evidence.values)
    stock = np.interp(years, run.years, run[evidence.series][0])
    times = float(stock.mean() / np.mean(list(evidence.values.values())))
    return {year: value * times for year, value in evidence.values.items()}


def _calibration(model: Model, evidence: list[Evidence]) -> Calibration:
    """On the first four fifths of the years. A relative error needs values above zero."""
    last = model.about.start_year + 220
    evidence = [
        replace(one, values={y: v for y, v in one.values.items() if v and y <= last})
        for one in evidence
    ]
    evidence = [one for one in evidence if len(one.values) >= 3]
    years = sorted({year for one in evidence for year in one.values}) or [0]
    until = max([years[int(0.8 * (len(years) - 1))], *(sorted(one.values)[2] for one in evidence)])
    ranges = model.about.calibration.ranges if model.about.calibration else {}
    return Calibration(evidence=tuple(evidence), ranges=ranges, years=(years[0], until))
