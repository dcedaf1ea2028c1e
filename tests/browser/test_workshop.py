"""A facilitator and three teams play every activity, on two workers that are killed on the way."""

import sys

import openpyxl
import pytest
from playwright.sync_api import expect

from tests.browser.page_actions import box, downloaded
from tests.browser.room_actions import at, choose, click, send, sketch, start, unfold
from tools.browser import TWO_WORKERS, serving

NAMES = ("Ants", "<b>Bees</b>", "Cats")


def show_slide(console, projector, words):
    """Steps through the debrief as far as the slide that says these."""
    at([console], "The debrief")
    presenter = console.locator(".presenter")
    for number in range(1, 12):
        expect(presenter).to_contain_text(f"slide {number} of")
        if words in presenter.locator(".now").inner_text():
            break
        click(presenter, "Next")
    at([projector], words)


def wall(console, projector, teams):
    choose(console, "Scenario wall", "Georges Bank flounder (1977)")
    unfold(console, "Choose other goals")
    console.get_by_role("radio", name="My own goals").check()
    box(console, "Figure for goal 1").fill("10")
    click(console, "Start")
    at(teams, "Propose a policy")
    expect(projector.locator(".projector")).to_contain_text("Chance of collapse at most 10%")
    phone = teams[2]
    risk = phone.get_by_role("row", name="Chance of collapse at most 10%").get_by_role("cell").last
    expect(risk).to_contain_text("✗")
    expect(phone.locator(".preview .js-plotly-plot")).to_have_count(2)
    expect(phone.get_by_role("slider")).to_have_count(3)
    phone.get_by_role("slider", name="Fishing effort").fill("12")
    expect(risk).to_have_text("✓ 0%")
    quota = phone.get_by_role("slider", name="Quota")
    quota.fill("20000")
    expect(phone.locator(".warnings")).to_contain_text("Quota: ")
    quota.press("ArrowRight")
    expect(quota).to_have_attribute("aria-valuetext", "none")
    expect(phone.locator(".warnings")).to_be_empty()
    for part in (box(phone, "Your reason"), phone.get_by_role("button", name="Send")):
        expect(part).to_be_in_viewport(ratio=1)
    previewed = phone.locator("[data-table=goals] tbody td:last-child").all_inner_texts()
    teams[0].get_by_role("slider", name="Fishing effort").fill("26")
    for team in teams:
        box(team, "Your reason").fill("<i>Because</i>")
        send(team)
    click(console, "Close this round")
    at(teams, "Vote for the best")
    card = teams[0].locator(".proposal", has_text="Cats")
    expect(card.locator(".policy")).to_have_text("Fishing effort 12 vessels")
    assert card.locator(".figure b").all_inner_texts() == previewed
    unfold(console, "Bring forward")
    console.get_by_label("A proposal to bring forward").select_option("3")
    click(console, "Bring forward")
    expect(projector.locator(".projector")).to_contain_text("Brought forward: Cats. Vote on")
    click(console, "Next")
    expect(projector.locator("table")).to_contain_text("Fishing effort 12")
    expect(projector.locator("table")).to_contain_text("<i>Because</i>")
    click(console, "Next")
    for words in previewed:
        expect(projector.locator("table")).to_contain_text(words)
    for team in teams[1:]:
        team.get_by_role("radio", name="Ants").check()
        send(team)
    click(console, "Close this round")
    expect(projector.locator(".projector")).to_contain_text("Ants wins, with 2 of the 2 votes")
    expect(phone.locator("#findings")).to_contain_text("Ants proposed: Fishing effort 26")
    expect(phone.get_by_role("link")).to_have_count(0)
    expect(console.locator("#findings")).to_contain_text("Most votes (2 of 2): Ants")
    expect(console.locator("[data-table=reasons]")).to_contain_text("<i>Because</i>")
    click(console, "Briefing")
    briefing = downloaded(console, "HTML").path().read_text(encoding="utf-8")
    assert "The proposal of Ants wins, with 2 of the 2 votes" in briefing
    assert "&lt;i&gt;Because" in briefing
    click(console, "Close")


def council(console, teams, rounds):
    for round_ in rounds:
        at([console, *teams], f"Round {round_} of 12")
        for team, vessels in zip(teams, ("22", "60", "10"), strict=True):
            if round_ in (1, 6):
                team.get_by_role("slider").fill(vessels)
                send(team)
        if round_ != rounds[-1] or round_ == 12:
            console.get_by_role("button", name="Close this round").dblclick()


def commons(console, teams):
    start(console, "Commons")
    for year in range(1, 11):
        at([console, *teams], f"Year {year} of 10")
        if year == 1:
            box(teams[2], "Boats to send out").fill("12")
            send(teams[2])
        if year == 5:
            unfold(console, "Set the rule")
            console.get_by_label("Rule for this year on").select_option(label="Individual quotas")
            click(console, "Bring in this rule")
            expect(teams[2].locator(".decision")).to_contain_text("own quota of 225 t")
        click(console, "Close this round")


