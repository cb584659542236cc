"""Input as people type it, and input that must be refused with a reason."""

import warnings

import numpy
import pytest
from oracle import check, rings
from sage.all import (
    GF,
    QQ,
    SR,
    ZZ,
    BooleanPolynomialRing,
    PolynomialRing,
    Qp,
    Sequence,
    TermOrder,
    Zmod,
    matrix,
    vector,
)

from sage_pararadical import (
    LocallyClosedSet,
    comprehensive_groebner_system,
    inverse_frobenius,
    matsumoto_radical,
    parametric_radical,
)

K = GF(5)
R, a, b, x, y = rings(5, "a b", "x y")
A = R.base_ring()


def polynomials(ring, names="a b x y"):
    a, b, x, y = (ring(ring.gens_dict_recursive()[name]) for name in names.split())
    return [x**2 - a * y, (y - b) ** 2 * y]


def rows(system):
    return system.table().splitlines()[1:]


def flat(names, **keywords):
    return polynomials(PolynomialRing(K, names, **keywords))


F = polynomials(R)
FORMS = {
    "tower": lambda: (polynomials(K["a"]["b"]["x,y"]),),
    "parameters first": lambda: (flat("a,b,x,y"), "a,b"),
    "parameters last": lambda: (flat("x,y,a,b"), ["a", "b"]),
    "interleaved": lambda: (flat("x,b,y,a"), "a, b"),
    "generators": lambda: (flat("a,b,x,y"), K["a,b,x,y"].gens()[:2]),
    "block order": lambda: (flat("x,y,a,b", order="degrevlex(2),lex(2)"), "a b"),
    "ideal": lambda: (R.ideal(F),),
    "sequence": lambda: (Sequence(F),),
    "iterator": lambda: (iter(F),),
    "zeros": lambda: ([0, *F, R(0), K(0), A(0), ZZ(5)],),
    "Zmod": lambda: (polynomials(Zmod(5)["a,b"]["x,y"]),),
    "fraction field": lambda: (polynomials(A.fraction_field()["x,y"]),),
    "named again": lambda: (F, A.gens()),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_answer(form):
    system = parametric_radical(*FORMS[form]())
    assert rows(system) == rows(parametric_radical(F))
    assert system.verify()
    assert all(g.parent() is system.ring() for _, _, G in system for g in G)


def test_answers_come_in_the_callers_rings():
    for ring in K["a"]["x"], K["a"]["b"]["x"], Zmod(5)["a,b"]["x,y"], R:
        system = parametric_radical(ring.gen() ** 2 - ring.gens_dict_recursive()["a"])
        assert system.ring() is ring
        assert all(f.parent() is ring.base_ring() for E, N, _ in system for f in E + N)
        assert system[1].basis() == [ring.gen()]
    assert parametric_radical(ZZ["a"]["x"].gen()).ring() is QQ["a"]["x"]


@pytest.mark.parametrize("names", ["y0 t v0 z2", "v3 v2 v1 v0", "z2 u w0 alpha"])
def test_names_that_could_clash(names):
    field = GF(4, "z2")
    a, b, x, y = names.split()
    F = polynomials(PolynomialRing(PolynomialRing(field, [a, b]), [x, y]), names)
    for algorithm in "auto", "frobenius":
        system = parametric_radical(F, algorithm=algorithm)
        check(system, F)
        assert system.verify()


def test_a_field_with_its_own_modulus():
    field = GF(9, "v0", modulus=[1, 0, 1])
    _, a, x = rings(field, "a", "x")
    F = [x**3 - field.gen() * a * (a - field.gen())]
    check(parametric_radical(F), F)


@pytest.mark.parametrize(
    ("order", "induced"),
    [
        (TermOrder("wdegrevlex", (1, 7, 3, 1)), TermOrder("wdegrevlex", (1, 3))),
        ("lex(2),deglex(2)", "lex"),
        (TermOrder(matrix([[0, 1, 0, 0], [0, 0, 1, 1], [1, 0, 0, 0], [0, 0, 0, 1]])), "invlex"),
    ],
    ids=["weighted", "block", "matrix"],
)
def test_a_flat_order_is_cut_down_to_the_variables(order, induced):
    system = comprehensive_groebner_system(flat("x,a,y,b", order=order), "a,b")
    assert rows(system) == rows(comprehensive_groebner_system(F, order=induced))


def test_denominators_are_left_out_and_shown():
    ring = A.fraction_field()["x"]
    u, v = map(ring.base_ring(), A.gens())
    system = parametric_radical(ring.gen() ** 2 + ring.gen() / u + v / (u - 1))
    assert "with a*(a - 1) ≠ 0" in str(system).splitlines()[0]
    assert sum(s.locus().cardinality() for s in system) == 3 * 5 and system.verify()
    with pytest.raises(ValueError, match="outside"):
        system.specialize((1, 0))


def test_points_in_every_form():
    system = parametric_radical(F)
    forms = [
        [1, 2],
        (K(1), K(2)),
        {"b": 2, "a": 1},
        {A.gen(0): 6, b: QQ((1, 3))},
        vector(K, [1, 2]),
    ]
    u, v = K["x,y"].gens()
    assert all(
        system.specialize(p) == K["x,y"].ideal(u**2 - v, v**2 - 2 * v).radical() for p in forms
    )


def test_on_with_the_parameters_in_another_order():
    other = K["b,a"]
    system = parametric_radical(F, on=LocallyClosedSet(other, [other("a")]))
    check(system, F, inside=lambda point: not point[0])


def test_points_by_keywords():
    system = parametric_radical(F)
    expected = system.specialize((1, 2))
    assert system.specialize(b=2, a=1) == system.specialize({a: 1}, b=2) == expected
    assert system.specialize(point=(1, 2)) == expected
    assert system.segment_at(a=0, b=2) is system.segment_at((0, 2))
    system = parametric_radical(polynomials(K["point,b"]["x,y"], "point b x y"))
    assert system.specialize(point=1, b=2) == expected


def test_a_truth_value_is_no_polynomial():
    system, (u, v) = parametric_radical(F), A.gens()
    for call in (
        lambda: LocallyClosedSet(A, [u == v]),
        lambda: LocallyClosedSet(A, u == u),
        lambda: LocallyClosedSet(A, [u], [u != v]),
        lambda: LocallyClosedSet(A, [numpy.bool_(True)]),
        lambda: system.membership_locus(x == 0),
        lambda: system[0].reduce(x == y),
        lambda: parametric_radical(x == a),
        lambda: parametric_radical([x == a, y == b]),
        lambda: comprehensive_groebner_system([y, x == a]),
        lambda: inverse_frobenius([y, x != a]),
        lambda: matsumoto_radical([K["x,y"].gen(), False]),
    ):
        with pytest.raises(TypeError, match="lhs - rhs"):
            call()
    with pytest.warns(UserWarning, match="not a == 1"):
        system.specialize([u == 1, v == 2])


@pytest.mark.parametrize("solve", [parametric_radical, comprehensive_groebner_system])
def test_a_ring_that_sage_has_flattened(solve):
    _, a, b, x, y = rings(ZZ, "a b", "x y")
    f = x**2 - a / 2
    with pytest.warns(UserWarning, match='no parameters are named.*parameters="a"') as caught:
        assert solve(f).ring().variable_names() == ("a", "b", "x", "y")
    assert caught[0].filename == __file__
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert solve(f, []).ring() is f.parent() and len(solve(QQ["x"].gen())) == 1
        assert solve(f, "a,b") == solve(2 * x**2 - a)
        assert solve([f, y - b]) == solve([y - b, f], "a,b") == solve([2 * x**2 - a, y - b])
        matsumoto_radical(K["x,y"].gen())


def solve(*arguments, **keywords):
    return lambda: parametric_radical(*arguments, **keywords)


def at(point, **keywords):
    return lambda: parametric_radical(F, **keywords).specialize(point)


def square_root(q):
    return GF(q, "t")["a"]["x"]("x^2 - a")


REFUSALS = [
    (solve(Qp(5)["a"]["x"].gen()), "not a supported field.*GF"),
    (solve(Zmod(6)["a"]["x"].gen()), "not a field.*GF"),
    (solve(F, order="neglex"), "local.*global order"),
    (solve(flat("a,b,x,y", order="negdegrevlex"), "a,b"), "local"),
    (solve(F, order=TermOrder(matrix([[1, -1], [0, 1]]))), "local"),
    (solve(F, order="nonsense"), "not a term order"),
    (solve(F, order=TermOrder("lex", 1) + TermOrder("lex", 2)), "2 variables"),
    (solve(K["u,v"].quotient(K["u,v"].gen() ** 2).gens()), "quotient.*add the relations"),
    (solve(K["u"].quotient(K["u"].gen() ** 2).gen()), "quotient"),
    (solve(BooleanPolynomialRing(2, "u").gens(), "u0"), "Boolean"),
    (solve(BooleanPolynomialRing(2, "u").ideal(1)), "Boolean"),
    (solve([x, SR.var("w")]), "w is not a generator"),
    (solve({"x": 1}), "not a dict"),
    (solve([x, 1 / 3]), "floating-point"),
    (solve(None), "expected polynomials"),
    (solve([x, GF(7)["a,b"]["x,y"].gen()]), "different rings.*one ring"),
    (solve([x, R.change_ring(order="lex").gen()]), "different rings"),
    (solve([x, GF(7)(1)]), "not a polynomial over"),
    (solve([x, QQ((1, 5))]), "denominator"),
    (solve(flat("a,b,x,y"), "a,c"), "unknown parameter c"),
    (solve(flat("a,b,x,y"), "a,a"), "repeated"),
    (solve(flat("a,b,x,y"), "a,b,x,y"), "no variable is left"),
    (solve([]), "empty.*ideal"),
    (solve(F, algorithm="magic"), "unknown algorithm.*jacobian"),
    (solve(F, on=LocallyClosedSet(K["a,c"])), "another ring"),
    (solve(F, on=LocallyClosedSet(GF(7)["a,b"])), "another ring"),
    (solve(F, on=[a]), "LocallyClosedSet"),
    (solve(F, timeout=-1), "negative"),
    (solve(F, timeout="1"), "seconds"),
    (solve(F, executor=2), "Executor"),
    (at((1, 2, 3)), "length 3.*2 coordinates"),
    (at({"a": 1}), "each of the parameters"),
    (at((GF(7)(1), 1)), "not in the field"),
    (at((GF(25, "t").gen(), 1)), "closure=True"),
    (at((1 / 3, 1)), "floating-point"),
    (at((a, 1)), "not in the field"),
    (at(3), "not a point"),
    (lambda: parametric_radical(F).specialize(a=1), "each of the parameters"),
    (lambda: parametric_radical(F).specialize((1, 2), a=1), "not both"),
    (lambda: parametric_radical(F).specialize({a: 1, b: 1}, a=2), "two values"),
    (lambda: parametric_radical(F).verify(timeout=-1), "negative"),
    (lambda: parametric_radical(F).plot(a == 1), "not a == 1"),
    (at((1, 1), on=LocallyClosedSet(A, [A.gen()])), "outside"),
    (solve(x**70000 - a), "overflow.*lower the degrees"),
    (solve(square_root(32003), algorithm="frobenius"), "too large.*auto"),
    (solve(F, algorithm="frobenius", closure=True), "no meaning.*auto"),
    (lambda: inverse_frobenius(QQ["a"]["x"].gen()), "finite field"),
    (lambda: matsumoto_radical(F), "has parameters"),
    (lambda: matsumoto_radical(QQ["x,y"].gen()), "finite field"),
    (lambda: LocallyClosedSet(A, [x]), "x is not a generator"),
    (lambda: LocallyClosedSet(A, [None]), "not a polynomial"),
    (lambda: LocallyClosedSet(K), "not a polynomial ring"),
    (lambda: LocallyClosedSet(A, [1]).an_element(), "empty"),
    (lambda: LocallyClosedSet(A) & LocallyClosedSet(A, closure=True), "different spaces"),
]


@pytest.mark.parametrize(("call", "message"), REFUSALS, ids=[m for _, m in REFUSALS])
def test_bad_input_is_refused_with_its_cause(call, message):
    with pytest.raises((TypeError, ValueError, NotImplementedError), match=message):
        call()


@pytest.mark.parametrize("order", ["lex", "degrevlex"])
@pytest.mark.parametrize("p", [32003, 2**89 - 1])
def test_an_overflow_never_yields_an_answer(p, order):
    """Singular itself returns wrong bases for these, without a word."""
    _, a, b, x, y, z, w = rings(p, "a b", "x y z w", order)
    for F in (
        [x - a**30000, x**3 - b],
        [x - a**300, y - x**300],
        [x - a**16, y - x**16, z - y**16, w - z**16, w],
        [x - a**20, y - x**20, z - y**20, w - z**20],
    ):
        with pytest.raises(NotImplementedError, match="overflow"):
            comprehensive_groebner_system(F)


def test_high_degrees_that_fit():
    _, a, x, y = rings(2**89 - 1, "a", "x y", "lex")
    [segment] = comprehensive_groebner_system([x**2000 * y - 1, x * y**2 - 1])
    assert segment.basis() == [x - y**3997, y**3999 - 1]
    _, a, x, y = rings(32003, "a", "x y", "lex")
    [segment] = comprehensive_groebner_system([x - a**150, y - x**200])
    assert segment.basis() == [x - a**150, y - a**30000]
    _, a, x = rings(2**16, "a", "x")
    assert parametric_radical(x**2 - a)[0].basis() == [x - a ** (2**15)]
    assert parametric_radical(square_root(2**20).parent()("x^2 - a^2"))[0].degree() == 1
