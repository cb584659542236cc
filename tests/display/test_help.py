"""What Sage's help shows, and that nothing else is printed."""

import inspect
import subprocess
import sys

import pytest
from sage.misc import sageinspect

import sage_pararadical

EXPORTED = {name: getattr(sage_pararadical, name) for name in sage_pararadical.__all__}
METHODS = {
    f"{cls.__name__}.{name}": method
    for cls in filter(inspect.isclass, EXPORTED.values())
    for name, method in inspect.getmembers(cls, inspect.isfunction)
    if name == "__init__" or not name.startswith("_")
}


def arguments(signature):
    return [(p.name, p.kind, p.default) for p in signature.parameters.values()]


@pytest.mark.skipif(not hasattr(sageinspect, "sage_signature"), reason="needs a later Sage")
def test_every_public_callable_shows_its_true_signature():
    for name, item in {**EXPORTED, **METHODS}.items():
        true = arguments(inspect.signature(item))
        assert arguments(sageinspect.sage_signature(item)) == true, name
        assert not inspect.isclass(item) or true == arguments(inspect.signature(item.__init__))[1:]


def test_the_signature_of_parametric_radical():
    shown = sageinspect.sage_getdef(sage_pararadical.parametric_radical)
    assert shown.startswith("(F, parameters=None, *, on=None, order=None, algorithm='auto', ")


def test_singulars_protocol_stays_silent():
    code = """
import sage_pararadical as p
from sage.all import GF, dumps, latex, loads
from sage.libs.singular.option import opt
R = GF(7)['a,b']['x,y']
F = [R('x^2 + a*x*y + b'), R('a*y^3 - x + b^2')]
opt['prot'] = True
for system in p.parametric_radical(F), loads(dumps(p.comprehensive_groebner_system(F))):
    str(system), latex(system), system.membership_locus(R('x')), system.verify()
    for s in system:
        list(s.locus()), s.locus().cardinality(), s.reduce(F[0])
        s.degree(), system.domain() - s.locus()
print(opt['prot'])
"""
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "True\n"
