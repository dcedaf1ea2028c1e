"""A paper as one HTML file with everything in it, and as a workbook."""

from functools import cache
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined, Template

from layouts.render import figures, tables, workbooks
from layouts.render.svg import lay_out
from sim.briefing.paper import Paper
from sim.scenarios.embedded import ELEMENT_ID


@cache
def _template() -> Template:
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).with_name("templates")),
        autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True,
    )  # fmt: skip
    # Sorting would change the order of a scenario's settings, and so its name.
    environment.policies["json.dumps_kwargs"] = {"sort_keys": False, "allow_nan": False}
    environment.globals |= {"tables": tables, "figures": figures, "lay_out": lay_out}
    return environment.get_template("briefing.html")


def to_html(paper: Paper) -> str:
    colours = {letter: figures.colour_of(tone) for letter, tone in paper.tones.items()}
    return _template().render(paper=paper, colours=colours, element_id=ELEMENT_ID)


def to_xlsx(paper: Paper) -> bytes:
    return workbooks.to_xlsx(paper.workbook)
