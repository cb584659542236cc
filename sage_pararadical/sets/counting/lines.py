"""Counting the rational points of a locus line by line."""

from __future__ import annotations

from collections.abc import Sequence
from math import prod
from typing import Any

from ...algebra.fields import linear_part, tuples
from ...algebra.kernel.deadlines import checkpoint
from ...algebra.kernel.resultants import Columns, columns
from ...algebra.kernel.sage_names import ZZ, Element, Polynomial, PolynomialRing, Ring
from ..locus import Locus


def count_by_roots(locus: Locus, used: Sequence[Polynomial]) -> Any:
    """Fix all parameters but the last, whose values are the common roots with ``t^q - t``.

    On each plane of the last two, the coefficients are polynomials in one parameter.
    """
    ring, field = locus.ring, locus.ring.base_ring()
    q, line = field.order(), PolynomialRing(field, "t")
    v = used[-1]
    u = used[-2] if len(used) > 1 else v

    def on_line(curves: Sequence[Columns], c: Element) -> Any:
        common = line([column(c) for column in curves[0]]) if curves else line.zero()
        for curve in curves[1:]:
            if common.degree():
                common = common.gcd(line([column(c) for column in curve]))
        return common

    def count(closed: Any, clauses: Sequence[Sequence[Columns]], c: Element) -> Any:
        roots = linear_part(closed, q)
        if roots and not roots.degree():
            return 0
        excluded = prod((on_line(clause, c) for clause in clauses), start=line.one())
        if roots:
            return roots.degree() - roots.gcd(excluded).degree()
        return q - linear_part(excluded, q).degree() if excluded else 0

    total = ZZ(0)
    for coordinates in tuples(field, len(used[:-2])):
        values = dict(zip(used, coordinates))
        equations, *clauses = (
            [_on_plane(ring(f.subs(values)), u, v, line) for f in part]
            for part in (locus.equations, *locus.clauses)
        )
        for c in field if len(used) > 1 else [field.zero()]:
            checkpoint()
            total += count(on_line(equations, c), clauses, c)
    return total


def _on_plane(f: Polynomial, u: Polynomial, v: Polynomial, line: Ring) -> Columns:
    if u == v:
        return [line(c) for c in f.univariate_polynomial().list()]
    return columns(f, u, v) if f else []
