"""A basis solved for as many unknowns as it gives as rational functions."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from .. import kernel
from ..algorithms.cases import Case
from ..kernel.sage_names import Polynomial
from ..points.regions import Region
from ..rings.parametric_ring import ParametricRing
from ..rings.small_multiples import with_small_coefficients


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

    An element that is led by an unknown gives its value, which then occurs nowhere else. Any other
    equation ``c x + r`` does too, if ``c`` is a unit on the locus; that value is substituted.
    """
    region, basis, _ = case
    if any(not ring.support(g) for g in basis):
        return None
    solver = _Solver(ring, region, basis)
    solving = {ring.support(g.lm())[0]: g for g in basis if sum(ring.leading_monomial(g)) == 1}
    equations = [g for g in basis if g not in solving.values()]
    while found := solver.linear_equation(equations):
        i, g = found
        solving = {j: solver.substituted(f, i, g) for j, f in solving.items()} | {i: g}
        equations = solver.needed([solver.substituted(f, i, g) for f in equations if f is not g])
    values = {i: solver.value(solving[i], i) for i in sorted(solving)}
    bound = {*values, *(i for f in equations for i in ring.support(f))}
    return SolvedForm(values, equations, [i for i in range(ring.n) if i not in bound])


class _Solver:
    """Steps that keep the solutions at every point of ``region``."""

    def __init__(self, ring: ParametricRing, region: Region, basis: Sequence[Polynomial]) -> None:
        self._ring, self._region, self._basis = ring, region, basis

    def _is_unit(self, c: Polynomial) -> bool:
        """Return ``True`` only if ``c`` has no unknown and no zero. Leading coefficients are so."""
        ring, region = self._ring, self._region
        if ring.support(c):
            return False
        rest = ring.coefficient(c)
        for unit in (*map(ring.leading_coefficient, self._basis), *region.conditions.nonzero()):
            while not (common := kernel.gcd([rest, unit])).is_one():
                rest = kernel.divided(rest, common)
        return rest.is_constant() or (region.is_short() and region.where([rest]) is None)

    def linear_equation(self, equations: Sequence[Polynomial]) -> tuple[int, Polynomial] | None:
        """Return the first unknown that an equation can be solved for, and that equation."""
        for i, x in enumerate(self._ring.variables):
            for g in sorted(equations, key=kernel.shortest_first):
                if g.degree(x) == 1 and self._is_unit(g.derivative(x)):
                    return i, g
        return None

    def value(self, g: Polynomial, i: int) -> tuple[Polynomial, Polynomial]:
        """Return the root of ``g`` in the unknown at ``i``, with a denominator that reads well."""
        x = self._ring.variables[i]
        g = with_small_coefficients(g * ~g.derivative(x).lc())
        return x * g.derivative(x) - g, g.derivative(x)

    def substituted(self, f: Polynomial, i: int, g: Polynomial) -> Polynomial:
        """Return ``f`` at the root of ``g``, up to a unit."""
        x = self._ring.variables[i]
        if (d := f.degree(x)) <= 0:
            return f
        numerator, denominator = self.value(g, i)
        kernel.check_degree(d * kernel.degree(g) + kernel.degree(f))
        return self._primitive(
            sum(f.coefficient({x: k}) * numerator**k * denominator ** (d - k) for k in range(d + 1))
        )

    def _primitive(self, f: Polynomial) -> Polynomial:
        ring = self._ring
        modulo = list(map(ring.constant, self._region.reducers()))
        f = self._region.space.reduce(
            min(f, kernel.normal_form(f, modulo), key=lambda g: g.number_of_terms())
        )
        if not f:
            return f
        content = ring.constant(kernel.gcd(ring.coefficients(f).values()))
        for c in filter(self._is_unit, kernel.factors(content)):
            while c.divides(f):
                f = kernel.divided(f, c)
        return with_small_coefficients(kernel.monic(f))

    def needed(self, equations: Sequence[Polynomial]) -> list[Polynomial]:
        """Drop the equations that lower ones plainly imply."""
        ring, kept = self._ring, []
        modulo = list(map(ring.constant, self._region.reducers()))
        divisors: list[Polynomial] = []
        for f in kernel.ascending(filter(None, equations)):
            if ring.pseudo_remainder(f, divisors, modulo):
                kept.append(f)
                divisors += [f] * self._is_unit(ring.part(f, ring.leading_monomial(f)))
        return kept[::-1]
