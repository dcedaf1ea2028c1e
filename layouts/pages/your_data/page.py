"""The frame of Your data. assets/js/pages/your-data.js fills it through routes.py."""

from dash import html
from dash.development.base_component import Component

from layouts.widgets.components import DataSteps, Importer, Progress
from sim.data.dataset import ROLES
from sim.data.reader.size import MOST_BYTES
from sim.data.units import TONNES
from sim.models import MODELS
from sim.text.messages import msg


def layout() -> Component:
    importer = Importer(
        # These are typed back, so they stay in English.
        units=[*TONNES, "fish", "thousand fish", "million fish"],
        models=[[model.id, model.about.title] for model in MODELS.values()],
        mostBytes=MOST_BYTES,
    )
    results = [
        html.H1(msg("Your data"), className="unseen"),
        DataSteps(roles=list(ROLES.items())),
        Progress(),
        html.Div(id="findings", className="report"),
    ]
    return html.Main(
        [html.Div(importer, className="controls"), html.Div(results, className="results")],
        className="analyse your-data",
    )
