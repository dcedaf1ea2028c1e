"""Many futures, Compare and Analyse, as a person uses them."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.page_actions import box, downloaded, finished, lines, pick, press, type_into
from tools.browser import settle


def click_chart(page, chart, x, y):
    plot = page.locator(f"[data-chart={chart}]")
    plot.scroll_into_view_if_needed()
    script = """(plot, [x, y]) => {
        const { xaxis, yaxis } = plot._fullLayout;
        return { x: xaxis._offset + xaxis.l2p(x), y: yaxis._offset + yaxis.l2p(y) };
    }"""
    plot.click(position=plot.evaluate(script, [x, y]), delay=100)
    page.wait_for_url(re.compile(r"\d/#model="))
    settle(page)


def test_one_switch_turns_the_line_into_bands(visit, address):
    page = visit(f"{address}/#model=rockfish-2007&format=1")
    page.get_by_role("switch", name="Many futures").check()
    page.reload()
    settle(page)
    drawn = lines(page, "harvest")
    assert {"Median future", "90% of futures", "50% of futures", "One future"} <= set(drawn)
    expect(page.locator("#outcomes")).to_contain_text("Chance of collapse")
    page.get_by_role("slider", name="Fishing effort").fill("0.5")
    settle(page)
    assert lines(page, "harvest")["Median future"] != drawn["Median future"]
    press(page, "Indicators")
    expect(page.locator("[data-table=indicators]")).to_contain_text("Long term, 1995–2049")


def test_the_rule_is_drawn_beside_its_sliders(visit, address):
    page = visit(f"{address}/#model=rockfish-2003&format=1")
    page.get_by_text("Harvest rule", exact=True).click()
    pick(page, "Rule", "A constant catch")
    assert set(lines(page, "sketch")["This rule"]) == {4000}


@pytest.mark.parametrize("width", [1440, 390])
def test_a_comparison_is_built_kept_and_passed_on(visit, two_workers, width):
    page = visit(f"{two_workers}/#model=rockfish-2007&quota=3000&format=1", width)
    page.get_by_role("link", name="Compare").click()
    finished(page, "Quota 3,000")
    box(page, "Name of scenario 2").fill("<b>Cap</b>")
    box(page, "Name of scenario 2").press("Enter")
    finished(page, "<b>Cap</b>")
    page.get_by_role("button", name="+ 2003 paper").last.click()
    finished(page, "<b>Cap</b> (2003 paper)")
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    table, file = page.locator("[data-table=whole]").inner_text(), downloaded(page, "Save").path()

    linked = visit(page.url, width)
    finished(linked, "(2003 paper)")
    assert linked.locator("[data-table=whole]").inner_text() == table
    opened = visit(f"{two_workers}/compare#scenario=model%3Dflounder", width)
    expect(opened.get_by_text("cut short")).to_be_visible()
    opened.locator("input[type=file]").set_input_files(file)
    finished(opened, "<b>Cap</b> (2003 paper)")
    assert len(lines(opened, "trade-off")) == 3 and "kobe" in opened.content()


def test_a_scenario_is_edited_and_brought_back(visit, address):
    page = visit(f"{address}/compare#model=schaefer&effort=150&format=1")
    finished(page, "Fishing effort 150")
    page.get_by_role("link", name="Edit in Explore").last.click()
    page.wait_for_url(re.compile(r"\d/#model="))
    settle(page)
    type_into(page, "Fishing effort", "60")
    page.get_by_role("link", name="Compare").click()
    page.get_by_role("button", name="Put it in place of").click()
    finished(page, "Fishing effort 60")
    page.get_by_role("button", name="Undo").click()
    finished(page, "Fishing effort 150")


def test_a_click_on_the_heat_map_opens_that_scenario(visit, address):
    page = visit(f"{address}/analyse#model=flounder&format=1")
    finished(page, "matters most")
    press(page, "Two levers")
    finished(page, "Total gain is highest")
    box(page, "Quota, to").fill("lots")
    box(page, "Quota, to").press("Enter")
    expect(page.locator(".work")).to_contain_text("not 'lots'")
    press(page, "Back to the usual options")
    finished(page, "Total gain is highest")
    click_chart(page, "heat", 40, 5000)
    assert "quota=5000&vessels=40" in page.url


def test_a_calibration_survives_a_reload_and_opens_as_the_baseline(visit, two_workers):
    page = visit(f"{two_workers}/analyse#model=rockfish-2007&format=1")
    press(page, "Forecast")
    finished(page, "worse than assuming no change")
    press(page, "Calibration")
    press(page, "Run")
    expect(page.get_by_role("progressbar")).to_be_visible()
    page.reload()
    finished(page, "from 23.6% to 19.")
    page.get_by_role("link", name="Open the calibrated model").click()
    expect(page.locator("#outcomes")).to_contain_text("Same as baseline")
    fitted = box(page, "Management response time").input_value()
    type_into(page, "Management response time", "1")
    press(page, "Reset")
    assert box(page, "Management response time").input_value() == fitted != "3"


def test_a_search_is_cancelled_run_again_and_opened(visit, two_workers):
    page = visit(f"{two_workers}/analyse#model=flounder&format=1")
    press(page, "Best policy")
    type_into(page, "Futures", "5000")
    press(page, "Run")
    expect(page.locator(".work")).to_contain_text("% done")
    other = visit(two_workers)
    type_into(other, "Quota", "1000")
    press(page, "Cancel")
    type_into(page, "Futures", "400")
    press(page, "Run")
    finished(page, "Fishing effort at 25")
    point = page.locator("[data-chart=front]").evaluate("p => [p.data[2].x[0], p.data[2].y[0]]")
    click_chart(page, "front", *point)
    assert "vessels=26&uncertainty=luck" in page.url


def names_on(page):
    return page.locator("[data-table=whole] thead th").all_inner_texts()[1:]


def test_an_analyst_sets_two_policies_against_the_status_quo(visit, address):
    page = visit(f"{address}/compare")
    finished(page, "Status quo")
    expect(page.get_by_role("button", name="What if we start now", pressed=True)).to_be_visible()
    for left in (2, 1):
        page.get_by_role("button", name="Remove").last.click()
        expect(page.locator(".compared li")).to_have_count(left)
    for lever, value in (("Quota", "4000"), ("ABC interval", "1")):
        page.get_by_label("Add an option").select_option(label=lever)
        type_into(page, f"Value of {lever}", value)
    finished(page, "ABC interval 1 year")
    assert names_on(page) == ["Status quo", "Quota 4,000 t", "ABC interval 1 year"]

    for question, first, cap in (("start now", "Status quo", "3000"), ("had", "Baseline", "2000")):
        page.get_by_role("button", name=f"What if we {question}").click()
        finished(page, first)
        page.get_by_role("link", name="Edit in Explore").nth(1).click()
        page.wait_for_url(re.compile(r"\d/#model="))
        settle(page)
        type_into(page, "Quota", cap)
        page.get_by_role("link", name="Compare").click()
        page.get_by_role("button", name="Put it in place of").click()
        finished(page, f"Quota {int(cap):,} t")
        assert names_on(page) == [first, f"Quota {int(cap):,} t", "ABC interval 1 year"]


HOLDING = """
    const send = fetch;
    window.fetch = async (address, ...rest) => {
        const reply = await send(address, ...rest);
        while (sessionStorage.held && `${address}`.includes(sessionStorage.held))
            await new Promise((resolve) => setTimeout(resolve, 20));
        return reply;
    };
