"""One alternative, made short. All of it is optional, and is left undone past a budget."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress

from ...algebra import kernel
from ...algebra.budgets import Exhausted, Swollen
from ...algebra.kernel.flat import size
from ...algebra.kernel.sage_names import Polynomial
from ...algebra.one_variable import remainder, resultant
from ...sets.clauses import Clause, Conditions, irredundant, simplify, variables
from ..alternatives import Alternative, Step, characters
from ..formulas import apart_from
from .emptiness import Prover

# A polynomial may grow by so many characters for each unknown that a value replaces.
_VALUE_CHARACTERS = 6
# Only so short a step and inequation are worth their resultant.
_RESULTANT_TERMS = 8
# Of more steps than these, the values are put in only one by one.
_FEW_STEPS = 12


class Polisher(Prover):
    """Rewrites alternatives in some ``unknowns``."""

    def __init__(self, unknowns: Sequence[Polynomial], units: float) -> None:
        super().__init__(units)
        self.unknowns = {x: i for i, x in enumerate(unknowns)}

    def polished(self, alternative: Alternative, source: Conditions) -> list[Alternative]:
        """Return alternatives with all points of this one, and none outside ``source``."""
        found = [alternative]
        with suppress(Swollen, Exhausted):
            found = list(self._with_short_steps(alternative, 0))
        found = [self._in_order(part) for part in found if not self.is_empty(part.essence())]
        for rewrite in (lambda part: self._widened(part, source)), self._with_few_conditions:
            with suppress(Swollen, Exhausted):
                found = list(map(rewrite, found))
        return found

    def rest(self, f: Polynomial, alternative: Alternative) -> Polynomial:
        """Return a remainder that has the same zeros as ``f`` on the alternative."""
        equations = alternative.conditions.equations
        for x, g in reversed(alternative.steps):
            f = self._modulo(remainder(f, g, x, self.budget)[0], equations)
        return self._modulo(f, equations)

    def _modulo(self, f: Polynomial, equations: Sequence[Polynomial]) -> Polynomial:
        self.budget.spend(f.number_of_terms() * size(equations))
        return kernel.normal_form(f, equations)

    def _forms(self, f: Polynomial, known: Alternative) -> Iterator[Polynomial]:
        """Yield polynomials with the zeros of ``f``: with no value put in, with one, with all."""
        yield f
        occurring = set(f.variables())
        steps = [step for step in known.steps if step.unknown in occurring]
        choices: list[tuple[Step, ...]] = [(), *zip(steps)]
        if steps and len(known.steps) <= _FEW_STEPS:
            choices += tuple(s for s in known.steps if s.degree() == 1), known.steps
        for chosen in dict.fromkeys(choices):
            with suppress(Swollen):
                yield self.rest(f, known._replace(steps=chosen))

    def _length(self, polynomials: Sequence[Polynomial]) -> int:
        """Count the characters, and more for each variable, so that a value is preferred."""
        prices = (_VALUE_CHARACTERS if x in self.unknowns else 2 for x in variables(polynomials))
        return characters(polynomials) + sum(prices)

    def _with_short_steps(self, alternative: Alternative, start: int) -> Iterator[Alternative]:
        """Put in earlier values where that is shorter, and split a step that then has factors.

        A remainder is the step times what is not zero. So its leading coefficient is not zero
        either; nor is that of a factor, nor a factor without the unknown.
        """
        conditions, steps = alternative.conditions, list(alternative.steps)
        case = apart_from(conditions, self.unknowns)
        for i in range(start, len(steps)):
            x, g = steps[i]
            known = Alternative(case, tuple(steps[:i]))
            forms = list(dict.fromkeys(self._forms(g, known)))
            if any(f.degree(x) < g.degree(x) for f in forms):
                return
            products = ([h for h in self.budget.factors(f) if h.degree(x)] for f in forms)
            factors = min(products, key=self._length)
            if factors[1:]:
                for h in factors:
                    steps[i] = Step(x, h)
                    yield from self._with_short_steps(Alternative(conditions, tuple(steps)), i + 1)
                return
            steps[i] = Step(x, factors[0])
        yield Alternative(conditions, tuple(steps))

    def _in_order(self, alternative: Alternative) -> Alternative:
        """Put the steps in the caller's order, as far as each finds the values that it needs."""
        steps = sorted(alternative.steps, key=lambda step: self.unknowns[step.unknown])
        waiting = {x: set(g.variables()) - {x} for x, g in steps}
        equations, found = dict(steps), []
        while waiting:
            x = next(x for x, needed in waiting.items() if waiting.keys().isdisjoint(needed))
            found.append(Step(x, equations[x]))
            del waiting[x]
        return Alternative(alternative.conditions, tuple(found))

    def _widened(self, alternative: Alternative, source: Conditions) -> Alternative:
        """Keep only the inequations of ``source`` and of the divisions, if those are enough.

        They are if each equation of ``source`` has the remainder 0.
        """
        conditions, steps = alternative
        divisors = [(h,) for step in steps for h in self.budget.factors(step.divisor())]
        needed = [*divisors, *(simplify(source.clauses, ()) or ())]
        is_narrow = not set(conditions.clauses) <= set(needed)
        if not is_narrow or any(self.rest(f, alternative) for f in source.equations):
            needed = [*divisors, *conditions.clauses]
        return Alternative(Conditions(conditions.equations, dict.fromkeys(needed)), steps)

    def _with_few_conditions(self, alternative: Alternative) -> Alternative:
        """Shorten the conditions, and drop each that follows from those of no later step."""
        conditions, steps = alternative
        shortened = (c for clause in conditions.clauses for c in self._short(clause, alternative))
        equations, clauses = list(conditions.equations), irredundant(list(dict.fromkeys(shortened)))
        divisors = {(h,) for step in steps for h in self.budget.factors(step.divisor())}

        def others(polynomials: Sequence[Polynomial]) -> Conditions:
            return Alternative(Conditions(equations, clauses), steps).up_to(polynomials).flat()

        for clause in sorted(clauses, key=lambda c: (c in divisors, -characters(c))):
            place = clauses.index(clause)
            del clauses[place]
            known = others(clause)
            if not ((known.equations or clause[1:]) and self.is_empty(known.where(clause))):
                clauses.insert(place, clause)
        for f in sorted(equations, key=lambda f: -characters([f])) if equations[1:] else ():
            place = equations.index(f)
            del equations[place]
            if not self.is_empty(others([f]).where(nonzero=[f])):
                equations.insert(place, f)
        return Alternative(Conditions(equations, clauses), steps)

    def _short(self, clause: Clause, alternative: Alternative) -> list[Clause]:
        """Return clauses that say the same where the earlier steps hold."""
        known = alternative.up_to(clause)
        if clause[1:]:
            members = [
                min(self._forms(f, known), key=lambda g: bool(g) and self._length([g]))
                for f in clause
            ]
            # Terms that a monomial of the clause divides do not change its ideal.
            monomials = [f for f in members if f.number_of_terms() == 1]
            members = [f if f in monomials else kernel.normal_form(f, monomials) for f in members]
            found = simplify([members], ())
            return [clause] if found is None else found
        forms = [f for f in dict.fromkeys(self._forms(clause[0], known)) if f]
        if known.steps and (lower := self._resultant(clause[0], known)):
            forms.append(lower)
        products = [*map(self.budget.factors, forms)] or [clause]
        return list(zip(min(products, key=self._length)))

    def _resultant(self, h: Polynomial, known: Alternative) -> Polynomial | None:
        """Return what says ``h != 0`` without the last unknown, as ``a`` does for ``x^2 = a``."""
        x, g = known.steps[-1]
        if not 0 < h.degree(x) < g.degree(x) or size([g, h]) > _RESULTANT_TERMS:
            return None
        last = resultant(g, h, x, self.budget)
        lower = apart_from(known.conditions, [x]).where(s.equation for s in known.steps)
        return last if self.is_empty(lower.where([last], [h])) else None
