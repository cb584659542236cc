"""Statements over the real numbers, whose answers are known from textbooks."""

import itertools

import pytest
import sympy
from real_statements import text_holds
from sage.all import (
    AA,
    CC,
    GF,
    QQ,
    RR,
    Infinity,
    QQbar,
    dumps,
    latex,
    loads,
    matrix,
    sin,
    sqrt,
    var,
)

import sage_pararadical as pr
from sage_pararadical import Exists, ForAll, resolve
from sage_pararadical.display.real_resolutions import RealStyle
from sage_pararadical.logic import And, Minimum, Not, Stable
from sage_pararadical.resolving.reals.rewriting import Rewriter

x, y, z, a, b, c, v = var("x y z a b c v")
GRID = [QQ(k) / 4 for k in (-8, -4, -2, 0, 1, 4, 12)]


def body(answer):
    """Return the lines below the heading, with single blanks."""
    return [" ".join(line.split()) for line in repr(answer).splitlines()[1:]]


@pytest.mark.parametrize(
    ("statement", "lines"),
    [
        (a * x > 1, ["0 a < 0 ⟹ x < 1/a", "1 a > 0 ⟹ x > 1/a", "otherwise ⟹ no solution"]),
        ((x - 3) / (x + 1) >= 2, ["0 -5 ≤ x < -1"]),
        (
            x**2 + b * x + c < 0,
            [
                "0 b^2 > 4*c ⟹ (-b - sqrt(b^2 - 4*c))/2 < x < (-b + sqrt(b^2 - 4*c))/2",
                "otherwise ⟹ no solution",
            ],
        ),
        (abs(x - a) == 2 * x + 1, ["0 a ≥ -1/2 ⟹ x = (a - 1)/3", "1 a ≤ -1/2 ⟹ x = -a - 1"]),
        (x**2 <= a**2, ["0 a ≤ 0 ⟹ a ≤ x ≤ -a", "1 a ≥ 0 ⟹ -a ≤ x ≤ a"]),
        (x**2 == a, ["0 a ≥ 0 ⟹ x = ±sqrt(a)", "otherwise ⟹ no solution"]),
        (x**3 == a, ["0 a ≤ 0 ⟹ x = -(-a)^(1/3)", "1 a ≥ 0 ⟹ x = a^(1/3)"]),
        (x**301 > a, ["0 a ≤ 0 ⟹ x > -(-a)^(1/301)", "1 a ≥ 0 ⟹ x > a^(1/301)"]),
        (x**2 + 1 > 2 * x, ["0 any x, with x ≠ 1"]),
        ("sqrt(x + 3 - 4*sqrt(x - 1)) + sqrt(x + 8 - 6*sqrt(x - 1)) = 1", ["0 5 ≤ x ≤ 10"]),
        (x**3 > x + 1, ["0 x > 1.32471…", "where 1.32471… is a root of x^3 - x - 1"]),
    ],
    ids=str,
)
def test_an_inequality_is_solved_as_by_hand(statement, lines):
    assert body(resolve(statement, x, field=RR)) == lines


