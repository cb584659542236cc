"""The reader: what people type and paste, what we print, and what must be refused at once."""

import inspect
import itertools
import warnings
from decimal import Decimal
from fractions import Fraction
from random import Random

import pytest
import sympy
from sage.all import GF, QQ, RR, SR, assuming, dumps, latex, loads, oo, sqrt, var

import sage_pararadical as pr
from sage_pararadical.convert.problems.keywords import KEYWORDS
from sage_pararadical.convert.reader import limits

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

x, y, a, b = var("x y a b")
X, Y, A, B = sympy.symbols("x y a b")

SPELLINGS = [
    ("x + y - a\nx - y - b", [x + y - a, x - y - b]),
    ("\n x + y = a\r\n\n-x + y = b\n", [x + y == a, y - x == b]),
    ("x +\n y = \n a; y\n + b\n = 0", [x + y == a, y + b]),
    ("[(x + a)\n (y + b)]", [x + a, y + b]),
    ("(x\n - a)*y", [(x - a) * y]),
    ("x² − a·y ≠ 0, y⁻¹ = b × x", [x**2 != a * y, 1 / y == b * x]),
    ("x¹⁰ = ½\u00a0y ÷ a", [x**10 == y / (2 * a)]),
    ("2(a + 1)x = a(b + 1)y(y - 1)", [2 * (a + 1) * x == a * (b + 1) * y * (y - 1)]),
    ("(x - a)(x - b)^2 y", [(x - a) * (x - b) ** 2 * y]),
    ("x = y = a", [x == y, y == a]),
    ("(x, y) = (a, b) and x != 0", [x == a, y == b, x != 0]),
    ("x^{2} = [a + b]*y", [x**2 == (a + b) * y]),
    ("x = 007 + 1e3*y + .5 + 2e-1 + 3!*a", [x == 7 + 1000 * y + QQ((7, 10)) + 6 * a]),
    ("-x^2 - -y/a/b*2^3^2", [-(x**2) + 512 * y / (a * b)]),
    ("x = √2 y + sqrt8", [x == sqrt(2) * y + 2 * sqrt(2)]),
    ("binomial(x, 2) = cos(pi/3)*sqrt(y)^2", [x * (x - 1) == y]),
    ("x = (-1)^(10^99 + 1)*y", [x + y]),
    ("x^2,2*y", [x**2, y]),
]


@pytest.mark.parametrize(("text", "equations"), SPELLINGS, ids=[ascii(t) for t, _ in SPELLINGS])
def test_spellings(text, equations):
    found, expected = (pr.parametric_solve(F, x, y) for F in (text, equations))
    assert found == expected and str(found) == str(expected)


@pytest.mark.parametrize("unknowns", ["[x,y]", "(x, y)", "{x; y}", "[[x], y]", ["x y"]], ids=str)
def test_lists_of_names(unknowns):
    assert str(pr.parametric_solve("x = a, y = 1", unknowns)).endswith("x = a, y = 1")


def test_names():
    system = pr.parametric_solve("x₁ = 2e + lambda*a_{1} + b[1, 2] + c'", "x₁")
    assert "(a_1, b_1_2, c_prime, e, lambda)" in str(system)
    assert system.solutions((1, 10, 100, 500, 7))[0]["x_1"] == 1117
    assert (
        pr.parametric_solve("sqrt2*oo = 6", "oo", parameters="sqrt2").solutions([2])[0]["oo"] == 3
    )


@pytest.mark.parametrize(
    ("text", "equations", "doubt"),
    [
        ("x - a\n-x + b", [x - a, b - x], "new equation"),
        ("x - a\n - b", [x - a - b], "going on"),
        ("x - 1,500*a", [x - 1, a], "comma in 1,500"),
        ("a = 1/2x", [2 * a == x], "only 2 is read as the denominator"),
        ("a(x) = b", [a * x == b], "not as a function"),
        ("ax^2 + b", [SR.symbol("ax") ** 2 + b], "x occurs nowhere"),
    ],
)
def test_a_second_reading_gets_a_warning(text, equations, doubt):
    with pytest.warns(UserWarning, match=doubt) as told:
        found = pr.parametric_solve(text, x)
    assert [warning.filename for warning in told] == [__file__]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        assert found == pr.parametric_solve(equations, x)


