"""The stored table of routes: each wins two jobs from different sources, and each job takes it."""

import json
import logging
from pathlib import Path

import pytest

from sage_pararadical.routes import LOG, Route
from sage_pararadical.running.child import forked

BENCHMARKS = Path(__file__).parents[1] / "benchmarks"
TABLE = json.loads((BENCHMARKS / "route_wins.json").read_text())

OF_THE_PAPER = {
    "FIELD_EQUATIONS",
    "FROBENIUS_BY_VALUES",
    "FROBENIUS_SHORTCUT",
    "FROBENIUS_WITH_FIELD_EQUATIONS",
    "ROOTS_BY_MATRIX",
}


def test_each_route_wins_twice_or_is_listed():
    """The manual names the few that have one win, and says why they stay."""
    assert list(TABLE) == [route.name for route in Route]
    manual = (BENCHMARKS.parent / "docs/performance.md").read_text()
    for name, row in TABLE.items():
        sources = {win["source"] for win in row["wins"]}
        assert sources and (len(sources) == 2 or name in OF_THE_PAPER) != (f"`{name}`" in manual)


class Taken(Exception):
    pass


@pytest.mark.slow
@pytest.mark.parametrize("name", TABLE)
def test_each_job_takes_its_route(name, monkeypatch):
    """A job is stopped as soon as it does. One on a system that is not distributed is left out."""
    monkeypatch.syspath_prepend(BENCHMARKS)
    from route_jobs import is_at_hand, prepared

    def stop(record):
        if record.args[0] == name:
            raise Taken

    def run(job):
        call = prepared(job)
        LOG.addFilter(stop)
        LOG.setLevel(logging.DEBUG)
        call()

    for job in filter(is_at_hand, (win["job"] for win in TABLE[name]["wins"])):
        with pytest.raises(Taken):
            forked(lambda job=job: run(job))
