"""Monomial ideals, the overflow guard, and systems with many variables."""

import itertools
from random import Random

import pytest
from families import sparse
from oracle import check, rings
from sage.all import GF, QQ, PolynomialRing, TermOrder, bell_polynomial, binomial, matrix

from sage_pararadical import comprehensive_groebner_system, parametric_radical
from sage_pararadical.algebra import kernel
from sage_pararadical.algebra.kernel import staircase
from sage_pararadical.algebra.kernel.flat import flat_ring, order_of
from sage_pararadical.algebra.kernel.weights import leading_weights, weighted_degree
from sage_pararadical.routes import Route, overruled

ORDERS = [
    "lex",
    "invlex",
    "deglex",
    "degrevlex",
    "degneglex",
    TermOrder("wdegrevlex", (1, 3, 2, 1)),
    TermOrder("wdeglex", (2, 1)) + TermOrder("degrevlex", 2),
    TermOrder(matrix([[0, 1, 1], [1, 0, -1], [0, 0, -1]])) + TermOrder("lex", 1),
]


@pytest.mark.parametrize("seed", range(25))
def test_dimension_degree_and_independent_sets(seed):
    rng, n = Random(seed), 6
    ring = PolynomialRing(QQ, n, "x")
    monomials = ([rng.choice([0, 0, 0, 1, 2, 3]) for _ in range(n)] for _ in range(seed % 7 + 1))
    leads = staircase.minimal(tuple(m) for m in monomials if any(m))
    ideal = ring.ideal([ring.monomial(*m) for m in leads])
    d = ideal.dimension()
    assert staircase.dimension(leads, n) == d
    assert staircase.degree(leads) == abs(ideal.hilbert_series().numerator()(1))
    sets = [
        free
        for free in itertools.combinations(range(n), d)
        if not any(set(staircase.support(m)) <= set(free) for m in leads)
    ]
    assert sorted(staircase.few_independent_sets(leads, n)) == sets
    assert staircase.independent_set(leads, n) == sets[-1]
    unmixed = all(prime.dimension() == d for prime in ideal.associated_primes())
    assert staircase.is_plainly_unmixed(leads, n) == unmixed


@pytest.mark.parametrize("order", ORDERS, ids=lambda order: str(order)[:12])
@overruled([Route.DIVISION_FIRST])
def test_weights_and_bases_by_division(order):
    ring = flat_ring(GF(101), order_of(TermOrder(order, 4)))
    for seed in range(30):
        rng = Random(seed)
        F = [u ** rng.randint(1, 2) + sparse(ring, ring.gens(), rng, 2, 2) for u in ring.gens()]
        F = [f for f in F[seed % 2 :] if f]
        weights = leading_weights(F)
        assert min(weights) > 0
        assert all(weighted_degree(f, weights) == weighted_degree(f.lm(), weights) for f in F)
        assert set(kernel.groebner(F)) == set(ring.ideal(F).groebner_basis())


def many(field, n, order="degrevlex", parameters="a"):
    return rings(field, parameters, " ".join(f"x{i}" for i in range(n)), order)[1:]


def shapes(system):
    return [(segment.dimension(), segment.degree()) for segment in system]


@pytest.mark.parametrize("order", ["degrevlex", "lex"])
@pytest.mark.parametrize("field", [QQ, 32003], ids=str)
def test_many_variables(field, order):
    """In disjoint variables, dimensions add and degrees multiply."""
    a, *x = many(field, 90, order)
    for solve in comprehensive_groebner_system, parametric_radical:
        assert shapes(solve([u * v - a for u, v in zip(x[::2], x[1::2])])) == [(45, 2**45)]
    a, *x = many(field, 36, order)
    assert shapes(parametric_radical([u**2 - a for u in x])) == [(0, 2**36), (0, 1)]
    named = [*(u**2 - a for u in x[1:]), x[0] - sum(x[1:])]
    assert shapes(parametric_radical(named)) == [(0, 2**35), (0, 1)]
    pairs = [u**2 * v - a for u, v in zip(x[::2], x[1::2])]
    assert shapes(parametric_radical(pairs)) == [(18, 3**18), (18, 2**18)]


def test_a_long_cycle():
    """A cycle of 45 vertices has 45 largest independent sets, of 22 vertices each."""
    a, *x = many(32003, 45)
    system = parametric_radical([x[i] * x[i - 1] - a for i in range(45)])
    assert shapes(system) == [(0, 2), (22, 45)]


@pytest.mark.parametrize("order", ["lex", "degrevlex"])
def test_moments_from_cumulants(order):
    """The moments are the complete Bell polynomials of the cumulants."""
    n = 12
    gens = many(QQ, n, order, " ".join(f"y{i}" for i in range(n)))
    y, moments, cumulants = gens[:n], gens[: n - 1 : -1], []
    for i, m in enumerate(moments):
        lower = (binomial(i, j) * cumulants[j] * moments[i - 1 - j] for j in range(i))
        cumulants.append(m - sum(lower))
    bell = sum(bell_polynomial(n, k)(*y[: n - k + 1]) for k in range(1, n + 1))
    for solve in comprehensive_groebner_system, parametric_radical:
        system = solve([k - u for k, u in zip(cumulants, y)])
        assert shapes(system) == [(0, 1)] and system[0].basis()[0] == moments[-1] - bell


@pytest.mark.parametrize("q", [2, 3, 4, 5])
def test_groups_of_variables_at_every_point(q):
    _, a, b, x, y, z, w = rings(q, "a b", "x y z w")
    for F in (
        [x**2 - a, y**2 - b * y + a, z**4 - b, w - x * a - y],
        [a * x**2 - b, x * y**2, (z - w) ** 2 * (z - a), b * z * w],
        [x - y - b, x**2 + z**2 - a, (y + b) ** 2, a * w**2 + b * w],
    ):
        check(parametric_radical(F, algorithm="jacobian"), F)


@pytest.mark.parametrize("number", range(3))
def test_the_criterion_without_a_list_of_independent_sets(number, monkeypatch):
    monkeypatch.setattr(staircase, "few_independent_sets", lambda leads, n: None)
    _, a, b, x, y, z = rings(5, "a b", "x y z")
    F = [[x**2 * y - a * z + b], [x * y**2 - a * z, z**2 - b * x * y], [(x * y - a) * (x * y - b)]]
    check(parametric_radical(F[number], algorithm="jacobian"), F[number])
