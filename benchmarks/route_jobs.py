"""For each route, a job that it wins. A job prepares its input, and returns the call to time."""

from __future__ import annotations

import json
from collections.abc import Callable
from functools import partial
from pathlib import Path
from random import Random
from typing import Any

from measurements import Entry, family, inequations
from sage.all import GF, QQ, PolynomialRing, binomial, matrix

import sage_pararadical
from sage_pararadical import (
    LocallyClosedSet,
    inverse_frobenius,
    matsumoto_radical,
    parametric_radical,
    rank_loci,
    resolve,
)
from sage_pararadical.routes import Route

Call = Callable[[], Any]

SYSTEMS: dict[str, Entry] = {
    entry["name"]: entry
    for name in ("families", "hard", "small-p", "stalls", "routes")
    for entry in json.loads(Path(__file__).with_name(f"{name}.json").read_text())
}
# These are not distributed with the package.
PUBLISHED = {"ksw-S4", "ksw-S7", "suzuki-sato-2003", "epidemic-equilibria", "sparse-1"}


def solve(name: str, q: int, **keywords: Any) -> Call:
    F = family(SYSTEMS[name], q)
    return partial(parametric_radical, F, nonzero=inequations(SYSTEMS[name], q), **keywords)


def resolved(name: str, q: int) -> Call:
    F = family(SYSTEMS[name], q)
    return partial(resolve, F, SYSTEMS[name]["variables"], closure=True)


STATEMENTS = {
    "kernel": "exists([w, x, y, z], a*w + b*x + y + z = 0 and w + c*x + d*y + z = 0 and "
    "w + x + e*y + f*z = 0 and g*w + x + y + h*z = 0 and (w != 0 or x != 0 or y != 0 or z != 0))",
    "bits": "exists([{}], {} and n = {})".format(
        ", ".join(f"b{i}" for i in range(8)),
        " and ".join(f"b{i}^2 = b{i}" for i in range(8)),
        " + ".join(f"{2**i}*b{i}" for i in range(8)),
    ),
    "point": "exists([x, y], x^9 + y^9 + x^4*y^2 + x*y = 3)",
    "onto": "forall(y, exists(x, x^3 + a*x^2 + b*x = y))",
    "additive": "forall([x, y], implies(x^9 + a*x^3 + b*x = y^9 + a*y^3 + b*y, x = y))",
    "quintic": "forall([x, y], implies(x^5 + a*x^3 + b*x = y^5 + a*y^3 + b*y, x = y))",
    "one-to-one": "forall([x, y], implies(x^7 + a*x^5 + b*x = y^7 + a*y^5 + b*y, x = y))",
}


def in_field(name: str, q: int) -> Call:
    return partial(resolve, STATEMENTS[name], field=GF(q, "t"))


def counts_of_input(polynomial: str, q: int) -> Call:
    return partial(sage_pararadical.solution_counts, polynomial, "x", field=GF(q))


def frobenius(name: str, q: int) -> Call:
    return solve(name, q, algorithm="frobenius")


def jacobian(name: str, q: int) -> Call:
    return solve(name, q, algorithm="jacobian")


def over_the_closure(name: str, q: int) -> Call:
    return solve(name, q, closure=True)


def polynomial_bases(name: str, q: int) -> Call:
    """Ask for bases over the closure. One that keeps a root of the parameters is refused."""

    def call() -> Any:
        system = over_the_closure(name, q)()
        if any(segment.root_form()[1] > 1 for segment in system):
            raise NotImplementedError
        return system

    return call


def inverse_image(name: str, q: int) -> Call:
    return partial(inverse_frobenius, family(SYSTEMS[name], q))


