"""The points of a locus over ``F_q``, without the field equations ``u^q - u``.

Give values to the free parameters and solve for the others. The values never repeat, so the search
is exact. It is also short: an absolutely irreducible component has about ``q^d`` points
(Lang--Weil), and :func:`.conjugates.smaller_cover` replaces the other components
by smaller sets once a few slices have come up empty.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import chain, islice
from random import Random

from ...algebra import kernel
from ...algebra.fields import tuples
from ...algebra.kernel.flat import size
from ...algebra.kernel.sage_names import Element, Polynomial
from ...routes import Route
from ..clauses import Clause, Conditions, Point, variables
from ..locus import Locus
from .conjugates import smaller_cover
from .nullstellensatz import is_empty_lcs

# The field equations are cheap over a tiny field, and bearable over a middling one.
_TINY_ORDER = 5  # romin-robot over GF(32003)
_MIDDLING_ORDER = 256
# Algorithm 5 is tried after these numbers of failed slices. It is not tried early on long equations
# with few slices, nor a projection with fewer still.
_EARLY_SLICES, _LATE_SLICES = 8, 512  # weispfenning-7.1 over GF(3)
_LONG_EQUATION_TERMS, _MANY_SLICES, _PROJECTED_SLICES = 100, 1000, 200  # ksw-S7
# Visiting this many slices is quicker than any search for a way round them.
FEW_SLICES = 3000  # the job of PRUNING


def has_point(locus: Locus) -> bool:
    """Return whether ``locus`` has a rational point, and leave a proper one a witness."""
    if not (locus.equations or locus.clauses):
        return True
    if locus.witness is None:
        locus.remember(next(points(locus, Random(0)), None))
    return locus.witness is not None


def points(locus: Locus, rng: Random | None = None) -> Iterator[Point]:
    """Yield each rational point once: in scattered order if ``rng`` is given."""
    field = locus.ring.base_ring()
    free, used = _free_parameters(locus), variables(chain(locus.equations, *locus.clauses))
    # The last parameters run through all their values first, and only used ones can fail.
    free.sort(key=lambda u: u in used)
    slices = int(field.order()) ** len(used.intersection(free))
    found, next_look = False, 1
    for tried, values in enumerate(tuples(field, len(free), rng)):
        if tried == slices and not found:
            return
        if tried == next_look and not found and slices > 2 * tried:
            next_look = max(_EARLY_SLICES, 4 * next_look)
            if (cover := _cover(locus, tried, slices)) is not None:
                for part in cover:
                    yield from points(part, rng)
                return
        for point in _slice(locus, dict(zip(free, values)), rng):
            found = True
            yield point


def _free_parameters(locus: Locus) -> list[Polynomial]:
    """Return the parameters to give values to, so that the others can be solved for.

    A single curved equation is solved for the parameter in which it has the lowest degree.
    """
    gens, curved = locus.ring.gens(), locus.curved()
    if len(curved) > 1:
        return [gens[i] for i in locus.free_parameters()]
    bound = [min(f.variables(), key=f.degree) if f in curved else f.lm() for f in locus.equations]
    return [u for u in gens if u not in bound]


def _cover(locus: Locus, tried: int, slices: int) -> list[Locus] | None:
    """Return smaller loci with the same rational points; ``None`` if none are found yet.

    The more slices have been ``tried`` without a point, the dearer are the methods that are used.
    Algorithm 5, which can prove that there is no point, is tried early in a tiny field. It is tried
    late in any field that may be too small for the Lang--Weil bound to promise a point.
    """
    if tried == 1:
        return smaller_cover(locus, None)
    q = int(locus.ring.base_ring().order())
    is_quick_search = slices <= _MANY_SLICES and size(locus.equations) > _LONG_EQUATION_TERMS
    early = tried == _EARLY_SLICES and q <= _TINY_ORDER and not is_quick_search
    late = tried == _LATE_SLICES and q <= max(_MIDDLING_ORDER, locus.excluded_degree())
    if Route.FIELD_EQUATIONS.tried(
        is_empty_lcs, locus.ring, q, locus.equations, locus.clauses, pays=early or late
    ):
        return []
    enough = slices > _PROJECTED_SLICES and tried >= _fair_trial(locus)
    return smaller_cover(locus, Random(tried)) if enough else None


def _fair_trial(locus: Locus) -> int:
    """Return how many slices must fail before a projection is worth its cost.

    On an absolutely irreducible component of degree ``d``, as few as one slice in ``d`` may have a
    point (Chebotarev). One curved equation is its own projection, and costs nothing.
    """
    return min(4 * locus.degree(), 4 * _EARLY_SLICES) if len(locus.curved()) > 1 else 0


def seems_empty(locus: Locus) -> bool:
    """Return whether a fair trial of random slices finds no point. This proves nothing."""
    free = _free_parameters(locus)
    slices = islice(tuples(locus.ring.base_ring(), len(free), Random(0)), _fair_trial(locus))
    return not any(any(_slice(locus, dict(zip(free, values)), Random(0))) for values in slices)


def populated(locus: Locus) -> list[Locus]:
    """Return disjoint non-empty loci with the same points, less any component found to have few."""
    waiting, done = [locus], []
    while waiting:
        part = waiting.pop()
        if has_point(part):
            large = part.ring.base_ring().order() ** part.dimension() > FEW_SLICES
            rng = Random(0) if large and seems_empty(part) else None
            cover = Route.PRUNING.tried(smaller_cover, part, rng)
            if cover is None:
                done.append(part)
            else:
                waiting += reversed(cover)
    return done


def _slice(locus: Locus, values: dict[Polynomial, Element], rng: Random | None) -> Iterator[Point]:
    """Yield the points at which some parameters have the given values."""
    ring = locus.ring
    linear = [f for f in locus.equations if f.degree() == 1]
    curved = [ring(f.subs(values)) if values else f for f in locus.equations if f.degree() > 1]
    solved = [f.lm() for f in linear]
    unknowns = [u for u in ring.gens() if u not in values and u not in solved]
    if len(unknowns) == 1 and any(curved):
        candidates = [{**values, unknowns[0]: c} for c in kernel.roots(kernel.gcd(curved))]
    elif not unknowns:
        candidates = [values]
    else:
        yield from _hard_slice(locus, [u - c for u, c in values.items()], linear + curved, rng)
        return
    zero = ring.base_ring().zero()
    for known in candidates:
        partial = [known.get(u, zero) for u in ring.gens()]
        known = {**known, **{u: -f(*partial) for u, f in zip(solved, linear)}}
        point = tuple(known[u] for u in ring.gens())
        if point in Conditions((), locus.clauses):
            yield point


def _hard_slice(
    locus: Locus, fixed: list[Polynomial], equations: list[Polynomial], rng: Random | None
) -> Iterator[Point]:
    """Yield the points of a slice on which several parameters are still to be solved for."""
    basis = kernel.groebner(fixed + equations) if fixed else locus.equations
    bound = {f.lm().variable(0) for f in basis if f.lm().nvariables() == 1}
    if len(bound) == locus.ring.ngens():
        yield from solutions(basis, locus.clauses)
    elif not basis[0].is_one() and (part := locus.restrict(fixed)):
        yield from points(part, rng)


def solutions(basis: Sequence[Polynomial], clauses: Sequence[Clause]) -> Iterator[Point]:
    """Yield the rational zeros of a zero-dimensional Gröbner basis that satisfy ``clauses``."""
    if basis[0].is_one():
        return
    curved = [f for f in basis if f.degree() > 1]
    if not curved:
        point = tuple(-f.constant_coefficient() for f in reversed(basis))
        if point in Conditions((), clauses):
            yield point
        return
    f = next((g for g in curved if g.nvariables() == 1), None)
    if f is None:
        f = kernel.eliminant(basis, min(variables(curved)))
    for c in kernel.roots(f):
        root = f.variable(0) - c
        rest = (kernel.normal_form(g, [root]) for g in basis)
        yield from solutions(kernel.groebner([root, *rest]), clauses)
