"""The algebraic numbers that end intervals: exactly, and as decimals that tell them apart."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from itertools import count

from ..algebra.kernel.sage_names import QQ, ZZ, Element, Polynomial
from .cells import stack
from .formulas import (
    ALWAYS,
    EQUAL,
    UNEQUAL,
    Bound,
    Formula,
    RealSet,
    all_of,
    any_of,
    atoms,
    combined,
    compared,
    truth,
)
from .numbers import Root, ordered, precisions
from .points import Ground, Number
from .projection import Borders
from .sets import largest_cell

# A polynomial in one variable, and the place of one of its real roots.
End = tuple[Polynomial, int]

# Roots of different polynomials may be equal, so those get at most this many digits to differ in.
_LEAST_DIGITS, _MOST_DIGITS = 6, 200


def real_roots(ground: Ground, f: Polynomial) -> list[Root]:
    """Return the distinct real roots of a polynomial in one parameter, in their order."""
    origin, i = ground.origin(), f.degrees().index(f.degree())
    return [root for root, _, _ in ordered(origin.field, [origin.line(f, i)])]


def _constant_bounds(formulas: Iterable[Formula]) -> set[tuple[Polynomial, int, int]]:
    bounds = (atom for f in formulas for atom in atoms(f) if isinstance(atom, Bound))
    distinct = {(b.polynomial, b.variable, b.place) for b in bounds}
    return {bound for bound in distinct if bound[0].nvariables() == 1}


def exact_ends(
    ground: Ground, formulas: Collection[Formula], sets: Sequence[RealSet]
) -> list[Number]:
    """Return the bounds of ``formulas`` that depend on no parameter.

    If their ``sets`` leave one parameter free, return the values of that at which they change.
    """
    if ground.m > 1 and len(fixed := _fixed(ground, sets)) == ground.m - 1:
        return _on_a_line(ground, sets, fixed)
    origin, bounds = ground.origin(), _constant_bounds(formulas)
    if not bounds and any(atom for f in formulas for atom in atoms(f)):
        raise ValueError(
            "these sets are not described by intervals; fix all parameters but one, as with "
            "on=[k == 10]"
        )
    points = ((i, origin.child(i, real_roots(ground, f)[k])) for f, i, k in bounds)
    return list({point.number(ground.ring.gen(i)) for i, point in points})


def _fixed(ground: Ground, sets: Sequence[RealSet]) -> dict[int, Element]:
    """Return the parameters to which a linear equation gives one value in all of the sets."""
    union, found = any_of(part.formula for part in sets), {}
    for f in {atom.polynomial for atom in atoms(union) if atom.relation == EQUAL}:
        if f.degree() == 1 == f.nvariables():
            elsewhere = all_of([compared(ground.origin(), f, UNEQUAL), union])
            if largest_cell(ground, combined(elsewhere, *sets), True) is None:
                found[f.degrees().index(1)] = -f.constant_coefficient() / f.lc()
    return found


def _on_a_line(ground: Ground, sets: Sequence[RealSet], fixed: dict[int, Element]) -> list[Number]:
    ring, start, [free] = ground.ring, ground.origin(), {*range(ground.m)} - {*fixed}
    for i, c in fixed.items():
        start = start.child(i, start.value(ring(c)))
    values, borders = {ring.gen(i): c for i, c in fixed.items()}, Borders(ring, ALWAYS)
    borders.add(ring(f.subs(values)) for part in sets for f in part.polynomials())
    points = [cell.point for cell in stack(start, borders.eliminate(free, is_last=True))]
    labels = [tuple(truth(part.formula, point) for part in sets) for point in points]
    changes = (k for k in range(1, len(points), 2) if len({*labels[k - 1 : k + 2]}) > 1)
    return [points[k].number(ring.gen(free)) for k in changes]


def decimals(ground: Ground, formulas: Iterable[Formula]) -> dict[End, str]:
    """Return the first digits of each irrational number that ends an interval of ``formulas``.

    There are enough digits to tell the ends from one another, and each end from the other roots of
    its polynomial.
    """
    roots, least = {}, {}
    for f, _, k in _constant_bounds(formulas):
        if (own := real_roots(ground, f))[k].value() is None:
            roots[f, k], least[f, k] = own[k], _telling_digits(own[k], own[:k] + own[k + 1 :])
    numbers = {(root.polynomial, root.place) for root in roots.values()}
    for digits in range(_LEAST_DIGITS, _MOST_DIGITS, 2):
        found = {end: _cut(root, max(digits, least[end])) for end, root in roots.items()}
        if len(set(found.values())) == len(numbers):
            break
    return found


def _telling_digits(root: Root, others: Sequence[Root]) -> int:
    texts = ((digits, _cut(root, digits)) for digits in count(_LEAST_DIGITS, 2))
    return next(k for k, text in texts if not any(may_start_with(r, text) for r in others))


def may_start_with(root: Root, text: str) -> bool:
    """Return whether a root may lie between a decimal and the next one away from 0."""
    unit = QQ((-1 if text[0] == "-" else 1, 10 ** len(text.partition(".")[2])))
    first = abs(int(text.replace(".", ""))) * unit
    low, high = sorted((first, first + unit))
    ball = root.ball(next(bits for bits in precisions() if bits > 8 * len(text)))
    return not (ball.upper().exact_rational() < low or ball.lower().exact_rational() > high)


def _cut(root: Root, digits: int) -> str:
    """Return a decimal for ``root``. It is cut, not rounded, so every digit is a true one."""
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
