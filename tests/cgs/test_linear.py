"""Linear and triangular systems, against each fibre and against closed forms."""

from random import Random

import pytest
from families import ORDERS, sparse
from oracle import all_points, check, check_over_the_closure, fibre, radical, rings
from sage.all import GF, QQ, TermOrder, chebyshev_U, dumps, loads, prod
from switches import watched

from sage_pararadical import LocallyClosedSet, comprehensive_groebner_system, parametric_radical
from sage_pararadical.algebra import kernel
from sage_pararadical.routes import Route


def partly_linear(q, seed):
    """Return sparse linear equations, and some that are linear only once those are solved."""
    rng = Random(f"linear {q} {seed}")
    blocks = TermOrder("lex", 1) + TermOrder("wdegrevlex", (1, 3, 2))
    ring, a, b, *xs = rings(q, "a b", "x y z w", rng.choice([*ORDERS, blocks]))

    def linear():
        monomials = [1, *rng.sample(xs, rng.randint(1, 3))]
        return sum(sparse(ring, [a, b], rng, rng.randint(1, 2), 2) * m for m in monomials)

    F = [linear() for _ in range(rng.randint(1, 5))]
    power = rng.choice(xs) ** (2 if q is QQ else min(ring.characteristic(), 3))
    others = [rng.choice(xs) * rng.choice(xs) - a, power - b, a * b * power + rng.choice(xs)]
    return ring, F + rng.sample(others, rng.randint(0, 2 if len(F) < 4 else 0))


def banded(q, n):
    ring, a, b, *xs = rings(q, "a b", " ".join(f"x{i}" for i in range(n)), "lex")
    return [b * u + a * v + w - 1 for u, v, w in zip([0, *xs], xs, [*xs[1:], 0])]


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("q", [2, 3, 4, 7])
def test_every_fibre(q, seed):
    _, F = partly_linear(q, seed)
    with watched(force=[Route.LINEAR_EQUATIONS], forbid=[Route.ENUMERATION]) as taken:
        check(comprehensive_groebner_system(F), F, truth=lambda ideal: ideal)
        check(parametric_radical(F), F)
    assert Route.LINEAR_EQUATIONS in taken


@pytest.mark.parametrize("seed", range(8))
def test_with_tiles_and_on_a_locus_that_is_not_prime(seed):
    ring, F = partly_linear(7, seed)
    a, b = ring.base_ring().gens()
    first, second = a.parent().ideal(a**2 - b, b**2 + a + 1), a.parent().ideal(a * b - 1, a**2 - 2)
    domain = LocallyClosedSet(a.parent(), (first * second).groebner_basis())
    routes = [Route.LINEAR_EQUATIONS, Route.PLAIN_CONDITIONS]
    with watched(routes, [Route.ENUMERATION, Route.SMALL_ELIMINATION]):
        check(parametric_radical(F), F)
        check(parametric_radical(F, on=domain), F, inside=domain.__contains__)


@pytest.mark.parametrize("q, n", [(5, 9), (13, 12), (9, 8)])
def test_a_banded_system_at_every_point(q, n):
    F = banded(q, n)
    check(loads(dumps(parametric_radical(F))), F)


def test_a_banded_system_over_the_closure():
    F = banded(QQ, 4)
    with watched(force=[Route.LINEAR_EQUATIONS, Route.PLAIN_CONDITIONS]) as taken:
        system = parametric_radical(F)
    assert Route.PLAIN_CONDITIONS in taken
    check_over_the_closure(system, F)


def test_the_determinant_of_a_long_band_is_chebyshevs():
    system = parametric_radical(banded(QQ, 16))
    a, b = system.ring().base_ring().gens()
    [border] = system[0].locus().excluded()
    assert kernel.monic(border(a, 1)) == kernel.monic(chebyshev_U(16, a / 2))
    assert {segment.dimension() for segment in system} == {-1, 0, 1}


def test_a_recurrence_is_a_geometric_sum():
    _, a, b, *xs = rings(QQ, "a b", " ".join(f"x{i}" for i in range(60)), "lex")
    [segment] = parametric_radical([xs[0] - a, *(v - b * u - 1 for u, v in zip(xs, xs[1:]))])
    values = (a * b**k + sum(b**i for i in range(k)) for k in range(60))
    assert list(segment.basis()) == [x - value for x, value in zip(xs, values)]


def test_a_triangular_system_solves_itself():
    _, a, *xs = rings(32003, "a", " ".join(f"x{i}" for i in range(12)))
    F = [xs[0] - a, *(v - xs[0] * u for u, v in zip(xs, xs[1:]))]
    [segment] = parametric_radical(F)
    assert list(segment.basis()) == [x - a ** (k + 1) for k, x in enumerate(xs)]


def test_repeated_squares_past_the_limit_are_refused():
    _, a, *xs = rings(32003, "a", " ".join(f"x{i}" for i in range(19)), "lex")
    with pytest.raises(NotImplementedError, match="limit"):
        parametric_radical([xs[0] - a, *(v - u**2 for u, v in zip(xs, xs[1:]))])


def test_a_bare_parameter_needs_no_basis(monkeypatch):
    ring, a, b, x, y = rings(GF(32003), "a b", "x y")
    groebner, rings_used = kernel.groebner, []

    def spy(polynomials):
        polynomials = list(polynomials)
        rings_used.extend(f.parent().ngens() for f in polynomials)
        return groebner(polynomials)

    monkeypatch.setattr(kernel, "groebner", spy)
    monkeypatch.setattr("sage_pararadical.running.child.briefly", lambda function, *_: function())
    F = [prod(x + k * b * y + a for k in range(6)) + y, x * y**5 + b * x**4 + a * y + 1, a]
    [segment] = parametric_radical(F, codimension=0)
    assert (
        list(segment.basis()) == [1] and segment.locus().excluded() == [a] and 4 not in rings_used
    )


@pytest.mark.parametrize("seed", range(8))
def test_the_questions(seed):
    ring, F = partly_linear(5, seed)
    ideals = {point: fibre(ring, F, point, "X") for point in all_points(ring)}
    with watched(force=[Route.LINEAR_EQUATIONS]):
        system = parametric_radical(F)
        multiple, flat = system.non_radical_locus(), system.where(degree=1)
    assert set(multiple.points()) == {p for p, ideal in ideals.items() if ideal != radical(ideal)}
    linear = {
        p: all(g.degree() == 1 for g in radical(i).groebner_basis() if g) for p, i in ideals.items()
    }
    assert set(flat.points()) == {point for point in ideals if linear[point]}


@pytest.mark.parametrize("q", [7, 2**61 - 1, 4])
def test_many_unknowns_come_back_from_another_process(q):
    _, a, *xs = rings(q, "a", " ".join(f"x{i}" for i in range(60)), "lex")
    F = [xs[0] - a, *(v - u * a for u, v in zip(xs, xs[1:]))]
    [segment] = parametric_radical(F, closure=True, timeout=300)
    assert list(segment.basis()) == [x - a ** (k + 1) for k, x in enumerate(xs)]
