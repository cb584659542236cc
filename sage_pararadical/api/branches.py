"""The list that ``solution_branches`` gives."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from .. import saved
from ..convert.frames import FamilyFrame
from ..convert.storage import plain_data
from ..display import cases
from ..display.notation import TERMS
from ..display.text import Text
from ..display.typeset import Latex, Typeset, as_latex
from ..running.answers import Answer
from ..running.asking import asked
from .systems import ParametricRadicalSystem, as_system


class SolutionBranches(Typeset, Sequence[ParametricRadicalSystem]):
    """An immutable sequence of solved systems, one for each branch, the generic ones first.

    At each point, their solutions together are all solutions; branches may share some. A branch
    prints as its number, and a row for each case in which it exists.

    EXAMPLES::

        sage: from sage_pararadical import solution_branches
        sage: x, r = var("x r")
        sage: branches = solution_branches(r*x == x^3, x); branches
        Solutions for r in the algebraic closure of QQ: 2 branches
          0  always  ⟹  x = 0
          1  r ≠ 0   ⟹  x = ±sqrt(r)
             r = 0   ⟹  x = 0
        sage: branches[1][0].formulas()
        [{x: -sqrt(r)}, {x: sqrt(r)}]
    """

    _frame: FamilyFrame
    _family: Answer
    _answers: Sequence[Answer]
    _finished: bool
    _systems: tuple[ParametricRadicalSystem, ...]

    def __init__(self, *arguments: Any, **keywords: Any) -> None:
        raise TypeError("branches come from solution_branches")

    def __len__(self) -> int:
        return len(self._systems)

    def __getitem__(self, index: Any) -> Any:
        return self._systems[index]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, SolutionBranches) and self._systems == tuple(other)

    def __hash__(self) -> int:
        return hash(self._systems)

    def table(self, terms: int | None = None) -> str:
        """Return the printed list, with polynomials cut after ``terms`` terms; whole by default.

        EXAMPLES::

            sage: from sage_pararadical import solution_branches
            sage: print(solution_branches("a*x == 0", "x").table())
            Solutions for a in the algebraic closure of QQ: 2 branches
              0  always  ⟹  x = 0
              1  a = 0   ⟹  any x
        """
        return asked(self._written, Text(self._frame, terms))

    def latex(self, terms: int | None = None) -> str:
        r"""Return the list in LaTeX, with polynomials cut after ``terms`` terms; whole by default.

        EXAMPLES::

            sage: from sage_pararadical import solution_branches
            sage: solution_branches("x^2 == 2", "x").latex()
            \begin{cases}
            x = \pm \sqrt{2} & \text{(0) always}
            \end{cases}
        """
        return as_latex(asked(self._written, Latex(self._frame, terms)))

    def _written(self, style: Text | Latex) -> str:
        shown = [cases.Solutions(answer, cases.outlines(answer), ()) for answer in self._answers]
        omitted_from = self._family.omitted_from
        last = None if omitted_from is None else omitted_from - 1
        domain = self._family.domain.conditions()
        return style.branches(cases.Branches(domain, shown, last, self._finished))

    def _repr_(self) -> str:
        """Return the numbered list.

        EXAMPLES::

            sage: from sage_pararadical import solution_branches
            sage: solution_branches("x^2 == 4", "x")
            Solutions for no parameters, over QQ: 2 branches
              0  always  ⟹  x = 2
              1  always  ⟹  x = -2
        """
        return self.table(TERMS)

    def __reduce__(self) -> tuple[Any, ...]:
        data = {
            "family": plain_data.from_answer(self._family),
            "branches": list(map(plain_data.from_answer, self._answers)),
            "finished": self._finished,
        }
        return saved.reduction("SolutionBranches", self._frame, data)


def as_branches(
    frame: FamilyFrame, family: Answer, answers: Sequence[Answer], finished: bool
) -> SolutionBranches:
    """Return the list of the ``answers`` for the components of ``family``, in their order."""
    result: SolutionBranches = SolutionBranches.__new__(SolutionBranches)
    systems = tuple(as_system(ParametricRadicalSystem, frame, a, True) for a in answers)
    result._frame, result._family, result._finished = frame, family, finished  # noqa: SLF001
    result._answers, result._systems = answers, systems  # noqa: SLF001
    return result


@saved.opens("SolutionBranches")
def _opened(frame: FamilyFrame, data: dict[str, Any]) -> SolutionBranches:
    parts = (data["family"], *data["branches"])
    family, *answers = (plain_data.to_answer(frame, {**data, **part}) for part in parts)
    return as_branches(frame, family, answers, data["finished"])
