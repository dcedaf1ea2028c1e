import csv
import re

import pytest
from playwright.sync_api import expect

import sim
from sim.models import MODELS
from tests.browser.page_actions import box, downloaded, drawn_path, lines, pick, press, type_into
from tools.browser import settle

LABELS = (
    "Management response time (MRT)", "Biomass target (BMSY)", "Trip-limit effectiveness",
    "ABC interval", "Quota", "Fishing effort",
)  # fmt: skip
PAPER = "/#model=rockfish-2003&format=1"


def harvest(model="rockfish-2003", **settings):
    return pytest.approx(sim.run(model, **settings)["harvest"][0], abs=0.2)


def shown(page):
    return lines(page, "harvest")["This run"]


def test_a_first_visit(visit, address):
    page = visit(address)
    sliders = page.locator("#levers").get_by_role("slider")
    expect(sliders).to_have_count(9)
    for place, label in enumerate(LABELS):
        expect(sliders.nth(place)).to_have_accessible_name(label)
    expect(page.locator("#charts .chart")).to_have_count(8)
    for part in (*sliders.all(), *page.locator("#charts .chart").all()):
        expect(part).to_be_in_viewport(ratio=1)
    for side in (".controls", ".results"):
        assert page.locator(side).evaluate("one => one.scrollHeight <= one.clientHeight")
    assert shown(page) == harvest("rockfish-2025", end_year=2050)
    for words in ("not been peer reviewed", "given hindsight", "Forecast error about 50%"):
        expect(page.get_by_text(words).locator("visible=true").first).to_be_in_viewport()
    expect(box(page, "Scenario title")).to_have_attribute("placeholder", re.compile("baseline"))


def test_the_tabs_and_the_switch_keep_the_levers(visit, address):
    page = visit(address)
    type_into(page, "Management response time", "3")
    type_into(page, "Selective gear", "0.5")
    type_into(page, "Policy starts", "2000")
    ours = page.url
    page.get_by_role("button", name="2007 paper").press("Enter")
    settle(page)
    expect(page.get_by_role("button", name="2007 paper")).to_be_focused()
    expect(page.get_by_text("Not carried over: Selective gear 0.5.")).to_be_visible()
    assert shown(page) == harvest("rockfish-2007", policy_start=2000)
    press(page, "2003 paper")
    assert shown(page) == harvest(mrt=3, policy_start=2000)
    expect(page.locator(".caution")).to_contain_text("to protect canary and widow")
    press(page, "Try “2025, ours”")
    assert page.url == ours

    press(page, "What if we start now")
    now = {"end_year": 2050, "policy_start": 2026, "luck_from": 2026}
    assert shown(page) == harvest("rockfish-2025", mrt=3, avoidance=0.5, **now)
    press(page, "Undo")
    assert page.url == ours
    press(page, "Redo")
    press(page, "Reset")
    assert shown(page) == harvest("rockfish-2025", **now)

    # A drag draws the band as the server then does.
    lane, held = page.locator("[data-chart=choke] .tracelive-choke-1 .js-fill"), []
    before = lane.get_attribute("d")
    page.route("**/_dash-update-component*", lambda route: held.append(route))
    with page.expect_request("**/_dash-update-component*"):
        page.get_by_role("slider", name="Quota").fill("1000")
    expect(lane).not_to_have_attribute("d", before)
    dragged, height = lines(page, "choke")["Yellowtail"], lane.bounding_box()["height"]
    held[0].continue_()
    page.unroute("**/_dash-update-component*")
    settle(page)
    assert dragged == pytest.approx(lines(page, "choke")["Yellowtail"])
    assert height == pytest.approx(lane.bounding_box()["height"], abs=0.5)

    press(page, "2007 paper")
    expect(page.locator(".caution")).to_contain_text("against a real catch of about")
    press(page, "What if we had…")
    expect(page.get_by_role("slider", name="Policy starts")).to_be_visible()
    expect(box(page, "Quota")).to_have_value("1,000")


def test_an_old_link_keeps_its_model(visit, address):
    page = visit(address + PAPER)
    assert shown(page) == harvest()
    assert lines(page, "harvest")["History"][0] == 8664
    expect(page.get_by_text("Error vs history: 49% (1980–99), 606% (2000–05)")).to_be_visible()


