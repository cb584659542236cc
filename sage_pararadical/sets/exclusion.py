"""Proofs that conditions exclude one another, at a cost that tidying can afford.

Tidying changes an answer only on such a proof. Without one, the answer is just as right.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from random import Random
from typing import Any, TypeVar

from ..algebra import kernel
from ..algebra.fields import random_element
from ..algebra.kernel import effort, residues
from ..algebra.kernel.flat import modulo, size
from ..algebra.kernel.sage_names import QQ, Polynomial
from .clauses import Conditions, are_costly
from .graph import Graph
from .locus import Locus
from .spaces import Space

T = TypeVar("T")

# Several curved equations are not saturated by clauses with more terms than this.
_LONG_CLAUSE_TERMS = 60  # weispfenning-7.1 over QQ
# Up to this size of field, a set with points over the closure often has no rational one.
SPARSE_ORDER = 32
# Tidying gives Singular no ideal whose terms times its degree exceed this.
_TERMS_TIMES_DEGREE = 3000  # the banded system of 30 unknowns


def attempt(function: Callable[..., T], *arguments: Any) -> T | None:
    """Return ``function(*arguments)``, or ``None`` if tidying cannot afford it."""
    return effort.within(_TERMS_TIMES_DEGREE, function, *arguments)


def excludes(
    space: Space,
    locus: Locus,
    equations: Sequence[Polynomial] = (),
    clauses: Sequence[Sequence[Polynomial]] = (),
) -> bool:
    """Return ``True`` only if these conditions hold at no point of ``locus``."""
    return bool(attempt(_excludes, space, locus, equations, clauses))


def _excludes(
    space: Space,
    locus: Locus,
    equations: Sequence[Polynomial],
    clauses: Sequence[Sequence[Polynomial]],
) -> bool:
    closed = [*locus.equations, *equations]
    is_costly = (
        sum(f.degree() > 1 for f in closed) > 1 and sum(map(size, clauses)) > _LONG_CLAUSE_TERMS
    )
    if is_costly or are_costly(closed):
        basis = kernel.groebner(closed)
        if basis[0].is_one() or any(kernel.contains(basis, clause) for clause in clauses):
            return True
        if is_costly:
            return False
    return _is_empty(space, locus.restrict(equations, clauses))


def seems_to_vanish(locus: Locus, f: Polynomial) -> bool:
    """Guess whether ``f`` has a zero on ``locus``, over the algebraic closure.

    Its zeros have one dimension less, so a general slice finds them at a fraction of the cost of a
    proof. Over ``QQ`` the numbers would swell there, and it is taken modulo a prime. A wrong guess
    costs a merge or some time, since a basis that passes is still proved.
    """
    factors = locus.new_clauses([[f]])
    if not (factors and locus.curved()):
        return factors != []
    zeros = Conditions([f]) & locus.conditions()
    if f.base_ring() is QQ:
        image = next(residues.prime_fields(residues.SEARCH_PRIMES, zeros.polynomials()))
        zeros = zeros.map(partial(modulo, field=image))
    ring, rng = zeros.equations[0].parent(), Random(0)
    field, free = ring.base_ring(), list(map(ring.gen, locus.free_parameters()))
    fixed = kernel.groebner(
        u - random_element(field, rng) * (free[0] + random_element(field, rng)) for u in free[1:]
    )
    cut = kernel.groebner([*fixed, *(kernel.normal_form(g, fixed) for g in zeros.equations)])
    nonzero = ring.one()
    for first, *others in zeros.clauses:
        combination = first + sum(random_element(field, rng) * g for g in others)
        nonzero = kernel.normal_form(nonzero * kernel.normal_form(combination, cut), cut)
    return Graph(ring, cut).where(nonzero=[nonzero]).dimension() >= 0


def is_plainly_empty(space: Space, conditions: Conditions) -> bool:
    """Return ``True`` only if ``conditions`` hold nowhere. Long ones are not examined."""
    is_short = not are_costly(conditions.equations)
    return is_short and bool(attempt(lambda: _is_empty(space, space.locus(conditions))))


def _is_empty(space: Space, part: Locus | None) -> bool:
    """Test exactly, but take long equations over a large field to have a rational point."""
    if part is None:
        return True
    sparse = space.q is not None and space.q <= SPARSE_ORDER
    return (sparse or not are_costly(part.equations)) and not space.meets(part)
