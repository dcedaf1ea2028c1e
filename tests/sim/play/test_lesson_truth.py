"""What a bundled lesson says can be seen on the step that says it."""

import re
from dataclasses import replace

import numpy as np
import pytest

from layouts.pages.learn import figures
from sim.engine.settings.kinds import Switch
from sim.play.lesson_terms import Reading, first_year
from sim.play.lessons import STEPS, bundled
from sim.report.parts import Dots, Figure, Line, Paragraph, States, Table

pytestmark = pytest.mark.slow
every_lesson = pytest.mark.parametrize(
    "lesson", [lesson for lesson, _ in bundled().values()], ids=list(bundled())
)
NUMBER = re.compile(r"(\d[\d,]*\d|\d)(\.\d+)?(%| million)?")
NUMBER_WORDS = re.compile(
    r"\b(one|two|three|four|five|six|seven|eight|nine|ten|tens|twice|doubles?|half|thirds?|"
    r"quarters?|tenths?|\w+ty|hundreds?|thousands?|millions|decades)\b(?<!ity)",
    re.IGNORECASE,
)


def numbers_in(text):
    for found in NUMBER.finditer(text):
        scale = {"%": 0.01, " million": 1e6, None: 1}[found[3]]
        yield found, round(float(found[1].replace(",", "") + (found[2] or "")) * scale, 9)


def prose(lesson):
    """By step. A prediction is settled on Explain, so that is where its words must be seen."""
    asked = [lesson.introduction, lesson.question, lesson.sketch.question if lesson.sketch else ""]
    return {
        "run": lesson.instructions,
        "explain": " ".join([*asked, *lesson.choices, lesson.why, lesson.explanation]),
        "challenge": lesson.challenge.text,
    }


def vouched_for(claim):
    years = (y for one in claim.checks for y in years_of(one.measure))
    return {*years, *(round(abs(one.bound), 9) for one in claim.checks), *claim.settings.values()}


def years_of(measure):
    if isinstance(measure, Reading):
        return measure.first, measure.last
    return [year for _, year in numbers_in(measure.label)]


def loose_numbers(lesson):
    """Those that are neither given by the lesson's set-up nor checked by a claim on those words."""
    start, loose = lesson.scenario, []
    for step, text in prose(lesson).items():
        view = lesson.views[step]
        claims = [one for one in (*lesson.claims, lesson.challenge) if one.step == step]
        given = {first_year(start), start.value("end_year")}
        if step != "challenge":
            given |= {start.value(one.name) for one in lesson.sliders}
            given |= {value for _, settings in view.runs for value in settings.values()}
            given |= {year for measure in view.figures for year in years_of(measure)}
        spans = [
            (range(*found.span()), claim)
            for claim in claims
            for found in re.finditer(re.escape(claim.text), text)
        ]
        for found, number in numbers_in(text):
            quoting = (claim for span, claim in spans if found.start() in span)
            if number not in given.union(*map(vouched_for, quoting)):
                loose.append(found[0])
        for found in NUMBER_WORDS.finditer(text):
            if not any(found.start() in span for span, _ in spans):
                loose.append(found[0])
    return loose


@every_lesson
def test_every_number_is_checked_by_a_claim_that_quotes_it(lesson):
    assert [one.text for one in lesson.claims if one.text not in prose(lesson)[one.step]] == []
    assert loose_numbers(lesson) == []


@pytest.mark.parametrize("extra", ["They lose $41 million.", "They lose half of it."])
def test_a_number_that_nothing_checks_is_caught(extra):
    lesson = bundled()["7-quota-or-limited-entry"][0]
    assert len(loose_numbers(replace(lesson, explanation=f"{lesson.explanation} {extra}"))) == 1


def read_off(lesson, claim, measure):
    """What a student finds on the claim's step, in its table and on its charts."""
    scenario, runs = lesson.scenario.changed(claim.settings), lesson.views[claim.step].runs
    label = next((name for name, settings in runs if settings == claim.settings), "Your run")
    found = []
    for part in figures.report(lesson, claim.step, lesson.scenario if runs else scenario):
        if isinstance(part, Table) and measure.label in (labels := [c.label for c in part.columns]):
            found += [row[labels.index(measure.label)] for row in part.rows if row[0] == label]
        if (
            isinstance(part, Figure)
            and isinstance(measure, Reading)
            and (part.name,) == measure.needs
        ):
            x, y = path_of(part, label)
            scale = (
                0.01 if part.y_title.startswith("%") else 1e6 if "million" in part.y_title else 1
            )
            reduce = {"lowest": np.min, "highest": np.max}.get(measure.name.split()[0], np.mean)
            found.append(scale * reduce(y[(x >= measure.first) & (x <= measure.last)]))
    return found


def path_of(figure, label):
    if isinstance(band := figure.layers[0], States):
        return band.x, band.values[band.names.index(label)]
    (line,) = (one for one in figure.layers if isinstance(one, Line) and one.label == label)
    return line.x, line.y


