"""What the fit's form says of the figures that are typed into it."""

import pytest

from layouts.pages.your_data.typed_money import understood
from sim.models.custom.money import money_of


@pytest.mark.parametrize("name", ["price", "cost", "boats"])
@pytest.mark.parametrize(
    ("typed", "meanings"),
    [
        ("18.000", [18_000, 18]),
        (" 350,000 ", [350_000, 350]),
        ("$1.234", [1234, 1.234]),
        ("1.250 k", [1_250_000, 1250]),
    ],
)
def test_a_mark_that_may_be_either_is_asked_about_once(name, typed, meanings):
    answers = [text for text, _ in understood({name: typed})[name]["choices"]]
    assert [money_of(one, "R$").price for one in answers] == meanings
    assert not any("choices" in understood({name: one})[name] for one in answers)


@pytest.mark.parametrize(
    ("typed", "shown"),
    [("18000", "18 000"), ("1.800.000", "1 800 000"), ("18.000,50", "18 000.5"), ("0.125", "0.125"),
     ("2,5", "2.5"), ("90k", "90 000")],
)  # fmt: skip
def test_any_other_figure_is_said_back(typed, shown):
    assert understood({"price": typed})["price"]["said"].split() == f"Read as {shown}.".split()


def test_what_is_no_figure_is_left_to_the_fit_to_refuse():
    assert understood({"price": "dear", "cost": "", "boats": "1e999", "currency": "1.000"}) == {}


def test_a_stored_price_keeps_its_meaning():
    assert money_of("18.000", "R$").price == money_of(18.000, "R$").price == 18
