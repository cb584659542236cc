"""How to add a package to the Python that this Sage runs on."""

from __future__ import annotations

import shlex
import sys
import sysconfig
from pathlib import Path


def install_command(package: str) -> str:
    """Return a shell command. It names the interpreter, since not every ``sage`` has ``-pip``."""
    marker = Path(sysconfig.get_path("stdlib"), "EXTERNALLY-MANAGED")
    is_managed = sys.prefix == sys.base_prefix and marker.exists()
    options = ["--user", "--break-system-packages"] if is_managed else []
    return shlex.join([sys.executable, "-m", "pip", "install", *options, package])
