"""The bridge to Singular: its commands, run under options of our own.

Only kernel commands are used. Interpreted procedures such as ``groebner`` and ``radical`` are slow
to load, and an interrupt inside one breaks the interpreter until Sage is restarted.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import cache
from typing import Any

from . import effort
from .deadlines import checkpoint
from .large_primes import is_large
from .limits import ExponentLimitError, too_large
from .sage_names import MPolynomialIdeal, Polynomial, Ring, opt, opt_verb, singular_function

# Bits of Singular's option word: redThrough; with it redSB, redTail and intStrategy; then degBound.
_THROUGH = 1 << 7
_OPTIONS = 1 << 1 | _THROUGH | 1 << 25 | 1 << 26
_DEGREE_BOUND = 1 << 24

_command = cache(singular_function)

# Singular's second word of options, and then what ``opt.save()`` gives.
_Saved = tuple[int, tuple[int, int, int]]


def _saved() -> _Saved:
    return int(opt_verb), opt.save()


def _load(second: int, first: tuple[int, int, int]) -> None:
    opt_verb.load((second, 0, 0))
    opt.load(first)


def _pure_gb() -> int:
    """Return the bit of the option ``pure_gb`` in the second word; 0 if this Singular has none.

    Without it, ``std`` of Singular 4.4.1 takes the Hilbert series of an ideal over ``QQ`` from its
    image modulo 32003, in lex and block orders. Where that prime is unlucky the basis is wrong, and
    where it divides a denominator Singular crashes.
    """
    saved = _saved()
    try:
        _load(0, saved[1])
        with suppress(RuntimeError):
            _command("option")("pure_gb")
        return int(opt_verb)
    finally:
        _load(*saved)


_PURE_GB = _pure_gb()


@contextmanager
def guarded() -> Iterator[None]:
    """Run a block under our options, whatever the user has set, and name an overflow as such.

    An interrupt can cut one clean-up short, but not both. One that lands as the block begins or
    ends leaves the clean-up to the garbage collector, by when an outer block may have done its own.
    """
    saved = _saved()
    ours = saved[0] | _PURE_GB, (_OPTIONS, 0, 0)
    try:
        try:
            _load(*ours)
            yield
        except GeneratorExit:
            saved = saved if _saved() == ours else _saved()
            raise
        except ExponentLimitError:
            raise
        except OverflowError:
            raise too_large() from None
        finally:
            _load(*saved)
    finally:
        _load(*saved)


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
    for ideal in arguments:
        if isinstance(ideal, Generators):
            effort.check(ideal.gens())
    options = _OPTIONS & ~_THROUGH if is_large(ring.base_ring()) else _OPTIONS
    options |= _DEGREE_BOUND if degree_bound else 0
    saved = _saved()
    try:
        _load(saved[0] | _PURE_GB, (options, degree_bound, 0))
        return _command(name)(*arguments, ring=ring, **keywords)
    except RuntimeError as error:
        if "exponent" in str(error) or "overflow" in str(error).lower():
            raise too_large() from None
        raise
    finally:
        _load(*saved)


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
