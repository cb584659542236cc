"""Each route, forced and then forbidden, on a small job whose answer is checked both times."""

import itertools
from collections import Counter
from functools import partial

import numpy
import pytest
from oracle import all_points, check, check_over_the_closure, fibre, holds, radical, rings
from real_statements import text_holds
from sage.all import GF, QQ, RR, SR, PolynomialRing, matrix
from switches import watched

from sage_pararadical import (
    LocallyClosedSet,
    SemialgebraicSet,
    inverse_frobenius,
    matsumoto_radical,
    parametric_radical,
    rank_loci,
    real_solve,
    resolve,
)
from sage_pararadical.algebra import kernel
from sage_pararadical.algebra.kernel.flat import flat_ring, graded
from sage_pararadical.api.checking import covers
from sage_pararadical.routes import Route
from sage_pararadical.sets.clauses import Conditions
from sage_pararadical.sets.regions import Region
from sage_pararadical.sets.spaces import parameter_space


def read(q, polynomials, order="degrevlex"):
    """Return a ring and polynomials whose parameters are among a to d, and unknowns w to z."""
    names = (" ".join(c for c in letters if c in polynomials) for letters in ("abcd", "xyzw"))
    ring = rings(q, *names, order)[0]
    return ring, list(map(ring, polynomials.split(",")))


def solve(q, polynomials, algorithm="auto", order="degrevlex"):
    ring, F = read(q, polynomials, order)
    system = parametric_radical(F, algorithm=algorithm)
    if q is QQ:
        check_over_the_closure(system, F)
    elif q ** ring.base_ring().ngens() <= 400:
        check(system, F)
    else:
        points = [
            *all_points(ring, list(map(GF(q), range(3)))),
            *(s.locus().an_element() for s in system),
        ]
        check(system, F, points)


def resolved(q, polynomials):
    ring, F = read(q, polynomials)
    answer = resolve(F, ring.gens(), closure=True)
    flat = [answer.ring()(str(f)) for f in F]
    for point in itertools.product(GF(q), repeat=answer.ring().ngens()):
        assert (point in answer) == (not any(f(*point) for f in flat))


def in_field(q, statement, condition):
    """Compare with a condition on the one parameter, which is known from the theory."""
    answer = resolve(statement, field=GF(q, "t"))
    assert {c for (c,) in answer.points()} == set(filter(condition, GF(q, "t")))


def real_counts():
    """The cubic has three real roots where its discriminant is positive, and one where negative."""
    answer = real_solve("x^3 + (a^2 - 2)*x + b^2 - a = 0", "x")
    a, b = answer.where(3).ring().gens()
    D = SR(4 * (a**2 - 2) ** 3 + 27 * (b**2 - a) ** 2)
    assert answer.where(3) == SemialgebraicSet(a.parent(), [D < 0])
    assert answer.where(2) == SemialgebraicSet(a.parent(), [D == 0, SR(a**2 - 2) != 0])


def over_the_reals(statement, condition):
    """Compare with a condition that is known from the theory."""
    assert SemialgebraicSet("a", condition) == resolve(statement, field=RR)


def real_solutions(statement):
    """Compare the printed answer with the relations themselves, on a grid."""
    text, relations = resolve(statement, "x y").table(), SemialgebraicSet("a x y", statement)
    for values in itertools.product([-1, 0, QQ(1) / 16, QQ(1) / 4, QQ(1) / 2, 2], repeat=3):
        assert text_holds(text, dict(zip("axy", values))) == (values in relations)


def saturated():
    """The roots of the cubic are distinct, and the inequation takes one away where it is ``b``."""
    ring, [f, h] = read(7, "x^3 - a, x - b")
    system = parametric_radical(f, nonzero=h)
    for a, b in all_points(ring):
        assert system.segment_at((a, b)).degree() == (3 if a else 1) - (b**3 == a)


def image():
    """A square is in the ideal once it has half of each exponent, rounded up."""
    ring, [f] = read(2, "(x - a)^4*(x - b)")
    system = inverse_frobenius(f)
    for a, b in all_points(ring):
        [g] = system.specialize((a, b)).gens()
        assert g == (g.parent().gen() - a) ** 2 * (g.parent().gen() - b)


def plain_radical():
    ring = PolynomialRing(GF(4, "t"), "x,y")
    ideal = ring.ideal("x^2 + t*y^2 + x*y^3 + x*t", "y^4 + x*y^3 + t*x")
    assert matsumoto_radical(ideal**2) == ideal.radical()


