"""The algebra of both kinds of set, against Python's sets of points and against closed forms."""

import copy
import itertools
import operator
from random import Random

import pytest
from families import family, finite_family, sparse
from oracle import all_points, check, holds, rings
from sage.all import GF, QQ, Infinity, PolynomialRing, dumps, latex, loads, prod

from sage_pararadical import (
    ConstructibleSet,
    LocallyClosedSet,
    comprehensive_groebner_system,
    parametric_radical,
)

OPERATIONS = [operator.or_, operator.and_, operator.sub]


def random_set(ring, rng, points, closure):
    """Return a set that shares factors with others, and its points among `points`."""
    gens = ring.gens()

    def factor():
        if rng.random() < 0.6:
            return rng.choice(gens) - rng.choice([0, 0, 1, *gens])
        return rng.choice(gens) + sparse(ring, gens, rng, 2, 2)

    E, N = (
        [prod(factor() for _ in range(rng.randint(1, 2))) for _ in range(rng.randint(k, 2))]
        for k in (0, 1)
    )
    return LocallyClosedSet(ring, E, N, closure=closure), {p for p in points if holds(E, N, p)}


def expressions(ring, seed, points, closure=False):
    """Yield sets made by every operation from earlier ones, each with its points."""
    rng = Random(f"{ring} {seed}")
    pool = [random_set(ring, rng, points, closure) for _ in range(4)]
    for operation in [*OPERATIONS, operator.or_, *rng.sample(OPERATIONS, 2)]:
        (S, s), (T, t) = rng.sample(pool, 2)
        if rng.random() < 0.3:
            S, s = ~S, set(points) - s
        operand = list(T) if isinstance(T, list) and rng.random() < 0.5 else T
        pool.append((operation(S, operand), operation(s, t)))
        yield pool[-1], (S, s)


def pieces_of(S):
    return list(S) if isinstance(S, ConstructibleSet) else [S] * bool(S)


def owners(S, points):
    """Return the points of the pieces, by their own polynomials, with repeats."""
    pairs = [(piece.equations(), piece.excluded()) for piece in pieces_of(S)]
    return sorted(p for E, N in pairs for p in points if holds(E, N, p))


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("q", [2, 3, 4, 7])
def test_operations_over_small_fields(q, seed):
    ring = PolynomialRing(GF(q, "t"), "a,b,c")
    points = list(itertools.product(ring.base_ring(), repeat=3))
    for (S, s), (T, t) in expressions(ring, seed, points):
        assert owners(S, points) == sorted(S.points()) == sorted(s)
        assert {p for p in points if p in S} == s and all(owners(P, points) for P in pieces_of(S))
        assert (S.cardinality(), S.is_empty(), bool(S)) == (len(s), not s, bool(s))
        assert not s or S.an_element() in s
        for relation in "le", "lt", "ge", "gt", "eq", "ne":
            assert getattr(operator, relation)(S, T) == getattr(operator, relation)(s, t)
        assert set((~S).points()) == set(points) - s
        assert set(S.closure()) >= s and S.closure().excluded() == [1]
        assert {p for part in S.components() for p in part.points()} == s
        assert (S.dimension() < 0) == (not s)
        again = loads(dumps(S))
        assert set(again.points()) == s and str(again) == str(S) and latex(again) == latex(S)


def closure_ideal(S):
    """Return the radical ideal of a set over an algebraic closure, by Sage's own algebra."""
    ring = S.ring()
    ideal = ring.ideal(1)
    for piece in pieces_of(S):
        part = ring.ideal(piece.equations() or [0]).saturation(ring.ideal(piece.excluded()))[0]
        assert not part.is_one()
        ideal = ideal.intersection(part)
    return ideal if ideal.is_zero() else ideal.radical()


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize("field", [GF(2), GF(3), QQ], ids=str)
def test_operations_over_closures(field, seed):
    ring = PolynomialRing(field, "a,b,c")
    values = range(-2, 3) if field is QQ else GF(field.order() ** 2, "w")
    points = list(itertools.product(map(QQ, values) if field is QQ else values, repeat=3))
    for (S, s), (T, t) in expressions(ring, seed, points, closure=True):
        assert owners(S, points) == sorted(s) and {p for p in points if p in S} == s
        assert S.is_empty() or S.an_element() in S
        if S <= T:
            assert s <= t
        else:
            point = (S - T).an_element()
            assert point in S and point not in T
        assert ~~S == S == (S - T) | (S & T) and len(S | ~S) == 1
        ideal = closure_ideal(S)
        assert closure_ideal(S.closure()) == ideal and S.dimension() == ideal.dimension()
        primes = [] if ideal.is_one() else ideal.minimal_associated_primes()
        components = S.components()
        assert len(components) == len(primes) and components == S
        assert all(closure_ideal(part) in primes for part in components)


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("field", [GF(32003), QQ], ids=str)
def test_a_union_that_is_locally_closed_is_one_piece(field, seed):
    ring, rng = PolynomialRing(field, "a,b,c"), Random(seed)
    S, T, U = (random_set(ring, rng, [], True)[0] for _ in range(3))
    parts = [*(S - T), *((S & T) - U), S & T & U]
    rng.shuffle(parts)
    assert len(ConstructibleSet(parts)) == len((S - T) | (S & T)) == bool(S)
    assert len(S.closure() | T.closure()) <= 1


