"""Solved forms and solutions in the field, against trying every value of the unknowns."""

import itertools
from collections import Counter
from math import gcd

import pytest
from families import family, finite_family, inequations
from oracle import all_points, fibre, rings
from sage.all import AA, GF, QQ, RR, QQbar, Zmod, latex, var

from sage_pararadical import (
    LocallyClosedSet,
    comprehensive_groebner_system,
    parametric_radical,
    parametric_solve,
)
from sage_pararadical.solve import costs


def zeros(ring, F, point, H=()):
    equations, others = (fibre(ring, part, point).gens() for part in (F, H or [1]))
    values = itertools.product(point[0].parent(), repeat=ring.ngens())
    return {x for x in values if not any(f(*x) for f in equations) and all(h(*x) for h in others)}


def described(ring, form, point):
    """Return the solutions that a solved form gives at a point."""
    if form is None:
        return set()
    values, equations, free = form
    others = [x for x in ring.gens() if x not in values]
    used = {x for f in equations for x in f.variables()}
    assert set(free) == set(others) - used and not used & set(values)
    fractions = {
        x: fibre(ring, [v.numerator(), v.denominator()], point).gens() for x, v in values.items()
    }
    assert all(g and g.is_constant() for _, g in fractions.values())
    equations, found = fibre(ring, equations, point).gens(), set()
    for choice in itertools.product(point[0].parent(), repeat=len(others)):
        known = dict(zip(others, choice))
        x = [known.get(u, point[0].parent().zero()) for u in ring.gens()]
        if not any(f(*x) for f in equations):
            known.update((u, f(*x) / g(*x)) for u, (f, g) in fractions.items())
            found.add(tuple(known[u] for u in ring.gens()))
    return found


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("q", [3, 4, 5])
def test_solved_forms_give_every_solution_and_no_other(q, seed):
    ring, F = family(q, seed) if seed % 2 else finite_family(q, (2, 2), seed)
    for system in parametric_solve(F), parametric_radical(F), comprehensive_groebner_system(F):
        for segment in system:
            form = segment.solved()
            assert (form is None) == (segment.dimension() < 0)
            for point in segment.locus():
                expected = zeros(ring, F, point)
                assert described(system.ring(), form, point) == expected
                if segment.dimension() <= 0:
                    listed = [
                        tuple(s[x] for x in ring.variable_names()) for s in system.solutions(point)
                    ]
                    assert sorted(listed) == sorted(expected)


def test_an_unknown_that_does_not_lead_is_solved_for():
    _, a, x, y, z = rings(QQ, "a", "x y z")
    values, equations, free = parametric_radical([x**2 - y - a, z - x * y])[0].solved()
    assert (values, equations, free) == ({y: x**2 - a, z: x**3 - a * x}, [], [x])
    assert values[var("y")] == values["y"] == values.get(y) and "x" not in values


def test_the_printed_cases():
    x, y, a, b, c = var("x y a b c")
    assert [
        " ".join(line.split())
        for line in str(parametric_solve(a * x**2 + b * x + c, x)).splitlines()[1:]
    ] == [
        "0 a*(b^2 - 4*a*c) ≠ 0 ⟹ x = (-b ± sqrt(b^2 - 4*a*c))/(2*a)",
        "1 a = 0, b ≠ 0 ⟹ x = -c/b",
        "2 b^2 - 4*a*c = 0, a ≠ 0 ⟹ x = -b/(2*a)",
        "3 a = 0, b = 0, c = 0 ⟹ any x",
        "4 a = 0, b = 0, c ≠ 0 ⟹ no solution",
    ]
    assert "with x - 1 ≠ 0" in str(parametric_solve([x + y == a, x != 1], [x, y]))
    assert "a = -1/2" in str(parametric_solve((2 * a + 1) * x == 1, x))


def test_all_cases_without_a_solution_print_as_one():
    x, a, b = var("x a b")
    system = parametric_solve([a * x == 1, b * x == 1], x)
    assert len([s for s in system if s.solved() is None]) == 2
    assert str(system).count("no solution") == latex(system).count("no solution") == 1
    assert str(system).splitlines()[1].split()[:5] == ["0-1", "none", "of", "the", "below"]


