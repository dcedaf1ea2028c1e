"""The manual, against the product and against itself."""

import re
import shlex

import pytest

from layouts.commands.flags import parsers
from sim.models import MODELS
from tools import catalogue
from tools.write_docs import DOCS

PARSER, COMMANDS = parsers()
PAGES = [DOCS.parent / "README.md", *sorted(DOCS.glob("*.md"))]


def read(page):
    return page.read_text(encoding="utf-8")


def sections(page):
    """By the anchor of each heading."""
    _, *parts = re.split(r"^#+ (.+)$", read(page), flags=re.MULTILINE)
    anchors = (re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in parts[::2])
    return dict(zip(anchors, parts[1::2], strict=True))


@pytest.mark.parametrize("command", COMMANDS)
def test_a_commands_section_has_exactly_its_flags(command):
    page = sections(DOCS / "commands.md")
    shared = re.findall(r"\]\(#([\w-]+)\)", page[command])
    text = " ".join([page[command], *(page[anchor] for anchor in shared)])
    flags = {flag for action in COMMANDS[command]._actions for flag in action.option_strings}
    assert set(re.findall(r"`(--?[a-z][\w-]*)", text)) == flags - {"-h", "--help"}
    assert f"[`{command}`](#{command})" in page["commands"]


def test_the_example_commands_parse():
    examples = [
        line for page in PAGES for line in re.findall(r"^yellowtail (.+)", read(page), re.MULTILINE)
    ]
    assert len(examples) > 9
    for line in examples:
        PARSER.parse_args(shlex.split(line, comments=True))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for name, anchor in re.findall(r"\]\((?!https?:)([\w./-]*)#?([\w-]*)\)", read(page)):
        target = page.parent / name if name else page
        assert target.exists(), name
        assert not anchor or anchor in sections(target), f"{name}#{anchor}"


@pytest.mark.slow
def test_the_translators_template_is_current():
    written = catalogue.TEMPLATE.read_text(encoding="utf-8")
    assert written == catalogue.template(), "run python -m tools.catalogue"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_count_of_the_models_is_right(page):
    numbers = ["two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"]
    pattern = rf"(?:[Aa]ll|[Tt]he) ({'|'.join(numbers)}) (built-in|rockfish|Schaefer) models"
    for number, kind in re.findall(pattern, " ".join(read(page).split())):
        counted = [name for name in MODELS if kind == "built-in" or kind.lower() in name]
        assert numbers.index(number) + 2 == len(counted), (number, kind)
