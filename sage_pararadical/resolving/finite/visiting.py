"""The truth of a formula at every point of a finite field, in arrays."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache, partial, reduce
from itertools import combinations
from math import isqrt, prod
from operator import or_
from typing import NamedTuple

import numpy

from ...algebra.kernel.flat import builder, terms
from ...algebra.kernel.sage_names import Field, Polynomial
from ...algebra.one_variable import renamed
from ...routes import Route
from ...sets.clauses import Clause, Conditions
from ..formulas import Formula, atom, conjunction, free_variables
from ..pieces import POWER, TRACE, Piece, Tally
from .arrays import Array, Columns, logarithms
from .ground import place
from .symmetries import representatives

Check = Callable[[Columns], Array]

# The entries of one array, which stay in the processor's cache; and the points of one batch.
_ENTRIES, _ROWS = 2**16, 2**12
# Keeping and describing a point costs about so many steps, and so does an element of the tables.
POINT_STEPS = 1000
# The tables of a larger field would overflow.
LARGEST_ORDER = 2**28
# Any number that scatters the values of one bound variable against those of the last.
_SCATTER = 40503


class Collision(NamedTuple):
    """A quantifier over ``x``, ``y`` and ``others``, with ``f(x) = f(y)`` and the ``rest``.

    The rest is false for ``x = y``.
    """

    x: Polynomial
    y: Polynomial
    others: tuple[Polynomial, ...]
    f: Polynomial
    rest: Formula


def collision(formula: Formula) -> Collision | None:
    """Return an "exists" in that form, if it has it."""
    [body] = formula.parts
    first, *later = body.parts if body.word == "and" else [body]
    if formula.exactly is not None or first.word != "holds" or not Route.COLLISIONS.is_open():
        return None
    equations, clauses = first.conditions.equations, first.conditions.clauses
    for g in equations:
        for x, y in combinations((u for u in formula.variables if g.degree(u) > 0), 2):
            f = builder(g.parent())({e: c for e, c in terms(g) if e[place(x)]})
            if f.degree(y) or f - renamed(f, x, y) != g:
                continue
            if any(not any(renamed(h, x, y) for h in clause) for clause in clauses):
                rest = atom(Conditions((h for h in equations if h is not g), clauses))
                others = tuple(u for u in formula.variables if u not in (x, y))
                return Collision(x, y, others, f, conjunction([rest, *later]))
    return None


def steps_at_point(formula: Formula, q: int) -> int:
    """Return at how many tuples of bound variables a formula is evaluated, with no early exit."""
    inner = max(sum(steps_at_point(part, q) for part in formula.parts if part.parts), 1)
    if formula.word != "exists":
        return inner
    return int(inner * q ** (len(formula.variables) - bool(collision(formula))))


def steps(formula: Formula, q: int) -> int:
    """Return the same for all points, with the price of the tables and of keeping the points."""
    points = int(q ** len(free_variables(formula)))
    return max(points * steps_at_point(formula, q), max(points, q) * POINT_STEPS)


class Visitor:
    """Evaluates formulas over ``field``. It calls ``tick`` often, with the share that is done."""

    def __init__(self, field: Field, tick: Callable[[float], None] = lambda _: None) -> None:
        self.logs, self.tick = logarithms(field), tick
        # The shares that are done and being worked on, and how many quantifiers are open.
        self._done, self._share, self._depth = 0.0, 0.0, 0
        self._collision = lru_cache(maxsize=None)(collision)

    def everywhere(self, formula: Formula, places: Sequence[int]) -> Array:
        """Return the truth at all points in the variables at ``places``, by their numbers."""
        total = self.logs.q ** len(places)
        image = Route.ORBITS.tried(representatives, self.logs, formula, places)
        points = (
            numpy.arange(total)
            if image is None
            else numpy.flatnonzero(image == numpy.arange(total))
        )
        truth: Array = numpy.zeros(total, bool)
        for start in range(0, len(points), _ROWS):
            numbers = points[start : start + _ROWS]
            self._done, self._share = start / len(points), len(numbers) / len(points)
            truth[numbers] = self.holds(formula, self.logs.columns(places, numbers))
            self.tick(self._done + self._share)
        return truth if image is None else truth.take(image)

    def table(self, piece: Piece, places: Sequence[int]) -> Array:
        """Return the same for a piece. Each atom is evaluated only in the variables that it has."""
        grid = self.logs.grid(places)
        truth: Array = numpy.ones([self.logs.q] * len(places), bool)
        for own in piece.atoms():
            self.tick(0)
            truth &= self.inside(own, {i: grid[i] for i in map(place, own.variables())})
        return truth.ravel()

    def holds(self, formula: Formula, columns: Columns) -> Array:
        """Return the truth of a formula at some points."""
        word, parts = formula.word, formula.parts
        if word == "holds":
            return _all(self._checks(formula.conditions), columns)
        if word == "not":
            return ~self.holds(parts[0], columns)
        if word == "and":
            return _all((partial(self.holds, part) for part in parts), columns)
        if word == "or":
            return ~_all((lambda at, f=part: ~self.holds(f, at) for part in parts), columns)
        own = {i: columns[i] for i in map(place, free_variables(formula))}
        if formula.exactly is not None:
            count = self._count(formula.variables, parts[0], formula.exactly + 1, own)
            return count == formula.exactly
        if (found := self._collision(formula)) is None:
            return self._count(formula.variables, parts[0], 1, own) > 0
        Route.COLLISIONS.chosen()
        return self._search(found.others, partial(self._collides, found), 1, own) > 0

    def inside(self, piece: Piece, columns: Columns) -> Array:
        """Return whether some points lie in a piece."""
        tallies = (partial(self._tally, tally) for tally in piece.tallies)
        return _all([*self._checks(piece.conditions), *tallies], columns)

    def _tally(self, tally: Tally, columns: Columns) -> Array:
        logs = self.logs
        if tally.kind not in (POWER, TRACE):
            return self.holds(tally.formula(), columns)
        above, below = (logs.value(f, columns) for f in tally.fraction())
        value = logs.product(above, logs.power(below, -1))
        if tally.kind == TRACE:
            count = tally.degree() * (logs.trace(value) == logs.zero)
        else:
            count = numpy.where(
                value == logs.zero, 1, tally.degree() * (value % tally.degree() == 0)
            )
        return numpy.isin(count, list(tally.counts)) & (below != logs.zero)

    def _checks(self, conditions: Conditions) -> list[Check]:
        def nonzero(clause: Clause, columns: Columns) -> Array:
            values = (self.logs.value(f, columns) != self.logs.zero for f in clause)
            return reduce(or_, values, numpy.False_)

        def zero(f: Polynomial, columns: Columns) -> Array:
            return ~nonzero((f,), columns)

        equations = (partial(zero, f) for f in conditions.equations)
        return [*equations, *(partial(nonzero, clause) for clause in conditions.clauses)]

    def _count(
        self, bound: Sequence[Polynomial], body: Formula, cap: int, columns: Columns
    ) -> Array:
        return self._search(bound, partial(self.holds, body), cap, columns)

    def _search(
        self, bound: Sequence[Polynomial], check: Check, cap: int, columns: Columns
    ) -> Array:
        """Count the values of ``bound`` that pass, at each point until there are ``cap``."""
        shape, flat = _flattened(columns)
        total, start = self.logs.q ** len(bound), 0
        counts: Array = numpy.zeros(prod(shape), int)
        active = numpy.arange(len(counts))
        self._depth += 1
        while start < total and len(active):
            # Each round is at most a few times as wide as all before it, so that exits are early.
            width = min(max(_ENTRIES // len(active), 1), total - start, 16 + 3 * start)
            grid = {i: column[active, None] for i, column in flat.items()}
            grid.update(self._values(bound, start, width))
            counts[active] += numpy.broadcast_to(check(grid), (len(active), width)).sum(axis=1)
            active, start = active[counts[active] < cap], start + width
            done = 1 - len(active) * (1 - start / total) / len(counts) if self._depth == 1 else 0
            self.tick(self._done + self._share * done)
        self._depth -= 1
        return counts.reshape(shape)

    def _values(self, bound: Sequence[Polynomial], start: int, width: int) -> dict[int, Array]:
        """Return some tuples in a row. Their order is scattered, and each tuple comes once."""
        logs, found, shift = self.logs, {}, 0
        numbers = numpy.arange(start, start + width)[None, :]
        for x in bound:
            found[place(x)] = logs.of_number.take((numbers + shift) % logs.q)
            numbers, shift = numbers // logs.q, shift + found[place(x)] * numpy.int64(_SCATTER)
        return found

    def _collides(self, found: Collision, columns: Columns) -> Array:
        """Sort the values of ``f``: first a few, which mostly hold a pair, and in the end all."""
        logs, (shape, flat) = self.logs, _flattened(columns)
        truth: Array = numpy.zeros(prod(shape), bool)
        width = isqrt(logs.q)
        while len(active := numpy.flatnonzero(~truth)) and width:
            size = min(2 * width, logs.q)
            for rows in numpy.array_split(active, -(-len(active) * size // _ENTRIES)):
                own = {i: column[rows] for i, column in flat.items()}
                truth[rows] = self._has_pair(found, own, len(rows), size) if len(rows) else False
                self.tick(0)
            width = 0 if size == logs.q else 2 * width + size // 2
        return truth.reshape(shape)

    def _has_pair(self, found: Collision, columns: Columns, rows: int, size: int) -> Array:
        truth: Array = numpy.zeros(rows, bool)
        logs, numbers = self.logs, numpy.arange(size)
        arguments = numpy.where(numbers == logs.n, logs.zero, numbers)
        grid = {i: column[:, None] for i, column in columns.items()}
        values = logs.value(found.f, {**grid, place(found.x): arguments[None, :]})
        # Each entry holds a value above the place of its argument.
        bits = size.bit_length()
        kind = numpy.int32 if logs.zero << bits < 2**30 else numpy.int64
        keys = numpy.broadcast_to(values, (rows, size)).astype(kind) << bits | numbers.astype(kind)
        keys.sort(axis=1)
        active = numpy.arange(rows)
        for gap in range(1, size):
            row, at = numpy.nonzero((keys[:, gap:] ^ keys[:, :-gap]) >> bits == 0)
            if not len(row):
                break
            pair = [arguments[keys[row, k] & (1 << bits) - 1] for k in (at, at + gap)]
            for first, second in pair, pair[::-1]:
                open_ = numpy.flatnonzero(~truth[active[row]])
                point = {i: column[active[row[open_]]] for i, column in columns.items()}
                point.update({place(found.x): first[open_], place(found.y): second[open_]})
                passed = numpy.broadcast_to(self.holds(found.rest, point), open_.shape)
                truth[active[row[open_[passed]]]] = True
            left = numpy.flatnonzero(numpy.bincount(row, minlength=len(active)) * ~truth[active])
            keys, active = keys[left], active[left]
        return truth


def _flattened(columns: Columns) -> tuple[tuple[int, ...], dict[int, Array]]:
    shape = numpy.broadcast_shapes(*(column.shape for column in columns.values()))
    return shape, {i: numpy.broadcast_to(column, shape).ravel() for i, column in columns.items()}


def _all(checks: Iterable[Check], columns: Columns) -> Array:
    """Return where all checks pass. Each sees only the points that have passed so far."""
    truth = numpy.True_
    for check in checks:
        if truth.all():
            truth = check(columns)
        elif truth.any():
            shape = numpy.broadcast_shapes(*(column.shape for column in columns.values()))
            truth = numpy.broadcast_to(truth, shape).copy()
            at = numpy.nonzero(truth)
            truth[at] = check({i: numpy.broadcast_to(c, shape)[at] for i, c in columns.items()})
    return truth
