"""Frames: the caller's view of the internal rings, with the caller's names, field and rings."""

from __future__ import annotations

from collections.abc import Sequence
from math import prod
from typing import Any

from ..algebra import kernel
from ..algebra.kernel.flat import Order, graded, term_order, terms, transport
from ..algebra.kernel.sage_names import Polynomial, PolynomialRing, Ring, parent
from ..algebra.parametric_ring import parametric_ring
from ..resolving.statements import Relation, Statement, all_of
from ..resolving.terms import Constant, Given, Term, Variable
from ..sets.clauses import Conditions
from ..sets.spaces import parameter_space
from . import symbolic
from .quotients import Quotient, quotient
from .reader.collections import entries
from .reader.reading import check_moduli, items_of, read_entry, read_relation
from .scalars import embedded, field_map, generators, scalars, takes
from .spellings import Symbols
from .towers import assembled, flattened, inner_first, tower


class Frame:
    """The caller's ring ``public``, whose generators ``names`` are the first ones of ``flat``."""

    def __init__(self, public: Ring, names: Sequence[str], flat: Ring) -> None:
        self.public, self.names, self.flat = public, tuple(names), flat
        self.scalars = scalars(tower(public).base)

    def generator(self, name: str) -> Polynomial:
        """Return the internal generator that has this name for the caller."""
        if name not in self.names:
            raise ValueError(f"{name} is not a generator of {self.public}; use that ring")
        return self.flat.gen(self.names.index(name))

    def symbol(self, name: str) -> Polynomial:
        """Return the same for a symbol, which may also name a generator of the field."""
        constants = generators(self.scalars.public)
        if name in constants and name not in self.names:
            return self.flat(self.scalars.inward(constants[name]))
        return self.generator(name)

    def statement(self, given: Any) -> Statement:
        """Return what ``given`` says of the generators."""
        items = items_of(given)
        check_moduli(entries(items, whole=()), self.scalars.public)
        return all_of(read_entry(item, self.names) for item in items)

    def _relation(self, f: Any) -> Relation:
        check_moduli([f], self.scalars.public)
        return read_relation(f, self.names)

    def fraction(self, f: Any) -> Quotient:
        """Return ``f`` over the internal ring; for an equation or an inequation, ``lhs - rhs``."""
        relation = f if isinstance(f, Relation) else self._relation(f)
        if relation.is_inequality():
            raise ValueError(
                f"{relation} is an inequality, and solutions are not ordered here; "
                "use real_solve, or only == and !="
            )
        return self.quotient(relation.difference())

    def quotient(self, term: Term) -> Quotient:
        """Return a term over the internal ring."""
        return self._given(term.value) if isinstance(term, Given) else quotient(term, self._leaf)

    def _leaf(self, term: Term) -> Polynomial:
        if isinstance(term, Variable):
            return self.symbol(term.name)
        assert isinstance(term, Constant)
        in_field = embedded if term.is_rational() else symbolic.scalar
        return self.flat(self.scalars.inward(in_field(self.scalars.public, term.value)))

    def _given(self, f: Any) -> Quotient:
        source = tower(parent(f))
        if not takes(self.scalars.public, source.base):
            raise TypeError(
                f"{f!r} is not a polynomial over {self.scalars.public}; "
                f"give an element of {self.public}"
            )
        found, denominators = flattened(f)
        places = [self.names.index(name) if name in self.names else None for name in source.names]
        result, is_own = {}, source.base is self.flat.base_ring() is self.scalars.public
        kernel.check_degree(max(map(sum, found), default=0))
        for e, c in found.items():
            exponents = [0] * self.flat.ngens()
            for name, place, power in zip(source.names, places, e):
                if place is not None:
                    exponents[place] += power
                elif power:
                    self.generator(name)
            result[tuple(exponents)] = (
                c if is_own else self.scalars.inward(embedded(self.scalars.public, c))
            )
        poles = tuple(map(self.inward, denominators))
        return Quotient(self.flat(result), prod(poles, start=self.flat.one()), poles)

    def same_field(self, other: Frame) -> bool:
        """Return whether the two frames have one field, but for its implementation."""
        return self.scalars.identity == other.scalars.identity

    def inward(self, f: Any) -> Polynomial:
        """Return the polynomial ``f`` in the internal ring."""
        if (relation := self._relation(f)).operator == "ne":
            raise ValueError(f"{f} is an inequation; give a polynomial or an equation")
        numerator, denominator, poles = self.fraction(relation)
        if not all(d.is_constant() for d in poles):
            raise ValueError(f"{f} has a denominator; multiply it out first")
        return numerator if denominator.is_one() else numerator * ~denominator.lc()

    def outward(self, f: Polynomial) -> Polynomial:
        """Return the internal ``f`` in the caller's ring."""
        target = tower(self.public)
        places = [self.names.index(name) for name in target.names]
        found = {tuple(e[i] for i in places): self.scalars.outward(c) for e, c in terms(f)}
        return assembled(target.levels, found)


