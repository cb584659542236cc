"""The algebraic numbers that end intervals: exactly, and as decimals that tell them apart."""

from __future__ import annotations

from collections.abc import Iterable

from ..kernel.sage_names import ZZ, Polynomial
from .formulas import Bound, Formula, atoms
from .numbers import Root, ordered, precisions
from .points import Ground, Number

# A polynomial in one variable, and the place of one of its real roots.
End = tuple[Polynomial, int]

_LEAST_DIGITS, _MOST_DIGITS = 6, 200


def _roots(ground: Ground, formulas: Iterable[Formula]) -> dict[End, tuple[int, Root]]:
    origin, found = ground.origin(), {}
    bounds = (atom for f in formulas for atom in atoms(f) if isinstance(atom, Bound))
    for f, i, k in {(b.polynomial, b.variable, b.place) for b in bounds}:
        if f.nvariables() == 1:
            found[f, k] = i, ordered(origin.field, [origin.line(f, i)])[k][0]
    return found


def exact_ends(ground: Ground, formulas: Iterable[Formula]) -> list[Number]:
    """Return the bounds that depend on no parameter."""
    origin, roots = ground.origin(), _roots(ground, formulas).values()
    return list({origin.child(i, root).number(ground.ring.gen(i)) for i, root in roots})


def decimals(ground: Ground, formulas: Iterable[Formula]) -> dict[End, str]:
    """Return the first digits of the irrational ones, so many that different ends differ."""
    roots = {end: r for end, (_, r) in _roots(ground, formulas).items() if r.value() is None}
    numbers = {(root.polynomial, root.place) for root in roots.values()}
    for digits in range(_LEAST_DIGITS, _MOST_DIGITS, 2):
        found = {end: _cut(root, digits) for end, root in roots.items()}
        if len(set(found.values())) == len(numbers):
            break
    return found


def _cut(root: Root, digits: int) -> str:
    """Cut, and do not round, so that each digit is the number's own."""
    for bits in precisions():
        ball = root.ball(bits)
        low, high = (abs(end.exact_rational()) for end in ball.endpoints())
        if not ball.contains_zero():
            places = max(digits - len(str(low.floor())), 2)
            while low * 10**places < 10 ** (digits - 1):
                places += 1
            if (whole := (low * 10**places).floor()) == (high * 10**places).floor():
                break
    text = ZZ(whole).str().rjust(places + 1, "0")
    return f"{'-' * (ball < 0)}{text[:-places]}.{text[-places:]}"