def doubled_curve(degree: int, q: int) -> Call:
    """Ask for the radical where two random plane curves meet, one of which counts twice."""
    ring, rng = PolynomialRing(GF(q, "t"), "x,y"), Random(0)
    exponents = [(i, j) for i in range(degree + 1) for j in range(degree + 1 - i)]
    f, g = (
        ring({e: ring.base_ring().from_integer(rng.randrange(q)) for e in exponents}) for _ in "fg"
    )
    return partial(matsumoto_radical, [f**2 + g * ring.gen() ** degree, g])


def non_radical_locus(name: str, q: int) -> Call:
    return solve(name, q)().non_radical_locus


def solution_counts(name: str, q: int) -> Call:
    return solve(name, q)().solution_counts


def verify(name: str, q: int) -> Call:
    return partial(solve(name, q)().verify, limit=50, samples=1)


def elements(name: str, q: int) -> Call:
    system = solve(name, q)()
    return lambda: [segment.locus().an_element() for segment in system]


def degrees(name: str, q: int) -> Call:
    system = solve(name, q)()
    return lambda: [system.where(degree=k) for k in {segment.degree() for segment in system}]


def _set(q: int, equations: str, excluded: str) -> LocallyClosedSet:
    ring = PolynomialRing(GF(q, "t"), sorted(set(equations + excluded) & set("abcdefgh")))
    E, N = ([ring(f) for f in part.split(",") if f] for part in (equations, excluded or "1"))
    return LocallyClosedSet(ring, E, N)


def is_empty(q: int, equations: str, excluded: str = "") -> Call:
    return lambda: _set(q, equations, excluded).is_empty()


def cardinality(q: int, equations: str, excluded: str = "") -> Call:
    return lambda: _set(q, equations, excluded).cardinality()


def cardinality_outside(q: int, equations: str, excluded: str = "") -> Call:
    return (~_set(q, equations, excluded)).cardinality


def general_ranks(n: int, q: int) -> Call:
    return partial(rank_loci, matrix(n, n, PolynomialRing(GF(q), n * n, "m").gens()))


def counted_ranks(n: int, q: int) -> Call:
    loci = general_ranks(n, q)()
    return lambda: [locus.cardinality() for locus in loci.values()]


def ranks_among_scalars(n: int, q: int) -> Call:
    """Ask for the ranks of a random matrix of scalars, with three entries for parameters."""
    ring, rng = PolynomialRing(GF(q) if q else QQ, "a,b,c"), Random(0)
    entries = [ring(rng.randint(-9, 9)) for _ in range(n * n)]
    entries[: 3 * (n + 1) : n + 1] = ring.gens()
    return partial(rank_loci, matrix(n, n, entries))


def pencil(n: int) -> Call:
    """Ask for the ranks of a random matrix over ``QQ`` that is linear in two parameters."""
    ring, rng = PolynomialRing(QQ, "a,b"), Random(0)
    entries = [sum(rng.randint(-5, 5) * u for u in (*ring.gens(), 1)) for _ in range(n * n)]
    return partial(rank_loci, matrix(n, n, entries))


def cumulants(n: int) -> Call:
    """Solve for the first moments of a distribution, given its cumulants."""
    base = PolynomialRing(QQ, n, "y")
    moments, found = PolynomialRing(base, n, "x", order="lex").gens()[::-1], []
    for i, m in enumerate(moments):
        found.append(m - sum(binomial(i, j) * found[j] * moments[i - 1 - j] for j in range(i)))
    F = [k - y for k, y in zip(found, base.gens())]
    return partial(parametric_radical, F, algorithm="jacobian")


def square_roots(n: int, q: int) -> Call:
    """Solve ``x^2 = a`` in each of ``n`` unknowns."""
    base = PolynomialRing(GF(q), "a")
    return partial(
        parametric_radical, [x**2 - base.gen() for x in PolynomialRing(base, n, "x").gens()]
    )


