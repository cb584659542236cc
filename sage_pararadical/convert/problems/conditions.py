"""Reading the ring and the conditions of a locally closed set."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ...algebra.kernel.sage_names import Parent, Polynomial, PolynomialRing
from ...resolving.statements import TRUE, Relation, Statement
from ...sets.clauses import Conditions
from ..frames import ParameterFrame
from ..reader.decimals import exact_ring
from ..towers import over_field, refuse_quotient, tower
from .arguments import read_input
from .naming import Naming, known_names, read_field, ring_of_symbols


def read_set_input(
    ring: Any, groups: Sequence[Any], field: Any, closure: bool
) -> tuple[ParameterFrame, list[Statement]]:
    """Return the frame of a set in a ring or in symbols, and what the groups say."""
    if isinstance(ring, Parent):
        frame = frame_of(ring, Naming(field=field), closure)
        return frame, list(map(frame.statement, groups))
    given = read_input(groups, Naming(parameters=ring, field=field))
    whole = ring_of_symbols(given.statements, given.naming)
    names = known_names(given.naming.parameters, whole.variable_names(), "parameter")
    ring = PolynomialRing(whole.base_ring(), len(names), names)
    return frame_of(ring, given.naming._replace(field=field), closure), given.statements


def frame_of(ring: Any, naming: Naming, closure: bool) -> ParameterFrame:
    """Return the frame for the caller's ring of parameters."""
    refuse_quotient(ring)
    source = tower(exact_ring(ring))
    if not source.levels:
        raise TypeError(f"{ring} is not a polynomial ring; give the ring K[U] of the parameters")
    public = over_field(source.levels, read_field(naming.field, source.base))
    return ParameterFrame(public, closure, naming.sympy)


def read_conditions(
    frame: ParameterFrame, relations: Sequence[Relation], excluded: Sequence[Relation] = (TRUE,)
) -> Conditions:
    """Return the conditions of a set. An inequation among ``relations`` is a clause of its own."""
    closed: list[Polynomial] = []
    nonzero: list[Polynomial] = []
    clause: list[Polynomial] = []
    for i, f in enumerate((*relations, *excluded)):
        numerator, denominator, poles = frame.fraction(f)
        kind = clause if i >= len(relations) else nonzero if f.operator == "ne" else closed
        kind.append(numerator * ~denominator.lc())
        nonzero += [d for d in poles if not d.is_constant()]
    return Conditions(closed, [clause]).where(nonzero=dict.fromkeys(nonzero))
