"""Symbolic input, against the same input as polynomials."""

import ast
import re
from pathlib import Path

import pytest
import sympy
from families import family
from sage.all import (
    GF,
    QQ,
    SR,
    I,
    QQbar,
    Zmod,
    cos,
    dumps,
    exp,
    loads,
    matrix,
    pi,
    sin,
    sqrt,
    var,
    vector,
)

import sage_pararadical
from sage_pararadical import (
    ConstructibleSet,
    LocallyClosedSet,
    comprehensive_groebner_system,
    inverse_frobenius,
    matsumoto_radical,
    parametric_radical,
    parametric_solve,
    rank_loci,
)

x, y, a, b = var("x y a b")


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize("q", [7, QQ], ids=str)
def test_expressions_give_what_polynomials_give(q, seed):
    ring, F = family(q, seed)
    keywords = {"field": ring.base_ring().base_ring(), "order": ring.term_order()}
    unknowns, relations = var(ring.variable_names()), [SR(str(f)) + a == a for f in F]
    for solve in parametric_radical, comprehensive_groebner_system:
        assert solve(relations, [a, b], variables=unknowns, **keywords) == solve(F)


def test_the_ways_to_write_one_problem():
    expected = parametric_solve([a * x + y == 1, x + a * y == b, x != 0], [x, y])
    X, Y, A, B = sympy.symbols("x y a b")
    left = matrix([[a, 1], [1, a]]) * vector([x, y]) - vector([1, b])
    for system in (
        parametric_solve(left, vector([x, y]), nonzero=x),
        parametric_solve([left, x != 0], "x, y"),
        parametric_solve([left[0] / x, left[1]], parameters=[a, b]),
        parametric_solve([sympy.Eq(A * X + Y, 1), X + A * Y - B, sympy.Ne(X, 0)], [X, Y]),
        parametric_solve(sympy.Matrix([A * X + Y - 1, X + A * Y - B]), [X, Y], nonzero=[X]),
        parametric_solve(list(map(QQ["a,b,x,y"], left)), variables="x y", nonzero=[x != 0]),
    ):
        assert system == expected and str(system) == str(expected)


def test_poles_count_even_where_they_cancel():
    system = parametric_solve((x**2 - 1) / (x - a) == 0, x)
    assert [len(system.solutions([k])) for k in (0, 1, -1)] == [2, 1, 1]
    assert parametric_solve(1 / (1 + 1 / x) == a, x).solutions(a=0) == []
    assert parametric_solve(x / (a * (x - 1)) == 2, x).domain() == LocallyClosedSet([a], a != 0)


@pytest.mark.parametrize(
    "constants",
    [
        [sqrt(2)],
        [I, sqrt(2), sqrt(8), sqrt(-2)],
        [-sqrt(3), SR(2) ** QQ((1, 3))],
        [sqrt(2), exp(6 * I * pi / 7)],
        [sqrt(2 + sqrt(2)), sqrt(2), cos(pi / 7)],
    ],
    ids=str,
)
def test_constants_keep_their_values(constants):
    """Each is told from its conjugates, in the input and as a coordinate, after saving too."""
    for c in constants:
        system = loads(dumps(parametric_solve([(a - c) * x == 1, y == sum(constants)], [x, y])))
        for other in {*constants, -c, c.conjugate()}:
            assert (system.solutions(a=other) == []) == (QQbar(other) == QQbar(c))


def test_constants_as_coordinates():
    system = parametric_radical([x**2 == a**2 - 2, y**2 == b**2 + 1], variables=[x, y])
    assert system.segment_at((sqrt(2), I)).degree() == 1
    assert system.segment_at({a: 1 + I, b: sqrt(2)}).degree() == 4
    assert (-sqrt(2), SR(3)) in system.where(degree=2)
    assert "a = sqrt2" in str(parametric_solve((a - sqrt(2)) * x == 1, x))


