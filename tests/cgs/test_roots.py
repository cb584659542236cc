"""Bases that need roots of the parameters, in small and in very large fields."""

from collections import Counter
from random import Random

import pytest
from oracle import all_points, check, fibre, radical, rings
from sage.all import GF, dumps, latex, loads
from switches import watched

import sage_pararadical as pr
from sage_pararadical.routes import Route

SIZES = {"256": 2**8, "2^17": 2**17, "2^128": 2**128, "2^283": 2**283}


@pytest.mark.parametrize("name", SIZES)
def test_the_general_quadratic(name):
    q = SIZES[name]
    ring, a, b, x = rings(q, "a b", "x")
    t = ring.base_ring().base_ring().gen()
    system = pr.parametric_radical(x**2 + a * x + b)
    assert str(system).splitlines() == [
        f"Parametric radical system for (a, b) in GF({name})^2: 2 segments",
        "  0  a ≠ 0  ⟹  [x^2 + a*x + b]",
        "  1  a = 0  ⟹  [x + b^(1/2)]",
    ]
    assert "x + b^{1/2}" in latex(system) and system.verify() and loads(dumps(system)) == system
    assert [s[x] for s in system.solutions(a=0, b=t**2 + 1)] == [t + 1]
    half = q * (q - 1) // 2
    assert system.solution_counts() == {0: half, 1: q, 2: half}
    assert list(system.membership_locus(x + t).points()) == [(0, t**2)]
    assert system.non_radical_locus() == system[1].locus()
    assert "x = b^(1/2)" in str(pr.parametric_solve(x**2 + a * x + b))
    generic = pr.parametric_radical(x**2 + a * x + b, codimension=0)
    assert generic.specialize(a=0, b=t) == system.specialize(a=0, b=t)


def test_powers_stand_for_roots_where_they_fit():
    _, a, x = rings(256, "a", "x")
    [segment] = pr.parametric_radical(x**2 + a)
    assert segment.basis() == [x + a**128] and segment.solved()[0][x] == a**128
    assert segment.reduce(x) == a**128
    assert segment == pr.comprehensive_groebner_system(x + a**128)[0]
    _, a, x = rings(2**17, "a", "x")
    [segment] = pr.parametric_radical(x**2 + a)
    for call in segment.basis, segment.solved, lambda: list(segment), lambda: segment.reduce(x):
        with pytest.raises(NotImplementedError, match=r"root_form\(\)"):
            call()


@pytest.mark.parametrize("q", [8, 27])
def test_roots_at_every_point(q):
    ring, a, b, x, y = rings(q, "a b", "x y")
    p, t = ring.characteristic(), ring.base_ring().base_ring().gen()
    F = [(a + t) * x**p - t * b * y**p - a, (a - t * b) * (y ** (p * p) - a * b)]
    system = pr.parametric_radical(F, algorithm="jacobian")
    forms = [segment.root_form() for segment in system]
    assert max(r for _, r in forms) > 1
    points = all_points(ring)[:: 1 if q == 8 else 11]
    members = system.membership_locus(t * x - a)
    for point in points:
        truth = radical(fibre(ring, F, point))
        assert system.specialize(point) == truth
        assert (point in members) == (fibre(ring, [t * x - a], point) <= truth)
        segment, r = forms[system.index(system.segment_at(point))]
        roots = tuple(c.nth_root(r) for c in point)
        basis = segment.basis()
        assert roots in segment.locus() and fibre(basis[0].parent(), basis, roots) == truth
    check(system, F, points)


def test_counts_with_an_inequation_on_infinite_fibres():
    ring, a, x, y, z = rings(8, "a", "x y z")
    field = ring.base_ring().base_ring()
    f, h = x**2 + a * y**2 * z**2 + field.gen(), x + a * y + field.gen() * z
    system = pr.parametric_radical(f, nonzero=[h])
    assert "a^(1/2)" in str(system)
    space = all_points(rings(8, "u v w", "x")[0])
    counts = Counter(sum(not f(*s)(c) and bool(h(*s)(c)) for s in space) for c in field)
    assert system.solution_counts() == counts
    # A limit below the sweep of all unknowns forces the walk over the basis.
    assert system.solution_counts(limit=100) == counts


def test_roots_over_the_closure():
    _, a, b, x = rings(3, "a b", "x")
    system = pr.parametric_radical(x**9 + b * x**3 - a, closure=True)
    assert [segment.root_form()[1] for segment in system] == [3, 9] and system.verify()
    for c in GF(81, "w").gen(), GF(3).algebraic_closure().gen(2):
        assert [list(s.values()) for s in system.solutions(a=c**9, b=0)] == [[c]]
    [plain] = pr.comprehensive_groebner_system(x**9 - a, closure=True)
    equal, unequal = pr.split_by_equality(plain, system[1])
    assert equal.locus().is_empty() and unequal == system[1]


def test_the_names_of_roots_clash_with_nothing():
    _, a, x = rings(2**64, "a", "a_root")
    segment, _ = pr.parametric_radical(x**2 + a)[0].root_form()
    assert str(segment.basis()) == "[a_root + a_root_]"


def test_components_in_a_large_binary_field():
    A = GF(2**128, "t")["a,b,c"]
    a, b, c = A.gens()
    t = A.base_ring().gen()
    # No equation factors. The zeros are a line, and the curve (s^3, t s^4, t^2 s^5).
    S = pr.LocallyClosedSet(A, [a * c - b**2, t**3 * a**3 - b * c])
    line, curve = S.components()
    assert line == pr.LocallyClosedSet(A, [a, b]) and curve.dimension() == 1
    assert (1, t, t**2) in curve and (0, 0, 1) not in curve


def test_a_twisted_tile_keeps_its_solutions():
    """The locus of the tile is not saturated, so its first basis has an obstruction."""
    _, a, b, c, d, e, _, _, x, y, w = rings(4, "a b c d e f g", "x y w")
    C = b + c + d + e
    F = [y**2 + y + C, x**2 + (w**2 + w + C + 1) * (y + w) * x + 1, w + a**2]
    with watched() as taken:
        system = pr.parametric_radical(F)
    assert Route.POLYNOMIAL_ROOTS in taken
    field = GF(4, "t")
    check(system, F, [(u, v, *[field(0)] * 5) for u in field for v in field])
    assert not system.where(dimension=-1)


@pytest.mark.parametrize("closure", [False, True])
@pytest.mark.parametrize("seed", range(6))
def test_roots_on_tiles_that_are_not_saturated(seed, closure):
    rng = Random(seed)
    _, a, b, x, y, w = rings(4, "a b", "x y w")
    C, D = (rng.choice([b, a + b, a * b, b**2 + a]) for _ in "CD")
    F = [y**2 + y + C, x**2 + (w**2 + w + D + seed % 2) * (y + w) * x + 1, w + a ** (1 + seed % 3)]
    with watched(force=[Route.POLYNOMIAL_ROOTS, Route.PLAIN_CONDITIONS]):
        system = pr.parametric_radical(F, algorithm="trace", closure=closure)
    assert not system.where(dimension=-1) and system.verify()
