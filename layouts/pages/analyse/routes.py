"""The work that the Analyse and Compare pages ask of the server."""

from flask import request

from layouts.jobs import requests
from layouts.jobs.runner import start_runner
from sim.analysis.work import unwatched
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


ANSWERS = (analyse, watch_job, cancel_job)
