"""A first lesson for any scenario: one that works, and says only what its model shows."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache
from itertools import product
from typing import Any

from sim.analysis.measure import Measure, YearlyRuns
from sim.analysis.options import numbers_of
from sim.analysis.terms import Term, terms_of
from sim.engine.settings.kinds import Number
from sim.play.lesson_sketch import sketch_from
from sim.play.lesson_terms import Vocabulary
from sim.play.lessons import FORMAT
from sim.scenarios.presets import in_own_words
from sim.scenarios.scenario import Scenario
from sim.text.errors import InputError
from sim.text.messages import msg, sentences
from sim.text.numbers import rounded, with_unit

_SLIDERS, _CHARTS, _MAIN_LEVERS, _TRIES = 2, 2, 3, 5
# A smaller change than this share would be hard to see on a chart.
_VISIBLE = 0.05


@dataclass(frozen=True)
class _Move:
    slider: Number
    to: float
    runs: YearlyRuns


@dataclass(frozen=True)
class _Gain:
    move: _Move
    measure: Measure
    before: float
    after: float

    def check(self) -> str:
        """A round bound that the move meets and the start does not."""
        sign, goal = ">" if self.after > self.before else "<", (self.before + 3 * self.after) / 4
        near = abs(self.after - self.before) / 5
        bounds = (float(f"{goal:.{digits}g}") for digits in range(2, 18))
        return _check(self.measure, sign, next(b for b in bounds if abs(b - goal) <= near), 6)


def _check(measure: Measure, sign: str, value: float, digits: int) -> str:
    if measure.is_share:
        return f"{measure.name} {sign} {rounded(100 * value, digits)}%"
    return f"{measure.name} {sign} {rounded(value, digits)}"


def _moves(scenario: Scenario, slider: Number) -> Iterator[_Move]:
    stops = [at for at in slider.positions() if at is not None]
    for at in dict.fromkeys(stops[len(stops) * n // (_TRIES + 1)] for n in range(1, _TRIES + 1)):
        # Some positions do not go with the scenario's other settings.
        with suppress(InputError):
            yield _Move(
                slider, at, YearlyRuns(scenario.model, scenario.changed({slider.name: at}).run())
            )


def _gain(measure: Measure, term: Term, start: YearlyRuns, moves: list[_Move]) -> _Gain | None:
    before = float(measure.of_each(start, term)[0])
    gains = (
        _Gain(one, measure, before, float(measure.of_each(one.runs, term)[0])) for one in moves
    )

    def size(gain: _Gain) -> float:
        change = gain.after - before
        return change if measure.better else abs(change)

    clear = [
        one
        for one in gains
        if math.isfinite(one.after - before)
        and size(one) > _VISIBLE * max(abs(before), abs(one.after))
        and len({measure.shown(v) for v in (before, (before + one.after) / 2, one.after)}) == 3
    ]
    return max(clear, key=size, default=None)


def _first_gain(vocabulary: Vocabulary, term: Term, sliders: list[Number]) -> _Gain:
    scenario = vocabulary.scenario
    start = YearlyRuns(scenario.model, scenario.run())
    charted = [
        chart.series for chart in scenario.model.about.charts if not (chart.states or chart.against)
    ]
    roles = scenario.model.about.roles
    # The catch and the stocks make the plainest goals, so the main levers try those first.
    plain = [f"mean {roles.catch}"] if roles.catch else []
    plain += [f"{one.status} in {scenario.value('end_year')}" for one in roles.stocks]
    aims = [replace(vocabulary.measure(phrase), better="more") for phrase in plain]
    others = [vocabulary.measure(f"mean {series}") for series in charted]
    moves = cache(lambda place: list(_moves(scenario, sliders[place])))
    places = range(len(sliders))
    tries = [
        *product(aims, places[:_MAIN_LEVERS]),
        *((one, at) for at in places for one in (*aims, *others)),
    ]
    for measure, place in tries:
        if gain := _gain(measure, term, start, moves(place)):
            return gain
    raise InputError(
        msg("No slider makes a clear difference to this scenario; start from another.")
    )


def starter(scenario: Scenario) -> dict[str, Any]:
    """A lesson file's document. Its words are messages, to be put in the teacher's language."""
    about, term = scenario.model.about, terms_of([scenario])["whole"]
    numbers = [one for one in numbers_of(scenario).values() if one.slider]
    vocabulary = Vocabulary(scenario, term, {})
    gain = _first_gain(vocabulary, term, numbers)
    measure, slider = gain.measure, gain.move.slider
    settings = {slider.name: gain.move.to}
    lines = [chart for chart in about.charts if not (chart.states or chart.against)]
    charts = [*dict.fromkeys([*measure.needs, *(chart.name for chart in lines)])]
    value = with_unit(slider.brief(gain.move.to), slider.unit)
    change = msg("{label} at {value}", label=slider.label, value=value)
    drawn = {"chart": charts[0], "settings": settings}
    sketch = sketch_from(drawn, vocabulary, str)
    said = [
        msg(
            "As the lesson starts, “{measure}” is {value}.",
            measure=measure.label,
            value=measure.shown(gain.before),
        ),
        msg("With “{change}”, it is {value}.", change=change, value=measure.shown(gain.after)),
    ]
    named = ("format", "title", "description", "vary")
    return {
        "format": FORMAT,
        "title": in_own_words(scenario).title or about.title,
        "minutes": 15,
        "introduction": about.question,
        "scenario": {key: one for key, one in scenario.to_document().items() if key not in named},
        "predict": {
            "question": msg(
                "What will happen to “{chart}” if you set “{slider}” to {value}?",
                chart=sketch.chart.title,
                slider=slider.label,
                value=value,
            ),
            "sketch": {**drawn, "range": sketch.close_range()},
        },
        "run": {
            "instructions": msg("Move one slider at a time, and watch the charts."),
            "sliders": [*dict.fromkeys(one.name for one in (slider, *numbers))][:_SLIDERS],
            "charts": charts[:_CHARTS],
        },
        "explain": {
            "question": msg("What changed, and why?"),
            "key": sentences(*said),
            "figures": [measure.name],
            "runs": [
                {"label": msg("As the lesson starts")},
                {"label": change, "settings": settings},
            ],
        },
        "challenge": {
            "text": msg("Move the sliders until you meet every goal."),
            "checks": [gain.check()],
            "solution": settings,
        },
        "claims": [
            {
                "step": "explain",
                "text": text,
                "settings": under,
                "checks": [_check(measure, "=", value, 3)],
            }
            for text, under, value in zip(
                said, ({}, settings), (gain.before, gain.after), strict=True
            )
        ],
    }
