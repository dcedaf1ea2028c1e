"""What a briefing says, and that it opens again."""

import base64
import io
import json
import re
from dataclasses import replace
from html import unescape

import openpyxl
import pytest

import sim
from app import server
from layouts.jobs import briefing as briefing_job
from layouts.render import briefing
from sim.analysis.work import unwatched
from sim.briefing import draft, edits, paper
from sim.briefing.contents import Picture
from sim.briefing.draft import Draft
from sim.models import MODELS
from sim.report.parts import Table
from sim.scenarios import comparison, files, links
from sim.scenarios.comparison import Comparison
from sim.scenarios.presets import presets_of
from sim.scenarios.scenario import Scenario
from sim.text.errors import InputError
from sim.version import VERSION
from tests.stored import SAMPLES

HOSTILE = '=1+1 </script><img src=x> "é" {{ 7*7 }} id="yellowtail-scenarios">'


def scenario(model, title="", **settings):
    return Scenario(MODELS[model], title).changed(settings)


def briefed(*scenarios, options=None, **words):
    compared = Comparison(scenarios, {"futures": "100", **(options or {})})
    return paper.plan(Draft(compared).worded(words)).do(unwatched)


def said_in(made):
    return {one.key: one.text for one in edits.sentences_of(made.contents.sections)}


def blocks_of(made, kind):
    return [b for one in made.contents.sections for b in one.blocks if isinstance(b, kind)]


def text_of(html):
    return unescape(re.sub(r"(?s)<(style|script).*?</\1>|<[^>]+>", " ", html))


@pytest.mark.slow
@pytest.mark.parametrize("model", MODELS.values(), ids=MODELS)
def test_every_model_gets_a_whole_briefing(model):
    made = briefed(*(list(presets_of(model).values())[:3] or [Scenario(model)]))
    html = briefing.to_html(made.contents)
    assert not re.search(r"\b(nan|inf|None(?! changed))\b", html)
    assert not re.search(r"https?:|\b(src|href)=|url\(", html)
    for words in (
        f"Yellowtail {VERSION}, seed ",
        model.about.citation,
        *model.about.limits,
        model.about.caveat,
    ):
        assert words in text_of(html)
    assert html.count("<figure") >= 4


def test_its_figures_are_those_of_compare_and_of_its_workbook():
    made = briefed(scenario("rockfish-2003", quota=3000, policy_start=2000), options={"seed": "7"})
    documents = [
        {"model": "rockfish-2003", "settings": s}
        for s in ({}, {"quota": 3000, "policy_start": 2000})
    ]
    expected = [
        one["indicators"]["whole"]
        for one in sim.compare(documents, futures=100, seed=7)["scenarios"]
    ]
    book = openpyxl.load_workbook(io.BytesIO(briefing.to_xlsx(made)))
    for row, scores in zip(list(book["Options"].values)[1:], expected, strict=True):
        names = ("mean_catch", "final_status", "above_limit", "collapse")
        assert row[2:6] == pytest.approx([scores[name] for name in names])
    cost = expected[0]["mean_catch"] - expected[1]["mean_catch"]
    assert f"lowers mean catch by {cost:,.0f} t a year" in said_in(made)["answer.costs"]
    assert (
        "B",
        "rockfish-2003",
        "Quota",
        "quota",
        "lever",
        "t a year",
        "none",
        "none",
        3000,
    ) in book["Changes"].values
    assert any("seed 7" in text for text in said_in(made).values())


def test_known_answers_of_the_schaefer_model():
    """Half the best effort leaves a larger stock and a smaller catch; twice it leaves nothing."""
    gentle = briefed(scenario("schaefer", "Gentle", effort=50))
    assert said_in(gentle)["answer.choice"].startswith(
        "There is a trade-off: “Baseline” (A) does better than “Gentle” (B) on mean catch"
    )
    greedy = briefed(scenario("schaefer", "Greedy", effort=250))
    assert said_in(greedy)["answer.choice"].startswith("“Baseline” (A) does best")
    # The lasting catch is in proportion to the capacity, and the starting stock is soon forgotten.
    (tornado,) = (one for one in blocks_of(greedy, Picture) if one.figure.name == "tornado")
    lower, higher, _ = tornado.figure.layers
    assert (lower.names[0], lower.names[-1]) == ("Carrying capacity (k)", "Starting stock")
    assert (lower.ends[0], higher.ends[0]) == pytest.approx(
        (0.75 * lower.start, 1.25 * lower.start), rel=0.06
    )


def test_a_collapse_under_every_option_comes_before_the_ranking():
    made = briefed(*(scenario("schaefer", f"Effort {n}", effort=n) for n in (250, 300)))
    assert made.summary[0] == "Collapse is more likely than not under every option."


