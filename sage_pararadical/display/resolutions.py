"""Resolved statements, in text and in LaTeX."""

from __future__ import annotations

import re
from abc import abstractmethod
from collections import Counter
from collections.abc import Iterable, Sequence
from fractions import Fraction

from ..algebra import kernel
from ..algebra.kernel.sage_names import Polynomial
from ..algebra.one_variable import coefficients, leading
from ..algebra.products import factored, in_reading_order
from ..algebra.small_multiples import with_small_coefficients
from ..convert.frames import ParameterFrame
from ..convert.scalars import generators
from ..resolving.closed.tasks import are_everything
from ..resolving.pieces import Tally
from ..resolving.radicals import Radical, radical
from ..resolving.resolved import Row
from ..sets.clauses import Conditions, variables
from .notation import bracketed, summed, top_level_signs
from .style import Line, Style
from .text import Text, field_name, listing, table, wrapped
from .typeset import Latex, stacked

# A formula is written if it has at most so many more symbols than its equation.
_FORMULA_SYMBOLS = 20
# No formula is sought for an equation with more terms than this.
_FORMULA_TERMS = 60
# A polynomial with more terms than this is also written by the powers of a parameter.
_FLAT_TERMS = 10
# A factor of a condition with more terms than this gets a name, if it is written twice.
_UNNAMED_TERMS = 10