def test_a_comma_in_a_compared_tuple_has_one_reading():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        point = pr.SemialgebraicSet("a,b", "(a,b) = (1,5)")
        others = pr.SemialgebraicSet("a,b", "(a,b) ≠ (1,5)")
    assert str(point) == "{(a, b) in RR^2 : a = 1, b = 5}"
    assert others == ~point
    with pytest.raises(ValueError, match="look at the commas"):
        pr.parametric_solve("x = (1,5)*a", x)
    with pytest.warns(UserWarning, match="comma in 1,5"):
        pr.parametric_solve("[x - 1,5*a]", x)


def test_a_comma_beside_or():
    with pytest.warns(UserWarning, match="A and \\(B or C\\)"):
        assert (0,) not in pr.SemialgebraicSet("a", "a = 0 or a = 1, a > 0")
    for text in "a = 0; or a = 1, a > 0", "a = 0\nor a = 1, a > 0", "a = 0 ∨ a = 1 ∧ a > 0":
        assert (0,) in pr.SemialgebraicSet("a", text)


REFUSALS = [
    ("x = 1,000*a", "1,000 has a comma"),
    ("x = 1 000", "no sign between"),
    ("x = 2½", "mixed number"),
    ("x = ±a", "U\\+00B1"),
    ("x = 1.32…", "endpoints"),
    ("x = a, for any y", 'word "for"'),
    ("sin x = a", "round brackets"),
    ("sin^2(x) = a", "round brackets"),
    ("foo(x + 1)", "no known function.*product"),
    ("x^a", "not a polynomial"),
    ("(x, a)*2", "list or a relation"),
    ("(x]", "out of place"),
    ("x + not a", "out of place"),
    ("|x", "missing"),
    ("x + oo", "infinity is no number"),
    ("x = log(0)", "no finite value"),
    ("x = a/(b - b)", "denominator b - b is zero"),
    ("x = 1/0", "denominator"),
    ("x = 1/(sqrt(2)*sqrt(3) - sqrt(6))", "denominator"),
    ("x.__class__", "not known"),
    ("a > 0, and\n    x > 0\n    or x < -1", "indenting"),
    ("x = a or x = b", '"or" is not taken'),
    ("not x = a", '"not" is not taken'),
    ("implies(x = a, x = b)", '"implies" is not taken'),
    ("exists([y, z], x*y = z, count=1)", '"exists" is not taken'),
    ("forall(y, x*y = a)", '"forall" is not taken'),
    ("exists(1, x)", "write exists"),
    (sympy.Implies(X > 0, A > 0), '"implies" is not taken'),
    (sympy.Xor(X > 0, A > 0), "Xor"),
    ([x, pr.SemialgebraicSet("a", "a^2 > 1").relations()], '"or" is not taken'),
]


@pytest.mark.parametrize("solve", [pr.parametric_solve, pr.real_solve])
def test_refusals_name_their_cause(solve):
    for given, message in REFUSALS:
        with pytest.raises((TypeError, ValueError), match=message):
            solve(given, x)


def nested(start, wrap, depth):
    for _ in range(depth):
        start = wrap(start)
    return start


def circular():
    items = []
    items.append(items)
    return items


