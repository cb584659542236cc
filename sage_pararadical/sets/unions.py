"""Joining pieces of a partition into one locally closed set.

The union of some pieces is its closure less the parts of the other pieces in that closure. It is
locally closed when the closures of those parts miss it, and their equations are then its clauses.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial, reduce

from ..algebra import kernel
from ..algebra.kernel import contains, symbols
from ..algebra.kernel.flat import size
from ..algebra.kernel.sage_names import Polynomial
from ..routes import Route
from .exclusion import attempt
from .locus import Locus, largest_closures
from .spaces import Space

# Ideals with more terms than this are not intersected, and do not saturate.
_BOUNDARY_TERMS = 80  # ksw-S4 over GF(13)
# A case of its own is as much to read as this many symbols.
_SYMBOLS_PER_CASE = 5


def union(
    space: Space,
    loci: Mapping[int, Locus],
    first: int,
    savings: Mapping[int, int],
    afar: Sequence[int],
    outside: Sequence[Locus],
) -> tuple[Locus, list[int]]:
    """Join to ``loci[first]`` what can be joined of ``savings``; return the union and those taken.

    ``loci`` and ``outside`` together partition the space. Loci within the closure of the first
    are tried all at once, since two of them may be joinable only together. Those of ``afar`` are
    tried wherever they lie. A union may be longer than its parts by the symbols that they save.
    """
    loci, savings = dict(loci), dict(savings)
    others = [i for i in savings if i != first]
    taken: list[int] = []

    def join(members: Sequence[int], closure: Locus) -> bool:
        while members:
            chosen = [first, *members]
            room = sum(_length(loci[i]) + savings[i] for i in chosen)
            if _length(closure) > room:
                return False
            rest = [locus for i, locus in loci.items() if i not in chosen]
            within = partial(_part, space, basis=closure.equations)
            boundary = [part.equations for part in largest_closures([*rest, *outside], within)]
            spoilt = [i for i in chosen if any(_part(space, loci[i], part) for part in boundary)]
            if first in spoilt:
                return False
            if not spoilt:
                if is_costly(closure, boundary):
                    return False
                joined = outside_of(closure, boundary)
                assert joined is not None
                if _length(joined) > room:
                    return False
                savings[first] = 0
                joined.remember(loci[first].witness)
                loci[first] = joined
                for i in members:
                    taken.append(i)
                    del loci[i]
                return True
            members = [i for i in members if i not in spoilt]
        return False

    def inside(closure: Locus) -> list[int]:
        return [i for i in others if i in loci and contains(loci[i].equations, closure.equations)]

    attempt(join, inside(loci[first]), loci[first].closure())
    for i in afar:
        if i in loci and not contains(loci[i].equations, loci[first].equations):
            closure = Route.DISTANT_UNION.tried(attempt, _joint_closure, loci[first], loci[i])
            if closure is not None:
                attempt(join, inside(closure), closure)
    return loci[first], taken


def is_costly(closure: Locus, boundary: Sequence[Sequence[Polynomial]]) -> bool:
    """Return whether :func:`outside_of` would saturate several equations by long clauses."""
    return (
        len(closure.curved()) > 1
        and sum(map(size, closure.new_clauses(boundary) or ())) > _BOUNDARY_TERMS
    )


def outside_of(closure: Locus, boundary: Sequence[Sequence[Polynomial]]) -> Locus | None:
    """Return ``closure`` less the zeros of some ideals: by a clause for each, or by one for all."""
    each = closure.restrict(clauses=boundary)
    several = [c for c in each.clauses if len(c) > 1] if each else []
    is_short = sum(map(size, boundary)) <= _BOUNDARY_TERMS
    if each is None or len(several) < 2 or not Route.ONE_CLAUSE.chosen(is_short):
        return each
    clauses = closure.new_clauses([reduce(kernel.intersection, boundary)]) or ()
    if sum(map(size, clauses)) > _BOUNDARY_TERMS // 2:
        return each
    once = closure.restrict(clauses=clauses)
    assert once is not None
    for clause in once.clauses:
        once = once.shortened(clause) if len(clause) > 1 else once
    return min(each, once, key=_length)


def _length(locus: Locus) -> int:
    return _SYMBOLS_PER_CASE + symbols(locus.equations) + sum(map(symbols, locus.clauses))


def _part(space: Space, locus: Locus, basis: Sequence[Polynomial]) -> Locus | None:
    """Return the part of ``locus`` where ``basis`` vanishes. Most often a clause rules it out."""
    return None if any(contains(basis, c) for c in locus.clauses) else space.subset(locus, basis)


def _joint_closure(a: Locus, b: Locus) -> Locus | None:
    """Return the union of two closures, unless its equations would be long."""
    if contains(a.equations, b.equations):
        return b.closure()
    common = [f for f in a.equations if contains(b.equations, [f])]
    common += [g for g in b.equations if contains(a.equations, [g])]
    products = [
        f * g for f in a.equations for g in b.equations if f not in common and g not in common
    ]
    if symbols(products) > 4 * (_length(a) + _length(b)):
        return None
    return Locus(a.ring).restrict(common + products)
