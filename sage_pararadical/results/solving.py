"""Solutions in the caller's terms: solved forms, and the numbers of rational solutions."""

from __future__ import annotations

from collections import Counter
from contextlib import closing, nullcontext
from functools import partial
from typing import Any

from ..display.cases import Solutions, SolvedCase
from ..kernel import staircase
from ..kernel.sage_names import ZZ, Polynomial
from ..loci.clauses import Sides
from ..reading.from_sympy import name_of
from ..reading.substitution import quotient, substitutable
from ..running.asking import asked, streamed
from ..running.progress import progress_bar
from ..solutions import distribution
from ..solutions.solved_form import SolvedForm, solved_form
from ..solutions.ways import Family
from . import questions
from .contents import Answer, Piece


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


def _form(piece: Piece) -> SolvedForm | None:
    return solved_form(piece.frame.ring, piece.region, piece.basis)


def solved(piece: Piece) -> tuple[ByName, list[Polynomial], list[Polynomial]] | None:
    """Return the solved form of a segment in the caller's ring and its fractions."""
    frame, form = piece.frame, asked(_form, piece)
    if form is None:
        return None
    unknowns = list(map(frame.outward, frame.ring.variables))
    values = ByName(
        (unknowns[i], quotient(*map(frame.outward, value))) for i, value in form.values.items()
    )
    equations = [substitutable(frame.outward(f)) for f in form.equations]
    return values, equations, [unknowns[i] for i in form.free]


def _solution_count(piece: Piece) -> int:
    leads = piece.staircase()
    return 0 if staircase.dimension(leads, piece.frame.ring.n) else staircase.degree(leads)


def shown_solutions(answer: Answer) -> Solutions:
    """Return what printing needs of a system in solved form."""
    ring, forms = answer.frame.ring, list(map(_form, answer.pieces))
    rows = [
        SolvedCase(i, piece.region.conditions, form, piece.twist, _solution_count(piece))
        for i, (piece, form) in enumerate(zip(answer.pieces, forms))
        if form
    ]
    empty = [i for i, form in enumerate(forms) if form is None]
    nowhere = questions.where(answer, [-1]).sides() if empty else Sides(())
    nonzero = [h for h in answer.nonzero if ring.support(h)]
    return Solutions(
        answer.domain.sides().inside, bool(answer.remainder), rows, empty, nowhere, nonzero
    )


def solution_counts(answer: Answer, limit: int, progress: bool) -> dict[int, int]:
    """Return how many points have each number of rational solutions."""
    if answer.domain.space.q is None:
        raise ValueError(
            "solution_counts needs parameters in a finite field, without closure=True; "
            "for the numbers of solutions in the algebraic closure, use summary()"
        )
    segments = [(piece.region, piece.basis, piece.twist) for piece in answer.pieces]
    family = Family(
        answer.frame.ring,
        answer.generators,
        answer.nonzero,
        [region for region, *_ in segments] if answer.remainder else answer.domain.inside,
        segments,
        answer.subject == "radical",
    )
    counts: Counter[int] = Counter()
    with closing(streamed(partial(distribution.distribution, family, limit))) as stream:
        total, _ = next(stream)
        with progress_bar(total, unit=" points") if progress else nullcontext() as bar:
            for steps, found in stream:
                counts.update(found)
                if bar is not None:
                    bar.update(steps)
    return {ZZ(k): ZZ(n) for k, n in sorted(counts.items()) if n}
