"""The lesson editor's routes, asked as its page asks them."""

import io
import json
import random
import tomllib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from app import server
from layouts.pages.learn import kept_keys
from sim.models import MODELS
from sim.play import lesson_links
from sim.play.lesson_draft import figure_row
from sim.play.lessons import answer_key, bundled, lesson_from
from sim.scenarios import files
from sim.scenarios.links import to_link
from sim.scenarios.presets import presets_of
from sim.text.errors import InputError
from tests.stored import SAMPLES

SAMPLE = (SAMPLES / "lesson-format-2.toml").read_text(encoding="utf-8")


def ask(route, **fields):
    return server.test_client().post(f"/_yellowtail/{route}", data=fields).json


def opened(text):
    return ask("draft_lesson", file=(io.BytesIO(text.encode()), "mine.toml"))["value"]


def review(draft, section="challenge"):
    return ask("review_lesson", draft=json.dumps(draft), section=section)["value"]


def written(draft):
    return ask("write_lesson", draft=json.dumps(draft))["value"]


def said(notes):
    return [note["text"] for note in notes]


def put(draft, path, value):
    *steps, last = (int(key) if key.isdecimal() else key for key in path.split("."))
    for step in steps:
        draft = draft[step]
    draft[last] = value


def check(figure, sign, value, unit=""):
    return figure_row(figure) | {"sign": sign, "value": value, "unit": unit}


def meaning(lesson):
    """All that a student or a teacher can see of it."""
    views = {
        step: (
            [getattr(one, "chart", None) or one.measure.label for one in view.pictures],
            [one.label for one in view.figures],
            view.runs,
        )
        for step, view in lesson.views.items()
    }
    claims = [
        (one.text, one.settings, one.step, one.choice, [(str(c), c.bound) for c in one.checks])
        for one in (lesson.challenge, *lesson.claims)
    ]
    words = (lesson.title, lesson.introduction, lesson.instructions, lesson.why, lesson.explanation)
    prediction = (lesson.question, lesson.choices, lesson.answer)
    start = (to_link(lesson.scenario), lesson.term, lesson.sliders, lesson.minutes)
    return views, claims, words, prediction, start, lesson.sketch and lesson.sketch.axes()


def assert_works(draft):
    found = review(draft)
    assert (found["problems"], found["warnings"]) == ([], [])
    assert found["report"]
    offers = found["offers"]
    charts = dict(offers["charts"])
    assert all(
        one in charts for step in ("run", "explain") for one in draft[step].get("charts", ())
    )
    for row in (row for one in (draft["challenge"], *draft["claims"]) for row in one["checks"]):
        among = {"": "measures", "slider": "positions"}.get(row["how"], "series")
        assert row["name"] in {one["name"] for one in offers[among]}


@pytest.fixture
def draft():
    return opened(SAMPLE)


@pytest.mark.slow
@pytest.mark.parametrize("name", bundled())
def test_a_bundled_lesson_comes_through_unchanged(name):
    draft = ask("draft_lesson", name=name)["value"]
    assert_works(draft)
    before = meaning(bundled()[name][0])
    both = written(draft)
    assert meaning(lesson_from(both["text"].encode(), name)) == before
    assert ask("open_lesson_link", link=both["link"])["value"] == both["text"]
    # As if each check had been picked again on the page.
    for one in (draft["challenge"], *draft["claims"]):
        for row in one["checks"]:
            del row["written"]
    assert meaning(lesson_from(written(draft)["text"].encode(), name)) == before


@pytest.mark.slow
@pytest.mark.parametrize("model", MODELS)
def test_each_model_and_a_preset_give_a_lesson_that_works(model):
    *_, preset = presets_of(MODELS[model])
    draft = ask("draft_lesson", model=model, preset=preset)["value"]
    assert review(draft, "predict")["report"]
    assert_works(draft)
    draft = ask("draft_lesson", model=model)["value"]
    assert_works(draft)
    lesson = lesson_from(written(draft)["text"].encode(), "mine")
    for claim, [(limit, value, _)] in lesson.evidence:
        assert claim.text in lesson.explanation
        assert claim.text.endswith(f" is {limit.measure.shown(value)}.")


@pytest.mark.slow
def test_a_fitted_fishery_keeps_its_data_from_a_link_or_a_file():
    path = SAMPLES / "fishery-format-1.toml"
    scenario = files.from_path(path)
    draft = ask("draft_lesson", link=to_link(scenario))["value"]
    assert draft == opened(path.read_text(encoding="utf-8"))
    assert_works(draft)
    lesson = lesson_from(written(draft)["text"].encode(), "mine")
    assert lesson.scenario.model.attachment == scenario.model.attachment != {}


