"""Help: how to use the dashboard, and the glossary."""

import tomllib
from importlib.resources import files

from dash import html
from dash.development.base_component import Component

_STEPS = {
    "Move a lever": "Drag a slider, use the arrow keys, or type a value such as 0.4, 0,4 or 40%. "
    "The blue line is your run, the grey line is the baseline and the dots are what happened.",
    "Choose when": "Set the year that the policy starts, to ask what acting in 1990, or today, "
    "would do.",
    "Ask how sure": "Many futures turns the line into a median with bands, over 200 futures of "
    "luck and doubt. Indicators gives the chance of collapse and more, for three spans of years.",
    "Weigh options": "Compare sets up to eight scenarios side by side on the same luck. Analyse "
    "finds what matters most, fits a model to history, scores its forecast and searches for the "
    "best policy.",
    "Be the manager": "Play gives you twelve rounds of decisions, with only late and noisy "
    "assessments to go by. The debrief shows the truth, and which decision cost most.",
    "Do it together": "Workshop makes a room that people join on their phones, and Learn has eight "
    "short lessons whose answers can be sent to one.",
    "Bring your own": "Your data reads a spreadsheet of years, catches and an index, fits a model "
    "to it, and lets you move the same sliders over your own stock's history.",
    "Try again": "Pin keeps a run on the charts while you try another. Undo goes back a step, and "
    "Reset goes back to the baseline.",
    "See inside": "How it works draws the model's stocks and flows. Click any part for its "
    "equation and source, light up a feedback loop, redraw a curve, or ask why a stock changed. "
    "Export XMILE there gives the model to someone who uses Stella or Vensim.",
    "Keep it": "The address bar always holds your scenario, so a bookmark or a link brings it "
    "back. Save writes it to a small file that Open reads.",
    "Write it up": "Briefing, on Explore, Compare and a finished workshop, makes a paper of two to "
    "four pages and a workbook of its numbers. Open restores its scenarios from the file.",
    "Take it away": "Data gives every line as a CSV table. The arrow on a chart gives it as a "
    "picture, and the i explains it and names its sources.",
}


def glossary() -> dict[str, str]:
    terms: dict[str, str] = tomllib.loads(
        files("sim.text").joinpath("glossary.toml").read_text(encoding="utf-8")
    )
    return dict(sorted(terms.items(), key=lambda entry: entry[0].lower()))


def layout() -> Component:
    def entries(items: dict[str, str]) -> Component:
        return html.Dl([html.Div([html.Dt(term), html.Dd(text)]) for term, text in items.items()])

    return html.Main(
        [
            html.H1("Help"),
            html.P(
                "Yellowtail lets you try fishery policies on published models and see the result "
                "over what really happened. It is for learning and discussion, and does not "
                "replace a stock assessment."
            ),
            entries(_STEPS),
            html.H2("Glossary"),
            entries(glossary()),
        ],
        className="prose",
    )
