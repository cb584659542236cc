"""A statement about real numbers, as a formula in signs."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from ...algebra.kernel.flat import flat_ring, graded, transport
from ...algebra.kernel.sage_names import Polynomial, PolynomialRing
from ...real import formulas
from ...real.formulas import RELATIONS, UNEQUAL, Formula, Sign, Some
from ...real.points import Ground
from ...resolving.statements import (
    And,
    Implies,
    Not,
    Or,
    Quantified,
    Relation,
    Statement,
    all_of,
    split,
)
from ...resolving.terms import Given, names_in
from ..frames import ParameterFrame
from ..real_numbers import ground_of
from ..scalars import generators, takes
from ..towers import tower
from .common_ring import in_symbols
from .radicals import Radicals


class RealQuestion(NamedTuple):
    """A ``formula``. Its ``frame`` has the parameters, and last the ``unknowns``, so many.

    The formula's ``ground`` goes on with a variable for each that a quantifier binds. A name that
    is bound twice has two.
    """

    frame: ParameterFrame
    unknowns: int
    ground: Ground
    formula: Formula


def wider_ground(frame: ParameterFrame, n: int) -> Ground:
    """Return the real space of ``n`` variables that starts with those of the frame."""
    return Ground(flat_ring(frame.flat.base_ring(), graded(n)), n, ground_of(frame).place)


def real_question(
    statement: Statement, frame: ParameterFrame, unknowns: int, names: Sequence[str]
) -> RealQuestion:
    """Return the question of a statement. The ``names`` are those of all its variables."""
    field, m = frame.scalars.public, frame.flat.ngens()
    radicals = Radicals({*names, *generators(field)})
    statement = _without_radicals(statement, radicals)
    names = [*names, *radicals.definitions]
    named = ParameterFrame(PolynomialRing(field, len(names), names), True)
    ground = wider_ground(frame, m + _bindings(statement))
    lowering = _Lowering(named, ground, iter(range(m, ground.m)))
    scope = {name: i for i, name in enumerate(frame.names)}
    return RealQuestion(frame, unknowns, ground, lowering.formula(statement, scope))


def _without_radicals(node: Statement, radicals: Radicals) -> Statement:
    """Write each root as a variable that exists. The relations of a conjunction share theirs."""
    if isinstance(node, (Relation, And)):
        relations, others = split(node)
        own = list(map(radicals.rewritten, relations))
        definitions = radicals.needed(own)
        roots = tuple(sorted(names_in(definitions).intersection(radicals.definitions)))
        plain = all_of([*own, *definitions])
        inner = (_without_radicals(part, radicals) for part in others)
        return all_of([Quantified("exists", roots, plain) if roots else plain, *inner])
    parts = tuple(_without_radicals(part, radicals) for part in node.parts)
    if isinstance(node, Quantified):
        return replace(node, body=parts[0])
    return replace(node, parts=parts)  # type: ignore[arg-type]


def _bindings(node: Statement) -> int:
    if isinstance(node, Relation):
        return 0
    return sum(map(_bindings, node.parts)) + len({*getattr(node, "variables", ())})


class _Lowering(NamedTuple):
    """Reads terms in the ``named`` frame, and moves each name to its place on the ``ground``."""

    named: ParameterFrame
    ground: Ground
    unused: Iterator[int]

    def formula(self, node: Statement, scope: Mapping[str, int]) -> Formula:
        if isinstance(node, Relation):
            return self._relation(node, scope)
        if isinstance(node, Quantified):
            own = dict(zip(dict.fromkeys(node.variables), self.unused))
            body, variables = self.formula(node.body, {**scope, **own}), tuple(own.values())
            if node.word == "forall":
                return formulas.negation(Some((formulas.negation(body),), variables))
            found = Some((body,), variables, node.count or None)
            return formulas.negation(found) if node.count == 0 else found
        parts = [self.formula(part, scope) for part in node.parts]
        if isinstance(node, (Not, Implies)):
            parts[0] = formulas.negation(parts[0])
        return (formulas.any_of if isinstance(node, (Or, Implies)) else formulas.all_of)(parts)

    def _relation(self, relation: Relation, scope: Mapping[str, int]) -> Formula:
        """A quotient has the sign of the product of its two parts, where it has no pole."""
        named, left = self.named, relation.left
        if isinstance(left, Given) and not takes(
            named.scalars.public, tower(left.value.parent()).base
        ):
            relation = in_symbols(relation)
        sources = {i: named.names.index(name) for name, i in scope.items()}
        order = [sources.get(i) for i in range(self.ground.m)]

        def moved(f: Polynomial) -> Polynomial:
            return transport(
                f, self.ground.ring, lambda e: tuple(0 if i is None else e[i] for i in order)
            )

        f, g, poles = named.quotient(relation.difference())
        own = Sign(moved(f * g if relation.is_inequality() else f), RELATIONS[relation.operator])
        return formulas.all_of([own, *(Sign(moved(h), UNEQUAL) for h in poles)])
