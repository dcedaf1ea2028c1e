"""A finished commons as a paper: the game as it was played, in the words of its debrief."""

from collections.abc import Mapping

import numpy as np

from sim.briefing.account import account_of
from sim.briefing.contents import Block, Section
from sim.briefing.draft import Draft, report_of
from sim.models import get_model
from sim.text.messages import listed, msg, plural, sentences
from sim.workshop import write_up
from sim.workshop.commons import briefing_rules, briefing_tables, pictures, slides, words
from sim.workshop.commons.companies import Companies
from sim.workshop.commons.setup import Setup, named
from sim.workshop.commons.vote import Regulator
from sim.workshop.rules import Rules
from sim.workshop.slides import Slide
from sim.workshop.write_up import pictured, prose


def draft(rules: Rules, companies: Companies, regulator: Regulator) -> Draft:
    setup, ranking = companies.setup, pictures.ranking(companies.sea)
    shown = {slide.name: slide for slide in slides.debrief(companies)}
    happened = {f"answer.{name}": shown[name].sentence for name in ("fleet", "true", "gained")}
    results = briefing_tables.results(companies)
    stock = pictured(shown["possible"])
    ruled, every_rule = briefing_rules.sections(companies, regulator)
    some_years, years = write_up.some_rounds(briefing_tables.years(companies), msg("Year by year"))
    reasons = write_up.on_reasons(rules, [companies.labels[place] for place in ranking])
    method = write_up.method(rules)
    answer, when = prose(happened, "lead"), [*_when(companies, shown), some_years]
    each_year = [*years, *_every_year(rules, companies, shown)]
    sections = [
        Section("room.answer", msg("What happened"), "first", answer, required=True),
        Section("room.results", msg("Results"), "first", [results, stock]),
        Section("room.when", msg("Who gained and lost, and when"), "second", when),
        ruled,
        Section("room.possible", msg("What else was possible"), "second", _possible(shown)),
        *reasons[:1],
        Section(
            "room.trust", msg("How far to trust it"), "second", _trust(rules, companies),
            required=True,
        ),
        Section("room.teams", msg("Every company"), "annex", _every_company(companies, shown)),
        Section("room.years", msg("Every year"), "annex", each_year),
        *every_rule,
        *reasons[1:],
        Section("room.method", msg("The game and its method"), "annex", _method(setup, method)),
    ]  # fmt: skip
    question = msg(
        "What happened when {companies} companies shared a fishery for {years} years?",
        companies=len(companies.all), years=setup.years,
    )  # fmt: skip
    account = account_of(sentences(*happened.values()), method, results, sections)
    title = named(msg("One fishery, many companies"), setup.fish)
    return report_of(title, question, _dateline(setup), get_model("schaefer"), account)


def _dateline(setup: Setup) -> str:
    game = msg("Commons, a workshop's game")
    names = [one for one in (setup.near_name, setup.far_name) if one]
    return named(game, listed(names, "and")) if names else game


def _when(companies: Companies, shown: Mapping[str, Slide]) -> list[Block]:
    sea, seen = companies.sea, shown["seen"]
    about = sea.setup.money.about
    means = [one.operating_profit.sum() / one.terms.trading.sum() for one in sea.years]
    best, worst = int(np.argmax(means)), int(np.argmin(means))
    span = msg(
        "The average company's operating profit was highest in year {best}, at {most}, and lowest "
        "in year {worst}, at {least}.",
        best=best + 1, most=about(means[best]), worst=worst + 1, least=about(means[worst]),
    )  # fmt: skip
    steady = msg(
        "The average company's operating profit was {profit} in every year.",
        profit=about(means[0]),
    )
    lost = int((sea.wealth < 0).sum())
    losers = plural(
        "{count} of the {all} companies ended the game with a loss.",
        "{count} of the {all} companies ended the game with a loss.",
        lost, all=len(companies.all),
    )  # fmt: skip
    broke = sum(sea.held.is_bankrupt(sea.setup, place) for place in range(len(companies.all)))
    bankrupt = plural("{count} company ended bankrupt.", "{count} companies ended bankrupt.", broke)
    said = {
        "when.catch": sentences(seen.sentence, seen.footnote),
        "when.profit": steady if about(means[best]) == about(means[worst]) else span,
        "when.losers": losers if lost else msg("No company ended the game with a loss."),
        "when.bankrupt": bankrupt if broke else "",
    }
    return [*prose(said)]


def _possible(shown: Mapping[str, Slide]) -> list[Block]:
    said = {f"possible.{n}": shown[n].sentence for n in ("possible", "restraint", "temptation")}
    how = msg("The computer played these out, with the same companies and no rules or trades.")
    return [*prose(said | {"possible.how": how})]


def _trust(rules: Rules, companies: Companies) -> list[Block]:
    hired = sum(team not in rules.everyone for team in companies.teams)
    computers = plural(
        "The computer ran {count} of the {all} companies, to fill the fishery.",
        "The computer ran {count} of the {all} companies, to fill the fishery.",
        hired, all=len(companies.all),
    )  # fmt: skip
    resized = msg("The grounds, and any quota, grew and shrank with the number of companies.")
    said = {
        "trust.game": msg(
            "This is one play of a game, and no forecast for any real fishery: its stock is "
            "invented, there are no good or bad years, and the teams risked nothing."
        ),
        "trust.end": msg(
            "The teams knew when the game would end, and the fish left then earned them nothing."
        ),
        "trust.hired": computers if hired else "",
        **write_up.who_played(rules),
        "trust.resized": resized if len(set(companies.presence.seats)) > 1 else "",
        "trust.silent": write_up.silences(rules),
    }
    return [*prose(said)]


def _every_company(companies: Companies, shown: Mapping[str, Slide]) -> list[Block]:
    return [briefing_tables.every_company(companies), pictured(shown["restraint"], over_time=False)]


def _every_year(rules: Rules, companies: Companies, shown: Mapping[str, Slide]) -> list[Block]:
    return [
        pictured(shown["fleet"]),
        pictured(shown["seen"]),
        *briefing_tables.by_company(rules, companies),
    ]


def _method(setup: Setup, method: str) -> list[Block]:
    told = msg("The teams were told: “{brief}”", brief=words.brief(setup))
    interest = msg("Loans cost {rate:g}% a year.", rate=setup.interest)
    said = {
        "method.brief": told,
        "method.interest": interest if setup.is_full else "",
        "method.ours": words.OURS,
    }
    return [*prose(said), *prose({"method.made": method}, "note")]
