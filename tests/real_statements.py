"""Random real statements, with Z3 to decide them, and a reader of printed answers."""

import ast
import operator
import re
from functools import reduce
from random import Random

import z3
from real_oracle import at, polynomial
from sage.all import AA, QQ, SR, preparse, prod

from sage_pararadical.logic import And, Exists, ForAll, Implies, Not, Or

_ORDERS = [
    operator.lt,
    operator.le,
    operator.gt,
    operator.ge,
    operator.eq,
    operator.eq,
    operator.ne,
]
_HALF = QQ((1, 2))
_VALUES = [QQ(k) / 6 for k in (0, 0, 6, 6, -6, -6, 12, -12, 18, -18, 3, -3, 2, -9, 30)]


def problem(seed):
    """Return a statement, its free variables, and the unknowns among them."""
    rng = Random(f"real statement {seed}")

    def relation(symbols):
        def part(degree):
            own = prod([symbols[-1], *rng.choices(symbols, k=rng.randint(0, degree - 1))])
            return own + polynomial(rng, symbols, rng.randint(1, 2), degree)

        kind = rng.randrange(12)
        left = part(rng.choice([1, 2, 2, 3 if len(symbols) < 3 else 2]))
        if kind == 0:
            left = part(1) * part(1)
        elif kind == 1 and (below := part(1)):
            left = part(1) / below - rng.randint(0, 2)
        elif kind == 2:
            left = abs(part(1)) - part(1)
        elif kind == 3:
            left = part(1).sqrt() - rng.choice([*symbols, 1])
        is_plain = (
            left.variables() and "I" not in str(left) and not re.search(r"sqrt\(-?\d+\)", str(left))
        )
        return rng.choice(_ORDERS)(left, 0) if is_plain else relation(symbols)

    def formula(symbols, bound, depth):
        if bound and (not depth or rng.random() < 0.7):
            k = rng.choice([1, 1, len(bound)])
            body = formula(symbols + bound[:k], bound[k:], depth)
            if rng.random() < 0.2:
                return Exists(bound[:k], body, count=rng.randint(0, 2))
            return rng.choice([Exists, ForAll])(bound[:k], body)
        if depth and rng.random() < 0.7:
            parts = formula(symbols, bound, depth - 1), formula(symbols, [], depth - 1)
            return rng.choice([And, And, Or, Implies])(*parts)
        return relation(symbols) if rng.random() < 0.9 else Not(relation(symbols))

    m, n, k = rng.choice(
        [(1, 0, 1), (2, 0, 1), (1, 0, 2), (1, 1, 0), (2, 1, 0), (1, 2, 0), (0, 2, 0), (1, 1, 1)]
    )
    parameters, unknowns, bound = (list(map(SR.var, s)) for s in ("ab"[:m], "xy"[:n], "st"[:k]))
    return formula(parameters + unknowns, bound, 2), parameters + unknowns, unknowns


def quantified_problem(seed):
    """Return the same for quantifiers over curved sets, which are seldom plainly true or false."""
    rng = Random(f"quantified statement {seed}")
    sizes = rng.choice([(1, 1), (2, 1), (1, 2), (1, 2)])
    free, bound = (list(map(SR.var, s[:k])) for s, k in zip(("ab", "st"), sizes))

    def some(degree):
        own = prod(rng.choices(bound, k=degree)) + rng.choice(free) * rng.choice([1, *bound])
        return own + polynomial(rng, bound + free[:1], 2, 2)

    parts = [some(rng.choice([1, 2, 2, 4 - len(bound)])) for _ in range(rng.randint(2, 3))]
    first, *others = (rng.choice(_ORDERS)(f, 0) for f in parts if f.variables())
    body = And(first, rng.choice([And, Or])(*others))
    for own in [bound] if rng.random() < 0.5 else [[x] for x in bound]:
        body = Exists(own, body, count=rng.choice([None, None, None, 1, 2]))
        body = Not(body) if rng.random() < 0.4 else body
    return body, free, free[1:] * rng.randint(0, 1)


