"""Points of a locus over the algebraic closure, each with coordinates in one finite extension."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from functools import partial
from random import Random
from typing import Any

from ...algebra import kernel
from ...algebra.fields import algebraic_roots, embedding, finite_extension
from ...algebra.kernel.flat import flat_ring, graded, transport
from ...algebra.kernel.projections import Projection
from ...algebra.kernel.sage_names import ZZ, Polynomial
from ..clauses import Point
from ..locus import Locus
from .rational import points, solutions


def over_finite_fields(locus: Locus, rng: Random) -> Iterator[Point]:
    """Yield a few points over each extension in turn, or on slices if there are no extensions."""
    field = locus.ring.base_ring()
    if not kernel.has_extensions(field):
        yield from itertools.chain(itertools.islice(points(locus, rng), 2), on_slices(locus, rng))
    for degree in itertools.count(1):
        extension = finite_extension(field, degree)
        ring, embed = flat_ring(extension, graded(locus.ring.ngens())), embedding(field, extension)
        conditions = locus.conditions().map(partial(transport, target=ring, coefficients=embed))
        if part := Locus(ring).under(conditions):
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
    gens = basis[0].parent().gens()

    def split(ideal: Sequence[Polynomial], k: int) -> Iterator[tuple[Polynomial, list[Polynomial]]]:
        for part in Projection(ideal, sum(k**i * u for i, u in enumerate(gens))).parts():
            if part.is_simple():
                yield part.parametrisation()
            else:
                yield from split([*ideal, part.equation()], k + 1)

    return split(kernel.finite_radical(basis), 0)


def _closed_point(locus: Locus) -> Point:
    """Return a point of a finite locus, over the field that it generates."""
    modulus, coordinates = next(orbits(locus.equations))
    root = next(algebraic_roots([modulus]))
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
