"""The limits on input. Each is checked before the work that it guards against.

Polynomials that come in a ring have none of them. A short text can still be long to expand, as
``(x + y + a + b + 1)^200`` is; ``timeout=`` covers that.
"""

from __future__ import annotations

from typing import Any

# The characters of a string; and the parts of an expression, or the entries of a collection.
LENGTH = 10**6
# The levels of an expression or of a collection; and the brackets of a string, as Python parses.
DEPTH, BRACKETS = 1000, 150
# The digits of a number that is written or worked out; and of one in a function, such as factorial.
DIGITS, ARGUMENT_DIGITS = 10**5, 4


def check_tree(depth: int, size: int) -> None:
    """Refuse an expression or a collection that is too deep or too long."""
    if depth > DEPTH:
        raise ValueError(
            f"the input is nested more than {DEPTH} levels deep; expand it, or give its inner "
            "parts names and equations of their own"
        )
    if size > LENGTH:
        raise ValueError(
            f"the input is too long, with over {LENGTH} parts; give polynomials of a ring instead"
        )


def check_digits(digits: Any) -> None:
    """Refuse a number whose numerator or denominator has so many digits."""
    if digits > DIGITS:
        raise ValueError(
            f"a number in the input is too large, with over {DIGITS} digits; write a parameter "
            "for it"
        )
