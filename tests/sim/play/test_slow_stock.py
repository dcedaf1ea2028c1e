"""A fitted stock that grows so slowly that emptying it lands more than fishing it well."""

from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np
import pytest

from sim.play import yardsticks
from sim.play.course import by_rule, play_out
from sim.play.rule_search import FUTURES, Record, search
from sim.play.setups import playable, setup_for
from sim.scenarios.files import from_path
from sim.scenarios.fishery import assessed_fishery
from sim.stats.assessment.choices import choose
from sim.stats.assessment.sampling import sample
from tests.sim.models.custom.fisheries import EUROS, data
from tests.sim.play.players import scenario_of

FRESH = np.arange(5000, 5100)


@cache
def posterior(resilience):
    return sample(data(), choose("catch-only", resilience=resilience))


def setup_of(resilience, money=None):
    return setup_for(assessed_fishery(data(), posterior(resilience), money, {}))


@pytest.mark.slow
@pytest.mark.parametrize(("resilience", "money"), [("very-low", None), ("low", EUROS)])
def test_mining_the_stock_does_not_pay(resilience, money):
    setup = setup_of(resilience, money)
    idle = play_out(setup, FRESH, lambda *_: (0, 0))
    mined = play_out(setup, FRESH, lambda *_: (setup.lever.valid[1], 0))
    best = play_out(setup, FRESH, by_rule(setup, search(setup).rule))
    assert mined.harmed.mean() > 0.2
    assert (mined.score < best.score)[mined.harmed].mean() >= 0.95
    assert best.harmed.mean() <= idle.harmed.mean() + 0.2
    assert best.score.mean() > idle.score.mean()


@pytest.mark.slow
def test_the_best_rule_is_safe_even_where_mining_would_pay():
    setup = replace(setup_of("very-low"), bonus_years=1)
    idle = play_out(setup, np.arange(FUTURES), lambda *_: (0, 0))
    assert search(setup).best.harmed_in <= idle.harmed.sum() + 5
    assert search(setup).passed_over


def test_a_riskier_yardstick_that_averages_more_did_not_win_by_chance():
    setup = setup_for(scenario_of("schaefer-open"))
    won, lost = (play_out(setup, FRESH[:1], lambda *_, q=q: (q, 0)) for q in (3000, 0))
    best = yardsticks.Yardstick(yardsticks.BEST, lost, Record(100, 2))
    for score, by_chance in ((90, True), (110, False)):
        other = yardsticks.Yardstick(yardsticks.STANDARD, won, Record(score, 30))
        said = yardsticks.upset([other, best])
        assert ("That is chance" in said) == by_chance
        assert ("in 30 of them, and the best rule in 2" in said) != by_chance


def test_saved_and_built_in_games_keep_their_rules():
    saved = from_path(Path(__file__).parents[2] / "samples" / "fishery-format-1.toml")
    assert [setup_for(saved, format_).bonus_years for format_ in (1, 2)] == [10, 10]
    assert not setup_for(saved, 1).best_is_safe
    assert not any(setup_for(scenario_of(name)).best_is_safe for name in playable())
