"""A zero of some steps in a finite field. What does not vanish there does not reduce to 0."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import count, cycle, islice
from random import Random

from ...algebra.fields import finite_extension, random_element
from ...algebra.kernel import residues
from ...algebra.kernel.flat import horner, terms
from ...algebra.kernel.sage_names import Element, Field, Polynomial, PolynomialRing
from ...algebra.one_variable import coefficients
from ..alternatives import Step

_TRIES = 10
# A field with fewer elements is replaced by an extension.
_LEAST_ORDER = 200


def value(f: Polynomial, point: Sequence[Element]) -> Element:
    """Return the value of a polynomial whose coefficients are integers or residues."""
    field = point[0].parent()
    return horner(((e, field(int(c))) for e, c in terms(f)), point) if f else field(0)


def probe(steps: Sequence[Step]) -> list[Element] | None:
    """Return a zero of a chain's steps at which no lead vanishes, if a few tries find one.

    Each root is simple. So by Hensel's lemma, a zero modulo a prime comes from a ``p``-adic one.
    """
    gens, rng = steps[0].equation.parent().gens(), Random(0)
    lines = [(gens.index(x), coefficients(g, x)) for x, g in reversed(steps)]
    for field in islice(_fields(gens[0].base_ring()), _TRIES):
        point = [random_element(field, rng) for _ in gens]
        for i, parts in lines:
            line = PolynomialRing(field, "t")({k: value(c, point) for k, c in parts.items()})
            roots = [c for c, k in line.roots() if k == 1] if line.degree() == max(parts) else []
            if not roots:
                break
            point[i] = min(roots)
        else:
            return point
    return None


def _fields(own: Field) -> Iterator[Field]:
    if not (p := own.characteristic()):
        return residues.prime_fields(residues.SEARCH_PRIMES, ())
    degree = next(k for k in count(1) if p**k >= _LEAST_ORDER)
    return (finite_extension(own, degree * k) for k in cycle([1] if degree == 1 else [1, 2]))
