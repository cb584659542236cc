"""What follows the answer of characteristic 0: the other primes, and a block for each exception."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import count

from ..algebra.kernel.sage_names import ZZ
from ..resolving.primes.factoring import TRIED_PRIMES
from ..resolving.resolved import Row
from .resolutions import ResolvedLatex, ResolvedText
from .text import wrapped

# A longer number is cut, unless all terms are asked for.
_LONG_DIGITS = 80


def with_primes(
    style: ResolvedText | ResolvedLatex,
    rows: Sequence[Row],
    blocks: Mapping[int, tuple[ResolvedText | ResolvedLatex, Sequence[Row]]],
    undefined: Sequence[int],
    unfactored: Sequence[int],
) -> str:
    """Write the whole answer. Primes whose blocks read the same share one."""
    words, is_text = style.words, isinstance(style, ResolvedText)
    letters = (f"{c}{k or ''}" for k in count() for c in "plq")
    p = next(letter for letter in letters if letter not in style.frame.names)

    def listed(primes: Sequence[int]) -> str:
        return (", " if is_text else r",\ ").join(map(str, primes))

    def sentence(text: str) -> str:
        return "\n".join(wrapped(text, "")) if is_text else text

    exceptions = sorted((*blocks, *undefined))
    field = (
        words(f"the algebraic closure of GF({p})")
        if is_text
        else rf"\overline{{\mathbb{{F}}}}_{{{p}}}"
    )
    but = words(" except ") + listed(exceptions) if exceptions else ""
    if unfactored:
        but += words(" and perhaps" if exceptions else " except perhaps") + words(
            " those named last"
        )
    parts = [
        style.resolution(rows),
        sentence(words("and for all ") + p + but + words(", over ") + field + words(".")),
    ]
    same: dict[str, list[int]] = {}
    for prime, (own, lines) in blocks.items():
        same.setdefault(own.resolution(lines, ""), []).append(prime)
    for primes in same.values():
        own, lines = blocks[primes[0]]
        parts.append(own.resolution(lines, f"{words('For ')}{p} = {listed(primes)}"))
    if undefined:
        ending = words(": undefined, since ") + p + words(" divides a denominator of the statement")
        parts.append(sentence(f"{words('For ')}{p} = {listed(undefined)}{ending}"))
    parts += (sentence(_not_covered(style, n)) for n in unfactored)
    if is_text:
        return "\n".join(parts)
    return "\\begin{array}{l}\n" + " \\\\[1ex]\n".join(parts) + "\n\\end{array}"


def _not_covered(style: ResolvedText | ResolvedLatex, n: int) -> str:
    words, digits = style.words, str(ZZ(n))
    if style.limit and len(digits) > _LONG_DIGITS:
        digits = words(f"{digits[:10]}...{digits[-10:]} ({len(digits)} digits)")
    if ZZ(n).is_pseudoprime():
        ending = ", which is too long to prove prime, or needs python-flint."
        return words("Not covered: ") + digits + words(ending)
    ending = f", which resists factoring. They exceed {TRIED_PRIMES}; ask modulo() for one."
    return words("Not covered: the prime factors of ") + digits + words(ending)
