"""Reading a matrix whose entries depend on parameters."""

from __future__ import annotations

from itertools import chain
from math import prod
from typing import Any, NamedTuple

from ...algebra.kernel.flat import graded
from ...algebra.kernel.sage_names import Polynomial, PolynomialRing, Ring, matrix
from ...algebra.parametric_ring import ParametricRing, parametric_ring
from ...resolving.statements import Relation, Statement, relations_of
from ...resolving.terms import Given
from ..frames import Frame, ParameterFrame
from ..reader.decimals import exact_ring
from ..reader.from_sage import is_symbolic
from ..reader.from_sympy import explicit, is_sympy
from ..towers import check_names, inner_first, over_field, refuse_quotient, tower
from .arguments import read_input
from .common_ring import given_in, in_symbols
from .naming import Naming, known_names, read_field, ring_of_symbols


class ParametricMatrix(NamedTuple):
    """The ``rows`` in ``ring`` have the caller's rank, wherever no denominator vanishes.

    The ``restriction`` is that of the naming, as read.
    """

    frame: ParameterFrame
    ring: ParametricRing
    rows: list[list[Polynomial]]
    denominators: list[Polynomial]
    restriction: Statement | None


def read_matrix(M: Any, naming: Naming, closure: bool) -> ParametricMatrix:
    """Return the matrix that the arguments of ``rank_loci`` describe."""
    given, source, naming = _read_rows(M, naming)
    field = read_field(naming.field, tower(source).base)
    parameters = _parameter_ring(given_in(list(chain(*given))), source, naming.parameters, field)
    frame = ParameterFrame(parameters, closure, naming.sympy)
    # The flat ring needs a variable, if only one without a name.
    variables = [name for name in tower(source).names if name not in frame.names] or [""]
    ring = parametric_ring(frame.space.field, graded(len(variables)), frame.space.m)
    reader = Frame(over_field(tower(source).levels, field), [*variables, *frame.names], ring.flat)
    rows = []
    denominators: list[Polynomial] = []
    for row in given:
        fractions = list(map(reader.fraction, row))
        poles = [d for fraction in fractions for d in fraction.poles]
        if any(map(ring.support, poles)):
            raise ValueError(
                "a denominator holds a generator that is no parameter; name it in parameters="
            )
        below = list(dict.fromkeys(fraction.denominator for fraction in fractions))
        rows.append(
            [prod((e for e in below if e != f.denominator), start=f.numerator) for f in fractions]
        )
        denominators += map(ring.coefficient, poles)
    return ParametricMatrix(frame, ring, rows, denominators, naming.restriction)


def _read_rows(M: Any, naming: Naming) -> tuple[list[list[Relation]], Ring, Naming]:
    """Return the entries, a ring that holds them, and the naming in plain names."""
    if is_sympy(M) and getattr(M, "is_Matrix", False):
        M = explicit(M).tolist()
    is_sages = hasattr(M, "nrows")
    if not (isinstance(M, (list, tuple)) or is_sages):
        raise TypeError(f"expected a matrix or a list of rows, not {type(M).__name__}")
    given = read_input(M if isinstance(M, (list, tuple)) else M.rows(), naming)
    rows, naming = list(map(relations_of, given.statements)), given.naming
    if len(set(map(len, rows))) > 1:
        raise ValueError("the rows have different lengths; give each the same number of entries")
    entries = list(chain(*rows))
    if len(given_in(entries)) < len(entries) or (is_sages and is_symbolic(M.base_ring().zero())):
        rows = [list(map(in_symbols, row)) for row in rows]
        return rows, ring_of_symbols(list(chain(*rows)), naming), naming
    values = list(map(given_in, rows))
    ring = exact_ring(M.base_ring()) if is_sages else matrix(values).base_ring()
    refuse_quotient(ring)
    return [[Relation(Given(ring(f)), is_bare=True) for f in row] for row in values], ring, naming


def _parameter_ring(entries: list[Any], ring: Ring, parameters: Any, field: Ring) -> Ring:
    """Take all generators by default, but not those of an outer ring if none of them occurs."""
    source = tower(ring)
    levels = source.levels
    check_names(ring)
    if parameters is None:
        is_nested = len(levels) > 1 and ring is levels[0]
        levels = levels[1:] if is_nested and all(f.is_constant() for f in entries) else levels
        return over_field(levels, field) if levels else PolynomialRing(field, 0, [])
    names = known_names(parameters, source.names, "parameter")
    for k in range(len(levels)):
        if names == inner_first(levels[k:]):
            return over_field(levels[k:], field)
    return PolynomialRing(field, len(names), names)