class ResolvedStyle(Style):
    """A style for a frame whose last generators, so many, are ``unknowns``.

    If it ``is_integral``, a condition is ``2*a = 1`` and not ``a = 1/2``, to be read modulo 2 too.
    """

    imaginary_unit: str

    def __init__(
        self, frame: ParameterFrame, unknowns: int, limit: int | None, is_integral: bool = False
    ) -> None:
        super().__init__(frame, limit)
        self._is_integral = is_integral
        self.variables = frame.flat.gens()[: len(frame.names)]
        self.unknowns = self.variables[len(frame.names) - unknowns :]
        self._named: dict[Polynomial, str] = {}

    @abstractmethod
    def field(self) -> str:
        """Write what the variables range over."""

    @abstractmethod
    def _subscripted(self, letter: str, index: int) -> str: ...

    def _taken(self) -> set[str]:
        """Return the names of the variables and of the field's generators."""
        return {*self.frame.names, *generators(self.frame.scalars.public)}

    def abbreviate(self, rows: Sequence[Row]) -> list[str]:
        """Use names from now on for the long polynomials that recur. Return their definitions."""
        taken, self._named = self._taken(), {}
        letter = next((c for c in "PQRSTUVW" if not any(n.startswith(c) for n in taken)), None)
        if letter is None or not (long := _long_factors(rows)):
            return []
        self._named = {g: self._subscripted(letter, i) for i, g in enumerate(long, 1)}
        text = " ".join(part for row in rows for part in self._cases_of(row) + self.entries(row))
        uses = Counter(re.findall(rf"\b{letter}(?:\d+|_\{{\d+\}})", text))
        recurring = [g for g, name in self._named.items() if uses[name] > 1]
        names = {g: self._subscripted(letter, i) for i, g in enumerate(recurring, 1)}
        self._named = {}
        definitions = [f"{name} = {self._part(g)}" for g, name in names.items()]
        self._named = names
        return definitions

    def _by_names(self, f: Polynomial) -> str | None:
        """Write ``f`` as a product, if one of its factors has a name."""
        if not self._named or f.number_of_terms() <= _UNNAMED_TERMS:
            return None
        whole = with_small_coefficients(kernel.monic(f))
        powers = factored(f) or [(f.parent()(f.lc() / whole.lc()), 1), (whole, 1)]
        if not any(g in self._named for g, _ in powers):
            return None
        return self._powers(powers, lambda _, g: self._named.get(g) or self._part(g))

    def _unknowns_of(self, f: Polynomial) -> list[Polynomial]:
        occurring = set(f.variables())
        return [x for x in self.unknowns if x in occurring]

    def _names(self, variables: Sequence[Polynomial]) -> str:
        return ", ".join(map(self.polynomial, variables))

    def heading(self) -> str:
        """Say what is asked for, and in which field."""
        if not self.variables:
            return self.words("Over ") + self.field()
        start = self.words("Solutions for " if self.unknowns else "Condition on ")
        return (
            start
            + self._names(self.unknowns or self.variables)
            + self.words(" over ")
            + self.field()
        )

    def truth(self, rows: Sequence[Row]) -> str | None:
        """Return the one word that says all, if there is one."""
        if not rows:
            return self.words("no solution" if self.unknowns else "false")
        is_true = not self.unknowns and any(map(Conditions.are_trivial, _plain_cases(rows)))
        return self.words("true") if is_true else None

    def table(self, rows: Sequence[Row]) -> list[Line]:
        """Return a line for each row, and one for the parameters that may be in none."""
        found = [Line(str(i), self._cases_of(r), self.entries(r)) for i, r in enumerate(rows)]
        if not are_everything(_plain_cases(rows)):
            found.append(Line("", None, [self.words("no solution")]))
        return found

    def _cases_of(self, row: Row) -> list[str]:
        cases = [self.case(*pair) for pair in zip(row.cases, row.tallies)]
        return [self.either(cases)] if cases[1:] else cases[0]

    def case(self, conditions: Conditions, tallies: Sequence[Tally]) -> list[str]:
        """Write the conditions of one case. Only a finite field has ``tallies``."""
        return self.conditions(conditions, True)

    def _relation(self, polynomials: Sequence[Polynomial], sign: str, solved: bool) -> str:
        """Write ``a^3 = 1`` as such, and not by its factors."""
        f, *others = polynomials
        if not others and f.number_of_terms() == 2 and f.constant_coefficient():
            f = with_small_coefficients(kernel.monic(f))
            left = f.lt() if self._is_integral else f.lm()
            value = self.fraction(f.lt() - f, f.parent()(f.lc() / left.lc()), self.polynomial)
            return f"{self.polynomial(left)} {sign} {value}"
        factors = (g for f in polynomials for g in kernel.factors(f))
        is_whole = not self._is_integral or all(g.denominator() == 1 for g in factors)
        return super()._relation(polynomials, sign, solved and is_whole)

    def entries(self, row: Row) -> list[str]:
        """Write the unknowns one after another, then those that are free, and what they avoid."""
        conditions, steps = row.solution
        zeros = () if row.cases[1:] else row.cases[0].equations
        found = [self._unsolved(f, "=") for f in conditions.equations]
        found += [self._step(g, x, zeros) for x, g in steps]
        tied = variables(conditions.equations).union(step.unknown for step in steps)
        if free := [x for x in self.unknowns if x not in tied]:
            found.append(self.words("for any " if found else "any ") + self._names(free))
        avoided = [self._unsolved(h, self.unequal) for h in conditions.nonzero()]
        avoided += self.conditions(Conditions((), (c for c in conditions.clauses if c[1:])))
        return found + [self.words("with ") * (not i) + text for i, text in enumerate(avoided)]

    def _unsolved(self, f: Polynomial, sign: str) -> str:
        """Write ``x != a`` if one unknown has such a plain value, and else compare with 0."""
        f = with_small_coefficients(kernel.monic(f))
        x, *others = self._unknowns_of(f)
        is_plain = f.degree(x) == 1 and leading(f, x).is_constant() and sign != "="
        is_plain = is_plain and (not self._is_integral or abs(leading(f, x).lc()) == 1)
        if is_plain and (not others or f.number_of_terms() == 2) and (value := radical(f, x)):
            return f"{self.polynomial(x)} {sign} {self._value(value)}"
        return f"{self._by_names(f) or self.in_powers(f, x)} {sign} 0"

    def _step(self, f: Polynomial, x: Polynomial, zeros: Sequence[Polynomial]) -> str:
        is_tried = f.degree(x) == 1 or f.number_of_terms() <= _FORMULA_TERMS
        value = self._radical(f, x, zeros) if is_tried else None
        formula = value and f"{self.polynomial(x)} = {self._value(value)}"
        if formula and f.degree(x) == 1:
            return formula
        equation = self.in_powers(with_small_coefficients(f * ~leading(f, x).lc()), x) + " = 0"
        is_short = formula and self.width(formula) <= self.width(equation) + _FORMULA_SYMBOLS
        return formula if formula and is_short else equation

    def _radical(self, f: Polynomial, x: Polynomial, zeros: Sequence[Polynomial]) -> Radical | None:
        return radical(f, x, zeros)

    def in_powers(self, f: Polynomial, x: Polynomial) -> str:
        """Write ``f`` or ``-f`` by the powers of ``x``, with no sign in front."""
        return self._by_powers(-f if self.polynomial(leading(f, x))[0] == "-" else f, x)

    def _by_powers(self, f: Polynomial, x: Polynomial) -> str:
        parts = []
        for k, c in coefficients(f, x).items():
            text = self._part(c)
            if k and text[0] == "-" and top_level_signs(text):
                parts.append("-" + self._times(self._part(-c), self.polynomial(x**k)))
            else:
                parts.append(self._times(text, self.polynomial(x**k)) if k else text)
        return summed(parts)

    def _part(self, f: Polynomial) -> str:
        """Write a polynomial in the shortest of three ways: as a sum, a product, or by powers."""
        if named := self._by_names(f):
            return named
        text, count = self.coefficient(f), f.number_of_terms()
        if count == 2 and text[0] == "-" and (other := self.polynomial(f - f.lt()))[0] != "-":
            return min(summed([other, self.polynomial(f.lt())]), text, key=self.width)
        own = self._unknowns_of(f) if count > 3 else []
        if count > _FLAT_TERMS:
            own.append(max(f.variables(), key=f.degree))
        if not own or count > (self.limit or count) or f.nvariables() == 1:
            return text
        texts = [text, self._by_powers(f, own[0])]
        if count > _FLAT_TERMS and (powers := factored(f)):
            texts.append(self._powers(powers, lambda _, g: self._part(g)))
        return min(texts, key=self.width)

    def product(self, polynomials: Iterable[Polynomial]) -> str:
        factors = in_reading_order({g for f in polynomials for g in kernel.factors(f)})
        is_flat = self.limit or all(g.number_of_terms() <= _FLAT_TERMS for g in factors)
        if is_flat and self._named.keys().isdisjoint(factors):
            return super().product(factors)
        texts = [self._part(-g) if (text := self._part(g))[0] == "-" else text for g in factors]
        return self.times.join(map(bracketed, texts)) if texts[1:] else texts[0]

    def _value(self, value: Radical) -> str:
        centre, denominator, scale, inner, index = value
        if inner is None or scale is None:
            return self.fraction(centre, denominator, self._part)
        scale = -scale if index == 2 and self._part(scale)[0] == "-" else scale
        factors = [] if scale.is_one() else [bracketed(self._part(scale))]
        above = self.times.join([*factors, *self._root(inner, index)]) or "1"
        sign = self.plus_or_minus if index == 2 else "+"
        if centre:
            above = f"{self._part(centre)} {sign} {above}"
        whole = above if denominator.is_one() else self.over(above, self._part(denominator))
        return whole if centre or index > 2 else sign + " " * sign[-1].isalpha() + whole

    def _root(self, inner: Radical, index: int) -> list[str]:
        """Write a root as a list of factors."""
        text = self._value(inner)
        if index > 2:
            return [self._higher_root(text, index)]
        if text == "-1" and self._taken().isdisjoint(["I", self.imaginary_unit]):
            return [self.imaginary_unit]
        return [] if text == "1" else [self.square_root(text)]

    @abstractmethod
    def _higher_root(self, text: str, index: int) -> str: ...

    def notes(self, lines: Sequence[Line], root: str) -> list[str]:
        """Say how signs and roots are meant, where that can be doubted."""
        texts = ["".join(line.entries) for line in lines]
        signs = any(text.count(self.plus_or_minus) > 1 for text in texts)
        roots = any(root in text for text in texts)
        return ["The signs are independent."] * signs + ["An n-th root takes all n values."] * roots


