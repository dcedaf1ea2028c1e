"""The quick poll."""

import json
import random
import re
from collections import Counter

import pytest

from sim.workshop import briefing
from sim.workshop.poll import LONGEST_ANSWER, LONGEST_QUESTION, Poll
from sim.workshop.room import Activity
from tests.sim.workshop.room_papers import tables_in
from tests.sim.workshop.slide_checks import assert_fits
from tests.sim.workshop.workshop_driver import Workshop, sentences


def ask_poll(room, **setup):
    return room.control("start", "poll", setup=json.dumps(setup))


def test_a_poll_breaks_into_an_activity_and_is_asked_again_later():
    room = Workshop("Ants", "Bees", address="poll")
    room.control("start", "commons")
    room.decide("Ants", buy=2, send=8)
    waiting = room.stored.activity
    ask_poll(room, question="=Fish?", way="own", answers="Yes\n\n No ")
    assert room.see("Ants")["form"][0]["options"] == [["0", "Yes"], ["1", "No"]]
    hidden = room.see("projector")["report"]
    for team in ("Ants", "Bees"):
        assert room.decide(team, answer="0")["value"]["decided"]
    assert room.see("projector")["report"] == hidden and "2 Poll answers" not in room.workbook()
    closed = room.control("advance")["value"]
    assert sentences(closed) == ["All 2 teams that answered chose “Yes”."]
    room.control("return", closed["beforePoll"])
    assert room.stored.activity == waiting
    room.control("ask again", 2)
    room.decide("Ants", answer="1")
    room.decide("Bees", answer="0")
    room.control("advance")
    assert room.rules.slides()[-1].sentence == (
        "Of the 2 teams that answered both times, 1 changed its answer. "
        "“No” gained most, going from 0 to 1."
    )
    assert room.workbook()["3 Poll answers"][1:] == [
        ("=Fish?", "Yes", 2, 1),
        ("=Fish?", "No", 0, 1),
    ]
    assert "finished poll" in room.control("ask again", 1)["problem"]


@pytest.mark.parametrize(("before", "both", "changed"), [(1, 2, 2), (2, 3, 1)])
def test_a_third_asking_says_which_it_is_compared_with(before, both, changed):
    room = Workshop("Ants", "Bees", "Cod", "Dab", address=f"third {before}")
    for again, answers in ((0, "00"), (1, "110"), (before, "1111")):
        room.control("ask again", again) if again else ask_poll(room)
        for team, answer in zip(("Ants", "Bees", "Cod", "Dab"), answers, strict=False):
            room.decide(team, answer=answer)
        room.control("advance")
    slide, which = room.rules.slides()[-1], f"“Before” is asking {before} of this question"
    assert figures(slide.sentence)[:2] == [both, changed] and "only once" not in slide.sentence
    for said in (slide.picture.caption, room.see("Ants")["report"], room.workbook()):
        assert which[8:] in str(said) and "is asking 3" in str(said)
    assert [one["asking"] for one in room.see()["activities"]] == [1, 2, 3]
    room.control("start", "commons")
    room.finish()
    tables = tables_in(briefing.draft_of(room.stored).account.sections)
    assert [name for name in tables if name.startswith("poll.")] == ["poll.2", "poll.3"]


def test_bad_questions_and_answers_are_refused():
    room = Workshop("Ants", address="poll")
    for setup, refusal in (
        ({"question": " "}, "Give a question"),
        ({"question": "x" * (LONGEST_QUESTION + 1)}, "Give a question"),
        ({"way": "own", "answers": "Yes"}, "2 to 6"),
        ({"way": "own", "answers": "\n".join("abcdefg")}, "2 to 6"),
        ({"way": "own", "answers": "Yes\nyes"}, "the same"),
        ({"way": "own", "answers": "Yes\n" + "x" * (LONGEST_ANSWER + 1)}, "Keep each"),
    ):
        assert refusal in ask_poll(room, **setup)["problem"]
    assert not room.stored.activities
    ask_poll(room)
    for answer in ("5", "-1", None, [], "x"):
        assert "Choose one" in room.decide("Ants", answer=answer)["problem"]


def figures(sentence):
    return [int(number) for number in re.findall(r"\d+", sentence)]


