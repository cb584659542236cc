"""Short descriptions of loci."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ..algebra import kernel
from ..algebra.kernel.flat import size
from ..algebra.kernel.sage_names import Polynomial
from .clauses import Clause, Conditions, Point, simplify
from .exclusion import SPARSE_ORDER, attempt, excludes
from .locus import Locus
from .regions import NOWHERE, Form, Region
from .spaces import Space

# Conditions with more terms than this in all are not worth the proofs that would shorten them.
_SHORTENED_TERMS = 400


def tidy_region(space: Space, locus: Locus | None, witnesses: Sequence[Point] = ()) -> Region:
    """Return ``locus`` with a short description."""
    if locus is None or not space.meets(locus):
        return Region(space, NOWHERE)
    conditions = locus.conditions()
    if not conditions.are_trivial():
        conditions = space.readable(_short_conditions(space, locus, witnesses))
    return Region(space, conditions, Form.TIDY, locus=locus)


def shortened(region: Region) -> Region:
    """Return the same points with a short description: their own, if that is the shortest."""
    tidy = region if region.form is Form.TIDY else tidy_region(region.space, region.locus)
    return tidy if tidy.conditions.size() <= region.conditions.size() + 1 else region


def _short_conditions(space: Space, locus: Locus, witnesses: Sequence[Point]) -> Conditions:
    """Return conditions for ``locus`` of which none follows from the others.

    The longest go first. A point of ``witnesses`` that fails one condition alone shows that it is
    needed, which spares most proofs.
    """
    equations, clauses = list(locus.equations), list(locus.clauses)
    if size(equations) + sum(map(size, clauses)) <= _SHORTENED_TERMS:
        clauses = _needed_clauses(space, locus, witnesses)
        equations = _needed_equations(space, locus, clauses, witnesses)
    reduced = [tuple(map(space.reduce, clause)) for clause in clauses]
    if reduced != clauses:
        clauses = min(clauses, simplify(reduced, ()) or clauses, key=lambda cs: sum(map(size, cs)))
    return Conditions(
        sorted(filter(None, map(space.reduce, equations)), key=kernel.shortest_first),
        sorted(clauses, key=_length),
    )


def _needed_clauses(space: Space, locus: Locus, witnesses: Sequence[Point]) -> list[Clause]:
    """Shorten each clause, and drop those that the others imply.

    A linear clause on a linear space is needed, unless the field is so small that the other
    clauses can exclude a whole hyperplane.
    """
    for clause in sorted(locus.clauses, key=_length, reverse=True):
        if len(clause) > 1 and any(f.degree() > 1 for f in (*clause, *locus.equations)):
            locus = attempt(locus.shortened, clause) or locus
    clauses = list(locus.clauses)
    flat = not locus.curved() and (space.q is None or space.q > locus.excluded_degree())
    for clause in sorted(clauses, key=_length, reverse=True):
        others = [c for c in clauses if c is not clause]
        if not (
            (flat and len(clause) == 1 and clause[0].degree() == 1)
            or any(point in Conditions((*clause, *locus.equations), others) for point in witnesses)
            or not excludes(space, locus.keeping(others), clause)
        ):
            clauses = others
    return clauses


def _needed_equations(
    space: Space, locus: Locus, clauses: Sequence[Clause], witnesses: Sequence[Point]
) -> list[Polynomial]:
    """Drop the implied equations. A linear one is needed: its first parameter is nowhere else.

    Fewer equations than the codimension define a larger set. Only over a small field is there
    much hope that it has no more points.
    """
    equations, q = list(locus.equations), space.q
    fewest = 0 if q is not None and q <= SPARSE_ORDER else space.m - locus.dimension()
    for f in sorted(locus.curved(), key=kernel.shortest_first, reverse=True):
        if len(equations) <= fewest:
            break
        others, failing = [g for g in equations if g is not f], [(f,), *clauses]
        if not (
            any(point in Conditions(others, failing) for point in witnesses)
            or not excludes(space, Locus(space.ring), others, failing)
        ):
            equations = others
    return equations


def _length(clause: Clause) -> tuple[Any, ...]:
    return len(clause), [kernel.shortest_first(f) for f in clause]
