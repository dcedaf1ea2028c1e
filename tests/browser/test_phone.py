"""A phone in a room shows one task, and loses nothing that is typed."""

from playwright.sync_api import expect

from tests.browser.page_actions import box
from tests.browser.room_actions import at, choose, click, send, start, unfold


def test_a_long_amount_fits_its_box_and_is_shown_with_thousands_marks(visit, address):
    console = visit(f"{address}/workshop")
    click(console, "Create room")
    phone = visit(console.locator(".invitation .address").inner_text(), 390, charts=False)
    box(phone, "Team name").fill("Ants")
    click(phone, "Join")
    at([phone], "You are in")
    choose(console, "Commons")
    console.get_by_label("Full: two grounds").check()
    unfold(console, "Currency and prices")
    console.get_by_label("Currency", exact=True).fill("FCFA")
    console.get_by_label("Price of a tonne of fish").fill("900000")
    click(console, "Start")
    at([phone], "Year 1 of 10")
    unfold(phone, "The bank")
    loan = box(phone, "Borrow")
    loan.fill("135000000")
    expect(phone.locator(".understood:visible")).to_have_text("135,000,000 FCFA")
    assert loan.evaluate("box => box.scrollWidth <= box.clientWidth")


def test_nothing_typed_is_lost(visit, address):
    console = visit(f"{address}/workshop")
    click(console, "Create room")
    phone = visit(console.locator(".invitation .address").inner_text(), 390, charts=False)
    box(phone, "Team name").fill("Ants")
    phone.reload()
    expect(box(phone, "Team name")).to_have_value("Ants")
    click(phone, "Join")
    at([phone], "You are in")
    start(console, "Scenario wall", "Georges Bank flounder (1977)")
    console.get_by_label("Time for each round").select_option(label="10 minutes")
    at([phone], "Propose a policy")
    click(phone, "Send")
    at([phone], "Give a reason")
    box(phone, "Your reason").fill("Fewer boats")
    click(console, "Pause")
    at([phone], "Paused")
    click(phone, "Send")
    at([phone], "The room is paused")
    click(console, "Go on")
    phone.reload()
    expect(box(phone, "Your reason")).to_have_value("Fewer boats")
    for part in (phone.get_by_role("timer"), phone.get_by_role("button", name="Send")):
        expect(part).to_be_in_viewport(ratio=1)
    expect(phone.get_by_role("link")).to_have_count(0)
    send(phone)
    box(phone, "Your reason").fill("Far fewer boats")
    at([phone], "has not been sent yet")
    phone.get_by_text("Menu").click()
    click(phone, "Leave this room")
    phone.get_by_role("button", name="Go back to room").click()
    expect(box(phone, "Your reason")).to_have_value("Far fewer boats")
    console.on("dialog", lambda dialog: dialog.accept())
    unfold(console, "Ask a quick poll")
    box(console, "Question or statement").fill("Tea?")
    click(console, "Ask")
    at([phone], "It is kept, in case it goes back")
    click(console, "Close this round")
    click(console, "Back to Scenario wall")
    expect(box(phone, "Your reason")).to_have_value("Far fewer boats")
    click(console, "Close this round")
    at([phone], "closed before you sent your last change")
    phone.get_by_text("What you had entered").click()
    expect(phone.get_by_text("Far fewer boats")).to_be_visible()
    click(phone, "Clear this notice")
    expect(phone.locator(".missed")).to_have_count(0)
    unfold(console, "Go back")
    click(console, "Reopen the round just closed")
    expect(box(phone, "Your reason")).to_have_value("Far fewer boats")
    at([phone], "has not been sent yet")
    # A slider's range shrinks, and an option goes, while a change waits.
    assert phone.evaluate("""async () => {
        const { withinRanges } = await import("/assets/js/pages/drafts.js");
        const { valuesOf } = await import("/assets/js/widgets/form.js");
        const draft = {
            changed: { boats: "9", typed: "99", vote: "gone" },
            ranges: { boats: [0, 10, 1], typed: [0, 10, 1] },
        };
        const fields = [
            { name: "boats", slider: [0, 4, 1], value: 0 },
            { name: "typed", slider: [0, 10, 1], value: 0 },
            { name: "vote", options: [["1", "Ants"]], value: null },
        ];
        return valuesOf(fields, withinRanges(draft, fields));
    }""") == {"boats": "4", "typed": "99", "vote": None}
