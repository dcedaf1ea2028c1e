"""The templates of the HTML and Word files. All that they print is translated, then escaped."""

from functools import cache
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from layouts.render import palette
from layouts.render.paper import design, grids
from layouts.render.workbooks import UNFIT_FOR_XML
from sim.briefing.contents import Picture, Prose
from sim.text.messages import msg
from sim.text.translation import translated


def rendered(name: str, /, **values: object) -> str:
    return storable(_environment().get_template(name).render(values))


def storable(text: str) -> str:
    return UNFIT_FOR_XML.sub(" ", translated(text))


def twips(points: float) -> int:
    return round(20 * points)


def _is_short(grid: grids.Grid) -> bool:
    """Whether a table is to stay on one page."""
    return len(grid.rows) <= 9 and sum(max(map(len, row)) for row in grid.rows) < 600


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).with_name("templates")),
        autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True,
        finalize=translated, auto_reload=False,
    )  # fmt: skip
    # Sorting would change the order of a scenario's settings, and so its name.
    environment.policies["json.dumps_kwargs"] = {"sort_keys": False, "allow_nan": False}
    environment.globals |= {"design": design, "grids": grids, "palette": palette, "msg": msg}
    environment.filters["twips"] = twips
    environment.tests["prose"] = lambda block: isinstance(block, Prose)
    environment.tests["picture"] = lambda block: isinstance(block, Picture)
    environment.tests["short"] = _is_short
    return environment