def _plain_cases(rows: Sequence[Row]) -> list[Conditions]:
    return [case for row in rows for case, own in zip(row.cases, row.tallies) if not own]


def _long_factors(rows: Sequence[Row]) -> list[Polynomial]:
    """Return the long factors of the conditions, in the order of the rows."""
    sets = (part for row in rows for part in (*row.cases, row.solution.conditions))
    long = (f for part in sets for f in part.polynomials() if f.number_of_terms() > _UNNAMED_TERMS)
    factors = dict.fromkeys(g for f in long for g in in_reading_order(kernel.factors(f)))
    return [g for g in factors if g.number_of_terms() > _UNNAMED_TERMS]


class ResolvedText(ResolvedStyle, Text):
    """The printed answer."""

    imaginary_unit = "I"

    def field(self) -> str:
        if not self.frame.flat.characteristic():
            return "the complex numbers"
        return f"the algebraic closure of {field_name(self.frame)}"

    def _subscripted(self, letter: str, index: int) -> str:
        return f"{letter}{index}"

    def _higher_root(self, text: str, index: int) -> str:
        return self.power(text if text.isalnum() else f"({text})", Fraction(1, index))

    def resolution(self, rows: Sequence[Row], heading: str | None = None) -> str:
        """Write the heading, or another one, and a line for each row."""
        heading = self.heading() if heading is None else heading
        if word := self.truth(rows):
            return "\n".join(wrapped(f"{heading}: {word}", ""))
        definitions, notes = self.abbreviate(rows), []
        if not self.unknowns:
            body = [
                line
                for i, row in enumerate(rows)
                for line in listing(self._cases_of(row), "  or " if i else "  ", " " * 5, "")
            ]
        else:
            lines = self.table(rows)
            body = table(lines, has_conditions=self.variables != self.unknowns)
            notes = self.notes(lines, "^(1/")
        body += listing(definitions, "where ", " " * 6, "") if definitions else []
        return self.explained("\n".join([*wrapped(f"{heading}:", ""), *body, *notes]))


