"""A definition made by hand, as XMILE."""

import xml.etree.ElementTree as ET

import numpy as np
import pytest

from sim.engine.clock import Clock
from sim.engine.inputs import Inputs
from sim.engine.ir.expressions import FUNCTIONS, Call, Literal, Reference
from sim.xmile.document import document
from sim.xmile.equations import Xmile
from tests.definitions import CLOCKS, op, tank, tank_answers, tank_values


def equations_in(text):
    variables = ET.fromstring(text).find("{*}model/{*}variables")
    return {one.get("name"): one.findtext("{*}eqn") for one in variables}


def test_it_needs_no_declaration():
    text = document(tank(), Inputs.of(Clock(-0.5, 1.1, 0.3), tank_values()), "Tank")
    assert [one.text for one in ET.fromstring(text).find("{*}sim_specs")] == ["-0.5", "1.0", "0.3"]
    found = equations_in(text)
    assert found["leak"] == "IF plug = 1 THEN rate * water ELSE 0"
    assert found["late"] == "IF year > 1 THEN 1 ELSE 0"
    assert found["year"] == "(-0.5) + INT((TIME - (-0.5)) / 0.3 + 0.5) * 0.3"


def test_a_name_that_is_no_plain_word_is_quoted():
    def odd(name):
        return f'{name} """<\n'

    found = equations_in(document(tank(odd), Inputs.of(Clock(0, 1), tank_values(odd)), odd("id")))
    assert found[r'water """<\n'] == r'"full \"\"\"<\n"'


def test_every_function_has_a_form_and_a_negative_number_has_brackets():
    write, water = Xmile(tank()).whole, Reference("water")
    assert all("water" in write(Call(name, (water,) * n)) for name, n in FUNCTIONS.items())
    assert write(op("**", Literal(-2), water)) == "(-2) ^ water"


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore:(?s).*extrapolating", "ignore:(?s).*delay order")
@pytest.mark.parametrize(("span", "times"), CLOCKS.values(), ids=CLOCKS)
def test_pysd_gets_the_known_answers_on_any_clock(span, times, tmp_path):
    import pysd

    clock, file = Clock(*span), tmp_path / "tank.xmile"
    file.write_text(document(tank(), Inputs.of(clock, tank_values(wait=2 * clock.step)), "Tank"))
    theirs = pysd.read_xmile(file).run()
    for name, answer in tank_answers(np.array(times), clock.step).items():
        assert theirs[name].to_numpy() == pytest.approx(answer, abs=1e-9), name
