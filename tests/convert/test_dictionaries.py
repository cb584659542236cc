"""The one place where the package reaches into Sage: the reader of the arguments of `subs`."""

import subprocess
import sys

import pytest
from sage.all import var
from sage.symbolic import expression

x, y = var("x y")


class Subclass(dict):
    pass


def test_sage_still_needs_the_adapter_and_still_allows_it(monkeypatch):
    """If the first part fails, the adapter can go. If the second does, it has stopped working."""
    with pytest.raises(TypeError):
        x.subs(Subclass({x: 1}))
    monkeypatch.setattr(expression, "_subs_make_dict", lambda given: {x: given})
    assert x.subs(5) == 5


def test_sages_own_function_comes_back():
    code = """
import gc
from sage.all import var
from sage.symbolic import expression
own = expression._subs_make_dict
from sage_pararadical import parametric_solve
x, a = var("x a")
system = parametric_solve(a*x == 1, x)
str(system), system[0].formulas()
assert expression._subs_make_dict is own
point, copy = system.solutions(a=2)[0], dict(system[0].solved()[0])
assert (2*x).subs(point) == 1 and x.subs(x == 3) == 3
del point
gc.collect()
assert (a*x).subs(copy) == 1
del copy
gc.collect()
assert expression._subs_make_dict is own
assert x.subs(system.solutions(a=1)[0]) == 1
"""
    subprocess.run([sys.executable, "-c", code], check=True)
