"""Formulas in signs, simplified by factors and by what their neighbours say. No cell is built.

Inside a conjunction each part may assume the others, and inside a disjunction their negations, as
in the deep simplifier of Dolzmann and Sturm.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from functools import reduce
from itertools import product
from math import prod
from operator import or_
from typing import NamedTuple

from ...algebra import kernel
from ...algebra.kernel.deadlines import checkpoint
from ...algebra.kernel.flat import terms
from ...algebra.kernel.sage_names import QQ, Element, Polynomial
from ...real.formulas import (
    ABOVE,
    ALWAYS,
    ANY,
    BELOW,
    EQUAL,
    NEVER,
    UNEQUAL,
    AllOf,
    Bound,
    Formula,
    NoneOf,
    Sign,
    Some,
    all_of,
    any_of,
    bit,
    conjuncts,
    disjuncts,
    mirrored,
    negation,
    normalised,
)
from ...real.points import Ground
from .shapes import places

# For the number of a monic polynomial without constant term: constants, and the signs of the sums.
Known = Mapping[int, tuple[tuple[Element, int], ...]]


def times(first: int, second: int) -> int:
    """Return the signs that a product may have, from those of its factors."""
    pairs = product((-1, 0, 1), repeat=2)
    return reduce(or_, (bit(a * b) for a, b in pairs if bit(a) & first and bit(b) & second), 0)


_TIMES = [[times(first, second) for second in range(ANY + 1)] for first in range(ANY + 1)]


class _Shape(NamedTuple):
    """A multiple of a polynomial is the one with this ``number``, plus an ``offset``."""

    number: int
    offset: Element
    variables: Sequence[int]


class Simplifier:
    """Simplifies formulas on a ``ground``. Each sign that it returns is of a squarefree polynomial.

    That is irreducible in an equation or an inequation.
    """

    def __init__(self, ground: Ground) -> None:
        self.ring, self.origin = ground.ring, ground.origin()
        self._numbers = {u: i for i, u in enumerate(self.ring.gens())}
        self._shapes: dict[Polynomial, _Shape] = {}
        self._powers: dict[Polynomial, list[tuple[Polynomial, int]]] = {}

    def _sign(self, c: Element) -> int:
        return int(c.sign()) if c.parent() is QQ else self.origin.sign(self.ring(c))

    def powers(self, f: Polynomial) -> list[tuple[Polynomial, int]]:
        """Return the irreducible factors, with positive leading coefficients, and their powers."""
        if f not in self._powers:
            checkpoint()
            factors = list(map(normalised, kernel.factors(f)))
            found, is_squarefree = [], sum(g.degree() for g in factors) == f.degree()
            for g in factors:
                e = 1
                while not is_squarefree and (g ** (e + 1)).divides(f):
                    e += 1
                found.append((g, e))
            self._powers[f] = found
        return self._powers[f]

    def _shape(self, f: Polynomial) -> _Shape:
        if f not in self._shapes:
            offset = (g := kernel.monic(f)).constant_coefficient()
            number = self._numbers.setdefault(g - offset, len(self._numbers))
            self._shapes[f] = _Shape(number, offset, sorted(places(f)))
        return self._shapes[f]

    def assuming(self, known: Known, parts: Iterable[Formula]) -> Known:
        """Return what is known once those of ``parts`` hold that are signs, and simplified.

        No factor of a product is zero unless the product is.
        """
        found = dict(known)
        for part in (part for part in parts if isinstance(part, Sign)):
            factors = () if part.relation & EQUAL else self.powers(part.polynomial)
            signs = {**{g: UNEQUAL for g, _ in factors}, part.polynomial: part.relation}
            for f, relation in signs.items():
                number, offset, _ = self._shape(f)
                found[number] = (*found.get(number, ()), (offset, relation))
        return found

    def _listed(self, number: int, offset: Element, known: Known) -> int:
        signs = ANY
        for other, relation in known.get(number, ()):
            if other == offset:
                signs &= relation
            elif not relation & mirrored(side := bit(self._sign(offset - other))):
                signs &= side
        return signs

    def possible(self, f: Polynomial, known: Known) -> int:
        """Return the signs that ``f`` may have, if its leading coefficient is positive."""
        number, offset, variables = self._shape(f)
        own = [(i, self._listed(i, 0 * offset, known)) for i in variables]
        total, is_zero_possible = 0, True
        for e, c in terms(f):
            signs = bit(self._sign(c))
            for i, s in own:
                if e[i]:
                    signs = _TIMES[signs][s if e[i] % 2 else _square(s)]
            total, is_zero_possible = total | signs, is_zero_possible and bool(signs & EQUAL)
            if total & UNEQUAL == UNEQUAL and f.number_of_terms() > 1:
                return self._listed(number, offset, known)
        return (total if is_zero_possible else total & UNEQUAL) & self._listed(
            number, offset, known
        )

    def sign(self, f: Polynomial, relation: int, known: Known) -> Formula:
        """Return the formula that ``f`` has one of these signs, where ``known`` holds."""
        for i in places(f) & known.keys():
            for offset, own in known[i]:
                f = self.ring(f.subs({self.ring.gen(i): -offset})) if own == EQUAL else f
        if relation in (0, ANY) or not f:
            return ALWAYS if relation & EQUAL else NEVER
        relation = relation if self._sign(f.lc()) > 0 else mirrored(relation)
        odd, zeros = [], []
        for g, e in self.powers(f):
            if (signs := self.possible(g, known)) == EQUAL:
                return ALWAYS if relation & EQUAL else NEVER
            if e % 2 and signs & UNEQUAL == UNEQUAL and relation != mirrored(relation):
                odd.append(g)
                continue
            relation = mirrored(relation) if e % 2 and not signs & ABOVE else relation
            zeros += [g] * bool(signs & EQUAL)
        whole = normalised(prod(odd)) if odd[1:] else odd[0] if odd else None
        signs = ABOVE if whole is None else self.possible(whole, known)
        core: Formula = NEVER if not signs & relation else ALWAYS
        if signs & relation and signs & ~relation:
            is_plain = odd[1:] and signs & relation == mirrored(signs & relation)
            core = Sign(whole, relation if is_plain else signs & relation)
        if relation & EQUAL:
            return any_of([*(Sign(g, EQUAL) for g in zeros), core])
        return all_of([*(Sign(g, UNEQUAL) for g in zeros), core])

    def simplified(self, f: Formula, known: Known) -> Formula:
        """Return a formula that says the same where ``known`` holds."""
        checkpoint()
        if isinstance(f, Sign):
            return self.sign(f.polynomial, f.relation, known)
        if isinstance(f, Bound):
            return f
        if isinstance(f, Some):
            return self.quantified(f, known)
        if isinstance(f, NoneOf):
            return negation(self.simplified(any_of(f.parts), known))
        return self._joined(f.parts, isinstance(f, AllOf), known)

    def quantified(self, f: Some, known: Known) -> Formula:
        """Return the same for a quantifier."""
        return Some((self.simplified(*f.parts, known),), f.variables, f.exactly)

    def _joined(self, given: Sequence[Formula], is_all: bool, known: Known) -> Formula:
        """Simplify one part after another, and again for as long as that brings new signs."""
        join, split = (all_of, conjuncts) if is_all else (_either, disjuncts)
        alone = (self.simplified(f, {}) if isinstance(f, Sign) else f for f in given)
        parts = list(split(join(alone)))
        for _ in range(len(self._numbers)):
            before = {f for f in parts if isinstance(f, Sign)}
            parts.sort(key=lambda f: not isinstance(f, Sign))
            facts = [f if is_all or not isinstance(f, Sign) else negation(f) for f in parts]
            for k, f in enumerate(parts):
                facts[k] = ALWAYS
                parts[k] = new = self.simplified(f, self.assuming(known, facts))
                if new == (NEVER if is_all else ALWAYS):
                    return new
                if isinstance(new, Sign):
                    facts[k] = new if is_all else negation(new)
            parts = list(dict.fromkeys(split(join(parts))))
            if before.issuperset(f for f in parts if isinstance(f, Sign)):
                break
        return join(parts)


def _square(signs: int) -> int:
    return signs & EQUAL | ABOVE * bool(signs & (BELOW | ABOVE))


def _either(parts: Iterable[Formula]) -> Formula:
    """Return a flat disjunction, with one sign condition for each polynomial."""
    flat = disjuncts(any_of(parts))
    signs: dict[Polynomial, int] = {}
    for f in flat:
        if isinstance(f, Sign):
            signs[f.polynomial] = signs.get(f.polynomial, 0) | f.relation
    own = (ALWAYS if relation == ANY else Sign(f, relation) for f, relation in signs.items())
    return any_of([*own, *(f for f in flat if not isinstance(f, Sign))])
