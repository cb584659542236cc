"""``resolve`` and its answer."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from random import Random
from typing import Any

from .. import saved
from ..algebra import kernel
from ..algebra.kernel.sage_names import PolynomialRing, Ring
from ..convert import resolved_points, resolved_values
from ..convert.assignments import assignments
from ..convert.dictionaries import ByName
from ..convert.frames import ParameterFrame
from ..convert.points import outward_point, read_point, read_values
from ..convert.problems.keywords import read_options
from ..convert.problems.questions import Question
from ..convert.reader.connectives import And, Exists, Not, Or
from ..convert.reader.from_sympy import name_of
from ..convert.reader.reading import are_relations
from ..convert.signatures import with_true_signature
from ..convert.storage import plain_data, resolved_data
from ..convert.substitution import convertible
from ..display.notation import TERMS
from ..display.resolutions import ResolvedLatex, ResolvedText
from ..display.typeset import as_latex
from ..resolving.closed.emptiness import is_inhabited
from ..resolving.formulas import Formula, atom, disjunction
from ..resolving.resolved import Row, Solution, rows_of
from ..resolving.statements import is_ordered
from ..running.asking import asked
from ..sets.clauses import Conditions, Point
from ..sets.regions import Region
from ..sets.subsets import Subset, union_of
from .algebraic_set import AlgebraicSet, relations_of
from .checking.resolutions import verdict
from .closed_resolving import Resolved
from .finite_resolving import LIMIT
from .parameter_set import KINDS, members_of
from .resolving import is_satisfiable, resolved
from .solving import for_sympy
from .verification import Verification, verified

# An answer with more terms than this is printed with its polynomials cut.
PRINTED_TERMS = 1000


@with_true_signature
def resolve(
    statement: Any,
    *unknowns: Any,
    field: Any = None,
    closure: bool = False,
    characteristic: Any = None,
    limit: int = LIMIT,
    progress: bool = False,
    timeout: float | None = None,
) -> Resolution:
    """Return where a statement is true, with its unknowns solved for.

    INPUT:

    - ``statement`` -- a relation of Sage, of SymPy or in a string; a
      polynomial, for "= 0"; a list, for "and"; a set of this package, or a :class:`Resolution`; or
      a statement of :mod:`sage_pararadical.logic`. A relation is false where it is undefined

    - ``unknowns`` -- the symbols to solve for, one by one or in a list; there may be none. The
      other free variables are parameters

    - ``field`` -- what all variables range over: the complex numbers for ``QQ``, a number field,
      ``QQbar`` or ``CC``; the real ones for ``RR`` or ``AA``; or ``GF(q)``. By default it is the
      field of the polynomials, but the reals if an inequality, ``abs`` or a root occurs

    - ``closure`` -- with a finite field, let them range over its algebraic closure

    - ``characteristic`` -- ``"all"`` asks in an algebraically closed field of each characteristic,
      for a statement with rational coefficients

    - ``limit`` -- over a finite field, the most steps for a statement that algebra does not settle;
      one that could take more is refused with a ``NotImplementedError``

    - ``progress`` -- show a bar; it needs ``tqdm``

    - ``timeout`` -- seconds after which to raise :class:`TimeLimitExceeded`

    OUTPUT: a :class:`Resolution`

    A statement may have 100 levels of connectives; resolve an inner part of a deeper one first. A
    finite field that has to be visited may have `2^{28}` elements.

    EXAMPLES::

        sage: from sage_pararadical import Exists, ForAll, resolve
        sage: x, y, a, b, c = var("x y a b c")
        sage: resolve(a*x^2 + b*x + c == 0, x)
        Solutions for x over the complex numbers:
          0  a ≠ 0                ⟹  x = (-b ± sqrt(b^2 - 4*a*c))/(2*a)
          1  a = 0, b ≠ 0         ⟹  x = -c/b
          2  a = 0, b = 0, c = 0  ⟹  any x
             otherwise            ⟹  no solution

    Without unknowns, the answer is a condition, or a truth value::

        sage: resolve(Exists(x, x^3 + a*x + b == 0, count=2))
        Condition on a, b over the complex numbers:
          4*a^3 + 27*b^2 = 0, a ≠ 0
        sage: resolve(ForAll(y, Exists(x, x*y == 1)))
        Over the complex numbers: false

    Over a finite field, it can speak of squares, traces and roots::

        sage: resolve(Exists(x, x^2 + a*x + b == 0, count=2), field=GF(2^255 - 19))
        Condition on a, b over GF(2^255 - 19):
          a^2 - 4*b is a nonzero square

    An inequality asks for the real numbers::

        sage: resolve(a*x > 1, x)
        Solutions for x over the real numbers:
          0  a < 0      ⟹  x < 1/a
          1  a > 0      ⟹  x > 1/a
             otherwise  ⟹  no solution

    For which primes is there a solution? ::

        sage: resolve([x + y == 1, x == y, x*y == 2], x, y, characteristic="all")
        Solutions for x, y over the complex numbers: no solution
        and for all p except 7, over the algebraic closure of GF(p).
        For p = 7:
          0  x = -3, y = -3
    """
    options = read_options({**locals(), "unknowns": list(unknowns) or None})
    parts = resolved(statement, options)
    found: Resolution = KINDS[type(parts).__name__](parts)
    return found


class Resolution(AlgebraicSet):
    """The values of the free variables at which a statement is true. :func:`resolve` gives one.

    It is the union of its *alternatives*, which ``len``, indexing and iteration give. They may
    overlap, and roots may coincide. One may be empty if that is hard to prove; ``bool`` decides.

    As a set, it has the parameters and then the unknowns as coordinates. The operand of ``&``,
    ``|``, ``-`` or a comparison may be any statement, and may have other variables.

    With ``characteristic="all"``, it is the set of characteristic 0. But :meth:`subs`, and
    operations and comparisons with statements or with other such answers, are in all of them.

    Over a finite field, an answer with squares, traces or roots has ``relations()`` and
    ``dimension()``, and can go in ``on=``, only if its space has at most `10^6` points. In a large
    field, ``bool``, :meth:`an_element` and ``points()`` give up on conditions on roots that 20,000
    points in a row fail; fix a variable with :meth:`subs`.

    EXAMPLES::

        sage: from sage_pararadical import resolve
        sage: x, a = var("x a")
        sage: r = resolve(a*x^2 == x, x); r
        Solutions for x over the complex numbers:
          0  always  ⟹  x = 0
          1  a ≠ 0   ⟹  x = 1/a
        sage: len(r), {a: 2, x: 1/2} in r, {a: 0, x: 1} in r
        (2, True, False)
        sage: r - (x == 0) == r[1]
        True
    """

    _rank = 1

    def __init__(self, parts: Resolved) -> None:
        if not isinstance(parts, Resolved):
            raise TypeError("a Resolution is made by resolve(statement, *unknowns)")
        question, self._pieces, self._alternatives = parts
        self._hold(question, question.frame.flat, list(map(Solution, self._alternatives)))

    def _hold(self, question: Question, ring: Ring, solutions: Sequence[Solution]) -> None:
        self._question = question
        self._name(question.frame, question.unknowns)
        self._rows = rows_of(solutions, ring.gens()[len(self._parameters) : len(self._frame.names)])

    def _name(self, frame: ParameterFrame, unknowns: int) -> None:
        self._frame, first = frame, len(frame.names) - unknowns
        self._parameters, self._unknowns = frame.names[:first], frame.names[first:]

    @cached_property
    def _subset(self) -> Subset:  # type: ignore[override]
        return asked(union_of, self._frame.space, self._regions())

    def _regions(self) -> list[Region]:
        return [Region(self._frame.space, piece) for piece in self._pieces]

    def _formula(self) -> tuple[ParameterFrame, Formula]:
        return self._frame, Formula("or", tuple(map(atom, self._pieces)))

    def _flat(self) -> list[Conditions]:
        return [part.flat() for row in self._rows for part in row.alternatives()]

    def __len__(self) -> int:
        return len(self._rows)

    def __iter__(self) -> Iterator[Resolution]:
        return (self[i] for i in range(len(self)))

    def __getitem__(self, index: Any) -> Resolution:
        """Return one alternative, or the union of a slice of them."""
        return self._part(self._rows[index] if isinstance(index, slice) else [self._rows[index]])

    def _part(self, rows: Sequence[Row]) -> Resolution:
        parts = [part for row in rows for part in row.alternatives()]
        pieces = [part.flat() for part in parts]
        formula = disjunction(list(map(atom, pieces)))
        question = self._question._replace(whole=self._frame, formula=formula)
        return Resolution(Resolved(question, pieces, parts))

    def __contains__(self, point: Any) -> bool:
        place = read_point(self._frame, own_coordinates(self._frame.names, point))
        return any(map(place.satisfies, self._flat()))

    def is_empty(self) -> bool:
        """Return whether the statement is false everywhere; ``bool`` gives the opposite.

        EXAMPLES::

            sage: from sage_pararadical import resolve
            sage: resolve("x*y = 1 and x*(y + 1) = 1", "x y").is_empty()
            True
        """
        return not asked(is_inhabited, [part.essence() for part in self._alternatives])

    def an_element(self) -> Any:
        """Return a point as a dict, the same one on every run. It may lie in an extension.

        EXAMPLES::

            sage: from sage_pararadical import resolve
            sage: resolve("x + y = 3 and x - y = 1", "x y").an_element()
            {x: 2, y: 1}
        """
        frame, point = self._frame, asked(self._some_point)
        if point is None:
            raise ValueError("the statement is false everywhere; test with bool() first")
        values = map(convertible, outward_point(frame, point))
        return for_sympy(frame, ByName(zip(frame.public.gens(), values)))

    def _some_point(self) -> Point | None:
        return next((p for r in self._regions() for p in r.sample(Random(0))), None)

    def relations(self) -> list[list[Any]]:
        """Return polynomial relations for the set: a list, for "or", of lists, for "and".

        They are SymPy's if the input was. Given back whole, the list is read as this set. For a
        real set that no signs are found to describe, it raises a ``ValueError``.

        EXAMPLES::

            sage: from sage_pararadical import resolve
            sage: resolve("a*x = 1", "x").relations()
            [[a*x - 1 == 0, a != 0]]
        """
        return relations_of(self._frame, list(map(self._frame.space.readable, self._flat())))

    def formulas(self) -> list[tuple[list[Any], dict[Any, Any]]]:
        """Return pairs of conditions, which must all hold, and a dict of symbolic values.

        There is a pair for each choice of signs and roots. A free unknown is not in the dict. Nor
        is one that has no formula; its equation is among the conditions, and so are the bounds on
        a real one. All is in SymPy if the input was. The characteristic must be 0.

        Formulas stop at nested n-th roots, since Cardano's does not hold at every point of a case.

        EXAMPLES::

            sage: from sage_pararadical import resolve
            sage: resolve("x^2 = a and x*y = 1", "x y").formulas()
            [([a != 0], {x: -sqrt(a), y: -1/sqrt(a)}), ([a != 0], {x: sqrt(a), y: 1/sqrt(a)})]
        """
        if self._frame.flat.characteristic():
            raise ValueError("formulas() needs characteristic 0; use relations() or solutions()")
        parts = (part for row in self._rows for part in row.alternatives())
        with kernel.guarded():
            return [pair for part in parts for pair in resolved_values.formulas(self._frame, part)]

    def subs(self, *given: Any, **values: Any) -> Resolution:
        """Return the resolution with some variables fixed: by keywords, a dict, or ``a == 2``.

        A value may hold other variables. A name that is no free variable is passed over.

        EXAMPLES::

            sage: from sage_pararadical import resolve
            sage: resolve("x^2 = a", "x").subs(a=12)
            Solutions for x over the complex numbers:
              0  x = ±2*sqrt(3)
        """
        names = self._frame.names
        pairs = [*(pair for item in given for pair in assignments(item)), *values.items()]
        fixed = {name: c for key, c in pairs if (name := name_of(key, names)) in names}
        equations = resolved_points.equations_of(fixed, names)
        unknowns = [x for x in self._unknowns if x not in fixed]
        closure = self._frame.closure and not self._is_real
        return resolve(Exists(list(fixed), [self, *equations]), unknowns, closure=closure)

    substitute = subs

    def solutions(self, point: Any = None, ring: Any = None, **values: Any) -> list[Any]:
        """Return the finitely many values of the unknowns at a point of the parameters.

        INPUT:

        - ``point``, ``values`` -- a value for each parameter: a dict, a sequence, or keywords

        - ``ring`` -- keep the solutions in this field, such as ``QQ`` or ``AA``. By default all are
          given: in the field of the point if they lie there, else in ``QQbar`` or a finite field.
          An answer over the reals or a finite field itself has only the solutions there

        OUTPUT: a list of dicts, each of which the ``subs`` of a symbolic expression takes

        EXAMPLES::

            sage: from sage_pararadical import resolve
            sage: r = resolve("x^2 = a", "x")
            sage: r.solutions(a=4), r.solutions(a=-1), r.solutions(a=-1, ring=AA)
            ([{x: -2}, {x: 2}], [{x: -1*I}, {x: 1*I}], [])
        """
        if not self._unknowns:
            raise ValueError("there are no unknowns to list; test a point with `point in r`")
        names, field = self._parameters, self._frame.scalars.public
        own = ParameterFrame(PolynomialRing(field, len(names), names), self._frame.closure)
        here = self.subs(dict(zip(names, read_values(own, point, values))))
        if here._parameters:  # noqa: SLF001
            raise ValueError("a value holds a symbol; give numbers, or use subs()")
        return [for_sympy(self._frame, solution) for solution in here._listed(ring)]  # noqa: SLF001

    @kernel.guarded()
    def _listed(self, ring: Any) -> list[Any]:
        return resolved_points.solutions(self._frame, self._contents(), ring)

    def exceptional_primes(self) -> list[Any]:
        """Return the sorted primes at which the answer of characteristic 0 is wrong.

        There its text describes another set, or divides by zero; or the statement itself does. It
        needs ``characteristic="all"``. If a number is left :meth:`unfactored`, it warns.

        EXAMPLES::

            sage: from sage_pararadical import resolve
            sage: r = resolve("exists(x, x^2 = x + 1, count=2)", characteristic="all")
            sage: r.exceptional_primes()
            [5]
        """
        raise _one_characteristic()

    def unfactored(self) -> list[Any]:
        """Return the numbers whose prime factors the answer does not cover; mostly none.

        EXAMPLES::

            sage: from sage_pararadical import resolve
            sage: n = (2^127 - 1) * (2^107 - 1)
            sage: resolve(f"{n}*x = 1", "x", characteristic="all").unfactored() == [n]
            True
        """
        raise _one_characteristic()

    def modulo(self, p: Any, timeout: float | None = None) -> Resolution:
        """Return the answer over the algebraic closure of ``GF(p)``, for any prime; or for 0.

        It needs ``characteristic="all"``. A prime that divides a denominator of the statement
        raises a ``ValueError``.

        EXAMPLES::

            sage: from sage_pararadical import resolve
            sage: resolve("x^2 = 2*x + a", "x", characteristic="all").modulo(2)
            Solutions for x over the algebraic closure of GF(2):
              0  always  ⟹  x^2 + a = 0
        """
        raise _one_characteristic()

    def verify(self, samples: int = 3, timeout: float | None = None) -> Verification:
        """Check the printed answer against the statement, at some values of the parameters.

        At each, the text is read back, and Gröbner bases compare it with the statement, for all
        values of the unknowns. The points lie in each alternative, on its borders, and anywhere.
        Over a finite field the unknowns get values too, and the bound variables are searched for.
        Over the reals, cells take the place of the bases, and whole lines are checked too.

        INPUT:

        - ``samples`` -- how many points to take in each of these sets

        - ``timeout`` -- seconds after which to raise :class:`TimeLimitExceeded`

        OUTPUT: a :class:`Verification`, which is true if no point failed

        EXAMPLES::

            sage: from sage_pararadical import resolve
            sage: resolve("a*x^2 = b", "x").verify()
            Correct at ... sampled points, which meet every alternative
        """
        return verified(lambda: self._verdict(samples), samples, timeout, "alternative")

    def _verdict(self, samples: int) -> tuple[bool, int, Point | None, str]:
        return verdict(self._question, self._rows, samples)

    def _styles(self, terms: int | None) -> tuple[ResolvedText, ResolvedLatex]:
        arguments = self._frame, len(self._unknowns), terms
        return ResolvedText(*arguments), ResolvedLatex(*arguments)

    def table(self, terms: int | None = None) -> str:
        """Return the printed answer, with polynomials cut after ``terms`` terms; whole by default.

        Printing cuts them only in an answer of over 1000 terms.

        EXAMPLES::

            sage: from sage_pararadical import resolve
            sage: print(resolve("x = (a + 1)^4 - a", "x").table(2))
            Solutions for x over the complex numbers:
              0  always  ⟹  x = a^4 + 4*a^3 + ... [3 more terms]
        """
        return asked(self._styles(terms)[0].resolution, self._rows)

    def latex(self, terms: int | None = None) -> str:
        r"""Return the answer in LaTeX, with polynomials cut after ``terms`` terms, if given.

        EXAMPLES::

            sage: from sage_pararadical import resolve
            sage: resolve("a*x = 1", "x").latex()
            \begin{array}{l}
            \text{Solutions for }x\text{ over }\mathbb{C}\colon  \\[1ex]
            \begin{cases}
            x = \dfrac{1}{a} & \text{(0) if } a \neq 0 \\[1ex]
            \text{no solution} & \text{otherwise}
            \end{cases}
            \end{array}
        """
        return as_latex(asked(self._styles(terms)[1].resolution, self._rows))

    def _cut(self) -> int | None:
        return TERMS if sum(part.size() for part in self._flat()) > PRINTED_TERMS else None

    def _repr_(self) -> str:
        return self.table(self._cut())

    def _latex_(self) -> str:
        return self.latex(self._cut())

    def _with(self, other: Any) -> tuple[Any, Any]:
        """Beside an inequality or a semialgebraic set, only a real answer stays a resolution."""
        is_real = not all(isinstance(member, AlgebraicSet) for member in members_of(other) or ())
        with suppress(TypeError):  # It holds a set, which only resolve reads.
            is_real |= are_relations(other) and is_ordered(self._frame.statement(other))
        if is_real and not self._is_real:
            return super()._with(other)
        return _Operand(self), _Operand(other)

    @classmethod
    def _of(cls, frame: ParameterFrame, item: Any) -> Any:
        return _Operand(item)

    @classmethod
    def _are_comparable(cls, frames: Sequence[ParameterFrame]) -> bool:
        return len({(frame.flat.characteristic(), frame.space.q) for frame in frames}) == 1

    def _complement(self) -> Resolution:
        return resolve(Not(self), self._unknowns)

    def __hash__(self) -> int:
        """Equal resolutions may have different variables."""
        return hash(self._frame.flat.characteristic())

    def __reduce__(self) -> tuple[Any, ...]:
        data = {
            **resolved_data.from_question(self._question),
            "pieces": list(map(plain_data.from_conditions, self._pieces)),
            "alternatives": list(map(resolved_data.from_alternative, self._alternatives)),
        }
        return saved.reduction("Resolution", self._frame, data)


class _Operand:
    """One side of an operation with a :class:`Resolution`: a statement, or a union of sets."""

    def __init__(self, item: Any) -> None:
        members = members_of(item)
        self.statement = item if members is None else Or(*members)
        own = (member for member in members or () if isinstance(member, Resolution))
        self.unknowns = [x for member in own for x in member._unknowns]  # noqa: SLF001

    def _resolved(self, statement: Any, other: _Operand) -> Resolution:
        return resolve(statement, list(dict.fromkeys(self.unknowns + other.unknowns)))

    def _union(self, other: _Operand) -> Resolution:
        return self._resolved(Or(self.statement, other.statement), other)

    def _intersection(self, other: _Operand) -> Resolution:
        return self._resolved(And(self.statement, other.statement), other)

    def _difference(self, other: _Operand) -> Resolution:
        return self._resolved(And(self.statement, Not(other.statement)), other)

    def _is_within(self, other: _Operand) -> bool:
        rest = And(self.statement, Not(other.statement))
        return not is_satisfiable(rest, read_options({"limit": LIMIT}))


def _one_characteristic() -> ValueError:
    return ValueError('this answer is for one characteristic; resolve with characteristic="all"')


def own_coordinates(names: Sequence[str], point: Any) -> Any:
    """Leave out the values of a dict for what is no free variable."""
    if not isinstance(point, Mapping):
        return point
    return {key: value for key, value in point.items() if name_of(key, names) in names}


KINDS["Resolved"] = Resolution


def restored(frame: ParameterFrame, data: dict[str, Any]) -> Resolved:
    """Return the parts of a saved resolution."""
    pieces = [plain_data.to_conditions(frame.flat, piece) for piece in data["pieces"]]
    parts = [resolved_data.to_alternative(frame.flat, part) for part in data["alternatives"]]
    return Resolved(resolved_data.to_question(frame, data), pieces, parts)


saved.opens("Resolution")(lambda frame, data: Resolution(restored(frame, data)))
