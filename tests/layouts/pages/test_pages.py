"""The server's side of the pages, without a browser."""

import base64
import csv
import gzip
import re

import numpy as np
import plotly.graph_objects as go
import pytest

from app import server
from layouts.pages.explore.page import show_run
from layouts.server.delivery import ON_DEMAND
from sim.engine.result import quantiles
from sim.models import MODELS

BASE = "model=rockfish-2003&format=1"


def ask(route, **fields):
    return server.test_client().post(f"/_yellowtail/{route}", data=fields).json


def unpacked(sweep, name):
    packed = sweep["series"][name]
    changes = np.frombuffer(base64.b64decode(packed["changes"]), "<u2")
    levels = changes.reshape(len(packed["low"]), -1).cumsum(axis=1, dtype="<u2")
    return np.array(packed["low"])[:, None] + np.array(packed["step"])[:, None] * levels


def reply_to(link, pins=()):
    return show_run({"link": link, "pins": list(pins), "revision": 1})[0]


@pytest.mark.parametrize("model", MODELS.values(), ids=MODELS)
def test_figures_are_valid_plotly_with_units(model):
    for figure in reply_to(f"model={model.id}&format=1")["figures"].values():
        axis = go.Figure(figure).layout.yaxis
        assert axis.title.text or axis.ticktext


def test_eggs_are_never_drawn_as_tonnes():
    figures = reply_to(BASE)["figures"]

    def last_dot(name):
        return max(max(t["x"]) for t in figures[name]["data"] if t["mode"] == "markers")

    names = ("abc", "harvest", "spawning_biomass", "stock_status")
    assert [last_dot(name) for name in names] == [2026, 2024, 2007, 2025]


def test_errors_cover_only_the_years_that_were_run():
    notes = reply_to("model=rockfish-2007&end_year=1990&format=1")["notes"]
    assert notes["chart.harvest"].endswith("(1980–90)")


def test_a_sweep_holds_every_position_of_the_slider():
    sweep = ask("sweep", link="model=rockfish-2007&mrt=2&format=1", name="quota", series="harvest")
    lines, model = unpacked(sweep["value"], "harvest"), MODELS["rockfish-2007"]
    expected = model.run({"mrt": 2, "quota": [*range(0, 12_001, 250), None]})["harvest"]
    assert lines == pytest.approx(expected, abs=0.2)


def test_a_pins_title_stays_text():
    pin = "model=rockfish-2007&title=%3D1%2B1+%3Cb%3E&format=1"
    rows = list(csv.DictReader(ask("data", link=BASE, pins=pin)["value"].splitlines()))
    assert "Pinned: =1+1 <b> (2007 paper)" in {row["run"] for row in rows}
    names = [trace["name"] for trace in reply_to(BASE, [pin])["figures"]["abc"]["data"]]
    assert "Pinned: =1+1 &lt;b&gt; (2007 paper)" in names


def test_a_damaged_pin_is_passed_over():
    assert reply_to(BASE, ["junk"]) == reply_to(BASE)


def test_an_oversized_request_is_refused():
    response = server.test_client().post("/_yellowtail/open_link", data={"link": "x" * 5_000_000})
    assert response.status_code == 413


def test_a_sweep_gives_each_position_the_step_it_would_have_alone():
    link, model = "model=schaefer-managed&format=1", MODELS["schaefer-managed"]
    sweep = ask("sweep", link=link, name="perception_time", series="effort")["value"]
    for position, time in ((0, 0.1), (19, 2)):
        alone = model.run({"perception_time": time})
        expected = alone["effort"][0, alone.years.searchsorted(sweep["years"])]
        assert unpacked(sweep, "effort")[position] == pytest.approx(expected, abs=0.002)


def test_bands_are_numpys_quantiles():
    runs = np.random.default_rng(0).normal(size=(200, 7))
    shares = [0, 0.05, 0.5, 0.95, 1]
    for some in (runs, runs[:1], np.broadcast_to(runs[0], (3, 7))):
        assert quantiles(some, shares) == pytest.approx(np.quantile(some, shares, axis=0))


def test_every_file_of_the_page_is_versioned_compressed_and_kept():
    client = server.test_client()
    addresses = set(
        re.findall(r'"(/(?:assets|_dash-component-suites)/[^"]+)"(?!:)', client.get("/").text)
    )
    total = 0
    for address in (one for one in addresses if not ON_DEMAND.search(one)):
        packed = client.get(address, headers={"Accept-Encoding": "gzip"})
        assert "max-age=31536000" in packed.headers["Cache-Control"], address
        assert "Accept-Encoding" in packed.headers["Vary"]
        assert gzip.decompress(packed.data) == client.get(address).data
        total += len(packed.data)
    assert 500_000 < total < 800_000
