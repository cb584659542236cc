"""Formulas and alternatives, substituted back at the points of every case."""

import itertools
from random import Random

import pytest
import sympy
from families import family, finite_family
from oracle import fibre
from sage.all import CDF, GF, QQ, SR, I, QQbar, cos, dumps, latex, loads, pi, sqrt, var

from sage_pararadical import LocallyClosedSet, parametric_radical, parametric_solve
from sage_pararadical.api.segment import contents_of
from sage_pararadical.convert.constants import into_complex
from sage_pararadical.solve.outlines import outline

x, y, z, a, b, c, d, k = var("x y z a b c d k")

SYSTEMS = [
    ([a * x**2 + b * x + c], [x]),
    ([x * (a * x**2 + b * x + c)], [x]),
    ([(k - 1) * x**2 + 2 * k * x + k + 3], [x]),
    ([x * (a - b * y), y * (c - d * x)], [x, y]),
    ([x**2 + y**2 - 1, a * x + y - c], [x, y]),
    ([x**2 - a, y**2 - x], [y, x]),
    ([x**2 - a, y**2 - b, (x - y) * z, z**2 - z], [x, y, z]),
    ([x + y - a, x * y - b], [x, y]),
    ([x**2 - sqrt(2) * a, y - sqrt(3) * x], [x, y]),
    ([x * y - a], [x, y]),
    ([a * x**2 + y**2 - 1], [x, y]),
    ([x * y + x * z + y * z], [x, y, z]),
]


def numerical(point):
    return [CDF(into_complex(c.parent())(c)) for c in point]


def check_formulas(system, F):
    """Return how many cases had formulas."""
    unknowns = [SR(str(u)) for u in system.ring().gens()]
    checked = 0
    for segment in system:
        try:
            formulas = segment.formulas()
        except ValueError as error:
            assert "solved()" in str(error)
            continue
        checked += 1
        names = [SR(str(u)) for u in segment.locus().ring().gens()]
        at = dict(zip(names, numerical(segment.locus().an_element())))
        found = []
        for solution in formulas:
            assert type(solution) is dict
            free = {u: CDF(1.3 + i, 0.7) for i, u in enumerate(unknowns) if u not in solution}
            assert len(free) <= max(segment.dimension(), 0)
            values = {u: CDF(v.subs({**at, **free})) for u, v in solution.items()} | free
            assert all(abs(CDF(f.subs({**at, **values}))) < 1e-6 for f in F)
            found.append([values[u] for u in unknowns])
        for p, q in itertools.combinations(found, 2):
            assert max(abs(s - t) for s, t in zip(p, q)) > 1e-6
        assert len(found) == segment.degree() if segment.dimension() <= 0 else found
    return checked


@pytest.mark.parametrize("F, X", SYSTEMS, ids=str)
def test_formulas_hold_in_every_case(F, X):
    system = parametric_solve(F, X)
    assert check_formulas(system, F) == len(system)


@pytest.mark.parametrize("seed", range(12))
def test_formulas_of_random_families(seed):
    _, F = finite_family(QQ, (2, 1), seed) if seed % 3 == 0 else family(QQ, seed)
    symbolic = [SR(str(f)) for f in F]
    assert check_formulas(parametric_solve(F), symbolic)
    check_formulas(parametric_radical(F), symbolic)


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("q", [3, 4])
def test_the_printed_alternatives_are_all_solutions(q, seed):
    ring, F = family(q, seed) if seed % 2 else finite_family(q, (2, 2), seed)
    for segment in parametric_solve(F):
        frame, case = contents_of(segment)
        forms = outline(frame.ring, case.without_roots())
        linear = frame.ring.variables
        parts = [
            [*(linear[i] * g - f for i, (f, g) in form.values.items()), *form.equations]
            for form in forms
        ]
        for point in segment.locus():
            ideals = [fibre(ring, map(frame.outward, part), point).gens() for part in parts]
            truth = fibre(ring, F, point).gens()
            for v in itertools.product(point[0].parent(), repeat=ring.ngens()):
                is_listed = any(not any(f(*v) for f in ideal) for ideal in ideals)
                assert is_listed == (not any(f(*v) for f in truth))


def test_a_denominator_in_free_unknowns_loses_no_solution():
    [segment] = parametric_solve(x * y + x * z + y * z, x, y, z)
    assert {y: 0, z: 0} in segment.formulas()