def test_solutions_in_other_fields():
    _, a, x, y = rings(QQ, "a", "x y")
    F = [x**2 - a, y * x - 1]
    system = parametric_radical(F)
    assert system.solutions([0]) == system.solutions([2]) == system.solutions([-1], AA) == []
    for value, field, root in (4, None, QQ(2)), (2, AA, AA(2).sqrt()), (-1, QQbar, QQbar.gen()):
        found = {(s["x"], s["y"]) for s in system.solutions([value], field)}
        assert found == {(root, 1 / root), (-root, -1 / root)}
    square = parametric_radical([x**2 - a, y**2 - a])
    assert len(square.solutions(a=2, ring=RR)) == len(square.solutions(a=QQbar(-2).sqrt())) == 4
    assert square.solutions(a=-2, ring=RR) == []
    with pytest.raises(ValueError, match="must be a field that holds"):
        square.solutions(a=2, ring=GF(7))
    _, a, x = rings(3, "a", "x")
    assert len(parametric_radical(x**4 - a).solutions(a=2, ring=GF(3).algebraic_closure())) == 4
    roots = [s[x] for s in parametric_radical(x**2 - a).solutions(a=2, ring=GF(9))]
    assert len(roots) == 2 and all(root**2 == 2 for root in roots)
    with pytest.raises(ValueError, match="dimension 1"):
        parametric_radical(a * x).solutions(a=0, ring=GF(3).algebraic_closure())


COSTS = {
    "default": {},
    "by segments": {"PLANNING": 0},
    "visiting": {"PLANNING": 0, "ROW": 10**9},
    "visiting lines": {"PLANNING": 0, "ROOTS": 0, "SYSTEM": 0},
    "sweeping segments": {"PLANNING": 0, "ROOTS": 10**9},
}


@pytest.mark.every_seed
@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("q", [3, 4, 7])
def test_counts_against_brute_force(q, seed, monkeypatch):
    ring, F = (
        family(q, seed) if seed % 2 else finite_family(q, [(2,), (2, 2), (3,)][seed // 2 % 3], seed)
    )
    H = inequations(ring, F, seed) if seed % 3 == 0 else []
    u, v = ring.base_ring().gens()
    on = ~LocallyClosedSet(u.parent(), [u - v**2], [v]) if seed % 4 == 1 else None
    solve = comprehensive_groebner_system if seed % 5 == 4 else parametric_radical
    system = solve(F, nonzero=H, on=on, codimension=1 if seed % 6 == 2 else None)
    expected = Counter(len(zeros(ring, F, p, H)) for p in all_points(ring) if p in system.domain())
    for name, prices in COSTS.items():
        with monkeypatch.context() as patch:
            for key, value in prices.items():
                patch.setattr(costs, key, value)
            assert system.solution_counts() == expected, name


@pytest.mark.parametrize(("n", "k"), [(7, 2), (10, 3), (15, 3), (8, 2)])
def test_bluhers_counts(n, k):
    """x^(2^k + 1) + x + a, whose numbers of roots have closed forms due to A. W. Bluher."""
    q, Q, m = 2**n, 2 ** gcd(n, k), n // gcd(n, k)
    _, a, x = rings(q, "a", "x")
    if m % 2:
        expected = {0: (q + 1) * Q // (2 * Q + 2), 1: q // Q - 1, Q + 1: (q // Q - 1) // (Q**2 - 1)}
    else:
        expected = {0: (q - 1) * Q // (2 * Q + 2), 1: q // Q, Q + 1: (q // Q - Q) // (Q**2 - 1)}
    # Here a = 0 counts too, with its roots 0 and 1.
    expected[2] = (Q - 2) * (q - 1) // (2 * Q - 2) + 1
    assert parametric_radical(x ** (2**k + 1) + x + a).solution_counts() == expected


def test_counts_over_a_large_field(capsys):
    q = 32003
    _, a, b, c, x, y = rings(q, "a b c", "x y")
    pairs = q * (q - 1) // 2
    quadratic = parametric_radical([x**2 + a * x + b, y - c * x])
    assert quadratic.solution_counts() == {0: q * pairs, 1: q * q, 2: q * pairs}
    line = parametric_radical([a * x - b, y])
    assert line.solution_counts() == {0: q * (q - 1), 1: q * q * (q - 1), q: q}
    on = LocallyClosedSet(a.base_ring(), a.base_ring().gens())
    assert parametric_radical([a * x, b * y], on=on).solution_counts() == {q * q: 1}
    cubes = parametric_radical([x**3 - a, y - 1])
    assert cubes.solution_counts(progress=True) == {1: q**3} and "points" in capsys.readouterr().err
    with pytest.raises(NotImplementedError, match="limit of 100;"):
        parametric_radical([x**5 - x - a, y - 1]).solution_counts(limit=100)
    with pytest.raises(NotImplementedError, match="limit="):
        parametric_radical([x**5 + a * x**2 + b * x + c, y]).solution_counts()
    with pytest.raises(ValueError, match="finite field"):
        parametric_radical([x - a, y], closure=True).solution_counts()


@pytest.mark.parametrize("p", [7, 2**61 - 1])
def test_solved_values_over_residues(p):
    _, a, x = rings(Zmod(p), "a", "x")
    value = parametric_solve(a * x - 1)[0].solved()[0][x]
    assert (value.numerator(), value.denominator()) == (1, a) and str(value) == "1/a"
