"""Load Sage through the package, so that tests can import from it in any order."""

import sage_pararadical  # noqa: F401
