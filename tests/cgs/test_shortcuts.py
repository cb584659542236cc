"""Shortcuts that the shape of the input, or the size of the field, allows."""

import pytest
from families import family
from oracle import check, rings
from switches import watched

from sage_pararadical import parametric_radical
from sage_pararadical.cgs.tidying import merging
from sage_pararadical.routes import Route, overruled


@pytest.mark.parametrize("q", [2, 4, 7])
def test_generators_that_factor(q):
    _, a, b, x, y, z = rings(q, "a b", "x y z")
    with watched([Route.FACTORED_GENERATOR]) as taken:
        for F in (
            [x * (y**2 - a), x * (x - b) * (x + y), z * (z - x)],
            [y * (y * z + b * x), z * (b * y * z - a * z + a)],
            [(x**2 - a) * (y - b), (x**2 - a) * (x - y) ** 2],
        ):
            check(parametric_radical(F, algorithm="jacobian"), F)
    assert Route.FACTORED_GENERATOR in taken


@pytest.mark.parametrize("q", [3, 4, 7])
def test_linear_equations_and_disjoint_groups(q):
    _, a, b, x, y, z, v, w = rings(q, "a b", "x y z v w")
    F = [x**2 - a, y**3 + a * y + b, (z - b) ** 2 * v, w - x * a - y]
    check(parametric_radical(F, algorithm="jacobian"), F)


def test_few_points_are_visited_before_any_basis_swells():
    _, a, b, x, y = rings(7, "a b", "x y")
    overdetermined = [
        x**4 * a + x * y**2 * b + y + a * b,
        y**4 * b + x**2 * y * a**2 + x + 1,
        x**2 * y**2 + a * x * y + b**2 * y + a,
    ]
    with watched() as taken:
        check(parametric_radical(overdetermined), overdetermined)
    assert Route.SWELLING_TEST in taken and Route.ENUMERATION not in taken


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("q", [4, 5])
def test_single_fibres_of_any_dimension(q, seed):
    _, F = family(q, seed)
    with overruled([Route.ENUMERATION, Route.WHOLE_ENUMERATION]):
        check(parametric_radical(F), F)


def test_long_finite_equations_give_way_to_their_points():
    _, a, b, x = rings(17, "a b", "x")
    F = [a**2 + b**2 - 2, a * b**2 - b - a + 1, x**3 + a * x + b - 2]
    with watched([Route.RATIONAL_PARTS]) as taken:
        check(parametric_radical(F), F)
    assert Route.RATIONAL_PARTS in taken


@pytest.mark.parametrize("budget", [-1, 5, 20])
def test_merging_may_stop_at_any_moment(budget, monkeypatch):
    _, a, b, c, x, y = rings(5, "a b c", "x y")
    F = [a * x**2 + b * y, c * y**2 + a * x, b * x * y]
    merged = parametric_radical(F)
    monkeypatch.setattr(merging, "_FIRST_COMPARISONS", budget)
    monkeypatch.setattr(merging, "_EARNED_COMPARISONS", 0)
    system = parametric_radical(F)
    check(system, F)
    assert len(system) > len(merged)
