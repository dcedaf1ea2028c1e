"""What goes wrong in a real room, as its screens show it."""

import pytest
from playwright.sync_api import expect

from sim.workshop.timer import OUTAGE
from tests.browser.page_actions import box, downloaded
from tests.browser.room_actions import at, click, send, start, unfold


@pytest.fixture
def room(visit, address):
    """A console and a team, in the first year of Commons."""
    console = visit(f"{address}/workshop")
    click(console, "Create room")
    link = console.locator(".invitation .address").inner_text()
    team = visit(link, 390, charts=False)
    box(team, "Team name").fill("Ants")
    click(team, "Join")
    at([team], "You are in")
    start(console, "Commons")
    at([team], "Year 1 of 10")
    return console, team, link


def test_a_team_moves_to_a_new_phone_with_its_decision(room, visit):
    console, old, link = room
    box(old, "Boats to send out").fill("3")
    send(old)
    unfold(console, "Teams")
    console.get_by_role("button", name="Ants").click()
    click(console, "Hand to a new phone")
    code = console.locator(".handover .code").inner_text()
    new = visit(link, 390, charts=False)
    click(new, "My team has changed phones")
    box(new, "Handover code").fill(code.lower())
    click(new, "Move my team to this phone")
    at([new], "Received")
    expect(box(new, "Boats to send out")).to_have_value("3")
    at([old], "another phone")
    expect(console.locator(".handover")).to_be_hidden()


def test_a_server_error_is_named_and_the_console_keeps_its_controls(room):
    console, _, _ = room
    # Not Playwright's routing, as `visit` fails on any 500 that the browser sees.
    console.evaluate("""() => {
        const real = window.fetch;
        const failed = async () => new Response("", { status: 500 });
        window.fetch = (url, more) => (url.endsWith("see_room") ? failed() : real(url, more));
    }""")
    at([console], "hit an error on the server")
    expect(console.locator(".player")).not_to_contain_text("not answering")
    unfold(console, "Download")
    assert downloaded(console, "Download everything").suggested_filename.endswith(".xlsx")
    click(console, "Close this round")
    at([console], "Year 2 of 10")


def test_a_phone_that_was_cut_off_finds_the_timer_paused_and_its_decision_sent(room):
    console, team, _ = room
    console.get_by_label("Time for each round").select_option(label="1 minute")
    at([team], "0:5")
    team.context.set_offline(True)
    at([team], "not answering")
    box(team, "Boats to send out").fill("2")
    click(team, "Send")
    at([team], "has not been received yet")
    expect(team.locator(".player [role=alert] p")).to_be_in_viewport()
    team.wait_for_timeout(1000 * (OUTAGE + 0.5))
    team.context.set_offline(False)
    at([team, console], "the clock has stopped")
    at([team], "✓ Received")
    expect(team.locator(".player")).not_to_contain_text("not answering")
    team.reload()
    expect(box(team, "Boats to send out")).to_have_value("2")
    click(console, "Go on")
    expect(team.locator(".clock")).not_to_contain_text("Paused")
    at([team], "Year 1 of 10")


def hold_back(page, wanted):
    """The requests that `wanted` picks, in JavaScript, wait until `release()`."""
    page.evaluate(f"""() => {{
        const real = window.fetch;
        const held = new Promise((resolve) => (window.release = resolve));
        window.fetch = async (url, more) => {{
            if ({wanted}) await held;
            return real(url, more);
        }};
    }}""")


@pytest.fixture
def projector(room, visit):
    link = room[0].get_by_role("link", name="Open the projector view").get_attribute("href")
    page = visit(link, 1280, 720, charts=False)
    expect(page.locator(".slide")).to_be_visible()
    return page


def test_a_slow_debrief_leaves_no_screen_in_the_last_round(room, projector):
    console, team, _ = room
    for year in range(2, 11):
        click(console, "Close this round")
        at([console], f"Year {year} of 10")
    for page in (console, team, projector):
        hold_back(page, 'more?.body?.get?.("debrief") === "now" || url.endsWith("see_slide")')
    click(console, "Close this round")
    at([console, team, projector], "Working out the results")
    expect(team.get_by_role("button", name="Send")).to_be_hidden()
    expect(console.get_by_role("button", name="Close this round")).to_be_hidden()
    for page in (console, team, projector):
        page.evaluate("release()")
        expect(page.locator(".player")).not_to_contain_text("Working out the results")
    expect(team.locator("#findings")).to_contain_text("You gained")


def test_a_click_on_a_console_that_is_behind_is_not_lost_in_silence(room, address):
    console, _, _ = room
    code = console.url.partition("console=")[2]
    secret = console.evaluate(f"localStorage.getItem('yellowtail.room.facilitator.{code}')")
    hold_back(console, 'url.endsWith("see_room")')
    close = {"code": code, "secret": secret, "action": "advance", "turn": "1.0"}
    assert console.request.post(f"{address}/_yellowtail/control_room", form=close).ok
    unfold(console, "Ask a quick poll")
    click(console, "Ask")
    at([console], "so that was not done")


def test_the_projector_tells_of_an_outage_in_large_type_above_the_slide(projector):
    projector.context.set_offline(True)
    at([projector], "not answering")
    words = projector.locator(".player > [role=alert] p")
    assert words.evaluate("one => parseFloat(getComputedStyle(one).fontSize)") >= 24
    alert, slide = words.bounding_box(), projector.locator(".slide").bounding_box()
    assert alert["y"] + alert["height"] <= slide["y"]
