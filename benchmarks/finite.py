"""Time ``resolve`` on permutation, APN and planar statements, beside a loop that stops early."""

from __future__ import annotations

import time
from collections.abc import Callable
from itertools import product
from typing import Any, NamedTuple

from measurements import Result, forked
from sage.all import GF, var

from sage_pararadical import ForAll, resolve
from sage_pararadical.logic import Implies

Map = Callable[[Any, Any, Any], Any]


class Job(NamedTuple):
    """For which ``a`` and ``b`` has the map ``f(x, a, b)`` the property ``kind``?"""

    name: str
    kind: str
    q: int
    f: Map


JOBS = [
    Job("Dickson's quintic", "permutation", 243, lambda x, a, b: x**5 + a * x**3 + b * x),
    Job("Dickson's quintic", "permutation", 503, lambda x, a, b: x**5 + a * x**3 + b * x),
    Job("a septic", "permutation", 256, lambda x, a, b: x**7 + a * x**5 + b * x),
    Job("a Niho trinomial", "permutation", 169, lambda x, a, b: x + a * x**157 + b * x**25),
    Job("a Gold trinomial", "APN", 128, lambda x, a, b: x**3 + a * x**5 + b * x**6),
    Job("Kim's family", "APN", 256, lambda x, a, b: x**3 + a * x**18 + b * x**48),
    Job("Ding and Yuan's family", "planar", 243, lambda x, a, b: x**10 + a * x**6 + b * x**2),
    Job("a quadratic trinomial", "planar", 125, lambda x, a, b: x**10 + a * x**6 + b * x**2),
]


def statement(job: Job) -> Any:
    """The APN and planar maps are quadratic, so each derivative needs only its kernel."""
    x, y, a, b = var("x y a b")
    if job.kind == "permutation":
        return ForAll([x, y], Implies(job.f(x, a, b) == job.f(y, a, b), x == y))
    is_additive = job.f(x + y, a, b) == job.f(x, a, b) + job.f(y, a, b)
    return ForAll([x, y], Implies(is_additive, x * y * (x + y if job.kind == "APN" else 1) == 0))


def loop(job: Job) -> set[tuple[Any, Any]]:
    field, f = list(GF(job.q, "t")), job.f
    units = [x for x in field if x]

    def holds(a: Any, b: Any) -> bool:
        if job.kind == "permutation":
            seen = set()
            for x in field:
                if (value := f(x, a, b)) in seen:
                    return False
                seen.add(value)
            return True
        for x in units:
            value = f(x, a, b)
            for y in units:
                if f(x + y, a, b) == value + f(y, a, b) and (job.kind != "APN" or x != y):
                    return False
        return True

    return {point for point in product(field, repeat=2) if holds(*point)}


def measure(job: Job) -> Result:
    given, field, start = statement(job), GF(job.q, "t"), time.perf_counter()
    text = repr(answer := resolve(given, field=field))
    middle = time.perf_counter()
    points = loop(job)
    times = {"ours": middle - start, "loop": time.perf_counter() - middle}
    return {**times, "characters": len(text), "agree": set(answer.points()) == points}


def table() -> None:
    repr(resolve("exists(x, x^2 = a)", field=GF(3)))  # The first call in a process loads much.
    print("\n### Statements over a finite field\n")
    print("| map | is | field | points | `resolve`, s | loop, s | factor | characters | agree |")
    print("|---" * 9 + "|")
    for job in JOBS:
        found = forked(lambda job=job: measure(job))
        cells = [job.name, job.kind, f"`GF({job.q})`", f"{job.q**2:,}"]
        cells += [
            f"{found['ours']:.2g}",
            f"{found['loop']:.3g}",
            f"{found['loop'] / found['ours']:.3g}",
        ]
        print(
            "|",
            " | ".join([*cells, str(found["characters"]), "yes" if found["agree"] else "NO"]),
            "|",
            flush=True,
        )


if __name__ == "__main__":
    table()
