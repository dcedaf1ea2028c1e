"""A wall's paper repeats what the room saw, and adds what it did."""

import random

import pytest

from sim.analysis.measure import share_in_words
from sim.workshop import activities, briefing
from tests.sim.workshop.room_papers import numbers, paper_of, said_in, tables_in
from tests.sim.workshop.wall_driver import play, wall_of


def voted(seed, teams):
    """The first team always proposes, and the last may be removed before the vote is counted."""
    chance, room = random.Random(seed), wall_of(teams)
    proposers = [one.id for one in room.teams if one.id == "1" or chance.random() < 0.8]
    efforts = {team: chance.choice([20, 50, 100, 200]) for team in proposers}
    reason = "<Why>" * (1 + seed * 3)
    play(room, {
        team: {"link": f"model=schaefer&effort={effort}&format=1", "reason": reason}
        for team, effort in efforts.items()
    })  # fmt: skip
    if teams > 2 and seed % 3 == 0:
        activities.remove(room, room.teams[-1].id)
    standing = [one for one in proposers if one in room.names]
    ballots = {team: chance.choice(standing) for team in room.names if chance.random() < seed / 9}
    play(room, {team: {"vote": one} for team, one in ballots.items() if one != team})
    return room


@pytest.mark.parametrize("seed", range(16))
def test_every_claim_is_borne_out_by_the_download(seed):
    room = voted(seed, (1, 3, 7, 15)[seed % 4])
    rules, draft = activities.rules_of(room), briefing.draft_of(room)
    said, tables = said_in(draft.account.sections), tables_in(draft.account.sections)
    download = {one.name: one for one in rules.records()}
    seen, ballots = download["wall"].rows, [row[1] for row in download["votes"].rows]
    votes = [ballots.count(row[0]) for row in seen]
    assert [row[:3] for row in tables["room.proposals"].rows] == [
        [row[0], count, row[3]] for row, count in zip(seen, votes, strict=True)
    ]
    assert ("withdrawn" in tables["room.proposals"].caption) == ("withdrawn" in download)
    assert numbers(said["turnout"]) == [len(ballots), len(seen), sum(votes)]

    titles = [one.title for one in draft.compared.scenarios[1:]]
    assert len(titles) == min(3, len(seen)) and ("vote.cut" in said) == (len(seen) > 3)
    assert all(row[0].startswith(one.rstrip("…")) for one, row in zip(titles, seen, strict=False))
    if len(seen) > 3:
        assert ("joined first" in said["vote.cut"]) == (votes[2] == votes[3])
    left_out = [row[0] for row in download["goals"].rows[3:] if "✗" not in str(row[1:])]
    assert ("vote.left_out" in said) == bool(left_out)
    assert all(name[:7] in said["vote.left_out"] for name in left_out[:3])
    quoted = [row[2] for row in tables["room.reasons"].rows]
    assert quoted == [row[3] for row in seen[: 1 if tables["room.reasons"].caption else 3]]

    winners = [row for row, count in zip(seen, votes, strict=True) if 0 < count == max(votes)]
    assert ("vote.tied" in said) == (len(winners) > 1) and ("vote.risk" in said) == bool(winners)
    risk = [one.label for one in download["wall"].columns].index("Chance of collapse")
    for end in (min, max) if winners else ():
        assert f" {share_in_words(end(row[risk] for row in winners))}" in said["vote.risk"]
    marks = [[cell[0] == "✓" for cell in row[1:]] for row in download["goals"].rows]
    printed = (row[1 : 1 + len(marks[0])] for row in tables["room.figures"].rows[1:])
    assert [[cell.startswith("Pass") for cell in row] for row in printed] == marks


def test_the_comparison_judges_the_walls_goals_as_the_wall_did():
    room = voted(7, 7)
    made, board = paper_of(room), activities.rules_of(room).board
    seen = tables_in(made.contents.sections)["room.figures"].rows[:4]
    verdicts = [row[2] for row in made.sheets["Objectives"].rows]
    assert len(board.goals) > 1
    assert verdicts == [
        row[1 + n].partition(":")[0] for n in range(len(board.goals)) for row in seen
    ]


@pytest.mark.parametrize("teams", [3, 7])
def test_the_bold_answer_first_says_which_proposals_it_is_about(teams):
    sections = paper_of(voted(7, teams)).contents.sections
    lead = next(one for one in sections[0].blocks if one.style == "lead")
    scope = ["room.vote.goals", "room.vote.cut", "room.vote.alone"] * (teams > 3)
    assert [one.key for one in lead.sentences][: len(scope) + 1] == [*scope, "answer.choice"]
    assert said_in(sections).keys() >= {"vote.result"}