def test_closed_forms():
    ring = PolynomialRing(QQ, "a,b")
    a, b = ring.gens()
    image = LocallyClosedSet(ring, excluded=[a]) | LocallyClosedSet(ring, [a, b])
    assert str(image) == f"complement of {LocallyClosedSet(ring, [a], [b])}"
    assert "complement" in latex(image) and len(image) == 2 and image.cardinality() == Infinity
    assert image.closure() == LocallyClosedSet(ring) and image.components() == [image]
    finite = LocallyClosedSet(ring, [a**2 - 2, b**2 - 2]) | LocallyClosedSet(ring, [a, b - 1])
    assert [part.cardinality() for part in finite.components()] == [1, 2, 2]
    assert finite.cardinality() == 5
    with pytest.raises(NotImplementedError, match="outside the base field"):
        finite.points()


def test_many_points_are_left_out_by_few_polynomials():
    ring, rng = PolynomialRing(GF(11), "a,b,c"), Random(0)
    points = list(itertools.product(ring.base_ring(), repeat=3))
    holes = rng.sample(points, 25)
    [rest] = LocallyClosedSet(ring) - [
        LocallyClosedSet(ring, map(operator.sub, ring.gens(), p)) for p in holes
    ]
    assert len(rest.excluded()) < 100 and owners(rest, points) == sorted(set(points) - set(holes))


def test_the_geometry_is_that_of_the_conditions():
    ring = PolynomialRing(GF(3), "a,b")
    a, b = ring.gens()
    everything = LocallyClosedSet(ring, [a**3 - a])
    assert everything == LocallyClosedSet(ring) and len(everything.components()) == 3
    assert everything.closure().equations() == [a**3 - a]
    [conic] = LocallyClosedSet(ring, [a**2 + b**2]).components()
    assert (conic.dimension(), conic.cardinality()) == (1, 1)
    barren = LocallyClosedSet(ring, [a**2 + 1])
    assert (barren.dimension(), barren.components(), barren.closure().is_empty()) == (-1, [], True)


def test_the_dimension_counts_the_components_that_have_a_point():
    ring = PolynomialRing(GF(7), "a,b,c")
    a, b, c = ring.gens()
    pair = a**2 + 1
    for E, dimension in (
        ([pair * a, pair * b, pair * c], 0),
        ([pair * a, pair * b], 1),
        ([(a**2 + b**2) * a, (a**2 + b**2) * c], 2),
        (ring.ideal(pair, b).intersection(ring.ideal(a - b, c**2 + 1), ring.ideal(a, b, c)), 0),
    ):
        assert LocallyClosedSet(ring, E).dimension() == dimension


def test_rewriting_by_points_keeps_the_dimension():
    a, b = PolynomialRing(GF(7), "a,b").gens()
    conic, origin = (LocallyClosedSet(a.parent(), E) for E in ([a**2 + b**2], [a, b]))
    unions = (
        conic | origin,
        origin | conic,
        *map(ConstructibleSet, itertools.permutations([conic, origin])),
    )
    assert [S.dimension() for S in unions] == [1] * 4
    a, b = PolynomialRing(GF(3), "a,b").gens()
    S, whole = LocallyClosedSet(a.parent(), [a**3 - a]), LocallyClosedSet(a.parent())
    [three] = ConstructibleSet(LocallyClosedSet(a.parent(), [a - k]) for k in range(3))
    assert [T.dimension() for T in (S, S & S, S | S, S & whole, S - [], three)] == [1] * 6


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("q", [2, 3])
def test_the_laws_of_dimension_in_tiny_fields(q, seed):
    ring = PolynomialRing(GF(q), "a,b,c")
    for (S, _), (T, _) in expressions(ring, seed + 20, []):
        d, e = S.dimension(), T.dimension()
        assert {U.dimension() for U in (S | T, T | S, ConstructibleSet([S, T]))} == {max(d, e)}
        assert (S & T).dimension() == (T & S).dimension() <= min(d, e)
        assert (S & S).dimension() == loads(dumps(S)).dimension() == d >= (S - T).dimension()


