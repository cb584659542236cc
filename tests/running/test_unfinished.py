"""Systems that a time limit leaves: their cases are not tidy, and their bases not reduced."""

import itertools
from collections import Counter
from random import Random

import pytest
from families import sparse
from oracle import all_points, fibre, rings
from sage.all import QQ

from sage_pararadical import TimeLimitExceeded, parametric_solve
from sage_pararadical.running import computation
from sage_pararadical.running.child import OutOfTime


def late(*_):
    raise OutOfTime


@pytest.fixture
def unfinished(monkeypatch):
    """Let the time run out just before the cases are tidied."""

    def solve(F):
        with pytest.raises(TimeLimitExceeded) as stop:
            parametric_solve(F, timeout=600)
        return stop.value.system

    monkeypatch.setattr(computation, "_tidy", late)
    return solve


def test_no_equation_is_dropped(unfinished):
    _, a, b, x, y, z = rings(QQ, "a b", "x y z")
    segment = unfinished([x**2 - y, a * y - 1, b * z]).segment_at(a=1, b=1)
    values, equations, free = segment.solved()
    assert str(values["y"]) == "1/a" and len(equations) == 1 and not free
    assert "any" not in str(segment) and "y = 1/a" in str(segment)


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("q", [5, QQ], ids=str)
def test_what_is_shown_and_counted(q, seed, unfinished):
    rng, (ring, a, b, x, y, z) = Random(seed), rings(q, "a b", "x y z")
    lower = [sparse(ring, [b, z], rng, 2, 1) + u for u in (y, z)]
    F = [x**2 - lower[0], (a if seed % 2 else y) * y - lower[1], (a + b) * z - 1]
    system = unfinished(F)
    assert system.verify(samples=1)
    if q == 5:
        space = list(itertools.product(range(5), repeat=ring.ngens()))
        fibres = (fibre(ring, F, point).gens() for point in all_points(ring))
        counts = Counter(sum(not any(f(*v) for f in G) for v in space) for G in fibres)
        assert system.solution_counts() == counts