@pytest.mark.skipif(sys.platform == "win32", reason="gunicorn does not run on Windows.")
def test_a_whole_workshop(visit):
    with serving(TWO_WORKERS, kill=True) as address:
        first = visit(f"{address}/workshop")
        click(first, "Create room")
        link, code = (
            first.locator(f".invitation .{part}").inner_text() for part in ("address", "code")
        )
        unfold(first, "private link")
        click(first, "Show the private link")
        private = box(first, "Private link").input_value()
        first.context.close()
        console, projector = visit(private), visit(f"{address}/workshop#projector={code}")
        assert "key=" not in console.url
        teams = [visit(link), visit(link), visit(f"{address}/workshop", 390)]
        box(teams[2], "Room code").fill(code.lower())
        click(teams[2], "Find the room")
        for team, name in zip(teams, NAMES, strict=True):
            box(team, "Team name").fill(name)
            click(team, "Join")
            expect(team.locator(".player")).to_contain_text("You are in")
        expect(projector.locator(".teams")).to_contain_text(NAMES[1])
        expect(console.get_by_text("Choose an activity and press Start")).to_be_visible()
        wall(console, projector, teams)
        expect(console.get_by_text("Choose an activity and press Start")).to_be_hidden()
        start(console, "Council", "Georges Bank flounder (1977)")
        council(console, teams, range(1, 7))
    expect(teams[0].locator(".player")).to_contain_text("not answering")
    with serving(TWO_WORKERS, port=int(address.rpartition(":")[2])):
        teams[2].reload()
        expect(teams[2].locator(".decision")).to_contain_text("Received")
        expect(projector.locator(".status")).to_contain_text("3 of 3 teams have decided")
        click(console, "Close this round")
        council(console, teams, range(7, 13))
        show_slide(console, projector, "Ants did best")
        expect(teams[1].locator("#findings")).to_contain_text("Among the 3 teams")
        commons(console, teams)
        show_slide(console, projector, "Had everyone settled on 10 boats")
        expect(teams[2].locator("#findings")).to_contain_text("Had everyone settled on 10 boats")
        assert teams[2].evaluate("document.documentElement.scrollWidth") <= 390
        assert private.rpartition("=")[2] not in projector.content()
        unfold(console, "Download")
        with downloaded(console, "Download everything").path().open("rb") as file:
            decisions = list(openpyxl.load_workbook(file)["2 Council decisions"].values)[1:]
        assert [row[3] for row in decisions] == [22] * 12 + [60] * 12 + [10] * 12
        console.on("dialog", lambda dialog: dialog.accept())
        click(console, "Delete the room")
        at(teams, "no room with that code")
        for page in (console, projector, *teams):
            page.context.close()


@pytest.mark.parametrize("width", [1440, 390])
def test_a_lesson_is_taken_and_handed_in(visit, address, tmp_path, width):
    teacher = visit(f"{address}/workshop")
    click(teacher, "Create room")
    code, page = teacher.locator(".invitation .code").inner_text(), visit(f"{address}/learn", width)
    page.get_by_text("For teachers").click()
    file = tmp_path / "mine.toml"
    text = downloaded(page, "File of Maximum sustainable yield").path().read_text(encoding="utf-8")
    file.write_text(text.replace('title = "Maximum', 'title = "Our maximum'), encoding="utf-8")
    page.locator(".ways-in input[type=file]").set_input_files(file)
    page.get_by_role("radio", name="About twice as large").check()
    sketch(page, 0.7, 0.4)
    expect(page.locator(".sketch-pad .model")).to_have_count(0)
    click(page, "Lock in, and see the model's line")
    expect(page.locator(".sketch-pad")).to_contain_text("and the model's at 3,7")
    click(page, "Run the model")
    expect(page.locator("[data-chart=harvest]")).to_be_visible()
    click(page, "Explain what you saw")
    expect(page.locator(".turn")).to_contain_text("The model says: About the same")
    box(page, "Why do 150 boats").fill("Fewer fish grow less.")
    page.reload()
    click(page, "Finish, and compare with our answer")
    click(page, "Take the challenge")
    expect(page.locator(".turn")).to_contain_text("✗ Catch in year 100")
    page.get_by_role("slider").fill("95")
    expect(page.locator(".turn")).to_contain_text("Challenge met")
    page.locator(".turn").get_by_role("button", name="Hand in").click()
    box(page, "Your name").fill("Zoe")
    assert "Fewer fish grow less." in downloaded(page, "Download my answers").path().read_text()
    box(page, "Your teacher's room code").fill(code)
    click(page, "Send them to the room")
    expect(teacher.locator(".console")).to_contain_text("Lesson answers received: 1")
    page.on("dialog", lambda dialog: dialog.accept())
    click(page, "Start again")
    expect(page.get_by_role("radio", checked=True)).to_have_count(0)
