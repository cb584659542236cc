"""Single measurements. Each returns a dict, or None if it ran out of time."""

from __future__ import annotations

import itertools
import multiprocessing
import resource
import subprocess
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from random import Random
from typing import Any

from sage.all import GF, QQ, PolynomialRing, matrix
from sage.features.singular import Singular

from sage_pararadical import (
    LocallyClosedSet,
    Resolution,
    Segment,
    comprehensive_groebner_system,
    parametric_radical,
    rank_loci,
)
from sage_pararadical.algebra.fields import random_element
from sage_pararadical.running import child, computation

Entry = dict[str, Any]
Result = dict[str, Any]

JOBS = {"radical": parametric_radical, "cgs": comprehensive_groebner_system}

# The loop visits this many points at most, and stops after this many seconds.
_LOOP_POINTS = 400
_LOOP_SECONDS = 0.5
# Over QQ, the point of a segment can need a number field in which no check ends.
_VERIFY_SECONDS = 20


def family(entry: Entry, q: int) -> list[Any]:
    parameters, variables = entry["parameters"], entry["variables"]
    base = PolynomialRing(GF(q, "t") if q else QQ, len(parameters), parameters)
    ring = PolynomialRing(base, len(variables), variables, order=entry.get("order", "degrevlex"))
    flat = PolynomialRing(base.base_ring(), variables + parameters)
    nest = flat.hom([*ring.gens(), *map(ring, base.gens())])
    return [nest(flat(f)) for f in entry["polynomials"]]


def inequations(entry: Entry, q: int) -> list[Any]:
    return family({**entry, "polynomials": entry.get("nonzero", [])}, q)


def characters(answer: Any) -> int:
    """Return the length of all the polynomials in the segments and sets of an answer."""
    if isinstance(answer, str):
        return len(answer)
    if isinstance(answer, Resolution):
        return len(answer.table())
    if isinstance(answer, Segment):
        return sum(len(str(f)) for part in answer.root_form()[0] for f in part)
    if isinstance(answer, LocallyClosedSet):
        return sum(len(str(f)) for f in (*answer.equations(), *answer.excluded()))
    parts = list(answer.values()) if isinstance(answer, dict) else answer
    return sum(map(characters, parts)) if isinstance(parts, Sequence) else 0


def peak_megabytes() -> float:
    whose = resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN
    return max(resource.getrusage(who).ru_maxrss for who in whose) / 1024


def forked(measure: Callable[[], Result], limit: float = 3600) -> Result | None:
    with suppress(child.OutOfTime):
        return child.forked(measure, time.monotonic() + limit)
    return None


def _finishes(entry: Entry, q: int, job: str, limit: float) -> bool:
    def measure() -> Result:
        system = JOBS[job](family(entry, q), nonzero=inequations(entry, q), timeout=limit)
        return {"segments": len(system)}

    try:
        forked(measure)
    except TimeoutError:
        return False
    return True


def _seconds(function: Callable[..., Any], *arguments: Any, **keywords: Any) -> float:
    start = time.perf_counter()
    function(*arguments, **keywords)
    return time.perf_counter() - start


def _questions(system: Any) -> Result:
    """Time the slowest of ``non_radical_locus()`` and ``where(degree=k)`` for each degree."""
    times = [_seconds(system.where, degree=k) for k in {segment.degree() for segment in system}]
    return {"seconds": max(_seconds(system.non_radical_locus), *times)}


def general_ranks(n: int, q: int, limit: float) -> Result | None:
    """Time ``rank_loci`` on the general ``n`` by ``n`` matrix."""
    ring = PolynomialRing(GF(q) if q else QQ, n * n, "m")
    return forked(lambda: {"seconds": _seconds(rank_loci, matrix(n, n, ring.gens()))}, limit)


def ours(entry: Entry, q: int, job: str, limit: float, questions: bool = False) -> Result | None:
    """Time a first call in a process, and then verify its answer on every segment, if in time."""

    def measure() -> Result:
        F, H = family(entry, q), inequations(entry, q)
        before, start = peak_megabytes(), time.perf_counter()
        len(system := JOBS[job](F, nonzero=H))
        result = {"seconds": time.perf_counter() - start, "megabytes": peak_megabytes() - before}
        if job == "cgs":
            result["again"] = _seconds(lambda: len(JOBS[job](F)))
        elif questions:
            result["questions"] = forked(lambda: _questions(system), limit)
        result["verified"] = False
        with suppress(TimeoutError):
            if not (verdict := system.verify(limit=50, samples=1, timeout=_VERIFY_SECONDS)):
                raise ArithmeticError(f"{entry['name']}, {job}, q = {q}: {verdict}")
            result["verified"] = True
        result["characters"] = characters(system)
        segments = (segment.root_form()[0] for segment in system)
        staircases = {frozenset(str(g.lm()) if g else "0" for g in G) for _, _, G in segments}
        return {**result, "segments": len(system), "staircases": staircases}

    return forked(measure) if _finishes(entry, q, job, limit) else None


