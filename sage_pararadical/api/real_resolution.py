"""The answer of ``resolve`` over the real numbers."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property, partial
from typing import Any

from .. import saved
from ..algebra import kernel
from ..algebra.kernel.flat import resized, size
from ..algebra.kernel.sage_names import ZZ, Element, Infinity
from ..convert import real_values
from ..convert.dictionaries import ByName
from ..convert.frames import ParameterFrame
from ..convert.real_numbers import ground_of, real_number
from ..convert.storage import real_rows
from ..convert.substitution import convertible
from ..display.notation import TERMS
from ..display.real_resolutions import RealLatex, RealText
from ..display.typeset import as_latex
from ..real.formulas import EQUAL, RealSet, all_of, has_bounds, mapped
from ..real.points import Number
from ..resolving.reals import witnesses
from ..resolving.reals.shapes import is_quantified
from ..resolving.reals.simplifying import Simplifier
from ..resolving.reals.values import RealRow
from ..running.asking import asked
from ..sets.subsets import Subset
from .checking.real_resolutions import verdict
from .parameter_set import KINDS
from .real_resolving import RealResolved
from .resolution import PRINTED_TERMS, Resolution, own_coordinates, resolve
from .semialgebraic_set import SemialgebraicSet, as_real_set, signs_of
from .solving import for_sympy


class RealResolution(Resolution):
    """A :class:`Resolution` whose variables range over the real numbers."""

    _is_real = True

    def __init__(self, parts: RealResolved) -> None:
        self._asked, self._lines = parts
        self._name(self._asked.frame, self._asked.unknowns)
        self._ground = ground_of(self._frame)

    def _contents(self) -> Subset:
        raise TypeError(
            "this answer is a set of real points, and has no Zariski closure or components here; "
            "resolve its equations over the complex numbers"
        )

    def _points_of(self, rows: Sequence[RealRow]) -> SemialgebraicSet:
        return as_real_set(self._frame, asked(witnesses.set_of, self._ground, rows))

    @cached_property
    def _solved(self) -> SemialgebraicSet:
        return self._points_of(self._lines)

    @cached_property
    def _semialgebraic(self) -> SemialgebraicSet:
        """The same points. A statement without quantifiers says them best itself."""
        formula = self._asked.formula
        if not self._unknowns or is_quantified(formula) or has_bounds(formula):
            return self._solved
        formula = mapped(formula, partial(resized, target=self._frame.flat))
        subset = RealSet(asked(Simplifier(self._ground).simplified, formula, {}))
        return as_real_set(self._frame, subset)

    def __len__(self) -> int:
        return len(self._lines)

    def __getitem__(self, index: Any) -> Resolution:
        rows = self._lines[index] if isinstance(index, slice) else [self._lines[index]]
        formula = asked(witnesses.set_of, self._ground, rows).formula
        ground = self._ground._replace(m=self._frame.flat.ngens())
        return RealResolution(
            RealResolved(self._asked._replace(ground=ground, formula=formula), rows)
        )

    def __contains__(self, point: Any) -> bool:
        return own_coordinates(self._frame.names, point) in self._solved

    @cached_property
    def _witness(self) -> list[Number] | None:
        return asked(witnesses.some_point, self._ground, self._lines, len(self._parameters))

    def is_empty(self) -> bool:
        return self._witness is None

    def an_element(self) -> Any:
        if self._witness is None:
            raise ValueError("the statement is false everywhere; test with bool() first")
        values = (convertible(real_number(number)) for number in self._witness)
        return for_sympy(self._frame, ByName(zip(self._frame.public.gens(), values)))

    def _finite(self) -> list[tuple[Number, ...]] | None:
        """Return all points, or ``None`` for infinitely many."""
        if self._parameters:
            return resolve(self, self._frame.names)._finite()  # type: ignore[no-any-return]  # noqa: SLF001
        ground, boxes = self._ground, [box for row in self._lines for box in row.boxes]
        if any(sum(s.relation == EQUAL for s in box.limits) < ground.m for box in boxes):
            return None

        def listed() -> list[tuple[Number, ...]]:
            found = (p for box in boxes for p in witnesses.points(ground, box, ground.origin()))
            return list(dict.fromkeys(map(tuple, found)))

        return asked(listed)

    def points(self) -> Iterator[tuple[Element, ...]]:
        if (found := self._finite()) is None:
            raise ValueError("the set has infinitely many points; use an_element(), or print it")
        return iter(_sorted(found))

    def cardinality(self, limit: int = 10**6) -> Any:
        return Infinity if (found := self._finite()) is None else ZZ(len(found))

    def _listed(self, ring: Any) -> list[Any]:
        if (numbers := self._finite()) is None:
            raise ValueError(
                "there are infinitely many solutions at this point, so they cannot be listed; use "
                "subs() to see them"
            )
        found = _sorted(numbers)
        if ring is not None and ring.is_exact():
            found = [point for point in found if all(c in ring for c in point)]
        values = (map(ring or convertible, point) for point in found)
        return [ByName(zip(self._frame.public.gens(), own)) for own in values]

    def dimension(self) -> Any:
        return self._semialgebraic.dimension()

    def relations(self) -> list[list[Any]]:
        return self._semialgebraic.relations()

    def endpoints(self) -> list[Element]:
        """Return the numbers that end the printed intervals, as for a :class:`SemialgebraicSet`."""
        return self._semialgebraic.endpoints()

    def plot(self, fixed: Any = None, window: Any = None, **values: Any) -> Any:
        return self._semialgebraic.plot(fixed, window, **values)

    @kernel.guarded()
    def formulas(self) -> list[tuple[list[Any], dict[Any, Any]]]:
        found = []
        for row, box in ((own, box) for own in self._lines for box in own.boxes):
            limits = box.limits
            if all(limit.value.formula for limit in limits):
                signs = all_of([signs_of(self._points_of([RealRow(row.case)])), box.provided])
            else:
                signs = signs_of(self._points_of([row._replace(boxes=(box,))]))
                limits = tuple(s for s in limits if s.value.formula and s.relation == EQUAL)
            found += real_values.formulas(self._frame, signs, limits)
        return found

    def _verdict(self, samples: int) -> tuple[Any, ...]:
        return verdict(self._asked, self._lines, samples)

    def table(self, terms: int | None = None) -> str:
        style = RealText(self._frame, len(self._unknowns), terms)
        return asked(style.answer, self._ground, self._lines)

    def latex(self, terms: int | None = None) -> str:
        style = RealLatex(self._frame, len(self._unknowns), terms)
        return as_latex(asked(style.answer, self._ground, self._lines))

    def _cut(self) -> int | None:
        polynomials = {f for row in self._lines for f in row.polynomials()}
        return TERMS if size(list(polynomials)) > PRINTED_TERMS else None

    def __reduce__(self) -> tuple[Any, ...]:
        return saved.reduction(
            "RealResolution", self._frame, real_rows.from_rows(self._asked, self._lines)
        )


KINDS["RealResolved"] = RealResolution


def _sorted(points: Sequence[Sequence[Number]]) -> list[tuple[Element, ...]]:
    return sorted(tuple(map(real_number, point)) for point in points)


@saved.opens("RealResolution")
def _opened(frame: ParameterFrame, data: dict[str, Any]) -> Resolution:
    return RealResolution(RealResolved(*real_rows.to_rows(frame, data)))
