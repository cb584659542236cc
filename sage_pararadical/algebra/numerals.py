"""Short names for the very large numbers that a cryptographic field brings."""

from __future__ import annotations

from .kernel.sage_names import ZZ

# Integers below the first are written out. A power or a last term is, below the second.
_LONG_INTEGER = 10**10
_SMALL_INTEGER = 10**4
_MOST_POWERS = 4


def order_name(p: int, degree: int) -> str:
    """Write the order of a field: ``256``, ``2^283``, ``2^255 - 19`` or ``218882...495617``."""
    if degree > 1:
        return str(p**degree) if p**degree < _SMALL_INTEGER else f"{p}^{degree}"
    if p < _LONG_INTEGER:
        return str(p)
    parts: list[tuple[int, str]] = []
    rest = int(p)
    while abs(rest) >= _SMALL_INTEGER and len(parts) < _MOST_POWERS:
        k = (4 * abs(rest) // 3).bit_length() - 1
        parts.append((1 if rest > 0 else -1, f"2^{k}"))
        rest -= parts[-1][0] * 2**k
    if abs(rest) < _SMALL_INTEGER:
        return _sum([*parts, (rest, "")])
    digits = ZZ(p).str()
    return digits if p < _LONG_INTEGER**2 else f"{digits[:6]}...{digits[-6:]}"


def rough(n: int) -> str:
    """Write a count for a message: itself, or the power of ten below it."""
    return str(n) if n < _LONG_INTEGER else f"10^{ZZ(n).ndigits() - 1}"


def in_powers(n: int, q: int) -> str:
    """Write a count of points as a polynomial in a long ``q``, if it has small coefficients."""
    parts: list[tuple[int, str]] = []
    rest = int(n)
    while rest and q >= _LONG_INTEGER:
        digit = (rest + q // 2) % q - q // 2
        parts.append((digit, {0: "", 1: "q"}.get(len(parts), f"q^{len(parts)}")))
        rest = (rest - digit) // q
    return (
        _sum(parts[::-1])
        if parts and all(abs(c) < _SMALL_INTEGER for c, _ in parts)
        else str(ZZ(n))
    )


def _sum(parts: list[tuple[int, str]]) -> str:
    """Write a positive sum of multiples of some powers."""
    written = ""
    for c, power in parts:
        if c:
            term = f"{abs(c)}*{power}".removeprefix("1*") if power else str(abs(c))
            written += (" + " if c > 0 else " - ") + term
    return written[3:]
