"""Points over a finite field, many at a time: a table has a column of values for each variable."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache, reduce
from itertools import compress, islice, product, repeat, starmap
from operator import add, mul, not_, or_

from ..algebra.kernel.deadlines import checkpoint
from ..algebra.kernel.flat import size, terms
from ..algebra.kernel.sage_names import Element, Polynomial, Ring
from ..algebra.kernel.staircase import Monomial, support
from ..sets.clauses import Conditions, variables

# The rows of one table.
_BLOCK_ROWS = 2**12
# So many terms cost no more than looking their sum up.
_FEW_TERMS = 2
_KEPT_SUMS = 2**16

Terms = list[tuple[Monomial, Element]]
Sums = dict[tuple[Element, ...], Element]


@lru_cache(maxsize=16)
def _groups(_: int, f: Polynomial) -> list[tuple[tuple[int, ...], Terms, Sums]]:
    """Return the terms of ``f``, grouped by the variables that they hold, each with an empty cache.

    The first argument is the ``id`` of the ring, which keeps equal polynomials of two rings apart.
    """
    groups: dict[tuple[int, ...], Terms] = {}
    for e, c in terms(f):
        groups.setdefault(tuple(support(e)), []).append((e, c))
    return [(positions, found, {}) for positions, found in groups.items()]


class Table:
    """Some ``length`` points, with a column for the position of each variable that has values."""

    def __init__(self, columns: dict[int, Sequence[Element]], length: int) -> None:
        self.columns, self.length = columns, length
        self._powers: dict[tuple[int, int], Sequence[Element]] = {}

    @classmethod
    def blocks(cls, positions: Sequence[int], rows: Iterable[Sequence[Element]]) -> Iterator[Table]:
        """Yield tables of ``rows``, which hold the values at ``positions``."""
        rows = iter(rows)
        while block := list(islice(rows, _BLOCK_ROWS)):
            yield cls(dict(zip(positions, zip(*block))), len(block))

    def _power(self, i: int, e: int) -> Sequence[Element]:
        if e == 1:
            return self.columns[i]
        if (i, e) not in self._powers:
            if len(self._powers) > 100:
                self._powers.clear()
            self._powers[i, e] = list(map(pow, self.columns[i], repeat(e)))
        return self._powers[i, e]

    def values(self, f: Polynomial) -> list[Element]:
        """Return the values of ``f``, all of whose variables have a column.

        The terms in a few of the variables are summed once for each of their distinct values.
        """
        parts = starmap(self._by_distinct_values, _groups(id(f.parent()), f))
        total = next(parts, None) or [f.base_ring().zero()] * self.length
        return reduce(lambda first, second: list(map(add, first, second)), parts, total)

    def _by_distinct_values(
        self, positions: Sequence[int], found: Terms, known: Sums
    ) -> list[Element]:
        if len(found) <= _FEW_TERMS or len(positions) == len(self.columns):
            return self._sum(found)
        if len(known) > _KEPT_SUMS:
            known.clear()
        rows = list(zip(*(self.columns[i] for i in positions)))
        for table in Table.blocks(positions, {row for row in rows if row not in known}):
            known.update(zip(zip(*table.columns.values()), Table._sum(table, found)))
        return [known[row] for row in rows]

    def _sum(self, found: Terms) -> list[Element]:
        total: list[Element] = []
        for exponents, c in found:
            checkpoint()
            factors: list[Iterable[Element]] = [
                self._power(i, e) for i, e in enumerate(exponents) if e
            ]
            factors += [repeat(c, self.length)] * (c != 1 or not factors)
            term = reduce(lambda first, second: map(mul, first, second), factors)
            total = list(map(add, total, term) if total else term)
        return total

    def rows(self, mask: Iterable[object]) -> Table:
        """Return the rows that ``mask`` marks."""
        marks = list(map(bool, mask))
        return Table({i: list(compress(c, marks)) for i, c in self.columns.items()}, sum(marks))

    def where(self, conditions: Conditions) -> Table:
        """Return the rows that satisfy ``conditions``."""
        table = self
        for f in conditions.equations:
            table = table.rows(map(not_, table.values(f)))
        for clause in conditions.clauses:
            mask = [False] * table.length
            for f in clause:
                mask = list(map(or_, mask, map(bool, table.values(f))))
            table = table.rows(mask)
        return table


class Sweep:
    """The points of ``conditions`` in the variables ``used`` of ``ring``, over its finite field.

    A variable that occurs linearly in an equation, and in none that is solved before, is solved
    for. The others run through the field, which takes ``steps`` rows. Where an equation
    vanishes identically there are more, and past ``spare`` of those the sweep is refused.
    """

    def __init__(
        self,
        ring: Ring,
        conditions: Conditions,
        used: Iterable[Polynomial],
        spare: int | None = None,
    ) -> None:
        self._ring, self._field, self._spare = ring, ring.base_ring(), spare
        self._solved: list[tuple[Polynomial, Polynomial]] = []
        known: set[Polynomial] = set()
        rest = sorted(filter(None, conditions.equations), key=lambda f: (f.nvariables(), size([f])))
        for f in list(rest):
            linear = [u for u in f.variables() if u not in known and f.degree(u) == 1]
            if linear:
                # One that no other equation holds leaves most to those.
                u = min(
                    linear,
                    key=lambda u: (sum(g.degree(u) > 0 for g in rest), f.derivative(u).degree()),
                )
                self._solved.append((u, f))
                known |= variables([f])
                rest.remove(f)
        self._rest = Conditions(rest, conditions.clauses)
        self._free = sorted(set(used) - {u for u, _ in self._solved}, reverse=True)
        self.steps: int = int(self._field.order()) ** len(self._free)
        self.terms = conditions.size()

    def tables(self) -> Iterator[tuple[int, Table]]:
        """Yield each point once, in tables, each with the number of steps that it took."""
        rows = product(self._field, repeat=len(self._free)) if self._free else [()]
        for block in Table.blocks(list(map(self._ring.gens().index, self._free)), rows):
            steps = block.length
            for table in self._extended(block, self._solved):
                yield steps, table.where(self._rest)
                steps = 0

    def _extended(
        self, table: Table, solved: Sequence[tuple[Polynomial, Polynomial]]
    ) -> Iterator[Table]:
        """Solve ``A u + B``. Where both vanish, ``u`` takes every value."""
        if not solved:
            yield table
            return
        (u, f), *others = solved
        i, slope = self._ring.gens().index(u), f.derivative(u)
        slopes, heights = table.values(slope), table.values(u * slope - f)
        regular = table.rows(slopes)
        roots = [b / a for a, b in zip(slopes, heights) if a]
        yield from self._extended(Table({**regular.columns, i: roots}, len(roots)), others)
        flat = table.rows(not (a or b) for a, b in zip(slopes, heights))
        if self._spare is not None:
            self._spare -= flat.length * int(self._field.order())
            if self._spare < 0:
                raise NotImplementedError(
                    "the solutions are more than the limit; pass a larger one"
                )
        points = zip(*flat.columns.values()) if flat.columns else repeat((), flat.length)
        lines = ((*point, c) for point in points for c in self._field)
        for block in Table.blocks([*flat.columns, i], lines):
            yield from self._extended(block, others)
