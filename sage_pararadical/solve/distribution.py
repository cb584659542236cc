"""How many parameter points have each number of solutions in ``F_q^n``.

Every count is first planned, and knows its steps and about what they cost. So the cheapest
is chosen by sizes, and one that would take too long is refused before it starts.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import chain, repeat

from ..algebra.kernel import staircase
from ..algebra.kernel.deadlines import checkpoint
from ..algebra.kernel.flat import copied, flat_ring, graded, transport
from ..algebra.kernel.sage_names import Polynomial
from ..algebra.numerals import rough
from ..cgs.cases import Case
from ..routes import Route
from ..running.answers import Answer
from ..sets.clauses import variables
from ..sets.counting import moments, rules
from ..sets.counting.plans import Plan, together
from ..sets.locus import Locus
from ..sets.regions import Region
from . import costs
from .costs import Count, Progress
from .pointwise import fibre_by_fibre
from .tables import Sweep

# The tuples of roots of a longer equation, with its conditions, have too long a Gröbner basis.
_MOMENT_TERMS = 12


def distribution(answer: Answer, limit: int) -> Iterator[Progress]:
    """Yield pairs of a number of steps and a tally of points by their number of solutions.

    The first pair has the steps of the whole count, and an empty tally. The later ones add up to
    it, and to the answer. A family that has not been run is counted from its generators.
    """
    domain = answer.regions() if answer.remainder else answer.domain.inside
    sweeps = (_swept(answer, region, answer.cases, limit) for region in domain)
    whole = _together(list(sweeps)) if _may_sweep(answer) else None
    options = [whole] if whole else []
    if not (answer.cases or answer.remainder):
        options.append(_together([fibre_by_fibre(answer, part, None, limit) for part in domain]))
    elif not whole or whole.steps > limit or whole.cost > costs.PLANNING * len(answer.cases):
        options.append(_together([_on_case(answer, case, limit) for case in answer.cases]))
    plan = _cheapest(options, limit)
    if answer.ring.n == len(answer.generators) == len(domain) == 1 and not (
        answer.nonzero or answer.hidden
    ):
        plan = _by_moments(answer, domain[0], answer.generators, plan, limit)
    if plan.steps > limit:
        raise NotImplementedError(
            f"counting the solutions visits about {rough(plan.steps)} points, more than the limit "
            f"of {limit}; fix a parameter with on=, or pass a larger limit="
        )
    checkpoint(heavy=plan.cost > 10 * costs.PLANNING)
    yield plan.steps, Counter()
    yield from plan.run()


def _may_sweep(answer: Answer) -> bool:
    """Return whether solutions may be counted by running through the values of the unknowns.

    That would miss the values of an eliminated unknown that lie outside the field.
    """
    return not answer.hidden and Route.SWEEP.is_open()


def _cheapest(options: Iterable[Count], limit: int) -> Count:
    return min(options, key=lambda plan: (max(plan.steps, limit), plan.cost))


def _is_slow(plan: Count, limit: int) -> bool:
    return plan.steps > limit or plan.cost > 10 * costs.PLANNING


def _together(parts: Iterable[Count]) -> Count:
    return together(parts, chain.from_iterable)


def _on_case(answer: Answer, case: Case, limit: int) -> Count:
    """Return the cheapest plan for one case.

    If every leading monomial is an unknown, the free unknowns fix the others, so a fibre of
    dimension ``d`` has ``q^d`` points.
    """
    ring, q, region, basis = answer.ring, int(answer.ring.field.order()), case.region, case.basis
    leads = ring.staircase(basis)
    dimension = staircase.dimension(leads, ring.n)
    if dimension < 0:
        return _counted(region, 0, limit)
    if all(sum(lead) == 1 for lead in leads) and not (dimension and answer.inequations()):
        return _counted(region, q**dimension, limit)
    options = [_swept(answer, region, [case], limit)] if _may_sweep(answer) else []
    options.append(fibre_by_fibre(answer, region, case, limit))
    best = _cheapest(options, limit)
    is_slow = _is_slow(best, limit)
    is_quadratic = answer.subject == "radical" and (dimension, staircase.degree(leads)) == (0, 2)
    if is_quadratic and region.is_short() and Route.COUNT_IN_PAIRS.is_open(is_slow):
        pairs = _in_pairs(answer, region, basis, limit)
        if Route.COUNT_IN_PAIRS.chosen(_cheapest([best, pairs], limit) is pairs):
            return pairs
    is_finite = answer.subject == "radical" and not dimension
    return _by_moments(answer, region, basis, best, limit) if is_finite else best


def _planned(locus: Locus | None, value: Callable[[int], Counter[int]], limit: int) -> Count:
    """Return the plan that adds ``value`` of the number of points of a locus."""
    plan = rules.planned([locus] if locus else [], min(limit, 10**5), planning=0)
    return Plan(
        plan.steps, lambda: iter([(plan.steps, value(int(plan.run())))]), plan.steps * costs.ROOTS
    )


def _counted(region: Region, k: int, limit: int) -> Count:
    """Count all points of ``region`` as having ``k`` solutions."""
    conditions, ring = region.all_conditions(), region.space.ring
    used = variables(conditions.polynomials())
    sweep = Sweep(ring, conditions, used)
    weight = int(ring.base_ring().order()) ** (ring.ngens() - len(used))

    def run() -> Iterator[Progress]:
        return ((steps, Counter({k: weight * table.length})) for steps, table in sweep.tables())

    swept = Plan(sweep.steps, run, costs.sweeping(sweep))
    if swept.steps <= limit and swept.cost <= costs.PLANNING * (1 if region.is_short() else 1000):
        return swept
    return _cheapest([swept, _planned(region.locus, lambda n: Counter({k: n}), limit)], limit)


def _in_pairs(answer: Answer, region: Region, basis: Sequence[Polynomial], limit: int) -> Count:
    """Count fibres of two distinct points, which are both in the field or both outside it.

    So the parameter points with two solutions are half as many as the pairs of a parameter point
    and a solution, and those pairs are the points of one locus.
    """
    flat = flat_ring(answer.ring.field, graded(answer.ring.flat.ngens()))
    conditions = region.all_conditions().map(answer.ring.constant).where(basis)
    above = Locus(flat).under(conditions.map(partial(transport, target=flat)))
    pairs = _planned(above, lambda n: Counter({2: n // 2, 0: -n // 2}), limit)
    return _together([_counted(region, 0, limit), pairs])


def _by_moments(
    answer: Answer, region: Region, basis: Sequence[Polynomial], best: Count, limit: int
) -> Count:
    """Return ``best``, or a cheaper plan if one equation gives one unknown, and that all others.

    The ``basis`` is a Gröbner basis of finite fibres, or one generator in one unknown.
    """
    if not Route.COUNT_BY_MOMENTS.is_open(_is_slow(best, limit)):
        return best
    ring, n = answer.ring, answer.ring.flat.ngens()
    curved = [g for g in basis if sum(ring.leading_monomial(g)) > 1]
    if (
        len(curved) != 1
        or len(support := ring.support(curved[0])) > 1
        or region.conditions.size() + curved[0].number_of_terms() > _MOMENT_TERMS
    ):
        return best
    x = ring.variables[support[0]]
    roots = max(moments.needed(g, x) for _, g in moments.by_degree(curved[0], x))
    if roots > moments.MOST_ROOTS:
        return best
    flat = flat_ring(ring.field, graded(n + roots))
    conditions = region.all_conditions().map(lambda f: copied(ring.constant(f), flat))
    x, sums = copied(x, flat), moments.Sums(flat, ring.m, limit)
    plans = [
        (
            k,
            sums.planned(
                term._replace(conditions=conditions & known & term.conditions) for term in terms
            ),
        )
        for known, g in moments.by_degree(copied(curved[0], flat), x)
        for k, terms in moments.indicators(g, x, flat.gens()[n:]).items()
    ]

    def run() -> Iterator[Progress]:
        yield sums.steps(), Counter()
        yield from ((0, Counter({k: int(plan())})) for k, plan in plans)

    own = Plan(sums.steps(), run, sums.steps() * costs.ROOTS)
    return own if Route.COUNT_BY_MOMENTS.chosen(_cheapest([best, own], limit) is own) else best


def _swept(answer: Answer, region: Region, cases: Sequence[Case], limit: int) -> Count:
    """Run through the pairs of a point and a solution, and tally the points.

    An equation that vanishes identically solves nothing, so infinite fibres can take more steps.
    """
    ring, q = answer.ring, int(answer.ring.field.order())
    conditions = region.all_conditions().map(ring.constant).where(answer.generators, answer.nonzero)
    used = variables(conditions.polynomials())
    unused = [i for i, u in enumerate(ring.flat.gens()) if u not in used]
    # Each point that is met stands for several, and so does each solution.
    copies, times = (q ** sum((i < ring.n) == side for i in unused) for side in (False, True))
    positions = [i for i in range(ring.n, ring.n + ring.m) if i not in unused]
    sweep = Sweep(ring.flat, conditions, used, None if cases else limit)

    def run() -> Iterator[Progress]:
        Route.SWEEP.chosen()
        tally: Counter[object] = Counter()
        for steps, table in sweep.tables():
            columns = [table.columns[i] for i in positions]
            tally.update(zip(*columns) if columns else repeat((), table.length))
            yield steps, Counter()
        found = Counter({k * times: n * copies for k, n in Counter(tally.values()).items()})
        yield 0, Counter({**found, 0: -len(tally) * copies})

    steps = sweep.steps
    for piece in cases:
        part, basis = piece.region, piece.basis
        if (dimension := staircase.dimension(ring.staircase(basis), ring.n)) > 0:
            steps = max(steps, q ** (dimension + part.dimension()) // (copies * times))
    plan = Plan(steps, run, costs.sweeping(sweep) * (steps // sweep.steps))
    return plan if plan.steps > limit else _together([_counted(region, 0, limit), plan])
