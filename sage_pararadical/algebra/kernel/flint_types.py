"""The types of python-flint, which is optional, with the detours that some of them need."""

from __future__ import annotations

import ctypes
from collections.abc import Sequence
from contextlib import ExitStack
from functools import cache
from typing import Any, Literal

from .flint_loading import c_library, sound_flint

flint = sound_flint()

# Below this, a residue fits in a machine word.
_WORD = 2**64
# This many words hold any of FLINT's contexts, polynomials and lists of factors, many times over.
_ROOM = 256


def has_flint() -> bool:
    """Return whether there is a sound python-flint with multivariate polynomials."""
    return hasattr(flint, "fmpz_mod_mpoly_ctx")


def context(names: Sequence[str], p: int, ordering: Literal["lex", "degrevlex"]) -> Any:
    """Return the polynomial ring over the prime field of characteristic ``p``."""
    if not p:
        return flint.fmpq_mpoly_ctx.get(names, ordering=ordering)
    if p < _WORD:
        return flint.nmod_mpoly_ctx.get(names, modulus=p, ordering=ordering)
    return flint.fmpz_mod_mpoly_ctx.get(names, modulus=_known_prime(p), ordering=ordering)


@cache
def _known_prime(p: int) -> Any:
    """Return ``p`` in a form that spares each new ring a proof that it is prime."""
    return type("Prime", (flint.fmpz,), {"is_prime": lambda _: True})(p)


@cache
def _residues(p: int) -> Any:
    return flint.fmpz_mod_ctx(p)


def univariate(coefficients: list[Any], p: int) -> Any:
    """Return a polynomial in one variable modulo ``p``."""
    if p < _WORD:
        return flint.nmod_poly(coefficients, p)
    return flint.fmpz_mod_poly_ctx(_residues(p))(coefficients)


def extension(p: int, modulus: list[Any]) -> tuple[Any, Any]:
    """Return the field with this modulus, and its polynomials in one variable."""
    field = flint.fq_default_ctx(modulus=flint.fmpz_mod_poly_ctx(_residues(p))(modulus))
    return field, flint.fq_default_poly_ctx(field)


def square_matrix(rows: list[list[int]], p: int) -> Any:
    """Return a matrix modulo ``p``."""
    return flint.nmod_mat(rows, p) if p < _WORD else flint.fmpz_mod_mat(rows, _residues(p))


def exact_quotient(f: Any, g: Any) -> Any:
    """Return ``f / g`` if that is a polynomial, and otherwise ``None``."""
    try:
        return f / g
    except flint.utils.flint_exceptions.DomainError:
        return None


def factorisation(f: Any, p: int) -> list[tuple[Any, int]]:
    """Return the irreducible factors of ``f`` with their exponents, in any order.

    python-flint 0.9.0 sorts them by coefficients that it takes for C integers, which overflow past
    ``2^31``. Then FLINT is asked directly.
    """
    try:
        return list(f.factor()[1])
    except OverflowError:
        return _unsorted_factors(f, p)


def _unsorted_factors(f: Any, p: int) -> list[tuple[Any, int]]:
    """Call FLINT's ``fmpz_mod_mpoly_factor``. The polynomials go both ways as its own text."""
    c, long = c_library(flint), ctypes.c_long
    c.fmpz_mod_mpoly_get_str_pretty.restype = ctypes.c_void_p
    own = f.context()
    names = (ctypes.c_char_p * own.nvars())(*(name.encode() for name in own.names()))
    modulus, ring, g, factors = ((long * _ROOM)() for _ in range(4))
    with ExitStack() as cleanup:
        c.fmpz_set_str(modulus, b"%x" % p, 16)
        cleanup.callback(c.fmpz_clear, modulus)
        c.fmpz_mod_mpoly_ctx_init(ring, long(len(names)), 0, modulus)
        cleanup.callback(c.fmpz_mod_mpoly_ctx_clear, ring)
        c.fmpz_mod_mpoly_init(g, ring)
        cleanup.callback(c.fmpz_mod_mpoly_clear, g, ring)
        c.fmpz_mod_mpoly_factor_init(factors, ring)
        cleanup.callback(c.fmpz_mod_mpoly_factor_clear, factors, ring)
        is_unread = c.fmpz_mod_mpoly_set_str_pretty(g, str(f).encode(), names, ring)
        if is_unread or not c.fmpz_mod_mpoly_factor(factors, g, ring):
            raise ArithmeticError("FLINT could not factor a polynomial; please report the input")
        found = []
        for i in map(long, range(c.fmpz_mod_mpoly_factor_length(factors, ring))):
            c.fmpz_mod_mpoly_factor_get_base(g, factors, i, ring)
            text = ctypes.c_void_p(c.fmpz_mod_mpoly_get_str_pretty(g, names, ring))
            cleanup.callback(c.flint_free, text)
            exponent = c.fmpz_mod_mpoly_factor_get_exp_si(factors, i, ring)
            found.append((type(f)(ctypes.string_at(text).decode(), own), exponent))
        return found
