"""What text and LaTeX share: the layout of conditions and of tables."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Sequence
from typing import NamedTuple

from ..algebra import kernel
from ..algebra.kernel.sage_names import Polynomial
from ..algebra.numerals import in_powers
from ..algebra.small_multiples import with_small_coefficients
from ..cgs.cases import Case
from ..sets.clauses import Conditions, separated, simplify
from ..sets.subsets import Subset
from .notation import Notation

# Conditions with more terms than this take more than a line.
_LINE_TERMS = 12


class Line(NamedTuple):
    """A case of a table, with its parts written. Without ``conditions`` it is "otherwise"."""

    label: str
    conditions: list[str] | None
    entries: list[str]


def unnumbered(lines: Sequence[Line]) -> list[Line]:
    """Take the numbers off the rows of a table that deferred cases will join."""
    return [line._replace(label="") for line in lines]


class OrEntry(str):
    """An entry that starts with "or", and so has no comma before it."""


def separators(entries: Sequence[str], comma: str, gap: str) -> list[str]:
    """Return what follows each entry of a list."""
    return [*(gap if isinstance(entry, OrEntry) else comma for entry in entries[1:]), ""]


class SummaryRow(NamedTuple):
    """Where the fibres have one dimension and degree, and at how many ``points``, if known."""

    dimension: int
    degree: int
    points: int | None
    subset: Subset


class Style(Notation):
    """A notation that also writes conditions, and the lines of a table."""

    unequal: str
    plus_or_minus: str

    @abstractmethod
    def square_root(self, text: str) -> str:
        """Write a square root."""

    @abstractmethod
    def either(self, cases: Sequence[Sequence[str]]) -> str:
        """Join some lists of written conditions by "or"."""

    def alternatives(self, sets: Sequence[Conditions], solved: bool = False) -> str:
        """Write the conditions of a union."""
        return self.either([self.conditions(part, solved) for part in sets])

    def count(self, points: int | None) -> str:
        """Write a number of points, if it is known; in a vast field, in terms of its order."""
        return "?" if points is None else in_powers(points, self.frame.space.q or 0)

    def are_long(self, conditions: Conditions) -> bool:
        """Return whether a cut table does better to write "otherwise" for these."""
        return self.limit is not None and conditions.size() > _LINE_TERMS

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

    def lines(
        self, domain: Sequence[Conditions], cases: Sequence[Case], partial: bool
    ) -> list[Line]:
        """Return a line for each segment of a system."""
        last = self.last_case(domain, [case.region.conditions for case in cases], partial)
        return [
            Line(
                str(i),
                None if last and not i else self.conditions(cases[i].region.conditions),
                self.basis(cases[i].basis, cases[i].twist),
            )
            for i in (*range(last, len(cases)), *range(last))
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
        self, subset: Subset, write: Callable[[Sequence[Conditions]], str], negation: str
    ) -> str:
        """Write a set by its pieces, or by ``negation`` and those of its complement."""
        inside, outside = subset.conditions(), [r.conditions for r in subset.outside or ()]
        ours, theirs = (sum(1 + part.size() for part in side) for side in (inside, outside))
        if not outside or len(inside) <= 1 or theirs > 3 * ours:
            return write(inside)
        return min(write(inside), negation.replace("%s", write(outside)), key=self.width)


def tupled(entries: Sequence[str]) -> str:
    return entries[0] if len(entries) == 1 else f"({', '.join(entries)})"
