"""A teacher, a projector and three phones go through a lesson whose keys are kept."""

from contextlib import suppress

import openpyxl
from playwright.sync_api import Error, expect

from sim.play.lessons import bundled
from sim.spec.game import ROUNDS
from tests.browser.page_actions import box, downloaded
from tests.browser.room_actions import at, click, sketch, start

NAME = "1-maximum-sustainable-yield"
LESSON = bundled()[NAME][0]
LOCK = "Lock in, and see the model's line"


def recorded(page):
    """Every reply that the page gets from now on, apart from the site's scripts and fonts."""
    replies = []

    def keep(route):
        with suppress(Error):  # The page may have gone on, or closed.
            response = route.fetch()
            replies.append(response.text())
            route.fulfill(response=response)

    page.route(lambda url: "/assets/" not in url and "-suites/" not in url, keep)
    return replies


def join(page, name):
    box(page, "Your name").fill(name)
    click(page, "Join")
    expect(page.locator(".sketch-pad")).to_be_visible()


def draw_by_finger(page):
    pad = page.locator(".sketch-pad svg")
    pad.scroll_into_view_if_needed()
    page.evaluate("scrollBy(0, -30)")
    area, scrolled = pad.bounding_box(), page.evaluate("scrollY")
    screen = page.context.new_cdp_session(page)
    # It starts straight up, as a scroll would.
    path = [(0.15, 0.6), (0.15, 0.4), (0.15, 0.2), (0.5, 0.7), (0.99, 0.8)]
    for place, (x, y) in enumerate(path):
        point = {"x": area["x"] + x * area["width"], "y": area["y"] + y * area["height"]}
        kind = "touchMove" if place else "touchStart"
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [point]})
    screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    assert page.evaluate("scrollY") == scrolled
    assert page.evaluate("document.documentElement.scrollHeight - innerHeight") > scrolled


def draw_by_keyboard(page):
    page.get_by_role("button", name="Draw with sliders").press("Enter")
    page.keyboard.press("Tab")
    page.keyboard.press("Tab")
    page.keyboard.press("End")
    expect(page.get_by_label("Height of your line")).to_have_value("1000")


def finished_game(page, address):
    def ask(route, **form):
        return page.request.post(f"{address}/_yellowtail/{route}", form=form).json()["value"]

    game = ask("new_game", link="model=flounder&format=1")["game"]
    for round_ in range(ROUNDS):
        ask("decide", game=game, round=round_, value="22", survey="false")
    return game


