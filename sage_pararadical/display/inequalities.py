"""Formulas in signs and bounds, in text or in LaTeX."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import count

from ..algebra.kernel.sage_names import QQ, Polynomial
from ..real.ends import End
from ..real.formulas import (
    ABOVE,
    BELOW,
    EQUAL,
    UNEQUAL,
    AllOf,
    AnyOf,
    Bound,
    Formula,
    NoneOf,
    Sign,
    atoms,
    mirrored,
    normalised,
)
from .notation import bracketed
from .style import Style, tupled
from .text import Text

# A line of a formula: how far it is indented, and its text.
Row = tuple[int, str]

# A polynomial of more symbols than this gets a name if it recurs.
_NAMED_SYMBOLS = 36
# Alternatives share a line up to this many symbols.
_LINE_SYMBOLS = 80
# A cut formula has so many lines; a cut definition of an end, so many symbols.
_MOST_LINES = 24
_DEFINITION_SYMBOLS = 200
# A square root is written for an end if the numbers in it are below this.
_SHORT_NUMBER = 10**6

SIGNS = {1: "<", 2: "=", 3: "≤", 4: ">", 5: "≠", 6: "≥"}
_LATEX = {1: "<", 2: "=", 3: r"\leq", 4: ">", 5: r"\neq", 6: r"\geq"}


class Inequalities:
    """Writes ``formulas`` in a ``style``, and then the names and notations that they used."""

    def __init__(
        self, style: Style, formulas: Sequence[Formula], decimals: Mapping[End, str]
    ) -> None:
        self._style, self._decimals = style, decimals
        self._is_text = isinstance(style, Text)
        self.signs, self._comma = (SIGNS, ", ") if self._is_text else (_LATEX, r",\ ")
        self._uses = Counter(atom.polynomial for f in formulas for atom in atoms(f))
        self._texts: dict[int, str] = {}
        self._notes: dict[str, str] = {}
        self._named: dict[Polynomial, str] = {}
        self._roots: dict[Polynomial, dict[str, None]] = {}
        taken = *(style.family or style.frame).names, *style.frame.scalars.public.variable_names()
        self._names = (f"f{k}" for k in count(1) if f"f{k}" not in taken)

    def _write(self, f: Polynomial) -> str:
        return self._style.polynomial(f)

    def _polynomial(self, f: Polynomial) -> str:
        if id(f) not in self._texts:
            text = self._write(f)
            if self._uses[f] > 1 and self._style.width(text) > _NAMED_SYMBOLS:
                # Texts that are cut can be equal where the polynomials are not.
                name = self._named[f] = self._named.get(f) or next(self._names)
                name = name if self._is_text else f"f_{{{name[1:]}}}"
                self._notes[name], text = f"= {text}", name
            self._texts[id(f)] = text
        return self._texts[id(f)]

    def _root(self, f: Polynomial, place: int) -> str:
        name = "root" if self._is_text else r"\operatorname{root}"
        meaning = "is the k-th smallest real root of f, in the variable that it bounds"
        self._notes[f"{name}(k, f)"] = self._style.words(" " * (not self._is_text) + meaning)
        return f"{name}({place + 1}, {self._polynomial(f)})"

    def end(self, bound: Bound) -> str:
        """Write the root of a bound."""
        style, f = self._style, bound.polynomial
        u = f.parent().gen(bound.variable)
        if f.degree(u) == 1:
            below = f.derivative(u)
            above = u * below - f
            if below.is_constant() and (f.nvariables() == 1 or f.base_ring() is not QQ):
                above, below = above * ~below.lc(), below.parent().one()
            elif f.base_ring() is QQ and below.lc() < 0:
                above, below = -above, -below
            if f.number_of_terms() <= 6:
                return style.fraction(above, below, style.polynomial)
        if (f, bound.place) not in self._decimals:
            return self._root(f, bound.place)
        if f.degree() == 2 and f.base_ring() is QQ and (surd := self._surd(f, u, bound.place)):
            return surd
        text = self._decimals[f, bound.place] + ("…" if self._is_text else r"\ldots")
        equation = style.polynomial(f)
        if style.limit is None or style.width(equation) <= _DEFINITION_SYMBOLS:
            self._roots.setdefault(f, {})[text] = None
        else:
            self._notes["endpoints()" if self._is_text else style.words("endpoints()")] = (
                style.words(" gives the ends exactly").lstrip()
            )
        return text

    def _surd(self, f: Polynomial, u: Polynomial, place: int) -> str | None:
        c, b, a = (normalised(f).monomial_coefficient(u**k) for k in range(3))
        if max(abs(a), abs(square := b * b - 4 * a * c)) >= _SHORT_NUMBER:
            return None
        radicand = square.squarefree_part()
        scale = (square / radicand).sqrt()
        common, style = scale.gcd(b).gcd(2 * a), self._style
        root = style.square_root(str(radicand))
        root = root if scale == common else f"{scale / common}{style.times}{root}"
        above = f"{-b / common} {'-+'[place]} {root}" if b else root
        whole = above if 2 * a == common else style.over(above, str(2 * a / common))
        return "-" * (not b and not place) + whole

    def _sign(self, atom: Sign) -> str:
        if isinstance(bound := _as_bound(atom), Bound):
            return self._bounds([bound])
        return f"{self._polynomial(atom.polynomial)} {self.signs[atom.relation]} 0"

    def _bounds(self, bounds: Sequence[Bound]) -> str:
        """Write one bound, or a lower and an upper one."""
        *lower, upper = bounds
        name = self._style.polynomial(upper.polynomial.parent().gen(upper.variable))
        start = "".join(f"{self.end(b)} {self.signs[mirrored(b.relation)]} " for b in lower)
        return f"{start}{name} {self.signs[upper.relation]} {self.end(upper)}"

    def _product(self, signs: Sequence[Sign]) -> str:
        if len(signs) == 1:
            return self._sign(signs[0])
        factors = sorted((self._polynomial(s.polynomial) for s in signs), key=len)
        return (
            f"{self._style.times.join(map(bracketed, factors))} {self.signs[signs[0].relation]} 0"
        )

    def _is_product(self, f: Formula) -> bool:
        """Return whether it is to be written as one product that vanishes."""
        if not (isinstance(f, AnyOf) and len(f.parts) > 1):
            return False
        return all(isinstance(p, Sign) and p.relation == EQUAL for p in f.parts)

    def _conjuncts(self, parts: Sequence[Formula]) -> Iterator[str]:
        unequal = [p for p in parts if isinstance(p, Sign) and p.relation == UNEQUAL]
        left = _as_intervals([p for p in parts if not any(p is q for q in unequal)])
        while left:
            part, *left = left
            if isinstance(part, Bound):
                upper = [
                    p for p in left[:1] if isinstance(p, Bound) and p.variable == part.variable
                ]
                upper = [p for p in upper if part.relation & ABOVE and p.relation & BELOW]
                left = left[len(upper) :]
                yield self._bounds([part, *upper])
            else:
                is_bare = isinstance(part, (Sign, NoneOf)) or self._is_product(part)
                yield self.inline(part) if is_bare else f"({self.inline(part)})"
        if unequal:
            yield self._product(unequal)

    def inline(self, f: Formula) -> str:
        """Write a formula on one line. A comma, for "and", binds tighter than "or"."""
        words = self._style.words
        if isinstance(f, Sign):
            return self._sign(f)
        if isinstance(f, NoneOf):
            return words("not ") + f"({self.inline(AnyOf(f.parts))})"
        if self._is_product(f):
            return self._product(f.parts)  # type: ignore[union-attr,arg-type]
        if isinstance(f, AnyOf):
            return words("; or ").join(map(self.inline, f.parts)) or words("no point")
        parts = f.parts if isinstance(f, AllOf) else [f]
        return self._comma.join(self._conjuncts(parts)) or words("always")

    def _rows(self, f: Formula) -> Iterator[Row]:
        words, few = self._style.words, sum(1 for _ in zip(atoms(f), range(9))) < 9
        if few and self._style.width(text := self.inline(f)) <= _LINE_SYMBOLS:
            yield 0, text
        elif isinstance(f, AnyOf) and not self._is_product(f):
            for k, part in enumerate(f.parts):
                for j, (depth, text) in enumerate(self._rows(part)):
                    yield depth, words("or ") + text if k and not j else text
        elif isinstance(f, AllOf) and isinstance(last := f.parts[-1], AnyOf):
            yield 0, self.inline(AllOf(f.parts[:-1])) + words(", and")
            yield from ((depth + 1, text) for depth, text in self._rows(last))
        else:
            yield 0, self.inline(f)

    def rows(self, f: Formula) -> list[Row]:
        """Write an alternative to a line. What is indented belongs to the line above."""
        found: list[Row] = []
        for row in self._rows(f):
            if self._style.limit is not None and len(found) == _MOST_LINES:
                return [*found, (0, self._style.words("... [more lines]"))]
            found.append(row)
        return found

    def notes(self) -> list[str]:
        """Return what the names and notations that were written so far stand for."""
        words = self._style.words
        return [
            *(
                self._comma.join(ends)
                + words(" are roots of " if len(ends) > 1 else " is a root of ")
                + self._style.polynomial(f)
                for f, ends in self._roots.items()
            ),
            *(f"{name} {meaning}" for name, meaning in self._notes.items()),
        ]

    def space(self) -> str:
        """Write the parameters and their range."""
        frame = self._style.frame
        names = [self._style.polynomial(u) for u in frame.flat.gens()[: len(frame.names)]]
        if not names:
            return self._style.words("no parameters")
        reals = " in RR" if self._is_text else r" \in \mathbb{R}"
        return tupled(names) + (self._style.power(reals, len(names)) if names[1:] else reals)


def _as_bound(f: Formula) -> Formula:
    """Return the sign of a linear polynomial in one parameter as a bound on that."""
    if isinstance(f, Sign) and f.polynomial.degree() == 1 == f.polynomial.nvariables():
        return Bound(f.polynomial, f.relation, f.polynomial.degrees().index(1), 0)
    return f


def _as_intervals(parts: Sequence[Formula]) -> list[Formula]:
    """Put such signs after the others, by their parameters, each lower bound before its upper."""
    if any(isinstance(part, Bound) for part in parts):
        return list(parts)
    bounds = [bound for bound in map(_as_bound, parts) if isinstance(bound, Bound)]
    others = [part for part in parts if _as_bound(part) is part]
    signs = [part for part in others if isinstance(part, Sign)]
    bounds.sort(key=lambda bound: (bound.variable, -bound.relation))
    return [*signs, *bounds, *(part for part in others if not isinstance(part, Sign))]
