"""Quantifiers that algebra removes, or makes smaller, before any cell is built."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations
from math import gcd, prod
from typing import NamedTuple

from ...algebra import kernel
from ...algebra.kernel.flat import transport
from ...algebra.kernel.sage_names import Polynomial
from ...algebra.one_variable import coefficients, leading, tail
from ...real.formulas import (
    ABOVE,
    BELOW,
    EQUAL,
    NEVER,
    UNEQUAL,
    AnyOf,
    Atom,
    Formula,
    Sign,
    Some,
    all_of,
    any_of,
    atoms,
    conjuncts,
    disjuncts,
    mirrored,
    rewritten,
)
from ...real.points import Ground
from ...routes import Route
from .shapes import equations, free, groups, outermost, places, quantifiers
from .simplifying import Known, Simplifier

# A conjunction is multiplied out if that gives at most so many cases.
_CASES = 16
# Test points may make a formula of so many signs.
_TESTED_SIGNS = 600


def without_easy_quantifiers(ground: Ground, formula: Formula) -> Formula:
    """Return a formula for the same set."""
    rewriter = Rewriter(ground)
    return rewriter.simplified(rewriter.simplified(formula, {}), {})


def substituted(formula: Formula, x: Polynomial, equation: Polynomial) -> Formula:
    """Put the root of an equation of degree 1 in ``x``. Its leading coefficient must not vanish."""
    return rewritten(formula, lambda s: Sign(_at(s.polynomial, x, equation), s.relation))


def _at(f: Polynomial, x: Polynomial, equation: Polynomial) -> Polynomial:
    """Return the value of ``f`` at that root, times a square."""
    if (n := f.degree(x)) <= 0:
        return f
    kernel.check_degree(kernel.degree(f) + (n + 1) * kernel.degree(equation))
    c, d = leading(equation, x), -tail(equation, x)
    return sum(g * d**k * c ** (n + n % 2 - k) for k, g in coefficients(f, x).items())


class _TestPoint(NamedTuple):
    """The root of a linear ``polynomial``, or a point just to this ``side`` of it."""

    polynomial: Polynomial
    side: int


class Rewriter(Simplifier):
    """Simplifies, and rewrites each quantifier from the inside out."""

    def quantified(self, f: Some, known: Known) -> Formula:
        if f.exactly is None:
            return self._some(f.variables, *f.parts, known)
        return self._counted(f, known)

    def _counted(self, f: Some, known: Known) -> Formula:
        """A variable that one equation fixes does not change the count. A free one ruins it."""
        body = self.simplified(*f.parts, known)
        if not f.variables:
            return body if f.exactly == 1 else NEVER
        if not free(body).issuperset(f.variables):
            return NEVER
        for may_vanish, i, g in self._pivots(f.variables, body, known):
            if not may_vanish:
                left = tuple(j for j in f.variables if j != i)
                inner = substituted(body, self.ring.gen(i), g)
                return self._counted(Some((inner,), left, f.exactly), known)
        outside = [part for part in conjuncts(body) if free(part).isdisjoint(f.variables)]
        inside = all_of(part for part in conjuncts(body) if part not in outside)
        return all_of([*outside, Some((inside,), f.variables, f.exactly)])

    def _some(self, variables: Sequence[int], body: Formula, known: Known) -> Formula:
        """Move "exists" into each disjunct, and past all that does not depend on it."""
        body = self.simplified(body, known)
        if not (variables := sorted(free(body).intersection(variables))):
            return body
        if isinstance(body, AnyOf):
            return any_of(self._some(variables, part, known) for part in body.parts)
        parts = conjuncts(body)
        if len(split := groups(parts, variables)) > 1:
            known = self.assuming(known, (f for f in parts if free(f).isdisjoint(variables)))
            inside = (own for own in split if not free(own[0]).isdisjoint(variables))
            outside = (own[0] for own in split if free(own[0]).isdisjoint(variables))
            return all_of(
                [*outside, *(self._some(variables, all_of(own), known) for own in inside)]
            )
        for k, inner in enumerate(parts):
            others = all_of(parts[:k] + parts[k + 1 :])
            if isinstance(inner, Some) and _may_join(inner, others, variables):
                joined = all_of([others, *inner.parts])
                return self._some([*variables, *inner.variables], joined, known)
        found = next(self._moves(variables, body, known), None)
        if found is None:
            return Some((body,), tuple(variables))
        return any_of(self._some(variables, case, known) for case in disjuncts(found))

    def _moves(self, variables: Sequence[int], body: Formula, known: Known) -> Iterator[Formula]:
        """Yield simpler formulas that have a solution just where ``body`` has, the best first.

        An equation with free variables waits, since its value would carry them into all others.
        """
        pivots, parts = self._pivots(variables, body, known), conjuncts(body)
        choices = [part for part in parts if isinstance(part, AnyOf)]

        def cases(choice: AnyOf) -> Formula:
            rest = [part for part in parts if part is not choice]
            return any_of(all_of([*rest, case]) for case in choice.parts)

        for may_vanish, i, f in pivots:
            if not may_vanish and (f.degree() == 1 or places(f) <= {*variables}):
                yield self._by_equation(body, self.ring.gen(i), f, False)
        yield from (cases(c) for c in choices if all(equations(f, variables) for f in c.parts))
        for i in variables:
            if (lower := Route.SQUARES.tried(self._in_a_power, body, i)) is not None:
                yield lower
        for may_vanish, i, f in pivots:
            yield self._by_equation(body, self.ring.gen(i), f, may_vanish)
        tests = [found for i in variables for found in self._tests(body, i, known)]
        if tests:
            x, side, points = min(tests, key=lambda test: len(test[2]))
            pays = len(points) * sum(1 for _ in atoms(body)) <= _TESTED_SIGNS
            if Route.TEST_POINTS.chosen(pays):
                yield any_of([_far(body, x, -side), *(_near(body, x, point) for point in points)])
        if choices and prod(len(choice.parts) for choice in choices) <= _CASES:
            yield cases(choices[0])

    def _pivots(
        self, variables: Sequence[int], body: Formula, known: Known
    ) -> list[tuple[bool, int, Polynomial]]:
        """Return the equations of degree 1 in a variable, and whether their slope may vanish."""
        known, found = self.assuming(known, conjuncts(body)), []
        totals = list(map(sum, zip(*(atom.polynomial.degrees() for atom in atoms(body)))))
        own = equations(body, variables)
        for f in (*own, *_differences(own)):
            for i in (i for i, k in enumerate(f.degrees()) if k == 1 and i in variables):
                c = leading(f, self.ring.gen(i))
                may_vanish = self.sign(c, EQUAL, known) != NEVER
                growth = (totals[i] - 1) * (f.number_of_terms() - 1) * f.degree()
                if f in own or not may_vanish:
                    found.append(((may_vanish, c.degree(), growth), i, f))
        return [(price[0], i, f) for price, i, f in sorted(found, key=lambda p: p[:2])]

    def _by_equation(
        self, body: Formula, x: Polynomial, f: Polynomial, may_vanish: bool
    ) -> Formula:
        """Solve ``f`` for ``x``, and treat apart the points at which all values solve it.

        A slope that cannot vanish may owe that to a sign of ``body``; so it is said again.
        """
        rest = all_of(part for part in conjuncts(body) if part != Sign(f, EQUAL))
        solved = all_of([Sign(leading(f, x), UNEQUAL), substituted(rest, x, f)])
        zeros = (Sign(c, EQUAL) for c in (leading(f, x), tail(f, x)))
        return any_of([solved, all_of([*zeros, rest])]) if may_vanish else solved

    def _in_a_power(self, body: Formula, i: int) -> Formula | None:
        """Write ``x`` for ``x^k``, if ``x`` occurs only in that power, and in its own sign.

        For odd ``k`` that is a bijection which keeps the sign. For even ``k`` the power takes all
        values from 0 up, each at a number and at its negative.
        """
        x = self.ring.gen(i)
        others = (atom.polynomial for atom in atoms(body) if atom.polynomial != x)
        if (k := gcd(*(e[i] for f in others for e in f.exponents(as_ETuples=False)))) <= 1:
            return None

        def lowered(atom: Atom, side: int) -> Formula:
            if atom.polynomial == x:
                return Sign(side * x, atom.relation)
            f = transport(atom.polynomial, self.ring, lambda e: (*e[:i], e[i] // k, *e[i + 1 :]))
            return Sign(f, atom.relation)

        right = rewritten(body, lambda atom: lowered(atom, 1))
        if k % 2:
            return right
        half = self.assuming({}, [Sign(x, EQUAL | ABOVE)])
        sides = right, rewritten(body, lambda atom: lowered(atom, -1))
        cases = dict.fromkeys(self.simplified(side, half) for side in sides)
        return any_of(all_of([Sign(x, EQUAL | ABOVE), case]) for case in cases)

    def _tests(
        self, body: Formula, i: int, known: Known
    ) -> Iterator[tuple[Polynomial, int, list[_TestPoint]]]:
        """Yield the variable, a side, and the points to try beside the infinity opposite to that.

        **Theorem** (Loos and Weispfenning). Let ``x`` lie in no quantifier of the formula, and have
        degree 1 in each factor. If the formula holds for some ``x``, it holds far to the left, or
        at or just right of a root at which one of its signs becomes true. If only inequations hold
        ``x``, of any degree, far to the left is as good as anywhere.
        """
        x, leaves = self.ring.gen(i), [f for f in outermost(body) if i in free(f)]
        signs = [f for f in leaves if isinstance(f, Sign)]
        if len(signs) < len(leaves):
            return
        if all(s.relation == UNEQUAL for s in signs):
            yield x, 1, []
            return
        factors = [[g for g, _ in self.powers(s.polynomial) if i in places(g)] for s in signs]
        if any(g.degree(x) > 1 for own in factors for g in own):
            return
        known = self.assuming(known, conjuncts(body))
        for side in 1, -1:
            points: dict[_TestPoint, None] = {}
            for s, own in zip(signs, factors):
                slope, wanted = side * leading(s.polynomial, x), s.relation & UNEQUAL or UNEQUAL
                if own[1:] or self.sign(slope, wanted, known) != NEVER:
                    offset = 0 if s.relation & EQUAL else side
                    points.update(dict.fromkeys(_TestPoint(g, offset) for g in own))
            yield x, side, list(points)


def _differences(zeros: Sequence[Polynomial]) -> Iterator[Polynomial]:
    """Yield combinations of two equations in which a square cancels, as for two circles."""
    for f, g in combinations(zeros, 2):
        shared = (x * x for x in f.variables() if f.degree(x) == 2 == g.degree(x))
        pairs = ((f.monomial_coefficient(m), g.monomial_coefficient(m)) for m in shared)
        yield from filter(None, (f - a / b * g for a, b in pairs if a and b))


def _may_join(inner: Some, others: Formula, variables: Sequence[int]) -> bool:
    """Return whether a quantifier is best made one with that of ``variables``, and can be."""
    taken = {i for f in quantifiers(others) for i in f.variables}
    is_wanted = not conjuncts(others) or equations(*inner.parts, [*variables, *inner.variables])
    return inner.exactly is None and bool(is_wanted) and taken.isdisjoint(inner.variables)


def _first_nonzero(values: Sequence[Polynomial], relation: int) -> Formula:
    """Return the formula that the first value which is not zero, or else 0, has such a sign."""
    if relation == mirrored(relation):
        return (all_of if relation == EQUAL else any_of)(Sign(f, relation) for f in values)
    f, *later = values
    if not later:
        return Sign(f, relation)
    zero = all_of([Sign(f, EQUAL), _first_nonzero(later, relation)])
    return any_of([Sign(f, relation & (BELOW | ABOVE)), zero])


def _far(body: Formula, x: Polynomial, side: int) -> Formula:
    """Return the formula for all ``x`` far enough to one side."""

    def image(atom: Atom) -> Formula:
        parts = coefficients(atom.polynomial, x).items()
        return _first_nonzero([c * side**k for k, c in parts], atom.relation)

    return rewritten(body, image)


def _near(body: Formula, x: Polynomial, point: _TestPoint) -> Formula:
    """Return the formula at a test point. Beside a root, Taylor's expansion gives each sign."""
    equation, side = point

    def image(atom: Atom) -> Formula:
        derivatives = [atom.polynomial]
        while side and derivatives[-1].degree(x):
            derivatives.append(side * derivatives[-1].derivative(x))
        return _first_nonzero([_at(f, x, equation) for f in derivatives], atom.relation)

    return all_of([Sign(leading(equation, x), UNEQUAL), rewritten(body, image)])
