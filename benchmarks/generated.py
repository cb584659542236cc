"""New short systems from a seed: how many give a first answer in time, and how many a whole one.

A system has 1 to 3 unknowns and parameters, about as many equations as unknowns, 2 to 4 terms in
each, and degrees that multiply to at most 9. A *larger* one has 2 or 3 of each, up to 5 terms, and
degrees that multiply to between 6 and 12. The first answer is the printed one, which may defer some
cases; the whole one is there after ``len``.
"""

from __future__ import annotations

import argparse
import time
from math import prod
from random import Random
from typing import Any

from measurements import Entry, Result, forked
from sage.all import GF, SR

from sage_pararadical import parametric_radical, parametric_solve, real_solve

KINDS = {
    "complex": "`parametric_solve` over QQ",
    "prime": "`parametric_radical` over GF(32003)",
    "small": "the same over GF(256), GF(243) or GF(7)",
    "real": "`real_solve`",
}
_SECONDS = 5
_WARM_UP = {"polynomials": ["x^2 - a"], "variables": ["x"], "parameters": ["a"]}


def _polynomial(rng: Random, X: list[str], U: list[str], degree: int, lead: str, more: int) -> str:
    """Draw a polynomial of this degree, with a term that ``lead`` divides."""
    monomials = {tuple(sorted([lead, *(rng.choice(X) for _ in range(degree - 1))]))}
    for _ in range(rng.randint(2, 4) + more):
        monomials.add(tuple(sorted(rng.choice(X) for _ in range(rng.randint(0, degree)))))
    terms = []
    for monomial in sorted(monomials)[-4 - more :]:
        k, u, v = rng.choice([1, 1, 1, -1, -1, 2, -2, 3, -3, 4]), rng.choice(U), rng.choice(U)
        [coefficient] = rng.choices([f"{k}", f"{k}*{u}", f"({u}+{k})", f"{u}*{v}"], [10, 7, 2, 1])
        terms.append("*".join([coefficient, *monomial]))
    return str(SR(" + ".join(terms)))


def system(name: str) -> Entry:
    """Return the system with a name such as ``prime-3-17``, or ``prime-3-17-larger``."""
    kind, seed, index, *larger = name.split("-")
    rng = Random(f"{kind} {seed} {index}")
    while True:
        X = list("xyz"[: rng.choice([1, 2, 2, 2, 3, 3])])
        U = list("abc"[: rng.choice([1, 2, 2] if kind == "real" else [1, 2, 2, 3])])
        count = max(1, len(X) + rng.choices([0, -1, 1], [8, 1, 1])[0])
        degrees = [rng.choice([1, 2, 2, 3]) if X[1:] else rng.randint(2, 6) for _ in range(count)]
        F = [_polynomial(rng, X, U, d, X[i % len(X)], len(larger)) for i, d in enumerate(degrees)]
        fits = 6 <= prod(degrees) <= 12 and X[1:] and U[1:] if larger else prod(degrees) <= 9
        if fits and {*X, *U} <= set("".join(F)):
            break
    positive = _polynomial(rng, X, U, 1, X[0], 0) if rng.random() < 0.3 else rng.choice(X)
    small = rng.choice([256, 243, 7])
    return {
        "name": name,
        "source": "generated",
        "parameters": U,
        "variables": X,
        "polynomials": F,
        "field": {"prime": 32003, "small": small}.get(kind, 0),
        "positive": [positive] if kind == "real" and rng.random() < 0.5 else [],
    }


def names(kind: str, seed: int, count: int, larger: bool = False) -> list[str]:
    return [f"{kind}-{seed}-{index}" + "-larger" * larger for index in range(count)]


def answer(kind: str, entry: Entry) -> Any:
    F, X, U = (list(map(SR, entry[key])) for key in ("polynomials", "variables", "parameters"))
    if kind == "complex":
        return parametric_solve(F, X, parameters=U)
    if kind == "real":
        signs = [SR(g) > 0 for g in entry.get("positive", [])]
        signs += [SR(g) >= 0 for g in entry.get("nonnegative", [])]
        return real_solve([*(f == 0 for f in F), *signs], X, parameters=U)
    return parametric_radical(F, U, variables=X, field=GF(entry["field"], "t"))


def _measure(kind: str, entry: Entry, is_whole: bool) -> Result | None:
    def measure() -> Result:
        start = time.perf_counter()
        is_deferred = "deferred" in repr(found := answer(kind, entry))
        if is_whole:
            len(found)
        return {"seconds": time.perf_counter() - start, "deferred": is_deferred}

    return forked(measure, _SECONDS)


def table(seed: int, count: int, larger: bool) -> None:
    """Print a row for each kind."""
    print(f"\n### {count} {'larger' if larger else 'short'} systems of each kind, seed {seed}\n")
    print(f"| call | first answer in {_SECONDS} s | deferred | whole answer | whole, in 1 s |")
    print("|---" * 5 + "|")
    for kind, call in KINDS.items():
        answer(kind, {**_WARM_UP, "field": system(f"{kind}-0-0")["field"]})
        first, whole = [], []
        for entry in map(system, names(kind, seed, count, larger)):
            first.append(found := _measure(kind, entry, False))
            whole.append(_measure(kind, entry, True) if found and found["deferred"] else found)
        deferred = sum(row["deferred"] for row in first if row)
        quick = sum(row["seconds"] <= 1 for row in whole if row)
        cells = call, sum(map(bool, first)), deferred, sum(map(bool, whole)), quick
        print("|", " | ".join(map(str, cells)), "|", flush=True)


def tables(seed: int) -> None:
    table(seed, 100, False)
    table(seed, 40, True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("seed", type=int)
    tables(parser.parse_args().seed)
