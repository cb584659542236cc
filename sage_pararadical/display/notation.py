"""Polynomials, products and fractions, as both text and LaTeX lay them out."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from copy import copy
from fractions import Fraction
from functools import cache
from itertools import islice
from math import inf

from ..algebra import kernel
from ..algebra.fields import pth_root
from ..algebra.kernel.flat import terms
from ..algebra.kernel.sage_names import QQ, Element, Field, Polynomial, PolynomialRing, Ring
from ..algebra.products import Powers, factored, in_reading_order
from ..algebra.small_multiples import simplest_fraction
from ..convert.frames import FamilyFrame, ParameterFrame

# Printing cuts a polynomial after this many terms.
TERMS = 30


@cache
def _named(field: Field, names: tuple[str, ...]) -> Ring:
    with kernel.guarded():
        return PolynomialRing(field, len(names), names)


class Notation(ABC):
    """A way of writing the polynomials of a frame, each cut after ``limit`` terms."""

    times: str

    def __init__(self, frame: ParameterFrame | FamilyFrame, limit: int | None = TERMS) -> None:
        self.family = frame if isinstance(frame, FamilyFrame) else None
        self.frame = frame.parameters if isinstance(frame, FamilyFrame) else frame
        self.limit, self.twist = limit, 0

    @abstractmethod
    def render(self, f: Polynomial) -> str:
        """Write a polynomial of a ring with the caller's names."""

    @abstractmethod
    def omitted(self, count: int) -> str:
        """Write the end of a polynomial that has been cut."""

    @abstractmethod
    def omitted_factors(self, count: int) -> str:
        """Write the end of a product that has been cut."""

    @abstractmethod
    def power(self, text: str, exponent: int | Fraction) -> str:
        """Write a power of what is in brackets already."""

    @abstractmethod
    def over(self, above: str, below: str) -> str:
        """Write a fraction."""

    @abstractmethod
    def words(self, text: str) -> str:
        """Write plain English among formulas."""

    @abstractmethod
    def width(self, text: str) -> int:
        """Return about how many symbols ``text`` shows."""

    def _ring(self, field: Field, names: tuple[str, ...]) -> Ring:
        """Return the ring whose elements are rendered."""
        return _named(field, names)

    def twisted(self, twist: int) -> Notation:
        """Return the notation that takes the ``p^twist``-th root of each coefficient."""
        other = copy(self)
        other.twist = twist
        return other

    def polynomial(self, f: Polynomial) -> str:
        """Write an internal polynomial in the parameters, term by term."""
        names = self.frame.names or ("u",)
        kept = {e: self._scalar(c) for e, c in islice(terms(f), self.limit)}
        left = f.number_of_terms() - len(kept)
        ending = self.omitted(left) if left else ""
        field = next(iter(kept.values()), QQ(0)).parent()
        is_whole = field is QQ and all(c.is_integer() for c in kept.values())
        if not kept or (not self.twist and (is_whole or field.is_finite())):
            return self.render(self._ring(field, names)(kept)) + ending
        # Sage has no fractions in exponents, and would put even ``-sqrt2`` in brackets.
        parts = (self._term(self.render(c), self._monomial(names, e)) for e, c in kept.items())
        return summed(list(parts)) + ending

    def _scalar(self, c: Element) -> Element:
        field = c.parent()
        if field.is_finite() and field.is_prime_field():
            return simplest_fraction(c)
        return self.frame.scalars.outward(pth_root(c, self.twist) if self.twist else c)

    def _monomial(self, names: tuple[str, ...], exponents: Iterable[int]) -> str:
        index = int(self.frame.flat.characteristic() ** self.twist)
        powers = zip(map(self.render, self._ring(QQ, names).gens()), exponents)
        return self.times.join(
            u if e == index else self.power(u, Fraction(int(e), index)) for u, e in powers if e
        )

    def _term(self, coefficient: str, monomial: str) -> str:
        return self._times(coefficient, monomial) if monomial else coefficient

    def coefficient(self, f: Polynomial) -> str:
        """Write an internal polynomial in the parameters, in factors if that is shorter."""
        return self._shorter(f, Notation.polynomial)

    def element(self, g: Polynomial) -> str:
        """Write an element of a basis, in factors if that is shorter."""
        return self._shorter(g, Notation._collected)

    def equation(self, g: Polynomial) -> str:
        """Write ``g = 0``, in factors if it has any: each of them gives solutions of its own."""
        powers = factored(g)
        return (
            self._powers(powers, Notation._collected) if powers else self._collected(g)
        ) + " = 0"

    def _shorter(self, f: Polynomial, write: Callable[[Notation, Polynomial], str]) -> str:
        """Choose by the whole texts, since any sum is short once it is cut."""
        powers = factored(f)
        if powers is not None:
            whole = copy(self)
            whole.limit = None
            if self.width(Notation._powers(whole, powers, write)) < self.width(write(whole, f)):
                return self._powers(powers, write)
        return write(self, f)

    def _powers(self, powers: Powers, write: Callable[[Notation, Polynomial], str]) -> str:
        (term, _), *sums = powers
        return self._times(write(self, term), self._product(sums, write, True))

    def _times(self, left: str, right: str) -> str:
        return {"1": "", "-1": "-"}.get(left, bracketed(left) + self.times) + right

    def _product(
        self, powers: Powers, write: Callable[[Notation, Polynomial], str], brackets: bool
    ) -> str:
        """Write a product, up to the factor that uses up the limit on terms."""
        texts, budget = [], self.limit or inf
        for i, (g, e) in enumerate(powers):
            if budget <= 0 and i + 1 < len(powers):
                texts.append(self.omitted_factors(len(powers) - i))
                break
            budget -= g.number_of_terms()
            text = bracketed(write(self, g)) if brackets else write(self, g)
            texts.append(self.power(text, int(e)) if e > 1 else text)
        return self.times.join(texts)

    def _collected(self, g: Polynomial) -> str:
        """Write a polynomial by its monomials in the variables."""
        assert self.family is not None
        plain = self.twisted(0)
        parts: list[str] = []
        budget, left = self.limit or inf, g.number_of_terms()
        for exponents, c in self.family.ring.coefficients(g).items():
            if budget <= 0:
                return summed(parts) + self.omitted(left)
            budget, left = budget - c.number_of_terms(), left - c.number_of_terms()
            monomial = Notation._monomial(plain, self.family.variables, exponents)
            parts.append(self._term(self.coefficient(c), monomial))
        return summed(parts)

    def product(self, polynomials: Iterable[Polynomial]) -> str:
        """Write the product of the distinct factors of ``polynomials``; it has the same zeros."""
        factors = in_reading_order({g for f in polynomials for g in kernel.factors(f)})
        powers = [(g, 1) for g in factors]
        return self._product(powers, Notation.polynomial, len(powers) > 1) or "1"

    def fraction(self, f: Polynomial, g: Polynomial, write: Callable[[Polynomial], str]) -> str:
        """Write ``f / g``, with its sign in front."""
        above = write(f) if f else "0"
        if g.is_one() or not f:
            return above
        if above[0] == "-" and not (positive := write(-f)).startswith("-"):
            return "-" + self.over(positive, write(g))
        return self.over(above, write(g))

    def basis(self, basis: Sequence[Polynomial], twist: int) -> list[str]:
        """Write each element of a basis."""
        return list(map(self.twisted(twist).element, basis)) or ["0"]


def top_level_signs(text: str) -> list[int]:
    """Return the positions of the signs that separate terms, outside all brackets."""
    depth, found = 0, []
    for match in re.finditer(r"[({]|[)}]| (?:[-+±]|\\pm) ", text):
        depth += (match[0] in "({") - (match[0] in ")}")
        if not depth and match[0][0] == " ":
            found.append(match.start())
    return found


def bracketed(text: str) -> str:
    """Return a sum in brackets, and anything else as it is."""
    return f"({text})" if top_level_signs(text) else text


def summed(parts: Sequence[str]) -> str:
    """Join terms by their signs."""
    return parts[0] + "".join(f" - {p[1:]}" if p[0] == "-" else f" + {p}" for p in parts[1:])
