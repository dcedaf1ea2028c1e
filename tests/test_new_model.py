"""The guide's model on every page, and the same model with fewer roles."""

import base64
import io
import json
import re
import subprocess
import sys
from dataclasses import replace

import openpyxl
import pytest

import sim
from layouts.jobs import requests
from layouts.pages.analyse import page as analyse
from layouts.pages.explore import page as explore
from layouts.pages.structure import page as structure
from layouts.pages.workshop import page as workshop
from layouts.widgets.components import as_json
from sim.analysis.catalogue import OF_ONE_SCENARIO
from sim.analysis.indicators import indicators
from sim.analysis.work import unwatched
from sim.briefing import paper
from sim.data.example import example
from sim.data.reader.reading import Answers, read
from sim.models import MODELS
from sim.models.custom.attach import attached
from sim.scenarios import comparison
from sim.scenarios.links import to_link
from sim.scenarios.scenario import Scenario
from sim.spec.game import ROUNDS
from sim.spec.roles import FishStock, Roles
from tests import guide
from tests.sim.workshop.workshop_driver import Workshop, ask, sentences

SMALL = {"sobol": {"samples": 64}, "search": {"tries": 50, "futures": 4}}


def _models():
    outcome = guide.bay().ABOUT.outcomes[0]
    cod = FishStock("cod", "Cod", status="cod_status")
    # No series here is really a fleet or jobs; any will do to see them reported.
    full = replace(guide.bay().ABOUT.roles, fleet="fishing", jobs="season")
    return [
        guide.bay().MODEL,
        guide.variant(id="full", family="", roles=full),
        guide.without_roles(),
        guide.without_roles(id="one-aim", outcomes=(outcome,)),
        guide.without_roles(id="stock-only", roles=Roles(stocks=(cod,))),
        guide.without_roles(id="catch-only", roles=Roles(catch="landings")),
    ]


ADDED = {model.id: model for model in _models()}
every_model = pytest.mark.parametrize("model", ADDED)


@pytest.fixture(autouse=True)
def listed(monkeypatch):
    """What the guide's one line does."""
    for name, model in ADDED.items():
        monkeypatch.setitem(MODELS, name, model)


def link(model, settings=""):
    return f"model={model}&{settings}{'&' * bool(settings)}format=1"


def explored(address, tab=None):
    reply, *parts = explore.show_run(
        {"link": address, "pins": [], "revision": 1, "view": {"tab": tab}}
    )
    assert "problem" not in reply
    return reply, json.dumps(json.loads(as_json(parts)), ensure_ascii=False)


def worked(**asked):
    found = requests.read(json.dumps(asked)).plan.do(unwatched)
    return json.dumps(json.loads(found), ensure_ascii=False)


def briefing_on(address):
    comparison = ask("explore_briefing", link=address)["value"]["link"]
    files = json.loads(worked(analysis="briefing", link=comparison, words={}))
    return files["html"], openpyxl.load_workbook(io.BytesIO(base64.b64decode(files["xlsx"])))


def test_one_file_and_one_line_are_all_that_it_takes(tmp_path):
    project = guide.project_with_the_model(tmp_path)
    command = [sys.executable, "cli.py", "compare", "bay", "--futures", "20", "--format", "json"]
    printed = subprocess.run(command, cwd=project, capture_output=True, text=True, check=True)
    scores = json.loads(printed.stdout)["scenarios"][0]["indicators"]["whole"]
    assert scores["collapse"] == scores["collapse_cod"] > 0.5 > scores["collapse_haddock"]


@every_model
def test_the_indicators_are_those_that_the_roles_allow(model):
    assert tuple(indicators(ADDED[model], {})) == ADDED[model].about.roles.indicators


@pytest.mark.slow
@every_model
@pytest.mark.parametrize("uncertainty", ["none", "luck", "assumptions", "all"])
def test_explore(model, uncertainty):
    address = link(model, f"uncertainty={uncertainty}")
    assert "Quota" in as_json(explore.show_model({"model": link(model)}))
    reply, cards = explored(address)
    assert set(reply["figures"]) == {"haddock_status", "cod_status", "landings", "sales"}
    roles = ADDED[model].about.roles
    assert ("Weakest stock: Cod" in cards) == roles.has_several_stocks
    assert ("collapse" in cards) == (bool(roles.stocks) and uncertainty != "none")
    table = explored(address, "indicators")[1]
    assert ("so it has no indicators" in table) == (not roles.indicators)
    assert ("Present value of revenue" in table) == bool(roles.revenue)
    assert ("Mean jobs" in table) == bool(roles.jobs)


