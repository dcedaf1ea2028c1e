"""Every sentence and statement holds against its own numbers, on random games."""

import io
import re

import numpy as np
import openpyxl
import pytest

from layouts.pages.workshop.download import workbook
from sim.workshop.commons import statement, words
from sim.workshop.commons.debrief import Debrief
from tests.sim.workshop.commons.commons_games import FULL, RUPIAH, SETUPS, Game, random_years
from tests.sim.workshop.slide_checks import assert_fits

NUMBER = r"(\d[\d,]*(?:\.\d+)?)"
pytestmark = pytest.mark.slow


def numbers(text):
    return [float(one.replace(",", "")) for one in re.findall(NUMBER, text)]


def companies_of(seeds, teams, setup, rules=3):
    for seed in seeds:
        for game in random_years(seed, teams, setup, rules):
            sea = game.rules.sea
            yield from ((sea, place) for place in np.flatnonzero(sea.years[-1].terms.trading))


@pytest.mark.parametrize(("setup", "rules"), [({}, 2), *((one, 3) for one in SETUPS)])
def test_a_statement_adds_up_as_it_is_printed(setup, rules):
    cash = {}
    for sea, place in companies_of([1], 9, setup, rules):
        lines = {
            label: int(re.sub("[,.]", "", text))
            for label, text in statement.statement(sea, place).shown
        }
        if sea.setup.is_full:
            boats = lines.get("Boats bought", 0) + lines.get("Boats sold", 0)
            profit = lines["Operating profit or loss"] + boats
        else:
            profit = lines["Profit or loss"]
        assert sum(lines.get(label, 0) for label in statement.LINES.values()) == profit
        assert profit == pytest.approx(sea.years[-1].profit[place] / sea.setup.money.coin, abs=0.5)
        if sea.setup.is_full and place < 9:
            start, debt = cash.get(place, (lines["Cash at the start"], 0))
            lent = lines.get("Borrowed", 0) + lines.get("Repaid", 0)
            cash[place] = lines["Cash at the end"], lines["Debt at the end"]
            assert lines["Cash at the start"] == start
            assert cash[place] == (start + profit + lent, debt + lent)


