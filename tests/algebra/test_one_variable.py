"""Subresultants and resultants against minors of Sylvester's matrix."""

from random import Random

import pytest
from sage.all import GF, QQ, PolynomialRing, matrix

from sage_pararadical.algebra.budgets import Budget, Exhausted, Swollen
from sage_pararadical.algebra.one_variable import resultant, subresultants


def by_minors(f, g, x, j):
    m, n = f.degree(x), g.degree(x)
    rows = [f * x**k for k in range(n - j)] + [g * x**k for k in range(m - j)]
    powers = range(j + 1, m + n - j)
    cells = [[*(row.coefficient({x: k}) for k in powers), row] for row in rows]
    return matrix(cells).determinant()


def are_alike(f, g):
    return f * g.lc() == g * f.lc() and bool(f) == bool(g)


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("field", [QQ, GF(2), GF(3)], ids=str)
def test_the_chain_is_that_of_the_minors(field, seed):
    """Sparse polynomials make the degrees jump."""
    rng = Random(seed)
    a, x = PolynomialRing(field, "a,x").gens()
    n = rng.randint(2, 5)
    f, g = (
        (a + 1) * x**d + sum(rng.choice([0, 0, 0, 1, a, a - 2]) * x**k for k in range(d))
        for d in (n + rng.randint(0, 1), n)
    )
    minors = [by_minors(f, g, x, j) for j in range(n)]
    chain = list(subresultants(f, g, x, Budget(10**8)))
    assert [S.degree(x) for S, _ in chain] == [
        n,
        *(j for j in reversed(range(n)) if minors[j].degree(x) == j),
    ]
    for full, below in chain:
        j = full.degree(x)
        assert j == n or are_alike(full, minors[j])
        assert not j or are_alike(below, minors[j - 1])
    assert are_alike(resultant(f, g, x, Budget(10**8)), minors[0])


def test_a_budget_ends_the_work():
    a, x = PolynomialRing(QQ, "a,x").gens()
    with pytest.raises(Exhausted):
        Budget(1000).power(a + x + 1, 30)
    with pytest.raises(Swollen):
        Budget(10**9, 50).power(a + x + 1, 30)
