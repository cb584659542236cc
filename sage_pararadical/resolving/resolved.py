"""A resolved statement, as rows: one right side under one or more conditions on the parameters."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ..algebra.kernel.sage_names import Polynomial
from ..sets.clauses import Conditions
from .alternatives import Alternative
from .formulas import about, apart_from


class Row(NamedTuple):
    """Where one of ``cases`` holds of the parameters, ``solution`` gives the unknowns."""

    cases: tuple[Conditions, ...]
    solution: Alternative

    def alternatives(self) -> list[Alternative]:
        """Return one for each case."""
        conditions, steps = self.solution
        return [Alternative(case & conditions, steps) for case in self.cases]


def rows_of(alternatives: Sequence[Alternative], unknowns: Sequence[Polynomial]) -> list[Row]:
    """Join the alternatives that say the same of the unknowns, if there are unknowns."""
    groups: dict[tuple[int, Alternative], list[Conditions]] = {}
    for i, (conditions, steps) in enumerate(alternatives):
        key = 0 if unknowns else i, Alternative(about(conditions, unknowns), steps)
        case = apart_from(conditions, unknowns)
        equations = sorted(
            case.equations, key=lambda f: (f.degree() > 1, [-k for k in f.lm().degrees()])
        )
        groups.setdefault(key, []).append(Conditions(equations, case.clauses))
    return [Row(tuple(cases), solution) for (_, solution), cases in groups.items()]
