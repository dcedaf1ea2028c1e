"""A fishery's money, and its stored form."""

import csv
import tomllib

import pytest

import sim
from sim import InputError
from sim.analysis.indicators import indicators
from sim.models.custom.money import money_of
from sim.play.game import Game
from sim.scenarios import files, links
from sim.scenarios.comparison import Comparison
from sim.scenarios.scenario import from_document
from sim.spec.futures import in_futures, seeds_after
from sim.text.numbers import amount
from sim.text.translation import translated
from tests.sim.models.custom.fisheries import EUROS, fishery
from tests.stored import SAMPLES


def sample(name):
    return tomllib.loads((SAMPLES / f"fishery-{name}.toml").read_text(encoding="utf-8"))


def test_blank_is_no_money_and_typed_figures_are_read():
    assert money_of("", " ", None, "") is None
    assert money_of("1,500", " EUR ", "90k", "40") == EUROS


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"price": 2}, "and a currency"),
        ({"currency": "EUR", "boats": 3}, "give a price"),
        ({"price": 0, "currency": "EUR"}, "above zero"),
        ({"price": "dear", "currency": "EUR"}, r"\[price\] must be a number"),
        ({"price": 2, "currency": "EUR", "cost": 5}, "number of boats"),
        ({"price": 2, "currency": "EUR", "cost": -5, "boats": 1}, r"\[cost\] must be a number"),
        ({"price": 2, "currency": "EUR", "boats": 0}, r"\[boats\] must be a number"),
        ({"price": 2, "currency": "1500"}, "a name or a sign"),
        ({"price": 2, "currency": "E" * 21}, "up to 20"),
    ],
)
def test_money_that_cannot_be_used_is_refused(given, cause):
    with pytest.raises(InputError, match=cause):
        money_of(**given)


@pytest.mark.parametrize("name", ["R$", "t", "share", "%", "years", "<b>{x}", "₹", "kr a year"])
def test_a_currency_is_only_text(name):
    money = money_of(2, name)
    yearly = money.unit.a_year
    assert yearly.is_money and not yearly.is_share and yearly.over_a_year == money.currency
    assert translated(amount(2.5e6, yearly)) == f"2.5 million {money.currency} a year"


def test_dollars_are_written_as_elsewhere():
    assert amount(-80, money_of(2, "$").unit.a_year) == "-$80 a year"


@pytest.mark.slow
@pytest.mark.parametrize("name", ["least squares", "fox"])
def test_costs_follow_the_effort_that_is_used(name):
    usual, halved = (fishery(name, EUROS, effort=effort).run() for effort in (100, 50))
    assert usual["revenue"] == pytest.approx(1500 * usual["harvest"])
    assert usual["profit"][0, -1] == pytest.approx(usual["revenue"][0, -1] - 40 * 90_000)
    assert halved["costs"][0, -1] == pytest.approx(20 * 90_000)
    limited = fishery(name, EUROS, quota=1000).run()
    assert limited["costs"][0, -1] == pytest.approx(40 * 90_000 * limited["season"][0, -1])


@pytest.mark.parametrize(
    ("given", "shown"),
    [
        ({}, set()),
        ({"price": 2, "currency": "kr"}, {"mean_revenue"}),
        ({"price": 2, "currency": "kr", "boats": 1}, {"mean_revenue", "vessel_income"}),
        (EUROS.to_document(), {"mean_revenue", "vessel_income", "vessel_profit"}),
    ],
)
def test_only_what_was_given_is_shown(given, shown):
    scenario = fishery("least squares", money_of(**given))
    model = links.from_link(links.to_link(scenario)).model
    assert (
        indicators(model, {}).keys() & {"mean_revenue", "vessel_income", "vessel_profit"} == shown
    )
    assert ("revenue" in model.series, "profit" in model.series) == (bool(shown), len(shown) == 3)


def test_a_program_may_still_give_its_price_and_cost_as_settings():
    run = fishery("least squares", price=3).run()
    assert run["revenue"] == pytest.approx(3 * run["harvest"])
    run = fishery("least squares", price=3, effort_cost=5).run()
    assert run["profit"] == pytest.approx(3 * run["harvest"] - 500)
    with pytest.raises(InputError, match="fitted without price"):
        fishery("least squares").changed({"price": 3})


def test_a_program_may_still_price_a_fit_after_saving_it(yellowtail, tmp_path):
    saved = tmp_path / "fit.toml"
    saved.write_text(files.to_toml(fishery("least squares")), encoding="utf-8")
    code, out, _ = yellowtail("run --set price=3 --format csv --scenario", saved)
    last = [*csv.DictReader(out.splitlines())][-1]
    assert code == 0
    assert float(last["revenue"]) == pytest.approx(3 * float(last["harvest"]), rel=1e-4)
    for settings, shown in (({}, False), ({"price": 3}, True), ({"effort_cost": 5}, True)):
        found = sim.compare([saved], settings=settings, futures=20)
        assert ("mean_revenue" in str(dict(found))) == shown


def test_two_currencies_are_never_compared():
    euros, crowns = (fishery("least squares", one) for one in (EUROS, money_of(2, "kr")))
    with pytest.raises(InputError, match="different currencies"):
        Comparison((fishery("least squares"), euros, crowns))


def test_format_1_has_the_figures_that_it_was_released_with():
    scenario = from_document(sample("format-1"))
    assert scenario.to_document()["fit"] == sample("format-1")["fit"]
    runs = scenario.model.run(in_futures(scenario.model, scenario.given, "all", seeds_after(0, 20)))
    assert runs.summary["final_biomass"].mean() == pytest.approx(881.6084518, rel=1e-5)
    assert runs["revenue"].mean() == pytest.approx(48717948.72)
    assert Game(scenario, 4321, ((60, False),) * 12).course().score[0] == pytest.approx(2.44e9)


@pytest.mark.slow
@pytest.mark.parametrize(("name", "stock"), [("format-2", 915), ("format-2-least-squares", 918)])
def test_format_2_opens_whole(name, stock):
    scenario = from_document(sample(name))
    assert tomllib.loads(files.to_toml(scenario)) == sample(name)
    assert links.from_link(links.to_link(scenario)) == scenario
    # Another processor may draw another sample of the same posterior.
    assert scenario.run().summary["final_biomass"][0] == pytest.approx(stock, rel=0.08)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"format": 3}, "newer Yellowtail"),
        ({"format": "two"}, "damaged"),
        ({"money": 5}, "damaged"),
        ({"money": {"rent": 5}}, "damaged"),
        ({"method": "guess"}, "no method called"),
        ({"draws": []}, "damaged"),
        ({"priors": {"r": [3, 1]}}, "high to low"),
    ],
)
def test_a_damaged_fit_is_refused(change, cause):
    document = sample("format-2")
    with pytest.raises(InputError, match=cause):
        from_document(document | {"fit": document["fit"] | change})
