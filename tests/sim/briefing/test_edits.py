"""The author's choices, on a small paper whose every part is known."""

import json
from dataclasses import replace
from datetime import date

import numpy as np
import pytest

from sim.briefing import choices, edits
from sim.briefing.contents import Contents, Picture, Prose, Section, Sentence
from sim.briefing.dates import date_in_words
from sim.briefing.draft import Draft, draft_of
from sim.briefing.paper import Paper
from sim.models import MODELS
from sim.report.parts import Band, Dots, Figure, HorizontalBars, Line, Upright
from sim.scenarios.comparison import Comparison
from sim.scenarios.scenario import Scenario
from sim.text.errors import InputError

COMPARED = Comparison((Scenario(MODELS["schaefer"]),))
ANSWER = "B costs 1,500 t a year (39%), and leaves 2.5 times the stock in 2049."
YEARS = np.arange(2000, 2051)


def chart(name, shown=True):
    layers = [
        Band("", YEARS, YEARS - 1, YEARS + 1),
        Line("A", YEARS, YEARS),
        Line("The limit", [2000, 2050], [7, 7]),
        Dots("Observed", [2001, 2022], [5, 6], names=["early", "late"]),
        Upright("Now", 2025),
    ]
    figure = Figure(name, name, "", "t", layers, x_range=(2020, 2050))
    return Picture(figure, name, shown=shown, over_time=True)


def contents(answer=ANSWER):
    def prose(key, text):
        return Prose([Sentence(key, text)])

    bars = Figure("tornado", "Tornado", "t", "", [HorizontalBars("Lower", ["r"], [1])])
    sections = [
        Section("answer", "Answer", "first", [prose("answer.B", answer)], required=True),
        Section("outlook", "Outlook", "first", [chart("stock")]),
        Section("trust", "Trust", "second", [prose("trust", "It missed by 17%.")]),
        Section("boats", "Boats", "second", [prose("boats", "Boats lose.")], shown=False),
        Section("charts", "Charts", "annex", [chart("catch"), chart("fleet", shown=False)]),
        Section("method", "Method", "annex", [prose("method", "Seed 4."), Picture(bars, "Bars")]),
    ]
    return Contents(
        title="Usual", question="Q?", dateline="", tones={}, sections=sections, source={}
    )


def drafted(**words):
    return draft_of(COMPARED, json.loads(json.dumps(Draft(COMPARED).worded(words).words)))


def edited(**words):
    return edits.apply(contents(), drafted(**words))


def keys(made):
    return [one.key for one in made.sections]


def charts(made, place):
    blocks = (block for section in made.on(place) for block in section.blocks)
    return {one.figure.name: one.figure for one in blocks if isinstance(one, Picture)}


def texts(made):
    return {one.key: one.text for one in edits.sentences_of(made.sections)}


def reworded(text, key="answer.B", computed=ANSWER):
    return {key: {"text": text, "computed": computed}}


def flagged(text, now=ANSWER):
    return edits.flags(contents(now), drafted(rewordings=reworded(text)))


def test_with_no_edits_it_is_the_usual_paper_dated_today():
    before = date.today()
    made = edited()
    assert keys(made) == ["answer", "outlook", "trust", "charts", "method"]
    assert (made.title, made.author, made.logo) == ("Usual", "", None)
    assert made.date in map(date_in_words, (before, date.today()))
    assert [*charts(made, "annex")] == ["catch", "tornado"]
    assert edits.flags(contents(), drafted()) == []


def test_the_recommendation_comes_first_and_the_file_carries_the_edits():
    words = {"title": "Caps", "author": "Zoe\u0308", "notes": "Cap it.\n\nReview it."}
    made = edited(**words)
    assert (made.title, made.author, made.sections[0].place) == ("Caps", "Zoë", "first")
    assert [(one.style, one.sentences[0].text) for one in made.sections[0].blocks] == [
        ("recommendation", "Cap it."),
        ("recommendation", "Review it."),
    ]
    assert made.source == drafted(**words).to_document()


