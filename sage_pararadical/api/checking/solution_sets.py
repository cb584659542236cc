"""Whether a list of alternatives describes the solutions of one fibre."""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce
from typing import NamedTuple

from ...algebra import kernel
from ...algebra.kernel.sage_names import Polynomial
from ...convert.frames import FamilyFrame
from ...convert.points import Place
from ...sets.locus import Locus
from .fibre_proofs import in_degree_order


class Alternative(NamedTuple):
    """The zeros of ``equations`` at which none of ``denominators`` and ``nonzero`` vanishes.

    The first two have the twist of their case. If the reader is told to apply the inequations of
    the input, it ``is_open``; they must then leave something of each of its branches.
    """

    equations: Sequence[Polynomial]
    denominators: Sequence[Polynomial] = ()
    nonzero: Sequence[Polynomial] = ()
    is_open: bool = False


class Fibre:
    """The zeros of a ``basis`` at a ``place``, which is known to be saturated by ``nonzero``."""

    def __init__(
        self,
        frame: FamilyFrame,
        place: Place,
        basis: Sequence[Polynomial],
        twist: int,
        nonzero: Sequence[Polynomial],
    ) -> None:
        self._frame, self._place, self._twist = frame, place, twist
        self._basis = kernel.groebner(self._here(basis, twist))
        self._nonzero = nonzero if nonzero and frame.ring.shape(basis).dimension > 0 else ()

    def _here(self, polynomials: Sequence[Polynomial], twist: int = 0) -> list[Polynomial]:
        return in_degree_order(self._place.fibre(self._frame, polynomials, twist))

    def _clauses(self, polynomials: Sequence[Polynomial], twist: int = 0) -> list[list[Polynomial]]:
        return [self._here([h], twist) for h in polynomials]

    def fault(self, alternatives: Sequence[Alternative]) -> str:
        """Return what is wrong with the union of ``alternatives``, as the end of a sentence."""
        ideals = [kernel.groebner(self._here(a.equations, self._twist)) for a in alternatives]
        clauses = [
            [*self._clauses(a.denominators, self._twist), *self._clauses(a.nonzero)]
            for a in alternatives
        ]
        if self._is_plainly_right(alternatives, ideals, clauses):
            return ""
        whole, poles = Locus(self._here([self._frame.flat.one()])[0].parent()), self._poles()
        left = list(filter(None, [whole.restrict(self._basis, poles)]))
        for alternative, ideal, own in zip(alternatives, ideals, clauses):
            if not (part := whole.restrict(ideal, own)):
                if alternative.is_open:
                    return "has no value"
                continue
            if part.restrict(clauses=[self._basis, *poles]):
                return "gives a point that is no solution"
            least = part.dimension() if alternative.is_open else 0
            if any((cut := part.restrict(h)) and cut.dimension() >= least for h in poles):
                return "breaks an inequation"
            outside = [([], [ideal]), *(([*ideal, *h], []) for h in own)]
            left = [rest for locus in left for way in outside if (rest := locus.restrict(*way))]
        return "misses a solution" if left else ""

    def _poles(self) -> list[list[Polynomial]]:
        return self._clauses(self._nonzero)

    def _is_plainly_right(
        self,
        alternatives: Sequence[Alternative],
        ideals: Sequence[list[Polynomial]],
        clauses: Sequence[Sequence[Sequence[Polynomial]]],
    ) -> bool:
        """Compare ideals. If one is that of the fibre, no inequation is zero on a component."""
        if not all(any(f.is_constant() for f in clause) for own in clauses for clause in own):
            return False
        if len(alternatives) == 1 and (alternatives[0].is_open or not self._nonzero):
            return ideals[0] == self._basis
        if not alternatives:
            return bool(self._basis and self._basis[0].is_one())
        return (
            not self._nonzero and all(ideals) and reduce(kernel.intersection, ideals) == self._basis
        )
