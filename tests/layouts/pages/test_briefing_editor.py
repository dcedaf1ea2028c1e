"""The editor's routes: one job, then any number of previews and files from its result."""

import base64
import io
import json

import docx
import openpyxl
import pytest
from PIL import Image
from pypdf import PdfReader
from sqlalchemy import delete

from app import server
from layouts.jobs import briefing as job_of_briefing
from layouts.jobs import requests, runner
from layouts.pages.briefing import editing
from sim.analysis.work import unwatched
from sim.briefing import draft, paper
from sim.data import example
from store import jobs, schema
from store.database import writing
from tests.pseudo_locale import english_in

pytestmark = pytest.mark.slow
SCENARIO = "model=schaefer&effort=50&format=1"
TORNADO = {"analysis": "tornado", "links": [SCENARIO], "options": {}}


def ask(route, *, language="en", address="127.0.0.1", **fields):
    return server.test_client().post(
        f"/_yellowtail/{route}", data=fields, headers={"Accept-Language": language},
        environ_base={"REMOTE_ADDR": address},
    ).json  # fmt: skip


def start(link=SCENARIO, language="en", **words):
    compared = ask("explore_briefing", link=link)["value"]["link"]
    runs = json.dumps({"link": compared, "words": words})
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(editing, "start_runner", lambda: None)
        return ask("start_briefing", runs=runs, language=language)


def run(*args, **words):
    """Does the job in this process."""
    job = start(*args, **words)["value"]["job"]
    while taken := jobs.take():
        runner._Runner(0)._do(*taken)
    return job


def preview(job, **words):
    return ask("preview_briefing", job=job, words=json.dumps(words))


def download(job, kind, **words):
    reply = ask("download_briefing", job=job, kind=kind, words=json.dumps(words))
    return base64.b64decode(reply["value"]["content"])


@pytest.fixture(scope="module", autouse=True)
def own_database(tmp_path_factory):
    """So that no other test's runner takes these jobs."""
    with pytest.MonkeyPatch.context() as patch:
        file = tmp_path_factory.mktemp("editor") / "jobs.sqlite"
        patch.setenv("YELLOWTAIL_DATABASE_URL", f"sqlite:///{file}")
        patch.setattr(editing, "start_runner", lambda: None)
        yield


@pytest.fixture(scope="module")
def job(own_database):
    return run(additions=[TORNADO])


def test_each_file_has_the_words_sent_and_nothing_runs_again(job, monkeypatch):
    monkeypatch.setattr(paper, "plan", None)
    editing._paper.cache_clear()
    words = {"notes": "Réduire <b>l'effort</b>.", "paper": "letter"}
    assert "Réduire &lt;b&gt;" in preview(job, **words)["value"]["html"]
    word = docx.Document(io.BytesIO(download(job, "docx", **words)))
    assert words["notes"] in [one.text for one in word.paragraphs]
    assert word.sections[0].page_width.inches == 8.5
    page = PdfReader(io.BytesIO(download(job, "pdf", **words))).pages[0]
    assert words["notes"] in page.extract_text() and page.mediabox.width == 612
    sheet = openpyxl.load_workbook(io.BytesIO(download(job, "xlsx", **words)))["Briefing"]
    assert ("Recommendation", words["notes"]) in sheet.values
    # The file names the results that were run, whatever is sent later.
    opened = draft.from_bytes(download(job, "html", additions=[], **words), "b.html")
    assert (opened.notes, opened.paper, len(opened.additions)) == (words["notes"], "letter", 1)


def test_the_stored_paper_is_the_one_that_the_released_job_writes(job):
    words = {"notes": "Fish less.", "date": "2027-03-01", "additions": [TORNADO]}
    link = ask("explore_briefing", link=SCENARIO)["value"]["link"]
    asked = json.dumps({"analysis": "briefing", "link": link, "words": words})
    files = json.loads(requests.read(asked).plan.do(unwatched))
    assert set(files) == {"html", "xlsx"}
    assert download(job, "html", **words).decode() == files["html"]


def test_a_flag_has_the_old_and_new_figures(job):
    key, now = next(iter(preview(job)["value"]["sentences"].items()))

    def flags(text, computed, key=key):
        rewordings = {key: {"text": text, "computed": computed}}
        return preview(job, rewordings=rewordings)["value"]["flags"]

    assert flags("It holds.", now) == []
    (stale,) = flags("It holds.", f"{now} It costs $98,765 or 87.6%.")
    assert (stale["kind"], stale["now"]) == ("stale", now)
    assert (stale["before"], stale["after"]) == (["$98,765", "87.6%"], [])
    assert [(one["kind"], one["own"]) for one in flags("Up 87.6%.", now)] == [("numbers", ["87.6"])]
    assert [(one["kind"], one["now"]) for one in flags("It holds.", now, "no.such")] == [
        ("gone", None)
    ]


