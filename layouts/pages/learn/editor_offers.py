"""What the lesson editor offers to pick from, each by its label."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from sim.analysis.measure import Measure
from sim.analysis.outcomes import distinct
from sim.engine.settings.kinds import Number, Setting, Switch
from sim.play import lesson_entries
from sim.play.lesson_draft import Row, figure_phrase
from sim.play.lesson_review import WORDS, Review
from sim.play.lesson_terms import Curve, Vocabulary, first_year
from sim.play.lessons import MOST_RUNS, STEPS
from sim.scenarios.links import link_text
from sim.text.errors import InputError
from sim.text.messages import joined, msg
from sim.text.units import unit_of

_LIMITS = {
    "text": lesson_entries.LONGEST_TEXT,
    "entries": lesson_entries.MOST_ENTRIES,
    "claims": lesson_entries.MOST_CLAIMS,
    "runs": MOST_RUNS,
}


def offers(review: Review) -> dict[str, Any]:
    scenario, vocabulary = review.scenario, review.vocabulary
    model, about = scenario.model, scenario.model.about
    names = dict.fromkeys([*about.levers, *model.settings])
    charts = {
        name: vocabulary.charts[name]
        for name in (*(c.name for c in about.charts), *vocabulary.charts)
    }
    lines = {name: one for name, one in charts.items() if not (one.states or one.against)}
    used = {row["name"] for row in _rows(review)}
    offered = distinct(vocabulary.measures, scenario)
    return {
        "model": about.title,
        "limits": _LIMITS,
        "words": {f"{section}.{key}": label for section, key, label in WORDS},
        "years": [first_year(scenario), scenario.value("end_year")],
        "terms": [[name, term.label] for name, term in review.terms.items()],
        "settings": [_setting(review, model.settings[name]) for name in names],
        "charts": [*([name, one.title] for name, one in charts.items()), *_composed(review)],
        # The model's own, whatever the lesson calls them.
        "titles": [[n, c.title] for n, c in Vocabulary(scenario, review.term, {}).charts.items()],
        "lines": [[name, one.title] for name, one in lines.items()],
        "series": [
            _measured(name, one.title, model.series[name].unit)
            for name, one in charts.items()
            if name in lines or (name in used and name in model.series)
        ],
        "measures": [
            _measured(name, one.label, one.unit)
            for name, one in vocabulary.measures.items()
            if name in offered or name in used
        ],
        "positions": [_measured(n, one.label, one.unit) for n, one in vocabulary.sliders.items()],
    }


def _measured(name: str, label: str, unit: str) -> dict[str, Any]:
    return {"name": name, "label": label, "unit": unit, "share": unit_of(unit).is_share}


def _setting(review: Review, setting: Setting) -> dict[str, Any]:
    """With its value as the lesson starts."""
    value = review.scenario.value(setting.name)
    group = msg("Main levers") if setting.name in review.scenario.model.about.levers else ""
    field = {"name": setting.name, "label": setting.label, "group": group or setting.group}
    if isinstance(setting, Switch):
        return field | {"kind": "switch", "value": value, "offered": True}
    if not isinstance(setting, Number):
        return field | {"kind": "other"}
    return field | {
        "kind": "slider" if setting.slider else "number",
        "slider": setting.slider,
        "unit": setting.unit,
        "optional": setting.optional,
        "value": link_text(setting, value),
        # Runs that are drawn together have to end together.
        "offered": bool(setting.slider) and setting.name != "end_year",
    }


def _rows(review: Review) -> list[Row]:
    draft = review.draft
    figures = [row for step in STEPS for row in draft[step]["figures"]]
    return [
        *figures,
        *(row for one in (draft["challenge"], *draft["claims"]) for row in one["checks"]),
    ]


def _composed(review: Review) -> Iterator[list[str]]:
    """The lesson's charts of several parts, and a curve of each of its figures by each slider."""
    draft, vocabulary = review.draft, review.vocabulary
    figures = [
        *(row for step in STEPS for row in draft[step]["figures"]),
        *draft["challenge"]["checks"],
    ]
    curves = (f"{figure_phrase(row)} by {name}" for row in figures for name in vocabulary.sliders)
    own = (phrase for step in STEPS for phrase in draft[step].get("charts", ()))
    for phrase in dict.fromkeys([*own, *curves]):
        with suppress(InputError):
            picture = vocabulary.picture(phrase)
            if isinstance(picture, Curve):
                yield [phrase, _curve_label(picture.measure, picture.slider)]
            elif picture.beside:
                yield [phrase, joined(" / ", (c.title for c in (picture.chart, *picture.beside)))]


def _curve_label(measure: Measure, slider: Number) -> str:
    return msg(
        "{measure}, at every position of “{slider}”", measure=measure.label, slider=slider.label
    )
