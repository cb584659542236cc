"""What ``real_solve`` reads, prints and saves, against answers from the schoolbook."""

import itertools
from concurrent.futures import ProcessPoolExecutor

import pytest
import sympy
from sage.all import (
    AA,
    GF,
    QQ,
    I,
    Infinity,
    assuming,
    dumps,
    latex,
    loads,
    sqrt,
    var,
)

from sage_pararadical import (
    LocallyClosedSet,
    SemialgebraicSet,
    TimeLimitExceeded,
    parametric_solve,
    real_solve,
)
from sage_pararadical.algebra.kernel.number_fields import T
from sage_pararadical.real import classification, counting
from sage_pararadical.real.numbers import RealField, Root, ordered
from sage_pararadical.running.child import OutOfTime

x, y, a, b, c, p, q = var("x y a b c p q")
CUBIC = x**3 + p * x + q == 0
# The benchmark dense-2x3-2. The signs of its discriminant do not tell 0 solutions from 4.
CURVES = [
    2 * x**2 - 3 * x * y + 5 * y**2 + 4 * x + y + 2,
    x**3
    - 5 * x**2 * y
    + 2 * x * y**2
    + 5 * y**3
    + (2 * a + 1) * x**2
    - 5 * x * y
    + 3 * y**2
    + 4 * x
    + 3 * y
    - b
    - 5,
]


def test_the_cubic():
    assert str(real_solve(CUBIC, x)).splitlines() == [
        "Real solutions for (p, q) in RR^2:",
        "  3  4*p^3 + 27*q^2 < 0",
        "  2  4*p^3 + 27*q^2 = 0, p < 0",
        "  1  otherwise",
    ]


@pytest.mark.parametrize(
    "relations, solvable",
    [
        (abs(x - 1) + abs(x + 1) == a, a >= 2),
        (sqrt(x) + sqrt(x - 1) == a, a >= 1),
        (sqrt(1 + sqrt(x)) == a, a >= 1),
        (x ** QQ("1/3") == a, a >= 0),
        ([x + 1 / x <= a, x > 0], a >= 2),
        ([(x - a) / (x - 1) < 0], a != 1),
        ([x**2 == a - sqrt(2), x < sqrt(3) - 2], a > sqrt(2) + 7 - 4 * sqrt(3)),
        ("x^2 + 0.5 <= a", 2 * a >= 1),
        ([QQ["a"]["x"]("x^2 - a"), "x > 1"], a > 1),
        ([QQ["a"]["x"]("x^2 - a"), "sqrt(x) > 2"], a > 16),
        (x**2 + y**2 - 2 * x * y + a**2 == 0, a == 0),
    ],
    ids=str,
)
def test_input(relations, solvable):
    answer = real_solve(relations, parameters=a)
    assert answer.solvable_locus() == SemialgebraicSet(a, solvable)
    assert answer.verify(samples=1) and loads(dumps(answer)) == answer


def test_hidden_unknowns_are_not_counted_or_shown():
    answer = real_solve(abs(x - 1) + abs(x + 1) == a, x)
    assert [answer.count([k]) for k in (1, 2, 3)] == [0, Infinity, 2]
    assert [list(s.values()) for s in answer.solutions(a=4)] == [[-2], [2]]
    with pytest.raises(ValueError, match="infinitely many"):
        answer.solutions(a=2)


def test_what_restricts_the_domain():
    assert real_solve([x == a, a > 0], x).domain() == SemialgebraicSet(a, a > 0)
    assert real_solve([x == a, abs(a) < 1], x).domain() == SemialgebraicSet(a, a**2 < 1)
    assert real_solve([x == a, a == 1], x).where(0) == SemialgebraicSet(a, a != 1)
    assert real_solve(x**2 == 1 / a, x).domain() == SemialgebraicSet(a, a != 0)
    circle = a**2 + b**2 == 1
    for on in circle, SemialgebraicSet([b, a], circle), LocallyClosedSet([a, b], circle):
        answer = real_solve(x**2 == a, x, on=on, codimension=0)
        assert answer.where(1) == SemialgebraicSet([a, b], [a == 0, b**2 == 1])
    with pytest.raises(ValueError, match="outside"):
        answer.count((0, 0))
    assert real_solve(x == a, x, on=a**2 < 0).counts() == []


def test_assumptions_are_relations():
    with assuming(x > 0, a < 4):
        answer = real_solve(x**2 == a, x)
    assert answer.where(1) == SemialgebraicSet(a, [a > 0, a < 4]) and answer.counts() == [0, 1]
    X, A = sympy.Symbol("x", nonnegative=True), sympy.Symbol("a", negative=True)
    answer = real_solve(sympy.Eq(sympy.Abs(X - 1), -A), X)
    assert [answer.count({A: k}) for k in (-1, -2)] == [2, 1]
    assert answer.domain().relations() == [[sympy.Lt(A, 0, evaluate=False)]]
    with pytest.warns(UserWarning, match="ignored"):
        real_solve(sympy.Symbol("n", integer=True) ** 2 - 2, "n")


