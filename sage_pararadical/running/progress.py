"""The optional bar of ``progress=True``."""

from __future__ import annotations

from typing import Any


def progress_bar(total: int, **options: Any) -> Any:
    """Return a ``tqdm`` bar."""
    try:
        from tqdm.auto import tqdm
    except ImportError as error:
        raise ImportError("progress=True needs tqdm; install it with: pip install tqdm") from error
    return tqdm(total=total, **options)
