"""From a formula to its alternatives: the connectives, the quantifiers, and then the unknowns."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, TypeVar

from ...algebra.kernel.sage_names import Polynomial, Ring
from ...cgs.methods import auto_step, ideal_step
from ...routes import Route
from ...running.child import Child
from ...running.computation import compute
from ...running.context import Context
from ...sets.clauses import Conditions, variables
from ...solve import shapes
from ..alternatives import Alternative
from ..formulas import Formula, about, apart_from
from . import tasks
from .emptiness import failures
from .systems import Block, is_linear

T = TypeVar("T")
Pieces = list[Conditions]

# So many linear equations go straight to the elimination.
_LINEAR_EQUATIONS = 4
# In more unknowns than this, what swells one at a time does better with a Gröbner basis.
_FEW_UNKNOWNS = 4
# More pieces than this are tidied before the next is taken away from them.
_MANY_PIECES = 8


@contextmanager
def calls(context: Context) -> Iterator[Callable[..., Any]]:
    """Give the way to run tasks that keep to the deadline, and count in a bar."""
    with Child() as child, child, context.bar(0, unit=" tasks") as bar:
        call = context.caller(child)

        def counted(function: Callable[..., Any], *arguments: Any) -> Any:
            bar.total += 1
            bar.refresh()
            found = call(function, *arguments)
            bar.update()
            return found

        yield call if bar is None else counted


class Resolver:
    """Works on formulas in ``ring``, whose variables range over the algebraic closure.

    A set is a list of conditions, its *pieces*, which may overlap and may have no point.
    """

    def __init__(
        self, ring: Ring, unknowns: Sequence[Polynomial], context: Context, call: Callable[..., Any]
    ) -> None:
        self._ring, self._unknowns, self._context, self._call = ring, unknowns, context, call

    def _run(self, task: Callable[..., T], *arguments: Any) -> T:
        found: T = self._call(task, *arguments)
        return found

    def pieces(self, formula: Formula) -> Pieces:
        """Return the set of a formula, without quantifiers."""
        return self._within([Conditions()], formula, True)

    def alternatives(self, pieces: Pieces) -> list[Alternative]:
        """Return a set with the unknowns solved for."""
        unknowns = self._unknowns
        if pieces[1:] or not unknowns:
            pieces = self._tidied(pieces)
        if not unknowns:
            return list(map(Alternative, pieces))
        groups = []
        for piece in pieces:
            rest, last = self._run(tasks.peeled, piece, unknowns)
            found = self._solved(rest)
            groups.append((piece, [part._replace(steps=part.steps + last) for part in found]))
        return self._run(tasks.polished, groups, unknowns)

    def _tidied(self, pieces: Pieces, bound: Sequence[Polynomial] = ()) -> Pieces:
        return self._run(tasks.tidied, self._ring, pieces, [*self._unknowns, *bound])

    def _within(self, given: Pieces, formula: Formula, is_true: bool) -> Pieces:
        """Return the points of ``given`` at which the formula is true, or else false."""
        word, parts = formula.word, formula.parts
        if not given:
            return []
        if word == "not":
            return self._within(given, parts[0], not is_true)
        if word in ("and", "or"):
            if (word == "and") != is_true:
                return [piece for part in parts for piece in self._within(given, part, is_true)]
            for part in parts:
                given = self._within(given, part, is_true)
            return given
        own = [formula.conditions] if word == "holds" else self._quantified(given, formula)
        return self._run(tasks.common, given, own) if is_true else self._without(given, own)

    def _without(self, given: Pieces, others: Pieces) -> Pieces:
        for other in others:
            if len(given) > _MANY_PIECES:
                given = self._tidied(given)
            given = self._run(tasks.without, given, other)
        return given

    def _quantified(self, given: Pieces, formula: Formula) -> Pieces:
        """Return pieces that say "exists" at the points of ``given``."""
        bound, [body] = formula.variables, formula.parts
        known = Conditions() if given[1:] else Conditions(apart_from(given[0], bound).equations)
        pieces = self._within([known], body, True)
        if formula.exactly is None:
            return self._shadow(pieces, bound)
        pieces = self._tidied(pieces, bound) if pieces[1:] else pieces
        # By Krull's theorem, fewer equations than variables have no solution or infinitely many.
        wide = [piece for piece in pieces if len(about(piece, bound).equations) < len(bound)]
        found = self._counted([p for p in pieces if p not in wide], bound, formula.exactly)
        return self._tidied(self._without(found, self._shadow(wide, bound) if found else []))

    def _shadow(self, pieces: Pieces, bound: Sequence[Polynomial]) -> Pieces:
        return self._tidied([part for piece in pieces for part in self._projected(piece, bound)])

    def _projected(self, piece: Conditions, bound: Sequence[Polynomial]) -> Pieces:
        occurring = variables(piece.polynomials())
        if not (bound := [x for x in bound if x in occurring]):
            return [piece]
        pays = not _is_large_and_linear(piece, bound)
        found = Route.ONE_AT_A_TIME.tried(
            lambda: self._run(tasks.projected, piece, bound), pays=pays
        )
        if found is not None:
            return found
        found = []
        for part in self._run(tasks.disjoint, [piece], bound):
            block = Block(self._ring, part, bound, False)
            answer = compute(block.question("ideal"), ideal_step, self._context)
            solvable = self._run(shapes.where, answer, range(len(bound) + 1))
            found += map(block.outward, solvable.conditions())
        return found

    def _counted(self, pieces: Pieces, bound: Sequence[Polynomial], count: int) -> Pieces:
        """Return where ``bound`` has exactly ``count`` values.

        The pieces are made disjoint, and a system of radicals counts the points of each.
        """
        totals = {0: [Conditions()]}
        for piece in self._run(tasks.disjoint, pieces, bound):
            block = Block(self._ring, piece, bound, False)
            answer = compute(block.question("radical"), auto_step, self._context)
            own = {0: failures(apart_from(piece, bound))}
            for case in answer.cases:
                dimension, k = answer.ring.shape(case.basis)
                if dimension <= 0 and k <= count:
                    own.setdefault(k, []).append(block.outward(case.region.conditions))
            sums: dict[int, Pieces] = {}
            for i, j in ((i, j) for i in totals for j in own if i + j <= count):
                sums.setdefault(i + j, []).extend(self._run(tasks.common, totals[i], own[j]))
            totals = {k: self._tidied(v) if len(v) > _MANY_PIECES else v for k, v in sums.items()}
        return totals.get(count, [])

    def _solved(self, piece: Conditions) -> list[Alternative]:
        """Go one unknown at a time. If that swells, compute what ``parametric_solve`` does."""
        unknowns = self._unknowns
        pays = not _is_large_and_linear(piece, unknowns)
        is_few = len(variables(piece.equations) & set(unknowns)) <= _FEW_UNKNOWNS
        for route, task, is_wanted in (
            (Route.ONE_AT_A_TIME, tasks.solved, pays),
            (Route.UNSOLVED_CASES, tasks.solved_in_general, pays and is_few),
        ):
            found = self._run(task, piece, unknowns) if route.is_open(is_wanted) else None
            if found is not None and route.chosen():
                return found
        block = Block(self._ring, piece, unknowns, True)
        answer = compute(block.question("radical"), auto_step, self._context)
        return self._run(tasks.finished, block.alternatives(answer.cases), unknowns)


def _is_large_and_linear(piece: Conditions, unknowns: Sequence[Polynomial]) -> bool:
    equations = about(piece, unknowns).equations
    return len(equations) >= _LINEAR_EQUATIONS and is_linear(equations, unknowns)
