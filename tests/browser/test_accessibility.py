"""No page has a serious or critical axe-core finding, on a laptop or a phone."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from layouts.server.shell import PAGES
from sim.models import MODELS
from tests.browser.page_actions import box, downloaded, finished, press, type_into
from tests.browser.room_actions import sketch
from tools.browser import settle

widths = pytest.mark.parametrize("width", [1440, 390])


def findings(page):
    return [
        f"{violation['id']}: {node['html'][:150]} {node['failureSummary'][:200]}"
        for violation in Axe().run(page).response["violations"]
        if violation["impact"] in ("serious", "critical")
        for node in violation["nodes"][:4]
    ]


def check(page):
    assert findings(page) == [], page.url
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth"), page.url


def unfold(page):
    page.evaluate("document.querySelectorAll('details.fold').forEach(fold => fold.open = true)")


def click(page, label):
    page.get_by_role("button", name=label, exact=True).first.click()


def test_the_check_can_fail(visit, address):
    page = visit(f"{address}/help", charts=False)
    page.locator("main").evaluate("main => main.append(document.createElement('button'))")
    assert findings(page)[0].startswith("button-name")


@widths
@pytest.mark.parametrize("path", [*(page.path for page in PAGES), "/nowhere"])
def test_each_page_as_it_opens(visit, address, path, width):
    wordy = path in ("/papers", "/help", "/nowhere")
    page = visit(address + path, width, charts=not wordy)
    expect(page.locator("main h1")).to_be_attached()
    if path in ("/compare", "/analyse"):
        finished(page, "Seed")
    check(page)


@pytest.mark.parametrize(
    ("model", "width"),
    [("rockfish-2007", 390), ("rockfish-2025", 1440), ("dudley", 1440), ("flounder", 1440)],
)
def test_explore_with_everything_open(visit, address, model, width):
    page = visit(f"{address}/#model={model}&uncertainty=all&format=1", width)
    press(page, "Pin")
    type_into(page, "End year", "soon")
    unfold(page)
    settle(page)
    check(page)
    page.reload()
    settle(page)
    for tab in ("Indicators", *(one.title for one in MODELS[model].about.extra_reports)):
        press(page, tab)
        check(page)
    page.get_by_role("link", name="How it works").click()
    page.wait_for_url("**/how-it-works*")
    settle(page)
    unfold(page)
    check(page)


@widths
def test_dialogs_and_the_briefing(visit, address, tmp_path, width):
    page = visit(f"{address}/#model=rockfish-2007&quota=4000&format=1", width)
    press(page, "Link")
    check(page)
    click(page, "Close")
    press(page, "Briefing")
    downloaded(page, "HTML").save_as(tmp_path / "b.html")
    unfold(page)
    page.frame_locator(".editor iframe").locator("[data-sentence]").first.press("Enter")
    box(page, "Your wording").fill("It is 987.")
    expect(page.locator(".reworder .flags")).to_be_visible()
    expect(page.get_by_role("dialog").get_by_label("Measure")).to_be_attached()
    check(page)
    paper = page.context.new_page()
    paper.goto((tmp_path / "b.html").as_uri())
    check(paper)


def test_each_analysis_and_your_data(visit, address):
    page = visit(f"{address}/analyse")
    for tab in page.locator(".tabs button").all():
        tab.click()
        page.wait_for_timeout(300)
        page.wait_for_selector(".work:is([data-state=done], [data-state=ready])", state="attached")
        check(page)
    page = visit(f"{address}/your-data")
    page.get_by_role("button", name="example").click()
    expect(page.locator("[data-table]").first).to_be_visible()
    unfold(page)
    settle(page)
    check(page)


@widths
def test_a_game_and_a_lesson(visit, address, width):
    page = visit(f"{address}/play", width)
    page.locator(".lobby li button").first.click()
    for round_ in range(1, 13):
        expect(page.locator(".turn")).to_contain_text(f"Round {round_} of")
        if round_ == 3:
            settle(page)
            check(page)
        page.locator(".turn button.primary").click()
    expect(page.locator("#findings")).to_contain_text("You scored")
    settle(page)
    check(page)
    page = visit(f"{address}/learn", width)
    page.locator(".lobby li button").first.click()
    page.get_by_role("radio").first.check()
    click(page, "Draw with sliders")
    sketch(page, 0.7, 0.2)
    check(page)
    click(page, "Lock in, and see the model's line")
    click(page, "Run the model")
    expect(page.locator("[data-chart=harvest]")).to_be_visible()
    settle(page)
    check(page)


def test_a_room(visit, address):
    console = visit(f"{address}/workshop")
    click(console, "Create room")
    code = console.locator(".invitation .code").inner_text()
    team, projector = (
        visit(f"{address}/workshop#room={code}", 390),
        visit(f"{address}/workshop#projector={code}"),
    )
    check(team)
    box(team, "Team name").fill("Ants")
    click(team, "Join")
    expect(projector.locator(".teams")).to_contain_text("Ants")
    check(projector)
    check(console)
    console.get_by_label("Activity", exact=True).select_option(label="Commons")
    click(console, "Start")
    click(console, "Close this round")
    for page in (console, team):
        expect(page.locator("#findings")).to_contain_text("Last year")
    expect(projector.locator(".projector")).to_contain_text("Year 2")
    for page in (console, team, projector):
        settle(page)
        check(page)