"""


def held_back(page, route):
    """Keeps that route's replies from the page, until the function that it returns is called."""
    page.evaluate("route => sessionStorage.held = route", route)
    return lambda: page.evaluate("delete sessionStorage.held")


def test_a_slow_reply_shows_progress_over_dimmed_findings(visit, address):
    page = visit(f"{address}/#model=rockfish-2007&format=1")
    page.add_init_script(HOLDING)
    page.evaluate(f"() => {{{HOLDING}}}")
    bar, findings = page.get_by_role("status").get_by_role("progressbar"), page.locator("#findings")
    release = held_back(page, "_dash-update-component")
    page.get_by_role("button", name="Indicators").click()
    expect(bar).to_be_visible()
    release()
    expect(bar).to_be_hidden()

    release = held_back(page, "_yellowtail/analyse")
    page.get_by_role("link", name="Analyse").click()
    expect(page.locator(".asked")).to_contain_text("Which numbers")
    expect(bar).to_be_visible()
    release()
    finished(page, "matters most")
    expect(bar).to_be_hidden()

    release = held_back(page, "_dash-update-component")
    page.get_by_role("button", name="What if we start now").click()
    expect(bar).to_be_visible()
    expect(findings).to_have_css("opacity", "0.45")
    release()
    finished(page, "matters most")
    expect(findings).to_have_css("opacity", "1")
    press(page, "Forecast")
    expect(page.get_by_role("group", name="Question")).to_be_hidden()

    release = held_back(page, "_yellowtail/describe_comparison")
    page.get_by_role("link", name="Compare").click()
    page.wait_for_url("**/compare*")
    expect(bar).to_be_visible()
    release()
    finished(page, "Status quo")
