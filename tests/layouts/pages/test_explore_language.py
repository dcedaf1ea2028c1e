"""Explore in the pseudo-locale, where any plain word has bypassed the catalogue."""

import csv
from dataclasses import replace

import pytest

import sim
from layouts.pages.explore import page, panels
from layouts.pages.explore.download import data_csv
from layouts.pages.explore.sweep import packed_sweep
from sim.data import example
from sim.data.reader.reading import read_paths
from sim.engine.settings.kinds import Number
from sim.models import FITTED_MODEL, MODELS
from sim.models.custom.attach import attached
from sim.scenarios.links import from_link, to_link
from sim.scenarios.presets import presets_of
from sim.scenarios.scenario import Scenario
from sim.text import languages
from sim.text.translation import translated
from tests.guide import bay
from tests.pseudo_locale import PSEUDO, english_in, write_catalogue
from tests.translated_text import english_left, refusal_of

# Props and keys that hold no words for a reader.
NAMES = {
    "id", "className", "type", "namespace", "style", "htmlFor", "inputId", "describedBy", "link",
    "model", "opening", "by", "field", "kind", "value", "values", "default", "stops", "route",
    "ending", "view", "data-picture", "csv", "links", "shades", "name",
}  # fmt: skip


def texts(value):
    if isinstance(value, str):
        yield value
    elif isinstance(value, list | tuple):
        for one in value:
            yield from texts(one)
    elif isinstance(value, dict) and "layout" in value:
        yield from figure_texts(value)
    elif isinstance(value, dict):
        for key, one in value.items():
            if key == "options" and one and not isinstance(one[0], dict):
                yield from (label for _, label in one)
            elif key not in NAMES:
                yield from texts(one)


def figure_texts(figure):
    layout = figure["layout"]
    yield from (trace.get("name", "") for trace in figure["data"])
    yield from (note["text"] for note in layout.get("annotations", ()))
    yield from (layout[axis]["title"]["text"] for axis in ("xaxis", "yaxis"))
    yield from layout.get("meta", {}).values()


def english(output):
    return {text for text in texts(translated(output)) if english_in(text.replace("<br>", " "))}


def replies(scenario):
    model = scenario.model
    levers = (model.settings[name] for name in model.about.levers)
    lever = next(one for one in levers if isinstance(one, Number) and one.slider and one.per_run)
    low, high = (scenario.changed({lever.name: end}) for end in lever.slider[:2])
    pins = [to_link(one) for one in (scenario, low, *list(presets_of(model).values())[:2])]
    reports = [panels.INDICATORS, *(one.name for one in model.about.extra_reports)]
    asked = [
        (scenario, [], panels.OVER_TIME),
        (replace(high, uncertainty="all"), [], panels.OVER_TIME),
        (low.varied(lever.name, list(lever.slider[:2])), pins, panels.OVER_TIME),
        *((scenario, [], tab) for tab in reports),
    ]
    for one, pinned, tab in asked:
        request = {"link": to_link(one), "pins": pinned, "revision": 1, "view": {"tab": tab}}
        reply = page.show_run(request)
        assert reply[0]["view"] == {"tab": tab}
        yield reply


def english_on_explore(scenario):
    stage = {"model": to_link(scenario)}
    page.show_model(stage)  # What is cached in English must not be served in another language.
    with languages.using(PSEUDO):
        return english([page.show_model(stage)[1:], *replies(scenario)])


@pytest.fixture(scope="module")
def data_file(tmp_path_factory):
    file = tmp_path_factory.mktemp("data") / "made-up.csv"
    file.write_text(example.example())
    return file


def renamed(data):
    """With names that cannot be taken for English."""
    series = [one | {"name": f"№{place}"} for place, one in enumerate(data["series"])]
    return data | {"name": "№", "series": series}


def test_the_frame(pseudo_locale):
    with languages.using(pseudo_locale):
        assert english(page.layout()) == set()


@pytest.mark.slow
@pytest.mark.parametrize("model", MODELS.values(), ids=MODELS)
def test_a_built_in_model(model, pseudo_locale):
    assert english_on_explore(Scenario(model)) == set()


@pytest.mark.slow
def test_a_model_of_two_species(monkeypatch, tmp_path):
    monkeypatch.setitem(MODELS, "bay", bay().MODEL)
    # Its words are gathered like those of any listed model.
    write_catalogue(tmp_path)
    monkeypatch.setenv(languages.MORE_CATALOGUES, str(tmp_path))
    left = english_on_explore(Scenario(bay().MODEL))
    assert {word for text in left for word in english_in(text.replace("<br>", " "))} <= {"bay"}


def test_a_fitted_fishery(data_file, pseudo_locale):
    own = sim.fit(FITTED_MODEL, data=data_file).best.model.attachment
    model = attached(MODELS[FITTED_MODEL], renamed(own["data"]), own["fit"])
    assert english_on_explore(Scenario(model)) == set()


@pytest.mark.slow
def test_an_assessed_fishery_with_money(data_file, pseudo_locale):
    data = renamed(read_paths([data_file], {}).dataset.to_document())
    money = {"price": 2, "currency": "€", "cost": 5, "boats": 3}
    fit = {"format": 2, "method": "catch-only", "resilience": "medium", "money": money}
    english = english_on_explore(Scenario(attached(MODELS[FITTED_MODEL], data, fit)))
    # A credit names the method as it is typed, as it would a model's id.
    assert {text for text in english if " catch-only. " not in text} == set()


def test_data_drawn_over_a_model(data_file, pseudo_locale):
    data = renamed(read_paths([data_file], {}).dataset.to_document())
    data["series"][0]["unit"] = ""
    model = attached(MODELS["schaefer-open"], data)
    assert "Your catch is taken to be in kg." in model.about.caveat
    assert english_on_explore(Scenario(model)) == set()


def test_the_labels_of_the_data_download(pseudo_locale):
    link = "model=rockfish-2003&end_year=1990&uncertainty=all&format=1"
    with languages.using(pseudo_locale):
        head, *rows = csv.reader("".join(data_csv(link, [link])).splitlines())
    labels = {row[0] for row in rows}
    assert len(labels) > 7
    assert english_in(" ".join([*labels, *(one.partition(" ")[2] for one in head)])) == []


def test_refusals(pseudo_locale):
    long = from_link("model=dudley&end_year=1000&time_step=0.015625&format=1")
    refusals = (
        refusal_of(packed_sweep, long, "mandate", ["biomass", "harvest", "revenue", "cpue"]),
        refusal_of(data_csv, to_link(long), []),
        refusal_of(attached, long.model, None, {}),
    )
    assert set().union(*map(english_left, refusals)) <= {"yellowtail", "run", "csv"}
