"""A facilitator rehearses alone, goes back, and clears it all away."""

from playwright.sync_api import expect

from tests.browser.page_actions import box
from tests.browser.room_actions import at, click, start, unfold


def test_a_rehearsal_with_a_poll_in_the_middle_and_a_round_reopened(visit, address):
    console, warnings = visit(f"{address}/workshop"), []
    console.set_viewport_size({"width": 1280, "height": 720})
    console.on("dialog", lambda dialog: (warnings.append(dialog.message), dialog.accept()))
    click(console, "Create room")
    unfold(console, "Rehearse alone")
    console.get_by_label("How many computer teams").select_option("59")
    click(console, "Add 59 computer teams")
    with console.context.expect_page() as opened:
        click(console, "Open a phone's view, as a team of your own")
    phone = opened.value
    at([phone], "You are in")
    start(console, "Commons")
    console.get_by_role("button", name="Close this round").dblclick()
    at([console, phone], "Year 2 of 10")
    for part in (".round", ".presenter .steps-row"):
        expect(console.locator(part)).to_be_in_viewport(ratio=1)

    unfold(console, "Ask a quick poll")
    box(console, "Question or statement").fill("Tea?")
    console.get_by_role("radio", name="My own answers").check()
    box(console, "2 to 6 answers").fill("Yes\nNo")
    click(console, "Ask")
    at([phone], "Tea?")
    expect(console.locator(".awaited")).to_contain_text("Waiting for:Facilitator's team")
    phone.get_by_role("radio", name="Yes").check()
    at([console], "60 of 60 teams have decided")
    click(console, "Close this round")
    click(console, "Back to Commons")
    at([console, phone], "Year 2 of 10")

    unfold(console, "Go back")
    click(console, "Reopen the round just closed")
    at([phone], "has reopened this round")
    at([console], "Year 1 of 10")
    assert "have seen its results" in warnings[0]
    unfold(console, "Clear it")
    click(console, "Clear the rehearsal")
    at([console], "Teams: 0")
    at([phone], "Team name")
