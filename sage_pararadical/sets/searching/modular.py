"""A point of a finite set over ``QQ``, from its images modulo primes.

A Gröbner basis over ``QQ`` swells where those modulo primes are quick. No bound on the coefficients
is needed, because the point is checked in the conditions themselves.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import islice

from ...algebra import kernel
from ...algebra.fields import algebraic_roots
from ...algebra.kernel import residues
from ...algebra.kernel.flat import flat_ring, graded, horner, modulo, terms
from ...algebra.kernel.projections import Projection
from ...algebra.kernel.sage_names import QQ, ZZ, Element, Field, Polynomial, PolynomialRing, Ring
from ..clauses import Conditions, Point
from ..graph import Graph

# Each prime costs three rings, which are never freed.
_MOST_PRIMES = 500
# After so many primes whose images are no finite set with a separating form, none is expected.
_FAILED_PRIMES = 3


def reconstructed_point(ring: Ring, conditions: Conditions) -> Point | None:
    """Return a point over a number field. ``None`` proves nothing.

    An unlucky prime gives another number of points, so images of each size are combined apart.
    """

    def is_right(projective: Point) -> bool:
        """Test without dividing by the last coordinate, which would make the numbers far longer."""

        def value(f: Polynomial) -> Element:
            total = f.degree()
            return horner((((*e, total - sum(e)), c) for e, c in terms(f)), projective)

        return conditions.hold(value)

    combined: dict[int, tuple[list[int], int]] = {}
    fields = residues.prime_fields(residues.REMAINDER_PRIMES, conditions.polynomials())
    failures = 0
    for field in islice(fields, _MOST_PRIMES):
        if (image := _representation(ring, conditions, field)) is None:
            if (failures := failures + 1) == _FAILED_PRIMES:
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
        if point := next(filter(is_right, _points(fractions, ring.ngens())), None):
            inverse = ~point[-1]
            return tuple(c * inverse for c in point[:-1])
    return None


def _representation(ring: Ring, conditions: Conditions, field: Field) -> list[int] | None:
    """Return the coefficients of ``w``, and of each parameter times ``w'``, modulo ``w``.

    Here ``w`` is the equation of a fixed linear form, which must separate the points. These numbers
    are far smaller than those of the parameters themselves (Kronecker).
    """
    m, image = ring.ngens(), conditions.map(partial(modulo, field=field))
    graph = Graph(flat_ring(field, graded(m))).where(image.equations, image.nonzero())
    if graph.dimension():
        return None
    form = sum(3**i * u for i, u in enumerate(graph.basis[0].parent().gens()[:m]))
    projection = Projection(kernel.finite_radical(graph.basis), form)
    if not projection.is_simple():
        return None
    w, values = projection.parametrisation()
    parts = (w, *(g * w.derivative() % w for g in values[:m]))
    return [ZZ(f[i]) for f in parts for i in range(w.degree())]


def _points(fractions: Sequence[int], m: int) -> Iterator[Point]:
    """Yield a projective point for each irreducible factor of a representation, lowest first."""
    line, d = PolynomialRing(QQ, "z"), len(fractions) // (m + 1)
    tail, *numerators = (line(list(fractions[i * d : (i + 1) * d])) for i in range(m + 1))
    w = line.gen() ** d + tail
    for root in algebraic_roots(r for r, e in w.factor() if e == 1):
        yield tuple(g(root) for g in (*numerators, w.derivative()))
