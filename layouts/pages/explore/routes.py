"""Changes to a whole scenario that the page asks the server to make."""

from dataclasses import replace

from flask import request

from sim.models import get_model
from sim.scenarios import timing
from sim.scenarios.links import from_link, to_link
from sim.scenarios.scenario import Scenario
from sim.text.errors import InputError


def question() -> object:
    """`since` is the past year to go back to, if one is remembered."""
    scenario = from_link(request.form["link"])
    if request.form.get("now"):
        return to_link(timing.from_now(scenario))
    past, since = timing.from_the_past(scenario), request.form.get("since")
    return to_link(past.changed({"policy_start": since}) if since else past)


def reset() -> object:
    try:
        return to_link(_reset(from_link(request.form["link"])))
    except InputError:
        # Reset is also the way out of settings that cannot be run together.
        return to_link(timing.opening(from_link(request.form["model"]).model))


def _reset(scenario: Scenario) -> Scenario:
    """Its own baseline, such as a calibration. If it is there already, the model as it opens."""
    model = scenario.model
    ask = timing.from_now if timing.starts_now(scenario) else timing.from_the_past
    based = ask(replace(timing.opening(model).changed(scenario.base), base=scenario.base))
    if to_link(based) != to_link(scenario) or "fit" in model.attachment:
        return based
    return ask(timing.opening(get_model(model.id)))


ANSWERS = (question, reset)
