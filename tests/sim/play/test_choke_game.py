"""The game of the choke species: its trade-off over many futures, and the truth of its words."""

import re

import numpy as np
import pytest

import sim
from sim.models import MODELS
from sim.play import choke, debrief, desk
from sim.play.advice import advice_on
from sim.play.course import by_rule, play_out
from sim.play.game import Game
from sim.play.rule_search import search
from sim.play.setups import setup_for
from sim.report.parts import Figure, Paragraph, Table
from sim.scenarios.scenario import Scenario
from sim.spec.game import ROUNDS
from sim.text.numbers import amount
from tests.sim.play.players import gain_as_it_looked
from tests.sim.workshop.room_papers import said_in
from tests.sim.workshop.workshop_driver import Workshop

SCENARIO = Scenario(MODELS["rockfish-2025"])
SETUP, SEEDS = setup_for(SCENARIO), np.arange(5000, 5200)
LOW, HIGH = SETUP.lever.valid
MIDDLE = 400


def steady(quota, seeds=SEEDS):
    return play_out(SETUP, seeds, lambda *_: (quota, 0))


def scores(game, seeds):
    return play_out(SETUP, seeds, lambda round_, _: game.decisions[round_]).score


def random_game(number, rounds=ROUNDS):
    random = np.random.default_rng(number)
    quotas = random.choice([0, 100, 400, 700, 1000, 1200], ROUNDS).tolist()
    surveys = (random.random(ROUNDS) < 0.3).tolist()
    return Game(SCENARIO, 7000 + number, tuple(zip(quotas, surveys, strict=True))[:rounds])


@pytest.mark.slow
def test_both_extremes_and_doing_nothing_lose_to_the_middle():
    middle = steady(MIDDLE).score
    for quota in (LOW, SETUP.lever.default, HIGH):
        score = steady(quota).score
        assert middle.mean() > 1.08 * score.mean() and (middle > score).mean() > 0.8


def test_more_quota_earns_more_and_leaves_less_canary():
    courses = [steady(quota) for quota in range(0, 1001, 200)]
    assert (np.diff([one.earned.mean() for one in courses]) > 15e6).all()
    assert (np.diff([one.stocks[2].status[-1].mean() for one in courses]) < -0.03).all()


def test_the_decision_binds_in_most_years_and_widow_takes_over_when_it_is_lax():
    assert (choke.states(steady(MIDDLE)) == 3).mean() > 0.9
    assert (choke.states(steady(HIGH)) == 2).mean() > 0.5


@pytest.mark.slow
def test_giving_up_canary_never_gives_the_best_score():
    random = np.random.default_rng(0)
    # Steady quotas, a switch between the extremes in each round, and 200 erratic players.
    turns = np.arange(ROUNDS) < np.arange(ROUNDS)[:, None]
    plans = np.vstack([
        np.tile(np.arange(0, HIGH + 1, 100)[:, None], ROUNDS), HIGH * turns, HIGH * ~turns,
        random.choice([0, 400, 800, HIGH, HIGH], (200, ROUNDS)),
    ])  # fmt: skip
    seeds, quotas = SEEDS[:100].repeat(len(plans)), np.tile(plans, (100, 1))
    course = play_out(SETUP, seeds, lambda round_, _: (quotas[:, round_], 0))
    score, canary = (one.reshape(100, -1) for one in (course.score, course.stocks[2].status[-1]))
    given_up = canary < SETUP.decided_stock.points.limit
    assert given_up.any(axis=1).mean() > 0.5
    assert not given_up[np.arange(100), score.argmax(axis=1)].any()


def test_the_yardsticks_are_sane():
    plan = play_out(SETUP, SEEDS, lambda *_: (None, 0), settings=SETUP.otherwise)
    standard, best = (
        play_out(SETUP, SEEDS, by_rule(SETUP, rule))
        for rule in (SETUP.standard, search(SETUP).rule)
    )
    extremes = max(steady(quota).score.mean() for quota in (LOW, HIGH))
    assert best.score.mean() > standard.score.mean() > plan.score.mean() > extremes
    for course in (plan, standard, best):
        assert course.earned.min() > 0 and not any(one.collapsed.any() for one in course.stocks)
        assert (course.stocks[2].status[-1] > 0.25).mean() > 0.95


def test_the_standard_rule_allows_what_the_model_would_on_target():
    canary = sim.run("rockfish-2025")
    usual = canary["canary_normal"][0, 0] / canary["canary_assessed"][0, 0] * 0.4
    assert SETUP.standard.level == pytest.approx(usual, rel=0.01)


def test_hindsight_has_no_part_in_the_years_played():
    """Other real year classes from 2000 on, and other real errors, leave every figure as it was."""
    model, other = SETUP.model, {}
    for name, setting in model.settings.items():
        if name.endswith("_beliefs"):
            other[name] = [(year, 3) for year, _ in setting.default]
        elif name.endswith("_year_classes"):
            other[name] = [(year, 3 if year >= 2000 else one) for year, one in setting.default]
    assert len(other) == 5
    world = Scenario(model).changed({**SETUP.world, "end_year": 2036})
    assert (world.run()["revenue"] == world.changed(other).run()["revenue"]).all()


def test_the_brief_is_true():
    course = steady(MIDDLE)
    assert {(one.points.target, one.points.limit) for one in SETUP.roles.stocks} == {(0.4, 0.25)}
    assert (course.stocks[2].status[course.prelude] < 0.1).all()
    caught, stopped = course.played("canary_catch"), choke.states(course)
    assert caught[stopped == 3] == pytest.approx(MIDDLE) and caught.max() <= MIDDLE * (1 + 1e-9)
    canary = np.min([one.status[-1] for one in course.stocks], axis=0)
    assert (course.bonus[canary >= 0.4] == SETUP.bonus).all() and (canary >= 0.4).any()
    lax = steady(HIGH)
    below = lax.stocks[2].status[-1] < 0.25
    assert below.any() and not lax.bonus[below].any()
    assert max(np.max(one.assessed) for one in steady(LOW).stocks) == 1


