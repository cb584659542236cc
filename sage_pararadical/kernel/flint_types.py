"""The types of python-flint, which is optional, with the detours that some of them need."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from functools import cache
from typing import Any, Literal

try:
    import flint
    from flint.utils.flint_exceptions import DomainError
except ImportError:
    flint = None  # type: ignore[assignment]

# Below this, a residue fits in a machine word.
_WORD = 2**64


def has_flint() -> bool:
    """Return whether a python-flint with multivariate polynomials is installed."""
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
    except DomainError:
        return None


def factorisation(f: Any, p: int) -> list[tuple[Any, int]]:
    """Return the irreducible factors of ``f`` with their exponents, in any order.

    python-flint 0.9.0 sorts them by coefficients that it takes for C integers, which overflow past
    ``2^31``. So for such a prime, its comparison is switched off during the call.
    """
    kind = type(f)
    key: Any = getattr(sys.modules[kind.__module__], f"_{kind.__name__}_sort_key", None)
    with ExitStack() as stack:
        if key is not None and p > 2**31:
            with suppress(TypeError):
                comparison, key.__lt__ = key.__lt__, lambda *_: False
                stack.callback(setattr, key, "__lt__", comparison)
        try:
            return list(f.factor()[1])
        except OverflowError as error:
            raise NotImplementedError(
                f"this build of python-flint {flint.__version__} cannot factor modulo so large a "
                "prime; install another version, such as: sage -pip install python-flint==0.8.0"
            ) from error