def test_sets_and_questions():
    A = QQ["a,b"]
    u, v = A.gens()
    hyperbola = LocallyClosedSet(A, [u * v - 1], [u - 1])
    assert (
        LocallyClosedSet([a, b], [a == 1 / b, a != 1])
        == LocallyClosedSet(A, a * b == 1, a - 1)
        == hyperbola
    )
    for on in hyperbola, [a * b == 1, b != 1]:
        assert parametric_solve(x**2 == a + b, x, on=on).domain() == hyperbola
    assert parametric_solve(x == a, x, on=hyperbola).domain() == hyperbola
    for F, on in (x == sqrt(2) * b, LocallyClosedSet([b], b**2 == 2)), (x == b**2, b == sqrt(2)):
        assert parametric_solve(F, x, on=on).solutions(b=sqrt(2))[0]["x"] == 2
    system = parametric_radical(x**2 == a * b, variables=x)
    assert system.membership_locus(x == a) == LocallyClosedSet(A, [u])
    assert rank_loci(matrix([[a, 1], [1, b]]))[1] == hyperbola.closure()
    assert list(rank_loci(matrix(SR, [[1, 2], [3, 1]]), field=GF(5))) == [1]
    assert str(matsumoto_radical(x**3 == y**3, field=GF(3)).gens()) == "[x - y]"
    assert str(inverse_frobenius(x**3 == a, variables=x, field=GF(3))[0].basis()) == "[x - a]"


def test_sets_over_different_fields():
    def where(*relations):
        return LocallyClosedSet([a], relations)

    roots = where(a == sqrt(2)) | where(a == -sqrt(2))
    assert roots == where(a**2 == 2) == roots and hash(roots) == hash(where(a**2 == 2))
    assert where(a == sqrt(2)) < where(a**4 == 4) and where(a == sqrt(2)) != where(a == -sqrt(2))
    assert where(a == sqrt(6)) == where(a == sqrt(2) * sqrt(3)) != where(a == -sqrt(6))
    values = [sqrt(2), I, cos(pi / 7), -sqrt(3)]
    union = loads(dumps(ConstructibleSet(where(a == c) for c in values)))
    assert union.cardinality() == 4 and [sqrt(3)] not in union
    assert union - where(a**2 == 2) - where(a**2 == -1) == [where(a == c) for c in values[2:]]
    assert parametric_solve(x == a, x, on=[where(a == 1), roots]).domain().cardinality() == 3
    small, large = (GF(q, "t")["a"] for q in (3, 9))
    for closure in True, False:
        S, T = (LocallyClosedSet(ring, "a^2 + 1", closure=closure) for ring in (small, large))
        assert (S == T) == closure


def test_relations_as_sets():
    S = LocallyClosedSet([a, b], a * b == 1)
    expected = LocallyClosedSet([a, b], [a * b == 1, a != 3])
    for found in S & (a != 3), (a != 3) & S, S & "a != 3", S & [sympy.Ne(sympy.Symbol("a"), 3)]:
        assert found == expected and isinstance(found, LocallyClosedSet)
    assert S - (a == 3) == expected and (b != 0) >= S and (0, 5) in S | (a == 0)
    assert (S & (a == sqrt(2))).an_element()[1] ** -2 == 2


def test_points_as_equations():
    system = parametric_solve(a * x == b, x)
    assert (
        system.solutions([a == 2, b == 6])
        == system.solutions(a == 2, b=6)
        == system.solutions((2, 6))
    )


