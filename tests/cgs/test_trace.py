"""The trace form, against Singular's radical and the Jacobian method."""

import itertools

import pytest
from families import family, finite_family
from oracle import all_points, check, check_over_the_closure, holds, rings
from sage.all import GF, QQ, QuadraticField, binomial, dumps, latex, loads

from sage_pararadical import LocallyClosedSet, parametric_radical
from sage_pararadical.algebra.kernel import arithmetic, factoring, flint_types
from sage_pararadical.algebra.kernel.flat import flat_ring, graded
from sage_pararadical.cgs.trace import certificates, step
from sage_pararadical.cgs.trace import family as trace_family
from sage_pararadical.cgs.trace.crossings import crossings
from sage_pararadical.routes import Route, overruled
from sage_pararadical.running import child
from sage_pararadical.sets.clauses import Conditions
from sage_pararadical.sets.regions import Region
from sage_pararadical.sets.searching.modular import reconstructed_point
from sage_pararadical.sets.searching.plane import algebraic_point
from sage_pararadical.sets.spaces import Space

P_ABOVE_D = [(5, (2, 2)), (7, (4,)), (7, (2, 3)), (9, (2,)), (11, (2, 2))]
P_AT_D = [(3, (3,)), (5, (5,)), (4, (1, 2))]
P_BELOW_D = [(2, (2, 2)), (3, (2, 2)), (4, (3,))]


@pytest.fixture(params=["as tuned", "nothing is short"])
def thresholds(request):
    """Send small families down the routes of large ones too."""
    long = [Route.PLAIN_CONDITIONS, Route.RATIONAL_PARTS], [Route.SHORT_LEFTOVER]
    with overruled(*(() if request.param == "as tuned" else long)):
        yield


def traced(F, **keywords):
    return parametric_radical(F, algorithm="trace", **keywords)


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize(("q", "degrees"), P_ABOVE_D + P_AT_D + P_BELOW_D, ids=str)
def test_whole_planes(q, degrees, seed, thresholds):
    ring, F = finite_family(q, degrees, seed)
    system, other = traced(F), parametric_radical(F, algorithm="frobenius" if q < 4 else "jacobian")
    check(system, F)
    assert all(system.specialize(p).gens() == other.specialize(p).gens() for p in all_points(ring))


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(("q", "degrees"), [(5, (2, 2)), (5, (4,)), (3, (3,))], ids=str)
def test_whole_spaces(q, degrees, seed, thresholds):
    _, F = finite_family(q, degrees, seed, "a b c")
    check(traced(F), F)


@pytest.mark.parametrize("seed", range(4))
def test_families_whose_fibres_need_not_be_finite(seed):
    _, F = family(7, seed)
    check(traced(F), F)


@pytest.mark.parametrize("shape", range(3))
def test_on_a_curved_and_on_a_reducible_locus(shape, thresholds):
    ring, F = finite_family(5, (2, 2), shape, "a b c")
    a, b, c = ring.base_ring().gens()
    E = [[a * b - c**2 - 1], [a**2 - c, b**2 - c], [a * b * c]][shape]
    system = traced(F, on=LocallyClosedSet(a.parent(), E, [a - 2, b]))
    check(system, F, inside=lambda point: holds(E, [a - 2, b], point))


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize(
    ("field", "degrees", "parameters"),
    [
        (QQ, (4,), "a b"),
        (QQ, (2, 2), "a b"),
        (QQ, (3,), "a b c"),
        (GF(101), (4,), "a b"),
        (GF(101), (3,), "a b c"),
        pytest.param(QuadraticField(5), (3,), "a b", marks=pytest.mark.slow),
    ],
    ids=lambda value: str(value)[:12],
)
def test_closures(field, degrees, parameters, seed, thresholds):
    _, F = finite_family(field, degrees, seed, parameters)
    check_over_the_closure(traced(F, closure=True), F)


