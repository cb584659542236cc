"""Reading the ring and the conditions of a set."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ...algebra.kernel.sage_names import Parent, Polynomial, PolynomialRing
from ...sets.clauses import Conditions
from ..frames import ParameterFrame
from ..from_sympy import is_sympy
from ..reader.translation import exact_ring, translated
from ..symbolic import is_inequation, is_symbolic
from ..towers import over_field, refuse_quotient, tower
from .arguments import read_input
from .naming import Naming, known_names, read_field, symbolic_ring


def read_set_frame(ring: Any, items: Sequence[Any], field: Any, closure: bool) -> ParameterFrame:
    """Return the frame of a set, whose parameters are given as a ring or as symbols."""
    naming = Naming(parameters=ring, field=field)
    if not isinstance(ring, Parent):
        [items], naming, *_ = read_input([items], naming)
        whole = symbolic_ring(items, naming)
        names = known_names(naming.parameters, whole.variable_names(), "parameter")
        ring = PolynomialRing(whole.base_ring(), len(names), names)
    refuse_quotient(ring)
    source = tower(exact_ring(ring))
    if not source.levels:
        raise TypeError(f"{ring} is not a polynomial ring; give the ring K[U] of the parameters")
    public = over_field(source.levels, read_field(field, source.base))
    return ParameterFrame(public, closure, naming.sympy)


def are_relations(given: Any) -> bool:
    """Return whether ``given`` is a symbolic relation, or a non-empty list of those."""
    if type(given) in (list, tuple):
        return bool(given) and all(map(are_relations, given))
    if not (isinstance(given, str) or is_sympy(given) or is_symbolic(given)):
        return False
    return all(is_symbolic(item) and item.is_relational() for item in translated(given))


def read_conditions(frame: ParameterFrame, equations: Any, excluded: Any = (1,)) -> Conditions:
    """Return the conditions of a set. An inequation among ``equations`` is a clause of its own."""
    closed: list[Polynomial] = []
    nonzero: list[Polynomial] = []
    clause: list[Polynomial] = []
    for i, f in enumerate((*(first := frame.translated(equations)), *frame.translated(excluded))):
        numerator, denominator, poles = frame.fraction(f)
        scaled = numerator * ~denominator.lc()
        (clause if i >= len(first) else nonzero if is_inequation(f) else closed).append(scaled)
        nonzero += [d for d in poles if not d.is_constant()]
    return Conditions(closed, [clause]).where(nonzero=dict.fromkeys(nonzero))
