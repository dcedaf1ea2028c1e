"""The row of outcomes and the key, above the charts."""

from dash import html
from dash.development.base_component import Component

from layouts import palette
from layouts.components import marks
from layouts.explore.charts import BANDS, style_of
from layouts.explore.runs import Run, Runs
from sim.engine.display import Outcome
from sim.engine.numbers import amount

_HISTORY_KEYS = {
    "published": "History",
    "projected": "Projected",
    "later": "History, later source",
}


def outcomes(runs: Runs) -> list[Component]:
    result = runs.current.result
    ours, baseline = result.summary, runs.baseline.result.summary
    return [
        html.Div(
            [
                html.Dt(outcome.label.format(**result.settings)),
                html.Dd(amount(ours[outcome.name][0], outcome.unit), className="value"),
                _against(outcome, float(ours[outcome.name][0]), float(baseline[outcome.name][0])),
            ],
            className="outcome",
            title=outcome.help,
        )
        for outcome in runs.scenario.model.about.outcomes
    ]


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
    for depth, share in enumerate(BANDS if runs.futures else (), 1):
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
