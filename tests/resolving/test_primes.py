"""Statements in every characteristic, whose exceptional primes are known."""

import pytest
from sage.all import GF, QQ, ZZ, dumps, latex, loads, matrix, sqrt, var

import sage_pararadical as pr
from sage_pararadical import Exists, ForAll, resolve
from sage_pararadical.algebra.kernel import flint_types
from sage_pararadical.api import prime_resolving
from sage_pararadical.display.resolutions import ResolvedStyle
from sage_pararadical.resolving.primes.factoring import prime_factors

x, y, a, b, c = var("x y a b c")
M107, M127 = 2**107 - 1, 2**127 - 1


def everywhere(statement, *unknowns, **keywords):
    return resolve(statement, *unknowns, characteristic="all", **keywords)


def singular(f):
    return [f, f.diff(x), f.diff(y)]


def test_the_bad_prime_of_a_curve_gets_a_block():
    assert repr(everywhere(singular(y**2 + y - x**3 + x**2), x, y)).splitlines() == [
        "Solutions for x, y over the complex numbers: no solution",
        "and for all p except 11, over the algebraic closure of GF(p).",
        "For p = 11:",
        "  0  x = -3, y = 5",
    ]


@pytest.mark.parametrize(
    ("a1", "a2", "a3", "a4", "a6", "conductor"),
    [(0, 0, 1, -1, 0, 37), (1, 0, 1, 4, -6, 14), (0, 1, 1, -2, 0, 389), (0, 0, 1, -7, 6, 5077)],
)
def test_the_bad_primes_of_a_minimal_model_divide_its_conductor(a1, a2, a3, a4, a6, conductor):
    """The curves are 37a1, 14a1, 389a1 and 5077a1 of Cremona's tables."""
    f = y**2 + a1 * x * y + a3 * y - x**3 - a2 * x**2 - a4 * x - a6
    assert (
        everywhere(Exists([x, y], singular(f))).exceptional_primes()
        == ZZ(conductor).prime_factors()
    )


@pytest.mark.parametrize(
    ("statement", "primes"),
    [
        (
            "exists(x, x^17 + 9 = 0 and (x + 1)^17 + 9 = 0)",
            [8936582237915716659950962253358945635793453256935559],
        ),
        ("exists(x, x^30 = 1, count=30)", [2, 3, 5]),
        ("exists(x, x^9 = a, count=1)", [3]),
        ("exists(x, (x - a)^5*(x - 1) = 0, count=2)", []),
        ("exists(x, x^5 + 5*x + a = 0, count=1)", [5]),
        ("exists([x, y], x^2 = 3 and y^2 = x + 2, count=4)", [2, 3]),
        ("forall(x, (x + 1)^8 = x^8 + 1)", [2]),
        ("forall([x, y], implies(x^3 = y^3, x = y))", [3]),
        ("forall(y, exists(x, 6*x^2 + 10*x = y))", [2]),
        ("exists(x, x^2 - x + 1 = 0 and x != 0 and x != 1)", []),
        ("exists(x, x = 4 and 1/(x + 3) != 0)", [7]),
        ("a = 1 and exists(a, 5*a = 1)", [5]),
        ("12 != 0", [2, 3]),
        ("a/(3*b + 1) = 0", []),
    ],
)
def test_just_the_primes_with_another_answer_are_exceptional(statement, primes):
    assert everywhere(statement).exceptional_primes() == primes


def test_a_formula_is_wrong_where_it_divides_by_zero():
    assert everywhere(x**2 + b * x + c, x).exceptional_primes() == [2]
    assert everywhere(x**2 + 2 * b * x + c, x).exceptional_primes() == []
    assert everywhere(x**2 == 12, x).exceptional_primes() == []
    assert repr(everywhere(6 * x == 1, x)).endswith("For p = 2, 3: no solution")


def test_a_condition_has_no_fraction_and_so_serves_every_prime():
    answer = everywhere(Exists(x, [x**3 + a * x + 1, 3 * x**2 + a]))
    assert "  4*a^3 = -27\nand for all p," in repr(answer)
    assert "with 2*x - 1 ≠ 0\nand for all p," in repr(everywhere(2 * x != 1, x))


def test_modulo_answers_for_any_prime():
    answer = everywhere(a * x**2 + b * x + c, x)
    for p in 2, 3, 2**61 - 1:
        assert answer.modulo(p) == resolve(a * x**2 + b * x + c, x, field=GF(p), closure=True)
    assert repr(answer.modulo(0)) == repr(resolve(a * x**2 + b * x + c, x))
    with pytest.raises(ValueError, match="prime or 0"):
        answer.modulo(4)


