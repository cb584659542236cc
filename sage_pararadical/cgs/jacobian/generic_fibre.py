"""Computing with the generic fibre of a stratum, and recording where the result holds."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from copy import copy

from ...algebra.kernel.flat import eliminated, graded, shifted, size
from ...algebra.kernel.sage_names import Polynomial
from ...algebra.parametric_ring import ParametricRing, Twisted
from ...sets.clauses import Clause
from ...sets.locus import Locus
from ..generic_basis import GenericBasis

# Formulas with more terms than this are hard to compute with, and no one will read them.
ALLOWED_TERMS = 600  # ksw-S7 over GF(32003)


class Stalled(Exception):
    """The stratum has no single generic fibre: a recorded clause fails on a whole component."""


class TooLong(Exception):
    """The formulas are growing past the length that the caller allowed."""


class GenericFibre:
    """Ideal arithmetic in a degree order, right at each point of ``locus`` where ``clauses`` hold.

    Each clause has an element outside the ideal of the locus, so the points where one fails lie
    on a locus with strictly more equations. ``doubts`` are clauses that no result depends on;
    they only serve to split a stratum that has :class:`Stalled`. If ``allowance`` is set, work
    on much longer formulas than that raises :class:`TooLong`.
    """

    def __init__(self, ring: ParametricRing, locus: Locus, allowance: int | None = None) -> None:
        self.ring = ring.with_order(graded(ring.n))
        self.locus = locus
        self.allowance = allowance
        self.clauses: list[Clause] = []
        self.doubts: list[GenericBasis] = []
        self.check_length(4 * size(locus.equations))

    def basis(
        self, generators: Iterable[Polynomial], ring: ParametricRing | None = None
    ) -> GenericBasis:
        """Return the basis of ``generators`` over the locus. It adds no clause."""
        ring = ring or self.ring
        return self.adopt(GenericBasis(ring, generators, self.locus.equations_in(ring)))

    def adopt(self, basis: GenericBasis) -> GenericBasis:
        """Return a basis over the locus that was found elsewhere, as :meth:`basis` would."""
        self.doubts.append(basis)
        return basis

    def in_variables(self, n: int) -> GenericFibre:
        """Return the same arithmetic in ``n`` variables. What it records is recorded here."""
        other = copy(self)
        other.ring = self.ring.with_order(graded(n))
        return other

    def settle(self, basis: GenericBasis) -> None:
        """Record that the fibre has the generic staircase of ``basis``, or is empty."""
        self.clauses += [basis.obstruction] if basis.obstruction else basis.stable_clauses()

    def check_length(self, terms: int) -> None:
        """Give up if ``terms`` exceeds the allowance."""
        if self.allowance and terms > self.allowance:
            raise TooLong

    def conditions(self) -> list[Clause]:
        """Return the clauses, unless they are so long that the loci where they fail are hard."""
        if self.allowance:
            self.check_length(2 * sum(map(size, self.locus.new_clauses(self.clauses) or ())))
        return self.clauses

    def reordered(
        self, basis: GenericBasis, blocks: Sequence[Sequence[int]]
    ) -> tuple[GenericBasis, list[int]]:
        """Return the basis for a block order on the variables, and their old positions."""
        positions = [i for block in blocks for i in block]
        ring = self.ring.with_order(graded(*map(len, blocks)))
        moved = (self.ring.restricted(g, ring, positions) for g in basis.elements)
        return self.basis(moved, ring), positions

    def saturation(self, ideal: Sequence[Polynomial], h: Polynomial) -> GenericBasis:
        """Return the saturation of the fibre of ``ideal`` by ``h``."""
        flat = self._larger().flat
        inverse = flat.gen(0) * shifted(h, flat) - 1
        return self._eliminate([*(shifted(f, flat) for f in ideal), inverse])

    def intersection(
        self, first: Sequence[Polynomial], second: Sequence[Polynomial]
    ) -> GenericBasis:
        """Return the intersection of two fibres."""
        flat = self._larger().flat
        sides = (flat.gen(0), first), (1 - flat.gen(0), second)
        return self._eliminate([t * shifted(f, flat) for t, side in sides for f in side])

    def _larger(self) -> ParametricRing:
        return self.ring.with_order(graded(1, self.ring.n))

    def _eliminate(self, generators: Sequence[Polynomial]) -> GenericBasis:
        """Return the basis of the ideal with the extra variable eliminated.

        Where the leading coefficients of the larger basis do not vanish, it specialises to a
        Gröbner basis, and so does its part without that variable. ``settle`` records that
        condition. An element without unknowns would mean an empty fibre, which the callers do not
        expect of a generic point, so the stratum must then be split.
        """
        basis = self.basis(generators, self._larger())
        if basis.obstruction:
            raise Stalled
        self.settle(basis)
        return self.basis(eliminated(basis.elements, self.ring.flat))


class Radical:
    """Where the clauses of ``fibre`` hold, ``basis`` generates the radical, with a ``twist``.

    It is ``None`` for an empty fibre. An obstruction shows that only where it does not vanish,
    which may be nowhere on the locus. So the one way to that ``None`` records the clause, and no
    result carries an obstruction that a caller could misread.
    """

    def __init__(self, fibre: GenericFibre, basis: GenericBasis, twist: int) -> None:
        if basis.obstruction:
            fibre.settle(basis)
        self.basis = None if basis.obstruction else basis
        self.twist = 0 if basis.obstruction else twist

    def twisted(self, times: int) -> Radical:
        """Return the radical of the fibre of which this one was found as a twist."""
        other = copy(self)
        other.twist += times if self.basis else 0
        return other

    def proper(self) -> Twisted:
        """Return the generators and the twist of a part that cannot be empty on every component."""
        if self.basis is None:
            raise Stalled
        return self.basis.elements, self.twist
