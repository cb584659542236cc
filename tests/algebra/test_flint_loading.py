"""python-flint beside Sage's own FLINT, whichever is imported first."""

import subprocess
import sys

import pytest

pytest.importorskip("flint")

JOB = """
import sys
before = sys.modules.get("flint")
from sage.all import GF
from sage_pararadical import parametric_radical
from sage_pararadical.algebra.kernel import flint_types
assert flint_types.has_flint() and before in (None, sys.modules["flint"])
R = GF(256)["a,b"]["x,y"]
system = parametric_radical([R("x^2 + a*x*y + b*y + 1"), R("y^3 + x*y + a*x + b")])
assert system[0].degree() == 6 and system.verify(samples=1)
cubic = parametric_radical(GF(2**255 - 19)["a,b"]["x"]("(x - a)*(x - 2*b)*(x - 3*b)"))
assert cubic.specialize(a=2, b=1).gens()[0] == cubic.ring()("(x - 2)*(x - 3)")
"""


@pytest.mark.parametrize(
    "imports",
    [
        "sage.all",
        "sage.all, flint",
        *(
            pytest.param(order, marks=pytest.mark.slow)
            for order in ("sage.all, sympy", "flint, sage.all")
        ),
    ],
)
def test_each_order_of_imports(imports):
    result = subprocess.run([sys.executable, "-c", f"import {imports}\n{JOB}"], capture_output=True)
    assert result.returncode == 0, result.stderr.decode()


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere a symbol names its library")
def test_one_that_cannot_be_kept_apart_is_not_called():
    code = """
import ctypes, os, sage.all, flint
del os.RTLD_DEEPBIND
from sage_pararadical import parametric_radical
from sage_pararadical.algebra.kernel import flint_types
libraries = ctypes.CDLL(None), ctypes.CDLL(flint.types.fmpz.__file__)
found = (getattr(library, "fmpz_factor", libraries[1].fmpz_factor) for library in libraries)
is_hidden = len({ctypes.cast(f, ctypes.c_void_p).value for f in found}) > 1
assert not (is_hidden and flint_types.has_flint())
assert len(parametric_radical(sage.all.GF(256)["a,b"]["x"]("x^3 + a*x + b"))) == 3
"""
    result = subprocess.run([sys.executable, "-c", code], capture_output=True)
    assert result.returncode == 0, result.stderr.decode()
