"""The points of plane curves over ``QQ`` above one irreducible polynomial, in its number field.

This serves where no prime gives a certificate. A gcd in one variable is far quicker than a Gröbner
basis of the curves, which meet there many times over.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial, reduce
from math import prod

from ...algebra.kernel import number_fields
from ...algebra.kernel.number_fields import Gen, T, Y, degree, quotient
from ...algebra.kernel.resultants import columns
from ...algebra.kernel.sage_names import QQ, Polynomial, pari
from ...sets.clauses import Conditions
from ..nilradicals import Nilradical, NormalSet


class PointsAbove:
    """The finitely many points of ``conditions``, in ``u`` and ``v``, at which ``r(u)`` is zero."""

    def __init__(self, r: Polynomial, conditions: Conditions, u: Polynomial, v: Polynomial) -> None:
        self._r, self._u, self._v = r, u, v
        [line] = columns(r, u, v)
        self._modulus, self._scale = number_fields.integral_modulus(pari.Polrev(line.list(), T))
        gcd = partial(number_fields.gcd, self._modulus)
        common = reduce(gcd, map(self._line, conditions.equations))
        if degree(common) > 0:
            common = prod(number_fields.by_multiplicity(self._modulus, common))
        for clause in conditions.clauses:
            if degree(common) > 0:
                common = quotient(common, reduce(gcd, map(self._line, clause), common))
        self._common = common

    def _line(self, f: Polynomial) -> Gen:
        """Return ``f`` at a root of ``r``, as a polynomial in ``T`` for ``v``."""
        parts = (pari.Polrev(c.list(), Y) for c in columns(f, self._u, self._v))
        values = [c.subst(Y, Y / self._scale).Mod(self._modulus) for c in parts]
        return pari.Polrev(values, T) / f.denominator()

    def __len__(self) -> int:
        return int(self._r.degree()) * degree(self._common)

    def equations(self) -> list[Polynomial]:
        """Return generators of their ideal."""
        monic = (self._common / self._common.pollead()).liftall()
        u, v = QQ(self._scale) * self._u, self._v
        rows = (monic.polcoef(j, T).Vecrev() for j in range(degree(monic) + 1))
        terms = (QQ(c) * u**i * v**j for j, row in enumerate(rows) for i, c in enumerate(row))
        return [self._r, sum(terms)]

    def normal_sets(self, form: Nilradical) -> Iterator[NormalSet]:
        """Yield the normal set of the radical at each set of conjugate points."""
        common = self._common
        factors = (
            [common]
            if degree(common) == 1
            else number_fields.irreducible_factors(self._modulus, common)
        )
        for h in factors:
            root = -h.polcoef(0, T) / h.polcoef(1, T) if degree(h) == 1 else T.Mod(h)
            yield form.normal_set_at(partial(self._value, root))

    def _value(self, root: Gen, f: Polynomial) -> Gen:
        return self._line(f).subst(T, root) if f else pari(0)
