"""Solutions in the caller's terms: solved forms, and the numbers of rational solutions."""

from __future__ import annotations

from collections import Counter
from contextlib import closing, nullcontext
from functools import partial
from typing import Any

from ..algorithms.cases import Case
from ..display.cases import Solutions
from ..kernel.sage_names import ZZ, Polynomial
from ..points.spaces import Space
from ..questions import shapes
from ..reading.frames import FamilyFrame
from ..reading.from_sympy import name_of
from ..reading.limits import read_integer
from ..reading.substitution import quotient, substitutable
from ..running.answers import Answer
from ..running.asking import asked, streamed
from ..running.progress import progress_bar
from ..solutions import distribution
from ..solutions.solved_form import solved_form


class ByName(dict[Polynomial, Any]):
    """A dict of unknowns in which a symbol or a name finds the generator with that name."""

    def __missing__(self, key: Any) -> Any:
        unknowns = {str(unknown): unknown for unknown in self}
        if (name := name_of(key, unknowns)) not in unknowns:
            raise KeyError(key)
        return self[unknowns[name]]

    def __contains__(self, key: object) -> bool:
        names = list(map(str, self))
        return name_of(key, names) in names

    def get(self, key: Any, default: Any = None) -> Any:
        return self[key] if key in self else default  # noqa: SIM401


def solved(
    frame: FamilyFrame, case: Case
) -> tuple[ByName, list[Polynomial], list[Polynomial]] | None:
    """Return the solved form of a segment in the caller's ring and its fractions."""
    form = asked(solved_form, frame.ring, case)
    if form is None:
        return None
    unknowns = list(map(frame.outward, frame.ring.variables))
    values = ByName(
        (unknowns[i], quotient(*map(frame.outward, value))) for i, value in form.values.items()
    )
    equations = [substitutable(frame.outward(f)) for f in form.equations]
    return values, equations, [unknowns[i] for i in form.free]


def shown_solutions(answer: Answer) -> Solutions:
    """Return what printing needs of a system in solved form."""
    forms = [solved_form(answer.ring, case) for case in answer.cases]
    return Solutions(answer, forms, [] if all(forms) else shapes.where(answer, [-1]).conditions())


def check_counting(space: Space, limit: Any) -> int:
    """Return the limit of a count, or say why there can be none."""
    most = read_integer("limit", limit)
    if most is None:
        raise TypeError("limit must be an integer, such as 10^9")
    if space.q is None:
        raise ValueError(
            "solution_counts needs parameters in a finite field, without closure=True; "
            "for the numbers of solutions in the algebraic closure, use summary()"
        )
    return most


def solution_counts(answer: Answer, limit: Any, progress: bool) -> dict[int, int]:
    """Return how many points have each number of rational solutions. It need not have been run."""
    limit = check_counting(answer.space, limit)
    counts: Counter[int] = Counter()
    with closing(streamed(partial(distribution.distribution, answer, limit))) as stream:
        total, _ = next(stream)
        with progress_bar(total, unit=" points") if progress else nullcontext() as bar:
            for steps, found in stream:
                counts.update(found)
                if bar is not None:
                    bar.update(steps)
    return {ZZ(k): ZZ(n) for k, n in sorted(counts.items()) if n}
