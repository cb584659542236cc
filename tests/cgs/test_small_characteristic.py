"""Hermite's and Frobenius's matrices, where the characteristic is at most the degree."""

import itertools
from random import Random

import pytest
from families import finite_family, planted_multiplicities
from oracle import all_points, check, fibre, radical, rings
from sage.all import GF, PolynomialRing, dumps, latex, loads
from switches import watched

from sage_pararadical import inverse_frobenius, matsumoto_radical, parametric_radical
from sage_pararadical.routes import Route, overruled

# Small families are sent down the routes of long ones too, and at last down the whole chain.
LONG = [Route.PLAIN_CONDITIONS, Route.PACKED_PRODUCTS, Route.CHARACTERISTIC_POLYNOMIAL]
ELIMINATIONS = [Route.SHORT_LEFTOVER, Route.POLYNOMIAL_ROOTS, Route.SYMMETRIC_ELIMINATION]
MODES = {
    "as tuned": ((), ()),
    "long": (LONG, ELIMINATIONS),
    "chain": (LONG, [*ELIMINATIONS, Route.PLANE_POINTS, Route.RESULTANT_FACTORS]),
}
PLANTED = [(q, k) for q, p in ((4, 2), (8, 2), (16, 2), (9, 3), (25, 5)) for k in (p, p + 1, p * p)]
SLOW = pytest.mark.slow


def traced(F, mode="as tuned", **keywords):
    with overruled(*MODES[mode]):
        return parametric_radical(F, algorithm="trace", **keywords)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(
    ("q", "multiplicity"), [pytest.param(q, k, marks=[SLOW] * (q > 9)) for q, k in PLANTED]
)
def test_planted_multiplicities_at_every_point(q, multiplicity, seed):
    ring, F = planted_multiplicities(q, multiplicity, seed)
    system = traced(F, ["as tuned", "long"][(seed + multiplicity) % 2])
    check(system, F)
    # The curve keeps two points or one, of the multiplicity + 1 that there are.
    assert min(s.degree() for s in system) <= 2


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(("q", "multiplicity"), [(4, 2), (4, 3), (4, 4), (3, 3), (3, 4)])
def test_planted_multiplicities_down_the_chain(q, multiplicity, seed):
    _, F = planted_multiplicities(q, multiplicity, seed, "a b c")
    check(traced(F, "chain"), F)


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize(
    ("q", "n"), [(4, 4), (4, 5), (3, 5), pytest.param(2, 6, marks=SLOW), (5, 5)]
)
@SLOW
def test_all_monic_polynomials(q, n, mode):
    """Every partition of ``n`` occurs, and so every pivot that a chain can need."""
    _, *us, x = rings(q, " ".join("abcdef"[: n - (q > 2 and n > 4)]), "x")
    F = [x**n + sum(u * x**i for i, u in enumerate(us))]
    check(traced(F, mode), F)


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize(
    ("q", "degrees"), [(4, (2, 2)), (8, (2, 3)), (9, (2, 2)), (9, (6,))], ids=str
)
def test_random_families_in_any_order(q, degrees, seed):
    _, F = finite_family(q, degrees, seed)
    check(traced(F, list(MODES)[seed % 3]), F)


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("q", [4, 9])
def test_multiple_points_that_no_element_generates(q, mode):
    """At the origin the fibre is ``(x^p, y^p)``, whose ``p^2`` solutions one twist undoes."""
    ring, a, b, x, y = rings(q, "a b", "x y")
    p = ring.characteristic()
    F = [x**p + (a * b + a**3 + b**2) * y + a, y**p + b * x + a * y]
    check(traced(F, mode), F)


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize(("p", "multiplicity"), [(2, 2), (2, 3), (2, 4), (3, 3), (3, 4)])
def test_over_the_closure(p, multiplicity, mode):
    ring, F = planted_multiplicities(p, multiplicity, 0)
    system = traced(F, mode, closure=True)
    for point in all_points(ring, GF(p ** (5 - p), "t")):
        found = system.specialize(point)
        assert found == radical(fibre(ring, F, point)).change_ring(found.ring())


