"""The caller's points of the parameter space, and polynomials at them."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from ..algebra import kernel
from ..algebra.fields import pth_root
from ..algebra.kernel.flat import Order, horner, term_order, terms
from ..algebra.kernel.sage_names import (
    QQ,
    Element,
    Field,
    Ideal,
    NumberFieldBase,
    Polynomial,
    PolynomialRing,
    Ring,
    parent,
)
from ..sets.clauses import Conditions, Point
from .assignments import assignments, is_equation
from .doubts import warn
from .frames import FamilyFrame, ParameterFrame
from .reader.collections import listed
from .reader.from_sage import is_symbolic
from .reader.from_sympy import name_of
from .reader.reading import read_value
from .scalars import embedded, extends, takes
from .symbolic import field_of, scalar


class Place(NamedTuple):
    """A point of ``frame`` that has been read: its ``coordinates`` lie in ``field``."""

    frame: ParameterFrame
    field: Field
    coordinates: Point

    def value(self, f: Polynomial) -> Element:
        """Return the value of an internal polynomial in the parameters."""
        field, scalars = self.field, self.frame.scalars
        if field is scalars.public:
            zeros = [0] * len(self.frame.space.pinned)
            return scalars.outward(f(*map(scalars.inward, self.coordinates), *zeros))
        pairs = ((e, embedded(field, scalars.outward(c))) for e, c in terms(f))
        return field(horner(pairs, self.coordinates))

    def satisfies(self, conditions: Conditions) -> bool:
        """Return whether the equations vanish here, and the clauses hold."""
        return conditions.hold(self.value)

    def vanishing_polynomials(self) -> tuple[Polynomial, ...]:
        """Return for each parameter a polynomial in it alone that vanishes here."""
        scalars, found = self.frame.scalars, list(self.frame.space.pinned)
        for u, c in zip(self.frame.flat.gens(), self.coordinates):
            if self.field is scalars.public:
                found.append(u - scalars.inward(c))
            else:
                minimal = getattr(c, "absolute_minpoly", c.minpoly)()
                found.append(sum(u.parent()(k) * u**i for i, k in enumerate(minimal)))
        return tuple(found)

    def _root(self, c: Element, twist: int) -> Element:
        if not twist:
            return c
        if self.field.is_finite():
            return pth_root(c, twist)
        index = self.field.characteristic() ** twist
        try:
            return c.nth_root(index)
        except (AttributeError, NotImplementedError, ValueError):
            raise ValueError(
                f"the fibre here needs the root ({c})^(1/{index}), which is not found in "
                f"{self.field}; give a point in a finite field, or use the segment's root_form()"
            ) from None

    def fibre(
        self, family: FamilyFrame, polynomials: Iterable[Polynomial], twist: int = 0
    ) -> Ideal:
        """Return the ideal of ``field[X]`` that internal polynomials with a twist generate here."""
        ring = _fibre_ring(self.field, family.variables, family.ring.order)
        values = (
            {m: self.value(c) for m, c in family.ring.coefficients(f).items()} for f in polynomials
        )
        fibres = [ring({m: self._root(c, twist) for m, c in f.items() if c}) for f in values]
        return ring.ideal(fibres or [ring.zero()])


@lru_cache(maxsize=64)
def _fibre_ring(field: Field, variables: tuple[str, ...], order: Order) -> Ring:
    with kernel.guarded():
        return PolynomialRing(field, len(variables), variables, order=term_order(order))


def read_values(frame: ParameterFrame, point: Any, keywords: Mapping[str, Any] | None) -> list[Any]:
    """Return the coordinates as the caller wrote them, in the order of the parameters."""
    values = _values(frame.names, _with_keywords(frame.names, point, keywords or {}))
    if any(isinstance(c, bool) for c in values):
        warn(
            "a coordinate of the point is True or False, and is read as 1 or 0; "
            "for the value of a parameter write a=1 or {a: 1}, not a == 1"
        )
    return values


def read_point(
    frame: ParameterFrame, point: Any, keywords: Mapping[str, Any] | None = None
) -> Place:
    """Return the point that a sequence, a dict or ``keywords`` give, in a field that holds it."""
    values = read_values(frame, point, keywords)
    base = field = frame.scalars.public
    values = _without_symbols(frame, [read_value(c) for c in values])
    for c in values:
        if takes(base, parent(c)) or takes(field, parent(c)):
            continue
        if not (frame.closure and extends(parent(c), field)):
            raise ValueError(
                f"the coordinate {c!r} of the point is not in the field {field}"
                + (" or an extension of it" if frame.closure else "")
                + "; convert it first"
                + ("" if frame.closure else ", or pass closure=True for points in extensions")
            )
        field = parent(c)
    return Place(frame, field, tuple(embedded(field, c) for c in values))


def _without_symbols(frame: ParameterFrame, values: list[Any]) -> list[Any]:
    """Return constants such as ``sqrt(2)`` in one extension of the frame's field."""
    base, symbolic = frame.scalars.public, [c for c in values if is_symbolic(c)]
    # In a recent Sage, ``I`` lies in a number field of its own.
    gaussian = [c for c in values if _is_gaussian(c) and not takes(base, parent(c))]
    if base.is_finite() or not (symbolic or (gaussian and base is not QQ)):
        return [scalar(base, c) if is_symbolic(c) else c for c in values]
    from sage.symbolic.ring import SR

    values = [SR(c) if _is_gaussian(c) else c for c in values]
    field = field_of(values, base, frame.names)
    return [scalar(field, c) if is_symbolic(c) else c for c in values]


