"""Decimals, strings and SymPy's objects, against the same input in Sage's exact symbols."""

import warnings
from decimal import Decimal
from fractions import Fraction
from random import Random

import numpy
import pytest
import sympy
from sage.all import (
    CC,
    GF,
    QQ,
    RDF,
    RR,
    SR,
    BooleanPolynomialRing,
    I,
    RealField,
    assume,
    dumps,
    forget,
    loads,
    matrix,
    sqrt,
    var,
    vector,
)

from sage_pararadical import (
    LocallyClosedSet,
    comprehensive_groebner_system,
    parametric_radical,
    parametric_solve,
    rank_loci,
)

x, y, a, b = var("x y a b")
X, Y, A, B = sympy.symbols("x y a b")
TENTH = QQ((1, 10))
FLOATS = [float, RR, RDF, CC, SR, RealField(100), numpy.float64, numpy.float32, sympy.Float]


@pytest.mark.parametrize("kind", [*FLOATS, Decimal, Fraction, str], ids=str)
def test_a_decimal_as_a_coordinate(kind):
    value = kind(0.1 if kind is SR else "0.1")
    system = parametric_solve((10 * a - 1) * x == 1, x)
    assert system.solutions(a=value) == [] and [value] not in system.solvable_locus()


def test_decimals_as_coefficients():
    expected = parametric_solve([x**2 * TENTH == 5 * a / 2, y == x / 1000], x, y)
    base = QQ["a"]
    u, v = base["x,y"].gens()
    for F in (
        [0.1 * x**2 == 2.5 * a, y == 1e-3 * x],
        [RR(0.1) * x ** RR(2) == RR(2.5) * a, y == RR(0.001) * x],
        [0.1 * X**2 - 2.5 * A, Y - 0.001 * X],
        [0.1 * u**2 - 2.5 * u.parent()(base.gen()), v - u / 1000],
        RR["a"]["x,y"].ideal("0.1*x^2 - 2.5*a", "y - 0.001*x"),
        "0.1*x^2 = 2.5*a, y = 1e-3*x",
    ):
        assert parametric_solve(F, "x", "y") == expected
    assert parametric_solve(x == 0.5 * I + 0.25 * a, x) == parametric_solve(4 * x == 2 * I + a, x)
    assert parametric_solve(x == 0.5 * a, x, field=GF(7)).solutions(a=0.5)[0]["x"] == 2
    assert list(rank_loci(matrix([[0.1, 0.3], [0.7, 2.1]]))) == [1]
    assert rank_loci([[a, 0.1], [1, 1]])[1] == LocallyClosedSet(base, [base.gen() - 0.1])
    assert parametric_solve((x - 0.5) / (2 * x - 1) * x == a, x).solutions(a=0.25) == []


def test_twelve_digits_are_read_and_more_are_refused():
    rng, system = Random(0), parametric_solve(x == a, x)
    for _ in range(100):
        digits, exponent = rng.randrange(10**11, 10**12), rng.randint(-40, 20)
        [solution] = system.solutions(a=float(f"-{digits}e{exponent}"))
        assert solution["x"] == -digits * QQ(10) ** exponent
        with pytest.raises(ValueError, match="floating-point.*12 significant"):
            system.solutions(a=float(f"{digits}{rng.randint(1, 9)}e{exponent}"))
    with pytest.raises(ValueError, match="floating-point"):
        system.solutions(a=numpy.float32(1 / 3))


def test_strings():
    expected = parametric_solve([a * x + y == 1, x + a * y == b, x != 0], [x, y], on=b != 2)
    for system in (
        parametric_solve("a*x + y == 1, x + a*y == b, x != 0", "x, y", on="b != 2"),
        parametric_solve(["a x + y = 1", x + a * y - b], x, y, nonzero="x", on=["b != 2"]),
        parametric_solve("[a*x + y - 1, (x + a*y - b)/x]", parameters="a b", on=sympy.Ne(B, 2)),
    ):
        assert system == expected
    assert expected.membership_locus("x - 1") == expected.membership_locus(x - 1)
    assert LocallyClosedSet("a, b", "a*b == 1", "a - 1") == LocallyClosedSet(
        [a, b], a * b - 1, a - 1
    )
    assert rank_loci([["a", "1"], ["1", "b"]]) == rank_loci([[a, 1], [1, b]])


