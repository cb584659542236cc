"""Statements that are resolved over a finite field, in text and in LaTeX."""

from __future__ import annotations

import re
from abc import abstractmethod
from collections.abc import Sequence
from itertools import groupby
from math import prod

from ..algebra import kernel
from ..algebra.kernel.numbering import index
from ..algebra.kernel.sage_names import Element, Polynomial
from ..algebra.one_variable import coefficients
from ..algebra.small_multiples import with_small_coefficients
from ..convert.frames import ParameterFrame
from ..resolving.finite.unions import is_list
from ..resolving.pieces import POWER, TRACE, Tally
from ..resolving.radicals import Radical, radical
from ..resolving.resolved import Row
from ..sets.clauses import Conditions
from .resolutions import ResolvedLatex, ResolvedStyle, ResolvedText
from .text import field_name
from .typeset import Latex

# From this degree up, a polynomial in one variable may be written as a list of values.
_LISTED_DEGREE = 3
# From this length up, a run of integers is written by its ends.
_RUN = 4
# Inequations are multiplied out if that has at most so many terms, and saves so many symbols.
_JOINED_TERMS, _SEPARATE_SYMBOLS = 100, 4


class _Finite(ResolvedStyle):
    """A style for the frame ``named``, which has spare variables after those of ``frame``."""

    trace: str
    dots: str

    def __init__(
        self, named: ParameterFrame, frame: ParameterFrame, unknowns: int, limit: int | None
    ) -> None:
        super().__init__(named, 0, limit)
        self.whole, self.variables = frame, self.variables[: len(frame.names)]
        self.unknowns = self.variables[len(frame.names) - unknowns :]

    @abstractmethod
    def _member(self, name: str, values: Sequence[str], is_in: bool) -> str:
        """Write that a variable has one of some values, or none."""

    def render(self, f: Polynomial) -> str:
        """Sage puts a constant such as ``t + 1`` in brackets."""
        return re.sub(r"^\(([^()]*)\)$", r"\1", super().render(f))  # type: ignore[safe-super]

    def abbreviate(self, rows: Sequence[Row]) -> list[str]:
        """Long polynomials are mostly lists of values here, whose factors need no names."""
        return []

    def case(self, conditions: Conditions, tallies: Sequence[Tally]) -> list[str]:
        return [*self.conditions(conditions, True), *map(self._tally, tallies)]

    def entries(self, row: Row) -> list[str]:
        needs = map(self._tally, row.needs)
        return super().entries(row) + [
            self.words("where ") * (not i) + t for i, t in enumerate(needs)
        ]

    def conditions(self, conditions: Conditions, solved: bool = False) -> list[str]:
        """Write a polynomial whole, or by its zeros, where that is shorter than by its factors."""
        groups: dict[tuple[Polynomial, ...], dict[Polynomial, None]] = {}
        for h in conditions.nonzero():
            groups.setdefault(h.variables(), {})[kernel.monic(h)] = None
        clauses, whole = [clause for clause in conditions.clauses if len(clause) != 1], list[str]()
        for variables, own in groups.items():
            if any(map(is_list, own)):
                whole += (self._shortest(h, self.unequal) for h in own)
                continue
            text = self._relation(list(own), self.unequal, solved)
            is_few = len(variables) == 1 or prod(h.number_of_terms() for h in own) <= _JOINED_TERMS
            other = self._shortest(prod(own), self.unequal) if is_few else text
            if self.width(other) + _SEPARATE_SYMBOLS < self.width(text):
                whole.append(other)
            else:
                clauses += zip(own)
        found = [self._shortest(f, "=") for f in conditions.equations if f]
        return found + super().conditions(Conditions((), clauses), solved) + whole

    def _shortest(self, f: Polynomial, sign: str) -> str:
        f = with_small_coefficients(kernel.monic(f))
        texts, is_line = [], f.nvariables() == 1 and f.degree() >= _LISTED_DEGREE
        if is_line and len(roots := kernel.roots(f)) == f.degree():
            name = self.polynomial(f.variable(0))
            texts.append(self._member(name, self._values(roots), sign == "="))
        if not texts or f.number_of_terms() == 2:
            texts.append(self._relation([f], sign, True))
        if f.degree() > 1 and f.number_of_terms() <= (self.limit or f.number_of_terms()):
            texts.append(f"{self.polynomial(f)} {sign} 0")
        return min(texts, key=self.width)

    def _values(self, values: Sequence[Element]) -> list[str]:
        """Write the roots in order. In a prime field, a run of integers is written by its ends."""
        if not values[0].parent().is_prime_field():
            return [self.polynomial(self.frame.flat(c)) for c in sorted(values, key=index)]
        texts = []
        for lift in int, lambda c: int(c.lift_centered()):
            numbers, found = sorted(map(lift, values)), list[str]()
            for _, own in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0]):
                run = [str(k) for _, k in own]
                found += [run[0], self.dots, run[-1]] if len(run) >= _RUN else run
            texts.append(found)
        return min(texts, key=lambda own: len("".join(own)))

    def _tally(self, tally: Tally) -> str:
        counts, n = tally.counts, tally.degree()
        if tally.kind in (POWER, TRACE):
            above, below = tally.fraction()
            value = self.fraction(above, below, self._part)
            if tally.kind == TRACE:
                right = "= 0" if n in counts else "= 1" if n == 2 else f"{self.unequal} 0"
                return f"{self.trace}({value}) {right}"
            name = {2: "square", 3: "cube"}.get(n) or f"{_ordinal(n)} power"
            name = "nonzero " * ((1 in counts) == (0 in counts)) + name
            article = "an" if name.startswith(("8", "11th", "18th")) else "a"
            return value + self.words(f" is {'not ' * (0 in counts)}{article} {name}")
        equation = self.in_powers(
            with_small_coefficients(kernel.monic(tally.equation)), tally.variable
        )
        words = f" has {_roots(counts, n)}"
        if tally.inner is None:
            return equation + self.words(words)
        name, inner = self.polynomial(tally.variable), ", ".join(self.case(*tally.inner))
        return f"{equation}{self.words(words + ' ')}{name}{self.words(' with ')}({inner})"

    def _radical(self, f: Polynomial, x: Polynomial, zeros: Sequence[Polynomial]) -> Radical | None:
        """In odd characteristic a quadratic has its formula, which may be shorter with halves."""
        one = x**0
        if f.degree() == 1 == f.nvariables():
            return Radical(x - kernel.monic(f), one)
        if f.degree(x) != 2 or f.base_ring().characteristic() == 2:
            return radical(f, x, zeros)
        parts = coefficients(with_small_coefficients(f * ~coefficients(f, x)[2].lc()), x)
        c, b, a = (parts.get(k, 0 * one) for k in range(3))
        lines = [] if b else [g for g in kernel.factors(f) if g.degree(x) == 1]
        if lines[1:] and (value := self._radical(lines[0], x, zeros)):
            return Radical(b, value.denominator, value.centre, Radical(one, one), 2)
        half = b * ~f.base_ring()(2)
        is_even = self.width(self.polynomial(half)) <= self.width(self.polynomial(b))
        forms = [
            *[Radical(-half, a, one, Radical(half * half - a * c, one), 2)] * is_even,
            Radical(-b, 2 * a, one, Radical(b * b - 4 * a * c, one), 2),
            *[Radical(b, one, one, Radical(-c, a), 2)] * (not b),
        ]
        return min(forms, key=lambda form: self.width(self._value(form)))

    def _root(self, inner: Radical, index: int) -> list[str]:
        return [] if (text := self._value(inner)) == "1" else [self.square_root(text)]


