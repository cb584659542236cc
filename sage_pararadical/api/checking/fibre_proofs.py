"""Proofs about one fibre, for the fields in which Singular's ``radical`` is missing or stalls.

Nothing here computes a radical. A claimed one must contain the ideal, be nilpotent modulo it, and
pass a test of being reduced. All that this shares with the algorithms is the kernel.
"""

from __future__ import annotations

from collections.abc import Sequence

from ...algebra import kernel
from ...algebra.kernel import staircase
from ...algebra.kernel.flat import (
    eliminated,
    flat_ring,
    graded,
    leading_exponents,
    order_of,
    transport,
)
from ...algebra.kernel.minors import minors
from ...algebra.kernel.primes import top_part
from ...algebra.kernel.sage_names import Field, Ideal, Polynomial
from ...convert.scalars import is_supported, scalars
from ...sets.graph import Graph


def are_needed(field: Field) -> bool:
    """Return whether the truth about a fibre over ``field`` must come from here."""
    return not (is_supported(field) and kernel.has_library(scalars(field).internal))


def is_minimal_basis(claimed: Ideal) -> bool:
    """Return whether the generators of ``claimed`` are a minimal Gröbner basis."""
    generators = _internal(claimed)
    return _leads(generators) == _leads(kernel.groebner(generators))


def generates(claimed: Ideal, ideal: Ideal, nonzero: Sequence[Ideal], radical: bool) -> bool:
    """Return whether ``claimed`` is the saturation of ``ideal``, or else its ``radical``.

    If ``ideal`` has more variables, its first ones are eliminated after the saturation.
    """
    ours, truth = (kernel.groebner(in_degree_order(i)) for i in (claimed, ideal))
    for divisor in nonzero:
        if divisor.is_zero():
            return bool(ours and ours[0].is_one())
        truth = truth and kernel.saturation(truth, in_degree_order(divisor)[:1])
    if truth and (hidden := ideal.ring().ngens() - claimed.ring().ngens()):
        field, n = truth[0].base_ring(), truth[0].parent().ngens() - hidden
        ordered = kernel.groebner(transport(f, flat_ring(field, graded(hidden, n))) for f in truth)
        truth = eliminated(ordered, flat_ring(field, graded(n)))
    if not (radical and ours):
        return ours == truth
    zeros = Graph(ours[0].parent(), truth)
    return (
        kernel.contains(ours, truth)
        and all(g in truth or zeros.where(nonzero=[g]).dimension() < 0 for g in ours)
        and is_radical(ours)
    )


def is_radical(basis: Sequence[Polynomial]) -> bool:
    """Return whether a reduced basis for a degree order is that of a radical ideal.

    A finite one is if each variable has a squarefree equation (Seidenberg). Any other must be the
    intersection of a smooth enough top part with the radical ideal that this leaves.
    """
    if staircase.is_squarefree(staircase.minimal(_leads(basis))):
        return True
    if not kernel.free_variables(basis):
        equations = kernel.univariate_polynomials(basis)
        return all(kernel.gcd([f, f.derivative(f.variable(0))]).is_one() for f in equations)
    top = top_part(basis)
    if top == list(basis):
        return _is_generically_smooth(top)
    rest = kernel.groebner(kernel.quotient(basis, top))
    is_intersection = kernel.intersection(top, rest) == list(basis)
    return is_intersection and _is_generically_smooth(top) and is_radical(rest)


def _is_generically_smooth(basis: Sequence[Polynomial]) -> bool:
    """Apply the Jacobian criterion to an unmixed ideal. The first few rows often settle it."""
    ring, dimension = basis[0].parent(), len(kernel.free_variables(basis))
    c, singular = ring.ngens() - dimension, Graph(ring, basis)
    rows = [[g.derivative(x) for x in ring.gens()] for g in basis]
    for k in range(c, len(rows) + 1):
        singular = singular.where(minors(rows[:k], c))
        if singular.dimension() < dimension:
            return True
    return False


def _leads(polynomials: Sequence[Polynomial]) -> list[staircase.Monomial]:
    return sorted(map(leading_exponents, polynomials))


def in_degree_order(ideal: Ideal) -> list[Polynomial]:
    """Return the generators as :func:`_internal` does, in a ring with a degree order."""
    return [
        transport(f, flat_ring(f.base_ring(), graded(f.parent().ngens()))) for f in _internal(ideal)
    ]


def _internal(ideal: Ideal) -> list[Polynomial]:
    """Return monic generators in a flat ring.

    The generator of a field that the kernel lacks becomes a last variable, with its equation.
    """
    field, order = ideal.base_ring(), order_of(ideal.ring().term_order())
    found = [kernel.monic(g).dict() for g in ideal.gens() if g]
    if is_supported(field):
        ring, inward = flat_ring(scalars(field).internal, order), scalars(field).inward
        return [ring({e: inward(c) for e, c in g.items()}) for g in found]
    ring = flat_ring(scalars(field.prime_subfield()).internal, order + graded(1))
    lines = [{e: c.polynomial() for e, c in g.items()} for g in found]
    if not any(all(not any(e) for e in g) for g in found):
        lines.append({(0,) * ideal.ring().ngens(): field.modulus()})
    return [ring({(*e, k): int(a) for e, c in g.items() for k, a in enumerate(c)}) for g in lines]