def test_a_class_takes_a_lesson(visit, address):
    teacher = visit(f"{address}/learn")
    teacher.get_by_text("For teachers").click()
    teacher.get_by_label("Keep the answers").check()
    click(teacher, f"Give to a class: {LESSON.title}")
    code = teacher.locator(".invitation .code").inner_text()
    projector = visit(f"{address}/workshop#projector={code}", 1280, 720)
    zoe = visit(f"{address}/health", 390, 560, charts=False)
    replies, shown = recorded(zoe), recorded(projector)
    zoe.goto(f"{address}/workshop#room={code}")
    other, ali = (visit(f"{address}/learn#room={code}", width, 844) for width in (390, 1280))
    for page, name in ((zoe, "Zoe"), (other, "Zoe"), (ali, "=Ali")):
        join(page, name)
    expect(other.locator(".briefing")).to_contain_text("your teacher sees you as Zoe (2)")
    expect(zoe.locator(".top")).to_be_hidden()
    expect(teacher.locator(".class-view.live")).to_contain_text("3 students have joined")
    expect(teacher.locator(".progress li", has_text="Yet to predict")).to_contain_text("Zoe (2)")
    expect(teacher.locator(".live")).to_contain_text("No prediction yet.")

    expect(zoe.get_by_role("button", name=LOCK)).to_be_disabled()
    draw_by_finger(zoe)
    sketch(other, 0.7, 0.9, 0.1)
    draw_by_keyboard(ali)
    zoe.reload()
    for page, choice in ((zoe, 2), (other, 0), (ali, 0)):
        page.get_by_role("radio").nth(choice).check()
    # LOOK zoe ali
    assert not any('"line"' in reply or LESSON.why in reply for reply in replies)
    for page in (zoe, other, ali):
        click(page, LOCK)
        expect(page.locator(".sketch-pad polyline.model")).to_be_attached()
    expect(ali.locator(".sketch-pad")).to_contain_text("Your line ends at 20,000")
    click(other, "I'm stuck")
    expect(teacher.locator(".stuck")).to_contain_text("Zoe (2) (Predict): Asked for help")
    expect(teacher.locator(".progress .count")).to_have_text([*"030000"])
    # LOOK zoe teacher projector

    for words in (LESSON.question, "3 sketches are in"):
        click(teacher, "Next")
        expect(projector.locator(".projector")).to_contain_text(words)
        # LOOK projector
    assert not any("✓" in one or "\\u2713" in one or "thick line" in one for one in shown)
    assert not any("Ali" in one for one in shown)
    for words in ("The thick line is the model's", "1 of 3 predictions agree", LESSON.why):
        click(teacher, "Next")
        expect(projector.locator(".projector")).to_contain_text(words)
        # LOOK projector

    click(zoe, "Run the model")
    expect(zoe.locator("[data-chart=harvest]")).to_be_visible()
    # LOOK zoe
    click(zoe, "Explain what you saw")
    zoe.route("**/_yellowtail/*", outage := lambda route: route.abort())
    box(zoe, "Why do").fill("Fewer fish grow less.")
    expect(zoe.locator(".player")).to_contain_text("Your work is safe on this device")
    # LOOK zoe
    # Her tab is closed while the server is away, and the next asks who is there.
    zoe.evaluate("sessionStorage.clear()")
    zoe.goto(f"{address}/health")
    zoe.unroute("**/_yellowtail/*", outage)
    zoe.goto(f"{address}/learn#room={code}")
    # LOOK zoe
    click(zoe, "Carry on as Zoe")
    expect(box(zoe, "Why do")).to_have_value("Fewer fish grow less.")
    click(zoe, "Finish my explanation")
    click(zoe, "Take the challenge")
    zoe.get_by_role("slider").fill(str(LESSON.challenge.settings["effort"]))
    expect(zoe.locator(".turn")).to_contain_text("Challenge met")
    # LOOK zoe
    zoe.locator(".turn").get_by_role("button", name="Finish").click()
    expect(zoe.locator(".turn")).to_contain_text("You met the challenge")
    expect(teacher.locator(".answers")).to_contain_text("Fewer fish grow less.")
    click(teacher, "Next")
    expect(projector.locator(".projector")).to_contain_text("1 of 3 students met")
    # LOOK zoe teacher projector

    zoe.goto(f"{address}/learn#lesson={NAME}")
    expect(zoe.locator(".lobby")).to_contain_text("is keeping its answers")
    # LOOK zoe
    click(zoe, "Join my class")
    expect(zoe.locator(".turn")).to_contain_text("Your teacher is keeping the answers")
    secrets = (LESSON.explanation[:40], '"answer":', "solution =", "One solution", "[[claims]]")
    assert len(replies) > 20 and not [one for one in secrets if one in "".join(replies)]
    click(teacher, "Release the answers")
    at([zoe], "The model agrees")
    assert LESSON.explanation[:40] in "".join(replies)

    zoe.on("dialog", lambda dialog: dialog.accept())
    zoe.get_by_text("More").click()
    click(zoe, "Start again")
    expect(zoe.get_by_role("button", name=LOCK)).to_be_disabled()
    ali.goto(f"{address}/play#game={finished_game(ali, address)}")
    expect(box(ali, "Your name")).to_have_value("=Ali")
    click(ali, "Send it to my teacher")
    expect(teacher.locator(".answers")).to_contain_text("against the standard rule's")
    # LOOK ali teacher
    with downloaded(teacher, "Download the marks").path().open("rb") as file:
        rows = [row[:3] for row in openpyxl.load_workbook(file)["Marks"].values]
    assert rows[1:] == [("=Ali", 0, 2), ("Zoe", 2, 2), ("Zoe (2)", 0, 2)]
    start(teacher, "Commons")
    expect(box(other, "Team name")).to_be_visible()
