"""Find, for each route, two jobs from different sources that it wins, and store them.

First every job runs with default options, and the routes that it takes are logged. The jobs are the
calls of ``route_jobs.survey``: on 1,000 generated systems, on the corpora, and those written for a
route. Then the slowest jobs that took a route run again without it. The route wins if the job is
then refused, takes much longer, or gives a longer answer.
"""

from __future__ import annotations

import argparse
import json
import logging
import tempfile
import time
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from measurements import Result, characters, forked
from route_jobs import SYSTEMS, WRITTEN, Job, prepared, solve, source, survey

from sage_pararadical.routes import LOG, Route, overruled

TABLE = Path(__file__).with_name("route_wins.json")

# Smaller factors of time and of characters, and smaller differences of time, are within the noise.
_SLOWER, _LONGER, _NOISE_SECONDS = 1.3, 1.1, 0.02
# A win counts with the best of three runs on either side, if they are quicker than this.
_REPEATED_SECONDS = 1
# So many jobs from one source are tried for a route, and so many in all.
_TRIED_PER_SOURCE, _TRIED_JOBS = 6, 24


def favourites(route: Route) -> set[Job]:
    """Return the jobs that were written for a route, or that it won before."""
    wins = json.loads(TABLE.read_text()).get(route.name, {}).get("wins", ())
    return {*WRITTEN.get(route, ()), *(tuple(win["job"]) for win in wins)}


def measure(job: Job, forbidden: Iterable[Route], limit: float) -> Result | None:
    """Prepare a job with every route allowed; then time its call without the ``forbidden``."""

    def timed(call: Any) -> Result:
        with tempfile.NamedTemporaryFile("r") as log, overruled(forbid=forbidden):
            LOG.addHandler(logging.FileHandler(log.name))
            LOG.addFilter(partial(_is_new, set()))
            LOG.setLevel(logging.DEBUG)
            start = time.perf_counter()
            try:
                answer = call()
            except (NotImplementedError, ValueError):
                return {"refused": True}
            seconds = round(time.perf_counter() - start, 3)
            routes = sorted({line.partition(":")[0] for line in log})
            return {"seconds": seconds, "characters": characters(answer), "routes": routes}

    return forked(lambda: forked(partial(timed, prepared(job)), limit) or {}, 2 * limit + 5) or None


def _is_new(seen: set[Any], record: logging.LogRecord) -> bool:
    """Write each route once, so that the log costs no time."""
    count = len(seen)
    seen.add(record.args)
    return len(seen) > count


def _beats(ours: Result, without: Result | None) -> bool:
    if without is None or "refused" in without:
        return True
    is_slower = without["seconds"] > _SLOWER * ours["seconds"] + _NOISE_SECONDS
    return bool(is_slower or without["characters"] > _LONGER * ours["characters"])


def win(route: Route, job: Job, ours: Result) -> Result | None:
    """Return a row of the table, if the route wins this job."""
    limit, best = 3 * ours["seconds"] + 1, None
    for _ in range(3 if ours["seconds"] < _REPEATED_SECONDS else 1):
        if not _beats(ours, without := measure(job, [route], limit)):
            return None
        best = best or without
        if without is None or "refused" in without:
            break
        ours = min(ours, measure(job, [], limit) or ours, key=lambda row: row["seconds"])
    theirs = f"over {limit:.2g} s" if best is None else _described(best)
    return {"job": job, "source": source(job), "with": _described(ours), "without": theirs}


def _described(result: Result) -> str:
    if "refused" in result:
        return "refused"
    length = f", {result['characters']} characters" if result["characters"] else ""
    return f"{result['seconds']:.2g} s{length}"


def row(route: Route, logged: dict[Job, Result]) -> Result:
    """Return how many jobs take a route, and the first two from different sources that it wins."""
    takers = [job for job, result in logged.items() if route.name in result["routes"]]
    first = favourites(route)
    takers.sort(key=lambda job: (job not in first, -logged[job]["seconds"]))
    tried, wins = Counter[str](), dict[str, Result]()
    for job in takers:
        origin = source(job)
        is_open = len(wins) < 2 and origin not in wins and tried.total() < _TRIED_JOBS
        if is_open and tried[origin] < _TRIED_PER_SOURCE * (1 + (origin == "generated")):
            tried[origin] += 1
            if found := win(route, job, logged[job]):
                wins[origin] = found
    generated = sum(source(job) == "generated" for job in takers)
    return {"generated": generated, "others": len(takers) - generated, "wins": list(wins.values())}


def logs(jobs: Sequence[Job], limit: float, kept: Path | None) -> dict[Job, Result]:
    """Run the jobs, but for those that the file ``kept`` has; return those that finish."""
    lines = kept.read_text().splitlines() if kept and kept.exists() else []
    known = {tuple(job): result for job, result in map(json.loads, lines)}
    patient = set().union(*map(favourites, Route))
    for job in (job for job in jobs if job not in known):
        known[job] = measure(job, [], limit * (5 if job in patient else 1))
        if kept:
            with kept.open("a") as file:
                print(json.dumps([job, known[job]]), file=file)
    return {job: known[job] for job in jobs if "routes" in (known[job] or ())}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("routes", nargs="*", default=[route.name for route in Route])
    parser.add_argument("--limit", type=float, default=2, help="seconds for a job of the survey")
    parser.add_argument("--corpus", action="append", type=Path, default=[], help="more systems")
    parser.add_argument("--log", type=Path, help="a file that keeps the survey for the next run")
    options = parser.parse_args()
    for path in options.corpus:
        for entry in json.loads(path.read_text()):
            SYSTEMS.setdefault(entry["name"], entry)
    solve("quartic", 101)()  # The first call in a process loads much.
    logged = logs(survey(), options.limit, options.log)
    for name in options.routes:
        found = row(Route[name], logged)
        print(name, json.dumps(found), flush=True)
        table = {**json.loads(TABLE.read_text()), name: found}
        lines = (f'"{r.name}": {json.dumps(table[r.name])}' for r in Route if r.name in table)
        TABLE.write_text("{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    main()