def _term(e, needs, roots):
    """Return a term of Z3's. Add what makes it defined to ``needs``, and new names to ``roots``."""
    if e.is_symbol():
        return z3.Real(str(e))
    if e.is_numeric():
        return z3.RealVal(str(e))
    first, *others = (_term(part, needs, roots) for part in e.operands())
    name = getattr(e.operator(), "__name__", "abs").replace("_vararg", "")
    if name == "abs":
        roots.append(size := z3.FreshReal())
        needs += z3.Or(size == first, size == -first), size >= 0
        return size
    if name != "pow":
        return reduce(getattr(operator, name), others, first)
    k = QQ(e.operands()[1])
    if k.denominator() == 2:
        roots.append(root := z3.FreshReal())
        needs += root * root == first, root >= 0
        first = root
    if k < 0:
        roots.append(inverse := z3.FreshReal())
        needs.append(inverse * first == 1)
        first = inverse
    return reduce(operator.mul, [first] * abs(k.numerator()))


def in_z3(s):
    """Return a statement as a formula of Z3's."""
    if not hasattr(s, "parts"):
        needs, roots = [], []
        whole = z3.And(_term(s, needs, roots), *needs)
        return z3.Exists(roots, whole) if roots else whole
    parts = list(map(in_z3, s.parts))
    if not isinstance(s, (Exists, ForAll)):
        return getattr(z3, type(s).__name__)(*parts)
    own = [z3.Real(str(x)) for x in s.variables]
    if isinstance(s, ForAll) or s.count is None:
        return getattr(z3, type(s).__name__)(own, *parts)

    def at_least(k):
        copies = [[z3.FreshReal() for _ in own] for _ in range(k)]
        holding = [z3.substitute(*parts, *zip(own, copy)) for copy in copies]
        apart = [
            z3.Or([u != v for u, v in zip(p, q)]) for i, p in enumerate(copies) for q in copies[:i]
        ]
        return (
            z3.Exists([u for copy in copies for u in copy], z3.And(holding + apart)) if k else True
        )

    return z3.And(at_least(s.count), z3.Not(at_least(s.count + 1)))


def decided(formula, point):
    """Return Z3's verdict at a point, or ``None`` if it has none within a bound on its work."""
    values = [(z3.Real(str(u)), z3.RealVal(str(c))) for u, c in point.items() if c in QQ]
    solver = z3.Then("simplify", "nlqsat").solver()
    solver.set("rlimit", 3 * 10**5)
    solver.add(z3.substitute(formula, *values))
    solver.add([f for u, c in point.items() if c not in QQ for f in at(u, c)])
    return {"sat": True, "unsat": False}.get(str(solver.check()))


def sample_points(answer, free, seed, count):
    """Yield small points; and the same moved to the border of the answer along the last axis."""
    rng = Random(seed)
    for k in range(count):
        yield (point := {u: rng.choice(_VALUES) for u in free})
        if k % 3 == 0:
            *others, last = rng.sample(free, len(free))
            line = answer.subs({u: point[u] for u in others})
            if line.ring().ngens():
                yield from ({**point, last: c} for c in line.endpoints() if AA(c).degree() <= 4)


def _power(c, k=_HALF):
    if c < 0 and not k.is_integer():
        raise ArithmeticError(f"the text takes a root of {c}")
    return AA(c) ** k