class ParameterFrame(Frame):
    """The caller's ``K[U]``, and whether its points range over the algebraic closure.

    If the caller writes in SymPy, ``sympy`` has the symbols, by our names for them.
    """

    def __init__(self, public: Ring, closure: bool, sympy: Symbols | None = None) -> None:
        source, self.sympy = tower(public), dict(sympy or {})
        names, field = inner_first(source.levels), scalars(source.base).internal
        self.closure = closure or not field.is_finite()
        self.space = parameter_space(field, len(names), self.closure)
        super().__init__(public, names, self.space.ring)

    def adopt(self, other: ParameterFrame, conditions: Conditions) -> Conditions:
        """Return conditions of a frame with the same parameters, perhaps in another order.

        Those over a subfield serve too if both frames speak of the points of the closure.
        """
        embed = field_map(other.scalars.public, self.scalars.public) if self.takes(other) else None
        if embed is None or sorted(other.names) != sorted(self.names):
            raise ValueError(
                f"the set lies over another ring, {other.public}; build it over {self.public}"
            )
        if other.names == self.names and other.same_field(self):
            return conditions
        places = [other.names.index(name) for name in self.names] or [0]

        def moved(f: Polynomial) -> Polynomial:
            scalar = None if other.same_field(self) else embed
            return transport(f, self.flat, lambda e: tuple(e[i] for i in places), scalar)

        return conditions.map(moved)

    def takes(self, other: ParameterFrame) -> bool:
        """Return whether conditions over the field of ``other`` keep their points over this one."""
        if other.same_field(self):
            return True
        is_closed = self.closure and other.closure
        return is_closed and field_map(other.scalars.public, self.scalars.public) is not None

    def holds(self, other: ParameterFrame) -> bool:
        """Return whether every set of ``other`` is one of this frame too."""
        ours, theirs = ((sorted(frame.names), frame.closure) for frame in (self, other))
        return ours == theirs and self.takes(other)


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
        ours, theirs = ((f.names, f.ring, f.parameters.closure) for f in (self, other))
        return ours == theirs and self.parameters.same_field(other.parameters)

    def with_hidden(self, names: Sequence[str]) -> FamilyFrame:
        """Return the frame with more unknowns, in a block above these."""
        if not names:
            return self
        variables, order = (*names, *self.variables), graded(len(names)) + self.ring.order
        base = self.parameters.public if self.parameters.names else self.scalars.public
        public = PolynomialRing(base, len(variables), variables, order=term_order(order))
        return FamilyFrame(public, self.parameters, variables, order)

    def for_roots(self) -> FamilyFrame:
        """Give the parameters new names, so that nothing takes a root for the parameter itself."""
        field, suffix = self.scalars.public, "_root"
        while any(
            u + suffix in (*self.names, *field.variable_names()) for u in self.parameters.names
        ):
            suffix += "_"
        names, variables = [u + suffix for u in self.parameters.names], self.variables
        base = PolynomialRing(field, len(names), names)
        public = PolynomialRing(base, len(variables), variables, order=term_order(self.ring.order))
        parameters = ParameterFrame(base, self.parameters.closure)
        return FamilyFrame(public, parameters, variables, self.ring.order)
