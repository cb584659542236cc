"""The checks that run beside every test do fail, each on an object that breaks its invariant."""

import pytest
from sage.all import GF

from sage_pararadical.algebra.kernel.flat import graded
from sage_pararadical.algebra.parametric_ring import parametric_ring
from sage_pararadical.cgs.cases import Case
from sage_pararadical.sets.clauses import Conditions
from sage_pararadical.sets.locus import Locus
from sage_pararadical.sets.regions import Region
from sage_pararadical.sets.spaces import parameter_space
from sage_pararadical.sets.subsets import Subset

SPACE = parameter_space(GF(7), 2, False)
a, b = SPACE.ring.gens()
x, u, _ = parametric_ring(GF(7), graded(1), 2).flat.gens()
A, B = (Region(SPACE, Conditions([f])) for f in (a, b))
NOT_A = Region(SPACE, Conditions([b], [[a]]))
derived = Locus(SPACE.ring)._derived  # noqa: SLF001


@pytest.mark.parametrize(
    ("build", "fault"),
    [
        (lambda: derived([a, a * b - 1], []), "not reduced"),
        (lambda: derived([a], [(a + b,)]), "not reduced"),
        (lambda: derived([], [(a**0,)]), "trivial"),
        (lambda: Subset(SPACE, (A, B)), "regions meet"),
        (lambda: Subset(SPACE, (A,))._replace(outside=(NOT_A,)), "no region holds"),
        (lambda: Case(B, [x**2, u * x]), "not minimal"),
        (lambda: Case(B, [x])._replace(twist=-1), "twist"),
    ],
)
def test_a_broken_invariant_is_seen(build, fault):
    with pytest.raises(AssertionError, match=fault):
        build()
