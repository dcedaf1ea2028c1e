"""The Schaefer fit to a user's data, and the fishery that it becomes."""

import json

import numpy as np
import pytest

import sim
from layouts.pages.explore.page import show_model, show_run
from layouts.pages.structure import page as how_it_works
from sim.data import example
from sim.data.reader.reading import read_paths
from sim.data.units import TONNES
from sim.models import FITTED_MODEL, MODELS
from sim.models.custom.attach import data_of, fit_of
from sim.scenarios.files import from_bytes, from_path, to_toml
from sim.scenarios.links import from_link, to_link
from sim.scenarios.presets import presets_of
from sim.stats.fit import fit
from sim.text.messages import sentences
from tests.guide import bay
from tests.stored import SAMPLES
from tests.translated_text import english_left

THERE_AND_BACK = np.interp(range(30), (0, 10, 15, 29), (0.05, 0.4, 0.05, 0.1))


@pytest.fixture
def simulated(tmp_path):
    """A stock with r = 0.4 and K = 1,000, and its index."""

    def write(rates=THERE_AND_BACK, first=1000.0, noise=0.0, seed=0, heading="cpue"):
        lines, stock, random = [f"year,catch (t),{heading}"], first, np.random.default_rng(seed)
        for year, rate in enumerate(rates, 1990):
            seen = 0.002 * stock * np.exp(noise * random.normal())
            lines.append(
                f"{year},{rate * stock},{rate * stock / seen if heading == 'effort' else seen}"
            )
            stock += 0.4 * stock * (1 - stock / 1000) - rate * stock
        (tmp_path / "stock.csv").write_text("\n".join(lines))
        return tmp_path / "stock.csv"

    return write


@pytest.fixture(scope="module")
def made_up(tmp_path_factory):
    file = tmp_path_factory.mktemp("data") / "made-up.csv"
    file.write_text(example.example())
    return file


@pytest.mark.parametrize("heading", ["cpue", "effort", "biomass"])
def test_exact_data_give_the_truth_back(simulated, heading):
    found = sim.fit("schaefer", data=simulated(heading=heading))
    assert list(found["parameters"].values()) == pytest.approx([0.4, 1000, 1000], rel=1e-5)
    assert (found["msy"], found["bmsy"], found["fmsy"]) == pytest.approx((100, 500, 0.2), rel=1e-5)
    assert list(found["catchabilities"].values()) == pytest.approx([0.002], rel=1e-5)


@pytest.mark.parametrize("how", [{"start": "estimate"}, {"settings": {"initial_biomass": 600}}])
def test_the_first_biomass_can_be_estimated_or_set(simulated, how):
    found = sim.fit("schaefer", data=simulated(first=600.0), **how)
    assert list(found["parameters"].values()) == pytest.approx([0.4, 1000, 600], rel=1e-4)


def test_a_stock_that_nearly_died_out_is_still_found(simulated):
    crash = np.interp(range(50), (0, 8, 20, 22, 49), (0.1, 0.55, 0.55, 0.05, 0.15))
    assert sim.fit("schaefer", data=simulated(crash))["msy"] == pytest.approx(100, rel=1e-4)


@pytest.mark.slow
def test_intervals_hold_the_truth_about_as_often_as_they_say(simulated):
    ranges = [
        sim.fit("schaefer", data=simulated(noise=0.2, seed=seed))["intervals"]["growth_rate"]
        for seed in range(30)
    ]
    assert sum(low < 0.4 < high for low, high in ranges) >= 25
    assert np.median([high - low for low, high in ranges]) < 0.3


def test_several_indices_are_fitted_together(made_up):
    found = sim.fit("schaefer", data=made_up)
    assert list(found["catchabilities"].values()) == pytest.approx([5e-5, 0.004], rel=0.1)
    assert found["msy"] == pytest.approx(example.GROWTH_RATE * example.CAPACITY / 4, rel=0.03)
    assert found["warnings"] == []


def test_what_the_data_cannot_tell_is_said(simulated, tmp_path, pseudo_locale):
    def warnings(file, **options):
        said = sentences(*sim.fit("schaefer", data=file, **options)["warnings"])
        assert not english_left(said)
        return said

    falling = warnings(simulated(np.linspace(0.1, 0.4, 10)))
    assert "only falls" in falling and "Only 10 years" in falling
    assert "growth rate sits on its upper bound" in warnings(
        simulated(), vary="growth_rate=0.1:0.3"
    )
    for content, message in (
        ("year,catch\n2000,1\n2001,2", "Nothing can be fitted"),
        ("year,catch,cpue\n2000,1,3\n2001,2,2", "too few years"),
        ("year,catch,cpue\n2000,1,3\n2002,2,2", "gap in the catch.*--gaps"),
    ):
        (tmp_path / "thin.csv").write_text(content)
        with pytest.raises(sim.InputError, match=message) as raised:
            warnings(tmp_path / "thin.csv")
        assert not english_left(str(raised.value))


def test_the_albacore(yellowtail, source_data):
    file = source_data / "data" / "south_atlantic_albacore.csv"
    found = json.loads(yellowtail("fit schaefer --format json --data", file)[1])
    ours = (*list(found["parameters"].values())[:2], found["msy"])
    assert (*ours, found["sigma"]) == pytest.approx((0.31972, 243.366, 19.4525, 0.110365), rel=1e-4)
    assert ours == pytest.approx((0.328, 239.6, 19.65), rel=0.03)
    assert "only falls" in found["warnings"][0]