def claims(year, place):
    """How each sentence of the news starts, and what has to be so for its figures `n`."""
    own, terms, asked = year.asked[place], year.terms, year.asked
    moved, won, price = year.leases.moved[place], year.auction.moved[place], year.auction.price
    gained = year.after.boats[place] - year.before.boats[place]
    quota, leased = terms.share + moved, year.accounts["quota"][place]
    cleared_at = [year.leases.price] * bool(year.leases.volume)
    others = [one for n, one in enumerate(asked) if n != place and terms.trading[n]]
    boats = [(one.boats, one.boat_price) for one in others] + [(-(terms.seats // 4), 30_000)]
    markets = [
        (own.boats, own.boat_price, won, boats),
        (own.quota, own.quota_price, moved, [(one.quota, one.quota_price) for one in others]),
    ]

    def unfilled(side, why):
        return any(
            side * wanted > side * got
            and why(
                limit, [p for w, p in rest if side * w > 0], [p for w, p in rest if side * w < 0]
            )
            for wanted, limit, got, rest in markets
        )

    def close(figures, true):
        return figures == pytest.approx(list(true), abs=0.5)

    return {
        "Last year you sent no": lambda n: not year.sent[place],
        "Last year you caught": lambda n: close(n, year.caught_at[:, place]),
        "Limited entry held": lambda n: own.send > n[0] == terms.level == year.sent[place],
        "That was all your quota": lambda n: year.caught[place] == pytest.approx(quota),
        "The total quota ran": lambda n: year.caught.sum() == pytest.approx(terms.level),
        "Under limited entry": lambda n: terms.rule == "entry" and gained <= 0,
        "Your ": lambda n: (n or [1]) == [own.buy] == [year.bought[place]],
        "Individual quotas ended": lambda n: own.quota and not moved,
        "The quota was cut": lambda n: own.quota and terms.level < terms.seats,
        "You bought no": lambda n: own.quota > 0 == moved and n == cleared_at,
        "You sold no": lambda n: own.quota < 0 == moved and n == cleared_at,
        "You bought ": lambda n: n[1] == own.quota and -n[0] * n[2] == leased,
        "You sold ": lambda n: n[1] == -own.quota and n[0] * n[2] == leased,
        "That was all you had": lambda n: quota < 1,
        "At auction you won no": lambda n: own.boats > 0 == won and n in ([], [price]),
        "At auction you won": lambda n: n == [won, price] and price <= own.boat_price,
        "At auction you sold": lambda n: n == [-won, price] and price >= own.boat_price,
        "Nobody bid": lambda n: unfilled(-1, lambda p, _, bids: all(b < p for b in bids)),
        "Nobody offered": lambda n: unfilled(1, lambda p, _, asks: all(a > p for a in asks)),
        "Bids as high": lambda n: unfilled(1, lambda p, _, asks: any(a <= p for a in asks)),
        "Offers as cheap": lambda n: unfilled(-1, lambda p, _, bids: any(b >= p for b in bids)),
        r"\d+ boats? found no": lambda n: n == [won - own.boats, 20_000],
        r"\d+ boats? did not": lambda n: n == [won - own.boats],
        "You owed more": lambda n: year.after.debt[place] + n[1] * n[2] > n[0] == 300_000,
        "You ran short": lambda n: n == [year.after.debt[place] - year.before.debt[place]],
        "You could not pay": lambda n: n == [year.after.debt[place] - year.before.debt[place]]
        and n[0] <= -year.accounts["interest"][place],
        "You are bankrupt": lambda n: not year.after.boats[place],
    }  # fmt: skip


def test_the_news_of_a_company_is_true():
    seen = set()
    for teams, seeds in ((2, range(30)), (12, range(12))):
        for sea, place in companies_of(seeds, teams, FULL | {"interest": 30}):
            checks = claims(sea.years[-1], place)
            for sentence in re.split(r"(?<=\.) ", statement.news(sea, place)):
                start = next(start for start in checks if re.match(start, sentence))
                assert checks[start](numbers(sentence)), sentence
                seen.add(start)
    assert checks.keys() - seen == set()


@pytest.mark.parametrize("teams", [1, 2, 15, 60])
@pytest.mark.parametrize(("setup", "rules"), [({}, 1), ({}, 2), ({}, 3), (SETUPS[-1], 3)])
def test_the_slides_fit_and_hide_the_stock_until_the_end(setup, rules, teams):
    assert_fits(Game(teams, setup, rules=rules).rules.slides())
    for game in random_years(teams, teams, setup, rules):
        slides = game.rules.slides()
        assert_fits(slides)
        assert ("unfished" in repr(slides)) == (not game.room.running)
    assert [slide.name for slide in slides] == [
        "seen",
        "fleet",
        "true",
        "gained",
        "possible",
        "restraint",
        "temptation",
    ]
    assert all(slide.question and slide.picture for slide in slides)


@pytest.mark.parametrize("setup", [{}, FULL])
@pytest.mark.parametrize("seed", range(8))
def test_each_slide_says_what_its_picture_shows(setup, seed):
    def among(figures, values, within):
        return all(np.nanmin(abs(np.array(values, float) - one)) <= within for one in figures)

    for game in random_years(seed, 1 + seed, setup):
        sea = game.rules.sea
        last, said = sea.years[-1], words.last_year(sea)
        if last.sent.any():
            *caught, price = numbers(said)
            means = [last.sent.sum(), last.caught.sum() / last.sent.sum(), *last.per_boat_at]
            assert among(caught, means, 0.051) and among([price], [last.price], 0.5)
        if " t each" in said:
            each = last.caught[last.sent > 0] / last.sent[last.sent > 0]
            assert each == pytest.approx(last.per_boat)
    seen, fleet, true, gained, possible, restraint, temptation = game.rules.slides()
    catches = [layer for layer in seen.picture.layers if hasattr(layer, "y")]
    for sentence in seen.sentence.split(". "):
        drawn = catches[-1 if sentence.startswith("Far") else 0]
        for tonnes, year in re.findall(rf"{NUMBER} t in year (\d+)", sentence):
            assert float(tonnes) == pytest.approx(
                drawn.y[list(drawn.x).index(int(year))], abs=0.051
            )
    boats = sum(np.array(layer.y) for layer in fleet.picture.layers)
    figures = numbers(re.sub(r"year \d+", "", fleet.sentence))
    assert (figures[0], max(figures), figures[-1]) == (boats[0], boats.max(), boats[-1])
    lines = [layer.y for layer in true.picture.layers if hasattr(layer, "y")]
    assert among(numbers(true.sentence), [f(y) for y in lines for f in (min, lambda y: y[-1])], 0.5)
    about, wealth = sea.setup.money.about, sea.wealth
    assert f" {about(abs(wealth.mean()))}." in gained.sentence
    assert ("lost" in gained.sentence) == (wealth.mean() < 0)
    if wealth.max() > 0:
        heights = [one.ends if hasattr(one, "ends") else one.y for one in gained.picture.layers]
        assert about(1e6 * np.hstack(heights).max()) in gained.sentence
    ends = [line.y[-1] for line in possible.picture.layers[:2]]
    assert [*map(float, re.findall(r"(\d+)%", possible.sentence))] == pytest.approx(ends, abs=0.5)
    held_back = Debrief(game.rules.companies).ways.together.wealth
    better = (wealth > held_back + 1).sum()
    count = f"{better} of the {len(wealth)} did" if better else "No company did"
    assert count in restraint.sentence
    together, broken, selfish = (about(1e6 * one) for one in temptation.picture.layers[0].ends)
    assert f"would have gained {together}" in restraint.sentence
    assert f"{broken} in place of {together}." in temptation.sentence
    assert temptation.sentence.endswith(f"{selfish}.")
    best = int(wealth.argmax())
    assert f"number 1 of {len(wealth)}" in Debrief(game.rules.companies).own(best)


@pytest.mark.parametrize("setup", [{}, FULL])
def test_a_game_in_which_nobody_fishes_still_has_its_debrief(setup):
    rules = Game(4, setup).play(lambda *_: {"send": 0})
    assert_fits(slides := rules.slides())
    assert slides[0].sentence == "No boat ever went to sea."
    assert slides[3].sentence == "No company gained; the average company lost $120,000."


def test_the_workbook_and_the_briefing_are_in_the_rooms_currency():
    game = Game(6, FULL | RUPIAH)
    game.command("vote")
    game.command("close vote")
    rules = game.play(lambda rules, team: rules.computer_decision(team))
    tables = {table.name: table for table in rules.records()}
    sheets = openpyxl.load_workbook(io.BytesIO(workbook(game.room))).sheetnames
    assert [*tables] == [
        "leaderboard",
        "decisions",
        "stock",
        "statements",
        "trades",
        "set-up",
        "votes",
    ]
    assert sheets[1:] == [f"1 Commons {name}" for name in tables]
    assert "$" not in repr(tables)
    assert all(sum(row[2:9]) == row[9] for row in tables["statements"].rows)
    draft = rules.for_briefing()
    assert " Rp" in draft.account.summary and "$" not in repr(draft.account.table)
    assert draft.is_report and "$" not in repr(draft.account.sections)
    assert "The near stock ended" in draft.account.summary
