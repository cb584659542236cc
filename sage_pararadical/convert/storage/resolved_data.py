"""Formulas and their alternatives as plain data."""

from __future__ import annotations

from typing import Any

from ...algebra.kernel.sage_names import PolynomialRing, Ring
from ...resolving.alternatives import Alternative, Step
from ...resolving.formulas import Formula
from ...resolving.pieces import Piece, Tally
from ...resolving.resolved import Solution
from ..frames import ParameterFrame
from ..problems.questions import Question
from .plain_data import from_conditions, from_polynomials, to_conditions, to_polynomials


def from_alternative(alternative: Alternative) -> dict[str, Any]:
    """Return the conditions, and each step as its unknown and its equation."""
    steps = list(map(from_polynomials, alternative.steps))
    return {**from_conditions(alternative.conditions), "steps": steps}


def to_alternative(ring: Ring, data: dict[str, Any]) -> Alternative:
    """Undo :func:`from_alternative`."""
    steps = tuple(Step(*to_polynomials(ring, step)) for step in data["steps"])
    return Alternative(to_conditions(ring, data), steps)


def from_piece(piece: Piece) -> dict[str, Any]:
    """Return the conditions, and the tallies."""
    tallies = [
        {
            "kind": tally.kind,
            "polynomials": from_polynomials([tally.variable, tally.equation]),
            "counts": sorted(tally.counts),
            "inner": tally.inner and from_piece(tally.inner),
        }
        for tally in piece.tallies
    ]
    return {**from_conditions(piece.conditions), "tallies": tallies}


def to_piece(ring: Ring, data: dict[str, Any]) -> Piece:
    """Undo :func:`from_piece`."""

    def tally(own: dict[str, Any]) -> Tally:
        variable, equation = to_polynomials(ring, own["polynomials"])
        inner = own["inner"] and to_piece(ring, own["inner"])
        return Tally(own["kind"], variable, equation, frozenset(own["counts"]), inner)

    return Piece(to_conditions(ring, data), tuple(map(tally, data["tallies"])))


def from_solution(solution: Solution) -> dict[str, Any]:
    """Return an alternative with its tallies."""
    return {**from_piece(Piece(tallies=solution.tallies)), **from_alternative(solution.alternative)}


def to_solution(ring: Ring, data: dict[str, Any]) -> Solution:
    """Undo :func:`from_solution`."""
    return Solution(to_alternative(ring, data), to_piece(ring, data).tallies)


def _from_formula(formula: Formula) -> dict[str, Any]:
    return {
        "word": formula.word,
        "parts": list(map(_from_formula, formula.parts)),
        **from_conditions(formula.conditions),
        "variables": from_polynomials(formula.variables),
        "count": formula.exactly,
    }


def _to_formula(ring: Ring, data: dict[str, Any]) -> Formula:
    parts = tuple(_to_formula(ring, part) for part in data["parts"])
    variables = to_polynomials(ring, data["variables"])
    return Formula(data["word"], parts, to_conditions(ring, data), variables, data["count"])


def from_question(question: Question) -> dict[str, Any]:
    """Return all of a question but its frame."""
    bound = list(question.whole.names[len(question.frame.names) :])
    return {
        "unknowns": question.unknowns,
        "bound": bound,
        "formula": _from_formula(question.formula),
    }


def to_question(frame: ParameterFrame, data: dict[str, Any]) -> Question:
    """Undo :func:`from_question`."""
    names = [*frame.names, *data["bound"]]
    whole = ParameterFrame(PolynomialRing(frame.scalars.public, len(names), names), frame.closure)
    return Question(frame, data["unknowns"], whole, _to_formula(whole.flat, data["formula"]))
