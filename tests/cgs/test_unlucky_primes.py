"""Every argument modulo a prime: on input made to be unlucky, and with primes from 5 up."""

import itertools
from random import Random

import pytest
from families import family, finite_family, planted_family
from oracle import check, check_over_the_closure, rings
from sage.all import QQ, NumberField, PolynomialRing, polygen
from switches import watched

from sage_pararadical import ConstructibleSet, comprehensive_groebner_system, parametric_radical
from sage_pararadical.algebra import kernel
from sage_pararadical.algebra.kernel import residues
from sage_pararadical.algebra.kernel.flat import flat_ring, graded
from sage_pararadical.algebra.kernel.singular import Generators, call
from sage_pararadical.cgs.trace import certificates
from sage_pararadical.routes import Route, overruled
from sage_pararadical.running import child
from sage_pararadical.sets.clauses import Conditions
from sage_pararadical.sets.searching.modular import reconstructed_point
from sage_pararadical.sets.spaces import parameter_space
from sage_pararadical.sets.witnesses import lifted_witness

# Singular reduces by this prime of its own accord.
SINGULARS = 32003
z = polygen(QQ, "z")


@pytest.fixture
def tiny_primes(monkeypatch):
    """Start every search at 5, and send short families down the routes that search."""
    monkeypatch.setattr(residues, "SEARCH_PRIMES", 4)
    monkeypatch.setattr(residues, "REMAINDER_PRIMES", 4)
    with overruled([Route.PLAIN_CONDITIONS], [Route.SHORT_LEFTOVER]):
        yield


@pytest.fixture
def lifted(monkeypatch, tiny_primes):
    """Collect the first prime of each search for a point to lift. For that, nothing may fork."""
    primes, original = [], certificates.Certificates.prime_fields

    def prime_fields(self, polynomials):
        polynomials = list(polynomials)
        primes.append(next(original(self, polynomials)).order())
        return original(self, polynomials)

    monkeypatch.setattr(child, "briefly", lambda function, *_: function())
    monkeypatch.setattr(certificates.Certificates, "prime_fields", prime_fields)
    return primes


def close_quartics(p):
    """Return quartics with three and two distinct roots that agree modulo `p`, and their slope."""
    _, a, b, x, y = rings(QQ, "a b", "x y")
    A, B = (y + 2) ** 2 * ((y - 1) ** 2 - p), (y + 2 + p) ** 2 * (y - 1 - p) ** 2
    return a, b, x, y, B, (A - B) * QQ((1, p))


@pytest.mark.parametrize("algorithm", ["auto", "trace"])
@pytest.mark.parametrize("p", [30011, 30013, 11, 17])
def test_a_resultant_that_vanishes_modulo_the_prime(p, algorithm, monkeypatch):
    monkeypatch.setattr(residues, "SEARCH_PRIMES", min(p - 1, residues.SEARCH_PRIMES))
    a, b, x, y, B, D = close_quartics(p)
    F = [x - y**3, B + b * D + (b * (a**3 - 3) + p) * y]
    system, r = parametric_radical(F, algorithm=algorithm), NumberField(z**3 - 2, "r").gen()
    assert system.segment_at((r, p)).degree() == 3
    check(system, F, [(r, r.parent()(p))])


@pytest.mark.parametrize("algorithm", ["auto", "trace"])
@pytest.mark.parametrize("p", [30011, 30013, 11, 17])
def test_a_root_that_is_multiple_modulo_the_prime(p, algorithm, monkeypatch):
    monkeypatch.setattr(residues, "SEARCH_PRIMES", min(p - 1, residues.SEARCH_PRIMES))
    a, b, x, y, B, D = close_quartics(p)
    F = [x - y**3, B + (a**3 * b + p) * D * QQ((1, 2)) + (b**2 - 3) * y]
    system = parametric_radical(F, algorithm=algorithm)
    r = NumberField(3 * z**6 - p**2, "r").gen()
    assert [system.segment_at((r, k * p / r**3)).degree() for k in (1, -1)] == [3, 2]
    check(system, F, [(r, p / r**3), (r, -p / r**3)])


