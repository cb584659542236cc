"""Load Sage before the package, as a user does; check invariants; and thin the seeds."""

import sage.all  # noqa: F401

# isort: split
import invariants

invariants.install()

# These seeds of the random families run only with --all-seeds. Odd and even ones both remain.
_SPARE_SEEDS = range(2, 12)


def pytest_addoption(parser):
    parser.addoption("--all-seeds", action="store_true", help="run every seed, and the slow tests")


def pytest_collection_modifyitems(config, items):
    def is_spare(item):
        seed = item.callspec.params.get("seed") if hasattr(item, "callspec") else None
        is_thinned = seed in _SPARE_SEEDS and not item.get_closest_marker("every_seed")
        return is_thinned or item.get_closest_marker("slow")

    if not config.getoption("--all-seeds"):
        config.hook.pytest_deselected(items=list(filter(is_spare, items)))
        items[:] = [item for item in items if not is_spare(item)]
