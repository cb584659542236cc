"""The answer of ``resolve`` in every characteristic at once."""

# Its blocks are resolutions too, whose rows it writes and checks.
# ruff: noqa: SLF001

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from .. import saved
from ..algebra import kernel
from ..algebra.kernel.sage_names import ZZ
from ..convert.doubts import warn
from ..convert.frames import ParameterFrame
from ..convert.problems.keywords import read_options, read_prime
from ..convert.problems.questions import in_characteristic
from ..convert.storage import plain_data, resolved_data
from ..display.prime_resolutions import with_primes
from ..display.resolutions import ResolvedLatex, ResolvedText
from ..display.typeset import as_latex
from ..resolving.formulas import Formula
from ..running.asking import asked
from ..sets.clauses import Point
from .checking.resolutions import verdict
from .closed_resolving import closed_resolved
from .parameter_set import KINDS
from .prime_resolving import Exceptions, PrimeResolved
from .resolution import Resolution, restored

# ``verify`` reads the first answer modulo so many primes that are not exceptional.
_CHECKED_PRIMES = 3


class PrimeResolution(Resolution):
    """A :class:`Resolution` of characteristic 0 that knows the primes at which it is wrong."""

    def __init__(self, parts: PrimeResolved) -> None:
        self._integral, self._generic, self._exceptions = parts
        super().__init__(self._generic)
        self._blocks = {p: Resolution(own) for p, own in self._exceptions.answers.items()}

    def _in_every_characteristic(self) -> tuple[ParameterFrame, Formula, list[int]]:
        return self._integral.whole, self._integral.formula, self._exceptions.undefined

    def exceptional_primes(self) -> list[Any]:
        if self._exceptions.unfactored:
            warn("the list may lack prime factors of unfactored(); ask modulo(p) for such a prime")
        return sorted(map(ZZ, (*self._blocks, *self._exceptions.undefined)))

    def unfactored(self) -> list[Any]:
        return list(map(ZZ, self._exceptions.unfactored))

    @kernel.guarded()
    def modulo(self, p: Any, timeout: float | None = None) -> Resolution:
        if (p := read_prime(p)) in self._exceptions.undefined:
            raise ValueError(
                f"{p} divides a denominator of the statement, which so has no meaning in that "
                "characteristic; clear the denominators first"
            )
        if not p or p in self._blocks:
            return self._blocks[p] if p else Resolution(self._generic)
        context = read_options({"timeout": timeout}).context
        return Resolution(closed_resolved(in_characteristic(self._integral, p), context))

    def solutions(self, point: Any = None, ring: Any = None, **values: Any) -> list[Any]:
        return self.modulo(0).solutions(point, ring, **values)

    def _verdict(self, samples: int) -> tuple[bool, int, Point | None, str]:
        """Check each block, and the first one modulo the least primes that it claims."""
        primes, p, total = [0, *self._blocks], ZZ(1), 0
        while len(primes) <= len(self._blocks) + _CHECKED_PRIMES:
            p = p.next_prime()
            primes += [int(p)] * (p not in (*primes, *self._exceptions.undefined))
        for p in primes:
            own, question = self._blocks.get(p, self), in_characteristic(self._integral, p)
            _, checked, point, fault = verdict(question, own._rows, samples, own._styles(None)[0])
            total += checked
            if fault:
                return False, total, point, f"in characteristic {p}, {fault}"
        return False, total, None, ""

    def _styles(self, terms: int | None) -> tuple[ResolvedText, ResolvedLatex]:
        arguments = self._frame, len(self._unknowns), terms, True
        return ResolvedText(*arguments), ResolvedLatex(*arguments)

    def _written(self, kind: int, terms: int | None) -> Callable[[], str]:
        blocks = {p: (r._styles(terms)[kind], r._rows) for p, r in self._blocks.items()}
        return lambda: with_primes(
            self._styles(terms)[kind], self._rows, blocks, *self._exceptions[1:]
        )

    def table(self, terms: int | None = None) -> str:
        return asked(self._written(0, terms))

    def latex(self, terms: int | None = None) -> str:
        return as_latex(asked(self._written(1, terms)))

    def __reduce__(self) -> tuple[Any, ...]:
        _, undefined, unfactored = self._exceptions
        data = {
            **resolved_data.from_question(self._integral),
            "answers": [
                [int(p), r.__reduce__()[1][0]]
                for p, r in {0: self.modulo(0), **self._blocks}.items()
            ],
            "undefined": undefined,
            "unfactored": unfactored,
        }
        return saved.reduction("PrimeResolution", self._frame, data)


KINDS["PrimeResolved"] = PrimeResolution


@saved.opens("PrimeResolution")
def _opened(frame: ParameterFrame, data: dict[str, Any]) -> Resolution:
    frames: list[Any] = [plain_data.to_frame(own["frame"]) for _, own in data["answers"]]
    answers = {p: restored(own, parts) for own, (p, parts) in zip(frames, data["answers"])}
    generic = answers.pop(0)
    exceptions = Exceptions(answers, data["undefined"], data["unfactored"])
    return PrimeResolution(
        PrimeResolved(resolved_data.to_question(frame, data), generic, exceptions)
    )