def text_holds(text, point):
    """Return whether a printed answer holds a point. Reading goes from left to right."""
    body, *notes = re.split(r"\nwhere |\n  and ", text)
    heading, _, body = body.partition(":")
    scope = {"sqrt": _power, "Integer": QQ, **{str(u): AA(c) for u, c in point.items()}}
    names, decimals = {}, {}
    for note in (" ".join(note.split()) for note in notes):
        if named := re.fullmatch(r"(\w+) = (.*)", note):
            names[named[1]] = f"({named[2]})"
        elif roots := re.fullmatch(r"(.*…) (?:is a root|are roots) of (.*)", note):
            decimals.update(dict.fromkeys(roots[1].split(", "), roots[2]))

    def roots_of(f, x):
        own = SR(f).expand()
        line = own.polynomial(QQ)
        values = {str(u): AA["T"].gen() if str(u) == x else scope[str(u)] for u in own.variables()}
        return sorted(AA["T"](line(**values)).roots(multiplicities=False))

    def placed(k, f, x):
        return roots_of(f, x)[int(k) - 1]

    def decimal(digits):
        f, unit = decimals[digits + "…"], QQ(10) ** -len(digits.partition(".")[2])
        sign, size = -1 if digits[0] == "-" else 1, abs(int(digits.replace(".", ""))) * unit
        [c] = [c for c in roots_of(f, str(*SR(f).variables())) if size < sign * c < size + unit]
        return c

    def holds(formula):
        formula = re.sub(r"\bf\d+\b", lambda m: names[m[0]], " ".join(formula.split()))
        balanced = r"((?:[^()]|\((?:[^()]|\([^()]*\))*\))*)"
        formula = re.sub(
            rf"root\((\d+), {balanced}\)(?= [<≤] (\w+) [<≤])", r"placed(\1@'\2'@'\3')", formula
        )
        formula = re.sub(
            rf"(\w+) (.) root\((\d+), {balanced}\)", r"\1 \2 placed(\3@'\4'@'\1')", formula
        )
        formula = re.sub(r"(-?[\d.]+)…", r"decimal('\1')", formula)
        formula = re.sub(
            r"(for )?any \w+(, \w+\b(?! [<≤=≥>≠]))*?(?=$|, with| or )", "True", formula
        )
        boxes = (box.split(", with ")[::-1] for box in re.split("(?<!;) or ", formula))
        formula = " or ".join(", ".join(parts) for parts in boxes)
        for old, new in _PYTHON.items():
            formula = formula.replace(old, new)
        first, *others = formula.split("±")
        choices = [first]
        for other in others:
            choices = [start + sign + other for start in choices for sign in "+-"]
        return any(
            _evaluated(choice, {**scope, "placed": placed, "decimal": decimal})
            for choice in choices
        )

    if "\n" not in body:
        return body.strip() == "true"
    if heading.startswith("Condition"):
        return holds(_bracketed(body))
    rows = re.split(r"\n +\d+  ", re.sub(r"\n +otherwise.*", "", body))[1:]
    return any(all(map(holds, row.split("⟹"))) for row in rows)


_PYTHON = {
    "; or ": " or ",
    ", ": " and ",
    "@": ",",
    " = ": " == ",
    "≤": "<=",
    "≥": ">=",
    "≠": "!=",
    "always": "True",
}


def _evaluated(formula, scope):
    class Powers(ast.NodeTransformer):
        def visit_BinOp(self, node):
            node = self.generic_visit(node)
            call = ast.Call(ast.Name("power", ast.Load()), [node.left, node.right], [])
            return call if isinstance(node.op, ast.Pow) else node

    tree = ast.fix_missing_locations(Powers().visit(ast.parse(preparse(formula), mode="eval")))
    return bool(eval(compile(tree, "the answer", "eval"), {**scope, "power": _power}))


def _bracketed(body):
    """Join the lines of a condition. Those after ", and" that are indented further belong to it."""
    text, depths = "", []
    for line in body.split("\n")[1:]:
        depth, words = len(line) - len(line.lstrip()), line.strip()
        while depths and depth < depths[-1]:
            text, depths = text + ")", depths[:-1]
        if text.endswith(", and"):
            text, depths = text.removesuffix(" and") + " (", [*depths, depth]
        text += " " + words
    return text + ")" * len(depths)
