"""Short text that still says the same."""

import re
from random import Random

import pytest
from families import family, sparse
from oracle import rings
from sage.all import QQ, QuadraticField, cos, latex, pi, prod, sage_eval, sqrt, var

from sage_pararadical import (
    LocallyClosedSet,
    comprehensive_groebner_system,
    parametric_radical,
    parametric_solve,
)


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
    system = parametric_radical(F, algorithm="jacobian")
    assert str(system).splitlines()[-1].split() == ["0", "otherwise", "⟹", "[1]"]
    assert "otherwise" in latex(system) and "otherwise" not in system.table()
    assert "otherwise" not in str(parametric_radical(F, codimension=0))
    assert "otherwise" not in str(parametric_radical(x**2 - a))


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("q", [9, 101, QQ, QuadraticField(-3, "w")], ids=lambda q: str(q)[:8])
def test_printed_values_can_be_pasted_back(q, seed):
    ring, a, b, x, y, z = rings(q, "a b", "x y z")
    rng, scalar = Random(seed), ring.base_ring().base_ring().gen()
    F = [
        sum(scalar**k * sparse(ring, [a, b], rng, 2, 1) * u for k, u in enumerate([x, y, z, 1]))
        for _ in range(2)
    ]
    system = parametric_solve(F)
    flat = ring.base_ring().base_ring()["a,b,x,y,z"]
    names = flat.gens_dict_recursive()
    for number, text in re.findall(
        r"^ +(\d+)  .*?⟹(.*?)(?=^ +\d+\+?  |\Z)", system.table(), re.M | re.S
    ):
        if form := system[int(number)].solved():
            printed = dict(re.findall(r"([xyz]) = ([^,]*)", " ".join(text.split())))
            assert set(printed) == set(map(str, form[0]))
            for name, value in printed.items():
                above, below = form[0][name].numerator(), form[0][name].denominator()
                assert sage_eval(value, names) * sage_eval(str(below), names) == sage_eval(
                    str(above), names
                )


def test_constants_without_a_plain_name_are_explained():
    x, a = var("x a")
    system = parametric_solve(x**2 == cos(pi / 7) * a, x)
    for item in system, system[0], system[0].locus(), system.summary(), ~system[0].locus():
        assert str(item).endswith("where theta = cos(1/7*pi)")
    assert "where" not in str(system[1]) + str(parametric_solve(x == sqrt(2), x))
    restore, (data,) = system.__reduce__()
    assert data["frame"]["field"].pop("constant") == "cos(1/7*pi)"
    data["frame"]["field"]["latex_name"] = r"\theta"
    older = restore(data)
    assert "theta ≈ 0.900969 is a root of 8*theta^3 - 4*theta^2 - 4*theta + 1" in str(older)
    assert r"\theta \approx 0.900969" in latex(older)
