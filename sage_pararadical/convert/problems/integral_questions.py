"""A statement with rational coefficients, as a formula that can be read modulo each prime."""

from __future__ import annotations

from collections.abc import Sequence
from math import lcm

from ...algebra import kernel
from ...algebra.kernel.sage_names import Polynomial
from ...algebra.one_variable import integral
from ...resolving.primes.chains import content
from ...resolving.statements import Relation
from ...resolving.terms import Constant, Given, Power
from ...resolving.trees import nodes
from ...sets.clauses import Conditions
from ..frames import ParameterFrame
from ..quotients import Quotient


def _primitive(f: Polynomial) -> Polynomial:
    return integral(kernel.monic(f))


def _numerator(value: Quotient) -> Polynomial:
    """Return the numerator that goes with a primitive denominator."""
    f, g, _ = value
    return f * (_primitive(g).lc() / g.lc())


def integral_conditions(frame: ParameterFrame, relation: Relation) -> Conditions:
    """Return what a relation says modulo each prime that divides none of its denominators.

    The numerator keeps its content, once that of the denominator is 1. A constant stays too.
    """
    value = frame.fraction(relation)
    f, poles = integral(_numerator(value)), value.poles
    own = Conditions((), [[f]]) if relation.operator == "ne" else Conditions([f])
    return own.where(nonzero=(_primitive(h) for h in poles if not h.is_constant()))


def denominator(frame: ParameterFrame, relations: Sequence[Relation]) -> int:
    """Return a number whose primes are those modulo which a term divides by zero everywhere."""
    found = 1
    for node in nodes(relations):
        if isinstance(node, (Constant, Given)):
            found = lcm(found, int(_numerator(frame.quotient(node)).denominator()))
        elif isinstance(node, Power) and node.exponent < 0:
            found = lcm(found, content(_numerator(frame.quotient(node.base))))
    return found
