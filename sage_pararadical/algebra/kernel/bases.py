"""Gröbner bases, with a guard against the overflow of exponents.

Singular keeps exponents in 16 bits, and can wrap one round without a word. So a basis whose degree
bound reaches the limit is computed in homogeneous form, where an overflow cannot pass unseen, and
so is any basis that comes out with a degree of 1024 or more. The bound is of Bézout's kind, not the
doubly exponential worst case. Generators that need only division are divided directly, under
weights that bound every degree on the way.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from math import inf, prod

from ...routes import Route
from . import residues, staircase
from .deadlines import checkpoint
from .flat import (
    flat_ring,
    graded,
    leading_exponents,
    modulo,
    order_of,
    per_ring,
    size,
    terms,
    transport,
)
from .large_primes import is_large
from .limits import DEGREE_LIMIT, EXPONENT_LIMIT, ExponentLimitError, check_degree, too_large
from .polynomials import ascending, degree, monic
from .sage_names import QQ, Polynomial, Ring
from .singular import Generators, call, normal_form
from .weights import leading_weights, weighted_degree

# A degree from which an overflow is to be feared.
_HIGH_DEGREE = 2**10
# The same where there is no ``slimgb``, since the degrees in ``std`` rise further.
_HIGH_DEGREE_FOR_STD = 2**6

# Past this Bézout number, it pays to look for generators that need only division.
_HIGH_BEZOUT = 2**10  # the job of DIVISION_FIRST
# In a degree order, that search costs more than it saves on this many terms.
_DENSE_TERMS = 100
# Over ``QQ``, the numbers of ``std`` swell past this many terms.
_SWELLING_TERMS = 1000  # sparse-1 over QQ
# They swell on the way to a unit past this many.
_SWELLING_UNIT_TERMS = 100  # the job of UNIT_MODULO_PRIME
# Past this Bézout number, a single basis can take long enough to be interrupted.
_HEAVY_BEZOUT = 2**16


@per_ring
def is_graded(ring: Ring) -> bool:
    return order_of(ring.term_order()) == graded(ring.ngens())


def graded_basis(generators: Sequence[Polynomial]) -> list[Polynomial]:
    ring = generators[0].parent()
    target = flat_ring(ring.base_ring(), graded(ring.ngens()))
    return groebner(transport(f, target) for f in generators)


def free_variables(basis: Sequence[Polynomial]) -> tuple[int, ...]:
    """Return the positions of a largest set of variables that the Gröbner basis leaves free."""
    leads = staircase.minimal(map(leading_exponents, basis))
    return staircase.independent_set(leads, basis[0].parent().ngens())


def ideal_degree(basis: Sequence[Polynomial]) -> int:
    """Return the degree of the ideal of a Gröbner basis for a degree order."""
    leads = staircase.minimal(map(leading_exponents, basis))
    return staircase.degree(leads)


def groebner(polynomials: Iterable[Polynomial]) -> list[Polynomial]:
    """Return the reduced Gröbner basis, monic and in increasing order; ``[]`` for zero."""
    generators = [f for f in polynomials if f]
    if not generators:
        return []
    ring = generators[0].parent()
    degrees = sorted(map(degree, generators), reverse=True)
    check_degree(degrees[0])
    if degrees[-1] == 0:
        return [ring.one()]
    if len(generators) == 1:
        return [monic(generators[0])]
    bezout = prod(degrees[: ring.ngens()])
    is_high = bezout > _HIGH_BEZOUT
    is_dense = is_high and size(generators) > _DENSE_TERMS
    checkpoint(heavy=bezout > _HEAVY_BEZOUT or is_dense)
    if ring.base_ring() is QQ and len(generators) > 2 and is_graded(ring):
        is_long = size(generators) > _SWELLING_UNIT_TERMS
        pays = is_long and len(generators) > len({u for f in generators for u in f.variables()})
        if Route.UNIT_MODULO_PRIME.tried(_has_no_zero, generators, pays=pays):
            return [ring.one()]
    worth = is_high and not (is_dense and is_graded(ring))
    if known := Route.DIVISION_FIRST.tried(_by_division, generators, pays=worth):
        basis = known
    elif bezout < DEGREE_LIMIT:
        basis = _unwatched_basis(generators)
    else:
        basis = _careful_basis(generators, degrees[0])
    check_degree(max(map(degree, basis)))
    return ascending(monic(g) for g in basis if g)


def truncated_bases(
    generators: Sequence[Polynomial], bounds: Iterable[int]
) -> Iterator[list[Polynomial]]:
    """Yield elements of the ideal, from its pairs up to each of some degrees, if those are low.

    They need not be a Gröbner basis, and the work on them is bounded by that degree.
    """
    for bound in (k for k in bounds if 0 < k < _HIGH_DEGREE_FOR_STD):
        found = call("std", generators[0].parent(), Generators(generators), degree_bound=bound)
        check_degree(max(map(degree, found)))
        yield ascending(monic(g) for g in found if g)


def _by_division(generators: Sequence[Polynomial]) -> Sequence[Polynomial] | None:
    """Return the basis, if division shows that some generators have no part in finding it.

    Once the generators are interreduced, one whose lead has variables that occur in no other is
    inert: by Buchberger's first criterion, it joins any basis of the others. So are all, if their
    leads are coprime. The others then have a smaller Bézout number.
    """
    reduced = _interreduced(generators)
    if reduced is None or _has_coprime_leads(reduced):
        return reduced
    users = Counter(u for f in reduced for u in f.variables())
    inert = [f for f in reduced if all(users[u] == 1 for u in f.lm().variables())]
    if not inert:
        return None
    return _interreduced([*groebner(f for f in reduced if f not in inert), *inert])


def _interreduced(generators: Sequence[Polynomial]) -> list[Polynomial] | None:
    """Divide each generator by the smaller ones; ``None`` if that could overflow or is not plain.

    A remainder may have a new lead only as long as the leads stay coprime. Past that, division is
    the start of Buchberger's algorithm, which Singular does better.
    """
    done: list[Polynomial] = []
    waiting = ascending(generators)[::-1]
    while waiting:
        f = waiting.pop()
        leads = [g.lm() for g in done]
        if normal_form(f, leads) == f:
            done.append(f)
            continue
        if not (normal_form(f.lm(), leads) or _has_coprime_leads(done)):
            return None
        may_rise = any(degree(g) > degree(lead) for g, lead in zip(done, leads))
        if may_rise and weighted_degree(f, leading_weights(done)) >= DEGREE_LIMIT:
            return None
        if remainder := normal_form(f, done):
            if remainder.is_constant():
                return [remainder]
            lead = remainder.lm()
            waiting += reversed([g for g in done if g.lm() > lead])
            done = [*(g for g in done if g.lm() < lead), remainder]
    return done


def _unwatched_basis(generators: Sequence[Polynomial]) -> Sequence[Polynomial]:
    """Call ``std`` for a degree order, and for block orders the much faster ``slimgb``.

    Over a number field or a curve that equations give, ``slimgb`` swells far more.
    """
    ring = generators[0].parent()
    if not _has_coprime_leads(generators):
        if is_large(ring.base_ring()) and not is_graded(ring):
            return _converted(generators)
        plain = is_graded(ring) or Route.STD_ON_DEEP_LOCUS.chosen(_is_on_deep_locus(generators))
        return list(call("std" if plain else "slimgb", ring, Generators(generators)))
    basis: list[Polynomial] = []
    for f in ascending(generators):
        basis.append(normal_form(f, basis))
    return basis


def _converted(generators: Sequence[Polynomial]) -> Sequence[Polynomial]:
    """Do without ``slimgb``: call ``std`` on the basis for a degree order, where it is quick.

    A basis that keeps its leading monomials in another order is the basis for that order too.
    Degrees rise more than in ``slimgb``, so all but low ones are watched for overflow.
    """
    ring, basis = generators[0].parent(), graded_basis(generators)
    moved = [transport(g, ring) for g in basis]
    if all(g.lm().exponents() == h.lm().exponents() for g, h in zip(basis, moved)):
        return moved
    if max(map(degree, basis)) < _HIGH_DEGREE_FOR_STD:
        with suppress(ExponentLimitError):
            return list(call("std", ring, Generators(moved)))
    return _watched_basis(basis, ring)


def _is_on_deep_locus(generators: Sequence[Polynomial]) -> bool:
    """Return whether the last block has curved equations of its own over ``QQ``.

    They must be several, or else a long one in the only variable of that block that occurs.
    """
    ring = generators[0].parent()
    if ring.base_ring() is not QQ:
        return False
    last = ring.gens()[-len(ring.term_order().blocks()[-1]) :]
    curved = [f for f in generators if degree(f) > 1]
    used = {u for f in curved for u in f.variables() if u in last}
    own = [f for f in curved if used.issuperset(f.variables())]
    return len(own) > 1 or (len(used) == 1 and any(f.number_of_terms() > 3 for f in own))


def _careful_basis(generators: Sequence[Polynomial], highest: int) -> Sequence[Polynomial]:
    """Return the basis of an ideal whose Bézout number is past the limit.

    A degree order raises degrees a step at a time. Other orders substitute, which multiplies
    them, up to the Bézout number in the eliminated variables or the true degree of the ideal.
    If these leave room, and the result is of low degree too, the fast route stands.
    """
    ring = generators[0].parent()
    if highest >= _HIGH_DEGREE:
        return _watched_basis(generators, ring)
    n = ring.ngens() - len(ring.term_order().blocks()[-1])
    if not is_graded(ring):
        degrees = (max(sum(e[:n]) for e in f.exponents(as_ETuples=False)) for f in generators)
        is_bounded = highest * prod(sorted(filter(None, degrees))[-n:]) < DEGREE_LIMIT
        if not (is_bounded or highest * _degree_if_long(generators) < DEGREE_LIMIT):
            basis = graded_basis(generators)
            if highest * ideal_degree(basis) >= DEGREE_LIMIT:
                return _watched_basis(basis, ring)
            generators = [transport(g, ring) for g in basis]
    found = _unwatched_basis(generators)
    return found if max(map(degree, found)) < _HIGH_DEGREE else _watched_basis(generators, ring)


def _degree_if_long(generators: Sequence[Polynomial]) -> float:
    """Return the degree of a long ideal over ``QQ``, by ``slimgb``; for any other, infinity.

    A prime would be quicker, but an unlucky one could hide a high degree, and so an overflow.
    """
    is_rational = generators[0].base_ring() is QQ
    if not (is_rational and Route.DEGREE_BY_SLIMGB.chosen(size(generators) > _SWELLING_TERMS)):
        return inf
    target = flat_ring(QQ, graded(generators[0].parent().ngens()))
    basis = call("slimgb", target, Generators([transport(f, target) for f in generators]))
    return ideal_degree([g for g in basis if g])


def _has_coprime_leads(generators: Sequence[Polynomial]) -> bool:
    """Buchberger's first criterion: such generators are a basis already."""
    if len(generators) > generators[0].parent().ngens():
        return False
    return all(
        column.count(0) >= len(column) - 1 for column in zip(*map(leading_exponents, generators))
    )


