"""Briefings as an analyst would sign them, and made-up contents that are hard to print."""

import io
from dataclasses import replace
from functools import cache

from PIL import Image

from sim.analysis.work import unwatched
from sim.briefing import edits, logo, paper
from sim.briefing.contents import Contents, Picture, Prose, Section, Sentence
from sim.briefing.draft import Draft
from sim.engine.settings.kinds import Number
from sim.models import MODELS
from sim.report.parts import Column, Figure, Line, Table
from sim.scenarios import timing
from sim.scenarios.comparison import Comparison
from sim.scenarios.scenario import Scenario

WORDS = "Members weighed the stock against their income, and said so at some length. "
MARKUP = '</w:t><b>é & "ñ"</b> { PAGE } {{ 7*7 }} {page} </style><script>'
OBJECTIVES = "collapse<5%; final_status>40%; final_status>30%@short"
_NAMES = ("A lower limit from next year", "The industry's proposal", "Staff's alternative")


def a_logo():
    file = io.BytesIO()
    Image.new("RGB", (400, 200), "teal").save(file, "PNG")
    return logo.read(file.getvalue())


def _options(model, count):
    """The status quo, and others with the first lever at even steps along its slider."""
    usual = timing.from_now(timing.opening(model)) if model.about.present else Scenario(model)
    levers = (model.settings[name] for name in model.about.levers if name != "policy_start")
    lever = next(one for one in levers if isinstance(one, Number) and one.slider)
    low, high = lever.slider[:2]
    values = [float(f"{low + (high - low) * n / (count + 1):.2g}") for n in range(1, count)]
    others = (
        replace(usual.changed({lever.name: value}), title=_NAMES[place % len(_NAMES)])
        for place, value in enumerate(values)
    )
    return (replace(usual, title="Status quo"), *others)


@cache
def _planned(model, count):
    asked = {"futures": "100", "objectives": OBJECTIVES}
    draft = Draft(Comparison(_options(MODELS[model], count), asked), logo=a_logo())
    words = {
        "title": "Catch limits for the coming seasons: options for the council's spring meeting",
        "notes": (WORDS * 9)[:600],
        "author": "Zoë Muñoz",
        "organisation": "Coastal Fishery Council",
        "date": "2027-03-01",
    }
    return paper.plan(draft.worded(words)).do(unwatched)


def signed(model, count, **words):
    made = _planned(model, count)
    return edits.apply(made.contents, made.draft.worded(words))


def prose(key, text, style="body"):
    return Prose([Sentence(key, text)], style)


def table(rows, columns, title="Table", caption=""):
    cells = [
        [f"Row {row}", *(1000.0 * row + n for n in range(1, columns))] for row in range(1, rows + 1)
    ]
    headings = [Column(f"Heading{n}", decimals=0) for n in range(columns)]
    return Table("made_up", title, headings, cells, caption)


def made_up(*sections, **fields):
    usual = {"title": "Title", "question": "Why?", "dateline": "A model", "source": {}}
    return Contents(sections=sections, tones={"A": "baseline", "B": 0}, **usual | fields)


def saying(text):
    """Contents with `text` in every place that a user's words can reach."""
    figure = Figure("chart", f"{text} chart", "", text, [Line(text, [1, 2], [3, 4])], text)
    columns = [Column("Option"), Column("Name"), Column(text)]
    blocks = [
        *(prose(style, text, style) for style in ("recommendation", "lead", "bullet", "note")),
        Table("options", f"{text} table", columns, [["A", text, text], ["B", "Other", "x"]], text),
        Picture(figure, text),
    ]
    words = dict.fromkeys(("title", "question", "dateline", "author", "organisation", "date"), text)
    sections = (Section(place, text, place, blocks) for place in ("first", "second", "annex"))
    return made_up(*sections, logo=a_logo(), **words)
