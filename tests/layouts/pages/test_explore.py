import csv
import random
import re
from dataclasses import replace

import numpy as np
import pytest
from flask import Flask

from layouts.pages.explore import charts, panels, states
from layouts.pages.explore.caution import caution
from layouts.pages.explore.download import data_csv
from layouts.pages.explore.page import show_run
from layouts.pages.explore.runs import gather
from layouts.pages.explore.sweep import packed_sweep
from layouts.server import routes
from layouts.widgets.components import as_json
from sim.data.mixed_fishery import YELLOWTAIL_CATCH
from sim.models import MODELS
from sim.scenarios import timing
from sim.scenarios.links import from_link, to_link
from sim.scenarios.presets import presets_of

OLD, MIDDLE, NEW = (MODELS[f"rockfish-{year}"] for year in (2003, 2007, 2025))
FIRST = timing.opening(NEW)
CHARTS = {chart.series: chart for chart in NEW.about.charts}
CHOKE = CHARTS["choke"]
WITH_A_PRESENT = [model for model in MODELS.values() if model.about.present]
each_with_a_present = pytest.mark.parametrize("model", WITH_A_PRESENT, ids=lambda one: one.id)


def runs_of(scenario, *pins):
    return gather(to_link(scenario), [to_link(pin) for pin in pins], banded=True)


@pytest.fixture
def ask():
    server = Flask(__name__)
    routes.register(server)
    client = server.test_client()
    return lambda route, **fields: client.post(f"/_yellowtail/{route}", data=fields).json


def test_the_first_page_is_the_mixed_fishery_to_2050():
    assert panels.opening_link() == "model=rockfish-2025&end_year=2050&format=1"


@each_with_a_present
def test_reset_keeps_the_question_and_the_opening_years(ask, model):
    past = timing.from_the_past(timing.opening(model))
    for plain in (past, timing.from_now(past)):
        link = to_link(plain.changed({"quota": 1000}).ending(plain.value("end_year") - 1))
        assert ask("reset", link=link) == {"value": to_link(plain)}


def test_reset_goes_to_a_calibration_and_then_past_it(ask):
    calibrated = replace(FIRST.changed({"mrt": 5}), base={"mrt": 5})
    assert ask("reset", link=to_link(calibrated.changed({"quota": 0})))["value"] == to_link(
        calibrated
    )
    assert ask("reset", link=to_link(calibrated))["value"] == to_link(FIRST)


def test_reset_leads_out_of_a_link_that_cannot_run(ask):
    broken, model = "model=rockfish-2025&bmsy=7&format=1", "model=rockfish-2025&format=1"
    assert ask("reset", link=broken, model=model)["value"] == to_link(FIRST)


def test_the_question_goes_back_to_the_year_it_left(ask):
    link = to_link(timing.opening(OLD).changed({"policy_start": 2000, "quota": 3000}))
    now = ask("question", link=link, now="yes")["value"]
    assert from_link(now).starts_now
    assert ask("question", link=now, since="2000")["value"] == link


@pytest.mark.parametrize("held", ["{", "[1]", '{"mrt": 3}', '{"mrt": ["nothing", "3"]}'])
def test_a_damaged_move_is_refused_in_words(ask, held):
    assert ask("relative", link=to_link(FIRST), model=OLD.id, held=held).keys() == {"problem"}


@pytest.mark.parametrize("model", MODELS.values(), ids=MODELS)
def test_the_picker_lists_the_presets_of_the_model_on_show(model):
    listed = panels.pickers(model)[-1].options if presets_of(model) else []
    assert [one["link"] for one in listed] == [*map(to_link, presets_of(model).values())]


@each_with_a_present
def test_the_starting_year_can_be_dragged_over_the_past(model):
    years = panels.past_years(model).positions()
    assert years[-1] == model.about.present.year - 1
    swept = packed_sweep(timing.opening(model), "policy_start", [model.about.roles.catch])
    assert len(swept["series"][model.about.roles.catch]["low"]) == len(years)


@each_with_a_present
def test_starting_now_gives_the_width_and_the_height_to_the_future(model):
    runs = runs_of(timing.from_now(timing.opening(model)))
    for chart in (one for one in model.about.charts if not one.against and not one.states):
        figure = charts.draw(chart, runs)
        (left, right), (low, high) = (figure["layout"][f"{axis}axis"]["range"] for axis in "xy")
        assert (right - model.about.present.year) / (right - left) > 0.7
        seen = [
            y
            for one in figure["data"]
            for x, y in zip(one["x"], one["y"], strict=True)
            if x >= left
        ]
        assert low <= min(seen) <= max(seen) <= high <= max(1, 1.2 * (max(seen) - min(0, *seen)))


