"""Polynomials of a flat ring, seen as polynomials in one of its variables."""

from __future__ import annotations

from collections.abc import Iterator

from . import kernel
from .budgets import Budget
from .kernel import resultants
from .kernel.sage_names import QQ, Polynomial

# Past this degree, a resultant in two variables takes one call, at this price for each degree.
_LOW_DEGREE, _UNITS_PER_VALUE = 4, 200


def _coefficient(f: Polynomial, x: Polynomial, k: int) -> Polynomial:
    """Return that of ``x^k``, for the degree ``k``. With a dict, Sage is slow in many variables."""
    return f.coefficient(x**k) if k else f


def leading(f: Polynomial, x: Polynomial) -> Polynomial:
    """Return the coefficient of the highest power of ``x`` in the non-zero ``f``."""
    return _coefficient(f, x, f.degree(x))


def tail(f: Polynomial, x: Polynomial) -> Polynomial:
    """Return ``f`` without that power."""
    return f - leading(f, x) * x ** f.degree(x)


def coefficients(f: Polynomial, x: Polynomial) -> dict[int, Polynomial]:
    """Return the non-zero coefficients by their powers of ``x``, the highest first."""
    found = {}
    while f:
        k = int(f.degree(x))
        found[k] = _coefficient(f, x, k)
        f -= found[k] * x**k
    return found


def renamed(f: Polynomial, x: Polynomial, y: Polynomial) -> Polynomial:
    """Return ``f`` with the variable ``y`` for ``x``. Over a large prime, ``subs`` is slower."""
    return sum((c * y**k for k, c in coefficients(f, x).items()), 0 * y)


def integral(f: Polynomial) -> Polynomial:
    """Return a multiple of ``f`` without fractions, which are slow to multiply."""
    return f * f.denominator() if f.base_ring() is QQ else f


def remainder(
    f: Polynomial, g: Polynomial, x: Polynomial, budget: Budget
) -> tuple[Polynomial, int]:
    """Return the remainder of ``c^k f`` by ``g``, where ``c`` leads ``g``; and that ``k``."""
    n, steps = g.degree(x), 0
    if (m := f.degree(x)) < n:
        return f, 0
    c, lower = leading(g, x), tail(g, x)
    while m >= n:
        top = _coefficient(f, x, m)
        f = budget.product(c, f - top * x**m) - budget.product(top * x ** (m - n), lower)
        m, steps = f.degree(x), steps + 1
    return f, steps


def subresultants(
    f: Polynomial, g: Polynomial, x: Polynomial, budget: Budget
) -> Iterator[tuple[Polynomial, Polynomial]]:
    """Yield, up to a scalar, each subresultant of full degree, with the one just below it.

    The degrees in ``x`` must be ``m >= n >= 1``, and ``g`` itself comes first. If a pair starts
    with ``S_j``, it ends with ``S_(j-1)``; with 0 for ``j = 0``. Every other ``S_j`` has a degree
    below ``j``. This is the structure theorem of subresultants.

    EXAMPLES::

        sage: from sage_pararadical.algebra.budgets import Budget
        sage: from sage_pararadical.algebra.one_variable import subresultants
        sage: R.<x,p,q> = QQ[]
        sage: [S for S, _ in subresultants(x^3 + p*x + q, 3*x^2 + p, x, Budget(10^6))]
        [3*x^2 + p, 6*x*p + 9*q, 4*p^3 + 27*q^2]
    """

    def pseudo_remainder(a: Polynomial, b: Polynomial) -> Polynomial:
        r, steps = remainder(a, b, x, budget)
        missing = a.degree(x) - b.degree(x) + 1 - steps
        return budget.product(r, budget.power(leading(b, x), missing))

    def quotient(a: Polynomial, b: Polynomial) -> Polynomial:
        budget.spend(a.number_of_terms() * b.number_of_terms())
        return a and kernel.divided(a, b)

    f, g = integral(f), integral(g)
    scale = budget.power(leading(g, x), f.degree(x) - g.degree(x))
    below = pseudo_remainder(f, g)
    yield g, below
    while below:
        gap, full = g.degree(x) - below.degree(x), below
        for _ in range(gap - 1):
            full = quotient(budget.product(full, leading(below, x)), scale)
        if not full.degree(x):
            yield full, 0 * full
            return
        divisor = budget.product(budget.power(scale, gap), leading(g, x))
        g, below = full, quotient(pseudo_remainder(g, below), divisor)
        scale = leading(g, x)
        yield g, below


def resultant(f: Polynomial, g: Polynomial, x: Polynomial, budget: Budget) -> Polynomial:
    """Return a non-zero multiple of the resultant, for the degrees ``m >= n >= 1`` in ``x``."""
    others = [u for u in dict.fromkeys((*f.variables(), *g.variables())) if u != x]
    if len(others) == 1 and g.degree(x) > _LOW_DEGREE:
        [u] = others
        budget.spend(f.degree() * g.degree() * _UNITS_PER_VALUE * f.degree(x))
        return sum(
            (c * u**k for k, c in enumerate(resultants.sparse_resultant(f, g, u, x))),
            f.parent().zero(),
        )
    *_, (last, _) = subresultants(f, g, x, budget)
    return 0 * last if last.degree(x) else last