@pytest.mark.parametrize(
    ("typed", "printed"),
    [("2027-3-1", "1 March 2027"), ("01/03/2027", "01/03/2027"), ("Spring", "Spring")],
)
def test_only_a_date_that_cannot_be_misread_is_put_into_words(typed, printed):
    assert edited(date=typed).date == printed


def test_sections_and_charts_are_chosen_but_the_answer_stays():
    sections = {"answer": False, "trust": False, "boats": True, "unknown": True}
    made = edited(sections=sections, charts={"stock": False, "fleet": True, "catch": False})
    assert keys(made) == ["answer", "boats", "charts", "method"]
    assert [*charts(made, "annex")] == ["fleet", "tornado"]
    assert keys(edited(annex=False)) == ["answer", "outlook", "trust"]


@pytest.mark.parametrize(
    ("main", "first", "annex"),
    [
        ("catch", "catch", ["stock", "tornado"]),
        ("fleet", "fleet", ["catch", "tornado"]),
        *((one, "stock", ["catch", "tornado"]) for one in ("stock", "tornado", "unknown")),
    ],
)
def test_any_chart_over_time_can_take_page_one(main, first, annex):
    assert [*charts(edited(main_chart=main), "annex")] == annex
    for with_annex in (True, False):
        assert [*charts(edited(main_chart=main, annex=with_annex), "first")] == [first]


@pytest.mark.parametrize(
    ("years", "shown"),
    [
        ([None, None], (2020, 2050)),
        ([2030, 2040], (2030, 2040)),
        ([1900, None], (2000, 2050)),
        ([None, 2010], (2000, 2010)),
        ([2049, 3000], (2049, 2050)),
        ([2060, 2070], (2020, 2050)),
    ],
)
def test_charts_are_cut_to_the_years_and_keep_their_levels(years, shown):
    figure, (first, last) = charts(edited(years=years), "first")["stock"], shown
    layers = {one.label: one for one in figure.layers}
    assert figure.x_range == shown
    assert list(layers["A"].x) == list(layers["A"].y) == list(range(first, last + 1))
    assert list(layers[""].low) == list(range(first - 1, last))
    assert (list(layers["The limit"].x), list(layers["The limit"].y)) == ([first, last], [7, 7])
    assert ("Now" in layers) == (first <= 2025 <= last)
    names = [name for name, year in (("early", 2001), ("late", 2022)) if first <= year <= last]
    assert getattr(layers.get("Observed"), "names", []) == names
    kinds = [one.kind for one in edits.flags(contents(), drafted(years=years))]
    assert kinds == ["years"] * (years == [2060, 2070])
    assert edits.years_of(contents()) == (2000, 2050)


@pytest.mark.parametrize("annex", [True, False])
def test_the_paper_counts_the_reworded_sentences_that_it_prints(annex):
    rewordings = reworded("B is dear.") | reworded("Seed four.", "method", "Seed 4.")
    rewordings |= reworded("Unshown.", "boats", "Boats lose.") | reworded("Gone.", "answer.C")
    rewordings |= reworded("None was.", "author.reworded")
    made = edited(rewordings=rewordings, annex=annex)
    assert made.sections[0].blocks[0].sentences == [
        Sentence("answer.B", "B is dear.", computed=ANSWER)
    ]
    assert not {"Gone.", "Unshown.", "None was."} & {*texts(made).values()}
    # At the end of an annex it could be alone on a page.
    holder = made.on("annex")[0] if annex else made.on("second")[-1]
    assert holder.blocks[-1].sentences[0].text.startswith(f"The author reworded {1 + annex} of")


def test_an_empty_or_unchanged_rewording_is_none():
    for text in (" ", ANSWER):
        assert drafted(rewordings=reworded(text)).rewordings == {}


@pytest.mark.parametrize(
    "text",
    [
        "B is dear.",
        "By 2049, B has cost 39 per cent, or 1500 t.",
        "It is 1 500 t, and 1\u202f500 again; the stock is 2.50 times as large.",
        "No one gains: -39%.",
        "In 2049 39% is lost.",
    ],
)
def test_the_same_numbers_in_other_words_are_not_flagged(text):
    assert flagged(text) == []


