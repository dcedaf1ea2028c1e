"""Objectives on the command line, and the search that is offered when no option passes."""

import json
import shlex
from dataclasses import replace

import pytest

import cli
from sim.analysis.compare import COMPARE
from sim.scenarios import comparison, files
from sim.scenarios.comparison import Comparison
from sim.scenarios.links import from_link

NOW = "from_assessment=true&policy_start=2026"


def scenarios_of(*links):
    return tuple(from_link(f"model={link}&format=1") for link in links)


def written(folder, scenarios, **options):
    path = folder / "comparison.toml"
    path.write_text(comparison.to_toml(Comparison(scenarios, options)))
    return path


def searched(capsys, command, *more):
    assert cli.main([*shlex.split(command)[1:], "--tries", "60", *map(str, more)]) == 0
    return capsys.readouterr().out


def test_flags_replace_a_files_objectives(yellowtail, tmp_path):
    path = written(tmp_path, scenarios_of("schaefer"), objectives="mean_catch>1", futures="4")

    def judged(*flags):
        code, out, _ = yellowtail("compare --format json", path, *flags)
        assert code == 0
        return [one["objective"] for one in json.loads(out).get("objectives", ())]

    assert judged() == ["mean_catch>1@whole"]
    both = judged("--objective", "collapse < 5 %", "--objective", "mean catch ≥ 1,000@short")
    assert both == ["collapse<5%@whole", "mean_catch>=1000@short"]
    assert judged("--objective", "none") == []


@pytest.mark.slow
@pytest.mark.parametrize(
    ("scenarios", "options"),
    [
        (
            scenarios_of(f"rockfish-2007&{NOW}", f"rockfish-2007&{NOW}&quota=9000"),
            {"objectives": "collapse<5%; mean_catch>2000@short; final_status>50%@long"},
        ),
        (
            scenarios_of("rockfish-2003", "rockfish-2003&policy_start=1995&bmsy=0.3&end_year=2060"),
            {"objectives": "final_status>55%; vessel_income>$1000@long", "term": "medium"},
        ),
        (
            scenarios_of("rockfish-2025", f"rockfish-2007&{NOW}"),
            {"objectives": "mean_catch<1500; final_status_yellowtail>50%", "seed": "7"},
        ),
        (
            scenarios_of("rockfish-2025&end_year=2045"),
            {"objectives": "final_status_widow>60%@medium", "uncertainty": "luck"},
        ),
        (
            (replace(scenarios_of("schaefer&gear_gain=0.01")[0], base={"gear_gain": 0.01}),),
            {"objectives": "final_status>80%; mean_catch>100@short", "uncertainty": "none"},
        ),
    ],
)
def test_what_the_printed_search_finds_passes_beside_the_others(
    yellowtail, capsys, tmp_path, scenarios, options
):
    options = options | {"futures": "20"}
    _, out, _ = yellowtail("compare", written(tmp_path, scenarios, **options))
    assert out.startswith("No option passes")
    command, best = out.splitlines()[-1], tmp_path / "best.toml"
    assert ("--link" in command) == bool(scenarios[0].base)
    found = json.loads(searched(capsys, command, "--format", "json", "-o", best))["best"]
    assert found["kept_in_search"]
    after = COMPARE.plan([*scenarios, files.from_path(best)], options).do(lambda _: None)
    assert after["passing"] == [after["scenarios"][-1]["name"]]
    for one in after["objectives"]:
        own = f"{one['measure']}@{one['term']}"
        value = found["searched"].get(own, found["searched"].get(one["measure"]))
        assert one["results"][-1]["value"] == pytest.approx(value, rel=1e-9)


def test_a_search_that_finds_none_says_so(yellowtail, capsys):
    _, out, _ = yellowtail("compare schaefer --futures 4 --objective mean_catch>1e9@short")
    assert "No policy that was tried keeps" in searched(capsys, out.splitlines()[-1])


def test_a_search_is_cut_down_to_fit_or_else_not_offered():
    def offered(futures):
        options = {"objectives": "mean_catch>1e9", "futures": futures}
        return COMPARE.plan(scenarios_of("schaefer&end_year=10"), options).do(lambda _: None)

    assert "--tries 200" in offered(3000)["search_command"]
    too_many = offered(10_000)
    assert not too_many["search_command"] and "cannot be offered" in repr(too_many)