@pytest.mark.parametrize("teams", [1, 2, 3, 15, 60])
def test_what_is_said_is_true_of_the_answers(teams):
    chance, names = random.Random(teams), {str(n): f"Team {n}" for n in range(teams)}
    for _ in range(200):
        offered = [letter * LONGEST_ANSWER for letter in "abcdef"[: chance.randint(2, 6)]]
        before, now = (
            {team: chance.randrange(len(offered)) for team in names if chance.random() < turnout}
            for turnout in chance.choices([0, 0.5, 1, 1], k=2)
        )
        setup = {"question": "q" * LONGEST_QUESTION, "answers": offered, "before": before}
        played = Activity("poll", "", 1, 1, [now, {}], dict.fromkeys(names, 0), setup=setup)
        assert_fits(slides := Poll(played, names).slides())
        check_result(slides[0].sentence, offered, now)
        check_change(slides[1].sentence, offered, before, now)


def check_result(said, offered, now):
    ranked = Counter(now.values()).most_common()
    best = [offered[answer] for answer, count in ranked if count == ranked[0][1]]
    if not now:
        assert said == "No team answered."
    elif len(best) > 1:
        assert "tied" in said and figures(said) == [len(best), ranked[0][1], len(now)]
    else:
        assert best[0] in said
        assert figures(said) == [ranked[0][1], *[len(now)] * (len(ranked) > 1)]


def check_change(said, offered, before, now):
    both, once = before.keys() & now.keys(), before.keys() ^ now.keys()
    changed = sum(before[team] != now[team] for team in both)
    if not both:
        reason = "this time" if not now else "the earlier time" if not before else "both times"
        assert said.startswith(f"No team answered {reason}")
        return
    minds, _, rest = said.partition(". ")
    assert figures(minds) == ([len(both), *[changed] * (changed > 0)] if len(both) > 1 else [])
    assert ("None" in minds or "kept" in minds) == (changed == 0)
    then, later = Counter(before.values()), Counter(now.values())
    gains = (later - then).most_common()
    if once:
        assert figures(rest) == [len(once)] and "only one of the two times" in rest
    elif gains and (len(gains) == 1 or gains[0][1] > gains[1][1]):
        answer = gains[0][0]
        assert offered[answer] in rest and figures(rest) == [then[answer], later[answer]]
    else:
        assert not rest


def on_the_scale(before, now):
    names = {team: team for team in before | now}
    setup = {"question": "So?", "answers": [], "before": before}
    played = Activity("poll", "", 1, 1, [now, {}], dict.fromkeys(names, 0), setup=setup)
    assert_fits(slides := Poll(played, names).slides())
    return [one.sentence for one in slides]


def test_the_sides_lead_where_the_commonest_answer_is_on_the_smaller_one():
    answers = {str(team): place for team, place in enumerate([0, 1] * 4 + [3] * 5 + [4] * 2)}
    result, _ = on_the_scale({}, answers)
    assert result == "Of the 15 teams that answered, 8 agreed and 7 disagreed."


@pytest.mark.parametrize("teams", [1, 2, 15, 60])
def test_the_sides_and_the_way_they_moved_are_true(teams):
    chance = random.Random(teams)

    def sides(answers):
        counts = Counter(answers.values())
        return [counts[0] + counts[1], counts[3] + counts[4]]

    for _ in range(60):
        before, now = (
            {str(team): chance.randrange(5) for team in range(teams) if chance.random() < turnout}
            for turnout in chance.choices([0.7, 1, 1], k=2)
        )
        result, change = on_the_scale(before, now)
        if len(set(now.values())) > 1:
            unsure = [*now.values()].count(2)
            assert figures(result) == [len(now), *sides(now), *[unsure] * (unsure > 0)]
        both = before.keys() & now.keys()
        up, down = sum(now[t] < before[t] for t in both), sum(now[t] > before[t] for t in both)
        assert ("towards agreeing" in change, "towards disagreeing" in change) == (up > 0, down > 0)
        assert (f" {up} moved towards agreeing, and {down} " in change) == bool(up and down)
        has_shifted = before.keys() == now.keys() and sides(before) != sides(now)
        split = figures(change.partition("The split")[2])
        assert split == (sides(before) + sides(now) if has_shifted else [])
