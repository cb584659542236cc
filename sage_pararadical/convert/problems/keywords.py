"""The keywords of the public functions, each read in one way, through one table."""

from __future__ import annotations

import numbers
from collections.abc import Callable, Container, Iterable, Mapping
from math import inf
from typing import Any, NamedTuple

from ...algebra.kernel.sage_names import QQ, ZZ, RingElement
from ...cgs.methods import RADICAL_STEPS
from ...running.context import Context
from ...running.schedules import check_executor
from ..doubts import warn
from .naming import Naming

# How Sage, Python and SymPy print it.
_INFINITIES = "+Infinity", "inf", "oo"


def _is_integer(value: Any) -> bool:
    return isinstance(value, numbers.Integral) and not isinstance(value, bool)


def read_integers(name: str, value: Any) -> Container[int] | None:
    """Return the keyword ``name``, which is an integer, a collection of them, or ``None``."""
    if value is None or isinstance(value, range):
        return value
    is_several = isinstance(value, Iterable) and not isinstance(value, (str, RingElement))
    values = list(value) if is_several else [value]
    if not all(map(_is_integer, values)):
        raise TypeError(
            f"{name} must be an integer, a list or range of them, or None, not {value!r}"
        )
    return set(map(int, values))


def read_counts(value: Any) -> Callable[[float], bool]:
    """Return the test for a number of solutions, for ``Infinity``, or for a collection of those."""
    if isinstance(value, range):
        return lambda k: k < inf and k in value
    is_several = isinstance(value, Iterable) and not isinstance(value, (str, RingElement))
    values = [inf if str(k) in _INFINITIES else k for k in (value if is_several else [value])]
    if not all(k is inf or _is_integer(k) for k in values):
        raise TypeError(f"give an integer, Infinity, or a list or range of them, not {value!r}")
    return {k if k is inf else int(k) for k in values}.__contains__


def _codimension(value: Any) -> int | None:
    if value is not None and not _is_integer(value):
        raise TypeError(f"codimension must be an integer or None, not {value!r}")
    if value is not None and value < 0:
        raise ValueError("codimension must not be negative; 0 gives the generic case")
    return None if value is None else int(value)


def _limit(value: Any) -> int:
    if not _is_integer(value):
        raise TypeError(f"limit must be an integer, such as 10^9, not {value!r}")
    return int(value)


def _timeout(value: Any) -> float | None:
    if value is None:
        return None
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise TypeError(f"timeout must be a number of seconds or None, not {value!r}")
    if not float(value) >= 0:
        raise ValueError(f"timeout must not be negative; give a number of seconds, not {value}")
    return float(value)


def _executor(value: Any) -> Any:
    if value is not None:
        check_executor(value)
    return value


def _algorithm(value: Any) -> str:
    if not isinstance(value, str) or value not in RADICAL_STEPS:
        raise ValueError(f"unknown algorithm {value!r}; choose one of {list(RADICAL_STEPS)}")
    return value


def _field(value: Any) -> Any:
    if value is ZZ:
        warn(
            "ZZ is not a field, and is read as QQ: the answer is about the algebraic closure of "
            "QQ, and may fail modulo a prime; for a prime p, pass field=GF(p), and for all primes "
            'at once, use resolve with characteristic="all"'
        )
    return value


def _characteristic(value: Any) -> bool:
    """Return whether every characteristic is asked for."""
    if value is not None and not (isinstance(value, str) and value == "all"):
        raise ValueError(
            f'characteristic must be None or "all", not {value!r}; for a prime p, pass field=GF(p)'
        )
    return value is not None


def read_prime(value: Any) -> int:
    """Return a characteristic."""
    if not (_is_integer(value) and (value == 0 or ZZ(value).is_pseudoprime())):
        raise ValueError(f"a characteristic is a prime or 0, not {value!r}")
    return int(value)


def _later(value: Any) -> Any:
    """Leave what can only be read together with the input, once its symbols are known."""
    return value


# Each keyword with its reader, and its value in a function that lacks it.
KEYWORDS: dict[str, tuple[Callable[[Any], Any], Any]] = {
    "parameters": (_later, None),
    "unknowns": (_later, None),
    "more_unknowns": (_later, ()),
    "variables": (_later, None),
    "eliminate": (_later, None),
    "on": (_later, None),
    "nonzero": (_later, None),
    "order": (_later, None),
    "field": (_field, None),
    "characteristic": (_characteristic, None),
    "closure": (bool, False),
    "algorithm": (_algorithm, "auto"),
    "codimension": (_codimension, None),
    "limit": (_limit, 0),
    "timeout": (_timeout, None),
    "progress": (bool, False),
    "executor": (_executor, None),
}


class Options(NamedTuple):
    """The keywords of one call."""

    naming: Naming
    context: Context
    on: Any
    nonzero: Any
    order: Any
    characteristic: bool
    closure: bool
    algorithm: str
    codimension: int | None
    limit: int


def read_options(arguments: Mapping[str, Any]) -> Options:
    """Return the keywords among the ``arguments`` of a function. A time limit starts now."""
    if arguments.get("characteristic") and any(arguments.get("field") is K for K in (ZZ, QQ)):
        arguments = {**arguments, "field": None}
    got = {name: read(arguments.get(name, default)) for name, (read, default) in KEYWORDS.items()}
    unknowns, others = got["unknowns"], got["more_unknowns"]
    if unknowns is not None and got["variables"] is not None:
        raise TypeError("unknowns and variables= are the same thing; give one of them")
    variables = (
        got["variables"] if unknowns is None else [unknowns, *others] if others else unknowns
    )
    return Options(
        Naming(got["parameters"], variables, got["field"], hidden=got["eliminate"]),
        Context.starting_now(got["timeout"], got["progress"], got["executor"]),
        **{name: got[name] for name in Options._fields if name in got},
    )
