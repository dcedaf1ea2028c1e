"""The warning above the charts: where the run parts from the real fishery."""

from layouts.pages.explore.runs import Runs
from sim.models import MODELS
from sim.scenarios.cautions import cautions_on
from sim.text.messages import msg, sentences


def caution(runs: Runs) -> dict[str, str] | None:
    """Its `text`, and any `model` that does better, with a `label` that offers it."""
    scenario = runs.scenario
    # A user's data replace the record that a shortcoming speaks of.
    charts = () if scenario.model.attachment else scenario.model.about.charts
    shortcoming = next((chart.shortcoming for chart in charts if chart.shortcoming), None)
    parting = (
        shortcoming.say(runs.current.result) if shortcoming and not scenario.starts_now else ""
    )
    text = sentences(*cautions_on([scenario]), parting)
    if not text:
        return None
    if shortcoming is None:
        return {"text": text}
    better = MODELS[shortcoming.mended_by]
    label = msg("Try “{model}”", model=better.about.short_title or better.about.title)
    return {"text": text, "model": better.id, "label": label}
