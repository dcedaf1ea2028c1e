"""How far a briefing's models were from what really happened."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from sim.analysis.hindcast import HINDCAST
from sim.analysis.work import unwatched
from sim.models.custom.attach import choices_of, fit_of
from sim.report.parts import Cell, Column, Table
from sim.scenarios.scenario import Scenario
from sim.spec.history_error import history_errors
from sim.spec.model import Model
from sim.text.messages import filled, listed, lower, msg, sentences
from sim.text.numbers import formatted

_HEADINGS = {
    "fitted": msg("As fitted, {years}"),
    "papers": msg("Against its papers' data, {years}"),
    "forecast": msg("As a forecast, {years}"),
    "no_change": msg("Assuming no change, {years}"),
}


@dataclass(frozen=True)
class Miss:
    """A mean absolute relative error."""

    model: str
    label: str
    # A key of `_HEADINGS`.
    kind: str
    years: str
    error: float
    # The last year that it was fitted to, if later ones had to be held back.
    refitted_to: int | None = None

    @property
    def heading(self) -> str:
        return filled(_HEADINGS[self.kind], years=self.years)


def misses(scenarios: Sequence[Scenario]) -> list[Miss]:
    baselines: dict[str, Scenario] = {}
    for scenario in scenarios:
        baselines.setdefault(scenario.model.shown_id, scenario.baseline())
    return [miss for baseline in baselines.values() for miss in _misses(baseline)]


def _misses(baseline: Scenario) -> Iterator[Miss]:
    model, later_record = baseline.model, baseline.model.about.later_record
    if fit := fit_of(model):
        years = f"{fit.years[0]:.0f}–{fit.years[-1] - 1:.0f}"
        yield Miss(model.id, msg("Your abundance indices"), "fitted", years, fit.error)
    if later_record is None:
        return
    first, last = later_record.years
    if later_record.refit:
        # Declared, as a refit takes seconds. Its usual run has seen these years, so is not scored.
        for one in later_record.evidence:
            years, gap = f"{first}–{last}", later_record.refit.errors[one.series]
            yield Miss(model.id, one.label, "forecast", years, gap, refitted_to=first - 1)
            yield Miss(model.id, one.label, "no_change", years, later_record.no_change_error(one))
        return
    labels = {one.series: one.label for one in later_record.evidence}
    result = baseline.ending(first).run()
    for chart in model.about.charts:
        for (start, end), error in history_errors(result, chart).items():
            label = labels.get(chart.series, chart.title)
            yield Miss(model.id, label, "papers", f"{start}–{end}", float(error[0]))
    for score in HINDCAST.plan([baseline], {}).do(unwatched)["scores"]:
        for kind in ("forecast", "no_change"):
            if score["model"] == model.id:
                yield Miss(model.id, score["label"], kind, f"{first}–{last}", score[kind])


def table(found: Sequence[Miss]) -> Table:
    headings = list(dict.fromkeys(one.heading for one in found))
    errors: dict[tuple[str, str], dict[str, float]] = {}
    for one in found:
        errors.setdefault((one.model, one.label), {})[one.heading] = one.error
    alone = len({one.model for one in found}) == 1
    rows: list[list[Cell]] = [[*key, *map(row.get, headings)] for key, row in errors.items()]
    return Table(
        "errors",
        msg("Error against history"),
        [
            Column(msg("Model"), quiet=alone),
            Column(msg("Series")),
            *(Column(one, "share") for one in headings),
        ],
        rows,
        sentences(
            msg("The baseline's mean gap to what happened, as a share of what happened."),
            *dict.fromkeys(_refit_note(one, alone) for one in found if one.refitted_to),
        ),
        shown=[
            [*key, *(formatted(row[h], ".0%") if h in row else "–" for h in headings)]
            for key, row in errors.items()
        ],
    )


def _refit_note(miss: Miss, alone: bool) -> str:
    said = (
        msg("For this test the model was refitted to {until}, and given no later input.")
        if alone
        else msg("For this test {model} was refitted to {until}, and given no later input.")
    )
    return filled(said, model=miss.model, until=miss.refitted_to)


def in_a_sentence(first: Model, found: Sequence[Miss]) -> str:
    if choices_of(first):
        return msg(
            "The past is the fit's own estimate, and these futures have not been tested against "
            "what happened."
        )
    own = [o for o in found if o.model == found[0].model and o.kind in ("forecast", "fitted")]
    if not own and first.about.start_year:
        return msg("This model has not been tested as a forecast.")
    if not own:
        return msg("This is a teaching model of no real fishery.")
    alone, is_fitted = len({one.model for one in found}) == 1, own[0].kind == "fitted"
    if is_fitted and alone:
        said = msg(
            "As fitted for {years}, the model missed your abundance indices by {error:.0%} on "
            "average."
        )
    elif is_fitted:
        said = msg(
            "As fitted for {years}, {model} missed your abundance indices by {error:.0%} on "
            "average."
        )
    elif alone:
        said = msg("As a forecast for {years}, the model missed {gaps} on average.")
    else:
        said = msg("As a forecast for {years}, {model} missed {gaps} on average.")
    gaps = listed(map(_gap, own), "and")
    return filled(said, years=own[0].years, model=own[0].model, error=own[0].error, gaps=gaps)


def against_no_change(found: Sequence[Miss]) -> str:
    """A forecast that does worse than assuming no change at all has shown no skill."""
    own = [one for one in found if one.model == found[0].model]
    forecast = {one.label: one.error for one in own if one.kind == "forecast"}
    better = [
        one
        for one in own
        if one.kind == "no_change" and round(one.error, 2) < round(forecast[one.label], 2)
    ]
    if not better:
        return ""
    gaps = listed(map(_gap, better), "and")
    if len(better) < len(forecast):
        return msg(
            "Assuming no change would have done better on only {some} of those {all}, missing "
            "{gaps}.",
            some=len(better),
            all=len(forecast),
            gaps=gaps,
        )
    return msg("Assuming no change would have done better, missing {gaps}.", gaps=gaps)


def _gap(miss: Miss) -> str:
    # Translators: one of the {gaps} in "the model missed {gaps}". A series may have a comma in it.
    return msg("“{series}” by {error:.0%}", series=lower(miss.label), error=miss.error)
