"""Numbers of points, against plain enumeration and closed forms."""

import itertools
from random import Random

import pytest
from families import sparse
from oracle import holds, rings
from sage.all import GF, PolynomialRing, legendre_symbol, prod

from sage_pararadical import LocallyClosedSet, parametric_radical
from sage_pararadical.routes import Route, overruled
from sage_pararadical.sets.counting import rules


@pytest.mark.parametrize("q", [3, 5, 9, 31, 101, 1009])
def test_squarefree_quartics(q):
    _, a, b, c, x = rings(q, "a b c", "x")
    system = parametric_radical(x**4 + a * x**2 + b * x + c)
    assert sum(s.locus().cardinality() for s in system if s.degree() == 4) == q**3 - q**2
    assert sum(s.locus().cardinality() for s in system) == q**3


def test_counts_that_visit_no_point():
    q = 536870909
    ring = PolynomialRing(GF(q), "a,b,c,d,e")
    a, b, c, d, _ = ring.gens()
    assert LocallyClosedSet(ring, [], [a * d - b * c]).cardinality() == q * (q**2 - 1) * (q**2 - q)
    assert LocallyClosedSet(ring, [a**2 - 4, b - c], [d]).cardinality() == 2 * q**2 * (q - 1)


def test_points_of_an_elliptic_curve():
    p, ring = 1009, PolynomialRing(GF(1009), "a,b")
    a, b = ring.gens()
    expected = sum(1 + legendre_symbol(k**3 + k + 1, p) for k in range(p))
    assert LocallyClosedSet(ring, [b**2 - a**3 - a - 1]).cardinality() == expected


def test_a_count_past_the_limit_is_refused():
    ring = PolynomialRing(GF(32003), "a,b,c")
    a, b, c = ring.gens()
    with pytest.raises(NotImplementedError, match="1024192009 steps.*limit="):
        LocallyClosedSet(ring, [a**3 + b**3 + c**3 + a * b + c + 1]).cardinality()


@pytest.mark.parametrize("q", [32003, 536870909])
def test_complements_of_sets_that_are_easy_to_count(q):
    ring = PolynomialRing(GF(q), "a,b,c,d")
    a, b, c, d = gens = ring.gens()

    def count(E, N):
        return LocallyClosedSet(ring, E, N).cardinality()

    f, g, h = a + b + c + d + 1, a + 2 * b + 3 * c + 5 * d, a - b + 7 * c - 2 * d + 3
    assert count([], [a, b]) == count([], [f, g]) == q**4 - q**2
    assert count([], [f, g, h]) == q**4 - q
    assert count([], [f * g * h]) == q * (q - 1) ** 3
    assert count([f * g], [h]) == q * (2 * q - 1) * (q - 1)
    assert count([], [f * h, g * h]) == q * (q - 1) * (q**2 - 1)
    assert count([], [b - a**2 - 1, c - a**3 - a * b, d - a * c - b]) == q**4 - q
    assert count([d - a * b * c - a**2 - b**2 - c**2 - 1], [d - a * b * c - b**2 - c**2]) == (
        q**2 * (q - 1 - legendre_symbol(-1, q))
    )
    distinct = prod(u - v for u, v in itertools.combinations((*gens, 0, 1), 2))
    assert count([], [distinct]) == (q - 2) * (q - 3) * (q - 4) * (q - 5)


@pytest.mark.every_seed
@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("q", [4, 7])
def test_every_rule_against_enumeration(q, seed, monkeypatch):
    monkeypatch.setattr(rules, "FEW_SLICES", 0)
    monkeypatch.setattr(rules, "_STEPS_TO_PLAN", 1)
    ring, rng = PolynomialRing(GF(q, "t"), "a,b,c,d"), Random(seed)

    def polynomial():
        return rng.choice(ring.gens()) + sparse(ring, ring.gens(), rng, 3, 1 + seed % 2)

    E = [polynomial() for _ in range(seed % 3)]
    N = [polynomial() * f for f in [polynomial()] for _ in range(rng.randint(1, 2))]
    expected = sum(holds(E, N, point) for point in itertools.product(ring.base_ring(), repeat=4))
    assert LocallyClosedSet(ring, E, N).cardinality() == expected


@pytest.mark.parametrize("n", [2, 3, 4])
@pytest.mark.slow
def test_monic_polynomials_by_distinct_roots(n):
    """Sum over the shapes 1^i 2^j 3^k 4^l: coprime squarefree polynomials of those degrees."""
    q = 32003
    _, *coefficients, x = rings(q, " ".join("abcd"[:n]), "x")
    system = parametric_radical(x**n + sum(c * x**i for i, c in enumerate(coefficients[::-1])))
    expected = {1: q, n: q**n - q ** (n - 1)}
    expected.update({3: {2: q * (q - 1)}, 4: {2: 2 * q * (q - 1), 3: q * (q - 1) ** 2}}.get(n, {}))
    assert {k: system.where(degree=k).cardinality() for k in expected} == expected
    assert all(f" {count}  " in system.summary() for count in expected.values())


@pytest.mark.every_seed
@pytest.mark.parametrize("seed", range(8))
@overruled([Route.COUNT_BY_SHEAR])
def test_shears_against_enumeration(seed):
    """A set in the invariants of (a, b, c) -> (a, b + t a, c + 2 t b + t^2 a) has that symmetry."""
    ring, rng = PolynomialRing(GF(17), "a,b,c"), Random(seed)
    a, b, c = rng.sample(ring.gens(), 3) if seed % 2 else ring.gens()
    invariants = [a + rng.randrange(2), b**2 - a * c]
    E, N = (
        [sparse(ring, invariants, rng, 3, 2) for _ in range(k)] for k in (seed % 2, seed % 3 + 1)
    )
    expected = sum(holds(E, N, point) for point in itertools.product(ring.base_ring(), repeat=3))
    assert LocallyClosedSet(ring, E, N).cardinality() == expected
