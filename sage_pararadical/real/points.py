"""Points with real algebraic coordinates, built one coordinate at a time, and exact signs there."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cache, cached_property
from typing import Any, NamedTuple

from ..algebra import kernel
from ..algebra.kernel.flat import terms
from ..algebra.kernel.number_fields import Gen, T, Y, degree
from ..algebra.kernel.sage_names import QQ, Element, Polynomial, PolynomialRing, Ring, pari
from ..algebra.kernel.staircase import Monomial, support
from ..routes import Route
from .near_roots import TRIED_BITS, Line, NearRoot
from .numbers import Ball, RealField, Root, balls, located, ordered, precisions, sign_of

# The generator of the field of the coefficients.
_Z = pari("'z")

# Coordinates get so many times the bits that a sign is tried with.
_SPARE_FACTOR = 2
# Up to this degree, gcds over a number field are as quick as balls.
_SMALL_FIELD_DEGREE = 8  # the job of NEAR_ROOTS

# A real algebraic number as plain data: its minimal polynomial, and its place among the real roots.
Number = tuple[tuple[Element, ...], int]


class Ground(NamedTuple):
    """The real space of ``m`` parameters, with polynomials in ``ring``.

    The generator of a number field stands for its real root at this ``place``. With no parameter,
    the ring has one generator, which is 0.
    """

    ring: Ring
    m: int
    place: int

    def origin(self) -> RealPoint:
        """Return the point that has no coordinate yet."""
        field, theta = RealField(), pari(0)
        if self.ring.base_ring() is not QQ:
            minimal = pari.Polrev(self.ring.base_ring().polynomial().list(), T)
            field = RealField(Root(field, minimal, self.place))
            theta = field.generator
        point = RealPoint(field, {-1: theta})
        return point if self.m else point.child(0, pari(0))

    def point(self, numbers: Sequence[Number], order: Sequence[int] = ()) -> RealPoint:
        """Return the point with these coordinates, taken in ``order``."""
        point = self.origin()
        for i in order or range(self.m):
            point = point.with_number(i, numbers[i])
        return point


@cache
def _variable(i: int) -> Gen:
    """Return PARI's variable for a coordinate. Later ones have the higher priority."""
    if i > 0:
        _variable(i - 1)
    return _Z if i < 0 else pari.varhigher(f"u{i}")


def _nested(pairs: list[tuple[Any, Element]], i: int) -> Gen:
    if i < 0:
        [(_, c)] = pairs
        return pari(c) if c.parent() is QQ else pari.Polrev(c.list(), _Z)
    groups: dict[int, list[tuple[Any, Element]]] = {}
    for pair in pairs:
        groups.setdefault(pair[0][i], []).append(pair)
    parts = [_nested(groups[k], i - 1) if k in groups else 0 for k in range(max(groups) + 1)]
    return pari.Polrev(parts, _variable(i)) if len(parts) > 1 else parts[0]


class Prepared:
    """A polynomial in PARI's form, and the ``monic`` multiple by which its signs are kept."""

    def __init__(self, f: Polynomial) -> None:
        self.polynomial, self.variables = f, set(support(f.degrees())) if f else set()
        self.monic, self.unit = self, 1
        self._lines: dict[int, dict[Monomial, Polynomial]] = {}

    @cached_property
    def gen(self) -> Gen:
        f = self.polynomial
        return _nested(list(terms(f)), f.parent().ngens() - 1) if f else pari(0)

    def lines(self, i: int) -> dict[Monomial, Polynomial]:
        """Return the coefficients of its monomials in the variables other than ``i``."""
        if i not in self._lines:
            groups: dict[Monomial, dict[int, Element]] = {}
            for e, c in terms(self.polynomial):
                groups.setdefault((*e[:i], 0, *e[i + 1 :]), {})[e[i]] = c
            self._lines[i] = {e: PolynomialRing(QQ, "t")(cs) for e, cs in groups.items()}
        return self._lines[i]


