"""Cells found by balls and by their neighbours, against those from arithmetic in number fields."""

from random import Random

import pytest
from sage.all import QQ, Infinity
from switches import watched

from sage_pararadical import real_solve
from sage_pararadical.algebra.kernel.flat import flat_ring, graded
from sage_pararadical.real.cells import Decomposition, leaves
from sage_pararadical.real.formulas import ALWAYS
from sage_pararadical.real.numbers import balls, isolated
from sage_pararadical.real.points import Ground
from sage_pararadical.real.projection import Borders
from sage_pararadical.routes import Route

SHORTCUTS = [Route.BALLS_FIRST, Route.NEAR_ROOTS, Route.ADJACENT_CELLS]
RING = flat_ring(QQ, graded(2))
u, v = RING.gens()
r = u**2 - 2


def assert_same_cells(curves, others):
    """Compare the signs of the curves on all cells, and those of ``others`` at their points."""

    def cells():
        borders = Borders(RING, ALWAYS)
        borders.add(curves)
        whole = Decomposition(borders.levels((), [0, 1]), ALWAYS, False)
        tree = whole.tree(Ground(RING, 2, 0).origin(), signs)
        return list(leaves(tree))

    def signs(point):
        is_corner = point.parent.field.modulus is not None and not all(map(point.sign, curves))
        return [point.sign(g) for g in others if is_corner]

    with watched(force=SHORTCUTS) as taken:
        found = cells()
    with watched(forbid=SHORTCUTS):
        assert found == cells()
    return taken


@pytest.mark.parametrize(
    "curves",
    [
        [v**3 - r * v - r**2 * u],  # a triple root
        [(v**2 - 1) ** 2 - r],  # two double roots on one line
        [(v**2 + 1) ** 2 * (v - u) - r],  # two that are not real
        [r * v**2 + v - u],  # a leading coefficient that vanishes
        [v**2 - u, v**2 - u + r * v],  # two crossings on one line
        [v**2 - r, v - r, v + r * u],  # three curves through a double root
        [v - u, v - u - r**2 - QQ(10) ** -200],  # roots that 256 bits do not tell apart
    ],
)
def test_lines_on_which_the_theorem_may_fail(curves):
    assert_same_cells(curves, [v, v - u, v**2 - 1, r * v, v + r])


@pytest.mark.parametrize("seed", range(8))
def test_random_curves(seed):
    rng = Random(seed)
    f, g, h = (
        v**d + sum(rng.randint(-3, 3) * u**i * v**j for j in range(d) for i in range(d + 1 - j))
        for d in (4, 3, 2)
    )
    assert Route.NEAR_ROOTS in assert_same_cells([f, g], [f.derivative(v), h, f + h * g])


@pytest.mark.parametrize(
    "relations",
    [
        "x^2 + y^2 = a, x*y + x = b, x > 0",
        "a*x^3 + (b^2 - 2)*x + a - b = 0, y = x",
        "(b^3 - a*b - 2)*x + (a^2 - b^2 - 3)*y = 0, (b^3 - a*b - 2)*(x^2 - 1) = 0, x^2 + y^2 < a",
        "(a*b - 1)*x^2 + (b^3 - a^2 + 2)*x + 1 = 0, y^2 = x",
    ],
)
def test_neighbours_change_no_count(relations):
    with watched(force=SHORTCUTS) as taken:
        text = real_solve(relations, "x, y").table()
    with watched(forbid=SHORTCUTS):
        assert Route.ADJACENT_CELLS in taken and text == real_solve(relations, "x, y").table()


def test_roots_at_a_high_precision():
    reals, t, tiny = balls(1024), QQ["t"].gen(), QQ(2) ** -200
    f = (t - 1) * (t - 1 - tiny) * ((t + 1) ** 2 + tiny**2) * (t + 1 / tiny) * t
    found = isolated(list(map(reals, f)))
    assert [ball.contains_exact(x) for ball, x in zip(found, [-1 / tiny, 0, 1, 1 + tiny])] == [
        True
    ] * 4
    assert len(found) == 4 and isolated(list(map(reals, f * (t - 1)))) is None


def test_a_high_power():
    lines = str(real_solve("x^300 = a", "x")).splitlines()
    assert [line.split(maxsplit=1) for line in lines[1:]] == [
        ["2", "a > 0"],
        ["1", "a = 0"],
        ["0", "a < 0"],
    ]


def test_long_coefficients():
    """The cubic is ``(x - 1)^2 (k x + 1)`` at ``a = 0``, and ``a`` shifts its graph."""
    k = 10**1000 + 7
    answer = real_solve(f"(x - 1)^2*({k}*x + 1) + a = 0", "x")
    assert [answer.count(a=a) for a in (-1, 0, 1)] == [3, 2, 1]
    assert [(a,) in answer.where(3) for a in (-k, -1, 0)] == [False, True, False]


@pytest.mark.slow
def test_a_system_that_stalled_in_its_special_points():
    answer = real_solve("a*x^2 + 2*b = x, b*y^2 + (a - 2)*x - 2*x^2 + y = 0, y > 0", "x, y")
    # At these points: x = 0 and y = 0; x = 2 and y^2 + y = 12; x = 0 or 1, and y = 0 or 3.
    for point, count in ((0, 0), 0), ((0, 1), 1), ((1, 0), 1):
        assert point in answer.where(count)
    assert answer.where(Infinity).is_empty()
