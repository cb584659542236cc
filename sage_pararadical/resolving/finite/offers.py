"""Conditions that may help to tell two sets of points apart."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from math import log2

import numpy

from ...algebra import kernel
from ...algebra.budgets import Budget
from ...algebra.kernel.sage_names import Polynomial
from ..alternatives import characters
from ..pieces import Piece, length
from .arrays import Array
from .characters import Characters
from .ground import Ground, place
from .vanishing import Vanishing, Vector, invariants, lowest, sample
from .visiting import Visitor

# The numbers of monomials that are tried in turn.
_FEW_MONOMIALS, _MORE_MONOMIALS = 15, (40, 200)
# So many conditions are offered, as so many points of each set rate them.
_OFFERS, _SAMPLE_POINTS = 3, 1024
# A polynomial tells enough if it has this share of all that is to tell, in so many characters.
_ENOUGH_GAIN, _SHORT_CHARACTERS = 0.6, 40
# No polynomial is sought that vanishes on a set which is this many times larger than the other.
_LARGER_SIDE = 30
# No polynomial of a higher degree is factored.
_FACTORED_DEGREE = 24
# One look at the characters costs so many units, and so does a term of a condition.
_CHARACTER_UNITS, _TERM_UNITS = 2 * 10**5, 500


class Offers:
    """Finds conditions on some ``variables``; with ``tallies``, on powers and traces too."""

    def __init__(
        self,
        ground: Ground,
        visitor: Visitor,
        variables: Sequence[Polynomial],
        budget: Budget,
        tallies: bool,
    ) -> None:
        self._ground, self._visitor, self._variables = ground, visitor, variables
        self._budget, self._tallies, self._places = budget, tallies, list(map(place, variables))
        self._vanishing = Vanishing(ground.ring, visitor.logs, self._places, budget)

    @cached_property
    def _characters(self) -> Characters:
        return Characters(self._ground, self._visitor.logs, self._variables)

    def between(self, good: Array, bad: Array) -> list[Piece]:
        """Return the conditions that tell most for their length, the best first.

        What one tells is Quinlan's gain: the share of ``good`` that it keeps, times the bits by
        which it raises their density. Dearer stages are left out once one tells enough.
        """
        some, worth = [sample(own, _SAMPLE_POINTS) for own in (good, bad)], dict[Piece, float]()
        odds = len(bad) / len(good)
        for stage in self._stages(good, bad):
            is_enough = False
            for atom in stage:
                ours, theirs = (float(self.inside(atom, own).mean()) for own in some)
                gain = ours and ours * (1 - log2(1 + odds * theirs / ours) / log2(1 + odds))
                worth[atom] = gain / length([atom])
                is_short = length([atom]) <= _SHORT_CHARACTERS
                is_enough |= is_short and (gain == 1 if atom.tallies else gain > _ENOUGH_GAIN)
            if is_enough:
                break
        best = sorted(worth, key=worth.__getitem__, reverse=True)[:_OFFERS]
        return [atom for atom in best if worth[atom] > 0]

    def inside(self, piece: Piece, points: Array) -> Array:
        """Return which of the points lie in a piece."""
        terms = sum(f.number_of_terms() for f in piece.polynomials())
        self._budget.spend(terms * (_TERM_UNITS + len(points) // 8))
        columns = self._visitor.logs.columns(self._places, points)
        return numpy.broadcast_to(self._visitor.inside(piece, columns), points.shape)

    def _stages(self, good: Array, bad: Array) -> Iterator[list[Piece]]:
        """Yield polynomials of low degree, characters, and then polynomials of a higher degree.

        If scalings keep the sets, those are made of the monomials that the scalings keep too.
        """
        places, n = self._places, self._visitor.logs.n
        axes = [
            own for u in self._variables for own in (Piece().where([u]), Piece().where((), [u]))
        ]
        yield axes + self._polynomials(good, bad, [(places, lowest(len(places), _FEW_MONOMIALS))])
        if self._tallies:
            self._budget.spend(_CHARACTER_UNITS)
            yield list(self._characters.offers(good, bad))
        groups = [places, *([i] for i in places if places[1:])]
        scalings = [self._vanishing.scalings(min(good, bad, key=len), own) for own in groups]
        for size in _MORE_MONOMIALS:
            families = [
                (own, invariants(found, n, size) if found else lowest(len(own), size))
                for own, found in zip(groups, scalings)
            ]
            yield (offers := self._polynomials(good, bad, families))
            if any(len(atom.variables()) == len(places) for atom in offers):
                return

    def _polynomials(
        self, good: Array, bad: Array, families: Sequence[tuple[Sequence[int], list[Vector]]]
    ) -> list[Piece]:
        """Return equations and inequations, and their factors. A far larger side gives none."""
        offers = []
        for ours, theirs in (good, bad), (bad, good):
            if len(ours) <= _LARGER_SIDE * len(theirs):
                found = [
                    f for own in families for f in self._vanishing.polynomials(ours, theirs, *own)
                ]
                found = sorted(dict.fromkeys(found), key=lambda f: characters([f]))
                found += [g for f in found[:2] for g in self._factors(f)]
                for f in dict.fromkeys(found):
                    offers.append(Piece().where([f]) if ours is good else Piece().where((), [f]))
        return offers

    def _factors(self, f: Polynomial) -> list[Polynomial]:
        """Return the factors over the prime field, if that holds the scalars; or plain ones."""
        if f.degree() > _FACTORED_DEGREE:
            monomial = kernel.gcd(f.monomials())
            return [*monomial.variables(), kernel.divided(f, monomial)]
        return list(map(self._ground.adopt, kernel.factors(self._ground.lowered([f]).adopt(f))))
