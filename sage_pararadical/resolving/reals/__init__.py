"""The back end of ``resolve`` for the real numbers."""
