"""The guide's model, added to a copy of the project as the guide says, in a real browser."""

import pytest
from playwright.sync_api import expect

from sim.spec.game import ROUNDS
from tests import guide
from tests.browser.page_actions import downloaded, finished, lines, pick, press, type_into
from tools.browser import serving, settle


@pytest.fixture(scope="module")
def bay_address(kernels, tmp_path_factory):
    with serving(folder=guide.project_with_the_model(tmp_path_factory.mktemp("bay"))) as running:
        yield running


def test_from_explore_to_a_briefing_and_a_game(visit, bay_address):
    page = visit(bay_address)
    pick(page, "Model", "A bay with two species")
    expect(page.locator("#outcomes")).to_contain_text("Weakest stock: Cod")
    assert lines(page, "cod_status")["This run"][-1] < 3
    type_into(page, "Quota", "1000")
    page.get_by_role("switch", name="Many futures").check()
    expect(page.locator("#outcomes")).to_contain_text("Chance that any stock collapses")
    settle(page)
    press(page, "Briefing")
    briefing = downloaded(page, "HTML").path().read_text(encoding="utf-8")
    assert "The weakest stock is Cod" in briefing

    scenario = page.url.partition("#")[2]
    page = visit(f"{bay_address}/compare#{scenario}")
    finished(page, "The weakest stock is Cod")
    assert lines(page, "kobe_cod") != lines(page, "kobe_haddock")
    page = visit(f"{bay_address}/how-it-works#{scenario}")
    expect(page.locator("#how-answer")).to_contain_text("above the baseline")

    page = visit(f"{bay_address}/play")
    press(page, "Play Two species, one quota")
    for round_ in range(1, ROUNDS + 1):
        expect(page.locator(".turn")).to_contain_text(f"Round {round_} of")
        page.get_by_role("button", name="Decide").click()
    expect(page.locator("#findings")).to_contain_text("weakest stock that you handed over is Cod")
    settle(page)
