"""A briefing's tables of results. Each holds its numbers in full, and as they are printed."""

from collections.abc import Iterable
from itertools import combinations

from sim.analysis.livelihoods import INCOMES, OF_A_BOAT, for_a_boat, heading_of, how_to_read
from sim.analysis.measure import ILLUSTRATION, Measure
from sim.analysis.outcomes import distinct, twins
from sim.analysis.standings import Standing
from sim.analysis.terms import Term
from sim.briefing.amounts import in_a_column, in_percent
from sim.briefing.names import shortened
from sim.briefing.study import SAFETY, Study
from sim.report.parts import Cell, Column, Table
from sim.spec.roles import RISKS, FishStock
from sim.text.messages import (
    joined,
    listed,
    lower,
    msg,
    msg_in,
    percent,
    sentences,
    verbatim,
)
from sim.text.numbers import exact
from sim.text.units import unit_of

_OF_PEOPLE = (*INCOMES, "mean_jobs", "mean_fleet")
# A cell's number, its printed form, and whether it is shaded.
Entry = tuple[Cell, str, bool]


def by_option(
    study: Study, name: str, title: str, columns: dict[Column, list[Entry]], caption: str
) -> Table:
    lines = list(zip(study.letters, study.names, zip(*columns.values(), strict=True), strict=True))
    return Table(
        name,
        title,
        [Column(msg("Option")), Column(msg("Name")), *columns],
        [[letter, called, *(one[0] for one in row)] for letter, called, row in lines],
        caption,
        shown=[
            [letter, shortened(called), *(one[1] for one in row)] for letter, called, row in lines
        ],
        shades=[[None, None, *(1.0 if one[2] else None for one in row)] for *_, row in lines],
    )


def _column(measure: Measure) -> Column:
    return Column(measure.label, measure.unit)


def entry(measure: Measure, value: float, mark: str = "", shaded: bool = False) -> Entry:
    shown = joined(" ", (mark, in_a_column(measure, value)))
    return None if value >= measure.never else float(value), shown, shaded


def _marked(study: Study, standing: Standing) -> list[Entry]:
    best = standing.leaders if standing.wins and standing.measure.better else []
    return [
        entry(
            standing.measure,
            value,
            "†" * (one != study.reference and standing.level(one, study.reference)),
            one in best,
        )
        for one, value in enumerate(standing.values)
    ]


def _marks(study: Study) -> str | None:
    said = msg(
        "Shaded: the best, or no different from it. † No difference from {option}.",
        option=study.letters[study.reference],
    )
    return said if len(study.letters) > 1 else None


def options(study: Study) -> Table:
    usual = (study.goal.name, "mean_catch", *SAFETY, "mean_revenue", "mean_jobs", "mean_fleet")
    # Without a stock there is room for the model's own outcomes.
    others = (name for name in study.measures if name not in OF_A_BOAT)
    wanted = dict.fromkeys([*usual, *(() if study.safety else others)])
    names = [name for name in wanted if name in study.measures][:6]
    columns = {
        _column(study.measures[name]): _marked(study, study.standings[name]) for name in names
    }
    caption = sentences(
        msg("{years}; means of {count:,} futures.", years=study.term.label, count=study.futures),
        _marks(study),
        _levels(study),
        msg("Money is in {dollars}.", dollars=study.roles.dollars) if study.roles.revenue else None,
        _discounting(study, (study.measures[name] for name in names)),
        ILLUSTRATION if any(study.measures[name].is_illustration for name in names) else None,
    )
    return by_option(study, "options", msg("The options side by side"), columns, caption)


def boats(study: Study) -> Table | None:
    measures = for_a_boat(study.measures)
    if not measures:
        return None
    columns = {_column(one): _marked(study, study.standings[one.name]) for one in measures}
    caption = sentences(how_to_read(measures, study.roles.dollars), _marks(study))
    return by_option(study, "boats", heading_of(study.models[0]), columns, caption)


