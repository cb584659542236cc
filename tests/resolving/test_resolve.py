"""The answers of resolve as they are printed, and what it takes and refuses."""

import pytest
import sympy
from printed import says
from sage.all import CC, GF, QQ, I, QQbar, QuadraticField, cyclotomic_polynomial, sqrt, var

import sage_pararadical as pr
from sage_pararadical import Exists, ForAll, resolve
from sage_pararadical.logic import And, Implies, Not, Or

x, y, z, a, b, c, d = var("x y z a b c d")


def body(answer):
    return [" ".join(line.split()) for line in repr(answer).splitlines()[1:]]


LONG = sum(a**k for k in range(11))


def test_a_long_polynomial_that_recurs_is_written_once():
    answer = resolve(-6 * a * LONG * x == b, x)
    assert body(answer)[0] == "0 a*P1 ≠ 0 ⟹ x = -b/(6*a*P1)"
    assert body(answer)[-1] == f"where P1 = {QQ['a'](cyclotomic_polynomial(11))}"
    assert says(repr(answer), {"a": QQ(1), "b": QQ(66), "x": QQ(-1)}) and answer.verify(samples=1)
    typeset = answer.latex()
    assert r"-\dfrac{b}{6 a P_{1}}" in typeset and typeset.count("a^{10}") == 1
    assert r"\text{where }" in typeset and "P_{1} = a^{10}" in typeset


def test_a_name_is_new_and_is_used_twice():
    assert "P1" not in repr(resolve([LONG == 0, x == a], x))
    assert "x = P1/Q1" in repr(resolve(LONG * x == var("P1"), x))


def test_two_equations_take_two_lines():
    F = [4 * x**2 + a * b * x - b, (a + 4) * y**2 + (a - 1) * x * y + 4 * b * y + 1]
    answer = resolve(F, x, y)
    generic, special = body(answer)
    assert generic.startswith("0 a ≠ -4 ⟹ x = (-a*b ± sqrt(a^2*b^2 + 16*b))/8, (a + 4)*y^2 + ")
    assert special.startswith("1 a = -4 ⟹ x = (b ± sqrt(b^2 + b))/2, y = ")
    assert special.endswith("with x ≠ 4*b/5") and answer.verify()


@pytest.mark.parametrize(
    ("statement", "expected"),
    [
        ((x**2 - 1) ** 2 == a, ["0 always ⟹ x = ±sqrt(1 ± sqrt(a))", "The signs are independent."]),
        (x**5 == a, ["0 always ⟹ x = a^(1/5)", "An n-th root takes all n values."]),
        ((x - b) ** 3 == a, ["0 always ⟹ x = b + a^(1/3)", "An n-th root takes all n values."]),
        (x**2 == a**2, ["0 always ⟹ x = ±a"]),
        (x**4 == 1, ["0 x = ±1", "1 x = ±I"]),
        (x**5 == x + 1, ["0 x^5 - x - 1 = 0"]),
        (a * x == 1, ["0 a ≠ 0 ⟹ x = 1/a", "otherwise ⟹ no solution"]),
        (a * b * x == 0, ["0 always ⟹ x = 0", "1 a = 0; or b = 0 ⟹ any x"]),
        (x != a, ["0 always ⟹ any x, with x ≠ a"]),
        ("x/x = 1", ["0 any x, with x ≠ 0"]),
        ("not x/x = 1", ["0 x = 0"]),
        ([x**2 == a, x != 0], ["0 a ≠ 0 ⟹ x = ±sqrt(a)", "otherwise ⟹ no solution"]),
        (Or([a == 0, x == 1], [a != 0, x == 1]), ["0 always ⟹ x = 1"]),
        (Exists(y, x * y == 1), ["0 any x, with x ≠ 0"]),
        ([x == 1, Exists(x, x == a + 2)], ["0 always ⟹ x = 1"]),
    ],
    ids=str,
)
def test_one_unknown_is_written_as_by_hand(statement, expected):
    answer = resolve(statement, x)
    assert body(answer) == expected and answer.verify()


