"""The flounder's balances, its options, and what it refuses."""

from dataclasses import fields, is_dataclass

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad

import sim
from layouts.render import tables
from layouts.widgets import reports
from sim.models.flounder.detail import in_detail
from sim.models.flounder.market import demand_of
from sim.models.flounder.model import MODEL
from sim.report.parts import Table
from sim.scenarios.files import from_bytes, to_toml
from sim.scenarios.links import from_link, to_link
from sim.scenarios.scenario import Scenario
from sim.text import languages
from sim.text.translation import translated
from tests.changed_settings import BUSY
from tests.pseudo_locale import english_in


def run(**settings):
    return sim.run("flounder", **settings)


@pytest.mark.slow
@given(
    base=st.sampled_from([{}, BUSY]),
    vessels=st.sampled_from([0, 10, 28, 80, 1000]),
    mortality_form=st.sampled_from(["as_run", "corrected"]),
    fleet_rule=st.sampled_from(["fixed", "follow_stock", "open_access"]),
)
def test_fish_and_money_balance_in_every_month(base, **changes):
    inputs = MODEL.prepare(base | changes | {"end_year": 1988})
    detail, close = in_detail(inputs), np.testing.assert_allclose
    opening, caught, closing = map(detail.fish, ("opening", "caught", "closing"))
    rates = np.array([0.4 if base else 0.2, *[0.2] * 9])
    natural_share = 1 - np.exp(-rates / 12)
    if changes["mortality_form"] == "corrected":
        deaths = (opening - caught) * natural_share
    else:
        deaths = np.minimum((opening - caught / 2) * natural_share + caught / 2, opening - caught)
    close(caught + deaths + closing, opening, atol=1e-12)
    assert (closing >= 0).all() and (deaths >= 0).all()
    close(opening[:, 1:], closing[:, :-1])
    close(opening[1:, 0, 1:], closing[:-1, -1, :-1])

    tonnes = (caught * detail.weight).reshape(-1, 10)
    premium = 1 + np.array(inputs.settings["premium_by_age"])[:, 1]
    close(detail.monthly("landings"), tonnes.sum(axis=1))
    close(detail.monthly("revenue"), tonnes @ premium * detail.monthly("market_price"))
    for month in detail.months:
        close(sum(month.shares.values()) * month.revenue, month.revenue)
    outlays = np.hstack([sum(month.outlays.values()) for month in detail.months])
    cash = (detail.monthly("revenue") - outlays).reshape(-1, 12).sum(axis=1)
    close(detail.yearly("fisherman_surplus"), cash - detail.yearly("investment"), atol=1e-6)
    buyers = detail.monthly("consumer_surplus").reshape(-1, 12).sum(axis=1)
    total = (detail.yearly("fisherman_surplus") + buyers) @ 1.05 ** -np.arange(13.0)
    close(MODEL.run(inputs.settings).summary["social_surplus"], total, atol=1e-6)


def test_a_batch_equals_its_runs_alone():
    batch = {
        "natural_mortality": [0.1, 0.3],
        "seed": [4, 9],
        "vessel_life": [3, 20],
        "gamma": [0.5, 2],
    }
    settings = BUSY | {"recruit_curve": "set_gamma", "fleet_rule": "open_access"}
    together = run(**settings, **batch)
    for place in range(2):
        alone = run(**settings, **{name: values[place] for name, values in batch.items()})
        for name in alone:
            assert together[name][place] == pytest.approx(alone[name][0], rel=1e-9), name


def test_vessels_are_bought_when_first_needed_and_when_worn_out():
    result = run(vessels=10, vessels_by_year={1980: 4, 1985: 12})
    bought = {
        y: cost / 180_000 for y, cost in zip(result.years, result["investment"][0], strict=True)
    }
    assert {year: count for year, count in bought.items() if count} == {1976: 10, 1985: 2, 1996: 10}


def test_an_own_class_that_copies_class_1_is_class_1():
    mixed, plain = run(vessels=20, own_classes=[[7, 7]]), run(vessels=27)
    assert mixed["social_surplus"] == pytest.approx(plain["social_surplus"])


@pytest.mark.parametrize(("number", "catch", "cost"), [(2, 39.06, 176_800), (4, 66.96, 489_040)])
def test_a_lone_vessel_fills_its_hold(number, catch, cost):
    result = run(vessels=0, **{f"class_{number}_vessels": 1})
    assert (result["harvest"][0, 0], result["outlays"][0, 0]) == pytest.approx((12 * catch, cost))


def test_a_mesh_spares_the_young_and_a_season_scales_the_catch():
    detail = in_detail(MODEL.prepare({"vessels": 1, "mesh_age": 4, "season_by_month": "1:-1; 2:1"}))
    assert (detail.fish("caught").sum(axis=(0, 1)) > 0).tolist() == [False] * 2 + [True] * 8
    assert detail.monthly("landings")[:3] == pytest.approx([0, 2 * 27.9, 27.9])


def test_given_recruits_hold_their_last_value():
    result = run(recruitment="fixed", fixed_recruits=80, recruits_by_year="1980:10; 1981:123")
    assert result["recruits"][0, :8].tolist() == [48.9, 51.1, 80, 80, 10, 123, 123, 123]


