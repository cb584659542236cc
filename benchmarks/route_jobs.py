"""The jobs on which routes are measured.

A job is the name of a function here, and its arguments. The function prepares the input, and
returns the call to time.
"""

from __future__ import annotations

import json
from collections.abc import Callable
from functools import partial
from inspect import signature
from math import prod
from pathlib import Path
from random import Random
from typing import Any

import finite
import generated
import measurements
import statements
from measurements import Entry
from sage.all import GF, QQ, RR, PolynomialRing, binomial, matrix

import sage_pararadical
from sage_pararadical import (
    Exists,
    LocallyClosedSet,
    inverse_frobenius,
    matsumoto_radical,
    parametric_radical,
    rank_loci,
    resolve,
)
from sage_pararadical.routes import Route

Call = Callable[[], Any]
Job = tuple[Any, ...]

SYSTEMS: dict[str, Entry] = {
    "real/" * (name == "real") + found["name"]: found
    for name in ("families", "hard", "small-p", "stalls", "real", "routes")
    for found in json.loads(Path(__file__).with_name(f"{name}.json").read_text())
}
REAL = {found["name"]: found for found in statements.entries()}
_ORDERS = 7, 32003, 0
_SEED, _SHORT, _LARGER, _ASKED = 31, 225, 25, 40


def entry(name: str) -> Entry:
    return SYSTEMS.get(name) or generated.system(name)


def family(name: str, q: int) -> list[Any]:
    return measurements.family(entry(name), q)


def solve(name: str, q: int, **keywords: Any) -> Call:
    """Ask for the whole radical system."""
    F, H = family(name, q), measurements.inequations(entry(name), q)
    return lambda: _whole(parametric_radical(F, nonzero=H, **keywords))


def _whole(system: Any) -> Any:
    len(system)
    return system


def printed(name: str, kind: str) -> Call:
    """Ask for the first answer of one of the kinds of call in ``generated.py``."""
    return lambda: repr(generated.answer(kind, entry(name)))


def solved(name: str) -> Call:
    return lambda: _whole(generated.answer("complex", entry(name)))


def in_lex(name: str, q: int) -> Call:
    F = measurements.family({**entry(name), "order": "lex"}, q)
    return lambda: _whole(sage_pararadical.comprehensive_groebner_system(F))


def _flat(name: str, q: int) -> list[Any]:
    """Return the equations in one ring, for unknowns and parameters together."""
    names = entry(name)["variables"] + entry(name)["parameters"]
    return list(map(PolynomialRing(GF(q, "t") if q else QQ, names), entry(name)["polynomials"]))


def variety(name: str, q: int) -> Call:
    """Count the zeros of all equations, and the points at which only the first one holds."""
    first, *others = F = _flat(name, q)
    sets = [partial(LocallyClosedSet, first.parent(), *part) for part in ([F], [[first], others])]
    return lambda: [make().cardinality() for make in sets]


def graph(name: str, q: int) -> Call:
    """Ask for the radical of the graph of the map that the equations give, in ``lex``."""
    found = entry(name)
    images = [f"w{i}" for i in range(len(found["polynomials"]))]
    F = [f"{w} - ({f})" for w, f in zip(images, found["polynomials"])]
    moved = {**found, "variables": images + found["variables"], "polynomials": F, "order": "lex"}
    return partial(parametric_radical, measurements.family(moved, q))


def doubled(name: str, q: int) -> Call:
    """Ask for the radical at a point, with the first equation squared."""
    point = [GF(q, "t").gen() ** k for k in range(1, 1 + len(entry(name)["parameters"]))]
    ring = PolynomialRing(GF(q, "t"), entry(name)["variables"])
    first, *others = (ring(f(*ring.gens(), *point)) for f in _flat(name, q))
    return partial(matsumoto_radical, [first**2 + prod(others) * ring.gen() ** 3, *others])


def onto(name: str, q: int) -> Call:
    """Ask when the first equation, with the other unknowns at 1, takes every value."""
    f = _flat(name, 0)[0].subs(**dict.fromkeys(entry(name)["variables"][1:], 1))
    return partial(resolve, f"forall(w, exists(x, {f} = w))", field=GF(q, "t"))


def has_point(name: str, q: int) -> Call:
    """Ask whether the first equation has a zero, with the parameters at 2."""
    f = _flat(name, 0)[0].subs(**dict.fromkeys(entry(name)["parameters"], 2))
    statement = f"exists([{', '.join(entry(name)['variables'])}], {f} = 0)"
    return partial(resolve, statement, field=GF(q, "t"))


def solvable(name: str, q: int) -> Call:
    """Ask where there is a solution in the field itself."""
    F, X = entry(name)["polynomials"], ", ".join(entry(name)["variables"])
    statement = f"exists([{X}], {' and '.join(f'{f} = 0' for f in F)})"
    return partial(resolve, statement, field=GF(q, "t"))


