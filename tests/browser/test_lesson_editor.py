"""A teacher writes a lesson on the page, and a class gets it."""

from playwright.sync_api import expect

from tests.browser.page_actions import downloaded
from tests.browser.room_actions import click, unfold
from tests.browser.test_accessibility import check


def reviewed(page):
    page.wait_for_selector(".lesson-editor[aria-busy=false]")


def field(page, label):
    return page.get_by_label(label, exact=True)


def test_from_explore_to_a_file_a_link_and_a_room(visit, address):
    page, title = visit(f"{address}/#model=schaefer&effort=150&format=1"), '<b>"Pêche"</b> =1+1'
    notes = page.locator(".lesson-editor .notes")
    page.get_by_role("link", name="Learn").click()
    unfold(page, "For teachers")
    click(page, "Write a lesson")
    check(page)
    click(page, "Start from my scenario in Explore")
    field(page, "Title").fill(title)

    click(page, "Predict")
    click(page, "Add a choice")
    click(page, "Add a choice")
    for number, words in enumerate(["Gone", "Fewer", "More"], 1):
        field(page, f"Choice {number}").fill(words)
    field(page, "Choice 3 is right").check()
    click(page, "Remove Choice 1")
    expect(field(page, "Choice 2 is right")).to_be_checked()

    click(page, "Challenge")
    click(page, "Remove Check 1")
    click(page, "Undo")
    field(page, "Check 1: measure").select_option(label="Stock status")
    field(page, "Check 1: how it is read").select_option(label="In one year")
    field(page, "Check 1: value").fill("lots")
    expect(notes).to_contain_text("Check 1: its value must be a number")
    click(page, "Save")
    expect(page.get_by_role("alert").filter(has_text="not ready")).to_be_visible()
    field(page, "Check 1: value").fill("10")
    expect(notes).to_contain_text("without moving a slider")
    field(page, "Check 1: value").fill("85")
    expect(notes).to_contain_text("Your solution fails check 1")
    field(page, "Fishing effort, typed").fill("20")
    expect(page.locator(".measured").first).to_contain_text("Your solution: 90%.")
    expect(notes).to_be_empty()

    click(page, "Preview")
    expect(page.locator(".player h2")).to_have_text(title)
    click(page, "Back to the editor")
    page.reload()
    expect(field(page, "Check 1: value")).to_have_value("85")
    context = page.context
    page.close()
    page = context.new_page()
    page.goto(f"{address}/learn")
    unfold(page, "For teachers")
    click(page, "Go on with my lesson")
    expect(field(page, "Title")).to_have_value(title)
    for width, sections in ((390, ("Predict", "Challenge")), (1440, ("Start", "Run", "Explain"))):
        page.set_viewport_size({"width": width, "height": 844})
        for section in sections:
            click(page, section)
            reviewed(page)
            page.evaluate("document.querySelectorAll('.fold').forEach(one => one.open = true)")
            check(page)

    saved = downloaded(page, "Save").path()
    assert "stock_status in 50 > 85%" in saved.read_text(encoding="utf-8")
    click(page, "Share")
    link = field(page, "Link").input_value()
    check(page)
    student = visit(link[:-20], 390, charts=False)
    expect(student.get_by_text("cut short or damaged")).to_be_visible()
    student.goto(link)
    expect(student.locator(".player h2")).to_have_text(title)

    unfold(page, "Use a room that you already run")
    page.locator("dialog input[type=text]").fill("ZZZZZ")
    click(page, "Give it to that room")
    expect(page.locator("dialog")).to_contain_text("does not run room ZZZZZ")
    click(page, "Give it to a new room")
    page.wait_for_url("**/workshop#console=*")
    console = page.url
    page.goto(f"{address}/learn#edit")
    click(page, "Start")
    field(page, "Title").fill("Second thoughts")
    click(page, "Share")
    unfold(page, "Use a room that you already run")
    page.locator("dialog input[type=text]").fill(console.rpartition("=")[2].lower())
    click(page, "Give it to that room")
    page.wait_for_url(console)
    expect(page.locator("main")).to_contain_text("Second thoughts")