@pytest.mark.parametrize(
    ("text", "numbers"),
    [
        ("B costs 40%.", "40"),
        ("B costs 1.500 t.", "1.500"),
        ("It leaves 25 times as much by 2050.", "25 and 2050"),
        ("It leaves 2,5 times as much.", "2,5"),
        ("B costs forty per cent, nearly half.", "forty and half"),
        ("B costs 1,500 million.", "million"),
    ],
)
def test_a_number_that_was_not_computed_is_flagged(text, numbers):
    (flag,) = flagged(text)
    assert (flag.key, flag.kind, flag.now) == ("answer.B", "numbers", ANSWER)
    assert f"not computed, {numbers};" in flag.text


@pytest.mark.parametrize(
    ("now", "lead"),
    [
        (ANSWER.replace("39", "41"), "The numbers behind"),
        ("B costs 39 t a year (1,500%), and leaves 2.5 times the stock in 2049.", "The numbers"),
        (ANSWER.replace("costs", "gains"), "The finding behind"),
        (ANSWER.replace("B", "C"), "The finding behind"),
    ],
)
def test_a_new_run_that_says_something_else_is_flagged(now, lead):
    (flag,) = flagged("B costs 39%.", now)
    assert (flag.kind, flag.now) == ("stale", now)
    assert flag.text.startswith(lead)
    assert ANSWER in flag.text
    assert now in flag.text


def test_one_whose_sentence_is_gone_is_kept_and_flagged():
    draft = drafted(rewordings=reworded("C is best.", "answer.C", "C gains 5%."))
    (flag,) = edits.flags(contents(), draft)
    assert (flag.key, flag.kind, flag.now) == ("answer.C", "gone", None)
    assert "C is best." in flag.text
    made = edits.apply(contents(), draft)
    assert texts(made) == texts(edited())
    assert made.source["briefing"]["rewordings"]["answer.C"]["text"] == "C is best."


def test_the_workbook_has_the_authors_words_and_what_they_replaced():
    draft = drafted(rewordings=reworded("B is dear."), notes="Cap it.", author="Zoë", annex=False)
    rows = Paper(draft=draft, contents=contents(), sheets={}).workbook["Briefing"].rows
    assert ["Answer", "B is dear."] in rows
    assert ["Reworded", f"“B is dear.” was computed as “{ANSWER}”"] in rows
    assert {"Cap it.", "Zoë", "Seed 4."} <= {text for _, text in rows}


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ({"author": "x" * 81}, "author can have 80 letters, not 81"),
        ({"organisation": "x" * 81}, "organisation can have 80 letters"),
        ({"date": "2027-02-30"}, "no such day as '2027-02-30'"),
        ({"paper": "a3"}, "a4 or letter, not 'a3'"),
        ({"years": [2030, 2030]}, "cannot run from 2030 to 2030"),
        ({"years": ["soon", None]}, "whole number, such as 2030, not 'soon'"),
        ({"rewordings": reworded("x" * 1001)}, "can have 1,000 letters, not 1,001"),
        ({"rewordings": {str(n): reworded("x")["answer.B"] for n in range(101)}}, "100 reworded"),
        ({"format": 3}, "format '3', from a newer Yellowtail"),
    ],
)
def test_a_limit_is_stated_when_it_is_passed(words, cause):
    with pytest.raises(InputError, match=cause):
        draft_of(COMPARED, words)


def test_words_of_the_wrong_shape_are_refused_plainly():
    for key in Draft(COMPARED).words:
        for value in (1.5, [[]], {"a": {"text": 1}}, [{"analysis": "heat", "links": []}]):
            with pytest.raises(InputError, match="damaged"):
                draft_of(COMPARED, {key: value})


def test_the_longest_of_everything_is_kept_whole():
    words = {key: "é" * most for key, most in choices.LONGEST.items() if key != "rewording"}
    many = {str(n): reworded("é" * 1000)["answer.B"] for n in range(choices.MOST_REWORDINGS)}
    draft = drafted(**words, rewordings=many, paper="Letter")
    assert draft.words.items() >= (words | {"rewordings": many, "paper": "letter"}).items()
    assert replace(draft, title="").worded({"title": None}).title == ""
