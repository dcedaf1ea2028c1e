"""`yellowtail brief`: its files, what it keeps of a reopened one, and what it refuses."""

import json
import shlex
from dataclasses import replace

import docx
import openpyxl
import pypdf
import pytest

from layouts.render import briefing
from sim.analysis.work import unwatched
from sim.briefing import draft, edits, logo, paper
from sim.briefing.choices import MOST_ADDITIONS, Addition, Rewording
from sim.briefing.contents import Picture, Prose, Section, Sentence
from sim.models import MODELS
from sim.scenarios import files
from tests.sim.briefing.test_logo import half, noise, saved
from tests.stored import SAMPLES

QUICK = "brief schaefer --set effort=50 --futures 100"
SAMPLE = SAMPLES / "briefing-format-2.html"


def opened(path):
    return draft.from_bytes(path.read_bytes(), path.name)


def pages_of(path):
    return [" ".join(page.extract_text().split()) for page in pypdf.PdfReader(path).pages]


def test_format_2_opens_with_every_edit():
    read = opened(SAMPLE)
    assert (read.title, read.question, read.notes) == ("Two quotas", "Which?", "First.\nSecond.")
    assert (read.author, read.organisation) == ("The analyst", "Comité des pêches")
    assert (read.date, read.annex, read.paper) == ("2027-03-01", False, "letter")
    assert (read.sections, read.charts) == ({"costs": False}, {"revenue": False})
    assert (read.main_chart, read.years) == ("harvest", (2000, 2040))
    assert read.logo.startswith(b"\x89PNG")
    assert read.rewordings["answer.choice"].text == "Only the quota will do."
    link = "model=rockfish-2007&quota=3000&format=1"
    assert read.additions == (Addition("heat", (link,), {"seed": "2"}),)
    assert read.compared.options == {"seed": "4", "futures": "100", "objectives": "collapse<5%"}


@pytest.mark.slow
def test_one_run_writes_every_format_with_the_byline(yellowtail, tmp_path):
    (tmp_path / "crest.jpg").write_bytes(saved(half(), "JPEG"))
    word, pdf, html, book = (tmp_path / f"b.{one}" for one in ("docx", "PDF", "html", "xlsx"))
    code, out, notes = yellowtail(
        f"{QUICK} --no-annex --paper Letter --date 2027-03-01 --author Zoë --notes Halve.",
        *("--organisation", "R&D <Bay>", "--logo", tmp_path / "crest.jpg"),
        *(one for path in (word, pdf, html, book) for one in ("-o", path)),
    )
    assert (code, notes.count("Wrote"), len(notes.splitlines())) == (0, 4, 4)
    recommendation, answer, *_ = out.splitlines()
    assert recommendation == "Halve."
    first, _ = pages_of(pdf)
    assert pypdf.PdfReader(pdf).pages[0].mediabox.width == 612
    in_word = " ".join(docx.Document(word).element.xpath("//w:t/text()"))
    in_book = " ".join(str(row[1].value) for row in openpyxl.load_workbook(book)["Briefing"])
    for text in (first, in_word, in_book):
        for words in ("Zoë", "R&D <Bay>", "1 March 2027", "Halve.", answer[:15]):
            assert words in text
    assert opened(html).logo == logo.read(saved(half(), "JPEG"))


@pytest.mark.slow
def test_a_reopened_briefing_keeps_what_no_flag_names(yellowtail, tmp_path):
    again, changed = tmp_path / "again.html", tmp_path / "changed.html"
    code, out, notes = yellowtail("brief", SAMPLE, "-o", again)
    assert (code, opened(again).words) == (0, opened(SAMPLE).words)
    assert "Only the quota will do." in out
    assert "The added result belongs to the annex" in notes
    assert yellowtail("brief --annex --author Me --logo", "", again, "-o", changed)[0] == 0
    assert opened(changed).words == opened(SAMPLE).words | {
        "annex": True,
        "author": "Me",
        "logo": "",
    }
    assert "Added result 1: Two levers" in changed.read_text(encoding="utf-8")


@pytest.mark.slow
def test_a_rewording_is_flagged_once_the_run_changes(yellowtail, tmp_path):
    path = tmp_path / "b.html"
    yellowtail(QUICK, "-o", path)
    made = paper.plan(opened(path)).do(unwatched)
    said = next(one for one in edits.sentences_of(made.contents.on("first")) if "%" in one.text)
    made = replace(
        made, draft=replace(made.draft, rewordings={said.key: Rewording("Mine.", said.text)})
    )
    path.write_text(briefing.to_html(made.edited), encoding="utf-8")
    assert "Mine." not in yellowtail("brief", path, "-o", path)[2]
    code, out, notes = yellowtail("brief --set growth_rate=0.3", path, "-o", path)
    assert (code, "Mine." in out) == (0, True)
    assert "The numbers behind your sentence 'Mine.' have changed" in notes
    assert opened(path).rewordings[said.key].computed == said.text


@pytest.mark.slow
def test_a_recommendation_for_other_options_is_flagged_until_it_is_rewritten(yellowtail, tmp_path):
    path, warning = tmp_path / "b.html", "written for other options"
    assert warning not in yellowtail("brief schaefer --notes Rest. --paper letter -o", path)[2]
    assert "size: letter" in path.read_text(encoding="utf-8")
    assert warning in yellowtail("brief --set effort=200", path, "-o", path)[2]
    assert warning in yellowtail("brief", path, "-o", path)[2]
    assert warning not in yellowtail("brief --notes Fish.", path, "-o", path)[2]


