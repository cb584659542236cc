"""Reading a matrix whose entries depend on parameters."""

from __future__ import annotations

from math import prod
from typing import Any, NamedTuple

from ..kernel.flat import graded
from ..kernel.sage_names import Polynomial, PolynomialRing, Ring, matrix
from ..rings.parametric_ring import ParametricRing, parametric_ring
from .families import parameter_names
from .frames import Frame, ParameterFrame
from .scalars import scalars
from .towers import over_field, tower


class ParametricMatrix(NamedTuple):
    """The ``rows`` in ``ring`` have the caller's rank, wherever no denominator vanishes."""

    frame: ParameterFrame
    ring: ParametricRing
    rows: list[list[Polynomial]]
    denominators: list[Polynomial]


def read_matrix(M: Any, parameters: Any, closure: bool) -> ParametricMatrix:
    """Return the matrix that the arguments of ``rank_loci`` describe."""
    if isinstance(M, (list, tuple)):
        M = matrix(M)
    if not hasattr(M, "nrows"):
        raise TypeError(f"expected a matrix or a list of rows, not {type(M).__name__}")
    source = M.base_ring()
    frame = ParameterFrame(_parameter_ring(M, parameters), closure)
    # The flat ring needs a variable, if only one without a name.
    variables = [name for name in tower(source).names if name not in frame.names] or [""]
    ring = parametric_ring(frame.space.field, graded(len(variables)), frame.space.m)
    entries = Frame(source, [*variables, *frame.names], ring.flat)
    rows = []
    denominators: list[Polynomial] = []
    for row in M.rows():
        fractions = [
            (f, prod(below, start=ring.flat.one())) for f, below in map(entries.fraction, row)
        ]
        below = list(dict.fromkeys(d for _, d in fractions))
        if any(map(ring.support, below)):
            raise ValueError(
                "a denominator holds a generator that is no parameter; name it in parameters="
            )
        rows.append([prod((e for e in below if e != d), start=f) for f, d in fractions])
        denominators += map(ring.coefficient, below)
    return ParametricMatrix(frame, ring, rows, denominators)


def _parameter_ring(M: Any, parameters: Any) -> Ring:
    """Take all generators by default, but not those of an outer ring if none of them occurs."""
    source = tower(M.base_ring())
    field, levels = scalars(source.base).public, source.levels
    if len(set(source.names)) < len(source.names):
        raise ValueError(f"a name is repeated among the generators of {M.base_ring()}; rename one")
    if parameters is None:
        is_nested = len(levels) > 1 and M.base_ring() is levels[0]
        levels = levels[1:] if is_nested and all(f.is_constant() for f in M.list()) else levels
        return over_field(levels, field) if levels else PolynomialRing(field, 0, [])
    names = parameter_names(parameters, source.names)
    for k in range(len(levels)):
        if names == [name for level in reversed(levels[k:]) for name in level.variable_names()]:
            return over_field(levels[k:], field)
    return PolynomialRing(field, len(names), names)
