"""Every lesson's claims are true of its model, and its challenge can be met with its sliders."""

from dataclasses import replace

import pytest

from layouts.pages.learn import contents, figures
from sim import InputError
from sim.engine.settings.kinds import Switch
from sim.play.lessons import answer_key, bundled, lesson_from
from sim.workshop.classroom.slides import lesson_slides
from tests.stored import SAMPLES

SAMPLE = (SAMPLES / "lesson-format-1.toml").read_text(encoding="utf-8")
SECOND = (SAMPLES / "lesson-format-2.toml").read_text(encoding="utf-8")


def test_there_are_nine():
    assert len(bundled()) == 9


@pytest.mark.parametrize("name", bundled())
def test_a_lesson_is_true_and_its_challenge_is_real(name):
    lesson = bundled()[name][0]
    assert 10 <= lesson.minutes <= 20 and len(lesson.claims) >= 2
    assert lesson.untrue() == []
    assert not all(met for *_, met in lesson.judged(lesson.challenge, lesson.scenario))
    sliders = {one.name: one for one in lesson.sliders}
    for setting, value in lesson.challenge.settings.items():
        assert isinstance(sliders[setting], Switch) or value in sliders[setting].positions()
    assert lesson.explanation in answer_key(lesson)


def test_a_released_lesson_opens_and_a_false_claim_is_caught():
    assert lesson_from(SAMPLE.encode("utf-16"), "sample").untrue() == []
    (said,) = lesson_from(
        SAMPLE.replace("final_status<10%", "final_status>50%").encode(), "mine"
    ).untrue()
    assert "200 boats" in said


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("answer = 3", "answer = 9", "from 1 to 4"),
        ('["effort"]', '["efort"]', "did you mean effort"),
        ('["effort"]', '["seed"]', "no slider for seed"),
        ('"biomass"]', '"fish"]', "no chart called"),
        ("mean_catch>5000", "joy>1", "no measure called"),
        ("[explain]", "[explian]", "needs explain"),
    ],
)
def test_a_slip_in_a_lesson_is_named(old, new, message):
    with pytest.raises(InputError, match=message):
        lesson_from(SAMPLE.replace(old, new).encode(), "mine.toml")


def second(old="", new=""):
    assert old in SECOND
    return lesson_from(SECOND.replace(old, new).encode(), "mine.toml")


def test_format_2_opens_whole():
    lesson = second()
    assert lesson.untrue() == [] and lesson.sliders[0].label == "Boats"
    assert [label for label, _ in lesson.views["explain"].runs] == ["50 boats", "150 boats"]
    axes = lesson.sketch.axes()
    assert (axes["title"], axes["low"], axes["high"]) == ("Catch", 0, 20000)
    assert axes["known"] == lesson.sketch.line()[:2] and axes["known"][0] == 15000
    assert axes["reference"]["y"][0] == 5000
    assert [len(figures.report(lesson, step, lesson.scenario)) for step in lesson.views] == [
        3,
        3,
        1,
    ]


def test_a_sketch_needs_neither_choices_nor_a_range():
    text = SECOND[: SECOND.rindex("[[claims]]")].replace("range = [0, 20000]", "")
    text = text.replace('choices = ["Far more.", "About the same."]\nanswer = 2', "")
    lesson = lesson_from(text.encode(), "mine")
    assert (lesson.choices, lesson.answer, lesson.sketch.axes()["high"]) == ((), 0, 30000)
    assert lesson.question in answer_key(lesson)


def test_only_format_2_passes_a_figure_that_reads_as_its_bound():
    old = lesson_from(SAMPLE.replace("final_status>49%", "final_status>75.2%").encode(), "mine")
    new = second('"mean harvest 80-100 > 5000"', '"final_status>75.2%"')
    (was, now) = (figures.checks(one, one.scenario)[-1] for one in (old, new))
    assert was["needs"] == now["needs"] == "Stock at the end at least 75%"
    assert (was["is"], was["met"]) == ("just under 75%", False)
    assert (now["is"], now["met"]) == ("just under 75%, which this lesson accepts", True)


def test_format_3_judges_a_challenge_unrounded_and_shows_the_digits_that_decide():
    lesson = lesson_from((SAMPLES / "lesson-format-3.toml").read_bytes(), "mine")
    assert lesson.untrue() == []
    for one in (lesson, bundled()["1-maximum-sustainable-yield"][0]):
        checks = [figures.checks(one, one.scenario.changed({"effort": n}))[1] for n in (96, 97)]
        assert [check["met"] for check in checks] == [True, False]
        assert checks[1]["is"] == "51.5%" and checks[1]["needs"].endswith("at least 52%")


@pytest.mark.parametrize("name", bundled())
def test_a_lesson_reads_right_on_a_phone(name):
    lesson = bundled()[name][0]
    # The key is also shown under Finish and downloaded, with no chart.
    assert "dashed" not in lesson.explanation or "under Explain" in lesson.explanation
    for field in contents.after_predicting(lesson)["fields"]:
        assert not ("boats" in field["label"].lower() and field["unit"].startswith("units"))
    if lesson.sketch:
        said = next(one.sentence for one in lesson_slides(lesson, []) if one.name == "model")
        assert f"ends at {contents.model_line(lesson)['end']}." in said


@pytest.mark.parametrize(
    ("old", "new", "warning"),
    [
        ("80-100 = 3800", "80-100 = 3750", "but it is 3,782"),
        ("80-100 > 4500", "80-100 > 3000", "marked wrong, but it is true"),
        ("mean harvest 80-100 = 3800", "lowest cpue > 0", "cannot be seen"),
        (
            'boats", settings = { effort = 150',
            'boats", settings = { effort = 155',
            "cannot be seen",
        ),
    ],
)
def test_a_claim_that_is_false_or_out_of_sight_is_caught(old, new, warning):
    said = second(old, new).untrue()
    assert said and all(warning in one for one in said)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("format = 2", "format = 4", "newer Yellowtail"),
        ("format = 2", "", "needs a format line"),
        ("and additions", "and biomass", "same unit"),
        ("by effort", "by quota", "no slider called"),
        ("biomass in 100", "biomass in 101", "from 0 to 100"),
        ("80-100 > 5000", "100-80 > 5000", "must be in order"),
        ("> 5000", "> many", "must be a number"),
        ('chart = "harvest"', 'chart = "harvest-biomass"', "cannot be sketched"),
        ("[0, 20000]", "[0, nan]", "a low and a high"),
        ("known_until = 1", "known_until = 100", "from 0 to 99"),
        ("choice = 1", "choice = 3", "from 1 to 2"),
        ('step = "explain"', 'step = "predict"', "no step with charts"),
        ('{ label = "50 boats" }', '"50 boats"', "needs label"),
        ("{ effort = 150 } }", "{ effort = [1, 2] } }", "effort"),
        ("{ effort = 150 } }", "{ end_year = 50 } }", "last year"),
    ],
)
def test_a_slip_in_format_2_is_named(old, new, message):
    with pytest.raises(InputError, match=message):
        second(old, new)


@pytest.mark.parametrize("effort", [10, 50, 125, 200])
def test_a_drafted_sketchs_axis_holds_its_lines_closely(effort):
    start = bundled()["1-maximum-sustainable-yield"][0].sketch
    sketch = replace(start, settings={"effort": effort})
    low, high = sketch.close_range()
    given = replace(start, settings={}).line()
    needed = max(*sketch.line(), *given, 2 * given[-1])
    assert low == 0 and needed <= high < 1.45 * needed
