"""Frames: the caller's view of the internal rings, with the caller's names, field and rings."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import lru_cache, partial
from typing import Any

from .. import kernel
from ..kernel.flat import Order, flat_ring, graded, term_order, terms
from ..kernel.sage_names import (
    QQ,
    Element,
    Field,
    Fields,
    Ideal,
    IntegerModRing_generic,
    Parent,
    Polynomial,
    PolynomialRing,
    Ring,
    parent,
)
from ..points.spaces import parameter_space
from ..rings.fields import embedding
from ..rings.parametric_ring import parametric_ring
from .scalars import scalars
from .towers import assembled, flattened, listed, tower


class Frame:
    """The caller's ring ``public``, whose generators ``names`` are the first ones of ``flat``."""

    def __init__(self, public: Ring, names: Sequence[str], flat: Ring) -> None:
        self.public, self.names, self.flat = public, tuple(names), flat
        self.scalars = scalars(tower(public).base)

    def fraction(self, f: Any) -> tuple[Polynomial, list[Polynomial]]:
        """Return a multiple of ``f`` in the internal ring, and the denominators that it clears."""
        source = tower(parent(f))
        if not self._takes(source.base):
            raise TypeError(
                f"{f!r} is not a polynomial over {self.scalars.public}; "
                f"give an element of {self.public}"
            )
        found, denominators = flattened(f)
        places = [self.names.index(name) if name in self.names else None for name in source.names]
        result = {}
        for e, c in found.items():
            kernel.check_degree(sum(e))
            exponents = [0] * self.flat.ngens()
            for name, place, power in zip(source.names, places, e):
                if place is not None:
                    exponents[place] += power
                elif power:
                    raise ValueError(f"{name} is not a generator of {self.public}; use that ring")
            result[tuple(exponents)] = self.scalars.inward(_embedded(self.scalars.public, c))
        return self.flat(result), [self.inward(d) for d in denominators]

    def _takes(self, base: Any) -> bool:
        """Return whether scalars from ``base`` have one meaning in this frame's field."""
        field = self.scalars.public
        if base is field or base is QQ or field.has_coerce_map_from(base):
            return True
        return isinstance(base, IntegerModRing_generic) and base.order() == field.characteristic()

    def inward(self, f: Any) -> Polynomial:
        """Return the polynomial ``f`` in the internal ring."""
        numerator, denominators = self.fraction(f)
        for d in denominators:
            if not d.is_constant():
                raise ValueError(f"{f} has a denominator; multiply it out first")
            numerator *= ~d.lc()
        return numerator

    def outward(self, f: Polynomial) -> Polynomial:
        """Return the internal ``f`` in the caller's ring."""
        target = tower(self.public)
        places = [self.names.index(name) for name in target.names]
        found = {tuple(e[i] for i in places): self.scalars.outward(c) for e, c in terms(f)}
        return assembled(target.levels, found)


def _embedded(field: Field, c: Any) -> Element:
    """Return the scalar ``c`` in a field that is known to take it."""
    source = parent(c)
    if source is field:
        return c
    if source is QQ and not field(c.denominator()):
        raise ValueError(
            f"the denominator of {c} is zero in {field}; give an element of that field"
        )
    if source is QQ or field.has_coerce_map_from(source):
        return field(c)
    embed = embedding(scalars(source).internal, field)
    assert embed is not None
    return embed(scalars(source).inward(c))


