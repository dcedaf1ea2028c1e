"""The rules and votes of a commons, for its paper. Ballots are counted, and never named."""

from itertools import groupby
from typing import Any

from sim.briefing.contents import Block, Section
from sim.report.parts import Column, Table
from sim.text.messages import joined, msg, plural, sentences
from sim.workshop import write_up
from sim.workshop.commons import vote, words
from sim.workshop.commons.companies import Companies
from sim.workshop.commons.sea import REGULATIONS
from sim.workshop.write_up import Written, prose, whole

# On page 2.
_MOST_SPELLS, _MOST_VOTES = 3, 2


def sections(companies: Companies, regulator: vote.Regulator) -> tuple[Section, list[Section]]:
    """For page 2, and for the annex if there was any rule or vote."""
    spells, votes = _spells(companies), [one for one in regulator.votes if "ballots" in one]
    ruled = [(years, rule) for years, rule in spells if _kind(companies, years) != "none"]
    blocks = [*prose(_on_rules(ruled, companies.setup.years)), *prose(_on_votes(regulator, votes))]
    rows: list[list[Written]] = [[_span(years), rule] for years, rule in spells]
    columns = [Column(msg("When")), Column(msg("Rule"))]
    tables: list[Block] = [write_up.table("rules", msg("Rules in force"), columns, rows)] * bool(
        ruled
    )
    tables += [_counts(regulator, votes)] * bool(votes)
    annex = [Section("room.every_rule", msg("Every rule and vote"), "annex", tables)] * bool(tables)
    return Section("room.rules", msg("Rules and votes"), "second", blocks), annex


def _spells(companies: Companies) -> list[tuple[list[int], str]]:
    """Each run of rounds under one rule, with that rule in words."""
    runs = groupby(range(companies.setup.years), lambda round_: words.rule_in(companies, round_))
    return [(list(rounds), rule) for rule, rounds in runs]


def _kind(companies: Companies, rounds: list[int]) -> str:
    return companies.regulation(rounds[0])[0]


def _span(rounds: list[int]) -> str:
    if len(rounds) == 1:
        return msg("Year {year}", year=rounds[0] + 1)
    return msg("Years {first}–{last}", first=rounds[0] + 1, last=rounds[-1] + 1)


def _on_rules(ruled: list[tuple[list[int], str]], years: int) -> dict[str, str]:
    if not (count := sum(len(rounds) for rounds, _ in ruled)):
        return {"rules.years": msg("The game had no rules.")}
    held = msg("A rule was in force in {count} of the {years} years.", count=count, years=years)
    longest = sorted(sorted(ruled, key=lambda one: -len(one[0]))[:_MOST_SPELLS])
    cut = msg(
        "Here are the {shown} longest of its {all} spells; the workbook has them all.",
        shown=len(longest), all=len(ruled),
    )  # fmt: skip
    return {
        "rules.years": held,
        "rules.cut": cut if len(ruled) > _MOST_SPELLS else "",
        **{
            f"rules.from.{rounds[0] + 1}": msg("{when}: “{rule}”", when=_span(rounds), rule=rule)
            for rounds, rule in longest
        },
    }


def _on_votes(regulator: vote.Regulator, votes: list[dict[str, Any]]) -> dict[str, str]:
    if not votes:
        return {"votes.held": msg("No vote was held.")}
    held = plural("The room voted once.", "The room voted {count} times.", len(votes))
    cut = msg("Here are the last {shown}; the workbook has them all.", shown=_MOST_VOTES)
    said: dict[str, str] = {"votes.held": sentences(held, cut if len(votes) > _MOST_VOTES else "")}
    for number, one in [*enumerate(votes, 1)][-_MOST_VOTES:]:
        counts = (
            msg("“{rule}” {votes}", rule=REGULATIONS[kind], votes=count)
            for kind, count in vote.counts(one).items()
        )
        said[f"votes.{number}"] = sentences(
            msg("Year {year}: {result}", year=one["round"] + 1, result=vote.result(one)),
            msg("The count was {counts}.", counts=joined(", ", counts)) if one["ballots"] else "",
            _overruled(regulator, one),
        )
    return said


def _overruled(regulator: vote.Regulator, held: dict[str, Any]) -> str:
    changed = msg("The rule was changed again before that year was played.")
    return changed if regulator.is_overruled(held) else ""


def _counts(regulator: vote.Regulator, votes: list[dict[str, Any]]) -> Table:
    rows: list[list[Written]] = []
    for number, one in enumerate(votes, 1):
        result, options = (
            sentences(vote.result(one), _overruled(regulator, one)),
            regulator.options(one),
        )
        rows += [
            [
                whole(number),
                whole(one["round"] + 1),
                options[kind],
                whole(count),
                "" if n else result,
            ]
            for n, (kind, count) in enumerate(vote.counts(one).items())
        ]
    headings = (msg("Vote"), msg("Year"), msg("On the ballot"), msg("Votes"), msg("Result"))
    return write_up.table("votes", msg("Votes"), [*map(Column, headings)], rows)
