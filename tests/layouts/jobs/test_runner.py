"""A job is done in the language of whoever asked for it."""

import json

import pytest

from app import server
from layouts.jobs import runner
from layouts.pages.analyse import routes
from store import jobs
from tests.pseudo_locale import accented, english_in

SOBOL = {"analysis": "sobol", "links": ["model=schaefer&format=1"], "options": {"samples": 64}}
CREDIT = "Yellowtail, model"


def ask(route, language="en", **fields):
    headers = {"Accept-Language": language}
    return server.test_client().post(f"/_yellowtail/{route}", data=fields, headers=headers).json


def do_next():
    runner._Runner(0)._do(*jobs.take())


def report_of(job):
    return str(json.loads(ask("watch_job", job=job)["value"]["report"]))


def test_two_languages_never_share_a_result(empty_database, pseudo_locale, monkeypatch):
    monkeypatch.setattr(routes, "start_runner", lambda: None)
    monkeypatch.setattr("layouts.jobs.requests._QUICK_STEPS", 0)
    own, english = (
        ask("analyse", language, request=json.dumps(SOBOL), start="yes")["value"]["job"]
        for language in (pseudo_locale, "en")
    )
    do_next()
    do_next()
    assert accented(CREDIT) in report_of(own) and CREDIT not in report_of(own)
    assert CREDIT in report_of(english)


def test_a_jobs_problem_is_in_its_language(empty_database, pseudo_locale):
    job = jobs.submit(json.dumps({"language": pseudo_locale}))
    do_next()
    assert english_in(ask("watch_job", job=job)["problem"]) == []


@pytest.mark.parametrize("stored", [{}, {"language": "gone"}, {"language": []}])
def test_a_request_with_no_known_language_is_english(empty_database, stored):
    job = jobs.submit(json.dumps(SOBOL | stored))
    do_next()
    assert CREDIT in report_of(job)


def test_an_older_releases_result_still_shows(empty_database):
    job = jobs.submit("{}")
    jobs.take()
    table = {"props": {"title": "DataGrid"}, "type": "DataGrid", "namespace": "yellowtail"}
    jobs.finish(job, json.dumps({"sheet": json.dumps([table])}))
    shown = json.loads(ask("watch_job", job=job)["value"]["report"])
    assert shown == [table | {"type": "DataTable"}]
