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
from sim.text.messages import listed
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
        axis = f"effect on the gap to the baseline, {stock.unit}"
    else:
        bars = {one.label: one.ours for one in found if one.role != "start"}
        axis = f"added or taken, {stock.unit}"
    words = sentence(stock, found, gaps, _when(first), _when(view.year))
    return _chart(bars, axis), [html.P(words, className="answer"), _table(stock, found, view.year)]


def sentence(
    stock: Stock, found: list[Contribution], gaps: list[Contribution], first: str, last: str
) -> str:
    def size(number: float) -> str:
        return amount(abs(number), stock.unit)

    level, gap = sum(one.ours for one in found), sum(one.gap for one in gaps)
    opening = f"At the start of {last}, {stock.label} stands at {size(level)}"
    if not gaps:
        moves = [
            f"{one.label} {'added' if one.ours >= 0 else 'took'} {size(one.ours)}"
            for one in found
            if one.role != "start"
        ]
        return f"{opening}, the same as the baseline. Since {first}, {listed(moves, 'and')}."

    def reason(one: Contribution) -> str:
        if one.role == "start":
            return f"it began {first} {size(one.gap)} {'higher' if one.gap > 0 else 'lower'}"
        takes = one.ours + one.baseline < 0
        more = (one.gap < 0) == takes
        verb = "took" if takes else "added"
        return f"{one.label} {verb} {size(one.gap)} {'more' if more else 'less'}"

    ranked = sorted(gaps, key=lambda one: -abs(one.gap))
    towards = [reason(one) for one in ranked if (one.gap > 0) == (gap > 0)]
    against = [reason(one) for one in ranked if (one.gap > 0) != (gap > 0)]
    offset = f"; against that, {listed(against, 'and')}" if against else ""
    if abs(gap) <= 1e-6 * abs(ranked[0].gap):
        standing = "level with the baseline"
    else:
        standing = f"{size(gap)} {'above' if gap > 0 else 'below'} the baseline"
    return f"{opening}, {standing}. Since {first}, {listed(towards or against, 'and')}{offset}."


def _when(year: int) -> str:
    return str(year) if year >= 1900 else f"year {year}"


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

    head = html.Tr([html.Th(name, scope="col") for name in ("Part", "This run", "Baseline", "Gap")])
    total = row(
        f"Level in {_when(year)}", sum(c.ours for c in found), sum(c.baseline for c in found)
    )
    body = html.Tbody([row(one.label, one.ours, one.baseline) for one in found])
    return html.Table([html.Thead(head), body, html.Tfoot(total)], className="figures ledger")
