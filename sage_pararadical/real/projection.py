"""The polynomials whose roots bound the cells, level by level.

**Hypersurfaces.** Lazard's projection takes the leading and trailing coefficients, discriminants
and resultants of irreducible polynomials. Over a connected cell on which those have constant
valuations, the real roots are continuous, keep their multiplicities and never meet (McCallum,
Parusiński and Paunescu, 2019). The trailing coefficient is not needed for a polynomial that
vanishes identically over no point (Brown and McCallum, 2020), and so not for open cells.

**Smaller varieties.** Let ``V`` lie in the zeros of ``f``. Over a case of a CGS of ``V`` in the
last variable, its fibre is empty, the line, or the roots of one polynomial of constant degree. They
move continuously among the complex roots of ``f``, and near a real root of ``f`` of constant
multiplicity there is no other. So each section of ``f`` lies in ``V`` or misses it. It is then
enough that the cases are unions of cells, and so is the part of ``V`` where ``f`` vanishes
identically. The other generators of ``V``, which are long, are never projected.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from copy import copy
from itertools import combinations, combinations_with_replacement
from typing import NamedTuple

from ..algebra import kernel
from ..algebra.budgets import Budget
from ..algebra.kernel.flat import graded, resized, size, transport
from ..algebra.kernel.resultants import resultant_in
from ..algebra.kernel.sage_names import QQ, Polynomial, Ring
from ..algebra.parametric_ring import parametric_ring
from ..cgs.methods import cases_on
from ..sets.clauses import Conditions, variables
from ..sets.locus import Locus
from ..sets.regions import Region
from ..sets.spaces import parameter_space
from .formulas import ABOVE, EQUAL, Formula, normalised, required

Variety = tuple[Polynomial, ...]

# Projections are tried for variables of at most this degree, in at most so many terms.
_TRIED_DEGREE, _TRIED_TERMS = 4, 150  # siv
# Prices, in units of about 2 microseconds: for a pair of terms, and for the cube of a degree.
_PAIR_UNITS, _ROOT_UNITS = 10, 40


class Level(NamedTuple):
    """The irreducible ``polynomials`` whose last variable is the one at this position."""

    variable: int
    polynomials: Sequence[Polynomial]


class Borders:
    """Polynomials to keep their signs on each cell, and ``varieties`` to be unions of cells.

    Only cells inside ``domain`` matter, and with ``is_open`` only the open ones. If the attribute
    ``budget`` is set, it pays for the resultants, and ahead for the fields of the first roots.

    EXAMPLES:

    The number of points of the unit circle over ``a`` changes at -1 and at 1, so those values cut
    the first axis::

        sage: from sage_pararadical.real.formulas import ALWAYS
        sage: from sage_pararadical.real.projection import Borders
        sage: A.<a,b> = QQ[]
        sage: borders = Borders(A, ALWAYS)
        sage: borders.add([a^2 + b^2 - 1])
        sage: [sorted(level.polynomials) for level in borders.levels((), order=[0, 1])]
        [[a - 1, a + 1], [a^2 + b^2 - 1]]
    """

    def __init__(self, ring: Ring, domain: Formula, is_open: bool = False) -> None:
        self.ring, self.is_open = ring, is_open
        self.budget: Budget | None = None
        self.polynomials: dict[Polynomial, None] = {}
        self.varieties: dict[Variety, None] = {}
        signs = [s for s in required(domain) if s.polynomial.parent() is ring]
        self._nonzero = {s.polynomial for s in signs if not s.relation & EQUAL}
        self._positive = {s.polynomial for s in signs if s.relation == ABOVE}

    def add(self, polynomials: Iterable[Polynomial]) -> None:
        """Add the factors that may vanish in the domain."""
        for f in polynomials:
            factors = map(normalised, kernel.factors(f))
            self.polynomials.update(dict.fromkeys(g for g in factors if not self._is_positive(g)))

    def _is_positive(self, f: Polynomial) -> bool:
        """Return whether ``f`` is a sum of positive terms in the domain."""
        if f.number_of_terms() == 1 or f.base_ring() is not QQ or min(f.coefficients()) < 0:
            return False
        free = [i for i, u in enumerate(self.ring.gens()) if u not in self._positive]
        exponents = f.exponents(as_ETuples=False)
        is_even = not any(e[i] % 2 for e in exponents for i in free)
        return is_even and any(not any(e[i] for i in free) for e in exponents)

    def add_conditions(self, conditions: Conditions) -> None:
        """Make a locally closed set a union of cells."""
        for clause in (), *conditions.clauses:
            self.add_variety([*conditions.equations, *clause])

    def add_variety(self, generators: Sequence[Polynomial]) -> None:
        """Make the common zeros a union of cells. An open cell need only avoid one generator."""
        generators = [normalised(f) for f in generators if f]
        if not generators or any(f.is_constant() or f in self._nonzero for f in generators):
            return
        common = kernel.gcd(generators)
        self.add([common])
        rest = dict.fromkeys(normalised(kernel.divided(f, common)) for f in generators)
        if not any(f.is_constant() or self._is_positive(f) for f in rest):
            ordered = sorted(rest, key=kernel.shortest_first)
            if not self.is_open:
                self.varieties[(*ordered,)] = None
            elif not any(f in self.polynomials for f in ordered):
                self.add(ordered[:1])

    def take(self, other: Borders) -> None:
        """Add all that is left in ``other``, whose ring may be longer or shorter."""
        self.add(resized(f, self.ring) for f in other.polynomials)
        for variety in other.varieties:
            self.add_variety([resized(f, self.ring) for f in variety])

    def levels(
        self, positions: Iterable[int], order: Sequence[int] = (), are_all: bool = True
    ) -> list[Level]:
        """Project along these variables, in reverse ``order`` if there is one; lowest first.

        Unless they ``are_all``, the projection of the lowest stays here.
        """
        left, found = list(order or positions), []
        while left:
            i = left[-1] if order else self._cheapest(left[::-1])
            left.remove(i)
            found.append(self.eliminate(i, is_last=are_all and not left))
        return found[::-1]

    def _cheapest(self, left: Sequence[int]) -> int:
        """Choose a variable. While that is cheap, try each, as Dolzmann, Seidl and Sturm do."""
        hardness = {i: self._hardness(i) for i in left}
        easiest = sorted(left, key=hardness.__getitem__)
        tried = [i for i in easiest if hardness[i][0] <= _TRIED_DEGREE]
        if len(left) <= 2 or len(tried) <= 1 or size(list(self.polynomials)) > _TRIED_TERMS:
            return easiest[0]
        return min(tried, key=self._projected_degrees)

    def _projected_degrees(self, i: int) -> int:
        trial = copy(self)
        trial.polynomials, trial.varieties = dict(self.polynomials), {}
        trial.eliminate(i)
        return sum(sum(e) for f in trial.polynomials for e in f.exponents(as_ETuples=False))

    def _hardness(self, i: int) -> tuple[int, ...]:
        """Return Brown's measure of how costly it is to eliminate a variable.

        It compares the highest power of the variable, then the highest total degree of a term that
        holds it, and then the number of such terms.
        """
        exponents = [e for f in self.polynomials for e in f.exponents(as_ETuples=False) if e[i]]
        highest = max((e[i] for e in exponents), default=0)
        return highest, max(map(sum, exponents), default=0), len(exponents)

    def eliminate(self, i: int, is_last: bool = False) -> Level:
        """Take out all that holds one variable, and put its projection in its place."""
        u, seen = self.ring.gen(i), set()
        while variety := next((v for v in self.varieties if any(f.degree(u) for f in v)), None):
            del self.varieties[variety]
            if variety not in seen:
                seen.add(variety)
                self._pay(variety, u)
                self._project_variety(variety, i)
        level = sorted((f for f in self.polynomials if f.degree(u)), key=kernel.shortest_first)
        self.polynomials = {f: None for f in self.polynomials if not f.degree(u)}
        self._pay(() if is_last else level, u)
        if is_last and self.budget is not None:
            self.budget.spend(sum(_ROOT_UNITS * f.degree() ** 3 for f in level))
        for f in () if is_last else level:
            coefficients = _coefficients(f, u)
            self.add(coefficients[-1:])
            if not (self.is_open or self._is_never_nullified(f, coefficients)):
                self.add(coefficients[:1])
            if f.degree(u) > 1:
                self.add([kernel.divided(resultant_in(f, f.derivative(u), u), coefficients[-1])])
        self.add(resultant_in(f, g, u) for f, g in combinations(() if is_last else level, 2))
        return Level(i, level)

    def _pay(self, polynomials: Sequence[Polynomial], u: Polynomial) -> None:
        if self.budget is not None:
            sizes = [f.number_of_terms() * f.degree(u) for f in polynomials]
            self.budget.spend(
                sum(_PAIR_UNITS * (10 + a * b) for a, b in combinations_with_replacement(sizes, 2))
            )

    def _is_never_nullified(self, f: Polynomial, coefficients: Sequence[Polynomial]) -> bool:
        """Return ``True`` only if the ``coefficients`` of ``f`` have no common zero in the domain.

        That is so if one of them has no zero there. It is also so if they are polynomials in one
        variable: a common zero would give a common factor, and ``f`` is irreducible.
        """

        def is_unit(c: Polynomial) -> bool:
            factors = map(normalised, kernel.factors(c))
            return all(g in self._nonzero or self._is_positive(g) for g in factors)

        return f.nvariables() <= 2 or any(map(is_unit, coefficients))

    def _project_variety(self, variety: Variety, i: int) -> None:
        u = self.ring.gen(i)
        host = next((f for f in variety if f.degree(u) and f in self.polynomials), None)
        if host is None or len(variables(variety)) > 2:
            variety = tuple(kernel.groebner(variety))
            if variety[0].is_one() or any(
                not kernel.normal_form(f, variety) for f in self._nonzero
            ):
                return
            for f in variety:
                if (factors := kernel.factors(f)) != (kernel.monic(f),):
                    for g in factors:
                        self.add_variety(kernel.groebner([*variety, g]))
                    return
            if len(variety) == 1 or not any(f.degree(u) for f in variety):
                self.add_variety(variety)
                return
            host = self._host(variety, u)
            if self._is_positive(host):
                return
            self.add([host])
        if len(variables([host, *variety])) == 2:
            others = [f for f in variety if not host.divides(f)]
            self.add([kernel.gcd(resultant_in(host, f, u) for f in others[:2])])
            return
        for conditions in _cases(variety, i):
            self.add_conditions(conditions)
        if not self._is_never_nullified(host, coefficients := _coefficients(host, u)):
            self.add_variety(kernel.groebner([*variety, *coefficients]))

    def _host(self, basis: Variety, u: Polynomial) -> Polynomial:
        """Return an irreducible member of the ideal whose coefficients are not all members.

        Every element of a reduced basis that holds ``u`` is one.
        """
        known = sorted((f for f in self.polynomials if f.degree(u)), key=kernel.shortest_first)
        for f in known:
            if kernel.contains(basis, [f]) and not kernel.contains(basis, _coefficients(f, u)):
                return f
        own = (f for f in basis if f.degree(u))
        return normalised(min(own, key=lambda f: (f.degree(u), kernel.shortest_first(f))))


def _coefficients(f: Polynomial, u: Polynomial) -> list[Polynomial]:
    return list(filter(None, (f.coefficient({u: k}) for k in range(f.degree(u) + 1))))


def _cases(variety: Variety, i: int) -> list[Conditions]:
    """Return the cases of a CGS in the variable at ``i``, but for those with empty fibres."""
    source = variety[0].parent()
    field, m = source.base_ring(), source.ngens()
    ring, space = parametric_ring(field, graded(1), m), parameter_space(field, m, True)
    moved = [transport(f, ring.flat, lambda e: (e[i], *e[:i], 0, *e[i + 1 :])) for f in variety]
    cases = cases_on(ring, Region(space, Locus(space.ring)), moved)
    return [case.region.conditions for case in cases if ring.has_solutions(case.basis)]
