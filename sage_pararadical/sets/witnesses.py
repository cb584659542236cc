"""Witnesses for plain conditions: values of some parameters, with which the others can be solved.

Long conditions are out of reach for a Gröbner basis in all the parameters, and easy in one or two.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import chain, combinations, cycle, islice
from random import Random

from ..algebra.fields import random_element
from ..algebra.kernel import residues
from ..algebra.kernel.flat import flat_ring, graded, modulo, size
from ..algebra.kernel.sage_names import QQ, Polynomial, Ring
from ..routes import Route
from .clauses import Conditions, Point
from .graph import Graph
from .searching.modular import reconstructed_point
from .searching.plane import algebraic_point
from .searching.rational import solutions
from .spaces import Space

# Equations ``u - c``, each of which fixes a parameter.
Slice = tuple[Polynomial, ...]

# A finite set has a rational point about two times in three, so this many slices seldom all fail.
_TRIED_SLICES = 8
# Over ``QQ``, equations with more terms than this are solved without their Gröbner basis.
_LONG_EQUATION_TERMS = 20  # the job of ALGEBRAIC_POINT


def through(ring: Ring, point: Point) -> Slice:
    """Return the slice that is one point."""
    return tuple(u - c for u, c in zip(ring.gens(), point))


def slices(
    parameters: Sequence[Polynomial], free: int, others: Sequence[Polynomial]
) -> Iterator[Slice]:
    """Yield a few slices that leave only ``free`` of ``parameters``, and fix ``others`` too.

    They are the same on every run.
    """
    rng = Random(free)
    choices = cycle(combinations(parameters, len(parameters) - free))
    for chosen in islice(choices, _TRIED_SLICES if free < len(parameters) else 1):
        yield tuple(u - random_element(u.base_ring(), rng) for u in (*chosen, *others))


def cut(conditions: Conditions, fixed: Slice) -> Conditions:
    """Return the conditions on a slice."""
    values = {f.lm(): -f.constant_coefficient() for f in fixed}
    return Conditions(fixed) & conditions.map(lambda f: f.parent()(f.subs(values)) if values else f)


def rational_zeros(graph: Graph, conditions: Conditions) -> Iterator[Point]:
    """Yield the points of a finite graph over a finite field at which the clauses hold."""
    points = (point[: graph.ring.ngens()] for point in solutions(graph.basis, ()))
    return (point for point in points if point in Conditions((), conditions.clauses))


def finite_zeros(ring: Ring, conditions: Conditions) -> Iterator[Point] | None:
    """Return the points over a finite field; ``None`` if the closure has none, or too many.

    By Krull's theorem, it has one or the other if there are fewer equations than parameters.
    """
    if len(conditions.equations) < ring.ngens():
        return None
    graph = Graph(ring).where(conditions.equations)
    if graph.dimension() > 0 or (len(conditions.curved()) > 1 and graph.dimension() == 0):
        graph = graph.where(nonzero=conditions.nonzero())
    return None if graph.dimension() else rational_zeros(graph, conditions)


def find_witness(space: Space, conditions: Conditions, candidates: Iterator[Slice]) -> Slice | None:
    """Return one of ``candidates`` on which ``conditions`` have a point. ``None`` proves nothing.

    Where even the closure has no point, the slices are probably too small, and two are enough.
    """
    chances = 2
    for fixed in candidates:
        if space.field.is_finite():
            points = finite_zeros(space.ring, cut(conditions, fixed))
            if points is not None and any(True for _ in points):
                return fixed
            chances -= points is None
        elif space.locus(cut(conditions, fixed)):
            return fixed
        if not chances:
            break
    return None


def lifted_witness(
    space: Space, conditions: Conditions, candidates: Iterable[Slice]
) -> Slice | None:
    """Do the same for as many equations, with those of a slice, as there are parameters.

    Over ``QQ`` it is then enough that the set has points modulo a prime, and only finitely many. By
    Krull's theorem, the component of such a point over the integers has dimension at least 1, so it
    does not lie over the prime alone. Clauses that hold at the point hold at its lift.
    """
    if space.field is not QQ:
        return find_witness(space, conditions, iter(candidates))
    fields = residues.prime_fields(residues.SEARCH_PRIMES, conditions.polynomials())
    for fixed, field in zip(candidates, fields):
        image = cut(conditions, fixed).map(partial(modulo, field=field))
        is_square = len(image.equations) == space.m and len(image.nonzero()) == len(image.clauses)
        graph = Graph(flat_ring(field, graded(space.m)))
        if is_square and graph.where(image.equations, image.nonzero()).dimension() == 0:
            return fixed
    return None


def sample(space: Space, conditions: Conditions, witness: Slice, rng: Random) -> Iterator[Point]:
    """Yield a point on the slice ``witness``, and then on some that are parallel to it."""
    parallel = (
        tuple(f.lm() - random_element(space.field, rng) for f in witness)
        for _ in range(_TRIED_SLICES if witness else 0)
    )
    for fixed in chain([witness], parallel):
        part = cut(conditions, fixed)
        points = finite_zeros(space.ring, part) if space.field.is_finite() else None
        is_long = size(part.equations) > _LONG_EQUATION_TERMS
        if found := list(islice(points or (), 1)):
            yield found[0]
        elif space.field is QQ and (
            point := Route.ALGEBRAIC_POINT.tried(algebraic_point, part, pays=is_long)
            or Route.CHINESE_REMAINDERS.tried(reconstructed_point, space.ring, part, pays=is_long)
        ):
            yield point
        elif space.q is None and (locus := space.locus(part)):
            yield next(space.sample(locus, rng))
