"""What the Jacobian matrix says about an unmixed fibre of codimension ``c``.

The ideal with the ``c x c`` minors added cuts out the singular locus. Over a perfect field an
unmixed ideal is radical exactly when that has lower dimension (Serre's conditions R0 and S1).
"""

from __future__ import annotations

from collections.abc import Sequence
from math import comb

from ...algebra import kernel
from ...algebra.kernel import staircase
from ...algebra.kernel.bases import truncated_bases
from ...algebra.kernel.flat import size
from ...algebra.kernel.minors import minors
from ...algebra.kernel.sage_names import Polynomial
from ...routes import Route
from ...sets.clauses import Clause
from ..generic_basis import GenericBasis
from .generic_fibre import GenericFibre

# Past this degree, a quotient of ideals gives far too many versions of its one generator. The
# degree of the divisor's leading coefficient multiplies it, as the powers of that swell.
_HIGH_DEGREE = 24  # the job of GCD_DIVISION
# Past this size, the singular locus of infinite fibres first gets so many degrees of its pairs.
_LONG_TERMS_TIMES_DEGREE = 80
_ROUNDS = 5


class SingularLocus:
    """The singular locus of the settled ``basis``, whose fibres ``generators`` generate too."""

    def __init__(
        self, fibre: GenericFibre, basis: GenericBasis, generators: Sequence[Polynomial]
    ) -> None:
        self.fibre, self.ideal = fibre, basis
        ring, c = fibre.ring, basis.codimension()
        rows = generators
        if c < len(rows) >= len(basis.staircase):
            fibre.clauses += basis.dickson_clauses()
            # An element that is led by a variable only eliminates it, and needs no row.
            linear = [g for g in basis.dickson if sum(ring.leading_monomial(g)) == 1]
            others = (g for g in basis.dickson if g not in linear)
            rows = [ring.pseudo_remainder(g, linear, basis.equations) for g in others]
            c -= len(linear)
        # Past the order 3, each further one doubles the work of Laplace's expansion.
        fibre.check_length(comb(len(rows), c) << max(c - 3, 0))
        self.is_complete_intersection = len(rows) == c
        self.minors = minors([[g.derivative(x) for x in ring.variables] for g in rows], c)
        ideal = [*self.minors, *min(generators, basis.elements, key=size)]
        if fibre.allowance:
            fibre.check_length(4 * size(ideal))
            fibre.check_length(kernel.hardness(ideal + basis.equations, fibre.allowance))
        is_long = size(ideal) * max(map(kernel.degree, ideal)) > _LONG_TERMS_TIMES_DEGREE
        if basis.codimension() == ring.n or not Route.FIRST_PAIRS.tried(
            self._is_small_by_first_pairs, ideal, pays=is_long
        ):
            self.basis = fibre.basis(ideal)
        fibre.check_length(size(self.basis.elements) // 4)

    def _is_small_by_first_pairs(self, ideal: Sequence[Polynomial]) -> bool:
        """Take some elements of ``ideal`` for its basis, if they show a lower dimension.

        Any elements bound the dimension, where their leading coefficients do not vanish. The whole
        basis would also tell where a fibre has isolated singular points, which is far dearer.
        """
        equations = self.ideal.equations
        generators = [*equations, *filter(None, ideal)]
        first = max(map(kernel.degree, generators)) + 1
        for found in truncated_bases(generators, range(first, first + _ROUNDS)):
            self.basis = GenericBasis(self.fibre.ring, found, equations, known=True)
            if all(self.smallness_clauses().values()):
                return True
        return False

    def smallness_clauses(self) -> dict[tuple[int, ...], Clause]:
        """Return, for each largest independent set, when it is dependent on the singular locus.

        The fibre is radical where all of these hold. An empty clause never holds: the generic
        fibre then has a multiple component on which that set is independent. If the sets are many,
        the conditions are the stronger ones that keep the staircase of the singular locus.
        """
        basis, n = self.basis, self.fibre.ring.n
        sets = staircase.few_independent_sets(self.ideal.staircase, n)
        if sets is None:
            if basis.obstruction:
                return {(): basis.obstruction}
            if basis.codimension() > self.ideal.codimension():
                return dict(zip(basis.staircase, basis.stable_clauses()))
            sets = (staircase.independent_set(basis.staircase, n),)
        return {
            free: basis.obstruction
            + basis.clause(m for m in basis.by_monomial if set(staircase.support(m)) <= set(free))
            for free in sets
        }

    def colon(self) -> GenericBasis | None:
        """Return ``I : J`` for a finite fibre ``I``, if that lies in the radical, and record where.

        At a point of multiplicity ``k`` of a complete intersection, the Jacobian determinant
        ``J`` is ``k`` times a generator of the socle (Scheja and Storch). So ``I : J`` is the
        ideal of the points whose multiplicity is not a multiple of ``p``: it is the radical if
        ``p`` exceeds the degree, or if no singular point is lost. It commutes with
        specialisation where the quotients by ``I`` and by ``I + J`` are both free.

        For other fibres this is only an enlargement, good when no singular point is lost.
        """
        fibre, ideal, n = self.fibre, self.ideal, self.fibre.ring.n
        if ideal.codimension() < n or self.basis.staircase == ideal.staircase:
            return None
        complete = self.is_complete_intersection
        p, d = fibre.ring.field.characteristic(), staircase.degree(ideal.staircase)
        is_radical = complete and not 0 < p <= d
        if n == 1 and is_radical:
            below = fibre.ring.leading_coefficient(self.basis.dickson[0]).degree()
            if Route.GCD_DIVISION.chosen(d > _HIGH_DEGREE * max(below, 1)):
                return self._divided()
        divisor = self.minors if complete else self.basis.dickson
        colon = fibre.basis(kernel.quotient([*ideal.equations, *ideal.elements], divisor))
        if colon.obstruction or not colon.exceeds(ideal):
            return None
        if is_radical:
            fibre.settle(self.basis)
        elif all(map(self._is_nilpotent, colon.dickson)):
            fibre.clauses += self.basis.dickson_clauses() + colon.dickson_clauses()
        else:
            return None
        return colon

    def _divided(self) -> GenericBasis | None:
        """Return the ideal quotient ``(f) : (f')`` in one unknown, which is ``f / gcd(f, f')``.

        Return ``None`` if the pseudo-quotient does not have the degree that it should.
        """
        ring, ideal, basis = self.fibre.ring, self.ideal, self.basis
        [f], [g] = ideal.dickson, basis.dickson
        quotient = ring.pseudo_quotient(f, g, ideal.equations)
        colon = GenericBasis(ring, [quotient], ideal.equations, known=True)
        degree = sum(ideal.staircase[0]) - sum(basis.staircase[0])
        if colon.staircase != ((degree,),):
            return None
        self.fibre.clauses += ideal.dickson_clauses() + basis.dickson_clauses()
        return colon

    def _is_nilpotent(self, g: Polynomial) -> bool:
        """Return whether ``g`` vanishes on the singular locus, whose length bounds the exponent."""
        ring, basis = self.fibre.ring, self.basis
        for _ in range((staircase.degree(basis.staircase) - 1).bit_length()):
            g = ring.pseudo_remainder(g, basis.dickson, basis.equations) ** 2
        return not ring.pseudo_remainder(g, basis.dickson, basis.equations)
