"""What a Resolution does once it is there."""

import time
from importlib import import_module

import pytest
import sympy
from cysignals.alarm import AlarmInterrupt, alarm
from sage.all import AA, GF, QQ, QQbar, dumps, latex, loads, prod, sqrt, var

import sage_pararadical as pr
from sage_pararadical import Exists, resolve
from sage_pararadical.display.resolutions import ResolvedText
from sage_pararadical.logic import Not, Or

x, y, a, b, c = var("x y a b c")
QUADRATIC = a * x**2 + b * x + c


def test_the_alternatives_make_up_the_whole():
    answer = resolve(QUADRATIC, x)
    assert len(answer) == 3 and answer[0] == [QUADRATIC == 0, a != 0]
    assert answer[-1] == [a == 0, b == 0, c == 0] and answer[1:] == [QUADRATIC == 0, a == 0]
    assert answer == list(answer) == answer[0] | answer[1] | answer[2] != answer[0]


def test_operations_are_those_of_sets():
    roots, line = resolve(x**2 == a, x), resolve(x == 1, x)
    assert (roots & line) == [x == 1, a == 1] and (roots - line) == [x**2 == a, x != 1]
    assert (roots | line) == Or(x**2 == a, x == 1) and ~roots == (x**2 != a) and ~~roots == roots
    assert roots & line < roots and roots >= [x == 2, a == 4] and not roots <= line
    assert "Solutions for x " in repr(roots & (a == 4)) and hash(roots) == hash(~~roots)


def test_other_sets_are_operands():
    roots, same = resolve(x**2 == a, x), pr.LocallyClosedSet("x a", "x^2 = a")
    assert roots == same and same == roots and isinstance(same - roots, pr.Resolution)
    assert roots != pr.LocallyClosedSet(GF(5)["a,x"], ["x^2 - a"])
    assert (roots & pr.SemialgebraicSet("a x", "a < 0")).is_empty()
    assert roots.dimension() == 1 and resolve(x**3 == 1, x).cardinality() == 3
    assert len(pr.parametric_solve(x**2 == a, x, on=resolve(Exists(y, a * y == 1)))) == 1


def test_a_point_may_be_algebraic():
    answer = resolve([x**2 == a, x != 1], x)
    assert {a: 2, x: sqrt(2)} in answer and {"a": 2, "x": -AA(2).sqrt()} in answer
    assert (1, -1) in answer and (1, 1) not in answer and answer.an_element() in answer
    with pytest.raises(ValueError, match="give a value to each"):
        assert {a: 2} in answer
    with pytest.raises(ValueError, match="false everywhere"):
        resolve([x == 1, x == 2], x).an_element()


def test_relations_say_the_statement():
    answer = resolve([a * x * y == b, x + y == 1], x, y)
    assert resolve(answer.relations(), x, y) == [a * x * y == b, x + y == 1]


@pytest.mark.parametrize(
    "f", [QUADRATIC, (x**2 - a) ** 2 - b, a * (x - c) ** 3 - b, x**6 + b * x**3 + c], ids=str
)
def test_formulas_give_every_root(f):
    point = {a: 2, b: -3, c: 5}
    found = [
        QQbar(values[x].subs(point))
        for conditions, values in resolve(f, x).formulas()
        if all(condition.subs(point) for condition in conditions)
    ]
    assert sorted(found) == QQ["x"](f.subs(point)).roots(QQbar, False)


def test_formulas_keep_what_has_none():
    [(conditions, values)] = resolve([x**5 + x + a, y == x + 1], x, y).formulas()
    assert str(conditions) == "[x^5 + a + x == 0]" and values == {y: x + 1}
    with pytest.raises(ValueError, match="characteristic 0"):
        resolve(x == a, x, field=GF(5), closure=True).formulas()


def test_sympy_gets_its_own_symbols_back():
    X, K = sympy.symbols("x k_{1}")
    answer = loads(dumps(resolve(sympy.Eq(K * X, 1), X)))
    assert answer.formulas() == [([sympy.Ne(K, 0)], {X: 1 / K})]
    assert answer.relations() == [[sympy.Eq(K * X - 1, 0), sympy.Ne(K, 0)]]
    assert answer.subs({K: 2}).formulas() == [([], {X: sympy.Rational(1, 2)})]
    assert (K * X).subs(answer.solutions({K: 2})[0]) == K / 2


def test_values_are_put_in():
    answer = resolve(QUADRATIC, x)
    assert answer.subs(a=0, b=2) == (2 * x + c == 0) and answer.subs(x == 1) == (a + b + c == 0)
    assert answer.subs({a: 1, b: 2 * y, c: y**2}) == (x == -y)
    assert repr(answer.subs(a=1, b=0, c=-2, x=sqrt(2))) == "Over the complex numbers: true"
    with pytest.raises(ValueError, match="use a new symbol"):
        answer.subs(a=b, b=a)


