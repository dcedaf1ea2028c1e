"""Walks every page in a made-up language, and fails on any text that bypassed the catalogue.

Whatever the test types is in Greek, so that only our own words can be English.
"""

import re

import pytest
from playwright.sync_api import expect

from layouts.server.shell import PAGES
from sim.models import MODELS
from tests.browser.room_actions import sketch
from tests.pseudo_locale import accented, english_in
from tools.browser import serving, settle

# Hidden text too, such as help that is folded away. Code and ids are the same in any language.
ALL_TEXT = """() => {
    const fixed = "script, style, noscript, code, [translate=no], .js-plotly-tester, svg title";
    const own = (element) => !element.closest(fixed);
    const found = [];
    for (const element of [...document.body.querySelectorAll("*")].filter(own)) {
        const texts = [...element.childNodes].filter((node) => node.nodeType === Node.TEXT_NODE);
        const labels = ["aria-label", "aria-valuetext", "title", "placeholder", "alt", "label"];
        const drawn = ["::before", "::after"].map((at) => getComputedStyle(element, at).content);
        found.push(
            ...(element.matches("textarea") ? [] : texts.map((node) => node.data)),
            ...labels.map((name) => element.getAttribute(name)),
            ...drawn.filter((content) => content.startsWith('"')),
        );
    }
    for (const plot of document.querySelectorAll(".js-plotly-plot")) {
        const hovered = plot.data.filter((trace) => trace.hoverinfo !== "skip");
        const tips = hovered.flatMap((trace) => [trace.name, trace.hovertemplate]);
        found.push(...tips.map((tip) => tip?.replace(/%{.*?}|<.*?>/g, " ")));
    }
    return [...new Set(found.filter(Boolean))];
}"""
SAME_IN_ANY_LANGUAGE = {"Yellowtail", "kg", "lb"}


@pytest.fixture(scope="module")
def site(pseudo_locale, kernels):
    with serving() as address:
        yield address


class Walk:
    def __init__(self, visit, site, locale):
        self._visit, self._site, self._locale, self.english = visit, site, locale, set()
        self.names = set(SAME_IN_ANY_LANGUAGE)

    def open(self, path, *, charts=True):
        return self._visit(self._site + path, charts=charts, locale=self._locale)

    def read(self, *pages, charts=True):
        for page in pages:
            page.evaluate("document.querySelectorAll('details').forEach(one => one.open = true)")
            if charts:
                settle(page)
            texts = page.evaluate(ALL_TEXT)
            assert any(accented("Help") in text or accented("the") in text for text in texts)
            self.english |= {text for text in texts if set(english_in(text)) - self.names}


@pytest.fixture
def walk(visit, site, pseudo_locale):
    return Walk(visit, site, pseudo_locale)


def click(page, english):
    page.get_by_role("button", name=accented(english), exact=True).first.click()


def field(page, english):
    return page.get_by_role("textbox", name=accented(english))


def shows(page, part, english):
    expect(page.locator(part).first).to_contain_text(accented(english))


def done(page):
    page.wait_for_selector(".work[data-state=done]", state="attached", timeout=120_000)


def test_the_walk_can_fail(walk):
    page = walk.open("/help", charts=False)
    page.locator("main").evaluate("main => main.append('Left behind')")
    page.locator("main h1").evaluate("heading => heading.title = 'A hint'")
    walk.read(page, charts=False)
    assert walk.english == {"Left behind", "A hint"}


def test_each_page_as_it_opens(walk, site):
    page = walk.open("/")
    for button in ("2007 paper", "What if we start now", "2025, ours"):
        click(page, button)
        walk.read(page)
    page.get_by_role("switch").check()
    walk.read(page)
    for path in (*(one.path for one in PAGES), "/nowhere"):
        page.goto(site + path)
        expect(page.locator("main h1")).to_be_attached()
        if path in ("/compare", "/analyse"):
            done(page)
        walk.read(page, charts=path not in ("/papers", "/help", "/nowhere"))
    assert walk.english == set()


@pytest.mark.parametrize("model", ["rockfish-2007", "schaefer-managed", "dudley", "flounder"])
def test_explore_and_how_it_works(walk, model):
    page = walk.open(f"/#model={model}&uncertainty=all&quota=3000&format=1")
    click(page, "Pin")
    field(page, "End year").fill("ψ")
    field(page, "End year").press("Enter")
    walk.read(page)
    for tab in ("Indicators", *(one.title for one in MODELS[model].about.extra_reports)):
        click(page, tab)
        walk.read(page)
    page.get_by_role("link", name=accented("How it works")).click()
    page.wait_for_url("**/how-it-works*")
    walk.read(page)
    assert walk.english == set()


def test_dialogs_and_the_briefing(walk, tmp_path):
    page = walk.open("/#model=rockfish-2007&quota=4000&format=1")
    click(page, "Link")
    walk.read(page)
    page.keyboard.press("Escape")
    click(page, "Briefing")
    with page.expect_download(timeout=120_000) as download:
        click(page, "HTML")
    download.value.save_as(tmp_path / "paper.html")
    paper = page.context.new_page()
    paper.goto((tmp_path / "paper.html").as_uri())
    page.frame_locator(".editor iframe").locator("[data-sentence]").first.press("Enter")
    field(page, "Your wording").fill("Ψ 987.")
    expect(page.locator(".reworder .flags")).to_be_visible()
    page.locator("dialog .objectives summary").click()
    expect(page.locator("dialog .objective-form")).to_be_attached()
    walk.read(page, paper, charts=False)
    assert walk.english == set()


