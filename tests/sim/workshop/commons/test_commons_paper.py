"""A commons' paper says what happened in the room, as the room's own download has it."""

import random

import numpy as np
import pytest

from sim.text.errors import InputError
from sim.workshop import activities, going_back
from sim.workshop.commons.sea import REGULATIONS
from tests.sim.workshop.commons.commons_games import FRANCS, FULL, SETUPS, Game, random_years
from tests.sim.workshop.room_papers import by_team, numbers, paper_of, poll, said_in, tables_in

CASES = [
    *((seed, (1, 2, 7, 15)[seed % 4], SETUPS[seed % 5], 3) for seed in range(20)),
    *((seed, (2, 9)[seed % 2], {}, 1 + seed // 3) for seed in range(6)),
]


def read(game):
    sections = paper_of(game.room).contents.sections
    return said_in(sections), tables_in(sections)


def close_to(value):
    """A sentence has three figures."""
    return pytest.approx(value, rel=0.006, abs=0.01)


@pytest.mark.parametrize(("seed", "teams", "setup", "rules"), CASES)
def test_every_claim_is_borne_out_by_the_download(seed, teams, setup, rules):
    *_, game = random_years(seed, teams, setup, rules)
    (said, tables), played = read(game), game.rules
    download = {one.name: one for one in played.records()}
    slides = {one.name: one.sentence for one in played.slides()}
    for key in ("answer.fleet", "answer.true", "answer.gained", "possible.restraint"):
        assert said[key] == slides[key.partition(".")[2]]

    gains = {row[0]: row[1] for row in download["leaderboard"].rows}
    assert {row[0]: row[2] for row in tables["companies"].rows} == gains
    names = [row[0].removeprefix("* ") for row in tables["results"].rows]
    assert names == ([*gains] if len(gains) <= 5 else [*gains][:3] + [*gains][-2:])
    assert (f"last 2 of {len(gains)};" in tables["results"].caption) == (len(gains) > 5)
    lost = sum(one < 0 for one in gains.values())
    assert numbers(said["when.losers"]) == ([lost, len(gains)] if lost else [])
    broke = sum(played.sea.held.is_bankrupt(played.sea.setup, n) for n in range(len(gains)))
    assert numbers(said.get("when.bankrupt", "0")) == [broke]

    decisions, years = download["decisions"].rows, range(1, played.activity.length + 1)
    for name, column in (("owned", 4), ("sent", 5), ("caught", 6)):
        printed = by_team(tables, name)
        cells = {(t, y): printed[t][y - 1] for t in printed for y in years}
        assert {key: one for key, one in cells.items() if one is not None} == {
            (row[0], row[1]): row[column] for row in decisions
        }
    for name, _, _, caught, sent, _ in (row[:6] for row in tables["companies"].rows):
        own = [row for row in decisions if row[0] == name]
        assert caught == pytest.approx(sum(row[6] for row in own))
        assert sent == pytest.approx(np.mean([row[5] for row in own]))

    profits = [
        [one for one in year if one is not None]
        for year in zip(*by_team(tables, "profit").values(), strict=True)
    ]
    means = [np.mean(year) for year in profits]
    if "highest" in said["when.profit"]:
        best, most, worst, least = numbers(said["when.profit"])
        assert [most, least] == close_to([max(means), min(means)])
        assert [means[int(best) - 1], means[int(worst) - 1]] == close_to([max(means), min(means)])
    else:
        assert numbers(said["when.profit"]) * len(means) == close_to(means)
    every_year = tables["years"].rows
    some = tables.get("years.some", tables["years"]).rows
    assert len(some) == 6 and all(row in every_year for row in some)
    assert (some[0], some[-1]) == (every_year[0], every_year[-1])
    for year, row in zip(years, every_year, strict=True):
        own = [one for one in decisions if one[1] == year]
        assert [row[0], *row[2:]] == pytest.approx([
            year, sum(one[5] for one in own), sum(one[6] for one in own), means[year - 1],
            sum(one < 0 for one in profits[year - 1]), download["stock"].rows[year][1] / 100,
        ])  # fmt: skip

    in_force = {row[1]: row[2] for row in decisions}
    ruled = sum(rule != "There are no rules." for rule in in_force.values())
    assert numbers(said["rules.years"]) == ([ruled, len(years)] if ruled else [])
    for text in (text for key, text in said.items() if key.startswith("rules.from")):
        when, _, rule = text.partition(": ")
        span = range(int(numbers(when)[0]), int(numbers(when)[-1]) + 1)
        assert {f"“{in_force[year]}”" for year in span} == {rule}

    silent = sum(row[9].startswith("Nothing sent") for row in decisions)
    assert numbers(said.get("trust.silent", "0 0"))[1] == silent
    assert sum(cell.endswith("*") for row in tables["sent"].shown for cell in row) == silent
    hired = sum(name.startswith("Computer") for name in gains)
    assert numbers(said.get("trust.hired", "0"))[0] == hired


def test_the_paper_is_in_the_games_own_terms_and_runs_no_model():
    game = Game(4, FRANCS | {"years": 6, "fish": "thiof", "boats": "pirogues", "near_name": "Joal"})
    game.close(6)
    made = paper_of(game.room)
    assert "thiof" in made.edited.title and "Joal" in made.edited.dateline
    assert made.edited.question.endswith("4 companies shared a fishery for 6 years?")
    headings = [one.heading for one in tables_in(made.contents.sections)["results"].columns]
    assert headings[2:] == [
        "Gained (FCFA)", "Whole catch (thiof) (t)", "At sea in its average year (pirogues)",
        "Owned at the end (pirogues)",
    ]  # fmt: skip
    assert not any(one in repr(made.contents.sections) for one in ("$", "kg"))
    assert [*made.sheets.values()] == [*tables_in(made.contents.sections).values()]


def vote(game, ballots):
    game.command("vote")
    for team, kind in ballots.items():
        game.send(team, vote=kind)
    game.command("close vote")


@pytest.mark.parametrize("seed", range(12))
def test_votes_are_counted_and_never_named(seed):
    chance, game, held = random.Random(seed), Game(5), []
    for year in range(1, 11):
        if chance.random() < seed / 20:
            ballots = {n: chance.choice([*REGULATIONS]) for n in range(1, 1 + chance.randrange(6))}
            vote(game, ballots)
            counts = [[*ballots.values()].count(kind) for kind in REGULATIONS]
            if is_changed := chance.random() < 0.3:
                game.command("rule", rule="entry", entry=3)
            held.append((year, counts, is_changed and counts.count(max(counts)) == 1))
        game.close()
    said, tables = read(game)
    assert ("No vote" in said["votes.held"]) == (not held) == ("votes" not in tables)
    assert ("the last 2" in said["votes.held"]) == (len(held) > 2)
    for number, (year, counts, is_overruled) in [*enumerate(held, 1)][-2:]:
        text = said[f"votes.{number}"]
        assert numbers(text)[0] == year and ("changed again" in text) == is_overruled
        assert numbers(text.partition("The count was")[2]) == counts * any(counts)
        assert ("a tie" in text) == (any(counts) and counts.count(max(counts)) > 1)
        assert "Team" not in text
    if held:
        assert [row[3] for row in tables["votes"].rows] == [n for one in held for n in one[1]]
        assert "Team" not in repr(tables["votes"])


def test_the_paper_owns_up_to_who_came_and_went():
    game = Game(2)
    game.close(2)
    going_back.reopen(game.room, 0)
    game.join()
    game.close(3)
    activities.remove(game.room, "1")
    game.close(6)
    said, tables = read(game)
    assert said["trust.late"] == "1 team joined late." and "trust.reopened" in said
    assert said["trust.left"] == "1 team was removed before the end."
    assert numbers(said["trust.silent"]) == [4 + 10 + 9] * 2
    assert {row[-1] for row in tables["companies"].rows} == {
        "", "Joined in year 2.", "Left after year 4.",
    }  # fmt: skip
    plain = Game(4)
    plain.play(lambda *_: {"send": 6})
    assert [key for key in read(plain)[0] if key.startswith("trust")] == ["trust.game", "trust.end"]


@pytest.mark.parametrize("setup", [{}, FULL])
def test_a_reason_is_asked_in_the_last_year_and_changes_no_figure(setup):
    game, silent = Game(6, setup), Game(6, setup)
    for one in (game, silent):
        one.close(8)
        assert "reason" not in one.fields(1)
        one.close()
    with pytest.raises(InputError, match="Keep your reason to 300 letters"):
        game.send(1, send=1, reason="x" * 301)
    for team in range(1, 7):
        game.send(team, send=team, reason=f"<b>{{Why}}</b> {team}" if team < 6 else " ")
        silent.send(team, send=team)
    assert game.fields(2)["reason"]["value"] == "<b>{Why}</b> 2"
    assert "Why" not in repr(game.rules.records())
    for one in (game, silent):
        one.close()
    tables, without = read(game)[1], read(silent)[1]
    assert tables["companies"] == without["companies"] and "reasons" not in without
    ranked = [row[0] for row in tables["companies"].rows if not row[0].startswith("Team 6")]
    every = [[name, f"<b>{{Why}}</b> {name[5]}"] for name in ranked]
    assert tables["all_reasons"].rows == every and tables["reasons"].rows == [every[0], every[-1]]
    assert tables["reasons"].caption.startswith("5 of 6 teams")
    assert sorted(map(list, game.rules.records()[-1].rows)) == sorted(every)


def test_polls_are_counted_before_and_after_and_never_named():
    game = Game(3)
    game.close(10)
    assert "room.polls" not in [one.key for one in paper_of(game.room).contents.sections]
    first = poll(game.room, {1: 4, 2: 3, 3: 0}, question="Quotas are <fair>.")
    again = poll(game.room, {1: 1, 2: 3, 3: 0}, again=first)
    unanswered = poll(game.room, {}, question="Which?", answers="Cod\nHake")
    last = poll(game.room, {1: 0}, question="Who?", answers="We\nThey")
    said, tables = read(game)
    assert said[f"poll.{again}"] == (
        "The room was asked: “Quotas are <fair>.” Before: Of the 3 teams that answered, 1 agreed "
        "and 2 disagreed. After: Of the 3 teams that answered, 2 agreed and 1 disagreed. Of the 3 "
        "teams that answered both times, 1 changed its answer. It moved towards agreeing."
    )
    assert f"poll.{last}" not in said and said["polls.cut"].startswith("Of the room's 3 polls")
    polls = {key: one for key, one in tables.items() if key.startswith("poll.")}
    assert [*polls] == [f"poll.{number}" for number in (again, unanswered, last)]
    assert polls[f"poll.{unanswered}"].caption == "No team answered."
    assert polls[f"poll.{last}"].caption == "1 team answered, and chose “We”."
    counts = [row[1:] for row in polls[f"poll.{again}"].rows]
    assert counts == [[1, 1], [0, 1], [0, 0], [1, 1], [1, 0]] and "Team 1" not in repr(polls)
