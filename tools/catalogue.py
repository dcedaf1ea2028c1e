"""Gathers every message into the template that translators start from.

python -m tools.catalogue

Literals in `msg`, `plural` and `msg_in` are read from the source. The plain text of the built-in
models, presets, lessons and Help is read from the loaded objects.
"""

import io
from collections.abc import Iterator, Mapping
from pathlib import Path

from babel.messages import Catalog, pofile
from babel.messages.extract import extract_from_file

from layouts.pages.help import text as help_text
from sim.models import MODELS, PAPER_CHECKS
from sim.models.custom import assessed_equations, money
from sim.play import lessons
from sim.scenarios.presets import presets_of
from sim.text import languages
from sim.text.messages import Message, msg
from sim.text.units import Unit

ROOT = Path(__file__).parents[1]
TEMPLATE = languages.FOLDER / "messages.pot"
_KEYWORDS = {"msg": None, "plural": (1, 2), "msg_in": ((1, "c"), 2), "msgIn": ((1, "c"), 2)}
_SOURCES = {
    "python": ("cli.py", "sim/**/*.py", "store/**/*.py", "layouts/**/*.py"),
    "javascript": ("assets/js/**/*.js",),
    "jinja2": ("layouts/**/*.html",),
}


def _declared(value: object, seen: dict[int, object]) -> Iterator[Message]:
    """The messages that can be reached from an object of ours."""
    if id(value) in seen:
        return
    seen[id(value)] = value  # Kept alive, so that its id is not used again.
    if isinstance(value, Unit):
        yield from [msg(value.head)] if any(map(str.isalpha, value.head)) else []
        return
    if isinstance(value, Message):
        yield value
    if isinstance(value, Mapping):
        inside = [*value.keys(), *value.values()]
    elif isinstance(value, list | tuple):
        inside = list(value)
    else:
        is_ours = type(value).__module__.startswith(("sim.", "layouts."))
        inside = list(getattr(value, "__dict__", {}).values()) if is_ours else []
    for one in inside:
        yield from _declared(one, seen)


def gather() -> Catalog:
    catalogue = Catalog(project="Yellowtail", fuzzy=False)
    for method, patterns in _SOURCES.items():
        for file in sorted(file for pattern in patterns for file in ROOT.glob(pattern)):
            found = extract_from_file(method, file, _KEYWORDS, ["Translators:"])
            for _, ids, comments, context in found:
                place = [(file.relative_to(ROOT).as_posix(), None)]
                catalogue.add(ids, locations=place, auto_comments=comments, context=context)  # type: ignore[arg-type]
    loaded = {
        **{name: (model, presets_of(model)) for name, model in MODELS.items()},
        "assessed": vars(assessed_equations),
        "money": money.sector,
        "papers": PAPER_CHECKS,
        "lessons": lessons.bundled(),
        "help": help_text.load(),
    }
    seen: dict[int, object] = {}
    for name, root in loaded.items():
        for one in _declared(root, seen):
            if catalogue.get(one.id, one.context) is None:
                ids = (one.id, one.plural_id) if one.plural_id else one.id
                catalogue.add(ids, locations=[(name, None)], context=one.context)  # type: ignore[list-item]
    return catalogue


def template() -> str:
    """Without line numbers or a date, so that it changes only when a message does."""
    file = io.BytesIO()
    pofile.write_po(file, gather(), width=0, omit_header=True, sort_by_file=True)
    header = 'msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\n"\n\n'
    return header + file.getvalue().decode()


if __name__ == "__main__":
    TEMPLATE.write_text(template(), encoding="utf-8", newline="\n")
