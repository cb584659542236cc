"""Reading relations with inequalities, absolute values and roots, and what is assumed."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

from ...algebra.inverses import distinct_factors
from ...algebra.kernel.flat import graded
from ...algebra.kernel.sage_names import Parent, Polynomial, parent
from ...real.fibres import Relations, by_kind
from ...real.formulas import EQUAL, RELATIONS
from ...resolving.statements import Relation, Statement, all_of, relations_of, split
from ...resolving.terms import names_in
from ..doubts import warn
from ..frames import FamilyFrame, ParameterFrame
from ..scalars import generators
from ..towers import inner_first, tower
from .arguments import read_input
from .assumptions import real_assumptions
from .common_ring import given_in, in_symbols, ring_of
from .conditions import frame_of
from .families import family_frame, warn_of_naming
from .naming import Naming
from .radicals import Radicals


class RealFamily(NamedTuple):
    """The ``relations`` of the unknowns, and those that make the ``domain`` of the parameters.

    The only unknowns in the latter are hidden ones. The ``restriction`` is the part of the domain
    that has connectives, and is still to be made a set.
    """

    frame: FamilyFrame
    relations: Relations
    domain: Relations
    restriction: Statement


def read_real(F: Any, on: Any, naming: Naming) -> RealFamily:
    """Return what ``real_solve`` is asked. All of ``on`` is for the domain."""
    given = read_input((F, on), naming)
    statement, restriction = given.statements
    assumed = real_assumptions(given)
    if assumed.ignored:
        warn(
            f"what is assumed of {', '.join(assumed.ignored)} is no equation or inequality, and is "
            "ignored; test it on the answer"
        )
    if assumed.by_name:
        warn(
            f"an earlier assume({assumed.by_name[0]}) counts as one more relation, although the "
            "input only has the name of that symbol; call forget() if it should not"
        )
    naming = _with_parameters(given.naming, names_in(assumed.relations), names_in(given.statements))
    found = _family(F, [*relations_of(statement), *assumed.relations], restriction, naming)
    warn_of_naming(found.frame, given)
    return found


def _family(F: Any, items: list[Relation], restriction: Statement, naming: Naming) -> RealFamily:
    restrictions, others = split(_in_symbols(restriction))
    named = *(naming.variables or ()), *(naming.parameters or ())
    rings = [parent(f) for f in given_in(items) if tower(parent(f)).levels]
    in_rings = (name for ring in rings for name in tower(ring).names)
    radicals = Radicals({*names_in([*items, *restrictions, *others]), *named, *in_rings})
    items, restrictions = (list(map(radicals.rewritten, part)) for part in (items, restrictions))
    definitions = [f for pair in radicals.definitions.values() for f in pair]
    naming = naming._replace(hidden=list(radicals.definitions), restriction=all_of(others))
    if definitions and rings:
        # The caller's ring lacks the new variables.
        if naming.parameters is None and naming.variables is None:
            naming = naming._replace(parameters=inner_first(tower(rings[0]).levels[1:]))
        F, items = (), list(map(in_symbols, items))
    ring = ring_of(F, [*items, *restrictions, *definitions], naming)
    reported, hidden = family_frame(ring, naming, "degrevlex", False)
    frame = reported.with_hidden(hidden)
    _check_field(frame.parameters)

    def is_for_domain(item: Relation) -> bool:
        return names_in([item, *radicals.needed([item])]).isdisjoint(reported.variables)

    if odd := names_in([restriction]).intersection(reported.variables):
        raise ValueError(
            f"a relation in on= holds an unknown, {min(odd)}; put it among the relations"
        )
    bounds: list[Relation] = []
    rest: list[Relation] = []
    for item in items:
        (bounds if item.is_inequality() and is_for_domain(item) else rest).append(item)
    relations, poles = _relations(frame, rest, radicals)
    domain, more = _relations(frame, [*restrictions, *bounds], radicals)
    nonzero = (*domain.nonzero, *poles, *more)
    return RealFamily(reported, relations, domain._replace(nonzero=nonzero), all_of(others))


def _with_parameters(naming: Naming, assumed: Collection[str], own: Collection[str]) -> Naming:
    """Make parameters of the symbols that only an assumption brings in. None is to be counted."""
    named = naming.parameters
    new = [u for u in sorted(assumed) if u not in (*own, *(named or ()), *(naming.variables or ()))]
    if not new or (named is None and naming.variables is not None):
        return naming
    named = (naming.around.names if naming.around else ()) if named is None else named
    return naming._replace(parameters=[*(sorted(named) if isinstance(named, set) else named), *new])


def read_real_set(parameters: Any, relations: Any) -> RealFamily:
    """Return a set as the domain of no relations. The parameters are symbols, a ring or a frame."""
    around = parameters if isinstance(parameters, ParameterFrame) else None
    if isinstance(parameters, Parent):
        around = frame_of(parameters, Naming(), False)
    names = list(around.names) if around else parameters
    given = read_input([relations], Naming(names, around=around))
    statement, naming = _in_symbols(*given.statements), given.naming
    if others := sorted(names_in([statement]) - {*naming.parameters} - _constants(around)):
        raise ValueError(f"{others[0]} is no parameter of the set; name it among the parameters")
    unknown = "x" + "_" * max(map(len, naming.parameters), default=0)
    return _family((), [], statement, naming._replace(variables=[unknown]))


def _in_symbols(statement: Statement) -> Statement:
    relations, others = split(statement)
    return all_of([*map(in_symbols, relations), *others])


def _constants(frame: ParameterFrame | None) -> set[str]:
    return set(generators(frame.scalars.public) if frame else ())


def _check_field(frame: ParameterFrame) -> None:
    if frame.flat.characteristic():
        raise ValueError("real solutions need QQ or a real number field; use parametric_solve")


def _relations(
    frame: FamilyFrame, items: Sequence[Relation], radicals: Radicals
) -> tuple[Relations, list[Polynomial]]:
    """Return the relations, and the poles in the parameters alone.

    A quotient has the sign of the product of its two parts. A hidden unknown that is not used is 0.
    """
    definitions = radicals.needed(items)
    ring, hidden = frame.ring.with_order(graded(frame.ring.n)), len(radicals.definitions)
    unused = set(radicals.definitions) - names_in(definitions)
    pairs = [(frame.generator(name), EQUAL) for name in sorted(unused)]
    poles: list[Polynomial] = []
    for item in (*items, *definitions):
        f, g, below = frame.quotient(item.difference())
        pairs.append((f * g if item.is_inequality() else f, RELATIONS[item.operator]))
        poles += below
    factors = ring.adopt(distinct_factors(poles))
    equations, nonzero, positive, weak = (tuple(ring.adopt(part)) for part in by_kind(pairs))
    nonzero += tuple(filter(ring.support, factors))
    relations = Relations(ring, tuple(filter(None, equations)), nonzero, positive, weak, hidden)
    return relations, [f for f in factors if not ring.support(f)]