def test_solutions_are_all_listed_once():
    answer = resolve([x * (x - a) * (x**2 - b) == 0, x != 3], x)
    assert [s[x] for s in answer.solutions(a=0, b=9)] == [-3, 0]
    assert sorted(s[x] for s in answer.solutions((1, 2))) == [-AA(2).sqrt(), 0, 1, AA(2).sqrt()]
    assert [s[x] for s in answer.solutions((1, 2), QQ)] == [0, 1]
    assert len(answer.solutions(a=AA(2).sqrt(), b=2)) == 3
    with pytest.raises(ValueError, match="dimension 1"):
        resolve(a * x, x).solutions(a=0)


def test_solutions_in_a_closure_get_their_field():
    answer = resolve(x**2 == a, x, field=GF(7), closure=True)
    assert [s[x] ** 2 for s in answer.solutions(a=3)] == [3, 3]
    assert answer.solutions(a=3, ring=GF(7)) == []
    t = GF(49, "t").gen()
    assert {s[x] for s in answer.solutions(a=t**2)} == {t, -t}


def test_latex_has_the_same_formula():
    text = latex(resolve(QUADRATIC, x))
    assert r"x = \dfrac{-b \pm \sqrt{b^{2} - 4 a c}}{2 a} & \text{(0) if } a \neq 0" in text
    assert r"\mathbb{C}" in text and r"\text{no solution} & \text{otherwise}" in text
    assert r"x = \sqrt[3]{2}" in resolve(x**3 == 2, x)._repr_latex_()
    assert r"\overline{\mathbb{F}_{5}}" in resolve(a == 1, field=GF(5), closure=True).latex()


def test_a_condition_has_a_picture():
    assert len(resolve(Exists(x, x**3 + a * x + b, count=2)).plot()) > 0


def test_saving_keeps_the_statement():
    answer = resolve(Exists(y, [x * y**2 == sqrt(2) * a, y != b], count=1), x)
    opened = loads(dumps(answer))
    assert repr(opened) == repr(answer) and opened == answer and opened.verify(samples=1)


def with_alternatives(answer, other):
    """Return one answer with the alternatives of another, through their saved data."""
    (restore, [data]), (_, [theirs]) = answer.__reduce__(), other.__reduce__()
    return restore({**data, "alternatives": theirs["alternatives"]})


def test_verify_finds_a_lost_case_and_a_filled_gap():
    answer = resolve(a * x == b, x)
    lost = with_alternatives(answer, answer[0]).verify()
    assert not lost and lost.failing_point()[:2] == (0, 0) and "lacks" in repr(lost)
    filled = with_alternatives(resolve([x**2 == a, x != 1], x), resolve(x**2 == a, x)).verify(9)
    assert filled.failing_point() == (1, 1) and "statement is false" in repr(filled)
    counted = resolve(Exists(x, x**2 == a, count=2))
    assert with_alternatives(counted, resolve(Exists(x, x**2 == a))).verify().failing_point() == (
        0,
    )


@pytest.mark.parametrize(("old", "new"), [("- 4*", "+ 4*"), ("±", "+"), ("(2*a)", "(2*a*b/b)")])
def test_verify_reads_what_is_printed(monkeypatch, old, new):
    written = ResolvedText.entries
    monkeypatch.setattr(
        ResolvedText, "entries", lambda *given: [e.replace(old, new) for e in written(*given)]
    )
    assert not resolve(QUADRATIC, x).verify()


def test_verify_reads_the_definitions_of_names(monkeypatch):
    answer, defined = resolve(sum(a**k for k in range(11)) * x == 1, x), ResolvedText.abbreviate
    assert answer.verify(samples=1)
    monkeypatch.setattr(ResolvedText, "abbreviate", lambda *v: [f"{d} + 1" for d in defined(*v)])
    assert not answer.verify(samples=1)


def endless():
    X = var("x", n=7)
    return [
        sum(prod(X[(i + j) % 7] for j in range(k)) for i in range(7)) - a**k - b
        for k in range(1, 8)
    ], X


def test_a_time_limit_stops_it():
    with pytest.raises(pr.TimeLimitExceeded) as stop:
        resolve(*endless(), timeout=1)
    assert stop.value.system is None and resolve(x == a, x, timeout=60) == (x == a)


def test_an_interrupt_leaves_all_in_order():
    given = endless()
    with pytest.raises(AlarmInterrupt):
        alarm(1.5)
        resolve(*given)
        time.sleep(5)
    assert len(resolve(QUADRATIC, x)) == 3


def test_progress_counts_the_tasks(capsys):
    import_module("tqdm")
    resolve(Not(Exists(y, x * y == a)), x, progress=True)
    assert "100%" in capsys.readouterr().err
