"""Resultants of polynomials in two variables."""

from __future__ import annotations

from fractions import Fraction
from functools import lru_cache

from .arithmetic import arithmetic, stand_in
from .deadlines import checkpoint
from .flat import size, terms
from .limits import check_degree
from .polynomials import degree, monic
from .sage_names import QQ, ZZ, Polynomial, PolynomialRing, pari

# A polynomial in two variables, as its coefficients in the second: polynomials in the first.
Columns = list[Polynomial]

# A resultant of more terms than this is not taken in the caller's process.
_QUICK_TERMS = 60


def columns(f: Polynomial, u: Polynomial, v: Polynomial) -> Columns:
    """Return the coefficients of the powers of ``v``, for a multiple of ``f`` that is integral."""
    gens, field = f.parent().gens(), f.base_ring()
    i, j = gens.index(u), gens.index(v)
    line = PolynomialRing(ZZ if field is QQ else field, "t")
    found = [[0] * (f.degree(u) + 1) for _ in range(f.degree(v) + 1)]
    for e, c in terms(f * f.denominator() if field is QQ else f):
        found[e[j]][e[i]] = c
    return list(map(line, found))


def resultant(f: Polynomial, g: Polynomial, u: Polynomial, v: Polynomial) -> Polynomial:
    """Return a non-zero multiple of the resultant in ``v``, as a univariate polynomial in ``u``.

    Over ``QQ`` it is the very resultant of the two with their denominators cleared. There
    Singular's remainder sequence swells. Interpolation does not: the degree has a
    close bound, and the resultant specialises wherever no leading coefficient vanishes.
    """
    if f.base_ring() is not QQ:
        flint = stand_in(f.parent())
        return columns(flint.resultant(f, g, v) if flint else f.resultant(g, v), u, v)[0]
    first, second = columns(f, u, v), columns(g, u, v)
    line = first[0].parent()
    bound = min(f.degree() * g.degree(), _highest_degree(first, second))
    nodes: list[int] = []
    values = []
    node = ZZ(0)
    while len(nodes) <= bound:
        if first[-1](node) and second[-1](node):
            a, b = (line([c(node) for c in part]) for part in (first, second))
            nodes.append(node)
            values.append(a.resultant(b))
        node = (node <= 0) - node
    return _interpolated(line, nodes, values)


def resultant_in(f: Polynomial, g: Polynomial, u: Polynomial) -> Polynomial:
    """Return a polynomial with the factors of the resultant in ``u``, for any number of variables.

    It is kept, since the cells of a projection ask for it again.
    """
    if not g.degree(u):
        return g
    return _resultant_in(id(f.parent()), monic(f), monic(g), u)


@lru_cache(maxsize=256)
def _resultant_in(_: int, f: Polynomial, g: Polynomial, u: Polynomial) -> Polynomial:
    checkpoint(heavy=size([f, g]) > _QUICK_TERMS)
    i = f.parent().gens().index(u)
    ours, theirs = (max(sum(e) - e[i] for e, _ in terms(h)) for h in (f, g))
    # The products in a remainder sequence have up to twice the degree of Sylvester's determinant.
    check_degree(min(degree(f) * degree(g), 2 * (ours * g.degree(u) + theirs * f.degree(u))))
    if f.base_ring() is QQ and len(others := {*f.variables(), *g.variables()} - {u}) == 1:
        [v] = others
        [unit] = v.exponents(as_ETuples=False)
        found = resultant(f, g, v, u).dict()
        return f.parent()({(*(k * i for i in unit),): c for k, c in found.items()})
    return arithmetic(f.parent()).resultant(f, g, u)


def _highest_degree(first: Columns, second: Columns) -> int:
    """Return a bound for the degree of the resultant.

    It is a power of the leading coefficient of ``first``, times the values of ``second`` at its
    roots. An edge of slope ``s`` in Newton's polygon gives as many roots as it is wide, and those
    grow as ``u^s``.
    """
    ours, theirs = ({k: int(c.degree()) for k, c in enumerate(h) if c} for h in (first, second))
    j = max(ours)
    total = Fraction(ours[j] * max(theirs) + min(ours) * theirs.get(0, 0))
    while j > min(ours):
        s, i = max((Fraction(ours[i] - ours[j], j - i), i) for i in ours if i < j)
        total += (j - i) * max(d + k * s for k, d in theirs.items())
        j = i
    return max(int(total), 0)


def sparse_resultant(f: Polynomial, g: Polynomial, u: Polynomial, v: Polynomial) -> Polynomial:
    """Return the same by PARI's remainder sequence, whose work follows the true degree.

    That may be far below Bézout's number, as it is for the iterates of a map.
    """
    if f.base_ring() is not QQ:
        return resultant(f, g, u, v)
    a, b = (
        pari.Polrev([pari.Polrev(c.list(), "y") for c in columns(h, u, v)], "x") for h in (f, g)
    )
    return PolynomialRing(ZZ, "t")(list(a.polresultant(b, "x").Vecrev()))


def primitive_factors(r: Polynomial) -> list[Polynomial]:
    """Return the irreducible factors of a non-zero resultant over ``ZZ``, without its content."""
    return [s for s, _ in (r // r.content()).factor()]


def _interpolated(line: Polynomial, nodes: list[int], values: list[int]) -> Polynomial:
    """Interpolate by Newton's rule. An integral polynomial has integral divided differences."""
    leading = []
    for k in range(1, len(nodes) + 1):
        leading.append(values[0])
        values = [(b - a) // (y - x) for a, b, x, y in zip(values, values[1:], nodes, nodes[k:])]
    result = line.zero()
    for node, c in zip(reversed(nodes), reversed(leading)):
        result = result * line([-node, 1]) + c
    return result
