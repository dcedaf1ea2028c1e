"""Files that read without a fault, but may not mean what they seem to."""

import pytest

import sim
from sim.data.reader.answers import Answers
from sim.data.reader.reading import read
from sim.text.errors import InputError
from sim.text.messages import sentences
from tests.sim.data.test_choices import CASES, UNEVEN, reading, table
from tests.sim.data.test_layouts import answered
from tests.translated_text import english_left

PLAIN = table("Catch", lambda n: [UNEVEN[n - 1]])
MONTHS = table("Month,Catch", *(lambda n, m=m: (m, 10 * n + m) for m in range(1, 13)))
QUARTERS = table("Q1,Q2,Q3,Q4", lambda n: (n, 20 - n, 7 + n % 2, 31))
DATES = "\n".join(["Date,Catch", *(f"{2001 + n // 4}-Q{n % 4 + 1},{n + 5}" for n in range(24))])


def outcomes(*contents, **answers):
    """The question, and the dataset to which each of its buttons leads."""
    files = [(f"{n}.csv", content.encode()) for n, content in enumerate(contents)]
    question = read(files, Answers(**answers)).question
    assert question
    assert not english_left(sentences(str(question), question.on_page))
    after = (read(files, answered(Answers(**answers), one)) for one in question.choices)
    return question.on_page, [one.settled() for one in after]


@pytest.mark.parametrize(
    ("content", "stock", "whole"),
    [
        (MONTHS + "\n2007,1,5\n2007,2,6", None, (2001, 2007)),
        (MONTHS + "".join(f"\n2007,{m},{5 * (m < 4)}" for m in range(1, 13)), None, (2001, 2007)),
        (MONTHS + "\n2000,12,5", None, (2000, 2006)),
        (DATES + "\n2007-Q1,4", None, (2001, 2007)),
        (QUARTERS + "\n2007,4,9,,", "all", (2001, 2007)),
        (table("Q1,Q2,Total", lambda n: (n, 9, n + 9)) + "\n2007,4,,4", None, (2001, 2007)),
        (PLAIN + "\n2007 (Jan-Mar),400", None, (2001, 2007)),
        (PLAIN + "\n2007 (parcial),400", None, (2001, 2007)),
        (PLAIN + "\n2007*,40", None, (2001, 2007)),
        (table("Catch,Remarks", lambda n: (n, "")) + "\n2007,5,to June", None, (2001, 2007)),
        (PLAIN + "\n2007,0\n2008,0", None, (2001, 2008)),
        (PLAIN + "\n2007 (Jan-Mar),90\n2008,0", None, (2001, 2008)),
    ],
    ids=range(12),
)
def test_an_unfinished_year_is_left_out_or_kept(pseudo_locale, content, stock, whole):
    _, found = outcomes(content, stock=stock)
    assert [(one.years[0], one.years[-1]) for one in found] == [(2001, 2006), whole]


@pytest.mark.parametrize(
    "content",
    [
        MONTHS,
        DATES,
        PLAIN + "\n2007 (prov.),400",
        PLAIN + "\n2007 (Jan-Dec),400",
        PLAIN + "\n2000,0",
        "Year,Catch\n" + "\n".join(f"{2000 + n} (Jul-Jun),{n}" for n in range(1, 7)),
        table("Catch,Survey", lambda n: (90 * (n < 4), 3 + n)),
        table("Trawl,Nets,Total,Trawl CPUE", lambda n: (n, 9 * n, 10 * n, 9 - n)),
    ],
    ids=range(8),
)
def test_a_sound_file_gets_no_question(content):
    assert reading(content).dataset


def test_the_years_are_flags_and_the_rest_are_accounted_for(yellowtail, tmp_path):
    (file := tmp_path / "closed.csv").write_text(PLAIN + "\n2007,0")
    code, said, _ = yellowtail("data", file)
    assert not code and "closed fishery" in said
    (unfinished := tmp_path / "unfinished.csv").write_text(PLAIN + "\n2007 (Jan-Mar),5")
    assert "--last-year 2006" in yellowtail("data", unfinished)[2]
    assert "no catch in 2007" in yellowtail("data --last-year 2007", file)[1]
    assert not yellowtail("data --first-year 2002 --last-year 2005", file)[0]
    found = sim.read_data(file, first_year=2003, last_year=2005)
    assert found["series"]["year"] == [2003, 2004, 2005]
    assert [one["which"] for one in found["left_out"]] == [["2-3", "7-8"]]
    for years in ({"first_year": "soon"}, {"first_year": 2005, "last_year": 2002}):
        with pytest.raises(InputError, match="year"):
            sim.read_data(file, **years)


def test_a_thousandfold_jump_is_named():
    notes = reading(table("Catch", lambda n: [UNEVEN[n - 1] * (1000 if n > 3 else 1)])).notes
    assert "420 in 2003 to 655,000 in 2004" in notes[0]
    assert not any("unit changed" in note for note in reading(PLAIN).notes)


