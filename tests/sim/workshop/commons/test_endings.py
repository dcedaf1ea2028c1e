"""What is said of a room that held back, lived under a quota, or lost a company."""

import numpy as np
import pytest

from sim.briefing.account import LONGEST_CELL
from sim.report.parts import Dots, Line, Upright
from tests.sim.workshop.commons.commons_games import FULL, LONGEST, Game, random_years
from tests.sim.workshop.room_papers import said_in


def sending(boats):
    return lambda rules, team: {"send": min(boats, rules.form(team)[1]["slider"][1])}


def by_name(parts):
    return {part.name: part for part in parts if hasattr(part, "name")}


def row_of(table, place):
    return dict(zip((one.label for one in table.columns), table.rows[place], strict=True))


def voted_quotas():
    game = Game()
    game.close(2)
    game.command("vote")
    game.send(1, vote="shares")
    game.command("close vote")
    return game


@pytest.mark.parametrize(
    ("game", "boats", "reason"),
    [(Game, 4, "sent fewer boats"), (voted_quotas, 12, "A rule limited the fishing in 8 of")],
)
def test_a_room_that_spared_the_stock_is_not_told_to_hold_back(game, boats, reason):
    rules = game().play(sending(boats))
    slides = by_name(rules.slides())
    assert reason in slides["possible"].sentence and reason in rules.report("1")[1].text
    assert not any(words in repr(slides) for words in ("holding back", "held back", "cooperation"))


def test_a_room_that_raced_is_asked_about_holding_back():
    slides = by_name(Game().play(sending(30)).slides())
    assert slides["restraint"].title == "What holding back would have paid"
    assert slides["possible"].sentence.startswith("Had everyone kept to 10 boats")


@pytest.mark.parametrize(("boats", "is_capped"), [(12, True), (2, False)])
def test_a_catch_is_put_down_to_the_quota_only_if_it_was_reached(boats, is_capped):
    game = voted_quotas()
    for team in range(1, 5):
        game.send(team, send=boats)
    game.close()
    slide = game.rules.slides()[0]
    for said in (slide.footnote, slide.question, game.fields(1)["outlook"]["text"]):
        assert ("a quota" in said.lower()) == is_capped
    assert [one.x for one in slide.picture.layers if isinstance(one, Upright)] == [2.5]


def test_the_briefing_names_the_rule_the_vote_and_each_fleet():
    said = said_in(voted_quotas().play(sending(6)).for_briefing().account.sections)
    assert said["rules.from.3"].startswith("Years 3–10: “Each company has its own quota")
    assert said["votes.1"].startswith("Year 3: The room chose “Individual quotas”")
    assert "was 24 in each" in said["answer.fleet"] and "10 boats" in said["possible.restraint"]


@pytest.mark.slow
@pytest.mark.parametrize("teams", [2, 15, 60])
def test_every_company_is_drawn_and_the_briefing_is_not_cut_short(teams):
    *_, game = random_years(teams, teams, FULL | LONGEST)
    rules = game.rules
    account, wealth = rules.for_briefing().account, rules.sea.wealth / 1e6
    assert max(len(account.summary), len(account.method)) <= LONGEST_CELL
    layers = by_name(rules.slides())["restraint"].picture.layers
    dots = [one for one in layers if isinstance(one, Dots)]
    drawn = np.hstack([one.y for one in dots]) if dots else layers[0].ends
    assert sorted(drawn) == sorted(wealth)
    if teams > 8:
        named = {y for one in dots if one.names for y in one.y}
        assert named == {wealth.min(), wealth.max()} and isinstance(layers[-1], Line)


@pytest.mark.parametrize("teams", [4, 15])
def test_a_latecomer_is_marked(teams):
    game = Game(teams)
    game.close(2)
    game.join()
    rules = game.play(sending(6))
    last = by_name(rules.slides())["gained"].picture.layers[-1]
    assert last.names[-1].startswith("* ") if teams == 4 else last.hollow
    board = by_name(rules.report("1"))["leaderboard"]
    assert len(board.columns) == 3 and board.shown[-1][0].startswith("* ")


def test_a_ruined_company_is_told_so_and_shows_no_profit_from_its_seized_boats():
    game = Game(4, FULL | {"years": 20, "interest": 30})
    game.send(1, send=0, buy=6)
    game.close()
    while game.last.after.boats[0]:
        game.send(1, send=0)
        game.close()
        board = game.rules.records()[0]
        assert row_of(board, -1)["Last year's operating profit"] < 0
        assert (
            dict(by_name(game.rules.report("1"))["statement"].rows)["Operating profit or loss"] < 0
        )
    assert game.last.seized[0] and "You are bankrupt" in game.news(1)
    assert "bankrupt" in game.fields(1)["none"]["text"] and "buy" not in game.fields(1)
    game.close()
    assert "of interest" in game.news(1) and "lent" not in game.news(1)


def test_the_workbook_counts_auctioned_boats_and_says_what_a_silent_team_did():
    game = Game(4, FULL)
    game.send(1, send=6, buy=2, boats="bid", boats_bid=1, boats_bid_price=40_000)
    game.close(2)
    decisions = by_name(game.rules.records())["decisions"]
    first, second = row_of(decisions, 0), row_of(decisions, 4)
    assert (first["Boats bought"], first["Of the boats bought, at auction"]) == (3, 1)
    assert second["Asked to borrow"] == 0 < second["Asked to repay"]
    assert "any new boats, and repaid" in second["Decision"]