@pytest.mark.parametrize("p", [2, 3])
def test_a_polynomial_basis_needs_no_root(p):
    """The point ``a`` has multiplicity ``p`` on a curved hypersurface."""
    _, a, b, c, x = rings(p, "a b c", "x")
    F = [(x - a) ** p * (x - b) + (a * b + c**2 + c) * (x - a)]
    system = traced(F, closure=True)
    segment = system.segment_at(a=0, b=1, c=0)
    assert segment.locus().dimension() == 2 and segment.root_form()[1] == 1
    assert system.verify()


def dense_conics(q):
    ring, a, b, x, y = rings(q, "a b", "x y")
    t = ring.base_ring().base_ring().gen()
    return [
        x**3 + t * x * y + (a + t) * y**2 + x**2 * y + b * x + y + 1,
        y**2 + t * x**2 + (b + 1) * x * y + a * x + t * y + a + t,
    ]


@pytest.mark.slow
def test_long_cases_keep_their_twist():
    F = dense_conics(16)
    ring, system = F[0].parent(), traced(F, "long")
    assert any(s.root_form()[1] == 2 and len(str(s.locus())) > 300 for s in system)
    copy = loads(dumps(system))
    assert "^(1/2)" in copy.table() == system.table() and latex(copy) == latex(system)
    check(copy, F)
    ideals = {point: fibre(ring, F, point) for point in all_points(ring)}
    radicals = {point: radical(ideal) for point, ideal in ideals.items()}
    f = ring.gen(0) - ring.gen(1)
    inside, multiple = copy.membership_locus(F[0] * f), copy.non_radical_locus()
    counts = {}
    for point, truth in radicals.items():
        assert point in inside and (point in multiple) == (ideals[point] != truth)
        assert copy.specialize(point) == truth
        k = len(truth.variety()) if not truth.is_one() else 0
        counts[k] = counts.get(k, 0) + 1
    assert copy.solution_counts() == counts


@pytest.mark.parametrize("q", [2**128, 3**40], ids=["2^128", "3^40"])
@SLOW
def test_vast_fields(q):
    system = parametric_radical(dense_conics(q))
    assert {6, 5} <= {segment.degree() for segment in system}
    assert system.verify(samples=1)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(("q", "multiplicity"), [(2, 4), (2, 3), (3, 4), (4, 5), (4, 2), (9, 3)])
def test_inverse_images(q, multiplicity, seed):
    """The truth is the elimination of Algorithm 3, at each point."""
    _, F = planted_multiplicities(q, multiplicity, seed)

    def image(ideal):
        ring, n = ideal.ring(), ideal.ring().ngens()
        larger = PolynomialRing(ring.base_ring(), 2 * n, "Y")
        xs, ys = larger.gens()[:n], larger.gens()[n:]
        graph = larger.ideal([f(*xs) for f in ideal.gens()] + [y - x**q for x, y in zip(xs, ys)])
        return ring.ideal([g(*[0] * n, *ring.gens()) for g in graph.elimination_ideal(xs).gens()])

    with watched() as taken:
        check(inverse_frobenius(F), F, truth=image)
    assert Route.IMAGE_BY_MATRIX in taken


@pytest.mark.parametrize("q", [4, 8, 9, pytest.param(25, marks=SLOW)])
def test_matsumotos_step_as_a_matrix(q):
    ring, rng = PolynomialRing(GF(q, "t"), "x,y"), Random(q)
    (x, y), p = ring.gens(), ring.characteristic()
    for i, j in itertools.product((p, p + 1), (1, p * p)):
        c, d = (ring.base_ring().from_integer(rng.randrange(q)) for _ in "cd")
        f, g = x**2 + c * y + d, y**2 + x * y + c * x + ring.base_ring().gen()
        ideal = ring.ideal(f**i + g**j, g ** (j + 1) + x * f ** (i + 1))
        assert matsumoto_radical(ideal * ideal if i * j < 4 else ideal) == ideal.radical()
