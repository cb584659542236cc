"""A Gröbner basis in ``K[X, U]``, read as a basis of the fibres (Theorem 2.4 of the paper).

Let ``G`` be the reduced basis of ``F`` and ``E`` for ``X >> U``. At a point where ``G`` vanishes on
``K[U]``, and where for each minimal leading monomial some element with that monomial keeps its
leading coefficient, those elements are a minimal Gröbner basis of the fibre (Kapur, Sun and Wang).
Near such a point the quotient is free over ``K[U] / (G ∩ K[U])``, on the standard monomials.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property

from ..algebra import kernel
from ..algebra.kernel import staircase
from ..algebra.kernel.sage_names import Polynomial
from ..algebra.kernel.staircase import Monomial
from ..algebra.parametric_ring import ParametricRing
from ..sets.clauses import Clause


class GenericBasis:
    """The basis of ``generators`` and ``equations``, sorted by what its elements say.

    ``elements`` holds those outside ``K[U]``, and ``staircase`` their minimal leading monomials.
    ``obstruction`` holds those in ``K[U]`` that do not follow from ``equations``, a Gröbner
    basis in ``ring``: where one of them is not zero, the fibre is the unit ideal. If the generators
    are ``known`` to be a basis at every point that matters, they are taken as they are.

    EXAMPLES:

    For ``a*x = 1`` and ``x = b`` there is no solution unless ``a*b = 1``. On that curve the
    obstruction is gone, and ``x - b`` is a basis::

        sage: from sage_pararadical.algebra.kernel.flat import graded
        sage: from sage_pararadical.algebra.parametric_ring import parametric_ring
        sage: from sage_pararadical.cgs.generic_basis import GenericBasis
        sage: ring = parametric_ring(QQ, graded(1), 2)
        sage: x, a, b = ring.flat.gens()
        sage: basis = GenericBasis(ring, [a*x - 1, x - b], [])
        sage: list(map(ring.constant, basis.obstruction)) == [a*b - 1]
        True
        sage: basis = GenericBasis(ring, [a*x - 1, x - b], [a*b - 1])
        sage: basis.obstruction, basis.dickson == [x - b]
        ((), True)
    """

    def __init__(
        self,
        ring: ParametricRing,
        generators: Iterable[Polynomial],
        equations: Sequence[Polynomial],
        known: bool = False,
    ) -> None:
        self.ring = ring
        self.equations = list(equations)
        reduced = list(filter(None, (kernel.normal_form(f, self.equations) for f in generators)))
        self.generators = reduced
        obstruction = []
        self.elements: list[Polynomial] = []
        self.by_monomial: dict[Monomial, list[Polynomial]] = {}
        for g in reduced if known else kernel.groebner([*self.equations, *reduced]):
            monomial = ring.leading_monomial(g)
            if any(monomial):
                self.elements.append(g)
                self.by_monomial.setdefault(monomial, []).append(g)
            elif kernel.normal_form(g, self.equations):
                obstruction.append(ring.coefficient(g))
        self.staircase = staircase.minimal(self.by_monomial)
        self.obstruction: Clause = tuple(obstruction)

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
        return self._clauses(1)

    def stable_clauses(self) -> list[Clause]:
        """Return the weaker conditions under which the fibre has this staircase."""
        return self._clauses(None)

    def _clauses(self, choices: int | None) -> list[Clause]:
        return [self.clause([monomial], choices) for monomial in self.staircase]

    def clause(self, monomials: Iterable[Monomial], choices: int | None = None) -> Clause:
        """Return the condition that one of the first ``choices`` elements keeps such a monomial."""
        ring = self.ring
        parts = [ring.part(g, m) for m in monomials for g in self.by_monomial[m][:choices]]
        if any(c.is_constant() for c in parts):
            return (ring.parameters.one(),)
        return tuple(map(ring.coefficient, parts))


def generic_degree(basis: GenericBasis) -> int:
    """Return the degree of the generic fibre, or 0 if that is empty or not finite."""
    finite = not basis.obstruction and basis.codimension() == basis.ring.n
    return staircase.degree(basis.staircase) if finite else 0
