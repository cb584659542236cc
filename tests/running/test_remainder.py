"""``codimension=``, and the set that it leaves out."""

import pytest
from families import family, finite_family
from oracle import all_points, check, fibre, radical, rings
from sage.all import GF, QQ, QuadraticField, dumps, loads

from sage_pararadical import LocallyClosedSet, comprehensive_groebner_system, parametric_radical


@pytest.mark.parametrize("codimension", [0, 1])
@pytest.mark.parametrize("algorithm", ["trace", "jacobian", "auto"])
@pytest.mark.parametrize("seed", range(4))
def test_segments_and_remainder_partition_the_space(seed, algorithm, codimension):
    ring, F = finite_family(7, (2, 2), seed) if seed % 2 else family(7, seed)
    system = parametric_radical(F, algorithm=algorithm, codimension=codimension)
    rest = system.remainder()
    left_out = [point for point in all_points(ring) if point in rest]
    check(system, F, inside=lambda point: point not in left_out)
    assert sorted(point for piece in rest for point in piece) == sorted(left_out)
    assert rest.cardinality() == len(left_out) == 49 - system.domain().cardinality()
    assert rest.dimension() < 2 - codimension and system.verify()
    for point in left_out[:4]:
        assert system.specialize(point) == radical(fibre(ring, F, point))


@pytest.mark.parametrize("algorithm", ["trace", "jacobian"])
@pytest.mark.parametrize("field", [GF(32003), QQ], ids=str)
def test_the_strata_of_the_quartic(field, algorithm):
    """One more root is lost in each codimension."""
    _, a, b, c, x = rings(field, "a b c", "x")
    f = x**4 + a * x**2 + b * x + c
    for k in range(4):
        system = parametric_radical(f, algorithm=algorithm, codimension=k)
        assert {segment.degree() for segment in system} == set(range(4 - k, 5))
        assert system.remainder().dimension() == 2 - k
    discriminant = f.univariate_polynomial().discriminant()
    generic = parametric_radical(f, algorithm=algorithm, codimension=0)
    assert generic.remainder() == LocallyClosedSet(discriminant.parent(), [discriminant])


def test_the_codimension_is_that_in_the_domain():
    ring, a, b, c, x = rings(QQ, "a b c", "x")
    u, v, w = ring.base_ring().gens()
    on = LocallyClosedSet(u.parent(), [v])
    system = parametric_radical(x**4 + a * x**2 + b * x + c, on=on, codimension=0)
    assert [segment.degree() for segment in system] == [4]
    assert system.remainder() == LocallyClosedSet(u.parent(), [v, w * (u**2 - 4 * w)])


@pytest.mark.parametrize("closure", [False, True])
def test_what_has_no_point_does_not_set_the_codimension(closure):
    """Over GF(3) the two lines ``a^2 + 1 = 0`` have no point. Over its closure they have."""
    ring, a, b, x = rings(3, "a b", "x")
    base = ring.base_ring()
    u, v = base.gens()
    lines, origin = LocallyClosedSet(base, [u**2 + 1]), LocallyClosedSet(base, [u, v])
    for on in [lines, origin], [origin, lines], LocallyClosedSet(base, [u**3 + u, (u**2 + 1) * v]):
        system = parametric_radical(x**2 - a, on=on, codimension=0, closure=closure)
        assert [s.degree() for s in system] == [2 if closure else 1] and system.verify()
        assert ((0, 0) in system.remainder()) == closure


def test_a_system_with_a_remainder_says_so_and_is_saved_whole():
    ring, a, x, y = rings(QQ, "a", "x y")
    system = comprehensive_groebner_system([(a**2 - 2) * x - y, y**2], codimension=0)
    r = QuadraticField(2).gen()
    for copy in system, loads(dumps(system)):
        assert "remainder" in repr(copy).splitlines()[0] + repr(copy).splitlines()[1]
        assert [r] in copy.remainder() and [r] not in copy.domain() and [1] in copy.domain()
        assert [str(g) for g in copy.specialize([r]).gens()] == ["y"]
        with pytest.raises(ValueError, match="remainder"):
            copy.segment_at([r])
    assert loads(dumps(system.remainder())) == system.remainder()
    assert "remainder" not in repr(comprehensive_groebner_system([a * x - y]))


def test_questions_are_about_the_part_that_is_covered():
    ring, a, b, x = rings(7, "a b", "x")
    system = parametric_radical(x**3 + a * x + b, codimension=1)
    double = {(u, v) for u, v in all_points(ring) if 4 * u**3 + 27 * v**2 == 0 and u}
    assert {point for piece in system.non_radical_locus() for point in piece} == double


@pytest.mark.parametrize("codimension", [-1, 0.5, "1", True])
def test_a_codimension_is_a_natural_number(codimension):
    _, a, x = rings(7, "a", "x")
    with pytest.raises((TypeError, ValueError), match="codimension"):
        parametric_radical(x**2 - a, codimension=codimension)
