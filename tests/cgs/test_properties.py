"""Random small families, against Singular's radical at every point."""

import pytest
from families import family
from oracle import all_points, check, fibre, holds, radical, rings
from sage.all import GF, QQ, PolynomialRing, TermOrder, matrix

from sage_pararadical import (
    LocallyClosedSet,
    comprehensive_groebner_system,
    inverse_frobenius,
    matsumoto_radical,
    parametric_radical,
)
from sage_pararadical.cgs.jacobian import enlargements
from sage_pararadical.routes import Route, overruled


def same(ideal):
    return ideal


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("q", [2, 3, 4])
def test_the_algorithms_agree_with_singular_and_so_with_one_another(q, seed):
    _, F = family(q, seed)
    for algorithm in "frobenius", "jacobian", "auto":
        check(parametric_radical(F, algorithm=algorithm), F)
    check(comprehensive_groebner_system(F), F, truth=same)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("q", [5, 7, 8, 9])
def test_larger_fields(q, seed):
    _, F = family(q, seed)
    check(parametric_radical(F, algorithm="jacobian"), F)


@pytest.fixture(params=["segment", "whole stratum"])
def always_enumerating(request):
    whole = [Route.WHOLE_ENUMERATION] if request.param == "whole stratum" else []
    with overruled([Route.ENUMERATION, *whole]):
        yield


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("q", [3, 4, 9])
def test_enumeration(q, seed, always_enumerating):
    _, F = family(q, seed)
    check(parametric_radical(F), F)


@pytest.mark.parametrize("shape", range(4))
@pytest.mark.parametrize("q", [3, 4])
def test_enumeration_on_a_locus(q, shape, always_enumerating):
    ring, F = family(q, 2 * shape + q - 3, "a b c")
    a, b, c = ring.base_ring().gens()
    E, N = [[a - b], [a * b - c], [a + b + c + 1], [a**2 - b * c]][shape], [b]
    system = parametric_radical(F, on=LocallyClosedSet(a.parent(), E, N))
    check(system, F, inside=lambda point: holds(E, N, point))


def test_the_count_of_an_enumerated_segment():
    ring, a, b, c, x, y, z = rings(3, "a b c", "x y z")
    F = [x**2 - b + 1, y - (x + z + 1) ** 44]
    u, v, _ = ring.base_ring().gens()
    system = parametric_radical(F, on=LocallyClosedSet(u.parent(), [u - v], [v]))
    assert [segment.locus().cardinality() for segment in system] == [3, 3]


@pytest.mark.parametrize("p", [5, 7, 32003, 65537, 536870909])
def test_a_reducible_stratum_is_split_before_any_frobenius_step(p, monkeypatch):
    monkeypatch.delattr(enlargements, "frobenius_enlargement")
    _, a, b, c, x, y = rings(p, "a b c", "x y")
    points = [tuple(map(GF(p), (i, j, i * i))) for i in range(-2, 3) for j in range(-2, 3)]
    for F in (
        [a**2 - c, b**2 - c, (a - b) * x, (a + b) * (y**2 - 1)],
        [a**2 - c, b**2 - c, (a - b) * x**2, (a + b) * (y**2 - a)],
        [a**2 - c, b**2 - c, (a - b) * (x - y), (a + b) * (x * y - 1)],
    ):
        check(parametric_radical(F, algorithm="jacobian"), F, points if p > 7 else None)


@pytest.mark.parametrize("q", [2, 4, 9])
def test_untwisting_on_equations_that_are_not_reduced(q):
    ring, a, b, c, x = rings(q, "a b c", "x")
    u, v, w = ring.base_ring().gens()
    E, F = (
        [u**2 - v * w, v**2 - u * w, u * v - w**2 + (u - v) ** 2],
        [x ** ring.characteristic() - a],
    )
    system = parametric_radical(F, on=LocallyClosedSet(u.parent(), E), algorithm="jacobian")
    check(system, F, inside=lambda point: holds(E, [u**0], point))


@pytest.mark.parametrize("q", [3, 7])
def test_dense_discriminants_over_small_fields(q):
    _, a, b, x, y, z = rings(q, "a b", "x y z")
    for F in (
        [x**2 + a * x * z + a * b, y**2 + a * x * y + b * y + 1, z**2 + a * y**2 + 2 * b],
        [(x + a) ** 13 - x**13 - b],
    ):
        check(parametric_radical(F), F)


@pytest.mark.parametrize("algorithm", ["frobenius", "jacobian"])
@pytest.mark.parametrize("seed", range(4))
def test_a_starting_locus(algorithm, seed):
    ring, F = family(3, seed, "a b c")
    a, b, c = ring.base_ring().gens()
    E, N = [(a * b - c) ** 2 * (a + b)], [a * c, b - 1]
    system = parametric_radical(F, on=LocallyClosedSet(a.parent(), E, N), algorithm=algorithm)
    check(system, F, inside=lambda point: holds(E, N, point))


