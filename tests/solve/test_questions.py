"""What a system can be asked, against fibre-by-fibre computation."""

import re
from collections import Counter

import pytest
from families import family, finite_family
from invariants import CHECKS
from oracle import all_points, fibre, radical, rings
from sage.all import QQ, dumps, latex, loads, prod

from sage_pararadical import (
    LocallyClosedSet,
    comprehensive_groebner_system,
    inverse_frobenius,
    parametric_radical,
    split_by_equality,
)
from sage_pararadical.saved import restore

CASES = [(q, seed) for q in (3, 4, 5) for seed in range(4)]


def covered(sets):
    """Return the points of disjoint non-empty sets."""
    pieces = [list(piece) for piece in sets]
    points = sum(pieces, [])
    assert all(pieces) and len(points) == len(set(points))
    return set(points)


@pytest.mark.parametrize(("q", "seed"), CASES)
def test_loci(q, seed):
    ring, F = family(q, seed)
    ideals = {point: fibre(ring, F, point) for point in all_points(ring)}
    radicals = {point: radical(ideal) for point, ideal in ideals.items()}
    system = parametric_radical(F)
    assert covered(system.non_radical_locus()) == {p for p in ideals if ideals[p] != radicals[p]}
    f = system[-1].basis()[-1] + ring.base_ring().gen() * F[0]
    for answer, truth in (system, radicals), (comprehensive_groebner_system(F), ideals):
        inside = {p for p in truth if fibre(ring, [f], p).gen(0) in truth[p]}
        assert covered(answer.membership_locus(f)) == inside
        for segment in answer:
            remainder = segment.reduce(f)
            for p in segment.locus():
                assert fibre(ring, [remainder], p).is_zero() == (p in inside)


@pytest.mark.parametrize(("q", "seed"), CASES)
def test_dimension_and_degree(q, seed):
    ring, F = family(q, seed)
    for segment in parametric_radical(F, order="deglex"):
        ideal = radical(fibre(ring, F, segment.locus().an_element()))
        assert segment.dimension() == ideal.dimension()
        if ideal.dimension() == 0:
            assert segment.degree() == ideal.vector_space_dimension()


def test_degree_is_projective_in_any_order():
    _, a, x, y, z = rings(7, "a", "x y z", "lex")
    [twisted_cubic] = parametric_radical([x - z**3 - a, y - z**2])
    assert (twisted_cubic.dimension(), twisted_cubic.degree()) == (1, 3)
    [varying] = parametric_radical(x - a * y**2)
    with pytest.raises(ValueError, match=r"different degrees, \[1, 2\].*degrevlex"):
        varying.degree()
    unit, zero = parametric_radical(a)
    assert [(s.dimension(), s.degree()) for s in (unit, zero)] == [(-1, 0), (3, 1)]


def test_membership_in_a_twisted_answer():
    ring, a, b, x = rings(256, "a b", "x")
    [locus] = parametric_radical(x**4 - a).membership_locus(x - b)
    u, v = ring.base_ring().gens()
    assert locus == LocallyClosedSet(u.parent(), [v**4 - u])


@pytest.mark.parametrize("seed", range(5))
def test_split_by_equality(seed):
    ring, F = family(3, seed)
    for segment in comprehensive_groebner_system(F):
        for image in inverse_frobenius(segment.basis(), on=segment.locus()):
            equal, unequal = split_by_equality(segment, image)
            points = set(image.locus())
            reduced = {p for p in points if fibre(ring, F, p) == radical(fibre(ring, F, p))}
            assert (set(equal.locus()), set(unequal.locus())) == (reduced, points - reduced)
            assert (equal.basis(), unequal.basis()) == (segment.basis(), image.basis())


def tampered(system, change):
    data = system.__reduce__()[1][0]
    change(data["segments"])
    return restore(data)


@pytest.mark.parametrize("q", [7, 32003])
def test_verify_finds_each_kind_of_fault(q, monkeypatch):
    _, a, b, x = rings(q, "a b", "x")
    system = parametric_radical(x**2 + a * x + b)
    result = system.verify()
    assert result and result.is_exhaustive() == (q == 7) and result.failing_point() is None

    def copy_basis(source, target):
        return lambda segments: segments[target].update(basis=segments[source]["basis"])

    result = tampered(system, copy_basis(0, 1)).verify()
    u, v = result.failing_point()
    assert not result and u**2 == 4 * v and "does not generate" in str(result)
    assert loads(dumps(result)) == result
    assert "lies in 2" in str(tampered(system, lambda s: s.append(s[1])).verify())
    assert "lies in 0" in str(tampered(system, lambda s: s.pop(0)).verify())
    monkeypatch.setitem(CHECKS, "Case", lambda _: None)
    doubled = tampered(system, lambda s: s[0]["basis"].extend(s[0]["basis"]))
    assert "not a minimal" in str(doubled.verify())


def shape(ideal):
    """Return the dimension and the degree, from the Hilbert series of the leading monomials."""
    if ideal.is_one():
        return -1, 0
    ring = ideal.ring().change_ring(order="degrevlex")
    if ideal.is_zero():
        return ring.ngens(), 1
    leads = ring.ideal([g.lm() for g in ring.ideal(list(map(ring, ideal.gens()))).groebner_basis()])
    return ideal.dimension(), abs(leads.hilbert_series().numerator()(1))