@pytest.mark.parametrize(
    "statement", ["x/3 = a", "x = 1/(3*a + 3)", "(3*x)/3 = a", QQ["a,x"]("x - a/3")], ids=str
)
def test_a_denominator_is_named(statement):
    answer = everywhere(statement, "x")
    assert "For p = 3: undefined, since p divides a denominator" in repr(answer)
    assert answer.exceptional_primes() == [3] == answer.subs(a=1).exceptional_primes()[-1:]
    with pytest.raises(ValueError, match="denominator"):
        answer.modulo(3)


def test_a_number_that_resists_is_named():
    answer = everywhere(7 * M107 * M127 * x == 1, x)
    assert answer.unfactored() == [M107 * M127] and not answer.modulo(M127)
    assert f"Not covered: the prime factors of {M107 * M127}" in " ".join(repr(answer).split())
    with pytest.warns(UserWarning, match="may lack"):
        assert answer.exceptional_primes() == [7]
    with pytest.warns(UserWarning, match="leaves out some large primes"):
        assert everywhere(M107 * M127 * x == 0, x) <= (x == 0)


def test_without_flint_a_large_prime_is_not_covered(monkeypatch):
    monkeypatch.setattr(flint_types, "flint", None)
    p = ZZ(10**21).next_prime()
    answer = everywhere(3 * p * x == 1, x)
    assert answer.unfactored() == [p] and "needs python-flint" in " ".join(repr(answer).split())
    assert "For p = 3: no solution" in repr(answer)


def test_numbers_are_split_by_one_another():
    assert prime_factors([M107 * M127, 4 * M127**2, 1]) == ([2, M107, M127], [])
    assert prime_factors([15485863 * M107 * M127]) == ([15485863], [M107 * M127])


def test_operations_are_in_every_characteristic():
    answer = everywhere(singular(y**2 - x**3 - a), x, y)
    assert answer.subs(a=35).exceptional_primes() == [2, 3, 5, 7]
    assert (answer & (a == 5) & (x == 0)).exceptional_primes() == [2, 5]
    assert everywhere(2 * x == 0, x) != everywhere(x == 0, x) == everywhere(x**2 == 0, x)
    assert everywhere(2 * x == 0, x) == resolve(x == 0, x) and answer.solutions(a=1) == []
    assert "for all p" not in repr(answer.subs(a=sqrt(2)))


def test_the_rank_of_a_matrix_drops_at_its_elementary_divisors():
    M = matrix(ZZ, [[2, 4, 4], [-6, 6, 12], [10, 4, 16], [7, 0, 14]])
    v = matrix(3, 1, var("u v w"))
    answer = everywhere(Exists(v.list(), (M * v).list(), count=1))
    assert answer.exceptional_primes() == M.elementary_divisors()[2].prime_factors()


def test_it_is_typeset_saved_and_verified():
    answer = everywhere(2 * x**2 + x == a / 5, x)
    assert r"\text{and for all }p\text{ except }2,\ 5" in latex(answer)
    opened = loads(dumps(answer))
    assert repr(opened) == repr(answer) and opened.modulo(7) == answer.modulo(7) and opened.verify()
    assert "for all l except 2" in repr(everywhere("2*x = p", "x"))


def test_verify_finds_a_prime_that_was_missed(monkeypatch):
    monkeypatch.setattr(prime_resolving, "_is_wrong", lambda *_: False)
    assert "characteristic 3" in repr(everywhere(ForAll(x, 3 * x == a)).verify())


def test_a_wrong_text_fails_its_proof(monkeypatch):
    write = vars(ResolvedStyle)["_value"]
    monkeypatch.setattr(ResolvedStyle, "_value", lambda *args: write(*args) + " + 1")
    with pytest.raises(ArithmeticError, match="failed its proof"):
        everywhere(x == a, x)


@pytest.mark.parametrize(
    ("statement", "keywords"),
    [
        (x > 0, {}),
        (x == sqrt(2), {}),
        (x == 1, {"field": GF(5)}),
        (GF(5)["x"].gen(), {}),
        (pr.LocallyClosedSet("x", "x = 1"), {}),
    ],
    ids=str,
)
def test_what_has_no_meaning_for_every_prime_is_refused(statement, keywords):
    with pytest.raises(ValueError, match='characteristic="all"'):
        everywhere(statement, x, **keywords)


def test_the_other_calls_point_here(recwarn):
    assert everywhere(2 * x == 1, x, field=ZZ).exceptional_primes() == [2] and not recwarn
    with pytest.warns(UserWarning, match='resolve with characteristic="all"'):
        pr.parametric_solve(2 * x == 1, x, field=ZZ)
    with pytest.raises(ValueError, match='characteristic="all"'):
        resolve(x == 1, x).exceptional_primes()
    with pytest.raises(pr.TimeLimitExceeded):
        everywhere(x == 1, x, timeout=0)
