"""A briefing is written in its reader's language, and holds the same scenarios in any."""

import io
import json
import re
from dataclasses import replace
from html import unescape

import openpyxl
import pytest

from layouts.pages.briefing.routes import for_the_form
from layouts.render import briefing
from sim.analysis.work import unwatched
from sim.briefing import draft, paper
from sim.briefing.draft import Draft
from sim.briefing.names import shortened
from sim.models import MODELS
from sim.scenarios import comparison, files
from sim.scenarios.comparison import Comparison
from sim.scenarios.presets import presets_of
from sim.scenarios.scenario import Scenario
from sim.text import languages
from sim.text.errors import InputError
from sim.text.messages import msg
from sim.text.translation import translated
from tests import guide
from tests.pseudo_locale import PSEUDO, accented, english_in, write_catalogue
from tests.sim.workshop.workshop_driver import Workshop
from tests.stored import SAMPLES
from tools import catalogue


def scenario(model, **settings):
    return Scenario(MODELS[model]).changed(settings)


def drafted(*scenarios):
    return Draft(Comparison(scenarios, {"futures": "100"}))


def one_option():
    return drafted(scenario("schaefer"))


def three_presets():
    link = comparison.to_link(drafted(*[*presets_of(MODELS["dudley"]).values()][:3]).compared)
    return Draft(comparison.from_link(link))


def eight_on_two_models():
    changes = {"mrt": 4, "abc_interval": 2, "effort": 0.9, "natural_mortality": 0.1}
    return drafted(
        scenario("rockfish-2007", habitat_damage=0.15),
        *(scenario("rockfish-2003", quota=1000 * n, **changes) for n in range(1, 8)),
    )


def flounder():
    return drafted(
        scenario("flounder", end_year=1990, vessels=26, recruitment="random"),
        scenario("flounder", end_year=1990, discount_rate=0.1, premium_by_age=PREMIUMS),
    )


def fitted():
    return drafted(files.from_path(SAMPLES / "fishery-format-1.toml"))


PREMIUMS = [(age, 0.1) for age, _ in MODELS["flounder"].settings["premium_by_age"].default]


def page_text(html):
    labels = re.findall(r'aria-label="([^"]*)"', html)
    body = re.sub(r"(?s)<(style|script).*?</\1>|<[^>]+>", " ", html)
    return unescape(" ".join([body, *labels]))


def workbook_text(content):
    book = openpyxl.load_workbook(io.BytesIO(content))
    cells = (cell for sheet in book for row in sheet.values for cell in row)
    return [*book.sheetnames, *(cell for cell in cells if isinstance(cell, str))]


def english_left(made, *own_words):
    """Apart from the names of models and settings, the symbol kg, and a user's own words."""
    models = [one.model for one in made.draft.compared.scenarios]
    names = {name for model in models for name in model.settings}
    cells = [cell for cell in workbook_text(briefing.to_xlsx(made)) if cell not in names]
    text = " ".join([page_text(briefing.to_html(made.contents)), *cells])
    # The annex prints a command and a file, for a reader to copy.
    for section in (one for one in made.contents.sections if one.key == "reproduce"):
        copied = section.blocks[-1]
        for line in (copied.title, copied.columns[0].label, *(row[0] for row in copied.rows)):
            text = text.replace(f" {line} ", " ")
    text = text.replace("options.toml", "")
    # A long name may be cut inside its model's name.
    text = re.sub(r"\([a-z]+…", "", text)
    allowed = {"kg", *(model.id for model in models), *english_in(" ".join(own_words))}
    return set(english_in(text)) - allowed


def embedded(html):
    return json.loads(re.search(r"(?s)<script[^>]*>(.*?)</script>", html)[1])


@pytest.mark.slow
@pytest.mark.parametrize("case", [one_option, three_presets, eight_on_two_models, flounder, fitted])
def test_no_english_is_left(pseudo_locale, case):
    made = paper.plan(case()).do(unwatched)
    # What the user called the fishery, its series and their source.
    own = ["A small made-up fishery", "Made up", "Catch", "Survey"] if case is fitted else []
    english = briefing.to_html(made.contents)
    with languages.using(pseudo_locale):
        assert english_left(made, *own) == set()
        html = briefing.to_html(made.contents)
    assert f'<html lang="{pseudo_locale}"' in html
    assert f'counter(page) "{accented(" of ")}" counter(pages)' in html
    assert embedded(html) == embedded(english)


@pytest.mark.slow
def test_no_english_is_left_with_two_species(tmp_path, monkeypatch):
    model = guide.bay().MODEL
    monkeypatch.setattr(catalogue, "MODELS", {model.id: model})
    write_catalogue(tmp_path)
    monkeypatch.setenv(languages.MORE_CATALOGUES, str(tmp_path))
    made = paper.plan(drafted(Scenario(model).changed({"total_quota": 600}))).do(unwatched)
    assert {"Risks haddock", "Risks cod"} < made.workbook.keys()
    with languages.using(PSEUDO):
        assert english_left(made) == set()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("kind", "model", "decision"),
    [
        ("commons", "", {"buy": 0, "send": 3}),
        ("council", "schaefer-open", {"value": 4000}),
        ("wall", "schaefer", {"link": "model=schaefer&effort=50&format=1", "reason": "Ants"}),
    ],
)
def test_no_english_is_left_in_a_workshops_account(pseudo_locale, kind, model, decision):
    room = Workshop("Ants", "Bees")
    room.control("start", kind, scenario=f"model={model}&format=1")
    room.decide("Ants", **decision)
    while not room.rules.activity.is_over:
        room.control("advance")
    with languages.using(pseudo_locale):
        # The words and the link go to the browser and come back as plain text.
        form = json.loads(json.dumps(translated(for_the_form(room.rules.for_briefing()))))
        asked = draft.draft_of(comparison.from_link(form["link"]), form["words"])
        assert english_left(paper.plan(asked).do(unwatched), "Ants", "Bees") == set()
    room.control("delete")


def test_a_translation_is_escaped_in_the_page_and_in_its_style(tmp_path, monkeypatch):
    (tmp_path / "de.po").write_text(
        'msgid "Annex"\nmsgstr "<i>Anhang"\n\n'
        'msgid "{page} of {pages}"\nmsgstr "{pages} \\"</style>{page}"\n'
    )
    monkeypatch.setenv(languages.MORE_CATALOGUES, str(tmp_path))
    made = paper.plan(drafted(replace(scenario("schaefer"), title="Annex"))).do(unwatched)
    with languages.using("de"):
        html = briefing.to_html(made.contents)
    assert html.count("&lt;i&gt;Anhang") == 1 and "<span>Annex</span>" in html
    assert r'counter(pages) " \22 \3c \2f style\3e " counter(page)' in html


def test_a_name_is_shortened_after_it_is_translated(pseudo_locale):
    with languages.using(pseudo_locale):
        assert translated(shortened(msg("Baseline"), 5)) == accented("Base…")


@pytest.mark.parametrize(
    "words", [{"title": "x" * 121}, {"question": "x" * 301}, {"notes": "x\n" * 26}, {"title": 3}]
)
def test_a_refusal_is_translated(pseudo_locale, words):
    with pytest.raises(InputError) as caught:
        one_option().worded(words)
    with languages.using(pseudo_locale):
        assert english_in(translated(str(caught.value))) == []
