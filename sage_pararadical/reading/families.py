"""Reading the caller's input: finding its ring, its parameters and its term order."""

from __future__ import annotations

import re
import warnings
from collections.abc import Sequence
from itertools import permutations
from typing import Any, NamedTuple

from ..kernel.flat import Order, order_of, term_order
from ..kernel.sage_names import QQ, ZZ, Ideal_generic, Polynomial, PolynomialRing, Ring, parent
from ..loci.clauses import Conditions
from .frames import FamilyFrame, ParameterFrame
from .orders import given_order, global_order, restricted
from .scalars import are_twins, is_supported, scalars
from .towers import (
    is_function_field,
    is_polynomial_ring,
    listed,
    over_field,
    refuse_truth_value,
    tower,
)


class Family(NamedTuple):
    """Internal ``generators`` of the caller's ideal, which is defined off the ``denominators``."""

    frame: FamilyFrame
    generators: list[Polynomial]
    denominators: list[Polynomial]


def read_family(F: Any, parameters: Any, order: Any, closure: bool) -> Family:
    """Return the family that the arguments of an entry point describe."""
    ring, polynomials = _ring_and_polynomials(F)
    frame = _frame(ring, parameters, order, closure)
    generators, denominators = [], []
    for f in polynomials:
        numerator, below = frame.fraction(f)
        if any(any(frame.ring.leading_monomial(d)) for d in below):
            raise ValueError(
                f"{f} has a variable in its denominator; only parameters may occur there, "
                "so multiply it out"
            )
        generators += [numerator] if numerator else []
        denominators += [frame.ring.coefficient(d) for d in below]
    return Family(frame, generators, denominators)


def warn_if_unnamed(frame: FamilyFrame, parameters: Any, stacklevel: int) -> None:
    """Warn if a ring of several generators has come with none named as a parameter."""
    if parameters is None and not frame.parameters.names and len(frame.variables) > 1:
        warnings.warn(
            f"no parameters are named, so all of {', '.join(frame.variables)} are unknowns; "
            f'name them as in parameters="{frame.variables[0]}", or pass parameters=[] if there '
            "are none. Sage flattens a nested ring when a coefficient leaves its base, as a/2 "
            "leaves ZZ",
            stacklevel=stacklevel + 1,
        )


def read_conditions(
    ring: Ring, equations: Any, excluded: Any, closure: bool
) -> tuple[ParameterFrame, Conditions]:
    """Return the frame and the conditions that the arguments of a set describe."""
    source = tower(ring)
    if not source.levels:
        raise TypeError(f"{ring} is not a polynomial ring; give the ring K[U] of the parameters")
    frame = ParameterFrame(over_field(source.levels, scalars(source.base).public), closure)
    closed, clause = (tuple(map(frame.inward, listed(f))) for f in (equations, excluded))
    return frame, Conditions(closed, (clause,))


def _ring_and_polynomials(F: Any) -> tuple[Ring, list[Any]]:
    if isinstance(F, Ideal_generic):
        return _checked(F.ring()), list(F.gens())
    if isinstance(F, (str, bytes, dict)):
        raise TypeError(
            f"expected polynomials, not a {type(F).__name__}; "
            "build them in a ring, as in R = GF(5)['a']['x']; R('x^2 - a')"
        )
    polynomials = listed(F)
    for f in polynomials:
        refuse_truth_value(f)
    parents = list(dict.fromkeys(map(parent, polynomials)))
    if hasattr(F, "universe") and is_polynomial_ring(F.universe()):
        parents.append(F.universe())
    rings = [ring for ring in parents if tower(ring).levels]
    for ring in parents:
        if ring not in rings and ring not in (int, ZZ, QQ) and not is_supported(ring):
            _checked(ring)
    if not rings:
        raise ValueError(
            "there is no polynomial to take a ring from: the list is empty or holds only "
            "constants; pass an ideal, such as R.ideal(0)"
        )
    nested = [
        over_field(tower(ring).levels, tower(flat).base)
        for flat, ring in permutations(rings, 2)
        if _flattens(flat, ring) and tower(flat).base.has_coerce_map_from(tower(ring).base)
    ]
    for ring in rings + nested:
        if all(_belongs(other, ring) for other in rings):
            return ring, polynomials
    raise TypeError(
        f"the polynomials lie in different rings, {rings[0]} and {rings[1]}; "
        "convert them all to one ring"
    )


