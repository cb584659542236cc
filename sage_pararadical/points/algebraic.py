"""Points of a locus over the algebraic closure, each with coordinates in one finite extension."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from random import Random
from typing import Any

from .. import kernel
from ..kernel.flat import copied, flat_ring, graded, terms, transport
from ..kernel.sage_names import ZZ, Polynomial, PolynomialRing
from ..loci.clauses import Point
from ..loci.locus import Locus
from ..rings.fields import embedding, finite_extension
from .rational import points, solutions


def over_finite_fields(locus: Locus, rng: Random) -> Iterator[Point]:
    """Yield a few points over each extension in turn, or on slices if there are no extensions."""
    field = locus.ring.base_ring()
    if not kernel.has_extensions(field):
        yield from itertools.chain(itertools.islice(points(locus, rng), 2), on_slices(locus, rng))
    for degree in itertools.count(1):
        extension = finite_extension(field, degree)
        ring, embed = flat_ring(extension, graded(locus.ring.ngens())), embedding(field, extension)
        equations, *clauses = (
            [transport(f, ring, tuple, embed) for f in part]
            for part in (locus.equations, *locus.clauses)
        )
        if part := Locus(ring).restrict(equations, clauses):
            yield from itertools.islice(points(part, rng), 2)


def on_slices(locus: Locus, rng: Random) -> Iterator[Point]:
    """Yield points where the free parameters are integers, from a range that keeps growing."""
    ring = locus.ring
    free = locus.free_parameters()
    if not free:
        while True:
            yield _closed_point(locus)
    for height in itertools.count(3):
        if part := locus.restrict([ring.gen(i) - rng.randint(-height, height) for i in free]):
            yield next(on_slices(part, rng))


def orbits(basis: Sequence[Polynomial]) -> Iterator[tuple[Polynomial, list[Polynomial]]]:
    """Yield the conjugate zeros of a finite basis, in characteristic 0 or a very large one.

    Each orbit is an irreducible polynomial, with the coordinates as polynomials in its root. That
    is the value of a linear form which separates the zeros.
    """
    field, m = basis[0].base_ring(), basis[0].parent().ngens()
    larger, line = flat_ring(field, graded(m, 1)), PolynomialRing(field, "z")
    *gens, z = larger.gens()

    def univariate(f: Polynomial) -> Polynomial:
        return line({e[-1]: c for e, c in terms(f)})

    def split(ideal: Sequence[Polynomial], k: int) -> Iterator[tuple[Polynomial, list[Polynomial]]]:
        form = sum(k**i * u for i, u in enumerate(gens))
        found = kernel.groebner([*ideal, z - form])
        for minimal in kernel.factors(found[0]):
            _, *shape = kernel.groebner([minimal, *found])
            if [g.lm() for g in reversed(shape)] == gens:
                yield univariate(minimal), [univariate(g.lm() - g) for g in reversed(shape)]
            else:
                yield from split([*ideal, larger(univariate(minimal)(form))], k + 1)

    return split([copied(f, larger) for f in kernel.finite_radical(basis)], 0)


def _closed_point(locus: Locus) -> Point:
    """Return a point of a finite locus, over the field that it generates."""
    modulus, coordinates = next(orbits(locus.equations))
    field = locus.ring.base_ring()
    root = -modulus[0] if modulus.degree() == 1 else field.extension(modulus, "alpha").gen()
    return tuple(root.parent()(c(root)) for c in coordinates)


def count(locus: Locus) -> Any:
    """Return the number of points over the algebraic closure."""
    if locus.dimension():
        from sage.rings.infinity import infinity

        return infinity
    return ZZ(kernel.ideal_degree(kernel.finite_radical(locus.equations)))


def all_rational(locus: Locus) -> Iterator[Point]:
    """Return the points of a finite locus, provided that they all lie over the base field."""
    if locus.dimension():
        raise ValueError(
            "cannot iterate over an infinite locus in the algebraic closure; "
            "an_element() gives one point"
        )
    found = list(solutions(locus.equations, locus.clauses))
    if len(found) < count(locus):
        raise NotImplementedError(
            "cannot iterate over a locus with points outside the base field; use cardinality() "
            "and an_element(), or build the set over a field that holds its points"
        )
    return iter(found)
