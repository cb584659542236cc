"""Frames: the caller's view of the internal rings, with the caller's names, field and rings."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from .. import kernel
from ..kernel.flat import Order, terms, transport
from ..kernel.sage_names import (
    Polynomial,
    Ring,
    parent,
)
from ..loci.clauses import Conditions
from ..points.spaces import parameter_space
from ..rings.parametric_ring import parametric_ring
from .scalars import embedded, scalars, takes
from .towers import assembled, flattened, refuse_truth_value, tower


class Frame:
    """The caller's ring ``public``, whose generators ``names`` are the first ones of ``flat``."""

    def __init__(self, public: Ring, names: Sequence[str], flat: Ring) -> None:
        self.public, self.names, self.flat = public, tuple(names), flat
        self.scalars = scalars(tower(public).base)

    def fraction(self, f: Any) -> tuple[Polynomial, list[Polynomial]]:
        """Return a multiple of ``f`` in the internal ring, and the denominators that it clears."""
        refuse_truth_value(f)
        source = tower(parent(f))
        if not takes(self.scalars.public, source.base):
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
            result[tuple(exponents)] = self.scalars.inward(embedded(self.scalars.public, c))
        return self.flat(result), [self.inward(d) for d in denominators]

    def same_field(self, other: Frame) -> bool:
        """Return whether the two frames have one field, but for its implementation."""
        return self.scalars.identity == other.scalars.identity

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


class ParameterFrame(Frame):
    """The caller's ``K[U]``, and whether its points range over the algebraic closure."""

    def __init__(self, public: Ring, closure: bool) -> None:
        source = tower(public)
        names = [name for level in reversed(source.levels) for name in level.variable_names()]
        field = scalars(source.base).internal
        self.closure = closure or not field.is_finite()
        self.space = parameter_space(field, len(names), self.closure)
        super().__init__(public, names, self.space.ring)

    def adopt(self, other: ParameterFrame, conditions: Conditions) -> Conditions:
        """Return conditions of a frame with the same parameters, perhaps in another order."""
        if sorted(other.names) != sorted(self.names) or not other.same_field(self):
            raise ValueError(
                f"the set lies over another ring, {other.public}; build it over {self.public}"
            )
        if other.names == self.names:
            return conditions
        places = [other.names.index(name) for name in self.names]
        equations, *clauses = (
            tuple(transport(f, self.flat, lambda e: tuple(e[i] for i in places)) for f in part)
            for part in (conditions.equations, *conditions.clauses)
        )
        return Conditions(equations, tuple(clauses))

    def same_space(self, other: ParameterFrame) -> bool:
        """Return whether the two frames have the same points, written the same way."""
        return (self.names, self.closure) == (other.names, other.closure) and self.same_field(other)


class FamilyFrame(Frame):
    """The caller's ``K[U][X]``, over ``parameters``; ``ring`` is the internal parametric ring."""

    def __init__(
        self, public: Ring, parameters: ParameterFrame, variables: Sequence[str], order: Order
    ) -> None:
        self.parameters, self.variables = parameters, tuple(variables)
        self.ring = parametric_ring(parameters.flat.base_ring(), order, parameters.flat.ngens())
        super().__init__(public, (*variables, *parameters.names), self.ring.flat)

    def same_ring(self, other: FamilyFrame) -> bool:
        """Return whether the two frames have the same polynomials, order and points."""
        return (self.names, self.ring) == (other.names, other.ring) and self.parameters.same_space(
            other.parameters
        )