def test_format_1_means_the_same_and_what_it_ignored_stays_ignored():
    old = (SAMPLES / "lesson-format-1.toml").read_text(encoding="utf-8")
    text = written(opened(old.replace("[explain]", '[explain]\ncharts = ["nothing"]')))["text"]
    before, after = (lesson_from(one.encode(), "mine") for one in (old, text))
    assert (before.format, after.format) == (1, 3)
    assert (meaning(after), answer_key(after)) == (meaning(before), answer_key(before))


def test_entries_that_the_editor_does_not_show_survive():
    own = 'set_on = 2024-03-01\nid = 9007199254740993\nodd = [inf, { "$toml" = "x" }]\n'
    text = own + SAMPLE.replace("[run]", f"[run]\n{own}").replace(
        "[[claims]]", f"[[claims]]\n{own}"
    )
    saved = tomllib.loads(written(opened(text))["text"])
    for table in (saved, saved["run"], *saved["claims"]):
        assert {key: table[key] for key in ("set_on", "id", "odd")} == tomllib.loads(own)
    assert saved["predict"] == tomllib.loads(SAMPLE)["predict"]


AWKWARD = ['"""', "'''", "\n", "\r\n", "\\", "é", "“", "<b>", "=1+1", "{name}", "[run]", "#", "\0"]
words = st.lists(st.sampled_from(AWKWARD) | st.text(max_size=5), max_size=6).map("".join)


@pytest.mark.slow
@settings(max_examples=40, deadline=None, derandomize=True)
@given(st.lists(words.filter(str.strip), min_size=6, max_size=6))
def test_any_words_open_again_as_they_were_typed(texts):
    draft = opened(SAMPLE)
    paths = "title predict.choices.0 explain.key explain.runs.1.label claims.0.text"
    for path, text in zip([*paths.split(), "labels.sliders.effort"], texts, strict=True):
        put(draft, path, text)
    both = written(draft)
    assert opened(both["text"]) == draft
    assert ask("open_lesson_link", link=both["link"])["value"] == both["text"]
    assert ask("open_lesson", text=both["text"])["value"]["title"] == " ".join(texts[0].split())


def test_a_browser_whose_teacher_keeps_the_key_gets_no_draft(monkeypatch):
    def refuse(_lesson):
        raise InputError("Kept.")

    monkeypatch.setattr(kept_keys, "refuse_if_kept", refuse)
    assert ask("draft_lesson", name=next(iter(bundled()))) == {"problem": "Kept."}


def test_half_an_emoji_does_not_stop_a_save(draft):
    draft["title"] = "Fish \ud83d"
    assert opened(written(draft)["text"])["title"] == "Fish ?"


def test_a_share_is_shown_and_typed_in_percent():
    draft = opened(SAMPLE.replace("mean harvest 80-100 > 5000", "stock_status in 100 >= 0.29"))
    [row] = draft["challenge"]["checks"]
    assert (row["sign"], row["value"], row["unit"]) == (">", "29", "%")
    draft["challenge"]["checks"] = [check("stock_status in 100", "<", "60", "%")]
    assert review(draft)["figures"] == [{"start": "75%", "solution": "50%"}]
    assert lesson_from(written(draft)["text"].encode(), "").challenge.checks[0].bound == 0.6


@pytest.mark.slow
def test_the_challenges_warnings_agree_with_the_students_page(draft):
    chance, seen = random.Random(1), set()
    for _ in range(25):
        boats, bound = chance.randrange(10, 190), chance.randrange(2500, 5200)
        draft["challenge"]["solution"] = {"effort": str(boats)}
        draft["challenge"]["checks"] = [check("harvest in 100", chance.choice("<>"), str(bound))]
        found, text = review(draft), written(draft)["text"]
        [start], [solved] = (
            ask("run_lesson", text=text, **moved)["value"]["checks"]
            for moved in ({}, {"set.effort": boats})
        )
        warnings = " ".join(said(found["warnings"]))
        assert ("solution fails" in warnings) is not solved["met"]
        assert ("without moving" in warnings) is start["met"]
        assert found["figures"] == [{"start": start["is"], "solution": solved["is"]}]
        seen.add((start["met"], solved["met"]))
    assert len(seen) == 4


