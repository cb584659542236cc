"""A short description of a set whose points are all known.

Each condition is evaluated at every point that it must tell apart, so the result is proved.
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from math import inf

import numpy

from ...algebra.budgets import Budget, Exhausted
from ...algebra.kernel.numbering import element
from ...algebra.kernel.sage_names import Polynomial
from ..formulas import Formula
from ..pieces import Piece, all_of, length
from .arrays import Array
from .ground import Ground, place
from .offers import Offers
from .unions import Pieces
from .values import in_lists
from .visiting import Visitor

# The work of one search; and what is left of it, at most, once there is a description.
_SEARCH_UNITS, _IMPROVING_UNITS = 4 * 10**7, 4 * 10**6
# A description of at most so many characters ends the search, and none is sought past so many.
_SHORT_CHARACTERS, _LONG_CHARACTERS = 30, 5000
# So few points are listed if nothing shorter is found for them.
_FEW_POINTS = 64


class Describer:
    """Describes sets in some ``variables`` of ``ground``, whose scalars are the whole field.

    A set is a sorted array of the numbers of its points.
    """

    def __init__(self, ground: Ground, visitor: Visitor, variables: Sequence[Polynomial]) -> None:
        self._ground, self._visitor, self._variables = ground, visitor, variables
        self._places = list(map(place, variables))

    def visited(self, formula: Formula) -> Array:
        """Return whether a formula holds, for each point of the space."""
        return self._visitor.everywhere(formula, self._places)

    def truth(self, pieces: Sequence[Piece]) -> Array:
        """Return whether each point of the space lies in a union."""
        found = numpy.zeros(self._ground.q ** len(self._places), bool)
        for piece in pieces:
            found |= self._visitor.table(piece, self._places)
        return found

    def described(self, truth: Array, bound: float = inf, tallies: bool = True) -> Pieces | None:
        """Return the shortest union that is found for a set, if it is shorter than ``bound``."""
        good, bad = numpy.flatnonzero(truth), numpy.flatnonzero(~truth)
        if not (len(good) and len(bad)):
            return [Piece()] * bool(len(good))
        search = _Search(self._ground, self._visitor, self._variables, tallies)
        if found := search.shortest(good, bad, min(bound, _LONG_CHARACTERS), True):
            return self.pruned(found, truth)
        return None if bound < inf else search.listed(good, bad)

    def pruned(self, pieces: Sequence[Piece], truth: Array) -> Pieces:
        """Drop each condition, and then each piece, without which the union is still the set."""
        found, masks = [], []
        for piece in pieces:
            own = {atom: self.truth([atom]) for atom in piece.atoms()}
            for atom in sorted(own, key=lambda atom: -length([atom])):
                rest = [mask for other, mask in own.items() if other != atom]
                if not (numpy.logical_and.reduce([~truth, *rest])).any():
                    del own[atom]
            found.append(all_of(own))
            masks.append(numpy.logical_and.reduce([truth, *own.values()]))
        cover = numpy.sum(masks, axis=0)
        for i in sorted(range(len(found)), key=lambda i: -length([found[i]])):
            if (cover[masks[i]] > 1).all():
                cover, masks[i] = cover - masks[i], None
        return [piece for piece, mask in zip(found, masks) if mask is not None]


class _Search:
    """Follows the best offers, until its budget is spent."""

    def __init__(
        self, ground: Ground, visitor: Visitor, variables: Sequence[Polynomial], tallies: bool
    ) -> None:
        self._ground, self._variables, self._budget = ground, variables, Budget(_SEARCH_UNITS)
        self._tick = visitor.tick
        self._offers = Offers(ground, visitor, variables, self._budget, tallies)

    def shortest(
        self, good: Array, bad: Array, bound: float, is_whole: bool = False
    ) -> Pieces | None:
        """Return pieces shorter than ``bound`` that hold all of ``good``, and none of ``bad``.

        One condition takes a part of ``good`` with some of ``bad``. Those two are told apart in
        their turn, and so are the rest of ``good`` and all of ``bad``. Only the ``is_whole`` search
        goes on after a first description, if that is not short.
        """
        if not (len(good) and len(bad)):
            return [Piece()] * bool(len(good))
        best, empty = None, length([Piece()])
        if len(good) <= _FEW_POINTS and length(listed := self.listed(good, bad)) < bound:
            best, bound = listed, length(listed)
        with suppress(Exhausted):
            for atom in self._offers.between(good, bad) if bound > 2 * empty else ():
                if (room := bound - length([atom]) + empty) <= empty:
                    continue
                ours, theirs = (self._offers.inside(atom, own) for own in (good, bad))
                if not ours.any() or theirs.all():
                    continue
                if (first := self.shortest(good[ours], bad[theirs], room)) is None:
                    continue
                first = [atom & piece for piece in first]
                second = self.shortest(good[~ours], bad, bound - length(first))
                if second is not None and length(first + second) < bound:
                    best = first + second
                    if (bound := length(best)) <= _SHORT_CHARACTERS or not is_whole:
                        break
                    self._budget.left = min(self._budget.left, _IMPROVING_UNITS)
        return best

    def listed(self, good: Array, bad: Array) -> Pieces:
        """List the last coordinates, or those that are left out, for each value of the others."""
        q, field, (*others, x) = self._ground.q, self._ground.field, self._variables
        found = []
        for row in dict.fromkeys((good // q).tolist()):
            self._tick(0)
            values = [element(field, row // q**k % q) for k in reversed(range(len(others)))]
            fixed = Piece().where(u - c for u, c in zip(others, values))
            ends = [row * q, row * q + q]
            ours, theirs = (
                numpy.split(own, numpy.searchsorted(own, ends))[1] for own in (good, bad)
            )
            own = min(ours, theirs, key=len)
            lists = in_lists([Piece().where([x - element(field, k % q)]) for k in own.tolist()])
            if own is ours:
                found += [fixed & piece for piece in lists]
            else:
                found.append(fixed.where((), (piece.conditions.equations[0] for piece in lists)))
        return found