@pytest.mark.parametrize(
    ("statement", "condition"),
    [
        ("forall(x, x^4 - 2*x^3 + a*x^2 - 2*x + 1 >= 0)", "a ≥ 2"),
        ("forall(y, exists(x, a*x^2 + b*x = y))", "a = 0, b ≠ 0"),
        ("exists(x, abs(x^2 - 2*x - 3) = a, count=3)", "a = 4"),
        ("exists(x, x^3 + p*x + q = 0, count=3)", "4*p^3 + 27*q^2 < 0"),
        ("exists([x, y], x^2 + y^2 <= a, count=1)", "a = 0"),
        ("exists([x, y], x^2 + y^2 = 1 and y = a, count=2)", "-1 < a < 1"),
        ("exists([x, y], x^2 = a, count=0)", "a < 0"),
        ("exists(x, a*x^2 + b*x = 0 and x > 0)", "a*b < 0; or a = 0, b = 0"),
        (
            "exists([x, y], y^2 + y = a, count=2) or exists([x, y], x = a, count=1) or a = 7",
            "a = 7",
        ),
        (
            "exists(a, forall(x, implies(x = a or x = a + b, "
            "exists(y, y^2 + y = x and 0 < y < 1))))",
            "-2 < b < 2",
        ),
        ("exists(x, exists(y, y^2 = x*(a - x), count=1), count=2)", "a ≠ 0"),
        ("exists(x, x > a and exists(x, x^2 < a))", "a > 0"),
        ("forall([x, y], implies(x^3 + a*x = y^3 + a*y, x = y))", "a ≥ 0"),
        ("forall([x, y], x^4*y^2 + x^2*y^4 + 1 >= a*x^2*y^2)", "a ≤ 3"),
        (
            "forall([x, y], implies(x > 0 and y > 0, sqrt(x) + sqrt(y) <= m*sqrt(x + y)))",
            "m ≥ sqrt(2)",
        ),
        ("exists([u, v], x = u*v and y = v and z = u^2)", "y^2*z = x^2, z ≥ 0"),
        ("forall(x, 1/x^2 > a) or a = 5", "a = 5"),
        (
            "forall(e, e <= 0 or exists(d, d > 0 and "
            "forall(x, abs(x - 1) >= d or abs(x^2 - l) < e)))",
            "l = 1",
        ),
        (
            "exists([x, y, s, t], y > 0 and s > 0 and t > 0 and s^2 = x^2 + y^2 and "
            "t^2 = (x - 1)^2 + y^2 and 2*(s^2 + t^2 + 1) = m*y)",
            "m ≥ 4*sqrt(3)",
        ),
    ],
)
def test_quantifiers_leave_the_known_condition(statement, condition):
    """Among them are Motzkin's polynomial, Whitney's umbrella and Weitzenböck's inequality."""
    assert body(resolve(statement, field=RR)) == [condition]


@pytest.mark.parametrize(
    "statement",
    [
        a * x**2 + b * x - 1 >= 0,
        x**4 + a * x**2 + b <= 0,
        x**3 + a * x + b > 0,
        a * x**3 + x**2 * b - 1 == 0,
        x**2 < 2 * a**2 * b,
        ((x - 1) ** 2 - a) ** 2 > b,
        x**6 + a * x**3 < b,
        (x - a) / (x - b) >= 3,
        (a * x + b) * (b * x - a) * x > 0,
    ],
    ids=str,
)
def test_each_formula_is_the_right_branch_on_its_whole_line(statement):
    """The grid meets double roots, vanishing leads, and a polynomial that vanishes for all x."""
    text = resolve(statement, x, field=RR).table()
    for values in itertools.product(GRID, repeat=3):
        point = dict(zip((a, b, x), values))
        is_defined = statement.lhs().denominator().subs(point) != 0
        assert text_holds(text, point) == bool(is_defined and statement.subs(point)), point


def test_a_long_system_keeps_its_formulas_and_says_where_they_are_real():
    equations = [4 * x**2 + a * b * x - b, (a + 4) * y**2 + (a - 1) * x * y + 4 * b * y + 1]
    answer = resolve(equations, x, y, field=RR)
    assert len(repr(answer)) < 800 and "signs ± are independent" in repr(answer)
    for point in {a: 1, b: 2}, {a: 1, b: 1}, {a: -4, b: 3}, {a: -5, b: -1}:
        ideal = QQ["x,y"].ideal([f.subs(point) for f in equations])
        expected = sorted(tuple(zero[u] for u in ideal.ring().gens()) for zero in ideal.variety(AA))
        assert [(zero[x], zero[y]) for zero in answer.solutions(point)] == expected
        assert all(text_holds(answer.table(), {**point, x: s, y: t}) for s, t in expected)
    assert all(f.subs(answer.an_element()) == 0 for f in equations)


def test_the_field_is_real_if_anything_needs_an_order():
    for statement in x > 0, abs(x) == 1, sqrt(x) == 1, pr.SemialgebraicSet("x", "x = 1"):
        assert "over the real numbers" in repr(resolve(statement, x))
    assert not resolve(x**2 + 1, x, field=RR) and not resolve(x**2 + 1, x, field=AA)
    assert resolve(x**2 + 1, x) and repr(resolve("sqrt(2) < 3/2")) == "Over the real numbers: true"


