"""Sphinx's settings for the HTML manual. Build it with ``make docs``."""

from pygments.lexer import RegexLexer, bygroups, using
from pygments.lexers import PythonLexer
from pygments.token import Generic, Text

import sage_pararadical

project = "sage_pararadical"
release = sage_pararadical.__version__

extensions = ["myst_nb", "sphinx.ext.autodoc", "sphinx.ext.mathjax", "sphinx-mathjax-offline"]
html_theme = "furo"
html_title = project
html_show_copyright = False

# As in Sage's docstrings, single backticks hold mathematics.
default_role = "math"
highlight_language = "sage-prompt"
autodoc_typehints = "none"
autodoc_member_order = "bysource"
add_module_names = False

myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 3
# The tests check the output that the notebooks hold.
nb_execution_mode = "off"


class SagePrompt(RegexLexer):
    """Input after a prompt is Python, and all else is output."""

    tokens = {
        "root": [
            (r"(sage: |\.{4}: )(.*\n)", bygroups(Generic.Prompt, using(PythonLexer))),
            (r".*\n", Text),
        ]
    }


def setup(app):
    app.add_lexer(highlight_language, SagePrompt)
