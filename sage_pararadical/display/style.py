"""What text and LaTeX share: the layout of polynomials and of conditions."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from itertools import islice
from math import inf
from operator import methodcaller
from typing import NamedTuple

from .. import kernel
from ..kernel.flat import terms
from ..kernel.sage_names import QQ, Field, Polynomial, PolynomialRing, Ring
from ..loci.clauses import Conditions, Sides, separated, simplify
from ..reading.frames import FamilyFrame, ParameterFrame
from ..rings.small_multiples import with_small_coefficients
from .factored import Powers, factored, in_reading_order

Row = tuple[Conditions, Sequence[Polynomial]]

# Printing cuts a polynomial after this many terms.
TERMS = 30
# Conditions with more terms than this take more than a line.
_LONG_CONDITIONS = 12


class Line(NamedTuple):
    """A case of a table, with its parts written. Without ``conditions`` it is "otherwise"."""

    label: str
    conditions: list[str] | None
    entries: list[str]


class SummaryRow(NamedTuple):
    """Where the fibres have one dimension and degree, and at how many ``points``, if known."""

    dimension: int
    degree: int
    points: int | None
    sides: Sides


@cache
def _named(field: Field, names: tuple[str, ...]) -> Ring:
    with kernel.guarded():
        return PolynomialRing(field, len(names), names)


class Style(ABC):
    """A way of writing the polynomials of a frame, each cut after ``limit`` terms."""

    times: str
    unequal: str

    def __init__(self, frame: ParameterFrame | FamilyFrame, limit: int | None = TERMS) -> None:
        self.family = frame if isinstance(frame, FamilyFrame) else None
        self.frame = frame.parameters if isinstance(frame, FamilyFrame) else frame
        self.limit = limit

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
    def power(self, text: str, exponent: int) -> str:
        """Write a power of what is in brackets already."""

    @abstractmethod
    def over(self, above: str, below: str) -> str:
        """Write a fraction."""

    @abstractmethod
    def words(self, text: str) -> str:
        """Write plain English among formulas."""

    @abstractmethod
    def alternatives(self, sets: Sequence[Conditions]) -> str:
        """Write the conditions of a union."""

    @abstractmethod
    def width(self, text: str) -> int:
        """Return about how many symbols ``text`` shows."""

    def polynomial(self, f: Polynomial) -> str:
        """Write an internal polynomial in the parameters, term by term."""
        scalars, names = self.frame.scalars, self.frame.names or ("u",)
        field, scalar = scalars.public, scalars.outward
        if field.is_finite() and field.order() == field.characteristic():
            field, scalar = QQ, methodcaller("lift_centered")
        kept = {e: scalar(c) for e, c in islice(terms(f), self.limit)}
        left = f.number_of_terms() - len(kept)
        ending = self.omitted(left) if left else ""
        if field.characteristic() or field is QQ or not kept:
            return self.render(_named(field, names)(kept)) + ending
        # Sage would put even ``-sqrt2`` in brackets.
        parts = (self._term(self.render(c), _named(QQ, names)({e: 1})) for e, c in kept.items())
        return _sum(list(parts)) + ending

    def _term(self, coefficient: str, monomial: Polynomial) -> str:
        return coefficient if monomial.is_one() else self._times(coefficient, self.render(monomial))

    def coefficient(self, f: Polynomial) -> str:
        """Write an internal polynomial in the parameters, in factors if that is shorter."""
        return self._shorter(f, Style.polynomial)

    def element(self, g: Polynomial) -> str:
        """Write an element of a basis, in factors if that is shorter."""
        return self._shorter(g, Style._collected)

    def equation(self, g: Polynomial) -> str:
        """Write ``g = 0``, in factors if it has any: each of them gives solutions of its own."""
        powers = factored(g)
        return (self._powers(powers, Style._collected) if powers else self._collected(g)) + " = 0"

    def _shorter(self, f: Polynomial, write: Callable[[Style, Polynomial], str]) -> str:
        """Choose by the whole texts, since any sum is short once it is cut."""
        powers = factored(f)
        if powers is not None:
            whole = type(self)(self.family or self.frame, None)
            if self.width(Style._powers(whole, powers, write)) < self.width(write(whole, f)):
                return self._powers(powers, write)
        return write(self, f)

    def _powers(self, powers: Powers, write: Callable[[Style, Polynomial], str]) -> str:
        (term, _), *sums = powers
        return self._times(write(self, term), self._product(sums, write, True))

    def _times(self, left: str, right: str) -> str:
        return {"1": "", "-1": "-"}.get(left, bracketed(left) + self.times) + right

    def _product(
        self, powers: Powers, write: Callable[[Style, Polynomial], str], brackets: bool
    ) -> str:
        """Write a product, up to the factor that uses up the limit on terms."""
        texts, budget = [], self.limit or inf
        for i, (g, e) in enumerate(powers):
            if budget <= 0 and i + 1 < len(powers):
                texts.append(self.omitted_factors(len(powers) - i))
                break
            budget -= g.number_of_terms()
            text = bracketed(write(self, g)) if brackets else write(self, g)
            texts.append(self.power(text if text[-1] == ")" else f"({text})", e) if e > 1 else text)
        return self.times.join(texts)

    def _collected(self, g: Polynomial) -> str:
        """Write a polynomial by its monomials in the variables."""
        assert self.family is not None
        monomials = _named(QQ, self.family.variables)
        parts: list[str] = []
        budget, left = self.limit or inf, g.number_of_terms()
        for exponents, c in self.family.ring.coefficients(g).items():
            if budget <= 0:
                return _sum(parts) + self.omitted(left)
            budget, left = budget - c.number_of_terms(), left - c.number_of_terms()
            parts.append(self._term(self.coefficient(c), monomials({exponents: 1})))
        return _sum(parts)

    def product(self, polynomials: Iterable[Polynomial]) -> str:
        """Write the product of the distinct factors of ``polynomials``; it has the same zeros."""
        factors = in_reading_order({g for f in polynomials for g in kernel.factors(f)})
        powers = [(g, 1) for g in factors]
        return self._product(powers, Style.polynomial, len(powers) > 1) or "1"

    def fraction(self, f: Polynomial, g: Polynomial, write: Callable[[Polynomial], str]) -> str:
        """Write ``f / g``, with its sign in front."""
        above = write(f) if f else "0"
        if g.is_one() or not f:
            return above
        if above[0] == "-" and not (positive := write(-f)).startswith("-"):
            return "-" + self.over(positive, write(g))
        return self.over(above, write(g))

    def are_long(self, conditions: Conditions) -> bool:
        """Return whether a cut table does better to write "otherwise" for these."""
        return self.limit is not None and conditions.size() > _LONG_CONDITIONS

    def last_case(
        self, domain: Sequence[Conditions], sets: Sequence[Conditions], partial: bool
    ) -> bool:
        """Return whether the first of the ``sets`` in a table is best written last, as "otherwise".

        It is if it has no equations of its own, and long conditions that the other rows repeat.
        """
        if partial or len(sets) < 2:
            return False
        is_open = len(sets[0].equations) <= min(len(part.equations) for part in domain)
        return is_open and self.are_long(sets[0])

    def lines(self, domain: Sequence[Conditions], rows: Sequence[Row], partial: bool) -> list[Line]:
        """Return a line for each segment of a system."""
        last = self.last_case(domain, [conditions for conditions, _ in rows], partial)
        return [
            Line(
                str(i),
                None if last and not i else self.conditions(rows[i][0]),
                self.basis(rows[i][1]),
            )
            for i in (*range(last, len(rows)), *range(last))
        ]

    def _relation(self, polynomials: Sequence[Polynomial], sign: str, solved: bool) -> str:
        """Compare a product with 0; if ``solved``, a linear one as ``a = 1``."""
        factors = {g for f in polynomials for g in kernel.factors(f)} if solved else ()
        if len(factors) == 1 and (f := next(iter(factors))).degree() == 1:
            f = with_small_coefficients(f)
            value, scale = f.lt() - f, f.parent()(f.lc())
            if value.is_constant() or scale.is_one():
                right = self.fraction(value, scale, self.polynomial)
                return f"{self.polynomial(f.lm())} {sign} {right}"
        return f"{self.product(polynomials)} {sign} 0"

    def conditions(self, conditions: Conditions, solved: bool = False) -> list[str]:
        """Write each condition. A pair that is not ``(0, 0)`` says that not both vanish."""
        written = [self._relation([f], "=", solved) for f in conditions.equations if f]
        clauses = simplify(conditions.clauses, ())
        if clauses is None:
            return [*written, f"0 {self.unequal} 0"]
        if singles := [c[0] for c in clauses if len(c) == 1]:
            written.append(self._relation(singles, self.unequal, solved))
        for clause in (part for whole in clauses for part in separated(whole)):
            if len(clause) > 1:
                entries = [self.product([f]) for f in clause]
                written.append(f"{tupled(entries)} {self.unequal} {tupled(['0'] * len(entries))}")
        return written

    def shorter_side(
        self, sides: Sides, write: Callable[[Sequence[Conditions]], str], negation: str
    ) -> str:
        """Write a set by its pieces, or by ``negation`` and those of its complement."""
        inside, outside = sides
        if not outside or len(inside) <= 1:
            return write(inside)
        return min(write(inside), negation.replace("%s", write(outside)), key=self.width)

    def basis(self, basis: Sequence[Polynomial]) -> list[str]:
        """Write each element of a basis."""
        return [self.element(g) for g in basis] or ["0"]


def top_level_signs(text: str) -> list[int]:
    """Return the positions of the signs that separate terms, outside all brackets."""
    depth, found = 0, []
    for match in re.finditer(r"[({]|[)}]| [+-] ", text):
        depth += (match[0] in "({") - (match[0] in ")}")
        if not depth and match[0][0] == " ":
            found.append(match.start())
    return found


def bracketed(text: str) -> str:
    """Return a sum in brackets, and anything else as it is."""
    return f"({text})" if top_level_signs(text) else text


def _sum(parts: Sequence[str]) -> str:
    return parts[0] + "".join(f" - {p[1:]}" if p[0] == "-" else f" + {p}" for p in parts[1:])


def tupled(entries: Sequence[str]) -> str:
    return entries[0] if len(entries) == 1 else f"({', '.join(entries)})"