class RealPoint:
    """Some coordinates of a point, by their positions; at -1 is the generator of the coefficients.

    All are ``values`` in one ``field``, but for the last, which may be a ``root`` over it.
    """

    def __init__(
        self,
        field: RealField,
        values: dict[int, Gen],
        parent: RealPoint | None = None,
        last: int = -1,
        root: Root | NearRoot | None = None,
    ) -> None:
        self.field, self.values, self.parent, self.last = field, values, parent, last
        # The second is the same coordinate, and stays once it has been put in the field.
        self._root = self._origin = root
        self.assigned: frozenset[int] = parent.assigned | {last} if parent else frozenset()
        # Shared by all that descend from one origin. It keeps each polynomial, and so its id.
        self.table: dict[Any, Any] = parent.table if parent else {}
        self._images: dict[Prepared, Gen] = {}
        self._approximations: dict[tuple[Prepared, int], dict[Monomial, Ball]] = {}
        self._coordinates: dict[int, Ball] = {}
        self.signs: dict[Prepared, int] = {}
        self.recorded: tuple[dict[Prepared, tuple[int, int]], Sequence[int]] = {}, ()
        self.notes: dict[Any, Any] = {}
        # The notes of a point whose cell touches this one's.
        self.beside: dict[Any, Any] = {}

    @property
    def root(self) -> Root | None:
        """The last coordinate, if it is not in the field."""
        return self._root.exact() if isinstance(self._root, NearRoot) else self._root

    def child(self, i: int, value: Gen | Root | NearRoot) -> RealPoint:
        """Return the point with one more coordinate: an element of the field, or a root over it."""
        base = self.exact
        if isinstance(value, Root) and (linear := value.value()) is not None:
            value = linear
        elif isinstance(value, (Root, NearRoot)):
            return RealPoint(base.field, base.values, base, i, value)
        return RealPoint(base.field, {**base.values, i: value}, base, i)

    def with_number(self, i: int, number: Number) -> RealPoint:
        """Do the same for a number that is given over ``QQ``."""
        coefficients, place = number
        return self.child(i, Root(self.exact.field, pari.Polrev(list(coefficients), T), place))

    @cached_property
    def exact(self) -> RealPoint:
        """The same point, with all its coordinates in one field."""
        if (root := self.root) is None:
            return self
        field, image, value = root.adjoined()
        values = dict(self.values)
        if image is not None:
            values = {i: c.lift().subst(Y, image) for i, c in values.items()}
        point = RealPoint(field, {**values, self.last: value}, self.parent, self.last)
        point.signs, point.recorded, point._origin = self.signs, self.recorded, self._root  # noqa: SLF001
        return point

    def ancestors(self) -> Iterator[RealPoint]:
        """Yield the points of the first coordinates, from one coordinate to all."""
        if self.parent is not None:
            yield from self.parent.ancestors()
            yield self

    def _prepared(self, f: Polynomial) -> Prepared:
        table = self.table
        if id(f) not in table:
            found = table.setdefault((id(f.parent()), f), Prepared(f))
            table[id(f)] = found, f
            if found.polynomial is f and not f.is_constant() and f.lc() != 1:
                found.monic = self._prepared(kernel.monic(f))
                found.unit = self.sign(f.parent()(f.lc()))
        prepared: Prepared = table[id(f)][0]
        return prepared

    def knows(self, f: Polynomial) -> bool:
        """Return whether all variables of ``f`` have a value."""
        return self._prepared(f).variables <= self.assigned

    def image(self, f: Prepared) -> Gen:
        """Substitute the ``values``. In one field, the parent has done all but the last."""
        if f not in self._images:
            parent, image = self.parent, f.gen
            is_step = parent is not None and (
                parent.field is self.field or parent.field.modulus is None
            )
            if parent is not None and is_step:
                image = parent.image(f)
            for i, c in self.values.items():
                if (i == self.last or not is_step) and (i < 0 or i in f.variables):
                    image = image.subst(_variable(i), c)
            self._images[f] = image
        return self._images[f]

    def line(self, f: Polynomial, i: int) -> Gen:
        """Return ``f`` as a polynomial in ``T``, which stands for its one free variable ``i``."""
        return self.exact.image(self._prepared(f)).simplify().subst(_variable(i), T)

    def line_through(self, f: Polynomial, i: int) -> Gen:
        """Do the same where the coordinate ``i`` has a value too, which is not used."""
        image = self._prepared(f).gen
        for j, c in self.exact.values.items():
            image = image.subst(_variable(j), T if j == i else c)
        return image

    def is_nullified(self, f: Polynomial) -> bool:
        """Return whether ``f`` vanishes for all values of the other coordinates."""
        return not self.exact.image(self._prepared(f))

    def value(self, f: Polynomial) -> Gen:
        """Return the value of ``f``, in the field of :attr:`exact`."""
        return self.exact.image(self._prepared(f)).simplify()

    def _lowest(self, f: Prepared) -> RealPoint:
        point = self
        while point.parent is not None and point.last not in f.variables:
            point = point.parent
        return point

    def record(self, polynomials: Sequence[Polynomial], signs: Sequence[int]) -> None:
        """Keep the signs that are known of all polynomials of the last coordinate's level."""
        if id(polynomials) not in self.table:
            own = map(self._prepared, polynomials)
            places = {f.monic: (k, f.unit) for k, f in enumerate(own)}
            self.table[id(polynomials)] = places, polynomials
        self.recorded = self.table[id(polynomials)][0], signs

    def sign(self, f: Polynomial) -> int:
        """Return the sign of a polynomial that the point :meth:`knows`."""
        own = self._prepared(f)
        g, point = own.monic, self._lowest(own)
        places, signs = point.recorded
        if g in places:
            k, unit = places[g]
            return own.unit * unit * signs[k]
        if g not in point.signs:
            if point.is_numerical(g) and (sign := point.sign_by_balls(g)) is not None:
                point.signs[g] = sign
            elif point.root is None:
                point.signs[g] = point.field.sign(point.image(g))
            else:
                point.signs[g] = point.root.sign(point.last_line(g))
        return own.unit * point.signs[g]

    def last_line(self, f: Prepared) -> Gen:
        assert self.parent is not None
        return self.parent.line(f.polynomial, self.last)

    def ball(self, f: Polynomial, bits: int) -> Ball:
        """Return its value as a ball, which shrinks as ``bits`` grows."""
        own = self._prepared(f)
        point = self._lowest(own)
        if point.is_numerical(own):
            return point.near(own, bits)
        if point.root is None:
            return point.field.ball(point.image(own), bits)
        return point.root.ball_of(point.last_line(own), bits)

    def is_numerical(self, f: Prepared) -> bool:
        """Return whether balls for the coordinates spare arithmetic in a number field."""
        is_algebraic = self.field.modulus is not None and self.parent is not None
        return is_algebraic and f.polynomial.base_ring() is QQ and Route.BALLS_FIRST.chosen()

    def near(self, f: Prepared, bits: int) -> Ball:
        """Return a ball for ``f`` from those. They have more bits, since its terms will cancel."""
        return balls(bits)(sum(self._approximation(f, _SPARE_FACTOR * bits).values()))

    def sign_by_balls(self, f: Prepared) -> int | None:
        """Return the sign, if those prove it."""
        if sign := next(filter(None, (sign_of(self.near(f, bits)) for bits in TRIED_BITS)), 0):
            return sign
        return (
            0 if isinstance(self._root, NearRoot) and self._root.is_zero_of(f.polynomial) else None
        )

    def roots_above(
        self, polynomials: Sequence[Polynomial], i: int
    ) -> Sequence[tuple[NearRoot, set[int], Ball]] | None:
        """Order the roots of curves by balls, if this point is one algebraic number over ``QQ``."""
        root, origin, base = self._root, self.parent, self.exact
        is_first = origin and origin.parent is None and origin.field.modulus is None
        if not (origin and is_first and isinstance(root, Root) and polynomials):
            return None
        u = polynomials[0].parent().gen(i)
        minimal = PolynomialRing(QQ, "t")(list(root.polynomial.Vecrev()))

        def coefficients(f: Polynomial, bits: int) -> list[Ball]:
            near = base._approximation(self._prepared(f), _SPARE_FACTOR * bits)  # noqa: SLF001
            by_degree = {e[i]: c for e, c in near.items()}
            return [balls(bits)(by_degree.get(k, 0)) for k in range(f.degree(u) + 1)]

        line = Line(
            polynomials,
            u,
            coefficients,
            lambda f: not any(c % minimal for c in self._prepared(f).lines(self.last).values()),
            lambda f: [r for r, _, _ in ordered(base.field, [base.line(f, i)])],
        )
        return Route.NEAR_ROOTS.tried(
            line.roots, pays=degree(root.polynomial) > _SMALL_FIELD_DEGREE
        )

    def _approximation(self, f: Prepared, bits: int) -> dict[Monomial, Ball]:
        """Return ``f`` as a polynomial in the variables that have no value yet."""
        assert self.parent is not None
        if (f, bits) not in self._approximations:
            i, x = self.last, self._coordinate(bits)
            if self.parent.parent is None:
                found = {e: line(x) for e, line in f.lines(i).items()}
            else:
                found = {}
                for e, c in self.parent._approximation(f, bits).items():  # noqa: SLF001
                    rest = (*e[:i], 0, *e[i + 1 :])
                    found[rest] = c * x ** e[i] + found.get(rest, 0)
            self._approximations[f, bits] = found
        return self._approximations[f, bits]

    def _coordinate(self, bits: int) -> Ball:
        if bits not in self._coordinates:
            root, field = self._origin, self.field
            x = root.ball(bits) if root else field.ball(self.values[self.last], bits)
            self._coordinates[bits] = balls(bits)(x)
        return self._coordinates[bits]

    def number(self, u: Polynomial) -> Number:
        """Return the coordinate ``u`` as plain data."""
        own = self._prepared(u)
        point = self._lowest(own)
        line = point.root.polynomial if point.root else T - point.image(own).simplify()
        if point.field.modulus is not None:
            line = point.field.modulus.polresultant(line.lift(), Y)
        factors = [f for f in RealField().pieces(line) if degree(f) > 0]
        for bits in precisions():
            near = self.ball(u, bits)
            factors = [
                f for f in factors if any(b.overlaps(near) for b in RealField().root_balls(f, bits))
            ]
            if len(factors) == 1:
                break
        root = located(factors[0], lambda bits: self.ball(u, bits))
        return tuple(map(QQ, factors[0].Vecrev())), root.place