@pytest.mark.slow
def test_the_yellowfin(source_data):
    file = source_data / "data" / "yellowfin_tuna_schaefer_1957.csv"
    for start, expected in (
        ("unfished", (0.23888, 2_034_649, 2_034_649)),
        ("estimate", (0.23486, 2_107_123, 2_258_193)),
    ):
        found = sim.fit("schaefer", data=file, start=start)
        assert list(found["parameters"].values()) == pytest.approx(expected, rel=1e-4)


@pytest.fixture(scope="module")
def fishery(made_up):
    return sim.fit("schaefer", data=made_up).best


def test_the_fishery_retraces_its_fit_and_then_obeys(fishery):
    fit = fit_of(fishery.model)
    run = fishery.changed({"quota": 1000, "recruitment_noise": 0.5}).run()
    assert run.years[[0, 1, -1]].tolist() == [1986, 1987, 2056]
    assert run["biomass"][0, :41] == pytest.approx(fit.biomass)
    assert run["harvest"][0] == pytest.approx([*fit.catch.values(), *[1000] * 31])
    best = presets_of(fishery.model)["fish-at-the-rate-that-gives-msy"].changed({"end_year": 2200})
    assert best.run()["harvest"][0, -1] == pytest.approx(fit.figures(fit.point)["msy"], rel=1e-3)
    assert MODELS["schaefer"].about.start_year == 0


def test_it_saves_with_its_data_and_works_on_every_page(fishery, tmp_path):
    link, file = to_link(fishery), tmp_path / "mine.toml"
    file.write_text(to_toml(fishery))
    assert from_link(link) == from_path(file) == fishery
    assert show_model({"model": link}) and how_it_works.show_model({"model": link})
    figure = show_run({"link": link, "pins": [], "revision": 1})[0]["figures"]["biomass"]
    assert {"90% of futures", "CPUE"} <= {trace["name"] for trace in figure["data"]}
    assert figure["layout"]["yaxis"]["title"]["text"] == "t"
    assert sim.compare([file])["terms"]["short"] == [2026, 2030]
    assert sim.sensitivity(file)["effects"].keys() >= {"effort"}
    assert (
        sim.search(file, lever="effort", futures=20, term="long")["best"]["levers"]["effort"] < 100
    )
    assert sim.fit(file)["error"] < 0.15
    assert "<start>1986</start>" in fishery.to_xmile()


@pytest.mark.parametrize("model_id", [name for name in (*MODELS, "bay") if name != FITTED_MODEL])
def test_data_can_be_drawn_over_any_model_and_calibrate_it(made_up, model_id, monkeypatch):
    model = MODELS.get(model_id, bay().MODEL)
    monkeypatch.setitem(MODELS, model_id, model)
    roles = model.about.roles
    catch = roles.stocks[0].catch if roles.stocks else roles.catch
    if not catch:
        pytest.skip("It has no catch to draw the data over.")
    found = sim.fit(model_id, data=made_up, vary=model.studied[0])
    assert found["error"] <= found["error_before"] + 1e-3 and found["held_back_error"]
    figures = show_run({"link": to_link(found.best), "pins": [], "revision": 1})[0]["figures"]
    (dots,) = (trace for trace in figures[catch]["data"] if trace["name"].startswith("Your"))
    chart = next(one for one in found.best.model.about.charts if one.name == catch)
    tonnes = TONNES.get(model.series[catch].unit.over_a_year, 1)
    first = data_of(found.best.model).catch.values[0]
    assert dots["y"][0] == pytest.approx(first / tonnes / chart.scale)


def test_a_released_fishery_still_opens():
    saved = from_path(SAMPLES / "fishery-format-1.toml")
    assert saved.run()["harvest"][0, [0, 7, 8]] == pytest.approx([100, 40, 30])
    assert saved.model.series["harvest"].unit == "thousand t a year"


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("first_year = 1986", 'first_year = "x"', "data are damaged"),
        ('role = "catch"', 'role = "hat"', "role of"),
        ('start = "unfished"', "start = 3", "fit is damaged"),
        ('model = "schaefer"', 'model = "dudley"', "only model"),
    ],
)
def test_a_damaged_fishery_is_named(fishery, old, new, message):
    with pytest.raises(sim.InputError, match=message):
        from_bytes(to_toml(fishery).replace(old, new).encode(), "mine.toml")


def test_pooling_many_indices_changes_no_estimate(tmp_path, monkeypatch):
    random, stock, lines = np.random.default_rng(1), 1000.0, []
    for year, rate in enumerate(THERE_AND_BACK, 1990):
        seen = stock * np.arange(1, 7) * random.lognormal(0, 0.2, 6)
        cells = ["" if random.random() < 0.3 else one for one in seen]
        lines.append(",".join(map(str, [year, rate * stock, *cells])))
        stock += 0.4 * stock * (1 - stock / 1000) - rate * stock
    file = tmp_path / "many.csv"
    file.write_text("\n".join(["year,catch," + ",".join(f"cpue {n}" for n in "abcdef"), *lines]))
    data = read_paths([file], {}).settled()

    def fitted():
        found, _ = fit(data, "unfished", 0, {}, seed=0)
        return found.point, found.replicates

    point, replicates = fitted()
    monkeypatch.setattr("sim.stats.estimator._MOST_UNPOOLED", 0)
    pooled_point, pooled_replicates = fitted()
    assert pooled_point == pytest.approx(point, rel=1e-6, abs=1e-6)
    assert pooled_replicates == pytest.approx(replicates, rel=1e-5, abs=1e-5)