def test_lines_follow_a_drag_on_one_request(visit, address):
    page = visit(address + PAPER)
    requests = []
    page.on("request", lambda request: requests.append(re.findall(r"/([^/?]+)", request.url)[-1]))
    track = page.get_by_role("slider", name="Fishing effort").bounding_box()
    middle = track["y"] + track["height"] / 2
    page.mouse.move(track["x"] + track["width"] * 0.65, middle)
    with page.expect_response("**/sweep"):
        page.mouse.down()
    for share in (0.55, 0.3, 0.5):
        page.mouse.move(track["x"] + track["width"] * share, middle, steps=4)
        page.wait_for_timeout(300)
        effort = box(page, "Fishing effort").input_value()
        assert shown(page) == harvest(effort=effort)
    assert requests == ["sweep"]
    dragged = drawn_path(page, "harvest")
    page.mouse.up()
    settle(page)
    assert requests == ["sweep", "_dash-update-component"]
    assert drawn_path(page, "harvest") == pytest.approx(dragged, abs=0.1)
    assert f"effort={effort}" in page.url
    press(page, "Undo")
    assert shown(page) == harvest()


def test_a_line_dragged_off_the_chart_brings_the_axis_along(visit, address):
    page = visit(address + PAPER)
    page.route("**/_dash-update-component*", lambda route: None)
    page.get_by_role("slider", name="Fishing effort").press("Home")
    plot = page.locator("[data-chart=spawning_biomass]").element_handle()
    page.wait_for_function("plot => plot.layout.yaxis.range[1] > 38000", arg=plot)
    assert min(drawn_path(page, "spawning_biomass")) >= 0


def test_a_late_reply_does_not_overwrite_a_newer_state(visit, address):
    page, held = visit(address + PAPER), []
    slider = page.get_by_role("slider", name="Fishing effort")
    page.route("**/_dash-update-component*", lambda route: held.append(route))
    with page.expect_request("**/_dash-update-component*"):
        slider.press("ArrowLeft")
    track = slider.bounding_box()
    page.mouse.move(track["x"] + 2, track["y"] + track["height"] / 2)
    page.mouse.down()
    with page.expect_response("**/_dash-update-component*"):
        held[0].continue_()
    page.wait_for_timeout(500)
    assert shown(page) == harvest(effort=0)


def test_typing_and_its_mistakes(visit, address):
    page = visit(address + PAPER)
    type_into(page, "Biomass target", "0,5")
    type_into(page, "Fishing effort", "40%")
    type_into(page, "Quota", "lots")
    expect(page.get_by_text("Quota must be a number from 0 to 100,000")).to_be_visible()
    assert shown(page) == harvest(bmsy=0.5, effort=0.4)
    expect(page.get_by_role("slider", name="Biomass target")).to_have_value("0.5")
    type_into(page, "Quota", "0")
    expect(page.get_by_text("A limit is not a catch")).to_be_visible()
    page.get_by_role("slider", name="Quota").press("End")
    expect(box(page, "Quota")).to_have_value("none")


def test_assumptions_years_and_folded_charts(visit, address):
    page = visit(address + PAPER)
    type_into(page, "End year", "2030")
    type_into(page, "Policy starts", "2000")
    type_into(page, "Fishing effort", "0.5")
    for fold in ("Assumptions", "Fleet", "Ocean", "More charts"):
        page.locator("summary", has_text=re.compile(f"^{fold}$")).click()
    page.get_by_role("checkbox", name="Fleet reduction").uncheck()
    pick(page, "Form of ocean health", "As in its appendix listing")
    assert shown(page) == harvest(
        end_year=2030, policy_start=2000, effort=0.5, fleet_reduction=False, ocean_form="listing"
    )
    expect(page.get_by_text("Does nothing while fleet reduction is off.")).to_be_visible()
    assert "Revenue per vessel" in lines(page, "net_income_per_vessel")


def test_pin_undo_reset_and_reload(visit, address):
    page = visit(address + PAPER)
    type_into(page, "Quota", "3000")
    press(page, "Pin")
    pick(page, "Model", MODELS["rockfish-2007"].about.title)
    page.get_by_role("slider", name="ABC interval").press("ArrowLeft")
    page.reload()
    settle(page)
    assert shown(page) == harvest("rockfish-2007", abc_interval=2)
    assert lines(page, "harvest")["Pinned: Quota 3,000 t (2003 paper)"] == harvest(quota=3000)
    press(page, "Reset")
    assert shown(page) == harvest("rockfish-2007")
    for _ in range(3):
        press(page, "Undo")
    assert shown(page) == harvest(quota=3000)
    press(page, "Remove Pinned: Quota 3,000 t")
    assert not any(name.startswith("Pinned") for name in lines(page, "harvest"))


