"""Filters, questions and the account of what was left out."""

import json
from pathlib import Path

import pytest

import sim
from sim.data.reader.answers import from_options
from sim.data.reader.reading import read
from sim.text.messages import sentences
from tests.translated_text import english_left

CASES = Path(__file__).with_name("cases")
YEARS = range(2001, 2007)


def table(heading, *rows):
    """Each row is made for each year, with `n` counting from 1."""
    lines = (",".join(map(str, (y, *row(y - 2000)))) for y in YEARS for row in rows)
    return "\n".join([f"Year,{heading}", *lines])


def reading(*contents, **options):
    files = [(f"{n}.csv", content.encode()) for n, content in enumerate(contents)]
    return read(files, from_options(options))


STATES = table(
    "State,Sector,Catch",
    lambda n: ("Maine", "Boat", n),
    lambda n: ("Maine", "Shore", 10 * n),
    lambda n: ("Ohio", "Boat", 100 * n),
    lambda n: ("Utah", "Boat", 1000 * n),
)


@pytest.mark.parametrize(
    ("where", "first"),
    [
        ("State=ohio", 100),
        (["State=Maine", "Sector=Shore"], 10),
        ({"State": ["Ohio", "Utah"]}, 1100),
        ({"State": "all", "Sector": "Boat"}, 1101),
    ],
)
def test_filters_keep_rows_and_add_them_up(where, first):
    assert reading(STATES, where=where).settled().catch.values[0] == first


def test_a_filter_offers_what_the_others_keep():
    found = reading(STATES, where=["State=Maine", "Sector=Shore"])
    assert {one.column: (one.values, one.chosen) for one in found.filters} == {
        "State": ({"Maine": 6}, ["Maine"]),
        "Sector": ({"Boat": 6, "Shore": 6}, ["Shore"]),
    }
    assert [(one.what, one.count) for one in found.left_out] == [("rows", 12), ("rows", 6)]


def test_the_choices_are_flags(yellowtail):
    file = CASES / "reconstruction_export.csv"
    command = "data --format json --where fishing_sector=Subsistence --leave-out landed_value"
    found = json.loads(yellowtail(command, file)[1])
    assert found["series"]["catch"][0] == 76
    assert found["tables"][0]["rows"] == 16 and found["tables"][0]["rows_used"] == 8
    assert ("Left out by you.", ["landed_value"]) in [
        (o["why"], o["which"]) for o in found["left_out"]
    ]
    assert "Money." in yellowtail("data --stock all", file)[1]


def test_a_filter_keeps_rows_where_years_run_across():
    file = CASES / "species_by_country_wide.csv"
    assert (
        sim.read_data(file, stock="Bonga", where="Country (Name)=Togo")["series"]["catch"][0] == 668
    )


UNEVEN = [310, 870, 420, 655, 240, 530]
DOUBTS = {
    "is not the sum": (
        [
            table(
                "Fleet,Catch",
                lambda n: ("A", n),
                lambda n: ("B", 2 * n),
                lambda n: ("Total", 90 * n),
            )
        ],
        {"stock": "all"},
    ),
    "already holds": (
        [table("A,B,Total", lambda n: (n, 2 * n, 3 * n))],
        {"catch": ["A", "Total"]},
    ),
    "no stock called 'mulet'": (
        [table("Mullet,Sardine,Total", lambda n: (n, 2 * n, 3 * n))],
        {"stock": "mulet"},
    ),
    "by 'Scenario'": (
        [table("Scenario,Catch", lambda n: ("Low", n), lambda n: ("High", 2 * n))],
        {"stock": "all"},
    ),
    "by 'Port'": (
        [table("Port,Catch", lambda n: ("A", n), lambda n: ("B", n))],
        {"stock": "all"},
    ),
    "several units": (
        [table("Unit,Catch", lambda n: ("t", n), lambda n: ("Number", 90 * n))],
        {"stock": "all"},
    ),
    "could hold standard errors": (
        [table("Catch,CPUE,CPUE std", lambda n: (n, 40 + n, 4 + n / 10))],
        {},
    ),
    "as money or effort would": (
        [table("Catch", lambda n: [UNEVEN[n - 1]]), table("Omzet", lambda n: [9 * UNEVEN[n - 1]])],
        {},
    ),
    "class of age": (
        [table("Catch", lambda n: [n]), table("age1,age2", lambda n: (9 - n, 7 + n % 2))],
        {},
    ),
    "The effort could be": (
        [table("Catch,Trawl effort,Pot effort", lambda n: (n, 2 * n, 9 - n))],
        {},
    ),
    "could be part of the catch": (
        [table("Lagoon,Bank,Limit Reef", lambda n: (10 + n, 20 - n, 15 + n % 2))],
        {"stock": "all"},
    ),
}


@pytest.mark.parametrize("words", DOUBTS)
def test_weak_evidence_is_asked_about(pseudo_locale, words):
    contents, options = DOUBTS[words]
    found = reading(*contents, **options)
    assert words in found.question.on_page
    assert found.question.choices and found.tables and not found.dataset
    reasons = (one.why for one in found.left_out)
    assert not english_left(sentences(str(found.question), found.question.on_page, *reasons))


def test_a_blank_fleet_is_said_to_count_as_zero():
    across = table("A,B", lambda n: (n, "" if n == 2 else 9 * n))
    down = table("Fleet,Catch", lambda n: ("A", n), lambda n: ("B", "" if n == 2 else 9 * n))
    for content in (across, down):
        found = reading(content, stock="all")
        assert found.dataset.catch.values[:2] == (10, 2)
        assert any("1 year (2002)" in note and "as zero" in note for note in found.notes)


def test_a_standardised_index_replaces_its_nominal_form():
    found = reading(table("Catch,Nominal CPUE,Std CPUE", lambda n: (n, 40 + n, 2 + n)))
    assert [one.name for one in found.dataset.of("index")] == ["Std CPUE"]


def test_rows_in_different_weights_are_put_into_tonnes():
    content = table("Fleet,Unit,Catch", lambda n: ("A", "t", n), lambda n: ("B", "kg", 500 * n))
    catch = reading(content, stock="all").settled().catch
    assert (catch.values[0], catch.unit) == (1.5, "t")


def test_catches_that_look_like_years_are_not_taken_for_them():
    rows = (f"{2001 + n // 2500},Fish {n % 2500},{n * 7 % 9000}" for n in range(5000))
    found = reading("\n".join(["Year,Species,Pounds", *rows]), stock="Fish 1")
    assert (found.dataset.first_year, found.dataset.catch.values) == (2001, (7, 8507))
