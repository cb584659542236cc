"""Characteristic zero, and parameters in the algebraic closure."""

import pytest
from families import family
from oracle import all_points, check, rings
from sage.all import GF, QQ, NumberField, QQbar, QuadraticField, polygen

from sage_pararadical import LocallyClosedSet, comprehensive_groebner_system, parametric_radical


def separable_families(p):
    _, a, b, x, y = rings(p, "a b", "x y")
    yield [(x - a) * (x - b) * (x - 1), y**2 - x * y]
    yield [x * (x - a) ** 2, x * (y - b) * (y - a * b)]
    yield [(a * x - b) ** p, (y - a**p + a) * y]
    yield [x ** (p + 1) - x * b**p, y - a * x]


@pytest.mark.parametrize("i", range(4))
@pytest.mark.parametrize(("p", "q"), [(2, 4), (2, 8), (3, 9)])
def test_one_answer_holds_over_extensions(p, q, i):
    F = list(separable_families(p))[i]
    points = all_points(F[0].parent(), GF(q, "w"))
    check(parametric_radical(F, closure=True), F, points)
    check(comprehensive_groebner_system(F, closure=True), F, points, truth=lambda ideal: ideal)


def test_nothing_is_reduced_by_the_field_equations():
    _, a, x = rings(2, "a", "x")
    f = x * (x - a**2 - a)
    assert len(parametric_radical(f)) == 1
    system = parametric_radical(f, closure=True)
    w = GF(4, "w").gen()
    assert system.segment_at([w]).degree() == 2 and system.verify()
    assert "algebraic closure of GF(2)" in str(system)


def test_a_root_is_kept_only_where_no_polynomial_serves():
    ring, a, b, x = rings(3, "a b", "x")
    special = parametric_radical(x**3 + b * x - a, closure=True)[1]
    assert str(special) == "b = 0  ⟹  [x - a^(1/3)]"
    with pytest.raises(ValueError, match="root_form"):
        special.basis()
    u, v = ring.base_ring().gens()
    on = LocallyClosedSet(u.parent(), [u - v**3], closure=True)
    assert parametric_radical(x**3 - a, on=on)[0].basis() == [x - b]


def test_irrational_points_of_loci():
    _, a, b, x = rings(QQ, "a b", "x")
    f = x**3 + (a**2 - 2) * x + b**2 + 1
    system = parametric_radical(f)
    field = NumberField(polygen(QQ) ** 4 + 1, "z")
    z = field.gen()
    check(system, [f], [(z + 1 / z, z**2), (z**2, z), (z**2, field(3)), (field(0), z**2)])
    assert system.segment_at((z + 1 / z, z**2)).degree() == 1
    assert system.segment_at((QQbar(2).sqrt(), QQbar(-1).sqrt())).degree() == 1
    assert system.verify() and system[-1].locus().cardinality() == 4


@pytest.mark.parametrize("relative", [False, True])
def test_number_fields(relative):
    field = QuadraticField(-1, "i")
    if relative:
        field = field.extension(polygen(field) ** 2 - 3, "r")
    _, a, x = rings(field, "a", "x")
    system = parametric_radical((x - a) * (x - field.gen()) * (x**2 - a**2 - a - 5))
    assert system.segment_at([field.gen()]).degree() == 3
    assert system.segment_at([7]).degree() == 4
    assert sum(s.cardinality() for s in system.non_radical_locus()) == 6
    assert system.verify(samples=1)


def test_points_over_an_extension_without_a_coercion():
    field = GF(4, "t")
    _, a, x = rings(field, "a", "x")
    system = parametric_radical(x * (x - a**2 - a - field.gen()), closure=True)
    assert sum(system.segment_at([c]).degree() == 1 for c in GF(16, "s")) == 2
    assert system.verify()


@pytest.mark.parametrize("seed", range(6))
def test_random_families_over_the_rationals(seed):
    _, F = family(QQ, seed + 10)
    points = [(QQ(i), QQ(j) / 2) for i in range(-2, 3) for j in range(-2, 3)]
    check(parametric_radical(F), F, points)
    check(comprehensive_groebner_system(F), F, points, truth=lambda ideal: ideal)
