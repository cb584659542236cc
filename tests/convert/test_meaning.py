"""Input that has a second, wrong reading: it gets the right one, a warning or a refusal."""

import subprocess
import sys

import pytest
import sympy
from oracle import rings
from sage.all import AA, GF, QQ, RLF, ZZ, NumberField, QQbar, assuming, dumps, loads, polygen, var

import sage_pararadical as pr

x, y, a, b = var("x y a b")
X, Y, A = sympy.symbols("x y a")


def test_a_segment_is_its_basis_on_its_locus():
    _, a, b, x = rings(3, "a b", "x")
    generic, *_ = pr.comprehensive_groebner_system(a * x**3 - b)
    for function in pr.inverse_frobenius, pr.parametric_radical, pr.parametric_solve:
        system = function(generic)
        assert system.domain() == generic.locus()
        assert [str(g) for g in system.specialize(a=2, b=1).gens()] == ["x + 1"]
    assert pr.comprehensive_groebner_system(generic)[0] == generic
    assert pr.solution_counts(generic) == {1: 6}
    assert pr.solution_counts(generic, on="b == 1") == {1: 2}
    assert len(pr.solution_branches(generic)) == 1


def test_a_segment_over_the_reals_and_without_parameters():
    generic = pr.parametric_solve(a * x**2 == 1, x)[0]
    assert pr.real_solve(generic).where(2) == (a > 0) and pr.real_solve(generic).domain() == (
        a != 0
    )
    assert pr.real_solve(generic, on=[a > -1]).where(0) == [a > -1, a < 0]
    R = GF(3)["x,y"]
    [segment] = pr.comprehensive_groebner_system([R("x^3"), R("y^2")], [])
    assert pr.matsumoto_radical(segment) == R.ideal(R.gens())
    assert pr.parametric_radical(segment)[0].degree() == 1


def test_other_results_are_no_polynomials():
    system = pr.comprehensive_groebner_system(GF(3)["a"]["x"]("a*x^3 - 1"))
    branches, f = pr.solution_branches(system[0]), system.ring().gen()
    for F in system, list(system), [system[0], f], branches, system[0].locus():
        with pytest.raises(TypeError, match="one segment at a time"):
            pr.parametric_radical(F)
    with pytest.raises(TypeError, match="not a Segment"):
        pr.parametric_radical(f, nonzero=system[0])


def test_an_ideal_in_nonzero():
    R, _, x, y = rings(QQ, "a", "x y")
    for nonzero in R.ideal(x, y), [x + 1, R.ideal(x, y)]:
        with pytest.raises(ValueError, match="not an ideal"):
            pr.comprehensive_groebner_system([x**2, x * y], nonzero=nonzero)
    assert pr.comprehensive_groebner_system([x**2, x * y], nonzero=R.ideal(y))[0].basis() == [x]
    advised = pr.parametric_solve(["x^2", "x*y", "s*x + t*y - 1"], "x,y", eliminate="s,t")
    assert "x = 0, for any y" in str(advised)


def test_the_integers_are_no_field():
    for call in (
        lambda: pr.parametric_solve([x + y == 1, x == y, x * y == 2], x, y, field=ZZ),
        lambda: pr.rank_loci([[a, 2], [2, a]], field=ZZ),
        lambda: pr.LocallyClosedSet("a", "2*a - 1", field=ZZ),
    ):
        with pytest.warns(UserWarning, match="read as QQ") as told:
            call()
        assert [warning.filename for warning in told] == [__file__]


def test_variables_names_the_unknowns():
    assert pr.real_solve(x**2 == a, variables=x).where(0) == (a < 0)
    assert pr.solution_counts(x**2 == a, variables=x, field=GF(7)) == {0: 3, 1: 1, 2: 3}


