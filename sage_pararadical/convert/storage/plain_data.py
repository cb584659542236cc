"""Rings, polynomials and rows as plain data.

The form is described in ``docs/architecture.md``. It holds only dicts, lists, strings, integers
and booleans, so that neither this package's classes nor Sage's are part of it.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from ...algebra.kernel.flat import Order, graded, order_of, term_order, terms
from ...algebra.kernel.sage_names import Polynomial, PolynomialRing, Ring, UnivariateRing
from ...cgs.cases import Case
from ...running.answers import Answer
from ...sets.clauses import Conditions
from ...sets.regions import Form, Region
from ...sets.spaces import Space
from ...sets.subsets import Subset
from ..frames import FamilyFrame, ParameterFrame
from ..spellings import spelling
from ..towers import tower
from .fields import from_field, from_scalar, to_field, to_scalar


def from_polynomials(polynomials: Iterable[Polynomial]) -> list[Any]:
    """Return each internal polynomial as a list of pairs of exponents and coefficient."""
    return [[[list(map(int, e)), from_scalar(c)] for e, c in terms(f)] for f in polynomials]


def to_polynomials(ring: Ring, data: list[Any]) -> tuple[Polynomial, ...]:
    """Undo :func:`from_polynomials`."""
    return tuple(ring({tuple(e): to_scalar(ring.base_ring(), c) for e, c in f}) for f in data)


def from_conditions(conditions: Conditions) -> dict[str, Any]:
    """Return the equations and the clauses."""
    clauses = list(map(from_polynomials, conditions.clauses))
    return {"equations": from_polynomials(conditions.equations), "clauses": clauses}


def to_conditions(ring: Ring, data: dict[str, Any]) -> Conditions:
    """Undo :func:`from_conditions`."""
    clauses = (to_polynomials(ring, clause) for clause in data["clauses"])
    return Conditions(to_polynomials(ring, data["equations"]), clauses)


def from_region(region: Region) -> dict[str, Any]:
    """Return the description of a locally closed set."""
    data = {**from_conditions(region.conditions), "form": region.form.name}
    return data if region.witness is None else {**data, "witness": from_polynomials(region.witness)}


def to_region(space: Space, data: dict[str, Any]) -> Region:
    """Undo :func:`from_region`."""
    ring = space.ring
    witness = to_polynomials(ring, data["witness"]) if "witness" in data else None
    return Region(
        space, to_conditions(ring, data), Form[data.get("form", "GIVEN")], witness=witness
    )


def from_subset(subset: Subset) -> dict[str, Any]:
    """Return the description of a constructible set."""
    sides = {"pieces": subset.inside, "outside": subset.outside}
    return {key: list(map(from_region, side)) for key, side in sides.items() if side is not None}


def to_subset(space: Space, data: dict[str, Any]) -> Subset:
    """Undo :func:`from_subset`, or read a locally closed set as one piece."""
    inside = tuple(to_region(space, piece) for piece in data.get("pieces", [data]))
    if "outside" not in data:
        return Subset(space, inside)
    return Subset(space, inside, tuple(to_region(space, piece) for piece in data["outside"]))


def from_case(case: Case) -> dict[str, Any]:
    """Return the description of a segment."""
    basis = from_polynomials(case.basis)
    return {"locus": from_region(case.region), "basis": basis, "twist": case.twist}


def to_case(frame: FamilyFrame, data: dict[str, Any]) -> Case:
    """Undo :func:`from_case`."""
    region = to_region(frame.parameters.space, data["locus"])
    return Case(region, to_polynomials(frame.flat, data["basis"]), data.get("twist", 0)).readable()


def from_answer(answer: Answer) -> dict[str, Any]:
    """Return the description of a system."""
    return {
        **({} if answer.omitted_from is None else {"omitted_from": answer.omitted_from}),
        "subject": answer.subject,
        "generators": from_polynomials(answer.generators),
        "nonzero": from_polynomials(answer.nonzero),
        "hidden": answer.hidden,
        "domain": from_subset(answer.domain),
        "segments": list(map(from_case, answer.cases)),
        "remainder": list(map(from_region, answer.remainder)),
    }


def to_answer(frame: FamilyFrame, data: dict[str, Any]) -> Answer:
    """Undo :func:`from_answer`. Older formats lack some keys."""
    space, remainder = frame.parameters.space, data.get("remainder", ())
    hidden = data.get("hidden", 0)
    source = frame.ring.with_order(graded(hidden) + frame.ring.order).flat
    return Answer(
        frame.ring,
        data["subject"],
        to_polynomials(source, data["generators"]),
        to_polynomials(source, data.get("nonzero", [])),
        to_subset(space, data["domain"]),
        data.get("omitted_from", 0 if data["format"] < 7 and remainder else None),
        tuple(to_case(frame, segment) for segment in data["segments"]),
        tuple(to_region(space, region) for region in remainder),
        hidden,
    )


def _from_order(order: Order) -> list[Any]:
    return [[name, length, list(numbers)] for name, length, numbers in order]


def _to_order(data: list[Any]) -> Order:
    return tuple((name, length, tuple(numbers)) for name, length, numbers in data)


def _from_ring(ring: Ring) -> list[Any]:
    return [
        {
            "names": list(level.variable_names()),
            "order": None
            if isinstance(level, UnivariateRing)
            else _from_order(order_of(level.term_order())),
        }
        for level in reversed(tower(ring).levels)
    ]


def _to_ring(ring: Ring, levels: list[Any]) -> Ring:
    for level in levels:
        names, order = level["names"], level["order"]
        if order is None:
            ring = PolynomialRing(ring, names[0])
        else:
            keywords = {"order": term_order(_to_order(order))} if names else {}
            ring = PolynomialRing(ring, len(names), names, **keywords)
    return ring


def from_frame(frame: FamilyFrame | ParameterFrame | None) -> dict[str, Any] | None:
    """Return the description of a frame, if there is one."""
    if frame is None:
        return None
    parameters = frame.parameters if isinstance(frame, FamilyFrame) else frame
    data = {
        "field": from_field(frame.scalars.public),
        "closure": bool(parameters.closure),
        "parameters": _from_ring(parameters.public),
    }
    if parameters.sympy:
        data["sympy"] = {name: spelling(u) for name, u in parameters.sympy.items()}
    if isinstance(frame, FamilyFrame):
        data["ring"] = _from_ring(frame.public)
        data["variables"] = list(frame.variables)
        data["order"] = _from_order(frame.ring.order)
    return data


def to_frame(data: dict[str, Any] | None) -> FamilyFrame | ParameterFrame | None:
    """Return the frame of a saved object, if it has one."""
    if data is None:
        return None
    field = to_field(data["field"])
    public = _to_ring(field, data["parameters"])
    parameters = ParameterFrame(public, data["closure"], data.get("sympy"))
    if "ring" not in data:
        return parameters
    ring = _to_ring(field, data["ring"])
    return FamilyFrame(ring, parameters, data["variables"], _to_order(data["order"]))
