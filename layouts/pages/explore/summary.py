"""The row of outcomes and the key, above the charts."""

from collections.abc import Mapping

import numpy as np
from dash import html
from dash.development.base_component import Component

from layouts.pages.explore.charts import style_of
from layouts.pages.explore.runs import Run, Runs, baseline_once
from layouts.pages.explore.spread import BANDS, Spread, band_label, final_stocks
from layouts.render import palette
from layouts.widgets.components import marks
from sim.analysis.measure import Measure, share_in_words
from sim.analysis.outcomes import headline_measures
from sim.analysis.trials import Trials
from sim.engine.ir.ops import Value
from sim.spec.futures import FUTURES
from sim.spec.roles import FishStock, Roles
from sim.text.messages import filled, msg, plural, sentences
from sim.text.numbers import amount, formatted, rounded
from sim.text.units import Unit, unit_of

_HISTORY_KEYS = {
    "published": msg("History"),
    "projected": msg("Projected"),
    "later": msg("History, later source"),
}


def outcomes(runs: Runs) -> list[Component]:
    roles = runs.scenario.model.about.roles
    cards = [_outcome(runs, measure) for measure in headline_measures(runs.scenario)]
    if roles.has_several_stocks:
        cards.append(_weakest_stock(runs))
    if runs.current.futures and roles.stocks:
        cards.append(_collapse(roles, runs.current.futures))
    return cards


def basis(runs: Runs) -> Component:
    """Which years and futures the cards count."""
    uncertainty = runs.scenario.uncertainty if runs.many else "none"
    said = Trials(runs.scenario, uncertainty, FUTURES).basis(runs.term)
    if runs.current.futures and not runs.many and runs.scenario.model.about.roles.stocks:
        said = sentences(said, msg("The chance is over futures that differ in luck only."))
    return html.Div(
        [html.Dt(msg("What counts"), className="unseen"), html.Dd(said)], className="counted"
    )


def moved_baseline(runs: Runs) -> str:
    """Many futures move the baseline too, so a smaller catch can be a larger gain."""
    catch = (runs.scenario.model.about.roles.catch,)
    measure = next((one for one in headline_measures(runs.scenario) if one.needs == catch), None)
    if measure is None:
        return ""
    many, once = (
        measure.shown(float(measure.combine(summary[measure.name])))
        for summary in (runs.baseline.summary, baseline_once(runs))
    )
    if many == once:
        return ""
    return msg(
        "The baseline meets the same futures: its “{measure}” is {many} here, against {once} in "
        "one run.",
        measure=measure.label,
        many=many,
        once=once,
    )


def _outcome(runs: Runs, measure: Measure) -> Component:
    each, hint = runs.current.summary[measure.name], measure.definition
    value = float(measure.combine(each))
    if runs.many:
        low, high = map(measure.shown, np.quantile(each, [0.05, 0.95]))
        spread = msg(
            "The mean of the futures; 90% of them lie between {low} and {high}.", low=low, high=high
        )
        hint = sentences(hint, spread)
    baseline = float(measure.combine(runs.baseline.summary[measure.name]))
    shown: list[str | Component] = [measure.shown(value)]
    model = runs.scenario.model
    # A fit's report gives the stock as a share of BMSY, so a bare share would be taken for that.
    for stock in model.about.roles.stocks if "fit" in model.attachment else ():
        if measure.needs == (stock.status,):
            shown += [" ", _of_what(stock)]
    figure = shown if len(shown) > 1 else measure.shown(value)
    return _card(measure.label, figure, _against(measure, value, baseline), hint)


def _of_what(stock: FishStock) -> Component:
    # Translators: follows a share, as in "39% of unfished".
    return html.Small(msg("of {reference}", reference=stock.points.reference))


def _weakest(roles: Roles, ends: Mapping[str, Value]) -> FishStock:
    """`ends` has each stock's last status, in the one run or in every future."""
    return roles.weakest(
        [ends[stock.status].mean() for stock in roles.stocks],
        [(ends[stock.status] < stock.points.collapse).mean() for stock in roles.stocks],
    )


def _weakest_stock(runs: Runs) -> Component:
    roles, futures = runs.scenario.model.about.roles, runs.current.futures
    ends = {stock.status: runs.single[stock.status][:, -1] for stock in roles.stocks}
    hint = msg("Each stock at the end of this run.")
    if futures and runs.many:
        ends, hint = (
            dict(futures.final_status),
            msg("Each stock at the end, averaged over futures."),
        )
    weakest = _weakest(roles, ends)
    each = (
        msg("{stock}: {level}.", stock=one.label, level=one.points.level(ends[one.status].mean()))
        for one in roles.stocks
    )
    measure, level = final_stocks(runs.scenario)[weakest.name], float(ends[weakest.status].mean())
    return _card(
        msg("Weakest stock: {stock}, at the end", stock=weakest.label),
        [share_in_words(level), " ", _of_what(weakest)],
        _against(measure, level, float(runs.baseline.summary[measure.name].mean())),
        sentences(hint, *each),
    )


