"""``verify()`` on right bases that are shown wrongly, each by a fault that is planted here."""

import pytest
from oracle import rings
from sage.all import GF, QQ, sqrt, var

from sage_pararadical import parametric_radical, parametric_solve, real_solve
from sage_pararadical.api.checking import shown
from sage_pararadical.display import cases
from sage_pararadical.display.inequalities import Inequalities
from sage_pararadical.display.style import Style
from sage_pararadical.display.text import Text
from sage_pararadical.real import ends
from sage_pararadical.solve.explicit import explicit

x, y, z, a, b = var("x y z a b")


def planted(monkeypatch, owner, name, spoil):
    """Pass the result of a function through ``spoil``."""
    original = getattr(owner, name)
    monkeypatch.setattr(owner, name, lambda *given: spoil(original(*given)))


def retyped(old, new):
    return lambda text: text.replace(old, new)


@pytest.mark.parametrize("field", [QQ, GF(7), GF(9, "t"), GF(2**61 - 1)], ids=str)
@pytest.mark.parametrize("solve", [parametric_radical, parametric_solve])
def test_a_condition(solve, field, monkeypatch):
    _, a, b, x = rings(field, "a b", "x")
    system = solve((a - 1) * x - b)
    assert system.verify(samples=1)
    planted(monkeypatch, Style, "_relation", retyped("≠", "="))
    assert "the printed rows that hold" in str(system.verify(samples=1))


@pytest.mark.parametrize(
    "owner, name, spoil, fault",
    [
        (Text, "over", lambda text: text[1:].replace(")/", "/"), "is no solution"),
        (Text, "square_root", retyped("- 4", "+ 4"), "gives a point that is no solution"),
        (cases, "_root", retyped("±", "+"), "with one sign"),
        (cases, "_entries", lambda entries: entries[:1], "gives a point that is no solution"),
        (cases, "outline", lambda forms: forms[:1], "misses a solution"),
        (cases, "_entries", lambda entries: [*entries, "for any y"], "y is shown as free"),
    ],
)
def test_a_solved_row(owner, name, spoil, fault, monkeypatch):
    system = parametric_solve([x**2 + a * x + b, y * (y - 1)], x, y)
    assert system.verify(samples=1)
    planted(monkeypatch, owner, name, spoil)
    verdict = system.verify()
    assert not verdict and fault in str(verdict)


def test_a_root_of_a_parameter_and_a_count(monkeypatch):
    system = parametric_solve(x**2 + a * x + b, x, field=GF(8))
    with monkeypatch.context() as patch:
        planted(patch, Text, "power", retyped("^(1/2)", ""))
        assert "the printed row gives" in str(system.verify())
    planted(monkeypatch, Text, "words", retyped("2 solutions", "3 solutions"))
    assert "number of solutions" in str(system.verify())


def test_a_printed_basis(monkeypatch):
    system = parametric_radical(QQ["a"]["x"]("x^3 - a*x + 1"))
    planted(monkeypatch, Text, "power", retyped("x^3", "x^4"))
    assert "printed basis" in str(system.verify(samples=1))


def test_an_inequation_that_is_not_printed(monkeypatch):
    system = parametric_solve([x * y == a * z, z != 1], x, y, z)
    planted(monkeypatch, cases, "_entries", lambda found: [e for e in found if "≠" not in e])
    assert "the printed row breaks an inequation" in str(system.verify(samples=1))


def test_a_solved_form(monkeypatch):
    system = parametric_radical([x**2 - a, y**3 - x - 1], [a])
    planted(monkeypatch, shown, "solved_form", lambda form: form._replace(equations=[]))
    assert "the solved form gives a point" in str(system.verify(samples=1))


def test_formulas(monkeypatch):
    system = parametric_radical([x**2 - a, y**2 - y], [a])
    with monkeypatch.context() as patch:
        planted(patch, shown, "explicit", lambda found: found[1:])
        assert "a formula misses" in str(system.verify(samples=1))
    planted(monkeypatch, shown, "symbolic_solutions", lambda found: [{**found[0], x: sqrt(2 * a)}])
    assert "a formula gives a point" in str(system.verify(samples=1))


def test_a_formula_for_a_pole(monkeypatch):
    system = parametric_radical(x + 1 / x == y + a / y, [a])
    assert system.verify(samples=1)
    monkeypatch.setattr(shown, "explicit", lambda ring, case, _: explicit(ring, case))
    assert "a formula breaks an inequation" in str(system.verify(samples=1))


@pytest.mark.parametrize(
    "relation, name, spoil",
    [
        (x**2 == a**2 - 2 * a - 4, "_surd", retyped("- sqrt", "+ sqrt")),
        (x**3 + a * x + b, "_polynomial", retyped("27", "28")),
        (x**3 + a * x + b, "inline", retyped(", ", "; or ")),
        (x**2 == (a - 1) * (2 * a - 5), "_bounds", retyped("<", "≤")),
    ],
)
def test_a_real_condition(relation, name, spoil, monkeypatch):
    answer = real_solve(relation, x)
    assert answer.verify()
    planted(monkeypatch, Inequalities, name, spoil)
    assert "printed wrongly" in str(answer.verify())


def test_a_decimal_that_fits_two_roots(monkeypatch):
    answer = real_solve([x**2 == 10**16 * (3 * a - 1) ** 2 - 2, 3 * a > 1], x)
    assert answer.verify()
    monkeypatch.setattr(ends, "_telling_digits", lambda *_: 6)
    assert "2 start so" in str(answer.verify())