def test_each_analysis(walk):
    page = walk.open("/analyse")
    for tab in page.locator(".tabs button").all():
        tab.click()
        page.wait_for_timeout(300)
        page.wait_for_selector(".work:is([data-state=done], [data-state=ready])", state="attached")
        walk.read(page, charts=False)
    assert walk.english == set()


def test_your_data_through_to_explore(walk):
    page = walk.open("/your-data")
    # The example is a file, and its headings are shown as they stand.
    walk.names |= {"Year", "Catch", "CPUE", "Survey", "index", "csv"}
    page.get_by_role("button", name=accented("example")).click()
    expect(page.locator("[data-table]").first).to_be_visible()
    walk.read(page)
    click(page, "This is right: fit it")
    page.locator(".fit-form").wait_for()
    for fold in page.locator(".fit-form .fold > summary").all():
        fold.click()
    walk.read(page)
    click(page, "Assess the stock")
    page.get_by_role("link", name=accented("Fly it in Explore")).first.wait_for(timeout=120_000)
    walk.read(page)
    page.get_by_role("link", name=accented("Fly it in Explore")).first.click()
    page.wait_for_url(re.compile(r"\d/#"))
    walk.read(page)
    assert walk.english == set()


def test_the_lesson_editor(walk):
    page = walk.open("/learn#edit", charts=False)
    page.wait_for_selector("optgroup + optgroup", state="attached")
    walk.read(page, charts=False)
    click(page, "Start from this")
    for section in ("Predict", "Run", "Explain", "Challenge", "Start"):
        page.locator(".lesson-editor .tabs").get_by_text(accented(section)).click()
        page.wait_for_selector(".lesson-editor[aria-busy=false]")
        page.evaluate("document.querySelectorAll('.claim')[5]?.click()")
        walk.read(page, charts=False)
    field(page, "Minutes that it takes").fill("ψ")
    shows(page, ".lesson-editor .notes", "must be a whole number")
    walk.read(page, charts=False)
    click(page, "Start another")
    page.locator(".lesson-start select").select_option('{"model":"schaefer"}')
    click(page, "Start from this")
    click(page, "Explain")
    page.wait_for_selector(".lesson-editor[aria-busy=false]")
    click(page, "Share")
    page.wait_for_selector("dialog[open]")
    walk.read(page, charts=False)
    assert walk.english == set()


def test_a_game_and_a_lesson(walk):
    page = walk.open("/play")
    page.locator(".lobby li button").first.click()
    for round_ in range(1, 13):
        shows(page, ".turn", f"Round {round_} of")
        if round_ == 3:
            walk.read(page)
        page.locator(".turn button.primary").click()
    shows(page, "#findings", "You scored")
    walk.read(page)
    page = walk.open("/learn")
    page.locator(".lobby li button").first.click()
    page.get_by_role("radio").first.check()
    sketch(page, 0.7, 0.2)
    for step in (
        "Lock in, and see the model's line",
        "Run the model",
        "Explain what you saw",
        "Finish, and compare with our answer",
        "Take the challenge",
        "Hand in",
    ):
        walk.read(page)
        for box in page.locator(".turn textarea").all():
            box.fill("ψάρια")
        page.locator(".turn").get_by_role("button", name=accented(step)).click()
    walk.read(page)
    assert walk.english == set()


def test_a_room(walk):
    console = walk.open("/workshop")
    click(console, "Create room")
    code = console.locator(".invitation .code").inner_text()
    walk.names.add(code)
    team, projector = (walk.open(f"/workshop#{way}={code}") for way in ("room", "projector"))
    walk.read(console, team, projector)
    field(team, "Team name").fill("Ωμέγα")
    click(team, "Join")
    console.get_by_role("button", name="Ωμέγα").click()
    click(console, "Hand to a new phone")
    walk.names.update(console.locator(".handover .code").inner_text().split())
    console.on("dialog", lambda dialog: dialog.accept())
    for activity, second in (
        ("Commons", "Year 2"),
        ("Council", "Round 2"),
        ("Scenario wall", "Vote"),
    ):
        walk.read(console)
        choice = console.get_by_label(accented("Activity"), exact=True)
        choice.select_option(label=accented(activity))
        click(console, "Start")
        expect(team.locator(".brief summary")).to_have_text(accented(activity))
        for box in team.locator("textarea").all():
            box.fill("ψάρια")
        click(team, "Send")
        shows(team, ".decision", "Received")
        walk.read(team)
        click(console, "Close this round")
        for page in (console, team, projector):
            shows(page, ".player", second)
        walk.read(console, team, projector)
    click(console, "Reopen the round just closed")
    shows(team, ".player", "The facilitator has reopened")
    console.locator(".computers button").click()
    shows(console, ".rehearsing", "Clear it")
    walk.read(console, team)
    for button in ("Ask", "Ask again"):
        click(console, button)
        shows(console, ".console", "Choose an answer")
        click(console, "Close this round")
        for page in (console, team, projector):
            shows(page, ".player", "The result")
        walk.read(console, team, projector)
    assert walk.english == set()
