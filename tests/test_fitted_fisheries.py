"""A fitted fishery on every later page, with money and without."""

import base64
import html
import io
import json
import re

import docx
import openpyxl
import pypdf
import pytest

from layouts.jobs import briefing as briefing_job
from layouts.pages.analyse import page as analyse
from layouts.pages.explore import page as explore
from layouts.pages.structure import page as structure
from layouts.render import briefing, slides
from layouts.widgets.components import as_json
from sim.analysis.work import unwatched
from sim.briefing import paper
from sim.models import MODELS
from sim.scenarios.links import to_link
from sim.scenarios.scenario import Scenario
from sim.scenarios.timing import from_the_past
from sim.spec.game import ROUNDS
from sim.stats.cautions import CATCH_ALONE
from sim.text.translation import translated
from tests.sim.models.custom.fisheries import EUROS, fishery
from tests.sim.workshop.slide_checks import assert_fits
from tests.sim.workshop.workshop_driver import Workshop, ask
from tests.test_new_model import explored, worked

SMALL = {
    "tornado": {},
    "sobol": {"samples": 64},
    "heat": {},
    "search": {"tries": 50, "futures": 4},
}
BUILT_IN = "|".join(
    re.escape(words) for one in MODELS.values() for words in (one.about.title, one.about.question)
)


def readable(value):
    """Without the links in it, and without JSON's escapes."""
    text = value if isinstance(value, str) else json.dumps(translated(value), default=str)
    text = re.sub(r"\\+u([0-9a-f]{4})", lambda found: chr(int(found[1], 16)), text)
    # The model's id stands in files and links, and the picker describes the built-in models.
    return re.sub(
        r'model(=|%3D)schaefer[^"<\s]*|model\\*"?\s*[:=]\s*\\*"schaefer|' + BUILT_IN, "", text
    )


def answer(route, **fields):
    reply = ask(route, **fields)
    assert "value" in reply, reply
    return reply["value"]


def in_explore(scenario):
    link, plain = to_link(scenario), to_link(Scenario(scenario.model))
    yield "Explore's levers", as_json(explore.show_model({"model": plain}))
    yield "Explore", explored(link)
    yield "Explore's indicators", explored(link, "indicators")
    yield "What if we had", explored(to_link(from_the_past(scenario)))
    assert answer("sweep", link=link, name="effort", series="biomass")["series"]["biomass"]
    yield "CSV", answer("data", link=link)
    yield "XMILE", answer("xmile", link=link)
    views = [
        structure.show_view({"link": link, "view": {"variable": name}, "revision": 1}, None)
        for name in (*scenario.model.series, *scenario.model.settings)
    ]
    yield "How it works", as_json([structure.show_model({"model": plain}), views])


def in_analyses(scenario):
    link = to_link(scenario)
    compared = answer("first_comparison", link=link)["link"]
    described = answer("describe_comparison", link=compared)
    links = [row["link"] for row in described["rows"]]
    yield "Compare", [described, worked(analysis="compare", links=links, options={"futures": 20})]
    for name, options in SMALL.items():
        form = analyse.show_form({"link": link, "view": {"analysis": name}, "revision": 1})
        yield name, [form, worked(analysis=name, links=[link], options=options)]


def cells(content):
    return [list(sheet.values) for sheet in openpyxl.load_workbook(io.BytesIO(content))]


def in_html(contents):
    page = re.sub(r"(?s)<(style|script).*?</\1>", "", briefing.to_html(contents))
    return html.unescape(re.sub(r"<[^>]*>", " ", page))


def in_a_briefing(scenario):
    compared = answer("explore_briefing", link=to_link(scenario))["link"]
    made = paper.plan(briefing_job._draft(compared, {})).do(unwatched)
    yield "briefing", in_html(made.edited)
    word = docx.Document(io.BytesIO(briefing.to_docx(made.edited)))
    yield "Word", re.sub(r"<[^>]*>", "", word.element.xml.replace("</w:p>", " "))
    pages = pypdf.PdfReader(io.BytesIO(briefing.to_pdf(made.edited))).pages
    yield "PDF", " ".join(page.extract_text() for page in pages)
    yield "workbook", cells(briefing.to_xlsx(made))


def in_play(scenario):
    view = answer("new_game", link=to_link(scenario))
    for round_ in range(ROUNDS):
        if round_ in (0, 3):
            yield f"round {round_}", view
        view = answer("decide", game=view["game"], round=round_, value=4000, survey="true")
    yield "debrief", view
    draft = answer("draft_lesson", link=to_link(scenario))
    review = answer("review_lesson", draft=json.dumps(draft), section="run")
    assert not review["problems"]
    yield "lesson", review


def in_rooms(scenario):
    links = [to_link(scenario.changed({"quota": quota})) for quota in (2000, 5000)]
    decisions = {
        "council": [{"value": 2000}, {"value": 6000}],
        "wall": [{"link": link, "reason": "Why not"} for link in links],
    }
    for kind, (first, second) in decisions.items():
        room = Workshop("Ants", "Bees")
        room.control("start", kind, scenario=to_link(scenario.baseline()))
        assert "value" in room.decide("Ants", **first) and "value" in room.decide("Bees", **second)
        shown = [*room.rules.slides()]
        room.control("advance")
        yield f"{kind}'s phone", room.see("Ants")
        shown += room.rules.slides()
        room.finish()
        assert_fits(room.rules.slides())
        yield f"{kind}'s slides", [slides.drawn(one) for one in (*shown, *room.rules.slides())]
        yield f"{kind}'s results", room.see("projector")
        book = base64.b64decode(room.send("facilitator", "download_room")["value"])
        yield f"{kind}'s workbook", cells(book)
        yield (
            f"{kind}'s briefing",
            in_html(paper.plan(room.rules.for_briefing()).do(unwatched).edited),
        )
        room.control("delete")


def every_page(scenario):
    for pages in (in_explore, in_analyses, in_a_briefing, in_play, in_rooms):
        for name, shown in pages(scenario):
            yield name, " ".join(readable(shown).split())


@pytest.mark.slow
@pytest.mark.parametrize(
    ("method", "money"), [("fox", EUROS), ("catch-only", None), ("least squares", None)]
)
def test_every_page_says_only_what_is_true_of_this_fishery(method, money):
    false = [r"\$", "dollar", 'placeholder\\b(?!")', r"\bnan\b"]
    false += [] if money else ["revenue", "profit", "income", "money", "EUR"]
    false += [] if method == "least squares" else ["refit", "teaching model"]
    false += ["schaefer", r"half the unfished stock\."] if method == "fox" else []
    pages = dict(every_page(fishery(method, money, quota=3000)))
    found = {
        name: said
        for name, text in pages.items()
        if (said := re.findall(rf"(?i).{{0,50}}(?:{'|'.join(false)}).{{0,30}}", text))
    }
    assert not found
    unwarned = {name for name, text in pages.items() if CATCH_ALONE not in text}
    assert unwarned == (set() if method == "catch-only" else set(pages))
    if money:
        paid = ("Explore", "Compare", "briefing", "PDF", "debrief", "council's slides")
        assert all("EUR" in pages[name] for name in paid)
        assert "Income per vessel after costs" in pages["Compare"]