def basis(blocks, polynomials):
    ring = flat_ring(QQ, graded(*blocks))
    F = list(map(ring, polynomials.split(",")))
    assert set(kernel.groebner(F)) == set(ring.ideal(F).groebner_basis())


def a_set(q, equations, excluded="1"):
    """Return a locally closed set, and its points by brute force."""
    ring = PolynomialRing(GF(q, "t"), sorted(set(equations + excluded) & set("abcde")))
    E, N = ([ring(f) for f in part.split(",") if f] for part in (equations, excluded))
    space = itertools.product(ring.base_ring(), repeat=ring.ngens())
    return LocallyClosedSet(ring, E, N), {point for point in space if holds(E, N, point)}


def points(*description):
    S, expected = a_set(*description)
    assert set(S) == expected and S.cardinality() == len(expected)


def count_by_factors():
    """The equation ``d e = k`` has ``q - 1`` solutions, and ``q`` more if ``k`` is 0."""
    q, ring = 181, PolynomialRing(GF(181), "a,b,c,d,e")
    a, b, c = numpy.ogrid[:q, :q, :q]
    zeros = int(numpy.isin((a**2 + b**2 + c**2) % q, [1, 2]).sum())
    S = LocallyClosedSet(ring, [ring("(a^2 + b^2 + c^2 - 1)*(a^2 + b^2 + c^2 - 2) + d*e")])
    assert S.cardinality() == q**3 * (q - 1) + q * zeros


def count_by_exclusion():
    q, ring = 181, PolynomialRing(GF(181), "a,b,c")
    a, b, c = numpy.ogrid[:q, :q, :q]
    expected = numpy.count_nonzero((a**2 + b**2 + c**2 + a - 1) % q)
    assert LocallyClosedSet(ring, [], [ring("a^2 + b^2 + c^2 + a - 1")]).cardinality() == expected


def count_outside():
    """The lines of the complement are past the first limit, and the slices of the set are not."""
    S, inside = a_set(23, "(a + b + c + 1)^9 + a, (a - b)^2 + c^2 - 2", "c")
    limit = 400 if Route.COUNT_COMPLEMENT.is_open() else 10**6
    assert (~S).cardinality(limit=limit) == 23**3 - len(inside)


def ranks(q, rows):
    ring = PolynomialRing(GF(q), "a,b,c")
    M = matrix(ring, [list(map(ring, row.split(","))) for row in rows.split(";")])
    expected = {}
    for point in itertools.product(GF(q), repeat=3):
        expected.setdefault(M(*point).rank(), set()).add(point)
    assert {k: set(S.points()) for k, S in rank_loci(M).items()} == expected


def questions(q, polynomials):
    ring, F = read(q, polynomials)
    system = parametric_radical(F, algorithm="trace")
    ideals = {point: fibre(ring, F, point, "X") for point in all_points(ring)}
    radicals = {point: radical(ideal) for point, ideal in ideals.items()}
    multiple = system.non_radical_locus()
    assert {p for p in ideals if p in multiple} == {p for p in ideals if ideals[p] != radicals[p]}
    degrees = {point: ideal.vector_space_dimension() for point, ideal in radicals.items()}
    for k in 2, 3:
        assert set(system.where(dimension=0, degree=k).points()) == {
            p for p in ideals if degrees[p] == k
        }


def solution_counts(q, polynomials):
    ring, F = read(q, polynomials)
    values = list(itertools.product(GF(q), repeat=ring.ngens()))
    fibres = (fibre(ring, F, point).gens() for point in all_points(ring))
    expected = Counter(sum(not any(f(*x) for f in G) for x in values) for G in fibres)
    assert parametric_radical(F).solution_counts() == expected


def cover():
    """Three sets partition the plane. Without the origin, or the cusp's other points, they fail."""
    sets = [("", "a^3 - b^2"), ("a^3 - b^2", "a"), ("a, b", "1")]
    ring = PolynomialRing(GF(7), "a,b")
    space = parameter_space(GF(7), 2, False)
    inward = ring.hom(space.ring.gens())
    regions = [
        Region(space, Conditions([inward(ring(f)) for f in E.split(",") if f], [[inward(ring(N))]]))
        for E, N in sets
    ]
    whole = [Region(space, Conditions())]
    assert covers.gap(whole, regions) is None
    for i in 1, 2:
        gap = covers.gap(whole, regions[:i] + regions[i + 1 :])
        found = {p for p in itertools.product(GF(7), repeat=2) if p in gap.conditions}
        assert found and found <= a_set(7, *sets[i])[1]


