"""Reading the ring and the conditions of a set."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ..kernel.sage_names import Parent, Polynomial, PolynomialRing
from ..loci.clauses import Conditions
from .frames import ParameterFrame
from .naming import Naming, known_names, read_field, symbolic_ring
from .symbolic import is_inequation
from .towers import entries, over_field, tower


def read_set_frame(ring: Any, items: Sequence[Any], field: Any, closure: bool) -> ParameterFrame:
    """Return the frame of a set, whose parameters are given as a ring or as symbols."""
    if not isinstance(ring, Parent):
        naming = Naming(parameters=ring, field=field)
        whole = symbolic_ring(items, naming)
        names = known_names(ring, whole.variable_names(), "parameter")
        ring = PolynomialRing(whole.base_ring(), len(names), names)
    source = tower(ring)
    if not source.levels:
        raise TypeError(f"{ring} is not a polynomial ring; give the ring K[U] of the parameters")
    return ParameterFrame(over_field(source.levels, read_field(field, source.base)), closure)


def read_conditions(frame: ParameterFrame, equations: Any, excluded: Any = (1,)) -> Conditions:
    """Return the conditions of a set. An inequation among ``equations`` is a clause of its own."""
    closed: list[Polynomial] = []
    nonzero: list[Polynomial] = []
    clause: list[Polynomial] = []
    for i, f in enumerate((*(first := entries(equations)), *entries(excluded))):
        numerator, denominator, poles = frame.fraction(f)
        scaled = numerator * ~denominator.lc()
        (clause if i >= len(first) else nonzero if is_inequation(f) else closed).append(scaled)
        nonzero += [d for d in poles if not d.is_constant()]
    return Conditions(tuple(closed), (tuple(clause),)).where(nonzero=dict.fromkeys(nonzero))
