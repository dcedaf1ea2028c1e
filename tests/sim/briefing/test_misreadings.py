"""Papers that were true to their figures, and still misled a reader."""

import json
import re
from dataclasses import replace
from functools import cache
from urllib.parse import parse_qs, urlsplit

import pytest

from sim.analysis.compare import COMPARE
from sim.analysis.measure import share_in_words
from sim.analysis.objectives_search import search_for
from sim.analysis.work import unwatched
from sim.briefing import choices, costs, first_page, other_models, reproduction, sheets, trust
from sim.briefing.choices import Rewording
from sim.briefing.flags import on_rewording
from sim.models import MODELS
from sim.report.parts import Paragraph, Table
from sim.scenarios import timing
from sim.text.messages import msg
from tests.sim.briefing.studies import scenario, sentences_in, studied

OBJECTIVES = "collapse<5%; vessel_income>43000@whole"
FOUND = {"abc_interval": 1, "effort": 0.8, "normal_rate": 0.17, "quota": 12_000}


def now(model, *changes):
    usual = timing.from_now(timing.opening(MODELS[model]))
    return [usual, *map(usual.changed, changes)]


@cache
def rockfish(term="whole"):
    options = now("rockfish-2007", {"quota": 4000}, {"abc_interval": 1}, FOUND)
    return studied(*options, objectives=OBJECTIVES, futures="200", term=term)


def page_one(study):
    """Its sentences, and its table."""
    answer, options = first_page.sections(study)
    return sentences_in(answer), options.blocks[0]


@pytest.mark.slow
def test_a_pass_that_rests_on_the_last_day_says_so():
    study = rockfish()
    said, table = page_one(study)
    earlier = study.scored[3].scores["medium"]["collapse"]
    assert study.judged.passing == [3] and earlier > 0.05
    assert f"D, with {100 * earlier:g}% at the end of 2040" in said["warning.earlier"]
    assert "below 10% of unfished at the end of 2049" in table.caption


@pytest.mark.slow
def test_compare_says_so_too():
    options = {"objectives": "collapse<5%", "futures": 200}
    report = COMPARE.plan(now("rockfish-2007", {"quota": 4000}), options).do(unwatched).report
    said = " ".join(one.text for one in report if isinstance(one, Paragraph))
    assert re.search(r"breaches it earlier: “Quota 4,000 t”, with \S+ at the end of 2040", said)
    captions = {one.name: one.caption for one in report if isinstance(one, Table)}
    assert all("at the end of 2049" in captions[name] for name in ("objectives", "whole"))
    assert "at the end of 2040" in captions["medium"]


@pytest.mark.slow
def test_figures_for_different_years_each_name_theirs():
    study = rockfish("short")
    said, table = page_one(study)
    assert "(2026–2030) under" in said["models.level"]
    assert [row[0].endswith("(all the years)") for row in table.rows] == [False, True]
    assert "keep their own years" in table.caption
    assert "Figures are for 2026–2030" in other_models.table(study).caption


@pytest.mark.slow
def test_an_option_with_a_long_name_is_told_in_full_with_its_early_cost():
    said, table = page_one(rockfish())
    assert said["answer.choice"].startswith("Only Option D passes both objectives. D could")
    assert re.search(r"D in full: .*rate 0.17.*Quota 12,000 t", table.caption)
    assert "D has no clear cost in the main figures, but in 2026–2030" in said["answer.costs"]


@pytest.mark.slow
def test_figures_that_look_wrong_are_explained():
    study = rockfish()
    assert "above a quota" in other_models.table(study).caption
    assert page_one(study)[0]["warning.start"].startswith("In a single run")
    book = sheets.of(study)
    assert "first day" in book["Paths"].caption and "whole year" in book["Year by year"].caption
    assert "\\u" not in "".join(reproduction.listing(study))


@pytest.mark.slow
def test_a_gain_for_one_stock_of_several_is_told():
    study = studied(*now("rockfish-2025", {"avoidance": 0}))
    said, _ = page_one(study)
    assert re.search("no clear gain in the main figures, but .*raises", said["answer.gains"])


@pytest.mark.slow
def test_no_income_beside_a_catch_is_explained():
    study = studied(*now("flounder", {"quota": 6000}), objectives="vessel_income>60000")
    table = page_one(study)[1]
    assert table.rows[0][1].startswith("Fail: $0")
    assert all("counts as no income" in one.caption for one in (table, costs.table(study)))
    assert "no income" not in costs.table(studied(scenario("schaefer"))).caption


@pytest.mark.slow
def test_a_flounder_paper_tells_of_the_fleet_and_explains_its_words():
    study = studied(scenario("flounder", vessels=30), objectives="collapse<5%")
    said, _ = page_one(study)
    assert "but lowers mean fleet by 28 vessels" in said["answer.costs"]
    assert "fishermen and buyers together" in said["answer.meaning"]
    assert "more than one version" in sentences_in(trust.section(study))["trust.readings"]


@pytest.mark.slow
def test_the_search_that_is_offered_can_be_added():
    study = rockfish()
    search = search_for(study.objectives, study.trials, study.term, "mean_catch")
    options = json.loads(parse_qs(urlsplit(search.action.page).query)["search"][0])
    asked = {"analysis": "search", "links": [search.action.link], "options": options}
    assert choices.read({"additions": [asked]})["additions"][0].options == options


@pytest.mark.slow
def test_a_bound_does_not_read_as_part_of_its_measure():
    (objective,) = studied(scenario("schaefer"), objectives="above_limit>90%").objectives
    assert replace(objective, term="").label == "Chance of staying above the limit: above 90%"


def test_a_sentence_that_only_says_more_has_not_changed_its_numbers():
    was = "B lowers catch by 2,467 t (39%)."
    (flag,) = on_rewording("k", Rewording("Mine.", was), f"{was[:-1]}; D by 300 t (5%).")
    assert flag.text.startswith("The finding behind")


def test_halves_of_a_per_cent_all_round_up():
    for futures in range(21, 181, 2):
        expected = f"{(futures + 1) // 2}%"
        assert share_in_words(futures / 200) == msg("{x:.0%}", x=futures / 200) == expected