def _checked(ring: Any) -> Ring:
    """Return a polynomial ring, or say what else ``ring`` is and what to do about it."""
    if is_polynomial_ring(ring):
        return ring
    kind = type(ring).__name__
    if "Symbolic" in kind:
        raise TypeError(
            "symbolic expressions are not polynomials; convert them to a polynomial ring, "
            "as in R = QQ['a']['x']; R(f)"
        )
    if "Boolean" in kind or "Quotient" in kind:
        raise NotImplementedError(
            "quotient rings and Boolean rings are not supported; work in the polynomial ring and "
            "add the relations, such as x^2 + x, to the generators"
        )
    raise TypeError(
        f"expected polynomials, not elements of {ring}; give a polynomial, an ideal or a list "
        "of polynomials, in a ring such as GF(5)['a']['x']"
    )


def _belongs(other: Ring, ring: Ring) -> bool:
    """Return whether elements of ``other`` are plainly meant as elements of ``ring``.

    They are if they are its coefficients, or differ from it only by denominators or a subfield, or
    because Sage has flattened it.
    """
    ours, theirs = tower(ring), tower(other)
    shapes = [_shape(level) for level in ours.levels[-len(theirs.levels) :]]
    return (
        ([_shape(level) for level in theirs.levels] == shapes or _flattens(other, ring))
        and (ours.base.has_coerce_map_from(theirs.base) or are_twins(theirs.base, ours.base))
        and ours.base.characteristic() == theirs.base.characteristic()
    )


def _flattens(flat: Ring, ring: Ring) -> bool:
    """Return whether ``flat`` is what Sage makes of the nested ``ring`` to enlarge its scalars."""
    levels = tower(ring).levels
    names = tuple(name for level in reversed(levels) for name in level.variable_names())
    return len(tower(flat).levels) == 1 < len(levels) and tower(flat).names == names


def _shape(level: Ring) -> tuple[tuple[str, ...], Order]:
    multivariate = level.ngens() > 1
    return level.variable_names(), order_of(level.term_order()) if multivariate else ()


def _frame(ring: Ring, parameters: Any, order: Any, closure: bool) -> FamilyFrame:
    """Choose the rings of the answer: the caller's own wherever they fit."""
    source = tower(ring)
    field = scalars(source.base).public
    if len(set(source.names)) < len(source.names):
        raise ValueError(f"a name is repeated among the generators of {ring}; rename one of them")
    inner = [name for level in reversed(source.levels[1:]) for name in level.variable_names()]
    names = inner if parameters is None else parameter_names(parameters, source.names)
    variables = [name for name in source.names if name not in names]
    if not variables:
        raise ValueError(
            "every generator is a parameter, so no variable is left; name fewer in parameters="
        )
    own = restricted(source.levels, variables)
    chosen = global_order(own if order is None else given_order(order, len(variables)))
    nested = bool(inner) and names == inner
    if nested:
        parameter_ring = over_field(source.levels[1:], field)
    else:
        parameter_ring = PolynomialRing(field, len(names), names)
    if names == inner and (order is None or chosen == own):
        public = over_field(source.levels, field)
    else:
        base = parameter_ring if names else field
        public = PolynomialRing(base, len(variables), variables, order=term_order(chosen))
    return FamilyFrame(public, ParameterFrame(parameter_ring, closure), variables, chosen)


def parameter_names(parameters: Any, known: Sequence[str]) -> list[str]:
    """Return the names that ``parameters=`` gives, which must be among the ``known`` ones."""
    if isinstance(parameters, str):
        parameters = re.findall(r"[^,\s]+", parameters)
    elif isinstance(parameters, (set, frozenset)):
        parameters = sorted(parameters, key=lambda u: (*known, str(u)).index(str(u)))
    elif is_polynomial_ring(parameters) or is_function_field(parameters):
        parameters = parameters.gens()
    names = [str(u) for u in listed(parameters)]
    for name in names:
        if name not in known:
            raise ValueError(f"unknown parameter {name}; choose among the generators {list(known)}")
        if names.count(name) > 1:
            raise ValueError(f"the parameter {name} is repeated; name each parameter once")
    return names
