"""Linear systems of growing size, for ``parametric_solve`` and for Sage's ``solve``."""

from __future__ import annotations

import time
from collections.abc import Callable
from typing import Any

from measurements import Result, forked
from sage.all import SR, solve

from sage_pararadical import parametric_solve


def banded(xs: list[Any], a: Any, b: Any) -> list[Any]:
    return [b * u + a * v + w == 1 for u, v, w in zip([0, *xs], xs, [*xs[1:], 0])]


def solved(xs: list[Any], a: Any, b: Any) -> list[Any]:
    return [xs[0] == a, *(v == b * u + 1 for u, v in zip(xs, xs[1:]))]


SYSTEMS = (banded, 10), (banded, 30), (solved, 60), (solved, 600)


def times(kind: Callable[..., list[Any]], n: int, limit: float) -> list[Result | None]:
    """Time both solvers on ``n`` unknowns, each after a first call that loads what it needs."""

    def timed(solver: Callable[..., Any]) -> Result:
        a, b, *xs = map(SR.var, ["a", "b", *(f"x{i}" for i in range(n))])
        solver(kind(xs[:2], a, b), xs[:2])
        equations, start = kind(xs, a, b), time.perf_counter()
        solver(equations, xs)
        return {"seconds": time.perf_counter() - start}

    return [forked(lambda s=solver: timed(s), limit) for solver in (parametric_solve, solve)]