def test_names_in_strings():
    assert parametric_solve("x = I + sqrt(2)", x) == parametric_solve(x == I + sqrt(2), x)
    assert parametric_solve("V = I*R", "I").solutions(R=2, V=6)[0]["I"] == 3
    assert parametric_solve("e*x = gamma", x).solutions(e=2, gamma=6)[0]["x"] == 3
    ring = GF(9, "t")["a"]["x"]
    expected = parametric_radical(ring("x^2 - t*a"))
    assert parametric_radical([ring(0), "x^2 - t*a"]) == expected
    assert parametric_radical("x^2 - t*a", "a", field=GF(9, "t")).table() == expected.table()


def test_sympys_collections_and_equations():
    expected = parametric_solve([a * x + y == 1, x + a * y == b], [x, y])
    M, column, right = sympy.Matrix([[A, 1], [1, A]]), sympy.Matrix([X, Y]), sympy.Matrix([1, B])
    f, g = M * column - right
    for F in (
        [sympy.Poly(f, X, Y), sympy.Poly(g)],
        sympy.And(sympy.Eq(f, 0), sympy.Eq(g, 0)),
        sympy.Tuple(f, sympy.FiniteSet(g)),
        sympy.Eq(M * column, right),
        [f, g, sympy.Eq(X, X)],
    ):
        assert parametric_solve(F, sympy.Tuple(X, Y)) == parametric_solve(F, X, Y) == expected
    V = sympy.MatrixSymbol("V", 2, 1)
    assert (
        str(parametric_solve(sympy.Eq(M * V, right), V).solutions({A: 0, B: 5}))
        == "[{V_0_0: 5, V_1_0: 1}]"
    )
    assert not parametric_solve([f, sympy.Eq(X, X + 1)], X).solvable_locus()
    assert parametric_solve(sympy.Poly(X**2 + 1, modulus=2), X).solutions(())[0]["x"] == 1


def test_sympys_names():
    p = sympy.IndexedBase("p")
    for u, v in (p[1], p[1, 2]), sympy.symbols(r"lambda a_{1}"), sympy.symbols(r"\mu a'"):
        system = loads(dumps(parametric_solve(u * X - v, X, on=sympy.Ne(u, 3))))
        assert system.solutions({u: 2, v: 6})[0]["x"] == 3 and {u: 3, v: 0} not in system.domain()
        assert system[0].solved()[0][X].subs({u: 2, v: 6}) == 3
        assert parametric_solve(u * X - v, v)[0].solved()[0][v].subs({u: 2, X: 3}) == 6
    assert "(a_1, lambda)" in str(parametric_solve([X, *sympy.symbols("lambda a_{1}")], X))


@pytest.mark.parametrize(
    ("u", "v"),
    [
        (sympy.Dummy("a"), sympy.Dummy("a")),
        (sympy.Dummy("a"), A),
        sympy.symbols("a_1 a_{1}"),
        (sympy.Symbol("a_1"), sympy.IndexedBase("a")[1]),
    ],
    ids=str,
)
def test_two_symbols_of_one_name_stay_two(u, v):
    system = parametric_solve(u * X - v, X)
    assert system.solutions({u: 2, v: 6})[0]["x"] == 3
    assert [{u: 2, v: k} in system.membership_locus(u * X - 6) for k in (6, 2)] == [True, False]
    values, *_ = parametric_solve([u - 1, v - 2], u, v)[0].solved()
    assert (values[u], values[v]) == (1, 2)
    assert list(rank_loci(sympy.Matrix([[u - v]]))) == [1, 0]


def test_namesakes_that_differ_in_assumptions_get_a_warning():
    with pytest.warns(UserWarning, match="named a differ.*read as one"):
        parametric_solve(X - A - sympy.Symbol("a", positive=True), X)


@pytest.fixture
def no_assumptions():
    yield
    forget()


