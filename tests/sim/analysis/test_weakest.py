"""With several stocks, every headline goes by the weakest, and is true of its own numbers."""

import re

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from layouts.pages.explore import summary
from layouts.pages.explore.runs import gather
from layouts.render import briefing
from sim.analysis.compare import COMPARE
from sim.analysis.heat_map import HEAT_MAP
from sim.analysis.indicator_report import indicator_report
from sim.analysis.work import unwatched
from sim.briefing import alarms, paper
from sim.briefing.contents import Picture
from sim.briefing.draft import Draft
from sim.briefing.study import Study
from sim.models import MODELS
from sim.play import debrief, desk
from sim.play.game import Game
from sim.report.parts import Figure, Paragraph
from sim.scenarios.comparison import Comparison
from sim.scenarios.links import to_link
from sim.scenarios.scenario import Scenario
from sim.spec.futures import FUTURES, in_futures, seeds_after
from sim.spec.game import ROUNDS
from sim.spec.roles import FishStock, Roles
from sim.spec.uncertainty import Uncertainty
from sim.text import languages
from sim.text.translation import translated
from tests import guide
from tests.pseudo_locale import english_in
from tests.sim.briefing.test_paper import blocks_of, said_in

BAY = guide.bay().MODEL
TARGETS = {"Haddock": 0.4, "Cod": 0.5}
# Either species can be the slower grower.
CASES = st.fixed_dictionaries(
    {
        "total_quota": st.integers(0, 2500),
        "haddock_rate": st.sampled_from([0.1, 0.2, 0.4, 0.6]),
        "cod_rate": st.sampled_from([0.06, 0.12, 0.3, 0.8]),
    }
)


@pytest.fixture(scope="module", autouse=True)
def listed():
    with pytest.MonkeyPatch.context() as changes:
        changes.setitem(MODELS, "bay", BAY)
        yield


def ends_of(scenario, futures):
    """Each species' last status in each future, from the model's own series."""
    run = BAY.run(in_futures(BAY, scenario.given, "all", seeds_after(0, futures)))
    return {label: run[f"{label.lower()}_status"][:, -1] for label in TARGETS}


def weakest_in(ends):
    return min(ends, key=lambda one: (-np.mean(ends[one] < 0.1), np.mean(ends[one]) / TARGETS[one]))


def shares_in(text):
    return [float(number) / 100 for number in re.findall(r"([\d.]+)%", text)]


def near(*shares):
    return pytest.approx(list(shares), abs=0.00501)


def paragraphs(report):
    return [part.text for part in report if isinstance(part, Paragraph)]


def test_a_second_species_at_two_percent_is_never_called_safe(monkeypatch):
    certain = guide.variant(id="certain", uncertainty=Uncertainty())
    monkeypatch.setitem(MODELS, "certain", certain)
    scenario = Scenario(certain)
    run = scenario.run()
    assert round(run["cod_status"][0, -1], 2) == 0.02 and run["haddock_status"].min() > 0.5
    made = paper.plan(Draft(Comparison((scenario,)))).do(unwatched)
    said = said_in(made)
    assert "The weakest stock is Cod. Its chance of collapse is 100%" in said["answer.weakest"]
    assert "the chance that any stock collapses is 100%." in said["answer.stock"]
    assert "chance of collapse is 0%" not in briefing.to_html(made.contents).lower()
    assert blocks_of(made, Picture)[0].figure.title == "Cod"
    assert [made.sheets[f"Risks {one}"].rows[0][3] for one in ("haddock", "cod")] == [0, 1]