def test_points_whose_denominators_singulars_prime_divides():
    _, a, b, x = rings(QQ, "a b", "x")
    p, u = SINGULARS, a - b - 3
    f = x**4 + 2 * p * u * x**3 - 3 * p**2 * u * x**2 + (2 * p**2 + 3 * p) * u * x + 2 * a**2 - 4
    system = parametric_radical(f)
    check(system, [f], [segment.locus().an_element() for segment in system])


@pytest.mark.parametrize("order", [graded(2, 1), (("lex", 3, ()),)], ids=["blocks", "lex"])
def test_std_does_not_trust_singulars_prime(order):
    """Modulo it the two have a common factor. ``slimgb`` takes no prime, and so tells the truth."""
    ring, rng = flat_ring(QQ, order), Random(0)

    def form(degree):
        return sum(rng.randint(1, 3) * ring.prod(rng.choices(ring.gens(), k=degree)) for _ in "abc")

    for _ in range(20):
        common = form(1)
        F = Generators([common * form(2) + SINGULARS * form(3), common * (form(2) + 1)])
        ours, truth = (call(command, ring, F) for command in ("std", "slimgb"))
        assert sorted(g.lm() for g in ours) == sorted(g.lm() for g in truth)
        with kernel.guarded():
            assert sorted(g.lm() for g in ring.ideal(F.gens()).groebner_basis()) == sorted(
                g.lm() for g in truth
            )


@pytest.mark.parametrize("seed", range(12))
def test_crossings_with_tiny_primes(seed, tiny_primes):
    F, points = planted_family(seed)
    system = parametric_radical(F, algorithm="trace")
    check(system, F, points)
    check(system, F, [segment.locus().an_element() for segment in system])
    assert system.verify(samples=1)


@pytest.mark.parametrize("seed", range(4))
def test_chains_with_tiny_primes(seed, tiny_primes):
    _, F = finite_family(QQ, (3,), seed, "a b c")
    check_over_the_closure(parametric_radical(F, algorithm="trace"), F)


@pytest.mark.parametrize("parameters", ["a b", "a b c"])
def test_the_searches_do_take_tiny_primes(parameters, lifted):
    _, a, b, *others, x = rings(QQ, parameters, "x")
    F = [x**4 + a * x**3 + sum(others) * x**2 + b * x + 1 + (a + b) * (not others)]
    check_over_the_closure(parametric_radical(F, algorithm="trace"), F)
    assert min(lifted) < 20


@pytest.mark.parametrize("seed", range(6))
def test_merging_with_tiny_primes(seed, tiny_primes):
    _, F = family(QQ, seed, "a b c")
    system = comprehensive_groebner_system(F)
    grid = [(QQ(i), QQ(j), QQ(k)) for i in (-1, 0, 1) for j in (-1, 0, 1) for k in (-1, 0, 2)]
    check(system, F, grid, truth=lambda ideal: ideal)
    assert system.verify(samples=1)


@pytest.mark.parametrize("k", [1, 5, 35, 5 * 7 * 11 * 13])
def test_chinese_remainders_with_tiny_primes(k, tiny_primes):
    """The zeros ``(±√(2k), 1/k)`` meet or go to infinity modulo the factors of ``k``."""
    ring = flat_ring(QQ, graded(2))
    u, v = ring.gens()
    a, b = reconstructed_point(ring, Conditions((u**2 - 2 * k, k * v - 1)))
    assert (a**2, b) == (2 * k, QQ((1, k)))


def test_a_prime_keeps_denominators_and_leading_coefficients():
    u, v = PolynomialRing(QQ, "u,v").gens()
    fields = residues.prime_fields(4, [5 * u + 13, u + v / 11])
    assert [next(fields).order() for _ in range(3)] == [7, 13, 17]