@pytest.mark.parametrize(("q", "seed"), CASES)
def test_where_and_summary(q, seed):
    ring, F = family(q, seed)
    for solve, truth in (
        (parametric_radical, radical),
        (comprehensive_groebner_system, lambda ideal: ideal),
    ):
        system = solve(F)
        shapes = {point: shape(truth(fibre(ring, F, point, "X"))) for point in all_points(ring)}
        assert covered(system.solvable_locus()) == {p for p in shapes if shapes[p][0] >= 0}
        for d, k in {*shapes.values(), (0, 99)}:
            assert covered(system.where(d, k)) == {p for p in shapes if shapes[p] == (d, k)}
            assert covered(system.where(dimension=d)) == {p for p in shapes if shapes[p][0] == d}
            assert covered(system.where(degree=k)) == {p for p in shapes if shapes[p][1] == k}
        rows = re.findall(r"^ +(-?\d+) +(\d+) +(\d+)  ", system.summary(), re.M)
        assert {(int(d), int(k)): int(n) for d, k, n in rows} == Counter(shapes.values())


@pytest.mark.parametrize("codimension", [None, 1])
@pytest.mark.every_seed
@pytest.mark.parametrize("seed", [0, 1, 2, 15])
@pytest.mark.slow
def test_questions_on_tiles(seed, codimension, monkeypatch):
    monkeypatch.setattr("sage_pararadical.sets.regions.UNSOLVED_TERMS", 4 if seed % 2 else 120)
    ring, F = finite_family(13, (2, 2), seed)
    system = parametric_radical(F, algorithm="trace", codimension=codimension)
    ideals = {p: fibre(ring, F, p, "X") for p in all_points(ring) if p not in system.remainder()}
    radicals = {point: radical(ideal) for point, ideal in ideals.items()}
    multiple = {p for p in ideals if ideals[p] != radicals[p]}
    assert covered(system.non_radical_locus()) == multiple
    assert covered(~system.non_radical_locus()) == set(all_points(ring)) - multiple
    for k in 1, 2, 3, 4:
        assert covered(system.where(degree=k)) == {p for p in ideals if shape(radicals[p])[1] == k}
    f = prod(ring.gens())
    inside = {p for p in ideals if fibre(ring, [f], p, "X").gen(0) in radicals[p]}
    assert covered(system.membership_locus(f)) == inside


def test_field_equations_leave_no_multiple_point():
    _, a, x, y = rings(3, "a", "x y")
    assert not parametric_radical([x**3 - x, y**3 - y, (x - a * y) ** 2]).non_radical_locus()
    assert parametric_radical([x**3 - x, y**3 - 1, x - a]).non_radical_locus().cardinality() == 3
    assert covered(parametric_radical([x**3 - x, y**2 - a]).non_radical_locus()) == {(0,)}


def test_a_point_is_a_member_of_a_locus():
    _, a, b, x = rings(7, "a b", "x")
    locus = parametric_radical([x**2 - a, b * x]).membership_locus(x)
    assert (0, 1) in locus and (1, 0) not in locus


def test_a_degree_splits_a_segment_in_lex():
    ring, a, x, y = rings(7, "a", "x y", "lex")
    line = LocallyClosedSet(ring.base_ring(), ring.base_ring().gens())
    system = parametric_radical(x - a * y**2)
    assert (system.where(degree=1), system.where(degree=2)) == (line, ~line)
    with pytest.raises(TypeError, match="degree must be an integer"):
        system.where(degree="2")


def test_a_summary_leaves_out_slow_counts():
    _, a, b, c, x = rings(32003, "a b c", "x")
    summary = parametric_radical(x**2 - a**3 - b**3 - c**3 - a * b - c - 1).summary()
    assert summary.count("?") == latex(summary).count("?") == 2
    assert repr(summary) == str(summary) == loads(dumps(summary))
    assert "points" not in parametric_radical(x**2 - a, closure=True).summary()


def test_infinitely_many_solutions_of_any_dimension():
    """The three planes of the README coincide for ``a = 1``, and have no common point for -2."""
    ring, a, x, y, z = rings(QQ, "a", "x y z")
    system = parametric_radical([a * x + y + z - 1, x + a * y + z - a, x + y + a * z - a**2])
    one, other = (LocallyClosedSet(ring.base_ring(), [f]) for f in ("a - 1", "a + 2"))
    assert system.where(finite=False) == one == system.where(dimension=range(1, 10**30))
    assert system.where(finite=True) == ~one and not system.where(dimension=1)
    assert system.where(dimension=[-1, 2]) == one | other
    assert system.where(degree=(0, 1), finite=True) == ~one
    assert system.where(degree=1, finite=True) == ~(one | other)
    assert not system.where(dimension=[]) and not system.where(dimension=0, finite=False)
    for keywords in {"finite": "no"}, {"dimension": [0.5]}, {"degree": "1"}:
        with pytest.raises(TypeError, match=next(iter(keywords))):
            system.where(**keywords)