def test_the_schoolbook():
    assert "x = -2  or x = 2" in str(parametric_solve(x**2 == 4, x))
    assert "x = 2  or x = -2" in str(parametric_solve(x**2 == 4, x, field=GF(7)))
    quadratic = parametric_solve(a * x**2 + b * x + c, x)
    assert str(quadratic[0]).endswith("⟹  x = (-b ± sqrt(b^2 - 4*a*c))/(2*a)")
    assert r"\dfrac{-b \pm \sqrt{b^{2} - 4 a c}}{2 a}" in latex(quadratic)
    assert [row.split()[0] for row in str(quadratic).splitlines()[1:]] == list("01234")
    volterra = parametric_solve([x * (a - b * y), y * (c - d * x)], x, y)
    assert "x = 0, y = 0  or x = c/d, y = a/b" in str(volterra[0])
    special = parametric_solve((k - 1) * x**2 + 2 * k * x + k + 3, x)[1:]
    assert list(map(str, special)) == ["k = 1  ⟹  x = -2", "k = 3/2  ⟹  x = -3"]
    assert str(loads(dumps(special[0]))) == str(special[0])


def test_numbers_run_in_order_when_there_is_mostly_no_solution():
    rows = str(parametric_solve([x == 1, a * x == b, b * x == 1], x)).splitlines()[1:]
    assert "no solution" in rows[0] and [int(row.split()[0][0]) for row in rows] == sorted(
        int(row.split()[0][0]) for row in rows
    )


def test_an_equation_stays_where_it_is_much_shorter():
    cube = [u**2 - u for u in var("u0 u1 u2 u3 u4")]
    [segment] = parametric_solve(cube, [f.variables()[0] for f in cube])
    assert " or " not in str(segment) and len(segment.formulas()) == 32


def test_refusals():
    with pytest.raises(ValueError, match=r"degree above 2.*solved\(\)"):
        parametric_solve(x**3 == a, x)[0].formulas()
    with pytest.raises(ValueError, match=r"characteristic 0.*solved\(\)"):
        parametric_solve(x == a, x, field=GF(5))[0].formulas()


@pytest.mark.parametrize(
    "u, v", [(1, 2), (sqrt(2), sqrt(3)), (I, 2 ** QQ("1/3")), (cos(pi / 5), 1)]
)
def test_answers_go_back_into_expressions(u, v):
    system = parametric_solve([x == u * a, y == v + x], x, y)
    values = system[0].solved()[0]
    [point], [formula] = system.solutions(a=2), system[0].formulas()
    assert QQbar(SR(point[x])) == QQbar(2 * u)
    assert abs(complex(sympy.sympify(point[x])) - complex(2 * u)) < 1e-9
    for given in point, values, dict(values), formula:
        assert QQbar((x * y).subs(given).subs(a=2)) == QQbar(2 * u * (v + 2 * u))
    assert QQbar(SR(values[x]).subs(a=1)) == QQbar(u) and point["x"] == point[x]
    assert abs(complex(sympy.sympify(values[x]).subs("a", 1)) - complex(u)) < 1e-9
    assert "texttt" not in latex(system[0].solved()) + latex(point)
    assert loads(dumps(point)) == point


def test_sympy_gets_its_own_symbols_back():
    X, A = sympy.Symbol("x_{1}", complex=True), sympy.IndexedBase("a")[1]
    system = loads(dumps(parametric_solve(A * X - sympy.sqrt(2), X)))
    assert system[0].formulas() == [{X: sympy.sqrt(2) / A}]
    assert system[0].locus().relations() == [[sympy.Ne(A, 0)]]
    assert (A * X).subs(system[0].solved()[0]) == sympy.sqrt(2)
    assert (X + 1).subs(parametric_solve(A * X - 6, X).solutions({A: 2})[0]) == 4


@pytest.mark.parametrize("field", [QQ, GF(5), GF(4, "t")], ids=str)
def test_relations_describe_the_set(field):
    rng, ring = Random(0), field["a,b"]
    u, v = ring.gens()
    for _ in range(4):
        f, g, h = (u ** rng.randint(0, 2) * v - field.gen() * u - rng.randint(0, 1) for _ in "fgh")
        S = LocallyClosedSet(ring, [f], [g, u]) | LocallyClosedSet(ring, [h * v])
        assert [LocallyClosedSet(ring, part) for part in S.relations()] == S
    assert (S - S).relations() == [] and LocallyClosedSet(ring).relations() == [[]]
