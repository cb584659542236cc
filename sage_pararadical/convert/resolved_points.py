"""Values put into a resolved statement, and the finitely many solutions that are left."""

from __future__ import annotations

from collections.abc import Mapping
from math import lcm
from typing import Any

from ..algebra import kernel
from ..algebra.fields import finite_extension
from ..algebra.kernel.sage_names import Field, Polynomial, PolynomialRing, Ring, parent
from ..resolving.statements import Relation, Statement
from ..resolving.terms import Given, Variable, names_in
from ..running.asking import asked
from ..sets.subsets import Subset
from .fibre_solutions import fibre_solutions
from .frames import ParameterFrame
from .problems.common_ring import in_symbols
from .reader.reading import read_relation
from .towers import tower


def equations_of(values: Mapping[str, Any], known: tuple[str, ...]) -> list[Statement]:
    """Return the equations that give each name its value, which may hold other variables."""
    found: list[Statement] = []
    for name, value in values.items():
        if not (relation := read_relation(value, known)).is_bare:
            raise ValueError(f"{value} is not a number, but a relation; give its value alone")
        field = parent(value)
        if isinstance(relation.left, Given) and not tower(field).levels and _is_modular(field):
            found.append(Relation(Given(PolynomialRing(field, name).gen() - value), is_bare=True))
            continue
        term = in_symbols(relation).left
        if circular := sorted(names_in([term]) & values.keys()):
            raise ValueError(
                f"the value of {name} holds {circular[0]}, which gets a value too; use a new symbol"
            )
        found.append(Relation(Variable(name), "eq", term))
    return found


def _is_modular(ring: Any) -> bool:
    return bool(getattr(ring, "characteristic", int)())


def solutions(frame: ParameterFrame, subset: Subset, ring: Ring | None) -> list[Any]:
    """Return the points in ``ring``; by default all, in a field that holds them."""
    bases, dimension, degree = asked(_bases, subset)
    if dimension > 0:
        raise ValueError(
            f"the solutions at this point form a set of dimension {dimension}, so they cannot be "
            "listed; use subs() to see them"
        )
    field = frame.scalars.public
    if ring is None and degree > 1:
        ring = _splitting_field(field, degree)
    ideals = (frame.public.ideal(list(map(frame.outward, basis))) for basis in bases)
    return sorted((p for ideal in ideals for p in fibre_solutions(ideal, ring, ())), key=str)


def _splitting_field(field: Field, degree: int) -> Field:
    if not field.is_finite():
        from sage.rings.qqbar import QQbar

        return QQbar
    if not kernel.has_extensions(field):
        raise ValueError(
            f"some solutions lie in an extension of {field}, of degree {degree}; pass such a field "
            "as ring=, or the field itself for the solutions in it"
        )
    return finite_extension(field, degree)


def _bases(subset: Subset) -> tuple[list[tuple[Polynomial, ...]], int, int]:
    """Return a basis for each region, the dimension, and a degree that all points divide."""
    loci = subset.loci()
    if (dimension := max((locus.dimension() for locus in loci), default=-1)) > 0:
        return [], dimension, 0
    own = (f for locus in loci for f in kernel.univariate_polynomials(locus.equations))
    degrees = (int(g.degree()) for f in own for g in kernel.factors(f))
    return [locus.equations for locus in loci], dimension, lcm(*degrees)