@pytest.mark.slow
@given(cases=st.lists(CASES, min_size=1, max_size=3))
def test_compare(cases):
    scenarios = [Scenario(BAY, f"S{n}").changed(case) for n, case in enumerate(cases)]
    found = COMPARE.plan(scenarios, {"futures": 20}).do(unwatched)
    groups = {}
    for scenario, reported in zip(scenarios, found["scenarios"], strict=True):
        ends, scores = ends_of(scenario, 20), reported["indicators"]["whole"]
        lowest = np.min(list(ends.values()), axis=0)
        assert scores["collapse"] == pytest.approx(np.mean(lowest < 0.1))
        assert scores["final_status"] == pytest.approx(lowest.mean())
        assert scores["collapse_cod"] == pytest.approx(np.mean(ends["Cod"] < 0.1))
        assert scores["above_limit"] <= min(scores[f"above_limit_{n}"] for n in ("cod", "haddock"))
        groups.setdefault(weakest_in(ends), {})[scenario.title] = ends[weakest_in(ends)]
    said = re.findall(
        r"(.*?)weakest stock is (\w+).*? Its chance of collapse is (.*?), and .*? is (.*?) of unf",
        paragraphs(found.report)[1],
    )
    assert [stock for _, stock, _, _ in said] == list(groups)
    for opening, stock, chance, status in said:
        assert re.findall(r"S\d", opening) == (list(groups[stock]) if len(groups) > 1 else [])
        for words, figures in (
            (chance, [np.mean(ends < 0.1) for ends in groups[stock].values()]),
            (status, [ends.mean() for ends in groups[stock].values()]),
        ):
            assert [shares_in(words)[0], shares_in(words)[-1]] == near(min(figures), max(figures))


@pytest.mark.slow
@settings(max_examples=15)
@given(case=CASES)
def test_explore_and_a_briefing_agree_with_the_runs(case):
    scenario = Scenario(BAY, uncertainty="all", base=case).changed(case)
    ends = ends_of(scenario, FUTURES)
    weakest, any_stock = weakest_in(ends), np.mean(np.min(list(ends.values()), axis=0) < 0.1)
    *_, stock, collapse = (
        [part.children for part in card.children]
        for card in summary.outcomes(gather(to_link(scenario), banded=True))
    )
    assert stock[0] == f"Weakest stock: {weakest}, at the end"
    assert shares_in(stock[1][0] + collapse[1]) == near(ends[weakest].mean(), any_stock)
    assert collapse[2].endswith(f"{(ends[weakest] < 0.1).sum()} of {FUTURES} futures")
    headline = paragraphs(indicator_report(scenario, FUTURES))[0]
    assert headline.startswith(f"The weakest stock is {weakest}.")
    assert shares_in(headline)[:2] == near(np.mean(ends[weakest] < 0.1), ends[weakest].mean())
    if lowest := headline.partition("“Lowest stock at the end” is")[2]:
        assert shares_in(lowest)[:1] == near(np.min(list(ends.values()), axis=0).mean())
    made = paper.plan(Draft(Comparison((scenario,)))).do(unwatched)
    assert said_in(made)["answer.weakest"] == headline
    risk = said_in(made)["answer.stock"].partition("any stock collapses")[2]
    assert shares_in(risk) == near(any_stock)


@pytest.mark.slow
@settings(max_examples=20)
@given(cases=st.lists(CASES, min_size=1, max_size=3))
@example(cases=[{"total_quota": 2000}, {"total_quota": 2500}])
@example(cases=[{"total_quota": 2500}, {"total_quota": 0}])
@example(
    cases=[
        {"total_quota": 1350},
        {"total_quota": 700, "haddock_rate": 0.1, "cod_rate": 0.8},
    ]
)
def test_a_verdict_opens_with_a_collapse_that_no_option_avoids(cases):
    scenarios = [Scenario(BAY, f"S{n}", base=case).changed(case) for n, case in enumerate(cases)]
    study = Study(Draft(Comparison(tuple(scenarios)))).planned().do(unwatched)
    ends = [ends_of(one, study.futures) for one in study.scenarios]
    likely = all(np.mean(np.min([*one.values()], axis=0) < 0.1) > 0.5 for one in ends)
    opening = alarms.collapse(study)
    assert ("more likely than not" in opening) == likely
    if likely:
        doomed = {n for n in TARGETS if all(np.mean(one[n] < 0.1) > 0.5 for one in ends)}
        assert {n for n in TARGETS if n in opening} == (doomed or set(map(weakest_in, ends)))
        assert ("some stock" in opening) == (not doomed)
        assert ("every option" in opening) == (len(ends) > 1)