def test_substituting_into_a_solved_form():
    values, [equation], _ = parametric_solve([(a + 2) * x == y + b, y**2 == a], x, y)[0].solved()
    value = values[x]
    for found in (
        value.subs(a=2, b=1, y=7),
        value.subs(a=2).subs(y=7).subs(b=1),
        value.subs(y=7).subs({a: 2, "b": 1}),
        value.substitute([a == 2, b == 1, y == 7]),
        value(a=2, b=0.5, y=7.5),
        (value + 1).subs(a=y, b=-2).subs(y=0) + 2,
        value.numerator().subs(b=1, y=1),
        value.subs(a=1 / y).subs(y=1, b=5),
        value.subs(b=value, a=0).subs(a=0, b=1, y=7 / QQ(3)),
        value.subs(a=1 / QQ["b"].gen()).subs(b=1, y=5),
    ):
        assert found == 2
    assert (value.subs(a=sqrt(2)) - (y + b) / (sqrt(2) + 2)).is_trivial_zero()
    for wave in sin(b), "sin(b)", sympy.sin(sympy.Symbol("b")):
        assert (value.subs(a=wave) - (y + b) / (sin(b) + 2)).is_trivial_zero()
    assert value.subs(a=I, b=2).subs(y=I) == 1
    assert value.subs(a=QQbar(2).sqrt(), b=2, y=QQbar(2).sqrt()) == 1
    assert equation.subs(a=4).subs(y=2) == 0 != equation.subs(a=4)
    with pytest.raises(ZeroDivisionError, match="outside this case"):
        value.subs(a=-2)
    saved = dumps([value, equation], compress=False)
    assert b"pararadical" not in saved and loads(saved, compress=False) == [value, equation]


@pytest.mark.parametrize("field", [GF(9, "t"), GF(2**127 - 1), Zmod(7)], ids=str)
def test_substituting_over_finite_fields(field):
    value = parametric_solve(a * x == b, x, field=field)[0].solved()[0][x]
    assert value.subs(a=2).subs(b=2 * field.gen()) == field.gen()


REFUSALS = [
    (lambda: parametric_solve(sin(x) == a, x), r"sin\(x\) is not a polynomial.*new symbol"),
    (lambda: parametric_solve(sqrt(x) + x**a, x), "is not a polynomial"),
    (lambda: parametric_solve([x == a, x < 1], x), "x < 1 is an inequality"),
    (lambda: parametric_solve(x == pi * a, x), "pi is not known.*parameter"),
    (lambda: parametric_solve(x == sqrt(2), x, field=QQ), r"sqrt\(2\) is not an element"),
    (lambda: parametric_solve(x == sqrt(2), x, field=GF(7)), "not an element"),
    (lambda: parametric_solve(x == a / 7, x, field=GF(7)), "denominator"),
    (lambda: parametric_solve(x == a, x, field=7), "field must be"),
    (lambda: parametric_solve(x == a, x + 1), "not a symbol"),
    (lambda: parametric_solve(x == a, x, variables=x), "same thing"),
    (lambda: parametric_solve(x == a * b, x, parameters=a), "b must be either"),
    (lambda: parametric_solve(x == a, x, nonzero=[x == 1]), "is an equation"),
    (lambda: parametric_solve(x == a, x).specialize(a=b), "not a number"),
    (lambda: parametric_solve(x == a, x).specialize(a=SR(1 / 3)), "floating-point"),
    (lambda: parametric_solve(x == a, x).membership_locus(x != 1), "inequation"),
    (lambda: matsumoto_radical(1 / x, field=GF(3)), "poles"),
]


@pytest.mark.parametrize(("call", "message"), REFUSALS, ids=[m for _, m in REFUSALS])
def test_bad_input_names_the_term_and_the_way_out(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call()


def test_symbolics_are_imported_only_on_demand():
    """``make installs`` tries a Sage that has none."""
    sources = Path(sage_pararadical.__file__).parent.rglob("*.py")
    imports = [
        ast.unparse(node)
        for path in sources
        for top in ast.parse(path.read_text()).body
        if not isinstance(top, (ast.FunctionDef, ast.ClassDef))
        for node in ast.walk(top)
        if isinstance(node, (ast.Import, ast.ImportFrom))
    ]
    assert len(imports) > 500
    assert [
        line for line in imports if re.search(r"sage.(symbolic|calculus)|qqbar|t sympy", line)
    ] == []