def test_each_year_fills_the_lane_of_the_species_that_stops_the_fleet():
    figure = charts.draw(CHOKE, runs_of(FIRST))
    assert figure["layout"]["yaxis"]["ticktext"] == ["None", "Yellowtail", "Widow", "Canary"]
    filled = {
        round(x + 0.5): lane["name"]
        for state, lane in enumerate(figure["data"][:-1])
        for x, y in zip(lane["x"][1::2], lane["y"][1::2], strict=True)
        if y > state
    }
    assert sorted(filled) == list(range(1980, 2051))
    assert [filled[year] for year in (2003, 2004, 2010, 2011)] == [
        "Canary",
        "Widow",
        "Widow",
        "Canary",
    ]


def test_many_futures_share_the_band():
    runs = runs_of(replace(FIRST, uncertainty="all"))
    shares = states.shares(CHOKE, runs)
    assert shares.sum(axis=0) == pytest.approx(1)
    assert 0 < shares[:, -1].max() < 1
    assert charts.caption(CHOKE, runs) == "Height is the share of futures"


def test_a_lever_is_not_called_idle_in_every_future():
    def note(scenario):
        reply = show_run({"link": to_link(scenario), "pins": [], "revision": 1})[0]
        return reply["notes"]["closed_area"]

    now = timing.from_now(FIRST)
    assert note(now).startswith("Does nothing")
    assert note(replace(now, uncertainty="all")) == f"In a single run: {note(now)}"


def chokes(scenario):
    rows = csv.DictReader("".join(data_csv(to_link(scenario), [])).splitlines())
    column = next(name for name in rows.fieldnames if name.startswith("choke"))
    return {(row["run"], float(row["year"])): row[column] for row in rows}


def test_the_download_names_the_species_and_takes_no_median_of_them():
    assert chokes(FIRST)["This run", 2005] == "Widow"
    many = chokes(replace(FIRST, uncertainty="all"))
    assert {run for (run, _), cell in many.items() if cell} == {
        f"Share of futures: {state}" for state in CHOKE.states
    }
    assert sum(
        float(many[f"Share of futures: {one}", 2040]) for one in CHOKE.states
    ) == pytest.approx(1)


def test_a_fitted_error_is_called_that_and_the_forecasts_leads():
    runs = runs_of(FIRST)
    assert charts.caption(CHARTS["biomass"], runs) == "Error in fitted years: 3%"
    assert (
        charts.caption(CHARTS["harvest"], runs) == "Forecast error about 50%; in fitted years 28%"
    )


def test_illustrations_are_marked_on_the_page_and_in_a_picture():
    assert as_json(panels.charts(NEW)).count('"illustration"') == 1
    figure = charts.draw(CHARTS["jobs"], runs_of(FIRST))
    assert figure["layout"]["meta"]["title"] == "Jobs (illustration)"


def test_the_note_on_leaving_the_record_is_true_of_the_line():
    chance, said = random.Random(13), []
    real = np.mean([YELLOWTAIL_CATCH[year] for year in range(2002, 2017)])
    for _ in range(40):
        scenario = timing.opening(chance.choice([OLD, MIDDLE])).changed(
            {"effort": chance.uniform(0, 1.2), "end_year": chance.choice([2001, 2016, 2017, 2050])}
        )
        run, note = scenario.run(), caution(runs_of(scenario))
        caught = run["harvest"][0, (run.years >= 2002) & (run.years < 2017)]
        far_above = run.years[-1] >= 2017 and caught.mean() >= 2 * real
        assert bool(note) == far_above
        if note:
            times = int(re.search(r"about (\d+) times", note["text"])[1])
            assert times == pytest.approx(caught.mean() / real, abs=0.5)
            assert note["model"] == NEW.id
        said.append(far_above)
    assert set(said) == {True, False}


def test_a_leap_is_shown_only_when_starting_now():
    now = timing.from_now(timing.opening(MIDDLE))
    assert caution(runs_of(now))["text"] == timing.leap(now)
    assert caution(runs_of(FIRST)) is None


@pytest.mark.parametrize("shown", [OLD, MIDDLE, NEW], ids=lambda one: one.id)
def test_pins_of_all_three_models_draw_on_each(shown):
    pins = [timing.opening(model).changed({"quota": 2000}) for model in (OLD, MIDDLE, NEW)]
    runs = runs_of(timing.opening(shown), *pins)
    drawn = {chart.series: charts.draw(chart, runs) for chart in shown.about.charts}
    for series in ("abc", "harvest", "stock_status"):
        assert sum(one["name"].startswith("Pinned") for one in drawn[series]["data"]) == 3
