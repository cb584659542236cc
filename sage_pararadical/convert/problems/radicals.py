"""Absolute values and roots in real relations, as new variables."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Sequence
from dataclasses import replace

from ...algebra.kernel.sage_names import QQ
from ...resolving.statements import Relation
from ...resolving.terms import Abs, Constant, Power, Product, Sum, Term, Variable, names_in
from ...resolving.trees import folded


class Radicals:
    """New variables for absolute values and roots, with the relations that fix each.

    Those relations stay even if the variable cancels, so a root keeps its domain.
    """

    def __init__(self, taken: Collection[str]) -> None:
        self._taken = taken
        self._numbers: dict[tuple[object, ...], int] = {}
        self._roots: dict[tuple[int, int], Variable] = {}
        self.definitions: dict[str, list[Relation]] = {}

    def rewritten(self, relation: Relation) -> Relation:
        """Return a relation in the new variables."""
        left, right = (folded(side, self._replaced) for side in relation.parts)
        return replace(relation, left=left, right=right)

    def _replaced(self, term: Term, parts: list[Term]) -> Term:
        if isinstance(term, Abs):
            return self._root(Power(parts[0], QQ(2)), 2)
        if isinstance(term, Power):
            k = term.exponent.denominator()
            return Power(self._root(parts[0], k) if k > 1 else parts[0], term.exponent * k)
        return type(term)(tuple(parts)) if isinstance(term, (Sum, Product)) else term

    def _root(self, radicand: Term, k: int) -> Variable:
        key = folded(radicand, self._number), k
        if key not in self._roots:
            name = f"root{len(self._roots)}"
            while name in self._taken:
                name += "_"
            r = self._roots[key] = Variable(name)
            self.definitions[name] = [Relation(Power(r, QQ(k)), "eq", radicand), Relation(r, "ge")]
        return self._roots[key]

    def _number(self, term: Term, parts: list[int]) -> int:
        """Number the terms, so that two differing only in the order of operands share a root."""
        label: Hashable = getattr(term, "name", None) or getattr(term, "exponent", None)
        if isinstance(term, Constant):
            # Different algebraic numbers can print as one decimal, which ends in "?".
            label = term if "?" in str(term.value) else str(term.value)
        return self._numbers.setdefault((type(term), label, *sorted(parts)), len(self._numbers))

    def needed(self, relations: Sequence[Relation]) -> list[Relation]:
        """Return the definitions of the new variables in ``relations``, and of those in these."""
        found, names = [], names_in(relations)
        for name in reversed(self.definitions):
            if name in names:
                found += self.definitions[name]
                names |= names_in(self.definitions[name])
        return found
