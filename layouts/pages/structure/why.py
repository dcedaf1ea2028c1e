"""Why did this change? A sentence, a chart and a table of what each flow contributed."""

from dash import html
from dash.development.base_component import Component

from layouts.pages.explore.runs import Runs
from layouts.pages.structure.view import View
from layouts.render import palette, plotly_parts
from layouts.render.plotly_parts import PlotlyFigure
from sim.analysis.contributions import Contribution, contributions
from sim.engine.declare import Stock
from sim.spec.stockflow import StockFlowModel
from sim.text.messages import filled, listed, msg, sentences
from sim.text.numbers import amount


def explain(model: StockFlowModel, runs: Runs, view: View) -> tuple[PlotlyFigure, list[Component]]:
    stock = model.variables[view.stock]
    assert isinstance(stock, Stock)
    first = view.year - 1 if view.span == "year" else model.about.start_year
    found = contributions(model, stock, first, view.year, runs.current.result, runs.baseline.result)
    rounding = 1e-9 * max(abs(size) for one in found for size in (one.ours, one.baseline))
    gaps = [one for one in found if abs(one.gap) > rounding]
    if gaps:
        bars = {one.label: one.gap if one in gaps else 0 for one in found}
        axis = msg("effect on the gap to the baseline, {unit}", unit=stock.unit)
    else:
        bars = {one.label: one.ours for one in found if one.role != "start"}
        axis = msg("added or taken, {unit}", unit=stock.unit)
    words = sentence(stock, found, gaps, _when(first), _when(view.year))
    return _chart(bars, axis), [html.P(words, className="answer"), _table(stock, found, view.year)]


def sentence(
    stock: Stock, found: list[Contribution], gaps: list[Contribution], first: str, last: str
) -> str:
    total = sum(one.gap for one in gaps)
    ranked = sorted(gaps, key=lambda one: -abs(one.gap))
    level = amount(abs(sum(one.ours for one in found)), stock.unit)
    opening = filled(
        _standing(total, ranked), year=last, stock=stock.label, level=level,
        gap=amount(abs(total), stock.unit),
    )  # fmt: skip
    towards = [_reason(stock, one, first) for one in ranked if (one.gap > 0) == (total > 0)]
    against = [_reason(stock, one, first) for one in ranked if (one.gap > 0) != (total > 0)]
    if towards and against:
        since = msg(
            "Since {year}, {reasons}; against that, {others}.",
            year=first,
            reasons=listed(towards, "and"),
            others=listed(against, "and"),
        )
        return sentences(opening, since)
    reasons = towards or against or [_move(stock, one) for one in found if one.role != "start"]
    if not reasons:
        return opening
    since = msg("Since {year}, {reasons}.", year=first, reasons=listed(reasons, "and"))
    return sentences(opening, since)


def _standing(total: float, ranked: list[Contribution]) -> str:
    if not ranked:
        return msg("At the start of {year}, {stock} stands at {level}, the same as the baseline.")
    if abs(total) <= 1e-6 * abs(ranked[0].gap):
        return msg("At the start of {year}, {stock} stands at {level}, level with the baseline.")
    if total > 0:
        return msg("At the start of {year}, {stock} stands at {level}, {gap} above the baseline.")
    return msg("At the start of {year}, {stock} stands at {level}, {gap} below the baseline.")


def _move(stock: Stock, one: Contribution) -> str:
    # Translators: a reason, listed after "Since {year},".
    clause = msg("{flow} added {amount}") if one.ours >= 0 else msg("{flow} took {amount}")
    return filled(clause, flow=one.label, amount=amount(abs(one.ours), stock.unit))


def _reason(stock: Stock, one: Contribution, first: str) -> str:
    """How one part differs from the baseline's, as a clause to follow `Since {year},`."""
    if one.role == "start":
        raises, lowers = (
            msg("it began {year} {amount} higher"),
            msg("it began {year} {amount} lower"),
        )
    elif one.ours + one.baseline < 0:
        raises, lowers = msg("{flow} took {amount} less"), msg("{flow} took {amount} more")
    else:
        raises, lowers = msg("{flow} added {amount} more"), msg("{flow} added {amount} less")
    size = amount(abs(one.gap), stock.unit)
    return filled(raises if one.gap > 0 else lowers, year=first, flow=one.label, amount=size)


def _when(year: int) -> str:
    return str(year) if year >= 1900 else msg("year {number}", number=year)


def _chart(bars: dict[str, float], axis: str) -> PlotlyFigure:
    values = plotly_parts.numbers(list(bars.values()))
    trace = {
        "type": "bar",
        "orientation": "h",
        "x": values,
        "y": list(bars),
        "width": 0.6,
        "marker": {"color": [palette.POLICY if value >= 0 else palette.LOSS for value in values]},
        "hovertemplate": "%{y}: %{x:+,.4~r}<extra></extra>",
    }
    reach = 1.1 * max(map(abs, values)) or 1
    figure = plotly_parts.figure([], [-reach, reach], "", axis)
    figure["layout"]["xaxis"] |= {"zeroline": True, "showgrid": True}
    figure["layout"]["yaxis"] = {"autorange": "reversed", "fixedrange": True, "automargin": True}
    figure["layout"]["hovermode"] = "closest"
    return figure | {"data": [trace]}


def _table(stock: Stock, found: list[Contribution], year: int) -> Component:
    def row(label: str, ours: float, baseline: float) -> Component:
        cells = [html.Td(amount(size, stock.unit)) for size in (ours, baseline, ours - baseline)]
        return html.Tr([html.Th(label, scope="row"), *cells])

    columns = (msg("Part"), msg("This run"), msg("Baseline"), msg("Gap"))
    head = html.Tr([html.Th(name, scope="col") for name in columns])
    total = row(
        msg("Level in {year}", year=_when(year)),
        sum(c.ours for c in found),
        sum(c.baseline for c in found),
    )
    body = html.Tbody([row(one.label, one.ours, one.baseline) for one in found])
    return html.Table([html.Thead(head), body, html.Tfoot(total)], className="figures ledger")
