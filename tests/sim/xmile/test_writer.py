import xml.etree.ElementTree as ET

import numpy as np
import pytest

from sim.models import MODELS, STOCK_FLOW
from sim.scenarios.scenario import Scenario
from sim.xmile.document import NAMESPACE
from sim.xmile.units import units
from tests.changed_settings import CASE_IDS, CASES

pytestmark = pytest.mark.filterwarnings("ignore:(?s).*extrapolating", "ignore:(?s).*delay order")


@pytest.fixture(scope="module")
def pysd():
    """Imported late, as that takes seconds which most runs of the tests need not spend."""
    import pysd

    return pysd


@pytest.fixture(scope="module")
def checked_curves():
    return set()


@pytest.fixture
def quick_pysd(pysd, checked_curves, monkeypatch):
    """PySD without the two things that take nine tenths of its time.

    It tidies the code that it writes with black, and reads every curve through xarray. Here numpy
    reads a curve, once it is seen to agree with PySD at, between and beyond the curve's points.
    """
    from pysd.py_backend.lookups import HardcodedLookups

    own_reading = HardcodedLookups.__call__

    def read(curve, x, final_subs=None):
        ((xs, ys, _),) = curve.values
        if (shape := (curve.interp, *xs, *ys)) not in checked_curves:
            probes = [xs[0] - 1, *xs, *(np.add(xs[:-1], xs[1:]) / 2), xs[-1] + 1]
            theirs = [own_reading(curve, probe) for probe in probes]
            assert theirs == pytest.approx(np.interp(probes, xs, ys), rel=1e-12), curve.py_name
            checked_curves.add(shape)
        return float(np.interp(x, xs, ys))

    monkeypatch.setattr(HardcodedLookups, "__call__", read)
    monkeypatch.setattr("black.format_file_contents", lambda code, **_: code)
    return pysd


@pytest.mark.slow
@pytest.mark.parametrize(("model", "settings"), CASES, ids=CASE_IDS)
def test_pysd_agrees_on_every_series(quick_pysd, model, settings, tmp_path):
    scenario, file = Scenario(MODELS[model]).changed(settings), tmp_path / "model.xmile"
    file.write_text(scenario.to_xmile(), encoding="utf-8")
    ours, theirs = scenario.run(), quick_pysd.read_xmile(file).run()
    for name, (values,) in ours.items():
        # The absolute part covers values that should be 0 and are left with rounding error.
        rounding = 1e-11 * np.abs(values).max() + 1e-12
        np.testing.assert_allclose(theirs[name], values, rtol=1e-6, atol=rounding, err_msg=name)


@pytest.mark.slow
def test_an_exported_lever_still_drives_the_model(pysd, tmp_path):
    file, model = tmp_path / "model.xmile", MODELS["rockfish-2007"]
    file.write_text(Scenario(model).to_xmile(), encoding="utf-8")
    changes = {"quota": 4000, "policy_start": 2000}
    theirs = pysd.read_xmile(file).run(params=changes)
    assert theirs["harvest"].to_numpy() == pytest.approx(model.run(changes)["harvest"][0])


@pytest.mark.parametrize("model", STOCK_FLOW.values(), ids=STOCK_FLOW)
def test_it_is_documented_xmile_with_the_public_names(model):
    root = ET.fromstring(Scenario(model, title="<b> & \x01").to_xmile())
    assert (root.tag, root.get("version")) == (f"{{{NAMESPACE}}}xmile", "1.0")
    assert root.findtext("{*}header/{*}name").endswith(": <b> & ")
    declared = [one for one in root.find("{*}model/{*}variables") if not one.tag.endswith("group")]
    names = [one.get("name") for one in declared]
    assert len(set(names)) == len(names)
    assert set(names) >= {*model.series, *model.settings} - {"end_year", "time_step", "seed"}
    for one in declared:
        assert one.findtext("{*}doc")
        assert " " not in one.findtext("{*}units"), one.get("name")
    flows = {one.get("name") for one in declared if one.tag.endswith("flow")}
    assert {one.text for one in root.iter() if one.tag.endswith(("inflow", "outflow"))} == flows


@pytest.mark.parametrize(
    ("words", "equation"),
    [
        ("t a year, each year", "t/year/year"),
        ("a unit a year", "1/unit/year"),
        ("share a year", "1/year"),
        ("of unfished", "dmnl"),
        ("thousand t a year", "thousand t/year"),
        ("t × years", "t*year"),
    ],
)
def test_units_become_unit_equations(words, equation):
    assert units(words) == equation