@pytest.mark.slow
@every_model
def test_sweeps_downloads_and_how_it_works(model):
    sweep = ask("sweep", link=link(model), name="total_quota", series="cod_status")["value"]
    assert len(sweep["series"]["cod_status"]["low"]) == 51
    assert "cod_status (share)" in ask("data", link=link(model))["value"]
    assert '<stock name="cod"' in ask("xmile", link=link(model))["value"]
    assert "Haddock" in as_json(structure.show_model({"model": link(model)}))
    for name in (*ADDED[model].settings, *ADDED[model].series):
        request = {"link": link(model), "view": {"variable": name}, "revision": 1}
        assert structure.show_view(request, None)[0]["figures"]["part"]["data"]


def test_feedback_loops_are_headed_only_where_there_are_some():
    assert "Feedback loops" not in as_json(structure.show_model({"model": link("bay")}))
    assert "Feedback loops" in as_json(structure.show_model({"model": link("dudley")}))


@pytest.mark.slow
def test_pysd_runs_its_xmile(tmp_path):
    import pysd  # Slow to import.

    scenario, file = Scenario(ADDED["bay"]).changed({"noise": 0.2}), tmp_path / "bay.xmile"
    file.write_text(scenario.to_xmile(), encoding="utf-8")
    theirs = pysd.read_xmile(file).run()
    assert list(theirs["cod_status"]) == pytest.approx(scenario.run()["cod_status"][0])


@pytest.mark.slow
def test_published_figures_in_its_file_reach_the_papers_page(tmp_path):
    project = guide.project_with_the_model(tmp_path)
    checks = """
from sim.spec.claims import PaperCheck, within_one_percent
PAPER_CHECKS = (
    PaperCheck("The first cod", "", lambda: within_one_percent(("Cod", 4000, cod(), "t"))),
)
"""
    (project / "sim/models/bay.py").write_text(guide.FILE + checks, encoding="utf-8")
    script = "from layouts.pages.papers.page import layout; print(ascii(str(layout())))"
    printed = subprocess.check_output([sys.executable, "-c", script], cwd=project, text=True)
    assert "A bay with two species" in printed and "The first cod" in printed


@every_model
def test_compare(model):
    first = ask("first_comparison", link=link(model, "total_quota=600"))["value"]["link"]
    rows = ask("describe_comparison", link=first)["value"]["rows"]
    links, roles = [row["link"] for row in rows], ADDED[model].about.roles
    for term in ("whole", "short"):
        shown = worked(analysis="compare", links=links, options={"futures": 10, "term": term})
        assert "Haddock left" in shown and "Trade-off" in shown
        assert ("Kobe plot: Cod" in shown and "Kobe plot: Haddock" in shown) == (
            roles.has_several_stocks
        )


@pytest.mark.slow
@every_model
@pytest.mark.parametrize("name", OF_ONE_SCENARIO)
def test_each_analysis(model, name):
    form = analyse.show_form({"link": link(model), "view": {"analysis": name}, "revision": 1})
    asked = {"analysis": name, "links": [link(model)], "options": SMALL.get(name, {})}
    if name in ("fit", "hindcast"):
        assert "has no history" in ask("analyse", request=json.dumps(asked))["problem"]
    elif (model, name) == ("one-aim", "search"):
        assert "has fewer than two" in ask("analyse", request=json.dumps(asked))["problem"]
    else:
        assert form["form"]["fields"] and '"Plot"' in worked(**asked)