def _collapse(roles: Roles, futures: Spread) -> Component:
    ends = futures.final_status
    each = {one.name: ends[one.status] < one.points.collapse for one in roles.stocks}
    collapsed = np.any(list(each.values()), axis=0)
    weakest, counted = _weakest(roles, ends), len(collapsed)
    count = msg("{some} of {all} futures", some=int(each[weakest.name].sum()), all=counted)
    if not roles.has_several_stocks:
        level = weakest.points.level(weakest.points.collapse)
        return _card(
            msg("Chance of collapse"),
            share_in_words(collapsed.mean()),
            html.Dd(count, className="change"),
            msg("Futures that end below {level}.", level=level),
        )
    hints = (
        msg(
            "{stock} ends below {level} in {some} of {all} futures.",
            stock=one.label,
            level=one.points.level(one.points.collapse),
            some=int(each[one.name].sum()),
            all=counted,
        )
        for one in roles.stocks
    )
    named = msg("{stock}: {futures}", stock=weakest.label, futures=count)
    return _card(
        msg("Chance that any stock collapses"),
        share_in_words(collapsed.mean()),
        html.Dd(named if collapsed.any() else count, className="change"),
        sentences(*hints),
    )


def _card(
    label: str, value: str | list[str | Component], beneath: Component, hint: str
) -> Component:
    return html.Div(
        [html.Dt(label), html.Dd(value, className="value"), beneath],
        className="outcome",
        title=hint,
    )


def _against(outcome: Measure, value: float, baseline: float) -> Component:
    gap = value - baseline
    if abs(gap) <= 1e-9 * max(1, abs(baseline)):
        return html.Dd(msg("Same as baseline"), className="change")
    share = abs(gap) / baseline if baseline > 0 else 0
    if 0 < share < 0.005:
        return html.Dd(msg("Within 0.5% of baseline"), className="change")
    unit = unit_of(outcome.unit)
    if (unit.is_share and abs(gap) <= 0.005) or (unit.is_percent and abs(gap) <= 0.5):
        # Translators: a percentage point.
        return html.Dd(msg("Within 1 point of baseline"), className="change")
    in_percent = 0 < share < 10 and not (unit.is_share or unit.dimension == {"year": 1})
    size = formatted(share, ".0%") if in_percent else _short(abs(gap), unit)
    verdict = ""
    if outcome.better:
        verdict = "better" if (gap > 0) == (outcome.better == "more") else "worse"
    words = msg("▲ {gap} above baseline") if gap > 0 else msg("▼ {gap} below baseline")
    hint = msg("Baseline: {amount}", amount=outcome.shown(baseline))
    return html.Dd(filled(words, gap=size), className=f"change {verdict}", title=hint)


def _short(gap: float, unit: Unit) -> str:
    """A gap, in few enough letters for a card."""
    if unit.is_share or unit.is_percent:
        points = round(100 * gap if unit.is_share else gap)
        # Translators: percentage points.
        return plural("{count} point", "{count} points", points)
    if 1e6 <= gap < 1e9:
        # Translators: short for million.
        return unit.after(msg("{number}M", number=rounded(gap / 1e6)))
    return amount(gap, unit)


def key(runs: Runs) -> list[Component]:
    charts = runs.scenario.model.about.charts
    dots = {
        observed.kind: observed.key or _HISTORY_KEYS[observed.kind]
        for chart in charts
        for observed in chart.history
    }
    entries = [_line_key(run, run.label) for run in (runs.current, runs.baseline)]
    for depth, share in enumerate(BANDS if runs.current.futures else (), 1):
        shade = {"background": palette.faded(palette.POLICY, depth * palette.BAND)}
        entries.append(html.Li([html.Span(className="band", style=shade), band_label(share)]))
    entries += [html.Li([html.Span(className=f"dot {kind}"), dots[kind]]) for kind in dots]
    for name, values in runs.scenario.vary.items():
        setting = runs.scenario.model.settings[name]
        entries.append(html.Li(msg("{label}:", label=setting.label), className="varied"))
        varied = (run for run in runs.others if run.role == "varied")
        entries += [_line_key(run, setting.brief(values[run.place])) for run in varied]
    return entries + [_line_key(run, run.label) for run in runs.others if run.role == "pinned"]


def _line_key(run: Run, label: str) -> Component:
    colour, _, dash = style_of(run)
    stroke = {"solid": "solid", "dot": "dotted"}.get(dash, "dashed")
    parts: list[Component] = [
        html.Span(className="stroke", style={"borderTop": f"3px {stroke} {colour}"}),
        html.Span(label, className="name"),
    ]
    if run.role == "pinned":
        named = marks(data_unpin=run.place, aria_label=msg("Remove {name}", name=label))
        parts.append(html.Button("×", className="unpin", **named))
    return html.Li(parts)
