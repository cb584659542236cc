"""The verdict of ``verify()``."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from .. import saved
from ..algebra import kernel
from ..algebra.kernel.sage_names import Element, SageObject
from ..convert.frames import FamilyFrame
from ..convert.problems.keywords import read_options
from ..convert.signatures import WithTrueSignature
from ..convert.storage import fields
from ..running.answers import Answer
from ..sets.clauses import Point
from .checking.verdicts import verdict
from .errors import in_time


class Verification(SageObject, metaclass=WithTrueSignature):  # type: ignore[misc]
    """The result of ``verify()``. It is true if no point failed.

    EXAMPLES::

        sage: from sage_pararadical import parametric_radical
        sage: result = parametric_radical(GF(5)['a']['x']('x^2 - a')).verify(); result
        Correct at all 5 points of the parameter space
        sage: bool(result)
        True
    """

    def __init__(
        self,
        exhaustive: bool,
        checked: int,
        point: Point | None = None,
        fault: str = "",
        cover_sampled: bool = False,
        part: str = "segment",
    ) -> None:
        self._exhaustive, self._checked, self._cover_sampled = exhaustive, checked, cover_sampled
        self._point, self._fault, self._part = point, fault, part

    def __bool__(self) -> bool:
        return not self._fault

    def is_exhaustive(self) -> bool:
        """Return whether the check was of the whole space, and not of a sample.

        EXAMPLES::

            sage: from sage_pararadical import parametric_radical
            sage: parametric_radical(QQ['a']['x']('x^2 - a')).verify().is_exhaustive()
            False
        """
        return self._exhaustive

    def points_checked(self) -> int:
        """Return the number of points checked.

        EXAMPLES::

            sage: from sage_pararadical import parametric_radical
            sage: parametric_radical(GF(5)['a']['x']('x^2 - a')).verify().points_checked()
            5
        """
        return self._checked

    def failing_point(self) -> tuple[Element, ...] | None:
        """Return the first point at which the system is wrong, if there is one.

        EXAMPLES::

            sage: from sage_pararadical import parametric_radical
            sage: parametric_radical(GF(5)['a']['x']('x^2 - a')).verify().failing_point() is None
            True
        """
        return self._point

    def _repr_(self) -> str:
        """Return the verdict, and how far it reaches.

        EXAMPLES::

            sage: from sage_pararadical import Verification
            sage: Verification(True, 3, (2, 0), "it lies in 2 segments")
            Wrong at the point (2, 0): it lies in 2 segments
        """
        if self._fault:
            where = "" if self._point is None else f" at the point {self._point}"
            return f"Wrong{where}: {self._fault}"
        if self._exhaustive:
            return f"Correct at all {self._checked} points of the parameter space"
        doubt = "; the conditions are too long to check that they cover the domain"
        return (
            f"Correct at {self._checked} sampled points, which meet every {self._part}"
            + doubt * self._cover_sampled
        )

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Verification) and vars(self) == vars(other)

    def __hash__(self) -> int:
        return hash((self._exhaustive, self._checked, self._fault))

    def __reduce__(self) -> tuple[Any, ...]:
        point = self._point and [
            [fields.from_field(c.parent()), fields.from_scalar(c)] for c in self._point
        ]
        data = {"exhaustive": self._exhaustive, "checked": self._checked, "fault": self._fault}
        more = {"point": point, "cover_sampled": self._cover_sampled, "part": self._part}
        return saved.reduction("Verification", None, {**data, **more})


@saved.opens("Verification")
def _opened(frame: None, data: dict[str, Any]) -> Verification:
    point = data["point"] and tuple(
        fields.to_scalar(fields.to_field(field), c) for field, c in data["point"]
    )
    sampled, part = data.get("cover_sampled", False), data.get("part", "segment")
    return Verification(data["exhaustive"], data["checked"], point, data["fault"], sampled, part)


@kernel.guarded()
def verified(
    check: Callable[[], tuple[Any, ...]], samples: int, timeout: Any, part: str = "segment"
) -> Verification:
    """Run a check in a process of its own."""
    if samples < 1:
        raise ValueError("samples must be at least 1, so that every case is checked")
    advice = ", with no verdict; a smaller samples=, or limit= for a system, checks fewer points"
    found = in_time(read_options({"timeout": timeout}).context, check, advice)
    return Verification(*found, part=part)  # type: ignore[misc]


def verify(
    frame: FamilyFrame, answer: Answer, as_solutions: bool, limit: int, samples: int, timeout: Any
) -> Verification:
    """Check a system."""
    return verified(lambda: verdict(frame, answer, as_solutions, limit, samples), samples, timeout)
