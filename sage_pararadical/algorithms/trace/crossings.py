"""The stairs at the points where two plane curves over ``QQ`` meet, without number fields.

Each irreducible factor ``r`` of the resultant gives a set of conjugate vertical lines, so one root
of ``r`` serves for all. Take a prime modulo which ``r`` has a root that is no root of another
factor. The curves meet on that line in at most as many points as their gcd has there modulo the
prime. If that many points modulo the prime are distinct and each lifts, none is left.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import islice

from ...kernel.flat import modulo
from ...kernel.resultants import columns, resultant
from ...kernel.sage_names import ZZ, Field, Polynomial
from ...points.plane import point, roots
from .hermite import Stair
from .lifting import Lifting

# An irreducible polynomial of degree ``k`` has a root modulo at least one prime in ``k``.
_PRIMES = 40
_FAILURES = 2


def crossings(
    lifting: Lifting,
    f: Polynomial,
    g: Polynomial,
    u: Polynomial,
    v: Polynomial,
    nonzero: Sequence[Polynomial],
) -> tuple[set[Stair], list[Polynomial]]:
    """Return polynomials in ``u`` that are left in doubt, after the stairs off their zeros.

    No polynomial of ``nonzero`` vanishes at the points that have those stairs.
    """
    factors = [r for r, _ in resultant(f, g, u, v).factor() if r not in ZZ]
    curves = columns(f, u, v), columns(g, u, v)

    def stairs_above(r: Polynomial, field: Field) -> list[Stair | None]:
        """Return ``[]`` if the prime is of no use, and ``None`` for a point that may not lift."""
        line = r.change_ring(field)
        for a in roots(line)[:1]:
            first, second = (line.parent()([c(a) for c in curve]) for curve in curves)
            if sum(not s(a) for s in factors) > 1 or not (curves[0][-1](a) or curves[1][-1](a)):
                return [None]
            common = first.gcd(second)
            found = roots(common)
            if not common.is_squarefree() or common.degree() == 0:
                return [None]
            if len(found) == common.degree():
                points = (point(u, v, a, b) for b in found)
                return [
                    lifting.stair_at(p) if all(modulo(h, field)(*p) for h in nonzero) else None
                    for p in points
                ]
        return []

    stairs: set[Stair] = set()
    doubtful = []
    for r in factors:
        fields = islice(lifting.prime_fields([f, g, *nonzero]), _PRIMES)
        trials = (
            filter(None, (stairs_above(r, field) for field in fields)) if r.degree() > 2 else ()
        )
        for found in islice(trials, _FAILURES):
            if len(lifted := [s for s in found if s and lifting.codimension(s) <= 2]) == len(found):
                stairs.update(lifted)
                break
        else:
            doubtful.append(f.parent()(r(u)))
    return stairs, doubtful
