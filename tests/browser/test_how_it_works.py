import re

import pytest
from playwright.sync_api import expect

import sim
from layouts.pages.structure.view import panel_of, panels
from sim.models import STOCK_FLOW
from sim.scenarios.files import from_path
from sim.scenarios.links import from_link
from tests.browser.page_actions import box, downloaded, lines, pick, press, type_into
from tools.browser import settle


def how(visit, address, link, *size):
    page = visit(f"{address}/how-it-works#{link}&format=1", *size)
    expect(page.locator(".diagram svg")).to_be_visible(timeout=30_000)
    return page


def scenario_of(page):
    return from_link(page.url.partition("#")[2])


def test_every_sector_and_loop_of_every_model_is_drawn(visit, address):
    page = how(visit, address, "model=schaefer")
    for model in STOCK_FLOW.values():
        pick(page, "Model", model.about.title)
        for sector in panels(model):
            page.locator(".sectors").get_by_role("button", name=sector, exact=True).click()
            settle(page)
            chosen = model.variables[page.locator("#look-variable").input_value()]
            assert panel_of(model, chosen.name) == sector
            expect(page.locator(f"#part-{chosen.name}")).to_have_attribute("aria-pressed", "true")
        for loop in model.about.loops:
            page.locator(".loops").get_by_role("button", name=re.compile(f"^{loop.name}")).click()
            expect(page.get_by_text(loop.sentence)).to_be_visible()
            expect(page.locator(".diagram .edge.lit")).to_have_count(len(loop.links))


def test_stepping_through_causes_and_effects(visit, address):
    page = how(visit, address, "model=rockfish-2007&quota=4000")
    page.locator("#part-stress").press("Enter")
    settle(page)
    expect(page.locator(".equation")).to_contain_text("÷ Ocean health")
    page.locator(".neighbours").get_by_role("button", name="Ocean health").click()
    expect(page.locator("#part-habitat")).to_be_visible()
    expect(page.locator(".inspector")).to_contain_text("Unit: index. Source: Wakeland (2007)")
    settle(page)
    expected = sim.run("rockfish-2007", quota=4000)["ocean_health"][0]
    assert lines(page, "part")["This run"] == pytest.approx(expected, abs=1e-5)


def test_why_did_this_change(visit, address):
    page = how(visit, address, "model=rockfish-2003&mrt=1")
    pick(page, "Stock", "Fleet")
    page.get_by_role("slider", name="Year").fill("1984")
    ours, baseline = sim.run("rockfish-2003", mrt=[1, 4])["vessels"][:, 8]
    expect(page.locator("p.answer")).to_contain_text(
        f"Buy-back took {baseline - ours:.0f} vessels more"
    )


def test_the_run_follows_a_dragged_point(visit, address):
    page = how(visit, address, "model=schaefer-open")
    page.locator(".curves").get_by_role("button", name="Entry curve").click()
    point = page.get_by_role("button", name="Point 8 at").bounding_box()
    settle(page)
    x, y = point["x"] + point["width"] / 2, point["y"] + point["height"] / 2
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 200, y - 30, steps=5)
    settle(page)
    stock = lines(page, "stock")
    assert stock["This run"] != stock["Baseline"]
    page.mouse.up()
    settle(page)
    scenario = scenario_of(page)
    (x7, y7), (x8, _) = scenario.settings["entry_curve"][7:9]
    assert 2 < x7 < x8
    assert y7 > 3
    assert lines(page, "stock")["This run"] == pytest.approx(scenario.run()["biomass"][0], abs=0.1)
    press(page, "Undo")
    assert scenario_of(page).settings == {}


def test_typed_points_are_checked_and_travel(visit, address, tmp_path):
    page = how(visit, address, "model=schaefer-managed")
    page.locator(".curves").get_by_role("button", name="Decision curve").click()
    page.get_by_text("Type the points").click()
    type_into(page, "point 6, x", "8")
    expect(
        page.get_by_role("alert").filter(has_text="Point 7 of Decision curve is out of order")
    ).to_be_visible()
    assert scenario_of(page).settings == {}
    type_into(page, "point 7, x", "8,5")
    press(page, "Remove point 1")
    press(page, "Add a point after point 4")
    expect(box(page, "point 5, x")).to_have_value("4")
    settle(page)
    downloaded(page, "Save").save_as(tmp_path / "mine.toml")
    saved = from_path(tmp_path / "mine.toml")
    assert saved.settings["decision_curve"][3:7] == ((0, 1), (4, 1.05), (8, 1.1), (8.5, 1.15))
    assert "0.0,4.0,8.0,8.5" in downloaded(page, "Export XMILE").path().read_text(encoding="utf-8")
    page.get_by_role("link", name="Explore").click()
    page.wait_for_url(f"{address}/#*")
    settle(page)
    assert lines(page, "effort")["This run"] == pytest.approx(saved.run()["effort"][0], abs=1e-3)


def test_it_fits_a_phone(visit, address):
    page = how(visit, address, "model=dudley", 390, 844)
    assert page.evaluate("document.documentElement.scrollWidth") == 390
    page.locator("#part-crowding").tap()
    settle(page)
    expect(page.locator("#look-variable")).to_be_in_viewport()
    expect(page.locator(".equation")).to_contain_text("Fish stock ÷ Ecosystem capacity")