def test_the_rule_is_linear_with_a_ceiling():
    result = run(vessels=27, fleet_rule="follow_stock", rule_slope=2, fleet_ceiling=28)
    wanted = np.clip(27 + 2 * (result["biomass"] - 30_000) / 1000, 0, 28)
    assert result["fleet"] == pytest.approx(wanted)
    assert result["fleet"].min() < result["fleet"].max() == 28


def test_open_access_ends_where_profit_does():
    result = run(vessels=5, fleet_rule="open_access", recruitment="fixed", end_year=2200)
    costs = result["outlays"] + result["capital_charge"]
    assert result["revenue"][0, -1] == pytest.approx(costs[0, -1], rel=1e-3)
    assert 30 < result["fleet"][0, -1] < 31


@pytest.mark.parametrize("settings", [{}, {"price_ceiling": 1000, "price_floor": 700}])
@pytest.mark.parametrize("tonnes", [300, 500, 1200, 3000])
def test_corrected_consumer_surplus_is_the_area(settings, tonnes):
    demand = demand_of(MODEL.prepare({"surplus_form": "corrected", **settings}))[0]
    price = demand.price(np.float64(tonnes))
    area = quad(demand.price, 0, tonnes, points=[x for x in (450, 2000) if x < tonnes], limit=200)[
        0
    ]
    assert demand.consumer_surplus(tonnes, price) == pytest.approx(area - price * tonnes, abs=1)


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"vessels": -3}, r"\[vessels\] must be a number from 0"),
        ({"vessels_by_year": "1976:5; 1980:-3"}, "Row 2 .* from 0 to 1,000 for vessels, not '-3'"),
        ({"vessels_by_year": "1980:5; 1980:6"}, "Row 2 .* repeats"),
        ({"vessels_by_year": "1980:5:7"}, "class 7, which does not exist"),
        ({"vessels_by_year": [27, 28]}, "Row 1 .* must hold from year and vessels"),
        ({"price_floor": 2000}, r"floor .* \$2,000 is above the price ceiling .* \$1,600;"),
        ({"price_floor": [300, 1700]}, r"\$1,700 is above"),
        ({"demand_by_month": "3:200"}, "above the price ceiling .* in month 3"),
        ({"glut_landings": 400}, "make the first smaller"),
        ({"demand_by_month": "3:none:none:3000"}, "in month 3; make the first smaller"),
        ({"stock_recruit_data": "1970:5:6; 1970:7:8"}, "Row 2 .* repeats the year 1970;"),
        ({"stock_recruit_data": "1:2:3:4"}, "needs a column of stock and one of recruits"),
        ({"numbers_by_age": dict.fromkeys(range(2, 12), 0)}, "no fish in 1976"),
        ({"stock_recruit_data": "20:50; 30:40"}, "too few points, 2; give at least 5"),
        ({"stock_recruit_data": [(20, n) for n in range(1, 7)]}, "nearly the same stock"),
    ],
)
def test_impossible_input_is_named(settings, message, pseudo_locale):
    with pytest.raises(sim.InputError, match=message) as raised:
        run(**settings)
    with languages.using(pseudo_locale):
        assert english_in(translated(str(raised.value))) == []


def test_the_step_cannot_be_set():
    with pytest.raises(sim.InputError, match="no flounder setting"):
        run(time_step=1)


def test_tables_travel_in_links_and_files():
    scenario = Scenario(MODEL).changed(BUSY)
    assert from_link(to_link(scenario)) == scenario
    assert from_bytes(to_toml(scenario).encode(), "busy.toml") == scenario


def words_in(value):
    """Every string that a report shows. Names, tones and kinds are not shown."""
    if isinstance(value, str):
        yield value
    elif is_dataclass(value):
        shown = (one.name for one in fields(value) if one.name not in ("name", "tone", "kind"))
        yield from words_in([getattr(value, name) for name in shown])
    elif isinstance(value, list | tuple):
        for one in value:
            yield from words_in(one)


@pytest.mark.slow
@pytest.mark.parametrize(
    "extra_report", MODEL.about.extra_reports, ids=lambda extra_report: extra_report.name
)
@pytest.mark.parametrize(
    "settings",
    [
        BUSY,
        {
            "vessels": 0,
            "end_year": 1976,
            "recruit_variance": 0,
            "discount_rate": 0,
            "ricker_beta": 0,
        },
        {"vessels": 1000, "mesh_age": 11, "natural_mortality": 3, "recruit_variance": 4},
        {
            "stock_recruit_data": [(n * 1e4, n * 1e6) for n in range(1, 7)],
            "recruit_curve": "free_gamma",
        },
    ],
    ids=["busy", "empty", "extreme", "straight"],
)
def test_every_extra_report_can_be_shown_and_translated(extra_report, settings, pseudo_locale):
    report = extra_report.build(MODEL, Scenario(MODEL).changed(settings).settings)
    page = str(reports.show(report, "", 1))
    assert "nan" not in page.replace("nance", "") and " inf" not in page
    shown = [part for part in report if isinstance(part, Table)]
    assert {table.name for table in shown} == set(extra_report.tables)
    assert all(tables.to_text(table).startswith(table.title) for table in shown)
    with languages.using(pseudo_locale):
        assert english_in(" ".join(set(words_in(translated(report))))) == []
