"""Polynomials in one variable over a number field, in PARI."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

from .deadlines import checkpoint
from .sage_names import pari

# An object of PARI's: a number of a field, or a polynomial in ``T`` over one.
Gen = Any

# The generator of a number field, and the variable of the polynomials over it. The quote
# takes the variable itself, whatever value the user has given it.
Y, T = pari("'y"), pari.varhigher("t")


def degree(f: Gen) -> int:
    """Return the degree in ``T``; -1 for zero."""
    return int(f.poldegree(T)) if f else -1


@lru_cache(maxsize=4096)
def gcd(modulus: Gen, f: Gen, g: Gen) -> Gen:
    """Return the gcd of two polynomials over the number field with this ``modulus``.

    It is cached, since the real roots of one modulus give the same field and so the same gcds. The
    modulus is part of the key because PARI takes residues with different moduli for equal.
    """
    checkpoint(heavy=f.sizebyte() > 10**5)
    return f.gcd(g)


def quotient(f: Gen, g: Gen) -> Gen:
    """Return ``f / g``, where ``g`` divides ``f``."""
    return f.divrem(g, T)[0] if degree(g) > 0 else f


def integral_modulus(f: Gen) -> tuple[Gen, Gen]:
    """Return a monic integral equation in ``Y`` for ``c`` times a root of ``f``, and ``c``."""
    f = f / f.content()
    scale, lead = pari(1), f.pollead()
    for p in lead.abs().factor(2**10)[0]:
        lacking = (
            (-(f.polcoef(k) / lead).valuation(p) / (degree(f) - k)).ceil()
            for k in range(degree(f))
            if f.polcoef(k)
        )
        scale *= p ** (max(0, *lacking) if p < 2**10 else lead.valuation(p))
    scaled = [c * scale**k / lead for k, c in enumerate(f.Vec())]
    return pari.Pol(scaled, Y), scale


@lru_cache(maxsize=1024)
def by_multiplicity(modulus: Gen, f: Gen) -> list[Gen]:
    """Return coprime squarefree polynomials that have the roots of ``f``."""
    layers = []
    while degree(f) > 0:
        repeated = gcd(modulus, f, f.deriv(T))
        layers.append(quotient(f, repeated))
        f = repeated
    return [g for g in (*map(quotient, layers, layers[1:]), layers[-1]) if degree(g) > 0]


@lru_cache(maxsize=256)
def irreducible_factors(modulus: Gen, f: Gen) -> list[Gen]:
    """Return the irreducible factors over the field."""
    checkpoint(heavy=int(modulus.poldegree()) * degree(f) > 24)
    return list(modulus.nffactor(f.lift())[0])
