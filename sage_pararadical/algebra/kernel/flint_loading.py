"""Loading python-flint so that it calls the libraries that it was built with.

Sage puts its own FLINT, GMP and MPFR among the global symbols of the process. A wheel of
python-flint brings other builds of them, and the dynamic linker prefers the global ones. The wheel
then hands its structures to code that lays them out differently, and Sage crashes.
"""

from __future__ import annotations

import ctypes
import os
import sys
from importlib import import_module, invalidate_caches
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

# With this flag, a library finds a symbol among its own dependencies first. Only glibc has it.
_OWN_SYMBOLS_FIRST = getattr(os, "RTLD_DEEPBIND", 0)
# One function each of FLINT, GMP and MPFR.
_PROBES = ("fmpz_set_str", "__gmpz_init", "mpfr_init")


def sound_flint() -> Any:
    """Return a python-flint that is known to be sound in this process, or ``None``.

    A library is bound once, when it is loaded. So one that the user or SymPy has imported cannot
    be mended, and a second copy is loaded beside it.
    """
    try:
        if _OWN_SYMBOLS_FIRST and not _loaded_names():
            return _imported_apart()
        found = import_module("flint")
        if not _may_be_mixed(found):
            return found
        return _private_copy(found) if _OWN_SYMBOLS_FIRST else None
    except (ImportError, OSError, AttributeError):
        return None


def c_library(flint: Any) -> ctypes.CDLL:
    """Return the C functions that the module ``flint`` was linked with."""
    return ctypes.CDLL(flint.types.fmpz.__file__)


def _loaded_names() -> list[str]:
    return [name for name in list(sys.modules) if name.partition(".")[0] == "flint"]


def _imported_apart() -> Any:
    flags = sys.getdlopenflags()
    sys.setdlopenflags(os.RTLD_NOW | _OWN_SYMBOLS_FIRST)
    try:
        return import_module("flint")
    finally:
        sys.setdlopenflags(flags)


def _may_be_mixed(flint: Any) -> bool:
    """Return whether a global symbol hides one of its own. On macOS, a symbol names its library."""

    def address(library: ctypes.CDLL, name: str) -> int | None:
        return ctypes.cast(getattr(library, name, None) or 0, ctypes.c_void_p).value

    if sys.platform == "darwin":
        return False
    shared, own = ctypes.CDLL(None), c_library(flint)
    return any(address(shared, name) not in (None, address(own, name)) for name in _PROBES)


def _private_copy(flint: Any) -> Any:
    """Load the files of a wheel again, and leave ``sys.modules`` as it was.

    The linker takes two libraries of one name for the same, so those of the wheel get new names.
    The names keep their lengths, and so can be replaced in place.
    """
    package = Path(flint.__file__).parent
    libraries = list((package.parent / "python_flint.libs").iterdir())
    names = {path.name: os.urandom(2).hex() + path.name[4:] for path in libraries}
    theirs = {name: sys.modules.pop(name) for name in _loaded_names()}
    try:
        with TemporaryDirectory() as folder:
            for path in (*libraries, *package.rglob("*.so"), *package.rglob("*.py")):
                data = path.read_bytes()
                for old, new in names.items():
                    data = data.replace(old.encode(), new.encode())
                copy = Path(folder, path.relative_to(package.parent))
                copy.parent.mkdir(parents=True, exist_ok=True)
                copy.with_name(names.get(path.name, path.name)).write_bytes(data)
            sys.path.insert(0, folder)
            try:
                invalidate_caches()
                return _imported_apart()
            finally:
                sys.path.remove(folder)
    finally:
        for name in _loaded_names():
            del sys.modules[name]
        sys.modules.update(theirs)