def test_a_value_is_put_in_only_where_that_is_shorter():
    assert body(resolve([x + y == 3, x - y == 1], x, y)) == ["0 x = 2, y = 1"]
    assert body(resolve([x**2 == a, y == x + 1], x, y)) == ["0 always ⟹ x = ±sqrt(a), y = x + 1"]


def test_a_case_is_used_in_its_formulas():
    double = resolve([b**2 == 4 * a * c, a * x**2 + b * x + c], x)
    assert body(double)[0] == "0 b^2 - 4*a*c = 0, a ≠ 0 ⟹ x = -b/(2*a)" and double.verify()
    assert body(resolve([a == 4, x == a], x))[0] == "0 a = 4 ⟹ x = 4"
    assert body(resolve([a**2 == 2, x**2 + 2 * a * x == 1], x))[0] == "0 a^2 = 2 ⟹ x = -a ± sqrt(3)"


def test_linear_equations_split_by_the_determinant_alone():
    first = resolve([a * x + b * y == 1, c * x + d * y == 0], x, y)[0]
    assert first == [a * d != b * c, x * (a * d - b * c) == d, y * (a * d - b * c) == -c]


def test_a_long_band_is_one_elimination():
    X = var("x", n=12)
    F = [
        a * X[i] + sum(X[j] for j in (i - 1, i + 1) if 0 <= j < 12) == (i == 0) * 1
        for i in range(12)
    ]
    answer = resolve(F, X)
    assert len(answer) == 1
    assert list(answer.solutions(a=2)[0].values()) == [
        QQ((-1) ** i * (12 - i)) / 13 for i in range(12)
    ]


def mandelbrot(n):
    f = z
    for _ in range(n):
        f = f**2 + c
    return Exists(z, [f == z, f.diff(z) == 1])


@pytest.mark.parametrize(
    ("statement", "expected"),
    [
        (ForAll(x, (a + 1) * x**2 + (b - 2) * x == 0), ["a = -1, b = 2"]),
        (ForAll(y, Exists(x, a * x**2 + b * x == y)), ["(a, b) ≠ (0, 0)"]),
        (ForAll([x, y], Implies(a * x**2 + b * x == a * y**2 + b * y, x == y)), ["a = 0, b ≠ 0"]),
        (Exists([x, y], [x**2 + y**2 == 1, a * x + b * y == 1]), ["(a, b) ≠ (0, 0)"]),
        (Exists(x, a * x == b), ["a ≠ 0", "or b = 0"]),
        (Exists(x, x**2 + a * x + b, count=2), ["a^2 - 4*b ≠ 0"]),
        (Exists(x, a * x == b, count=0), ["a = 0, b ≠ 0"]),
        (Exists(x, Or(x == a, x == 1), count=1), ["a = 1"]),
        (Exists([x, y], [x**2 == a, y**2 == a], count=4), ["a ≠ 0"]),
        (
            Exists([x, y], [x**2 == a * y, y**2 == a * x, x * y * a == 1, Or(x != 0, y != 0)]),
            ["a^3 = 1"],
        ),
        (mandelbrot(2), ["(4*c - 1)*(4*c + 3) = 0"]),
    ],
    ids=str,
)
def test_a_condition_is_that_of_the_textbook(statement, expected):
    answer = resolve(statement)
    found, wanted = ({line.removeprefix("or ") for line in s} for s in (body(answer), expected))
    assert found == wanted and answer.verify()


def test_the_roots_of_period_five_are_one_resultant():
    """The multiplier of a fixed point is a fifth root of unity at c = m/2 - m^2/4."""
    answer = resolve(mandelbrot(5))
    m = cyclotomic_polynomial(5).roots(QQbar, False)[0]
    assert {c: m / 2 - m**2 / 4} in answer and {c: QQ(1) / 4} in answer and {c: 0} not in answer
    assert sorted(part[0].lhs().degree(c) for part in answer.relations()) == [1, 4, 11]


@pytest.mark.parametrize(
    ("sentence", "word"),
    [
        (ForAll(a, Exists(x, x**2 == a)), "true"),
        (ForAll(y, Exists(x, x * y == 1)), "false"),
        (Exists(x, x != 0, count=1), "false"),
        (Exists([], [], count=1), "true"),
        ([], "true"),
        (Or(), "false"),
    ],
    ids=str,
)
def test_a_sentence_is_true_or_false(sentence, word):
    answer = resolve(sentence)
    assert repr(answer) == f"Over the complex numbers: {word}"
    assert bool(answer) == ({} in answer) == (word == "true")