@pytest.mark.slow
def test_each_rounds_story_is_true_of_its_charts():
    met = set()
    for number in range(72):
        game = random_game(number, 1 + number % (ROUNDS - 1))
        story, *rest = desk.desk(course := game.course())
        charts = {one.name: one.layers for one in rest if isinstance(one, Figure)}
        (band,), (catch, quota) = charts["choke"], charts["catch_yellowtail"]
        told = {}
        for first, last, what in re.findall(r"In (\d+)(?:–(\d+))?, (.*?) stopped", story.text):
            told |= dict.fromkeys(range(int(first), int(last or first) + 1), what)
        words = ["no quota", *(f"the quota of {one} rockfish" for one in ("Yellowtail", "Widow"))]
        words.append("your quota of Canary rockfish")
        assert told == {y: words[s] for y, s in zip(band.x[-3:], band.values[0][-3:], strict=True)}
        left = np.maximum(0, quota.y - catch.y)[-3:]
        share = left.sum() / quota.y[-3:].sum()
        said = f"left {share:.0%} of its quota of Yellowtail rockfish uncaught: "
        assert (said + amount(left.mean(), "t a year") in story.text) == (share >= 0.005)
        value, survey = game.decisions[-1]
        larger = Game(SCENARIO, game.seed, (*game.decisions[:-1], (value + 5000, survey))).course()
        in_vain = "made no difference" in story.text
        assert in_vain == (larger.earned[0] == course.earned[0])
        met |= {*told.values(), in_vain, "Even in a full season" in story.text and "too small"}
    assert met >= {*words[1:], True, False, "too small"}


@pytest.mark.slow
@pytest.mark.parametrize("number", range(6))
def test_the_debrief_is_true_of_its_table_and_band(number):
    game = random_game(number)
    report, advice = debrief.debrief(game)
    text = " ".join(one.text for one in report if isinstance(one, Paragraph))
    parts = {one.name: one for one in report if isinstance(one, Figure | Table)}
    own, rows = list(parts["choke"].layers[0].values[0]), parts["scores"].rows
    for state, stock in enumerate(SETUP.roles.stocks, 1):
        said = f"{stock.label} stopped the fleet in {own.count(state)} of 36 years"
        assert (said in text) == (state in own)
    assert f"In all, {rows[0][5]:.0%} of the quota" in text and "not been peer reviewed" in text
    assert bool(parts["scores"].caption) == (rows[3][1] < max(rows[1][1], rows[2][1]))
    assert ("could have gone better" in text) == bool(advice.one_round)


@pytest.mark.slow
def test_advice_holds_on_other_luck():
    given = []
    cautious = [Game(SCENARIO, seed, ((100, False),) * ROUNDS) for seed in (7001, 7002)]
    for game in (*cautious, *map(random_game, range(8))):
        regret = advice_on(game).one_round
        if not regret:
            continue
        decisions = list(game.decisions)
        decisions[regret.round] = (regret.plan[regret.round], decisions[regret.round][1])
        advised = Game(SCENARIO, game.seed, tuple(decisions))
        assert regret.gain == pytest.approx(advised.course().score[0] - game.course().score[0])
        assert advised.course().weakest().status[-1][0] >= 0.25
        tested = scores(advised, np.array(regret.seeds)) - scores(game, np.array(regret.seeds))
        assert regret.pays_in == (tested > 0).sum() >= 20 and tested.mean() > 0
        given.append(gain_as_it_looked(game, [value for value, _ in decisions], regret.round))
    assert len(given) >= 3 and min(given) > 0


@pytest.mark.slow
def test_a_council_shows_each_team_its_own_choke():
    room = Workshop("Tight", "Lax")
    room.control("start", "council", scenario="model=rockfish-2025&format=1")
    room.decide("Tight", value=100), room.decide("Lax", value=HIGH)
    room.finish()
    band = next(one for one in room.rules.report(None) if getattr(one, "name", "") == "choke")
    seed = np.array([room.stored.activity.seed])
    assert band.layers[0].names == ["Tight", "Lax"]
    for strip, quota in zip(band.layers[0].values, (100, HIGH), strict=True):
        assert (strip == choke.states(steady(quota, seed))[:, 0]).all()
    # Nobody took canary below its limit: it began there.
    rebuilt = sum(steady(quota, seed).stocks[2].status[-1][0] >= 0.25 for quota in (100, HIGH))
    result = room.rules.report(None)[0].text
    assert f"Canary rockfish began below 25% of unfished; {rebuilt} of 2 teams ended" in result
    said = said_in(room.rules.for_briefing().account.sections)
    assert said["answer.harm"] in result and "Canary rockfish stopped" in said["when.choke"]
    heading, first, *_ = room.workbook()["1 Council decisions"]
    place = next(place for place, one in enumerate(heading) if one.startswith("Quota uncaught"))
    assert first[place] == pytest.approx(choke.uncaught_share(steady(100, seed), slice(3))[0])


@pytest.mark.slow
def test_a_timid_player_hears_how_much_more_a_safe_rule_allowed():
    game = Game(SCENARIO, 7000, ((50, False),) * ROUNDS)
    course, advice = game.course(), advice_on(game)
    assert advice.every_round.factor == 1.5 and advice.every_round.gain < 1e7
    said = debrief.lessons(game, course, advice)[-1]
    found = re.search(r"scored \$([\d.]+) million more than you.* and yours 50 t a year", said)
    assert float(found[1]) > 2 * advice.every_round.gain / 1e6
