"""The game against the sliders' own runs, and what it keeps from the player."""

import json
import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import sim
from app import server
from sim.data.example import example
from sim.models import MODELS
from sim.play import yardsticks
from sim.play.advice import advice_on
from sim.play.course import by_rule, play_out
from sim.play.game import Game, game_from
from sim.play.news import news
from sim.play.rule_search import search
from sim.play.setups import playable
from sim.scenarios.links import to_link
from sim.scenarios.scenario import Scenario
from sim.spec.game import ROUNDS, Rule
from store import games
from tests.stored import SAMPLES


def game_of(model, values=(), seed=1234, survey=False):
    return Game(Scenario(MODELS[model]), seed, tuple((value, survey) for value in values))


def ask(route, **fields):
    return server.test_client().post(f"/_yellowtail/{route}", data=fields).json


@pytest.fixture(scope="module")
def links(tmp_path_factory):
    file = tmp_path_factory.mktemp("data") / "made-up.csv"
    file.write_text(example())
    own = to_link(sim.fit("schaefer", data=file).best)
    return {"own": own} | {name: f"model={name}&format=1" for name in playable()}


def test_a_game_is_the_run_that_the_sliders_would_give():
    fleets = [40, 10, 25, 30] * 3
    course = game_of("flounder", fleets).course()
    plan = dict(zip(range(1976, 2000, 2), fleets, strict=True))
    run = sim.run("flounder", recruitment="random", seed=1234, vessels_by_year=plan, end_year=1999)
    assert course.earned[0] == pytest.approx(run["social_surplus"].sum())
    assert np.hstack(course.stocks[0].status[1:]) == pytest.approx(run["stock_status"][0])
    course = game_of("rockfish-2007", [4000] * ROUNDS).course()
    run = sim.run(
        "rockfish-2007",
        quota=4000,
        quota_mode="fixed",
        recruitment_noise=0.4,
        seed=1234,
        end_year=2004,
    )
    assert course.earned[0] == pytest.approx(run.summary["total_revenue"][0])
    assert np.hstack(course.stocks[0].status) == pytest.approx(run["stock_status"][0, ::2])


def test_a_survey_costs_money_and_buys_a_better_assessment():
    setup, seeds = game_of("rockfish-2007").setup, np.arange(2000)
    usual, surveyed = (play_out(setup, seeds, lambda *_, s=s: (8000, s), 1) for s in (0, 1))
    assert usual.earned - surveyed.earned == pytest.approx(setup.survey_price)
    assert np.log(usual.stocks[0].assessed[1] / usual.stocks[0].status[0]).std() == pytest.approx(
        0.3, abs=0.02
    )
    assert np.log(
        surveyed.stocks[0].assessed[1] / surveyed.stocks[0].status[2]
    ).std() == pytest.approx(0.1, abs=0.01)


def test_the_standard_rule_is_the_40_10_ramp():
    setup = game_of("schaefer-open").setup
    stocks = np.array([5000, 20_000, 30_000, 60_000.0])
    limits = sim.run("schaefer", harvest_rule="ramp", initial_biomass=stocks)["capped_limit"][:, 0]
    assert by_rule(setup, setup.standard)(0, stocks / 100_000)[0] == pytest.approx(limits)


@pytest.mark.parametrize("model", playable())
def test_the_best_rule_beats_greed_and_closure_on_new_luck(model):
    setup, seeds = game_of(model).setup, np.arange(5000, 5040)
    best = play_out(setup, seeds, by_rule(setup, search(setup).rule)).score.mean()
    for value in setup.lever.valid:
        assert best > play_out(setup, seeds, lambda *_, v=value: (v, 0)).score.mean()