def _discounting(study: Study, measures: Iterable[Measure]) -> str | None:
    """A sum of money over the years may be discounted. Its definition says whether it is."""
    units = ((one, unit_of(one.unit)) for one in measures)
    sums = [one for one, unit in units if unit.is_money and not unit.is_yearly]
    defined = (
        msg("{title}. {caption}", title=one.label, caption=one.definition)
        for one in sums
        if one.definition
    )
    return sentences(*defined, _discount_rates(study)) if sums else None


def _discount_rates(study: Study) -> str | None:
    rates = {
        letter: percent(exact(100 * one.value("discount_rate")))
        for letter, one in zip(study.letters, study.scenarios, strict=True)
        if "discount_rate" in one.model.settings
    }
    if not rates:
        return None
    first, *others = set(rates.values())
    if not others:
        return msg("The discount rate is {rate} a year.", rate=first)
    each = (msg("{rate} under {option}", rate=rate, option=one) for one, rate in rates.items())
    return msg("The yearly discount rate is {rates}.", rates=listed(each, "and"))


def _levels(study: Study) -> str | None:
    if not study.safety:
        return None
    if study.roles.has_several_stocks:
        return msg("Each stock is judged by its own levels.")
    return _levels_of(study.roles.stocks[0])


def _levels_of(stock: FishStock) -> str:
    return msg(
        "The limit is {limit}, and collapse is ending below {collapse:.0%}.",
        limit=stock.points.level(stock.points.limit),
        collapse=stock.points.collapse,
    )


def _rebuilding(stock: FishStock) -> str:
    return msg(
        "Rebuilding is the return to {target}, in the middle future; 0 means that the stock is "
        "never below that.",
        target=stock.points.level(stock.points.target),
    )


def risks(study: Study) -> Table:
    places, several = range(len(study.letters)), study.roles.has_several_stocks
    columns: dict[Column, list[Entry]] = {}
    for term in (one for one in study.terms.values() if study.safety and one.name != "whole"):
        limit = study.measures["above_limit"]
        heading = msg("{measure}, {years}", measure=limit.label, years=term.span)
        columns[Column(heading, "share")] = [
            entry(limit, one.scores[term.name][limit.name]) for one in study.scored
        ]
    for measure in (one for one in study.ranked if one.name not in SAFETY[1:]):
        poor = map(study.standings[measure.name].poor_future, places)
        heading = msg("{measure}, in a poor future", measure=measure.label)
        columns[Column(heading, measure.unit)] = [entry(measure, one) for one in poor]
    for name in (one for one in ("years_to_rebuild", "catch_swing") if one in study.measures):
        columns[_column(study.measures[name])] = _marked(study, study.standings[name])
    caption = sentences(
        msg("One future in twenty is worse than the poor one."),
        _levels(study),
        _rebuilding(study.roles.stocks[0]) if study.safety and not several else None,
        _discounting(study, study.ranked),
        _marks(study),
    )
    return by_option(study, "risks", msg("Risks"), columns, caption)


def risks_by_stock(study: Study) -> dict[str, Table]:
    """Among several stocks, a table for each, by the title of its sheet."""
    roles = study.roles
    found: dict[str, Table] = {}
    headings = {
        "above_limit": msg("Chance of staying above the limit"),
        "collapse": msg("Chance of collapse"),
        "years_to_rebuild": msg("Years to rebuild"),
        "final_status": msg("Stock at the end"),
    }
    for stock in roles.stocks if roles.has_several_stocks else ():
        columns = {}
        for risk in RISKS:
            name = roles.named(risk, stock)
            if name in study.standings:
                standing = study.standings[name]
                columns[Column(headings[risk], standing.measure.unit)] = _marked(study, standing)
        if columns:
            title = roles.titled(msg("Risks"), stock)
            caption = sentences(_levels_of(stock), _rebuilding(stock), _marks(study))
            sheet = msg("Risks {stock}", stock=lower(stock.label))
            found[sheet] = by_option(study, f"risks {stock.name}", title, columns, caption)
    return found


