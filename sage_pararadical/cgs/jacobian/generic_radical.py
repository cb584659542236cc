"""The radical of the generic fibre of a stratum: certify it, enlarge it, or take it apart.

Every enlargement and every part has a strictly larger staircase, so this ends by Dickson's lemma.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from itertools import chain
from math import prod

from ...algebra import kernel
from ...algebra.kernel import staircase
from ...algebra.kernel.flat import size
from ...algebra.kernel.groups import disjoint_groups
from ...algebra.kernel.projections import flattening_factors
from ...algebra.kernel.sage_names import Polynomial
from ...algebra.squarefree import squarefree_part
from ...routes import Route
from ..generic_basis import GenericBasis
from . import enlargements
from .criterion import SingularLocus
from .generic_fibre import ALLOWED_TERMS, GenericFibre, Radical, Stalled

# Within both of these, taking the generators apart costs more than it saves.
_FEW_VARIABLES = 4
_LOW_BEZOUT = 100
# A basis has swollen past this many terms, and this multiple of its generators.
_SWOLLEN_TERMS = 40  # sparse-1 over QQ
_SWOLLEN_FACTOR = 2


def generic_radical(
    fibre: GenericFibre,
    basis: GenericBasis,
    generators: Sequence[Polynomial] | None = None,
    unmixed: bool = False,
) -> Radical:
    """Return the radical of ``basis``, which the shorter list ``generators`` may generate too.

    The Jacobian criterion needs unmixed fibres. Complete intersections are unmixed by Macaulay's
    theorem, and so are ideals with an unmixed staircase; or the caller vouches for it.
    """
    ring, twist = fibre.ring, 0
    while True:
        mark = len(fibre.clauses)
        fibre.settle(basis)
        if basis.obstruction or staircase.is_squarefree(basis.staircase):
            return Radical(fibre, basis, twist)
        generators = generators or basis.elements
        is_large = ring.n > _FEW_VARIABLES or prod(map(sum, basis.staircase)) > _LOW_BEZOUT
        if apart := Route.DISJOINT_GROUPS.tried(_taken_apart, fibre, generators, pays=is_large):
            del fibre.clauses[mark:]
            return _radical_by_groups(fibre, *apart).twisted(twist)
        larger = _enlarged(fibre, basis, [squarefree_part(ring, g) for g in basis.dickson])
        if larger is None:
            unmixed = unmixed or len(generators) == basis.codimension()
            if not (unmixed or staircase.is_plainly_unmixed(basis.staircase, ring.n)):
                is_swollen = size(basis.elements) > max(
                    _SWOLLEN_TERMS, _SWOLLEN_FACTOR * size(generators)
                )
                parts = Route.FACTORED_GENERATOR.tried(
                    _by_factors, fibre, basis, generators, pays=is_swollen
                ) or _mixed_radical(fibre, basis)
                return parts.twisted(twist)
            singular_locus = SingularLocus(fibre, basis, generators)
            clauses = singular_locus.smallness_clauses()
            if all(clauses.values()):
                fibre.clauses += clauses.values()
                return Radical(fibre, basis, twist)
            if colon := Route.JACOBIAN_COLON.tried(singular_locus.colon):
                if singular_locus.is_complete_intersection:
                    return Radical(fibre, colon, twist)
                basis, generators = colon, None
                continue
            free = next(free for free, clause in clauses.items() if not clause)
            larger, twists = _enlarged_by_elimination(fibre, basis, free)
            twist += twists
        # An enlargement holds at every point, so this round's conditions are not needed.
        del fibre.clauses[mark:]
        basis, generators, unmixed = larger, None, False


def _taken_apart(
    fibre: GenericFibre, generators: Sequence[Polynomial]
) -> tuple[list[Polynomial], list[list[Polynomial]]] | None:
    """Return the generators that fix a variable, and the others in groups that share none."""
    ring, equations = fibre.ring, fibre.locus.equations_in(fibre.ring)
    linear: list[Polynomial] = []
    others = list(generators)
    while f := next((g for g in others if kernel.degree(g.lm()) == 1 and ring.support(g)), None):
        linear.append(f)
        others = [r for g in others if (r := ring.pseudo_remainder(g, [f], equations))]
    groups = disjoint_groups(others, ring.support)
    return (linear, groups) if linear or len(groups) > 1 else None


def _radical_by_groups(
    fibre: GenericFibre, linear: Sequence[Polynomial], groups: Sequence[Sequence[Polynomial]]
) -> Radical:
    """Return the sum of the radicals of ideals in disjoint variables, each found in its own ring.

    Over a perfect field, a tensor product of reduced algebras is reduced. The ``linear`` equations
    only name elements of it.
    """
    parts = [(linear, 0)]
    for group in groups:
        positions = sorted({i for g in group for i in fibre.ring.support(g)})
        small = fibre.in_variables(len(positions))
        generators = [fibre.ring.restricted(g, small.ring, positions) for g in group]
        elements, twist = generic_radical(small, small.basis(generators), generators).proper()
        parts.append(([fibre.ring.extended(g, positions) for g in elements], twist))
    bases, twist = fibre.ring.common_twist(*parts)
    total = fibre.basis(chain(*bases))
    if total.obstruction:
        raise Stalled
    return Radical(fibre, total, twist)


def _enlarged(
    fibre: GenericFibre, basis: GenericBasis, polynomials: Sequence[Polynomial]
) -> GenericBasis | None:
    """Return the basis with ``polynomials`` added, if they enlarge the generic fibre."""
    new = [f for f in polynomials if not any(f is g for g in basis.dickson)]
    larger = fibre.basis([*new, *basis.elements]) if new else basis
    return larger if larger.exceeds(basis) else None


def _enlarged_by_elimination(
    fibre: GenericFibre, basis: GenericBasis, free: Sequence[int]
) -> tuple[GenericBasis, int]:
    """Enlarge a fibre with a multiple component on which ``free`` is independent; count twists.

    If all degrees are below ``p`` and Seidenberg's step still fails, a leading coefficient is a
    zero divisor. Then the stratum must be split, and a Frobenius step of degree ``p`` is no help.
    """
    fibre.check_length(4 * size([*basis.equations, *basis.elements]))
    larger, needs_frobenius = basis, False
    for y in reversed([i for i in range(fibre.ring.n) if i not in free]):
        if not larger.obstruction:
            new = enlargements.seidenberg_enlargement(fibre, larger, free, y)
            needs_frobenius |= new is None
            larger = _enlarged(fibre, larger, new or []) or larger
    if larger is not basis:
        return larger, 0
    if needs_frobenius:
        fibre.check_length(fibre.ring.field.characteristic() ** 3 * size(basis.elements) // 3)
        larger = fibre.basis(enlargements.frobenius_enlargement(fibre, basis))
        if larger.exceeds(basis):
            return larger, 1
    raise Stalled


def _mixed_radical(fibre: GenericFibre, basis: GenericBasis) -> Radical:
    """Split the fibre as Gianni, Trager and Zacharias do, and intersect the radicals of the parts.

    The top part ``I : h^∞`` is unmixed. The rest of the zeros are those of ``I : top``, on which
    ``h`` vanishes.
    """
    fibre.check_length(12 * size(basis.elements))
    h = _flattening_polynomial(fibre, basis)
    top = fibre.saturation(basis.elements, h)
    if top.staircase == basis.staircase:
        return generic_radical(fibre, top, unmixed=True)
    divisor = top.elements
    if size(divisor) > ALLOWED_TERMS // 4:
        # The quotient costs an elimination for each element. Fewer will do, at more conditions.
        divisor = top.dickson
        fibre.clauses += top.dickson_clauses()
    rest = fibre.basis([h, *kernel.quotient([*basis.equations, *basis.elements], divisor)])
    if not (top.exceeds(basis) and rest.exceeds(basis)):
        raise Stalled
    return _intersected(
        fibre, generic_radical(fibre, top, unmixed=True), generic_radical(fibre, rest)
    )


def _by_factors(
    fibre: GenericFibre, basis: GenericBasis, generators: Sequence[Polynomial]
) -> Radical | None:
    """Split the fibre by a generator ``f g``: at every point, its zeros are those of both parts.

    That spares the eliminations of :func:`_mixed_radical`, and pays if the basis has swollen.
    """
    for product in sorted(generators, key=kernel.shortest_first):
        others = [g for g in generators if g is not product]
        factors = [f for f in kernel.factors(product) if fibre.ring.support(f)]
        if len(factors) > 1:
            halves = [[f, *others] for f in (factors[0], kernel.divided(product, factors[0]))]
            bases = list(map(fibre.basis, halves))
            if all(part.exceeds(basis) and not part.obstruction for part in bases):
                return _intersected(fibre, *map(partial(generic_radical, fibre), bases, halves))
    return None


def _intersected(fibre: GenericFibre, *parts: Radical) -> Radical:
    """Return the intersection of two radicals."""
    bases, twist = fibre.ring.common_twist(*(part.proper() for part in parts))
    return Radical(fibre, fibre.intersection(*bases), twist)


def _flattening_polynomial(fibre: GenericFibre, basis: GenericBasis) -> Polynomial:
    """Return ``h`` in ``K[U][W]``, for a largest independent set ``W``, off which all is free.

    It is the product of the leading coefficients of a Dickson basis with ``W`` as parameters.
    """
    ring = fibre.ring
    free = staircase.independent_set(basis.staircase, ring.n)
    bound = [i for i in range(ring.n) if i not in free]
    ordered, positions = fibre.reordered(basis, (bound, free))
    found = flattening_factors(ordered.elements, len(bound))
    factors = [kernel.monic(ring.extended(f, positions)) for f in found]
    fibre.clauses += [(ring.coefficient(f),) for f in factors if not any(ring.leading_monomial(f))]
    return prod((f for f in factors if any(ring.leading_monomial(f))), start=ring.flat.one())
