"""Any model with a user's series drawn over its charts, and offered to its calibration."""

import copy
from dataclasses import replace

import numpy as np

from sim.data import units
from sim.data.dataset import DataSeries, Dataset
from sim.engine.result import Result
from sim.engine.settings.kinds import Number
from sim.spec.display import Chart, Observed, chart_of
from sim.spec.evidence import Calibration, Evidence
from sim.spec.model import Model
from sim.spec.roles import Roles
from sim.stats.fit import indices_of
from sim.text.messages import filled, msg, sentences, verbatim
from sim.text.units import unit_of

_TAKEN_TO_BE = {
    "catch": msg("Your catch is taken to be in {unit}."),
    "biomass": msg("Your biomass is taken to be in {unit}."),
    "limit": msg("Your limit is taken to be in {unit}."),
}


def yours(label: str, values: dict[int, float], data: Dataset) -> Observed:
    source = msg("your data, {name}", name=data.name)
    return Observed(verbatim(label), source, values, "yours", msg("Your data"))


def _your(name: str) -> str:
    return msg("Your {series}", series=name)


def _targets(roles: Roles) -> dict[str, str]:
    """The series that each kind of data is drawn over. A file is of one stock: the first."""
    targets = {"catch": roles.catch, "limit": roles.catch_limit, "effort": roles.effort}
    if not roles.stocks:
        return targets | {"biomass": "", "index": ""}
    stock = roles.stocks[0]
    own = {"catch": stock.catch, "biomass": stock.biomass, "index": stock.biomass or stock.status}
    return targets | own


def _latest(model: Model) -> int:
    """The last year of the data that is used."""
    end = model.settings["end_year"]
    assert isinstance(end, Number)
    return int(min(model.about.start_year + 220, end.valid[1]))


def overlaid(base: Model, data: Dataset) -> Model:
    about = base.about
    # A model with no calendar starts with the data.
    shift = 0 if about.start_year else data.first_year
    targets = _targets(about.roles)
    stock = targets["index"]
    said: list[str] = [msg("Year 0 is {year}.", year=shift)] if shift else []
    if about.roles.has_several_stocks:
        said.append(msg("They are taken to be of {stock}.", stock=about.roles.stocks[0].label))

    def within(values: dict[int, float], times: float = 1) -> dict[int, float]:
        return {y - shift: v * times for y, v in values.items() if y - shift >= about.start_year}

    def converted(series: DataSeries, name: str) -> dict[int, float]:
        wanted = unit_of(base.series[name].unit).over_a_year
        factor = units.factor(series.unit, wanted)
        if factor is None and series.role in _TAKEN_TO_BE:
            said.append(filled(_TAKEN_TO_BE[series.role], unit=wanted))
        return within(data.by_year(series), factor or 1)

    evidence = [
        Evidence(targets[one.role], _your(one.name), converted(one, targets[one.role]))
        for one in data.series
        if one.role != "index" and targets[one.role]
    ]
    if data.of("index") and stock:
        evidence += [
            Evidence(stock, _your(one.name), within(one.values), relative=True)
            for one in indices_of(data)
        ]
    evidence = [one for one in evidence if one.values]
    if not any(targets[one.role] for one in data.series):
        said.append(msg("This model has no series of their kinds, so none of them is drawn."))
    elif not evidence:
        said.append(msg("They end before this model starts, in {year}.", year=about.start_year))
    indices = [one for one in evidence if one.relative]
    last = max((max(one.values) for one in indices), default=0)
    run = base.run({"end_year": min(last + 1, _latest(base))}, [stock]) if indices else None
    drawn = [(one.series, yours(one.label, _scaled(run, one), data)) for one in evidence]
    if indices:
        said.append(msg("Each index is scaled to the baseline's stock."))

    def with_data(chart: Chart) -> Chart:
        own = (
            observed for series, observed in drawn if series == chart.series and not chart.against
        )
        return replace(chart, history=(*chart.history, *own))

    charted = {chart.series for chart in about.charts if not chart.against}
    uncharted = dict.fromkeys(series for series, _ in drawn if series not in charted)
    charts = (*about.charts, *(chart_of(base.series[name]) for name in uncharted))
    own_catch = next((one.values for one in evidence if one.series == about.roles.catch), {})
    model = copy.copy(base)
    model.about = replace(
        about,
        charts=tuple(map(with_data, charts)),
        caveat=sentences(
            about.caveat,
            msg("Your data are drawn over it: {name}.", name=data.name),
            *dict.fromkeys(said),
        ),
        calibration=_calibration(base, evidence),
        # The data may be of another fishery, of which the model's own record says nothing.
        present=about.present and replace(about.present, catch=own_catch),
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
    last = _latest(model)
    evidence = [
        replace(one, values={y: v for y, v in one.values.items() if v and y <= last})
        for one in evidence
    ]
    evidence = [one for one in evidence if len(one.values) >= 3]
    years = sorted({year for one in evidence for year in one.values}) or [0]
    until = max([years[int(0.8 * (len(years) - 1))], *(sorted(one.values)[2] for one in evidence)])
    ranges = model.about.calibration.ranges if model.about.calibration else {}
    return Calibration(evidence=tuple(evidence), ranges=ranges, years=(years[0], until))
