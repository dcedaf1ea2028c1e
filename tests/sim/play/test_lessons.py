"""Every lesson's claims are true of its model, and its challenge can be met with its sliders."""

import pytest

from sim import InputError
from sim.engine.settings.kinds import Switch
from sim.play.lessons import answer_key, bundled, lesson_from
from tests.stored import SAMPLES

SAMPLE = (SAMPLES / "lesson-format-1.toml").read_text(encoding="utf-8")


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
