"""A real question and its solved rows as plain data. All polynomials are in the question's ring."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Any

from ...algebra.kernel.flat import resized
from ...resolving.radicals import Radical
from ...resolving.reals.values import Box, Limit, RealRow, Value
from ..frames import ParameterFrame
from ..problems.real_questions import RealQuestion, wider_ground
from .real_data import Reader, Writer


def from_rows(question: RealQuestion, rows: Sequence[RealRow]) -> dict[str, Any]:
    """Return all but the frame."""
    writer = Writer()

    def radical(value: Radical) -> list[Any]:
        fraction = [writer.number(value.centre), writer.number(value.denominator)]
        if value.inner is None:
            return fraction
        return [*fraction, writer.number(value.scale), radical(value.inner), int(value.degree)]

    def box(own: Box) -> dict[str, Any]:
        limits = [
            [int(i), int(relation), writer.number(f), formula and radical(formula), int(place)]
            for i, relation, (f, formula, place) in own.limits
        ]
        return {"limits": limits, "provided": writer.formula(own.provided)}

    lines = [
        {
            "case": writer.subset(row.case),
            "boxes": list(map(box, row.boxes)),
            "support": list(map(writer.number, row.support)),
        }
        for row in (row.map(partial(resized, target=question.ground.ring)) for row in rows)
    ]
    sizes = {"unknowns": question.unknowns, "width": question.ground.m}
    return writer.finished({**sizes, "formula": writer.formula(question.formula), "lines": lines})


def to_rows(frame: ParameterFrame, data: dict[str, Any]) -> tuple[RealQuestion, list[RealRow]]:
    """Undo :func:`from_rows`."""
    ground = wider_ground(frame, data["width"])
    reader = Reader(ground.ring, data)

    def radical(own: list[Any]) -> Radical:
        inner = (radical(own[3]), own[4]) if own[2:] else ()
        return Radical(*reader.polynomials(own[:3]), *inner)

    def box(own: dict[str, Any]) -> Box:
        limits = (
            Limit(
                i, relation, Value(reader.polynomials([f])[0], formula and radical(formula), place)
            )
            for i, relation, f, formula, place in own["limits"]
        )
        return Box(tuple(limits), reader.formula(own["provided"]))

    rows = (
        RealRow(
            reader.subset(row["case"]),
            tuple(map(box, row["boxes"])),
            reader.polynomials(row["support"]),
        )
        for row in data["lines"]
    )
    question = RealQuestion(frame, data["unknowns"], ground, reader.formula(data["formula"]))
    return question, [row.map(partial(resized, target=frame.flat)) for row in rows]
