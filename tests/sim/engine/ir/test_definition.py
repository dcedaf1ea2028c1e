import os
import subprocess
import sys
from dataclasses import replace

import pytest

from sim.engine.declare import Sector, definition_of
from sim.engine.ir.definition import Definition, DelayDef, FlowDef, InputDef, VariableDef
from sim.engine.ir.expressions import Call, Chosen, CurveAt, Literal, Reference
from sim.engine.ir.structure import Structure
from sim.engine.settings.kinds import Number
from tests.definitions import op, tank
from tools.browser import ROOT


def test_the_digest_is_the_same_in_another_process():
    script = "from tests.definitions import tank; print(tank().digest)"
    changed = os.environ | {"PYTHONHASHSEED": "1"}
    printed = subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, env=changed)
    assert printed.decode().strip() == tank().digest


def test_wording_and_the_way_of_writing_are_not_content():
    first, second = Sector("Pond", "Us"), Sector("Lake", "Them")
    first.add(Number("rate", "Rate", 1, unit="t", slider=None, valid=(0, 9), help="One."))
    second.add(Number("rate", "Pace", 2, unit="kg", slider=None, valid=(0, 5), help="Two."))

    @first.flow("Growth", "t a year")
    def growth(rate, year):
        """Slow."""
        return 2 * rate + year

    @second.flow("Gain", "kg a year")
    def growth(year, rate):  # noqa: F811
        doubled = 2.0 * rate
        return doubled + year

    assert len({definition_of([one], one.settings) for one in (first, second)}) == 1


def test_any_change_of_content_changes_the_digest():
    whole = tank()
    water, leak, *rest = whole.variables
    changed = [
        replace(whole, variables=(replace(water, floor=None), leak, *rest)),
        replace(whole, variables=(replace(water, inflows=("leak",), outflows=()), leak, *rest)),
        replace(whole, variables=(water, FlowDef("leak", Literal(1)), *rest)),
        replace(whole, variables=(water, VariableDef("leak", leak.equation), *rest)),
        replace(whole, variables=(leak, water, *rest)),
        replace(whole, chances=(replace(whole.chances[0], yearly_normal=False),)),
        tank(str.upper),
    ]
    assert len({one.digest for one in (whole, *changed)}) == len(changed) + 1


@pytest.mark.parametrize(
    ("added", "said"),
    [
        (VariableDef("water", Literal(1)), "water is declared more than once"),
        (VariableDef("year", Literal(1)), "year is declared more than once"),
        (VariableDef("a", Reference("a")), "no stock in it: a -> a"),
        (VariableDef("a", Reference("shape")), "as a number, but it is a curve"),
        (VariableDef("a", Reference("plug")), "as a number, but it is a choice"),
        (VariableDef("a", CurveAt("rate", Literal(1))), "rate, which is not a curve"),
        (VariableDef("a", Chosen("plug", "lost")), "'lost', which is no option of plug"),
        (DelayDef("a", Literal(1), of="lost", by="wait"), "a uses lost"),
        (DelayDef("a", Literal(1), of="leak", by="depth"), "make depth a constant"),
    ],
)
def test_a_mistake_is_refused_when_the_definition_is_made(added, said):
    with pytest.raises(ValueError, match=said):
        replace(tank(), variables=(*tank().variables, added))


def test_a_policy_needs_a_start():
    with pytest.raises(ValueError, match="add a number policy_start"):
        Definition((), (InputDef("quota", policy=True),))


@pytest.mark.parametrize(
    "make",
    [
        lambda: Call("eval", (Literal(1),)),
        lambda: Call("exp", ()),
        lambda: op(";", Literal(1), Literal(1)),
        lambda: Literal(float("nan")),
        lambda: Literal("1"),
    ],
)
def test_a_tree_holds_only_what_is_listed(make):
    with pytest.raises((ValueError, TypeError)):
        make()


def test_structure_is_read_from_the_tree():
    guarded = VariableDef("safe", Call("at_most", (Reference("leak"), Reference("depth"))))
    structure = Structure(replace(tank(), variables=(*tank().variables, guarded)))
    assert structure.causes("leak") == ["plug", "rate", "water"]
    assert structure.causes("water") == ["leak", "full"]
    assert structure.effects("depth") == ["safe"]
    assert [cause for cause, effect in structure.main_links if effect == "safe"] == ["leak"]
    assert structure.machinery == {"depth"}
