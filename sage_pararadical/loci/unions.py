"""Joining pieces of a partition into one locally closed set.

The union of some pieces is its closure less the parts of the other pieces in that closure. It is
locally closed when the closures of those parts miss it, and their equations are then its clauses.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from .._sage import Polynomial
from ..rings.flat import size
from ..singular import contains
from .locus import Locus

# Joining across closures costs time for every pair of pieces, so a long partition does without.
_MANY = 50


def union(
    loci: Mapping[int, Locus], first: int, others: Sequence[int], outside: Sequence[Locus]
) -> tuple[Locus, list[int]]:
    """Join to ``loci[first]`` what can be joined of ``others``; return the union and those taken.

    ``loci`` and ``outside`` together partition the space. Loci within the closure of the first
    are tried all at once, since two of them may be joinable only together. One outside it is
    taken if the union's description is no longer than the two were.
    """
    loci = dict(loci)
    taken: list[int] = []

    def join(members: Sequence[int], closure: Sequence[Polynomial]) -> bool:
        while members:
            chosen = [first, *members]
            rest = [locus for i, locus in loci.items() if i not in chosen]
            boundary = _boundary(closure, [*rest, *outside])
            spoilt = [i for i in chosen if any(_part(loci[i], part) for part in boundary)]
            if first in spoilt:
                return False
            if not spoilt:
                joined = Locus(loci[first].space, closure).restrict(clauses=boundary)
                assert joined is not None
                if _length(joined) > sum(_length(loci[i]) for i in chosen):
                    return False
                joined.witness = loci[first].witness
                loci[first] = joined
                for i in members:
                    taken.append(i)
                    del loci[i]
                return True
            members = [i for i in members if i not in spoilt]
        return False

    def inside(closure: Sequence[Polynomial]) -> list[int]:
        return [i for i in others if i in loci and contains(loci[i].equations, closure)]

    join(inside(loci[first].equations), loci[first].equations)
    for i in others if len(loci) <= _MANY else ():
        if i in loci and not contains(loci[i].equations, loci[first].equations):
            closure = _joint_equations(loci[first], loci[i])
            if closure is not None:
                join(inside(closure), closure)
    return loci[first], taken


def _length(locus: Locus) -> int:
    return 2 + size(locus.equations) + sum(map(size, locus.clauses))


def _part(locus: Locus, basis: Sequence[Polynomial]) -> Locus | None:
    """Return the part of ``locus`` where ``basis`` vanishes. Most often a clause rules it out."""
    return None if any(contains(basis, c) for c in locus.clauses) else locus.subset(basis)


def _joint_equations(a: Locus, b: Locus) -> list[Polynomial] | None:
    """Return equations for the union of two closures, unless they would be long."""
    if contains(a.equations, b.equations):
        return list(b.equations)
    common = [f for f in a.equations if contains(b.equations, [f])]
    common += [g for g in b.equations if contains(a.equations, [g])]
    products = [
        f * g for f in a.equations for g in b.equations if f not in common and g not in common
    ]
    if size(products) > 3 * (_length(a) + _length(b)):
        return None
    joint = Locus(a.space).restrict(common + products)
    return list(joint.equations) if joint else None


def _boundary(closure: Sequence[Polynomial], rest: Sequence[Locus]) -> list[tuple[Polynomial, ...]]:
    """Return the equations of the largest closures among the parts of ``rest`` in ``closure``."""
    found: list[tuple[Polynomial, ...]] = []
    for locus in sorted(rest, key=Locus.dimension, reverse=True):
        if not any(contains(locus.equations, part) for part in found) and (
            part := _part(locus, closure)
        ):
            found = [f for f in found if not contains(f, part.equations)] + [part.equations]
    return found
