"""Semialgebraic sets and classifications as plain data. A polynomial is written once."""

from __future__ import annotations

from math import inf
from typing import Any

from ...algebra.kernel.flat import graded
from ...algebra.kernel.sage_names import Polynomial, Ring
from ...algebra.parametric_ring import parametric_ring
from ...real.classification import Classification
from ...real.descriptions import Description
from ...real.fibres import Relations
from ...real.formulas import AllOf, AnyOf, Bound, Formula, NoneOf, RealSet, Sign, Some
from ...real.points import Ground
from .plain_data import from_polynomials, to_polynomials

_CONNECTIVES: dict[str, Any] = {"all": AllOf, "any": AnyOf, "none": NoneOf}
_LISTS = "generators", "nonzero", "positive", "nonnegative"


class Writer:
    """Numbers the polynomials as it meets them."""

    def __init__(self) -> None:
        self._numbers: dict[Polynomial, int] = {}

    def number(self, f: Polynomial) -> int:
        return self._numbers.setdefault(f, len(self._numbers))

    def formula(self, f: Formula) -> list[Any]:
        if isinstance(f, Sign):
            return ["sign", self.number(f.polynomial), int(f.relation)]
        if isinstance(f, Bound):
            return [
                "bound",
                self.number(f.polynomial),
                *map(int, (f.relation, f.variable, f.place)),
            ]
        if isinstance(f, Some):
            return ["some", self.formula(*f.parts), list(f.variables), f.exactly]
        name = next(name for name, kind in _CONNECTIVES.items() if isinstance(f, kind))
        return [name, *map(self.formula, f.parts)]

    def subset(self, subset: RealSet) -> dict[str, Any]:
        return {
            "formula": self.formula(subset.formula),
            "support": list(map(self.number, subset.support)),
            "order": list(subset.order),
            "short": bool(subset.short),
        }

    def finished(self, data: dict[str, Any]) -> dict[str, Any]:
        return {**data, "polynomials": from_polynomials(self._numbers)}


class Reader:
    """Undoes a :class:`Writer`."""

    def __init__(self, ring: Ring, data: dict[str, Any]) -> None:
        self._polynomials = to_polynomials(ring, data["polynomials"])

    def polynomials(self, numbers: list[int]) -> tuple[Polynomial, ...]:
        return tuple(self._polynomials[k] for k in numbers)

    def formula(self, data: list[Any]) -> Formula:
        name, *rest = data
        if name == "some":
            return Some((self.formula(rest[0]),), tuple(rest[1]), rest[2])
        if name in _CONNECTIVES:
            found: Formula = _CONNECTIVES[name](tuple(map(self.formula, rest)))
            return found
        return (Sign if name == "sign" else Bound)(self._polynomials[rest[0]], *rest[1:])

    def subset(self, data: dict[str, Any]) -> RealSet:
        support, order = self.polynomials(data["support"]), tuple(data["order"])
        return RealSet(self.formula(data["formula"]), support, order, data["short"])


def from_real_set(subset: RealSet) -> dict[str, Any]:
    """Return the description of a semialgebraic set."""
    writer = Writer()
    return writer.finished(writer.subset(subset))


def to_real_set(ground: Ground, data: dict[str, Any]) -> RealSet:
    """Undo :func:`from_real_set`."""
    return Reader(ground.ring, data).subset(data)


def from_classification(answer: Classification) -> dict[str, Any]:
    """Return the description of real solutions."""
    writer, (formulas, support, order) = Writer(), answer.counts
    return writer.finished(
        {
            **{key: from_polynomials(getattr(answer.relations, key)) for key in _LISTS},
            "hidden": answer.relations.hidden,
            "domain": writer.subset(answer.domain),
            "counts": [
                [-1 if k == inf else int(k), writer.formula(f)] for k, f in formulas.items()
            ],
            "remainder": writer.subset(RealSet(answer.omitted, support, order)),
            "border": list(map(writer.number, answer.border)),
        }
    )


def to_classification(ground: Ground, unknowns: int, data: dict[str, Any]) -> Classification:
    """Undo :func:`from_classification`, for so many unknowns besides the hidden ones."""
    reader, hidden = Reader(ground.ring, data), data["hidden"]
    ring = parametric_ring(ground.ring.base_ring(), graded(unknowns + hidden), ground.ring.ngens())
    generators, nonzero, positive, weak = (to_polynomials(ring.flat, data[key]) for key in _LISTS)
    rest = reader.subset(data["remainder"])
    formulas = {inf if k < 0 else k: reader.formula(f) for k, f in data["counts"]}
    return Classification(
        ground,
        Relations(ring, generators, nonzero, positive, weak, hidden),
        reader.subset(data["domain"]),
        Description(formulas, rest.support, rest.order),
        rest.formula,
        reader.polynomials(data["border"]),
    )
