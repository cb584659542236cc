"""Time the package beside its peers, check the answers, and print Markdown tables.

Radicals are compared with a loop of Singular's radical over all points, and comprehensive Gröbner
systems with cgsdr of Singular's grobcov.lib. Hard families are compared with cgsdr on the ideal and
its Jacobian determinant. Every measurement runs once, in a new process.
"""

from __future__ import annotations

import argparse
import json
import platform
from pathlib import Path
from statistics import geometric_mean, median
from typing import Any

import everyday
import finite
import generated
import growth
import primes
import real
import statements
from measurements import (
    Entry,
    Result,
    cgsdr,
    general_ranks,
    loop,
    ours,
    tidying,
    two_cores,
    with_jacobian,
)
from sage.all import ZZ, sage_eval

from sage_pararadical.algebra.numerals import order_name

# Systems that take this many seconds over the large prime field are timed on two processes too.
_SLOW = 2.5
# From this order up, Singular has no radical for a loop to call, or one that stalls.
_VAST = 2**29
# The families of small-p.json with two parameters run over these larger fields too.
_VAST_ORDERS = {256: 2**128, 243: 3**40}


def orders(names: str) -> list[int]:
    """Return the orders of fields in a list such as ``7,2^128,2^255-19,0``, where 0 is QQ."""
    return [int(sage_eval(name)) for name in names.split(",") if name]


def field_name(q: int) -> str:
    return f"GF({order_name(*ZZ(q).perfect_power())})" if q else "QQ"


def seconds(result: Result | None) -> str:
    if result is None:
        return "out of time"
    mark = "~" if result.get("extrapolated") else "" if result.get("verified", True) else "?"
    return f"{mark}{result['seconds']:.3g}"


def sizes(result: Result | None) -> list[str]:
    keys = "megabytes", "segments", "characters"
    return [f"{result[key]:.0f}" if result else "" for key in keys]


def print_row(*cells: Any) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def compare(entry: Entry, q: int, job: str, limit: float) -> dict[str, Any]:
    """Measure one system, and print its row."""
    mine = ours(entry, q, job, limit)
    has_peer = job == "cgs" or 0 < q < _VAST
    peer = (cgsdr if job == "cgs" else loop)(entry, q, limit) if has_peer else None
    ratio = peer["seconds"] / mine["seconds"] if mine and peer else None
    if mine and peer and job == "cgs":
        # Over a finite field, cgsdr also has cases without a rational point.
        a, b = mine["staircases"], peer["staircases"]
        if not (a <= b if q else a == b):
            raise SystemExit(f"{entry['name']}: the staircases differ from those of cgsdr")
    cells = [entry["name"], seconds(mine)]
    cells += [f"{mine['megabytes']:.0f}", mine["segments"]] if mine else ["", ""]
    cells += [seconds(peer) if has_peer else ""]
    cells += [f"{peer['megabytes']:.0f}", peer.get("segments", "")] if peer else ["", ""]
    cells += [f"{ratio:.3g}" if ratio else ""]
    print_row(*cells)
    return {"entry": entry, "mine": mine, "peer": peer, "ratio": ratio}


def table(entries: list[Entry], q: int, job: str, limit: float) -> str:
    """Print the table of one job over one field, and return its row of the summary."""
    field, peer = field_name(q), "cgsdr" if job == "cgs" else "loop"
    print(f"\n### {job} over {field}\n")
    print(f"| system | s | MB | segments | {peer}, s | MB | segments | {peer} / ours |")
    print("|---" * 8 + "|")
    rows = [compare(entry, q, job, limit) for entry in entries]
    done = [row for row in rows if row["mine"]]
    ratios = [row["ratio"] for row in rows if row["ratio"]]
    if job == "cgs" and ratios:
        again = [row["peer"]["seconds"] / row["mine"]["again"] for row in rows if row["ratio"]]
        print(f"\nFor our second call in a process, cgsdr / ours is {geometric_mean(again):.3g}.")
    shares = [t for row in done if (t := tidying(row["entry"], q, job))]
    segments = sum(row["mine"]["segments"] for row in done)
    cells = [
        job,
        field,
        f"{len(done)}/{len(rows)}",
        f"{1000 * median(row['mine']['seconds'] if row['mine'] else limit for row in rows):.0f}",
        f"{max((row['mine']['megabytes'] for row in done), default=0):.0f}",
        f"{segments / max(1, sum(len(row['mine']['staircases']) for row in done)):.2f}",
        f"{sum(t['tidying'] for t in shares) / sum(t['rest'] for t in shares):.0%}"
        if shares
        else "",
        f"{peer}, {sum(bool(row['peer']) for row in rows)}/{len(rows)}" if ratios else "",
        f"{geometric_mean(ratios):.3g}" if ratios else "",
        ", ".join(row["entry"]["name"] for row in rows if not row["mine"]),
    ]
    return f"| {' | '.join(cells)} |"


