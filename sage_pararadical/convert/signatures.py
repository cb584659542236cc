"""True signatures in Sage's help, as in ``parametric_radical?``.

Sage reads a function's code, which takes keyword-only arguments for positional ones and so shifts
the defaults. For a class it reads ``__call__``, not ``__init__``. Both defer to ``_sage_argspec_``.
"""

from __future__ import annotations

import inspect
from abc import ABCMeta
from collections.abc import Callable
from typing import Any, TypeVar

F = TypeVar("F", bound=Callable[..., Any])


def _specification(function: Callable[..., Any]) -> inspect.FullArgSpec:
    """Return the arguments without their annotations, which Sage would show in quotes."""
    return inspect.getfullargspec(function)._replace(annotations={})


def with_true_signature(function: F) -> F:
    """Mark a function with keyword-only arguments. Sage cannot show ``**keywords`` beside them."""
    vars(function)["_sage_argspec_"] = lambda: _specification(function)
    return function


class _Construction:
    """The ``__call__`` of a class, as one that knows the arguments of its ``__init__``."""

    def __get__(self, cls: Any, metaclass: type) -> Any:
        if cls is None:
            return type.__call__

        def call(*arguments: Any, **keywords: Any) -> Any:
            return type.__call__(cls, *arguments, **keywords)

        def specification() -> inspect.FullArgSpec:
            found = _specification(cls.__init__)
            return found._replace(args=found.args[1:])

        vars(call)["_sage_argspec_"] = specification
        return call


class WithTrueSignature(ABCMeta):
    """The metaclass of the public classes."""

    __call__ = _Construction()

    @property
    def __signature__(cls: Any) -> inspect.Signature:
        found = inspect.signature(cls.__init__)
        return found.replace(parameters=list(found.parameters.values())[1:])