class ResolvedLatex(ResolvedStyle, Latex):
    """The typeset answer."""

    imaginary_unit = "i"

    def field(self) -> str:
        return self.field_name() if self.frame.flat.characteristic() else r"\mathbb{C}"

    def _subscripted(self, letter: str, index: int) -> str:
        return f"{letter}_{{{index}}}"

    def _higher_root(self, text: str, index: int) -> str:
        return rf"\sqrt[{index}]{{{text}}}"

    def _body(self, lines: Sequence[Line]) -> str:
        if self.variables != self.unknowns:
            return self._cases(lines, False)
        cells = [rf"\text{{({line.label})}} & {stacked(line.entries)}" for line in lines]
        return "\\begin{array}{ll}\n" + " \\\\\n".join(cells) + "\n\\end{array}"

    def resolution(self, rows: Sequence[Row], heading: str | None = None) -> str:
        """Write the heading, or another one, over a ``cases`` display."""
        heading, notes = (self.heading() if heading is None else heading) + r"\colon ", []
        if word := self.truth(rows):
            return heading + word
        definitions = self.abbreviate(rows)
        if not self.unknowns:
            body = self.either(list(map(self._cases_of, rows)))
        else:
            lines = self.table(rows)
            notes = list(map(self.words, self.notes(lines, r"\sqrt[")))
            body = self._body(lines)
        if definitions:
            body += " \\\\[1ex]\n" + self.words("where ") + stacked(definitions)
        parts = " \\\\[1ex]\n".join([heading, self.explained(body), *notes])
        return f"\\begin{{array}}{{l}}\n{parts}\n\\end{{array}}"
