"""Reading a matrix whose entries depend on parameters."""

from __future__ import annotations

from itertools import chain
from math import prod
from operator import is_
from typing import Any, NamedTuple

from ...algebra.kernel.flat import graded
from ...algebra.kernel.sage_names import Polynomial, PolynomialRing, Ring, matrix
from ...algebra.parametric_ring import ParametricRing, parametric_ring
from ..frames import Frame, ParameterFrame
from ..from_sympy import explicit, is_sympy
from ..symbolic import is_symbolic
from ..towers import check_names, entries, inner_first, over_field, refuse_quotient, tower
from .arguments import read_input
from .naming import Naming, known_names, read_field, symbolic_ring


class ParametricMatrix(NamedTuple):
    """The ``rows`` in ``ring`` have the caller's rank, wherever no denominator vanishes."""

    frame: ParameterFrame
    ring: ParametricRing
    rows: list[list[Polynomial]]
    denominators: list[Polynomial]


def read_matrix(M: Any, naming: Naming, closure: bool) -> ParametricMatrix:
    """Return the matrix that the arguments of ``rank_loci`` describe."""
    M, naming = _exact(M, naming)
    source = M.base_ring()
    refuse_quotient(source)
    if is_symbolic(source.zero()):
        source = symbolic_ring(M.list(), naming)
    field = read_field(naming.field, tower(source).base)
    frame = ParameterFrame(_parameter_ring(M, source, naming.parameters, field), closure)
    # The flat ring needs a variable, if only one without a name.
    variables = [name for name in tower(source).names if name not in frame.names] or [""]
    ring = parametric_ring(frame.space.field, graded(len(variables)), frame.space.m)
    reader = Frame(over_field(tower(source).levels, field), [*variables, *frame.names], ring.flat)
    rows = []
    denominators: list[Polynomial] = []
    for row in M.rows():
        fractions = list(map(reader.fraction, row))
        poles = [d for fraction in fractions for d in fraction.poles]
        if any(map(ring.support, poles)):
            raise ValueError(
                "a denominator holds a generator that is no parameter; name it in parameters="
            )
        below = list(dict.fromkeys(fraction.denominator for fraction in fractions))
        rows.append([prod((e for e in below if e != d), start=f) for f, d, _ in fractions])
        denominators += map(ring.coefficient, poles)
    return ParametricMatrix(frame, ring, rows, denominators)


def _exact(M: Any, naming: Naming) -> tuple[Any, Naming]:
    """Return a matrix of Sage's with exact entries, and the naming in plain names."""
    if is_sympy(M) and getattr(M, "is_Matrix", False):
        M = explicit(M).tolist()
    if not (isinstance(M, (list, tuple)) or hasattr(M, "nrows")):
        raise TypeError(f"expected a matrix or a list of rows, not {type(M).__name__}")
    given = list(map(entries, M if isinstance(M, (list, tuple)) else M.rows()))
    rows, naming, *_ = read_input(given, naming)
    is_same = hasattr(M, "nrows") and all(map(is_, chain(*rows), chain(*given)))
    return M if is_same else matrix(rows), naming


def _parameter_ring(M: Any, ring: Ring, parameters: Any, field: Ring) -> Ring:
    """Take all generators by default, but not those of an outer ring if none of them occurs."""
    source = tower(ring)
    levels = source.levels
    check_names(ring)
    if parameters is None:
        is_nested = len(levels) > 1 and ring is levels[0]
        levels = levels[1:] if is_nested and all(f.is_constant() for f in M.list()) else levels
        return over_field(levels, field) if levels else PolynomialRing(field, 0, [])
    names = known_names(parameters, source.names, "parameter")
    for k in range(len(levels)):
        if names == inner_first(levels[k:]):
            return over_field(levels[k:], field)
    return PolynomialRing(field, len(names), names)
