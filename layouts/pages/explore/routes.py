"""Changes to a whole scenario that the page asks the server to make."""

import json
from dataclasses import replace

from flask import request

from sim.models import get_model
from sim.scenarios import family, timing
from sim.scenarios.links import from_link, to_link
from sim.scenarios.scenario import Scenario
from sim.text.errors import InputError
from sim.text.messages import msg


def question() -> object:
    """`since` is the past year to go back to, if one is remembered."""
    scenario = from_link(request.form["link"])
    if request.form.get("now"):
        return to_link(timing.from_now(scenario))
    past, since = timing.from_the_past(scenario), request.form.get("since")
    return to_link(past.changed({"policy_start": since}) if since else past)


def relative() -> object:
    """`held` is what the last such answer held, as JSON."""
    try:
        entries = json.loads(request.form.get("held", "{}")).items()
        held = {name: (str(model), str(text)) for name, (model, text) in entries}
    except (ValueError, TypeError, AttributeError, RecursionError):
        raise InputError(msg("That request cannot be read; reload the page.")) from None
    move = family.moved_to(from_link(request.form["link"]), get_model(request.form["model"]), held)
    return {"link": to_link(move.scenario), "held": move.held, "note": move.note}


def reset() -> object:
    try:
        return to_link(_reset(from_link(request.form["link"])))
    except InputError:
        # Reset is also the way out of settings that cannot be run together.
        return to_link(timing.opening(from_link(request.form["model"]).model))


def _reset(scenario: Scenario) -> Scenario:
    """Its own baseline, such as a calibration. If it is there already, the model as it opens."""
    model = scenario.model
    ask = timing.from_now if scenario.starts_now else timing.from_the_past
    based = ask(replace(timing.opening(model).changed(scenario.base), base=scenario.base))
    if to_link(based) != to_link(scenario) or "fit" in model.attachment:
        return based
    return ask(timing.opening(get_model(model.id)))


ANSWERS = (question, relative, reset)
