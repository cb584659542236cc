"""What text and LaTeX share: the layout of polynomials and of conditions."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import islice
from operator import methodcaller

from .. import kernel
from ..kernel.flat import terms
from ..kernel.sage_names import QQ, Field, Polynomial, PolynomialRing, Ring
from ..loci.clauses import Conditions, simplify
from ..reading.frames import FamilyFrame, ParameterFrame
from ..rings.small_multiples import with_small_coefficients

Row = tuple[Conditions, Sequence[Polynomial]]

# Printing cuts a polynomial after this many terms.
TERMS = 30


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

    def coefficient(self, f: Polynomial) -> str:
        """Write an internal polynomial in the parameters."""
        scalars, names = self.frame.scalars, self.frame.names or ("u",)
        field, scalar = scalars.public, scalars.outward
        if field.is_finite() and field.order() == field.characteristic():
            field, scalar = QQ, methodcaller("lift_centered")
        kept = {e: scalar(c) for e, c in islice(terms(f), self.limit)}
        left = f.number_of_terms() - len(kept)
        return self.render(_named(field, names)(kept)) + (self.omitted(left) if left else "")

    def element(self, g: Polynomial) -> str:
        """Write an element of a basis, collected by monomials in the variables."""
        assert self.family is not None
        monomials = _named(QQ, self.family.variables)
        parts: list[str] = []
        budget = self.limit
        for exponents, c in self.family.ring.coefficients(g).items():
            if budget is not None and budget <= 0:
                left = g.number_of_terms() + budget - (self.limit or 0)
                return _sum(parts) + self.omitted(left)
            budget = None if budget is None else budget - c.number_of_terms()
            text = self.coefficient(c)
            if any(exponents):
                prefix = {"1": "", "-1": "-"}.get(text, _factor(text) + self.times)
                text = prefix + self.render(monomials({exponents: 1}))
            parts.append(text)
        return _sum(parts)

    def product(self, polynomials: Iterable[Polynomial]) -> str:
        """Write the product of the distinct factors of ``polynomials``; it has the same zeros."""
        factors = {g for f in polynomials for g in kernel.factors(f)}
        ordered = sorted(factors, key=kernel.shortest_first)
        texts = [self.coefficient(with_small_coefficients(g)) for g in ordered]
        return self.times.join(map(_factor, texts)) if len(texts) > 1 else "".join(texts) or "1"

    def conditions(self, conditions: Conditions) -> list[str]:
        """Write each condition. A pair that is not ``(0, 0)`` says that not both vanish."""
        written = [f"{self.product([f])} = 0" for f in conditions.equations if f]
        clauses = simplify(conditions.clauses, ())
        if clauses is None:
            return [*written, f"0 {self.unequal} 0"]
        if singles := [c[0] for c in clauses if len(c) == 1]:
            written.append(f"{self.product(singles)} {self.unequal} 0")
        for clause in clauses:
            if len(clause) > 1:
                entries = [self.product([f]) for f in clause]
                written.append(f"{tupled(entries)} {self.unequal} {tupled(['0'] * len(entries))}")
        return written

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


def _factor(text: str) -> str:
    return f"({text})" if top_level_signs(text) else text


def _sum(parts: Sequence[str]) -> str:
    return parts[0] + "".join(f" - {p[1:]}" if p[0] == "-" else f" + {p}" for p in parts[1:])


def tupled(entries: Sequence[str]) -> str:
    return entries[0] if len(entries) == 1 else f"({', '.join(entries)})"
