"""A union over a finite field, in few and short pieces. Past a budget it is left as it is."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from math import inf

from ...algebra.budgets import Budget, Exhausted, Swollen
from ...sets.clauses import Conditions
from ..closed import tasks
from ..pieces import Piece, Tally, all_of, length
from .ground import Ground, Unsettled
from .unions import Pieces, Unions, is_list
from .values import Tabulator, in_lists

_WIDENING_UNITS = 2 * 10**7
# No more pieces than these are compared with one another.
_FEW_PIECES = 40
# So many values of a variable are written as one list.
_SEVERAL_VALUES = 3


def tidied(ground: Ground, pieces: Sequence[Piece]) -> Pieces:
    """Return the same points. The pieces must be simple."""
    found = list(pieces)
    if len(found) <= _FEW_PIECES:
        groups: dict[tuple[Tally, ...], list[Conditions]] = {}
        with suppress(Exhausted, Swollen, Unsettled):
            _widen(found, Tabulator(ground, Budget(_WIDENING_UNITS)))
        for piece in map(Tabulator(ground, Budget(inf)).concise, found):
            groups.setdefault(piece.tallies, []).append(piece.conditions)
        found = [Piece(c, own) for own, group in groups.items() for c in _closed(ground, group)]
    lists = in_lists(found)
    if len(found) - len(lists) >= _SEVERAL_VALUES - 1 or 2 * length(lists) < length(found):
        found = lists
    return sorted(found, key=lambda piece: len(piece.conditions.equations))


def _closed(ground: Ground, group: list[Conditions]) -> list[Conditions]:
    """Use what holds over the closure too."""
    if any(is_list(f) for conditions in group for f in conditions.polynomials()):
        return group
    found = tasks.tidied(ground.ring, group, ())
    return min(found, group, key=lambda own: length(map(Piece, own)))


def _wider(atom: Piece) -> Iterator[tuple[Piece, Pieces]]:
    """Yield what could stand for an atom, with the points that it would add."""
    yield Piece(), atom.failures()
    for tally in atom.tallies:
        for k in sorted(tally.negated().counts):
            more, added = (tally._replace(counts=own | {k}) for own in (tally.counts, frozenset()))
            yield Piece(tallies=(more,)), [Piece(tally.guarded(), (added,))]


def _widen(found: Pieces, unions: Unions) -> None:
    """Widen each piece within the union, and drop those that the others then cover.

    The list is the same set at every moment.
    """

    def is_covered(pieces: Pieces, others: Pieces) -> bool:
        return not unions.without(unions.simplified(pieces), others)

    for piece in sorted(found, key=lambda piece: length([piece])):
        i = found.index(piece)
        others = found[:i] + found[i + 1 :]
        if is_covered([piece], others):
            del found[i]
            continue
        atoms = sorted(piece.atoms(), key=lambda atom: -length([atom]))
        while atoms:
            atom, own = atoms.pop(0), found[i].atoms()
            rest = all_of(other for other in own if other != atom)
            for new, added in _wider(atom):
                if is_covered([rest & part for part in added], others):
                    found[i] = rest & new
                    atoms += new.atoms()
                    break
    for piece in sorted(found, key=lambda piece: -length([piece])):
        i = found.index(piece)
        if is_covered([piece], found[:i] + found[i + 1 :]):
            del found[i]
