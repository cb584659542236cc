"""``rank_loci``, against the rank at every point and against closed forms."""

import itertools
from random import Random

import pytest
from families import sparse
from sage.all import GF, QQ, ZZ, PolynomialRing, QuadraticField, matrix, prod

from sage_pararadical import LocallyClosedSet, TimeLimitExceeded, rank_loci
from sage_pararadical.routes import Route, overruled


@pytest.mark.parametrize("forbidden", [[Route.ALL_MINORS], []], ids=["elimination", "minors"])
@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize("q", [2, 4, 5])
def test_ranks_at_every_point(q, seed, forbidden):
    ring, rng = PolynomialRing(GF(q, "t"), "a,b,c"), Random(seed)
    m, n = rng.randint(1, 4), rng.randint(2, 4)
    M = matrix(ring, m, n, lambda i, j: sparse(ring, ring.gens(), rng, rng.randint(0, 2), 2))
    on = ~LocallyClosedSet(ring, ring.gens()[:1], ring.gens()[1:]) if seed % 2 else None
    expected = {}
    for point in itertools.product(ring.base_ring(), repeat=3):
        if on is None or point in on:
            expected.setdefault(M(*point).rank(), set()).add(point)
    with overruled(forbid=forbidden):
        assert {k: set(S.points()) for k, S in rank_loci(M, on=on).items()} == expected


@pytest.mark.parametrize(("m", "n"), [(2, 2), (2, 3), (3, 3), (4, 4)])
def test_matrices_by_rank(m, n):
    q, ring = 32003, PolynomialRing(GF(32003), m * n, "m")
    loci = rank_loci(matrix(ring, m, n, ring.gens()))
    assert list(loci) == list(range(m, -1, -1))
    for k, locus in loci.items():
        expected = prod(ZZ((q**m - q**i) * (q**n - q**i)) / (q**k - q**i) for i in range(k))
        assert (len(locus), locus.dimension()) == (1, k * (m + n - k))
        assert locus.cardinality() == expected


def test_a_large_matrix():
    """The eigenvalues of (a - b) I + b J are a - b, and once a + (n - 1) b."""
    ring = PolynomialRing(QQ, "a,b")
    a, b = ring.gens()
    assert rank_loci(matrix(ring, 12, 12, lambda i, j: a if i == j else b)) == {
        12: LocallyClosedSet(ring, [], [(a - b) * (a + 11 * b)]),
        11: LocallyClosedSet(ring, [a + 11 * b], [a]),
        1: LocallyClosedSet(ring, [a - b], [a]),
        0: LocallyClosedSet(ring, [a, b]),
    }


def test_every_kind_of_ring():
    A = QQ["a"]
    a = A.gen()
    singular = LocallyClosedSet(A, [a**2 - 1])
    expected = {2: ~singular, 1: singular}
    for ring in A, ZZ["a"], A["x"], A.fraction_field():
        assert rank_loci(matrix(ring, [[a, 1], [1, a]])) == expected
    poles = LocallyClosedSet(A, [a * (a - 2)])
    fractions = rank_loci([[1 / (a - 2), 1 / (a * (a - 2))], [1, a]])
    assert fractions == {2: ~singular - poles, 1: singular}
    x = A["x"].gen()
    assert rank_loci([[(a - 1) * x, 0], [0, a * x + 1]], parameters="a")[1] == LocallyClosedSet(
        A, [a - 1]
    )
    assert rank_loci([[a * x]])[0].ring().gens_dict_recursive().keys() == {"a", "x"}
    i, b = QuadraticField(-1, "i").gen(), QuadraticField(-1, "i")["b"].gen()
    assert sorted(rank_loci([[b, 1], [-1, b]])[1].points()) == [(-i,), (i,)]
    c = GF(3)["c"].gen()
    assert [len(rank_loci([[c**2 + 1]], closure=closure)) for closure in (False, True)] == [1, 2]
    assert list(rank_loci(matrix(GF(5), [[1, 2], [3, 1]]))) == [1]
    assert list(rank_loci(matrix(A, 0, 3))) == list(rank_loci(matrix(A, 2, 2))) == [0]
    with pytest.raises(TypeError, match="expected a matrix"):
        rank_loci(a)
    with pytest.raises(ValueError, match="unknown parameter"):
        rank_loci([[a]], "z")


def test_a_dense_pencil_drops_its_rank_on_the_determinant_alone():
    ring, rng = PolynomialRing(QQ, "a,b"), Random(0)
    M = matrix(7, 7, [sum(rng.randint(-5, 5) * u for u in (*ring.gens(), 1)) for _ in range(49)])
    f, loci = M.determinant(), rank_loci(M, timeout=300)
    assert ring.ideal([f, *f.gradient()]).is_one()  # A lower rank would be a singular point.
    assert loci == {7: LocallyClosedSet(ring, [], [f]), 6: LocallyClosedSet(ring, [f])}


def test_a_time_limit():
    M = matrix(2, 2, PolynomialRing(QQ, 4, "m").gens())
    with pytest.raises(TimeLimitExceeded, match="time limit of 0 s"):
        rank_loci(M, timeout=0)
    with pytest.raises(ValueError, match="negative"):
        rank_loci(M, timeout=-1)