@pytest.mark.parametrize("algorithm", ["auto", "trace"])
def test_a_component_that_gains_a_linear_equation(algorithm):
    """The fibre at ``a = b = c = √2`` is ``(x - √2)^2``."""
    _, a, b, c, x = rings(QQ, "a b c", "x")
    F = [
        (a - b) * x**3 + (x - a) * (x - b),
        a * b - b**2 + c**2 - 2,
        a**2 - a * b + b * c - c**2 + a - b,
        b**2 + a * c - 2 * b * c + c**2 + a - 2 * b + c - 2,
    ]
    system, r = parametric_radical(F, algorithm=algorithm), QuadraticField(2).gen()
    assert not system.remainder() and system.solutions((r, r, r))[0]["x"] == r
    check_over_the_closure(system, F)


def test_a_basis_is_reduced_by_the_linear_equations_that_its_component_gains():
    """The domain is a line and a curve, and the leading coefficient tells them apart."""
    ring, a, b, c, x, y = rings(QQ, "a b c", "x y")
    base = ring.base_ring()
    F = [
        y**2 + (a + c - 2) * x + (3 * a - 2 * b - 3 * c + 13) * y - a + 2,
        (b - 3 * a - 1) * (y**4 + 2 * x * y) + y**3 - y**2 + (a + 2 * c - 13) * y + 12,
    ]
    line, curve = base.ideal("a + c - 3", "b + 3*c - 10"), base.ideal("b^2 + 1", "a^2 + 2*c + 1")
    on = LocallyClosedSet(base, line.intersection(curve).gens())
    system = traced(F, on=on)
    i = QuadraticField(-1).gen()
    points = [tuple(map(QQ, (3 - k, 10 - 3 * k, k))) for k in range(6)]
    check(system, F, points + [(u, i, -(u**2 + 1) / 2) for u in (i, i + 1, (i - 1) / 3)])


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("field", [GF(7), QQ], ids=str)
def test_a_leading_coefficient_that_picks_a_component(field, seed, thresholds):
    """The locus is two conics in two planes, and the degree drops on one of them."""
    ring, F = finite_family(field, (2,), seed, "a b c")
    (a, b, c), x = ring.base_ring().gens(), ring.gen()
    conics = a.parent().ideal(a - b, c**2 - a - 1), a.parent().ideal(a + b - c, b**2 - c + seed)
    E = conics[0].intersection(conics[1]).gens()
    F = [F[0] + (a - b) * x**3, *map(ring, E)]
    (check_over_the_closure if field is QQ else check)(traced(F), F)


@pytest.mark.parametrize("m", [2, 3])
def test_algebraic_points_of_finite_sets(m):
    """The zeros are ``(±√2, 1)``, twice each, and ``(0, 0)``, which is left out."""
    ring = flat_ring(QQ, graded(m))
    u, v, *others = ring.gens()
    equations = (u**2 + v**2 - 3 * v, (v - 1) ** 2 * v, *(w - u * v - 1 for w in others))
    conditions = Conditions(equations, ((v,),))
    points = [reconstructed_point(ring, conditions)] + [algebraic_point(conditions)] * (m == 2)
    for a, b, *rest in points:
        assert (a**2, b) == (2, 1) and all(c == a + 1 for c in rest)


def test_tiles_whose_points_do_not_lift(monkeypatch, thresholds):
    monkeypatch.setattr(certificates.Certificates, "normal_set_at", lambda *_: None)
    _, a, b, c, x = rings(QQ, "a b c", "x")
    for f in x**4 + a * x**2 + b * x + c, x**4 + a * x**3 + b * x + 1:
        check_over_the_closure(traced([f]), [f])


def test_curves_that_do_not_cross():
    u, v = flat_ring(QQ, graded(2)).gens()
    assert crossings(None, v**2 - u, v**2 - u - 6, u, v, [], []) == (set(), [])
    assert algebraic_point(Conditions((v**2 - u, v**2 - u - 6))) is None


