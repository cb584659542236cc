"""One basis for several cases with one staircase.

Made monic, an element of the reduced basis has coefficients that are functions on the locus. It has
many polynomial multiples, whose leading coefficients vanish in different places. On ``b^2 = 4 a c``
both ``b x + 2 c`` and ``2 a x + b`` are such multiples, and only the second serves where ``b = 0``.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations, combinations_with_replacement

from ...algebra import kernel
from ...algebra.kernel.flat import graded, size, value_at
from ...algebra.kernel.sage_names import Polynomial
from ...algebra.kernel.staircase import Monomial, variables
from ...algebra.parametric_ring import ParametricRing
from ...routes import Route
from ...sets.exclusion import excludes, seems_to_vanish
from ...sets.locus import Locus
from ...sets.spaces import Space
from ..cases import Case

# No multiples are sought for an element and equations with more terms than this, or more monomials.
# Number fields are slower, and get a fifth. So does an intersection of modules over ``QQ``.
_GLUED_TERMS = 120
_GLUED_MONOMIALS = 8
# This many of the shortest multiples are tried, and the sums of the first few.
_TRIED_MULTIPLES = 8
_SUMMED_MULTIPLES = 3


def serves(ring: ParametricRing, space: Space, base: Case, other: Case) -> bool:
    """Return whether the basis of ``base`` is right on the locus of ``other`` too."""
    if base.twist == other.twist and base.basis == other.basis:
        return True
    try:
        (ours, theirs), _ = ring.common_twist((base.basis, base.twist), (other.basis, other.twist))
    except kernel.ExponentLimitError:
        return False
    return _agree(ring, space, other.locus, ours, theirs)


def _agree(
    ring: ParametricRing,
    space: Space,
    locus: Locus,
    claimed: Sequence[Polynomial],
    known: Sequence[Polynomial],
) -> bool:
    """Return ``True`` only if ``claimed`` can stand for ``known`` at each point of ``locus``.

    Reduced bases of one ideal agree up to scalars, so they must be proportional there, element by
    element, and no leading coefficient may vanish.
    """
    leading = [(ring.leading_coefficient(g),) for g in claimed]
    if locus.witness is not None and not all(value_at(c, locus.witness) for (c,) in leading):
        return False
    doubtful = locus.new_clauses(leading)
    if doubtful is None:
        return False
    equations = locus.equations_in(ring)
    differences: list[Polynomial] = []
    for f, g in zip(claimed, known):
        lead = ring.leading_monomial(f)
        cross = kernel.normal_form(ring.part(g, lead) * f - ring.part(f, lead) * g, equations)
        differences += ring.coefficients(cross).values()
    if locus.witness is not None and any(value_at(c, locus.witness) for c in differences):
        return False
    return excludes(space, locus, clauses=[differences]) and all(
        excludes(space, locus, c) for c in doubtful
    )


def glued(ring: ParametricRing, space: Space, first: Case, second: Case) -> list[Polynomial] | None:
    """Return a basis that is right on both loci, if one turns up."""
    if first.twist != second.twist:
        return None
    basis = []
    for f, g in zip(first.basis, second.basis):
        for h in [f] if f == g else _candidates(ring, first.locus, f, second.locus, g):
            doubts = [
                (locus, own) for locus, own in ((second.locus, g), (first.locus, f)) if h != own
            ]
            leading = ring.leading_coefficient(h)
            if not any(
                Route.VANISHING_GUESS.tried(seems_to_vanish, locus, leading) for locus, _ in doubts
            ) and all(_agree(ring, space, locus, [h], [own]) for locus, own in doubts):
                basis.append(h)
                break
        else:
            return None
    return basis


def _candidates(
    ring: ParametricRing, first: Locus, f: Polynomial, second: Locus, g: Polynomial
) -> Iterator[Polynomial]:
    """Yield ``f`` and ``g``, and then multiples of ``f`` on its locus and of ``g`` on its own."""
    yield from (f, g)
    monomials = list(dict.fromkeys([*ring.monomials(f), *ring.monomials(g)]))
    is_nested = kernel.contains(second.equations, first.equations)
    is_rational = ring.field.is_prime_field() and is_nested
    longest = _GLUED_TERMS if ring.field.is_finite() or is_rational else _GLUED_TERMS // 5
    if (
        len(monomials) > _GLUED_MONOMIALS
        or size([f, g, *first.equations, *second.equations]) > longest
    ):
        return
    module = _Module(ring, monomials)
    multiples = module.multiples(first, f)
    if not is_nested:
        multiples = kernel.intersection(multiples, module.multiples(second, g))
    found = sorted(module.led_by_the_first(multiples), key=kernel.shortest_first)
    found.sort(key=lambda h: h.number_of_terms())
    yield from (h for h in found[:_TRIED_MULTIPLES] if h not in (f, g))
    yield from (a + b for a, b in combinations(found[:_SUMMED_MULTIPLES], 2))


class _Module:
    """The polynomials in some ``monomials``, as linear forms in new variables of square zero."""

    def __init__(self, ring: ParametricRing, monomials: Sequence[Monomial]) -> None:
        self._ring, self._linear = ring, ring.with_order(graded(len(monomials)))
        self._names = dict(zip(monomials, variables(len(monomials))))

    def multiples(self, locus: Locus, f: Polynomial) -> list[Polynomial]:
        """Return generators for the polynomials that are proportional to ``f`` on ``locus``.

        Each monomial in the unknowns is replaced by a new variable, so that ``f`` is a linear form
        and the question is one of ideals. On a linear space the answer is the multiples of ``f``,
        since its coefficients have no common factor.
        """
        linear, coefficients = self._linear, self._ring.coefficients(f)
        form = linear.polynomial({self._names[m]: c for m, c in coefficients.items()})
        squares = (x * y for x, y in combinations_with_replacement(linear.variables, 2))
        ideal = [form, *locus.equations_in(linear), *squares]
        leading = linear.part(form, linear.leading_monomial(form))
        if locus.curved() and not leading.is_constant():
            ideal = kernel.quotient(ideal, [leading])
        return kernel.groebner(ideal)

    def led_by_the_first(self, forms: Sequence[Polynomial]) -> Iterator[Polynomial]:
        """Yield the polynomials of those ``forms`` that hold the first monomial."""
        monomials = {name: m for m, name in self._names.items()}
        for form in forms:
            if self._linear.leading_monomial(form) == next(iter(monomials)):
                coefficients = self._linear.coefficients(form)
                yield self._ring.polynomial({monomials[y]: c for y, c in coefficients.items()})