TOO_MUCH = {
    "brackets": (lambda: "(" * 50000 + "x" + ")" * 50000, "nested"),
    "signs": (lambda: "-" * 50000 + "x", "nested"),
    "powers": (lambda: "x" + "^1" * 50000, "nested"),
    "lists": (lambda: nested(x, lambda f: [f], 50000), "nested"),
    "a list in itself": (circular, "nested"),
    "Sage's": (lambda: nested(x, lambda f: a * f + 1, 600), "nested"),
    "SymPy's": (lambda: nested(X, lambda f: sympy.Add(f, 1, evaluate=False), 5000), "nested"),
    "functions": (lambda: nested(X, lambda f: sympy.sin(f, evaluate=False), 5000), "nested"),
    "text": (lambda: "x + " * limits.LENGTH + "1", "too long"),
    "shared parts": (lambda: nested(x, lambda f: [f, f], 100), "too long"),
    "no end": (lambda: itertools.repeat(x), "too long"),
    "digits": (lambda: "x = " + "7" * (limits.DIGITS + 1), "too large"),
    "exponent": (lambda: "x = 1e-999999999", "too large"),
    "vast exponent": (lambda: "x = 1e" + "9" * 30, "too large"),
    "tower": (lambda: "x = 9^9^9^9", "too large"),
    "product": (lambda: "x = " + "9^99999*" * 1000 + "1", "too large"),
    "surd": (lambda: "x = ((1 + sqrt(2))^9999 + 1)^9999", "too large"),
    "coefficient": (lambda: "(10^9999*x + 1)^9999", "too large"),
    "function": (lambda: "x = factorial(10^9)", "too large"),
    "decimal": (lambda: [x, Decimal("1e999999999")], "too large"),
    "float": (lambda: x == RR("1e300000000"), "too large"),
    "degree": (lambda: "x^30000*x^30000*x^30000", "overflow"),
    "root": (lambda: "x = 2^(1/10^9)", "overflow"),
}


@pytest.mark.parametrize("kind", TOO_MUCH)
def test_past_a_limit(kind):
    given, message = TOO_MUCH[kind]
    with pytest.raises((ValueError, NotImplementedError), match=message):
        pr.parametric_solve(given(), x)


def test_within_the_limits():
    horner = "(" * limits.BRACKETS + "1" + ")*a + 1" * limits.BRACKETS
    for F, value in (
        (f"x = {horner}", 2 ** (limits.BRACKETS + 1) - 1),
        (x == nested(1, lambda f: a * f + 1, 400), 2**401 - 1),
        ("x = " + " + ".join(f"{k}*a" for k in range(10**4)), 10**4 * 9999),
        ("x = " + "*".join(["a"] * 5000), 2**5000),
        ("x = a*1" + "0" * 9999, 2 * 10**9999),
    ):
        assert pr.parametric_solve(F, x).solutions(a=2)[0]["x"] == value


@pytest.mark.parametrize(
    "call",
    [
        lambda f, **limit: pr.parametric_solve(f, "x, y", **limit),
        pytest.param(
            lambda f, **limit: pr.real_solve("z = 1", "z", on=f + " > 0 or a = 1", **limit),
            marks=pytest.mark.slow,
        ),
        pytest.param(lambda f, **limit: pr.rank_loci([[f]], **limit), marks=pytest.mark.slow),
        pytest.param(
            lambda f, **limit: pr.solution_branches("x", "x, y", nonzero=f, **limit),
            marks=pytest.mark.slow,
        ),
    ],
)
def test_a_time_limit_covers_reading(call):
    with pytest.raises(pr.TimeLimitExceeded, match="in reading the input") as stop:
        call("(x + y + a + b + 1)^2000", timeout=0.5)
    assert stop.value.system is None


def test_a_time_limit_reads_a_file_and_warns_once(tmp_path):
    (tmp_path / "system").write_text("x = a\ny = 1/2x\n")
    with (tmp_path / "system").open() as lines, pytest.warns(UserWarning) as told:
        system = pr.parametric_solve(lines, x, y, timeout=600)
    assert len(told) == 1 and system.solutions(a=4)[0]["y"] == 2


def test_poles_and_roots_that_would_cancel():
    for F in (
        "(x - a)^2/(x - a) = 0",
        "x - a + 1/(x - a) = 1/(x - a)",
        "x - a = 0/(x - a)",
        "x - a + 1 = (1/(x - a))^0",
        sympy.Mul((X - A) ** 2, 1 / (X - A), evaluate=False),
    ):
        assert not pr.parametric_solve(F, x).solvable_locus()
    assert (0,) not in pr.parametric_solve("x = a/a", x).domain()
    assert list(pr.rank_loci([["a/a"]])[1]) == [pr.LocallyClosedSet("a", "a != 0")]
    for F in "abs(sqrt(x)) = a", "sqrt(x)^4 = a", "x^2 + 0*sqrt(x) = a", abs(sympy.sqrt(X)) - A:
        assert [s["x"] for s in pr.real_solve(F, x).solutions(a=1)] == [1]