def test_a_preset_and_its_several_values(visit, address):
    page = visit(address + PAPER)
    pick(page, "Preset", "Policy study: the biomass target")
    expect(page.get_by_text("The 2003 paper tries targets")).to_be_visible()
    assert lines(page, "harvest")["Biomass target (BMSY) 50%"] == harvest(bmsy=0.5)
    page.get_by_text("Draw several values").click()
    type_into(page, "Values to draw", "20%; 0,55")
    assert lines(page, "harvest")["Biomass target (BMSY) 55%"] == harvest(bmsy=0.55)
    expect(box(page, "Scenario title")).to_have_value("Policy study: the biomass target (changed)")


def test_a_link_and_a_file_carry_the_scenario(visit, address, tmp_path):
    page, title = visit(address + PAPER), "<img src=x onerror=alert(1)> & año"
    type_into(page, "Scenario title", title)
    type_into(page, "ABC interval", "5")
    press(page, "Pin")
    downloaded(page, "Save").save_as(tmp_path / "mine.toml")
    press(page, "Link")
    by_link = visit(box(page, "Link").input_value())
    by_file = visit(address + PAPER)
    by_file.locator("input[type=file]").set_input_files(tmp_path / "mine.toml")
    for other in (by_link, by_file):
        expect(box(other, "Scenario title")).to_have_value(title)
        settle(other)
        assert shown(other) == harvest(abc_interval=5)
    expect(page.locator("#key")).to_contain_text(title)


def test_damage_leaves_the_work_in_place(visit, address, tmp_path):
    page, file = visit(address + PAPER), tmp_path / "mine.toml"
    type_into(page, "Quota", "3000")
    working = page.url
    page.goto(f"{address}/#model=rockfish-2007&bmsy=0.")
    expect(page.get_by_text("cut short")).to_be_visible()
    assert page.url == working
    page.goto(f"{address}/?fresh#model=rockfish-2007&bmsy=7&format=1")
    expect(page.get_by_text(re.compile("from 0 to 1.*your last scenario"))).to_be_visible()
    file.write_text('format = 1\nmodel = "rockfish-2003"\n[settings]\nmtr = 2')
    page.locator("input[type=file]").set_input_files(file)
    expect(page.get_by_text(re.compile("mine.toml.*did you mean mrt"))).to_be_visible()
    settle(page)
    assert shown(page) == harvest(quota=3000)
    file.write_text(file.read_text().replace("mtr", "mrt"))
    page.locator("input[type=file]").set_input_files(file)
    expect(box(page, "Management response time")).to_have_value("2")


def test_downloads(visit, address):
    page = visit(f"{address}/#model=rockfish-2003&effort=0.5&format=1")
    text = downloaded(page, "Data").path().read_text(encoding="utf-8-sig")
    rows = [row for row in csv.DictReader(text.splitlines()) if row["run"] == "This run"]
    assert [float(row["harvest (t a year)"]) for row in rows] == harvest(effort=0.5)
    for kind, mark in (("PNG", b"\x89PNG"), ("SVG", b"Baseline")):
        page.get_by_label("Download Spawning biomass as a picture").click()
        assert mark in downloaded(page, f"Download {kind}").path().read_bytes()


def test_a_lost_connection_is_reported_and_recovers(visit, address):
    page = visit(address + PAPER)
    page.context.set_offline(True)
    page.get_by_role("slider", name="ABC interval").press("ArrowRight")
    expect(page.get_by_text("The server is not answering")).to_be_visible(timeout=20_000)
    page.context.set_offline(False)
    settle(page)
    assert shown(page) == harvest(abc_interval=4)
    expect(page.get_by_text("The server is not answering")).to_be_hidden()


def test_the_other_pages_keep_the_scenario(visit, address):
    page = visit(f"{address}/#model=rockfish-2007&mrt=5&format=1")
    page.get_by_role("link", name="Does it match the papers?").click()
    expect(page.get_by_role("row", name="Base run").first).to_contain_text("$112,307,868")
    expect(page.get_by_role("row", name="our default")).to_contain_text("Not reproduced")
    page.get_by_role("link", name="Help").click()
    expect(page.get_by_text("ABC (acceptable biological catch)")).to_be_visible()
    page.get_by_role("link", name="Explore").click()
    expect(box(page, "Management response time")).to_have_value("5")