@pytest.mark.parametrize(
    ("knee", "following", "allowed", "said"),
    [
        (0, 0, [4000, 4000, 4000, 4000], "4,000 kg a year, whatever the size of the stock."),
        (
            0.4,
            0,
            [0, 4000, 4000, 4000],
            "at 40% or more. Below that it cuts back, to nothing at 10%.",
        ),
        (0, 0.5, [2400, 3600, 4000, 6000], "Half of that is fixed, and half rises and falls"),
        (0, 1, [800, 3200, 4000, 8000], "on target, and that rises and falls in proportion"),
        (0.4, 1, [0, 3200, 4000, 8000], "Below 40% it cuts back faster, to nothing at 10%."),
    ],
)
def test_a_rule_is_described_as_it_acts(knee, following, allowed, said):
    setup, rule = game_of("schaefer-open").setup, Rule(4000, knee, following)
    assert by_rule(setup, rule)(0, np.array([0.1, 0.4, 0.5, 1]))[0] == pytest.approx(allowed)
    words = yardsticks.rule_in_words(setup, rule)
    assert said in words
    assert ("on target" in words, "nothing at" in words) == (following > 0, knee > 0)


def test_the_debrief_names_the_blunder():
    game = game_of("flounder", [24] * 4 + [80] + [24] * 7)
    regret = advice_on(game).one_round
    mended = game_of("flounder", [24] * 4 + [regret.plan[4]] + [24] * 7)
    assert regret.round == 4 and regret.plan[4] <= 32
    assert regret.gain == pytest.approx(mended.course().score[0] - game.course().score[0])
    assert game.again_from(4).decisions == game.decisions[:4]


def test_news_follows_the_state():
    assert "over the quota" in " ".join(news(game_of("rockfish-2007", [3000]).course()))
    assert "hardly any large fish" in " ".join(news(game_of("flounder", [60, 60]).course()))


@pytest.mark.slow
@pytest.mark.parametrize("name", [*playable(), "own"])
def test_the_truth_reaches_the_browser_only_at_the_end(links, name):
    view = ask("new_game", link=links[name])["value"]
    key, sent = view["game"], []
    assert "Only a finished game" in ask("replay_game", game=key, round=0)["problem"]
    for round_ in range(ROUNDS):
        sent.append(json.dumps(view))
        view = ask("decide", game=key, round=round_, value=view["lever"]["value"], survey="false")[
            "value"
        ]
    game = games.load(key)
    truth = f"{100 * game.course().stocks[0].status[-8][0]:.7g}"
    assert truth in view["report"] and truth not in "".join(sent)
    assert f"Seed {game.seed}" not in view["report"] and str(game.seed) not in "".join(sent)
    again = ask("replay_game", game=key, round=3)["value"]
    assert again["report"] == json.loads(sent[3])["report"] and games.load(key) == game


def test_a_round_advances_once_and_bad_input_changes_nothing(empty_database):
    key = games.create(game_of("flounder"))
    with pytest.raises(sim.InputError, match="from 0 to 80"):
        games.decide(key, 0, "-3", False)
    with ThreadPoolExecutor(6) as pool:
        seen = set(pool.map(lambda n: games.decide(key, 0, str(n), False).decisions, range(10, 22)))
    assert len(seen) == 1 and len(seen.pop()) == 1


def test_games_expire(empty_database, monkeypatch):
    key, later = games.create(game_of("dudley")), time.time() + (games.QUOTA.kept_days + 1) * 86_400
    monkeypatch.setattr(time, "time", lambda: later)
    assert "no such game" in ask("open_game", game=key)["problem"]


def test_a_released_game_still_opens_as_it_was_left():
    game = game_from(json.loads((SAMPLES / "game-format-1.json").read_text()))
    assert game.decisions == ((30, True), (24.5, False))
    assert game.course().stocks[0].assessed[-1][0] == pytest.approx(1.149448, abs=1e-6)
    assert game.decided(2, "20", False).to_document()["format"] == 1


def test_a_game_of_format_2_still_opens_as_it_was_left():
    game = game_from(json.loads((SAMPLES / "game-format-2.json").read_text()))
    assert np.max(game.course().stocks[0].assessed) == 1
    assert game.course().earned[0] == pytest.approx(19657562.65)


def test_a_game_from_a_newer_release_is_refused():
    with pytest.raises(sim.InputError, match="newer Yellowtail"):
        game_from({"format": 3})