def random_term(rng, depth):
    """Return a text, and its value at a rational `a` by Python's arithmetic."""
    if not depth or rng.random() < 0.2:
        k = rng.randint(0, 2)
        return ("a", lambda a: a) if rng.random() < 0.7 else (str(k), lambda _: Fraction(k))
    (s, f), (t, g) = random_term(rng, depth - 1), random_term(rng, depth - 1)
    return rng.choice(
        [
            (f"{s} + {t}", lambda a: f(a) + g(a)),
            (f"{s} − ({t})", lambda a: f(a) - g(a)),
            (f"({s})({t})", lambda a: f(a) * g(a)),
            (f"({s})/({t})", lambda a: f(a) / g(a)),
            (f"({s})/({s})", lambda a: f(a) / f(a)),
            (f"-({s})²", lambda a: -(f(a) ** 2)),
            (f"|({s})|", lambda a: abs(f(a))),
            (f"√({s})·√({s})", lambda a: f(a) / (f(a) >= 0)),
        ]
    )


def random_statement(rng, depth):
    if not depth:
        (s, f), (t, g) = random_term(rng, 2), random_term(rng, 1)
        sign, name = rng.choice([("=", "eq"), ("≠", "ne"), ("<", "lt"), ("≥", "ge")])

        def holds(a):
            try:
                return getattr(f(a), f"__{name}__")(g(a))
            except ZeroDivisionError:
                return False

        return f"{s} {sign} {t}", holds
    (s, f), (t, g) = random_statement(rng, depth - 1), random_statement(rng, depth - 1)
    return rng.choice(
        [
            (f"({s}) and ({t})", lambda a: f(a) and g(a)),
            (f"({s}) or ({t})", lambda a: f(a) or g(a)),
            (f"not ({s})", lambda a: not f(a)),
            (f"implies({s}, {t})", lambda a: not f(a) or g(a)),
        ]
    )


@pytest.mark.parametrize("seed", range(8))
def test_random_statements_hold_where_they_are_true(seed):
    rng, read = Random(seed), 0
    for k in range(15):
        text, holds = random_statement(rng, k % 3)
        try:
            S = pr.SemialgebraicSet("a", text)
        except ValueError as error:
            assert "denominator" in str(error) or "not all real" in str(error), text
            continue
        read += 1
        for point in (Fraction(n, 2) for n in range(-4, 5)):
            assert ((point,) in S) == holds(point), (text, point)
    assert read >= 8


def test_an_assumption_does_not_simplify_a_string():
    with assuming(a > 0):
        assert (-5,) not in pr.SemialgebraicSet("a", "abs(a) < 1")
        assert (-5,) in pr.SemialgebraicSet("a", sympy.Abs(A) > 1) & "sqrt(a^2) > 1"
        with pytest.raises(ValueError, match="not a polynomial"):
            pr.parametric_solve("abs(a)*x = 1", x)
        with pytest.warns(UserWarning, match=r"assume\(a > 0\) counts") as told:
            assert pr.real_solve("x^2 = a", "x").counts() == [2]
        assert len(told) == 1 and pr.real_solve(x**2 == a, x).counts() == [2]


def test_infinite_bounds():
    for bounds in sympy.solve(A > 1), [a > 1, a < oo], "1 < a < ∞, -oo < a, a != Infinity":
        assert pr.real_solve(x**2 == a, x, on=bounds).domain() == (a > 1)
    assert not pr.SemialgebraicSet("a", "a >= oo")
    assert pr.SemialgebraicSet("a", "1/a < oo") == (a != 0)


@pytest.mark.parametrize(
    "make",
    [
        lambda: pr.real_solve(x**2 == a**2 - 2, x).where([0, 1]),
        lambda: pr.real_solve(x**2 == a**2 - 2, x).where(2),
        lambda: pr.real_solve(a * x**2 + b * x + 1, x).where(1),
        lambda: pr.LocallyClosedSet("a, b", "a*b - sqrt(2)", "a - 1"),
        lambda: pr.LocallyClosedSet(GF(9, "t")["a,b"], "a - t*b"),
        lambda: pr.LocallyClosedSet(GF(7)["a,b"], excluded="a, b"),
    ],
)
def test_printed_conditions_are_read_back(make):
    S = make()
    conditions = str(S).split(" :", 1)[1].rstrip("}")
    assert conditions == S and conditions != ~S


