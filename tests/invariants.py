"""The invariants of `Locus`, `Subset` and `Case`, checked on each one that a test builds.

The checks take no Gröbner basis, so that they change no route and cost little.
"""

from functools import wraps
from itertools import permutations

from sage_pararadical.cgs.cases import Case
from sage_pararadical.sets.locus import Locus
from sage_pararadical.sets.subsets import Subset

# Polynomials with more terms than this are passed over.
TERMS = 40


def divides(m, n):
    return all(i <= j for i, j in zip(m, n))


def lead(f):
    return tuple(f.lm().degrees())


def check_locus(locus):
    """The equations are reduced. A clause has standard leads, and no parameter that one fixes."""
    members = [f for clause in locus.clauses for f in clause]
    assert all(locus.clauses), "a clause is empty"
    assert len(set(locus.clauses)) == len(locus.clauses), "a clause is repeated"
    for f in *locus.equations, *members:
        assert f.parent() is locus.ring and not f.is_constant(), "a condition is trivial or foreign"
    if len(locus.equations) + len(members) > TERMS:
        return
    leads = [(g, lead(g)) for g in locus.equations]
    fixed = {g.lm() for g in locus.equations if g.degree() == 1}
    for f in locus.equations:
        for e in f.exponents(as_ETuples=False) if f.number_of_terms() <= TERMS else ():
            assert not any(g is not f and divides(m, e) for g, m in leads), f"{f} is not reduced"
    for f in members if leads else ():
        is_standard = not any(divides(m, lead(f)) for _, m in leads)
        assert is_standard and fixed.isdisjoint(f.variables()), f"{f} is not reduced"


def check_subset(subset):
    """At a few points: no two regions meet, and with `outside` they cover the space."""
    space, regions = subset.space, [*subset.inside, *(subset.outside or ())]
    assert all(region.space.ring is space.ring for region in regions), "a region is foreign"
    if len(regions) < 2 or sum(region.conditions.size() for region in regions) > 5 * TERMS:
        return
    for k in range(4 if not space.pinned else 1):
        point = tuple(space.field(k >> (i % 2) & 1) for i in range(space.m))
        owners = sum(point in region.conditions for region in regions)
        assert owners <= 1, f"regions meet at {point}"
        assert owners or subset.outside is None, f"no region holds {point}"


def check_case(case):
    """The basis is minimal, and has a twist only in positive characteristic."""
    space = case.region.space
    assert all(case.basis), "the zero ideal has the empty basis"
    assert case.twist == 0 or (case.twist > 0 and space.field.characteristic()), "a bad twist"
    if len(case.basis) <= TERMS:
        leads = [lead(g)[: -space.m] for g in case.basis]
        assert not any(divides(*pair) for pair in permutations(leads, 2)), "it is not minimal"


# A test that breaks an invariant on purpose replaces its check.
CHECKS = {"Locus": check_locus, "Subset": check_subset, "Case": check_case}


def checked(build, name):
    @wraps(build)
    def building(*arguments, **keywords):
        CHECKS[name](built := build(*arguments, **keywords))
        return built

    return building


def install():
    Locus._derived = checked(Locus._derived, "Locus")  # noqa: SLF001
    for kind in Subset, Case:
        kind.__new__ = checked(kind.__new__, kind.__name__)
        kind._replace = checked(kind._replace, kind.__name__)
