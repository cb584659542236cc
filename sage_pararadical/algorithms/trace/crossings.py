"""The normal sets at the points where two plane curves over ``QQ`` meet, without number fields.

Each irreducible factor ``r`` of the resultant ``R`` gives a set of conjugate vertical lines, so one
root of ``r`` serves for all.

**Theorem.** Let ``a`` be a root of ``r`` modulo a prime ``p``, such that

1. ``R`` is not zero modulo ``p``;
2. ``a`` is a simple root of ``r``, and no root of another factor of ``R``;
3. one of the curves keeps its leading coefficient at ``a``;
4. their gcd on the line ``u = a`` has distinct roots, all of them in the prime field.

If the point at each of these roots lifts to its cell, the lifts are all the common zeros above one
root of ``r``.

*Proof.* By 1 and 3 the curves share no component through a point modulo ``p``, so the point is
isolated, as lifting requires. A lift is a common zero, so it lies above a root of ``R`` that
reduces to ``a``. By 2 there is just one such root, and it is a root of ``r``. By 3 the monic gcd on
its line is integral, and reduces to a divisor of the gcd in 4. So there are no more common zeros on
it than lifts.

**Theorem.** Let ``a`` be a simple root of ``r`` modulo ``p`` at which ``f`` keeps its leading
coefficient, and let ``r`` divide the resultant of ``f`` and a third curve ``h``. Suppose that on the
line ``u = a`` the gcd of ``f`` with ``g``, and that with ``h``, are one simple linear factor of ``f``.
Then every common zero of ``f`` and ``g`` above ``r`` lies on ``h``.

*Proof.* Above the root of ``r`` that reduces to ``a``, just one zero of ``f`` reduces to the root of
that factor (Hensel). It is the only one that can lie on ``g`` or on ``h``, and some zero lies on ``h``.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from itertools import chain, islice

from ...kernel.flat import modulo
from ...kernel.resultants import columns, primitive_factors, resultant
from ...kernel.sage_names import Field, Polynomial
from ...points.searching.plane import point, roots
from ...rings.nilradicals import NormalSet
from .certificates import Certificates

# An irreducible polynomial of degree ``k`` has a root modulo at least one prime in ``k``.
_TRIED_PRIMES = 40
_FAILED_PRIMES = 2


def crossings(
    certificates: Certificates,
    f: Polynomial,
    g: Polynomial,
    u: Polynomial,
    v: Polynomial,
    excluded: Sequence[Polynomial],
    siblings: Sequence[Polynomial],
) -> tuple[set[NormalSet], list[Polynomial]]:
    """Return polynomials in ``u`` that are left in doubt, after the normal sets off their zeros.

    The zeros of ``excluded`` do not count. Neither those nor ``siblings`` vanish at the points that
    have these normal sets.
    """
    nonzero = [*excluded, *siblings]
    whole = resultant(f, g, u, v)
    content, factors = whole.content(), primitive_factors(whole)
    curves = columns(f, u, v), columns(g, u, v)

    @cache
    def eliminant(h: Polynomial) -> Polynomial:
        return resultant(f, h, u, v)

    def is_excluded(r: Polynomial, field: Field) -> bool:
        line = r.change_ring(field)
        for a in roots(line)[:1]:
            first, second = (line.parent()([c(a) for c in curve]) for curve in curves)
            if line.derivative()(a) and curves[0][-1](a):
                common = first.gcd(second)
                return (
                    common.degree() == 1
                    and not common.divides(first.derivative())
                    and any(
                        common == first.gcd(line.parent()([c(a) for c in columns(h, u, v)]))
                        and not eliminant(h) % r
                        for h in excluded
                    )
                )
        return False

    def sets_above(r: Polynomial, field: Field) -> list[NormalSet | None]:
        """Return ``[]`` if the prime is of no use, and ``None`` for a point that may not lift."""
        line = r.change_ring(field)
        for a in roots(line)[:1]:
            is_alone = line.derivative()(a) and all(s(a) for s in factors if s is not r)
            if not (field(content) and is_alone and any(curve[-1](a) for curve in curves)):
                return [None]
            first, second = (line.parent()([c(a) for c in curve]) for curve in curves)
            common = first.gcd(second)
            found = roots(common)
            if not common.is_squarefree() or common.degree() == 0:
                return [None]
            if len(found) == common.degree():
                points = (point(u, v, a, b) for b in found)
                return [
                    certificates.normal_set_at(p)
                    if all(modulo(h, field)(*p) for h in nonzero)
                    else None
                    for p in points
                ]
        return []

    normal_sets: set[NormalSet] = set()
    doubtful = []
    for r in factors:
        fields = islice(certificates.prime_fields([f, g, *nonzero]), _TRIED_PRIMES)
        fields = (field for field in fields if roots(r.change_ring(field)))
        if excluded and r.degree() > 2 and (field := next(fields, None)):
            if is_excluded(r, field):
                continue
            fields = chain([field], fields)
        trials = filter(None, (sets_above(r, field) for field in fields)) if r.degree() > 2 else ()
        for found in islice(trials, _FAILED_PRIMES):
            if len(
                lifted := [s for s in found if s is not None and certificates.codimension(s) <= 2]
            ) == len(found):
                normal_sets.update(lifted)
                break
        else:
            doubtful.append(f.parent()(r(u)))
    return normal_sets, doubtful
