"""Inequations in what is printed, in formulas and in listed solutions."""

import itertools
from random import Random

import pytest
from families import family, inequations
from oracle import all_points, fibre
from sage.all import GF, QQ, SR, dumps, loads, var

from sage_pararadical import parametric_radical, parametric_solve, solution_branches

x, y, z, w, a, b = var("x y z w a b")


def test_an_alternative_within_an_inequation_is_not_printed():
    F = [w * (x - w), w * (z**2 - a - w), w * (y**2 - z**2), (x - 1) * (x - w), x != 0]
    system = parametric_solve(F, y, z, x, w)
    assert "x = 0" not in str(system) and "x = 1, w = 0, for any y, z\n" in str(system)
    assert system.verify() and all(branch.verify() for branch in solution_branches(F, y, z, x, w))


@pytest.mark.parametrize("solve", [parametric_solve, parametric_radical])
def test_a_pole_is_no_formula(solve):
    segment = solve(x + 1 / x == y + a / y, variables=[x, y]).segment_at(a=2)
    for own in segment, loads(dumps(segment)):
        values = [formula[x].subs({a: 2, y: 2}) for formula in own.formulas()]
        assert len(values) == 2 and all((c + 1 / c - 3).simplify_full() == 0 for c in values)


def test_a_case_is_split_where_a_formula_becomes_a_pole():
    """Over ``y = 0`` lies the one point ``x = 1``, which the inequation removes if ``a = 1``."""
    F = [y * x**2 + x - 1 + y**3, x != a]
    system = parametric_solve(F, x, y)
    assert {x: 1, y: 0} in system.segment_at(a=2).formulas()
    assert all(len(formula) == 1 for formula in system.segment_at(a=1).formulas())
    assert system.verify()
    with pytest.raises(ValueError, match="holds at every point"):
        parametric_radical(F, [a])[0].formulas()


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("field", [QQ, GF(3)], ids=str)
def test_what_random_families_show(field, seed):
    ring, F = family(field, seed)
    assert parametric_solve(F[:1], nonzero=inequations(ring, F, seed)).verify(samples=1)


@pytest.mark.parametrize("seed", range(8))
def test_infinite_fibres_are_listed_over_a_finite_field(seed):
    ring, F = family(Random(seed).choice([3, 4, 5]), seed)
    H = inequations(ring, F, seed) * (seed % 2)
    system = parametric_solve(F[:1], nonzero=H)
    for point in all_points(ring)[::4]:
        [f], *others = (fibre(ring, [g], point).gens() for g in (F[0], *H))
        space = itertools.product(point[0].parent(), repeat=ring.ngens())
        truth = [v for v in space if not f(*v) and all(h(*v) for [h] in others)]
        found = [tuple(s[str(u)] for u in ring.gens()) for s in system.solutions(point)]
        assert sorted(found) == sorted(truth)


def test_what_cannot_be_listed_is_refused():
    assert len(parametric_solve(x + y == a, x, y, field=GF(5)).solutions(a=1, ring=GF(25))) == 25
    for system in (
        parametric_solve(x + y == a, x, y, field=GF(2**31 - 1)),
        parametric_solve(x * y == a, x, eliminate=y, field=GF(5)),
    ):
        with pytest.raises(ValueError, match="dimension 1"):
            system.solutions(a=1)


@pytest.mark.parametrize(
    "f, point, roots",
    [
        (x**3 + a * x + b, (-3, 2), {1, -2}),
        (x**3 + a * x**2 + b, (3, -4), {1, -2}),
        (x**4 + a * x + b * x**2 - 3, (8, -6), {1, -3}),
        (x**3 + a * x**2 + b * x + 2, (0, -3), {1, -2}),
    ],
)
def test_roots_that_are_rational_on_their_case_print_so(f, point, roots):
    segment = parametric_solve(f, x).segment_at(point)
    assert "±" not in str(segment)
    values = dict(zip((a, b), point))
    assert {QQ(SR(formula[x]).subs(values)) for formula in segment.formulas()} == roots


def test_the_heading_says_where_solutions_lie():
    for solve in parametric_solve, solution_branches:
        system = solve(x**2 == a, x, field=GF(5))
        assert "unknowns in the algebraic closure" in str(system).splitlines()[0]
        assert "unknowns in the algebraic closure" in system.latex()
    assert "closure" in str(parametric_solve(x**2 == 2, x, field=GF(5))).splitlines()[0]