@pytest.mark.slow
def test_it_says_when_the_paper_runs_over_or_lacks_a_letter(yellowtail, tmp_path):
    long = "\n".join(["W" * 78] * 25)
    line = f"{QUICK} --author 李 --notes"
    code, _, notes = yellowtail(line, long, "-o", tmp_path / "b.pdf")
    assert code == 0
    assert "shorten your text" in notes
    assert "font lacks 李" in notes
    assert len(yellowtail(line, long, "-o", tmp_path / "b.xlsx")[2].splitlines()) == 1


@pytest.mark.slow
def test_it_offers_a_search_that_runs_only_if_no_option_passes(yellowtail, tmp_path):
    def printed(objective):
        return yellowtail(QUICK, "--objective", objective, "-o", tmp_path / "b.html")[1]

    assert "yellowtail search" not in printed("mean_catch>1")
    program, *words = shlex.split(printed("mean_catch>90000000").splitlines()[-1])
    assert (program, words[0], yellowtail("", *words)[0]) == ("yellowtail", "search", 0)


def test_a_games_report_is_written_again_but_takes_no_changes(yellowtail, tmp_path):
    won = Section("room.won", "Result", "first", [Prose([Sentence("room.won", "Ants won.")])])
    account = replace(opened(SAMPLES / "briefing-format-1.html").account, sections=(won,))
    report = draft.report_of("Our game", "Who won?", "Commons", MODELS["schaefer"], account)
    path = tmp_path / "game.html"
    path.write_text(briefing.to_html(paper.plan(report).do(unwatched).edited), encoding="utf-8")
    assert yellowtail("brief --author Me", path, "-o", path)[0] == 0
    assert (opened(path).is_report, opened(path).author) == (True, "Me")
    for flags in ("schaefer", "--set effort=50", "--futures 500", "--objective collapse<5%"):
        code, _, notes = yellowtail(f"brief {flags}", path, "-o", path)
        assert (code, "reports a game that was played" in notes) == (2, True)


@pytest.mark.slow
def test_it_says_what_it_leaves_out_of_a_reopened_briefing(yellowtail, tmp_path):
    path, empty = tmp_path / "b.html", tmp_path / "empty.txt"
    empty.touch()
    old = SAMPLES / "briefing-format-1.html"
    _, _, notes = yellowtail("brief", old, "rockfish-2007", "--notes-file", empty, "-o", path)
    assert (opened(path).account, opened(path).title) == (None, "Two quotas")
    assert "account is left out" in notes
    assert "'empty.txt' is empty" in notes


@pytest.mark.slow
def test_the_fullest_briefing_can_be_opened_again():
    links = [f"model=rockfish-2025&seed={seed}&format=1" for seed in range(8)]
    added = [
        {"analysis": "compare", "links": links, "options": {"seed": str(seed), "futures": "10"}}
        for seed in range(MOST_ADDITIONS)
    ]
    words = {"annex": True, "additions": added, "logo": logo.to_text(saved(noise(900, 360)))}
    made = paper.plan(opened(SAMPLE).worded(words)).do(unwatched)
    sections = made.contents.sections
    pictures = [one for section in sections for one in section.blocks if isinstance(one, Picture)]
    everything = replace(
        made.draft,
        sections={one.key: True for one in sections},
        charts={one.figure.name: True for one in pictures},
    )
    html = briefing.to_html(edits.apply(made.contents, everything)).encode()
    assert len(html) < files.MOST_BYTES
    assert json.dumps(draft.from_bytes(html, "b.html").words) == json.dumps(everything.words)


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("-o b.doc", ".docx, .pdf, .html or .xlsx, not as 'b.doc'"),
        ("-o b", "not as 'b'"),
        ("-o nowhere/b.pdf", "No such file or directory; choose another place"),
        ("-o folder.pdf", "Cannot write folder.pdf"),
        ("--logo notes.rtf", "Cannot use 'notes.rtf' as a logo: it is not a PNG or JPEG"),
        ("--logo lost.png", "Cannot read lost.png"),
        ("--notes-file notes.rtf", "not plain text"),
        ("--paper a3", "a4 or letter"),
        ("--date 2027-13-01", "no such day"),
        ("old.pdf", "open the same briefing's .html file"),
        ("old.docx", "open the same briefing's .html file"),
    ],
)
def test_a_mistake_is_refused_before_the_run_and_no_file_is_touched(
    yellowtail, tmp_path, monkeypatch, flags, cause
):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(paper, "plan", lambda _: pytest.fail("It ran."))
    (tmp_path / "folder.pdf").mkdir()
    (tmp_path / "notes.rtf").write_text(r"{\rtf1\ansi Cap it.}")
    (tmp_path / "old.pdf").write_bytes(b"%PDF-1.4\n")
    docx.Document().save("old.docx")
    before = sorted(tmp_path.iterdir())
    code, out, notes = yellowtail(f"brief schaefer -o new.html -o old.pdf {flags}")
    assert (code, out) == (2, "")
    assert cause in notes
    assert sorted(tmp_path.iterdir()) == before
    assert (tmp_path / "old.pdf").read_bytes() == b"%PDF-1.4\n"
