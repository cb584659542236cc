"""A short description of a set whose points are all known.

Each condition is evaluated at every point that it must tell apart, so the result is proved.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from math import inf

import numpy

from ...algebra import kernel
from ...algebra.kernel.numbering import element
from ...algebra.kernel.sage_names import Polynomial
from ..pieces import Piece, all_of, length
from .arrays import Array
from .characters import Characters
from .ground import Ground, place
from .unions import Pieces
from .values import in_lists
from .vanishing import Vanishing, sample
from .visiting import Visitor

# So many pairs of sets are told apart in one search, and so many with the larger matrices.
_NODES, _WIDE_NODES = 150, 12
# The numbers of monomials that are tried in turn.
_MONOMIALS = 15, 66, 300
# A description of at most so many characters ends the search, and none longer than this is sought.
_SHORT_CHARACTERS, _LONG_CHARACTERS = 24, 3000
# No polynomial of a higher degree is factored.
_FACTORED_DEGREE = 24
# The characters for a coordinate in a list, beside its digits.
_LISTED_CHARACTERS = 3


class Describer:
    """Describes sets in some ``variables`` of ``ground``, whose scalars are the whole field.

    A set is a sorted array of the numbers of its points.
    """

    def __init__(self, ground: Ground, visitor: Visitor, variables: Sequence[Polynomial]) -> None:
        self._ground, self._visitor, self._variables = ground, visitor, variables
        self._places = list(map(place, variables))
        self._nodes, self._wide_nodes = _NODES, _WIDE_NODES

    def truth(self, pieces: Sequence[Piece]) -> Array:
        """Return whether each point of the space lies in a union."""
        found = numpy.zeros(self._ground.q ** len(self._places), bool)
        for piece in pieces:
            found |= self._visitor.everywhere(partial(self._visitor.inside, piece), self._places)
        return found

    def _inside(self, piece: Piece, points: Array) -> Array:
        columns = self._visitor.logs.columns(self._places, points)
        return numpy.broadcast_to(self._visitor.inside(piece, columns), points.shape)

    def described(self, truth: Array, bound: float = inf, tallies: bool = True) -> Pieces | None:
        """Return the shortest union that is found for a set, if it is shorter than ``bound``."""
        good, bad = numpy.flatnonzero(truth), numpy.flatnonzero(~truth)
        if not (len(good) and len(bad)):
            return [Piece()] * bool(len(good))
        logs = self._visitor.logs
        self._vanishing = Vanishing(self._ground.ring, logs, self._places)
        self._characters = Characters(self._ground, logs, self._variables) if tallies else None
        each = _LISTED_CHARACTERS * logs.field.degree() + len(str(logs.p))
        listed = 2 * _SHORT_CHARACTERS + each * len(self._places) * min(len(good), len(bad))
        if found := self._shortest(good, bad, min(bound, listed, _LONG_CHARACTERS)):
            return self.pruned(found, truth)
        return None if bound < inf else self._listed(good, bad, self._variables)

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

    def _shortest(self, good: Array, bad: Array, bound: float) -> Pieces | None:
        """Return pieces shorter than ``bound`` that hold all of ``good``, and none of ``bad``.

        One condition takes a part of ``good`` with some of ``bad``. Those two are told apart in
        their turn, and so are the rest of ``good`` and all of ``bad``.
        """
        if not (len(good) and len(bad)):
            return [Piece()] * bool(len(good))
        best = None
        self._nodes -= 1
        for atom in self._offers(good, bad):
            if self._nodes < 0:
                break
            ours, theirs = self._inside(atom, good), self._inside(atom, bad)
            room = bound - length([atom])
            if room <= 0 or not ours.any() or theirs.all():
                continue
            if (first := self._shortest(good[ours], bad[theirs], room + length([Piece()]))) is None:
                continue
            first = [atom & piece for piece in first]
            if (room := bound - length(first)) <= 0:
                continue
            if (second := self._shortest(good[~ours], bad, room)) is not None:
                best = first + second
                if (bound := length(best)) <= _SHORT_CHARACTERS:
                    break
        return best

    def _offers(self, good: Array, bad: Array) -> Iterator[Piece]:
        """Yield conditions to try: of low degree, then on characters, then of a higher degree."""
        small, *larger = _MONOMIALS
        found = list(self._polynomials(good, bad, small))
        yield from found
        if self._characters:
            yield from self._characters.offers(good, bad)
        for size in larger:
            if len(found) > 1 or (size == larger[-1] and self._wide_nodes <= 0):
                return
            self._wide_nodes -= size == larger[-1]
            yield from (found := list(self._polynomials(good, bad, size)))

    def _polynomials(self, good: Array, bad: Array, size: int) -> Iterator[Piece]:
        """Yield the equations that do most for their length, and then the inequations."""
        groups = [self._places, *([i] for i in self._places if self._places[1:])]
        for ours, theirs, is_equation in (good, bad, True), (bad, good, False):
            found = [
                f for own in groups for f in self._vanishing.polynomials(ours, theirs, own, size)
            ]

            def worth(f: Polynomial, ours: Array = ours, theirs: Array = theirs) -> float:
                taken, left = (
                    self._vanishing.zeros(f, sample(own, 1024)).mean() for own in (ours, theirs)
                )
                return float(taken * (1 - left) / length([Piece().where([f])]))

            whole = sorted(dict.fromkeys(found), key=worth, reverse=True)[:2]
            factors = [g for f in whole for g in self._factors(f)]
            for f in dict.fromkeys([*sorted(factors, key=worth, reverse=True)[:1], *whole]):
                yield Piece().where([f]) if is_equation else Piece().where((), [f])

    def _factors(self, f: Polynomial) -> list[Polynomial]:
        """Return the factors over the prime field, if that holds the scalars; or plain ones."""
        if f.degree() > _FACTORED_DEGREE:
            monomial = kernel.gcd([f.lm(), *f.monomials()])
            return [*monomial.variables(), kernel.divided(f, monomial)]
        return list(map(self._ground.adopt, kernel.factors(self._ground.lowered([f]).adopt(f))))

    def _listed(self, good: Array, bad: Array, variables: Sequence[Polynomial]) -> Pieces:
        """List the last coordinates, or those that are left out, for each value of the others."""
        q, field, (*others, x) = self._ground.q, self._ground.field, variables
        found = []
        for row in numpy.unique(good // q).tolist():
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
