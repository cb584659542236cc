"""The optional bar of ``progress=True``."""

from __future__ import annotations

from typing import Any

from ..algebra.kernel.installing import install_command


def progress_bar(total: int, **options: Any) -> Any:
    """Return a ``tqdm`` bar."""
    try:
        from tqdm.auto import tqdm
    except ImportError as error:
        advice = f"install it with: {install_command('tqdm')}"
        raise ImportError(f"progress=True needs tqdm; {advice}") from error
    return tqdm(total=total, **options)