def test_the_characteristic_matters():
    statement = Exists(x, x**2 == a, count=2)
    assert not resolve(statement, field=GF(2), closure=True)
    assert repr(resolve(statement, field=GF(9), closure=True)) == (
        "Condition on a over the algebraic closure of GF(9):\n  a ≠ 0"
    )


def test_every_spelling_gives_one_answer():
    X, Y, A = sympy.symbols("x y a")
    ring = QQ["a"]["x", "y"]
    expected = repr(resolve(Or(Exists(y, x * y == a), Not(x != 1)), x))
    for statement in (
        "exists(y, x*y = a) or not x != 1",
        Exists(Y, sympy.Eq(X * Y, A)) | sympy.Not(sympy.Ne(X, 1)),
        Or(Exists(ring("y"), ring("x*y - a")), ring("x - 1")),
        Or(Exists("y", pr.LocallyClosedSet("a x y", "x*y = a")), resolve(x == 1, x)),
    ):
        assert repr(resolve(statement, "x")) == expected


@pytest.mark.parametrize("field", [QQ, CC, QQbar, QuadraticField(2, "r")], ids=str)
def test_these_fields_mean_the_complex_numbers(field):
    answer = resolve(x**2 == -1, x, field=field)
    assert "over the complex numbers" in repr(answer) and {x: I} in answer


def test_constants_of_several_fields_are_put_together():
    ring = QuadraticField(2, "r")["x"]
    answer = resolve([ring("x - r"), y == sqrt(3) * x], x, y)
    assert {x: sqrt(2), y: sqrt(6)} in answer and {x: -sqrt(2), y: -sqrt(6)} not in answer


def test_a_set_keeps_its_inequations_in_a_larger_field():
    answer = resolve([resolve(x != sqrt(2), x), y == sqrt(3), x**2 == 2], x, y)
    assert {x: -sqrt(2), y: sqrt(3)} in answer and {x: sqrt(2), y: sqrt(3)} not in answer


def test_a_string_may_name_the_generator_of_the_field():
    field = GF(4, "t")
    answer = resolve(Exists("y", "x = t*y and y = 1"), "x", field=field, closure=True)
    assert answer.solutions() == [{answer.ring().gen(): field.gen()}]


def test_mistakes_are_named():
    deep = x == 1
    for _ in range(200):
        deep = Not(deep)
    for call, words in [
        (lambda: resolve(Exists(x, x == a), x), "x is bound"),
        (lambda: resolve(x == a, x, x), "repeated"),
        (lambda: resolve(x > a, x, field=CC), "inequality"),
        (lambda: resolve(Exists(x + 1, x == a)), "not a symbol"),
        (lambda: resolve(x == a, x, characteristic=7), "field=GF"),
        (lambda: resolve(resolve(x == 7), field=GF(7), closure=True), "another characteristic"),
        (lambda: resolve(deep, x), "nested more than"),
        (lambda: Exists(x, x == 1, x == a), "one list"),
        (lambda: Exists(x, x == 1, count=-1), "negative"),
        (lambda: And(x == 1) or x == 2, "no truth value"),
        (lambda: pr.parametric_solve(Or(x == 1, x == a), x), "use resolve"),
        (lambda: pr.Resolution(x == 1), "made by resolve"),
    ]:
        with pytest.raises((TypeError, ValueError), match=words):
            call()


def test_assumptions_are_ignored_with_a_warning():
    with pytest.warns(UserWarning, match="assumptions on p are ignored"):
        assert {"p": -1} in resolve(sympy.Symbol("p", positive=True) ** 2 - 1, "p")


def test_a_cut_system_points_to_resolve():
    assert "resolve(" in repr(pr.parametric_solve(x == (a + 1) ** 40 + a, x)).splitlines()[-1]
    assert "resolve" not in repr(pr.parametric_solve(x == a, x))