def test_no_parameter_and_no_equation():
    assert real_solve(x**5 - 3 * x + 1, x).counts() == [3]
    [touching] = real_solve([x**2 + y**2 <= 2, x + y >= 2], x, y).solutions()
    assert touching[x] == touching[y] == 1
    assert real_solve(x > 0, x, codimension=0).count() == Infinity
    assert "no parameters" in str(real_solve(x**2 < 0, x))


def test_algebraic_points():
    answer = real_solve(CUBIC, x)
    root = AA(2).nth_root(3)
    assert [s[x] for s in answer.solutions((-3 * root**2, 4))] == [-2 * root, root]
    assert answer.count(p=-3 * root**2, q=4 + QQ(10) ** -40) == 1
    assert (x**2).subs(answer.solutions(p=-2, q=0)[0]) == 2
    with pytest.raises(ValueError, match="not a real algebraic"):
        answer.count((I, 0))


def test_refusals():
    with pytest.raises(ValueError, match="not all real"):
        real_solve(x == I * a, x)
    with pytest.raises(ValueError, match="real number field"):
        real_solve(GF(5)["a"]["x"]("x - a"))
    with pytest.raises(ValueError, match="holds an unknown"):
        real_solve(x == a, x, on=x > 0)
    with pytest.raises(ValueError, match="no parameter of the set"):
        SemialgebraicSet(a, a > b)
    for other in x > a, abs(x) == a, sqrt(x) == a:
        with pytest.raises(ValueError, match="real_solve"):
            parametric_solve(other, x)


def test_nested_bounds_are_sets_like_others():
    answer = real_solve(CURVES, x, y)
    assert "root(" in str(answer) and r"\operatorname{root}" in latex(answer)
    two, four = answer.where(2), loads(dumps(answer.where(4)))
    assert (two & four).is_empty() and four.dimension() == 2 and answer.where(3).dimension() == 1
    swapped = SemialgebraicSet([b, a]) & four
    assert swapped.an_element()[::-1] in four and answer.verify(samples=1)
    with pytest.raises(ValueError, match="bounds by roots"):
        four.relations()
    generic = real_solve(CURVES, x, y, codimension=0)
    assert generic.counts() == [k for k in answer.counts() if k % 2 == 0]
    assert answer.where(3).an_element() in generic.remainder()


def test_close_ends_print_apart():
    S = SemialgebraicSet(a, [a**3 > 2, 10**12 * a**3 < 2 * 10**12 + 1])
    low, high = str(S).splitlines()[0][11:-1].replace("…", "").split(" < a < ")
    assert low < high and str(AA(2).nth_root(3).n(digits=30)).startswith(low)
    assert S.endpoints() == [AA(2).nth_root(3), AA(2 + QQ(10) ** -12).nth_root(3)]


def test_fields_whose_moduli_differ_by_a_sign_share_no_result():
    """PARI takes their residues for equal. Here ``t^4`` is ``2 t^2 + 1`` in the first alone."""
    for k, roots in (-2, 1), (2, 0):
        field = RealField(Root(RealField(), T**4 + k * T**2 - 1, 1))
        t = field.generator
        assert len(ordered(field, [T**2 - 2 * t**2 * T + 2 * t**2 + 1])) == roots


def test_the_quartic_has_the_counts_of_its_factors():
    answer, t = real_solve(x**4 + a * x**2 + b * x + c, x), AA["t"].gen()
    assert (answer.where([3, 4]) & (a >= 0)).is_empty()
    for r, s in itertools.product([-2, 0, 1, AA(2).sqrt()], repeat=2):
        for f in (t - r) ** 2 * (t - s) * (t + 2 * r + s), (t - r) ** 2 * ((t + r) ** 2 + s**2):
            assert answer.count((f[2], f[1], f[0])) == len(f.roots())


def test_roots_on_which_an_iteration_stalls():
    assert real_solve((x - 7) * (2 * x - 13), x).counts() == [2]


def test_verify_finds_a_wrong_count(monkeypatch):
    true = counting.FiniteFibres.count
    monkeypatch.setattr(counting.FiniteFibres, "count", lambda *given: min(true(*given), 2))
    verdict = real_solve(CUBIC, x).verify()
    assert not verdict and "3 real solutions, not 2" in str(verdict)


def test_a_time_limit_keeps_the_open_regions(monkeypatch):
    with pytest.raises(TimeLimitExceeded) as stop:
        real_solve(CUBIC, x, timeout=0)
    assert stop.value.system.counts() == [] and stop.value.system.remainder().dimension() == 2
    assert real_solve(CUBIC, x, timeout=100) == real_solve(CUBIC, x)
    fibres = classification.fibres

    def late(*arguments):
        if arguments[-1] is None:
            raise OutOfTime
        return fibres(*arguments)

    monkeypatch.setattr(classification, "fibres", late)
    with pytest.raises(TimeLimitExceeded) as stop:
        real_solve(CUBIC, x, timeout=100)
    monkeypatch.undo()
    kept = loads(dumps(stop.value)).system
    assert kept.counts() == [1, 3] and kept.count((-3, 2)) == 2
    assert real_solve(CUBIC, x, on=kept.remainder()).counts() == [1, 2]


def test_an_executor_and_a_bar_change_nothing():
    with ProcessPoolExecutor(2) as pool:
        shared = real_solve(CURVES, x, y, executor=pool, progress=True)
    assert shared.table() == real_solve(CURVES, x, y).table()
