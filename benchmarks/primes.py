"""``resolve`` in every characteristic, against characteristic 0, on the systems of a seed."""

from __future__ import annotations

import argparse
import time
from statistics import median
from typing import Any

import generated
from measurements import Entry, Result, forked

from sage_pararadical import resolve

_SECONDS = 10


def _measure(entry: Entry, **keywords: Any) -> Result | None:
    def measure() -> Result:
        start = time.perf_counter()
        text = repr(resolve(entry["polynomials"], entry["variables"], **keywords))
        return {"seconds": time.perf_counter() - start, "is_whole": "Not covered" not in text}

    return forked(measure, _SECONDS)


def table(seed: int, count: int = 200) -> None:
    """Print how many finish with their printing. One that does not has the highest ratio."""
    repr(resolve("2*x^2 = a*x + 3", "x", characteristic="all"))  # The first call loads much.
    entries = map(generated.system, generated.names("complex", seed, count))
    rows = [(_measure(entry, characteristic="all"), _measure(entry)) for entry in entries]
    done = [ours for ours, _ in rows if ours]
    ratios = [a["seconds"] / b["seconds"] if a and b else float("inf") for a, b in rows]
    print(f"\n### every characteristic, {count} short systems of seed {seed}\n")
    print(f"| in {_SECONDS} s | with a number unfactored | median, s | over characteristic 0 |")
    print("|---" * 4 + "|")
    seconds, left = median(row["seconds"] for row in done), sum(not r["is_whole"] for r in done)
    print(f"| {len(done)} | {left} | {seconds:.2g} | {median(ratios):.2g} |")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("seed", type=int)
    table(parser.parse_args().seed)
