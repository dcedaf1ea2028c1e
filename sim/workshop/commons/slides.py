"""The commons on the projector. The true stock stays hidden until the debrief."""

from dataclasses import replace

from sim.report.parts import Column, Table
from sim.text.messages import msg, plural, sentences
from sim.workshop.commons import pictures, vote, words
from sim.workshop.commons.companies import Companies
from sim.workshop.commons.debrief import Debrief, who_gained
from sim.workshop.commons.sea import Sea
from sim.workshop.commons.setup import Setup, named
from sim.workshop.slides import MOST_ROWS, Slide


def during_play(companies: Companies, regulator: vote.Regulator) -> list[Slide]:
    sea = companies.sea
    rule = words.rule_in(companies, len(sea.years))
    if not sea.years:
        hired = sum(one.team is None and 0 in one.rounds for one in companies.all)
        computers = msg("The computer runs {count} of the companies.", count=hired)
        start = Slide(
            "start",
            msg("The start"),
            sentences(words.opening(companies), rule),
            _prices(sea.setup),
            question=msg("How many boats do you think these grounds can bear?"),
            footnote=sentences(computers if hired else "", words.local_names(sea.setup)),
        )
        return [*_voting(regulator), start]
    last_year = Slide(
        "last year",
        msg("Last year"),
        sentences(words.last_year(sea), rule),
        pictures.catch_chart(sea),
        question=msg("With a quota holding the catch down, how could you tell what fish are left?")
        if sea.years[-1].was_capped
        else msg("What does the catch tell you about the fish that are left?"),
        footnote=sentences(
            words.capped(sea.years[-1:]),
            words.trades(sea),
            words.resizing(companies, len(sea.years)),
        ),
    )
    standings = Slide(
        "standings",
        msg("The standings"),
        who_gained(companies),
        _top(companies),
        question=msg("What are the leaders doing, and could everyone do it?"),
    )
    fleet = _fleet(sea, msg("Who should be the first to stop buying boats?"))
    return [*_voting(regulator), last_year, fleet, standings]


def _voting(regulator: vote.Regulator) -> list[Slide]:
    held = regulator.this_year
    if held is None:
        return []
    if regulator.open:
        how = msg(
            "Vote on your phone. The rule with most votes holds from this year; a "
            "tie changes nothing."
        )
        table, ask = (
            vote.options_table(regulator.options(held)),
            msg("Who wins and who loses under each rule?"),
        )
        return [Slide("vote", msg("The vote"), how, table, question=ask)]
    said, ask = regulator.in_force(), msg("Will those who voted otherwise accept it?")
    return [
        Slide("result", msg("The result of the vote"), said, vote.count_chart(held), question=ask)
    ]


def _prices(setup: Setup) -> Table:
    prices: dict[str, float] = {
        named(msg("A tonne of fish, at most"), setup.fish): setup.top_price,
        msg("A new boat"): setup.boat_price,
        msg("A boat's worth at the end"): setup.resale,
        **{msg("A boat's year: {where}", where=one.label): one.cost for one in setup.grounds},
        msg("A boat's year: {where}", where=msg("Laid up")): setup.laid_up,
    }
    columns = [Column(msg("Item")), Column(msg("Price"))]
    shown = [[label, setup.money.exactly(price)] for label, price in prices.items()]
    return Table("prices", msg("Prices"), columns, [*prices.items()], shown=shown)


def _fleet(sea: Sea, question: str) -> Slide:
    boats = [int(year.sent.sum()) for year in sea.years]
    peak = boats.index(max(boats))
    if len(set(boats)) == 1:
        said = plural(
            "The fleet at sea was {boats:,} in year {count}.",
            "The fleet at sea was {boats:,} in each of the {count} years.",
            len(boats), boats=boats[0],
        )  # fmt: skip
    elif boats[peak] in (boats[0], boats[-1]):
        said = msg(
            "The fleet at sea went from {first:,} in year 1 to {last:,} in year {year}.",
            first=boats[0], last=boats[-1], year=len(boats),
        )  # fmt: skip
    else:
        said = msg(
            "The fleet at sea went from {first:,} to a peak of {most:,} in year {peak}, and then "
            "to {last:,}.",
            first=boats[0], most=boats[peak], peak=peak + 1, last=boats[-1],
        )  # fmt: skip
    changed = len({year.terms.trading.sum() for year in sea.years}) > 1
    footnote = msg("The number of companies changed during the game.") if changed else ""
    return Slide(
        "fleet",
        msg("The fleet"),
        said,
        pictures.boats_chart(sea),
        question=question,
        footnote=footnote,
    )


