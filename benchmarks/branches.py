"""Time ``solution_branches``, with its printing, on named systems of a corpus file."""

from __future__ import annotations

import argparse
import json
import time
from functools import partial
from pathlib import Path

from measurements import Entry, Result, family, forked, inequations

from sage_pararadical import solution_branches


def measure(entry: Entry, codimension: int | None) -> Result:
    q = entry.get("field", 0)
    F, H, start = family(entry, q), inequations(entry, q), time.perf_counter()
    found = solution_branches(F, nonzero=H, codimension=codimension)
    characters = len(str(found))
    return {"branches": len(found), "characters": characters, "s": time.perf_counter() - start}


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("names", nargs="*", help="by default, all systems")
    parser.add_argument("--codimension", type=int)
    parser.add_argument("--limit", type=float, default=10, help="seconds for one system")
    options = parser.parse_args()
    for entry in json.loads(options.corpus.read_text()):
        if entry["name"] in options.names or not options.names:
            result = forked(partial(measure, entry, options.codimension), options.limit)
            print(entry["name"], result or "out of time", flush=True)
