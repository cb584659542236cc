"""The shortcuts for special points and curves, each against a computation that does without."""

from random import Random

import pytest
from oracle import check, check_over_the_closure, rings
from sage.all import QQ, PolynomialRing
from switches import watched

from sage_pararadical import parametric_radical, parametric_solve
from sage_pararadical.algebra.kernel import effort
from sage_pararadical.algebra.kernel.flat import flat_ring, graded
from sage_pararadical.algebra.kernel.resultants import resultant
from sage_pararadical.cgs import choice
from sage_pararadical.cgs.trace import crossings, descent
from sage_pararadical.cgs.trace.exact_points import PointsAbove
from sage_pararadical.routes import Route
from sage_pararadical.sets.clauses import Conditions
from sage_pararadical.sets.graph import Graph


@pytest.mark.parametrize("seed", range(6))
def test_the_bound_on_a_resultant_loses_no_term(seed):
    """Sparse curves have Newton polygons of every shape, also with roots at 0."""
    ring, rng = flat_ring(QQ, graded(2)), Random(seed)
    u, v = ring.gens()
    for _ in range(60):
        f, g = (
            v ** rng.randint(1, 4) * u ** rng.randrange(3)
            + sum(rng.randint(1, 9) * u ** rng.randrange(7) * v ** rng.randrange(5) for _ in "123")
            for _ in "fg"
        )
        assert resultant(f, g, u, v)(u) == f.resultant(g, v)


def test_points_above_a_polynomial():
    ring = flat_ring(QQ, graded(2))
    u, v = ring.gens()
    r, f = 3 * u**2 - 2, (v**2 - u) ** 2 * (v - u) * (v + 1)
    points = PointsAbove(r, Conditions([f + r * v, f * v - r], [[v - u], [v + 1, r]]), u, v)
    assert len(points) == 4 and ring.ideal(points.equations()) == ring.ideal(r, v**2 - u)
    assert not PointsAbove(r, Conditions([v - u, v + u]), u, v)


@pytest.mark.parametrize("order", ["degrevlex", "lex"])
@pytest.mark.parametrize(
    "polynomials, nonzero",
    [
        ("x^4 + (a^2 - 2)*x^2 + (b^2 - a)*x + a*b^2 - a^2, y - x", None),
        ("2*x^2 + y^2 - a, 3*x*y + b*x + 1", None),
        ("x^3 + a*x + b^2 - 3, y - x^2", "y - b"),
    ],
)
def test_crossings_without_any_certificate(polynomials, nonzero, order, monkeypatch):
    """All special points are found in their number fields, and become tiles."""
    monkeypatch.setattr(crossings, "_FAILED_PRIMES", 0)
    monkeypatch.setattr(descent, "_FEW_POINTS", 0)
    ring = rings(QQ, "a b", "x y", order)[0]
    F, H = list(map(ring, polynomials.split(","))), nonzero and ring(nonzero)
    with watched(force=[Route.PLAIN_CONDITIONS]) as taken:
        system = parametric_radical(F, algorithm="trace", nonzero=H)
    assert Route.CROSSINGS in taken
    if H is None:
        check_over_the_closure(system, F)
    else:
        assert system.verify(samples=1)


def test_a_vanishing_power():
    ring = flat_ring(QQ, graded(2))
    u, v = ring.gens()
    graph = Graph(ring).where([u**3 * v, (u + v) ** 9 * u], [v])
    assert graph.plainly_vanishes(u) and not graph.plainly_vanishes(u + v - 1)


@pytest.mark.parametrize("q", [2, 3, 5])
def test_first_pairs_keep_the_multiple_curves(q):
    """Where ``b = 0`` the curve lies on a double plane, although the generic one is smooth."""
    _, a, b, x, y, z = rings(q, "a b", "x y z")
    F = [(x + a * y) ** 2 + b * z, y * z + z**2 + a * x + 1]
    with watched(force=[Route.FIRST_PAIRS], forbid=[Route.ENUMERATION]) as taken:
        system = parametric_radical(F)
    assert Route.FIRST_PAIRS in taken
    check(system, F)


def test_an_attempt_that_is_given_up_changes_no_fibre(monkeypatch):
    monkeypatch.setattr(choice, "_TERMS_TIMES_DEGREE", 0)
    _, a, b, x = rings(17, "a b", "x")
    with watched() as taken:
        check(parametric_radical(F := [x**9 + a * x + b]), F)
    assert {Route.SPARSE_ELIMINATION, Route.PLANE_POINTS} <= taken


def test_long_numbers_count_against_the_effort():
    u, v = PolynomialRing(QQ, "u,v").gens()
    for number, is_allowed in (2, True), (10**500, False):
        found = effort.within(60, lambda k=number: effort.check([u**3 + k * v, v**2]) or True)
        assert bool(found) == is_allowed


def test_a_quadratic_that_splits_on_its_locus():
    """On the cusp, ``a`` is the square of ``b/a``."""
    text = str(parametric_solve("x^2 - a", "x", on=["b^2 = a^3", "a != 0"]))
    assert ("x = b/a" in text or "x = a^2/b" in text) and "sqrt" not in text


def test_a_system_whose_first_elimination_never_ended():
    F = ["4*x^2 + 3*y + 2", "-b*x^2*y - 2*x*y^2 + c*x + a + 2"]
    system = parametric_solve(F, "x, y")
    assert "(5 solutions)" in repr(system)
    ring = PolynomialRing(QQ, "x,y", order="lex")
    for a, b, c in (1, 2, 3), (-2, 0, 0), (-2, 1, 0):
        ideal = ring.ideal(
            [
                ring(f.replace("a", f"({a})").replace("b", f"({b})").replace("c", f"({c})"))
                for f in F
            ]
        )
        assert ring.ideal(system.specialize(a=a, b=b, c=c).gens()) == ideal.radical()
