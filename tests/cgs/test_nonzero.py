"""``nonzero=`` and poles in the unknowns, against saturation fibre by fibre."""

import itertools

import pytest
from families import family, finite_family, inequations
from oracle import all_points, fibre, radical, rings
from sage.all import QQ, dumps, loads, prod

from sage_pararadical import comprehensive_groebner_system, parametric_radical
from sage_pararadical.routes import Route, overruled
from sage_pararadical.saved import restore


def saturation(ring, F, H, point):
    ideal, h = fibre(ring, F, point, "X"), prod(fibre(ring, H, point, "X").gens())
    if not h:
        return ideal.ring().ideal(1)
    return ideal if ideal.is_zero() else ideal.saturation(h)[0]


def check_saturated(system, F, H, truth):
    ring = system.ring()
    for point in all_points(ring):
        [basis] = [s.basis() for s in system if point in s.locus()]
        found = sorted(str(g / g.lc()) for g in fibre(ring, basis, point, "X").gens() if g)
        assert found == sorted(
            str(g) for g in truth(saturation(ring, F, H, point)).groebner_basis() if g
        )


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("q", [2, 4, 5])
def test_every_fibre_is_saturated(q, seed):
    ring, F = family(q, seed)
    H = inequations(ring, F, seed)
    check_saturated(comprehensive_groebner_system(F, nonzero=H), F, H, lambda ideal: ideal)
    algorithm = "frobenius" if q == 2 and seed % 2 else "auto"
    system = loads(dumps(parametric_radical(F, nonzero=H, algorithm=algorithm)))
    check_saturated(system, F, H, radical)
    assert system.verify()
    ideals = {point: saturation(ring, F, H, point) for point in all_points(ring)}
    multiple = {point for point, ideal in ideals.items() if ideal != radical(ideal)}
    assert set(system.non_radical_locus().points()) == multiple


@pytest.mark.parametrize("seed", range(4))
def test_with_the_trace_form_and_a_remainder(seed):
    ring, F = finite_family(11, (2, 2), seed)
    H = inequations(ring, F, seed)
    system = parametric_radical(F, nonzero=H, algorithm="trace")
    check_saturated(system, F, H, radical)
    generic = parametric_radical(F, nonzero=H, codimension=0)
    assert all(generic.specialize(p) == system.specialize(p) for p in generic.remainder().points())


def test_a_pole_is_no_solution():
    x, y, a = QQ["x,y,a"].gens()
    f = 1 / x**2 - 1 / y**2 + 2 * (x - y) / x**3
    system = parametric_radical([f, x + y - a], "a")
    assert system.solutions(a=0) == [] and system.ring().variable_names() == ("x", "y")
    assert [(s["x"], s["y"]) for s in system.solutions(a=2)] == [(1, 1), (4, -2)]


def test_verify_knows_of_the_inequations():
    _, a, x = rings(7, "a", "x")
    data = parametric_radical(x**2 - a * x, nonzero=x).__reduce__()[1][0]
    assert restore(data).verify() and not restore({**data, "nonzero": []}).verify()


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize(
    "q, degrees, parameters", [(7, (2, 2), "a b"), (13, (3, 2), "a b"), (5, (3,), "a b c")]
)
def test_a_weight_in_the_trace_form(q, degrees, parameters, seed):
    ring, F = finite_family(q, degrees, seed, parameters)
    H = inequations(ring, F, seed)
    with overruled(force=[Route.WEIGHTED_TRACES, *[Route.PLAIN_CONDITIONS] * (seed % 2)]):
        system = parametric_radical(F, nonzero=H)
    check_saturated(system, F, H, radical)
    assert all(segment.locus().cardinality() for segment in system)


def test_every_solution_may_be_lost():
    """The roots are ``a`` and ``b``, and the inequation takes away ``c``."""
    _, a, b, c, x = rings(QQ, "a b c", "x")
    with overruled(force=[Route.WEIGHTED_TRACES, Route.PLAIN_CONDITIONS]):
        system = parametric_radical((x - a) * (x - b), nonzero=x - c)
    for point in itertools.product(range(3), repeat=3):
        assert system.segment_at(point).degree() == len(set(point[:2]) - {point[2]})