def cardinalities(name: str, q: int) -> Call:
    """Count the points of each segment, and those outside the first."""
    loci = [segment.locus() for segment in solve(name, q)()]
    return lambda: [S.cardinality() for S in (*loci, ~loci[-1])]


def zeros(name: str, q: int) -> Call:
    """Count the zeros of the first equation, in unknowns and parameters together."""
    f = _flat(name, q)[0]
    return lambda: LocallyClosedSet(f.parent(), [f]).cardinality()


def jacobian_ranks(name: str, q: int) -> Call:
    """Ask for the ranks of the Jacobian matrix, in unknowns and parameters together."""
    return partial(rank_loci, matrix([f.gradient() for f in _flat(name, q)]))


def counts(name: str, q: int) -> Call:
    return partial(sage_pararadical.solution_counts, family(name, q))


def published_map(number: int) -> Call:
    job = finite.JOBS[number]
    return partial(resolve, finite.statement(job), field=GF(job.q, "t"))


def resolved(name: str, q: int) -> Call:
    F = family(name, q)
    return partial(resolve, F, entry(name)["variables"], closure=True)


STATEMENTS = {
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


def real_statement(title: str) -> Call:
    return partial(
        resolve, statements.statement(REAL[title]), REAL[title].get("unknowns", []), field=RR
    )


def really_solved(name: str, relation: str) -> Call:
    """Solve the equations over the reals; or with ``<`` or ``>``, ask for one such inequality."""
    return partial(
        resolve, _real_relations(name, relation, " or "), entry(name)["variables"], field=RR
    )


def really_solvable(name: str, relation: str) -> Call:
    """Ask where the equations have a real solution; or all those inequalities."""
    return partial(
        resolve, Exists(entry(name)["variables"], _real_relations(name, relation)), field=RR
    )


def _real_relations(name: str, relation: str, word: str = " and ") -> str:
    own = [f"{f} {relation} 0" for f in entry(name)["polynomials"]]
    parts = own if relation == "=" else [f"({word.join(own)})"]
    return " and ".join(parts + [f"{g} > 0" for g in entry(name).get("positive", [])])


def counts_of_input(polynomial: str, q: int) -> Call:
    return partial(sage_pararadical.solution_counts, polynomial, "x", field=GF(q))


def frobenius(name: str, q: int) -> Call:
    return solve(name, q, algorithm="frobenius")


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
    return partial(inverse_frobenius, family(name, q))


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
    return partial(parametric_radical, F)


def square_roots(n: int, q: int) -> Call:
    """Solve ``x^2 = a`` in each of ``n`` unknowns."""
    base = PolynomialRing(GF(q), "a")
    return partial(
        parametric_radical, [x**2 - base.gen() for x in PolynomialRing(base, n, "x").gens()]
    )


WRITTEN: dict[Route, list[Job]] = {
    Route.DIVISION_FIRST: [("cumulants", 8)],
    Route.STD_ON_DEEP_LOCUS: [("solve", "dense-2x2x2-1L", 0), ("solved", "complex-11-74")],
    Route.DEGREE_BY_SLIMGB: [("solve", "sparse-1", 0)],
    Route.UNIT_MODULO_PRIME: [("pencil", 12), ("jacobian_ranks", "dense-3x3-2L", 0)],
    Route.CHARACTERISTIC_POLYNOMIAL: [("solve", "dense-2x3-3", 32003)],
    Route.PACKED_PRODUCTS: [("solve", "dense-3x3-2-q243", 3**40)],
    Route.PLAIN_SPLITTING: [("is_empty", 2**20, "a^31 + t*b^31", "a")],
    Route.FIELD_EQUATIONS: [("is_empty", 5, "(a*b*c)^4 + (d*e*f)^4 + (g*h)^4 + 1")],
    Route.PRUNING: [("cardinality", 32003, "(a*b - 1)^2 + (c^2 - a - b)^2")],
    Route.ALGEBRAIC_POINT: [("elements", "dense-2x3-2", 0)],
    Route.CHINESE_REMAINDERS: [
        ("elements", name, 0) for name in ("sextic", "d4-critical-points", "complex-11-4")
    ],
    Route.COUNT_QUADRIC: [("cardinality", 32003, "a^2 + b^2 + c^2 + d^2 + a - 1")],
    Route.COUNT_BY_SHEAR: [("counted_ranks", 4, 32003)],
    Route.COUNT_BY_LINEARITY: [("cardinality", 32003, "a*(b^3 + c^2 + 1) + b^2 + c^3 + 2")],
    Route.COUNT_BY_FACTORS: [
        ("cardinality", 32003, "(a^2 + b^2 + c^2 - 1)*(a^2 + b^2 + c^2 - 2) + d*e")
    ],
    Route.COUNT_BY_EXCLUSION: [("cardinality", 32003, "", "a^2 + b^2 + c^2 + d^2 + a - 1")],
    Route.COUNT_BY_SCALING: [("cardinality", 32003, "a^3 + b^3 + c^3 + 2*a*b*c")],
    Route.PLAINLY_RADICAL: [("solve", "surface-graph", 32003)],
    Route.LINEAR_EQUATIONS: [("solve", "tridiagonal-12", 0)],
    Route.ORDER_LAST: [
        ("solve", "lex-over-gf5", 5),
        ("in_lex", "toggle-switch", 32003),
        ("in_lex", "kuramoto-3", 32003),
    ],
    Route.SWELLING_TEST: [("solve", "overdetermined", 7)],
    Route.ENUMERATION: [("solve", "dense-2x3-2L", 5)],
    Route.WHOLE_ENUMERATION: [("solve", "e6-unfolding", 7)],
    Route.RATIONAL_PARTS: [("solve", "dense-3x3-2L", 32003)],
    Route.SMALL_ELIMINATION: [("solve", "distance-to-cardioid", 0)],
    Route.SPARSE_ELIMINATION: [("solve", "tanaka", 2**61 - 1)],
    Route.DISJOINT_GROUPS: [("square_roots", 20, 32003)],
    Route.FACTORED_GENERATOR: [("solve", "sparse-26", 32003)],
    Route.JACOBIAN_COLON: [("solve", "tanaka", 32003)],
    Route.GCD_DIVISION: [("solve", "trinomial-200", 0)],
    Route.FROBENIUS_SHORTCUT: [("frobenius", "cubic-with-double-line", 7)],
    Route.FROBENIUS_BY_VALUES: [("frobenius", "quintic", 3)],
    Route.FROBENIUS_WITH_FIELD_EQUATIONS: [("frobenius", "suzuki-sato-2003", 7)],
    Route.IMAGE_BY_MATRIX: [("inverse_image", "quintic", 9)],
    Route.ROOTS_BY_MATRIX: [("doubled_curve", 6, 243)],
    Route.WEIGHTED_TRACES: [("solve", "inequation-1", 0)],
    Route.PLAIN_CONDITIONS: [("solve", "dense-2x2-2L", 0)],
    Route.PLANE_POINTS: [("solve", "dense-3x4-2", 32003)],
    Route.CROSSINGS: [("solve", "dense-3x3-2", 0)],
    Route.RESULTANT_FACTORS: [("solve", "ksw-S7", 32003)],
    Route.BRANCHING: [("solve", "dense-3x3-2L", 32003)],
    Route.CONTAINMENT: [("solve", "dense-2x2-3L", 32003)],
    Route.TILE_WITNESSES: [("solve", "sextic", 32003)],
    Route.BORDERED_MINORS: [("solve", "dense-7-3-q49", 49)],
    Route.SYMMETRIC_ELIMINATION: [("over_the_closure", "noonburg-3", 3)],
    Route.POLYNOMIAL_ROOTS: [("polynomial_bases", "dense-2x2-3", 27)],
    Route.SHORT_LEFTOVER: [("solve", "epidemic-equilibria", 0)],
    Route.SHARED_BASIS: [("solve", "ksw-S4", 101)],
    Route.GLUING: [("solve", "weierstrass-singular", 32003)],
    Route.DISTANT_UNION: [("frobenius", "conic", 7)],
    Route.VANISHING_GUESS: [("solve", "sparse-cubic", 2**61 - 1)],
    Route.ONE_CLAUSE: [("solve", "ksw-S4", 13)],
    Route.SPLICING: [("degrees", "dense-2x2-3", 0)],
    Route.LEVELS: [("non_radical_locus", "weierstrass-singular", 32003)],
    Route.OPPOSITE_SIDE: [("non_radical_locus", "dense-3x3-2", 0)],
    Route.COUNT_COMPLEMENT: [
        ("cardinality_outside", 1009, "(a + b + c + 1)^9 + a, (a - b)^2 + c^2 - 2", "c")
    ],
    Route.CONSTANT_PIVOTS: [("ranks_among_scalars", 40, 0)],
    Route.ALL_MINORS: [("general_ranks", 4, 32003)],
    Route.TRIAL_POINTS: [("general_ranks", 4, 32003)],
    Route.SWEEP: [("solution_counts", "bluher", 2**15)],
    Route.COUNT_IN_PAIRS: [("solution_counts", "quadratic", 32003)],
    Route.COUNT_BY_MOMENTS: [("counts_of_input", "x^3 + a*x + b", 2**61 - 1)],
    Route.SPARSE_POINTS: [("solution_counts", "cubic-on-a-curve", 503)],
    Route.ROOTS_OF_SOLVED_FORM: [("solution_counts", "cubic-and-graph", 1009)],
    Route.COVER_ON_GRAPH: [("verify", "dense-2x3-3", 32003)],
    Route.ONE_AT_A_TIME: [("resolved", "square-roots", 0)],
    Route.LINEAR_BLOCK: [
        ("resolved", name, 0) for name in ("circulant", "rank-5x5", "tridiagonal-12")
    ],
    Route.WHOLE_EQUATION: [("resolved", "dense-2x3-2L", 0)],
    Route.UNSOLVED_CASES: [("resolved", "dense-3x3-2L", 0)],
    Route.LISTED_VALUES: [("in_field", "bits", 2**61 - 1)],
    Route.CURVE_WITNESSES: [("in_field", "point", 2**61 - 1)],
    Route.ONTO_AS_ONE_TO_ONE: [("in_field", "onto", 65537)],
    Route.TRANSLATION: [("in_field", "additive", 3**40)],
    Route.VISIT_FIRST: [("in_field", "quintic", 343)],
    Route.ORBITS: [("in_field", "one-to-one", 1024)],
    Route.COLLISIONS: [("in_field", "one-to-one", 1009)],
    Route.FIRST_PAIRS: [("solved", "complex-11-17")],
    Route.NEAR_ROOTS: [
        ("printed", name, "real") for name in ("real/dense-3x3-2", "distance-to-folium")
    ],
    Route.DEFERRING: [("printed", "dense-2x3-3", "complex")],
    Route.IN_PROCESS: [("solve", "conic", 7)],
}


def prepared(job: Job) -> Call:
    return globals()[job[0]](*job[1:])


def source(job: Job) -> str:
    """Return where the input of a job comes from."""
    name = job[1]
    if job[0] == "real_statement":
        return "real statements"
    if name in SYSTEMS:
        return SYSTEMS[name].get("source", "the easy families")
    if str(name).split("-")[0] in generated.KINDS:
        return "generated"
    return "maps from the literature" if job[0] == "published_map" else "written for a route"


def is_at_hand(job: Job) -> bool:
    """Return whether the input of a job comes with the package, or has been loaded since."""
    name = str(job[1])
    is_named = next(iter(signature(globals()[job[0]]).parameters)) == "name"
    return not is_named or name in SYSTEMS or name in STATEMENTS or source(job) == "generated"


def survey() -> list[Job]:
    """Return the jobs that are written, those on the corpora, and those on generated systems."""
    jobs = [job for some in WRITTEN.values() for job in some if is_at_hand(job)]
    jobs += [("published_map", k) for k in range(len(finite.JOBS))]
    for name, found in SYSTEMS.items():
        if name.startswith("real/"):
            jobs.append(("printed", name, "real"))
        else:
            jobs += [
                ("solve", name, q) for q in ([found["field"]] if "field" in found else _ORDERS)
            ]
            jobs += _questions(name) if "source" not in found else []
    for kind in generated.KINDS:
        names = generated.names(kind, _SEED, _SHORT) + generated.names(kind, _SEED, _LARGER, True)
        for name in names:
            if kind in ("complex", "real"):
                jobs.append(("printed", name, kind))
            else:
                jobs.append(("solve", name, entry(name)["field"]))
    jobs += [job for name in generated.names("prime", _SEED, _ASKED) for job in _questions(name)]
    for name in generated.names("prime", _SEED, _ASKED // 2, True):
        jobs += [("resolved", name, 0), ("elements", name, 0), ("verify", name, 32003)]
    jobs += [("real_statement", title) for title in REAL]
    for name in *generated.names("real", _SEED, _ASKED), *(n for n in SYSTEMS if "real/" in n):
        jobs += [(f, name, sign) for f in ("really_solved", "really_solvable") for sign in "=<"]
    return list(dict.fromkeys(jobs))


def _questions(name: str) -> list[Job]:
    """Return the other calls on one system, each over a field where it has something to do."""
    fields = {
        "cardinalities": [1009],
        "counts": [101, 2**61 - 1],
        "doubled": [243],
        "graph": [32003],
        "has_point": [2**61 - 1],
        "in_lex": [32003],
        "onto": [65537],
        "solution_counts": [503],
        "variety": [5, 1009],
        "degrees": [0],
        "elements": [0],
        "inverse_image": [9],
        "jacobian_ranks": [32003],
        "non_radical_locus": [32003],
        "over_the_closure": [3],
        "resolved": [0],
        "solve": [5],
        "solvable": [1009],
        "zeros": [32003],
    }
    return [(function, name, q) for function, orders in fields.items() for q in orders]
