"""The branches together are the system, at every point of small fields."""

import itertools
from concurrent.futures import ProcessPoolExecutor

import pytest
from families import family, finite_family, inequations
from oracle import all_points
from sage.all import GF, dumps, latex, loads, var

from sage_pararadical import (
    LocallyClosedSet,
    TimeLimitExceeded,
    parametric_solve,
    solution_branches,
)
from sage_pararadical.running.child import OutOfTime
from sage_pararadical.solve import branches as module

x, y, z, a, b, c, d = var("x y z a b c d")
VOLTERRA = [x * (a - b * y), y * (c - d * x)]


def zeros(system, point):
    ideal = system.specialize(point)
    values = itertools.product(ideal.base_ring(), repeat=ideal.ring().ngens())
    return {v for v in values if not any(f(*v) for f in ideal.gens())}


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("q", [2, 4, 5])
def test_the_branches_together_are_the_system(q, seed):
    ring, F = family(q, seed) if seed % 2 else finite_family(q, (2, 2), seed)
    u, v = ring.base_ring().gens()
    options = [
        {},
        {"nonzero": inequations(ring, F, seed)},
        {"on": LocallyClosedSet(u.parent(), [u * v]) | LocallyClosedSet(u.parent(), [u - 1], [v])},
        {"eliminate": ring.gens()[:-1]},
    ][(seed // 2 + q) % 4]
    system, found = parametric_solve(F, **options), solution_branches(F, **options)
    for point in filter(system.domain().__contains__, all_points(ring)):
        assert set().union(*(zeros(branch, point) for branch in found)) == zeros(system, point)
    assert all(branch.solvable_locus() for branch in found) and "no solution" not in str(found)


@pytest.mark.parametrize("field", [None, GF(32003), GF(2**61 - 1)], ids=str)
def test_the_equilibria_of_volterra(field):
    found = solution_branches(VOLTERRA, x, y, field=field)
    assert [branch.solvable_locus().dimension() for branch in found] == [4, 4, 3, 3]
    assert [str(branch[0]).split("⟹  ")[1] for branch in found[:2]] == [
        "x = 0, y = 0",
        "x = c/d, y = a/b",
    ]
    sizes = [len(solution_branches(VOLTERRA, x, y, field=field, codimension=k)) for k in (0, 1)]
    assert sizes == [2, 4]
    assert loads(dumps(found)) == found and r"\dfrac{c}{d}" in latex(found)


def test_a_small_component_fills_the_gap_of_a_large_image():
    [branch] = solution_branches([a * (a * z - 1), x - a], x, eliminate=z)
    assert [len(branch.solutions(a=k)) for k in (0, 1)] == [1, 1]


def test_no_solution_and_no_equation():
    assert not solution_branches([x - 1, x], x)
    with pytest.warns(UserWarning, match="x occurs nowhere"):
        assert "any x" in str(solution_branches([0 * x], x))


def test_a_time_limit_keeps_the_finished_branches(monkeypatch):
    calls, compute = itertools.count(), module.compute

    def late(*arguments):
        if next(calls) == 2:
            raise OutOfTime
        return compute(*arguments)

    whole = solution_branches(VOLTERRA, x, y)
    with pytest.raises(TimeLimitExceeded) as stop:
        solution_branches(VOLTERRA, x, y, timeout=0)
    assert not stop.value.system
    monkeypatch.setattr(module, "compute", late)
    with pytest.raises(TimeLimitExceeded) as stop:
        solution_branches(VOLTERRA, x, y, timeout=100)
    kept = loads(dumps(stop.value)).system
    assert len(kept) == 2 and set(kept) < set(whole) and "unfinished" in str(kept)


def test_an_executor_and_a_bar_change_nothing():
    with ProcessPoolExecutor(2) as pool:
        found = solution_branches(VOLTERRA, x, y, executor=pool, progress=True)
    assert str(found) == str(solution_branches(VOLTERRA, x, y))