def _is_gaussian(c: Any) -> bool:
    field = parent(c)
    return (
        isinstance(field, NumberFieldBase)
        and field.variable_names() == ("I",)
        and field.degree() == 2
    )


def _with_keywords(names: Sequence[str], point: Any, keywords: Mapping[str, Any]) -> Any:
    if point is None:
        return keywords
    if is_equation(point) or (type(point) in (list, tuple) and any(map(is_equation, point))):
        point = _named(names, assignments(point))
    if not keywords:
        return point
    if not isinstance(point, Mapping):
        if "point" not in names:
            raise TypeError("give the point as a sequence or by keywords, not both")
        point = {"point": point}
    return _named(names, [*point.items(), *keywords.items()])


def _named(names: Sequence[str], pairs: Iterable[tuple[Any, Any]]) -> dict[str, Any]:
    named: dict[str, Any] = {}
    for key, value in pairs:
        if (name := name_of(key, names)) in named:
            raise ValueError(f"the parameter {name} has two values; give each parameter one")
        named[name] = value
    return named


def _values(names: Sequence[str], point: Any) -> list[Any]:
    if isinstance(point, Mapping):
        named = _named(names, point.items())
        if set(named) != set(names):
            raise ValueError(
                f"the point names {sorted(named)}; give a value to each of the parameters "
                f"{list(names)}, and to nothing else"
            )
        return [named[name] for name in names]
    values = listed(point)
    if isinstance(point, str) or (len(names) != 1 and values and values[0] is point):
        raise TypeError(
            f"{point!r} is not a point; give a sequence or a dict of values for {names}"
        )
    if len(values) != len(names):
        raise ValueError(
            f"the point has length {len(values)}; give {len(names)} coordinates, "
            f"one for each of the parameters {list(names)}"
        )
    return values


def outward_point(frame: ParameterFrame, point: Point) -> Point:
    """Return a point of the internal field, or of an extension of it, as the caller sees it."""
    scalars, field = frame.scalars, point[0].parent()
    point = point[: len(frame.names)]
    if field is scalars.internal:
        return tuple(map(scalars.outward, point))
    if field.is_finite() or scalars.public is QQ:
        return point
    taken = scalars.public.variable_names()
    name = next(n for n in ("alpha", "beta", "_".join((*taken, "root"))) if n not in taken)
    line = PolynomialRing(scalars.public, "z")
    modulus = line(list(map(scalars.outward, field.relative_polynomial())))
    root = scalars.public.extension(modulus, name).gen()
    return tuple(root.parent()(line(list(map(scalars.outward, c.list())))(root)) for c in point)
