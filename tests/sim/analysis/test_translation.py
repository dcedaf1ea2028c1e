"""Every analysis in the pseudo-locale: its report, its form and its refusals."""

import json
import os
from dataclasses import fields, is_dataclass
from unittest.mock import patch

import pytest

import sim
from layouts.pages.analyse import forms, page
from sim.analysis.catalogue import ANALYSES, OF_ONE_SCENARIO
from sim.analysis.indicator_report import indicator_report
from sim.data import example
from sim.models import MODELS
from sim.scenarios.links import to_link
from sim.scenarios.scenario import Scenario
from sim.text import languages
from sim.text.translation import translated
from tests import guide
from tests.pseudo_locale import PSEUDO, write_catalogue
from tests.sim.analysis.test_every_model import BAD_INPUT
from tests.translated_text import english_left, refusal_of

TRIED = ("rockfish-2007", "schaefer", "flounder", "bay")
WITH_HISTORY = ("rockfish-2007", "flounder")
# The fields of a report's parts that nobody reads.
UNREAD = {"name", "kind", "tone", "link", "links"}
# Symbols and the ids of models, which are the same in every language.
NAMES = {"kg", "lb", "bay"}


@pytest.fixture(scope="module", autouse=True)
def with_the_guides_model(tmp_path_factory):
    """It is listed before the catalogue is gathered, as any new model would be."""
    folder = tmp_path_factory.mktemp("catalogues")
    with (
        patch.dict(MODELS, bay=guide.bay().MODEL),
        patch.dict(os.environ, {languages.MORE_CATALOGUES: str(folder)}),
    ):
        write_catalogue(folder)
        yield


def texts_in(value):
    if isinstance(value, str):
        yield value
    elif isinstance(value, list | tuple):
        for one in value:
            yield from texts_in(one)
    elif is_dataclass(value):
        yield from texts_in([getattr(value, f.name) for f in fields(value) if f.name not in UNREAD])


def with_english(value, own_words=()):
    """The texts that still hold some, each with those words."""
    texts = list(texts_in(value))
    assert texts
    return {text: left for text in texts if (left := english_left(text) - NAMES - set(own_words))}


def shown_in(form):
    return [
        [
            field["label"],
            field["help"],
            [label for _, label in field.get("options", ())],
            list(field.get("units", {}).values()),
        ]
        for field in form
        if field["name"] != "uncertainty"  # Its words belong to sim/spec/futures.py.
    ]


def sent_back_from(form):
    return [
        [field["name"], field["default"], field.get("ends"), list(dict(field.get("options", ())))]
        for field in form
    ]


def findings_of(name, model):
    about = MODELS[model].about
    few = {"uncertainty": "all", "futures": 2}
    two = list(ANALYSES["heat"].chosen(Scenario(MODELS[model]), {})["vary"])
    match name:
        case "compare":
            highest = MODELS[model].settings[two[0]].slider[1]
            changed = {"model": model, "settings": {two[0]: highest}}
            return sim.compare([model, changed], **few)
        case "tornado":
            return sim.sensitivity(model, vary=two, **few)
        case "sobol":
            return sim.sensitivity(model, method=name, vary=two, samples=64)
        case "heat":
            return sim.sensitivity(model, method=name)
        case "search":
            return sim.search(model, tries=50, limit="collapse<50%; final_status>1%", **few)
        case "fit":
            return sim.fit(
                model, vary=list(about.calibration.ranges or about.calibration.numbers)[:1]
            )
    return sim.hindcast(model)


CASES = [
    (model, name)
    for model in TRIED
    for name in (*OF_ONE_SCENARIO, "compare")
    if model in WITH_HISTORY or name not in ("fit", "hindcast")
]


@pytest.mark.slow
@pytest.mark.parametrize(("model", "name"), CASES)
def test_a_report_holds_no_english(model, name):
    assert with_english(findings_of(name, model).report) == {}


@pytest.mark.slow
def test_the_reports_of_a_refitted_model_hold_no_english():
    model = "rockfish-2025"
    changed = {"model": model, "settings": {"quota": 500}, "baseline": {"steepness": 0.6}}
    found = sim.hindcast(changed), sim.fit(model, vary=["gear_cost"], years="1980-2005")
    assert len(found[0]["warnings"]) == 2
    assert with_english([one.report for one in found]) == {}


