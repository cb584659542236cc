"""Short descriptions of loci, and the order in which segments are listed."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from .. import singular
from ..algorithms.strata import Case
from ..loci.locus import Clause, Conditions, Locus, Point, satisfies, simplify
from ..rings.flat import size

# Conditions with more terms than this in all are not worth the proofs that would shorten them.
_LONG = 400


def generic_first(case: Case) -> tuple[Any, ...]:
    """Return a sort key: larger loci first, then by their equations, with ``a`` before ``b``."""
    locus = case.locus
    return -locus.dimension(), [singular.shortest_first(f) for f in reversed(locus.equations)]


def short_conditions(locus: Locus, witnesses: Sequence[Point]) -> Conditions:
    """Return conditions for ``locus`` of which none follows from the others.

    The longest go first. A point of ``witnesses`` that fails one condition alone shows that it is
    needed, which spares most proofs. A linear equation is always needed, as its leading parameter
    occurs nowhere else. So is a linear clause on a linear space, unless the field is so small
    that the other clauses can exclude a whole hyperplane.
    """
    space = locus.space
    equations, clauses = list(locus.equations), list(locus.clauses)
    if size(equations) + sum(map(size, clauses)) <= _LONG:
        flat = not locus.curved() and (space.q is None or space.q > _degree(clauses))
        on_closure = [point for point in witnesses if satisfies(point, equations, ())]
        for clause in sorted(clauses, key=_length, reverse=True):
            others = [c for c in clauses if c is not clause]
            if flat and len(clause) == 1 and clause[0].degree() == 1:
                continue
            if not any(satisfies(point, clause, others) for point in on_closure) and (
                Locus(space, equations, others).subset(clause) is None
            ):
                clauses = others
        for f in sorted(equations, key=singular.shortest_first, reverse=True):
            rest = [g for g in equations if g is not f]
            if f.degree() > 1 and (
                not any(satisfies(point, rest, [(f,), *clauses]) for point in witnesses)
                and Locus(space).subset(rest, [(f,), *clauses]) is None
            ):
                equations = rest
    reduced = [tuple(map(space.reduce, clause)) for clause in clauses]
    if reduced != clauses:
        clauses = min(clauses, simplify(reduced, ()) or clauses, key=lambda cs: sum(map(size, cs)))
    return Conditions(
        tuple(sorted(filter(None, map(space.reduce, equations)), key=singular.shortest_first)),
        tuple(sorted(clauses, key=_length)),
    )


def _degree(clauses: Sequence[Clause]) -> int:
    return sum(max(f.degree() for f in clause) for clause in clauses)


def _length(clause: Clause) -> tuple[Any, ...]:
    return len(clause), [singular.shortest_first(f) for f in clause]
