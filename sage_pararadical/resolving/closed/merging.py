"""Several alternatives, made few."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress

from ...algebra import kernel
from ...algebra.budgets import Exhausted, Swollen
from ...algebra.kernel.sage_names import Polynomial
from ...sets.clauses import Conditions
from ..alternatives import Alternative, Step, characters
from ..formulas import apart_from
from .emptiness import Prover
from .polishing import Polisher


def merged(alternatives: Sequence[Alternative], polisher: Polisher) -> list[Alternative]:
    """Return the same points without any alternative that another holds; the generic ones first."""
    found = list(dict.fromkeys(alternatives))
    with suppress(Exhausted):
        for part in sorted(found, key=lambda part: -part.characters()):
            if any(other is not part and _is_within(part, other, polisher) for other in found):
                found.remove(part)
        i = 0
        while i < len(found):
            pairs = ((j, _joined(found[j], found[i], polisher)) for j in range(i))
            j, both = next(((j, both) for j, both in pairs if both), (i, None))
            if both:
                del found[i]
                found[j] = both
            i = j + (not both)

    def depth(part: Alternative) -> tuple[int, int]:
        return len(apart_from(part.conditions, polisher.unknowns).equations), len(part.steps)

    return sorted(found, key=depth)


def _is_within(part: Alternative, other: Alternative, polisher: Polisher) -> bool:
    """Return ``True`` only if ``other`` holds every point of ``part``."""
    equations, flat = part.conditions.equations, part.flat()
    polisher.budget.spend(flat.size())
    if any(not kernel.normal_form(h, equations) for h in other.conditions.nonzero()):
        return False
    with suppress(Swollen):
        return not any(polisher.rest(f, part) for f in other.flat().equations) and all(
            clause in flat.clauses or polisher.is_empty(flat.where(clause))
            for clause in other.conditions.clauses
        )
    return False


def _joined(first: Alternative, second: Alternative, polisher: Polisher) -> Alternative | None:
    """Return one alternative for two that differ in one equation, if their product is plain.

    So ``x = a`` and ``x = -a`` become ``x^2 = a^2``, and the factors of ``a^3 - 1`` are joined.
    """
    polisher.budget.spend(0)
    (ours, steps), (theirs, others) = first, second
    if [s.unknown for s in steps] != [s.unknown for s in others]:
        return None
    if set(ours.clauses) != set(theirs.clauses):
        return None
    own = [f for f in ours.equations if f not in theirs.equations]
    foreign = [f for f in theirs.equations if f not in ours.equations]
    different = [i for i, step in enumerate(steps) if step != others[i]]
    if not different and len(own) == len(foreign) == 1 and _is_plain(own[0], foreign[0]):
        product = own[0] * foreign[0]
        equations = (product if f == own[0] else f for f in ours.equations)
        return Alternative(Conditions(equations, ours.clauses), steps)
    if not (own or foreign) and len(different) == 1:
        [i] = different
        (x, f), (_, g) = steps[i], others[i]
        if f.degree(x) == 1 == g.degree(x) and kernel.monic(f.subs({x: -x})) == kernel.monic(g):
            return Alternative(ours, (*steps[:i], Step(x, f * g), *steps[i + 1 :]))
    return None


def _is_plain(f: Polynomial, g: Polynomial) -> bool:
    """Return whether the product has two terms, and is shorter than its factors."""
    if f.number_of_terms() == 1 or g.number_of_terms() == 1 or characters([f, g]) > 100:
        return False
    return bool((f * g).number_of_terms() == 2)


def widened(pieces: Sequence[Conditions], prover: Prover) -> list[Conditions]:
    """Drop each condition, and then each piece, without which the union stays the same.

    So ``a != 0``, or ``a = b = 0``, becomes ``a != 0`` or ``b = 0``.
    """
    found = list(pieces)
    for i in range(len(found)):
        others = found[:i] + found[i + 1 :]
        for f in sorted(found[i].equations, key=lambda f: -characters([f])):
            rest = Conditions((g for g in found[i].equations if g != f), found[i].clauses)
            if prover.covers(others, rest.where(nonzero=[f])):
                found[i] = rest
        for clause in sorted(found[i].clauses, key=characters, reverse=True):
            rest = Conditions(found[i].equations, (c for c in found[i].clauses if c != clause))
            if prover.covers(others, rest.where(clause)):
                found[i] = rest
    for i in reversed(range(len(found))):
        if prover.covers(found[:i] + found[i + 1 :], found[i]):
            del found[i]
    return found
