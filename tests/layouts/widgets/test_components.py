"""The two halves of each component agree."""

import re

import pytest

from layouts.widgets import components
from tests.scripts import SCRIPTS

OURS = {
    name: one
    for name, one in vars(components).items()
    if getattr(one, "_namespace", None) == "yellowtail" and not name.startswith("_")
}
KEPT_BY_DASH = {"Memo": {"data"}}


def props_in_script(name):
    """Those that its function takes apart in its signature, and those that it sets."""
    start = rf"^(?:export )?(?:function {name}|const {name} = )\((.*?)\)"
    ((signature, source),) = [
        (found[1], source)
        for source in SCRIPTS.values()
        if (found := re.search(start, source, re.MULTILINE | re.DOTALL))
    ]
    assert re.fullmatch(r"(\{[^.]*\})?", signature), f"{name} must name each of its props."
    taken = set(re.findall(r"[{,]\s*(\w+)", signature))
    if "setProps" in taken:
        taken |= set(re.findall(r"setProps\(\{\s*(\w+)", source))
    return taken - {"setProps"}


def test_the_browser_registers_every_component_and_no_other():
    registered = re.search(r"window\.yellowtail = \{(.*?)\}", SCRIPTS["main.js"], re.DOTALL)
    assert set(re.findall(r"\w+", registered[1])) == OURS.keys()


@pytest.mark.parametrize("name", OURS)
def test_the_declared_props_are_those_that_the_script_takes(name):
    declared = OURS[name]._declared.keys() - {"id"} - KEPT_BY_DASH.get(name, set())
    assert declared == props_in_script(name)


def test_a_prop_that_is_unknown_or_missing_is_refused():
    with pytest.raises(TypeError, match="Plot has no prop called lable"):
        components.Plot(name="catch", lable="Catch")
    with pytest.raises(TypeError, match="Toggle needs default, describedBy, inputId"):
        components.Toggle(name="open", label="Open")


def test_only_the_given_props_are_sent():
    assert components.Toolbar(briefs=True).to_plotly_json()["props"] == {"briefs": True}
