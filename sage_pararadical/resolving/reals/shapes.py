"""What the form of a real formula shows: its variables, its quantifiers and its equations."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator

from ...algebra.kernel.sage_names import Polynomial
from ...algebra.kernel.staircase import support
from ...real.formulas import EQUAL, UNEQUAL, Bound, Formula, Sign, Some, atoms, required


def places(f: Polynomial) -> set[int]:
    """Return the positions of the variables of a polynomial."""
    return set(support(f.degrees())) if f else set()


def free(f: Formula) -> set[int]:
    """Return the positions of the variables that occur outside their quantifiers."""
    if isinstance(f, (Sign, Bound)):
        return places(f.polynomial)
    found: set[int] = set().union(*map(free, f.parts))
    return found.difference(f.variables) if isinstance(f, Some) else found


def outermost(f: Formula) -> Iterator[Sign | Bound | Some]:
    """Yield the atoms and the quantifiers that lie in no quantifier."""
    if isinstance(f, (Sign, Bound, Some)):
        yield f
    else:
        for part in f.parts:
            yield from outermost(part)


def quantifiers(f: Formula) -> Iterator[Some]:
    """Yield all quantifiers, each before those inside it."""
    for part in outermost(f):
        if isinstance(part, Some):
            yield part
            yield from quantifiers(*part.parts)


def is_quantified(f: Formula) -> bool:
    """Return whether a quantifier occurs."""
    return any(isinstance(part, Some) for part in outermost(f))


def equations(f: Formula, variables: Collection[int]) -> list[Polynomial]:
    """Return polynomials in some of ``variables`` that plainly vanish where the formula holds."""
    own = (s.polynomial for s in required(f) if s.relation == EQUAL)
    return [g for g in own if not places(g).isdisjoint(variables)]


def exceptions(f: Formula, variables: Collection[int]) -> list[Formula]:
    """Return the required inequations in ``variables`` whose zeros are no border of the rest."""
    own = (s for s in required(f) if s.relation == UNEQUAL and not free(s).isdisjoint(variables))
    return [s for s in own if sum(s.polynomial.divides(t.polynomial) for t in atoms(f)) == 1]


def groups(parts: Iterable[Formula], variables: Collection[int]) -> list[list[Formula]]:
    """Split formulas into the most groups of which no two share one of ``variables``."""
    found: list[tuple[set[int], list[Formula]]] = []
    for part in parts:
        own = free(part).intersection(variables)
        joined = [group for group in found if group[0] & own]
        found = [group for group in found if not group[0] & own]
        members = [f for _, group in joined for f in group]
        found.append((own.union(*(used for used, _ in joined)), [*members, part]))
    return [members for _, members in found]