def hard_table(entries: list[Entry], q: int, limit: float) -> list[Entry]:
    """Print the table of the hard families over one field, and return the slow ones."""
    print(f"\n### hard families over {field_name(q)}\n")
    print("| system | s | MB | segments | characters | questions, s | cgsdr with the Jacobian, s |")
    print("|---" * 7 + "|")
    rows = []
    for entry in entries:
        mine = ours(entry, q, "radical", limit, questions=True)
        peer = cgsdr(with_jacobian(entry), q, limit)
        asked = seconds(mine["questions"]) if mine else ""
        print_row(entry["name"], seconds(mine), *sizes(mine), asked, seconds(peer))
        rows.append((entry, mine, peer))
    done, rivals = (sum(row[i] is not None for row in rows) for i in (1, 2))
    print(f"\nOf {len(rows)}, we finish {done} and cgsdr {rivals}.")
    return [entry for entry, mine, _ in rows if mine and mine["seconds"] > _SLOW]


def small_characteristic_table(entries: list[Entry], limit: float) -> None:
    """Print the table of the families in small characteristic, each over its own field."""
    print("\n### small characteristic\n")
    print("| system | s | MB | segments | characters | cgsdr with the Jacobian, s | loop, s |")
    print("|---" * 7 + "|")
    rows = []
    for entry in entries:
        q = entry["field"]
        mine, peer = ours(entry, q, "radical", limit), cgsdr(with_jacobian(entry), q, limit)
        visits = loop(entry, q, limit)
        print_row(entry["name"], seconds(mine), *sizes(mine), seconds(peer), seconds(visits))
        rows.append((mine, peer, visits and visits["seconds"] <= limit))
    done, rivals, loops = (sum(map(bool, column)) for column in zip(*rows))
    print(f"\nOf {len(rows)}, we finish {done}, cgsdr {rivals} and the loop {loops}.\n")
    print("| system | field | s | MB | segments | characters |\n" + "|---" * 6 + "|")
    for entry in entries:
        if len(entry["parameters"]) == 2 and (q := _VAST_ORDERS.get(entry["field"])):
            mine = ours(entry, q, "radical", limit)
            print_row(entry["name"], field_name(q), seconds(mine), *sizes(mine))


def stalls_table(entries: list[Entry], limit: float) -> None:
    """Print the table of the short systems, and that of the growing linear ones."""
    print("\n### short systems\n")
    print("| system | s | MB | segments | characters |\n" + "|---" * 5 + "|")
    for entry in entries:
        mine = ours(entry, entry["field"], "radical", limit)
        print_row(entry["name"], seconds(mine), *sizes(mine))
    print("\n| system | unknowns | s | Sage's solve, s |\n" + "|---" * 4 + "|")
    for kind, n in growth.SYSTEMS:
        print_row(kind.__name__, n, *map(seconds, growth.times(kind, n, 6 * limit)))


def print_two_cores(entry: Entry) -> None:
    if times := two_cores(entry, 32003):
        print(
            f"\n{entry['name']} over GF(32003): {times['serial']:.2f} s serial, "
            f"{times['pool']:.2f} s on two processes, {times['serial'] / times['pool']:.2f}x"
        )


