"""From a file to a fit to a slider, as a person does it."""

import re

import pytest
from playwright.sync_api import expect

from sim.data.example import example
from tests.browser.page_actions import box, downloaded, finished, lines, pick, press
from tests.browser.test_accessibility import check
from tools.browser import settle


def upload(page, file):
    page.locator("input[type=file]").set_input_files(file)


def load_when_ready_in_explore(page):
    page.wait_for_url(re.compile(r"\d/#model="))
    settle(page)


@pytest.mark.parametrize("width", [1440, 390])
def test_from_upload_to_fit_to_slider(visit, two_workers, tmp_path, width):
    page, file = visit(f"{two_workers}/your-data", width), tmp_path / "cod.csv"
    file.write_text(example().replace("\n1990,", "\n1990,-"))
    upload(page, file)
    expect(page.locator(".steps")).to_contain_text("Row 7")
    file.write_text(example())
    upload(page, file)
    finished(page, "catch in t for 40 years")
    press(page, "This is right: fit it")
    press(page, "Assess the stock")
    finished(page, "The largest lasting catch is about 5,")
    page.reload()
    finished(page, "Kobe plot")
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    page.get_by_role("link", name="Fly it in Explore").click()
    load_when_ready_in_explore(page)
    before = lines(page, "harvest")["Median future"]
    page.get_by_role("slider", name="Fishing effort").press("Home")
    settle(page)
    after = lines(page, "harvest")["Median future"]
    assert after[:40] == before[:40] and not any(after[40:]) and all(before)

    elsewhere = visit(two_workers, width)
    upload(elsewhere, downloaded(page, "Save").path())
    expect(elsewhere.locator("#pickers")).to_contain_text("from 2026 on")
    settle(elsewhere)
    assert lines(elsewhere, "harvest")["Median future"] == after
    elsewhere.get_by_role("link", name="Compare").click()
    finished(elsewhere, "All the years, 2026–2055")


def test_questions_are_answered_and_catch_alone_is_overlaid(visit, address):
    page = visit(f"{address}/your-data")
    page.get_by_text("Or paste cells").click()
    rows = (
        f"{name}\t{year}\t1,{year % 9}50\t7{year % 7}"
        for name in ("Cod", "Hake")
        for year in (1990, 1991, 1992)
    )
    box(page, "Pasted cells").fill("\n".join(["Species\tYear\tNorth\tSouth", *rows]))
    press(page, "Read these cells")
    expect(page.locator(".steps")).to_contain_text("There are 2 stocks")
    pick(page, "Stock", "Hake")
    expect(page.locator(".steps")).to_contain_text("The catch could be 'North' or 'South'")
    pick(page, "What North is", "Catch")
    pick(page, "Decimals follow", "A point: 1,234.5")
    page.get_by_label("Unit of the catch").fill("thousand kg")
    page.get_by_label("Unit of the catch").press("Enter")
    finished(page, "Hake: catch in thousand kg for 3 years")
    press(page, "This is right: fit it")
    expect(page.locator(".steps")).to_contain_text("too few years to fit: the catch has 3 years")
    page.get_by_label("Draw these data over a model").select_option("rockfish-2003")
    load_when_ready_in_explore(page)
    assert lines(page, "harvest")["Your North"] == [1150, 1250, 1350]


def test_the_example_and_the_template(visit, address):
    page = visit(f"{address}/your-data")
    assert "Year,Catch (t)" in downloaded(page, "Download a template").path().read_text()
    press(page, "Try an example")
    finished(page, "2 abundance indices")


def give(page, files):
    """`files` has each one's text, by name."""
    upload(
        page,
        [{"name": name, "mimeType": "", "buffer": text.encode()} for name, text in files.items()],
    )
    expect(page.locator(".drop")).to_contain_text([*files][-1])
    settle(page)


def table_of(headings, row, years=range(2001, 2007)):
    return "\n".join([headings, *(f"{year},{row(year - 2000)}" for year in years)])


def role(page, column):
    return page.get_by_label(f"What {column} is", exact=True)


def first_row(page):
    """Of what was read, after the year."""
    return page.locator("[data-table=data] tbody tr").first.locator("td")


EXPORT = "\n".join(
    [
        "Year,State,Species,Pounds,Dollars",
        *(
            f"{year},{state},{species},{pounds + year % 7},{3 * pounds + year % 5}"
            for year in range(2002, 2008)
            for state, species, pounds in [
                ("Maine", "Scup", 100),
                ("Texas", "Scup", 250),
                ("Oregon", "Scup", 420),
                ("Maine", "Ling", 830),
                ("Texas", "Ling", 610),
            ]
        ),
    ]
)


@pytest.mark.parametrize("width", [1440, 390])
def test_an_export_is_reduced_to_one_stock_by_keyboard(visit, address, width):
    page = visit(f"{address}/your-data", width)
    give(page, {"export.csv": EXPORT})
    check(page)
    page.get_by_role("button", name="Scup", exact=True).press("Enter")
    expect(page.locator(".reader-asks:focus, .steps .primary:focus")).to_be_visible()
    page.locator(".row-filter summary", has_text="State").press("Enter")
    for state in ("Maine", "Oregon"):
        page.get_by_role("checkbox", name=state).press("Space")
    expect(first_row(page)).to_have_text(["520"])
    expect(page.get_by_role("checkbox", name="Oregon")).to_be_focused()
    expect(page.locator(".own-table header")).to_contain_text("12 of 30 rows used")
    counts = page.locator(".account b", has_text="row").all_inner_texts()
    assert sum(int(count.split()[0]) for count in counts) == 18
    expect(page.locator(".account")).to_contain_text("Dollars")
    settle(page)
    check(page)
    pick(page, "Stock", "Ling")
    expect(page.get_by_role("checkbox", name="Oregon 0 rows")).to_be_checked()
    page.get_by_role("checkbox", name="All, added up").press("Space")
    expect(first_row(page)).to_have_text(["1,440"])


