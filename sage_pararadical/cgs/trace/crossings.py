"""The normal sets at the points where two plane curves over ``QQ`` meet, without number fields.

Each irreducible factor ``r`` of the resultant ``R`` gives a set of conjugate vertical lines, so one
root of ``r`` serves for all.

**Theorem.** Let ``a`` be a root of ``r`` modulo a prime ``p``, such that

1. ``R`` is not zero modulo ``p``;
2. ``a`` is a simple root of ``r``, and no root of another factor of ``R``;
3. one of the curves keeps its leading coefficient at ``a``;
4. their gcd on the line ``u = a`` has distinct roots, all of them in the prime field.

If the point at each of these roots lifts to its tile, the lifts are all the common zeros above one
root of ``r``.

*Proof.* By 1 and 3 the curves share no component through a point modulo ``p``, so the point is
isolated, as lifting requires. A lift is a common zero, so it lies above a root of ``R`` that
reduces to ``a``. By 2 there is just one such root, and it is a root of ``r``. By 3 the monic gcd on
its line is integral, and reduces to a divisor of the gcd in 4. So there are no more common zeros on
it than lifts.

**Theorem.** Let ``a`` be a simple root of ``r`` modulo ``p`` at which ``f`` keeps its leading
coefficient, and let ``r`` divide the resultant of ``f`` and a third curve ``h``. Suppose that on
the line ``u = a`` the gcd of ``f`` with ``g``, and that with ``h``, are one simple linear factor of
``f``. Then every common zero of ``f`` and ``g`` above ``r`` lies on ``h``.

*Proof.* Above the root of ``r`` that reduces to ``a``, just one zero of ``f`` reduces to the root
of that factor (Hensel). It is the only one that can lie on ``g`` or on ``h``, and some zero lies on
``h``.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import islice

from ...algebra.kernel.flat import modulo
from ...algebra.kernel.resultants import Columns, columns, primitive_factors, resultant
from ...algebra.kernel.sage_names import Element, Field, Polynomial, PolynomialRing, pari
from ...sets.searching.plane import point, roots
from ..nilradicals import NormalSet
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
    is_real: bool = False,
) -> tuple[set[NormalSet], list[Polynomial]]:
    """Return the normal sets of the radicals at the points ``f = g = 0``, and what is in doubt.

    The points are grouped by the irreducible factors, in ``u``, of the resultant. The factors that
    no prime settles are the second result. Points at which one of ``excluded`` vanishes are left
    out, and a normal set counts only where none of ``siblings`` vanishes either. If the question
    ``is_real``, factors without a real root are left out too.
    """
    nonzero = [*excluded, *siblings]
    whole = resultant(f, g, u, v)
    content, factors = whole.content(), primitive_factors(whole)
    curves = columns(f, u, v), columns(g, u, v)

    def fields(r: Polynomial) -> Iterator[Field]:
        tried = islice(certificates.prime_fields([f, g, *nonzero]), _TRIED_PRIMES)
        return (field for field in tried if roots(r.change_ring(field)))

    @cache
    def eliminant(h: Polynomial) -> Polynomial:
        return resultant(f, h, u, v)

    def is_excluded(r: Polynomial, field: Field) -> bool:
        """Apply the second theorem."""
        line = r.change_ring(field)
        a = roots(line)[0]
        if not (line.derivative()(a) and curves[0][-1](a)):
            return False
        first, second = (_above(curve, a) for curve in curves)
        common = first.gcd(second)
        if common.degree() != 1 or common.divides(first.derivative()):
            return False
        through = (h for h in excluded if common == first.gcd(_above(columns(h, u, v), a)))
        return any(not eliminant(h) % r for h in through)

    def sets_above(r: Polynomial, field: Field) -> list[NormalSet | None]:
        """Return ``[]`` if the prime is of no use, and ``None`` for a point that may not lift."""
        line = r.change_ring(field)
        a = roots(line)[0]
        is_alone = line.derivative()(a) and all(s(a) for s in factors if s is not r)
        if not (field(content) and is_alone and any(curve[-1](a) for curve in curves)):
            return [None]
        common = _above(curves[0], a).gcd(_above(curves[1], a))
        found = roots(common)
        if not common.is_squarefree() or common.degree() == 0:
            return [None]
        points = [point(u, v, a, b) for b in found] if len(found) == common.degree() else []
        return [
            certificates.normal_set_at(p) if all(modulo(h, field)(*p) for h in nonzero) else None
            for p in points
        ]

    normal_sets: set[NormalSet] = set()
    doubtful = []
    for r in (r for r in factors if not is_real or pari(r).polsturm()):
        is_long = r.degree() > 2
        if is_long and excluded and any(is_excluded(r, k) for k in islice(fields(r), 1)):
            continue
        trials = filter(None, (sets_above(r, field) for field in fields(r))) if is_long else ()
        for found in islice(trials, _FAILED_PRIMES):
            lifted = [s for s in found if s is not None and certificates.codimension(s) <= 2]
            if len(lifted) == len(found):
                normal_sets.update(lifted)
                break
        else:
            doubtful.append(f.parent()(r(u)))
    return normal_sets, doubtful


def _above(curve: Columns, a: Element) -> Polynomial:
    """Return a curve on the line ``u = a``, over the field of ``a``."""
    return PolynomialRing(a.parent(), "t")([c(a) for c in curve])