def tidying(entry: Entry, q: int, job: str) -> Result | None:
    """Split the time of a run into tidying and the rest, with all of it kept in one process."""

    def measure() -> Result:
        child.Child.shelter = lambda _, function, *arguments: function(*arguments)
        tidy, spent = computation.tidy, []

        def timed(*arguments: Any) -> Any:
            start = time.perf_counter()
            cases = tidy(*arguments)
            spent.append(time.perf_counter() - start)
            return cases

        computation.tidy = timed
        F, start = family(entry, q), time.perf_counter()
        len(JOBS[job](F))
        return {"tidying": sum(spent), "rest": time.perf_counter() - start - sum(spent)}

    return forked(measure)


def two_cores(entry: Entry, q: int) -> Result | None:
    """Time warm runs, serial and on a pool of two processes: the best of three each.

    ``len`` finishes the deferred cases, since a run on a pool defers none.
    """

    def measure() -> Result:
        F = family(entry, q)

        def best(**keywords: Any) -> float:
            return min(_seconds(lambda: len(parametric_radical(F, **keywords))) for _ in range(3))

        with ProcessPoolExecutor(2, mp_context=multiprocessing.get_context("fork")) as pool:
            return {"serial": best(), "pool": best(executor=pool)}

    return forked(measure)


def loop(entry: Entry, q: int, limit: float) -> Result | None:
    """Time Singular's radical at every point, or extrapolate from random points."""

    def measure() -> Result:
        F, m = family(entry, q), len(entry["parameters"])
        field, rng = F[0].base_ring().base_ring(), Random(0)
        ring = F[0].parent().change_ring(field)
        ring.ideal(ring.gen() ** 2).radical()
        points = (
            list(itertools.product(field, repeat=m))
            if q**m <= _LOOP_POINTS
            else [[random_element(field, rng) for _ in range(m)] for _ in range(_LOOP_POINTS)]
        )
        rng.shuffle(points)
        before, start, visited = peak_megabytes(), time.perf_counter(), 0
        while visited < len(points) and time.perf_counter() - start < _LOOP_SECONDS:
            fibres = [{e: c(*points[visited]) for e, c in f.dict().items()} for f in F]
            ring.ideal(list(map(ring, fibres))).radical()
            visited += 1
        return {
            "seconds": (time.perf_counter() - start) * q**m / visited,
            "extrapolated": visited < q**m,
            "megabytes": peak_megabytes() - before,
        }

    return forked(measure, limit)


def _parameters(entry: Entry) -> list[str]:
    """Return the parameters, and then the generator if the entry has a field of its own."""
    return [*entry["parameters"], *["t"] * ("field" in entry)]


def with_jacobian(entry: Entry) -> Entry:
    """Return the system with its Jacobian determinant, or its largest minors if it is not square.

    Its fibre is empty exactly where a finite fibre of ``entry`` is radical.
    """
    ring = PolynomialRing(QQ, entry["variables"] + _parameters(entry))
    F, xs = list(map(ring, entry["polynomials"])), ring.gens()[: len(entry["variables"])]
    minors = matrix([[f.derivative(x) for x in xs] for f in F]).minors(len(xs))
    return {**entry, "polynomials": [str(f) for f in (*F, *minors) if f]}


def cgsdr(entry: Entry, q: int, limit: float) -> Result | None:
    """Time cgsdr with its default options, by Singular's own clock, once its library is loaded.

    It has no extension fields. So a generator is a parameter, at which its modulus is null.
    """
    entry = {**entry, "parameters": _parameters(entry)}
    names = {name: f"v{i}" for i, name in enumerate(entry["parameters"] + entry["variables"])}
    field = GF(q, "t") if q else QQ
    null = ""
    if field.degree() > 1:
        null = f', "null", ideal({field.modulus().change_variable_name(names["t"])})'
    flat = PolynomialRing(QQ, list(names))
    renamed = [
        str(PolynomialRing(QQ, list(names.values()))(flat(f).dict())) for f in entry["polynomials"]
    ]
    parameters, variables = ([names[n] for n in entry[k]] for k in ("parameters", "variables"))
    script = f"""
        LIB "grobcov.lib"; system("--ticks-per-sec", 1000000);
        ring R = ({field.characteristic()}, {", ".join(parameters)}), ({", ".join(variables)}), dp;
        ideal F = {", ".join(renamed)};
        int start = rtimer; def L = cgsdr(F{null}); print(rtimer - start); print(memory(2));
        int i; int j; string s;
        for (i = 1; i <= size(L); i++) {{
            s = "";
            for (j = 1; j <= ncols(L[i][3]); j++) {{ s = s + " " + string(leadmonom(L[i][3][j])); }}
            print(s);
        }}
        quit;
    """
    command = [Singular().absolute_filename(), "--quiet", "--no-warn", "--no-rc"]
    try:
        output = subprocess.check_output(command, input=script, text=True, timeout=limit + 1)
    except subprocess.TimeoutExpired:
        return None
    microseconds, memory, *segments = output.splitlines()
    monomials = PolynomialRing(QQ, len(variables), variables)
    ours = PolynomialRing(QQ, len(variables), entry["variables"])
    staircases = {frozenset(str(ours(monomials(m).dict())) for m in s.split()) for s in segments}
    return {
        "seconds": int(microseconds) / 1e6,
        "megabytes": int(memory) / 2**20,
        "segments": len(segments),
        "staircases": staircases,
    }
