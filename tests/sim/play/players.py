"""Every game, and players of several styles."""

import tempfile
from functools import cache
from pathlib import Path

import numpy as np

import sim
from sim.data.example import example
from sim.models import MODELS
from sim.play.course import play_out
from sim.play.game import Game
from sim.play.setups import playable, setup_for
from sim.scenarios.scenario import Scenario
from sim.spec.game import ROUNDS

GAMES = [*playable(), "fitted"]
STYLES = ("cautious", "greedy", "erratic", "idle")


@cache
def scenario_of(name):
    if name in MODELS:
        return Scenario(MODELS[name])
    with tempfile.TemporaryDirectory() as folder:
        (file := Path(folder) / "made-up.csv").write_text(example())
        return Scenario(sim.fit("schaefer", data=file).best.model)


def unit_scored(setup):
    """The fitted fishery was given no money, so its catch is scored."""
    return "t" if "fit" in setup.model.attachment else "$"


def played(name, style, seed):
    scenario, random = scenario_of(name), np.random.default_rng(seed)
    lever = setup_for(scenario).lever
    stops = np.array(lever.positions(), dtype=float)
    tenth = len(stops) // 10
    choices = {
        "cautious": stops[tenth : 2 * tenth],
        "greedy": stops[6 * tenth :],
        "erratic": stops[: 6 * tenth],
        "idle": [lever.default],
    }[style]
    surveys = (random.random(ROUNDS) < 0.3 * (style != "idle")) & (np.arange(ROUNDS) < ROUNDS - 1)
    values = random.choice(choices, ROUNDS).tolist()
    return Game(scenario, seed, tuple(zip(values, surveys.tolist(), strict=True)))


def replayed(game, values, seeds):
    surveys = [survey for _, survey in game.decisions]
    return play_out(game.setup, np.array(seeds), lambda n, _: (values[n], surveys[n]))


def gain_as_it_looked(game, values, round_):
    """The mean gain on fresh luck, weighted by how like that round's assessments its own are."""
    seeds, own = np.arange(5000, 5400), [value for value, _ in game.decisions]
    before, after = replayed(game, own, seeds), replayed(game, values, seeds)
    misses = [
        np.log((theirs.assessed[round_] + 1e-9) / (ours.assessed[round_] + 1e-9))
        for theirs, ours in zip(before.stocks, game.course().stocks, strict=True)
    ]
    weights = np.exp(-0.5 * np.sum(np.square(misses), axis=0) / 0.15**2)
    return np.average(after.score - before.score, weights=weights)