def test_on_a_phone_a_chart_stays_in_view_of_the_sliders(visit, address):
    page = visit(address + PAPER, 390, 844)
    assert page.evaluate("document.documentElement.scrollWidth") == 390
    page.get_by_role("slider", name="Fishing effort").tap(position={"x": 20, "y": 20})
    settle(page)
    expect(page.locator("#charts .chart").first).to_be_in_viewport(ratio=1)
    effort = float(box(page, "Fishing effort").input_value())
    assert effort < 0.5
    assert shown(page) == harvest(effort=effort)


def test_two_browsers_on_two_workers_leave_each_other_alone(visit, two_workers):
    first, second = visit(two_workers + PAPER), visit(two_workers + PAPER)
    for quota, effort in (("1000", "0.2"), ("5000", "1.4"), ("2500", "0.7")):
        type_into(first, "Quota", quota)
        type_into(second, "Fishing effort", effort)
        assert shown(first) == harvest(quota=quota)
        assert shown(second) == harvest(effort=effort)


def test_every_model_is_served_from_its_declaration(visit, address):
    page = visit(address + PAPER)
    for model in reversed(MODELS.values()):
        pick(page, "Model", model.about.title)
        expect(page.locator("#pickers")).to_contain_text(model.about.question)
        expect(page.locator("#pickers")).to_contain_text(model.about.caveat)
        page.get_by_role("slider", name="Quota").press("Home")
        settle(page)
        assert shown(page)[-1] == pytest.approx(
            model.run({**model.about.opens_with, "quota": 0})["harvest"][0, -1], abs=0.01
        )
        for chart in page.locator("#charts .chart").all():
            expect(chart).to_be_in_viewport(ratio=1)


def test_a_path_over_the_yield_parabola_follows_its_slider(visit, address):
    page = visit(f"{address}/#model=schaefer&format=1")
    page.route("**/_dash-update-component*", lambda route: None)
    dot = page.locator("[data-chart=harvest-biomass] .tracelive-end .point")
    before = dot.get_attribute("transform")
    page.get_by_role("slider", name="Fishing effort").fill("50")
    expect(dot).not_to_have_attribute("transform", before)
    assert lines(page, "harvest-biomass")["This run, at the end"] == pytest.approx([3750], abs=2)


def test_a_finer_step_is_announced(visit, address):
    page = visit(f"{address}/#model=schaefer-managed&format=1")
    page.get_by_role("slider", name="Time to notice").press("Home")
    expect(page.get_by_text("a finer step of 1/32 year was used")).to_be_visible()


def test_only_a_first_visit_gets_the_hint(visit, address):
    page = visit(address + PAPER)
    hint = page.get_by_role("region", name="Getting started")
    expect(hint.get_by_role("listitem")).to_have_count(3)
    press(page, "Got it")
    page.reload()
    settle(page)
    expect(hint).to_have_count(0)
    with page.context.new_page() as another:
        another.goto(address)
        settle(another)
        expect(another.get_by_role("region", name="Getting started")).to_have_count(0)


def test_a_phone_opens_on_a_chart_and_a_lever(visit, address):
    page = visit(address, 390, 844)
    expect(page.locator(".hint")).to_contain_text("Drag a lever")
    for first in ("#charts .chart", "#levers input[type=range]"):
        expect(page.locator(first).first).to_be_in_viewport(ratio=1, timeout=5000)


def test_a_projector_cuts_no_title_of_ours(visit, address):
    page = visit(address, 1280, 720)
    spare = """box => {
        const pen = document.createElement("canvas").getContext("2d");
        const { fontWeight, fontSize, fontFamily, paddingLeft } = getComputedStyle(box);
        pen.font = `${fontWeight} ${fontSize} ${fontFamily}`;
        const needed = pen.measureText(box.value || box.placeholder).width;
        return box.clientWidth - 2 * parseFloat(paddingLeft) - needed;
    }"""
    assert box(page, "Scenario title").evaluate(spare) >= 0
    type_into(page, "Quota", "2000")
    assert box(page, "Scenario title").evaluate(spare) >= 0
    pick(page, "Preset", "Ignore the weak stocks")
    type_into(page, "Quota", "2000")
    assert box(page, "Scenario title").evaluate(spare) >= 0