@pytest.mark.parametrize("change", [{"quota": 90_000}, {"effort": 1.001}])
def test_a_change_lost_in_the_noise_is_no_difference(change):
    made = briefed(scenario("rockfish-2007", **change))
    said = said_in(made)
    assert said["answer.choice"].startswith("No option is clearly better than another")
    assert "no clear gain" in said["answer.gains"] and "no clear cost" in said["answer.costs"]
    assert not re.search("highest|lowest|overtake", " ".join(made.summary))
    assert {row[2] for row in made.sheets["Ranking"].shown} == {"1="}


def test_the_ranking_is_tried_on_the_other_rockfish_model():
    options = [scenario("rockfish-2007", effort=effort) for effort in (0.3, 0.6)]
    made = briefed(*options, options={"up": "mean_fleet"})
    other = sim.compare(
        [{"model": "rockfish-2003", "settings": one.settings} for one in options], futures=100
    )
    catches = [one["indicators"]["whole"]["mean_catch"] for one in other["scenarios"]]
    rows = [
        row
        for row in made.workbook["Differences"].rows
        if row[:2] == ["rockfish-2003", "Mean catch"]
    ]
    assert rows[0][5:7] == pytest.approx(catches)
    assert "trip limits” broadly agrees on mean catch" in said_in(made)["trust.model.rockfish-2003"]
    assumed = said_in(briefed(scenario("rockfish-2007", habitat_damage=0.15)))
    assert assumed["trust.model.rockfish-2003"] == (
        "“Rockfish 2003: trip limits” is no test of B, as it cannot take the change to “habitat "
        "damage by 300 vessels”."
    )


def test_the_error_against_history_is_the_published_one():
    errors = briefed(scenario("rockfish-2007")).sheets["Errors"]
    fitted = {row[1]: row[2] for row in errors.rows}
    assert fitted == pytest.approx(
        {"Spawning stock": 0.185, "Catch limit": 0.240, "Catch": 0.283}, abs=0.001
    )


@pytest.mark.slow
def test_a_discounted_sum_says_so_with_its_rate():
    def flounder(**settings):
        return scenario("flounder", end_year=1985, **settings)

    same = briefed(flounder(vessels=30))
    for table in (same.sheets["Options"], same.sheets["Risks"]):
        assert any(column.label.startswith("Total gain") for column in table.columns)
        assert "discounted to 1976" in table.caption
        assert "The discount rate is 5% a year." in table.caption
    mixed = briefed(flounder(), flounder(discount_rate=0.075))
    assert "discount rate is 5% under A and 7.5% under B." in mixed.sheets["Options"].caption
    rockfish = scenario("rockfish-2007", end_year=2010)
    assert "discount" not in briefed(rockfish).sheets["Options"].caption
    present = briefed(rockfish, options={"up": "revenue_value"})
    assert "discounted at 5% a year" in present.sheets["Options"].caption


def test_a_fitted_fishery_is_briefed_and_restored():
    own = files.from_path(SAMPLES / "fishery-format-1.toml")
    made = briefed(own)
    assert any(text.startswith("As fitted") for text in said_in(made).values())
    restored = files.from_bytes(briefing.to_html(made.contents).encode(), "b.html")
    assert restored.to_document() == own.to_document()


@pytest.mark.parametrize(
    "saved",
    [
        lambda html: html.encode(),
        lambda html: html.replace("\n", "\r\n").encode("utf-8-sig"),
        lambda html: html.encode("utf-16"),
        lambda html: f"<!-- saved from url=(0014)about:internet -->\n{html}".encode(),
    ],
)
def test_users_text_stays_text_and_comes_back_exactly(saved):
    odd = scenario(
        "dudley", HOSTILE, mandate=0.1 + 0.2, gear_curve="0:1;0.3:0.5;1:0", end_year=10, seed=3
    )
    made = briefed(
        odd,
        replace(odd.changed({"quota": 1}), uncertainty="luck"),
        title=HOSTILE,
        notes=f"{HOSTILE}\n\x07two",
    )
    html = briefing.to_html(made.contents)
    assert "<img" not in html and html.count("<script") == 1 and HOSTILE in text_of(html)
    reopened = draft.from_bytes(saved(html), "b.html")
    assert (reopened.compared, reopened.title) == (made.draft.compared, HOSTILE)
    book = openpyxl.load_workbook(io.BytesIO(briefing.to_xlsx(made)))
    assert book["Briefing"]["B2"].value == HOSTILE
    assert not any(cell.data_type == "f" for report in book for row in report for cell in row)