JOBS: dict[Route, partial[Call]] = {
    Route.DIVISION_FIRST: partial(cumulants, 8),
    Route.STD_OVER_NUMBER_FIELD: partial(solve, "dense-2x2x2-1L", 0),
    Route.DEGREE_BY_SLIMGB: partial(solve, "sparse-1", 0),
    Route.UNIT_MODULO_PRIME: partial(pencil, 12),
    Route.CHARACTERISTIC_POLYNOMIAL: partial(solve, "dense-2x3-3", 32003),
    Route.PACKED_PRODUCTS: partial(solve, "dense-3x3-2-q243", 3**40),
    Route.PLAIN_SPLITTING: partial(is_empty, 2**20, "a^31 + t*b^31", "a"),
    Route.INDEPENDENT_PARTS: partial(is_empty, 11, "a - b^2, c*d*e*f*g*h - 1", "a^6 - a"),
    Route.FIELD_EQUATIONS: partial(is_empty, 5, "(a*b*c)^4 + (d*e*f)^4 + (g*h)^4 + 1"),
    Route.PRUNING: partial(cardinality, 32003, "(a*b - 1)^2 + (c^2 - a - b)^2"),
    Route.ALGEBRAIC_POINT: partial(elements, "dense-2x3-2", 0),
    Route.CHINESE_REMAINDERS: partial(elements, "sextic", 0),
    Route.COUNT_QUADRIC: partial(cardinality, 32003, "a^2 + b^2 + c^2 + d^2 + a - 1"),
    Route.COUNT_BY_SHEAR: partial(counted_ranks, 4, 32003),
    Route.COUNT_BY_LINEARITY: partial(cardinality, 32003, "a*(b^3 + c^2 + 1) + b^2 + c^3 + 2"),
    Route.COUNT_BY_FACTORS: partial(
        cardinality, 32003, "(a^2 + b^2 + c^2 - 1)*(a^2 + b^2 + c^2 - 2) + d*e"
    ),
    Route.COUNT_BY_EXCLUSION: partial(cardinality, 32003, "", "a^2 + b^2 + c^2 + d^2 + a - 1"),
    Route.COUNT_BY_SCALING: partial(cardinality, 32003, "a^3 + b^3 + c^3 + 2*a*b*c"),
    Route.PLAINLY_RADICAL: partial(solve, "surface-graph", 32003),
    Route.LINEAR_EQUATIONS: partial(solve, "tridiagonal-12", 0),
    Route.ORDER_LAST: partial(solve, "lex-over-gf5", 5),
    Route.SWELLING_TEST: partial(solve, "overdetermined", 7),
    Route.ENUMERATION: partial(solve, "dense-2x3-2L", 5),
    Route.WHOLE_ENUMERATION: partial(solve, "e6-unfolding", 7),
    Route.RATIONAL_PARTS: partial(solve, "dense-3x3-2L", 32003),
    Route.SMALL_ELIMINATION: partial(solve, "distance-to-cardioid", 0),
    Route.SPARSE_ELIMINATION: partial(solve, "tanaka", 2**61 - 1),
    Route.SHORT_DISCRIMINANT: partial(solve, "distance-to-cardioid", 32003),
    Route.DISJOINT_GROUPS: partial(square_roots, 20, 32003),
    Route.FACTORED_GENERATOR: partial(solve, "sparse-26", 32003),
    Route.JACOBIAN_COLON: partial(jacobian, "toggle-switch", 32003),
    Route.GCD_DIVISION: partial(solve, "trinomial-200", 0),
    Route.FROBENIUS_SHORTCUT: partial(frobenius, "cubic-with-double-line", 7),
    Route.FROBENIUS_BY_VALUES: partial(frobenius, "quintic", 3),
    Route.FROBENIUS_WITH_FIELD_EQUATIONS: partial(frobenius, "suzuki-sato-2003", 7),
    Route.IMAGE_BY_MATRIX: partial(inverse_image, "quintic", 9),
    Route.ROOTS_BY_MATRIX: partial(doubled_curve, 6, 243),
    Route.WEIGHTED_TRACES: partial(solve, "inequation-1", 0),
    Route.PLAIN_CONDITIONS: partial(solve, "dense-2x2-2L", 0),
    Route.PLANE_POINTS: partial(solve, "dense-3x4-2", 32003),
    Route.CROSSINGS: partial(solve, "dense-3x3-2", 0),
    Route.RESULTANT_FACTORS: partial(solve, "ksw-S7", 32003),
    Route.BRANCHING: partial(solve, "dense-3x3-2L", 32003),
    Route.CONTAINMENT: partial(solve, "dense-2x2-3L", 32003),
    Route.TILE_WITNESSES: partial(solve, "sextic", 32003),
    Route.BORDERED_MINORS: partial(solve, "dense-7-3-q49", 49),
    Route.SYMMETRIC_ELIMINATION: partial(over_the_closure, "noonburg-3", 3),
    Route.POLYNOMIAL_ROOTS: partial(polynomial_bases, "dense-2x2-3", 27),
    Route.SHORT_LEFTOVER: partial(solve, "epidemic-equilibria", 0),
    Route.SHARED_BASIS: partial(solve, "ksw-S4", 101),
    Route.GLUING: partial(solve, "weierstrass-singular", 32003),
    Route.DISTANT_UNION: partial(frobenius, "conic", 7),
    Route.VANISHING_GUESS: partial(solve, "sparse-cubic", 2**61 - 1),
    Route.ONE_CLAUSE: partial(solve, "ksw-S4", 13),
    Route.SPLICING: partial(degrees, "dense-2x2-3", 0),
    Route.LEVELS: partial(non_radical_locus, "weierstrass-singular", 32003),
    Route.OPPOSITE_SIDE: partial(non_radical_locus, "dense-3x3-2", 0),
    Route.COUNT_COMPLEMENT: partial(
        cardinality_outside, 1009, "(a + b + c + 1)^9 + a, (a - b)^2 + c^2 - 2", "c"
    ),
    Route.CONSTANT_PIVOTS: partial(ranks_among_scalars, 40, 0),
    Route.ALL_MINORS: partial(general_ranks, 4, 32003),
    Route.TRIAL_POINTS: partial(general_ranks, 4, 32003),
    Route.SWEEP: partial(solution_counts, "bluher", 2**15),
    Route.COUNT_IN_PAIRS: partial(solution_counts, "quadratic", 32003),
    Route.COUNT_BY_MOMENTS: partial(counts_of_input, "x^3 + a*x + b", 2**61 - 1),
    Route.SPARSE_POINTS: partial(solution_counts, "cubic-on-a-curve", 503),
    Route.ROOTS_OF_SOLVED_FORM: partial(solution_counts, "cubic-and-graph", 1009),
    Route.COVER_ON_GRAPH: partial(verify, "dense-2x3-3", 32003),
    Route.ONE_AT_A_TIME: partial(resolved, "square-roots", 0),
    Route.LINEAR_BLOCK: partial(resolved, "circulant", 0),
    Route.WHOLE_EQUATION: partial(resolved, "dense-2x3-2L", 0),
    Route.UNSOLVED_CASES: partial(resolved, "dense-3x3-2L", 0),
    Route.LINEAR_OVER_CLOSURE: partial(in_field, "kernel", 65537),
    Route.LISTED_VALUES: partial(in_field, "bits", 2**61 - 1),
    Route.CURVE_WITNESSES: partial(in_field, "point", 2**61 - 1),
    Route.ONTO_AS_ONE_TO_ONE: partial(in_field, "onto", 65537),
    Route.TRANSLATION: partial(in_field, "additive", 3**40),
    Route.VISIT_FIRST: partial(in_field, "quintic", 343),
    Route.ORBITS: partial(in_field, "one-to-one", 1024),
    Route.COLLISIONS: partial(in_field, "one-to-one", 1009),
    Route.IN_PROCESS: partial(solve, "conic", 7),
}
