"""Systems, segments and sets as plain text and as LaTeX."""

from .style import TERMS, Row
from .text import Text, space
from .typeset import Latex, Typeset

__all__ = ["TERMS", "Latex", "Row", "Text", "Typeset", "space"]
