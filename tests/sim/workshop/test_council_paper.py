"""A council's paper says what its teams did, as the room's own download has it."""

import random

import numpy as np
import pytest

from sim.scenarios.links import to_link
from sim.spec.game import ROUNDS
from sim.workshop import activities
from sim.workshop.room import Room
from tests.sim.play.players import scenario_of
from tests.sim.workshop.room_papers import by_team, numbers, paper_of, said_in, tables_in

GAMES = ("rockfish-2007", "flounder", "rockfish-2025")


def played(seed, teams, game, rules=3):
    """Teams come, go and keep silent, and name themselves by letters, which are not figures."""
    chance, room = random.Random(seed), Room("secret")

    def join():
        number = len(room.teams)
        room.join(f"Team {chr(65 + number // 26)}{chr(65 + number % 26)}", str(number))

    for _ in range(teams):
        join()
    activities.start(room, "council", to_link(scenario_of(game)), seed, 0)
    room.activity.rules = rules
    while room.running:
        if 2 < len(room.present) < 60 and chance.random() < 0.15:
            join()
        if len(room.present) > 2 and chance.random() < 0.15:
            activities.remove(room, chance.choice(room.present).id)
        now = activities.rules_of(room)
        low, high, step = now.setup.lever.slider
        for team in (one for one in room.present if chance.random() < 0.9):
            given = {
                "value": low + step * chance.randint(0, int((high - low) / step / 2)),
                "survey": chance.random() < 0.2,
                "reason": chance.choice(["", f"=Because of {team.name}"]),
            }
            room.accept(team, room.turn, now.check(team.id, given))
        activities.advance(room, room.turn, 0)
    return room


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(16))
def test_every_claim_is_borne_out_by_the_download(seed):
    room = played(seed, (1, 2, 7, 15)[seed % 4], GAMES[seed % 3], 2 if seed == 6 else 3)
    rules, sections = activities.rules_of(room), paper_of(room).contents.sections
    said, tables, setup = said_in(sections), tables_in(sections), rules.setup
    download = {one.name: one for one in rules.records()}
    assert said["answer.winners"] in rules.report(None)[0].text
    slides = {one.name: one.sentence for one in rules.slides()}
    assert said["answer.harm"] in slides["truth"] and said["answer.possible"] == slides["possible"]

    board, stocks = download["leaderboard"].rows, len(setup.roles.stocks)
    teams = [row for row in board if not row[0].startswith("(")]
    assert [(row[0], *row[2:4]) for row in tables["teams"].rows] == [tuple(r[:3]) for r in teams]
    for row, seen in zip(tables["teams"].rows, teams, strict=True):
        assert row[1] == 1 + sum(one[1] > seen[1] + 1 for one in teams)
        assert row[4] in seen[3 : 3 + stocks]
    names = [row[0] for row in teams]
    shown = [row[0].removeprefix("* ") for row in tables["results"].rows]
    assert shown == (names if len(names) <= 8 else names[:5] + names[-3:])
    assert (f"last 3 of {len(names)};" in tables["results"].caption) == (len(names) > 8)
    others = {row[0][1:-1]: row[1] for row in board if row not in teams}
    assert {row[0]: row[1] for row in tables["yardsticks"].rows} == others

    rows = [
        (*row[:2], *row[2 + stocks : 6 + stocks], row[-2]) for row in download["decisions"].rows
    ]
    for name, column in (("decided", 2), ("caught", 4), ("income", 5)):
        cells = {
            (t, n): v for t, own in by_team(tables, name).items() for n, v in enumerate(own, 1)
        }
        assert {key: one for key, one in cells.items() if one is not None} == pytest.approx(
            {row[:2]: row[column] for row in rows if row[column] is not None}
        )
    marks = "".join(cell for row in tables["decided"].shown for cell in row)
    silent = sum(row[-1].startswith("Nothing sent") for row in rows)
    assert marks.count("*") == silent == numbers(said.get("trust.silent", "0 0"))[1]
    assert marks.count("†") == sum(bool(row[3]) for row in rows)
    for row in tables["teams"].rows:
        own = [one[2] for one in rows if one[0] == row[0] and one[2] is not None]
        assert row[5] == pytest.approx(np.mean(own))

    by_round = [[r for r in rows if r[1] == n + 1 and r[0] in names] for n in range(ROUNDS)]
    income = [np.mean([one[5] for one in each]) for each in by_round]
    for n, (each, row) in enumerate(zip(by_round, tables["rounds"].rows, strict=True)):
        made = [setup.lever.default if one[2] is None else one[2] for one in each]
        caught = np.mean([one[4] for one in each])
        assert row[1:6] == pytest.approx([min(made), np.mean(made), max(made), caught, income[n]])
    highest, _, lowest = said["when.income"].partition("lowest in ")
    for text, round_ in (
        (highest.partition("highest in ")[2], np.argmax(income)),
        (lowest, np.argmin(income)),
    ):
        when, _, sum_ = text.partition(", at ")
        assert when == setup.years_of(int(round_))
        assert numbers(sum_) == pytest.approx([income[round_]], rel=0.006)

    early = dict.fromkeys(names, 0)
    for name, _, _, survey, _, yearly, _ in (one for each in by_round[:6] for one in each):
        early[name] += yearly * setup.years_a_round - setup.survey_price * (survey or 0)
    leader = max(early, key=early.get)
    assert said.get("when.halfway") == (
        None
        if len(names) == 1
        else f"Halfway through, {leader} had earned most; it finished in place "
        f"{names.index(leader) + 1} of {len(names)}."
    )
    removed = len({row[0] for row in rows} - {*names})
    assert numbers(said.get("trust.left", "0")) == [removed]
    assert ("trust.unscored" in said) == bool(removed)
    given = dict(download["reasons"].rows) if "reasons" in download else {}
    assert all(reason == f"=Because of {name}" for name, reason in given.items())
    every = tables.get("all_reasons") or tables.get("reasons")
    assert (every.rows if every else []) == [[one, given[one]] for one in names if one in given]
