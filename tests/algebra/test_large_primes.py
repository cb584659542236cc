"""Prime fields from 2^29 up: their kernel at every point of small primes, and real ones."""

import sys
from random import Random

import pytest
from families import family, finite_family, sparse
from oracle import all_points, check, rings
from sage.all import GF, QQ, PolynomialRing, Zmod, latex, matrix, prod, var

import sage_pararadical as pr
from sage_pararadical.algebra import kernel
from sage_pararadical.algebra.kernel import arithmetic, flint_types
from sage_pararadical.algebra.kernel.flat import flat_ring, graded, transport
from sage_pararadical.algebra.kernel.primes import minimal_primes
from sage_pararadical.api.checking.fibre_proofs import generates, is_radical
from sage_pararadical.convert import scalars
from sage_pararadical.sets.searching import conjugates

pytest.importorskip("flint")

BN254 = 21888242871839275222246405745257275088548364400416034343698204186575808495617
PRIMES = {
    "2147483647": 2**31 - 1,
    "2^64 - 2^32 + 1": 2**64 - 2**32 + 1,
    "218882...495617": BN254,
    "2^521 - 1": 2**521 - 1,
}
FIELDS = {name: GF(p, proof=False) for name, p in PRIMES.items()}
every_field = pytest.mark.parametrize("field", FIELDS.values(), ids=list(FIELDS))


@pytest.fixture
def as_large(monkeypatch, request):
    """Make Singular take small primes for rings too. Odd seeds get FLINT's long residues."""
    caches = scalars.scalars, arithmetic.arithmetic, arithmetic.stand_in
    monkeypatch.setattr(scalars, "prime_field", Zmod)
    if getattr(request.node, "callspec", None) and request.node.callspec.params.get("seed", 0) % 2:
        monkeypatch.setattr(flint_types, "_WORD", 0)
    for cache in caches:
        cache.cache_clear()
    assert not kernel.has_extensions(scalars.scalars(GF(7)).internal)
    yield
    for cache in caches:
        cache.cache_clear()


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("p", [3, 7])
def test_systems_at_every_point(p, seed, as_large):
    _, F = family(p, seed)
    system = pr.parametric_radical(F, algorithm="jacobian")
    check(system, F)
    check(pr.comprehensive_groebner_system(F), F, truth=lambda ideal: ideal)
    assert system.verify()


@pytest.mark.parametrize("seed", range(4))
def test_the_trace_form_at_every_point(seed, as_large):
    _, F = finite_family(11, (2, 2), seed)
    check(pr.parametric_radical(F, algorithm="trace"), F)


@pytest.mark.parametrize("seed", range(8))
def test_the_kernel_agrees_with_singulars_own(seed, as_large):
    rng = Random(seed)
    field, ring = (flat_ring(base(101), graded(3)) for base in (GF, Zmod))
    f, g, h, k = (sparse(field, field.gens(), rng, 3, 2) + u for u in (*field.gens(), 1))

    def both(function, *ideals):
        moved = ([transport(f, ring, tuple, int) for f in ideal] for ideal in ideals)
        ours = [[transport(f, field, tuple, int) for f in ideal] for ideal in function(*moved)]
        return {field.ideal(ideal).groebner_basis() for ideal in ours}

    first, second = field.ideal(f * g, f * h), field.ideal(g * g, k * h)
    for ours, theirs in (kernel.intersection, "intersection"), (kernel.quotient, "quotient"):
        found = both(lambda a, b, ours=ours: [ours(a, b)], first.gens(), second.gens())
        assert found == {getattr(first, theirs)(second).groebner_basis()}
    assert both(lambda a: [[p] for p in kernel.factors(a[0])], [f * g * g]) == {
        field.ideal(p).groebner_basis() for p, _ in (f * g).factor()
    }
    for ideal in first, second, first.intersection(second), field.ideal(f, g, h * k):
        if not ideal.is_one():
            primes = both(lambda a: minimal_primes(kernel.groebner(a)), ideal.gens())
            ideals = [field.ideal(p) for p in primes]
            least = {p.groebner_basis() for p in ideals if not any(q < p for q in ideals)}
            assert least == {p.groebner_basis() for p in ideal.minimal_associated_primes()}
            for claim in ideal, ideal.radical():
                assert is_radical(kernel.groebner(claim.gens())) == (claim == ideal.radical())


