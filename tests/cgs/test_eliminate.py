"""``eliminate=``, against Singular's elimination fibre by fibre."""

from collections import Counter
from itertools import product

import pytest
import sympy
from families import family, finite_family, inequations
from oracle import all_points, fibre, radical, rings
from sage.all import GF, QQ, PolynomialRing, dumps, loads, prod, var

from sage_pararadical import (
    comprehensive_groebner_system,
    parametric_radical,
    parametric_solve,
    solution_counts,
)
from sage_pararadical.saved import restore


def cut_down(ring, F, H, hidden, target, point):
    ideal = fibre(ring, F, point)
    h = prod(fibre(ring, H, point).gens()) if H else 1
    if not h:
        return target.ideal(1)
    if H and not ideal.is_zero():
        ideal = ideal.saturation(h)[0]
    return target.ideal([target(g) for g in ideal.elimination_ideal(ideal.ring()(hidden)).gens()])


def two_or_more_unknowns(q, seed):
    if seed % 2:
        return finite_family(q, (2, 2), seed)
    return next(found for k in range(99) if (found := family(q, 100 * seed + k))[0].ngens() > 1)


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("q", [2, 4, 5])
def test_every_fibre_is_cut_down(q, seed):
    ring, F = two_or_more_unknowns(q, seed)
    H = inequations(ring, F, seed) if (seed + q) % 3 == 0 else []
    hidden = ring.variable_names()[seed // 2 % 2]
    keywords = {"eliminate": hidden, "nonzero": H}
    cgs = comprehensive_groebner_system(F, **keywords)
    algorithm = ["auto", "trace", "jacobian"][seed % 3]
    system = loads(dumps(parametric_radical(F, algorithm=algorithm, **keywords)))
    assert system.ring().variable_names() == tuple(x for x in ring.variable_names() if x != hidden)
    generic, multiple = parametric_radical(F, codimension=0, **keywords), set()
    counts = Counter()
    for point in all_points(ring):
        target = system.specialize(point).ring()
        truth = cut_down(ring, F, H, hidden, target, point)
        assert cgs.specialize(point) == truth
        assert system.specialize(point) == generic.specialize(point) == radical(truth)
        multiple |= {point} if truth != radical(truth) else set()
        values = product(target.base_ring(), repeat=target.ngens())
        counts[sum(not any(g(*x) for g in truth.gens()) for x in values)] += 1
    assert set(system.non_radical_locus().points()) == multiple
    assert system.verify() and cgs.verify()
    if not H:
        assert system.solution_counts() == solution_counts(F, eliminate=hidden) == counts


@pytest.mark.parametrize("field", [GF(101), GF(2**255 - 19), GF(2**128, "t"), QQ], ids=str)
def test_a_free_helper_is_no_alarm(field):
    """The zero test of a circuit: its output is fixed, and its inverse is free where ``a = 0``."""
    _, a, out, inverse = rings(field, "a", "out inverse")
    F = [out + a * inverse - 1, a * out]
    assert not parametric_solve(F).where(finite=False).is_empty()
    system = parametric_solve(F, eliminate=[inverse])
    assert system.where(finite=False).is_empty() and system.verify()
    assert [system.solutions(a=k)[0]["out"] for k in (0, 1)] == [1, 0]


def test_verify_knows_what_is_hidden():
    for q in 7, 2**61 - 1:
        _, a, x, y = rings(q, "a", "x y")
        right, other = (
            parametric_radical([x**2 - a, y - x**k], eliminate=x).__reduce__()[1][0] for k in (2, 4)
        )
        assert restore(right).verify()
        assert not restore({**right, "generators": other["generators"]}).verify()


def test_ways_to_name_them():
    x, y, a = var("x y a")
    expected = parametric_solve(y == a, y)
    equations = [x**2 == a, y == x**2]
    X, Y, A = sympy.symbols("x y a")
    flat = PolynomialRing(QQ, "a,x,y")
    for found in (
        parametric_solve(equations, y, eliminate=x),
        parametric_solve(equations, [x, y], eliminate=[x]),
        parametric_solve(equations, parameters=[a], eliminate={x}),
        parametric_solve("x^2 = a, y = x^2", "y", eliminate="x"),
        parametric_solve([X**2 - A, Y - X**2], [Y], eliminate=[X]),
        parametric_solve([flat("x^2 - a"), flat("y - x^2")], "y", eliminate=flat("x")),
        parametric_solve([QQ["a,x"]["y"](f) for f in ("x^2 - a", "y - x^2")], eliminate="x"),
    ):
        assert str(found) == str(expected)
    assert parametric_solve(equations, [x, y], eliminate=[]) == parametric_solve(equations, [x, y])


def test_only_the_inequations_of_reported_unknowns_print():
    x, y, z, a = var("x y z a")
    system = parametric_solve([x * y == a + z, x != 1, y != 2], [y, z], eliminate=x)
    assert "with y - 2 ≠ 0" in str(system) and "x" not in str(system)


def test_refusals():
    x, y, a = var("x y a")
    with pytest.raises(ValueError, match="solvable_locus"):
        parametric_solve(x**2 == a, x, eliminate=x)
    with pytest.raises(ValueError, match="a is a parameter"):
        parametric_solve(x * y == a, parameters=[a], eliminate=a)
    with pytest.raises(ValueError, match="unknown variable z"):
        parametric_solve(x * y == a, x, eliminate="z")
