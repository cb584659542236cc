"""From the generic fibre of a family down to its special ones, all with the same matrices.

On an irreducible locus the generic pivot holds wherever its ``Δ`` is not zero: the other
conditions of its tile are closed, and hold on a dense subset. What remains is the zeros of ``Δ``.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from copy import copy
from functools import partial
from math import prod
from typing import Any

from ...algebra import kernel
from ...algebra.kernel.flat import size
from ...algebra.kernel.sage_names import QQ, Polynomial
from ...algebra.parametric_ring import Twisted
from ...routes import Route
from ...sets.clauses import Conditions
from ...sets.graph import Graph
from ...sets.locus import Locus
from ..cases import Case
from ..jacobian.step import jacobian_step, root_step
from ..nilradicals import Pivot
from ..strata import Outcome, Stratum
from .certificates import Certificates
from .chain import Chain
from .crossings import crossings
from .exact_points import PointsAbove
from .family import FiniteFamily
from .resultant_factors import short_parts

# Conditions with at most this many terms are cheap to saturate, and to tidy.
_SATURATED_TERMS = 12  # ksw-S7 over GF(32003)
# Tidying would take long over a basis with more terms than this, and gain little.
_TIDIED_BASIS_TERMS = 2000  # genus-two-singular over GF(32003)
# If a hypersurface loses more points than this, the chain on it needs high powers of Frobenius.
_MANY_LOST_POINTS = 4  # the job of SYMMETRIC_ELIMINATION
# Up to so many points above one factor of a resultant are a stratum of their own.
_FEW_POINTS = 4
# Up to this, the roots in a twisted case are quickly eliminated.
_ELIMINATED_TERMS_TIMES_DEGREE = 250  # ksw-S5 over the closure of GF(2)


def descend(family: FiniteFamily) -> list[Outcome]:
    """Return what covers a family."""
    locus = family.stratum.locus
    if not locus.curved():
        found = _on_linear_space(family)
    elif locus.is_plainly_prime():
        found = _on_hypersurface(family, locus, family.conditions, ())
    else:
        found = _on_any_locus(family, locus)
    return [_with_fewer_twists(family.stratum, item) for item in found]


def _later(
    work: Callable[..., Iterator[Outcome]],
    family: FiniteFamily,
    locus: Locus,
    pending: Conditions | None,
    *arguments: Any,
) -> Stratum:
    """Return the step that takes ``work(family, locus, *arguments)``."""
    resumed = partial(_resumed, work, copy(family), locus, *arguments)
    return family.stratum.later(resumed, locus, pending)


def _resumed(
    work: Callable[..., Iterator[Outcome]], family: FiniteFamily, *arguments: Any
) -> Iterator[Outcome]:
    return (_with_fewer_twists(family.stratum, item) for item in work(copy(family), *arguments))


def _with_fewer_twists(stratum: Stratum, item: Outcome) -> Outcome:
    """Send a short case whose basis needs roots of the parameters to the Jacobian method.

    On a curved locus such a root may be a rational function: where ``b^2 = a^3``, the square root
    of ``a`` is ``b/a``. Elimination finds that.
    """
    if isinstance(item, Case) and item.twist and item.region.conditions.curved():
        polynomials = [*item.region.conditions.polynomials(), *item.basis]
        work = size(polynomials) * max(map(kernel.degree, polynomials))
        if Route.POLYNOMIAL_ROOTS.chosen(work <= _ELIMINATED_TERMS_TIMES_DEGREE):
            return stratum._replace(
                step=root_step, locus=item.locus, generators=item.basis, twist=item.twist
            )
    return item


def _on_linear_space(family: FiniteFamily) -> Iterator[Outcome]:
    """Yield the generic case on a linear space, and the work on each hypersurface where it fails.

    Those are the zeros of the irreducible factors of ``Δ``, each without the zeros of the earlier
    factors. A linear factor gives a smaller linear space, which becomes a stratum of its own.
    """
    stratum, conditions = family.stratum, family.conditions
    pivot, _ = family.form.generic(())
    parts: dict[Polynomial, Locus] = {}
    for f in _meetings_first(family, pivot, family.factors(pivot, conditions)):
        if part := family.space.subset(stratum.locus, [f], [(g,) for g in parts]):
            parts[f] = part
    factors = list(parts)
    linear = [(f,) for f in factors if f.degree() == 1]
    family.ambient = stratum.locus.restrict(clauses=linear) or stratum.locus
    yield from _generic(family, stratum.locus, conditions, pivot, factors)
    for i, (f, part) in enumerate(parts.items()):
        if f.degree() == 1 or part.dimension() < stratum.floor:
            yield stratum._replace(locus=part)
        else:
            plain, kin = (
                conditions.where([f], factors[:i]),
                _kin(family, pivot, f, factors[i + 1 :]),
            )
            yield _later(_on_hypersurface, family, part, None, plain, kin)


def _meetings_first(
    family: FiniteFamily, pivot: Pivot, factors: list[Polynomial]
) -> list[Polynomial]:
    """Put the curved factors last on which only the normal set changes, and no point is lost.

    Then no other factor has them for :func:`_kin`, and their own ``Δ`` has no factor of ``det H``.
    """
    standard = family.form.standard
    if pivot.normal_set == standard or len(pivot.normal_set) < len(standard):
        return factors
    whole = kernel.factors(family.form.determinant(Pivot(standard)))
    return sorted(factors, key=lambda f: f.degree() > 1 and f not in whole)


def _kin(
    family: FiniteFamily, pivot: Pivot, f: Polynomial, later: Sequence[Polynomial]
) -> Sequence[Polynomial]:
    """Return the ``later`` factors of ``Δ`` on which a point of ``f`` modulo a prime might lift.

    **Theorem.** Let ``det H`` not be zero, so that it is the discriminant times the norm of the
    weight, and let ``f`` divide ``D``, one of these two. Let a point of ``f`` modulo ``p`` lie on
    no other factor of ``D``. Then its lift by :meth:`Certificates.codimension` lies on ``f``.

    *Proof.* ``D`` is ``p``-integral, so by Gauss's lemma it vanishes at the point: the fibre has a
    multiple point, or one at which the weight is zero. Not every nearby point of the tile shares
    that, for a multiple point that the weight removes may split. But the lift is taken in the part
    of the tile where every multiplicity stays, and the weight stays zero. So it is a zero of ``D``,
    and the other factors are units there.
    """
    if later and family.space.field is QQ and len(pivot.normal_set) == len(family.form.standard):
        for whole in family.form.degenerations():
            if f.divides(whole):
                return [g for g in later if g.divides(whole)]
    return later


def _generic(
    family: FiniteFamily,
    locus: Locus,
    conditions: Conditions,
    pivot: Pivot,
    factors: Sequence[Polynomial],
) -> Iterator[Case]:
    """Yield the part of an irreducible locus where no factor vanishes; a case, if it is short."""
    curved = locus.curved()
    terms = size([f for f in (*curved, *factors) if f.degree() > 1])
    if not Route.PLAIN_CONDITIONS.chosen(terms > _SATURATED_TERMS):
        if part := family.space.subset(locus, clauses=[(f,) for f in factors]):
            yield family.case(part, family.radical(pivot, curved))
    elif (witness := family.witness_off(locus, conditions, factors)) is not None:
        radical = family.radical(pivot, curved)
        yield family.tile(conditions.where(nonzero=factors), witness, locus.dimension(), radical)


def _on_hypersurface(
    family: FiniteFamily, locus: Locus, conditions: Conditions, siblings: Sequence[Polynomial]
) -> Iterator[Outcome]:
    """Cover an irreducible locus with one curved equation, which ``conditions`` describe plainly.

    If that is a factor of an earlier ``Δ``, then ``siblings`` are those of its later factors that
    :func:`_kin` gives.
    """
    form, [f] = family.form, locus.curved()
    pivot, _ = form.generic([f])
    is_symmetric = len(form.standard) - len(pivot.normal_set) > _MANY_LOST_POINTS
    if pivot.twist and Route.SYMMETRIC_ELIMINATION.chosen(
        is_symmetric and size([f]) <= _SATURATED_TERMS
    ):
        yield family.stratum._replace(step=jacobian_step, locus=locus)
        return
    factors = family.factors(pivot, conditions) if family.parameters[1:] else []
    yield from _generic(family, locus, conditions, pivot, factors)
    if not factors:
        return
    special = conditions.where([prod(factors)])
    if family.stratum.omits_below(locus):
        yield family.stratum.omitted(family.ambient, special)
    else:
        yield _later(_below, family, locus, special, conditions, pivot, factors, siblings)


def _below(
    family: FiniteFamily,
    locus: Locus,
    conditions: Conditions,
    pivot: Pivot,
    factors: Sequence[Polynomial],
    siblings: Sequence[Polynomial],
) -> Iterator[Outcome]:
    """Cover the points of such a hypersurface at which a factor of its generic ``Δ`` vanishes."""
    space, form, used = family.space, family.form, len(family.parameters)
    [f], g, rest = locus.curved(), prod(factors), []
    if used == 2 and space.q and Route.PLANE_POINTS.chosen():
        yield from family.at_points(family.points_on(conditions, f, g))
    elif not Route.PLAIN_CONDITIONS.chosen(size([f, *factors]) > _SATURATED_TERMS):
        rest = space.divide(locus, [(h,) for h in factors])[1]
    elif used == 2 and space.field is QQ and Route.CROSSINGS.chosen():
        yield from _at_crossings(family, conditions, f, g, siblings)
    elif len(pivot.normal_set) < len(form.standard) - 2 and (
        (parts := Route.RESULTANT_FACTORS.tried(short_parts, locus, conditions, g)) is not None
    ):
        # With short equations the family is simpler, so it starts again.
        rest = [part for part in parts if size(part.equations) > 2 * _SATURATED_TERMS]
        simpler = (part for part in parts if part not in rest and space.meets(part))
        yield from (family.stratum._replace(locus=part) for part in simpler)
    else:
        chain = Chain(family, locus, conditions, g, siblings)
        yield from chain.tiles_after(pivot)
        rest = chain.leftover
    for part in rest:
        yield from _on_any_locus(family, part)


def _at_crossings(
    family: FiniteFamily,
    conditions: Conditions,
    f: Polynomial,
    g: Polynomial,
    siblings: Sequence[Polynomial],
) -> Iterator[Outcome]:
    """Cover the common zeros of two curves over ``QQ``.

    Those left in doubt are found exactly. If they are few, the family starts again on them, which
    gives the shortest bases.
    """
    form, excluded = family.form, conditions.nonzero()
    clear = [*siblings, *(clause[0] for clause in conditions.clauses if len(clause) > 1)]
    axes, stratum = family.axes(f), family.stratum
    normal_sets, doubtful = crossings(
        Certificates(family), f, g, *axes, excluded, clear, stratum.is_real
    )
    plain = conditions.where([g])
    for r in doubtful:
        points = PointsAbove(r, Conditions([f, g], conditions.clauses), *axes)
        if len(points) > _FEW_POINTS:
            normal_sets.update(points.normal_sets(form))
        elif points:
            linear = (h for h in conditions.equations if h.degree() == 1)
            parts = family.space.parts(Locus(r.parent()).restrict([*linear, *points.equations()]))
            yield from (stratum._replace(locus=part) for part in parts)
            plain = plain.where(nonzero=[r])
    for pivot in map(Pivot, sorted(normal_sets, key=form.position)):
        factors = family.factors(pivot, plain)
        yield family.tile(plain.where(nonzero=factors), (), family.unused, family.radical(pivot))
        plain = plain.where([prod(factors)])


def _on_any_locus(family: FiniteFamily, locus: Locus) -> Iterator[Outcome]:
    """Cover a locus by its Gröbner bases. It may be reducible, so more minors are clauses."""
    stratum, space, waiting = family.stratum, family.space, [locus]
    while waiting:
        locus = waiting.pop()
        if space.q and stratum.floor <= locus.dimension() == family.unused:
            yield from family.at_points(
                family.points_of(Graph(locus.ring, locus.equations), Conditions((), locus.clauses))
            )
        elif not locus.curved() or locus.dimension() < stratum.floor:
            if space.meets(locus):
                yield stratum._replace(locus=locus)
        else:
            pivot, minors = family.form.generic(locus.equations)
            generic, rest = space.divide(locus, [(f,) for f in minors])
            if generic:
                yield _segment(family, generic, family.radical(pivot, generic.equations))
            waiting += reversed(rest)


def _segment(family: FiniteFamily, locus: Locus, radical: Twisted) -> Case:
    """Return a case, to be tidied, unless the basis is long."""
    if not Route.PLAIN_CONDITIONS.chosen(size(radical[0]) > _TIDIED_BASIS_TERMS):
        return family.case(locus, radical)
    conditions = locus.conditions()
    return family.tile(conditions, family.witness_in(locus), locus.dimension(), radical)
