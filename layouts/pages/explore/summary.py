"""The row of outcomes and the key, above the charts."""

import numpy as np
from dash import html
from dash.development.base_component import Component

from layouts.pages.explore.charts import style_of
from layouts.pages.explore.runs import Run, Runs
from layouts.pages.explore.spread import BANDS
from layouts.render import palette
from layouts.widgets.components import marks
from sim.engine.outcomes import Outcome
from sim.text.numbers import amount

_HISTORY_KEYS = {
    "published": "History",
    "projected": "Projected",
    "later": "History, later source",
}


def outcomes(runs: Runs) -> list[Component]:
    about, cards = runs.scenario.model.about, []
    ours, baseline = runs.current.summary, runs.baseline.summary
    for outcome in about.outcomes:
        value, hint = float(ours[outcome.name].mean()), outcome.help
        if runs.many:
            low, high = (
                amount(end, outcome.unit) for end in np.quantile(ours[outcome.name], [0.05, 0.95])
            )
            hint += f" The mean of the futures; 90% of them lie between {low} and {high}."
        change = _against(outcome, value, float(baseline[outcome.name].mean()))
        cards.append(
            _card(
                outcome.label.format(**runs.single.settings),
                amount(value, outcome.unit),
                change,
                hint,
            )
        )
    if (futures := runs.current.futures) and about.reference_points:
        collapsed = futures.final_status < about.reference_points.collapse
        count = html.Dd(f"{collapsed.sum()} of {len(collapsed)} futures", className="change")
        points = about.reference_points
        hint = f"Futures that end below {points.collapse:.0%} of {points.reference}."
        cards.append(_card("Chance of collapse", f"{collapsed.mean():.0%}", count, hint))
    return cards


def _card(label: str, value: str, beneath: Component, hint: str) -> Component:
    return html.Div(
        [html.Dt(label), html.Dd(value, className="value"), beneath],
        className="outcome",
        title=hint,
    )


def _against(outcome: Outcome, value: float, baseline: float) -> Component:
    gap = value - baseline
    if abs(gap) <= 1e-9 * max(1, abs(baseline)):
        return html.Dd("Same as baseline", className="change")
    share = abs(gap) / baseline if baseline > 0 else 0
    if 0 < share < 0.005:
        return html.Dd("Within 0.5% of baseline", className="change")
    in_percent = 0 < share < 10 and outcome.unit not in ("years", "share")
    size = f"{share:.0%}" if in_percent else amount(abs(gap), outcome.unit).replace("%", " points")
    size = size.replace(" million", "M")
    verdict = ""
    if outcome.better:
        verdict = "better" if (gap > 0) == (outcome.better == "more") else "worse"
    words = f"▲ {size} above baseline" if gap > 0 else f"▼ {size} below baseline"
    return html.Dd(
        words, className=f"change {verdict}", title=f"Baseline: {amount(baseline, outcome.unit)}"
    )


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
        words = f"{share:.0%} of futures"
        entries.append(html.Li([html.Span(className="band", style=shade), words]))
    entries += [html.Li([html.Span(className=f"dot {kind}"), dots[kind]]) for kind in dots]
    varied = [runs.scenario.model.settings[name].label for name in runs.scenario.vary]
    entries += [html.Li(f"{label}:", className="varied") for label in varied]
    for run in runs.others:
        short = run.label.removeprefix(varied[0]) if run.role == "varied" else run.label
        entries.append(_line_key(run, short))
    return entries


def _line_key(run: Run, label: str) -> Component:
    colour, _, dash = style_of(run)
    stroke = {"solid": "solid", "dot": "dotted"}.get(dash, "dashed")
    parts: list[Component] = [
        html.Span(className="stroke", style={"borderTop": f"3px {stroke} {colour}"}),
        html.Span(label, className="name"),
    ]
    if run.role == "pinned":
        named = marks(data_unpin=run.place, aria_label=f"Remove {label}")
        parts.append(html.Button("×", className="unpin", **named))
    return html.Li(parts)
