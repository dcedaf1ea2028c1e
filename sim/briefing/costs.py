"""Who bears the cost of each option, and when."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from operator import sub, truediv

import numpy as np

from sim.analysis.livelihoods import no_income_in_words
from sim.analysis.measure import ILLUSTRATION
from sim.analysis.standings import TINY, Standing
from sim.analysis.terms import Term, year_in_words
from sim.briefing import quotas
from sim.briefing.amounts import in_percent
from sim.briefing.contents import Block, Prose, Section, Sentence
from sim.briefing.losses import Balance, Losses, change_of, is_ahead, parts_of, signed_percent
from sim.briefing.study import Study, incomes_among
from sim.briefing.tables import Entry, by_option, entry
from sim.briefing.wording import label, of_what
from sim.report.parts import Cell, Column, Table
from sim.text.messages import filled, joined, listed, lower, msg, sentences, verbatim
from sim.text.units import unit_of


def _bearers(study: Study) -> dict[str, tuple[str, ...]]:
    """Of each group, the first measure on which some option does worse is the one that is told."""
    return {"boat": incomes_among(study.measures), "crew": ("mean_jobs", "mean_fleet")}


def section(study: Study) -> Section:
    losses = Losses(study)
    if len(study.letters) == 1:
        blocks: list[Block] = [Prose([_outlook(losses)]), table(study)]
        return Section("costs", msg("What to expect, and when"), "second", blocks)
    paragraphs = (list(_when(study, losses)), list(_who(study)))
    blocks = [*(Prose(said) for said in paragraphs if said), table(study)]
    return Section("costs", msg("Who bears the cost, and when"), "second", blocks)


def _outlook(losses: Losses) -> Sentence:
    amounts = (
        msg("{amount} in {years}", amount=standing.shown(0), years=term.span)
        for term, standing in losses.by_term.items()
    )
    said = msg(
        "{measure} is {amounts}.", measure=losses.measure.label, amounts=listed(amounts, "and")
    )
    return Sentence("costs.outlook", said)


def _when(study: Study, losses: Losses) -> Iterator[Sentence]:
    others = [one for one in range(len(study.letters)) if one != study.reference]
    for option in filter(losses.terms_lost, others):
        said = sentences(_loss(study, losses, option), _repaid(study, losses.balance(option)))
        yield Sentence(f"costs.{study.letters[option]}", said)
    if spared := [study.letters[one] for one in others if not losses.terms_lost(one)]:
        said_of_all = msg(
            "In no term is {measure} clearly worse under {options} than under {reference}.",
            measure=lower(losses.measure.label),
            options=listed(spared, "or"),
            reference=study.letters[study.reference],
        )
        yield Sentence("costs.none", said_of_all)


def _loss(study: Study, losses: Losses, option: int) -> str:
    lost = losses.terms_lost(option)
    shares = [-share for term in lost if (share := losses.share(option, term)) is not None]
    if len(shares) == len(lost):
        low, high = in_percent(min(shares)), in_percent(max(shares))
        said = msg(
            "Under {option}, {measure} is {share} below {reference}'s in {years}.",
            share=low if low == high else msg("{low} to {high}", low=low, high=high),
        )
    else:
        said = msg("Under {option}, {measure} is worse than {reference}'s in {years}.")
    return filled(
        said,
        option=study.letters[option],
        measure=lower(losses.measure.label),
        reference=study.letters[study.reference],
        years=_years_of(lost),
    )


def _years_of(terms: Sequence[Term]) -> str:
    """Terms that follow each other read as one span."""
    spans = [terms[0]]
    for term in terms[1:]:
        if term.first == spans[-1].last + 1:
            spans[-1] = replace(spans[-1], last=term.last)
        else:
            spans.append(term)
    return listed([one.span for one in spans], "and")


def _repaid(study: Study, balance: Balance | None) -> str | None:
    if balance is None:
        return None
    said = {
        "made_up": msg("The loss is made up by {year}."),
        "covered": msg("Earlier gains cover the loss."),
        "even": msg("By {year} the totals are about even."),
        "behind": msg("The loss is not made up by {year}."),
    }[balance.kind]
    return filled(said, year=year_in_words(balance.year or study.terms["whole"].last))


def _who(study: Study) -> Iterator[Sentence]:
    for key, names in _bearers(study).items():
        for name in names:
            if said := _largest_fall(study, [name]):
                yield Sentence(f"costs.{key}", said)
                break
    stocks = [study.roles.named("final_status", stock) for stock in study.roles.stocks]
    if said := _largest_fall(study, stocks):
        yield Sentence("costs.stock", said)


def _largest_fall(study: Study, names: Sequence[str]) -> str:
    """In proportion, over all options and terms: an average of the years can hide lean ones."""
    usual = study.reference
    falls = [
        (standing.values[option], standing.values[usual], standing, option, term)
        for name in names
        if name in study.measures
        for term in parts_of(study)
        for standing in [study.standing_in(name, term)]
        for better, option in sorted(standing.clear)
        if better == usual
    ]
    if not falls:
        return ""
    # A share of a loss means nothing, so then the falls go by their size.
    fall = truediv if all(base > 0 for _, base, *_ in falls) else sub
    _, _, standing, option, term = min(falls, key=lambda one: fall(one[0], one[1]))
    return msg(
        "The steepest clear fall in {measure} is under {option} in {years}: {amount}, against "
        "{reference}'s {usual}.",
        measure=lower(label(study, standing.measure)),
        option=study.letters[option],
        years=term.span,
        amount=of_what(study, standing.measure, standing.shown(option)),
        usual=standing.shown(usual),
        reference=study.letters[usual],
    )


def _against(study: Study, standing: Standing) -> list[Entry]:
    def cell(option: int, value: float) -> Entry:
        number, shown, _ = entry(standing.measure, value)
        if option == study.reference:
            return number, shown, False
        change = _change(standing, option, study.reference)
        if change in ("", "*"):
            return number, joined("", (shown, change)), False
        bracketed = joined("", ("(", change, ")"))
        return number, joined(" ", (shown, bracketed)), False

    return [cell(*one) for one in enumerate(standing.values)]


def _change(standing: Standing, option: int, reference: int) -> str:
    pairs = [(option, reference), (reference, option)]
    if not any(is_ahead(standing, *pair) for pair in pairs):
        return verbatim("≈")
    mark = "*" if standing.clear.isdisjoint(pairs) else ""
    if (share := change_of(standing, option, reference)) is None:
        return verbatim(mark)
    return joined("", (signed_percent(share), mark))


def _made_up(balance: Balance | None) -> Entry:
    if balance is None:
        return None, "–", False
    said = {
        "made_up": year_in_words(balance.year or 0),
        "covered": msg("earlier gains"),
        "even": msg("about even"),
        "behind": msg("not by the end"),
    }[balance.kind]
    return balance.year or said, said, False


def table(study: Study) -> Table:
    losses, places = Losses(study), range(len(study.letters))
    measure = losses.measure
    columns = {
        Column(msg("{measure}, {years}", measure=measure.label, years=term.span), measure.unit): (
            _against(study, standing)
        )
        for term, standing in losses.by_term.items()
    }
    balances = [losses.balance(one) for one in places]
    if any(balances):
        columns[Column(msg("Loss made up by"), plain=True)] = [*map(_made_up, balances)]
    beside = [
        study.standings[name]
        for names in _bearers(study).values()
        for name in [one for one in names if one in study.standings][:1]
    ]
    for standing in beside:
        columns[Column(standing.measure.label, standing.measure.unit)] = _against(study, standing)
    measures = [measure, *(one.measure for one in beside)]
    caption = sentences(
        msg(
            "In brackets, the change from {option}; ≈ is within the noise, or under {tiny:.0%}.",
            tiny=TINY,
            option=study.letters[study.reference],
        )
        if len(places) > 1
        else None,
        msg("* Only on average: it is the other way in over a third of futures that differ.")
        if any("*" in shown for cells in columns.values() for _, shown, _ in cells)
        else None,
        msg("Losses are added up without discounting.") if any(balances) else None,
        msg("Columns without years are for {years}.", years=study.term.span) if beside else None,
        quotas.overshoot(study, ((one, term) for term, one in losses.by_term.items())),
        no_income_in_words(one.by_term for one in study.scored),
        msg("Money is in {dollars}.", dollars=study.roles.dollars)
        if any(unit_of(one.unit).is_money for one in measures)
        else None,
        ILLUSTRATION if any(one.is_illustration for one in measures) else None,
    )
    return by_option(study, "costs", msg("Term by term"), columns, caption)


def by_year(study: Study) -> Table | None:
    """What "made up by" is read from."""
    losses = Losses(study)
    if losses.yearly is None:
        return None
    totals = np.cumsum(losses.yearly - losses.yearly[study.reference], axis=1)
    first, measure = study.terms["whole"].first, losses.measure
    rows: list[list[Cell]] = [
        [letter, first + place, float(mean), float(total)]
        for letter, means, running in zip(study.letters, losses.yearly, totals, strict=True)
        for place, (mean, total) in enumerate(zip(means, running, strict=True))
    ]
    columns = [
        Column(msg("Option")),
        Column(msg("Year"), plain=True),
        Column(measure.label, measure.unit),
        Column(msg("Running total, less {option}'s", option=study.letters[study.reference])),
    ]
    caption = msg("Each figure is for the whole year, and is the mean of the futures.")
    return Table("by year", msg("Year by year"), columns, rows, caption)
