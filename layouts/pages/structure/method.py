"""How it works, for a model that has a step of its own and so no diagram."""

from dash import html
from dash.development.base_component import Component

from layouts.widgets.components import marks
from sim.spec.model import Model
from sim.text.messages import joined, msg


def passages(model: Model) -> list[Component]:
    if not model.about.method:
        return []
    lead = msg(
        "This model is not made of stocks and flows, so it has no diagram and no XMILE form. "
        "These are its steps, in order, with the default numbers."
    )
    parts: list[Component] = [html.P(lead, className="muted", **marks(data_chartless=model.id))]
    for passage in model.about.method:
        parts += [html.H2(passage.title), html.P(passage.words)]
        if passage.equations:
            equations = joined("\n", passage.equations)
            parts.append(html.Pre(equations, className="equation", tabIndex=0))
    return parts
