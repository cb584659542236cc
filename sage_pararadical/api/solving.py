"""Solutions in the caller's terms: solved forms, and the numbers of rational solutions."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from contextlib import closing
from functools import partial
from typing import Any

from ..algebra.kernel.sage_names import ZZ, Polynomial
from ..cgs.cases import Case
from ..convert.dictionaries import ByName
from ..convert.expressions import for_caller, symbolic_solutions
from ..convert.frames import FamilyFrame, ParameterFrame
from ..convert.problems.keywords import Options
from ..convert.substitution import quotient, spelled, substitutable
from ..running.answers import Answer
from ..running.asking import asked, streamed
from ..sets.spaces import Space
from ..solve import distribution
from ..solve.explicit import explicit
from ..solve.solved_form import solved_form


def solved(
    frame: FamilyFrame, case: Case
) -> tuple[ByName, list[Polynomial], list[Polynomial]] | None:
    """Return the solved form of a segment in the caller's ring and its fractions."""
    form = asked(solved_form, frame.ring, case)
    if form is None:
        return None
    unknowns = list(map(frame.outward, frame.ring.variables))
    own = partial(spelled, spellings=frame.parameters.sympy)
    values = ByName(
        (own(substitutable(unknowns[i])), own(quotient(*map(frame.outward, value))))
        for i, value in form.values.items()
    )
    equations = [own(substitutable(frame.outward(f))) for f in form.equations]
    return values, equations, [unknowns[i] for i in form.free]


def for_sympy(frame: ParameterFrame, point: Any) -> Any:
    """Return a solution whose keys SymPy's ``subs`` takes, if the caller writes in SymPy."""
    spellings = frame.sympy
    return ByName((spelled(x, spellings), c) for x, c in point.items()) if spellings else point


def formulas(frame: FamilyFrame, case: Case, nonzero: Sequence[Polynomial]) -> list[dict[Any, Any]]:
    """Return the solutions of a segment in the caller's symbols."""
    if frame.flat.characteristic():
        raise ValueError("formulas() needs characteristic 0; over a finite field, use solved()")
    found = symbolic_solutions(frame, asked(explicit, frame.ring, case, nonzero))
    own = partial(for_caller, frame.parameters)
    return [{own(x): own(value) for x, value in solution.items()} for solution in found]


def check_counting(space: Space) -> None:
    """Refuse to count the solutions unless the parameters lie in a finite field."""
    if space.q is None:
        raise ValueError(
            "solution_counts needs parameters in a finite field, without closure=True; "
            "for the numbers of solutions in the algebraic closure, use summary()"
        )


def solution_counts(answer: Answer, options: Options) -> dict[int, int]:
    """Return how many points have each number of rational solutions. It need not have been run."""
    check_counting(answer.space)
    counts: Counter[int] = Counter()
    with closing(streamed(partial(distribution.distribution, answer, options.limit))) as stream:
        total, _ = next(stream)
        with options.context.bar(total, unit=" points") as bar:
            for steps, found in stream:
                counts.update(found)
                if bar is not None:
                    bar.update(steps)
    return {ZZ(k): ZZ(n) for k, n in sorted(counts.items()) if n}
