"""A Gröbner basis in ``K[X, U]``, read as a basis of the fibres (Theorem 2.4 of the paper).

Let ``G`` be the reduced basis of ``F`` and ``E`` for ``X >> U``. At a point where ``G`` vanishes on
``K[U]``, and where for each minimal leading monomial some element with that monomial keeps its
leading coefficient, those elements are a minimal Gröbner basis of the fibre (Kapur, Sun and Wang).
Near such a point the quotient is free over ``K[U] / (G ∩ K[U])``, on the monomials under the stairs.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property

from .. import singular
from .._sage import Polynomial
from ..loci.locus import Clause
from ..rings import staircase
from ..rings.parametric_ring import ParametricRing
from ..rings.staircase import Monomial


class GenericBasis:
    """The basis of ``generators`` and ``equations``, sorted by what its elements say.

    ``elements`` holds those outside ``K[U]``, and ``staircase`` their minimal leading monomials.
    ``obstruction`` holds those in ``K[U]`` that do not follow from ``equations``, a Gröbner
    basis: where one of them is not zero, the fibre is the unit ideal.
    """

    def __init__(
        self,
        ring: ParametricRing,
        generators: Iterable[Polynomial],
        equations: Sequence[Polynomial],
    ) -> None:
        self.ring = ring
        self.equations = [ring.constant(f) for f in equations]
        reduced = [singular.normal_form(f, self.equations) for f in generators]
        eliminant = []
        self.elements: list[Polynomial] = []
        self.by_monomial: dict[Monomial, list[Polynomial]] = {}
        for g in singular.groebner([*self.equations, *reduced]):
            monomial = ring.leading_monomial(g)
            if any(monomial):
                self.elements.append(g)
                self.by_monomial.setdefault(monomial, []).append(g)
            else:
                eliminant.append(ring.coefficient(g))
        self.staircase = staircase.minimal(self.by_monomial)
        self.obstruction: Clause = tuple(
            f for f in eliminant if singular.normal_form(f, equations)
        )

    def codimension(self) -> int:
        """Return the codimension of the generic fibre."""
        return self.ring.n - staircase.dimension(self.staircase, self.ring.n)

    def exceeds(self, other: GenericBasis) -> bool:
        """Return whether the generic fibre is empty or has a strictly larger staircase."""
        return bool(self.obstruction) or (
            self.staircase != other.staircase
            and staircase.contains(self.staircase, other.staircase)
        )

    @cached_property
    def dickson(self) -> list[Polynomial]:
        """A minimal Dickson basis: for each monomial, the element with the least coefficient."""
        return [self.by_monomial[monomial][0] for monomial in self.staircase]

    def dickson_clauses(self) -> list[Clause]:
        """Return the conditions under which :attr:`dickson` is a basis of the fibre."""
        return [(self.ring.leading_coefficient(g),) for g in self.dickson]

    def stable_clauses(self) -> list[Clause]:
        """Return the weaker conditions under which the fibre has this staircase."""
        return [self.clause(self.by_monomial[monomial]) for monomial in self.staircase]

    def clause(self, elements: Iterable[Polynomial]) -> Clause:
        """Return the condition that one of ``elements`` keeps its leading monomial."""
        return tuple(map(self.ring.leading_coefficient, elements))