@pytest.mark.parametrize(
    ("path", "value", "warning"),
    [
        ("claims.0.settings.effort", "100", "“Both settle at about 3,800 kg a year” needs"),
        ("claims.1.settings.effort", "100", "“Far more.” is marked wrong, but it is true."),
        ("challenge.solution.end_year", 120, "Your solution changes “End year”, for which"),
    ],
)
def test_a_warning_does_not_stop_a_save(draft, path, value, warning):
    put(draft, path, value)
    assert said(review(draft, "run")["warnings"])[0].startswith(warning)
    assert written(draft)["text"]


@pytest.mark.parametrize(
    ("path", "value", "problem"),
    [
        ("title", " ", "Title: it is empty"),
        ("explain.key", "x" * 2001, "Your explanation: it is over 2,000 letters"),
        ("labels.charts.harvest", "x" * 2001, "Your own names for sliders and charts: it is over"),
        ("minutes", "soon", "Minutes that it takes: it must be a whole number"),
        ("scenario.settings.effort", "many", "Where the lesson starts: Fishing effort"),
        ("scenario.settings.end_year", "60", "Figure 1: its years must be in order, from 0 to 60"),
        ("predict.choices.1", "", "Choice 2: it is empty"),
        ("predict.answer", 0, "Choices: there is no right one"),
        ("predict.sketch.known_until", "100", "Last year that is already drawn: it must be"),
        ("predict.sketch.settings.effort", "-1", "The sketch: Fishing effort"),
        ("run.sliders", [], "Sliders: there are none"),
        ("run.sliders", ["catchability"], "Chart 1: it needs the slider “Fishing effort”"),
        ("run.charts", [], "Charts: there are none"),
        ("explain.runs.1.label", "", "Name of run 2: it is empty"),
        ("challenge.checks", [], "Checks: there are none"),
        ("challenge.checks.0", check("mean_catch", ">", "nan"), "Check 1: its value must be"),
        ("challenge.checks.0", check("mean harvest 90-80", ">", "1"), "Check 1: its years"),
        ("challenge.solution.effort", "", "Your solution: Fishing effort"),
        ("claims.0.checks", [], "Claim 1: it has no check"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_bad_input_is_named_by_its_label(draft, path, value, problem):
    put(draft, path, value)
    found = review(draft)
    assert said(found["problems"])[0].startswith(problem)
    assert found["offers"]["settings"]
    assert problem in ask("write_lesson", draft=json.dumps(draft))["problem"]


def test_a_check_shows_its_figures_before_it_has_a_value(draft):
    draft["challenge"]["checks"] = [check("harvest in 100", ">", "")]
    assert review(draft)["figures"] == [{"start": "3,750 kg a year", "solution": "5,000 kg a year"}]


@pytest.mark.slow
def test_a_lesson_at_every_limit_is_saved(draft):
    offers = review(draft)["offers"]
    most = offers["limits"]
    draft["explain"] |= {
        "key": "x" * most["text"],
        "runs": draft["explain"]["runs"][1:] * most["runs"],
    }
    draft["claims"] = draft["claims"][:1] * most["claims"]
    draft["predict"]["choices"] = ["A"] * most["entries"]
    draft["challenge"]["checks"] *= most["entries"]
    draft["run"]["charts"] = [name for name, _ in offers["charts"]][: most["entries"]]
    assert review(draft, "run")["problems"] == []
    assert opened(written(draft)["text"]) == draft


@pytest.mark.parametrize("stored", ["", "[]", "{}", '{"scenario": 3}'])
def test_a_damaged_draft_says_so(stored):
    assert "draft cannot be read" in ask("review_lesson", draft=stored)["problem"]


def test_the_released_link_opens_and_no_part_of_it_does():
    link = (SAMPLES / "lesson-link-format-1.txt").read_text(encoding="utf-8").strip()
    assert ask("open_lesson_link", link=f"#{link}.")["value"] == SAMPLE
    cuts = [link[:end] for end in (0, 7, 100, -9, -1)]
    for cut in (*cuts, link[:100] + link[104:], link[:100] + "&format=1", "shared=é&format=1"):
        assert "cut short or damaged" in ask("open_lesson_link", link=cut)["problem"]
    assert "newer Yellowtail" in ask("open_lesson_link", link=f"{link[:-1]}2")["problem"]


def test_a_huge_link_is_neither_opened_nor_made(draft):
    for link in ("shared=" + "A" * lesson_links.LONGEST, lesson_links.to_link(" " * 4_000_000)):
        assert "far larger than any" in ask("open_lesson_link", link=link)["problem"]
    draft["notes"] = random.Random(0).randbytes(lesson_links.LONGEST).hex()
    both = written(draft)
    assert "link" not in both and "send the file" in both["no_link"]
    assert opened(both["text"]) == draft