def test_the_author_is_told_of_length_and_letters(job):
    def remarks(**words):
        return " ".join(preview(job, **words)["value"]["remarks"])

    assert remarks() == ""
    assert "lacks 鱼" in remarks(title="鱼")
    long = {"text": "Far too long. " * 70, "computed": ""}
    keys = preview(job)["value"]["sentences"]
    assert "To keep it to two" in remarks(rewordings=dict.fromkeys(keys, long))


def test_bad_words_are_refused_and_the_runs_are_kept(job):
    assert "120 letters" in preview(job, title="x" * 121)["problem"]
    for words in ("[]", "{"):
        assert "problem" in ask("preview_briefing", job=job, words=words)
    assert "problem" in ask("download_briefing", job=job, kind="exe", words="{}")
    assert preview(job)["value"]["state"] == "done"


def test_a_job_waits_and_can_be_cancelled():
    job = start()["value"]["job"]
    assert preview(job)["value"] == {"state": "waiting", "progress": 0, "ahead": 0}
    ask("cancel_job", job=job)
    assert preview(job)["value"] == {"state": "expired"}
    assert "added result 1" in start(additions=[TORNADO | {"analysis": "no"}])["problem"]


def test_runs_that_are_gone_or_of_another_release_have_expired(monkeypatch):
    job = run()
    with monkeypatch.context() as patch:
        patch.setattr(job_of_briefing, "VERSION", "later")
        editing._paper.cache_clear()
        assert preview(job)["value"] == {"state": "expired"}
    editing._paper.cache_clear()
    assert preview(job)["value"]["state"] == "done"
    with writing() as connection:
        connection.execute(delete(schema.jobs).where(schema.jobs.c.id == job))
    assert preview(job)["value"] == {"state": "expired"}


def test_runs_are_in_the_language_that_asked(job, pseudo_locale):
    def seen(job):
        return ask("preview_briefing", job=job, words="{}", language=pseudo_locale)["value"]

    assert seen(job) == {"state": "expired"}
    shown = seen(run(SCENARIO, pseudo_locale))
    texts = [*shown["sentences"].values(), *(one["label"] for one in shown["sections"])]
    assert {word for text in texts for word in english_in(text)} <= {"Yellowtail", "kg"}


def test_an_address_has_its_share_of_files(job, monkeypatch):
    monkeypatch.setattr(editing, "MOST_FILES", 1)

    def fetch(address):
        return ask("download_briefing", job=job, kind="html", words="{}", address=address)

    assert "value" in fetch("192.0.2.1")
    assert "Too many briefings" in fetch("192.0.2.1")["problem"]
    assert "value" in fetch("192.0.2.2")


def test_a_logo_is_checked():
    file = io.BytesIO()
    Image.new("RGB", (40, 20), "navy").save(file, "JPEG")
    kept = ask("briefing_logo", file=(io.BytesIO(file.getvalue()), "a.jpg"))["value"]
    assert base64.b64decode(kept).startswith(b"\x89PNG")
    assert "not a PNG" in ask("briefing_logo", file=(io.BytesIO(b"<svg/>"), "a.png"))["problem"]


def test_each_fishery_has_a_draft_of_its_own():
    def fishery(link):
        return ask("explore_briefing", link=link)["value"]["fishery"]

    def fit(text):
        files = (io.BytesIO(text.encode()), "a.csv")
        link = ask("read_data", files=files, answers="{}")["value"]["link"]
        return {"analysis": "surplus", "links": [link], "options": {}}

    def added_to(asked):
        return ask("briefing_addition", request=json.dumps(asked))["value"]["fishery"]

    models = ("rockfish-2003", "rockfish-2007", "flounder", "schaefer")
    first, second, *others = (fishery(f"model={one}&format=1") for one in models)
    assert first == second and added_to(TORNADO) == others[1]
    own, shorter = fit(example.example()), fit(example.example().rsplit("\n", 2)[0])
    assert len({first, *others, added_to(own), added_to(shorter)}) == 5
    button = json.loads(requests.read(json.dumps(own)).plan.do(unwatched))[0]["props"]
    assert button["asked"] == own
    assert "fit=" in button["link"] and fishery(button["link"]) == added_to(own)
