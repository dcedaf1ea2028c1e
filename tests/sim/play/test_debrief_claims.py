"""A debrief's sentences, read as a player would read them and checked by playing again."""

import re
from dataclasses import replace

import numpy as np
import pytest

import sim
from layouts.render.figures import draw
from sim.play import desk
from sim.play.course import by_rule, play_out
from sim.play.debrief import debrief
from sim.play.game import Game
from sim.play.result import result_of
from sim.play.rule_search import search
from sim.play.setups import setup_for
from sim.play.yardsticks import left_out, yardsticks
from sim.report.parts import Figure, Paragraph, Table
from sim.spec.game import ROUNDS
from sim.text.numbers import amount
from tests.sim.play.players import (
    GAMES,
    STYLES,
    gain_as_it_looked,
    played,
    replayed,
    scenario_of,
    unit_scored,
)

FRESH = np.arange(5000, 5100)


def harm(course):
    found = np.zeros(course.runs, dtype=bool)
    for one in course.stocks:
        path, points = np.array(one.status[course.prelude :]), one.stock.points
        found |= path[-1] < points.limit
        found |= (path < points.collapse).any(axis=0) & (path[0] >= points.collapse)
    return found


def words_of(report):
    return " ".join(getattr(one, "text", "") or one.caption for one in report)


def check_change(game, said, change):
    own, setup = np.array([value for value, _ in game.decisions]), game.setup
    values, unit = own.copy(), unit_scored(game.setup)
    if found := re.search(r"decisions (\d+)% (higher|lower)", said):
        values *= 1 + int(found[1]) / (100 if found[2] == "higher" else -100)
        values = values.round() if setup.lever.whole else values
    else:
        round_, better = re.search(r"Round (\d+) .*; with ([\d,.]+)", said).groups()
        values[int(round_) - 1] = float(better.replace(",", ""))
    assert (values <= np.maximum(1.5 * own + 0.5, np.median(own))).all()
    seeds = [game.seed, *change.seeds]
    before, after = replayed(game, own, seeds), replayed(game, values, seeds)
    gains, harmed = after.score - before.score, harm(after)
    assert f"scored {amount(gains[0], unit)} more" in said and gains[0] > 0 and not harmed[0]
    assert f"pays in {(gains[1:] > 0).sum()} of 30 other" in said and gains[1:].mean() > 0
    risk = f"in {harmed.sum()} of the 30, against {harm(before)[1:].sum()} "
    assert (risk if harmed.any() else "in none of them") in said and harmed.sum() <= 3
    if change.round is None:
        # On luck that had no part in choosing it.
        fresh = replayed(game, values, FRESH)
        assert fresh.score.mean() > replayed(game, own, FRESH).score.mean()
        assert harm(fresh).mean() <= 0.25
    else:
        assert gain_as_it_looked(game, values, change.round) > 0


def check_debrief(game):
    """Returns how many changes it advised."""
    (report, advice), unit = debrief(game), unit_scored(game.setup)
    said = [one.text for one in report if isinstance(one, Paragraph)]
    table = next(one for one in report if isinstance(one, Table))
    (_, own, _, bonus, *_), *others = table.rows
    scores = {row[0]: row[1] for row in others}
    beaten = sum(own > score for score in scores.values()) or "none"
    assert f"scored {amount(own, unit)}, which beats {beaten} of the {len(others)} " in said[0]
    assert said[0].startswith("You scored") != harm(game.course())[0]
    assert ("the whole bonus" in said[0]) == (bonus == game.setup.bonus)
    assert ("none of the bonus" in said[0]) == (bonus == 0)
    assert bonus in (0, game.setup.bonus) or f"includes {amount(bonus, unit)} of" in said[0]
    lost = scores.get("The best rule found", np.inf) < max(scores.values())
    assert ("beat the best rule found" in table.caption) == lost
    assert (len(others) < 3) == bool(re.search("left out|No best rule", table.caption))
    for one in yardsticks(game.setup, game.seed):
        assert (f"Under “{one.name}”" in table.caption) == harm(one.course)[0]
    for found in re.finditer(r"“([^”]*)” had only .*? scored (.*?) more", " ".join(said)):
        assert found[2] == amount(scores[found[1]] - own, unit)
    changes = [one for one in (advice.every_round, advice.one_round) if one]
    told = [one for one in said if "you would have scored" in one]
    for sentence, change in zip(told, changes, strict=True):
        check_change(game, sentence, change)
    assert not re.search("[Ss]eed|In force", words_of(report))
    return len(changes)