QUARTIC = "x^4 + a*x^2 + b*x + c"
CONICS = "x^2 + a*x*y + 3*y + b, y^2 + (a + b)*x + 2*x*y + a - 1"
PENCIL = "a*x^2 + b*x*y + y^2 + x - 1, x^2 + (a + 1)*x*y + b*y^2 + y + a"
CUBIC_AND_CONIC = "x^3 + a*x*y + b*y^2 + x + 1, y^2 + b*x*y + a*x^2 + y + 2"
THREE_CURVES = "a*x^4 + b*x*y^2 + y + a*b, b*y^4 + a^2*x^2*y + x + 1, x^2*y^2 + a*x*y + b^2*y + a"
MATRIX = "a, b, 1; b, c, a; c, a*b, b"

# Each route has its job, and then any routes that the job needs forced, to get that far.
JOBS = {
    Route.DIVISION_FIRST: [partial(basis, (1, 2), "v0 - v1^2, v1^2*v2 - 1, v2^3 - v1")],
    Route.STD_ON_DEEP_LOCUS: [partial(basis, (1, 1), "v1^3 - v1 - 1, v0^2*v1 - 2, v0^3 - v1")],
    Route.DEGREE_BY_SLIMGB: [
        partial(
            basis, (3, 1), "v0^14 - v0^13*v1, v0^13*(v1 - v2), v0^13*(v2 - v3), v0^12*(v3^2 - 1)"
        )
    ],
    Route.UNIT_MODULO_PRIME: [partial(basis, (2,), "v0^2 - v1, v1^2 - 2, v0*v1 + v0 - 1")],
    Route.CHARACTERISTIC_POLYNOMIAL: [partial(points, 7, "a^2 + b^2 - 2, a*b^2 - b - a^2 + 1")],
    Route.PACKED_PRODUCTS: [partial(solve, 9, CONICS, "trace")],
    Route.PLAIN_SPLITTING: [partial(points, 7, "a^2 + b^2")],
    Route.FIELD_EQUATIONS: [partial(points, 5, "(a*b)^4 + (c*d)^4 + 1")],
    Route.PRUNING: [partial(points, 7, "(a*b - 1)^2 + (c - a)^2")],
    Route.ALGEBRAIC_POINT: [
        partial(solve, QQ, "x^4 + a*x^3 + b*x + 1", "trace"),
        Route.PLAIN_CONDITIONS,
    ],
    Route.CHINESE_REMAINDERS: [partial(solve, QQ, QUARTIC, "trace"), Route.PLAIN_CONDITIONS],
    Route.COUNT_QUADRIC: [partial(points, 7, "a^2 + b^2 + c^2 + a - 1")],
    Route.COUNT_BY_SHEAR: [partial(points, 13, "(b^2 - a*c)^2 + a^3 - 2")],
    Route.COUNT_BY_LINEARITY: [partial(points, 7, "a*(b^2 + c^2 + 1) + b^3 + c")],
    Route.COUNT_BY_FACTORS: [count_by_factors],
    Route.COUNT_BY_EXCLUSION: [count_by_exclusion],
    Route.COUNT_BY_SCALING: [partial(points, 7, "a^3 + b^3 + c^3 + 2*a*b*c")],
    Route.PLAINLY_RADICAL: [partial(solve, 5, "x - z^3 - a*z, y - z^2 - b", "auto", "lex")],
    Route.LINEAR_EQUATIONS: [partial(solve, 5, "a*x + y - b, x + b*y - z, x*z - a")],
    Route.ORDER_LAST: [partial(solve, 7, CONICS, "jacobian", "lex")],
    Route.SWELLING_TEST: [
        partial(solve, 3, THREE_CURVES),
        Route.ENUMERATION,
        Route.WHOLE_ENUMERATION,
    ],
    Route.ENUMERATION: [partial(solve, 5, "x^3 + a*x + b")],
    Route.WHOLE_ENUMERATION: [partial(solve, 5, "a*x^3 + b*x + 1"), Route.ENUMERATION],
    Route.RATIONAL_PARTS: [
        partial(solve, 17, "a^2 + b^2 - 2, a*b^2 - b - a + 1, x^3 + a*x + b - 2")
    ],
    Route.SMALL_ELIMINATION: [partial(solve, 17, CONICS)],
    Route.SPARSE_ELIMINATION: [partial(solve, 17, "x^9 + a*x + b")],
    Route.DISJOINT_GROUPS: [partial(solve, 4, "x^2 - a, y^3 + a*y + b", "jacobian")],
    Route.FACTORED_GENERATOR: [
        partial(solve, 3, "x*(y^2 - a), x*(x - b)*(x + y), z*(z - x)", "jacobian")
    ],
    Route.FIRST_PAIRS: [partial(solve, 5, "x^2 + a*y^2 + b*z, x*y + z^2 + a*x")],
    Route.JACOBIAN_COLON: [partial(solve, 7, "x^2 + y^2 - a, x*y - b", "jacobian")],
    Route.GCD_DIVISION: [partial(solve, 11, "a*x^4 + b*x^2 + x + a + b", "jacobian")],
    Route.FROBENIUS_SHORTCUT: [partial(solve, 3, "x^2 + a*x + b", "frobenius")],
    Route.FROBENIUS_BY_VALUES: [partial(solve, 2, "x^4 + a*x^2 + b", "frobenius")],
    Route.FROBENIUS_WITH_FIELD_EQUATIONS: [partial(solve, 3, "x^3 + a*x + b", "frobenius")],
    Route.IMAGE_BY_MATRIX: [image],
    Route.ROOTS_BY_MATRIX: [plain_radical],
    Route.WEIGHTED_TRACES: [saturated],
    Route.PLAIN_CONDITIONS: [partial(solve, 7, QUARTIC, "trace")],
    Route.PLANE_POINTS: [partial(solve, 11, CONICS, "trace")],
    Route.CROSSINGS: [partial(solve, QQ, "x^4 + a*x^3 + b*x + 2", "trace"), Route.PLAIN_CONDITIONS],
    Route.RESULTANT_FACTORS: [
        partial(solve, 17, "x^4 + a*x^2 + b, y^2 - c*x^2 - a", "trace"),
        Route.PLAIN_CONDITIONS,
    ],
    Route.BRANCHING: [partial(solve, 13, PENCIL, "trace")],
    Route.CONTAINMENT: [
        partial(solve, 7, "x^2 + a*x*y + b*x + y - 3, x*y + y^2 + a*x + c*y + b", "trace")
    ],
    Route.TILE_WITNESSES: [partial(solve, 7, QUARTIC, "trace"), Route.PLAIN_CONDITIONS],
    Route.BORDERED_MINORS: [partial(solve, 7, QUARTIC, "trace"), Route.PLAIN_CONDITIONS],
    Route.SYMMETRIC_ELIMINATION: [partial(solve, 4, "x^3 + a*x^2 + b*x + c", "trace")],
    Route.POLYNOMIAL_ROOTS: [partial(solve, 4, "x^3 + a*x^2 + b*x + c", "trace")],
    Route.SHORT_LEFTOVER: [
        partial(solve, QQ, "x^4 + a*x^2 + b*x + c, y^2 - x*y", "trace"),
        Route.PLAIN_CONDITIONS,
    ],
    Route.SHARED_BASIS: [partial(solve, 5, "a*x^2 + b*y, c*y^2 + a*x, b*x*y")],
    Route.GLUING: [partial(solve, 5, "a*x^2 + b*x + c")],
    Route.DISTANT_UNION: [partial(solve, 3, "a*x + b, c*x + d")],
    Route.VANISHING_GUESS: [partial(solve, 7, QUARTIC, "jacobian")],
    Route.ONE_CLAUSE: [partial(solve, 3, "a*x^3 + b*x^2 + c*x + d")],
    Route.SPLICING: [partial(questions, 11, CUBIC_AND_CONIC)],
    Route.LEVELS: [partial(questions, 5, "x^3 + a*x + b")],
    Route.OPPOSITE_SIDE: [partial(questions, 11, CUBIC_AND_CONIC)],
    Route.COUNT_COMPLEMENT: [count_outside],
    Route.CONSTANT_PIVOTS: [partial(ranks, 3, MATRIX)],
    Route.ALL_MINORS: [partial(ranks, 4, MATRIX)],
    Route.TRIAL_POINTS: [partial(ranks, 5, MATRIX)],
    Route.SWEEP: [partial(solution_counts, 7, "x^3 + a*x + b")],
    Route.COUNT_IN_PAIRS: [partial(solution_counts, 7, "x^2 + a*x + b")],
    Route.COUNT_BY_MOMENTS: [partial(solution_counts, 7, "x^3 - a*b, y - x - a")],
    Route.SPARSE_POINTS: [partial(solution_counts, 7, "a^2 + b^3 - 1, x^3 + a^2*x^2 + b^2")],
    Route.ROOTS_OF_SOLVED_FORM: [partial(solution_counts, 7, "x^3 + a^2*x + a^3 + 1, y - x - a^2")],
    Route.COVER_ON_GRAPH: [cover],
    Route.ONE_AT_A_TIME: [partial(resolved, 3, "a*x^2 + b*y, x*y - a")],
    Route.LINEAR_BLOCK: [partial(resolved, 3, "a*x + y - 1, x + b*y")],
    Route.WHOLE_EQUATION: [partial(resolved, 3, "a*x^3 + b*x + 1, x*y - a")],
    Route.UNSOLVED_CASES: [partial(resolved, 3, "a*x^2 + y^2 + b, x^2 + x*y + a")],
    Route.LISTED_VALUES: [
        partial(
            in_field, 7, "exists([x, y], x^2 = x and y^2 = y and a = x + 2*y)", lambda a: int(a) < 4
        )
    ],
    Route.CURVE_WITNESSES: [
        partial(in_field, 101, "a = 1 and exists([x, y], x^2 + y^2 = 3)", lambda a: a == 1)
    ],
    Route.ONTO_AS_ONE_TO_ONE: [
        partial(in_field, 11, "forall(y, exists(x, x^3 + a*x = y))", lambda a: not a)
    ],
    Route.TRANSLATION: [
        partial(
            in_field,
            9,
            "forall([x, y], implies(x^3 + a*x = y^3 + a*y, x = y))",
            lambda a: a**4 != 1,
        )
    ],
    Route.VISIT_FIRST: [partial(in_field, 7, "exists(x, x^2 = a)", lambda a: a.is_square())],
    Route.ORBITS: [
        partial(
            in_field,
            125,
            "forall([x, y], implies(x^5 + a*x^3 = y^5 + a*y^3, x = y))",
            lambda a: not a,
        )
    ],
    Route.COLLISIONS: [
        partial(
            in_field,
            7,
            "forall([x, y], implies(x^4 + a*x = y^4 + a*y, x = y))",
            lambda a: a**2 == 2,
        )
    ],
    Route.TEST_POINTS: [partial(over_the_reals, "exists(x, a < x and a*x <= 1)", "a < 1")],
    Route.SQUARES: [
        partial(over_the_reals, "exists(x, x < 0 and x^4 + a*x^2 < 0)", "a < 0"),
    ],
    Route.REAL_FIBRES: [partial(over_the_reals, "exists(x, x^2 + x + a = 0)", "4*a <= 1")],
    Route.LAST_WITNESSES: [partial(over_the_reals, "exists(x, x^2 + x + a < 0)", "4*a < 1")],
    Route.STEPS_AS_THEY_ARE: [partial(real_solutions, "x^2 = a and y^2 = x and y > a")],
    Route.SEPARATE_CASES: [partial(real_solutions, "x*y > a or x^2 + y^2 < a")],
    Route.BALLS_FIRST: [real_counts],
    Route.NEAR_ROOTS: [real_counts],
    Route.ADJACENT_CELLS: [real_counts],
    Route.DEFERRING: [partial(solve, 7, QUARTIC, "trace")],
    Route.IN_PROCESS: [partial(solve, 3, "x^2 - a*b")],
}
# These come first on small input, and would leave the route nothing to do.
RIVALS = {
    Route.UNSOLVED_CASES: [Route.ONE_AT_A_TIME],
    Route.DEGREE_BY_SLIMGB: [Route.DIVISION_FIRST],
    Route.COUNT_IN_PAIRS: [Route.SWEEP],
    Route.COUNT_BY_MOMENTS: [Route.SWEEP],
    Route.SPARSE_POINTS: [Route.SWEEP],
    Route.ROOTS_OF_SOLVED_FORM: [Route.SWEEP],
}


@pytest.mark.slow
@pytest.mark.parametrize("route", Route, ids=lambda route: route.name)
def test_a_route_changes_no_answer(route):
    (job, *others), rivals = JOBS[route], RIVALS.get(route, [])
    with watched(force=[route, *others], forbid=rivals) as taken:
        job()
    assert route in taken
    with watched(force=others, forbid=[route, *rivals]) as taken:
        job()
    assert route not in taken