def test_the_results_are_still_lists():
    ring = PolynomialRing(GF(5), "a,b")
    a, b = ring.gens()
    extra = LocallyClosedSet(ring, [a])

    def result():
        return LocallyClosedSet(ring) - LocallyClosedSet(ring, [a], [b])

    first, second = pieces = [LocallyClosedSet(ring, [], [a]), LocallyClosedSet(ring, [a, b])]
    assert isinstance(result(), list) and result() == pieces == result() != []
    assert first in result() and extra not in result() and result().index(second) == 1
    for found in result() + [], [] + result(), result()[:], result().copy(), 1 * result():
        assert type(found) is list and found == pieces
    assert sum([result(), result()], []) == result() + result() == result() * 2 == pieces * 2
    assert list(reversed(result())) == sorted(result(), key=lambda piece: piece.dimension())
    alias = total = []
    total += result()
    assert alias == pieces and extra - extra == [] and not extra - extra

    changed = result()
    assert changed.pop() == second and changed == first and (0, 0) not in changed
    changed.append(extra)
    changed += [second]
    assert len(changed) == 3 and changed.cardinality() == 25 and (0, 1) in changed
    assert list(loads(dumps(changed))) == list(copy.copy(changed)) == [first, extra, second]
    changed[:] = [piece.dimension() for piece in changed]
    assert changed == [2, 1, 0] and 1 in changed and repr(changed) == "[2, 1, 0]"


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("q", [3, 4])
def test_systems_on_any_set(q, seed):
    ring, F = family(q, seed)
    points, rng = all_points(ring), Random(seed)
    (S, s), (T, t) = (random_set(ring.base_ring(), rng, points, False) for _ in range(2))
    for on, inside in (~S, set(points) - s), ([S, T], s | t), ([S - T, T], s | t), ([], set()):
        system = loads(dumps(parametric_radical(F, on=on)))
        check(system, F, inside=inside.__contains__)
        assert set(system.domain().points()) == set(system.where().points()) == inside
        assert system.verify() and str(system) and latex(system)


def test_pieces_that_meet_only_in_the_closure():
    ring, a, x = rings(3, "a", "x")
    A = ring.base_ring()
    u = A.gen()
    on = [LocallyClosedSet(A, [u * (u**2 + 1)]), LocallyClosedSet(A, [(u - 1) * (u**2 + 1)])]
    system = comprehensive_groebner_system(a * x, on=on, closure=True)
    assert sum(segment.locus().cardinality() for segment in system) == 4


@pytest.mark.parametrize("seed", [0, 17, 25])
def test_operations_on_long_tiles(seed, monkeypatch):
    monkeypatch.setattr("sage_pararadical.sets.regions.UNSOLVED_TERMS", 4)
    monkeypatch.setattr("sage_pararadical.sets.regions._SOLVED_TERMS", 4)
    ring, F = finite_family(11, (2, 2), seed)
    system, points = parametric_radical(F, algorithm="trace"), all_points(ring)
    sets = [
        system.non_radical_locus(),
        *(system.where(degree=k) for k in (2, 3)),
        system[-1].locus(),
    ]
    for S, T in itertools.permutations(sets, 2):
        s, t = ({p for p in points if p in U} for U in (S, T))
        assert (S <= T) == (s <= t)
        for operation in OPERATIONS:
            assert owners(operation(S, T), points) == sorted(operation(s, t))
            assert owners(~operation(S, T), points) == sorted(set(points) - operation(s, t))


@pytest.mark.parametrize("field", [GF(7), GF(32003), QQ], ids=str)
def test_sets_plot(field, tmp_path):
    ring = PolynomialRing(field, "a,b")
    a, b = ring.gens()
    S = ~LocallyClosedSet(ring, [a - b], [a - 1])
    picture = S.plot()
    picture.save(str(tmp_path / "set.png"))
    assert len([part for part in picture if part.options().get("legend_label")]) == 2
