"""Variables that have a few known values each, as the bits of a circuit have."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from math import prod

from ...algebra import kernel
from ...algebra.kernel.flat import builder, terms
from ...algebra.kernel.sage_names import Element, Polynomial
from ...algebra.kernel.staircase import Monomial
from ...algebra.one_variable import leading, remainder
from ...routes import Route
from ...sets.clauses import Conditions, Point, variables
from ...solve.tables import Table
from ..formulas import about, apart_from
from ..pieces import Piece
from .curves import Curves
from .elimination import Counts, scaled
from .ground import Unsettled, place
from .unions import is_list

Known = dict[Polynomial, list[Element]]
Terms = tuple[tuple[Monomial, Element], ...]

# So many variables with known values are worth a table.
_SEVERAL_VARIABLES = 3
# The most values in one list.
_LIST_VALUES = 256


class Tabulator(Curves):
    """The whole eliminator. A table of values may have at most ``rows`` rows."""

    rows = 2**12

    def of_piece(self, piece: Piece, bound: Sequence[Polynomial], cap: int) -> Counts:
        if not (known := self.known(piece, bound)):
            return super().of_piece(piece, bound, cap)
        rest, (outer, left) = [x for x in bound if x not in known], self.residues(piece, known)
        if not rest and _are_points(left):
            groups: dict[int, list[Piece]] = {}
            for part, rows in left.items():
                groups.setdefault(min(len(rows), cap), []).append(Piece(part))
            return {k: self.common(in_lists(own), [outer]) for k, own in groups.items()}
        parts = (
            scaled(self.counts(self.simplified([outer & Piece(part)]), rest, cap), len(rows), cap)
            for part, rows in left.items()
        )
        return self.summed(parts, cap)

    def known(self, piece: Piece, among: Sequence[Polynomial]) -> Known:
        """Return the values of the variables that have an equation of their own, and no tally.

        Return none if they are too few for a table.
        """
        found, tallied = {}, Piece(tallies=piece.tallies).variables()
        for f in piece.conditions.equations:
            if f.nvariables() == 1 and f.variable(0) in set(among) - tallied and not is_list(f):
                factors = [g for g in self.budget.factors(f) if not self.ground.lacks_zeros(g)]
                if all(g.degree() == 1 for g in factors):
                    found[f.variable(0)] = [-g.constant_coefficient() for g in factors]
        is_chosen = found and Route.LISTED_VALUES.chosen(len(found) >= _SEVERAL_VARIABLES)
        return found if is_chosen else {}

    def residues(self, piece: Piece, known: Known) -> tuple[Piece, dict[Conditions, list[Point]]]:
        """Return the part that is free of the ``known`` variables, and what their values leave of
        the rest, each with those values."""
        conditions = self._interreduced(piece.conditions, known)
        outer, conditions = apart_from(conditions, known), about(conditions, known)
        table, waiting = Table({}, 1), variables(conditions.polynomials())
        for x, values in known.items():
            if (length := table.length * len(values)) > self.rows:
                raise Unsettled
            columns: dict[int, Sequence[Element]] = {
                i: [c for c in column for _ in values] for i, column in table.columns.items()
            }
            columns[place(x)] = values * table.length
            waiting.discard(x)
            table = Table(columns, length).where(apart_from(conditions, waiting))
            conditions = about(conditions, waiting)
        polynomials, build = conditions.polynomials(), builder(self.ground.ring)
        rows: dict[tuple[Terms, ...], list[Point]] = {}
        sides = (self._on_rows(f, table) for f in polynomials)
        for point, *row in zip(zip(*table.columns.values()), *sides):
            rows.setdefault(tuple(row), []).append(point)
        found: dict[Conditions, list[Point]] = {}
        for own, points in rows.items():
            self.budget.spend(len(own))
            images = (g and kernel.monic(g) for g in (build(dict(parts)) for parts in own))
            left = conditions.map(dict(zip(polynomials, images)).__getitem__)
            found.setdefault(left, []).extend(points)
        return Piece(outer, piece.tallies), found

    def _on_rows(self, f: Polynomial, table: Table) -> list[Terms]:
        """Return for each row the terms of ``f`` in the variables that have no column."""
        groups: dict[Monomial, dict[Monomial, Element]] = {}
        for e, c in terms(f):
            other = tuple(0 if i in table.columns else k for i, k in enumerate(e))
            groups.setdefault(other, {})[tuple(k - j for k, j in zip(e, other))] = c
        values = (table.values(builder(self.ground.ring)(group)) for group in groups.values())
        return [tuple(zip(groups, row)) for row in zip(*values)]

    def _interreduced(self, conditions: Conditions, known: Known) -> Conditions:
        """Put the value of another variable into the equations that are linear in it.

        They may then hold known variables alone, and rule out rows.
        """
        equations = list(conditions.equations)
        for i in range(len(equations)):
            g = equations[i]
            own = (x for x in g.variables() if x not in known and g.degree(x) == 1)
            if x := next((x for x in own if leading(g, x).is_constant()), None):
                equations = [
                    remainder(f, g, x, self.budget)[0] if k != i and f.degree(x) == 1 else f
                    for k, f in enumerate(equations)
                ]
        return Conditions(filter(None, equations), conditions.clauses)


def _are_points(sets: Iterable[Conditions]) -> bool:
    """Return whether each fixes the same variables and says no more, so that none meet."""
    shapes = set()
    for part in sets:
        if part.clauses or any(f.degree() != 1 or f.nvariables() != 1 for f in part.equations):
            return False
        shapes.add(tuple(f.lm() for f in part.equations))
    return len(shapes) <= 1 and all(len(set(shape)) == len(shape) for shape in shapes)


def in_lists(pieces: Sequence[Piece]) -> list[Piece]:
    """Join the pieces that differ only in an equation for the last variable that they fix."""
    groups: dict[tuple[Piece, Polynomial | None], list[Polynomial]] = {}
    for piece in dict.fromkeys(pieces):
        equations = piece.conditions.equations
        own = (f for f in equations if f.nvariables() == 1)
        last = max(own, key=lambda f: place(f.variable(0)), default=None)
        rest = Conditions((f for f in equations if f is not last), piece.conditions.clauses)
        key = piece._replace(conditions=rest), last and last.variable(0)
        groups.setdefault(key, []).append(last)
    found = []
    for (piece, x), factors in groups.items():
        if x is None:
            found.append(piece)
            continue
        size = max(_LIST_VALUES // max(f.degree() for f in factors), 1)
        found += (piece.where([prod(factors[k : k + size])]) for k in range(0, len(factors), size))
    return found