def ranking(study: Study, *, other_models: bool = True) -> Table:
    def ranks(standing: Standing) -> list[Entry]:
        found = [standing.rank(one) for one in range(len(study.letters))]
        return [
            (rank, f"{rank}{'=' * (found.count(rank) > 1)}", rank == 1 and bool(standing.wins))
            for rank in found
        ]

    columns: dict[Column, list[Entry]] = {}
    for measure in study.ranked:
        standing = study.standings[measure.name]
        rank_on = msg("Rank on {measure}", measure=lower(measure.label))
        first_on = msg("First on {measure}", measure=lower(measure.label))
        columns[Column(rank_on)] = ranks(standing)
        columns[Column(first_on, "share")] = [
            (share, in_percent(share), False)
            for share in (standing.comes_first([one]) for one in range(len(study.letters)))
        ]
        for recount in study.recounts_of(measure) if other_models else ():
            # A model that could not run one of the options cannot rank them.
            if not any(recount.dropped):
                column = Column(rank_on, verbatim(recount.model.id))
                columns[column] = ranks(recount.standings[measure.name])
    caption = msg(
        "A rank is one more than the number of options that do better by more than the noise; = is "
        "a shared one. “First” is the share of futures in which an option does best or ties."
    )
    return by_option(study, "ranking", msg("Ranking"), columns, caption)


def in_full(study: Study) -> list[Table]:
    """A table for each term. Only the one that counts has every indicator."""
    counted = (study.term.first, study.term.last)
    others = (one for one in study.terms.values() if (one.first, one.last) != counted)
    return [_of_a_term(study, term) for term in (study.term, *others)]


def _of_a_term(study: Study, term: Term) -> Table:
    roles, shared = study.roles, study.measures_by_term[term.name]
    leading = [one.name for one in (*study.ranked, *study.main)]
    leading += [*study.safety, *(roles.named("final_status", one) for one in roles.stocks)]
    rest = distinct(shared, study.scenarios[0]) if term is study.term else ()
    measures = [shared[n] for n in dict.fromkeys([*leading, *_OF_PEOPLE, *rest]) if n in shared]
    rows: list[list[Cell]] = []
    shown = []
    for measure in measures:
        entries = [entry(measure, one.scores[term.name][measure.name]) for one in study.scored]
        heading = measure.label if measure.is_share else _column(measure).heading
        rows.append([heading, *(one[0] for one in entries)])
        shown.append([heading, *(one[1] for one in entries)])
    columns = [Column(msg("Indicator")), *map(Column, study.letters)]
    basis = study.trials[0].basis(term)
    return Table(f"figures {term.name}", term.label, columns, rows, basis, shown=shown)


def every_indicator(study: Study) -> Table:
    first = study.scenarios[0]
    rows: list[list[Cell]] = [
        [
            term.label, measure.label, measure.unit,
            *(entry(measure, one.scores[term.name][name])[0] for one in study.scored),
            measure.definition,
        ]
        for term in study.terms.values()
        for name, measure in distinct(study.measures_by_term[term.name], first).items()
    ]  # fmt: skip
    headings = [msg("Years"), msg("Indicator"), msg("Unit"), *study.letters, msg("Definition")]
    return Table("indicators", msg("Indicators"), [*map(Column, headings)], rows)


def differences(study: Study) -> Table:
    repeats = twins(study.scenarios[0]).keys() - {study.goal.name}
    places = range(len(study.letters))
    tested = [(study.models, study.standings, list(places))]
    tested += [([one.model], one.standings, [*filter(one.ran, places)]) for one in study.recounts]
    rows: list[list[Cell]] = [
        [
            ", ".join(model.shown_id for model in models),
            standing.measure.label, standing.measure.unit,
            *(study.letters[one] for one in pair),
            *(entry(standing.measure, standing.values[one])[0] for one in pair),
            msg("no difference") if standing.level(*pair) else msg("different"),
        ]
        for models, standings, ran in tested
        for name, standing in standings.items()
        if name not in repeats
        for pair in combinations(ran, 2)
    ]  # fmt: skip
    headings = [
        msg("Model"),
        msg("Indicator"),
        msg("Unit"),
        msg_in("of two options", "First"),
        msg_in("of two options", "Second"),
        msg_in("of two options", "First's"),
        msg_in("of two options", "Second's"),
        msg("Verdict"),
    ]
    return Table("differences", msg("Differences"), [*map(Column, headings)], rows)