def same_staircases(first, second):
    """Assert that two systems cover the plane, and have one staircase wherever they meet."""
    for system in first, second:
        assert not ~ConstructibleSet([segment.locus() for segment in system])
    for ours, theirs in itertools.product(first, second):
        leads = ([g.lm() for g in s.basis()] for s in (ours, theirs))
        assert next(leads) == next(leads) or not ours.locus() & theirs.locus()


@pytest.mark.parametrize("seed", range(12))
def test_a_weight_with_tiny_primes(seed, tiny_primes):
    rng = Random(seed)
    _, a, b, x = rings(QQ, "a b", "x")
    p, k = rng.choice([5, 7, 11]), [rng.randint(1, 3) for _ in range(4)]
    F = [x**3 + (a + k[0] * b * (seed % 2)) * x + b + p * k[1]]
    H = [x - k[2] * a - b - k[3] * p * (seed % 3)]
    with watched(force=[Route.WEIGHTED_TRACES]) as taken:
        system = parametric_radical(F, nonzero=H)
    assert Route.CROSSINGS in taken and system.verify(samples=1)
    same_staircases(system, parametric_radical(F, nonzero=H, algorithm="jacobian"))


@pytest.mark.parametrize("seed", [0, pytest.param(1, marks=pytest.mark.slow), *range(2, 6)])
def test_a_multiple_point_that_the_weight_removes(seed, tiny_primes):
    """The weight has two roots, so a double root can lie on it, and can split along it."""
    rng = Random(seed)
    _, a, b, x = rings(QQ, "a b", "x")
    p, k = rng.choice([5, 7, 11]), [rng.randint(1, 3) for _ in range(3)]
    F = [(x - a) ** 2 * (x - k[0]) + (b**2 - a - p * k[1]) * (x + k[2] * (seed % 2))]
    H = [(x - a) * (x - b) + p * (seed % 3)]
    with watched(force=[Route.WEIGHTED_TRACES]) as taken:
        system = parametric_radical(F, nonzero=H)
    assert Route.WEIGHTED_TRACES in taken and system.verify(samples=1)
    same_staircases(system, parametric_radical(F, nonzero=H, algorithm="jacobian"))


@pytest.mark.parametrize("p", [5, 7])
def test_a_zero_that_goes_to_infinity_modulo_the_prime(p, monkeypatch):
    monkeypatch.setattr(residues, "SEARCH_PRIMES", p - 1)
    u, v = flat_ring(QQ, graded(2)).gens()
    meeting = [u - v, u - (p + 1) * v + 1, (u - v) * u]
    with watched(force=[Route.UNIT_MODULO_PRIME]) as taken:
        assert kernel.groebner(meeting) == [v - QQ((1, p)), u - QQ((1, p))]
    assert Route.UNIT_MODULO_PRIME not in taken
    with watched(force=[Route.UNIT_MODULO_PRIME]) as taken:
        assert kernel.groebner([u**2 - 1, v**2 - 1, u + v - 1]) == [1]
    assert Route.UNIT_MODULO_PRIME in taken


def test_a_curve_modulo_the_prime_is_no_witness(tiny_primes):
    """The two conics are one modulo 5, and have no common point over ``QQ``."""
    space = parameter_space(QQ, 2, True)
    u, v = space.ring.gens()
    assert lifted_witness(space, Conditions([u * v - 1, u * v - 6]), [()]) is None
    assert lifted_witness(space, Conditions([u * v - 1, u - v]), [()]) == ()


@pytest.mark.parametrize("n", [3, 4, 5])
def test_a_banded_system_with_tiny_primes(n, tiny_primes):
    _, a, b, *xs = rings(QQ, "a b", " ".join(f"x{i}" for i in range(n)))
    F = [b * u + a * v + 5 * w - 7 for u, v, w in zip([0, *xs], xs, [*xs[1:], 0])]
    with overruled(force=[Route.LINEAR_EQUATIONS]):
        system = parametric_radical(F)
    check_over_the_closure(system, F)
