"""Locally closed sets, against plain enumeration and closed forms."""

import itertools
from random import Random

import pytest
from families import sparse
from oracle import holds, rings
from sage.all import (
    GF,
    QQ,
    Infinity,
    PolynomialRing,
    prod,
    random,
    set_random_seed,
)

from sage_pararadical import LocallyClosedSet, parametric_radical


def random_set(ring, rng):
    E, N = (
        [sparse(ring, ring.gens(), rng, 3, 3) for _ in range(rng.randint(k, 2))] for k in (0, 1)
    )
    space = itertools.product(ring.base_ring(), repeat=ring.ngens())
    return LocallyClosedSet(ring, E, N), {point for point in space if holds(E, N, point)}


@pytest.mark.parametrize("seed", range(10))
@pytest.mark.parametrize("q", [2, 3, 4, 7, 11])
def test_operations_against_enumeration(q, seed):
    ring, rng = PolynomialRing(GF(q, "t"), "a,b,c"), Random(seed)
    (S, s), (T, t) = random_set(ring, rng), random_set(ring, rng)
    assert len(list(S)) == S.cardinality() == len(s) and set(S) == s
    assert S.is_empty() == (not s)
    assert not s or S.an_element() in s
    assert set(S & T) == s & t and (S & T).cardinality() == len(s & t)
    pieces = [list(piece) for piece in S - T]
    assert all(pieces) and sorted(sum(pieces, [])) == sorted(s - t)
    assert (S.is_subset(T), S == T, S != T) == (s <= t, s == t, s != t)
    again = LocallyClosedSet(ring, (S & T).equations(), (S & T).excluded())
    assert set(again) == s & t and again == T & S and hash(again) == hash(T & S)


@pytest.mark.parametrize("q", [32003, 536870909, 2**8, 3**5, 2**20])
@pytest.mark.parametrize("degree", [2, 3])
def test_components_that_split_over_an_extension(q, degree):
    """The norm form of an irreducible polynomial vanishes only where both its arguments do."""
    field = GF(q, "t")
    ring = PolynomialRing(field, "a,b,c,d")
    a, b, c, d = ring.gens()
    irreducible = PolynomialRing(field, "z").irreducible_element(degree, algorithm="random")
    f, g = a * b - 1, c**2 - a - b
    norm = sum(k * f**i * g ** (degree - i) for i, k in enumerate(irreducible))
    assert LocallyClosedSet(ring, [norm], [f, g]).is_empty()
    point = LocallyClosedSet(ring, [norm], [d]).an_element()
    assert not f(*point) and not g(*point) and point[3]


def test_a_curve_in_space_with_one_rational_point():
    ring = PolynomialRing(GF(32003), "a,b,c")
    a, b, c = ring.gens()
    # On this curve a^2 = c^3 + 1 = -b^2, and -1 is not a square.
    E = [a**2 - c**3 - 1, b**2 + c**3 + 1]
    assert LocallyClosedSet(ring, E, [a]).is_empty()
    assert set(LocallyClosedSet(ring, E)) == {(0, 0, 32002)}


def test_clauses_that_exclude_every_point():
    field = GF(11)
    ring = PolynomialRing(field, 8, "a")
    a = ring.gens()
    squares = prod(a[0] - k for k in {k**2 for k in field})
    assert LocallyClosedSet(ring, [], [a[0] ** 11 - a[0]]).is_empty()
    assert LocallyClosedSet(ring, [a[0] - a[1] ** 2], [squares]).is_empty()


def test_over_the_closure():
    ring = PolynomialRing(QQ, "a,b")
    a, b = ring.gens()
    S = LocallyClosedSet(ring, [(a**2 - 2) ** 2, b**3 - a])
    assert S.cardinality() == 6 and S.an_element() in S
    assert LocallyClosedSet(ring, [a * b - 1]).cardinality() == Infinity
    assert sorted(LocallyClosedSet(ring, [a**2 - 1, b - a])) == [(-1, -1), (1, 1)]
    assert LocallyClosedSet(ring, [a**2 * b**3], [a * b]).is_empty()
    with pytest.raises(ValueError, match="infinite"):
        iter(LocallyClosedSet(ring, [a]))
    with pytest.raises(NotImplementedError, match="outside the base field"):
        iter(S)


@pytest.mark.parametrize("field", [GF(32003), QQ], ids=str)
def test_components_of_long_equations_are_removed(field):
    """Two curves meet nowhere. Excluding one of them leaves exactly the other."""
    ring = PolynomialRing(field, "a,b,c")
    a, b, c = ring.gens()
    f, g = (a + b + c + 1) ** 3 - a * b, (a - b + 2) ** 2 - c
    first, second = [f, g], [f - 1, g + a * b]
    both = [u * v for u in first for v in second]
    assert LocallyClosedSet(ring, both, first) == LocallyClosedSet(ring, second)
    assert LocallyClosedSet(ring, both, [f]) == LocallyClosedSet(ring, second)
    assert LocallyClosedSet(ring, both, [f, f - 1]) == LocallyClosedSet(ring, both)
    assert not LocallyClosedSet(ring, both, [f, f - 1]).is_subset(LocallyClosedSet(ring, first))
    assert LocallyClosedSet(ring, both, [f * (f - 1)]).is_empty()


def test_sages_random_state_is_left_alone():
    _, a, b, x = rings(10007, "a b", "x")
    set_random_seed(1)
    expected = random()
    set_random_seed(1)
    system = parametric_radical(x**2 - (a * b + 1) ** 3 - (a * b + 1) * (a + b) ** 2 - (a + b) ** 3)
    assert all(s.locus().an_element() in s.locus() for s in system)
    assert random() == expected


def test_conjugate_surfaces_with_long_equations():
    """On these equations c^2 = -d^2, and -1 is not a square."""
    ring = PolynomialRing(GF(32003), "a,b,c,d,e")
    a, b, c, d, e = ring.gens()
    f = a**3 + b**2 * e + a * b + 1
    E = [c**2 - f, d**2 + f, e**2 - a * c - b]
    assert LocallyClosedSet(ring, E, [c]).is_empty()
    assert LocallyClosedSet(ring, E).an_element()[2:4] == (0, 0)
