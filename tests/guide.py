"""The model in docs/adding-a-model.md, and others made from it."""

import linecache
import re
import shutil
import types
from dataclasses import replace
from functools import cache

from sim.spec.roles import Roles
from sim.spec.stockflow import StockFlowModel
from sim.spec.uncertainty import Uncertainty
from tools.browser import ROOT

PAGE = (ROOT / "docs" / "adding-a-model.md").read_text(encoding="utf-8")
FILE, LINE, REFUSAL = re.findall(r"(?s)```(?:python|text)\n(.*?)```", PAGE)


def declared(source=FILE):
    """The names in the guide's file, after running it."""
    module = types.ModuleType("bay")
    # Equations are read from their source, so it has to be found.
    name = f"<the guide {hash(source)}>"
    linecache.cache[name] = (len(source), None, source.splitlines(keepends=True), name)
    exec(compile(source, name, "exec"), vars(module))
    return module


@cache
def bay():
    return declared()


def variant(**changes):
    """The same equations under another `About`."""
    clock = [bay().MODEL.settings[name] for name in ("end_year", "time_step", "seed")]
    return StockFlowModel(replace(bay().ABOUT, **changes), [bay().bay], clock)


def without_roles(**changes):
    bare = {"id": "bare", "family": "", "game": None, "uncertainty": Uncertainty()}
    return variant(**{**bare, "roles": Roles(), **changes})


def project_with_the_model(folder):
    """A copy of the project, with the guide's one file and one line added."""
    for name in ("sim", "store", "layouts", "assets", "presets", "docs"):
        shutil.copytree(ROOT / name, folder / name)
    for name in ("app.py", "cli.py"):
        shutil.copy(ROOT / name, folder)
    (folder / "sim/models/bay.py").write_text(FILE, encoding="utf-8")
    listing = folder / "sim/models/__init__.py"
    before, after = listing.read_text(encoding="utf-8").split(")\n_MODULES = ")
    listing.write_text(f"{before}{LINE})\n_MODULES = {after}", encoding="utf-8")
    return folder
