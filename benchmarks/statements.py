"""``resolve`` on real statements without unknowns, beside QEPCAD where that is installed.

Both get the same statement, and the same order of the free variables. Lengths leave out blanks and
our heading.
"""

from __future__ import annotations

import argparse
import json
import re
import time
from pathlib import Path
from statistics import median
from typing import Any

import real
from measurements import Entry, Result, forked
from sage.all import RR, SR, sage_eval

from sage_pararadical import logic, resolve
from sage_pararadical.convert.problems.naming import Naming
from sage_pararadical.convert.problems.questions import read_question
from sage_pararadical.real.formulas import ANY, AllOf, NoneOf, Sign, Some

CORPUS = Path(__file__).with_name("statements.json")

# QEPCAD's memory, in its own unit: about 80 MB. More would cost it seconds to set up.
_CELLS = 20_000_000
_SIGNS = {1: "<", 2: "=", 3: "<=", 4: ">", 5: "/=", 6: ">="}


def entries(path: Path = CORPUS, over: str = "RR") -> list[Entry]:
    return [entry for entry in json.loads(path.read_text()) if entry["over"] == over]


def statement(entry: Entry) -> Any:
    """Return the statement of an entry: a string for ``resolve``, or a formula in Sage's syntax."""
    if not re.search(r"\b[A-Z]\w+\(", text := entry["statement"]):
        return text
    symbols = {name: SR.var(name) for name in re.findall(r"\b[a-z]\d*\b", text)}
    return sage_eval(text, {**symbols, **vars(logic)})


def _length(text: str) -> int:
    return len("".join(text.split()))


def ours(entry: Entry, limit: float) -> Result | None:
    """Time a first call with its printing."""

    def measure() -> Result:
        given, start = statement(entry), time.perf_counter()
        text = resolve(given, field=RR).table().partition(":")[2]
        return {"seconds": time.perf_counter() - start, "characters": _length(text)}

    return forked(measure, limit)


def _prenex(f: Any, is_true: bool, prefix: list[tuple[str, int]]) -> str:
    """Write a formula or its negation for QEPCAD, and add its quantifiers to ``prefix``."""
    if isinstance(f, Sign):
        g = f.polynomial * f.polynomial.denominator()
        return f"{str(g).replace('*', ' ')} {_SIGNS[f.relation if is_true else ANY ^ f.relation]} 0"
    if isinstance(f, Some):
        prefix += (("E" if is_true else "A", i) for i in f.variables)
    is_true ^= isinstance(f, NoneOf)
    parts = [_prenex(part, is_true, prefix) for part in f.parts]
    joined = (" /\\ " if isinstance(f, AllOf) == is_true else " \\/ ").join(parts)
    return f"[{joined}]" if parts[1:] else joined


def qepcad(entry: Entry, limit: float) -> Result | None:
    """Time QEPCAD with its default options. Its answer is measured in the caller's names."""
    question, prefix = read_question(statement(entry), Naming(field=RR), False), []
    matrix, names = _prenex(question.formula, True, prefix), question.frame.names
    matrix = matrix if matrix[0] == "[" else f"[{matrix}]"
    order = ",".join(f"v{i}" for i in (*range(len(names)), *(i for _, i in prefix)))
    quantifiers = "".join(f"({word} v{i})" for word, i in prefix)
    found = real.run_qepcad(f"({order})\n{len(names)}\n{quantifiers}{matrix}.", limit, _CELLS)
    text = found and re.sub(r"v(\d+)", lambda match: names[int(match[1])], found["text"])
    return found and {**found, "characters": _length(text)}


def table(path: Path, limit: float) -> None:
    """Print a row for each statement without unknowns."""
    print("\n### real statements\n")
    print("| statement | s | characters | QEPCAD, s | characters |\n" + "|---" * 5 + "|")
    rows = []
    for entry in (entry for entry in entries(path) if not entry.get("unknowns")):
        rows.append(
            row := (ours(entry, limit), qepcad(entry, limit) if real.has_qepcad() else None)
        )
        cells = (f"{r['seconds']:.2g} | {r['characters']}" if r else "no answer |" for r in row)
        print("|", " | ".join([entry["name"], *cells]), "|", flush=True)
    mine, theirs = (sum(map(bool, column)) for column in zip(*rows))
    print(f"\nOf {len(rows)}, we finish {mine}.")
    if ratios := [a["characters"] / b["characters"] for a, b in rows if a and b]:
        print(
            f"QEPCAD finishes {theirs}. The median of our length over its is {median(ratios):.2f}."
        )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", nargs="?", type=Path, default=CORPUS)
    parser.add_argument("--limit", type=float, default=10, help="seconds for one measurement")
    options = parser.parse_args()
    table(options.corpus, options.limit)