@pytest.mark.parametrize("n", [4, 5])
def test_monic_polynomials_by_their_distinct_roots(n):
    """Those of degree ``n`` with ``k`` distinct roots have a generating function of their own.

    It is the product over the irreducible polynomials, of degree ``e``, of
    ``1 + (u t)^e / (1 - t^e)``. A shift removes the second coefficient, as ``p > n``.
    """
    q, R = 7, QQ["u"][["t"]]
    u, t, series = R.base_ring().gen(), R.gen(), R.one().add_bigoh(n + 1)
    irreducible = {1: q, 2: (q**2 - q) // 2, 3: (q**3 - q) // 3, 4: (q**4 - q**2) // 4}
    for e, count in {**irreducible, 5: (q**5 - q) // 5}.items():
        term = (u * t) ** e / (1 - t**e)
        series *= sum(binomial(count, k) * term**k for k in range(n + 1))
    _, *us, x = rings(q, " ".join("abcd"[: n - 1]), "x")
    system = traced(x**n + sum(c * x**i for i, c in enumerate(us)))
    assert sum(q * s.locus().cardinality() * u ** s.degree() for s in system) == series[n]


def test_a_symmetric_family(thresholds):
    _, a, b, c, x, y = rings(17, "a b c", "x y")
    F = [x**4 + a * x**2 + b, y**2 - c * x**2 - a]
    system = traced(F)
    small = itertools.product(map(GF(17), range(-2, 3)), repeat=3)
    check(system, F, [*small, *(s.locus().an_element() for s in system)])
    assert sum(s.locus().cardinality() for s in system) == 17**3


def test_a_plane_curve_on_which_the_basis_changes(monkeypatch):
    used = []
    original = step.off_the_branches
    monkeypatch.setattr(child, "GRACE_SECONDS", 3600)
    monkeypatch.setattr(step, "off_the_branches", lambda *a: used.append(original(*a)) or used[-1])
    _, a, b, x, y = rings(13, "a b", "x y")
    F = [a * x**2 + b * x * y + y**2 + x - 1, x**2 + (a + 1) * x * y + b * y**2 + y + a]
    check(traced(F), F)
    assert any(used)


def two_conics(field):
    _, a, b, c, x, y = rings(field, "a b c", "x y")
    return [x**2 + a * x * y + 2 * y**2 + b * x + y - 3, x * y + y**2 + (a + 2) * x + c * y + b]


@pytest.mark.parametrize("field", [GF(32003), QQ], ids=str)
@pytest.mark.slow
def test_tiles_are_used_without_a_basis_of_their_conditions(field, monkeypatch):
    F = two_conics(field)
    system = parametric_radical(F)
    long = [i for i, s in enumerate(system) if len(str(s.locus())) > 500]
    assert {system[i].degree() for i in long} >= {4, 3, 2}
    whole = Space.locus

    def on_slices_only(space, conditions):
        assert any(f.degree() == 1 for f in conditions.equations)
        return whole(space, conditions)

    monkeypatch.setattr(Space, "locus", on_slices_only)
    monkeypatch.setattr(Region, "locus", property(lambda _: pytest.fail("a basis was taken")))
    copy = loads(dumps(system))
    assert copy.table() == system.table() and latex(copy) == latex(system)
    points = [copy[i].locus().an_element() for i in long]
    for i, point in zip(long, points):
        assert point in system[i].locus()
        assert system.specialize(point).vector_space_dimension() == system[i].degree()
    check(system, F, [point for point in points if point[0].parent().degree() < 10])


@pytest.mark.parametrize("field", [GF(32003), QQ], ids=str)
def test_the_answers_are_the_same_without_flint(field, monkeypatch):
    pytest.importorskip("flint")
    families = [two_conics(field), *(finite_family(field, (2, 2), seed)[1] for seed in range(2))]

    def tables():
        for cached in arithmetic.arithmetic, factoring._factors, trace_family._form:  # noqa: SLF001
            cached.cache_clear()
        return [traced(F).table() for F in families]

    try:
        with monkeypatch.context() as patch:
            patch.setattr(flint_types, "flint", None)
            without = tables()
    finally:
        expected = tables()
    assert without == expected