def _top(companies: Companies) -> Table:
    board, count = pictures.leaderboard(companies), len(companies.all)
    caption = msg("The {shown} that gained most, of {count}.", shown=MOST_ROWS, count=count)
    return replace(
        board,
        columns=board.columns[:4],
        rows=[row[:4] for row in board.rows[:MOST_ROWS]],
        shown=[row[:4] for row in board.shown[:MOST_ROWS]],
        caption=sentences(caption if count > MOST_ROWS else "", board.caption),
    )


def _lesson(told: Debrief) -> tuple[str, dict[str, str]]:
    """The title over the yardstick's gains, and the questions that suit how the game went."""
    if not told.is_spared:
        return msg("What holding back would have paid"), {
            "true": msg("Did anyone want this outcome? Who could have changed it alone?"),
            "possible": msg("What would it have taken to agree on that in year 1?"),
            "restraint": msg(
                "Would you have held back if you had been sure that the others would?"
            ),
            "temptation": msg("Which rule would make holding back safe, and who would enforce it?"),
        }
    questions: dict[str, str] = {
        "true": msg("Why did the room leave this much of the stock?"),
        "possible": msg("How much of the stock would you choose to leave, and why?"),
        "restraint": msg("Could you have found that fleet without seeing the stock?"),
        "temptation": msg("What kept the room from a race for the fish, and would it last?"),
    }
    if told.years_ruled:
        questions |= {
            "true": msg("What would have become of the stock without the rule?"),
            "possible": msg("Was the rule too strict, too loose or about right?"),
            "temptation": msg("Would the rule have stopped this, and who would enforce it?"),
        }
    return msg("What the best steady fleet would have paid"), questions


def debrief(companies: Companies) -> list[Slide]:
    sea, told = companies.sea, Debrief(companies)
    paid, questions = _lesson(told)
    return [
        Slide(
            "seen",
            msg("What you saw"),
            _seen(sea),
            pictures.catch_chart(sea),
            question=msg("What did you make of the catches, and when did you act on it?"),
            footnote=words.capped(sea.years),
        ),
        _fleet(sea, msg("What made you add boats, or hold back?")),
        Slide(
            "true",
            msg("What was true"),
            _true(sea, told),
            told.stock_chart(with_cooperation=False),
            question=questions["true"],
            footnote=words.OURS,
        ),
        Slide(
            "gained",
            msg("Who gained"),
            who_gained(companies),
            told.gains_chart(with_cooperation=False),
            question=msg("How did the leaders do it, and at whose cost?"),
        ),
        Slide(
            "possible",
            msg("What else was possible"),
            told.stock_otherwise(),
            told.stock_chart(with_cooperation=True),
            question=questions["possible"],
        ),
        Slide(
            "restraint",
            paid,
            told.otherwise(),
            told.gains_chart(with_cooperation=True),
            question=questions["restraint"],
        ),
        Slide(
            "temptation",
            msg("Breaking ranks"),
            told.temptation(),
            told.temptation_chart(),
            question=questions["temptation"],
            footnote=msg("Played out by the computer, with no rules."),
        ),
    ]


def _seen(sea: Sea) -> str:
    """A sentence for each ground that was fished."""
    said = []
    for n, ground in enumerate(sea.setup.grounds):
        fished = [number for number, year in enumerate(sea.years) if year.boats_at[n].any()]
        if not fished:
            continue
        first, last = (sea.years[fished[end]].per_boat_at[n] for end in (0, -1))
        figures = {"first": first, "start": fished[0] + 1, "last": last, "end": fished[-1] + 1}
        catch = (
            msg("The average boat caught {first:.1f} t in year {start}.", **figures)
            if len(fished) == 1
            else msg(
                "The average boat caught {first:.1f} t in year {start}, and {last:.1f} t in year "
                "{end}.",
                **figures,
            )
        )
        where = msg("{ground}: {sentence}", ground=ground.plain, sentence=catch)
        said.append(where if sea.setup.is_full else catch)
    return sentences(*said) or msg("No boat ever went to sea.")


def _true(sea: Sea, told: Debrief) -> str:
    if sea.setup.is_full:
        near, far = (ground[-1] / 100 for ground in told.by_ground())
        return msg(
            "The near stock ended at {near:.0%} of unfished, and the far stock at {far:.0%}.",
            near=near,
            far=far,
        )
    lowest, end = min(sea.statuses), sea.statuses[-1]
    if end - lowest < 0.02:
        return msg("The stock ended at {end:.0%} of unfished.", end=end)
    return msg(
        "The stock fell to {lowest:.0%} of unfished, and ended at {end:.0%}.",
        lowest=lowest,
        end=end,
    )
