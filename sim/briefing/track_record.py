"""How far a briefing's models were from what really happened."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from sim.analysis.hindcast import HINDCAST
from sim.analysis.work import unwatched
from sim.briefing.study import Study
from sim.models.custom.attach import fit_of
from sim.report.parts import Cell, Column, Table
from sim.scenarios.scenario import Scenario
from sim.spec.history_error import history_errors
from sim.spec.model import Model
from sim.text.messages import listed, msg

_FORECAST, _FITTED = "As a forecast", "As fitted"


@dataclass(frozen=True)
class Miss:
    """A mean absolute relative error."""

    model: str
    label: str
    kind: str
    years: str
    error: float

    @property
    def heading(self) -> str:
        return f"{self.kind}, {self.years}"


def misses(study: Study) -> list[Miss]:
    baselines: dict[str, Scenario] = {}
    for scenario in study.scenarios:
        baselines.setdefault(scenario.model.id, scenario.baseline())
    return [miss for baseline in baselines.values() for miss in _misses(baseline)]


def _misses(baseline: Scenario) -> Iterator[Miss]:
    model, later_record = baseline.model, baseline.model.about.later_record
    if fit := fit_of(model):
        years = f"{fit.years[0]:.0f}–{fit.years[-1] - 1:.0f}"
        yield Miss(model.id, "Your abundance indices", _FITTED, years, fit.error)
    if later_record is None:
        return
    first, last = later_record.years
    labels = {one.series: one.label for one in later_record.evidence}
    result = baseline.ending(first).run()
    for chart in model.about.charts:
        for (start, end), error in history_errors(result, chart).items():
            label = labels.get(chart.series, chart.title)
            yield Miss(
                model.id, label, "Against its papers' data", f"{start}–{end}", float(error[0])
            )
    for score in HINDCAST.plan([baseline], {}).do(unwatched)["scores"]:
        for kind, key in ((_FORECAST, "forecast"), ("Assuming no change", "no_change")):
            if score["model"] == model.id:
                yield Miss(model.id, score["label"], kind, f"{first}–{last}", score[key])


def table(found: Sequence[Miss]) -> Table:
    headings = list(dict.fromkeys(one.heading for one in found))
    errors: dict[tuple[str, str], dict[str, float]] = {}
    for one in found:
        errors.setdefault((one.model, one.label), {})[one.heading] = one.error
    alone = len({one.model for one in found}) == 1
    rows: list[list[Cell]] = [[*key, *map(row.get, headings)] for key, row in errors.items()]
    return Table(
        "errors",
        "Error against history",
        [
            Column("Model", quiet=alone),
            Column("Series"),
            *(Column(one, "share") for one in headings),
        ],
        rows,
        "The baseline's mean gap to what happened, as a share of what happened.",
        shown=[
            [*key, *(f"{row[h]:.0%}" if h in row else "–" for h in headings)]
            for key, row in errors.items()
        ],
    )


def _bracketed(label: str) -> str:
    """A comma inside an item would break a list."""
    return f"{label.replace(', ', ' (', 1)})" if ", " in label else label


def in_a_sentence(first: Model, found: Sequence[Miss]) -> str:
    own = [one for one in found if one.model == found[0].model and one.kind in (_FORECAST, _FITTED)]
    if not own and first.about.start_year:
        return msg(
            "This model has not been tested as a forecast. Use it to compare options, not to "
            "predict; it is no stock assessment."
        )
    record = "This is a teaching model of no real fishery"
    if own:
        model = "the model" if len({one.model for one in found}) == 1 else own[0].model
        gaps = listed((f"{_bracketed(one.label.lower())} by {one.error:.0%}" for one in own), "and")
        record = f"{own[0].kind} for {own[0].years}, {model} missed {gaps} on average"
    return f"{record}. Use it to compare options, not to predict; it is no stock assessment."
