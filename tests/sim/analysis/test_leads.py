"""Compare's headline calls nothing a lead that a briefing would call noise."""

import re

import numpy as np
import pytest

import sim
from sim.analysis.compare import COMPARE
from sim.analysis.indicators import indicators
from sim.analysis.leads import lead_in_words
from sim.analysis.standings import Standing
from sim.analysis.work import unwatched
from sim.briefing.draft import Draft
from sim.briefing.study import Study
from sim.models import MODELS
from sim.scenarios import timing
from sim.scenarios.comparison import Comparison

STATUS_QUO = timing.from_now(timing.opening(MODELS["rockfish-2025"]))


def headline(scenarios, **options):
    return COMPARE.plan(scenarios, options).do(unwatched).report[0].text


def test_a_gap_within_the_noise_is_no_lead():
    said = headline([STATUS_QUO, STATUS_QUO.changed({"abc_interval": 1})])
    assert "shows no difference" in said and "highest" not in said.split(". ")[0]


def test_one_run_has_no_noise():
    said = headline([STATUS_QUO, STATUS_QUO.changed({"quota": 2000})], uncertainty="none")
    assert "highest under “Status quo”, at 2,805 t a year, against 2,259 t a year" in said


@pytest.mark.slow
@pytest.mark.parametrize("count", [2, 3, 4, 8])
def test_the_leaders_are_those_of_the_briefing(count):
    random = np.random.default_rng(count)
    quotas = random.choice(np.arange(1000, 5000, 250), count - 1, replace=False).tolist()
    scenarios = (STATUS_QUO, *(STATUS_QUO.changed({"quota": quota}) for quota in quotas))
    study = Study(Draft(Comparison(scenarios, {"futures": "100"}))).planned().do(unwatched)
    said, leaders = headline(scenarios, futures=100), sorted(study.lead.leaders)
    found = re.match(r"[^.]*? is highest under (.*?), at ", said)
    assert bool(found) == bool(study.lead.wins)
    if found and len(leaders) > 3:
        assert found[1] == f"{len(leaders)} of them"
    elif found:
        assert re.findall("“(.*?)”", found[1]) == [study.names[one] for one in leaders]


def test_the_weakest_stock_does_not_hide_the_one_that_breaks_its_limit():
    found = COMPARE.plan([STATUS_QUO], {}).do(unwatched)
    scores = found["scenarios"][0]["indicators"]["whole"]
    assert scores["above_limit_widow"] < scores["above_limit_canary"]
    assert scores["final_status"] < scores["final_status_canary"] - 0.01
    said = " ".join(getattr(part, "text", "") for part in found.report)
    assert "weakest stock is Canary" in said and "Widow rockfish is likelier to fall" in said
    assert "whichever stock ends lowest in each future" in said


@pytest.mark.slow
def test_a_search_that_guards_no_stock_says_what_its_winner_risks():
    size = {"start_now": True, "lever": "bmsy", "futures": 50, "tries": 50}
    found = sim.search("rockfish-2025", limit="worst_vessel_income>25000", **size)
    assert found["best"]["fresh"]["above_limit"] < 0.95
    assert any("protects the fish" in warning for warning in found["warnings"])
    guarded = sim.search("rockfish-2025", limit="above_limit>95%", **size)
    assert not any("protects the fish" in warning for warning in guarded["warnings"])


@pytest.mark.parametrize(("quota", "hidden"), [(10_000, True), (1000, False)])
def test_a_line_that_another_covers_is_named(quota, hidden):
    scenarios = [STATUS_QUO, STATUS_QUO.changed({"quota": quota})]
    report = COMPARE.plan(scenarios, {"uncertainty": "none"}).do(unwatched).report
    (catch,) = (part for part in report if getattr(part, "name", "") == "harvest")
    assert ("“Status quo” lies under “Quota" in catch.caption) == hidden


@pytest.mark.parametrize("second", [0.9, 0.89, 0.5])
def test_unequal_figures_share_a_lead_only_with_a_word_of_the_tie(second):
    safe = indicators(STATUS_QUO.model, {})["above_limit"]
    each = [1.0 * (np.arange(200) < 200 * share) for share in (0.9, second, 0.3)]
    said = lead_in_words(Standing(safe, each), "ABC", [2])
    assert ("under A and B" in said) == (second > 0.5)
    assert ("not clear enough to rank them" in said) == (second == 0.89)


def test_the_other_stocks_figures_are_given_as_the_tables_have_them():
    scenarios = [STATUS_QUO, STATUS_QUO.changed({"bmsy": 0.3})]
    found, measures = COMPARE.plan(scenarios, {}).do(unwatched), indicators(STATUS_QUO.model, {})
    said = " ".join(getattr(part, "text", "") for part in found.report)

    def span(name):
        return measures[name].span(one["indicators"]["whole"][name] for one in found["scenarios"])

    assert f"“Lowest stock at the end” is {span('final_status')}, as" in said
    assert f"its chance of staying above is {span('above_limit_widow')}." in said