def _watched_basis(generators: Sequence[Polynomial], ring: Ring) -> list[Polynomial]:
    """Return the basis in ``ring`` by a route on which an overflow cannot go unseen.

    Singular wraps large exponents round, or drops the polynomial, without a word. For homogeneous
    input it works degree by degree, so a basis of low degree proves that nothing overflowed. The
    tails are then reduced in the highest degree that fits, for the same reason.
    """
    order = order_of(ring.term_order())
    larger = flat_ring(ring.base_ring(), order + graded(1))

    def homogeneous(f: Polynomial, total: int) -> Polynomial:
        return transport(f, larger, lambda e: (*e, total - sum(e)))

    def affine(f: Polynomial) -> Polynomial:
        return transport(f, ring, lambda e: e[:-1])

    weighted = any(numbers for _, _, numbers in order)
    ideal = Generators([homogeneous(f, degree(f)) for f in generators])
    # Over a large prime, ``std`` never returns once a pair overflows, so it gets half the room.
    share = 2 if is_large(ring.base_ring()) else 1
    found = call("std", larger, ideal, degree_bound=0 if weighted else EXPONENT_LIMIT // share - 2)
    if any(len({sum(e) for e in g.exponents(as_ETuples=False)}) > 1 for g in found):
        raise too_large()
    check_degree(share * max(map(degree, found)))
    basis: list[Polynomial] = []
    reducers: list[Polynomial] = []
    for f in ascending(map(affine, found)):
        leads = [g.lm() for g in basis]
        if normal_form(f.lm(), leads):
            f = affine(normal_form(homogeneous(f, DEGREE_LIMIT - 1), reducers))
            if normal_form(f, leads) != f:
                raise too_large()
            basis.append(f)
            reducers.append(homogeneous(f, degree(f)))
    return basis


def _has_no_zero(generators: Sequence[Polynomial]) -> bool:
    """Return ``True`` only if ``generators``, over ``QQ`` and in a degree order, have no zero.

    **Theorem.** Let the prime keep the denominators and the degrees. If the images have no common
    zero, and their forms of top degree have none but the origin, then the polynomials have none.
    For a common zero is a projective point, whose coordinates can be made integral with one of them
    a unit. It would reduce to a zero of the images, or to one at infinity.
    """
    field = next(residues.prime_fields(residues.SEARCH_PRIMES, generators))
    images = [modulo(f, field) for f in generators]
    if not groebner(images)[0].is_one():
        return False
    ring = images[0].parent()
    tops = [ring({e: c for e, c in terms(f) if sum(e) == f.degree()}) for f in images]
    unused = [u for i, u in enumerate(ring.gens()) if not any(f.degrees()[i] for f in generators)]
    leads = staircase.minimal(map(leading_exponents, groebner([*tops, *unused])))
    return staircase.dimension(leads, ring.ngens()) <= 0
