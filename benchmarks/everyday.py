"""``resolve`` on the short systems of everyday.json, beside Sage's ``solve`` and SymPy's.

An answer *loses solutions* if, at a point of small integers, it has fewer than Singular counts, or
fewer free unknowns than their dimension.
"""

from __future__ import annotations

import json
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import product
from pathlib import Path
from statistics import median
from typing import Any

import sympy
from measurements import Entry, Result, forked
from sage.all import CDF, QQ, SR, PolynomialRing, solve

from sage_pararadical import resolve

_SECONDS, _CHECK_SECONDS = 5, 60
_VALUES = 0, 1, -1, 2, -2, 3, -3, -4
_GENERAL = 17, -23, 41
_TOLERANCE = 1e-6

Point = dict[Any, int]
# The dimension of an answer at a point, and its number of solutions if that is 0.
Shape = Callable[[Point], tuple[int, int]]


def _symbols(entry: Entry) -> list[list[Any]]:
    return [list(map(SR, entry[key])) for key in ("polynomials", "variables", "parameters")]


def ours(F: list[Any], X: list[Any]) -> Shape:
    answer = resolve(F, X)
    repr(answer)

    def shape(point: Point) -> tuple[int, int]:
        here = answer[:].subs(point)
        return (dimension := here.dimension()), here.cardinality() if dimension == 0 else 0

    return shape


def sages(F: list[Any], X: list[Any]) -> Shape:
    found = solve(F, X, solution_dict=True)
    if any(x not in X or value.has(x) for values in found for x, value in values.items()):
        raise NotImplementedError
    return lambda point: _shape_of([[values.get(x, x) for x in X] for values in found], F, X, point)


def sympys(F: list[Any], X: list[Any]) -> Shape:
    found = sympy.nonlinsolve([f._sympy_() for f in F], [x._sympy_() for x in X])  # noqa: SLF001
    if not (isinstance(found, sympy.FiniteSet) or found is sympy.S.EmptySet):
        raise NotImplementedError
    rows = [
        [v.args[0] if isinstance(v, sympy.Complement) else v for v in row] for row in found.args
    ]
    rows = [[next(iter(v)) if isinstance(v, sympy.FiniteSet) else v for v in row] for row in rows]
    if not all(isinstance(v, sympy.Expr) for row in rows for v in row):
        raise NotImplementedError
    return lambda point: _shape_of([list(map(SR, row)) for row in rows], F, X, point)


def _shape_of(rows: list[list[Any]], F: list[Any], X: list[Any], point: Point) -> tuple[int, int]:
    """Evaluate formulas in floats, and keep those that solve the equations."""
    dimension, distinct = -1, []
    for row in rows:
        free = {u for v in row for u in v.variables() if u not in point}
        known = {**point, **{u: QQ((3 + k, 7)) for k, u in enumerate(free)}}
        with suppress(ArithmeticError, RuntimeError, TypeError, ValueError):
            values = [CDF(v.subs(known).n(200)) for v in row]
            at = {**point, **dict(zip(X, values))}
            scale = (1 + max(map(abs, values))) ** 3
            if all(abs(CDF(f.subs(at))) < _TOLERANCE * scale for f in F):
                dimension = max(dimension, len(free))
                gaps = (max(abs(v - w) for v, w in zip(values, old)) for old in distinct)
                distinct += [values] * all(gap > _TOLERANCE for gap in gaps)
    return dimension, 0 if dimension else len(distinct)


def _truths(entry: Entry) -> Iterator[tuple[Point, tuple[int, int]]]:
    """Yield a general point, and then the first point of each other shape of the solutions."""
    F, _, U = _symbols(entry)
    ring, seen = PolynomialRing(QQ, len(entry["variables"]), entry["variables"]), set()
    for values in _GENERAL, *product(_VALUES, repeat=len(U)):
        point = dict(zip(U, values))
        ideal = ring.ideal([ring(f.subs(point)) for f in F])
        dimension = ideal.dimension()
        count = ideal.radical().vector_space_dimension() if dimension == 0 else 0
        if (dimension, count) not in seen:
            seen.add((dimension, count))
            yield point, (dimension, count)


def measured(solver: Callable[..., Shape], entry: Entry) -> Result | None:
    """Time a call after a first small one, and then look for lost solutions."""
    F, X, _ = _symbols(entry)

    def timed(then_check: bool) -> Result:
        solver([X[0] ** 2 - SR("a")], X[:1])
        start = time.perf_counter()
        try:
            shape = solver(F, X)
        except Exception:
            return {}
        result = {"seconds": time.perf_counter() - start}
        if then_check:
            general, *special = (shape(point) < truth for point, truth in _truths(entry))
            result.update(general=general, special=any(special) and not general)
        return result

    result = forked(lambda: timed(False), _SECONDS)
    return {**(forked(lambda: timed(True), _CHECK_SECONDS) or {}), **result} if result else None


def table(entries: list[Entry]) -> None:
    """Print a row for each solver."""
    print(f"\n### {len(entries)} short systems\n")
    print("| solver | answers | median, s | lose solutions | only in a special case | unchecked |")
    print("|---" * 6 + "|")
    for name, solver in ("resolve", ours), ("solve", sages), ("nonlinsolve", sympys):
        solver([SR("x^2 - a")], [SR("x")])
        done = list(filter(None, (measured(solver, entry) for entry in entries)))
        lost = (sum(row.get(key, False) for row in done) for key in ("general", "special"))
        cells = [name, len(done), f"{median(row['seconds'] for row in done):.3f}", *lost]
        cells.append(sum("general" not in row for row in done))
        print("|", " | ".join(map(str, cells)), "|", flush=True)


def systems() -> list[Entry]:
    return json.loads(Path(__file__).with_name("everyday.json").read_text())


if __name__ == "__main__":
    table(systems())
