"""A lesson's slides fit, count truly, and give nothing away before their turn."""

import random

import numpy as np
import pytest

from sim.play.lessons import bundled
from sim.report.parts import Line
from sim.workshop.assignments import REVEALING
from sim.workshop.classroom.slides import lesson_slides
from sim.workshop.classroom.students import MOST_STUDENTS, Work
from tests.sim.workshop.class_driver import LESSON, RIGHT, flat
from tests.sim.workshop.slide_checks import assert_fits


def works_on(lesson, count):
    luck, works = random.Random(count), [Work(0, 0) for _ in range(count)]
    for work in works:
        if luck.random() < 0.8:
            sent = {
                "prediction": luck.randrange(len(lesson.choices)),
                "sketch": flat(lesson, luck.randrange(1001)),
            }
            work.take(lesson, {"step": 1, "reached": 1, "revision": 1, **sent}, 1)
        if luck.random() < 0.7:
            work.tried({"a slider": 1}, 2, met=luck.random() < 0.5)
    return works


@pytest.mark.slow
@pytest.mark.parametrize("name", bundled())
def test_every_lessons_slides_fit(name):
    lesson = bundled()[name][0]
    decks = [lesson_slides(lesson, works_on(lesson, count)) for count in (0, 1, 30, MOST_STUDENTS)]
    for deck in decks:
        assert_fits(deck)
        assert [one.name for one in deck] == [one.name for one in decks[0]]


@pytest.mark.parametrize("count", [*range(1, 9), 30, MOST_STUDENTS])
def test_the_slides_count_truly_and_hold_the_answer_back(count):
    works = works_on(LESSON, count)
    slides = {one.name: one for one in lesson_slides(LESSON, works)}
    made, met = (
        sum(getattr(one, when) is not None for one in works) for when in ("predicted", "met")
    )
    right = sum(bool(one.is_right) for one in works)
    assert slides["start"].sentence.startswith(f"{made} of {count} ")
    assert slides["challenge"].sentence.startswith(f"{met} of {count} ")
    assert sum(one.ends[0] for one in slides["challenge"].picture.layers) == count
    assert sum(row[1] for row in slides["predictions"].picture.rows) == made
    assert [row[1] for row in slides["answer"].picture.rows if "✓" in row[0]] == [right]
    assert not made or slides["answer"].sentence.startswith(f"{right} of {made} ")

    def reveals(slide):
        lines = [one for one in getattr(slide.picture, "layers", ()) if isinstance(one, Line)]
        return (
            "✓" in str(slide.picture)
            or slide.sentence == LESSON.why
            or any(np.allclose(one.y, LESSON.sketch.line()) for one in lines)
        )

    assert [name for name, one in slides.items() if reveals(one)] == list(REVEALING)
    assert list(slides)[:3] == ["start", "predictions", "sketches"]
    assert f"{LESSON.sketch.line()[-1]:,.0f} kg" in slides["model"].sentence
    axes = LESSON.sketch.axes()
    drawn = [one.y[-1] for one in slides["sketches"].picture.layers if one.tone == "baseline"]
    assert drawn == pytest.approx(
        sorted(w.sketch[-1] * axes["high"] / 1000 for w in works if w.sketch)
    )


@pytest.mark.slow
def test_the_reveal_says_when_it_covers_the_given_line_and_the_explanation_has_a_slide():
    choke, usual = (
        {one.name: one for one in lesson_slides(lesson, [])}
        for lesson in (bundled()["9-the-choke-species"][0], LESSON)
    )
    for slides, same in ((choke, True), (usual, False)):
        given, model = slides["model"].picture.layers
        assert (given.y == model.y) == ("covers" in slides["model"].sentence) == same
    assert choke["explanation"].picture.title == "Which species stops the fleet"


@pytest.mark.parametrize("count", [0, 1, 27])
def test_predictions_made_after_the_answer_are_not_counted(count):
    works, late = works_on(LESSON, count), [Work(0, 0), Work(0, 0)]
    sent = {"step": 1, "reached": 1, "revision": 1, "prediction": RIGHT, "sketch": flat(LESSON)}
    for work in late:
        work.take(LESSON, sent, 1, answer_is_out=True)
    before, after = (lesson_slides(LESSON, these) for these in (works, works + late))
    assert_fits(after)
    for was, now in zip(before[1:5], after[1:5], strict=True):
        assert (was.sentence, str(was.picture)) == (now.sentence, str(now.picture))
        assert "2 predictions made after the answer was shown" in now.footnote
