"""Short formulas in signs for labelled cells. Each is proved by holding on just the right cells.

A set of cells is an integer, with a bit for each.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import reduce
from operator import and_, or_
from typing import Any

from ..algebra.kernel.sage_names import Polynomial
from .cells import Leaf
from .formulas import ANY, UNEQUAL, Formula, Sign, all_of, any_of, atoms, bit

# A relation for each of some polynomials, by their positions.
Term = dict[int, int]

# The conjunctions that are tried for the first so many cells that are still to be covered.
_SEEDS = 6
# What a condition costs the reader, beyond the terms of its polynomial.
_ATOM_TERMS = 2


def cost(formula: Formula) -> int:
    """Return the length of a formula in terms. A long polynomial gets a name when it recurs."""
    polynomials = [atom.polynomial for atom in atoms(formula)]
    distinct = {id(f): f for f in polynomials}.values()
    return 2 * _ATOM_TERMS * len(polynomials) + sum(f.number_of_terms() for f in distinct)


def conflicts(cells: Sequence[Leaf]) -> Iterator[tuple[Leaf, Leaf]]:
    """Yield pairs of cells that have the same signs, but not the same label."""
    last: dict[tuple[int, ...], Leaf] = {}
    for cell in cells:
        if (other := last.get(cell.signs, cell)).label != cell.label:
            yield other, cell
        last[cell.signs] = cell


def in_signs(
    polynomials: Sequence[Polynomial], cells: Sequence[Leaf], is_open: bool
) -> dict[Any, Formula]:
    """Return a disjunction of conjunctions for each label, where no two cells conflict.

    Open cells get strict inequalities alone.
    """
    rows = list({c.signs: c.label for c in sorted(cells, key=lambda c: c.signs.count(0))}.items())
    weights = [_ATOM_TERMS + f.number_of_terms() + f.degree() / 4 for f in polynomials]
    longest_first = sorted(range(len(polynomials)), key=lambda k: (weights[k], k), reverse=True)
    pools = _separating(rows, longest_first), longest_first
    covers = [_Cover(rows, pool, weights, is_open) for pool in pools]

    def formula(terms: Sequence[Term]) -> Formula:
        signs = ([Sign(polynomials[k], t[k]) for k in longest_first if k in t] for t in terms)
        return any_of(map(all_of, signs))

    labels = dict.fromkeys(label for _, label in rows)
    return {label: min((formula(c.terms(label)) for c in covers), key=cost) for label in labels}


def _separating(rows: Sequence[tuple[tuple[int, ...], Any]], order: Sequence[int]) -> list[int]:
    """Drop one polynomial after another, for as long as the others tell the labels apart."""
    packed = [(sum((s + 1) << 2 * k for k, s in enumerate(signs)), label) for signs, label in rows]
    mask, kept = -1, []
    for k in order:
        smaller, seen = mask & ~(3 << 2 * k), {}  # type: ignore[var-annotated]
        if all(seen.setdefault(signs & smaller, label) == label for signs, label in packed):
            mask = smaller
        else:
            kept.append(k)
    return kept


class _Cover:
    """Greedy covers of the rows of one label, by conjunctions of the polynomials in a ``pool``."""

    def __init__(
        self,
        rows: Sequence[tuple[tuple[int, ...], Any]],
        pool: Sequence[int],
        weights: Sequence[float],
        is_open: bool,
    ) -> None:
        self._rows, self._pool, self._weights, self._is_open = rows, pool, weights, is_open
        self._all, self._where = (1 << len(rows)) - 1, {}
        for k in pool:
            single = {b: _members([bit(signs[k]) == b for signs, _ in rows]) for b in (1, 2, 4)}
            for relation in range(1, ANY):
                self._where[k, relation] = sum(v for b, v in single.items() if b & relation)

    def _covered(self, term: Term) -> int:
        return reduce(and_, map(self._where.__getitem__, term.items()), self._all)

    def _wider(self, relation: int) -> list[int]:
        return (
            [] if self._is_open else [r for r in (3, 6, UNEQUAL) if r & relation == relation != r]
        )

    def terms(self, label: Any) -> list[Term]:
        """Return conjunctions that hold on the rows of this label, and on no other."""
        left = inside = _members([own == label for _, own in self._rows])
        outside, found = self._all ^ inside, []
        while left:
            starts = (
                start(seed, left, outside)
                for seed in self._seeds(left)
                for start in (self._grown, lambda seed, *_: dict(seed))
            )
            candidates = [self._widened(term, left, outside) for term in starts]
            best = max(candidates, key=lambda t: (_count(self._covered(t) & left), -self._cost(t)))
            found.append(best)
            left &= ~self._covered(best)
        for term in sorted(found, key=self._cost, reverse=True):
            others = [other for other in found if other is not term]
            if not inside & ~reduce(or_, map(self._covered, others), 0):
                found = others
        return found

    def _cost(self, term: Term) -> float:
        return sum(self._weights[k] for k in term)

    def _seeds(self, left: int) -> Iterator[Term]:
        for _ in range(_SEEDS):
            if left:
                signs, _ = self._rows[(left & -left).bit_length() - 1]
                left &= left - 1
                yield {k: bit(signs[k]) for k in self._pool}

    def _grown(self, seed: Term, left: int, outside: int) -> Term:
        """Return sign conditions of ``seed``, or weaker ones, that no cell of ``outside`` meets.

        They are chosen greedily: each excludes many cells of ``outside``, and keeps many of those
        ``left`` to cover. Both sets of cells are bit masks.
        """
        term: Term = {}
        while outside:
            choices = ((k, r) for k, own in seed.items() for r in (own, *self._wider(own)))
            gains = {
                (k, r): _count(outside & ~self._where[k, r])
                * _count(left & self._where[k, r]) ** 2
                / self._weights[k] ** 0.25
                for k, r in choices
            }
            k, relation = max(gains, key=gains.__getitem__)
            term[k] = term.get(k, ANY) & relation
            left, outside = left & self._where[k, relation], outside & self._where[k, relation]
        return {k: term[k] for k in self._pool if k in term}

    def _widened(self, term: Term, left: int, outside: int) -> Term:
        """Return a conjunction that holds on more cells, and still on none of ``outside``.

        Conditions are dropped, the longest first. One that stays is weakened, as from ``<`` to
        ``≤``, if that covers more of the cells that are ``left``.
        """
        keys, later = list(term), [self._all]
        for k in reversed(keys):
            later.append(later[-1] & self._where[k, term[k]])
        wrong = outside
        for k, rest in zip(keys, later[-2::-1]):
            if wrong & rest:
                wrong &= self._where[k, term[k]]
            else:
                del term[k]
        for k in term:
            for relation in self._wider(term[k]):
                more = self._covered({**term, k: relation})
                if not more & outside and more & left & ~self._covered(term):
                    term[k] = relation
                    break
        return term


def _members(flags: Sequence[bool]) -> int:
    return int("".join("01"[flag] for flag in reversed(flags)) or "0", 2)


def _count(members: int) -> int:
    return bin(members).count("1")
