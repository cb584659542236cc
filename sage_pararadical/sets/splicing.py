"""Joining regions by the form of their conditions alone, with no Gröbner basis."""

from __future__ import annotations

from collections.abc import Sequence
from math import prod

from ..algebra import kernel
from ..routes import Route
from .clauses import Clause, Conditions
from .regions import Form, Region


def spliced(regions: Sequence[Region]) -> list[Region]:
    """Return the same points. A long region takes in a later one on the zeros that it omits."""
    if all(region.is_short() for region in regions):
        return list(regions)
    done: list[Region] = []
    for region in regions:
        for i, earlier in enumerate(done):
            if not (earlier.is_short() and region.is_short()) and (
                both := Route.SPLICING.tried(_splice, earlier, region)
            ):
                done[i] = both
                break
        else:
            done.append(region)
    return done


def _splice(first: Region, second: Region) -> Region | None:
    """Join ``C, f ≠ 0`` and ``C, f = 0, g ≠ 0`` as ``C, (f, g) ≠ (0, 0)``.

    Either polynomial may be a product of clauses, ``f`` may be several, and ``g`` may be missing.
    """
    equations, clauses, theirs = (
        first.conditions.equations,
        first.conditions.clauses,
        second.conditions,
    )
    if not first.zeros < second.zeros:
        return None
    shared = tuple(c for c in clauses if c in theirs.clauses)
    f, g = (_as_clause([c for c in cs if c not in shared]) for cs in (clauses, theirs.clauses))
    if not f or g is None or first.zeros | {kernel.monic(h) for h in f if h} != second.zeros:
        return None
    both = Conditions(equations, shared + (f + g,) * bool(g))
    return Region(first.space, both, Form.UNSOLVED, witness=first.witness)


def _as_clause(clauses: Sequence[Clause]) -> Clause | None:
    """Return one clause that says what these do, if that is plain; ``()`` for none at all."""
    if len(clauses) == 1:
        return clauses[0] or None
    if all(len(clause) == 1 for clause in clauses):
        return (prod(f for (f,) in clauses),) if clauses else ()
    return None