def test_the_released_format_opens():
    opened = draft.from_bytes((SAMPLES / "briefing-format-1.html").read_bytes(), "b.html")
    assert (opened.title, opened.notes) == ("Two quotas", "First.\nSecond.")
    assert [one.settings for one in opened.compared.scenarios] == [{}, {"quota": 3000}]
    assert opened.compared.options == {"seed": "4"}
    assert opened.account.table == (("Team", "Votes"), ("Ants", "2"))


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("yellowtail-scenarios", "other", "no scenarios in it"),
        ('"scenarios": [', '"scenarios": ', "damaged or cut short"),
        ('"format": 1', '"format": 2', "newer Yellowtail"),
        ('"table": [', '"table": [[], ', "words are damaged"),
        ('"title": "Two quotas"', '"title": 3', "words are damaged"),
    ],
)
def test_a_damaged_briefing_is_named(old, new, words):
    html = (SAMPLES / "briefing-format-1.html").read_text(encoding="utf-8")
    with pytest.raises(InputError, match=f"Cannot open 'b.html': .*{words}"):
        draft.from_bytes(html.replace(old, new).encode(), "b.html")


def test_explore_briefs_on_what_is_drawn():
    link = links.to_link(scenario("schaefer", effort=50).varied("effort", "100;150"))
    pins = [links.to_link(scenario(model, quota=1000)) for model in ("schaefer", "dudley")]
    form = (
        server.test_client()
        .post("/_yellowtail/explore_briefing", data={"link": link, "pins": pins})
        .json["value"]
    )
    settings = [one.settings for one in comparison.from_link(form["link"]).scenarios]
    assert settings == [{}, {"effort": 50}, {"quota": 1000}, {"effort": 150}]
    made = json.loads(briefing_job.plan(form["link"], form["words"]).do(unwatched))
    assert (
        openpyxl.load_workbook(io.BytesIO(base64.b64decode(made["xlsx"])))["Options"].max_row == 5
    )


def test_the_command_writes_both_files_and_reads_its_own(yellowtail, tmp_path):
    first, second, notes = tmp_path / "a.html", tmp_path / "b.html", tmp_path / "notes.txt"
    notes.write_bytes("Café first.\r\n\r\nThen this.".encode("cp1252"))
    flags = ("--xlsx", tmp_path / "a.xlsx", "--notes-file", notes, "--title", "Effort")
    code, out, _ = yellowtail("brief schaefer --set effort=50 --seed 5 -o", first, *flags)
    assert code == 0 and out.startswith("Café first.\nThen this.\nThere is a trade-off")
    assert ">Café first.<" in first.read_text(encoding="utf-8")
    assert openpyxl.load_workbook(tmp_path / "a.xlsx")["Briefing"]["B2"].value == "Effort"
    assert yellowtail("brief", first, "-o", second)[:2] == (0, out)
    assert second.read_bytes() == first.read_bytes()
    assert (
        json.loads(yellowtail("run --format json --scenario", first)[1])["settings"]["effort"] == 50
    )


def test_a_change_that_all_share_is_said_once():
    made = briefed(*(scenario("schaefer", growth_rate=0.3, effort=one) for one in (100, 50)))
    (changes,) = (one for one in blocks_of(made, Table) if one.name == "changes")
    first, second = (row[2] for row in changes.rows)
    assert (first, second) == ("Nothing of its own.", "Fishing effort: 50 units (default 100).")
    assert changes.caption.startswith("In all of them: Growth rate (r): 0.3 a year")


def test_the_command_says_what_it_did_not_run_as_asked(yellowtail, tmp_path):
    paper = tmp_path / "a.html"
    line = "brief rockfish-2007 --set abc_interval=1"
    assert "A briefing" not in yellowtail(f"{line} -o", paper)[2]
    error = yellowtail(f"{line} --futures 10 --uncertainty none -o", paper)[2]
    assert "100 futures at least" in error and "differ in luck and assumptions" in error
    assert "ABC interval: 1 year (" in paper.read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("brief schaefer", "-o/--output"),
        ("brief -o b.html", "Name what"),
        ("brief schaefer -o b.odt", ".docx"),
        ("brief schaefer dudley -o b.html", "different fisheries"),
        ("brief schaefer --futures 50000 -o b.html", "10,000 futures"),
        (f"brief schaefer --title {'x' * 121} -o b.html", "120 letters"),
        ("brief schaefer -o missing/b.html", "Cannot write"),
    ],
)
def test_the_command_refuses_in_a_sentence(yellowtail, tmp_path, monkeypatch, line, words):
    monkeypatch.chdir(tmp_path)
    code, out, error = yellowtail(line)
    assert (code, out, error.count("\n"), list(tmp_path.iterdir())) == (2, "", 1, [])
    assert words in error
