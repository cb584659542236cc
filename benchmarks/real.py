"""``real_solve`` on the problems of real.json, beside QEPCAD where that is installed.

QEPCAD is asked less: only where a solution exists. It runs with its default options.
"""

from __future__ import annotations

import shutil
import subprocess
import time
from contextlib import suppress
from typing import Any

from measurements import Entry, Result, forked, peak_megabytes
from sage.all import QQ, SR, PolynomialRing

from sage_pararadical import real_solve

_VERIFY_SECONDS = 20
# QEPCAD's memory, in its own unit: about 800 MB.
_CELLS = 200_000_000
_SIGNS = {"polynomials": "=", "positive": ">", "nonnegative": ">="}


def _relations(entry: Entry) -> list[tuple[Any, str]]:
    ring = PolynomialRing(QQ, entry["parameters"] + entry["variables"])
    return [(ring(f), sign) for key, sign in _SIGNS.items() for f in entry.get(key, [])]


def ours(entry: Entry, codimension: int | None, limit: float) -> Result | None:
    """Time a first call with its printing, and then verify the answer, if in time."""
    relations = [
        {"=": SR(f) == 0, ">": SR(f) > 0, ">=": SR(f) >= 0}[s] for f, s in _relations(entry)
    ]

    def measure() -> Result:
        start = time.perf_counter()
        answer = real_solve(
            relations, entry["variables"], parameters=entry["parameters"], codimension=codimension
        )
        text, seconds = str(answer), time.perf_counter() - start
        return {"seconds": seconds, "megabytes": peak_megabytes(), "text": text, "answer": answer}

    if result := forked(measure, limit):
        result["verified"] = False
        with suppress(TimeoutError):
            if not (verdict := result.pop("answer").verify(samples=1, timeout=_VERIFY_SECONDS)):
                raise ArithmeticError(f"{entry['name']}: {verdict}")
            result["verified"] = True
    return result


def has_qepcad() -> bool:
    return shutil.which("qepcad") is not None


def qepcad(entry: Entry, limit: float) -> Result | None:
    """Time the elimination of all unknowns. A failure counts as out of time."""
    names = entry["parameters"] + entry["variables"]
    ring = PolynomialRing(QQ, len(names), "v")
    atoms = (
        f"{str(ring((f * f.denominator()).dict())).replace('*', ' ')} {sign} 0"
        for f, sign in _relations(entry)
    )
    quantifiers = "".join(f"(E {v})" for v in ring.gens()[len(entry["parameters"]) :])
    matrix = " /\\ ".join(atoms)
    problem = f"{ring.gens()}\n{len(entry['parameters'])}\n{quantifiers}[{matrix}]."
    return run_qepcad(problem, limit, _CELLS)


def run_qepcad(problem: str, limit: float, cells: int) -> Result | None:
    """Return the time and the text of the answer to a problem, with so much memory."""
    start, script = time.perf_counter(), f"[]\n{problem}\nfinish\n"
    with suppress(subprocess.TimeoutExpired):
        output = subprocess.run(
            ["qepcad", f"+N{cells}"], input=script, text=True, capture_output=True, timeout=limit
        ).stdout
        if text := output.partition("An equivalent quantifier-free formula:")[2]:
            return {"seconds": time.perf_counter() - start, "text": text.partition("=====")[0]}
    return None
