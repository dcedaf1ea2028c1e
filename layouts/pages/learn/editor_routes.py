"""What the lesson editor asks of the server. The browser keeps the draft, and sends it."""

import json
from dataclasses import asdict, replace
from typing import Any

import tomli_w
from flask import request

from layouts.pages.learn import figures
from layouts.pages.learn.editor_offers import offers
from layouts.pages.learn.routes import asked_lesson
from sim.models import MODELS, get_model
from sim.play import lesson_links
from sim.play.lesson_draft import Draft, draft_of, unwrapped
from sim.play.lesson_review import Note, Review
from sim.play.lesson_starter import starter
from sim.play.lesson_terms import Lines
from sim.play.lessons import STEPS, Lesson, View, lesson_from
from sim.scenarios import files, links
from sim.scenarios.presets import get_preset, presets_of
from sim.scenarios.scenario import Scenario
from sim.text.errors import InputError
from sim.text.files import decoded
from sim.text.messages import msg
from sim.text.translation import translated


def lesson_starts() -> object:
    return [
        {
            "model": model.id,
            "title": model.about.title,
            "presets": [[name, one.title or name] for name, one in presets_of(model).items()],
        }
        for model in MODELS.values()
    ]


def _from_scenario(scenario: Scenario) -> Draft:
    document = translated(starter(scenario))
    lesson = lesson_from(tomli_w.dumps(document).encode(), translated(msg("this lesson")))
    return draft_of(document, lesson)


def draft_lesson() -> object:
    """From a scenario's `link`, a `model` and any `preset`, a `file`, or a lesson's `name`."""
    if "link" in request.form:
        return _from_scenario(links.from_link(request.form["link"]))
    if "model" in request.form:
        model, preset = get_model(request.form["model"]), request.form.get("preset")
        plain = Scenario(model).changed(model.about.opens_with)
        return _from_scenario(get_preset(model, preset) if preset else plain)
    if file := request.files.get("file"):
        content, name = file.read(), file.filename or msg("this file")
        document = files.read(content, name, dict)
        if "predict" not in document and {"model", "scenarios"} & document.keys():
            return _from_scenario(files.from_bytes(content, name))
        return draft_of(document, lesson_from(content, name))
    lesson, content = asked_lesson()
    return draft_of(files.read(content, "", dict), lesson, bundled=not request.form.get("text"))


def _review() -> Review:
    try:
        return Review(unwrapped(json.loads(request.form["draft"])))
    except InputError:
        raise
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError) as error:
        raise InputError(
            msg("This draft cannot be read; start another, or open a file that you saved.")
        ) from error


def _charts(lesson: Lesson, section: str) -> Any:
    """A step's own charts. The solution stands in for a student's run."""
    step, start = section if section in STEPS else "run", msg("As the lesson starts")
    view = lesson.views[step]
    if section == "predict" and (sketch := lesson.sketch):
        runs: tuple[tuple[str, Any], ...] = (
            (sketch.start_label, {}),
            (sketch.label, sketch.settings),
        )
        view = View((Lines(sketch.chart),), (), runs if sketch.settings else runs[1:])
    elif step != section:
        view = replace(view, runs=((start, {}),))
    elif not view.runs:
        view = replace(view, runs=((start, {}), (msg("Your solution"), lesson.challenge.settings)))
    return figures.shown(replace(lesson, views={step: view}), step, lesson.scenario)["report"]


def review_lesson() -> object:
    review, section, report = _review(), request.form.get("section", ""), None
    try:
        report = review.lesson and _charts(review.lesson, section)
    except InputError as error:
        review.problems.append(Note(section, str(error)))
    return {
        "offers": offers(review),
        "problems": [*map(asdict, review.problems)],
        "warnings": [*map(asdict, review.warnings)],
        "figures": review.figures,
        "report": report,
    }


def write_lesson() -> object:
    review = _review()
    if review.problems:
        raise InputError(msg("The lesson is not ready. {problem}", problem=review.problems[0].text))
    try:
        return {"text": review.text, "link": lesson_links.to_link(review.text)}
    except InputError as error:
        return {"text": review.text, "no_link": str(error)}


def open_lesson_link() -> object:
    content = lesson_links.from_link(request.form["link"])
    lesson_from(content, translated(msg("this lesson")))
    return decoded(content)


ANSWERS = (lesson_starts, draft_lesson, review_lesson, write_lesson, open_lesson_link)