def test_a_role_is_changed_on_the_table_and_undone(visit, address):
    page = visit(f"{address}/your-data")
    text = table_of("Year,Catch,CPUE,Zeta", lambda n: f"{300 + n},1.{n}5,{40 - n}")
    give(page, {"cod.csv": text})
    expect(page.locator(".own-table tbody tr").first.locator("td")).to_have_text(
        ["2001", "301", "1.15", "39"]
    )
    pick(page, "What Zeta is", "Add to the catch")
    expect(first_row(page)).to_have_text(["340", "1.15"])
    pick(page, "What Zeta is", "Catch")
    expect(first_row(page)).to_have_text(["39", "1.15"])
    expect(role(page, "Catch")).to_have_value("")
    pick(page, "What CPUE is", "Not used")
    expect(first_row(page)).to_have_text(["39"])
    expect(page.locator(".account")).to_contain_text("CPUE")
    press(page, "Undo")
    expect(first_row(page)).to_have_text(["39", "1.15"])
    press(page, "Forget my choices")
    expect(first_row(page)).to_have_text(["301", "1.15"])


def test_choices_outlast_a_refusal_a_lost_connection_and_a_reload(visit, address):
    page = visit(f"{address}/your-data")
    text = table_of("Year,Catch,CPUE,Zeta", lambda n: f"{300 + n},1.{n}5,{40 - n}")
    give(page, {"cod.csv": text})
    pick(page, "What Zeta is", "Effort")
    page.route("**/read_data", lambda route: route.abort(), times=1)
    pick(page, "What CPUE is", "Not used")
    expect(page.locator(".steps .refused")).to_contain_text("not answering")
    expect(page.get_by_role("button", name="This is right")).to_have_count(0)
    press(page, "Try again")
    expect(first_row(page)).to_have_text(["301", "39"])

    give(page, {"cod.csv": "No table at all"})
    expect(page.locator(".steps .refused")).to_contain_text("cod.csv")
    give(page, {"cod.csv": text.replace("301", "311")})
    expect(first_row(page)).to_have_text(["311", "39"])

    give(page, {"letter.txt": "Dear all"})
    expect(page.locator(".own-table")).to_have_count(0)
    press(page, "Undo")
    expect(first_row(page)).to_have_text(["311", "39"])

    page.reload()
    expect(role(page, "Zeta")).to_be_disabled()
    give(page, {"cod.csv": text})
    expect(first_row(page)).to_have_text(["301", "39"])


def test_an_unfinished_year_is_left_out_and_the_years_are_chosen(visit, address):
    page = visit(f"{address}/your-data")
    give(page, {"cod.csv": "Year,Catch\n2001,7\n2002,9\n2003,8\n2004,6\n2005 (Jan-Mar),1"})
    press(page, "Leave out 2005")
    finished(page, "2001 to 2004")
    page.get_by_label("First year").fill("2002")
    page.get_by_label("First year").press("Enter")
    finished(page, "2002 to 2004")


def test_a_column_is_found_among_thousands(visit, address):
    page = visit(f"{address}/your-data", 390)
    headings = ",".join(["Year", *(f"Boat {n}" for n in range(30000, 32000)), "Catch"])
    text = table_of(headings, lambda n: ",".join(f"{(n * 37 + at) % 900}" for at in range(2001)))
    give(page, {"boats.csv": text})
    expect(role(page, "Catch")).to_be_attached()
    assert page.locator(".own-table th").count() < 60
    page.get_by_role("searchbox", name="Find a column").fill("boat 31234")
    pick(page, "What Boat 31234 is", "Catch")
    expect(first_row(page)).to_have_text(["371"])
    assert page.evaluate("document.documentElement.scrollWidth") <= 390


def test_a_gap_is_asked_about_and_a_file_can_be_taken_away(visit, address):
    page = visit(f"{address}/your-data")
    files = {
        "catch.csv": table_of("Year,Catch", lambda n: 100 * n, (2001, 2002, 2004, 2005)),
        "survey.csv": table_of("Year,Survey index", lambda n: f"1.{n}5"),
    }
    give(page, files)
    expect(page.locator(".own-table")).to_have_count(2)
    expect(page.locator(".reader-asks")).to_contain_text("2003")
    press(page, "Draw a straight line")
    press(page, "Remove survey.csv")
    expect(page.locator("[data-table=data] tbody td")).to_have_text([f"{n}00" for n in range(1, 6)])


def test_adding_up_is_offered_after_many_choices(visit, address):
    page = visit(f"{address}/your-data")
    rows = (
        f"{year},Fish {letter},10" for year in (2001, 2002, 2003) for letter in "ABCDEFGHIJKLMN"
    )
    give(page, {"all.csv": "\n".join(["Year,Species,Catch", *rows])})
    press(page, "Add them all up")
    expect(first_row(page)).to_have_text(["140"])