@pytest.mark.parametrize("k", [2, 3])
def test_a_norm_shows_conjugate_factors(k, as_large):
    ring = flat_ring(Zmod(103), graded(2))
    a, b = ring.gens()
    # 5 is neither a square nor a cube modulo 103.
    assert conjugates._splits_in_degree((a + b**2) ** k - 5 * (a * b + 1) ** k, k, Random(0))  # noqa: SLF001
    assert not conjugates._splits_in_degree(a**k - 5 * b**k + 1, k, Random(0))  # noqa: SLF001


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("q", [5, 7, 9])
def test_quadrics_are_counted_in_closed_form(q, seed):
    ring = rings(q, "a b c", "x")[0]
    A = ring.base_ring()
    f = sparse(A, A.gens(), Random(seed), 4, 2) + A.gen(seed % 3) * A.gen()
    assert pr.LocallyClosedSet(A, [f]).cardinality() == sum(not f(*p) for p in all_points(ring))


@every_field
def test_the_cubic(field):
    q = field.order()
    _, a, b, x = rings(field, "a b", "x")
    system = pr.parametric_radical(x**3 + a * x + b)
    rows = str(pr.parametric_radical(QQ["a,b"]["x"]("x^3 + a*x + b"))).splitlines()[1:]
    name = next(name for name, other in FIELDS.items() if other is field)
    assert str(system).splitlines() == [
        f"Parametric radical system for (a, b) in GF({name})^2: 3 segments",
        *rows,
    ]
    assert [s.locus().cardinality() for s in system] == [q * q - q, q - 1, 1]
    assert {s[x] for s in system.solutions(a=-3, b=2)} == {field(1), field(-2)}
    assert system.verify() and system.non_radical_locus() == ~system[0].locus()
    pairs = q * (q - 1) // 2
    assert pr.parametric_radical(x**2 + a * x + b).solution_counts() == {0: pairs, 1: q, 2: pairs}


@every_field
def test_an_undetermined_circuit(field):
    """The map from Edwards to Montgomery form, from a public report on a proof circuit."""
    u, v, x, y = var("u v x y")
    cases = pr.parametric_solve([u * (1 - y) - 1 - y, v * x - u], [u, v], field=field)
    assert list(cases.where(dimension=1).points()) == [(0, -1)]
    assert "x = 0, y = -1" in str(cases) and "u = 0, for any v" in str(cases)
    assert cases.verify()


@every_field
def test_loci_without_rational_points(field):
    A = PolynomialRing(field, "a,b,c")
    a, b, c = A.gens()
    n = next(k for k in map(field, range(2, 99)) if not k.is_square())
    for f, g, k in (a, b, 2), (a * c + b**2, a * b + c + 1, 4):
        assert pr.LocallyClosedSet(A, [f**k - n * g**k], [g]).is_empty()
        assert not pr.LocallyClosedSet(A, [f**k - n * g**k]).is_empty()
    assert pr.LocallyClosedSet(A, [a**2 - n * b**2, c**2 - a * b], [c]).is_empty()
    S = pr.LocallyClosedSet(A, [a**2 - n, b**2 - 4 * n], closure=True)
    assert [part.dimension() for part in S.components()] == [1, 1]
    assert S.an_element()[0] ** 2 == n and S.an_element() in S
    circle = pr.LocallyClosedSet(A, [a**2 + b**2 - 1, c])
    assert circle.cardinality() == field.order() - (1 if field(-1).is_square() else -1)


