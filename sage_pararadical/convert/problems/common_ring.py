"""The one ring in which all of the caller's polynomials are meant."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import permutations
from typing import Any

from ...algebra.kernel.flat import Order, order_of
from ...algebra.kernel.sage_names import QQ, ZZ, Ideal_generic, Ring, parent
from ...resolving.statements import Relation
from ...resolving.terms import Given, names_in
from ..expressions import expression
from ..reader.building import symbolic_ring
from ..reader.decimals import exact_ring
from ..reader.from_sage import is_symbolic, relation_of
from ..scalars import are_twins, generators, is_supported
from ..towers import inner_first, is_polynomial_ring, over_field, refuse_quotient, tower
from .naming import Naming, ring_of_symbols


def given_in(relations: Sequence[Relation]) -> list[Any]:
    """Return the polynomials and scalars that came in rings of the caller's."""
    return [relation.left.value for relation in relations if isinstance(relation.left, Given)]


def in_symbols(relation: Relation) -> Relation:
    """Return a polynomial of the caller's rings as if it had been written in symbols."""
    if not isinstance(relation.left, Given):
        return relation
    f = relation.left.value
    found = relation_of(expression(f) if tower(parent(f)).levels else symbolic_ring()(f))
    return replace(found, operator=relation.operator)


def ring_of(F: Any, relations: Sequence[Relation], naming: Naming) -> Ring:
    """Return the ring of ``F``, which was read as ``relations``; for symbolic ones, make one."""
    items = given_in(relations)
    parents = list(dict.fromkeys(map(parent, items)))
    for ring in parents:
        refuse_quotient(ring)
    if isinstance(F, Ideal_generic) and not any(map(is_symbolic, F.gens())):
        return _checked(exact_ring(F.ring()))
    if hasattr(F, "universe") and is_polynomial_ring(F.universe()):
        parents.append(exact_ring(F.universe()))
    is_named = len(items) < len(relations) or naming.variables is not None
    if is_named and not any(tower(ring).levels for ring in parents):
        return ring_of_symbols(relations, naming)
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
            if len(items) < len(relations):
                _refuse_mix(ring, relations)
            return ring
    raise TypeError(
        f"the polynomials lie in different rings, {rings[0]} and {rings[1]}; "
        "convert them all to one ring"
    )


def _refuse_mix(ring: Ring, relations: Sequence[Relation]) -> None:
    """Refuse symbols that the ring of the polynomials lacks: one of the two kinds is a leftover."""
    source = tower(ring)
    known = {*source.names, *(generators(source.base) if is_supported(source.base) else ())}
    if foreign := sorted(names_in(relations) - known):
        polynomial = next((f for f in given_in(relations) if tower(parent(f)).levels), ring.gen())
        raise ValueError(
            f"the symbol {foreign[0]} is not a generator of the ring that {polynomial} lies in; "
            f"make all names symbols with var('{' '.join(source.names)}'), or put all in one ring"
        )


def _checked(ring: Any) -> Ring:
    """Return a polynomial ring, or say what else ``ring`` is and what to do about it."""
    if is_polynomial_ring(ring):
        return ring
    raise TypeError(
        f"expected polynomials, not elements of {ring}; give a polynomial, an ideal or a list "
        "of polynomials, in a ring such as GF(5)['a']['x']"
    )


def _belongs(other: Ring, ring: Ring) -> bool:
    """Return whether elements of ``other`` are plainly meant as elements of ``ring``.

    They are if they are its coefficients, or differ from it only by denominators or a subfield, or
    because Sage has flattened it.
    """
    if other is ring:
        return True
    ours, theirs = tower(ring), tower(other)
    shapes = [_shape(level) for level in ours.levels[-len(theirs.levels) :]]
    return (
        ([_shape(level) for level in theirs.levels] == shapes or _flattens(other, ring))
        and (ours.base.has_coerce_map_from(theirs.base) or are_twins(theirs.base, ours.base))
        and ours.base.characteristic() == theirs.base.characteristic()
    )


def _flattens(flat: Ring, ring: Ring) -> bool:
    """Return whether ``flat`` is what Sage makes of the nested ``ring`` to enlarge its scalars."""
    single, levels = tower(flat), tower(ring).levels
    return len(single.levels) == 1 < len(levels) and list(single.names) == inner_first(levels)


def _shape(level: Ring) -> tuple[tuple[str, ...], Order]:
    multivariate = level.ngens() > 1
    return level.variable_names(), order_of(level.term_order()) if multivariate else ()
