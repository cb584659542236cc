"""A printed resolution against its statement, which Gröbner bases settle at single points."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice
from random import Random

from ...algebra.kernel.flat import copied
from ...algebra.kernel.sage_names import Polynomial
from ...cgs.methods import auto_step
from ...convert.frames import ParameterFrame
from ...convert.points import outward_point
from ...convert.problems.questions import Question
from ...display.resolutions import ResolvedText
from ...resolving.closed.systems import Block
from ...resolving.closed.tasks import disjoint
from ...resolving.formulas import Formula, apart_from
from ...resolving.resolved import Row
from ...running.computation import compute
from ...sets.clauses import Conditions, Point
from ...sets.regions import Region, common, without
from ...sets.spaces import Space
from .reading_back import is_readable
from .resolved_text import read_lines, written_lines

# So many slices are tried for each point that is wanted.
_TRIES = 5


def verdict(
    question: Question, rows: Sequence[Row], samples: int, style: ResolvedText | None = None
) -> tuple[bool, int, Point | None, str]:
    """Return whether all parameters were checked, at how many points, and the first fault.

    Rows with a ``style`` may be of characteristic 0. The text is read in that of the question.
    """
    frame, space = question.frame, question.whole.space
    parameters = space.ring.gens()[: len(frame.names) - question.unknowns]

    style = style or ResolvedText(frame, question.unknowns, None)

    def regions(parts: Sequence[Conditions]) -> list[Region]:
        return [Region(space, part.map(lambda f: copied(f, space.ring))) for part in parts]

    try:
        shown, poles = map(regions, _shown(frame, style, rows))
    except (SyntaxError, ValueError) as error:
        return False, 0, None, f"the printed text cannot be read: {error}"
    unknowns = question.unknown_generators()
    cases = [Region(space, apart_from(part.conditions, unknowns)) for part in shown]
    checked = 0
    for checked, point in enumerate(_points(space, parameters, cases, samples), 1):
        here = [Region(space, point)]
        claimed, truth = common(here, shown), _where(question.formula, here, point)
        for fault, parts in (
            ("a formula divides by zero", common(here, poles)),
            ("the answer holds it, but the statement is false", without(claimed, truth)),
            ("the statement is true, but the answer lacks it", without(truth, claimed)),
        ):
            if wrong := next((part for part in parts if not part.is_empty()), None):
                return False, checked, outward_point(frame, next(wrong.sample(Random(0)))), fault
    return not parameters, checked, None, ""


def _shown(
    frame: ParameterFrame, style: ResolvedText, rows: Sequence[Row]
) -> tuple[list[Conditions], list[Conditions]]:
    """Return the printed set, and where it divides by zero."""
    if not is_readable(frame):
        return [part.flat() for row in rows for part in row.alternatives()], []
    return read_lines(frame, written_lines(style, rows))


def _points(
    space: Space, parameters: Sequence[Polynomial], cases: Sequence[Region], samples: int
) -> list[Conditions]:
    """Return finite sets of parameters: anywhere, in each case, and where its clauses fail."""
    rng, found = Random(0), [Conditions(parameters)]
    own = [case.conditions for case in cases]
    borders = (Conditions(case.equations + clause) for case in own for clause in case.clauses)
    axes = (Conditions([u]) for u in parameters)
    for conditions in dict.fromkeys([Conditions(), *own, *borders, *axes]):
        found += islice(_slices(Region(space, conditions), parameters, rng, samples), samples)
    return list(dict.fromkeys(found))


def _slices(
    region: Region, parameters: Sequence[Polynomial], rng: Random, samples: int
) -> Iterator[Conditions]:
    """Fix the free parameters at small integers, or else at the roots of a trinomial."""
    if (locus := region.locus) is None:
        return
    free = [parameters[i] for i in locus.free_parameters() if i < len(parameters)]
    for attempt in range(2 * _TRIES * samples if free else 1):
        degree = max(attempt + 2 - _TRIES * samples, 1)
        values = [
            u**degree + (degree > 1) * u - rng.randint(-3 - attempt, 3 + attempt) for u in free
        ]
        if part := locus.restrict(values):
            yield Conditions(part.equations)


def _where(formula: Formula, given: Sequence[Region], point: Conditions) -> list[Region]:
    """Return the part of disjoint regions on which a formula holds. They lie over ``point``."""
    found: list[Region] = []
    if not given:
        return found
    space = given[0].space
    if formula.word == "holds":
        return common(given, [Region(space, formula.conditions)])
    if formula.word == "not":
        return without(given, _where(formula.parts[0], given, point))
    if formula.word == "and":
        for part in formula.parts:
            given = _where(part, given, point)
        return list(given)
    if formula.word == "or":
        for part in formula.parts:
            found += _where(part, without(given, found), point)
        return found
    around = apart_from(point, formula.variables)
    body = _where(formula.parts[0], [Region(space, around)], around)
    most = 1 if formula.exactly is None else formula.exactly + 1
    totals = [(region, 0) for region in given]
    for piece in (p for r in body for p in disjoint([r.conditions], formula.variables)):
        counts = list(_counts(space, piece, formula.variables, most))
        inside = [region for region, _ in counts]
        totals = [
            *(
                (both, min(i + j, most))
                for a, i in totals
                for b, j in counts
                if (both := a.meet(b))
            ),
            *((part, i) for region, i in totals for part in without([region], inside)),
        ]
    return [region for region, k in totals if k == (formula.exactly or 1)]


def _counts(
    space: Space, piece: Conditions, bound: Sequence[Polynomial], most: int
) -> Iterator[tuple[Region, int]]:
    """Yield where ``piece`` has values of ``bound``, and how many, up to ``most``."""
    block = Block(space.ring, piece, bound, False)
    for case in compute(block.question("radical"), auto_step).cases:
        dimension, count = block.ring.shape(case.basis)
        if dimension >= 0:
            yield Region(space, block.outward(case.region.conditions)), most if dimension else count
