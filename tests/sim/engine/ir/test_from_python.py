import re
import runpy

import pytest

from sim.engine.ir.expressions import Call, Chosen, Condition, CurveAt, Literal, Reference
from sim.engine.ir.from_python import read_function
from tests.definitions import op

HEAD = (
    "from math import sqrt\nfrom sim.engine.ir.ops import exp, where\nimport numpy as np\nK = 3\n"
)
A, B = Reference("a"), Reference("b")


@pytest.fixture
def read(tmp_path):
    def from_file(source):
        (tmp_path / "model.py").write_text(HEAD + source)
        return read_function(runpy.run_path(str(tmp_path / "model.py"))["f"])

    return from_file


def test_each_kind_of_node_is_read(read):
    found = read(
        "def f(b, a, mode, curve):\n"
        "    a = a * 2\n"
        "    gap: float = a - b\n"
        "    return where((mode == 'x') & ~(a < b), curve(gap), exp(-b))\n"
    )
    doubled = op("*", A, Literal(2))
    test = op("and", Chosen("mode", "x"), op("not", op("<", doubled, B)))
    branches = CurveAt("curve", op("-", doubled, B)), Call("exp", (op("negative", B),))
    assert found == (Condition(test, *branches), ("b", "a", "mode", "curve"))


@pytest.mark.parametrize(
    "source",
    [
        "def f(a, b): return a + b",
        "@(lambda g: g)\n@(\n  lambda g: g\n)\ndef f(\n  a,\n  b,\n):\n  return a + b\nx = (\n1)\n",
        'def f(a, b):\n    """One\nline at the margin."""\n# So is this.\n\n    return (a\n+ b)\n',
        'def g():\n  def f(a, b):\n    """One\ntwo."""\n    return a + b\n  return f\nf = g()\n',
    ],
)
def test_any_layout_is_read(read, source):
    assert read(source)[0] == op("+", A, B)


@pytest.mark.parametrize(
    ("body", "said"),
    [
        ("if a > b:\n        return a", "use where"),
        ("return a if b else 0", "use where"),
        ("return a and b", "use &, | and ~"),
        ("return not a", "use &, | and ~"),
        ("return 0 < a < b", "compare two numbers"),
        ("return a % b", "the operators are"),
        ("return K * a", "make it an argument"),
        ("return np.exp(a)", "call a curve with one value, or one of minimum"),
        ("return sqrt(a)", "call a curve with one value, or one of minimum"),
        ("return exp(a, b)", "exp takes 1 value"),
        ("a += 1", "write only assignments and one return"),
    ],
)
def test_other_python_is_refused_with_its_place_and_a_way_out(read, body, said):
    with pytest.raises(ValueError, match=rf"f cannot use .*model\.py, line 6\); {re.escape(said)}"):
        read(f"def f(a, b):\n    {body}\n")


@pytest.mark.parametrize(
    ("source", "said"),
    [
        ("def f(a=1):\n    return a", "must be plain names"),
        ("def f(a):\n    b = a", "must return its value"),
        ("f = lambda a: a\ndef g(a):\n    return 1", "write it with def, in a file"),
        ("exec('def f(a): return a')", "write it with def, in a file"),
    ],
)
def test_a_function_that_is_no_equation_is_refused(read, source, said):
    with pytest.raises(ValueError, match=said):
        read(source)