@pytest.mark.slow
@pytest.mark.parametrize(("model", "name"), CASES)
def test_a_form_shows_no_english_and_sends_back_the_same_text(model, name):
    form = forms.fields(ANALYSES[name], Scenario(MODELS[model]))
    assert with_english([ANALYSES[name].title, ANALYSES[name].question, shown_in(form)]) == {}
    with languages.using(PSEUDO):
        assert sent_back_from(translated(form)) == sent_back_from(form)


@pytest.mark.parametrize("model", TRIED)
def test_the_indicators_and_the_notes_of_the_page_hold_no_english(model):
    scenario = Scenario(MODELS[model])
    reply = page.show_form({"revision": 1, "link": to_link(scenario), "view": {}})
    assert with_english([indicator_report(scenario, 2), *reply["notes"].values()]) == {}


def test_a_comparison_of_versions_of_a_model_holds_no_english():
    model = MODELS["flounder"]
    reading = model.settings[model.about.readings.settings[0]]
    other = next(value for value in reading.options if value != reading.default)
    changed = {"model": model.id, "settings": {reading.name: other}}
    found = sim.compare([model.id, changed], uncertainty="none")
    assert "different versions of the model" in repr(found)
    assert with_english(found.report) == {}


@pytest.fixture
def data(tmp_path):
    file = tmp_path / "made-up.csv"
    file.write_text(example.example())
    return file


@pytest.mark.parametrize("unit", [" (t)", ""])
def test_the_fit_to_a_users_data_holds_only_their_own_words(data, unit):
    data.write_text(data.read_text().replace(" (t)", unit))
    found = sim.fit("schaefer", data=data)
    own_words = " ".join(found["catchabilities"]).replace("(", " ").replace(")", " ").split()
    form = forms.fields(ANALYSES["surplus"], found.best)
    assert with_english([found.report, shown_in(form)], own_words) == {}


def test_the_data_for_programs_is_the_same_in_any_language():
    english = findings_of("search", "schaefer")
    with languages.using(PSEUDO):
        other = findings_of("search", "schaefer")
    assert json.dumps(dict(other)) == json.dumps(dict(english))
    assert to_link(other.best) == to_link(english.best)


# The names of settings, measures and commands that a refusal offers for typing.
TYPED = {"effort", "collapse", "NAME", "LOW", "HIGH", "observed"}


@pytest.mark.parametrize("line", [line for line, _ in BAD_INPUT])
def test_bad_input_on_the_command_line_gets_no_english(yellowtail, line):
    with languages.using(PSEUDO):
        code, _, said = yellowtail(line)
    assert code == 2
    assert with_english(said, TYPED) == {}


@pytest.mark.parametrize(
    ("analyse", "scenario", "options"),
    [
        (sim.sensitivity, "schaefer", {"vary": 3}),
        (sim.sensitivity, "schaefer", {"vary": "effort=1"}),
        (sim.sensitivity, "schaefer", {"vary": []}),
        (sim.search, "schaefer", {"limit": "lots"}),
        (sim.search, "schaefer", {"limit": "mean_catch>lots"}),
        (sim.search, "schaefer", {"goal": "collapse", "against": "collapse"}),
        (sim.fit, "schaefer", {}),
        (sim.fit, "rockfish-2007", {"years": "lately"}),
        (sim.fit, "rockfish-2007", {"observed": 3}),
        (sim.compare, "schaefer", {}),
        (sim.compare, [], {}),
        (sim.compare, ["schaefer"], {"term": "medium", "settings": {"end_year": 3}}),
        (sim.compare, ["schaefer"], {"term": "long", "settings": {"end_year": 3}}),
    ],
)
def test_other_refusals_hold_no_english(analyse, scenario, options):
    assert with_english(refusal_of(analyse, scenario, **options), TYPED) == {}


@pytest.mark.parametrize(
    "options", [{"vary": "effort=1:2"}, {"start": "set"}, {"settings": {"growth_rate": 0}}]
)
def test_the_refusals_of_the_fit_to_data_hold_no_english(data, options):
    assert with_english(refusal_of(sim.fit, "schaefer", data=data, **options)) == {}
