"""Real algebraic numbers. PARI does the exact arithmetic, and Arb's balls bound the signs.

A ball only ever proves that a number is not zero. That one is zero is proved by a gcd.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cache, lru_cache
from importlib import import_module
from itertools import combinations, count
from math import inf, prod
from typing import Any, NamedTuple

from ..algebra.kernel.deadlines import checkpoint
from ..algebra.kernel.number_fields import (
    Gen,
    T,
    Y,
    by_multiplicity,
    degree,
    gcd,
    integral_modulus,
    irreducible_factors,
    quotient,
)
from ..algebra.kernel.sage_names import QQ, ZZ, PolynomialRing, pari

Ball = Any

_FIRST_BITS = 64
# Arb isolates roots up to this precision. More is needed only where it is slow.
_ARB_BITS = 256


@cache
def balls(bits: int) -> Any:
    """Return the real balls of this precision."""
    return import_module("sage.rings.real_arb").RealBallField(bits)


def precisions(bits: int = _FIRST_BITS) -> Iterator[int]:
    """Yield doubling precisions, without end."""
    for k in count():
        checkpoint(heavy=k > 4)
        yield bits << k


def sign_of(ball: Ball) -> int:
    """Return the sign that a ball proves, or 0 if it proves none."""
    return 1 if ball > 0 else -1 if ball < 0 else 0


def evaluated(coefficients: Sequence[Ball], x: Ball) -> Ball:
    """Return the value of a polynomial, whose constant term comes first."""
    value = x.parent().zero()
    for c in reversed(coefficients):
        value = value * x + c
    return value


def isolated(coefficients: Sequence[Ball]) -> list[Ball] | None:
    """Return disjoint balls for the real roots in their order, if the coefficients prove them."""
    if (roots := simple_roots(coefficients, coefficients[0].parent())) is None:
        return None
    found = sorted(roots, key=lambda b: b.mid())
    return found if all(a < b for a, b in zip(found, found[1:])) else None


def simple_roots(coefficients: Sequence[Ball], field: Any) -> list[Ball] | None:
    """Return the roots in a ``field`` of balls, if the coefficients prove that all are simple.

    Arb's iteration can stall at every precision, as on ``(t - 7)(t - 13/2)``. So each precision
    scales the variable in its own way.
    """
    if not sign_of(coefficients[-1]):
        return None
    if len(coefficients) <= 2:
        return [field(-c / coefficients[-1]) for c in coefficients[:-1]]
    if (bits := int(field.precision())) > _ARB_BITS:
        return _confirmed_roots(coefficients, field)
    scale = QQ((2 * bits.bit_length() + 1, 13))
    line = _line(bits)([c * scale**k for k, c in enumerate(coefficients)])
    with suppress(ValueError):
        return [scale * root for root in line.roots(field, multiplicities=False)]
    return None


def _confirmed_roots(coefficients: Sequence[Ball], field: Any) -> list[Ball] | None:
    """Confirm PARI's roots of the midpoints. Arb is slow where roots cluster or lie far apart.

    **Theorem** (Braess and Hadeler). Take distinct ``z_1, ..., z_d``, and around each the disc of
    radius ``d |f(z_i)| / |c ∏ (z_i - z_j)|``, for the leading coefficient ``c``. If those are
    disjoint, each holds one root. That is real if the centre is.
    """
    reals, d = coefficients[0].parent(), len(coefficients) - 1
    bits, complexes = int(reals.precision()), reals.complex_field()
    middle = pari.Polrev([c.mid().exact_rational() for c in coefficients], T)
    near = [(z.real().sage(), z.imag().sage()) for z in middle.polroots(precision=bits)]
    centres = [complexes(x, y if abs(y) << bits // 2 > abs(x) else 0).mid() for x, y in near]
    points, discs = list(map(complexes, centres)), []
    for i, z in enumerate(points):
        product = prod((z - w for w in points[:i] + points[i + 1 :]), start=coefficients[-1])
        radius = (d * abs(evaluated(coefficients, z) / product)).upper()
        if not radius < inf:
            return None
        discs.append(z.add_error(radius))
    is_real = [z.imag().is_zero() for z in points]
    if any(a.overlaps(b) for a, b in combinations(discs, 2)) or any(
        disc.imag().contains_zero() != real for disc, real in zip(discs, is_real)
    ):
        return None
    return discs if field is complexes else [z.real() for z, real in zip(discs, is_real) if real]


@cache
def _line(bits: int) -> Any:
    return balls(bits).complex_field()["t"]


class RealField:
    """The field that a real root over ``QQ`` generates, or ``QQ`` itself.

    Its elements are residues modulo the monic ``modulus`` in ``Y``, or rational numbers.
    """

    def __init__(self, root: Root | None = None) -> None:
        self._root, self.place = root, root.place if root else 0
        self.modulus: Gen = None
        self._roots: dict[tuple[Gen, int], list[Ball]] = {}
        if root is not None:
            self.modulus, self._scale = integral_modulus(root.polynomial)
            self.generator = Y.Mod(self.modulus) / self._scale

    def degree(self) -> int:
        """Return its degree over ``QQ``."""
        return 1 if self.modulus is None else int(self.modulus.poldegree())

    def ball(self, c: Gen, bits: int) -> Ball:
        """Return an element with about so many right bits."""
        c = c.lift().simplify()
        if c.type() != "t_POL":
            return balls(bits)(QQ(c))
        assert self._root is not None
        content = c.content()
        coefficients = list(map(ZZ, (c / content).Vecrev()))
        for more in precisions(2 * bits):
            value = evaluated(coefficients, self._root.ball(more) * ZZ(self._scale))
            if value.accuracy() >= bits:
                break
        return balls(bits)(value) * QQ(content)

    def sign(self, c: Gen) -> int:
        """Return the sign of an element."""
        if self.modulus is None:
            return int(c.simplify().sign())
        return sign_of(self.ball(c, _FIRST_BITS))

    def coefficient_balls(self, f: Gen, bits: int) -> list[Ball]:
        """Return the coefficients of a polynomial in ``T``, the constant term first."""
        return [self.ball(f.polcoef(k, T), bits) for k in range(degree(f) + 1)]

    def pieces(self, f: Gen) -> Sequence[Gen]:
        """Return coprime squarefree polynomials with the roots of ``f``: over ``QQ``, factors."""
        if degree(f) <= 1:
            return [f / f.pollead()] if degree(f) == 1 else []
        if self.modulus is None:
            return [g / g.pollead() for g in f.factor()[0]]
        return by_multiplicity(self.modulus, f)

    def roots(self, f: Gen) -> list[Root]:
        """Return the real roots of one of those pieces, in their order."""
        return [Root(self, f, k) for k in range(len(self.root_balls(f, _FIRST_BITS)))]

    def root_balls(self, f: Gen, bits: int) -> list[Ball]:
        """Return disjoint balls for the same, which shrink as ``bits`` grows."""
        if (f, bits) not in self._roots:
            tries = (self._isolated(f, more) for more in precisions(bits))
            self._roots[f, bits] = next(found for found in tries if found is not None)
        return self._roots[f, bits]

    def _isolated(self, f: Gen, bits: int) -> list[Ball] | None:
        """PARI counts the real roots over ``QQ`` exactly. A change of sign confirms each ball.

        Once there are balls, Newton's steps find the centres of smaller ones.
        """
        if self.modulus is not None or degree(f) == 1:
            return isolated(self.coefficient_balls(f, bits))
        checkpoint(heavy=degree(f) > 60)
        whole, fine, found = f / f.content(), balls(4 * bits), []
        line = PolynomialRing(ZZ, "t")(list(whole.Vecrev()))

        def sign(x: Any) -> int:
            return sign_of(line(fine(x))) or int(line(x).sign())

        def refined(x: Ball) -> Any:
            for _ in range(2):
                x = fine((fine(x) - line(fine(x)) / line.derivative()(fine(x))).mid())
            return balls(bits + 16)(x).mid()

        if (coarse := self._roots.get((f, bits // 2))) is None:
            near = [r.sage() for r in whole.polrootsreal(precision=bits + 16)]
        else:
            near = [refined(ball.mid()) for ball in coarse]
        for r in near:
            centre = QQ(0) if r.is_NaN() else r.exact_rational()
            radius = abs(centre) >> bits
            if sign(centre - radius) == sign(centre + radius):
                return None
            found.append(balls(bits + 16)(centre, radius))
        return found if all(a < b for a, b in zip(found, found[1:])) else None


class Root(NamedTuple):
    """The real root at this ``place``, from 0, of a squarefree ``polynomial`` over a ``field``."""

    field: RealField
    polynomial: Gen
    place: int

    def ball(self, bits: int) -> Ball:
        """Return a ball that holds it, and no other root of its polynomial."""
        return self.field.root_balls(self.polynomial, bits)[self.place]

    def value(self) -> Gen | None:
        """Return it as an element of the field, if its polynomial is linear."""
        f = self.polynomial
        return -f.polcoef(0, T) / f.polcoef(1, T) if degree(f) == 1 else None

    def ball_of(self, g: Gen, bits: int) -> Ball:
        """Return the value here of a polynomial over the field."""
        return evaluated(self.field.coefficient_balls(g, bits), self.ball(bits))

    def sign(self, g: Gen) -> int:
        """Return the sign here of a polynomial over the field."""
        if not g or (sign := sign_of(self.ball_of(g, _FIRST_BITS))):
            return sign if g else 0
        common = gcd(self.field.modulus, self.polynomial, g)
        if (
            degree(common) > 0
            and self.factor([common, quotient(self.polynomial, common)]) is common
        ):
            return 0
        return next(filter(None, (sign_of(self.ball_of(g, bits)) for bits in precisions())))

    def factor(self, factors: Sequence[Gen]) -> Gen:
        """Return the one that vanishes here, of coprime factors that make up the polynomial."""
        for bits in precisions():
            factors = [
                g for g in factors if len(factors) == 1 or not sign_of(self.ball_of(g, bits))
            ]
            if len(factors) == 1:
                break
        return factors[0]

    def adjoined(self) -> tuple[RealField, Gen | None, Gen]:
        """Return a field that holds this root, the image of ``Y`` if that is new, and the root."""
        field = self.field
        if field.modulus is None:
            larger = RealField(self)
            return larger, None, larger.generator
        own = self.factor(irreducible_factors(field.modulus, self.polynomial))
        if (value := Root(field, own, 0).value()) is not None:
            return field, None, value
        equation, image, k = _primitive_element(field.modulus, own)
        old = Y.Mod(field.modulus)
        larger = RealField(located(equation, lambda n: self.ball(n) + k * field.ball(old, n)))
        image = image.subst(T, larger.generator)
        return larger, image, larger.generator - k * image


def located(f: Gen, ball: Any) -> Root:
    """Return the root of an irreducible ``f`` over ``QQ`` that lies in every ``ball(bits)``."""
    roots = RealField().roots(f)
    for bits in precisions():
        near = ball(bits)
        if len(roots := [root for root in roots if root.ball(bits).overlaps(near)]) <= 1:
            break
    return roots[0]


@lru_cache(maxsize=256)
def _primitive_element(modulus: Gen, f: Gen) -> tuple[Gen, Gen, Any]:
    """Return the equation of ``t + k Y`` for a root ``t`` of ``f``; ``Y`` in that; and ``k``."""
    equation, image, k = modulus.rnfequation(f.lift(), 1)
    return equation, image.lift(), ZZ(k)


def ordered(field: RealField, lines: Sequence[Gen]) -> list[tuple[Root, set[int], Ball]]:
    """Return the distinct real roots of non-zero polynomials, in their order.

    Each comes with the positions of those that it is a root of, and a ball apart from the others.
    """
    owners: dict[Gen, set[int]] = {}
    for i, f in enumerate(lines):
        for piece in field.pieces(f):
            owners.setdefault(piece, set()).add(i)
    for bits in precisions():
        while True:
            found = [(root, root.ball(bits)) for f in owners for root in field.roots(f)]
            found.sort(key=lambda pair: pair[1].lower())
            close = [(r, s) for (r, a), (s, b) in zip(found, found[1:]) if a.upper() >= b.lower()]
            if not close:
                return [(root, owners[root.polynomial], ball) for root, ball in found]
            if not any(_split(field, owners, r.polynomial, s.polynomial) for r, s in close):
                break
    raise AssertionError


def _split(field: RealField, owners: dict[Gen, set[int]], f: Gen, g: Gen) -> bool:
    """Replace ``f`` and ``g`` in ``owners`` by their gcd and cofactors, unless they are coprime.

    ``owners`` maps each factor to the positions of the polynomials that it divides. Return whether
    anything has changed.
    """
    if f is g or degree(common := gcd(field.modulus, f, g)) <= 0:
        return False
    ours, theirs = owners.pop(f), owners.pop(g)
    parts = (common, ours | theirs), (quotient(f, common), ours), (quotient(g, common), theirs)
    for piece, whose in parts:
        if degree(piece) > 0:
            owners.setdefault(piece, set()).update(whose)
    return True


def between(low: Ball | None, high: Ball | None) -> Any:
    """Return the simplest rational number between two disjoint balls. ``None`` is no bound."""
    a = None if low is None else low.upper().exact_rational()
    b = None if high is None else high.lower().exact_rational()
    if (a is None or a < 0) and (b is None or b > 0):
        return QQ(0)
    if b is not None and b <= 0:
        return -_simplest(-b, None if a is None else -a)
    return _simplest(a, b)


def _simplest(a: Any, b: Any) -> Any:
    """Return a fraction of least denominator between ``0 <= a < b``, by continued fractions."""
    wholes = []
    while b is not None and a.floor() + 1 >= b:
        wholes.append(n := a.floor())
        a, b = 1 / (b - n), None if a == n else 1 / (a - n)
    value = QQ(a.floor() + 1)
    for n in reversed(wholes):
        value = n + 1 / value
    return value