class ParameterFrame(Frame):
    """The caller's ``K[U]``, and whether its points range over the algebraic closure.

    Singular has no ring without generators, so with no parameters there is one internally, and
    ``pinned`` holds the equation that fixes it at zero.
    """

    def __init__(self, public: Ring, closure: bool) -> None:
        source = tower(public)
        names = [name for level in reversed(source.levels) for name in level.variable_names()]
        field = scalars(source.base).internal
        super().__init__(public, names, flat_ring(field, graded(max(len(names), 1))))
        self.closure = closure or not field.is_finite()
        self.space = parameter_space(field, self.flat.ngens(), self.closure)
        self.pinned: tuple[Polynomial, ...] = () if names else self.flat.gens()

    def same_space(self, other: ParameterFrame) -> bool:
        """Return whether the two frames have the same points, written the same way."""
        return (self.names, self.closure, self.flat) == (other.names, other.closure, other.flat)

    def read_point(self, point: Any) -> tuple[Field, tuple[Element, ...]]:
        """Return a field that holds the point, and its coordinates in the internal order."""
        values = self._values(point)
        field = self.scalars.public
        for c in values:
            if self._takes(parent(c)):
                continue
            if not (self.closure and _extends(parent(c), field)):
                raise ValueError(
                    f"the coordinate {c!r} of the point is not in the field {field}"
                    + (" or an extension of it" if self.closure else "")
                    + "; convert it first"
                    + ("" if self.closure else ", or pass closure=True for points in extensions")
                )
            field = parent(c)
        return field, tuple(_embedded(field, c) for c in values)

    def outward_point(self, point: Sequence[Element]) -> tuple[Element, ...]:
        """Return a point of :attr:`space` as the caller sees it."""
        if point[0].parent() is self.scalars.internal:
            point = tuple(map(self.scalars.outward, point))
        return tuple(point[: len(self.names)])

    def _values(self, point: Any) -> list[Any]:
        if isinstance(point, Mapping):
            named = {str(key): value for key, value in point.items()}
            if set(named) != set(self.names) or len(named) != len(point):
                raise ValueError(
                    f"the point names {sorted(named)}; give a value to each of the parameters "
                    f"{list(self.names)}, and to nothing else"
                )
            return [named[name] for name in self.names]
        values = listed(point)
        if isinstance(point, str) or (len(self.names) != 1 and values and values[0] is point):
            raise TypeError(
                f"{point!r} is not a point; give a sequence or a dict of values for {self.names}"
            )
        if len(values) != len(self.names):
            raise ValueError(
                f"the point has length {len(values)}; give {len(self.names)} coordinates, "
                f"one for each of the parameters {list(self.names)}"
            )
        return values

    def value(self, f: Polynomial, field: Field, coordinates: Sequence[Element]) -> Element:
        """Return the value of the internal ``f`` at a point that :meth:`read_point` has read."""
        if field is self.flat.base_ring():
            return f(*coordinates, *[0] * len(self.pinned))
        return field.sum(
            _embedded(field, self.scalars.outward(c)) * field.prod(map(pow, coordinates, e))
            for e, c in terms(f)
        )


def _extends(extension: Any, field: Field) -> bool:
    """Return whether ``extension`` is an exact field into which ``field`` embeds in a known way."""
    if not (isinstance(extension, Parent) and extension in Fields() and extension.is_exact()):
        return False
    return bool(
        extension.has_coerce_map_from(field) or embedding(scalars(field).internal, extension)
    )


@lru_cache(maxsize=64)
def _fibre_ring(field: Field, variables: tuple[str, ...], order: Order) -> Ring:
    with kernel.guarded():
        return PolynomialRing(field, len(variables), variables, order=term_order(order))


class FamilyFrame(Frame):
    """The caller's ``K[U][X]``, over ``parameters``; ``ring`` is the internal parametric ring."""

    def __init__(
        self, public: Ring, parameters: ParameterFrame, variables: Sequence[str], order: Order
    ) -> None:
        self.parameters, self.variables = parameters, tuple(variables)
        self.ring = parametric_ring(parameters.flat.base_ring(), order, parameters.flat.ngens())
        super().__init__(public, (*variables, *parameters.names), self.ring.flat)

    def fibre(
        self, polynomials: Sequence[Polynomial], field: Field, coordinates: Sequence[Element]
    ) -> Ideal:
        """Return the ideal of ``field[X]`` that internal polynomials generate at a point."""
        ring = _fibre_ring(field, self.variables, self.ring.order)
        value = partial(self.parameters.value, field=field, coordinates=coordinates)
        fibres = [{m: value(c) for m, c in self.ring.coefficients(f).items()} for f in polynomials]
        return ring.ideal(
            [ring({m: c for m, c in f.items() if c}) for f in fibres] or [ring.zero()]
        )

    def same_ring(self, other: FamilyFrame) -> bool:
        """Return whether the two frames have the same polynomials, order and points."""
        return (self.names, self.ring) == (other.names, other.ring) and self.parameters.same_space(
            other.parameters
        )
