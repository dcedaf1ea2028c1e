"""What the Analyse and Compare pages ask of the server."""

from flask import request

from layouts.jobs import requests
from layouts.jobs.runner import start_runner
from layouts.pages.analyse import forms
from layouts.render import figures
from sim.analysis.compare import COMPARE
from sim.analysis.work import unwatched
from sim.models import DEFAULT_MODEL, get_model, relatives_of
from sim.scenarios import comparison, links
from sim.scenarios.comparison import Comparison
from sim.scenarios.presets import presets_of
from sim.scenarios.scenario import Scenario
from sim.text.errors import InputError
from sim.text.messages import msg
from store import jobs


def analyse() -> object:
    """Does quick work at once. Long work is only sized, unless `start` is given."""
    asked = requests.read(request.form["request"])
    if asked.is_quick:
        return {"state": "done", "report": asked.plan.do(unwatched)}
    if not request.form.get("start"):
        return {"state": "ready", "runs": asked.plan.runs}
    job = jobs.submit(requests.with_language(request.form["request"]))
    start_runner()
    return {"state": jobs.WAITING, "job": job}


def _job() -> str:
    job = request.form["job"]
    return job if job.isalnum() else ""


def watch_job() -> object:
    job = jobs.watch(_job())
    if job.state == jobs.WAITING:
        start_runner()
    result = requests.result_of(job.result)
    if job.state == jobs.LOST:
        raise InputError(msg("The work was cut off, as when a server restarts; run it again."))
    if "problem" in result:
        raise InputError(result["problem"])
    return {"state": job.state, "progress": job.progress, "ahead": job.ahead, **result}


def cancel_job() -> object:
    jobs.cancel(_job())
    return True


def first_comparison() -> object:
    """The baseline with what Explore has, or else with two presets, so that the page opens full."""
    current = Scenario(get_model(DEFAULT_MODEL))
    if link := request.form.get("link"):
        current = links.from_link(link)
    pins = (links.from_link(pin) for pin in request.form.getlist("pins")[: comparison.MOST])
    own = [
        one
        for one in (*pins, current)
        if one.departures and one.model.about.family == current.model.about.family
    ]
    if not own:
        offered = presets_of(current.model).values()
        own = [
            one
            for one in offered
            if not one.vary
            and one.departures.keys() - set(one.model.about.kept_by_baseline) - {"policy_start"}
        ][:2]
    chosen = {links.to_link(one): one for one in (current.baseline(), *own)}
    return comparison.to_link(Comparison(tuple(chosen.values())[: comparison.MOST]))


def save_comparison() -> object:
    return comparison.to_toml(comparison.from_link(request.form["link"]))


def describe_comparison() -> object:
    compared = comparison.from_link(request.form["link"])
    first = compared.scenarios[0]
    tones = comparison.tones_of(compared.scenarios)
    rows = [
        {
            "link": links.to_link(one),
            "name": name,
            "changes": one.changes_in_words(6) if one.title and one.departures else "",
            "model": one.model.about.title,
            "colour": figures.colour_of(tones[place]),
            "twins": [
                {"label": other.about.title, "link": links.to_link(one.carried_to(other.id))}
                for other in relatives_of(one.model)[1:]
            ],
        }
        for place, (name, one) in enumerate(
            zip(comparison.names_of(compared.scenarios), compared.scenarios, strict=True)
        )
    ]
    presets = [
        {"label": one.title or name, "link": links.to_link(one), "group": model.about.title}
        for model in relatives_of(first.model)
        for name, one in presets_of(model).items()
        if not one.vary or one.settings
    ]
    return {
        "link": comparison.to_link(compared),
        "rows": rows,
        "presets": presets,
        "family": []
        if "fit" in first.model.attachment
        else [m.id for m in relatives_of(first.model)],
        "fields": forms.fields(COMPARE, first),
    }


ANSWERS = (
    analyse, watch_job, cancel_job,
    first_comparison, save_comparison, describe_comparison,
)  # fmt: skip