@pytest.mark.parametrize(
    "order",
    [
        "lex",
        "invlex",
        "deglex",
        "degneglex",
        TermOrder("wdeglex", (1, 3, 2)),
        TermOrder("lex", 1) + TermOrder("degrevlex", 2),
        TermOrder(matrix([[1, 1, 1], [0, 0, 1], [0, -1, 0]])),
    ],
    ids=lambda order: str(order)[:12],
)
@pytest.mark.parametrize("algorithm", ["frobenius", "auto"])
def test_term_orders(order, algorithm):
    _, a, b, x, y, z = rings(3, "a b", "x y z", order)
    F = [(x - a * z) ** 2 * (y + z**2), y**3 - b * x * z]
    check(parametric_radical(F, algorithm=algorithm), F)


@pytest.mark.parametrize("q", [2, 3, 4, 8, 9])
@pytest.mark.slow
def test_inseparable_families(q):
    ring, a, b, x, y = rings(q, "a b", "x y")
    p, t = ring.characteristic(), ring.base_ring().base_ring().multiplicative_generator()
    for F in (
        [x ** (p * p) - t * a, y**p - b * x],
        [x**p - a * y**p - t * b],
        [x**p - y, (y - a) * (y - t * b)],
        [(x**p - a) * x, (x**p - a) * (y**p - b)],
    ):
        check(parametric_radical(F, algorithm="jacobian"), F)


def test_multiplicities_that_the_characteristic_divides():
    _, a, b, x = rings(3, "a b", "x")
    F = [(x**3 - a * x - b) * (x - 1) ** 2 * x**3]
    check(parametric_radical(F, algorithm="jacobian"), F)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("q", [2, 3, 4])
def test_inverse_frobenius(q, seed):
    """f lies in the inverse image exactly when f^q lies in the fibre."""
    ring, F = family(q, seed)
    system = inverse_frobenius(F)
    assert system.verify()
    for point in all_points(ring):
        ideal, image = fibre(ring, F, point), system.specialize(point)
        assert all(g**q in ideal for g in image.gens())
        assert (image == ideal) == (ideal == radical(ideal))


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("q", [2, 3, 9])
def test_matsumoto(q, seed):
    ring, F = family(q, seed)
    for point in all_points(ring)[:4]:
        ideal = fibre(ring, F, point)
        assert matsumoto_radical(ideal) == radical(ideal)


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("field", [GF(32003), GF(536870909), GF(256, "t"), QQ], ids=str)
def test_large_fields_on_every_segment(field, seed):
    _, F = family(field, seed)
    system = parametric_radical(F)
    small = [(field(i), field(j)) for i in range(-1, 2) for j in range(-1, 2)]
    rational = [s.locus().an_element() for s in system if field.is_finite()]
    check(system, F, small + rational)
    assert system.verify(samples=1)


@pytest.mark.parametrize("algorithm", ["frobenius", "jacobian"])
def test_zero_unit_and_no_parameters(algorithm):
    ring, a, x = rings(3, "a", "x")
    assert [tuple(s) for s in parametric_radical(ring(0), algorithm=algorithm)] == [([], [1], [0])]
    assert [tuple(s) for s in parametric_radical(ring(2), algorithm=algorithm)] == [([], [1], [1])]
    assert [G for _, _, G in parametric_radical(a, algorithm=algorithm)] == [[1], [0]]
    nowhere = LocallyClosedSet(ring.base_ring(), ring.base_ring().gen() ** 2 + 1)
    assert len(parametric_radical(x, on=nowhere, algorithm=algorithm)) == 0
    u, v = PolynomialRing(GF(3), "u,v").gens()
    system = parametric_radical([u**3 - v**3, v**2], [], algorithm=algorithm)
    assert [tuple(s) for s in system] == [([], [1], [u, v])]
    assert system.specialize(()) == u.parent().ideal(u, v)
    assert list(system[0].locus()) == [()] and system.verify()


def test_a_descent_deeper_than_the_recursion_limit():
    """The paper's recursion is as deep as the chain of leading coefficients."""
    import inspect
    import sys

    n = 70
    ring, *us, x = rings(32003, " ".join(f"a{i}" for i in range(n)), "x")
    f = sum(u * x**i for i, u in enumerate(us))
    comprehensive_groebner_system(us[0] * x)
    limit = sys.getrecursionlimit()
    sys.setrecursionlimit(len(inspect.stack(0)) + 60)
    try:
        system = comprehensive_groebner_system(f)
    finally:
        sys.setrecursionlimit(limit)
    assert [G[0].degree() for _, _, G in system] == [*range(n - 1, -1, -1), -1]
