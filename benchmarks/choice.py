"""Time elimination and the trace form on each finite stratum of generated systems.

The table sums both up by the method that ``cgs/choice.py`` takes. Each gets a second for a stratum
and all below it, with the trace form on those; one that runs out counts as two seconds.
"""

from __future__ import annotations

import argparse
import time
from collections import defaultdict
from collections.abc import Iterator
from functools import partial

import generated
from measurements import Result, family, forked

from sage_pararadical.algebra import kernel
from sage_pararadical.algebra.kernel.flat import size
from sage_pararadical.cgs.cases import Case
from sage_pararadical.cgs.choice import by_elimination
from sage_pararadical.cgs.generic_basis import generic_degree
from sage_pararadical.cgs.jacobian.step import first_basis, jacobian_step
from sage_pararadical.cgs.strata import Step, Stratum, finish
from sage_pararadical.cgs.trace.step import trace_step
from sage_pararadical.convert.problems.families import read_family
from sage_pararadical.convert.problems.naming import Naming
from sage_pararadical.sets.locus import Locus

_SECONDS = 1


def _cost(step: Step, stratum: Stratum) -> Result:
    start = time.perf_counter()
    parts = ([item] if isinstance(item, Case) else finish(item) for item in step(stratum))
    terms = sum(size(case.basis) for part in parts for case in part)
    return {"seconds": time.perf_counter() - start, "terms": terms}


def _rows(stratum: Stratum) -> Iterator[Result]:
    """Yield the costs for a stratum, and then for those below it."""
    if stratum.step is trace_step and generic_degree(basis := first_basis(stratum)) > 1:
        costs = [forked(partial(_cost, s, stratum), _SECONDS) for s in (jacobian_step, trace_step)]
        is_eliminated = by_elimination(stratum, basis) is not None
        yield {"kind": (is_eliminated, bool(stratum.locus.curved())), "costs": costs}
    for item in stratum.step(stratum):
        if isinstance(item, Stratum) and item.pending is None:
            yield from _rows(item)


@kernel.guarded()
def _system(name: str) -> Result:
    entry = generated.system(name)
    read = read_family(family(entry, entry["field"]), Naming(None, None, None), None, False)
    space = read.frame.parameters.space
    whole = Stratum(trace_step, read.frame.ring, space, Locus(space.ring), read.generators)
    return {"rows": list(_rows(whole))}


def table(seed: int, count: int) -> None:
    groups = defaultdict(list)
    for kind in "complex", "prime", "small":
        for name in generated.names(kind, seed, count):
            for row in (forked(partial(_system, name), 10 * _SECONDS) or {}).get("rows", ()):
                groups[row["kind"]].append(row["costs"])
    print("| chosen | locus | strata | elimination, s | traces, s | their terms, where both end |")
    print("|---" * 6 + "|")
    for (is_eliminated, is_curved), rows in sorted(groups.items()):
        times = (sum(c["seconds"] if c else 2 * _SECONDS for c in costs) for costs in zip(*rows))
        terms = (sum(c["terms"] for c in costs) for costs in zip(*filter(all, rows)))
        cells = ["elimination" if is_eliminated else "traces", "curved" if is_curved else "linear"]
        cells += [str(len(rows)), *(f"{t:.1f}" for t in times), " and ".join(map(str, terms))]
        print("|", " | ".join(cells), "|")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("seed", type=int)
    parser.add_argument("--count", type=int, default=80, help="systems over each kind of field")
    options = parser.parse_args()
    table(options.seed, options.count)
