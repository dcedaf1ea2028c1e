"""Small files of invented figures, each of a kind that is easy to misread."""

import json
from pathlib import Path

import pytest

import sim

FOLDER = Path(__file__).with_name("cases")
CASES = json.loads((FOLDER / "cases.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("case", CASES, ids=lambda case: " ".join(case["files"] + case["args"]))
def test_a_case_reads_rightly(yellowtail, case):
    paths = [FOLDER / name for name in case["files"]]
    code, out, problem = yellowtail("data --format json", *paths, *case["args"])
    if "refusal_mentions" in case["expect"]:
        assert code and case["expect"]["refusal_mentions"] in problem
        return
    assert not code, problem
    series = json.loads(out)["series"]
    known = {role: [one for one in values if one is not None] for role, values in series.items()}
    assert {role: [own[0], own[-1]] for role, own in known.items()} == case["expect"]


@pytest.mark.parametrize(
    ("files", "stock", "years"),
    [
        ("tables_side_by_side.csv", None, [(2010, 2015)]),
        ("tables_stacked.csv", None, [(2014, 2019)]),
        ("two_species_catch.csv two_species_index.csv", "Conch", [(2007, 2012)]),
        ("survey_timing_column.csv", None, [(2011, 2017)]),
        ("marlin_catch.csv marlin_se.csv marlin_cpue.csv", None, [(2003, 2010), (2006, 2010)]),
    ],
)
def test_each_index_has_its_own_years(files, stock, years):
    found = sim.read_data([FOLDER / name for name in files.split()], stock=stock)
    spans = [
        [year for year, one in zip(found["series"]["year"], index, strict=True) if one]
        for index in found["indices"].values()
    ]
    assert [(own[0], own[-1]) for own in spans] == years