@pytest.mark.slow
@pytest.mark.parametrize("name", GAMES)
def test_every_debrief_is_true_and_most_teach(name):
    games = [played(name, style, 8000 + n) for n, style in enumerate(STYLES * 2)]
    assert sum(map(bool, map(check_debrief, games))) >= 4


@pytest.mark.slow
@pytest.mark.parametrize("name", GAMES)
def test_the_rules_are_sane_on_new_luck(name):
    setup = setup_for(scenario_of(name))
    for rule in (setup.standard, search(setup).rule):
        course = play_out(setup, FRESH, by_rule(setup, rule))
        assert harm(course).mean() <= 0.2 and course.earned.min() > 0
        assert max(one.collapsed.mean() for one in course.stocks) <= 0.03


@pytest.mark.slow
@pytest.mark.parametrize("name", GAMES)
def test_the_best_rule_loses_to_nothing_plain_on_the_luck_it_was_chosen_on(name):
    setup, seeds = setup_for(scenario_of(name)), np.arange(50)
    best = play_out(setup, seeds, by_rule(setup, search(setup).rule)).score.mean() * (1 + 1e-9)
    assert best >= play_out(setup, seeds, by_rule(setup, setup.standard)).score.mean()
    stops = np.array(setup.lever.positions(), dtype=float)
    steady = play_out(setup, np.tile(seeds, len(stops)), lambda *_: (stops.repeat(50), 0))
    assert best >= steady.score.reshape(-1, 50).mean(axis=1).max()
    if not setup.replays_history:
        alone = play_out(setup, seeds, lambda *_: (None, 0), settings=setup.otherwise).score.mean()
        is_shown = "The best rule found" in [one.name for one in yardsticks(setup, 5000)]
        assert is_shown == (best >= alone)


def test_history_is_shown_only_where_the_model_lands_the_real_catch():
    setup, met = setup_for(scenario_of("rockfish-2007")), set()
    real = [setup.real_catch[year] for year in range(1980, 2004)]
    for seed in range(5000, 5012):
        others = yardsticks(setup, seed)
        met.add(shown := others[0].name.startswith("History"))
        assert shown != bool(left_out(setup, others))
        if shown:
            assert others[0].course.played("harvest")[:, 0] == pytest.approx(real, rel=0.01)
    assert met == {True, False}
    assert "History" not in words_of(debrief(played("flounder", "idle", 5000))[0])


@pytest.mark.parametrize("name", [one for one in GAMES if one != "flounder"])
def test_no_new_game_reports_more_than_unfished(name):
    game = played(name, "cautious", 5003)
    for rounds in range(0, ROUNDS, 2):
        report = desk.desk(replace(game, decisions=game.decisions[:rounds]).course())
        assert (
            max(map(int, re.findall(r"(\d+)%", report[bool(rounds and game.setup.choke)].text)))
            <= 100
        )
        for one in report:
            if isinstance(one, Figure) and one.name.startswith("assessed"):
                assert max(one.layers[0].high) <= 100 and max(one.layers[-1].y) <= 100


def test_a_saved_game_keeps_its_high_assessment_and_explains_it():
    old = Game(scenario_of("rockfish-2007"), 4321, ((0, False),) * 10, format=1)
    assessed = old.course().stocks[0].assessed[-1][0]
    said = desk.standing(old.course())
    assert assessed > 1 and f"{assessed:.0%} of unfished" in said and "assessment's error" in said
    assert (replace(old, format=2).course().score == old.course().score).all()


def test_the_stock_of_1976_is_itself_in_1976():
    game = Game(scenario_of("flounder"), 4321)
    assert "starts at 100%" in desk.standing(game.course())
    assert "starts at exactly 100%" in desk.standing(replace(game, format=1).course())


def test_a_chart_of_two_years_marks_whole_years():
    report = desk.desk(Game(scenario_of("flounder"), 4321, ((20, False),)).course())
    axes = {one.name: draw(one)["layout"]["xaxis"] for one in report if isinstance(one, Figure)}
    assert axes["catch"]["dtick"] == 1 and "dtick" not in axes["assessed"]


def test_a_game_is_scored_for_handing_in_as_its_debrief_scores_it():
    game = played("schaefer-open", "cautious", 5001)
    result, table = result_of(game), next(p for p in debrief(game)[0] if isinstance(p, Table))
    rows = {row[0]: row for row in table.rows}
    assert [result.score, result.earned, result.stock] == [rows["You"][n] for n in (1, 2, -1)]
    assert result.standard == rows["The standard rule"][1]
    with pytest.raises(sim.InputError, match="not over"):
        result_of(replace(game, decisions=game.decisions[:3]))