def test_relations_given_back():
    outside = pr.real_solve(x**2 == a**2 - 1, x).where(2)
    rows = outside.relations()
    for given in rows, rows.copy(), rows[::-1], loads(dumps(rows)), [rows, a != 0]:
        assert pr.SemialgebraicSet("a", given) == outside == given
        assert pr.real_solve(x**2 == a, x, on=given).domain() == outside
    assert isinstance(rows, list) and rows == [list(row) for row in rows]
    assert not pr.SemialgebraicSet("a", [[a < -1], [a > 1]])
    with pytest.warns(UserWarning, match='read as "and"'):
        assert not pr.SemialgebraicSet("a", [a != 0, *rows])
    assert not pr.SemialgebraicSet("a", (outside - outside).relations())


@pytest.mark.parametrize("field", [QQ, GF(9, "t")], ids=str)
def test_relations_of_loci_given_back(field):
    ring = field["a,b"]
    u, v = ring.gens()
    S = ~pr.LocallyClosedSet(ring, [u - field.gen()], [v])
    assert S.relations() == S and S.relations() <= S and not S - S.relations()
    for F in ring["x"]("x^2 - a"), x**2 - a - b:
        assert pr.parametric_solve(F, x, field=field, on=S.relations()).domain() == S
    assert pr.rank_loci([[u, v]], on=S.relations())[1] == S - (pr.LocallyClosedSet(ring, [u, v]))
    punctured = pr.LocallyClosedSet(ring, excluded=[u, v])
    assert pr.LocallyClosedSet(ring, punctured.relations()) == punctured
    if field is QQ:
        with pytest.raises(ValueError, match="several pieces"):
            pr.LocallyClosedSet(ring, S.relations())


def test_sympys_symbols_come_back():
    class Own(sympy.Symbol):
        pass

    m = Own("m")
    system = pr.parametric_solve(X - m, X)
    assert system[0].formulas() == [{X: m}]
    assert loads(dumps(system))[0].formulas() == [{X: sympy.Symbol("m")}]
    [[relation]] = pr.rank_loci(sympy.Matrix([[m, 1], [0, 1]]))[1].relations()
    assert relation == sympy.Eq(m, 0)
    i = sympy.Symbol("i", integer=True)
    p, M = sympy.IndexedBase("p", positive=True), sympy.MatrixSymbol("M", 2, 2)
    for u in sympy.Dummy("d"), sympy.Symbol("a'", real=True), p[1, -2], p[2 * i + 1], M[0, 1]:
        assert loads(dumps(pr.parametric_solve(X - u, X)))[0].formulas() == [{X: u}]


@pytest.mark.parametrize(
    "spelling",
    [
        "{code}",
        "Symbol({code})",
        "Integer({code!r})",
        "Indexed({code!r})",
        "Symbol('a', b={code})",
        "Tuple(Tuple({code!r}))",
        "Symbol.a({code!r})",
    ],
)
def test_a_saved_spelling_is_not_run(spelling, tmp_path):
    restore, (data,) = pr.parametric_solve(X - A, X).__reduce__()
    data["frame"]["sympy"]["a"] = spelling.format(code=f"open({str(tmp_path / 'run')!r}, 'w')")
    with pytest.warns(UserWarning, match="saved spelling of a"):
        assert restore(data)[0].formulas() == [{X: A}]
    assert not list(tmp_path.iterdir())


def test_names_that_sage_typesets_alike():
    text = latex(pr.parametric_solve("x1 = a1^2 - a_1, x_1 = 2", "x1, x_1"))
    assert r"\mathit{x1} = \mathit{a1}^{2} - a_{1},\ x_{1} = 2" in text
    text = latex(pr.LocallyClosedSet("z_2", "z_2 - z2", field=GF(4)))
    assert r"\mathit{z\_2} + z_{2} = 0" in text


def test_every_keyword_is_in_the_table():
    public = [getattr(pr, name) for name in pr.__all__ if name != "split_by_equality"]
    functions = filter(inspect.isfunction, public)
    assert {k for f in functions for k in list(inspect.signature(f).parameters)[1:]} == {*KEYWORDS}