@pytest.mark.parametrize(
    ("statement", "keywords", "words"),
    [
        (x > 0, {"field": GF(5)}, "inequality"),
        (x > 0, {"closure": True}, "closure=True"),
        (GF(5)["x"]("x - 1"), {"field": RR}, "Finite Field"),
        (x > QQbar(-1).sqrt(), {}, "not all real"),
        (pr.SemialgebraicSet("x", "x = 1"), {"field": CC}, "real points"),
        (Stable([sin(x)], x), {}, "not algebraic"),
        (Stable([x, y], x), {}, "one for each"),
        (Minimum(x, x**2, x), {}, "new name"),
    ],
    ids=str,
)
def test_mistakes_are_named(statement, keywords, words):
    with pytest.raises(ValueError, match=words):
        resolve(statement, **keywords)


def test_only_assumptions_that_restrict_the_reals_are_warned_of(recwarn):
    real, positive = sympy.Symbol("r", real=True), sympy.Symbol("p", positive=True)
    assert resolve(real**2 < 1, real).formulas() == [([real > -1, real < 1], {})] and not recwarn
    with pytest.warns(UserWarning, match="assumptions on p are ignored"):
        assert {positive: 0} in resolve(positive**2 < 1, positive)


def test_a_witness_and_a_counterexample_come_from_the_open_statement():
    claim = x**4 + y**4 + 1 >= 3 * x * y
    assert not resolve(ForAll([x, y], claim)) and not claim.subs(resolve(Not(claim)).an_element())
    touching = [x**2 + y**2 <= 2, x + y >= 2]
    witness = resolve(touching, x, y).an_element()
    assert resolve(Exists([x, y], touching)) and (witness[x], witness[y]) == (1, 1)
    assert resolve("x*z + y != 0 and a*x != 0", "x y z", field=RR).an_element()[a] != 0
    with pytest.raises(ValueError, match="false everywhere"):
        resolve(x**2 < 0, x).an_element()


def test_it_is_a_set_of_real_points():
    cubic = resolve(x**3 + a * x + 1 > 0, x)
    assert cubic == list(cubic) == pr.SemialgebraicSet([x, a], x**3 + a * x + 1 > 0)
    assert ~cubic == (x**3 + a * x + 1 <= 0) and cubic[0] < cubic and cubic.dimension() == 2
    [right] = [part for part in cubic if "root(3" in repr(part)]
    assert right.subs(a=-2) == (x > 1) and {a: -2, x: 2} in right and {a: -2, x: 0} not in right
    assert body(resolve(x**4 == 4, x) & resolve(x > 0, x)) == ["0 x = sqrt(2)"]
    assert (pr.SemialgebraicSet([a, x], x == 0) - cubic).is_empty()
    assert cubic.relations() == [[x**3 + a * x + 1 > 0]] and cubic.cardinality() == Infinity
    assert set(resolve([x**2 + y**2 == 0, a**2 == 1], x, field=RR).points()) == {
        (1, 0, 0),
        (-1, 0, 0),
    }
    assert "Graphics" in repr(right.plot())


def test_a_condition_is_a_domain_for_real_points_alone():
    small = resolve(ForAll(x, x**2 + a * x + 1 > 0))
    assert small.endpoints() == [-2, 2]
    assert pr.real_solve(x**2 == a, x, on=small).where(2) == [a > 0, a < 2]
    with pytest.raises(TypeError, match="not ordered"):
        pr.parametric_solve(x**2 == a, x, on=small)
    with pytest.raises(TypeError, match="real points"):
        small.closure()


def test_values_and_formulas():
    roots = resolve([x**2 == a, y > x], x, y)
    assert roots.formulas() == [([a >= 0, y > s], {x: s}) for s in (-sqrt(a), sqrt(a))]
    assert body(roots.subs(a=4, x=2)) == ["0 y > 2"]
    with pytest.raises(ValueError, match="infinitely many"):
        roots.solutions(a=1)
    roots = resolve(x**3 == a * x, x, field=RR)
    assert [s[x] for s in roots.solutions(a=2)] == [-AA(2).sqrt(), 0, AA(2).sqrt()]
    assert repr(roots.solutions(a=2, ring=QQ)) == repr(roots.solutions(a=-1)) == "[{x: 0}]"


