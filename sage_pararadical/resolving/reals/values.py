"""The ends of solved inequalities: one real root each, by a formula or by its place."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import product
from typing import NamedTuple

from ...algebra.kernel.flat import size
from ...algebra.kernel.sage_names import Polynomial
from ...real.formulas import (
    ABOVE,
    ALWAYS,
    BELOW,
    EQUAL,
    NEVER,
    UNEQUAL,
    Bound,
    Formula,
    RealSet,
    Sign,
    all_of,
    any_of,
    atoms,
    combined,
    mapped,
    mirrored,
)
from ..radicals import Radical, radical

# No formula is sought for the roots of a longer polynomial, unless it has degree 1.
_FORMULA_TERMS = 40

Image = Callable[[Polynomial], Polynomial]


class Value(NamedTuple):
    """A root of ``polynomial``: the one of a ``formula``, or else that at a ``place`` from 0.

    In a formula, each root is the one that is not negative, of a number that is not negative.
    """

    polynomial: Polynomial
    formula: Radical | None
    place: int = 0

    def key(self) -> tuple[int, int, int]:
        """Return a key by which short values come first."""
        return self.formula is None, self.polynomial.degree(), self.polynomial.number_of_terms()


class Limit(NamedTuple):
    """The coordinate at ``variable`` is in this ``relation`` to a ``value``."""

    variable: int
    relation: int
    value: Value

    def formula(self) -> Formula:
        """Return what it says at the points where the value is defined."""
        f, own, place = self.value
        if own is None:
            return Bound(f, self.relation, self.variable, place)
        return _compared(f.parent().gen(self.variable), f.parent().one(), own, self.relation)

    def map(self, image: Image) -> Limit:
        """Return it with the ``image`` of each polynomial."""
        f, own, place = self.value
        return self._replace(value=Value(image(f), own and _mapped(own, image), place))


class Box(NamedTuple):
    """The unknowns keep to some ``limits``, ``provided`` that a formula in signs holds too.

    An unknown has one limit, or a lower and then an upper one, or none. Without parameters, that
    formula has only inequations, in unknowns that have no limit.
    """

    limits: tuple[Limit, ...] = ()
    provided: Formula = ALWAYS

    def formula(self) -> Formula:
        """Return what it says where its values are defined."""
        return all_of([self.provided, *(limit.formula() for limit in self.limits)])

    def map(self, image: Image) -> Box:
        """Return it with the ``image`` of each polynomial."""
        return Box(tuple(limit.map(image) for limit in self.limits), mapped(self.provided, image))


class RealRow(NamedTuple):
    """Where the parameters lie in ``case``, the unknowns may lie in each of ``boxes``.

    There each value is defined, once the rest of its box holds. Values
    without a formula need a ``support``, as the bounds of a :class:`RealSet` do.
    """

    case: RealSet
    boxes: tuple[Box, ...] = (Box(),)
    support: tuple[Polynomial, ...] = ()

    def formula(self) -> Formula:
        """Return the formula of its points."""
        return all_of([self.case.formula, any_of(box.formula() for box in self.boxes)])

    def polynomials(self) -> Iterator[Polynomial]:
        """Yield those that are written for it, with repeats."""
        for formula in self.case.formula, *(box.provided for box in self.boxes):
            yield from (atom.polynomial for atom in atoms(formula))
        yield from (limit.value.polynomial for box in self.boxes for limit in box.limits)

    def joined(self, other: RealRow) -> RealRow:
        """Return the points of both rows, which must limit different unknowns."""
        case = combined(all_of([self.case.formula, other.case.formula]), self.case, other.case)
        boxes = (
            Box(a.limits + b.limits, all_of([a.provided, b.provided]))
            for a, b in product(self.boxes, other.boxes)
        )
        return RealRow(case, tuple(boxes), self.support + other.support)

    def map(self, image: Image) -> RealRow:
        """Return it with the ``image`` of each polynomial."""
        formula, support, order, short = self.case
        case = RealSet(mapped(formula, image), tuple(map(image, support)), order, short)
        boxes = tuple(box.map(image) for box in self.boxes)
        return RealRow(case, boxes, tuple(map(image, self.support)))


def length(rows: Sequence[RealRow]) -> int:
    """Return about how many terms some rows take to write."""
    polynomials = {f for row in rows for f in row.polynomials()}
    return sum(3 for row in rows for _ in row.polynomials()) + size(list(polynomials))


def _mapped(value: Radical, image: Image) -> Radical:
    centre, denominator, scale, inner, degree = value
    if inner is None:
        return Radical(image(centre), image(denominator))
    return Radical(image(centre), image(denominator), image(scale), _mapped(inner, image), degree)


def formulas(f: Polynomial, x: Polynomial) -> list[Value]:
    """Return values that give all real roots where the leading coefficient is not 0; or none."""
    is_tried = f.degree(x) == 1 or f.number_of_terms() <= _FORMULA_TERMS
    found = radical(f, x) if is_tried else None
    return [Value(f, branch) for branch in _branches(found)] if found else []


def _branches(value: Radical) -> Iterator[Radical]:
    """An odd root of a negative number is written as the negative of one."""
    if value.inner is None or value.scale is None:
        yield value
        return
    for inner in _branches(value.inner):
        other = inner
        if value.degree % 2:
            other = inner._replace(centre=-inner.centre, scale=inner.scale and -inner.scale)
        yield value._replace(scale=-value.scale, inner=other)
        yield value._replace(inner=inner)


def defined(value: Radical, may_divide: bool = False) -> Formula:
    """Return where no radicand is negative; and no denominator zero, unless one ``may_divide``."""
    one = value.denominator.parent().one()
    nonzero = ALWAYS if may_divide else Sign(value.denominator, UNEQUAL)
    if value.inner is None:
        return nonzero
    radicand = _compared(0 * one, one, value.inner, BELOW | EQUAL)
    return all_of([nonzero, defined(value.inner, may_divide), radicand])


def _compared(above: Polynomial, below: Polynomial, value: Radical, relation: int) -> Formula:
    """Return where ``above / below`` is in this relation to a value, if both are defined.

    The difference is ``(left - scale * root) / unit``. If its two parts have one sign, their powers
    are compared.
    """
    centre, denominator, scale, inner, n = value
    left, unit = above * denominator - centre * below, below * denominator
    if inner is None:
        return Sign(left if relation == mirrored(relation) else left * unit, relation)
    scale *= below

    def positive(left: Polynomial, scale: Polynomial, relation: int) -> Formula:
        powers = all_of([Sign(left, EQUAL | ABOVE), _compared(left**n, scale**n, inner, relation)])
        lower = Sign(left, BELOW) if relation & BELOW else NEVER
        return all_of([Sign(scale, ABOVE), any_of([lower, powers])])

    def numerator(relation: int) -> Formula:
        zero = all_of([Sign(scale, EQUAL), Sign(left, relation)])
        sides = positive(left, scale, relation), positive(-left, -scale, mirrored(relation))
        return any_of([zero, *sides])

    if relation == mirrored(relation):
        return numerator(relation)
    sides = (ABOVE, relation), (BELOW, mirrored(relation))
    return any_of(all_of([Sign(unit, side), numerator(own)]) for side, own in sides)
