"""Every analysis of every model: from Python, on the command line and as a page shows it."""

import csv
import json

import pytest

import sim
from layouts.jobs import requests
from layouts.pages.analyse import forms
from sim.analysis.catalogue import ANALYSES, OF_ONE_SCENARIO
from sim.analysis.work import unwatched
from sim.models import MODELS
from sim.scenarios import comparison
from sim.scenarios.scenario import Scenario
from tests.stored import SAMPLES

SMALL = {
    "sobol": {"samples": 64},
    "search": {"tries": 50, "futures": 4},
    "compare": {"futures": 10},
    "tornado": {"uncertainty": "all", "futures": 3, "outcome": "years_to_rebuild"},
}


NAMES = [
    pytest.param(name, marks=[pytest.mark.slow] if name in ("tornado", "hindcast") else [])
    for name in (*OF_ONE_SCENARIO, "compare")
]


@pytest.mark.slow
@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("model", MODELS.values(), ids=MODELS)
def test_it_can_be_asked_for_and_shown(model, name):
    lever = "quota" if "quota" in model.settings else model.about.levers[0]
    links = [f"model={model.id}&format=1", f"model={model.id}&{lever}=0&format=1"]
    asked = json.dumps({"analysis": name, "links": links, "options": SMALL.get(name, {})})
    if name in ("fit", "hindcast") and not model.about.later_record:
        with pytest.raises(sim.InputError, match="has no history"):
            requests.read(asked)
        return
    assert json.dumps(forms.fields(ANALYSES[name], Scenario(model)))
    shown = requests.read(asked).plan.do(unwatched)
    assert "Seed 0" in shown and '"Plot"' in shown


BAD_INPUT = [
    ("sensitivity schaefer --vary growht_rate", "did you mean growth_rate"),
    ("sensitivity schaefer --vary effort=9:2", "from a lower number to a higher"),
    ("sensitivity schaefer --vary effort=-5:2", "must be a number from 0"),
    ("sensitivity schaefer --vary end_year", "cannot|not a number that can differ"),
    ("sensitivity schaefer --method heat --vary effort", "takes 2, not 1"),
    ("sensitivity schaefer --outcome happiness", "must be final_biomass"),
    ("search flounder --lever rule_slope", "Does nothing while the fleet does not follow"),
    ("search flounder --limit collapse<5", "such as 5%"),
    ("search flounder --futures 100000", "the limit for runs of this length"),
    ("fit rockfish-2007 --years 2030-2040", "at least three of those years"),
    ("hindcast dudley", "has no history"),
    ("compare flounder dudley", "different fisheries"),
    ("compare" + " schaefer" * 9, "1 to 8 scenarios"),
    ("compare", "Name what to compare"),
]


@pytest.mark.parametrize(("line", "message"), BAD_INPUT)
def test_bad_input_gets_one_sentence(yellowtail, line, message):
    code, out, err = yellowtail(line)
    assert (code, out, err.count("\n")) == (2, "", 1)
    assert any(part in err for part in message.split("|"))


def test_a_fit_is_saved_as_a_scenario_that_runs(yellowtail, tmp_path):
    file = tmp_path / "fitted.toml"
    found = json.loads(yellowtail("fit rockfish-2007 --vary mrt=2:5 --format json -o", file)[1])
    run = json.loads(yellowtail("run --format json --scenario", file)[1])
    assert run["settings"]["mrt"] == found["parameters"]["mrt"]
    assert found["error"] < found["error_before"]


def test_compare_takes_models_presets_and_files(yellowtail):
    file = SAMPLES / "comparison-format-1.toml"
    out = yellowtail("compare rockfish-2007:acting-early --format csv --table long", file)[1]
    header, *rows = csv.reader(out.splitlines())
    assert len(header) == 5 and len(rows) == 17
    assert header[-1] == "'=Ramp (2003 paper)"
    assert "same 50 futures" in yellowtail("compare", file)[1].replace("\n", " ")


def test_released_comparisons_still_open():
    saved = comparison.from_bytes((SAMPLES / "comparison-format-1.toml").read_bytes(), "sample")
    linked = comparison.from_link((SAMPLES / "comparison-link-format-1.txt").read_text().strip())
    assert saved == linked == comparison.from_link(comparison.to_link(saved))
    assert comparison.from_bytes(comparison.to_toml(saved).encode(), "again") == saved
    first, second = saved.scenarios
    assert (first.base, first.uncertainty, second.settings) == (
        {"mrt": 5},
        "luck",
        {"harvest_rule": "ramp"},
    )


def test_findings_give_frames_and_report_progress():
    seen = []
    found = sim.sensitivity("schaefer", vary=["effort"], progress=seen.append)
    assert found.to_frame().iloc[0, :3].tolist() == ["Fishing effort", 50, 150]
    assert seen == sorted(seen) and seen[-1] == 1
