"""The solutions of one fibre. Sage's own ``variety`` would start a second Singular for them."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import product
from typing import Any

from ..algebra import kernel
from ..algebra.kernel import staircase
from ..algebra.kernel.flat import flat_ring, graded, horner
from ..algebra.kernel.sage_names import Field, Ideal, Parent, Polynomial, Ring, matrix
from ..running.asking import asked
from ..sets.clauses import Conditions, Point
from ..sets.searching import algebraic, rational
from ..sets.spaces import parameter_space
from .constants import into_complex
from .dictionaries import Solution
from .scalars import embedded, extends, is_supported, scalars
from .substitution import convertible

# A set of dimension ``d`` is listed over a field of order ``q`` if ``q^d`` is at most this.
_LISTED_POINTS = 10**5


def fibre_solutions(ideal: Ideal, ring: Ring | None, nonzero: Sequence[Ideal] | None) -> list[Any]:
    """Return the zeros over ``ring`` of a fibre that a Gröbner basis generates.

    It is saturated by the principal ideals ``nonzero``, whose zeros are left out. ``None`` says
    that its limit points are not known.
    """
    source, field = ideal.ring(), ideal.base_ring()
    leads = staircase.minimal(tuple(g.lm().degrees()) for g in ideal.gens() if g)
    dimension, ring = staircase.dimension(leads, source.ngens()), field if ring is None else ring
    if not (isinstance(ring, Parent) and ring.characteristic() == field.characteristic()) or (
        is_supported(ring) and not extends(ring, field)
    ):
        raise ValueError(f"ring must be a field that holds {field}, and {ring} is none")
    is_small = ring.is_finite() and ring.order() ** dimension <= _LISTED_POINTS
    if dimension > 0 and not (is_small and is_supported(ring) and nonzero is not None):
        raise ValueError(
            f"the solutions at this point form a set of dimension {dimension}, so they cannot be "
            "listed; use segment_at(point).solved(), or specialize(point)"
        )
    points: Sequence[Point]
    if dimension < 0:
        points = []
    elif is_supported(ring):
        clauses = [_basis(h, ring) for h in nonzero or () if dimension]
        found = asked(_rational_points, _basis(ideal, ring), clauses, dimension)
        points = [tuple(map(scalars(ring).outward, point)) for point in found]
    elif field.characteristic() or not is_supported(field):
        points = _by_trial(ideal, ring)
    else:
        points = _complex_points(ideal, ring)
    target = source.change_ring(ring)
    return sorted(
        (Solution(target, zip(target.gens(), map(convertible, p))) for p in points), key=str
    )


def _rational_points(
    basis: Sequence[Polynomial], clauses: Sequence[Sequence[Polynomial]], dimension: int
) -> list[Point]:
    if not dimension:
        return list(rational.solutions(kernel.groebner(basis), ()))
    ring = basis[0].parent()
    space = parameter_space(ring.base_ring(), ring.ngens(), False)
    locus = space.locus(Conditions(basis, clauses))
    return list(space.points(locus)) if locus else []


def _basis(ideal: Ideal, field: Field) -> list[Polynomial]:
    """Return the generators in an internal ring over ``field``."""
    ours = scalars(field)
    flat = flat_ring(ours.internal, graded(ideal.ring().ngens()))
    return [
        flat({e: ours.inward(embedded(field, c)) for e, c in g.dict().items()})
        for g in ideal.gens()
    ]


def _complex_points(ideal: Ideal, ring: Ring) -> list[Point]:
    """Solve exactly in ``QQbar``, and keep the points that a real or complex ``ring`` can hold."""
    from sage.rings.qqbar import AA, QQbar

    field = ideal.base_ring()
    basis, into, line = _basis(ideal, field), into_complex(field), QQbar["z"]
    points = []
    for modulus, coordinates in asked(lambda: list(algebraic.orbits(kernel.groebner(basis)))):
        w, *values = (
            line([into(scalars(field).outward(c)) for c in f]) for f in (modulus, *coordinates)
        )
        points += [tuple(f(root) for f in values) for root in w.roots(multiplicities=False)]
    try:
        ring(QQbar.gen())
    except (TypeError, ValueError):
        points = [tuple(map(AA, point)) for point in points if not any(c.imag() for c in point)]
    return [tuple(map(ring, point)) for point in points]


def _by_trial(ideal: Ideal, ring: Field) -> list[Point]:
    """Try the roots of each unknown's own equation, in an exact field that Singular lacks.

    That equation is the first dependence among the normal forms of the powers.
    """
    basis, roots = list(ideal.gens()), []
    for x in ideal.ring().gens():
        powers = [x.parent().one()]
        dependences: Sequence[Any] = ()
        while not dependences:
            powers.append((x * powers[-1]).reduce(basis))
            monomials = list({m for f in powers for m in f.monomials()})
            rows = [[f.monomial_coefficient(m) for m in monomials] for f in powers]
            dependences = matrix(ideal.base_ring(), rows).left_kernel().basis()
        equation = ring["z"]([embedded(ring, c) for c in dependences[0]])
        roots.append(equation.roots(multiplicities=False))
    equations = [[(tuple(e), embedded(ring, c)) for e, c in g.dict().items()] for g in basis]
    return [p for p in product(*roots) if not any(horner(g, p) for g in equations)]