def test_a_modulus_inside_a_relation():
    f, g = (sympy.poly(h, X, Y, modulus=7) for h in (X + 2 * Y - 1, 3 * X - Y))
    for F in [sympy.Eq(f, 0), sympy.Eq(0, g)], sympy.And(sympy.Eq(f, 0), sympy.Eq(g, 0)):
        assert not pr.parametric_solve(F, X, Y).solvable_locus()
    with_parameter = sympy.Poly(A * X - 1, X, domain=sympy.FF(7)[A])
    assert pr.solution_counts(sympy.Eq(with_parameter, 0), X) == {0: 1, 1: 6}
    for F, field in (sympy.Eq(f, 0), QQ), ([sympy.Eq(f, 0), sympy.poly(X, modulus=5)], None):
        with pytest.raises(ValueError, match="one modulus"):
            pr.parametric_solve(F, X, Y, field=field)


@pytest.mark.parametrize(
    "facts, roots",
    [
        ({"negative": False}, [0, 1]),
        ({"positive": False}, [-1, 0]),
        ({"zero": False}, [-1, 1]),
        ({"nonnegative": False}, [-1]),
        ({"extended_positive": True}, [1]),
        ({"extended_nonpositive": True}, [-1, 0]),
        ({"negative": False, "zero": False}, [1]),
        ({"real": True}, [-1, 0, 1]),
    ],
    ids=str,
)
@pytest.mark.filterwarnings("error::UserWarning")
def test_signs_that_sympy_knows(facts, roots):
    u = sympy.Symbol("u", **facts)
    assert [s[u] for s in pr.real_solve(u**3 - A * u, u).solutions(a=1)] == roots


@pytest.mark.parametrize("fact", ["integer", "rational", "algebraic", "even", "prime"])
@pytest.mark.parametrize("value", [True, False])
def test_other_facts_are_not_dropped_in_silence(fact, value):
    u = sympy.Symbol("u", **{fact: value})
    with pytest.warns(UserWarning, match="assumed of u"):
        pr.real_solve(u**2 - A, u)


def test_sympys_real_root_is_refused_by_name():
    with pytest.raises(ValueError, match="real_root"):
        pr.real_solve(sympy.real_root(X, 3) - A, X)


def test_an_assumption_adds_no_unknown():
    with assuming(a > b):
        for names in {"parameters": a}, {"unknowns": x}, {"unknowns": x, "parameters": a}:
            answer = pr.real_solve(x**2 == a, **names)
            assert answer.counts() == [0, 1, 2] and answer.domain() == (a > b)


def test_what_is_set_in_pari_changes_nothing():
    code = """
from sage.all import *
for name in "xyztu":
    pari(f"{name} = 3")
from sage_pararadical import *
x, a = var("x a")
answer = real_solve(x**2 == a**2 - sqrt(2), x)
assert [answer.count(a=c) for c in (1, 2 ** QQ((1, 4)), 2)] == [0, 1, 2]
assert parametric_radical(GF(256)["a,b"]["x"]("x^3 + a*x^2 + b*x + 1")).verify(samples=1)
"""
    result = subprocess.run([sys.executable, "-c", code], capture_output=True)
    assert result.returncode == 0, result.stderr.decode()


@pytest.mark.parametrize("exact", [AA, QQbar, RLF], ids=["AA", "QQbar", "lazy"])
@pytest.mark.parametrize("degree", [2, 3])
def test_conjugates_that_floats_confuse(degree, exact):
    t, far = polygen(QQ), 10**30
    f = ((t - far) ** 2 - 2) if degree == 2 else (t - far) ** 3 - 3 * (t - far) + 1
    fields = [NumberField(f, "r", embedding=exact(r)) for r in f.roots(AA, multiplicities=False)]
    above = pr.SemialgebraicSet(a, a > far + 1)
    assert [(K.gen(),) in above for K in fields] == [False] * (degree - 1) + [True]
    sets = [pr.LocallyClosedSet(K["a"], [K["a"].gen() - K.gen()]) for K in fields]
    assert sets[0] != sets[-1] and loads(dumps(sets[-1])).an_element() in above


def test_constants_that_print_alike():
    low, high = (1 + k * AA(2).sqrt() / 10**30 for k in (1, 2))
    third = 1 + AA(3).sqrt() / 10**30
    assert (third,) in pr.SemialgebraicSet(a, [a > low, a < high])
    assert (low,) not in pr.SemialgebraicSet(a, [a > low, a < third])