@every_lesson
def test_every_claim_is_true_of_what_its_step_draws(lesson):
    for claim in (*lesson.claims, lesson.challenge):
        holds = []
        for limit, value, _ in lesson.judged(claim, lesson.scenario.changed(claim.settings)):
            on_slider = limit.measure.name.startswith("slider ")
            seen = [value] if on_slider else read_off(lesson, claim, limit.measure)
            assert seen and seen == pytest.approx([value] * len(seen)), (claim.text, str(limit))
            holds.append(lesson.meets(limit, seen[0]))
        assert all(holds) == (claim.choice in (0, lesson.answer)), claim.text


@every_lesson
def test_every_choice_is_put_to_the_test(lesson):
    tested = sorted(one.choice for one in lesson.claims if one.choice)
    assert tested == list(range(1, len(lesson.choices) + 1))


@every_lesson
def test_a_challenge_says_all_that_it_checks(lesson):
    said = {number for _, number in numbers_in(lesson.challenge.text)}
    for limit in lesson.challenge.checks:
        assert round(limit.bound, 9) in said
        assert set(years_of(limit.measure)) - {0} <= said


@every_lesson
def test_the_sliders_reach_each_run_and_none_of_those_meets_the_challenge(lesson):
    sliders = {one.name: one for one in lesson.sliders}
    for claim in (one for one in lesson.claims if one.step == "run"):
        for name, value in claim.settings.items():
            assert isinstance(sliders[name], Switch) or value in sliders[name].positions()
        judged = lesson.judged(lesson.challenge, lesson.scenario.changed(claim.settings))
        assert not all(met for *_, met in judged), claim.text


@every_lesson
def test_explain_is_the_same_wherever_the_sliders_were_left(lesson):
    moved = lesson.scenario.changed(lesson.challenge.settings)
    left, untouched = (figures.shown(lesson, "explain", one) for one in (moved, lesson.scenario))
    assert left["report"] == untouched["report"] and left["checks"] != untouched["checks"]


@every_lesson
def test_a_student_reads_plain_words_and_the_caveat(lesson):
    model = lesson.scenario.model
    for step in STEPS:
        sent = figures.shown(lesson, step, lesson.scenario)["report"]
        assert not re.search(rf"In force|[Ss]eed|model {model.id}\.", sent)
        parts = figures.report(lesson, step, lesson.scenario)
        notes = [part.text for part in parts if isinstance(part, Paragraph)]
        assert notes == [model.about.caveat] * bool(model.about.caveat)


@every_lesson
def test_a_sketch_is_of_a_run_that_explain_draws_and_has_room_to_be_wrong(lesson):
    if not (sketch := lesson.sketch):
        return
    axes, line = sketch.axes(), np.array(sketch.line())
    label = next(name for name, one in lesson.views["explain"].runs if one == sketch.settings)
    parts = figures.report(lesson, "explain", lesson.scenario)
    (figure,) = (one for one in parts if isinstance(one, Figure) and one.name == sketch.chart.name)
    assert line == pytest.approx(np.interp(axes["x"], *path_of(figure, label)), rel=1e-5)
    assert (axes["low"], axes["high"]) == sketch.range and line.max() < 0.96 * axes["high"]
    assert axes["known"] == list(line[: len(axes["known"])]) and len(axes["known"]) < len(line) / 5
    assert bool(axes["reference"]) == bool(sketch.settings)


def test_the_yield_curve_peaks_at_the_fleet_that_the_key_names():
    lesson = bundled()["1-maximum-sustainable-yield"][0]
    curve, *fleets = figures.report(lesson, "explain", lesson.scenario)[0].layers
    assert curve.x[np.argmax(curve.y)] == 100
    assert [one.x[0] for one in fleets] == [50, 100, 150]
    assert all(one.y[0] == pytest.approx(curve.y[curve.x.index(one.x[0])]) for one in fleets)


def test_the_errors_of_a_fit_are_those_between_its_lines_and_dots():
    lesson = bundled()["8-fit-and-forecast"][0]
    *charts, table = figures.report(lesson, "explain", lesson.scenario)
    for label, *errors in table.rows:
        misses = [
            [
                np.abs(np.interp(dots.x, *path_of(chart, label)) / dots.y - 1).mean()
                for dots in chart.layers
                if isinstance(dots, Dots)
            ]
            for chart in charts
        ]
        assert np.mean(misses, axis=0) == pytest.approx(errors)


def test_a_line_that_another_hides_is_pointed_out():
    lesson = bundled()["9-the-choke-species"][0]
    _, catch, quota, *_ = figures.report(lesson, "run", lesson.scenario.changed({"quota": 9000}))
    assert (catch.caption, quota.caption) == ("“As the lesson starts” lies under “Your run”.", "")
