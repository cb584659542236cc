"""The bridge to Singular: its commands, run under options of our own.

Only kernel commands are used. Interpreted procedures such as ``groebner`` and ``radical`` are slow
to load, and an interrupt inside one breaks the interpreter until Sage is restarted.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache
from typing import Any

from .large_primes import is_large
from .limits import ExponentLimitError, too_large
from .patience import checkpoint
from .sage_names import MPolynomialIdeal, Polynomial, Ring, opt, singular_function

# Bits of Singular's option word: redThrough; with it redSB, redTail and intStrategy; then degBound.
_THROUGH = 1 << 7
_OPTIONS = 1 << 1 | _THROUGH | 1 << 25 | 1 << 26
_DEGREE_BOUND = 1 << 24

_command = lru_cache(maxsize=None)(singular_function)


@contextmanager
def guarded() -> Iterator[None]:
    """Run a block under our options, whatever the user has set, and name an overflow as such.

    Each call sets and restores the options too. One interrupt cannot land in both places.
    """
    saved = opt.save()
    try:
        opt.load((_OPTIONS, 0, 0))
        yield
    except ExponentLimitError:
        raise
    except OverflowError:
        raise too_large() from None
    finally:
        opt.load(saved)


class Generators(MPolynomialIdeal):  # type: ignore[misc]
    """An ideal as Sage's bridge to Singular reads it, at a fraction of the cost of a real one."""

    __hash__ = object.__hash__

    def __init__(self, generators: Sequence[Polynomial]) -> None:
        self._generators = generators

    def ring(self) -> Ring:
        return self._generators[0].parent()

    def gens(self) -> Sequence[Polynomial]:
        return self._generators


def call(name: str, ring: Ring, *arguments: Any, degree_bound: int = 0, **keywords: Any) -> Any:
    """Run a kernel command under our options, whatever the user has set.

    Over a large prime, ``std`` can take minutes with ``redThrough`` and milliseconds without.
    """
    checkpoint()
    options = _OPTIONS & ~_THROUGH if is_large(ring.base_ring()) else _OPTIONS
    saved = opt.save()
    try:
        opt.load((options | (_DEGREE_BOUND if degree_bound else 0), degree_bound, 0))
        return _command(name)(*arguments, ring=ring, **keywords)
    except RuntimeError as error:
        if "exponent" in str(error) or "overflow" in str(error).lower():
            raise too_large() from None
        raise
    finally:
        opt.load(saved)


def normal_form(f: Polynomial, basis: Sequence[Polynomial]) -> Polynomial:
    """Return the remainder of ``f`` by ``basis``.

    Singular does not watch for overflow here, so the leading term of each element of ``basis``
    must have its full degree. Equations in the parameters do.
    """
    if not basis or not f:
        return f
    checkpoint()
    saved = opt.save()
    try:
        opt.load((_OPTIONS, 0, 0))
        return f.reduce(basis)
    finally:
        opt.load(saved)


def contains(basis: Sequence[Polynomial], polynomials: Iterable[Polynomial]) -> bool:
    """Return whether ``polynomials`` all lie in the ideal of the Gröbner basis ``basis``."""
    return not any(normal_form(f, basis) for f in polynomials)
