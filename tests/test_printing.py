"""Short text that still says the same."""

import pytest
from families import family
from oracle import rings
from sage.all import QQ, latex, prod, sage_eval

from sage_pararadical import LocallyClosedSet, comprehensive_groebner_system, parametric_radical


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("q", [2, 9, 32003, QQ], ids=str)
def test_a_printed_basis_can_be_pasted_back(q, seed):
    ring, F = family(q, seed)
    names = {name: ring(u) for name, u in ring.gens_dict_recursive().items()}
    for segment in comprehensive_groebner_system(F):
        written = str(segment).split("⟹")[1]
        assert "..." in written or sage_eval(written.strip(), names) == segment.basis()


def test_factors_are_printed_where_they_are_shorter():
    _, a, b, x = rings(QQ, "a b", "x")

    def printed(f):
        return str(comprehensive_groebner_system(f)[0]).split("⟹  ")[1]

    assert printed((x + a + b) ** 9) == "[(x + a + b)^9]"
    assert printed(x**2 - 3 * a * (a + b) ** 3 * x + 1) == "[x^2 - 3*a*(a + b)^3*x + 1]"
    assert printed(x**2 - a**2) == "[x^2 - a^2]"
    assert "(x + a + b)^{9}" in latex(comprehensive_groebner_system((x + a + b) ** 9))


def test_long_products_are_cut():
    ring, a, x = rings(QQ, "a", "x")
    system = comprehensive_groebner_system(prod(x - k * a for k in range(1, 41)))
    assert "[25 more factors]" in str(system) and "more~factors" in latex(system)
    assert system.table().count("(x") == 40
    u = ring.base_ring().gen()
    text = str(LocallyClosedSet(u.parent(), [], [prod(u - k for k in range(1, 101))]))
    assert text.count("(a - ") == 15 and "[85 more factors] ≠ 0" in text


def test_all_the_rest_is_otherwise():
    """A quartic that shares a root with each derivative is a fourth power (Casas-Alvero)."""
    _, a, b, c, d, x, y, z = rings(QQ, "a b c d", "x y z")

    def f(t):
        return t**4 + 4 * d * t**3 + 6 * c * t**2 + 4 * b * t + a

    F = [f(x), f(x).derivative(x), f(y), f(y).derivative(y, 2), f(z), z + d]
    system = parametric_radical(F)
    assert str(system).splitlines()[-1].split() == ["0", "otherwise", "⟹", "[1]"]
    assert "otherwise" in latex(system) and "otherwise" not in system.table()
    assert "otherwise" not in str(parametric_radical(F, codimension=0))
    assert "otherwise" not in str(parametric_radical(x**2 - a))
