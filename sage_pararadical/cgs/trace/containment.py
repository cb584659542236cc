"""Ruling out a normal set by the generators, which have a far lower degree than the form's minors.

For example, two conics that meet in finitely many points never share three points on a line.
"""

from __future__ import annotations

from collections.abc import Sequence

from ...algebra import kernel
from ...algebra.kernel.bases import truncated_bases
from ...algebra.kernel.flat import shifted, size, transport
from ...algebra.kernel.sage_names import Polynomial
from ...algebra.kernel.staircase import Monomial
from ...algebra.parametric_ring import parametric_ring
from ...sets.graph import Graph
from ..nilradicals import NormalSet
from .family import FiniteFamily

# Past these numbers of unknown coefficients and terms, or this degree, the minors are as quick.
_MOST_UNKNOWNS = 6  # dense-2x2-4 over QQ
_MOST_TERMS = 100  # dense-2x2-3L over GF(32003)
_HIGHEST_DEGREE = 12
# The proof is given up at pairs whose degree is this much above that of the equations.
_MORE_DEGREES = 4


def is_impossible(family: FiniteFamily, normal_set: NormalSet) -> bool:
    """Return ``True`` only if no fibre lies in an ideal with this normal set.

    That ideal has a reduced basis, by which the generators leave no remainder. Its coefficients
    are taken as unknowns. A generator meets only the corners below its lead, so each generator
    of low degree gives equations in few of them.
    """
    ring, form, locus = family.ring, family.form, family.stratum.locus
    pairs: list[tuple[Monomial, Monomial]] = []
    for c in form.corners(normal_set):
        tail = [(c, b) for b in normal_set if ring.monomial(b) < ring.monomial(c)]
        if len(pairs) + len(tail) > _MOST_UNKNOWNS:
            break
        pairs += tail
    if not pairs or max(map(kernel.degree, family.stratum.generators)) > _HIGHEST_DEGREE:
        return False
    n, zeros = ring.n, (0,) * len(pairs)
    larger = parametric_ring(ring.field, ring.order, len(pairs) + ring.m)
    unknowns = dict(zip(pairs, larger.flat.gens()[n:]))
    basis = [
        larger.monomial(c) - sum(z * larger.monomial(b) for (k, b), z in unknowns.items() if k == c)
        for c in dict(pairs)
    ]
    equations: list[Polynomial] = []
    for f in family.stratum.generators:
        lifted = transport(f, larger.flat, lambda e: e[:n] + zeros + e[n:])
        remainder = larger.coefficients(kernel.normal_form(lifted, basis))
        if set(remainder) <= set(normal_set):
            equations += remainder.values()
    if not equations or size(equations) > _MOST_TERMS:
        return False

    def moved(polynomials: Sequence[Polynomial]) -> list[Polynomial]:
        return [shifted(f, larger.parameters) for f in polynomials]

    generators = Graph(larger.parameters).generators(
        [*equations, *moved(locus.equations)], moved(family.conditions.nonzero())
    )
    bound = max(map(kernel.degree, generators)) + _MORE_DEGREES
    return any(found[0].is_one() for found in truncated_bases(generators, [bound]))
