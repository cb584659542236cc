"""A printed resolution, read as a person would: by Python's own arithmetic, at single points."""

import re
from itertools import product

from sage.all import QQ, QQbar, sage_eval


def rows(text):
    """Return each line as its alternative lists of conditions, and its entries."""
    text = _expanded(text)
    heading, _, body = text.partition(":")
    if body.strip() in ("true", "false", "no solution"):
        return [([[]], [])] * (body.strip() == "true")
    body = " ".join(line for line in body.splitlines() if line.startswith(" "))
    if heading.startswith("Condition"):
        return [([_entries(part)], []) for part in re.split(r"  or ", body)]
    starts = [m.start() for m in re.finditer(r"^ {2,3}\d+  ", text, re.MULTILINE)]
    found = []
    for start, end in zip(starts, [*starts[1:], len(text)]):
        lines = [line for line in text[start:end].splitlines() if line.startswith(" ")]
        line = " ".join(" ".join(lines).split()[1:]).replace("otherwise ⟹ no solution", "")
        cases, _, entries = line.rpartition("⟹")
        found.append(([_entries(case) for case in cases.split("; or ")], _entries(entries)))
    return found


def _expanded(text):
    """Return the text with each name of a polynomial replaced by its definition."""
    if not (found := re.search(r"\nwhere ([P-W]1 = .*(?:\n .*)*)", text)):
        return text
    text = text.replace(found[0], "")
    for definition in _entries(found[1]):
        name, meaning = definition.split(" = ")
        text = re.sub(rf"\b{name}\b", f"({meaning})", text)
    return text


def _entries(text):
    found, depth, start = [], 0, 0
    for i, c in enumerate(text + ","):
        depth += (c in "({") - (c in ")}")
        if c == "," and not depth:
            found.append(
                " ".join(text[start:i].split()).removeprefix("with ").removeprefix("where ")
            )
            start = i + 1
    return [entry for entry in found if re.search("[=≠∈∉]| is | has ", entry)]


def _values(text, point):
    """Return the value for each choice of the signs and of the roots."""
    indices = [int(n) for n in re.findall(r"\^\(1/(\d+)\)", text)]
    found = []
    for signs in product("+-", repeat=text.count("±")):
        for turns in product(*map(range, indices)):
            sign, turn = iter(signs), iter(turns)
            chosen = re.sub("±", lambda _, sign=sign: next(sign), text)
            chosen = re.sub(
                r"\^\(1/(\d+)\)", lambda m, turn=turn: f"^Root({m[1]}, {next(turn)})", chosen
            )
            found.append(_evaluated(chosen, point))
    return found


class Root:
    def __init__(self, n, k):
        self.n, self.k = n, k


def _evaluated(text, point):
    field = next((c.parent() for c in point.values()), QQ)
    names = {**point, "Root": Root, "I": QQbar.gen(), "sqrt": lambda c: QQbar(c).sqrt()}
    if field.is_finite():
        names.update(
            {"sqrt": lambda c: field(c).sqrt(extend=False), "Tr": lambda c: field(c).trace()}
        )
        names.setdefault(field.variable_name(), field.gen())
    while (end := text.find("^Root(")) >= 0:
        start = next(k for k in reversed(range(end)) if _is_operand(text[k:end], text[:k]))
        stop = text.index(")", end) + 1
        root = sage_eval(text[end + 1 : stop], names)
        value = QQbar(sage_eval(text[start:end], names)).nth_root(root.n)
        names[name := f"r_{len(names)}"] = value * QQbar.zeta(root.n) ** root.k
        text = text[:start] + name + text[stop:]
    value = sage_eval(text, names)
    return tuple(map(field, value)) if isinstance(value, tuple) else field(value)


def _is_operand(text, before):
    return text.count("(") == text.count(")") and (text[0] == "(" or not before[-1:].isalnum())


def _has_roots(polynomial, words, inner, point):
    field = next(iter(point.values())).parent()
    [name] = set(re.findall(r"\b[T-W]\d*\b", polynomial)) - set(point)
    places = ({**point, name: c} for c in field)
    roots = [own for own in places if not _evaluated(polynomial, own)]
    count = sum(_all(_entries(inner or ""), own) for own in roots)
    numbers = [int(k) for k in re.findall(r"\d+", words)]
    if words.startswith("at"):
        return count >= numbers[0] if "least" in words else count <= numbers[0]
    return count in numbers if numbers else bool(count) == (words == "a")


def _is_power(value, words):
    k = 2 if "square" in words else 3 if "cube" in words else int(re.search(r"\d+", words)[0])
    powers = {c**k for c in value.parent() if c or "nonzero" not in words}
    return (value in powers) != words.startswith("not")


def _is_listed(value, text, point):
    def run(found):
        return ", ".join(map(str, range(int(found[1]), int(found[2]) + 1)))

    return value in _evaluated(re.sub(r"(-?\d+), \.\.\., (-?\d+)", run, text) + ",", point)


def _holds(entry, point):
    if found := re.fullmatch(r"(.+?) has ([\w ]+?) roots?(?: \w+ with \((.*)\))?", entry):
        return _has_roots(*found.groups(), point)
    if found := re.fullmatch(r"(.+) is (.+)", entry):
        return _is_power(_evaluated(found[1], point), found[2])
    if found := re.fullmatch(r"(\w+) ([∈∉]) \{(.*)\}", entry):
        return _is_listed(point[found[1]], found[3], point) == (found[2] == "∈")
    left, sign, right = re.split(" ([=≠]) ", entry)
    return (_evaluated(left, point) in _values(right, point)) == (sign == "=")


def _all(entries, point):
    """Read first what may keep a formula from a pole, or from a root that is not in the field."""
    return all(
        _holds(e, point) for e in sorted(entries, key=lambda e: ("/" in e) + ("sqrt" in e) * 2)
    )


def says(text, point):
    """Return whether the text holds a point, a dict by names. It may never divide by zero there."""
    for cases, entries in rows(text):
        inequations = [entry for entry in entries if "≠" in entry or " is " in entry]
        is_case = any(_all(case, point) for case in cases)
        if is_case and all(_holds(entry, point) for entry in inequations + entries):
            return True
    return False