def test_it_is_typeset_and_saved():
    answer = resolve([x**3 + a * x + 1 > 0, y**2 == x], x, y)
    assert r"\mathbb{R}" in latex(answer) and r"\operatorname{root}(3" in latex(answer)
    assert r"x < \dfrac{1}{a} & \text{(0) if } a < 0" in latex(resolve(a * x > 1, x))
    for saved in (
        resolve(x**3 + a * x > 1, x),
        resolve(x**4 + a * x**2 < 1, x)[0],
        resolve("exists(x, x^2 < sqrt(2)*a, count=0)"),
    ):
        assert repr(loads(dumps(saved))) == repr(saved) and loads(dumps(saved)).verify(1)


def test_a_time_limit_is_kept():
    with pytest.raises(pr.TimeLimitExceeded):
        resolve("exists([x, y], x^5 + a*y^4 < b*x*y and y^5 + c*x^4 < 1 + x*y^2)", timeout=0.5)


def test_verify_reads_the_text(monkeypatch):
    answer, write = resolve(a * x**2 + x < 1, x), vars(RealStyle)["_branch"]
    assert answer.verify()
    monkeypatch.setattr(
        RealStyle, "_branch", lambda *args: write(*args).replace("- sqrt", "+ sqrt")
    )
    assert not answer.verify() and "Wrong" in repr(answer.verify())


def test_verify_decides_a_sentence_by_other_means(monkeypatch):
    monkeypatch.setattr(
        Rewriter, "_in_a_power", lambda self, body, i: self.sign(self.ring(1), 2, {})
    )
    wrong = resolve("exists(x, x^2 + x < 1)")
    assert not wrong and not wrong.verify()


def test_a_least_value():
    lines = ["0 a ≤ -2 ⟹ v = a + 1", "1 -2 ≤ a ≤ 0 ⟹ v = -a^2/4", "2 a ≥ 0 ⟹ v = 0"]
    assert body(resolve(Minimum(v, x**2 + a * x, x, [x >= 0, x <= 1]), v)) == lines
    assert body(resolve(Minimum(-v, -x * y, [x, y], x + y == a), v)) == ["0 always ⟹ v = a^2/4"]
    assert not resolve(Minimum(v, 1 / x, x, x > 0), v)
    assert body(resolve(Minimum(v, x**2 + 1 / x**2, x), v)) == ["0 v = 2"]


def test_the_stable_equilibria_of_an_epidemic_and_of_lorenz():
    flow = [1 - a * x * y - x, a * x * y - b * y]
    answer = resolve([flow, Stable(flow, [x, y]), a > 0, b > 0, x >= 0, y >= 0], x, y)
    assert body(answer)[:2] == [
        "0 a < b, a > 0 ⟹ x = 1, y = 0",
        "1 a > b, b > 0 ⟹ x = b/a, y = (a - b)/(a*b)",
    ]
    flow = [10 * (y - x), x * (a - z) - y, x * y - 8 * z / 3]
    where = resolve(Exists([x, y, z], And(flow, Stable(flow, [x, y, z]), x != 0)))
    assert body(where) == ["1 < a < 470/19"]


@pytest.mark.parametrize("n", range(1, 6))
def test_stable_means_that_all_eigenvalues_lie_to_the_left(n):
    X = list(var([f"x{i}" for i in range(n + 1)]))[:n]
    entries = [(3 * k * k + k) % 5 - 2 for k in range(n * n)]
    M = matrix(QQ, n, n, entries)
    flow = [sum(M[i, j] * X[j] for j in range(n)) + a * X[i] for i in range(n)]
    edge = -max(root.real() for root in M.eigenvalues())
    answer = resolve(Stable(flow, X))
    assert answer.endpoints() == [edge] and {a: edge - 1} in answer and {a: edge} not in answer


def test_a_flow_is_not_stable_where_it_has_no_derivative():
    assert resolve(Stable([1 / x], x)) == (x != 0) and resolve(Stable([-sqrt(x)], x)) == (x > 0)
    assert resolve(Stable([abs(x)], x)) == (x < 0)
    assert resolve(Stable(["-x + 0/y"], "x")) == resolve("y != 0 and 0*x = 0", field=RR)
