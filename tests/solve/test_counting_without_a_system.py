"""The function ``solution_counts``, against a visit to every point and every solution."""

from collections import Counter
from itertools import product

import pytest
from families import family, inequations
from oracle import all_points, fibre, rings
from sage.all import GF, var

from sage_pararadical import LocallyClosedSet, solution_counts
from sage_pararadical.api import problems
from sage_pararadical.routes import Route, overruled


@pytest.fixture
def no_system(monkeypatch):
    monkeypatch.setattr(problems, "Run", lambda *_: pytest.fail("a system was computed"))


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("q", [2, 4, 5])
def test_random_families(q, seed, no_system):
    ring, F = family(q, seed)
    H = inequations(ring, F, seed) if seed % 2 else []
    a, b = ring.base_ring().gens()
    on = LocallyClosedSet(a.parent(), [], [a * b + 1]) if q == 4 else None
    values = list(product(GF(q, "t"), repeat=ring.ngens()))
    expected = Counter()
    for point in all_points(ring):
        if on is None or point in on:
            zero, nonzero = fibre(ring, F, point).gens(), fibre(ring, H or [1], point).gens()
            found = (not any(f(*x) for f in zero) and all(h(*x) for h in nonzero) for x in values)
            expected[sum(found)] += 1
    assert solution_counts(F, nonzero=H, on=on) == expected
    with overruled(forbid=[Route.SWEEP]):
        assert solution_counts(F, nonzero=H, on=on) == expected


@pytest.mark.parametrize("n", [4, 5, 6, 7])
def test_the_boomerang_spectrum_of_the_inverse_map(n, no_system):
    x, y, b = var("x y b")
    field, e = GF(2**n, "t"), 2**n - 2
    sums = Counter(
        u**e + v**e for u, v in product(field, field) if u**e + v**e == (u + 1) ** e + (v + 1) ** e
    )
    equations = [x**e + y**e == b, (x + 1) ** e + (y + 1) ** e == b]
    assert solution_counts(equations, [x, y], field=field) == Counter(sums[c] for c in field)


def test_past_the_limit_a_system_has_closed_forms():
    q = 2**61 - 1
    _, a, b, x = rings(q, "a b", "x")
    assert solution_counts(a * x - b) == {0: q - 1, 1: q * (q - 1), q: 1}
    # A sweep starts with one step here, and then meets a whole line.
    assert solution_counts([a - 1, b, (a - 1) * x + b]) == {0: q * q - 1, q: 1}
    with pytest.raises(NotImplementedError, match="limit="):
        solution_counts(x**5 + a * x**2 + b * x + 1)


def test_refusals_and_progress(capsys):
    x, a = var("x a")
    for keywords in {}, {"eliminate": "y"}:
        with pytest.raises(ValueError, match="finite field"):
            solution_counts([x**2 == a, var("y") == 1], x, **keywords)
    with pytest.raises(TypeError, match="limit"):
        solution_counts(x**2 == a, x, field=GF(7), limit=None)
    assert solution_counts(x**2 == a, x, field=GF(7), progress=True) == {0: 3, 1: 1, 2: 3}
    assert "points" in capsys.readouterr().err
