"""The browser's modules import one way: main, pages, widgets, core."""

import posixpath
import re
from graphlib import CycleError, TopologicalSorter

import pytest

from tests.scripts import SCRIPTS

LAYERS = ["core", "widgets", "pages", "main.js"]


def imports_in(scripts):
    def of(name, source):
        written = re.findall(r"""\b(?:from|import)\s*\(?\s*["'`](\S+\.js)["'`]""", source)
        found = {posixpath.normpath(f"{posixpath.dirname(name) or '.'}/{one}") for one in written}
        return {one for one in found if not one.startswith("../vendor/")}

    return {name: of(name, source) for name, source in scripts.items()}


def upward(scripts):
    def layer(name):
        return LAYERS.index(name.partition("/")[0])

    imports = imports_in(scripts)
    return [(name, one) for name in imports for one in imports[name] if layer(one) > layer(name)]


def test_no_module_imports_from_a_later_layer():
    assert upward(SCRIPTS) == []
    wrong = {"core/new.js": 'import {\n  Draft,\n} from "../widgets/controls.js";'}
    assert upward(SCRIPTS | wrong) == [("core/new.js", "widgets/controls.js")]


def test_no_imports_go_in_a_circle():
    TopologicalSorter(imports_in(SCRIPTS)).prepare()
    wrong = {"core/link.js": 'import "./workspace.js";'}
    with pytest.raises(CycleError):
        TopologicalSorter(imports_in(SCRIPTS | wrong)).prepare()


def test_every_module_is_imported_and_every_import_exists():
    assert {"main.js"}.union(*imports_in(SCRIPTS).values()) == SCRIPTS.keys()