def _ordinal(n: int) -> str:
    return f"{n}{'th' if n // 10 % 10 == 1 else {1: 'st', 2: 'nd', 3: 'rd'}.get(n % 10, 'th')}"


def _roots(counts: frozenset[int], n: int) -> str:
    """Say how many of at most ``n`` roots there are."""
    least, most = min(counts), max(counts)
    if counts == {0} or counts == set(range(1, n + 1)):
        return "a root" if least else "no root"
    ending = " root" + "s" * (most != 1)
    if len(counts) > 1 and len(counts) == most + 1 - least and (not least or most == n):
        return f"at least {least} roots" if least else f"at most {most}{ending}"
    return " or ".join(map(str, sorted(counts))) + ending


class FiniteText(_Finite, ResolvedText):
    """The printed answer."""

    trace, dots = "Tr", "..."

    def field(self) -> str:
        return field_name(self.whole)

    def _member(self, name: str, values: Sequence[str], is_in: bool) -> str:
        return f"{name} {'∈' if is_in else '∉'} {{{', '.join(values)}}}"


class FiniteLatex(_Finite, ResolvedLatex):
    """The typeset answer."""

    trace, dots = r"\operatorname{Tr}", r"\dots"

    def field(self) -> str:
        return Latex(self.whole).field_name()

    def _member(self, name: str, values: Sequence[str], is_in: bool) -> str:
        sign = r"\in" if is_in else r"\notin"
        return rf"{name} {sign} \{{{', '.join(values)}\}}"
