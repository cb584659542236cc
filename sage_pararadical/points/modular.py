"""A point of a finite set over ``QQ``, from its images modulo primes.

A Gröbner basis over ``QQ`` swells where those modulo primes are quick. No bound on the coefficients
is needed, because the point is checked in the conditions themselves.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice

from .. import kernel
from ..kernel import residues
from ..kernel.flat import copied, flat_ring, graded, horner, modulo, terms
from ..kernel.sage_names import QQ, ZZ, Field, PolynomialRing, Ring
from ..loci.clauses import Conditions, Point
from ..loci.graph import Graph
from ..rings.fields import algebraic_roots

# Each prime costs three rings, which are never freed.
_PRIMES = 500
# After so many primes whose images are no finite set with a separating form, none is expected.
_FAILURES = 3


def reconstructed_point(ring: Ring, conditions: Conditions) -> Point | None:
    """Return a point over a number field. ``None`` proves nothing.

    An unlucky prime gives another number of points, so images of each size are combined apart.
    """
    combined: dict[int, tuple[list[int], int]] = {}
    fields = residues.prime_fields(residues.REMAINDER_PRIMES, conditions.polynomials())
    failures = 0
    for field in islice(fields, _PRIMES):
        if (image := _representation(ring, conditions, field)) is None:
            if (failures := failures + 1) == _FAILURES:
                break
            continue
        p = field.order()
        old, modulus = combined.get(len(image), ([ZZ(0)] * len(image), ZZ(1)))
        new = [ZZ(a).crt(b, modulus, p) for a, b in zip(old, image)]
        combined[len(image)] = new, modulus * p
        try:
            fractions = [a.rational_reconstruction(modulus * p) for a in new]
        except ArithmeticError:
            continue
        for point in _points(fractions, ring.ngens()):
            if _satisfies(point, conditions):
                return point
    return None


def _representation(ring: Ring, conditions: Conditions, field: Field) -> list[int] | None:
    """Return the coefficients of ``w``, and of each parameter times ``w'``, modulo ``w``.

    Here ``w`` is the equation of a fixed linear form, which must separate the points. These numbers
    are far smaller than those of the parameters themselves (Kronecker).
    """
    m = ring.ngens()
    equations, nonzero = (
        [modulo(f, field) for f in part] for part in (conditions.equations, conditions.nonzero())
    )
    graph = Graph(flat_ring(field, graded(m))).where(equations, nonzero)
    if graph.dimension():
        return None
    larger = flat_ring(field, graded(graph.basis[0].parent().ngens(), 1))
    *gens, z = larger.gens()
    radical = (copied(f, larger) for f in kernel.finite_radical(graph.basis))
    form = sum(3**i * u for i, u in enumerate(gens[:m]))
    minimal, *shape = kernel.groebner([*radical, z - form])
    if [g.lm() for g in reversed(shape)] != gens:
        return None
    line = PolynomialRing(field, "z")
    w, *values = (
        line({e[-1]: c for e, c in terms(f)})
        for f in (minimal, *(g.lm() - g for g in shape[::-1][:m]))
    )
    parts = (w, *(g * w.derivative() % w for g in values))
    return [ZZ(f[i]) for f in parts for i in range(w.degree())]


def _points(fractions: Sequence[int], m: int) -> Iterator[Point]:
    """Yield a point for each irreducible factor of a representation, the lowest first."""
    line, d = PolynomialRing(QQ, "z"), len(fractions) // (m + 1)
    tail, *numerators = (line(list(fractions[i * d : (i + 1) * d])) for i in range(m + 1))
    w = line.gen() ** d + tail
    for root in algebraic_roots(r for r, e in w.factor() if e == 1):
        inverse = ~w.derivative()(root)
        yield tuple(g(root) * inverse for g in numerators)


def _satisfies(point: Point, conditions: Conditions) -> bool:
    equations, *clauses = (conditions.equations, *conditions.clauses)
    return not any(horner(terms(f), point) for f in equations) and all(
        any(horner(terms(f), point) for f in clause) for clause in clauses
    )