@pytest.mark.parametrize(
    "unknown",
    [
        lambda: assume(var("s") > 0) or var("s"),
        lambda: assume(var("s") != 0) or var("s"),
        lambda: assume(var("s"), "rational") or var("s"),
        lambda: var("s", domain="real"),
        lambda: var("s", domain="integer"),
        lambda: sympy.Symbol("s", positive=True),
        lambda: sympy.Dummy("s", real=True),
        lambda: sympy.IndexedBase("s", integer=True)[0],
    ],
)
def test_an_assumption_on_an_unknown_gets_a_warning(unknown, no_assumptions):
    s = unknown()
    for solve in parametric_solve, parametric_radical, comprehensive_groebner_system:
        with pytest.warns(UserWarning, match="assumptions on s(_0)? are ignored") as caught:
            assert len(solve(s**2 - 4, variables=s).solutions(())) == 2
        assert caught[0].filename == __file__
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        parametric_solve([s - 1, y - 2], y)
        parametric_solve(QQ["s"].gen())
        parametric_solve(sympy.Symbol("z", complex=True) ** 2 + 1, "z")
        parametric_solve(var("z", domain="complex") ** 2 + 1, "z")


def test_an_assumption_reaches_a_string(no_assumptions):
    assume(x > 0)
    with pytest.warns(UserWarning, match="assumptions on x are ignored"):
        parametric_solve("x^2 = a", "x")


def test_the_advice_for_abs_gives_the_true_solutions():
    """``|x - 1| = 2x`` holds at 1/3 alone. Squaring would add -1."""
    with pytest.raises(
        ValueError, match=r"with x - 1 in its place and once with -x \+ 1.*negative"
    ):
        parametric_solve(abs(x - 1) == 2 * x, x)
    found = [
        point["x"]
        for part in (x - 1, 1 - x)
        for point in parametric_solve(part == 2 * x, x).solutions(())
        if part.subs(x=point["x"]) >= 0
    ]
    assert found == [QQ((1, 3))]


BOOLEAN = BooleanPolynomialRing(2, "u")
REFUSALS = [
    (lambda: parametric_solve(x == a / 3.0, x), "0.3333333333333333 is a floating-point"),
    (lambda: parametric_solve(x == (0.1 + 0.2) * a, x), "0.30000000000000004 is a floating-point"),
    (lambda: parametric_solve(X - A / 3.0, X), "floating-point"),
    (lambda: parametric_solve(RR["a"]["x"]("x - a/3")), "floating-point.*fraction"),
    (lambda: parametric_solve(x == a, x).specialize(a=float("inf")), "not a finite number"),
    (lambda: parametric_solve("x +", x), "cannot read 'x \\+'"),
    (lambda: parametric_solve("__import__(x)", x), "cannot read"),
    (lambda: parametric_solve("x < 1", x), "inequality"),
    (lambda: parametric_solve(x == a, x).membership_locus("x, a"), "not one expression"),
    (lambda: parametric_solve(sympy.Or(sympy.Eq(X, A), sympy.Eq(X, B)), X), "each alternative"),
    (lambda: parametric_solve(sympy.Poly(X, modulus=2), X, field=GF(3)), "one modulus"),
    (lambda: parametric_solve(sqrt(x) == a, x), r"r\^2 == x. That admits every root"),
    (lambda: parametric_solve(matrix([[a]]) * vector([x]) == vector([1]), x), r"A\*X - B"),
    (lambda: parametric_solve(BOOLEAN.gens(), BOOLEAN.gen()), r"Boolean.*x\^2 \+ x"),
    (lambda: LocallyClosedSet(BOOLEAN), "Boolean rings are not"),
    (lambda: rank_loci(matrix(BOOLEAN, [BOOLEAN.gens()])), "Boolean rings are"),
    (lambda: parametric_solve(x == a, x, field=GF((2**61 - 1) ** 2, "t")), "closure=True"),
    (
        lambda: parametric_solve([x - 1, GF(3)["b"].gen()], x),
        r"symbol x .* that b lies in.*var\('b'\)",
    ),
    (lambda: LocallyClosedSet([a]) & (QQ["a"].gen() != 3), "truth value.*'a != 3'"),
]


@pytest.mark.parametrize(("call", "message"), REFUSALS, ids=[m for _, m in REFUSALS])
def test_refusals(call, message):
    with pytest.raises((TypeError, ValueError, NotImplementedError), match=message):
        call()
