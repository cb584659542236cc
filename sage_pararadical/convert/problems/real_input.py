"""Reading relations with inequalities, absolute values and roots, and what is assumed."""

from __future__ import annotations

import operator
from collections.abc import Sequence
from typing import Any, NamedTuple

from ...algebra.inverses import distinct_factors
from ...algebra.kernel.flat import graded
from ...algebra.kernel.sage_names import Parent, Polynomial, parent
from ...real.fibres import Relations
from ...real.formulas import ABOVE, EQUAL, OPERATORS, UNEQUAL, mirrored
from ..expressions import expression
from ..frames import FamilyFrame, ParameterFrame
from ..scalars import generators
from ..symbolic import is_symbolic, symbols
from ..towers import entries, inner_first, tower
from .arguments import read_input
from .assumptions import real_assumptions
from .common_ring import ring_of
from .conditions import read_set_frame
from .families import family_frame, items_of, naming_doubts
from .naming import Naming
from .radicals import Radicals

_RELATIONS = {getattr(operator, name): relation for relation, name in OPERATORS.items()}


class RealFamily(NamedTuple):
    """The ``relations`` of the unknowns, and those that make the ``domain`` of the parameters.

    The only unknowns in the latter are hidden ones. The caller should hear of the ``doubts``.
    """

    frame: FamilyFrame
    relations: Relations
    domain: Relations
    doubts: list[str]


def _relation(item: Any) -> int:
    return _RELATIONS[item.operator()] if is_symbolic(item) and item.is_relational() else EQUAL


def read_real(F: Any, on: Any, naming: Naming, assuming: bool = True) -> RealFamily:
    """Return what ``real_solve`` is asked. All of ``on`` is for the domain."""
    given = read_input((items_of(F), _in_symbols(items_of(on))), naming)
    (items, restrictions), naming, doubts = given.items, given.naming, []
    if assuming:
        own = [*entries(F), *entries(on), *given.named, *items, *restrictions]
        assumed, ignored = real_assumptions(own, symbols([*items, *restrictions]))
        naming = _with_parameters(naming, symbols(assumed), symbols([*items, *restrictions]))
        items += assumed
        if ignored:
            doubts.append(
                f"what is assumed of {', '.join(ignored)} is no equation or inequality, and is "
                "ignored; test it on the answer"
            )
    taken = [
        *symbols([*items, *restrictions]),
        *(naming.variables or ()),
        *(naming.parameters or ()),
    ]
    radicals = Radicals(taken)
    items, restrictions = map(radicals.rewritten, (items, restrictions))
    definitions = [f for pair in radicals.definitions.values() for f in pair]
    naming = naming._replace(hidden=list(radicals.definitions))
    if definitions and (rings := [parent(f) for f in items if tower(parent(f)).levels]):
        # The caller's ring lacks the new symbols.
        if naming.parameters is None and naming.variables is None:
            naming = naming._replace(parameters=inner_first(tower(rings[0]).levels[1:]))
        items = _in_symbols(items)
    sides = [s for f in (*items, *restrictions, *definitions) for s in _sides(f)]
    reported, hidden = family_frame(ring_of(F, sides, naming), naming, "degrevlex", False)
    frame = reported.with_hidden(hidden)
    _check_field(frame.parameters)
    doubts += naming_doubts(reported, given)

    def is_for_domain(item: Any) -> bool:
        names = symbols([item, *radicals.needed([item])])
        return is_symbolic(item) and not set(names) & set(reported.variables)

    if odd := [f for f in restrictions if not is_for_domain(f)]:
        raise ValueError(f"{odd[0]} in on= holds an unknown; put it among the relations")
    is_bound = [_relation(f) not in (EQUAL, UNEQUAL) and is_for_domain(f) for f in items]
    restrictions += [f for f, is_moved in zip(items, is_bound) if is_moved]
    items = [f for f, is_moved in zip(items, is_bound) if not is_moved]
    relations, poles = _relations(frame, items, radicals)
    domain, more = _relations(frame, restrictions, radicals)
    nonzero = (*domain.nonzero, *poles, *more)
    return RealFamily(reported, relations, domain._replace(nonzero=nonzero), doubts)


def _with_parameters(naming: Naming, assumed: Sequence[str], own: Sequence[str]) -> Naming:
    """Make parameters of the symbols that only an assumption brings in. None is to be counted."""
    named = naming.parameters
    new = [u for u in assumed if u not in (*own, *(named or ()), *(naming.variables or ()))]
    if not new or (named is None and naming.variables is not None):
        return naming
    named = (naming.around.names if naming.around else ()) if named is None else named
    return naming._replace(parameters=[*(sorted(named) if isinstance(named, set) else named), *new])


def read_real_set(parameters: Any, relations: Any) -> tuple[ParameterFrame, Relations]:
    """Return a set's frame and relations. The parameters are symbols, a ring or another frame."""
    around = parameters if isinstance(parameters, ParameterFrame) else None
    if isinstance(parameters, Parent):
        around = read_set_frame(parameters, (), None, False)
    items = _in_symbols(items_of(relations))
    names = list(around.names) if around else parameters
    given = read_input([items], Naming(names))
    if others := sorted(
        {*symbols(given.items[0])} - {*given.naming.parameters} - _constants(around)
    ):
        raise ValueError(f"{others[0]} is no parameter of the set; name it among the parameters")
    unknown = "x" + "_" * max(map(len, given.naming.parameters), default=0)
    found = read_real((), items, Naming(names, [unknown], around=around), assuming=False)
    return found.frame.parameters, found.domain


def _in_symbols(items: Sequence[Any]) -> list[Any]:
    return [expression(f) if tower(parent(f)).levels else f for f in items]


def _constants(frame: ParameterFrame | None) -> set[str]:
    return set(generators(frame.scalars.public) if frame else ())


def _sides(item: Any) -> list[Any]:
    return item.operands() if is_symbolic(item) and item.is_relational() else [item]


def _check_field(frame: ParameterFrame) -> None:
    if frame.flat.characteristic():
        raise ValueError("real solutions need QQ or a real number field; use parametric_solve")


def _relations(
    frame: FamilyFrame, items: Sequence[Any], radicals: Radicals
) -> tuple[Relations, list[Polynomial]]:
    """Return the relations, and the poles in the parameters alone.

    A quotient has the sign of the product of its two parts. A hidden unknown that is not used is 0.
    """
    definitions = radicals.needed(items)
    ring, hidden = frame.ring.with_order(graded(frame.ring.n)), len(radicals.definitions)
    unused = set(radicals.definitions) - set(symbols(definitions))
    kinds: dict[int, list[Polynomial]] = {k: [] for k in (EQUAL, UNEQUAL, ABOVE, ABOVE | EQUAL)}
    kinds[EQUAL] += map(frame.generator, sorted(unused))
    poles: list[Polynomial] = []
    for item in (*items, *definitions):
        relation, is_ordered = _relation(item), _relation(item) not in (EQUAL, UNEQUAL)
        f, g, below = frame.fraction(item.lhs() == item.rhs() if is_ordered else item)
        f = f * g if is_ordered else f
        poles += below
        if relation in kinds:
            kinds[relation].append(f)
        else:
            kinds[mirrored(relation)].append(-f)
    factors = ring.adopt(distinct_factors(poles))
    equations, nonzero, positive, weak = (tuple(ring.adopt(part)) for part in kinds.values())
    nonzero += tuple(filter(ring.support, factors))
    relations = Relations(ring, tuple(filter(None, equations)), nonzero, positive, weak, hidden)
    return relations, [f for f in factors if not ring.support(f)]
