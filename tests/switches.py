"""Forcing routes, and seeing which ones ran, in this process or in its forks."""

import logging
import tempfile
from contextlib import contextmanager

from sage_pararadical.routes import LOG, Route, overruled


@contextmanager
def watched(force=(), forbid=()):
    """Give a set that holds, after the block, the routes that were taken in it."""
    taken, level = set(), LOG.level
    with tempfile.NamedTemporaryFile("r") as file, overruled(force, forbid):
        handler = logging.FileHandler(file.name)
        LOG.addHandler(handler)
        LOG.setLevel(logging.DEBUG)
        try:
            yield taken
        finally:
            LOG.setLevel(level)
            LOG.removeHandler(handler)
            handler.close()
        taken.update(Route[line.partition(":")[0]] for line in file)
