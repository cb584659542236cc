"""The quotient by a family of finite fibres: normal forms and traces of monomials."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache
from operator import add

from ..algebra import kernel
from ..algebra.kernel import staircase
from ..algebra.kernel.sage_names import Polynomial
from ..algebra.kernel.staircase import Monomial
from ..algebra.localisation import Fraction, Localisation
from ..algebra.parametric_ring import ParametricRing

Vector = dict[Monomial, Fraction]


def product(a: Monomial, b: Monomial) -> Monomial:
    """Return the product of two monomials."""
    return tuple(map(add, a, b))


class Algebra:
    """The quotient by the fibre, wherever ``basis`` is a basis of it.

    A value is one of many fractions that agree where ``equations`` vanish.
    ``standard`` holds the standard monomials, and ``poles`` the factors of the denominators.
    """

    def __init__(
        self, ring: ParametricRing, basis: Sequence[Polynomial], equations: Sequence[Polynomial]
    ) -> None:
        self._ring, self._equations = ring, equations
        leading = [ring.leading_coefficient(g) for g in basis]
        self.poles = list(dict.fromkeys(f for c in leading for f in kernel.factors(c)))
        self.fractions = fractions = Localisation(ring.parameters, self.poles)
        self.standard = staircase.standard_monomials(ring.staircase(basis))
        self._variables = staircase.variables(ring.n)
        self._elements = {
            ring.leading_monomial(g): {
                m: fractions.fraction(c) for m, c in ring.coefficients(g).items()
            }
            for g in basis
        }
        self._forms: dict[Monomial, Vector] = {s: {s: fractions.one} for s in self.standard}
        self._standard = set(self.standard)
        self._traces: dict[Monomial, Fraction] = {}

    def trace(self, monomial: Monomial) -> Fraction:
        """Return the trace of multiplication by ``monomial``."""
        if monomial not in self._traces:
            one, zero = self.fractions.one, self.fractions.zero
            if monomial in self._standard:
                diagonal = (
                    self.normal_form(product(monomial, s)).get(s, zero) for s in self.standard
                )
                pairs = [(c, one) for c in diagonal]
            else:
                pairs = [(c, self.trace(s)) for s, c in self.normal_form(monomial).items()]
            self._traces[monomial] = self._shortened(self.fractions.dot(pairs, one))
        return self._traces[monomial]

    def weighted_trace(self, h: Polynomial) -> Callable[[Monomial], Fraction]:
        """Return the function that gives the trace of ``h`` times a monomial."""
        fractions = self.fractions
        weights = {m: fractions.fraction(c) for m, c in self._ring.coefficients(h).items()}

        def trace(monomial: Monomial) -> Fraction:
            pairs = ((c, self.trace(product(m, monomial))) for m, c in weights.items())
            return self._shortened(fractions.dot(pairs, fractions.one))

        return cache(trace)

    def coordinate(self, s: Monomial, monomial: Monomial) -> Fraction:
        """Return the coefficient of the standard monomial ``s`` in a normal form."""
        return self._shortened(self.normal_form(monomial).get(s, self.fractions.zero))

    def _shortened(self, f: Fraction) -> Fraction:
        if not (self._equations and f):
            return f
        core = self.fractions.core(f)
        reduced = kernel.normal_form(core, self._equations)
        if kernel.length([reduced]) >= kernel.length([core]):
            return f
        unit = Fraction(self.fractions.one.core, f.orders)
        return self.fractions.dot([(self.fractions.fraction(reduced), unit)], self.fractions.one)

    def normal_form(self, monomial: Monomial) -> Vector:
        """Return the normal form. It rests on those of smaller monomials, too many to recurse."""
        forms, waiting = self._forms, [monomial]
        while waiting:
            m = waiting.pop()
            if m not in forms:
                missing, combination, denominator = self._rewritten(m)
                if missing:
                    waiting += [m, *missing]
                else:
                    forms[m] = self._combined(combination, denominator)
        return forms[monomial]

    def _rewritten(self, m: Monomial) -> tuple[list[Monomial], Vector, Fraction]:
        """Return the forms still needed, and ``m`` as a combination of smaller monomials."""
        denominator, combination = self.fractions.one, {}
        if m in self._elements:
            element = self._elements[m]
            denominator, combination = -element[m], {t: c for t, c in element.items() if t != m}
        else:
            lower = ((x, staircase.quotient(m, x)) for x in reversed(self._variables))
            x, smaller = next((x, t) for x, t in lower if min(t) >= 0 and t not in self._standard)
            if smaller not in self._forms:
                return [smaller], combination, denominator
            combination = {product(x, s): c for s, c in self._forms[smaller].items()}
        return [t for t in combination if t not in self._forms], combination, denominator

    def _combined(self, combination: Vector, denominator: Fraction) -> Vector:
        pairs: dict[Monomial, list[tuple[Fraction, Fraction]]] = {}
        for t, c in combination.items():
            for s, entry in self._forms[t].items():
                pairs.setdefault(s, []).append((c, entry))
        return {
            s: c for s, column in pairs.items() if (c := self.fractions.dot(column, denominator))
        }