def test_the_closure_of_a_large_field():
    _, a, x, y = rings(FIELDS["218882...495617"], "a", "x y")
    system = pr.parametric_radical([x**2 - a**2 + 5, (y - a) * y**2], closure=True)
    assert sorted(s.degree() for s in system) == [2, 2, 4] and system.verify()


@pytest.mark.parametrize("p", [32003, 2**31 - 1, BN254])
def test_radicals_without_parameters(p):
    R = PolynomialRing(GF(p), "x,y,z")
    x, y, z = R.gens()
    # Two ideals whose radicals are the line x = y = 0, and the point (1, 1, 1).
    line, point = [x**2 + y**2, x * y], [(x - y) ** 2, (y - z) ** 3 + (x - y), (z - 1) ** 2]
    radical = pr.matsumoto_radical([f * g for f in line for g in point])
    assert set(radical.gens()) == {x - y, y * z - y, y**2 - y}


def test_ranks_and_fractions():
    field = GF(BN254)
    _, a, b, x = rings(field, "a b", "x")
    ranks = pr.rank_loci(matrix([[3 * a, 1], [1, b]]))
    assert str(ranks[1]).endswith("3*a*b - 1 = 0}")
    long = field(7) ** 99
    system = pr.parametric_radical(x - a / 3 - long * b)
    assert "x - a/3 " in system.table() and r"218882\ldots 495617" in latex(system)
    assert "q^2" in system.summary()


@pytest.mark.parametrize("field", [FIELDS["2147483647"], GF(2**64, "t")], ids=["prime", "binary"])
def test_the_proofs_of_verify_can_fail(field):
    R = PolynomialRing(field, "x,y,z")
    x, y, z = R.gens()
    ideal, radical = R.ideal(x**2 * y, x * (x + z**2) ** 2), [x * y, x * (x + z**2)]

    def proves(*generators):
        return generates(R.ideal(generators), ideal, [], True)

    assert proves(*radical) and not proves(*ideal.gens()) and not proves(x)
    assert not proves(radical[0], ideal.gen(1)) and not proves(prod(radical))
    embedded = R.ideal(x**2, x * y, x * z)
    assert not generates(embedded, embedded, [], True) and generates(embedded, embedded, [], False)
    point = R.ideal(x**2 + y, y, z)
    assert not generates(point, point, [], True) and generates(R.ideal(x, y, z), point, [], True)
    assert generates(R.ideal(x), embedded, [R.ideal(y)], False)


def test_refusals_name_their_cause(monkeypatch):
    with pytest.raises(NotImplementedError, match="no extensions"):
        pr.parametric_radical(GF((2**31 - 1, 2), "i")["a"]["x"].gen())
    A = PolynomialRing(FIELDS["2147483647"], "a,b")
    with pytest.raises(NotImplementedError, match="more than the limit"):
        pr.LocallyClosedSet(A, [A("b^2 - a^3 - a - 7")]).cardinality()
    monkeypatch.setattr(flint_types, "flint", None)
    with pytest.raises(NotImplementedError, match="needs python-flint") as refusal:
        pr.parametric_radical(GF(2013265921)["a"]["x"].gen())
    assert f"{sys.executable} -m pip install" in str(refusal.value)


@every_field
def test_factors_that_differ_only_in_long_coefficients(field):
    x, y = flat_ring(scalars.scalars(field).internal, graded(2)).gens()
    lines = [x - 2 * y - 1, x - 3 * y - 1, x - 2 * y - 5]
    f = prod(lines) * (x**2 - y**3) ** 2
    expected = {**dict.fromkeys(lines, 1), y**3 - x**2: 2}
    exact, p = arithmetic.stand_in(f.parent()), int(field.order())
    for factorise in flint_types.factorisation, flint_types._unsorted_factors:  # noqa: SLF001
        found = factorise(exact.inward(f), p)
        assert {kernel.monic(exact.outward(g)): e for g, e in found} == expected
