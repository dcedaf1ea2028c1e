"""The questions of the fit, as a person answers them."""

import re

from playwright.sync_api import expect

from sim.data.example import example
from sim.stats.cautions import CATCH_ALONE
from tests.browser.page_actions import box, finished, pick, press
from tests.browser.test_accessibility import check


def at_the_questions(visit, address, file, width=1440):
    page = visit(f"{address}/your-data", width)
    page.locator(".drop input[type=file]").set_input_files(file)
    press(page, "This is right: fit it")
    expect(page.locator(".fit-form")).to_contain_text("How fast does the stock bounce back?")
    return page


def answer(page, question, words):
    return page.get_by_role("group", name=question).get_by_label(words)


def test_catch_alone_on_a_phone(visit, address, tmp_path):
    file = tmp_path / "landings.csv"
    rows = (line.split(",")[:2] for line in example().splitlines() if re.match(r"\d{4},", line))
    file.write_text("Year,Catch (t)\n" + "\n".join(map(",".join, rows)))
    page = at_the_questions(visit, address, file, 390)
    press(page, "Assess the stock")
    expect(page.locator(".fit-form [role=alert]")).to_contain_text("how fast the stock grows")

    answer(page, "How fast", "In a few years").check()
    answer(page, "And now, in 2025?", "Healthy").check()
    page.get_by_text("Price, costs and boats").click()
    box(page, "Price").fill("18.000")
    box(page, "Currency").fill("EUR")
    expect(page.locator(".understood").first).to_contain_text("Which do you mean?")
    press(page, "Assess the stock")
    expect(page.locator(".fit-form [role=alert]")).to_contain_text("which figure you mean")
    page.get_by_role("button", name="18 000").click()
    expect(page.locator(".understood").first).to_have_text("Read as 18 000.")
    expect(box(page, "Price")).to_have_value("18000")
    press(page, "Assess the stock")
    finished(page, "You put the stock in 2025 at 40% to 80%")
    expect(page.locator("#findings .aside").first).to_have_text(CATCH_ALONE)
    assert page.evaluate("document.documentElement.scrollWidth") <= 390

    page.reload()
    finished(page, "Kobe plot")
    page.get_by_text("Change your answers").click()
    expect(answer(page, "And now", "Healthy")).to_be_checked()
    page.get_by_role("link", name="Fly it in Explore").click()
    page.wait_for_url(re.compile(r"\d/#model="))
    expect(page.locator("body")).to_contain_text(CATCH_ALONE)
    expect(page.locator("body")).to_contain_text("EUR")


def test_an_expert_sets_priors_and_changes_the_method(visit, address, tmp_path):
    (tmp_path / "cod.csv").write_text(example())
    page = at_the_questions(visit, address, tmp_path / "cod.csv")
    expect(page.locator(".fit-form .choices")).to_have_count(2)
    answer(page, "How was it", "Healthy").check()
    page.get_by_text("For experts").click()
    press(page, "Add the stock in another year")
    for label, text in {
        "Growth rate (r), from": "0.9",
        "Growth rate (r), to": "0.6",
        "Stock in another year (1), year": "2000",
        "Stock in another year (1), from": "0.2",
        "Stock in another year (1), to": "0.7",
    }.items():
        box(page, label).fill(text)
    expect(answer(page, "How fast", "In a decade")).to_be_disabled()
    press(page, "Assess the stock")
    expect(page.locator(".fit-form [role=alert]")).to_contain_text("put the lower end first")
    check(page)

    box(page, "Growth rate (r), from").fill("0.2")
    box(page, "Growth rate (r), from").press("Enter")
    finished(page, "The fit to CPUE")
    yours = page.locator("[data-table=priors] tr", has_text="Your choice")
    expect(yours).to_contain_text(["Growth rate", "Stock in 1986", "Stock in 2000"])

    # The priors stay in the form, but least squares is not sent them.
    page.get_by_text("Change your answers").click()
    pick(page, "Method", "Least squares")
    pick(page, "The stock in the first year", "Is to be estimated")
    press(page, "Assess the stock")
    finished(page, "The stock at the start of 1986 was estimated too")
