"""The back end of ``resolve`` for a finite field itself."""
