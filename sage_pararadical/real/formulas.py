"""Semialgebraic sets, as formulas in signs of polynomials and in bounds by indexed roots."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import product
from typing import Any, NamedTuple, Union

from ..algebra import kernel
from ..algebra.kernel.sage_names import QQ, Element, Polynomial
from ..algebra.small_multiples import with_small_coefficients
from ..sets.clauses import Conditions
from .numbers import ordered, precisions
from .points import RealPoint

# A relation is a set of signs, as bits.
BELOW, EQUAL, ABOVE = 1, 2, 4
UNEQUAL, ANY = BELOW | ABOVE, BELOW | EQUAL | ABOVE
OPERATORS = {1: "lt", 2: "eq", 3: "le", 4: "gt", 5: "ne", 6: "ge"}
RELATIONS = {name: relation for relation, name in OPERATORS.items()}


def bit(sign: int) -> int:
    """Return the relation that this sign alone has."""
    return 1 << (sign + 1)


def mirrored(relation: int) -> int:
    """Return the relation with its sides exchanged."""
    return relation & EQUAL | (relation & BELOW) << 2 | (relation & ABOVE) >> 2


@dataclass(frozen=True)
class Sign:
    """``polynomial`` has one of the signs of ``relation``."""

    polynomial: Polynomial
    relation: int


@dataclass(frozen=True)
class Bound:
    """The coordinate at ``variable`` is in this ``relation`` to a root of ``polynomial`` in it.

    ``place`` counts the distinct real roots from 0. Where there is no such root, this is false.
    A root that depends on no parameter may be known to lie ``within`` two rational numbers.
    """

    polynomial: Polynomial
    relation: int
    variable: int
    place: int
    within: tuple[Element, Element] | None = field(default=None, compare=False)


@dataclass(frozen=True)
class AllOf:
    """A conjunction."""

    parts: tuple[Formula, ...]


@dataclass(frozen=True)
class AnyOf:
    """A disjunction."""

    parts: tuple[Formula, ...]


@dataclass(frozen=True)
class NoneOf:
    """The negation of a disjunction."""

    parts: tuple[Formula, ...]


@dataclass(frozen=True)
class Some:
    """The one part holds for some values of ``variables``, or for ``exactly`` so many, at least 1.

    No set has such a formula: ``resolve`` eliminates it first.
    """

    parts: tuple[Formula]
    variables: tuple[int, ...]
    exactly: int | None = None


Atom = Union[Sign, Bound]
Formula = Union[Sign, Bound, AllOf, AnyOf, NoneOf, Some]
ALWAYS, NEVER = AllOf(()), AnyOf(())


def all_of(parts: Iterable[Formula]) -> Formula:
    """Return a flat conjunction, with one sign condition for each polynomial."""
    flat = [f for part in parts for f in conjuncts(part)]
    kept: dict[object, Formula] = {}
    for f in flat:
        if not isinstance(f, Sign):
            kept[id(f)] = f
        elif isinstance(old := kept.setdefault(f.polynomial, f), Sign):
            kept[f.polynomial] = replace(f, relation=f.relation & old.relation)
    if any(f == NEVER or (isinstance(f, Sign) and not f.relation) for f in kept.values()):
        return NEVER
    return next(iter(kept.values())) if len(kept) == 1 else AllOf(tuple(kept.values()))


def any_of(parts: Iterable[Formula]) -> Formula:
    """Return a flat disjunction."""
    flat = [f for part in parts for f in disjuncts(part)]
    return ALWAYS if ALWAYS in flat else flat[0] if len(flat) == 1 else AnyOf(tuple(flat))


def negation(f: Formula) -> Formula:
    """Return the complement."""
    if isinstance(f, Sign):
        return replace(f, relation=ANY ^ f.relation)
    if isinstance(f, NoneOf):
        return any_of(f.parts)
    if isinstance(f, (Bound, Some)) or has_bounds(f):
        return NoneOf(disjuncts(f))
    return (any_of if isinstance(f, AllOf) else all_of)(map(negation, f.parts))


def compared(origin: RealPoint, f: Polynomial, relation: int) -> Formula:
    """Return the sign condition on ``f``, with a positive leading coefficient."""
    if f.is_constant():
        return ALWAYS if bit(origin.sign(f)) & relation else NEVER
    is_positive = f.lc() > 0 if f.base_ring() is QQ else origin.sign(f.parent()(f.lc())) > 0
    return Sign(normalised(f), relation if is_positive else mirrored(relation))


def normalised(f: Polynomial) -> Polynomial:
    """Return the one multiple of ``f`` that formulas and projections hold."""
    return with_small_coefficients(kernel.monic(f))


def from_conditions(origin: RealPoint, conditions: Conditions) -> Formula:
    """Return the real points of a locally closed set."""
    equations = [compared(origin, f, EQUAL) for f in conditions.equations]
    clauses = (any_of(compared(origin, f, UNEQUAL) for f in c) for c in conditions.clauses)
    return all_of([*equations, *clauses])


def atoms(f: Formula) -> Iterator[Atom]:
    """Yield the signs and the bounds, with repeats."""
    if isinstance(f, (Sign, Bound)):
        yield f
    else:
        for part in f.parts:
            yield from atoms(part)


def has_bounds(f: Formula) -> bool:
    """Return whether signs alone are not all."""
    return any(isinstance(atom, Bound) for atom in atoms(f))


def rewritten(f: Formula, image: Callable[[Atom], Formula]) -> Formula:
    """Return the formula with the ``image`` of each atom in its place."""
    if isinstance(f, (Sign, Bound)):
        return image(f)
    parts = [rewritten(part, image) for part in f.parts]
    if isinstance(f, Some):
        return Some((parts[0],), f.variables, f.exactly)
    if isinstance(f, NoneOf):
        return negation(any_of(parts))
    return all_of(parts) if isinstance(f, AllOf) else any_of(parts)


def mapped(f: Formula, image: Callable[[Polynomial], Polynomial]) -> Formula:
    """Return the formula with the ``image`` of each polynomial."""
    return rewritten(f, lambda atom: replace(atom, polynomial=image(atom.polynomial)))


def conjunctions(f: Formula) -> list[list[Sign]]:
    """Multiply out a formula in signs alone."""
    if isinstance(f, Sign):
        return [[f]]
    if isinstance(f, AnyOf):
        return [row for part in f.parts for row in conjunctions(part)]
    assert isinstance(f, AllOf)
    rows = (all_of(s for row in rows for s in row) for rows in product(*map(conjunctions, f.parts)))
    return [required(row) for row in rows if row != NEVER]


def conjuncts(f: Formula) -> tuple[Formula, ...]:
    """Return the formulas that it joins by "and"; or itself."""
    return f.parts if isinstance(f, AllOf) else (f,)


def disjuncts(f: Formula) -> tuple[Formula, ...]:
    """Return the formulas that it joins by "or"; or itself."""
    return f.parts if isinstance(f, AnyOf) else (f,)


def required(f: Formula) -> list[Sign]:
    """Return sign conditions that plainly hold on the whole set."""
    return [part for part in conjuncts(f) if isinstance(part, Sign)]


def _atom_truth(f: Atom, point: RealPoint) -> bool | None:
    if not point.knows(f.polynomial):
        return None
    sign = point.sign(f.polynomial) if isinstance(f, Sign) else _side(f, point)
    return sign is not None and bool(bit(sign) & f.relation)


def truth(
    f: Formula, point: RealPoint, leaf: Callable[[Any, RealPoint], bool | None] = _atom_truth
) -> bool | None:
    """Return whether the formula holds; ``None`` if the coordinates so far do not plainly tell.

    ``leaf`` says the same of each atom. A formula with quantifiers needs one that decides those.
    """
    if isinstance(f, (Sign, Bound, Some)):
        return leaf(f, point)
    decisive, is_open = not isinstance(f, AllOf), False
    for part in f.parts:
        if (value := truth(part, point, leaf)) is decisive:
            return isinstance(f, AnyOf)
        is_open = is_open or value is None
    return None if is_open else not isinstance(f, AnyOf)


def _side(bound: Bound, point: RealPoint) -> int | None:
    """Return the sign of the coordinate less the root, if there is that root."""
    f, i = bound.polynomial, bound.variable
    if bound.within:
        here = point.ball(f.parent().gen(i), 64)
        if here < bound.within[0] or here > bound.within[1]:
            return -1 if here < bound.within[0] else 1
    while point.parent is not None and point.parent.knows(f):
        point = point.parent
    assert point.parent is not None
    base = point.parent if point.last == i else point.exact
    if (key := (id(f), i)) not in base.notes:
        line = base.line(f, i) if point.last == i else base.line_through(f, i)
        base.notes[key] = [root for root, _, _ in ordered(base.field, [line] if line else [])]
    roots, u = base.notes[key], f.parent().gen(i)
    if bound.place >= len(roots):
        return None
    for bits in precisions():
        here = point.ball(u, bits)
        near = [k for k, root in enumerate(roots) if root.ball(bits).overlaps(here)]
        if bound.place not in near:
            return 1 if here > roots[bound.place].ball(bits) else -1
        if len(near) == 1 and not point.sign(f):
            break
    return 0


class RealSet(NamedTuple):
    """The points of a ``formula``, which is ``short`` if it needs no simplifying to be printed.

    It is constant on each connected set on which its polynomials and those of ``support`` keep
    their signs. So any decomposition for those serves, though one in this ``order`` is cheapest.

    That is plain for signs, and passes to Boolean combinations. A single bound lacks it, but nested
    bounds describe a union of cells, and their support has the polynomial of every section.

    **Theorem.** A connected set ``C`` on which those polynomials keep their signs lies in one cell,
    or in the cylinder over one that was left out.

    *Proof.* By induction, let the first coordinates of ``C`` lie in a cell ``D`` that has a stack.
    The polynomial ``f`` of a section is the same over all of ``D``, since Lazard's valuations are
    constant there. It vanishes identically over no point of ``D``, and its zeros are sections:
    disjoint graphs of continuous functions. If ``C`` meets that section, ``f`` is zero on ``C``,
    which so lies in one graph. If it meets none, it lies in one sector.

    The polynomials of the levels alone would not do. One that vanishes on the whole cylinder over
    ``D`` keeps its sign across the sections of its residue.
    """

    formula: Formula
    support: tuple[Polynomial, ...] = ()
    order: tuple[int, ...] = ()
    short: bool = False

    def polynomials(self) -> list[Polynomial]:
        """Return those of the formula and of the support, each once."""
        own = {id(atom.polynomial): atom.polynomial for atom in atoms(self.formula)}
        return list(dict.fromkeys((*own.values(), *self.support)))


def combined(formula: Formula, *sets: RealSet, short: bool = False) -> RealSet:
    """Return the set of a formula that is made from those of ``sets``."""
    support = tuple(dict.fromkeys(f for part in sets for f in part.support))
    return RealSet(formula, support, max((part.order for part in sets), default=()), short)