SHARES = {"Perak": 50, "Kedah": 30, "Johor": 20}
BY_STATE = table("State,Catch", *(lambda n, s=s: (s, SHARES[s] * n) for s in SHARES))


def test_a_part_that_equals_the_others_is_asked_about(pseudo_locale):
    across = table(",".join(SHARES), lambda n: [share * n for share in SHARES.values()])
    for content in (BY_STATE, across):
        words, found = outcomes(content, stock="all")
        assert "'Perak'" in words
        assert [one.catch.values[0] for one in found] == [50, 50, 100]


def test_ticked_rows_are_added_up():
    assert reading(BY_STATE, where={"State": [*SHARES]}).settled().catch.values[0] == 100
    assert "'Perak'" in reading(BY_STATE, where={"State": "all"}).question.on_page


def test_rows_of_totals_are_named():
    notes = reading((CASES / "fleet_rows_with_total.csv").read_text(), stock="all").notes
    assert any("counted once" in note and "total'" in note.lower() for note in notes)


SPECIES = table(
    "Snapper (t),Grouper (t),Total (t),Snapper CPUE", lambda n: (n, 9 * n, 10 * n, 9 - n)
)


def test_the_index_of_one_stock_is_not_given_the_catch_of_all(pseudo_locale):
    _, found = outcomes(SPECIES)
    assert [(one.catch.values[0], len(one.of("index"))) for one in found] == [
        (1, 1),
        (10, 0),
        (10, 1),
    ]


def test_a_total_of_species_is_not_taken_for_a_stock(pseudo_locale):
    content = table("Snapper,Grouper,All species", lambda n: (n, 9 * n, 10 * n))
    assert [one.catch.values[0] for one in outcomes(content)[1]] == [1, 9, 10]
    assert reading(content, stock="all").settled().catch.values[0] == 10


def test_reasons_are_true():
    assert [one.why for one in reading(SPECIES, catch="Snapper (t)").left_out] == [
        "Another column is the catch."
    ]
    content = table("Quantity (MT),Value,No. of fishers", lambda n: (n, 80 * n, 3000 + n))
    found = read([("02_value.csv", content.encode())], Answers())
    assert not any(o.why == "Money." and "No. of fishers" in o.which for o in found.left_out)


def test_exports_are_no_part_of_the_catch(pseudo_locale):
    heading = "Artisanal catch (t),Industrial catch (t),Exports (t)"
    content = table(heading, lambda n: (70 + n, 30 - n, 11 + n % 2))
    assert reading(content, stock="all").settled().catch.values[0] == 100
    _, found = outcomes(content.replace("Exports", "Ice"))
    assert [one.catch.values[0] for one in found[-2:]] == [100, 112]


def test_parts_are_not_called_stocks_nor_their_sum_all():
    found = reading(BY_STATE.replace("Perak,", "Perak,1"), stock="all")
    assert (found.dataset.name, found.divided_by) == ("0", "State")


def test_the_chosen_stock_is_named_over_its_columns():
    found = reading((CASES / "species_by_country_wide.csv").read_text(), stock="Bonga shad")
    assert {one.stock for one in found.tables[0].columns if one.role == "catch"} == {"Bonga shad"}


@pytest.mark.parametrize(
    "content",
    [table("No. of fishers", lambda n: [300 + n]), table("North", lambda n: [0.65 + n / 10])],
    ids=["people", "scaled"],
)
def test_a_lone_column_that_looks_like_no_catch_is_asked_about(pseudo_locale, content):
    words, (found,) = outcomes(content)
    assert found.catch.name in words
    assert reading(table("Snapper", lambda n: [UNEVEN[n - 1]])).dataset


@pytest.mark.parametrize("heading", ["Licences", "Lagoon (t)"])
def test_a_second_table_that_looks_like_no_index_is_asked_about(pseudo_locale, heading):
    _, found = outcomes(PLAIN, table(heading, lambda n: [40 + n]))
    assert [len(one.of("index")) for one in found] == [0, 1]


@pytest.mark.parametrize("separator", ",\t")
def test_numbers_in_headings_are_not_taken_for_the_years(separator):
    content = table(",".join(f"Boat {n}" for n in range(1950, 2000)), lambda n: [n] * 50)
    found = reading(content.replace(",", separator), catch="Boat 1980")
    assert found.settled().catch.values == (1, 2, 3, 4, 5, 6)


def test_a_running_total_is_not_added_up():
    content = table("Quarter,Cumulative catch", *(lambda n, q=q: (q, q * n) for q in (1, 2, 3, 4)))
    assert reading(content, catch="Cumulative catch").settled().catch.values[:2] == (4, 8)