def real_table(entries: list[Entry], limit: float) -> None:
    """Print the table of the real problems."""
    print("\n### real solutions\n")
    print("| system | open regions, s | all cases, s | MB | characters | in signs | QEPCAD, s |")
    print("|---" * 7 + "|")
    rows = []
    for entry in entries:
        generic, whole = (real.ours(entry, codimension, limit) for codimension in (0, None))
        peer = real.qepcad(entry, limit) if real.has_qepcad() else None
        cells = ["", "", ""]
        if whole:
            form = "intervals" if len(entry["parameters"]) == 1 else "root(" not in whole["text"]
            cells = [f"{whole['megabytes']:.0f}", str(len(whole["text"])), str(form)]
        theirs = seconds(peer) if real.has_qepcad() else "not installed"
        print_row(entry["name"], seconds(generic), seconds(whole), *cells, theirs)
        rows.append((generic, whole, peer))
    done = [sum(result is not None for result in column) for column in zip(*rows)]
    print(f"\nOf {len(rows)}: open regions {done[0]}, all cases {done[1]}, QEPCAD {done[2]}.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    default = [Path(__file__).with_name("families.json")]
    parser.add_argument("corpus", nargs="*", type=Path, default=default)
    parser.add_argument(
        "--fields", default="7,32003,2^255-19,2^128,0", help="for radicals; 0 is QQ"
    )
    parser.add_argument("--cgs-fields", default="32003,0", help="for cgsdr: primes, or 0")
    parser.add_argument("--hard-fields", default="32003,0", help="for hard.json: primes, or 0")
    parser.add_argument("--no-small-p", action="store_true", help="leave out small-p.json")
    parser.add_argument("--no-stalls", action="store_true", help="leave out stalls.json")
    parser.add_argument("--no-real", action="store_true", help="leave out the real problems")
    parser.add_argument("--statements", type=Path, default=statements.CORPUS, help="for resolve")
    parser.add_argument("--no-finite", action="store_true", help="leave out finite.py")
    parser.add_argument("--no-everyday", action="store_true", help="leave out everyday.json")
    parser.add_argument("--no-generated", action="store_true", help="leave out generated.py")
    parser.add_argument("--seed", type=int, default=9001, help="for the generated systems")
    parser.add_argument("--limit", type=float, default=10, help="seconds for one measurement")
    parser.add_argument("--parallel", default="", help="systems to time on two processes too")
    options = parser.parse_args()
    entries = [entry for path in options.corpus for entry in json.loads(path.read_text())]
    print(f"{platform.machine()}, Python {platform.python_version()}")
    print("~ marks an extrapolation, and ? an answer whose verification ran out of time")
    summary = [
        table(entries, q, job, options.limit)
        for job, fields in (("radical", options.fields), ("cgs", options.cgs_fields))
        for q in orders(fields)
    ]
    print("\n### Summary\n")
    print(
        "| job | field | finished | median, ms | peak MB | segments per staircase | tidying adds "
        "| peer, finished | peer / ours, geometric mean | out of time |"
    )
    print("|---" * 10 + "|", *summary, sep="\n")
    hard = json.loads(Path(__file__).with_name("hard.json").read_text())
    parallel = [entry for entry in entries + hard if entry["name"] in options.parallel.split(",")]
    for q in orders(options.hard_fields):
        slow = hard_table(hard, q, options.limit)
        print(
            f"\nRanks of the general 4 x 4 matrix: {seconds(general_ranks(4, q, options.limit))} s"
        )
        parallel += [entry for entry in slow if q == 32003 and entry not in parallel]
    if not options.no_small_p:
        small = json.loads(Path(__file__).with_name("small-p.json").read_text())
        small_characteristic_table(small, options.limit)
    if not options.no_stalls:
        stalls_table(json.loads(Path(__file__).with_name("stalls.json").read_text()), options.limit)
    if not options.no_real:
        real_table(json.loads(Path(__file__).with_name("real.json").read_text()), options.limit)
        statements.table(options.statements, options.limit)
    if not options.no_finite:
        finite.table()
    if not options.no_everyday:
        everyday.table(everyday.systems())
    if not options.no_generated:
        generated.tables(options.seed)
        primes.table(options.seed)
    for entry in parallel:
        print_two_cores(entry)


if __name__ == "__main__":
    main()
