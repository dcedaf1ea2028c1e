"""The news and the debrief never reassure about a stock in trouble."""

import numpy as np
import pytest

from sim.models import MODELS
from sim.play import debrief, yardsticks
from sim.play.game import Game
from sim.play.news import news
from sim.scenarios.scenario import Scenario
from sim.spec.game import ROUNDS, Rule
from tests.guide import bay


def game_of(model, values):
    model = bay().MODEL if model == "bay" else MODELS[model]
    return Game(Scenario(model), 1234, tuple((value, False) for value in values))


@pytest.mark.parametrize(("model", "called"), [("bay", "Cod"), ("flounder", "the stock")])
@pytest.mark.parametrize(("assessed", "true"), [(0.02, 0.9), (0.9, 0.02)])
def test_the_news_warns_by_the_assessment_alone(model, called, assessed, true):
    course = game_of(model, [20]).course()
    for one in course.stocks:
        one.assessed[-1], one.status[-1] = np.array([assessed]), np.array([true])
    said = " ".join(news(course))
    assert (f"{called} is assessed below its limit" in said) == (assessed < true)
    assert assessed > true or "quiet" not in said


@pytest.mark.parametrize(
    ("model", "status", "opening"),
    [
        ("bay", 0.01, "Cod collapsed, ending below 10% of unfished. You scored"),
        ("bay", 0.2, "Cod ended below its limit, 30% of unfished. You scored"),
        ("bay", 0.6, "You scored"),
        ("flounder", 0.01, "The stock collapsed, ending below"),
        ("flounder", 0.4, "The stock ended below its limit"),
    ],
)
def test_the_debrief_opens_with_the_harm_done(model, status, opening):
    game = game_of(model, [20] * ROUNDS)
    course = game.course()
    course.weakest().status[-1] = np.array([status])
    assert debrief.debrief(game, course)[0][0].text.startswith(opening)


@pytest.mark.parametrize(("quota", "collapses"), [(1800, True), (200, False)])
def test_no_advice_ends_in_a_collapse(quota, collapses):
    game = game_of("bay", [quota] * ROUNDS)
    report, advice = debrief.debrief(game)
    assert ("Cod collapsed" in report[0].text) == collapses
    changes = [one for one in (advice.every_round, advice.one_round) if one]
    assert bool(changes) == ("you would have scored" in report[1].text) == (not collapses)
    for change in changes:
        assert not any(one.collapsed[0] for one in game_of("bay", change.plan).course().stocks)


@pytest.mark.parametrize(
    ("standard", "best", "said"),
    [
        (Rule(20), Rule(32, 0.4, 0), "Both follow"),
        (Rule(20), Rule(32, 0, 0), "The standard rule follows"),
        (Rule(20, 0, 0), Rule(32, 0, 1), "The best rule follows"),
        (Rule(20, 0, 0), Rule(32, 0, 0), ""),
    ],
)
def test_only_a_rule_that_heeds_the_stock_is_said_to_follow_it(standard, best, said):
    assert yardsticks.stock_followed(standard, best).partition(" the stock")[0] == said
