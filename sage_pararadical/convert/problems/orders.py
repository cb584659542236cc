"""The caller's term orders: reading them, cutting them down to the variables, checking them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ...algebra.kernel.flat import Block, Order, graded, order_of, term_order
from ...algebra.kernel.sage_names import ZZ, Ring, TermOrder, matrix

_GLOBAL = {"lex", "invlex", "deglex", "degrevlex", "degneglex", "wdeglex", "wdegrevlex"}


def given_order(order: Any, n: int) -> Order:
    """Return the argument ``order=`` as an order on ``n`` variables."""
    try:
        result = order_of(TermOrder(order, n))
    except (TypeError, ValueError, AttributeError) as error:
        raise ValueError(
            f"{order!r} is not a term order on the {n} variables ({error}); "
            "give a name such as 'lex', or a TermOrder"
        ) from None
    if sum(length for _, length, _ in result) != n:
        raise ValueError(f"the order must be on the {n} variables alone, without the parameters")
    return result


def restricted(levels: Sequence[Ring], variables: Sequence[str]) -> Order:
    """Return the order that a tower of rings induces on some of its generators."""
    blocks = []
    for level in levels:
        names = list(level.variable_names())
        own = order_of(level.term_order()) if hasattr(level, "term_order") else graded(1)
        for block in own:
            kept = [i for i, name in enumerate(names[: block[1]]) if name in variables]
            blocks += [_restricted_block(block, kept)] if kept else []
            del names[: block[1]]
    return tuple(blocks)


def _restricted_block(block: Block, kept: Sequence[int]) -> Block:
    name, length, numbers = block
    if name == "matrix" and len(kept) < length:
        columns = matrix(ZZ, length, length, numbers).matrix_from_columns(kept)
        entries = columns.matrix_from_rows(columns.pivot_rows()).list()
        return name, len(kept), tuple(map(int, entries))
    if name == "matrix":
        return block
    return name, len(kept), tuple(numbers[i] for i in kept) if numbers else ()


def global_order(order: Order) -> Order:
    """Return ``order`` if every variable is larger than 1 in it."""
    for name, length, numbers in order:
        if name == "matrix":
            rows = matrix(ZZ, length, length, numbers)
            if rows.rank() < length:
                raise ValueError("the matrix of the term order is singular; give one of full rank")
            is_global = all(next(c for c in column if c) > 0 for column in rows.columns())
        else:
            is_global = name in _GLOBAL
        if not is_global:
            raise NotImplementedError(
                f"local and mixed term orders are not supported, and {term_order(order)} is one; "
                "pass a global order, such as order='degrevlex'"
            )
    return order
