"""A briefing as one HTML file with everything in it."""

import re
from functools import cache
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined, Template

from layouts.render import figures, tables
from layouts.render.svg import lay_out
from sim.briefing.contents import Contents, Picture, Prose
from sim.scenarios.embedded import ELEMENT_ID
from sim.text import languages
from sim.text.messages import msg, plural, sentences
from sim.text.translation import translated


@cache
def _template() -> Template:
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).parents[1] / "templates"),
        autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True,
        # Whatever is printed is translated, and then escaped.
        finalize=translated,
    )  # fmt: skip
    # Sorting would change the order of a scenario's settings, and so its name.
    environment.policies["json.dumps_kwargs"] = {"sort_keys": False, "allow_nan": False}
    environment.globals |= {"tables": tables, "figures": figures, "lay_out": lay_out}
    environment.globals |= {"msg": msg, "plural": plural, "sentences": sentences}
    environment.filters["translated"] = translated
    environment.tests["prose"] = lambda block: isinstance(block, Prose)
    environment.tests["picture"] = lambda block: isinstance(block, Picture)
    return environment.get_template("briefing.html")


def to_html(contents: Contents) -> str:
    colours = {letter: figures.colour_of(tone) for letter, tone in contents.tones.items()}
    return _template().render(
        contents=contents,
        colours=colours,
        element_id=ELEMENT_ID,
        language=languages.current().replace("_", "-"),
        page_number=_page_number(),
    )


def _page_number() -> str:
    """The foot of each page, as a value for CSS's `content`."""
    # Translators: the number at the foot of a printed page.
    text = translated(msg("{page} of {pages}"))
    counters = {"{page}": "counter(page)", "{pages}": "counter(pages)"}
    pieces = filter(None, re.split(r"(\{pages?\})", text))
    return " ".join(counters.get(piece) or _css_string(piece) for piece in pieces)


def _css_string(text: str) -> str:
    escaped = re.sub(r"[^\w ]", lambda found: f"\\{ord(found[0]):x} ", text)
    return f'"{escaped}"'
