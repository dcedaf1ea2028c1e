"""The yardstick: an ordinary Dash page whose callback returns four new plotly express figures."""

import sys

import plotly.express as px
import waitress
from dash import Dash, Input, Output, dcc, html

from sim.engine.settings.kinds import Number
from sim.models import get_model


def build(model_id: str, lever: str) -> Dash:
    model = get_model(model_id)
    setting = model.settings[lever]
    assert isinstance(setting, Number) and setting.slider
    low, high, step = setting.slider
    # A level line looks the same at any height once its axis has followed it.
    base, names = model.run({}), dict.fromkeys(chart.series for chart in model.about.charts)
    charted = [name for name in names if base[name].min() < base[name].max()][:4]
    app = Dash(__name__, health_endpoint="health")
    graphs = [dcc.Graph(id=name, style={"height": 380}) for name in charted]
    slider = dcc.Slider(low, high, step, value=setting.default, id="lever", marks=None)
    table = {"display": "grid", "gridTemplateColumns": "1fr 1fr"}
    app.layout = html.Div([slider, html.Div(graphs, style=table)])

    def redraw(value: float) -> list[object]:
        frame = model.run({lever: value}, charted).to_frame()
        return [px.line(frame, x="year", y=name, render_mode="svg") for name in charted]

    app.callback([Output(name, "figure") for name in charted], Input("lever", "value"))(redraw)
    return app


if __name__ == "__main__":
    model_id, lever, port = sys.argv[1:]
    waitress.serve(build(model_id, lever).server, host="127.0.0.1", port=int(port))
