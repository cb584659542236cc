"""The irreducible components of the solutions in ``(U, X)``, and a solved system for each."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial, reduce

from ..algebra import kernel
from ..algebra.kernel.flat import eliminated, flat_ring, graded, shifted, size, transport
from ..algebra.kernel.groups import maximal
from ..algebra.kernel.primes import minimal_primes
from ..algebra.kernel.sage_names import Polynomial
from ..cgs.cases import known_dimension
from ..cgs.strata import Step
from ..running.answers import Answer
from ..running.computation import compute
from ..running.context import Context
from .textbook import in_textbook_order

Prime = Sequence[Polynomial]


def branches(family: Answer, step: Step, context: Context) -> Iterator[Answer]:
    """Yield the system of each component that has a solution, the shortest first."""
    ideals = context.forked(kernel.guarded()(partial(components, family)))
    with context.bar(len(ideals), unit=" branches") as bar:
        for ideal in ideals:
            branch = family._replace(generators=ideal)
            answer = compute(branch, step, context._replace(progress=False), in_textbook_order)
            if bar is not None:
                bar.update()
            if solvable_cases(answer):
                yield answer


def solvable_cases(answer: Answer) -> list[int]:
    """Return the numbers of the cases that have a solution."""
    return [i for i, case in enumerate(answer.cases) if answer.ring.has_solutions(case.basis)]


def generic_first(answers: Sequence[Answer]) -> list[Answer]:
    """Sort branches by the dimension of the set on which they exist."""

    def dimension(answer: Answer) -> int:
        return known_dimension(answer.cases[solvable_cases(answer)[0]])

    return sorted(answers, key=dimension, reverse=True)


def components(family: Answer) -> list[tuple[Polynomial, ...]]:
    """Return an ideal for each component of the solutions, once the hidden unknowns are dropped.

    The image of a component is irreducible, but need not be closed: a smaller component may fill
    its gaps. So all that map into one image make one branch, by the intersection of their primes.
    """
    primes = maximal(_primes(family), _lies_in)
    images = [_image(family, prime) for prime in primes]
    groups: dict[Prime, list[Prime]] = {image: [] for image in maximal(images, _lies_in)}
    for prime, image in zip(primes, images):
        groups[next(large for large in groups if _lies_in(image, large))].append(prime)
    ideals = (reduce(kernel.intersection, group) if all(group) else () for group in groups.values())
    found = [tuple(family.source.adopt(ideal)) for ideal in ideals]
    return sorted(found, key=lambda ideal: (size(ideal), sorted(map(kernel.shortest_first, ideal))))


def _primes(family: Answer) -> Iterator[Prime]:
    """Yield the minimal primes over each part of the domain that the inequations leave."""
    ring = flat_ring(family.ring.field, graded(family.source.flat.ngens()))
    nonzero = [transport(h, ring) for h in family.nonzero]
    if not all(nonzero):
        return
    for locus in family.domain.loci():
        clauses = [*([shifted(f, ring) for f in c] for c in locus.clauses), *zip(nonzero)]
        generators = [transport(f, ring) for f in family.generators]
        yield from _covering([*generators, *(shifted(f, ring) for f in locus.equations)], clauses)


def _covering(generators: Sequence[Polynomial], clauses: Sequence[Prime]) -> list[Prime]:
    """Return primes that cover the zeros at which the clauses hold.

    The generators are split by their factors first: each part is then far quicker to check.
    """
    found: list[Prime] = []
    factored = [kernel.factors(f) for f in sorted(filter(None, generators), key=kernel.degree)]
    given = [factors[0] for factors in factored if len(factors) == 1]
    choices = [factors for factors in factored if len(factors) != 1]
    waiting = [(kernel.groebner(given), 0)]
    while waiting:
        ideal, depth = waiting.pop()
        if any(f.is_one() for f in ideal) or any(_lies_in(ideal, p) for p in (*clauses, *found)):
            continue
        if depth < len(choices):
            parts = [[g] for g in choices[depth]]
            parts = [[]] if any(_lies_in(ideal, part) for part in parts) else parts
            waiting += [(kernel.groebner([*ideal, *part]), depth + 1) for part in parts]
        else:
            is_linear = all(f.degree() == 1 for f in ideal)
            primes = map(tuple, [ideal] if is_linear else minimal_primes(ideal))
            found += [p for p in primes if not any(_lies_in(p, clause) for clause in clauses)]
    return found


def _image(family: Answer, prime: Prime) -> Prime:
    if not family.hidden:
        return prime
    field, kept = family.ring.field, family.ring.flat.ngens()
    blocks = flat_ring(field, graded(family.hidden, kept))
    basis = kernel.groebner(transport(f, blocks) for f in prime)
    return tuple(eliminated(basis, flat_ring(field, graded(kept))))


def _lies_in(prime: Prime, other: Prime) -> bool:
    """Return whether the zeros of ``prime`` are zeros of ``other``."""
    return not other or (bool(prime) and kernel.contains(prime, other))