@pytest.mark.parametrize("futures", [1, 10])
def test_the_heat_map_names_the_weakest_at_its_best_point(futures):
    options = {"vary": {"total_quota": (0, 2500), "haddock_rate": (0.4, 0.6)}}
    options |= {"outcome": "mean_catch"}
    if futures > 1:
        options |= {"uncertainty": "luck", "futures": futures}
    found = HEAT_MAP.plan([Scenario(BAY)], options).do(unwatched)
    row, column = np.unravel_index(np.argmax(found["values"]), np.shape(found["values"]))
    best = {
        "total_quota": found["axes"]["total_quota"][column],
        "haddock_rate": found["axes"]["haddock_rate"][row],
    }
    given = in_futures(BAY, best, "luck", seeds_after(0, futures)) if futures > 1 else best
    cod = BAY.run(given)["cod_status"][:, -1]
    said = paragraphs(found.report)[0].split("There the weakest stock is Cod,")[1]
    assert shares_in(said) == near(*[cod.mean(), np.mean(cod < 0.1)][: 1 + (futures > 1)])


def test_a_printed_run_names_the_weakest(yellowtail):
    assert re.search(r"Weakest stock: Cod +[12]\.\d% of unfished", yellowtail("run bay")[1])
    assert "Weakest" not in yellowtail("run schaefer")[1]


@pytest.mark.slow
@settings(max_examples=15)
@given(quota=st.integers(0, 2500), seed=st.integers(1000, 9999))
def test_a_game(quota, seed):
    game = Game(Scenario(BAY), seed, ((quota, False),) * ROUNDS)
    run = BAY.run({"total_quota": quota, "noise": 0.3, "seed": seed, "end_year": 4 * ROUNDS})
    ends = {label: run[f"{label.lower()}_status"][0, -1] for label in TARGETS}
    weakest, course = weakest_in(ends), game.course()
    said = paragraphs(debrief.debrief(game)[0])[0]
    assert f"handed over is {weakest}," in said
    assert shares_in(said.partition("handed over is")[2])[:1] == near(ends[weakest])
    assert course.bonus[0] == pytest.approx(25e6 * min(1, *(ends[n] / TARGETS[n] for n in ends)))
    assessed = {one.stock.label: one.assessed[-1][0] for one in course.stocks}
    assert f"weakest stock is {weakest_in(assessed)}." in paragraphs(desk.desk(course))[0]
    # Each stock's assessment has an error of its own.
    assert len({round(one.assessed[0][0], 9) for one in course.stocks}) == 2


@pytest.mark.parametrize("order", [1, -1])
def test_a_model_of_one_stock_can_be_set_beside_one_of_two(monkeypatch, order):
    haddock = FishStock("haddock", "Haddock", status="haddock_status")
    roles = Roles(stocks=(haddock,), catch="landings")
    simpler = guide.variant(id="simpler", game=None, roles=roles)
    monkeypatch.setitem(MODELS, "simpler", simpler)
    scenarios = [Scenario(simpler, "One"), Scenario(BAY, "Two")][::order]
    report = COMPARE.plan(scenarios, {"futures": 20}).do(unwatched).report
    assert re.match(r"Under “Two.*” the weakest stock is Cod\.", paragraphs(report)[1])
    assert "haddock_status" in [part.name for part in report if isinstance(part, Figure)]
    made = paper.plan(Draft(Comparison(tuple(scenarios)))).do(unwatched)
    assert "the weakest stock is Cod" in said_in(made)["answer.weakest"]


def test_the_weakest_is_named_in_the_readers_language(pseudo_locale):
    report = COMPARE.plan([Scenario(BAY)], {"futures": 20}).do(unwatched).report
    with languages.using(pseudo_locale):
        # The guide's own labels need not be in the catalogue.
        assert set(english_in(translated(paragraphs(report)[1]))) <= {"Cod"}