@every_model
def test_a_users_data_are_drawn_over_it(model, tmp_path):
    file = tmp_path / "made-up.csv"
    file.write_text(example())
    data = read([(file.name, file.read_bytes())], Answers()).settled()
    overlaid = attached(ADDED[model], data.to_document())
    figures = explored(to_link(Scenario(overlaid)))[0]["figures"]
    dotted = {n for n, one in figures.items() if any("Your" in t["name"] for t in one["data"])}
    expected = {"stock-only": {"cod_status"}, "catch-only": {"landings"}}
    if overlaid.about.roles.has_several_stocks:
        assert dotted == {"haddock", "haddock_catch"}
        assert "taken to be of Haddock" in overlaid.about.caveat
        found = sim.fit(model, data=file, vary="haddock_rate")
        assert found["error"] <= found["error_before"] + 1e-3
    else:
        assert dotted == expected.get(model, set())
        assert ("none of them is drawn" in overlaid.about.caveat) == (not dotted)


@pytest.mark.slow
@every_model
def test_a_briefing(model):
    html, book = briefing_on(link(model, "total_quota=600"))
    roles = ADDED[model].about.roles
    assert not re.search(r"\b(nan|inf|None(?! changed))\b", html)
    assert ("names no fish stock" in html) == (not roles.stocks)
    assert ("Risks cod" in book and "Risks: Haddock" in html) == roles.has_several_stocks


def test_a_briefing_needs_something_to_rank_by(monkeypatch):
    aimless = replace(guide.bay().ABOUT.outcomes[0], better=None)
    monkeypatch.setitem(MODELS, "aimless", guide.without_roles(id="aimless", outcomes=(aimless,)))
    with pytest.raises(sim.InputError, match="side by side on Compare"):
        briefing_on(link("aimless"))
    assert "Haddock left" in worked(analysis="compare", links=[link("aimless")], options={})


@pytest.mark.parametrize("model", ["bay", "full"])
def test_a_game_to_its_debrief(model):
    assert link(model) in [one["link"] for one in ask("games_on_offer", link="")["value"]]
    view = ask("new_game", link=link(model))["value"]
    for round_ in range(ROUNDS):
        assert re.search("scientists put Cod at|Cod is assessed at", view["report"])
        assert "The truth" not in view["report"]
        view = ask("decide", game=view["game"], round=round_, value=1800, survey="false")["value"]
    assert "The weakest stock that you handed over is Cod" in sentences(view)[0]
    assert "The true stock: Haddock" in view["report"]


def test_a_model_with_no_game_says_so():
    assert "There is no game for bare" in ask("new_game", link=link("bare"))["problem"]


def test_a_room_offers_what_each_model_allows():
    kinds = workshop.layout().children[0].children.kinds
    offered = {one["kind"]: [address for address, _ in one["models"]] for one in kinds}
    assert {link("bay"), link("bare")} <= set(offered["wall"])
    assert link("bay") in offered["council"] and link("bare") not in offered["council"]


def test_a_council():
    room = Workshop("Ants", "Bees")
    room.control("start", "council", scenario=link("bay"))
    room.decide("Ants", value=2500)
    room.decide("Bees", value=200)
    room.finish()
    said = sentences(room.see("projector"))[0]
    assert "1 of 2 teams took Cod below 30% of unfished" in said
    assert "The weakest stock that you handed over is Cod" in sentences(room.see("Ants"))[0]
    assert any("Assessed stock: Cod (share)" in rows[0] for rows in room.workbook().values())
    made = paper.plan(room.rules.for_briefing()).do(unwatched)
    assert made.sheets["Results"].columns[4].label == "Weakest stock handed over"
    room.control("delete")


@pytest.mark.slow
@every_model
def test_a_wall(model):
    room = Workshop("Ants", "Bees")
    room.control("start", "wall", scenario=link(model))
    room.decide("Ants", link=link(model, "total_quota=1500"), reason="More")
    room.decide("Bees", link=link(model, "total_quota=900"), reason="Less")
    room.finish()
    said = " ".join(map(str, sentences(room.see("projector"))))
    several = ADDED[model].about.roles.has_several_stocks
    assert ("The weakest stock is Cod in every case" in said) == several
    assert [row[0] for row in room.workbook()["1 Scenario wall"][1:]] == ["Ants", "Bees"]
    assert len(paper.plan(room.rules.for_briefing()).do(unwatched).sheets["Options"].rows) == 3
    room.control("delete")


def test_an_untouched_model_without_presets_opens_compare_with_options():
    opened = comparison.from_link(ask("first_comparison", link=link("bay"))["value"]["link"])
    baseline, *options = opened.scenarios
    assert options and not baseline.policy
    assert all(len(one.policy) == 1 for one in options)
