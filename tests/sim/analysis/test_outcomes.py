"""A model's own outcomes count the years that they are asked for, and no others."""

import numpy as np
import pytest

from sim.analysis.compare import COMPARE
from sim.analysis.measure import YearlyRuns
from sim.analysis.options import across, numbers_of
from sim.analysis.outcomes import distinct, measures_of, summary_measures, summary_term
from sim.analysis.sensitivity import TORNADO
from sim.analysis.sobol import SOBOL
from sim.analysis.terms import terms_of
from sim.analysis.work import unwatched
from sim.engine.outcomes import accumulated, lowest
from sim.models import MODELS
from sim.scenarios import files
from sim.scenarios.presets import presets_of
from sim.scenarios.scenario import Scenario
from sim.scenarios.timing import from_now, opening
from sim.text.units import unit_of
from tests.stored import SAMPLES

OPENINGS = {name: opening(model) for name, model in MODELS.items()}
OPENINGS["fitted"] = files.from_path(SAMPLES / "fishery-format-1.toml")
every_model = pytest.mark.parametrize("start", OPENINGS.values(), ids=OPENINGS)
LATEST = presets_of(MODELS["rockfish-2007"])["from-today"]
MIXED, PAPER = (from_now(OPENINGS[name]) for name in ("rockfish-2025", "rockfish-2007"))


def at_random(start, count=8):
    random, model = np.random.default_rng(13), start.model
    levers = [name for name in model.about.levers if name in numbers_of(start)]
    for _ in range(count):
        changes = {}
        for name in random.permutation(levers)[:2].tolist():
            value = random.uniform(*across(start, name))
            changes[name] = round(value) if model.settings[name].whole else value
        scenario = start.changed(changes)
        if random.random() < 0.5:
            yield from_now(scenario)
        elif "policy_start" in model.settings:
            year = round(random.uniform(*across(start, "policy_start")))
            yield scenario.changed({"policy_start": year})
        else:
            yield scenario


@pytest.mark.slow
@every_model
def test_outcomes_agree_with_the_years_of_their_term(start):
    about = start.model.about
    for scenario in at_random(start):
        yearly, terms = YearlyRuns(scenario.model, scenario.run()), terms_of([scenario])
        found = {
            term: {n: one.of_each(yearly, term)[0] for n, one in measures_of(scenario).items()}
            for term in terms.values()
        }
        whole = found[terms["whole"]]
        parts = [scores for term, scores in found.items() if term.name != "whole"]
        for one in about.outcomes:
            is_time = unit_of(one.unit).dimension == {"year": 1}
            if is_time or one.reduce is accumulated:
                assert sum(part[one.name] for part in parts) == pytest.approx(whole[one.name])
            if one.of_any_years is lowest:
                assert min(part[one.name] for part in parts) == whole[one.name]
            for term, scores in found.items():
                years = term.last - term.first + 1
                assert not is_time or 0 <= scores[one.name] <= years
                if one.name == "total_revenue":
                    total = scores["mean_revenue"] * years
                    assert scores[one.name] == pytest.approx(total, abs=1e-3)


@every_model
def test_over_the_whole_run_they_are_the_runs_summary(start):
    result = start.run()
    yearly, measures = YearlyRuns(start.model, result), measures_of(start)
    for name, value in result.summary.items():
        assert measures[name].of_each(yearly, summary_term(start)) == pytest.approx(value)


@every_model
def test_no_figure_has_two_names_and_no_name_two_figures(start):
    measures = measures_of(start)
    listed = distinct(measures, start)
    assert len({one.label for one in listed.values()}) == len(listed)
    assert {one.label for one in measures.values()} == {one.label for one in listed.values()}
    for one in start.model.about.outcomes:
        assert "Average" not in one.label and "the run" not in one.help
        assert f"from {start.model.about.start_year}" not in one.help


def test_a_second_name_is_still_understood_but_not_offered():
    (choice,) = [one for one in TORNADO.options(LATEST) if one.name == "outcome"]
    assert "mean_harvest" not in choice.options
    asked = {"uncertainty": "none", "vary": "mrt"}
    old, new = (
        TORNADO.plan([LATEST], asked | {"outcome": name}).do(unwatched)
        for name in ("mean_harvest", "mean_catch")
    )
    assert (old["outcome"], old["base"]) == ("mean_harvest", new["base"])


def test_a_year_in_a_label_is_the_end_of_the_tables_years():
    found = COMPARE.plan([LATEST], {"uncertainty": "none"}).do(unwatched)
    short = {row[0]: row[-1] for row in found.table("short").rows}
    result = LATEST.run()
    assert short["Fleet in 2031"] == result["vessels"][0, result.years == 2031]
    assert "Fleet in 2050" in [row[0] for row in found.table("whole").rows]


def test_a_lessons_outcome_says_that_it_counts_the_whole_run():
    term = terms_of([LATEST])["whole"]
    total, result = summary_measures(LATEST, term)["total_revenue"], LATEST.run()
    assert total.label == "Total revenue, 1980–2049"
    assert total.of_each(YearlyRuns(LATEST.model, result), term) == result.summary["total_revenue"]


def test_a_printed_run_says_which_years_it_counts(yellowtail):
    assert "1980–2049" in yellowtail("run rockfish-2007 --preset from-today")[1]


def test_a_councils_questions_lead_and_each_stocks_rows_are_folded():
    found = COMPARE.plan([MIXED], {"uncertainty": "none"}).do(unwatched)
    labels, measures = [row[0] for row in found.table().rows], measures_of(MIXED)
    first = ("mean_catch", "mean_revenue", "vessel_income", "worst_vessel_income", "mean_jobs")
    assert labels[:6] == [measures[name].label for name in (*first, "above_limit")]
    assert "Yellowtail" in labels[0] and "illustration" in labels[4]
    by_stock = found.table("whole-stocks")
    assert by_stock.folded and len(by_stock.rows) == 12
    assert not {row[0] for row in by_stock.rows} & set(labels)


@pytest.mark.parametrize("order", [1, -1])
def test_one_stock_is_set_beside_the_same_stock(order):
    one_run = {"uncertainty": "none"}
    found = COMPARE.plan([MIXED, PAPER][::order], one_run).do(unwatched)
    mixed = found["scenarios"][::order][0]["indicators"]["whole"]
    alone = COMPARE.plan([MIXED], one_run).do(unwatched)["scenarios"][0]["indicators"]["whole"]
    assert mixed["final_status"] == alone["final_status_yellowtail"] != alone["final_status"]
    assert mixed["mean_catch"] == alone["mean_catch"]
    assert not {"mean_revenue", "total_revenue", "vessel_income"} & mixed.keys()
    assert "for Yellowtail rockfish alone" in repr(found)
    assert "Widow rockfish and Canary rockfish" in repr(found)


@pytest.mark.parametrize(("analysis", "more"), [(TORNADO, {}), (SOBOL, {"samples": 64})])
def test_a_measure_that_goes_by_the_weakest_names_it(analysis, more):
    scenario = Scenario(MIXED.model)
    roles, result = scenario.model.about.roles, scenario.run()
    weakest = roles.weakest([result[one.status][0, -1] for one in roles.stocks]).label
    for outcome in ("final_status", "mean_catch"):
        asked = {"outcome": outcome, "vary": "mrt; bmsy", **more}
        said = repr(analysis.plan([scenario], asked).do(unwatched))
        assert (f"the weakest stock is {weakest}" in said) == (outcome == "final_status")
