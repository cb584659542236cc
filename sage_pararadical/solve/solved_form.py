"""A basis solved for as many unknowns as it gives as rational functions."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import partial
from typing import NamedTuple

from ..algebra import kernel
from ..algebra.kernel.sage_names import Polynomial
from ..algebra.parametric_ring import ParametricRing
from ..algebra.small_multiples import with_small_coefficients
from ..cgs.cases import Case
from ..sets.regions import Region


class SolvedForm(NamedTuple):
    """The solutions at each point of a locus, by the positions of the unknowns.

    ``values`` holds a numerator, in the unknowns that have no value, and a denominator that is
    free of unknowns and never vanishes. Those in ``free`` occur in none of the ``equations``.
    """

    values: dict[int, tuple[Polynomial, Polynomial]]
    equations: list[Polynomial]
    free: list[int]


def solved_form(ring: ParametricRing, case: Case) -> SolvedForm | None:
    """Return the solved form of a segment; ``None`` if it has no solution.

    An element that is led by an unknown gives its value. So does any other equation ``c x + r``, if
    ``c`` is a unit on the locus. Each value is substituted, so the basis need not be reduced.
    """
    region, basis = case.region, case.basis
    if not ring.has_solutions(basis):
        return None
    solving = {ring.support(g.lm())[0]: g for g in basis if sum(ring.leading_monomial(g)) == 1}
    equations = [g for g in basis if g not in solving.values()]
    solver = Solver(ring, region, map(ring.leading_coefficient, basis))
    for i in list(solving):
        at_value = partial(solver.substituted, i=i, g=solving[i])
        solving = {j: f if j == i else at_value(f) for j, f in solving.items()}
        equations = list(map(at_value, equations))
    return solver.form(solving, equations)


class Solver:
    """Steps that keep the solutions at every point of ``region``, where no ``units`` vanish.

    The zeros of the inequations ``nonzero`` are no solutions.
    """

    def __init__(
        self,
        ring: ParametricRing,
        region: Region,
        units: Iterable[Polynomial],
        nonzero: Sequence[Polynomial] = (),
    ) -> None:
        self.ring, self.region, self.nonzero = ring, region, nonzero
        self.units = list(dict.fromkeys((*units, *region.conditions.nonzero())))

    def form(self, solving: dict[int, Polynomial], equations: list[Polynomial]) -> SolvedForm:
        """Solve ``equations`` as far as they are linear. Those of ``solving`` give values."""
        ring = self.ring
        while found := self.linear_equation(equations):
            i, g = found
            solving = {j: self.substituted(f, i, g) for j, f in solving.items()} | {i: g}
            equations = self.needed([self.substituted(f, i, g) for f in equations if f is not g])
        values = {i: self.value(solving[i], i) for i in sorted(solving)}
        bound = {*values, *(i for f in equations for i in ring.support(f))}
        return SolvedForm(values, equations, [i for i in range(ring.n) if i not in bound])

    def solving(self, form: SolvedForm) -> dict[int, Polynomial]:
        """Return the linear equation of each value."""
        return {i: self.ring.variables[i] * d - n for i, (n, d) in form.values.items()}

    def at(self, form: SolvedForm, f: Polynomial) -> Polynomial:
        """Return ``f`` at the values of ``form``, up to a unit."""
        for i, g in self.solving(form).items():
            f = self.substituted(f, i, g)
        return f

    def vanishes(self, form: SolvedForm, f: Polynomial) -> bool:
        """Return ``True`` only if ``f`` is zero at every solution of ``form``."""
        f = self.at(form, f)
        return not f or set(self.needed([*form.equations, f])) <= set(form.equations)

    def reduced(self, f: Polynomial) -> Polynomial:
        """Return a polynomial that is no longer, and has the same values on the region."""
        modulo = list(map(self.ring.constant, self.region.reducers()))
        shorter = min(f, kernel.normal_form(f, modulo), key=lambda g: g.number_of_terms())
        return self.region.space.reduce(shorter)

    def is_unit(self, c: Polynomial) -> bool:
        """Return ``True`` only if ``c`` has no unknown and no zero."""
        ring, region = self.ring, self.region
        if ring.support(c):
            return False
        rest = ring.coefficient(c)
        for unit in self.units:
            while not (common := kernel.gcd([rest, unit])).is_one():
                rest = kernel.divided(rest, common)
        return rest.is_constant() or (region.is_short() and region.where([rest]) is None)

    def linear_equation(self, equations: Sequence[Polynomial]) -> tuple[int, Polynomial] | None:
        """Return the first unknown that an equation can be solved for, and that equation."""
        for i, x in enumerate(self.ring.variables):
            for g in sorted(equations, key=kernel.shortest_first):
                if g.degree(x) == 1 and self.is_unit(g.derivative(x)):
                    return i, g
        return None

    def value(self, g: Polynomial, i: int) -> tuple[Polynomial, Polynomial]:
        """Return the root of ``g`` in the unknown at ``i``, with a denominator that reads well."""
        x = self.ring.variables[i]
        g = with_small_coefficients(g * ~g.derivative(x).lc())
        return x * g.derivative(x) - g, g.derivative(x)

    def substituted(self, f: Polynomial, i: int, g: Polynomial) -> Polynomial:
        """Return ``f`` at the root of ``g``, up to a unit."""
        x = self.ring.variables[i]
        if (d := f.degree(x)) <= 0:
            return f
        numerator, denominator = self.value(g, i)
        kernel.check_degree(d * kernel.degree(g) + kernel.degree(f))
        return self.primitive(
            sum(f.coefficient({x: k}) * numerator**k * denominator ** (d - k) for k in range(d + 1))
        )

    def primitive(self, f: Polynomial) -> Polynomial:
        """Return ``f`` reduced, and without the factors that are units."""
        ring, f = self.ring, self.reduced(f)
        if not f:
            return f
        content = ring.constant(kernel.gcd(ring.coefficients(f).values()))
        for c in filter(self.is_unit, kernel.factors(content)):
            while c.divides(f):
                f = kernel.divided(f, c)
        return with_small_coefficients(kernel.monic(f))

    def needed(self, equations: Sequence[Polynomial]) -> list[Polynomial]:
        """Drop the equations that lower ones plainly imply."""
        ring, kept = self.ring, []
        modulo = list(map(ring.constant, self.region.reducers()))
        divisors: list[Polynomial] = []
        for f in kernel.ascending(filter(None, equations)):
            if ring.pseudo_remainder(f, divisors, modulo):
                kept.append(f)
                divisors += [f] * self.is_unit(ring.part(f, ring.leading_monomial(f)))
        return kept[::-1]
