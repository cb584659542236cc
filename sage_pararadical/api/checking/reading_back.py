"""Printed polynomials and quotients as internal ones again. Sage's parser reads their structure."""

from __future__ import annotations

import re
from collections.abc import Mapping
from fractions import Fraction
from functools import cache

from sage.misc.parser import Parser

from ...algebra.kernel.flat import builder
from ...algebra.kernel.sage_names import Polynomial
from ...convert.frames import Frame
from ...convert.scalars import generators

# A name or a number that is no exponent, with its own exponent.
_ATOM = re.compile(r"(?<![\w^])(\w+)(?:\^(?:(\d+)|\((\d+/\d+)\)))?")
_SQUARE_ROOT = re.compile(r"\bsqrt\(")


class Misprint(ValueError):
    """What is shown has no meaning, at any point."""


class Ratio:
    """A quotient that is never cancelled, so that it keeps every pole that was printed."""

    def __init__(self, above: Polynomial, below: Polynomial | None = None) -> None:
        self.above, self.below = above, above.parent().one() if below is None else below

    def __add__(self, other: Ratio) -> Ratio:
        if self.below == other.below:
            return Ratio(self.above + other.above, self.below)
        return Ratio(self.above * other.below + other.above * self.below, self.below * other.below)

    def __neg__(self) -> Ratio:
        return Ratio(-self.above, self.below)

    def __sub__(self, other: Ratio) -> Ratio:
        return self + -other

    def __mul__(self, other: Ratio) -> Ratio:
        return Ratio(self.above * other.above, self.below * other.below)

    def __truediv__(self, other: Ratio) -> Ratio:
        if other.above.is_constant() and other.above:
            return Ratio(self.above * other.below * ~other.above.lc(), self.below)
        return self * Ratio(other.below, other.above)

    def __pow__(self, k: int) -> Ratio:
        return Ratio(self.above**k, self.below**k)


def is_readable(frame: Frame) -> bool:
    """Return whether scalars print as polynomials in names of their own, not as logarithms."""
    named = generators(frame.scalars.public).items()
    return all(str(c) == name and name not in frame.names for name, c in named)


def read(
    frame: Frame, text: str, twist: int = 0, names: Mapping[str, Polynomial] | None = None
) -> Ratio:
    """Return an expression in the generators of ``frame`` and in more ``names``.

    With a ``twist``, its coefficients are raised to the power ``p^twist``, to clear their roots.
    """
    flat, index = frame.flat, int(frame.flat.characteristic()) ** twist
    atoms: list[Ratio] = []

    @cache
    def atom(name: str, exponent: str) -> str:
        if name.isdigit():
            base = builder(flat)({(0,) * flat.ngens(): flat.base_ring()(int(name))})
        else:
            base = names[name] if names and name in names else frame.symbol(name)
        power = Fraction(exponent) * (1 if name in getattr(frame, "variables", ()) else index)
        if power.denominator > 1:
            raise Misprint(f"{name}^({exponent}) is printed, but is no root that the basis has")
        atoms.append(Ratio(base ** int(power)))
        return f"v{len(atoms) - 1}"

    plain = _ATOM.sub(lambda found: atom(found[1], found[2] or found[3] or "1"), text)
    parser = Parser(make_var=lambda name: atoms[int(name[1:])], implicit_multiplication=False)
    value: Ratio = parser.parse_expression(plain)
    return value


def read_surd(frame: Frame, text: str, twist: int = 0) -> tuple[Ratio, Ratio, Ratio]:
    """Return ``c``, ``s`` and ``r`` for ``c + s*sqrt(r)``, or for ``c ± s*sqrt(r)``.

    Without a root, ``r`` is 1. Without a root or a ``±``, ``s`` is 0.
    """
    one = Ratio(frame.flat.one())
    radicand, text = one, text.replace("± ", "+ ±")
    if start := _SQUARE_ROOT.search(text):
        rest = text[start.end() :]
        end = next(k for k, c in enumerate(rest) if c == ")" and not imbalance(rest[:k]))
        radicand = read(frame, rest[:end])
        text = text[: start.start()] + "±" * ("±" not in text) + "1" + rest[end + 1 :]
    if "±" not in text:
        return read(frame, text, twist), one - one, one
    centre, total = (read(frame, text.replace("±", f"{k}*")) for k in (0, 1))
    return centre, total - centre, radicand


def imbalance(text: str) -> int:
    """Return how many more brackets open than close."""
    return text.count("(") - text.count(")")
