"""A lesson on the projector. No slide names a student, and the answer comes after the guesses."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from sim.play.lesson_charts import report
from sim.play.lesson_sketch import Sketch
from sim.play.lessons import Lesson
from sim.report.parts import Cell, Column, Figure, HorizontalBars, Layer, Line, Table, Tone
from sim.text.messages import msg, plural, sentences
from sim.text.numbers import amount
from sim.workshop.classroom.students import SKETCH_HEIGHT, Work
from sim.workshop.slides import LONGEST_SENTENCE, MOST_ROWS, Slide


def lesson_slides(lesson: Lesson, works: Sequence[Work]) -> list[Slide]:
    """One lesson always has the same slides, so the teacher's place in them holds."""
    made = [work for work in works if work.predicted is not None]
    opening = plural(
        "{done} of {count} student made a prediction.",
        "{done} of {count} students made a prediction.",
        len(works),
        done=len(made),
    )
    waiting = msg("Join with your phone, and make your prediction.")
    in_time = [work for work in made if not work.is_late]
    sketches = _sketches(lesson.sketch, in_time) if lesson.sketch else []
    choices = _choices(lesson, in_time) if lesson.choices else []
    left_out = plural(
        "{count} prediction made after the answer was shown is left out.",
        "{count} predictions made after the answer was shown are left out.",
        late := len(made) - len(in_time),
    )

    def noted(slide: Slide) -> Slide:
        caveat = lesson.scenario.model.about.caveat if slide.name == "model" else ""
        return replace(slide, footnote=sentences(left_out if late else "", caveat))

    return [
        Slide("start", lesson.title, opening if works else waiting, invites=True),
        *map(noted, (*choices[:1], *sketches, *choices[1:])),
        *_explanation(lesson),
        _challenge(lesson, works),
    ]


def _fitting(text: str, otherwise: str) -> str:
    return text if len(text) <= LONGEST_SENTENCE else otherwise


def _sketches(sketch: Sketch, works: Sequence[Work]) -> list[Slide]:
    axes = sketch.axes()
    years, low, high = axes["x"], axes["low"], axes["high"]
    # Sorted, so that their order does not tell whose they are.
    drawn = sorted(work.sketch for work in works if work.sketch)
    line = sketch.line()
    lines = [low + (high - low) * np.array(one) / SKETCH_HEIGHT for one in drawn]
    layers: list[Layer] = [
        Line("" if place else msg("Your sketches"), years, one, "baseline", thin=True)
        for place, one in enumerate(lines)
    ]
    if given := axes["reference"]:
        layers.append(Line(given["label"], years, given["y"], "history", dashed=True, thin=True))

    def figure(*more: Layer) -> Figure | None:
        every = [*layers, *more]
        return (
            Figure("sketches", axes["title"], axes["x_title"], axes["unit"], every)
            if every
            else None
        )

    covered = msg("It covers the dashed line, as the two are the same.")
    count = plural("{count} sketch is in.", "{count} sketches are in.", len(drawn))
    return [
        Slide(
            "sketches",
            msg("What you expected"),
            count if drawn else msg("No sketch is in yet."),
            figure(),
            question=msg("Where do the lines agree, and where do they part?"),
        ),
        Slide(
            "model",
            msg("What the model does"),
            sentences(
                msg(
                    "The thick line is the model's. It ends at {figure}.",
                    figure=amount(line[-1], axes["unit"]),
                ),
                covered if given and given["y"] == line else None,
            ),
            figure(Line(sketch.label, years, line)),
            question=msg("Where did the model surprise you, and what did you leave out?"),
        ),
    ]


def _choices(lesson: Lesson, works: Sequence[Work]) -> list[Slide]:
    counts = [sum(work.choice == place for work in works) for place in range(len(lesson.choices))]
    right = lesson.answer - 1

    def table(*, marked: bool) -> Table:
        # The choices are sentences, which are too long to name bars.
        ranked = sorted(range(len(counts)), key=lambda place: -counts[place])
        shown = sorted(sorted(ranked, key=lambda place: marked and place != right)[:MOST_ROWS])
        rows: list[list[Cell]] = [
            [
                msg("✓ {choice}", choice=lesson.choices[place])
                if marked and place == right
                else lesson.choices[place],
                counts[place],
            ]
            for place in shown
        ]
        left = len(counts) - len(shown)
        caption = plural("{count} choice is left out.", "{count} choices are left out.", left)
        columns = [Column(msg("Prediction")), Column(msg("Students"), decimals=0)]
        shades = [[1.0 if place == right else None] * 2 for place in shown] if marked else []
        return Table("predictions", "", columns, rows, caption if left else "", shades=shades)

    agreed = plural(
        "{right} of {count} prediction agreed with the model.",
        "{right} of {count} predictions agreed with the model.",
        len(works),
        right=counts[right],
    )
    return [
        Slide(
            "predictions",
            msg("What you predicted"),
            _fitting(lesson.question, msg("These are your predictions.")),
            table(marked=False),
            question=msg("Who will make the case for their choice?"),
        ),
        Slide(
            "answer",
            msg("The model's answer"),
            agreed if works else msg("The tick shows the model's answer."),
            table(marked=True),
            question=lesson.why,
        ),
    ]


def _explanation(lesson: Lesson) -> list[Slide]:
    """The first chart of Explain, if it compares the lesson's own runs and not a student's."""
    view = lesson.views["explain"]
    if not (view.runs and view.pictures):
        return []
    first = replace(
        lesson, views={"explain": replace(view, pictures=view.pictures[:1], figures=())}
    )
    chart = report(first, "explain", lesson.scenario)[0]
    assert isinstance(chart, Figure)
    return [
        Slide(
            "explanation",
            msg("Why it happens"),
            _fitting(lesson.why, msg("These are the runs that the lesson compares.")),
            chart,
            question=msg("What does this chart add to your explanation?"),
            footnote=lesson.scenario.model.about.caveat,
        )
    ]


def _challenge(lesson: Lesson, works: Sequence[Work]) -> Slide:
    met = sum(work.met is not None for work in works)
    trying = sum(work.met is None and work.tries > 0 for work in works)
    groups: list[tuple[str, int, Tone]] = [
        (msg("Met it"), met, "policy"),
        (msg("Tried, not met"), trying, "baseline"),
        (msg("Not tried"), len(works) - met - trying, "baseline"),
    ]
    bars = [HorizontalBars("", [name], [count], tone) for name, count, tone in groups]
    sentence = plural(
        "{met} of {count} student met the challenge.",
        "{met} of {count} students met the challenge.",
        len(works),
        met=met,
    )
    return Slide(
        "challenge",
        msg("The challenge"),
        sentence if works else msg("Nobody has started yet."),
        Figure("challenge", msg("The challenge"), msg("students"), "", bars) if works else None,
        question=msg("What worked, and what did it cost?"),
        footnote=_fitting(lesson.challenge.text, ""),
    )
