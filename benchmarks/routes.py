"""Run the job of each route with it and without it, and print a Markdown table.

A route wins if its job takes much longer without it, is refused, or gives a longer answer. A job on
a published system runs only if ``--corpus`` has that system.
"""

from __future__ import annotations

import argparse
import json
import time
from collections.abc import Iterable
from functools import partial
from pathlib import Path
from typing import Any

from measurements import Result, characters, forked
from route_jobs import JOBS, PUBLISHED, SYSTEMS, solve

from sage_pararadical.routes import Route, overruled
from sage_pararadical.running import child

# Smaller factors of time, and of characters, are within the noise.
_SLOWER = 1.3
_LONGER = 1.1
# A call that is quicker than this counts with the best of three runs.
_REPEATED_SECONDS = 1


def measure(job: partial[Any], forbidden: Iterable[Route], limit: float) -> Result | None:
    """Prepare a job with every route allowed, and time its call without the ``forbidden``."""

    def timed(call: Any) -> Result:
        with overruled(forbid=forbidden):
            start = time.perf_counter()
            try:
                answer = call()
            except NotImplementedError:
                return {"refused": True}
            return {"seconds": time.perf_counter() - start, "characters": characters(answer)}

    def best() -> Result | None:
        once = partial(forked, partial(timed, job()), limit)
        first = once()
        if not (first and first.get("seconds", limit) < _REPEATED_SECONDS):
            return first
        return min(filter(None, [first, once(), once()]), key=lambda result: result["seconds"])

    return child.forked(best)


def wins(ours: Result | None, without: Result | None) -> bool:
    if ours is None or "refused" in ours:
        return False
    if without is None or "refused" in without:
        return True
    factors = ("seconds", _SLOWER), ("characters", _LONGER)
    return any(without[key] > factor * ours[key] for key, factor in factors)


def described(result: Result | None) -> str:
    if result is None or "refused" in result:
        return "refused" if result else "out of time"
    length = f", {result['characters']:,} characters" if result["characters"] else ""
    return f"{result['seconds']:.2g} s{length}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("routes", nargs="*", default=[route.name for route in Route])
    parser.add_argument("--limit", type=float, default=30, help="seconds for one measurement")
    parser.add_argument("--corpus", action="append", type=Path, default=[], help="more systems")
    options = parser.parse_args()
    for path in options.corpus:
        for entry in json.loads(path.read_text()):
            SYSTEMS.setdefault(entry["name"], entry)
    solve("quartic", 101)()  # The first call in a process loads much.
    print("| route | job | with | without | wins |\n|---|---|---|---|---|")
    for route in (Route[name] for name in options.routes):
        job = JOBS[route]
        call = f"`{job.func.__name__}({', '.join(map(repr, job.args))})`"
        if job.args[0] in PUBLISHED - SYSTEMS.keys():
            cells = ["", "", "not run: needs `--corpus`"]
        else:
            results = [measure(job, forbidden, options.limit) for forbidden in ([], [route])]
            cells = [*map(described, results), "yes" if wins(*results) else "no"]
        print("|", " | ".join([f"`{route.name}`", call, *cells]), "|", flush=True)


if __name__ == "__main__":
    main()
