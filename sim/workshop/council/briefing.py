"""A finished council as a paper: the game as it was played, in the words of its debrief."""

from collections.abc import Mapping
from dataclasses import replace

from sim.briefing.account import account_of
from sim.briefing.contents import Block, Picture, Section
from sim.briefing.draft import Draft, report_of
from sim.play import debrief, desk, yardsticks
from sim.play.setups import span_of
from sim.text.messages import msg, plural, sentences
from sim.text.numbers import amount
from sim.workshop import write_up
from sim.workshop.council import briefing_tables, debrief_slides, pictures, slides, verdict
from sim.workshop.council.contest import Contest
from sim.workshop.rules import Rules, leaders, some_of
from sim.workshop.slides import Slide
from sim.workshop.write_up import pictured, prose


def draft(rules: Rules, contest: Contest, everyone: Contest) -> Draft:
    """`everyone` has the removed teams too."""
    setup, shown = contest.setup, {one.name: one for one in debrief_slides.debrief(contest)}
    happened = {
        "answer.winners": sentences(verdict.winners(contest), *verdict.winners_collapses(contest)),
        "answer.harm": verdict.harm(contest, verdict.weakest(contest)),
        "answer.collapse": verdict.any_collapse(contest),
        "answer.possible": shown["possible"].sentence,
    }
    results, method = briefing_tables.results(contest), write_up.method(rules)
    some, rounds = write_up.some_rounds(briefing_tables.rounds(contest), msg("Round by round"))
    reasons = write_up.on_reasons(rules, [contest.names[run] for run in contest.order])
    answer, when = prose(happened, "lead"), [*_when(contest, shown), some]
    each_round = [*rounds, *briefing_tables.by_team(rules, everyone)]
    sections = [
        Section("room.answer", msg("What happened"), "first", answer, required=True),
        Section("room.results", msg("Results"), "first", [results, pictured(shown["truth"])]),
        Section("room.when", msg("Who gained and lost, and when"), "second", when),
        Section(
            "room.possible", msg("What else was possible"), "second", _possible(contest, shown)
        ),
        *reasons[:1],
        Section(
            "room.trust", msg("How far to trust it"), "second", _trust(rules, contest, shown),
            required=True,
        ),
        Section("room.teams", msg("Every team"), "annex", _every_team(contest, shown)),
        Section("room.rounds", msg("Every round"), "annex", each_round),
        *reasons[1:],
        Section("room.method", msg("The game and its method"), "annex", _method(contest, method)),
    ]  # fmt: skip
    question = plural(
        "How did {count} team manage this fishery over {years}?",
        "How did {count} teams manage this fishery over {years}, each on the same luck?",
        len(contest.names), years=span_of(setup.first_year, setup.year_of(setup.rounds) - 1),
    )  # fmt: skip
    dateline = msg("Council, a workshop's game, on {model}", model=setup.model.about.title)
    account = account_of(sentences(*happened.values()), method, results, sections)
    return report_of(setup.title, question, dateline, setup.model, account)


def _when(contest: Contest, shown: Mapping[str, Slide]) -> list[Block]:
    said = {
        "when.income": _best_and_worst(contest) if contest.setup.scores_money else "",
        "when.halfway": _halfway(contest),
        "when.money": _of_the_weakest(contest, shown["trade_off"].sentence),
        "when.choke": shown["choke"].sentence if "choke" in shown else "",
    }
    return [*prose(said)]


def _of_the_weakest(contest: Contest, said: str) -> str:
    """A slide's sentence about “the stock” has a chart beside it to say which."""
    if not contest.setup.roles.has_several_stocks:
        return said
    which = msg("Here the stock is {stock}.", stock=verdict.weakest(contest).stock.label)
    return sentences(said, which)


def _best_and_worst(contest: Contest) -> str:
    setup = contest.setup
    income = briefing_tables.yearly(contest, setup.income).mean(axis=1)
    best, worst = int(income.argmax()), int(income.argmin())
    most, least = amount(income[best], setup.score_unit), amount(income[worst], setup.score_unit)
    if most == least:
        return msg("The average income was {income} a year in every round.", income=most)
    return msg(
        "The average income was highest in {best}, at {most} a year, and lowest in {worst}, at "
        "{least}.",
        best=setup.years_of(best), most=most, worst=setup.years_of(worst), least=least,
    )  # fmt: skip


def _halfway(contest: Contest) -> str:
    """Who led the projector's table at half time, and what became of that lead."""
    early = replace(
        contest, decisions=tuple(one[: contest.setup.rounds // 2] for one in contest.decisions)
    )
    first = leaders(contest.names, early.results.tolist())
    if len(first) == len(contest.names):
        return ""
    if len(first) > 1:
        return msg("Halfway through, {teams} had earned most.", teams=some_of(first))
    return msg(
        "Halfway through, {team} had earned most; it finished in place {place} of {all}.",
        team=first[0], place=contest.place(contest.names.index(first[0]))[0],
        all=len(contest.names),
    )  # fmt: skip


def _possible(contest: Contest, shown: Mapping[str, Slide]) -> list[Block]:
    said = {
        "possible.what": msg("A yardstick is the same game played without the teams."),
        "possible.standard": msg("The standard rule is {rule}.", rule=contest.setup.standard_is),
        "possible.luck": shown["other_luck"].sentence,
        "possible.left_out": yardsticks.left_out(contest.setup, contest.others),
    }
    return [*prose(said), briefing_tables.yardsticks(contest)]


def _trust(rules: Rules, contest: Contest, shown: Mapping[str, Slide]) -> list[Block]:
    late = msg("A latecomer's earlier rounds were played at {value}.", value=contest.opening)
    left = msg("A removed team has no score, and is left out of these figures.")
    said = {
        "trust.game": msg(
            "This is one play of a game, and no forecast: its goal, its surveys and its luck are "
            "ours, and the teams risked nothing."
        ),
        "trust.seen": msg("The teams had to go by uncertain assessments."),
        "trust.error": _of_the_weakest(contest, shown["error"].sentence),
        "trust.model": contest.setup.model.about.caveat,
        **write_up.who_played(rules),
        "trust.opening": late if any(contest.joined) else "",
        "trust.unscored": left if len(rules.everyone) > len(rules.names) else "",
        "trust.silent": write_up.silences(rules),
    }
    return [*prose(said)]


def _every_team(contest: Contest, shown: Mapping[str, Slide]) -> list[Block]:
    named, weakest = slides.named(contest), verdict.weakest(contest)
    others = [
        Picture(
            pictures.true_stock(contest, one, named), verdict.harm(contest, one), over_time=True
        )
        for one in contest.course.stocks
        if one is not weakest
    ]
    caught = Picture(
        pictures.catches(contest, named), msg("Each team's catch in each year."), over_time=True
    )
    return [briefing_tables.every_team(contest), pictured(shown["saw"]), *others, caught]


def _method(contest: Contest, method: str) -> list[Block]:
    setup = contest.setup
    brief = sentences(setup.brief, desk.goal(setup))
    return [
        *prose({"method.brief": msg("The teams were told: “{brief}”", brief=brief)}),
        *prose({"method.yardsticks": debrief.remarks(setup, contest.others)}),
        *prose({"method.game": debrief.footnote(setup), "method.made": method}, "note"),
    ]
