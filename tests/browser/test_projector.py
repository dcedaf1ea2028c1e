"""The console steps the projector through slides, and each can be read from the back."""

import math

import pytest
from playwright.sync_api import expect

from layouts.render.slides import drawn
from sim.report.parts import Dots, Figure
from sim.text.translation import translated
from sim.workshop.slides import Slide
from tests.browser.projector_checks import unreadable
from tests.browser.room_actions import at, click
from tests.browser.test_accessibility import check
from tests.sim.workshop.crowded_slides import crowded_slides, team_names
from tests.sim.workshop.workshop_driver import Workshop


def projector_of(visit, address, room):
    return visit(f"{address}/workshop#projector={room.code}", 1280, 720)


def shows(projector, words):
    at([projector], words)
    expect(projector.locator(".projector")).to_have_attribute("aria-busy", "false")


@pytest.mark.parametrize("count", [2, 60])
def test_a_debrief_is_stepped_through_from_the_console(visit, address, count):
    room = Workshop(*team_names(count))
    projector = projector_of(visit, address, room)
    expect(projector.locator(".teams li")).to_have_count(count)
    assert unreadable(projector) == []
    room.control("start", "commons")
    room.control("timer", "3600")
    shows(projector, f"0 of {count} teams have decided")
    expect(projector.get_by_role("timer")).to_be_visible()
    assert unreadable(projector) == []
    room.finish()
    slides = room.send("facilitator", "list_slides")["value"]["slides"]
    assert len(slides) >= 4
    console = visit(f"{address}/workshop#console={room.code}&key={room.secrets['facilitator']}")
    for slide in slides:
        expect(console.locator(".presenter .now")).to_contain_text(slide["sentence"])
        expect(console.locator(".presenter .now")).to_contain_text(slide["question"])
        shows(projector, slide["sentence"])
        assert unreadable(projector) == [], slide["address"]
        console.keyboard.press("PageDown")
    for key in ("ArrowLeft", "PageUp"):
        console.keyboard.press(key)
    shows(projector, slides[-3]["sentence"])
    click(console, "Show how to join")
    shows(projector, "Join with your phone")
    console.locator(".presenter").get_by_role("button", name="Next").click()
    shows(projector, slides[-3]["sentence"])
    console.get_by_label("Go to a slide").select_option(index=0)
    shows(projector, slides[0]["sentence"])


def test_the_fullest_slides_fit_any_projector(visit, address):
    room = Workshop("Ants")
    room.control("start", "commons")
    projector, reply = projector_of(visit, address, room), {}
    projector.route("**/see_slide", lambda route: route.fulfill(json={"value": reply}))
    sizes = [(1024, 768), (1920, 1080), (1280, 720)]
    for slide in crowded_slides():
        reply["slide"] = translated(drawn(slide))
        room.control("advance")
        at([projector], slide.sentence)
        expect(projector.locator(f"[data-slide={slide.name}]")).to_be_visible()
        for width, height in sizes:
            projector.set_viewport_size({"width": width, "height": height})
            expect(projector.locator(".projector")).to_have_css(
                "height", f"{1280 * height // width}px"
            )
            assert unreadable(projector) == [], (slide.name, width)
        if slide.name in ("dots", "figures"):
            check(projector)
    projector.add_style_tag(content=".projector .sentence h2 { font-size: 200px !important }")
    assert any(fault.startswith("Clipped") for fault in unreadable(projector))


_PLACE_NAMES = """async (dots) => {
    const { placeNames } = await import("/assets/js/pages/projector-names.js");
    const ruler = document.createElement("canvas").getContext("2d");
    const bounds = { left: 0, top: 0, right: 1100, bottom: 300 };
    return placeNames(dots, bounds, "sans-serif").map(({ text, style, leader }) => {
        ruler.font = style.font;
        return { ...style, text, leader, right: style.left + ruler.measureText(text).width + 6 };
    });
}"""


def test_filled_dots_are_named_first_and_no_name_seems_another_dots(visit, address):
    hollow = [(514, 107), (505, 116), (511, 126), (610, 197), (345, 99), (929, 174)]
    filled = [(551, 121), (576, 123), (530, 163)]
    layers = [
        Dots("", *zip(*hollow, strict=True), hollow=True, names=[f"Misses {n}" for n in range(6)]),
        Dots("", *zip(*filled, strict=True), names=[f"Meets them all {n}" for n in range(3)]),
        Dots("", [588, 207, 207], [179, 43, 30], large=True, names=["Status quo", "Low", "High"]),
    ]
    dots = drawn(Slide("dots", "", "", Figure("dots", "", "x", "y", layers)))["chart"]["dots"]
    labels = projector_of(visit, address, Workshop("Ants")).evaluate(_PLACE_NAMES, dots)
    assert [one["text"] for one in labels[:6]] == [*layers[2].names, *layers[1].names]
    assert {bool(one["leader"]) for one in labels} == {True, False}

    def nearest(left, right, top, bottom):
        def distance(dot):
            x, y = dot["x"], dot["y"]
            return math.hypot(max(left - x, 0, x - right), max(top - y, 0, y - bottom))

        return min(dots, key=distance)["name"]

    for one in labels:
        box = one["left"], one["right"], one["top"], one["top"] + 22
        for start in one["leader"][:1]:
            box = start["x"], start["x"], start["y"], start["y"]
        assert nearest(*box) == one["text"]
