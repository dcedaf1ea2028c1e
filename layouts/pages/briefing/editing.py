"""What the editor asks of the server: the runs once, as a job, then any number of papers."""

import base64
import json
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from typing import Any

from flask import request

from layouts.jobs import briefing as job_of_briefing
from layouts.jobs import requests
from layouts.jobs.runner import start_runner
from layouts.pages.briefing.preview import preview_of
from layouts.render import briefing
from sim.briefing.paper import Paper
from sim.text import languages
from sim.text.errors import damaged_request
from sim.text.messages import msg
from store import attempts, jobs

# From one address in ten minutes. A whole class may share an address.
MOST_RUNS = MOST_FILES = 600
# The stored runs are of these, so they cannot be changed afterwards.
_RUN_WORDS = ("additions", "account")
_FILES: dict[str, Callable[[Paper], bytes]] = {
    "docx": lambda made: briefing.to_docx(made.edited, made.draft.paper),
    "pdf": lambda made: briefing.to_pdf(made.edited, made.draft.paper),
    "html": lambda made: briefing.to_html(made.edited, made.draft.paper).encode(),
    "xlsx": briefing.to_xlsx,
}


def start_briefing() -> object:
    """`runs` is JSON: the comparison's `link`, and those of the `words` that need running."""
    asked = json.dumps(_object("runs") | {"analysis": job_of_briefing.UNEDITED})
    requests.read(asked)  # So that what cannot be run is refused at once.
    _count("briefing runs", MOST_RUNS)
    job = jobs.submit(requests.with_language(asked))
    start_runner()
    return {"job": job}


def preview_briefing() -> object:
    return _from_runs(preview_of)


def download_briefing() -> object:
    write = _FILES.get(request.form["kind"])
    if write is None:
        raise damaged_request()

    def file_of(made: Paper) -> dict[str, Any]:
        _count("briefing files", MOST_FILES)
        return {"content": base64.b64encode(write(made)).decode(), "title": made.draft.title}

    return _from_runs(file_of)


def _from_runs(answer: Callable[[Paper], dict[str, Any]]) -> dict[str, Any]:
    """The answer for the job's paper in the author's `words`, or else how the job stands."""
    name = request.form["job"] if request.form["job"].isalnum() else ""
    job = jobs.finished(name) or jobs.watch(name)
    if job.state == jobs.WAITING:
        start_runner()
    if job.state in (jobs.WAITING, jobs.RUNNING):
        return {"state": job.state, "progress": job.progress, "ahead": job.ahead}
    if job.result is None or requests.language_of(job.request) != languages.current():
        return {"state": "expired"}
    made = _paper(job.request, job.result)
    if not isinstance(made, Paper):
        return made
    words = {key: one for key, one in _object("words").items() if key not in _RUN_WORDS}
    return {"state": jobs.DONE} | answer(replace(made, draft=made.draft.worded(words)))


# Each pause in the typing asks for the same one.
@lru_cache(maxsize=8)
def _paper(stored_request: str, stored_result: str) -> Paper | dict[str, Any]:
    """Or the state of a job that has none."""
    asked, result = json.loads(stored_request), requests.result_of(stored_result)
    if asked.get("analysis") != job_of_briefing.UNEDITED:
        raise damaged_request()
    if "problem" in result:
        return {"state": "failed", "problem": result["problem"]}
    made = job_of_briefing.from_stored(asked["link"], asked["words"], result["report"])
    return made or {"state": "expired"}


def _object(field: str) -> dict[str, Any]:
    try:
        given = json.loads(request.form[field])
    except (ValueError, RecursionError):
        raise damaged_request() from None
    if not isinstance(given, dict):
        raise damaged_request()
    return given


def _count(purpose: str, most: int) -> None:
    refusal = msg(
        "Too many briefings have been made from this address; try again in a few minutes."
    )
    attempts.count(request.remote_addr or "", purpose, most, refusal)


ANSWERS = (start_briefing, preview_briefing, download_briefing)
